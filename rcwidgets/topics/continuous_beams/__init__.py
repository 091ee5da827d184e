from rcwidgets.declare import Source, Topic
from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sp63 import SP63

topic = Topic(
    __name__,
    29,
    "Continuous beams",
    group="A first course",
    question="From spans and loads, which bars does a beam or a slab need, and where may they end?",
    source=Source("Worked examples to SP 63 and Eurocode 2", f"{SP63.full} {EC2.full}"),
)
