"""The paper's tests, its printed numbers and its equations, each accounted for."""

import math
from functools import partial

from rcwidgets.declare import Listed
from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.analyses import EnduranceLine, source_tests, with_stresses
from rcwidgets.topics.impact_endurance.calculators import drop
from rcwidgets.topics.impact_endurance.rig import rig
from rcwidgets.topics.impact_endurance.shared import BLOW_INPUTS

SMALLER_CUBE = "A cube of 70 mm in place of 70.7 mm gives all six factors of table 2 as printed."
K_AGREES = LEVEL_DIFFERS = ("fine", "800")


@topic.table
def drop_tests() -> list[dict[str, object]]:
    tests = with_stresses(source_tests(), 1)
    return [
        {
            "Concrete": name,
            "Drop height [mm]": h,
            "Measured stress [MPa]": own["sigma_d"].iloc[0],
            "Calculated stress [MPa]": round(result["sigma_d"], 1),
            "Rig factor K": round(own["K"].iloc[0], 3),
            "Blows counted": Listed(map(round, own["blows"].dropna())) or "very many",
            "Blows calculated": round(result["blows"]),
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
    enter_factor = partial(topic.printed, place, f"Rig factor, {case}", row["K_printed"], "", factor)
    if german or key == K_AGREES:
        enter_factor(finding="The rig factors of the cylinders, and one of the cubes")
    else:
        enter_factor(differs=SMALLER_CUBE, cause="rounding", finding="Five rig factors of the cubes are 0.01 too low")
    enter_level = partial(topic.printed, place, f"Stress level, {case}", row["level_printed"], "", level)
    if key == LEVEL_DIFFERS:
        enter_level(differs="Our copy reads 1.40, but 43.7 / 30.5 is 1.43.", cause="unknown")
    else:
        enter_level(finding="The stress levels")


def _fitted(index: int) -> float:
    return EnduranceLine.through(source_tests()).coefficients[index]


def _german_rig_factor() -> float:
    return float(with_stresses(source_tests(), 1).query("series == 'coarse'")["K"].mean())


for printed_row in topic.dataset("drop_tests.csv", as_text=True).drop_duplicates(["series", "h"]).to_dict("records"):
    _enter(printed_row)
topic.printed("after table 2", "k_d of all the tests", "1.71", "", partial(_fitted, 0), about=True)
topic.printed("after table 2", "k_r of all the tests", "0.24", "", partial(_fitted, 1), about=True)
topic.printed("after (12)", "Mean factor of the German rig", "0.64", "", _german_rig_factor, about=True)
topic.printed("after (12)", "Volume of the 150 × 300 mm cylinder", "5.3", "dm³", lambda: math.pi * 0.75**2 * 3)
for shape, figure, m, V in (
    ("70.7 mm cube", "0.013", 4.5, 353.4),
    ("100 mm cube", "0.012", 12.5, 1000),
    ("cylinder", "0.010", 50, 5300),
):
    topic.printed(
        "rigs",
        f"Weight per volume, {shape}",
        figure,
        "kg/cm³",
        drop.recomputed("q", m=m, V=V),
        about=True,
        finding="The drop weight per volume of specimen",
    )

topic.equation("3", "corrected", "Our copy's exponent k_d/k_r(1 − γ) must be read as (k_d/k_r)·(1 − γ).")
topic.equation("4", "implemented", "impact-gain says when the other mix lasts longer at every level.")
topic.equation("6", "implemented", "The workbook derives the speed (7) from it.")
topic.equation("9", "implemented", "The workbook integrates it and derives (11) from it.")
