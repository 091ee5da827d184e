from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    7,
    "Testing glass-fibre bars",
    group="Reinforcement",
    question="How strong and how stiff is a bar that is hard to grip, and what do alkali and heat do to it?",
    source=ALIMOV,
)
