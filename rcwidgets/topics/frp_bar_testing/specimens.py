"""The buckling tests of appendix В: which are sound, how long each bar really was, and what its row should read."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.declare import Floats, Recomputed, Result
from rcwidgets.topics.frp_bar_testing import topic
from rcwidgets.topics.frp_bar_testing.calculators import bar

if TYPE_CHECKING:
    import pandas as pd

MISPRINTED = (1, 66)  # maker B's specimens whose force or approach contradicts the rest of the row
PI_ERROR = np.pi / 3.14 - 1
# The most times that π enters each result of a row.
POWERS_OF_PI = {"delta": 0, "f": 1, "sigma": 2, "eps": 1, "E_edge": 3, "F_e": 3}


def sound_specimens() -> pd.DataFrame:
    tests = topic.dataset("buckling.csv")
    tests["series"] = [f"{row.maker} Ø{row.d:g} {row.state}" for row in tests.itertuples()]
    return tests[~((tests["maker"] == "B") & tests["no"].isin(MISPRINTED))]


def worked_out(tests: pd.DataFrame) -> Result:
    return bar(d=tests["d"], L=tests["L"], Delta=tests["Delta"], F=tests["F"])


def only(steps: str, **inputs: ArrayLike) -> Result:
    """These steps of the buckling test, without the cost of solving the elastica."""
    return Result.of(bar, inputs, steps.split())


def cut_lengths(tests: pd.DataFrame) -> Floats:
    """The tables print nominal lengths. With π = 3.14, a row's sag and radius fix the length that was really used."""
    f, rho = (tests[name].to_numpy() / (1 + PI_ERROR) for name in ("f", "rho"))
    L, Delta = tests["L"].to_numpy(), tests["Delta"].to_numpy()
    for _ in range(12):  # f·rho goes nearly with L², and f / rho with Delta / L
        found = only("f rho", L=L, Delta=Delta)
        sags, radii = f / found["f"], rho / found["rho"]
        L, Delta = L * np.sqrt(sags * radii), Delta * np.sqrt(sags * radii) * sags / radii
    return L


@cache
def _columns() -> dict[str, tuple[Floats, Floats]]:
    """For each result, its value in every row, and how far π = 3.14 and the last digits of Δ and F can move it."""
    tests = topic.dataset("buckling.csv")
    given = {name: tests[name].to_numpy() for name in ("d", "Delta", "F")} | {"L": cut_lengths(tests)}

    def results(**changes: Floats) -> dict[str, Floats]:
        found = only(" ".join(POWERS_OF_PI) + " E", **given | changes)
        values = {step: found[step] for step in POWERS_OF_PI}
        # The tables' Euler force is (2.10) at their own modulus.
        return values | {"eps": found.base("eps"), "F_e": found["F_e"] * tests["E"].to_numpy() / found["E"]}

    # Δ is rounded to 0.01 mm. F is given to 0.01 kN, and in many rows cut off there.
    central, *moved = results(), results(Delta=given["Delta"] + 0.005), results(F=given["F"] + 0.01)
    return {
        step: (value, POWERS_OF_PI[step] * PI_ERROR * value + sum(abs(other[step] - value) for other in moved))
        for step, value in central.items()
    }


class Cell(Recomputed):
    """One result of one row, for the ledger. All the rows are evaluated together."""

    def __init__(self, step: str, row: int) -> None:
        super().__init__(bar, step)
        self.row = row

    def with_allowance(self, unit: str) -> tuple[float, float]:
        values, allowances = _columns()[self.step]
        return float(values[self.row]), float(allowances[self.row])
