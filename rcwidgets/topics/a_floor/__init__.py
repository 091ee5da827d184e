from rcwidgets.declare import Source, Topic
from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sp63 import SP63

topic = Topic(
    __name__,
    31,
    "A floor",
    group="A first course",
    question="What slab, beams, columns and footings do a plan and its loads need, and what do they cost?",
    source=Source("Worked examples to SP 63 and Eurocode 2", f"{SP63.full} {EC2.full}"),
)
