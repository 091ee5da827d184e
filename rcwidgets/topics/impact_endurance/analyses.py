"""The endurance line (1) fitted to drop tests: the paper's, or the user's."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from rcwidgets.declare import Axis, Chart, Column, Findings, Floats, InputError, Message, Picture, Result
from rcwidgets.mechanics.statistics import LineFit, fit_line
from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.calculators import drop
from rcwidgets.topics.impact_endurance.figures import LEVEL, draw_tests
from rcwidgets.topics.impact_endurance.rig import rig
from rcwidgets.topics.impact_endurance.shared import BLOW_INPUTS, LEAST_LIKELY_K, LIKELY_K_D

if TYPE_CHECKING:
    import pandas as pd

BLOWS = Axis("Blows to failure N", log=True, limits=(1, None))
COLUMNS = [
    Column("series", "name of the concrete (optional)", kind="text", required=False, blank=True, default="tests"),
    Column("m", "drop weight", "kg", above=0),
    Column("h", "drop height", "mm", above=0),
    Column("V", "specimen volume", "cm³", above=0),
    Column("E_d", "dynamic modulus", "MPa", above=0),
    Column("R", "static prism strength", "MPa", above=0),
    Column("sigma_d", "measured stress (empty: from K)", "MPa", required=False, blank=True, above=0),
    Column("blows", "blows counted", aliases=("N",), blank=True, at_least=1),
    Column(
        "broke",
        "no for a run-out",
        choices={"yes": ("y", "да", "1", "true"), "no": ("n", "нет", "0", "false")},
        required=False,
        blank=True,
        default="yes",
    ),
]


@cache
def source_tests() -> pd.DataFrame:
    tests = topic.dataset("drop_tests.csv")
    return tests.assign(level=tests["sigma_d"] / tests["R"])


@dataclass(frozen=True)
class EnduranceLine:
    """`scatter_in` is 'level' for the level regressed on lg N, as (1) is written, or 'blows' for the reverse."""

    fit: LineFit
    scatter_in: str

    @classmethod
    def through(cls, tests: pd.DataFrame, scatter_in: str = "level") -> EnduranceLine:
        broken = tests[tests["broke"] == "yes"]
        level, lg_N = broken["level"].to_numpy(), np.log10(broken["blows"].to_numpy(dtype=float))
        if len(broken) < 3:
            raise InputError(
                Message("At least 3 broken specimens are needed for a line and its scatter; got {n}.", n=len(broken))
            )
        if np.ptp(level) < 1e-9:
            raise InputError("Every specimen broke at one stress level, which gives no slope. Add another height.")
        if np.ptp(lg_N) == 0:
            raise InputError("Every specimen took the same number of blows, so there is no line to fit.")
        fit = fit_line(lg_N, level) if scatter_in == "level" else fit_line(level, lg_N)
        if fit.slope >= 0 or fit.r_squared < 1e-9:
            raise InputError(
                "In these tests harder blows do not shorten the life, so no endurance line describes them."
            )
        return cls(fit, scatter_in)

    @property
    def coefficients(self) -> tuple[float, float]:
        """k_d and k_r."""
        a, b = self.fit.intercept, self.fit.slope
        return (a, -b) if self.scatter_in == "level" else (-a / b, -1 / b)

    @property
    def errors(self) -> Floats:
        """Standard errors of k_d and k_r; to first order when the regression is reversed."""
        a, b = self.fit.intercept, self.fit.slope
        slopes = np.eye(2) if self.scatter_in == "level" else np.array([[-1 / b, a / b**2], [0, 1 / b**2]])
        return np.sqrt(np.diag(slopes @ self.fit.covariance @ slopes.T))

    def draw(self, chart: Chart, lg_N: Floats, confidence: float) -> None:
        k_d, k_r = self.coefficients
        level = k_d - k_r * lg_N
        for band, label, opacity, hatch in (
            (self.fit.prediction_band, "range of a single test", 0.12, ""),
            (self.fit.confidence_band, "uncertainty of the line", 0.6, "///"),
        ):
            style: dict[str, Any] = {"colour": "grey", "opacity": opacity, "hatch": hatch, "edge": "white", "series": 0}
            if self.scatter_in == "level":
                chart.band(10**lg_N, *band(lg_N, confidence), label, **style)
            else:
                low, high = np.clip(band(level, confidence), -1, lg_N.max() + 1)
                chart.polygon(10 ** np.r_[low, high[::-1]], np.r_[level, level[::-1]], label, **style)
        chart.line(10**lg_N, level, "fitted line", colour="ink", series=0)


def with_stresses(tests: pd.DataFrame, K: float) -> pd.DataFrame:
    """Adds the rig factor where the stress was measured, the stress (11) where it was not, and the level."""
    lossless = drop(**{name: tests[name].to_numpy() for name in BLOW_INPUTS}, K=1)["sigma_d"]
    measured = tests["sigma_d"].astype(float)
    for row in tests.index[measured > lossless]:
        try:
            rig(**{name: tests.at[row, name] for name in (*BLOW_INPUTS, "sigma_d")})
        except InputError as error:
            raise InputError(Message("Row {row}: {error} Check the units.", row=row, error=error.message)) from None
    stress = measured.where(measured.notna(), K * lossless)
    return tests.assign(K=measured / lossless, sigma_d=stress, level=stress / tests["R"])


def _row(name: str, line: EnduranceLine) -> dict[str, object]:
    (k_d, k_r), (k_d_error, k_r_error) = line.coefficients, line.errors.round(4)
    return {
        "Concrete": name,
        "Broken": line.fit.n,
        "k_d": k_d,
        "Standard error of k_d": k_d_error,
        "k_r": k_r,
        "Standard error of k_r": k_r_error,
        "R²": line.fit.r_squared,
    }


def _lines_by_series(tests: pd.DataFrame, scatter_in: str) -> tuple[list[dict[str, object]], list[tuple[str, str]]]:
    rows = []
    notices: list[tuple[str, str]] = []
    for name, own in tests.groupby("series", sort=False) if tests["series"].nunique() > 1 else ():
        try:
            rows.append(_row(name, EnduranceLine.through(own, scatter_in)))
        except InputError as error:
            notices.append(
                ("info", Message("'{name}' has no line of its own. {error}", name=name, error=error.message))
            )
    return rows, notices


analysis = topic.analysis("drop-tests", "The endurance line from drop tests", COLUMNS, source_tests)
analysis.input("K", "Assumed rig factor", 0.64, slider=(0.4, 1, 0.01), at_most=1)
analysis.input("confidence", "Confidence of the bands", 95, "%", slider=(50, 99, 1), at_most=99.9, symbol="P")
analysis.choice("scatter", "Fit the errors in the", ("level", "blows"))


@analysis.method
def fit_tests(table: pd.DataFrame, options: Result) -> Findings:
    for row in table.index[(table["broke"] == "yes") & table["blows"].isna()]:
        raise InputError(
            Message("Row {row} has no count of blows. If the specimen did not break, write no under 'broke'.", row=row)
        )
    tests = with_stresses(table, options["K"])
    line = EnduranceLine.through(tests, options["scatter"])
    (k_d, k_r), confidence = line.coefficients, options.base("confidence")
    picture = Picture("Drop tests and the endurance line fitted to those that ended in failure.", height=360)
    chart = picture.chart("", BLOWS, LEVEL)
    line.draw(chart, np.linspace(0, np.log10(tests["blows"].max()) + 0.8, 40), confidence)
    draw_tests(chart, tests)

    found = Message(
        "The {n} broken specimens give sigma_d / R = {k_d:.3f} − {k_r:.3f} lg N.", n=line.fit.n, k_d=k_d, k_r=k_r
    )
    notices: list[tuple[str, str]] = [("info", found)]
    if line.fit.intervals(confidence)[1][1] >= 0:
        notices.append(("warning", "The scatter is so large that the slope could be zero. Test more specimens."))
    if line.fit.r_squared > 1 - 1e-9:
        notices.append(("warning", "The points lie exactly on a line, so the bands say nothing about real scatter."))
    if not LIKELY_K_D[0] <= k_d <= LIKELY_K_D[1]:
        notices.append(("warning", "This k_d is far from the paper's 1.71. Check the units of the columns."))
    if (tests["K"] < LEAST_LIKELY_K).any():
        notices.append(("warning", "Some measured stresses are very low for their blows. Check the units."))
    if run_outs := len(tests) - line.fit.n:
        notices.append(
            ("info", Message("Unbroken specimens (run-outs), shown but kept out of the fit: {n}.", n=run_outs))
        )
    values = {"k_d": k_d, "k_r": k_r, "r_squared": line.fit.r_squared}
    if tests["K"].notna().any():
        factors = tests.drop_duplicates([*BLOW_INPUTS, "sigma_d"])["K"]
        values["K"] = float(factors.mean())
        text = Message(
            "The measured stresses give a mean rig factor of {mean:.3f}, from {least:.3f} to {most:.3f}.",
            mean=factors.mean(),
            least=factors.min(),
            most=factors.max(),
        )
        notices.append(("info", text))
    if unmeasured := tests["K"].isna().sum():
        notices.append(
            (
                "info",
                Message("Stresses calculated from the drop height with K = {K:g}: {n}.", K=options["K"], n=unmeasured),
            )
        )
    rows, remarks = _lines_by_series(tests, options["scatter"])
    return Findings(picture, notices + remarks, {"Endurance lines": [_row(Message("all"), line), *rows]}, values)
