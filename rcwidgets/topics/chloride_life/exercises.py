from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.calculators import life
from rcwidgets.topics.chloride_life.survey import survey

topic.exercise(
    Calculation(
        name="pickling-shop",
        title="A beam under a leaking acid bath",
        calculator=life,
        story="A floor beam in a pickling shop was wet with dilute hydrochloric acid for some months before the leak "
        "was found. The owner asks how deep the attack has gone and what the beam has lost.",
        given={
            "b": spread(150, 120, 200, 10),
            "h": spread(200, 160, 300, 20),
            "t": spread(3600, 2400, 4200, 600),
            "D": (2.8e-7, 2e-7, 2.4e-7),
            "k_0": (2e-4, 1.5e-4, 2.3e-4),
        },
        ask=["a", "k_chem", "D_crack", "D_stiffness"],
        hint="With D in m²/h and t in hours, the depth a = 0.4·√(D·t) comes out in metres.",
    )
)
topic.exercise(
    Design(
        name="inspection-depth",
        title="What should the inspector look for?",
        calculator=survey,
        story="A slender beam stands in an acid drain and must be repaired once it has lost a set share of its "
        "cracking moment. An inspector can measure only the depth of attack, so the manual must state a depth.",
        given={
            "b": spread(120, 100, 160, 10),
            "h": spread(160, 140, 220, 20),
            "D": (2.8e-7, 2.5e-7, 3e-7),
            "k_0": (2e-4, 1.8e-4, 2.3e-4),
            "D_crack": (0.9, 0.88, 0.92, 0.95),
        },
        find="a",
        target="D_crack",
        hint="Guess a depth. Find the age that it implies, then k_chem, then the share of the cracking moment. "
        "Three tries will do.",
    )
)
topic.exercise(
    Prediction(
        name="denser-concrete",
        title="Half the diffusion, twice the life?",
        calculator=life,
        story="A supplier offers a denser mix that halves the diffusion coefficient. The cement is the same, and so "
        "is the rate at which the brine weakens it.",
        given={"D": 1.8e-7, "criterion": "shear"},
        change="D",
        to=0.9e-7,
        watch="t_life",
        explanation="The front takes twice as long to reach any depth, but the layer behind it goes on weakening all "
        "that time, so a thinner layer is enough to reach the limit. To double the life, halve k_0 as well.",
    )
)
