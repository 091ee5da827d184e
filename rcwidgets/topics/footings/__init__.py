from rcwidgets.declare import Source, Topic
from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sp63 import SP63

topic = Topic(
    __name__,
    30,
    "Footings",
    group="A first course",
    question="How wide and how deep must a pad under a column be, and which bars does it need?",
    source=Source("Worked examples to SP 63 and Eurocode 2", f"{SP63.full} {EC2.full}"),
)
