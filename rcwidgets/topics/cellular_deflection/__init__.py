from rcwidgets.declare import Topic
from rcwidgets.sources import CELLULAR_1963

topic = Topic(
    __name__,
    10,
    "Deflection of cellular concrete slabs",
    group="Cellular concrete",
    question="How far does a cracked cellular slab sag, at first and after years under load?",
    source=CELLULAR_1963,
)
