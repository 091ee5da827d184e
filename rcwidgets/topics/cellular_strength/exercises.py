from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.cellular_strength import topic
from rcwidgets.topics.cellular_strength.calculators import a_c, slab, x_R, x_y

ORDINARY = (x_y > 2.1 * a_c) & (x_y < 0.95 * x_R)

topic.exercise(
    Calculation(
        name="proof-load",
        title="Planning a load test",
        calculator=slab,
        story="A plant is about to break a roof slab from a new batch under sandbags. Sawn cubes and bar samples "
        "give the strengths. What load, own weight included, should the rig be ready for?",
        given={
            "R": spread(4.0, 3.5, 5.5, 0.5),
            "A_s": spread(1200, 1100, 1500, 50),
            "R_s": (330, 300, 360, 390),
            "A_sc": (300, 240, 340),
            "h_0": spread(210, 190, 230, 10),
        },
        keep=ORDINARY,
        ask=["R_u", "x_R", "x_y", "M_u", "q_u"],
        hint="Balance the forces to find the zone, check it against 0.45 h_0 and 2a′, then take moments about the "
        "bottom bars. 1 N/mm² is 1000 kPa.",
    )
)
topic.exercise(
    Design(
        name="snowy-region",
        title="Bars for a snowier region",
        calculator=slab,
        story="The same moulds must make slabs for a region with more snow. The client states the failure load "
        "to be reached in the acceptance test. Only the bottom bars may change.",
        given={
            "R": (4.5, 4.0, 5.0, 5.5),
            "R_s": (320, 290, 350, 390),
            "A_sc": (240, 200, 300),
            "h_0": (220, 200, 210),
            "q_u": spread(12, 10, 14, 0.5),
        },
        keep=ORDINARY,
        find="A_s",
        target="q_u",
        hint="Turn the load into a moment and take off the top bars' share. The rest is a quadratic in x; "
        "the balance of forces then gives A_s.",
    )
)
topic.exercise(
    Prediction(
        name="stronger-steel",
        title="The store has only stronger bars",
        calculator=slab,
        story="A batch of concrete comes out weak. The foreman proposes to make up for it with bottom bars of the "
        "same size that are 50 % stronger.",
        given={"R": 3.0, "R_s": 390, "h_0": 200},
        change="R_s",
        to=585,
        watch="q_u",
        explanation="The concrete already crushes before the weaker bars yield, so stronger ones never use their "
        "strength. More top bars, more depth or better concrete would help.",
    )
)
