from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.nonlinear_plate import topic
from rcwidgets.topics.nonlinear_plate.calculators import plate

topic.exercise(
    Calculation(
        name="duct-cover",
        title="Checking a program by hand",
        calculator=plate,
        story="A program has analysed the cover of a long service duct, cast in a fibre composite. Before trusting "
        "it, work out the elastic answer for a plate so wide that it bends like a strip.",
        given={
            "q": spread(100, 60, 140, 10),
            "L": spread(2400, 1800, 2600, 200),
            "h": spread(180, 160, 240, 20),
            "R": (30, 20, 25, 35),
        },
        ask=["E_0", "D", "sigma_el", "w_strip"],
        hint="Work in N and mm: 100 kPa is 0.1 MPa. The modulus is 24020 MPa at a strength of 25 MPa, and grows "
        "in proportion to the strength.",
    )
)
topic.exercise(
    Design(
        name="pit-lid",
        title="How thick must the lid be?",
        calculator=plate,
        story="A square lid of fibre composite, which follows Gerstner's law, spans a pit under a stockpile. "
        "Find the thickness at which it reaches the required failure load.",
        given={
            "q": 20,
            "L": spread(2500, 1500, 3000, 100),
            "R": spread(30, 20, 40, 5),
            "q_u": spread(300, 200, 400, 25),
        },
        find="h",
        target="q_u",
        between=(80, 400),
        hint="Read q_u for the thesis's plate from the panel. It is proportional to R·(h/L)².",
    )
)
topic.exercise(
    Prediction(
        name="one-third-more",
        title="A third more load",
        calculator=plate,
        story="A test plate of Gerstner's material is well into its working range. An elastic one would "
        "sag a third more under a third more load.",
        given={"q": 330},
        change="q",
        to=440,
        watch="w",
        explanation="The outer fibres at midspan are close to their peak stress, so extra moment must come from "
        "the fibres further in, and that takes much more curvature.",
    )
)
