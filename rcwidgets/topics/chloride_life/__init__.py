from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    20,
    "Service life in chlorides",
    group="Durability and assessment",
    question="How long does a beam last in brine, and how much can 180 days of weighings tell?",
    source=ALIMOV,
)
