from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.calculators import block, strength
from rcwidgets.topics.gfrp_beams.deflection import deflection

topic.exercise(
    Calculation(
        name="salt-store-lintel",
        title="A lintel for a salt store",
        calculator=strength,
        story="A precast lintel with glass-fibre bars and no stirrups is to be proof-tested under two equal loads. "
        "The laboratory asks what load to expect, and whether to watch the midspan or the ends.",
        given={
            "n": 2,
            "d": (6, 5, 7),
            "b": spread(150, 120, 200, 10),
            "h": spread(200, 160, 240, 20),
            "a": 25,
            "c": spread(500, 400, 600, 50),
            "R_f": spread(800, 600, 900, 100),
            "R_b": (25, 30, 35),
            "R_bt": (1.5, 1.2, 1.8),
        },
        keep=block.x <= block.x_R,
        ask=["A", "x", "M_u", "Q_b", "F_u"],
        hint="Check that x is below x_R, so that the bars break first. The crack's projection is c, but at most 3·h_0.",
    )
)
topic.exercise(
    Design(
        name="replace-the-steel",
        title="Which glass-fibre bar?",
        calculator=strength,
        story="The steel bars of a channel cover beam have rusted, and its replacement will have three glass-fibre "
        "bars. You are given design strengths and the moment that the beam must carry.",
        given={
            "n": 3,
            "b": spread(200, 180, 260, 20),
            "h": spread(220, 200, 260, 10),
            "a": 30,
            "R_f": spread(500, 450, 550, 50),
            "R_b": (17, 14.5, 19.5),
            "M_u": spread(14, 10, 18, 1),
        },
        keep=block.x <= block.x_R,
        find="d",
        target="M_u",
        hint="Solve M = R_b·b·x·(h_0 − x/2) for x, check it against x_R, then get the area from R·A = R_b·b·x.",
    )
)
topic.exercise(
    Prediction(
        name="stronger-bars",
        title="Will stronger bars stop the sag?",
        calculator=deflection,
        story="A cracked lintel sags too much. The supplier offers bars of the same size and modulus, but 1.5 times "
        "as strong.",
        given={"n": 2, "F": 5, "R_f": 800},
        change="R_f",
        to=1200,
        watch="f",
        explanation="The bars are elastic until they break, so their strength does not enter the deflection at all. "
        "A cracked beam's stiffness follows E·A·h_0²: add bars, or better, depth.",
    )
)
