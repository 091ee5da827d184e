from rcwidgets.declare import CELLULAR_1963, Topic

topic = Topic(
    __name__,
    10,
    "Deflection of cellular concrete slabs",
    group="Cellular concrete",
    question="How far does a cracked cellular slab sag, at first and after years under load?",
    source=CELLULAR_1963,
)
