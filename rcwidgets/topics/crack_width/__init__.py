from rcwidgets.declare import TUR_DRAGAN, Topic

topic = Topic(
    __name__,
    12,
    "Crack width in a tie",
    group="Cracking",
    question="How wide do the cracks in a tie open, and why do the codes disagree?",
    source=TUR_DRAGAN,
)
