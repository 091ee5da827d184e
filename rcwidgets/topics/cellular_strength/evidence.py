"""The cubes of tables 1 and 6 and the slabs of table 2, worked through the calculators."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rcwidgets.declare import Message, labelled
from rcwidgets.mechanics.statistics import least_squares
from rcwidgets.parts.cellular import BENDING_OVER_CUBE, KGF, KGF_CM2, member_strength, scatter_table, slab_section
from rcwidgets.topics.cellular_strength import topic
from rcwidgets.topics.cellular_strength.calculators import slab

if TYPE_CHECKING:
    import pandas as pd

TOP_BAR_STRESS = 3500  # kgf/cm²: the lower end of what section 6 reports at failure
DOUBTFUL_STEEL = ["SP-3", "GKP-2-2"]
HIGH_STRENGTH_SERIES = 7


def _inputs(tests: pd.DataFrame) -> dict[str, pd.Series]:
    steel = {"R_s": tests["R_s"] * KGF_CM2, "R_sc": np.minimum(tests["R_s"], TOP_BAR_STRESS) * KGF_CM2}
    return {"R": tests["R"], **slab_section(tests), **steel}


def slab_tests(k_u: float = BENDING_OVER_CUBE) -> pd.DataFrame:
    """The slabs that were broken and whose sizes and materials are all known; loads in kPa."""
    tests = topic.dataset("slabs.csv").merge(topic.dataset("materials.csv").drop(columns="series"), on="member")
    tests = tests.assign(R=member_strength(tests)).dropna(subset=["R", "b", "h_0", "A_s", "q_test"])
    result = slab(**_inputs(tests), k_u=k_u)
    measured = tests["q_test"] * KGF
    return tests.assign(
        measured=measured,
        calculated=result["q_u"],
        ratio=measured / result["q_u"],
        crushes=result.branch_key("x") == "crushing",
        in_bending=tests["failure"].isin(["yield", "crushing"]),
    )


@topic.table
def bending_tests() -> dict[str, pd.Series]:
    """The slabs that failed in bending, as `cellular-bending` reads them."""
    tests = slab_tests().query("in_bending")
    inputs = {labelled(name, slab.inputs[name].unit): values for name, values in _inputs(tests).items()}
    return {**inputs, "q_test [kPa]": tests["measured"]}


def moist_cubes() -> pd.DataFrame:
    """Table 6 as water content by mass and strength kept. Batches that weigh less moist than dry are left out."""
    batches = topic.dataset("moisture.csv")
    water, kept = 100 * (batches["gamma_moist"] / batches["gamma"] - 1), batches["R_moist"] / batches["R"]
    return batches.assign(water=water, kept=kept)[water > 0]


@topic.table
def materials() -> pd.DataFrame:
    return topic.dataset("materials.csv")


@topic.table
def density_fit() -> list[dict[str, object]]:
    members = topic.dataset("materials.csv")
    rows: list[dict[str, object]] = []
    for kind, printed in (("cast", "100 (plant), 140 (laboratory)"), ("sawn", "85")):
        # Members cast from one batch share their cubes, which must count once.
        tests = members[[f"gamma_{kind}", f"R_{kind}"]].dropna().drop_duplicates().to_numpy()
        fit = least_squares((tests[:, :1] / 1000) ** 2, tests[:, 1])
        low, high = (limit[0] for limit in fit.intervals())
        found = {
            "fitted coefficient": round(fit.coefficients[0]),
            "95 % interval": Message("{low:.0f} to {high:.0f}", low=low, high=high),
        }
        scatter = {"scatter about the curve [MPa]": round(fit.residual_std * KGF_CM2, 1)}
        rows.append({"Cubes": kind, "sets": fit.n, "the book's coefficient": printed, **found, **scatter})
    return rows


@topic.table
def strength_ratios() -> list[dict[str, object]]:
    members, batches = topic.dataset("materials.csv"), topic.dataset("moisture.csv")
    ordinary = batches[batches["series"] != HIGH_STRENGTH_SERIES]
    ratios = {
        "sawn cube over cast cube": members["R_sawn"] / members["R_cast"],
        "moist cube over dry cube": moist_cubes()["kept"],
        "moist prism over dry cube": ordinary["R_pr"] / ordinary["R"],
    }
    return scatter_table("Ratio of strengths", ratios)


@topic.table
def slabs() -> dict[str, object]:
    tests = slab_tests()
    return {
        "Slab": tests["member"],
        "failure seen": tests["failure"],
        "failure predicted": np.where(tests["crushes"], "crushing", "yield"),
        "measured [kPa]": tests["measured"].round(1),
        "ours [kPa]": tests["calculated"].round(1),
        "the authors' [kPa]": (tests["q_book"] * KGF).round(1),
        "measured / ours": tests["ratio"].round(2),
    }


@topic.table
def agreement() -> list[dict[str, object]]:
    tests = slab_tests().query("in_bending")
    groups: dict[str, Any] = {
        "all bending failures": tests["ratio"],
        "slabs whose bars yielded": tests.query("failure == 'yield'")["ratio"],
        "slabs whose concrete crushed": tests.query("failure == 'crushing'")["ratio"],
        "all but the two with doubtful steel": tests["ratio"][~tests["member"].isin(DOUBTFUL_STEEL)],
        "the authors' own calculation": tests["q_test"] / tests["q_book"],
        **{
            Message("all, with R_u = {k_u} R", k_u=k_u): slab_tests(k_u=k_u).query("in_bending")["ratio"]
            for k_u in (0.55, 0.85)
        },
    }
    return scatter_table("Measured over calculated failure load", groups)


@topic.table
def failure_modes() -> list[dict[str, object]]:
    return [
        {"Failure seen": seen, "yield predicted": (~part).sum(), "crushing predicted": part.sum()}
        for seen, part in slab_tests().query("in_bending").groupby("failure")["crushes"]
    ]
