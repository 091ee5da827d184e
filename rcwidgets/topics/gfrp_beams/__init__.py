from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    17,
    "Beams with glass-fibre bars",
    group="Sections and members",
    question="What changes when glass-fibre bars replace steel, and how well can twelve beam tests be predicted?",
    source=ALIMOV,
)
