from rcwidgets.declare import CELLULAR_1963, Topic

topic = Topic(
    __name__,
    9,
    "Strength of cellular concrete slabs",
    group="Cellular concrete",
    question="How strong is a concrete that is mostly air, and what load breaks a slab made of it?",
    source=CELLULAR_1963,
)
