from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    3,
    "Stress–strain laws of concrete",
    group="Materials",
    question="Which of eight laws fits a concrete best, and when does the choice matter?",
    source=ALIMOV,
)
