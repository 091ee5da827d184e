from rcwidgets.declare import Calculation, Prediction, spread
from rcwidgets.topics.columns import biaxial, by_phi, topic
from rcwidgets.topics.columns import by_eurocode as ec2
from rcwidgets.topics.columns import by_sp63 as sp63

A_sh, A, A_lt, A_s_req = by_phi.column.variables("A_sh A A_lt A_s_req")
lam, lambda_lim = ec2.column.variables("lam lambda_lim")

topic.exercise(
    Calculation(
        name="hall-column",
        title="How much does the moment grow? (SP 63)",
        calculator=sp63.column,
        story="A column of a statically indeterminate frame has equal bars at two faces. All its load is long-term. "
        "Find the moment that its section must carry.",
        given={
            "concrete": ("B30", "B25", "B35"),
            "b": (450, 500),
            "h": (450, 400),
            "a": 50,
            "A_s": ("4Ø22", "3Ø25", "4Ø25", "3Ø28"),
            "l_0": spread(7000, 5500, 8000, 500),
            "N": spread(1000, 800, 1400, 50),
            "M": spread(140, 100, 180, 10),
        },
        ask=["e_0", "k_b", "D", "N_cr", "eta", "M_d"],
        hint="With all the load long-term, phi_l is 2. Count the bars at both faces. 1 kN·m² is 10⁹ N·mm².",
    )
)
topic.exercise(
    Calculation(
        name="inner-column",
        title="Steel for an inner column (SP 63)",
        calculator=by_phi.column,
        story="An inner column of a warehouse has no moment. Find the steel that it needs, "
        "both for the whole load and for the long-term part.",
        given={
            "concrete": ("B25", "B20", "B30"),
            "steel": ("A400", "A500"),
            "b": 400,
            "h": (400, 450),
            "l_0": spread(5200, 4200, 7600, 200),
            "N": spread(2700, 2500, 3200, 50),
            "N_l": spread(2300, 2000, 2500, 50),
        },
        keep=(A_sh > 0.004 * A) & (A_lt > 0.004 * A) & (A_s_req < 0.03 * A),
        ask=["lambda_h", "phi_sh", "phi_lt", "A_sh", "A_lt"],
        hint="Read each factor between two rows of its table. Compressed bars count for 400 MPa at most.",
    )
)
topic.exercise(
    Calculation(
        name="atrium-column",
        title="The design moment of a tall column (Eurocode 2)",
        calculator=ec2.column,
        story="A braced column of steel B500 runs through two storeys of an atrium. "
        "Show that it is slender, and find its design moment.",
        given={
            "concrete": ("C30/37", "C25/30", "C35/45"),
            "b": 400,
            "h": (400, 350),
            "a": 50,
            "A_s": ("3Ø25", "4Ø20", "4Ø25"),
            "l_0": spread(7000, 6000, 8000, 250),
            "phi_ef": (1.5, 1, 2),
            "N": spread(1700, 1400, 2000, 50),
            "M_02": spread(80, 60, 100, 10),
            "M_01": (40, 30, 50),
        },
        keep=lam > 1.1 * lambda_lim,
        ask=["lam", "lambda_lim", "K_r", "K_phi", "e_2", "M_Ed"],
        hint="Count the bars at both faces in omega. Add the imperfection l_0/400 to the deflection.",
    )
)
topic.exercise(
    Calculation(
        name="edge-column",
        title="Is the edge column strong enough? (SP 63)",
        calculator=sp63.column,
        story="An edge column of a statically indeterminate frame is to get one more storey. "
        "Find how its moment grows under the whole load, and check its section. The utilisation is the larger of "
        "two: under the whole load, and under the long-term load by itself.",
        given={
            "concrete": ("B25", "B30"),
            "steel": "A400",
            "b": (400, 450),
            "h": 400,
            "a": (50, 45),
            "A_s": ("3Ø25", "3Ø22", "4Ø22"),
            "l_0": spread(4800, 4200, 6000, 300),
            "N": spread(1700, 1500, 2100, 50),
            "N_l": spread(1200, 1000, 1400, 100),
            "M": spread(90, 70, 130, 10),
            "M_l": (50, 40, 60),
        },
        ask=["eta", "x", "e", "M_su", "utilisation"],
        hint="First try the block for yielding bars. If it is deeper than xi_R·h_0, use the other formula. "
        "For the long-term load, take phi_l = 2 and 0.9 R_b.",
    )
)
topic.exercise(
    Calculation(
        name="basement-column",
        title="May the deflection be left out? (Eurocode 2)",
        calculator=ec2.column,
        story="A braced column in a basement is short and heavily loaded. Show that it is not slender, and find the "
        "moment for which its section must be designed.",
        given={
            "concrete": ("C30/37", "C25/30", "C35/45"),
            "b": (550, 600),
            "h": (400, 350),
            "a": 50,
            "A_s": ("3Ø20", "3Ø25", "4Ø20"),
            "l_0": spread(2400, 2000, 2800, 200),
            "phi_ef": (1.5, 1, 2),
            "N": spread(1900, 1500, 2300, 100),
            "M_02": spread(70, 40, 100, 10),
            "M_01": (0, 10, 20),
        },
        keep=lam < 0.9 * lambda_lim,
        ask=["n", "omega", "lam", "lambda_lim", "e_i", "M_Ed"],
        hint="The imperfection is l_0/400. The moment is never taken below that of the least eccentricity.",
        extra=True,
    )
)
topic.exercise(
    Calculation(
        name="mast-column",
        title="How far does a slender column bend? (Eurocode 2)",
        calculator=ec2.column,
        story="A slender braced column of a hall has the same moment at both ends, so take c = 8. Find its curvature "
        "at failure, the deflection that follows from it, and its design moment.",
        given={
            "concrete": ("C35/45", "C30/37", "C40/50"),
            "b": (400, 350),
            "h": (350, 400),
            "a": (50, 45),
            "A_s": ("3Ø25", "4Ø20", "4Ø25"),
            "l_0": spread(6500, 5500, 7500, 250),
            "phi_ef": (1.2, 0.8, 1.6),
            "N": spread(1200, 900, 1600, 50),
            "M_02": 60,
            "M_01": 60,
        },
        keep=lam > 1.1 * lambda_lim,
        ask=["n", "K_r", "K_phi", "kappa", "e_2", "M_Ed"],
        hint="The basic curvature is the yield strain over 0.45 d. Neither K_r above 1 nor K_phi below 1 is allowed.",
        extra=True,
    )
)
topic.exercise(
    Prediction(
        name="second-moment",
        title="Does the other moment matter?",
        calculator=biaxial.column,
        story="A corner column, 400 mm wide, was checked for M_x alone. "
        "The beam on its other face adds a moment M_y, half as large.",
        given={"N": 1500, "M_x": 400, "M_y": 0},
        change="M_y",
        to=200,
        watch="utilisation",
        explanation="The resultant grows by only 12 %, but it now points towards the weak direction, and the "
        "compressed zone shrinks to a corner. A column that had over a quarter of its strength to spare fails.",
    )
)
