from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    28,
    "Watch a beam crack",
    group="Sections and members",
    question="Where do the cracks of a beam run as the load grows, and what ends it: bending or shear?",
    source=ALIMOV,
)
