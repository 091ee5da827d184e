from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    19,
    "Sulfate attack on a beam-column",
    group="Durability and assessment",
    question="How fast does a column in sulfate water lose its strength, and how long will it carry its load?",
    source=journal_2006("Ovchinnikov, Inamov and Garibov", "a beam-column under sulfate attack"),
)
