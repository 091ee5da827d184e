from rcwidgets.declare import Calculation, Message, Prediction, spread
from rcwidgets.topics.a_floor import topic
from rcwidgets.topics.a_floor.by_eurocode import by_ec2
from rcwidgets.topics.a_floor.by_sp63 import by_sp63

SLAB = {
    "L_slab": spread(3600, 3000, 4200, 300),
    "n_slab": (3, 4, 5),
    "h_slab": (170, 180, 190),
    "g_fin": spread(1.4, 1.0, 2.0, 0.2),
    "q_k": (3.0, 2.0, 2.5, 4.0),
}
BEAM = SLAB | {"L_beam": (6000, 5400, 6600), "n_beam": (3, 2, 4), "h_beam": (650, 700), "b_beam": 300}
COLUMN = BEAM | {"storeys": (4, 3, 5), "c": (400, 450), "R": (300, 280, 350)}

for key, floor, code in (("sp63", by_sp63, Message("SP 63")), ("ec2", by_ec2, Message("Eurocode 2"))):
    topic.exercise(
        Calculation(
            name=f"loads-{key}",
            title=Message("From the loads to the slab, by {code}", code=code),
            calculator=floor,
            story="Collect the loads on an office floor. Then find the slab's moment over its first inner support.",
            given=SLAB,
            ask=["g_k", "g_d", "q_d", "M_B_slab"],
            hint="Concrete weighs 25 kN/m³. Take a strip 1 m wide, and the coefficients for equal spans.",
        )
    )
    topic.exercise(
        Calculation(
            name=f"beam-{key}",
            title=Message("From the slab to the beam, by {code}", code=code),
            calculator=floor,
            story="The slab's reactions load the first inner beam. Find that beam's loads and its greatest moment.",
            given=BEAM,
            ask=["g_on_beam", "q_on_beam", "g_d_beam", "q_d_beam", "M_B_beam"],
            hint="A continuous slab puts more than one span's load on that beam. Add only the web's weight.",
        )
    )
    topic.exercise(
        Calculation(
            name=f"column-{key}",
            title=Message("Down the column to the soil, by {code}", code=code),
            calculator=floor,
            story="Take the load of all floors down the most loaded column, and find the area that its pad needs.",
            given=COLUMN,
            ask=["N_g", "N_q", "N", "A_req_footing"],
            hint="Use the coefficient for the reaction twice: for the slab, and again for the beam.",
        )
    )
topic.exercise(
    Prediction(
        name="fewer-beams",
        title="Do fewer beams save carbon?",
        calculator=by_sp63,
        story="The architect wants the beams further apart. Each square metre then has less beam and less column.",
        given={"L_slab": 3000},
        change="L_slab",
        to=5000,
        watch="carbon_m2",
        explanation="The slab must be thicker to span further, and it holds most of the building's concrete.",
    )
)
