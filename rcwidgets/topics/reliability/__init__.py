from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    21,
    "The reliability of a beam",
    group="Durability and assessment",
    question="How likely is a beam to fail, which uncertainty is to blame, and what load is safe enough?",
    source=ALIMOV,
)
