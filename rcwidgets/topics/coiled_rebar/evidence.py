"""The paper's tables and its printed numbers, each accounted for. It has no numbered equations."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Amount, Cause, Floats, Message, Recomputed
from rcwidgets.topics.coiled_rebar import topic
from rcwidgets.topics.coiled_rebar.acceptance import PROPERTIES
from rcwidgets.topics.coiled_rebar.calculators import batch, swap

if TYPE_CHECKING:
    import pandas as pd

Difference = tuple[Cause, str, str]  # with the finding and the note
OVERSIZE = 4.5  # % by which the 7 mm bar's design area exceeds its nominal area
PI: Difference = ("rounding", "The table takes π as 3.14", "With π = 3.14 we get the printed values.")
MEAN_AREA: Difference = (
    "unknown",
    "Mean area above the nominal",
    "The mean areas of table 3 do not give the figures in the text.",
)
DIFFERENCES: dict[str, Difference] = {
    "Area of Ø5.5 A500C": PI,
    "Area of Ø10 A400": PI,
    "Steel saved, Ø6 by Ø5.5": PI,
    "Steel saved, Ø10 by Ø9": ("unknown", "", "Our copy reads 20, but the areas in the same row give 19."),
    "Characteristic delta_5, Ø5.5": ("unknown", "", "Our copy reads 26.5, which is above the mean of 24.6."),
    "Mean area above nominal, Ø5.5": MEAN_AREA,
    "Mean area above nominal, Ø7": MEAN_AREA,
}
PROPERTY_NAMES = {"area": "area"} | {name: item.meaning for name, item in PROPERTIES.items()}


@topic.table
def replacements() -> dict[str, Floats]:
    rows = topic.dataset("replacements.csv").dropna()
    result = swap(d_1=rows["d_1"], d_2=rows["d_2"], excess=np.where(rows["d_2"] == 7, OVERSIZE, 0))
    return {
        "A400 bar [mm]": result["d_1"],
        "A500C bar [mm]": result["d_2"],
        "Extra area [%]": result["excess"],
        "A400 yields at [kN]": result["P_e1"].round(2),
        "A500C yields at [kN]": result["P_e2"].round(2),
        "A400 breaks at [kN]": result["P_m1"].round(2),
        "A500C breaks at [kN]": result["P_m2"].round(2),
        "Steel saved [%]": result["saving"].round(1),
    }


@topic.table
def tolerance_factors() -> list[dict[str, object]]:
    """At 90 % confidence."""
    counts = (3, 5, 10, 15, 20, 30, 60, 1000)
    return [
        {
            "Share that must be stronger": Amount(p, "%"),
            **{Message("n = {n}", n=n): batch(n=n, p=p)["k"] for n in counts},
        }
        for p in (95, 90)
    ]


@topic.table
def trial_batches() -> pd.DataFrame:
    tests = topic.dataset("trial_batches.csv")
    tests = tests.assign(property=tests["property"].map(PROPERTY_NAMES)).drop(columns=["V", "X_k"])
    return tests.rename(columns={"X": "mean X", "S": "standard deviation S", "n": "specimens n"})


def _enter(
    place: str, what: str, printed: str, unit: str, recompute: Recomputed | Callable[[], float], column: str = ""
) -> None:
    cause, finding, note = DIFFERENCES.get(what, (None, column, ""))
    topic.printed(place, what, printed, unit, recompute, differs=note, cause=cause, finding=finding)


def _enter_replacement(row: dict[str, str]) -> None:
    # The table's forces and savings follow from its rounded areas, so those are the printed inputs.
    equivalent = {f"d_{i}": math.sqrt(4 * float(row[f"A_{i}"]) / math.pi) for i in "12" if row[f"A_{i}"]}
    for i, steel in (("1", "A400"), ("2", "A500C")):
        if not (d := row[f"d_{i}"]):
            continue
        nominal = swap.recomputed(f"A_{i}", **{f"d_{i}": float(d)})
        area = swap.recomputed("A_req", **equivalent) if d == "7" else nominal
        _enter("table 2", f"Area of Ø{d} {steel}", row[f"A_{i}"], "mm²", area, "The areas of the bars")
        for step, force in ((f"P_e{i}", "Yield"), (f"P_m{i}", "Breaking")):
            recompute = swap.recomputed(step, **equivalent)
            _enter("table 2", f"{force} force of Ø{d} {steel}", row[step], "kN", recompute, f"{force} forces")
    if row["saving"]:
        what = f"Steel saved, Ø{row['d_1']} by Ø{row['d_2']}"
        _enter("table 2", what, row["saving"], "%", swap.recomputed("saving", **equivalent), "The steel saved")


def _above_nominal(area: float, d: float) -> float:
    return 100 * (area / swap(d_2=d)["A_2"] - 1)


def _elongation_limit(row: dict[str, str]) -> float:
    """The limit is in the unit of the mean, whatever that is."""
    return batch(X=row["X"], S=row["S"], n=row["n"], p=90)["X_k"]


def _enter_statistics(row: dict[str, str]) -> None:
    name, d, sample = row["property"], row["d"], {"X": row["X"], "S": row["S"], "n": int(row["n"])}
    variation = batch.recomputed("V", **sample)
    _enter(
        "table 3",
        f"Coefficient of variation of {name}, Ø{d}",
        row["V"],
        "%",
        variation,
        "The coefficients of variation",
    )
    if name == "area":
        above = partial(_above_nominal, float(row["X"]), float(d))
        _enter("after table 3", f"Mean area above nominal, Ø{d}", {"5.5": "1.9", "7": "2.3"}[d], "%", above)
    else:
        strength = PROPERTIES[name].unit == "MPa"
        limit = batch.recomputed("X_k", **sample) if strength else partial(_elongation_limit, row)
        _enter("table 4", f"Characteristic {name}, Ø{d}", row["X_k"], row["unit"], limit, "The characteristic values")


for printed_row in topic.dataset("replacements.csv", as_text=True).to_dict("records"):
    _enter_replacement(printed_row)
_enter("after table 2", "Oversize that Ø7 needs", "4.5", "%", lambda: _above_nominal(swap(d_1=8)["A_req"], 7))
_enter("after table 2", "Least saving", "16", "%", lambda: replacements()["Steel saved [%]"].min(), "The steel saved")
_enter(
    "after table 2", "Greatest saving", "20", "%", lambda: replacements()["Steel saved [%]"].max(), "The steel saved"
)
for printed_row in topic.dataset("trial_batches.csv", as_text=True).to_dict("records"):
    _enter_statistics(printed_row)
for quantity, figure, missing in (
    ("Mean saving on non-structural bars", "16", "The mix of sizes is not given; single sizes save 16 to 23 %."),
    ("Rib area above the required", "40", "The ribs' dimensions are not printed."),
    ("Carbon equivalent, Ø5.5", "0.406", "The steel's composition is not printed."),
    ("Carbon equivalent, Ø7", "0.425", "The steel's composition is not printed."),
):
    topic.not_recomputable("text", quantity, figure, "%", missing)
