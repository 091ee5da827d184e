from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.cracking_beam import topic
from rcwidgets.topics.cracking_beam.crack_band import band

topic.exercise(
    Calculation(
        name="softening-law",
        title="The softening law for a mesh",
        calculator=band,
        story="You are setting up a finite-element model of a bridge beam. The program asks for a law with linear "
        "softening in tension. All that you know of the concrete is its mean strength.",
        given={"R_b": spread(38, 22, 56, 1), "l_e": spread(80, 20, 150, 5)},
        ask=["R_bt", "E_b", "G_f", "eps_cr", "w_u", "eps_u", "E_t"],
        hint="Put R_b into the three fitted formulas as a number of MPa. Then work in N and mm.",
    )
)
topic.exercise(
    Design(
        name="hidden-size",
        title="Which mesh does this law fit?",
        calculator=band,
        story="An old program has one fixed softening law, which reaches zero stress at a given strain. It uses up "
        "the right fracture energy with one size of element only.",
        given={
            "R_b": 35,
            "R_bt": spread(2.6, 2.0, 3.2, 0.1),
            "G_f": spread(0.12, 0.08, 0.16, 0.01),
            "eps_u": (0.002, 0.001, 0.0015, 0.0025, 0.003),
        },
        find="l_e",
        target="eps_u",
        hint="Find the opening at which the crack is free of stress. The element smears it over its own size.",
    )
)
topic.exercise(
    Prediction(
        name="stronger-concrete",
        title="May the mesh stay as it is?",
        calculator=band,
        story="A model of a dam has large elements. The designer changes to a concrete twice as strong, and wants "
        "to know how large the elements may then be.",
        given={"R_b": 25, "l_e": 250},
        change="R_b",
        to=50,
        watch="l_max",
        explanation="The tensile strength grows much faster than the fracture energy, and it is squared. Stronger "
        "concrete stores more energy before it cracks, so it is more brittle and needs a finer mesh.",
    )
)
