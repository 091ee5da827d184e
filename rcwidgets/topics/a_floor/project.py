"""The course project: each student's own floor, from its loads down to a pad."""

from rcwidgets.declare import Message, Project, spread
from rcwidgets.topics.a_floor import topic
from rcwidgets.topics.a_floor.by_eurocode import by_ec2
from rcwidgets.topics.a_floor.by_sp63 import by_sp63

# Every floor that can be drawn has all its answers, so no draw is thrown away.
FLOOR = {
    "L_slab": spread(3600, 3000, 4200, 100),
    "L_beam": spread(6000, 5400, 6600, 100),
    "n_slab": (4, 3, 5),
    "n_beam": (3, 4),
    "storeys": (4, 3, 5),
    "H_storey": (3600, 3300, 3900),
    "g_fin": spread(1.4, 1.0, 1.8, 0.1),
    "q_k": spread(3, 2, 4, 0.5),
    "h_slab": (170, 180),
    "h_beam": (650, 700),
    "b_beam": 300,
    "c": 450,
    "R": spread(300, 280, 360, 20),
    "d_bar_1_slab": 10,
    "d_bar_B_slab": 10,
    "d_bar_1_beam": 20,
    "d_bar_B_beam": 20,
    "d_bar_column": 20,
    "n_face_column": 3,
    "h_footing": 700,
}
SECTIONS = ("1_slab", "B_slab", "1_beam", "B_beam", "footing")
STORY = Message(
    "A one-way slab rests on beams, the beams on columns, and the columns on square pads. Walls carry the outer edges. "
    "Concrete weighs 25 kN/m³. Work the slab as a strip 1 m wide. The slab and the beams are continuous and elastic, "
    "with spans between the supports' centres and the live load on the worst spans. Span 1 is the end span, and B is "
    "the first inner support. Each member takes the greatest reaction at B of the member before it, and a beam adds "
    "its web. Every storey has this floor, and the column runs down to the base of its pad. A pad with the soil on it "
    "weighs 20 kN/m³, and its side is rounded up to 100 mm. {rules}"
)
BY_SP63 = Message("For the bending steel, take gamma_b1 = 0.9.")
BY_EC2 = Message("For the column, take the factor 8 for its curvature, and scale the creep coefficient by N_l/N.")

for key, floor, code, rules, concrete, depth, column in (
    ("sp63", by_sp63, Message("SP 63"), BY_SP63, ("B25", "B30"), "h_0", ["N_cr", "eta", "M_d"]),
    ("ec2", by_ec2, Message("Eurocode 2"), BY_EC2, ("C30/37", "C35/45"), "d", ["lam", "M_Ed"]),
):
    topic.exercise(
        Project(
            name=f"project-{key}",
            title=Message("Course project: your own floor, by {code}", code=code),
            calculator=floor,
            story=STORY.filled({"rules": rules}),
            given={"concrete": concrete, **FLOOR},
            told=[*(f"{depth}_{section}" for section in SECTIONS), "b_f_1_beam", "a_column"],
            stages={
                Message("Loads"): ["g_k", "g_d", "q_d"],
                Message("Slab"): ["M_1_slab", "M_B_slab", "A_s_req_1_slab", "A_s_req_B_slab"],
                Message("Beam"): [
                    *("g_on_beam", "q_on_beam", "g_d_beam", "q_d_beam", "M_1_beam", "M_B_beam", "V_BA_beam"),
                    *("A_s_req_1_beam", "A_s_req_B_beam"),
                ],
                Message("Column"): ["N_g", "N_q", "N", "N_l", *(f"{name}_c_column" for name in column)],
                Message("Footing"): ["A_req_footing", "B_footing", "p_footing", "M_footing", "A_s_req_footing"],
            },
            hint="Use the coefficients for equal spans. A beam carries the slab's reaction and its own web.",
        )
    )
