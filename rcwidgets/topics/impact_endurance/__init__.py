from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    1,
    "Impact endurance of concrete",
    group="Materials",
    question="How many blows can concrete take, and what makes it last longer?",
    source=journal_2006("Bazhenov, Mokhov and Babkov", "the impact endurance of cement concretes"),
)
