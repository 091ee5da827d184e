from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.sulfate_attack import topic
from rcwidgets.topics.sulfate_attack.calculators import attack, front
from rcwidgets.topics.sulfate_attack.column import column

topic.exercise(
    Calculation(
        name="fertiliser-store",
        title="The columns of a fertiliser store",
        calculator=front,
        story="The feet of the columns in a store have stood in ammonium sulfate since it was built. Before anyone "
        "breaks out the cover, the owner asks how deep the attack has gone and how much steel is left.",
        given={
            "t": spread(40, 30, 60, 5),
            "L_1": spread(12, 10, 16, 1),
            "C_0": spread(8, 4, 12, 2),
            "a": (35, 30, 40),
            "d": (20, 18, 22, 25),
            "x": (25, 15, 20),
        },
        keep=attack.t > 1.3 * attack.t_inc,
        ask=["L", "C", "t_inc", "delta", "A_bar"],
        hint="With α = 2, the sulfate at a depth x is C_0·(1 − x/L)². Rust starts when that reaches C_cr at the "
        "depth of the bars' centres.",
    )
)
topic.exercise(
    Design(
        name="pile-cover",
        title="How deep must the bars lie?",
        calculator=front,
        story="Piles are to be driven into ground that holds sulfate water. The client will accept no rust on the bars "
        "within an agreed number of years.",
        given={
            "L_1": spread(10, 7, 13, 0.5),
            "C_0": spread(6, 3, 12, 1),
            "C_cr": (0.5, 0.4, 0.6),
            "t_inc": (50, 40, 60, 70),
        },
        find="a",
        target="t_inc",
        hint="Find the front's depth at that time, then the share of that depth at which the sulfate is C_cr.",
    )
)
topic.exercise(
    Prediction(
        name="stainless-bars",
        title="Will stainless bars save the column?",
        calculator=column,
        story="A supplier offers bars that never rust for a column that stands in sulfate water.",
        given={"N": 800, "e_0": 40, "delta_1": 0.1},
        change="delta_1",
        to=0,
        watch="life",
        explanation="It gains only about 7 years. The bars carry a small part of the force and start to rust late, "
        "while the concrete goes on softening. A front that is a quarter shallower gains about 20.",
    )
)
