from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    18,
    "A plate of nonlinear material",
    group="Sections and members",
    question="How far does a plate sag once its material softens, and does the choice of law matter?",
    source=ALIMOV,
)
