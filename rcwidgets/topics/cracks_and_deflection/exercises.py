from rcwidgets.declare import Calculation, Design, Prediction, spread
from rcwidgets.topics.cracks_and_deflection import cracks_ec2, cracks_sp63, deflection_ec2, deflection_sp63, topic

M, M_crc = deflection_sp63.sag.variables("M M_crc")

topic.exercise(
    Calculation(
        name="car-park-beam",
        title="Cracks in a car park beam, by Eurocode 2",
        calculator=cracks_ec2.width,
        story="Cars bring salt water into a car park. Find the crack width of this beam under its long-term load.",
        given={
            "M": spread(190, 140, 240, 5),
            "b": (350, 300, 400),
            "h": 600,
            "d": 550,
            "A_s": ("4Ø25", "3Ø25", "5Ø25"),
            "phi": 25,
            "cover": 37.5,
            "concrete": ("C35/45", "C30/37", "C25/30"),
        },
        ask=["x", "sigma_s", "rho_p_eff", "s_r_max", "w_k"],
        hint="Work in N and mm. Try all three limits on the depth of the concrete layer round the bars.",
    )
)
topic.exercise(
    Calculation(
        name="store-beam",
        title="Cracks in the beam of a store, by SP 63",
        calculator=cracks_sp63.cracks,
        story="Most load in a store stays for years. Find the crack widths under that part and under all.",
        given={
            "M": spread(170, 150, 210, 10),
            "M_l": spread(120, 100, 140, 10),
            "b": (300, 250, 350),
            "h": (600, 550, 650),
            "A_s": ("4Ø22", "3Ø22"),
            "d_s": 22,
            "concrete": ("B25", "B20", "B30"),
        },
        ask=["M_crc", "sigma_s", "l_s", "a_crc_l", "a_crc"],
        hint="The crack spacing has upper and lower limits. Only the long-term width gets the factor 1.4.",
    )
)
topic.exercise(
    Calculation(
        name="office-beam",
        title="The sag of an office beam, by Eurocode 2",
        calculator=deflection_ec2.deflection,
        story="A simply supported beam carries a uniform long-term load. Find its sag, with creep and shrinkage.",
        given={
            "M": spread(120, 90, 140, 5),
            "L": spread(7000, 6000, 8000, 250),
            "h": 550,
            "d": 500,
            "A_s": ("3Ø25", "4Ø20", "3Ø22"),
            "creep": (2.2, 1.8, 2.0, 2.5),
        },
        ask=["E_c_eff", "I_II", "zeta", "kappa_M", "f"],
        hint="Use the effective modulus in the modular ratio. Average the curvatures, not the stiffnesses.",
    )
)
topic.exercise(
    Calculation(
        name="roof-slab",
        title="The sag of a roof slab, by SP 63",
        calculator=deflection_sp63.sag,
        story="All the load on this strip of a simply supported slab is long-term. Find its deflection in the end.",
        given={
            "M": spread(32, 26, 38, 1),
            "L": spread(5400, 4800, 6000, 200),
            "b": 1000,
            "h": (200, 210, 220),
            "a": 30,
            "A_s": ("Ø12@125", "Ø14@150", "Ø12@100"),
            "concrete": ("B20", "B25"),
        },
        keep=M > 1.3 * M_crc,
        ask=["M_crc", "psi_sl", "x_3", "kappa_3", "f"],
        hint="When all the load is long-term, the first two curvatures cancel. Only the third is left.",
    )
)
topic.exercise(
    Design(
        name="longest-span",
        title="How far may a slab span?",
        calculator=deflection_ec2.slender,
        story="The architect has fixed the depth of a floor. Find the span at which it reaches the given utilisation "
        "of Eurocode 2's limit on span over depth.",
        given={
            "d": spread(190, 150, 240, 10),
            "system": ("end span", "simple span", "inner span"),
            "rho": spread(0.006, 0.005, 0.009, 0.0005),
            "sigma_s": (280, 260, 310),
            "utilisation": (1, 0.9),
        },
        find="L",
        target="utilisation",
        hint="Compare the steel ratio with the reference ratio first, to choose the formula.",
    )
)
topic.exercise(
    Calculation(
        name="first-crack",
        title="Will the beam crack? By SP 63",
        calculator=cracks_sp63.cracks,
        story="Find the moment at which this beam first cracks. Then find the depth of its compressed zone after "
        "cracking, and the stress in its bars under the whole service moment.",
        given={
            "M": spread(110, 80, 140, 5),
            "b": (250, 200, 300),
            "h": (500, 450, 550),
            "a": (45, 40, 50),
            "A_s": ("3Ø20", "4Ø20"),
            "d_s": 20,
            "concrete": ("B25", "B20", "B30"),
        },
        ask=["y_t", "I_red", "M_crc", "x", "sigma_s"],
        hint="Before cracking the bars count with E_s/E_b. After it, the concrete has its reduced modulus.",
        extra=True,
    )
)
topic.exercise(
    Prediction(
        name="thinner-bars",
        title="The same steel in thinner bars",
        calculator=cracks_ec2.width,
        story="A detailer replaces 25 mm bars by more bars of 12 mm, with the same area in all.",
        given={"h": 500, "d": 450, "A_s": 1470, "phi": 25, "cover": 35, "M": 130},
        change="phi",
        to=12,
        watch="w_k",
        explanation="The steel stress stays the same, but thin bars have more surface to bond with. So the cracks "
        "form closer together, and each one opens less.",
    )
)
