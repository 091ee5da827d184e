from rcwidgets.declare import Calculation, Prediction, spread
from rcwidgets.topics.beam_bending import by_eurocode as ec2
from rcwidgets.topics.beam_bending import by_sp63 as sp63
from rcwidgets.topics.beam_bending import topic

xi, xi_R, M, M_f, alpha_m, alpha_R = sp63.beam.variables("xi xi_R M M_f alpha_m alpha_R")
M_ec2, M_lim = ec2.beam.variables("M M_lim")

topic.exercise(
    Calculation(
        name="old-floor",
        title="What can the floor beam carry? (SP 63)",
        calculator=sp63.beam,
        story="An office is to become a library. The drawings give the size of a floor beam and its bars. "
        "Find the moment that it can carry.",
        given={
            "concrete": ("B20", "B25", "B30"),
            "steel": ("A400", "A500"),
            "b": (250, 200, 300),
            "h": spread(500, 450, 700, 50),
            "a": (45, 40, 50),
            "A_s": ("3Ø22", "3Ø20", "2Ø25", "3Ø25", "2Ø28", "3Ø18"),
        },
        keep=xi < 0.9 * xi_R,
        ask=["h_0", "xi_R", "x", "M_u"],
        hint="Work in N and mm, and divide the moment by a million to get kN·m. Check that x/h_0 is below xi_R.",
    )
)
topic.exercise(
    Calculation(
        name="new-beam",
        title="Steel for a new beam (Eurocode 2)",
        calculator=ec2.beam,
        story="The architect has fixed the size of a beam. Find the tension steel that it needs, "
        "and the least steel that the code allows.",
        given={
            "concrete": ("C30/37", "C25/30", "C35/45"),
            "b": (300, 250, 350),
            "h": 550,
            "d": spread(500, 480, 510, 5),
            "M": spread(240, 140, 320, 10),
        },
        keep=M_ec2 < 0.95 * M_lim,
        ask=["f_cd", "mu", "x_req", "z", "A_s_req", "A_s_min"],
        hint="Use the design strengths for the needed steel, but f_yk for the least steel.",
    )
)
topic.exercise(
    Calculation(
        name="ribbed-floor",
        title="The rib of a floor (SP 63)",
        calculator=sp63.beam,
        story="A heavily loaded rib works with a thin slab as a T-beam. Decide whether the block stays within "
        "the flange, and find the tension steel.",
        given={
            "concrete": ("B20", "B15", "B25"),
            "steel": "A400",
            "b": (200, 250),
            "h": spread(600, 550, 700, 50),
            "a": 60,
            "h_f": (80, 60, 70),
            "b_f": spread(500, 400, 600, 50),
            "M": spread(300, 200, 440, 20),
        },
        keep=(M > 1.1 * M_f) & (alpha_m < 0.9 * alpha_R),
        ask=["M_f", "alpha_m", "xi_req", "A_s_req"],
        hint="If M exceeds M_f, take the moment of the two overhangs away from M. The web carries the rest.",
    )
)
topic.exercise(
    Calculation(
        name="shallow-beam",
        title="A beam that may not be deeper (Eurocode 2)",
        calculator=ec2.beam,
        story="Ducts run under a beam, so its depth cannot grow, and the concrete alone cannot carry the "
        "compression. Find the steel at both faces.",
        given={
            "concrete": ("C25/30", "C20/25", "C30/37"),
            "b": (300, 350, 400),
            "h": 500,
            "d": (430, 425, 435, 440),
            "d_2": (50, 45, 55),
            "M": spread(350, 280, 480, 10),
        },
        keep=(M_ec2 > 1.2 * M_lim) & (M_ec2 < 1.5 * M_lim),
        ask=["x_lim", "M_lim", "A_sc_req", "A_s_req"],
        hint="Hold the neutral axis at its limit. A pair of forces in the top and bottom bars carries the rest of M.",
    )
)
topic.exercise(
    Calculation(
        name="lintel",
        title="Is the lintel strong enough? (Eurocode 2)",
        calculator=ec2.beam,
        story="A precast lintel is in stock. Check it for the moment over a new opening.",
        given={
            "concrete": ("C25/30", "C30/37", "C35/45"),
            "b": (200, 250),
            "h": 400,
            "d": (355, 350, 360),
            "A_s": ("3Ø16", "2Ø16", "2Ø20", "3Ø14", "2Ø18"),
            "M": spread(75, 55, 95, 5),
        },
        ask=["f_yd", "x", "M_Rd", "utilisation"],
        hint="Balance the block against the yielding bars. The utilisation is the moment over the resistance.",
    )
)
topic.exercise(
    Calculation(
        name="gallery-beam",
        title="Steel for the beam of a gallery (SP 63)",
        calculator=sp63.beam,
        story="The size of a beam under a gallery is fixed. Show that it needs no compression bars, and find its "
        "tension steel and the least steel that the code allows.",
        given={
            "concrete": ("B25", "B20", "B30"),
            "steel": ("A500", "A400"),
            "b": (300, 250, 350),
            "h": spread(550, 450, 650, 50),
            "a": (50, 45, 55),
            "M": spread(200, 120, 300, 10),
        },
        keep=(alpha_m > 0.1) & (alpha_m < 0.9 * alpha_R),
        ask=["alpha_R", "alpha_m", "xi_req", "A_s_req", "A_s_min"],
        hint="Work in N and mm. While alpha_m is below alpha_R, the concrete carries all the compression.",
        extra=True,
    )
)
topic.exercise(
    Prediction(
        name="stronger-concrete",
        title="Will stronger concrete help?",
        calculator=sp63.beam,
        story="A beam is a little too weak, and the contractor offers concrete that is about 50 % stronger.",
        given={"b": 300, "h": 600, "a": 50, "A_s": "2Ø16", "R_b": 17, "M": 95},
        change="R_b",
        to=25,
        watch="M_u",
        explanation="The pull of the bars is unchanged. The block gets thinner, but it was thin already, "
        "so the lever arm hardly grows. More steel or more depth would help.",
    )
)
