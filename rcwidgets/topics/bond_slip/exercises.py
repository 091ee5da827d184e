from rcwidgets.declare import Calculation, Constant, Design, Prediction, spread
from rcwidgets.topics.bond_slip import topic
from rcwidgets.topics.bond_slip.calculators import bond, bonded
from rcwidgets.topics.bond_slip.cracking_tie import tie

topic.exercise(
    Calculation(
        name="strain-gauge",
        title="Where to put the gauge",
        calculator=bond,
        story="A hanger is to be monitored with a strain gauge on its concrete. To read the whole section, the gauge "
        "must stand a full transfer length from the end where the bare bar enters.",
        given={
            "d": (20, 16, 18, 22, 25),
            "N": spread(50, 30, 90, 5),
            "rho": spread(0.012, 0.008, 0.016, 0.002),
            "f_ctm": spread(2.5, 2.0, 2.9, 0.1),
        },
        keep=(bonded.sigma_s > Constant(100, "MPa")) & (bonded.N_cr > bonded.N),
        ask=["eps_sII", "tau_max", "c", "u", "s_exact", "l_t_exact"],
        hint="Work in N and mm. Take f_ck = (f_ctm/0.3)^1.5 and tau_max = 2·√f_ck, both in MPa. Then find c, "
        "u, the slip and the length, in that order.",
    )
)
topic.exercise(
    Design(
        name="starter-bar",
        title="A bar across a construction joint",
        calculator=bond,
        story="A bar crosses a joint that carries no tension, and is long enough on both sides. The joint opens by "
        "twice the slip, and its seal limits that. Find the force that the bar may take.",
        given={
            "d": (16, 14, 18, 20, 22),
            "rho": spread(0.02, 0.012, 0.03, 0.002),
            "f_ctm": spread(2.6, 2.0, 2.9, 0.1),
            "s_exact": (0.15, 0.1, 0.125),
        },
        find="N",
        target="s_exact",
        between=(1, 150),
        hint="Go backwards: the slip gives u, u gives the steel strain at the joint, and the strain gives the force.",
    )
)
topic.exercise(
    Prediction(
        name="longer-tie",
        title="A longer tie",
        calculator=tie,
        story="A tie 1 m long cracked in the laboratory at a known force. The real one, of the same section and "
        "mix, is 8 m long.",
        given={"L": 1000, "N": 60, "v": 0.1, "pattern": 1},
        change="L",
        to=8000,
        watch="N_first",
        explanation="A tie cracks at its weakest section, and a longer one has more sections to choose from. "
        "Short specimens therefore give too high a cracking force. With no scatter, the length does not matter.",
    )
)
