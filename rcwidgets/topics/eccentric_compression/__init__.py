from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    15,
    "Eccentric compression",
    group="Sections and members",
    question="How much steel does an off-centre load need, and does the shape of the stress block matter?",
    source=journal_2006("Izotov and Izotova", "rectangular members in compression at small eccentricities"),
)
