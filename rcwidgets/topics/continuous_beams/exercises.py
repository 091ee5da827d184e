from rcwidgets.declare import Calculation, Prediction, spread
from rcwidgets.topics.continuous_beams import analysis, inclined_moment, topic
from rcwidgets.topics.continuous_beams import by_eurocode as ec2
from rcwidgets.topics.continuous_beams import by_sp63 as sp63

topic.exercise(
    Calculation(
        name="two-spans",
        title="Two unequal spans",
        calculator=analysis.beam,
        story="A beam runs over two unequal spans. Decide where the live load must stand for each result.",
        given={
            "spans": 2,
            "L_1": spread(6000, 5500, 7500, 500),
            "L_2": spread(5000, 4000, 5500, 500),
            "g": spread(20, 14, 30, 2),
            "q": spread(30, 16, 40, 4),
        },
        ask=["M_B", "V_BA", "R_A", "M_1"],
        hint="Load both spans for M_B and V_BA. For R_A and M_1, take the live load off the second span.",
    )
)
topic.exercise(
    Calculation(
        name="rib",
        title="The rib of a floor, by the coefficients (SP 63)",
        calculator=sp63.beam,
        story="A rib of a monolithic floor has five equal spans. Its ends rest on walls. Find its design forces.",
        given={
            "method": "coefficients",
            "spans": 5,
            "L_1": spread(6000, 5400, 6600, 200),
            "t": (250, 300),
            "b": 200,
            "h": (500, 550),
            "h_f": 80,
            "g_k": spread(7, 6, 9, 0.5),
            "q_k": spread(12, 8, 16, 2),
        },
        ask=["q_tot", "M_1", "M_B", "M_2", "V_BA"],
        hint="Add the weight of the web below the slab. An end span loses half a support, and an inner span a whole.",
    )
)
topic.exercise(
    Calculation(
        name="mesh",
        title="Mesh for a slab (SP 63)",
        calculator=sp63.beam,
        story="A slab spans between the ribs. Take a strip one metre wide, and find the wire for its end span.",
        given={
            "member": "slab",
            "method": "coefficients",
            "steel": "B500",
            "concrete": ("B20", "B25"),
            "spans": 6,
            "L_1": spread(2000, 1800, 2400, 100),
            "t": 200,
            "h": (80, 90, 100),
            "a": 20,
            "d_bar_1": 6,
            "g_k": spread(1.2, 0.8, 1.6, 0.2),
            "q_k": spread(4, 3, 6, 0.5),
        },
        ask=["q_tot", "M_1", "alpha_m_1", "A_s_req_1"],
        hint="The strip is a rectangle 1000 mm wide. Wire B500 has R_s = 415 MPa.",
    )
)
topic.exercise(
    Calculation(
        name="end-on-a-wall",
        title="The end of a beam on a wall (SP 63)",
        calculator=inclined_moment.end,
        story="The bottom bars of a beam end straight, on a wall. Check the inclined section that starts at its face.",
        given={
            "Q": spread(120, 90, 150, 10),
            "q": spread(45, 35, 50, 5),
            "h_0": (450, 500, 550),
            "x_0": 150,
            "A_s": ("3Ø18", "3Ø20"),
            "l_an": 800,
            "q_sw": (110, 85, 140),
            "l_s": (270, 320),
        },
        ask=["c", "M_c", "M_sw", "M_s", "u_c"],
        hint="The worst length is c = (Q − q·x_0)/(q + q_sw), kept between h_0 and 2 h_0.",
    )
)
TWO_SPANS = {
    "spans": 2,
    "L_1": spread(6000, 5400, 7000, 200),
    "g_k": spread(20, 14, 26, 2),
    "q_k": spread(15, 9, 18, 1.5),
}
topic.exercise(
    Calculation(
        name="office-beam",
        title="The forces in an office beam (Eurocode 2)",
        calculator=ec2.beam,
        story="A beam has two equal spans. Find its design loads and, after redistribution, its design forces.",
        given=TWO_SPANS | {"b": 300, "h": (600, 650), "redistribution": (0.15, 0.1, 0.2)},
        ask=["g_d", "q_d", "M_B", "V_BA", "M_1"],
        hint="With one span loaded, the support keeps its elastic moment, unless that exceeds the reduced M_B.",
    )
)
topic.exercise(
    Calculation(
        name="tee-beam",
        title="The span of a T-beam (Eurocode 2)",
        calculator=ec2.beam,
        story="A beam of two equal spans is cast with its slab. Find the flange that works with it, and the bottom "
        "steel that it needs.",
        given=TWO_SPANS | {"b": 300, "h": 600, "h_f": (150, 180), "b_slab": (3000, 4500), "d_bar_1": 20, "n_bars_1": 4},
        ask=["b_f_1", "M_1", "z_1", "A_s_req_1"],
        hint="In an end span the points of zero moment are 0.85 L apart. Load only the first span.",
    )
)
topic.exercise(
    Calculation(
        name="curtailment",
        title="How far do the top bars go on? (Eurocode 2)",
        calculator=ec2.beam,
        story="Two of the four bars over the middle support are to be cut short. Check the four bars, and find how far "
        "the two must go on past the point where they are no longer needed.",
        given=TWO_SPANS
        | {"concrete": ("C30/37", "C25/30", "C35/45"), "b": 300, "h": (650, 700), "d_bar_B": (22, 20), "n_bars_B": 4},
        ask=["M_B", "M_Rd_B", "a_l", "l_bd_B", "e_top_BA"],
        hint="Top bars in a deep beam have poor bond. Take the bars as fully stressed, and all factors α as 1.",
    )
)
topic.exercise(
    Prediction(
        name="far-span",
        title="A load two spans away",
        calculator=analysis.beam,
        story="A store is to be set up on the third span of a beam. The first span keeps its load.",
        given={"spans": 3, "L_1": 6000, "g": 20, "q": 10, "q_3": 10},
        change="q_3",
        to=60,
        watch="M_1",
        explanation="Load on the third span lifts the second, and that lowers the first. So the first span sags more, "
        "and the live load must stand on every other span.",
    )
)
