"""The paper's numerical experiment run again, its tests, its printed numbers and its equations."""

from functools import cache
from itertools import product
from typing import Any

import numpy as np

from rcwidgets.topics.bond_slip import cracking, stepwise, topic
from rcwidgets.topics.bond_slip.calculators import bond, tie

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
def rerun() -> Any:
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
def experiment() -> Any:
    return [
        {
            "Bars": group,
            "Cases": len(fit),
            "Median of (16) over slices": round(fit.median(), 2),
            "Least": round(fit.min(), 2),
            "Greatest": round(fit.max(), 2),
            "Within 15 % [%]": round(100 * (abs(fit - 1) <= 0.15).mean()),
        }
        for group in GROUPS
        for fit in [rerun().query("group == @group")["fit"]]
    ]


@topic.table
def refit() -> Any:
    """A least-squares power law through the ribbed cases on the rising branch, for the slices and for (16) alike."""
    rows = rerun().query("group == @GROUPS[0]")
    stress = rows["load"] * rows["steel"].str[1:].astype(float)
    factors = {"Steel stress": stress, "Bar diameter": rows["d"], "f_ctm": rows["f_ctm"], "rho": rows["rho"]}
    plan = np.column_stack([np.ones(len(rows)), *map(np.log, factors.values())])
    powers = np.linalg.lstsq(plan, np.log(rows[["l_t_steps", "l_t"]].to_numpy()))[0][1:].round(2)
    return {"l_t grows as a power of": list(factors), "by the slices": powers[:, 0], "by (16) and (17)": powers[:, 1]}


def first_two_cracks(specimen: Any) -> Any:
    """The forces in kN, one row for each of TIES random ties like the specimen."""
    case = tie(d=specimen.d, rho=specimen.rho, f_ctm=specimen.f_ctm, L=specimen.L)
    seeds = np.arange(1, TIES + 1)
    first = case.vary("N_first", pattern=seeds)["N_first"]
    return np.column_stack([first, case.vary("N_next", pattern=seeds, N=first)["N_next"]])


def profile(result: Any) -> stepwise.Profile:
    return stepwise.march(*(result.base(name) for name in f"s_0 {stepwise.ARGUMENTS}".split()))


def _at_load(load: float, **inputs: Any) -> Any:
    return bond(**inputs, N=load * bond(**inputs)["N_ult"])


def _shape_exponent() -> float:
    """The strain gap grows as x to the power (1 + alpha)/(1 − alpha)."""
    x, _, _, gap = profile(bond())
    power = np.polyfit(np.log(x[50:]), np.log(gap[50:]), 1)[0]
    return float((power - 1) / (power + 1))


def _class_factor(steel: str) -> float:
    return float(_at_load(0.5, steel=steel)["k_p_steps"] / _at_load(0.5, steel="S500")["k_p_steps"])


def _size_exponent() -> float:
    return float(np.log(_at_load(0.5, d=40)["k_p_steps"] / _at_load(0.5, d=10)["k_p_steps"]) / np.log(4))


def _force_exponent() -> float:
    return float(np.log2(_at_load(0.8)["l_t_steps"] / _at_load(0.4)["l_t_steps"]))


HALF_YIELD = "From the slices, at half the yield force."
topic.printed("after (13)", "Exponent alpha, from the shape of the strains", "0.4", "", _shape_exponent)
topic.printed(
    "(16)",
    "Power of the force in l_t",
    "0.5",
    "",
    _force_exponent,
    differs="The bond law gives exactly 3/7. The square root is a convenient stand-in.",
)
topic.printed(
    "(17)",
    "Power of the diameter in k_p",
    "-0.28",
    "",
    _size_exponent,
    differs="The bond law gives exactly −2/7; the last digit may have been cut off.",
)
topic.printed("after (17)", "k_s for S400", "1.1", "", lambda: _class_factor("S400"), note=HALF_YIELD)
topic.printed("after (17)", "k_s for S240", "1.5", "", lambda: _class_factor("S240"), note=HALF_YIELD)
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
