from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.cellular_deflection import topic
from rcwidgets.topics.cellular_deflection.calculators import slab

topic.exercise(
    Calculation(
        name="acceptance-test",
        title="What should the gauge read?",
        calculator=slab,
        story="A plant loads a roof slab with no top bars to its service load and measures the sag at once. "
        "The inspector wants the expected deflection, own weight included.",
        given={
            "q": spread(4.0, 3.4, 4.8, 0.2),
            "h_0": spread(220, 200, 230, 10),
            "A_s": spread(1200, 1000, 1400, 100),
            "A_sc": 0,
            "E_b": spread(2400, 2000, 2800, 200),
        },
        ask=["M", "M_crc", "xi", "Z_1", "psi_s", "kappa", "f"],
        hint="Work in N and mm; 1 kPa is 0.001 N/mm². With no flange and no top bars, γ′ and γ_1 are zero. "
        "Multiply a curvature in 1/mm by 1000 to get 1/m.",
    )
)
topic.exercise(
    Design(
        name="deeper-slab",
        title="How deep must the slab be?",
        calculator=slab,
        story="Water must not pond on a flat roof, so the architect limits the long-term sag. The mesh and the "
        "concrete are fixed, and the load already allows for the slab's weight.",
        given={
            "q": spread(4.0, 3.4, 4.6, 0.2),
            "A_s": spread(1200, 1100, 1400, 100),
            "A_sc": (340, 240, 450),
            "E_b": (2400, 2200, 2600),
            "f_long": (28, 26, 27, 29),
        },
        find="h_0",
        target="f_long",
        hint="Try a depth and work out the deflection. It falls roughly as the depth to the power 2.5, which "
        "gives a good second try.",
    )
)
topic.exercise(
    Prediction(
        name="stiffer-mix",
        title="A mix twice as stiff",
        calculator=slab,
        story="A supplier claims that a concrete with twice the modulus will halve the sag of a cracked slab.",
        given={"q": 4.3, "E_b": 2000},
        change="E_b",
        to=4000,
        watch="f",
        explanation="Nearly half the curvature comes from the stretch of the bars, which the modulus hardly touches. "
        "The compression zone also gets shallower as the concrete stiffens, and that takes back part of the gain.",
    )
)
