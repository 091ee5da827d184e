from rcwidgets.declare import Topic, journal_2006

topic = Topic(
    __name__,
    2,
    "Cement paste cured in a vacuum",
    group="Materials",
    question="What does cement paste lose when it hardens without air pressure, and what can one experiment prove?",
    source=journal_2006("Pshenichny", "the effect of ambient pressure on the hardening of cement paste"),
)
