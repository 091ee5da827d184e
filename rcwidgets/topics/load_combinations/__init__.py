from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    16,
    "The governing load combination",
    group="Sections and members",
    question="Which combination of loads really needs the most steel, and do the usual shortcuts find it?",
    source=journal_2006("Krakovsky", "choosing the most dangerous combinations of forces"),
)
