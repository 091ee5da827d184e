from rcwidgets.declare import TUR_DRAGAN, Topic

topic = Topic(
    __name__,
    13,
    "Bond and slip",
    group="Cracking",
    question="How far does a bar need to hand its force to the concrete, and where does the next crack form?",
    source=TUR_DRAGAN,
)
