"""Published worked examples, and the two codes side by side."""

import numpy as np

from rcwidgets.declare import Axis, Floats, Listed, Message, Picture, Unit, as_message
from rcwidgets.topics.columns import biaxial, by_eurocode, by_phi, by_sp63, topic
from rcwidgets.topics.columns.figures import LENGTH

PHI = "Manual to SP 63.13330.2018, example 26, as quoted"
WALL = "Manual to SP 63, example 1, as quoted"
JRC = "JRC worked examples (2014), 3.2.2.4, as quoted"
KRAKOVSKY = "Krakovsky's manual, IV.Г.2.1 and IV.Г.2.2, as quoted"
AS_QUOTED = (0.005, "the book rounds its intermediate values.")


def by_both_codes(lengths: Floats) -> dict[str, Floats]:
    """The design moment of one column, 400 by 400 mm. Both concretes have a cube strength of 30 MPa."""
    sp63 = by_sp63.column(concrete="B30", N=1200, M=120).vary(l_0=lengths)
    eurocode = by_eurocode.column(concrete="C25/30", N=1200, M_02=120).vary(l_0=lengths)
    return {"SP 63, B30": sp63["M_d"], "Eurocode 2, C25/30": eurocode["M_Ed"]}


@topic.figure
def two_codes() -> Picture:
    picture = Picture("The design moment of one column by both codes, against its length.", width=620)
    chart = picture.chart("400 × 400 mm, N = 1200 kN, end moments 120 kN·m", LENGTH, Axis("Design moment", "kN·m"))
    lengths = np.linspace(1000, 10500, 191)
    for label, moments in by_both_codes(lengths).items():
        chart.line(lengths, moments, label)
    return picture


@topic.table
def published_examples() -> list[dict[str, object]]:
    return [
        {
            "Example": row["place"].removesuffix(", as quoted"),
            "Result": Listed(filter(None, (as_message(row["what"]), Unit(row["unit"])))),
            "Book": row["printed"],
            "Calculator": float(f"{row['recomputed']:.4g}"),
        }
        for row in topic.ledger()
        if row["recomputed"] is not None
    ]


@topic.table
def circular_column() -> dict[str, object]:
    """The book's column, with its ring of bars turned to the weakest place."""
    turns = np.radians(np.arange(0, 31, 5))
    turned = biaxial.KRAKOVSKY | {"M_x": 140 * np.cos(turns), "M_y": 140 * np.sin(turns), "d": np.array([[25], [22]])}
    result = biaxial.column(**turned)
    passes, fails = Message("passes"), Message("fails")
    return {
        "Bars": ["6Ø25", "6Ø22"],
        "Design moment [kN·m]": result["M_d"][:, 0].round(1),
        "Least ultimate moment [kN·m]": result["M_u"].min(axis=1).round(1),
        "Greatest ultimate moment [kN·m]": result["M_u"].max(axis=1).round(1),
        "Calculator": [passes if used <= 1 else fails for used in result["utilisation"].max(axis=1)],
        "Book": [passes, fails],
    }


for what, printed, unit, step in (
    ("Buckling factor, whole load", "0.875", "", "phi_sh"),
    ("Steel for the whole load", "571.3", "mm²", "A_sh"),
    ("Buckling factor, long-term load", "0.83", "", "phi_lt"),
    ("Steel for the long-term load", "875", "mm²", "A_lt"),
):
    ours = by_phi.column.recomputed(step, **by_phi.EXAMPLE_26)
    topic.printed(PHI, what, printed, unit, ours, within=AS_QUOTED if step == "A_sh" else None)

# The book rounds the factor for creep, 1 + 650/700, to 1.93.
_WALL = by_sp63.WALL | {"phi_l": 1.93}
topic.printed(WALL, "Growth of the moment", "1.797", "", by_sp63.column.recomputed("eta", **_WALL))
topic.printed(WALL, "Capacity of the plain wall", "872.6", "kN", by_sp63.column.recomputed("N_u", **_WALL))

_JRC = by_eurocode.JRC | {"A": 0.7, "B": 1.1, "C": 0.7}
topic.printed(JRC, "Effective length", "3.1", "m", lambda: by_eurocode.column(**_JRC)["l_0"] / 1000)
for what, printed, step in (
    ("Relative axial force", "0.88", "n"),
    ("Limit of slenderness", "11.5", "lambda_lim"),
    ("Factor for the axial force", "0.62", "K_r"),
):
    topic.printed(JRC, what, printed, "", by_eurocode.column.recomputed(step, **_JRC))
topic.printed(
    JRC,
    "Slenderness",
    "22.5",
    "",
    by_eurocode.column.recomputed("lam", **_JRC),
    differs="The book's own length of 3.1 m gives 21.5 for a side of 500 mm.",
    cause="unknown",
)
topic.not_recomputable(
    JRC,
    "Deflection at failure",
    "14",
    "mm",
    "The creep ratio and the effective depth are not quoted. With usual values we get about half of it.",
)
