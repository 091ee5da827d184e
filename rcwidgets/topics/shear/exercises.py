from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.shear import beam_ec2, beam_sp63, column_ec2, column_sp63, topic

V, V_Rd_c = beam_ec2.truss.variables("V V_Rd_c")
q_w, u_1, u_2 = beam_sp63.beam.variables("q_w u_1 u_2")
v_Ed, v_Rd_c, u_face = column_ec2.slab.variables("v_Ed v_Rd_c u_face")
F_eq, F_b = column_sp63.plate.variables("F_eq F_b")

topic.exercise(
    Calculation(
        name="floor-beam",
        title="The end of a floor beam, by Eurocode 2",
        calculator=beam_ec2.truss,
        story="The drawing of an office floor shows stirrups with two legs. Check them at the end of the beam.",
        given={
            "V": spread(180, 140, 260, 10),
            "b": (300, 250, 350),
            "d": spread(500, 400, 600, 20),
            "A_sl": ("3Ø22", "3Ø20", "4Ø20", "3Ø25"),
            "A_sw": ("2Ø8", "2Ø10"),
            "s": (175, 125, 150, 200),
            "concrete": ("C30/37", "C25/30", "C35/45"),
            "cot_theta": (2.0, 2.5, 1.5),
        },
        keep=V > V_Rd_c,
        ask=["k", "V_Rd_c", "V_Rd_s", "V_Rd_max", "utilisation"],
        hint="Work in N and mm. The concrete's resistance is not added to that of the stirrups.",
    )
)
topic.exercise(
    Calculation(
        name="roof-beam",
        title="The worst inclined section, by SP 63",
        calculator=beam_sp63.beam,
        story="A roof beam carries a uniform load. Find its worst inclined section, and check it.",
        given={
            "Q": spread(190, 150, 260, 10),
            "q": spread(40, 30, 60, 5),
            "b": (200, 250, 300),
            "h_0": spread(460, 400, 560, 20),
            "A_sw": ("2Ø8", "2Ø10"),
            "s": (125, 100, 150),
            "concrete": ("B25", "B20", "B30"),
        },
        keep=(q_w > 0) & (u_1 > 1.02 * u_2),
        ask=["q_sw", "M_b", "c", "Q_b", "Q_sw", "utilisation"],
        hint="Stirrups count only if they are close enough, and over no more than 2 h_0. "
        "Try the steep section and the flat one.",
    )
)
topic.exercise(
    Design(
        name="stirrup-spacing",
        title="How far apart may the stirrups be?",
        calculator=beam_ec2.truss,
        story="The site has only one size of bar for stirrups. Find the spacing at which they yield under the shear.",
        given={
            "d": spread(550, 450, 650, 20),
            "A_sw": ("2Ø10", "2Ø8"),
            "cot_theta": (2.5, 2.0, 1.5),
            "V_Rd_s": spread(260, 200, 340, 10),
        },
        find="s",
        target="V_Rd_s",
        hint="A crack crosses z cot θ / s stirrups, and each carries A_sw f_yd.",
    )
)
topic.exercise(
    Calculation(
        name="car-park",
        title="A flat slab in a car park, by Eurocode 2",
        calculator=column_ec2.slab,
        story="The concrete alone cannot resist punching at this inner column. Find the legs that each ring needs.",
        given={
            "V": spread(750, 550, 950, 25),
            "c_1": (450, 350, 400, 500),
            "c_2": (350, 300, 400),
            "d": spread(220, 190, 260, 10),
            "rho_l": (0.009, 0.007, 0.011),
            "concrete": ("C30/37", "C25/30", "C35/45"),
        },
        keep=(v_Ed > v_Rd_c) & (u_face < 1),
        ask=["u_1", "v_Ed", "v_Rd_c", "A_sw_req"],
        hint="The perimeter has round corners. With legs, the concrete keeps only 75 % of its resistance.",
    )
)
topic.exercise(
    Calculation(
        name="warehouse-slab",
        title="A flat slab in a warehouse, by SP 63",
        calculator=column_sp63.plate,
        story="Upright legs stand evenly round an inner column. Check the slab for punching.",
        given={
            "F": spread(720, 600, 900, 20),
            "c_1": (400, 450, 500),
            "c_2": (400, 300, 350),
            "h_0": spread(200, 180, 240, 10),
            "A_sw": ("2Ø6", "2Ø8"),
            "s_w": (60, 50, 70),
            "concrete": ("B25", "B20", "B30"),
        },
        keep=F_eq > F_b,
        ask=["u", "F_b", "F_sw", "utilisation"],
        hint="The legs count from a quarter of the concrete's share, and never for more than the concrete.",
    )
)
topic.exercise(
    Calculation(
        name="transfer-beam",
        title="The web and the stirrups of a heavy beam, by SP 63",
        calculator=beam_sp63.beam,
        story="Before the inclined sections of a heavily loaded beam are checked, three simpler rules must hold. "
        "Find what its web can carry, whether its stirrups are dense enough to count, and their greatest spacing.",
        given={
            "Q": spread(300, 240, 400, 10),
            "b": (300, 250, 350),
            "h_0": spread(640, 540, 740, 20),
            "A_sw": ("2Ø10", "2Ø12", "4Ø8"),
            "s": (150, 100, 125, 200),
            "concrete": ("B25", "B20", "B30"),
        },
        ask=["Q_strut", "q_sw", "q_sw_min", "s_max"],
        hint="The web is limited by R_b, and the least stirrups by R_bt. The spacing has three upper limits.",
        extra=True,
    )
)
topic.exercise(
    Prediction(
        name="stronger-concrete",
        title="Will stronger concrete save stirrups?",
        calculator=beam_ec2.truss,
        story="A contractor offers concrete of twice the strength, and hopes to put the stirrups farther apart.",
        given={"f_ck": 25, "V": 200},
        change="f_ck",
        to=50,
        watch="V_Rd_s",
        explanation="In the truss of Eurocode 2 the stirrups carry all the shear. Stronger concrete helps only the "
        "struts, and these already stand at the flattest angle that is allowed.",
    )
)
