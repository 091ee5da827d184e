from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.load_combinations import topic
from rcwidgets.topics.load_combinations.calculators import beam, column

A_s, A_s_min = column.variables("A_s A_s_min")

topic.exercise(
    Calculation(
        name="empty-warehouse",
        title="An empty warehouse in a gale",
        calculator=column,
        story="A stocky column was designed for a full warehouse. A reviewer asks for the combination that was left "
        "out: self weight and wind alone. The far bars yield, so no steel need be assumed beforehand.",
        given={
            "N": spread(450, 300, 900, 50),
            "M": spread(280, 240, 400, 10),
            "b": (400, 350, 450),
            "R_b": (19.5, 14.5, 17),
        },
        keep=A_s > 2 * A_s_min,
        ask=["e_0", "e", "x", "A_s"],
        hint="Equal bars at equal stress cancel, so the concrete alone balances N. Take moments about the far bars.",
    )
)
topic.exercise(
    Design(
        name="archive-floor",
        title="How much may stay on the floor?",
        calculator=beam,
        story="An office floor is to hold an archive. The design moment stays the same, but more of it will act for "
        "years. Find the long-term part at which the long-term crack reaches the owner's limit.",
        given={
            "M": spread(130, 110, 140, 5),
            "d": (22, 25),
            "b": (300, 280, 320, 350),
            "gamma_f": (1.15, 1.1, 1.2),
            "a_crc_l": (0.2, 0.15, 0.25),
        },
        find="M_l",
        target="a_crc_l",
        between=(30, 110),
        hint="The spacing, the lever arm and the cracking moment do not depend on M_l. Undo the width for the "
        "long-term stress, turn that into a moment, and put the load factor back.",
    )
)
topic.exercise(
    Prediction(
        name="lighter-roof",
        title="Is a lighter roof safer?",
        calculator=column,
        story="A heavy concrete roof is replaced by steel sheeting. The wind, and so the moment, stays the same.",
        given={"N": 1000, "M": 300},
        change="N",
        to=400,
        watch="A_s",
        explanation="Compression closes the cracks and relieves the tension bars, as prestress does. While the far "
        "bars yield and the block is less than half the depth, taking force away costs steel.",
    )
)
