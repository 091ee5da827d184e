"""Published worked examples, and the two codes beside the section solver."""

import numpy as np

from rcwidgets.declare import Floats, Given, Listed, Message, Picture, Unit, as_message, calculator_named
from rcwidgets.topics.beam_bending import by_eurocode, by_sp63, topic
from rcwidgets.topics.beam_bending.figures import MOMENT, STEEL

KRAKOVSKY = "Krakovsky's manual, example IV.Б.4.1, as quoted"
JRC = "JRC worked examples (2014), 3.2.1, as quoted"
AS_QUOTED = (0.005, "the book rounds its intermediate values.")


def by_three_methods(areas: Floats) -> dict[str, Floats]:
    """One beam, 300 by 600 mm. Both concretes have a cube strength of 30 MPa."""
    beam: dict[str, Given] = {"b": 300, "h": 600, "A_s": areas}
    solver = calculator_named("section-capacity")
    return {
        "SP 63, B30 and A500": by_sp63.beam(**beam, a=50, concrete="B30", steel="A500")["M_u"],
        "Eurocode 2, C25/30 and B500": by_eurocode.beam(**beam, d=550, concrete="C25/30", steel="B500")["M_Rd"],
        "section solver, B30 and A500": solver(**beam, a=50, A_sc=0, N=0, R_b=17, R_s=435)["M_u"],
    }


@topic.figure
def two_codes() -> Picture:
    picture = Picture("The strength of one beam by both codes and by the section solver, as steel is added.")
    chart = picture.chart("", STEEL, MOMENT)
    areas = np.linspace(100, 5000, 99)
    for label, moments in by_three_methods(areas).items():
        chart.line(areas, moments, label)
    return picture


@topic.table
def three_methods() -> dict[str, Floats]:
    areas = np.array([500.0, 1500, 2500, 3500, 5000])
    moments = by_three_methods(areas)
    return {"Tension steel [mm²]": areas} | {
        Message("{method} [kN·m]", method=as_message(label)): values.round() for label, values in moments.items()
    }


@topic.table
def published_examples() -> list[dict[str, object]]:
    return [
        {
            "Example": row["place"].removesuffix(", as quoted"),
            "Result": Listed([as_message(row["what"]), Unit(row["unit"])]),
            "Book": row["printed"],
            "Calculator": round(row["recomputed"] or 0, 1),
        }
        for row in topic.ledger()
    ]


def _krakovsky(step: str) -> float:
    return float(by_sp63.beam(b=300, h=600, a=40, concrete="B15", gamma_b1=0.9, R_s=350, A_s="2Ø25+1Ø18")[step])


topic.printed(KRAKOVSKY, "Depth of the block", "189", "mm", lambda: _krakovsky("x"))
topic.printed(
    KRAKOVSKY,
    "Moment of resistance",
    "201.9",
    "kN·m",
    lambda: _krakovsky("M_u"),
    within=(0.005, "the book's figure follows from x rounded to 189 mm."),
)
topic.printed(
    "Manual to SP 52-101-2003, example 6, as quoted",
    "Moment of resistance with too much tension steel",
    "606.2",
    "kN·m",
    lambda: by_sp63.beam(b=300, h=700, a=70, a_c=30, A_s="6Ø32", A_sc="3Ø12", R_b=11.5, R_s=355)["M_u"],
    within=AS_QUOTED,
)
topic.printed(
    JRC,
    "Steel at the support",
    "947",
    "mm²",
    by_eurocode.beam.recomputed("A_s_req", f_ck=25, b=250, h=400, d=372, M="132.9"),
)
topic.printed(
    JRC,
    "Steel in the span of the T-beam",
    "556",
    "mm²",
    by_eurocode.beam.recomputed("A_s_req", f_ck=25, b=250, h=400, d=372, b_f=2611, h_f=180, M="89.3"),
)
