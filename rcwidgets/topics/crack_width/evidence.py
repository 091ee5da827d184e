"""The paper's tests, its printed numbers and its equations, each accounted for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rcwidgets.topics.crack_width import topic
from rcwidgets.topics.crack_width.calculators import tie

if TYPE_CHECKING:
    import pandas as pd

CYLINDER_DIAMETER = 200
LEFT_OUT = {
    "Bruggeling; Rizkalla and Hwang": "Only the factor 1.5 is printed, with no formula for the mean width.",
    "Noakowski; Janky; Kármán": "The coefficient k is not given, nor is σ_ct,1 defined in the last two.",
    "Architectural Institute of Japan; Model Code 1978": "The coefficients k_1 and k_2 (and ζ) are not given.",
    "Ferry-Borges": "Its 7.5 is a stress of unstated unit. Taken as MPa, it makes the default tie's width negative.",
    "Holmberg": "Its 30 is a stress of unstated unit, and its own crack spacing s_rm is not given.",
    "Broms and Lutz": "The effective cover t_e is not defined.",
    "CEB 1960; Kaar and Hognestad; Gergely and Lutz; ACI 224.2R; Sygula; Suri and Dilger; Nawy; Scholz": (
        "The coefficient K is not given, and in most of them it carries units."
    ),
    "BS 8110": "Our copy subtracts a length from a ratio. With (h − x) in brackets, a tie would get 3·a_crc·ε_sm.",
    "Jaccoud and Farra": "It needs a measured elongation and the number of cracks.",
    "Toutanji and Saafi; Ouyang and Shah": "Symbols are undefined or garbled in our copy.",
}


@topic.table
def cracking_tests() -> dict[str, object]:
    tests = topic.dataset("specimens.csv")
    # The printed ratios have one or two digits, and would give the Ø25 cylinder 6 % more concrete than it has.
    N_cr = tie(d=tests["d"], rho=_steel_ratio(tests["d"]), f_ctm=tests["f_ctm"])["N_cr"]
    return {
        "Bar diameter [mm]": tests["d"],
        "tensile strength [MPa]": tests["f_ctm"],
        "first crack seen [kN]": tests["N_first"],
        "second crack seen [kN]": tests["N_second"],
        "calculated cracking force [kN]": N_cr,
        "first crack / calculated": (tests["N_first"] / N_cr).round(2),
    }


@topic.table
def formulas_left_out() -> dict[str, object]:
    return {"Formula of table 1": list(LEFT_OUT), "Why it cannot be used": list(LEFT_OUT.values())}


def _steel_ratio(d: pd.Series | float) -> pd.Series | float:
    return d**2 / (CYLINDER_DIAMETER**2 - d**2)


def _integration_factor() -> float:
    """Twice the area under (12) less (13) over a whole transfer length, over eps_sII times l_t."""
    import numpy as np

    from rcwidgets.topics.crack_width.strains import strains

    s = np.linspace(0, tie()["l_t"], 2001)
    along = strains(s=s)
    return float(2 * np.trapezoid((along["eps_s"] - along["eps_ct"]) / along["eps_sII"], s) / s[-1])


topic.printed("fig. 10", "Steel ratio of the Ø20 specimen", "0.01", "", lambda: float(_steel_ratio(20)))
topic.printed(
    "fig. 11",
    "Steel ratio of the Ø25 specimen",
    "0.015",
    "",
    lambda: float(_steel_ratio(25)),
    differs="We take the whole bar. The grooves for its gauges, whose size is lost, would lower the ratio.",
    cause="ours",
)
topic.printed("after (15)", "Short-term factor k_t, from integrating (8)", "0.6", "", _integration_factor)
topic.not_recomputable(
    "fig. 7", "Area of the Ø20 bar lost to its grooves, 6 to 7 %", "", "%", "The grooves' sizes were in the figure."
)
topic.not_recomputable(
    "fig. 12", "Measured and calculated crack widths", "", "mm", "The figure is lost, and E_cm is never printed."
)

topic.equation("1", "implemented", "The paper does not print β; 1.7 is the European prestandard's value.")
topic.equation("2", "implemented", "The paper prints β_1 and β_2 only for ribbed bars under short-term load.")
topic.equation("3", "implemented", "The paper does not print this k_t; the values are those of EN 1992-1-1:2004.")
topic.equation(
    "4",
    "corrected",
    "Our copy reads σ_s where the bar diameter belongs. Eurocode 2 uses its published spacing, not the draft's 2c.",
)
topic.equation("6", "implemented", "The cracking tie of workbook 13 arrives at these bounds on a block's length.")
topic.equation("7", "implemented", "The criterion for the next crack governs the cracking tie of workbook 13.")
topic.equation("8", "implemented", "Integrated in the workbook's derivation of (15).")
topic.equation("9", "implemented", "The stepwise solution of workbook 13.")
topic.equation("10", "implemented", "The stepwise solution of workbook 13.")
topic.equation(
    "19",
    "implemented",
    "As printed. It follows from (15) only with the exponent 10/3 rounded to 3 and √(1 + ρ·α_E) dropped.",
)
