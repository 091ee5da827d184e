from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    8,
    "Planning an epoxy mix",
    group="Reinforcement",
    question="Which of nine epoxy mixes is best, and how far can a surface fitted through them be trusted?",
    source=ALIMOV,
)
