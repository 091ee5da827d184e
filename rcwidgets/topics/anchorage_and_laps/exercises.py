from rcwidgets.declare import Calculation, Prediction, spread
from rcwidgets.topics.anchorage_and_laps import by_eurocode as ec2
from rcwidgets.topics.anchorage_and_laps import by_sp63 as sp63
from rcwidgets.topics.anchorage_and_laps import topic

topic.exercise(
    Calculation(
        name="balcony",
        title="The top bars of a balcony (Eurocode 2)",
        calculator=ec2.bar,
        story="The straight top bars of a balcony beam must be anchored in the floor behind it.",
        given={
            "phi": (16, 12, 14, 20),
            "concrete": ("C30/37", "C20/25", "C25/30", "C35/45"),
            "bond": "poor",
            "c_d": spread(35, 25, 45, 5),
            "k_A": spread(0.9, 0.6, 1, 0.05),
        },
        ask=["f_ctd", "f_bd", "l_b_rqd", "alpha_2", "l_bd"],
        hint="Start from the mean tensile strength. Keep alpha_2 between 0.7 and 1, and check the least length.",
    )
)
topic.exercise(
    Calculation(
        name="cut-off-bar",
        title="A bar that stops in the span (SP 63)",
        calculator=sp63.bar,
        story="A ribbed bottom bar is cut off where the moment has fallen. How far must it run past that section?",
        given={
            "d_s": (18, 14, 16, 20, 22, 25, 28),
            "concrete": ("B25", "B15", "B20", "B30", "B35"),
            "steel": ("A500", "A400"),
            "k_A": spread(0.8, 0.5, 0.95, 0.05),
        },
        ask=["R_bond", "l_0_an", "l_an_min", "l_an"],
        hint="Take R_bt from the class. The area of a bar over its perimeter is a quarter of its diameter.",
    )
)
topic.exercise(
    Calculation(
        name="column-starters",
        title="Starter bars of a column (Eurocode 2)",
        calculator=ec2.bar,
        story="All the bars of a column are lapped with the starter bars just above the floor. They are compressed.",
        given={
            "phi": (25, 16, 18, 20, 22, 28, 32),
            "concrete": ("C30/37", "C20/25", "C25/30", "C35/45", "C40/50", "C45/55"),
            "action": "compression",
            "rho_1": 100,
            "k_A": spread(0.85, 0.4, 1, 0.05),
        },
        ask=["f_bd", "l_b_rqd", "alpha_6", "l_0"],
        hint="Cover does not shorten a length in compression. The factor for the share lapped has an upper limit.",
    )
)
topic.exercise(
    Calculation(
        name="tank-hoops",
        title="Laps in the wall of a tank (SP 63)",
        calculator=sp63.bar,
        story="The ribbed hoop bars of a tank are in tension, and more than half of them are lapped at one place.",
        given={
            "d_s": (14, 10, 12, 16, 18, 20),
            "concrete": ("B30", "B20", "B25", "B35"),
            "steel": ("A400", "A500"),
            "rho_1": (75, 60, 80, 100),
            "k_A": spread(0.9, 0.7, 1, 0.05),
        },
        ask=["l_0_an", "alpha_2", "l_l_min", "l_l"],
        hint="The factor for a lap rises in a straight line, from 1.2 at half of the bars to 2 at all of them.",
    )
)
topic.exercise(
    Calculation(
        name="wall-laps",
        title="Laps in the bars of a retaining wall (Eurocode 2)",
        calculator=ec2.bar,
        story="The straight upright bars of a retaining wall are in tension. Some of them are lapped at one level.",
        given={
            "phi": (16, 12, 14, 20, 25),
            "concrete": ("C30/37", "C25/30", "C35/45"),
            "c_d": spread(40, 30, 50, 5),
            "rho_1": (50, 33, 40),
            "k_A": spread(0.9, 0.7, 1, 0.05),
        },
        ask=["l_b_rqd", "alpha_2", "alpha_6", "l_0_min", "l_0"],
        hint="The factor for the share lapped is a square root. The least length has three terms.",
        extra=True,
    )
)
topic.exercise(
    Calculation(
        name="pad-starters",
        title="Starter bars in a pad (SP 63)",
        calculator=sp63.bar,
        story="The ribbed bars of a column are compressed. Find how deep they must go into the pad, and how long "
        "their laps above it must be.",
        given={
            "d_s": (20, 16, 18, 22, 25, 28, 32),
            "concrete": ("B20", "B15", "B25", "B30"),
            "steel": ("A400", "A500"),
            "action": "compression",
            "rho_1": 50,
            "k_A": spread(0.85, 0.6, 1, 0.05),
        },
        ask=["R_bond", "l_0_an", "alpha_1", "l_an", "l_l"],
        hint="Both lengths start from the same basic length, and both are shorter in compression than in tension.",
        extra=True,
    )
)
topic.exercise(
    Prediction(
        name="thinner-bars",
        title="Will thinner bars fit?",
        calculator=ec2.bar,
        story="A support is too short for 25 mm bars. You replace them by 16 mm bars of the same total area.",
        given={"phi": 25, "c_d": 30},
        change="phi",
        to=16,
        watch="l_bd",
        explanation="The force in a bar falls with the square of its diameter, but its perimeter only with the "
        "diameter. The same cover also counts for more around a thin bar.",
    )
)
