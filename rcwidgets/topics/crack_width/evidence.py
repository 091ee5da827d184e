"""The paper's tests, its printed numbers and its equations, each accounted for."""

from typing import Any

from rcwidgets.topics.crack_width import topic
from rcwidgets.topics.crack_width.calculators import tie

CYLINDER_DIAMETER = 200
LEFT_OUT = {
    "Bruggeling; Rizkalla and Hwang": "Only the factor 1.5 is printed, with no formula for the mean width.",
    "Noakowski; Janky; Kármán": "The coefficient k is not given.",
    "Architectural Institute of Japan; Model Code 1978": "The coefficients k_1 and k_2 (and ζ) are not given.",
    "Ferry-Borges; Holmberg": "A constant (7.5; 30) is a stress whose unit is not stated.",
    "Broms and Lutz": "The effective cover t_e is not defined.",
    "CEB 1960; Kaar and Hognestad; Gergely and Lutz; ACI 224.2R; Sygula; Suri and Dilger; Nawy; Scholz": (
        "The coefficient K is not given, and in most of them it carries units."
    ),
    "BS 8110": "Our copy's brackets subtract a length from a ratio, and the formula needs a neutral axis.",
    "Jaccoud and Farra": "It needs a measured elongation.",
    "Toutanji and Saafi; Ouyang and Shah": "Symbols are undefined or garbled in our copy.",
}


@topic.table
def cracking_tests() -> Any:
    tests = topic.dataset("specimens.csv")
    N_cr = tie(d=tests["d"], rho=tests["rho"], f_ctm=tests["f_ctm"])["N_cr"]
    return tests.assign(**{"N_cr by (5) [kN]": N_cr, "first crack / calculated": tests["N_first"] / N_cr})


@topic.table
def formulas_left_out() -> Any:
    return {"Formula of table 1": list(LEFT_OUT), "Why it cannot be used": list(LEFT_OUT.values())}


def _steel_ratio(d: float) -> float:
    return tie(d=d)["A_s"] / (tie(d=CYLINDER_DIAMETER)["A_s"] - tie(d=d)["A_s"])


def _integration_factor() -> float:
    """Twice the area under (12) less (13) over a whole transfer length, over eps_sII times l_t."""
    import numpy as np

    from rcwidgets.topics.crack_width.calculators import strains

    s = np.linspace(0, tie()["l_t"], 2001)
    along = strains(s=s)
    return float(2 * np.trapezoid((along["eps_s"] - along["eps_ct"]) / along["eps_sII"], s) / s[-1])


topic.printed("fig. 10", "Steel ratio of the Ø20 specimen", "0.01", "", lambda: _steel_ratio(20))
topic.printed(
    "fig. 11",
    "Steel ratio of the Ø25 specimen",
    "0.015",
    "",
    lambda: _steel_ratio(25),
    differs="The digits may have been cut off, or the gauge grooves in the bar taken out of its area.",
)
topic.printed("after (15)", "Short-term factor k_t, from integrating (8)", "0.6", "", _integration_factor)
topic.not_recomputable(
    "fig. 12", "Measured and calculated crack widths", "", "mm", "The figure is lost, and E_cm is never printed."
)

topic.equation(
    "4",
    "corrected",
    "Our copy reads σ_s where the bar diameter belongs. Eurocode 2 uses its published spacing, not the draft's 2c.",
)
topic.equation("6", "implemented", "The bounds on a block's length govern the cracking tie of workbook 13.")
topic.equation("7", "implemented", "The criterion for the next crack governs the cracking tie of workbook 13.")
topic.equation("8", "implemented", "Integrated in the workbook's derivation of (15).")
topic.equation("9", "implemented", "The stepwise solution of workbook 13.")
topic.equation("10", "implemented", "The stepwise solution of workbook 13.")
