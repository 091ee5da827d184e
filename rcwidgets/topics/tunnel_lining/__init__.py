from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    22,
    "Stress in a tunnel lining",
    group="Durability and assessment",
    question="What stress does a standing tunnel lining carry, and how far can the gauges be trusted?",
    source=journal_2006("Manukyan", "stresses in the concrete linings of underground structures in difficult ground"),
)
