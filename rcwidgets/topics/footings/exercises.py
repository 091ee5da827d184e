from rcwidgets.declare import Calculation, Prediction, spread
from rcwidgets.topics.footings import topic
from rcwidgets.topics.footings.calculators import by_ec2, by_sp63

SOIL = {"N": spread(1400, 900, 2400, 50), "R": spread(240, 200, 320, 20), "H": (1500, 1200, 1800), "c": (400, 350, 450)}
PAD = {
    "N": spread(1500, 1200, 1900, 50),
    "B": spread(2600, 2500, 3000, 100),
    "c": (400, 350, 450),
    "h": (550, 600, 650),
}
SP63_PAD = PAD | {"concrete": ("B20", "B25")}
EC2_PAD = PAD | {"concrete": ("C25/30", "C30/37")}
SIZE = "A column stands on firm clay. Find the area that its pad needs, then the pressure and the moment in the pad."
SIZE_HINT = "The soil is checked without load factors, and with the pad's weight. The pad is designed the other way."
BARS = "The sizes of a pad are fixed. Find the steel that its moment needs, in each direction."
BARS_HINT = "The overhang is a cantilever as wide as the pad."

topic.exercise(
    Calculation(
        name="size-sp63",
        title="The size of a pad, by SP 63",
        calculator=by_sp63,
        story=SIZE,
        given=SOIL,
        ask=["A_req", "p", "M"],
        hint=SIZE_HINT,
    )
)
topic.exercise(
    Calculation(
        name="bars-sp63",
        title="The bars of a pad, by SP 63",
        calculator=by_sp63,
        story=BARS,
        given=SP63_PAD | {"steel": ("A400", "A500")},
        keep=by_sp63.variable("utilisation") <= 1,
        ask=["p", "M", "alpha_m", "A_s_req"],
        hint=BARS_HINT,
    )
)
topic.exercise(
    Calculation(
        name="cone",
        title="Punching of a pad, by SP 63",
        calculator=by_sp63,
        story="The site wants a shallower excavation. Check whether the column punches through this pad.",
        given=SP63_PAD,
        ask=["p", "F", "F_b_p", "u_punching"],
        hint="The soil under the cone pushes straight back at the column. The cone's base is c + 2 h_0 wide.",
    )
)
topic.exercise(
    Calculation(
        name="size-ec2",
        title="The size of a pad, by Eurocode 2",
        calculator=by_ec2,
        story=SIZE,
        given=SOIL,
        ask=["A_req", "p", "M"],
        hint=SIZE_HINT,
    )
)
topic.exercise(
    Calculation(
        name="bars-ec2",
        title="The bars of a pad, by Eurocode 2",
        calculator=by_ec2,
        story=BARS,
        given=EC2_PAD,
        keep=by_ec2.variable("utilisation") <= 1,
        ask=["p", "M", "A_s_req", "F_s", "A_s_tie"],
        hint="Find the steel for the moment at the face, and then for the tie. The larger one governs.",
    )
)
topic.exercise(
    Calculation(
        name="shear-ec2",
        title="Shear across a pad, by Eurocode 2",
        calculator=by_ec2,
        story="A pad has no stirrups. Check the section that runs across it, at d from the column.",
        given=EC2_PAD | {"n_bars": (14, 15, 16), "d_bar": 16},
        ask=["p", "V_Ed", "V_Rd_c_v", "u_V"],
        hint="With so little steel, the least shear strength v_min often governs.",
    )
)
topic.exercise(
    Prediction(
        name="wider-pad",
        title="Does a wider pad bend less?",
        calculator=by_sp63,
        story="The soil is softer than was thought, so the pad is made wider. The pressure under it falls.",
        given={"N": 1500, "B": 2500},
        change="B",
        to=3200,
        watch="M",
        explanation="The soil pushes up with the same force N, but now further from the column. So the moment grows.",
    )
)
