"""The paper's tests, its printed numbers and its equations, each accounted for."""

import math
from functools import partial
from typing import Any

from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.calculators import GERMAN_RIG, drop, rig
from rcwidgets.topics.impact_endurance.fitting import BLOW_INPUTS, EnduranceLine, source_tests, with_stresses

SMALLER_CUBE = "A cube of 70 mm in place of 70.7 mm gives all six factors of table 2 as printed."
K_AGREES = ("fine", "800")
LEVEL_DIFFERS = {("fine", "800"): "Our copy reads 1.40, but 43.7 / 30.5 is 1.43. The fit uses the stress."}


@topic.table
def drop_tests() -> Any:
    tests = with_stresses(source_tests(), 1)
    return [
        {
            "Concrete": name,
            "h [mm]": h,
            "sigma_d measured [MPa]": own["sigma_d"].iloc[0],
            "sigma_d by (11) [MPa]": round(result["sigma_d"], 1),
            "K by (12)": round(own["K"].iloc[0], 3),
            "Blows counted": ", ".join(f"{count:.0f}" for count in own["blows"].dropna()) or "very many",
            "Blows by (1)": round(result["blows"]),
        }
        for (name, h), own in tests.groupby(["series", "h"], sort=False)
        for result in [drop(**own.iloc[0][list(BLOW_INPUTS)])]
    ]


def _enter(row: dict[str, str]) -> None:
    key, german = (row["series"], row["h"]), row["series"] == "coarse"
    place, case = "table 1" if german else "table 2", f"{key[0]} concrete, h = {key[1]} mm"
    measured = {"R": row["R"], "sigma_d": row["sigma_d"], "E_d": f"{float(row['E_d']) / 1000:g} GPa"}
    exact = {name: float(row[name]) for name in ("m", "h", "V")}
    factor, level = (rig.recomputed(step, **measured, **exact) for step in ("K", "level"))
    cause = "" if german or key == K_AGREES else SMALLER_CUBE
    topic.printed(place, f"Rig factor, {case}", row["K_printed"], "", factor, differs=cause)
    topic.printed(place, f"Stress level, {case}", row["level_printed"], "", level, differs=LEVEL_DIFFERS.get(key, ""))


def _fitted(index: int) -> float:
    return EnduranceLine.through(source_tests()).coefficients[index]


def _german_rig_factor() -> float:
    return float(with_stresses(source_tests(), 1).query("series == 'coarse'")["K"].mean())


for printed_row in topic.dataset("drop_tests.csv", as_text=True).drop_duplicates(["series", "h"]).to_dict("records"):
    _enter(printed_row)
topic.printed("after table 2", "k_d of all the tests", "1.71", "", partial(_fitted, 0))
topic.printed(
    "after table 2",
    "k_r of all the tests",
    "0.24",
    "",
    partial(_fitted, 1),
    within=(0.04, 'that is one standard error of the fit, and the paper says "about", from a graph.'),
)
topic.printed("after (12)", "Mean factor of the German rig", "0.64", "", _german_rig_factor)
topic.printed("after (12)", "Volume of the 150 × 300 mm cylinder", "5.3", "dm³", lambda: math.pi * 0.75**2 * 3)
topic.printed("rigs", "Weight per volume, 70.7 mm cube", "0.013", "kg/cm³", drop.recomputed("q", m=4.5, V=353.4))
topic.printed("rigs", "Weight per volume, 100 mm cube", "0.012", "kg/cm³", drop.recomputed("q", m=12.5, V=1000))
topic.printed(
    "rigs",
    "Weight per volume, cylinder",
    "0.010",
    "kg/cm³",
    drop.recomputed("q", **GERMAN_RIG),
    differs='The paper says "about", and seems to have rounded upwards.',
)

topic.equation("3", "corrected", "Our copy's exponent k_d/k_r(1 − γ) must be read as (k_d/k_r)·(1 − γ).")
topic.equation("4", "implemented", "impact-gain says when the other mix lasts longer at every level.")
topic.equation("6", "implemented", "The workbook derives the speed (7) from it.")
topic.equation("9", "implemented", "The workbook integrates it and derives (11) from it.")
