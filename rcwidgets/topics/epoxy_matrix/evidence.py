"""The thesis's nine tests and its printed numbers, each accounted for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rcwidgets.declare import Cause
from rcwidgets.mechanics.statistics import adequacy
from rcwidgets.topics.epoxy_matrix import topic
from rcwidgets.topics.epoxy_matrix.calculators import MISFIT_DOF, PRINTED_VARIANCE, RUNS, TERMS, mix

if TYPE_CHECKING:
    import pandas as pd

COEFFICIENTS = ("54.15", "229.11", "3.125", "39.3", "208.17", "7.67")
FITTED = ("541.52", "4.705", "456.75", "77.10", "64.95", "58.70", "491.43", "33.21", "54.15")
FITTED_IN_THE_SUM = ("541.525", "4.705", "456.675", "77.055", "64.945", "58.695", "491.43", "33.21", "54.15")
ROUNDING = 6 * 0.005  # MPa, from six coefficients printed to two decimals
THESIS_DOF = 6
SLIPS: dict[str, tuple[Cause, str]] = {
    "456.75": ("unknown", "The sum for the misfit, further on, has the right 456.675."),
    "77.10": ("rounding", "It fits a rounded 77.1; the sum for the misfit has 77.055."),
}
UNTRACED = "The variance of the misfit, and Fisher's ratio from it"


@topic.table
def nine_mixes() -> pd.DataFrame:
    runs = topic.dataset("plan.csv")
    fitted = mix(hardener=runs["hardener"], filler=runs["filler"])["y"]
    table = runs.assign(**{"fitted [MPa]": fitted.round(2), "residual [MPa]": (runs["E"] - fitted).round(2)})
    return table.rename(columns={"run": "mix", "E": "measured modulus [MPa]"})


def _thesis_variance() -> float:
    return float(mix()["V_ad"] * MISFIT_DOF / THESIS_DOF)


for term, printed in zip(TERMS, COEFFICIENTS, strict=True):
    topic.printed(
        "after (2.13)", f"Coefficient {term}", printed, "MPa", mix.recomputed(term), finding="The six coefficients"
    )
for place, column in (("table 2.6", FITTED), ("sum for the misfit", FITTED_IN_THE_SUM)):
    for run, ((x_1, x_2, _), printed) in enumerate(zip(RUNS, column, strict=True), 1):
        at_run = mix.recomputed("y", hardener=15 + 5 * x_1, filler=20 + 10 * x_2)
        within = (float(f"{ROUNDING / float(printed):.2g}"), "the thesis uses its rounded coefficients.")
        what = f"Fitted modulus of mix {run}"
        cause, why = SLIPS.get(printed, (None, ""))
        finding = "" if cause else "The fitted moduli"
        topic.printed(place, what, printed, "MPa", at_run, within=within, differs=why, cause=cause, finding=finding)

PLACE = "adequacy test"
topic.not_recomputable(PLACE, "Variance within one mix", "35110.79", "MPa²", "The single specimens are not printed.")
topic.printed(PLACE, "Degrees of freedom of the scatter", "9", "", mix.recomputed("f_E", n=2))
topic.printed(
    PLACE,
    "Degrees of freedom of the misfit",
    "6",
    "",
    lambda: mix()["n"] * mix()["SS"] / mix()["V_ad"],
    differs="It is written out as 9 − 2 − 1, which holds for a plane. This surface has six coefficients.",
    cause="source",
)
topic.printed(
    PLACE,
    "Variance of the misfit, over 6",
    "54276.92",
    "MPa²",
    _thesis_variance,
    differs="The nine terms printed beside it give our value. The surface is adequate either way.",
    cause="unknown",
    finding=UNTRACED,
)
topic.printed(
    PLACE,
    "Fisher's ratio",
    "1.55",
    "",
    mix.recomputed("F", S_y=PRINTED_VARIANCE**0.5),
    differs="It carries on from 54276.92. Ours has three degrees of freedom; the verdict is the same.",
    cause="unknown",
    finding=UNTRACED,
)
topic.printed(
    PLACE,
    "Critical ratio for 6 and 9",
    "3.37",
    "",
    lambda: adequacy(_thesis_variance(), THESIS_DOF, PRINTED_VARIANCE, 9).critical,
    note="For 3 and 9 degrees of freedom it is 3.86.",
)
topic.not_recomputable(
    "fig. 2.15", "Surface of the tensile strength", "", "MPa", "The strengths were in a lost figure."
)
topic.not_recomputable("fig. 2.16", "Highest working temperature", "87", "°C", "It was read from a lost figure.")
