from rcwidgets.declare import ALIMOV, Topic

topic = Topic(
    __name__,
    14,
    "Analysis of a cross-section",
    group="Sections and members",
    question="What strains does a section take under N and M, and when does it fail?",
    source=ALIMOV,
)
