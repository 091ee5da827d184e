from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.reliability import topic
from rcwidgets.topics.reliability.calculators import beam, indices
from rcwidgets.topics.reliability.under_attack import attacked, t

EXACT_SIZES = {"v_A_s": 0, "v_b": 0, "v_R_b": 0, "v_L": 0}

topic.exercise(
    Calculation(
        name="trench-cover",
        title="The beams of a trench cover",
        calculator=beam,
        story="A factory reinforces the beams of a trench cover with glass-fibre bars. Each carries two wheels at its "
        "third points. Only the bars' strength, their depth and the load scatter enough to count.",
        given={
            "R_s": spread(1000, 900, 1200, 50),
            "A_s": (28, 20, 38, 50),
            "h_0": spread(160, 140, 200, 10),
            "b": 150,
            "R_b": 30,
            "F": spread(5, 4, 8, 0.5),
            "L": (1200, 1000, 1500),
        }
        | EXACT_SIZES,
        keep=(indices.beta_fosm > 1.5) & (indices.beta_fosm < 5),
        ask=["x", "R", "M", "S_R", "S_M", "beta_fosm"],
        hint="Multiply each derivative by that variable's standard deviation, v times the mean. Add their squares.",
    )
)
topic.exercise(
    Design(
        name="inspection",
        title="When must the beam be inspected?",
        calculator=attacked,
        story="A beam in a salt store loses its top face to the brine. The owner will inspect it when its linearised "
        "index has fallen to an agreed value, and asks when that will be.",
        given={
            "R_s": spread(1200, 1100, 1300, 50),
            "A_s": 20,
            "h_0": spread(125, 115, 140, 5),
            "R_b": 27,
            "F": spread(4, 3.5, 4.5, 0.25),
            "D": (4e-7, 3e-7, 5e-7),
            "beta_fosm": (3.3, 3.0, 3.2, 3.4, 3.5),
        },
        keep=t.number_in("year") > 0.5,
        find="t",
        target="beta_fosm",
        between=(0, 5),
        hint="The front takes R_s·A_s·a_1 off the resistance. Try two depths, interpolate for the one that gives the "
        "index, and turn it into a time. The diffusion coefficient is per hour.",
    )
)
topic.exercise(
    Prediction(
        name="better-concrete",
        title="Will better concrete make it safer?",
        calculator=beam,
        story="To make the test beam more reliable, a supplier offers concrete that is twice as strong.",
        given={"R_b": 27},
        change="R_b",
        to=54,
        watch="beta_fosm",
        explanation="The compressed zone is only 7 mm deep, so halving it adds under 2 mm to a lever arm of 121 mm. "
        "The bar and the load decide the index: spend the money on more bar, or on bars that scatter less.",
    )
)
