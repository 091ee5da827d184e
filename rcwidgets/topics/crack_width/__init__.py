from rcwidgets.declare import Topic
from rcwidgets.sources import TUR_DRAGAN

topic = Topic(
    __name__,
    12,
    "Crack width in a tie",
    group="Cracking",
    question="How wide do the cracks in a tie open, and why do the codes disagree?",
    source=TUR_DRAGAN,
)
