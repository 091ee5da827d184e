"""The paper's numerical experiment run again, its tests, its printed numbers and its equations."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, partial
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Array, Result
from rcwidgets.topics.bond_slip import cracking, topic
from rcwidgets.topics.bond_slip.calculators import bond
from rcwidgets.topics.bond_slip.cracking_tie import tie

if TYPE_CHECKING:
    import pandas as pd

# The paper prints the ends of these ranges only; the points between them and the loads are ours.
GRID = {
    "f_ctm": (1.3, 1.7, 2.1, 2.5, 2.9),
    "d": (10, 16, 25, 32, 40),
    "rho": (0.0025, 0.01, 0.02, 0.04),
    "steel": ("S240", "S400", "S500"),
    "surface": ("ribbed", "plain"),
    "load": (0.25, 0.5, 0.75, 1.0),
}
GROUPS = ("ribbed, bond still rising", "ribbed, past peak bond", "plain")
TIES = 200


@cache
def rerun() -> pd.DataFrame:
    """One row for each case of the grid. `load` is a share of the yield force."""
    import pandas as pd

    cases = pd.DataFrame(list(product(*GRID.values())), columns=list(GRID))
    inputs = {name: np.array(cases[name].tolist()) for name in GRID if name != "load"}
    plan = bond().vary("N_ult", "f_ck", **inputs)
    E_cm = 22000 * ((plan["f_ck"] + 8) / 10) ** 0.3  # EN 1992-1-1:2004, table 3.1
    found = bond(**inputs, E_cm=E_cm, N=cases["load"].to_numpy() * plan["N_ult"])
    group = np.where(inputs["surface"] == "plain", GROUPS[2], np.where(found["u"] <= 1, GROUPS[0], GROUPS[1]))
    return cases.assign(group=group, **{name: found[name] for name in ("l_t", "l_t_steps", "fit")})


@topic.table
def experiment() -> list[dict[str, object]]:
    return [
        {
            "Bars": group,
            "Cases": len(fit),
            "Fitted length over slices: median": round(fit.median(), 2),
            "Least": round(fit.min(), 2),
            "Greatest": round(fit.max(), 2),
            "Cases within 15 % [%]": round(100 * (abs(fit - 1) <= 0.15).mean()),
        }
        for group in GROUPS
        for fit in [rerun().query("group == @group")["fit"]]
    ]


@topic.table
def refit() -> dict[str, object]:
    """A least-squares power law through the ribbed cases on the rising branch, for the slices and for (16) alike."""
    rows = rerun().query("group == @GROUPS[0]")
    stress = rows["load"] * rows["steel"].str[1:].astype(float)
    factors = {
        "Steel stress": stress,
        "Bar diameter": rows["d"],
        "Tensile strength": rows["f_ctm"],
        "Steel ratio": rows["rho"],
    }
    plan = np.column_stack([np.ones(len(rows)), *map(np.log, factors.values())])
    powers = np.linalg.lstsq(plan, np.log(rows[["l_t_steps", "l_t"]].to_numpy()))[0][1:].round(2)
    return {
        "The transfer length grows as a power of": list(factors),
        "by the slices": powers[:, 0],
        "by the fitted formula": powers[:, 1],
    }


def first_two_cracks(specimen: Mapping[str, float]) -> Array:
    """The forces in kN, one row for each of TIES random ties like the specimen."""
    case = tie(**{name: specimen[name] for name in ("d", "rho", "f_ctm", "L")})
    seeds = np.arange(1, TIES + 1)
    first = case.vary("N_first", pattern=seeds)["N_first"]
    return np.column_stack([first, case.vary("N_next", pattern=seeds, N=first)["N_next"]])


def _at_load(load: float, **inputs: float | str) -> Result:
    return bond(**inputs, N=load * bond(**inputs)["N_ult"])


def _class_factor(steel: str) -> float:
    return float(_at_load(0.5, steel=steel)["k_p_steps"] / _at_load(0.5, steel="S500")["k_p_steps"])


def _size_exponent() -> float:
    return float(np.log(_at_load(0.5, d=40)["k_p_steps"] / _at_load(0.5, d=10)["k_p_steps"]) / np.log(4))


def _force_exponent() -> float:
    return float(np.log2(_at_load(0.8)["l_t_steps"] / _at_load(0.4)["l_t_steps"]))


for _place, _what, _printed, _power in (
    ("(16)", "Power of the force in l_t", "0.5", _force_exponent),
    ("(17)", "Power of the diameter in k_p", "-0.28", _size_exponent),
):
    topic.printed(
        _place,
        _what,
        _printed,
        "",
        _power,
        differs="Ours are exact while bond is rising, 3/7 and −2/7. The paper's are a fit over all its cases.",
        cause="ours",
        finding="Powers of the force in the transfer length, and of the diameter in k_p",
    )
for _steel, _printed in (("S400", "1.1"), ("S240", "1.5")):
    topic.printed(
        "after (17)",
        f"k_s for {_steel}",
        _printed,
        "",
        partial(_class_factor, _steel),
        finding="Factors for the steel class",
        note="From the slices, at any equal share of the yield force while bond is rising.",
    )
topic.not_recomputable(
    "after (17)",
    "k_v for plain bars",
    "1.65",
    "",
    "The paper does not print its bond law for plain bars, and its figure of the law is lost.",
)
topic.not_recomputable(
    "(17)",
    "The coefficients 1.32, 0.1, 0.8 and 1.17",
    "",
    "",
    "The points of the experiment, its E_cm and its compressive strengths are not printed.",
)

topic.equation("6", "implemented", "A result, not an input: with even concrete at N_cr, every block obeys it.")
topic.equation(
    "9", "implemented", "Holds on every slice; we fix a slice's slip, not its length, and need no iteration."
)
topic.equation("10", "implemented", "Holds on every slice, as (9) does.")
topic.equation(
    "12", "implemented", "Drawn beside the slices in the panel; the derivation shows that its power is exact."
)
topic.equation("13", "implemented", f"The concrete's stress in the cracking tie, with alpha = {cracking.ALPHA}.")
topic.equation("14", "implemented", "The shares of the force in the drawn strains (12).")
topic.equation("15", "implemented", "In workbook 12. The cracking tie applies it to each half block, with k_t = 0.6.")
