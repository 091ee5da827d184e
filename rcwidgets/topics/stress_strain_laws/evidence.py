"""The thesis's prism test, its printed numbers and its equations, each accounted for."""

from functools import partial
from operator import truediv

from rcwidgets.mechanics.concrete_curves import CURVES, PEAK_STRAIN
from rcwidgets.topics.stress_strain_laws import topic
from rcwidgets.topics.stress_strain_laws.calculators import concrete
from rcwidgets.topics.stress_strain_laws.fitting import GAUGE_LENGTH, coefficients_text

PRISM_AREA, EXPECTED_LOAD = 100 * 100, 250


@topic.table
def eight_laws() -> dict[str, object]:
    return {
        "Law": list(CURVES),
        "Coefficients": [coefficients_text(curve, 7) for curve in CURVES.values()],
        "Stress at a strain of 0.002 [MPa]": concrete(law=list(CURVES), eps=PEAK_STRAIN)["sigma"],
        "Slope near the start [GPa]": concrete(law=list(CURVES), eps=1e-5).value("E_tan", "GPa"),
    }


for _row in topic.dataset("prism.csv").itertuples():
    for _what, _printed, _unit, _over, _under in (
        ("Strain", f"{_row.eps:.5f}", "", _row.delta, GAUGE_LENGTH),
        ("Stress", f"{_row.sigma:g}", "MPa", 1000 * _row.F, PRISM_AREA),
        ("Secant modulus", f"{_row.E_b:.1f}", "MPa", _row.sigma, _row.delta / GAUGE_LENGTH),
        ("Load share", f"{_row.share}", "%", 100 * _row.F, EXPECTED_LOAD),
    ):
        _misread = (_what, _row.F) == ("Load share", 150)
        topic.printed(
            "table 3.1",
            f"{_what} at {_row.F} kN",
            _printed,
            _unit,
            partial(truediv, _over, _under),
            differs="Our copy reads 30 between 50 and 70." if _misread else "",
            cause="copy" if _misread else None,
            finding=f"{_what} in the prism test",
        )
topic.printed(
    "section 3.1",
    "Initial modulus of the prism",
    "28571.4",
    "MPa",
    lambda: 7.5 / (0.042 / GAUGE_LENGTH),
    note="From the reading of 0.042 mm, not from the rounded strain printed beside it.",
)
topic.printed("section 3.1", "Strength of the prism", "27.47", "MPa", lambda: 274_700 / PRISM_AREA)
for _name in ("Bulfinger", "exponential-1", "exponential-2"):
    topic.printed(
        "section 4.2",
        f"Stress at a strain of 0.002, {_name} law",
        "25",
        "MPa",
        concrete.recomputed("sigma", law=_name, eps=PEAK_STRAIN),
        within=(0.05, "the thesis claims that much for every law."),
        differs="The test curve is lost. That it passes through 25 MPa at a strain of 0.002 is our assumption.",
        cause="ours",
        finding="Three laws miss 25 MPa at a strain of 0.002 by more than 5 %",
    )
topic.not_recomputable(
    "section 4.2", "Largest error of the eight laws", "5", "%", "The test curve was in a figure that our copy lacks."
)
for _what, _printed in (("Weibull shape α", "2.4"), ("Weibull rate β", "6.3")):
    topic.not_recomputable("fig. 4.10", _what, _printed, "", "The counts of failures were in a lost figure.")
topic.not_recomputable("table 4.1", "Coefficients of the eight laws", "", "", "Their curve was in a lost figure.")

topic.equation(
    "table 4.1",
    "corrected",
    "Law 2.1 needs a minus sign in its exponent to fall. Law 1.4 has no real value beyond ε_R and is kept level there.",
)
topic.equation("4.1", "corrected", "Integrated in the workbook. The rate defined under it needs a minus: λ = −P′/P.")
topic.equation("4.2", "implemented", "In its strain form (4.4), whose constant β takes in the energy term.")
topic.equation("4.3", "left out", "It turns counts of failures into a rate, and the counts were in a lost figure.")
topic.equation("4.5", "implemented", "Its integral runs over ε/ε_bu, as the workbook shows.")
