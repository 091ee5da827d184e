from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    5,
    "Coiled rebar: replacement and acceptance",
    group="Reinforcement",
    question="How much steel does a stronger bar save, and does this batch really have that strength?",
    source=journal_2006(
        "Tikhonov, Gumenyuk, Meshkov and Kirilenko", "requirements for reinforcement supplied in coils"
    ),
)
