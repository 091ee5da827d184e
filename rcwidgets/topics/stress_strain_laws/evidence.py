"""The thesis's prism test, its printed numbers and its equations, each accounted for."""

from functools import partial
from typing import Any

import numpy as np

from rcwidgets.mechanics.concrete_curves import CURVES, PEAK_STRAIN
from rcwidgets.topics.stress_strain_laws import topic
from rcwidgets.topics.stress_strain_laws.calculators import concrete
from rcwidgets.topics.stress_strain_laws.fitting import GAUGE_LENGTH, coefficients_text

PRISM_AREA, EXPECTED_LOAD = 100 * 100, 250
TOO_FAR = {
    "Bulfinger": "A power law has no peak, and here it is 5.6 % above the strength.",
    "exponential-1": "With p = 1.25·10⁶ the exponential is 1, which leaves Bulfinger's law.",
    "exponential-2": "The printed k and n give a peak of 22.9 MPa, at a strain of 0.00185.",
}


@topic.table
def eight_laws() -> Any:
    return {
        "No.": [curve.number for curve in CURVES.values()],
        "Law": list(CURVES),
        "Coefficients of table 4.1": [coefficients_text(curve, 7) for curve in CURVES.values()],
        "σ at 0.002 [MPa]": concrete(law=list(CURVES), eps=PEAK_STRAIN)["sigma"],
        "E_tan at 0.00001 [GPa]": concrete(law=list(CURVES), eps=1e-5).value("E_tan", "GPa"),
    }


def _quotient(place: str, what: str, printed: str, unit: str, over: float, under: float, **notes: Any) -> None:
    topic.printed(place, what, printed, unit, partial(np.divide, over, under), **notes)


for _row in topic.dataset("prism.csv").itertuples():
    _at = f"at {_row.F} kN"
    _quotient("table 3.1", f"Strain {_at}", f"{_row.eps:.5f}", "", _row.delta, GAUGE_LENGTH)
    _quotient("table 3.1", f"Stress {_at}", f"{_row.sigma:g}", "MPa", 1000 * _row.F, PRISM_AREA)
    _quotient("table 3.1", f"Secant modulus {_at}", f"{_row.E_b:.1f}", "MPa", _row.sigma, _row.delta / GAUGE_LENGTH)
    _slip = "Our copy reads 30 between 50 and 70." if _row.F == 150 else ""
    _quotient("table 3.1", f"Load share {_at}", f"{_row.share}", "%", 100 * _row.F, EXPECTED_LOAD, differs=_slip)
_quotient(
    "section 3.1",
    "Initial modulus of the prism",
    "28571.4",
    "MPa",
    7.5,
    0.042 / GAUGE_LENGTH,
    note="From the reading of 0.042 mm; the rounded strain printed beside it, 0.00026, would give 28,846.",
)
_quotient("section 3.1", "Longest gauge base, two thirds of the height", "266.7", "mm", 2 * 400, 3)
_quotient("section 3.1", "Strength of the prism", "27.47", "MPa", 274_700, PRISM_AREA)
for _name in CURVES:
    topic.printed(
        "section 4.2",
        f"Stress at a strain of 0.002, {_name} law",
        "25",
        "MPa",
        concrete.recomputed("sigma", law=_name, eps=PEAK_STRAIN),
        within=(0.05, "the thesis claims that much for every law."),
        note="Its test curve is lost; we take the 25 MPa at 0.002 of its plate's material to be a point of it.",
        differs=TOO_FAR.get(_name, ""),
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
