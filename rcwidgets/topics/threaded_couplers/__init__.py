from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    6,
    "Threaded couplers",
    group="Reinforcement",
    question="Is a bar with a threaded coupler as good as a whole one, and in how hard a frost?",
    source=journal_2006("Dyachkov", "the strength and slip of threaded mechanical splices of bars"),
)
