from rcwidgets.declare import Source, Topic

topic = Topic(
    __name__,
    4,
    "Concrete confined by meshes",
    group="Materials",
    question="How much strength and ductility do welded meshes add to concrete, and to a beam?",
    source=Source(
        "Manaenkov and Tamrazyan",
        "Manaenkov and Tamrazyan, on the stress state of bent reinforced-concrete members with a mesh-confined "
        "compression zone (our copy has no date).",
    ),
)
