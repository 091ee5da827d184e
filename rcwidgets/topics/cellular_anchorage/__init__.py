from rcwidgets.declare import CELLULAR_1963, Topic

topic = Topic(
    __name__,
    11,
    "Anchoring bars in cellular concrete",
    group="Cellular concrete",
    question="How many welded cross-bars keep a bar from pulling out of cellular concrete?",
    source=CELLULAR_1963,
)
