from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.crack_width import topic
from rcwidgets.topics.crack_width.calculators import given, tie

topic.exercise(
    Calculation(
        name="truss-chord",
        title="The bottom chord of a roof truss",
        calculator=tie,
        story="An inspector finds cracks in the chord of a precast truss after a heavy snowfall and asks whether "
        "they are as wide as they should be. Each bar, with the concrete around it, acts as one tie.",
        given={
            "d": (20, 18, 22, 25, 28),
            "N": spread(90, 60, 200, 5),
            "rho": spread(0.02, 0.014, 0.03, 0.002),
            "f_ctm": spread(2.2, 1.9, 2.9, 0.1),
        },
        keep=1.2 * given.N_cr < given.N,
        ask=["A_s", "N_cr", "eps_sII", "k_p", "l_t", "L_m", "w_m"],
        hint="Work in N and mm throughout. In the formula for k_p, f_ctm is in MPa and the diameter in mm.",
    )
)
topic.exercise(
    Design(
        name="tank-wall",
        title="How full may the tank be?",
        calculator=tie,
        story="The hoop bars of a water tank carry the ring tension during a test filling. The owner limits the "
        "characteristic crack width by Eurocode 2, and wants to know the force that one bar may take.",
        given={
            "d": (16, 14, 18, 20),
            "rho": spread(0.02, 0.016, 0.03, 0.002),
            "f_ctm": spread(2.6, 2.0, 2.9, 0.1),
            "cover": spread(35, 30, 50, 5),
            "w_k_ec2": (0.3, 0.25, 0.35, 0.2),
        },
        find="N",
        target="w_k_ec2",
        hint="The spacing does not depend on the force. Divide the width by it to get the strain, then solve "
        "Eurocode's formula for that strain for the stress. Check its lower bound of 0.6 σ_s / E_s.",
    )
)
topic.exercise(
    Prediction(
        name="stronger-concrete",
        title="Will stronger concrete help?",
        calculator=tie,
        story="A contractor offers a mix with 50 % more tensile strength, to close the cracks in a hanger.",
        given={"d": 25, "N": 160, "rho": 0.02, "f_ctm": 1.9},
        change="f_ctm",
        to=2.85,
        watch="w_m",
        explanation="Stronger concrete bonds better, but it also needs a larger force to crack, so the spacing of "
        "the cracks barely changes, and the steel strain not at all. To close cracks, lower the steel stress.",
    )
)
