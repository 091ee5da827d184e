"""A step set against tests: test over model, its statistics, and its trend with each input."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.declared import Declared
from rcwidgets.core.messages import Amount, Heading, Listed, Message, Plural, as_message
from rcwidgets.core.variables import Check, Step
from rcwidgets.mechanics.model_error import ModelError, rank_correlation
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.findings import Notice

RATIO = Heading("test / model")
ENOUGH_FOR_A_FRACTILE = 20
CLEAR_TREND = 0.3  # rank correlation
MOST_TRENDS, MOST_POINTS = 11, 1500


def is_an_effect(model: Declared, step: Step) -> bool:
    """Whether a model that gives too little is unsafe, as for a crack width. For a strength it is the other way."""
    if isinstance(step, Check) or any(check.demand is step for check in model.checks):
        return True
    if any(check.resistance is step for check in model.checks):
        return False
    return units.dimension(step.unit) in map(units.dimension, ("mm", "1/m", "mm²"))


@dataclass(frozen=True)
class Factor:
    """Something that differs between the tests. Words stand at the places of the axis's ticks."""

    name: str
    axis: Axis
    values: Array


class Comparison:
    """`tested` and `computed` are in the step's declared unit, and NaN in a row that has none."""

    def __init__(self, step: Step, tested: Array, computed: Array, effect: bool) -> None:
        self.step, self.tested, self.computed, self.effect = step, tested, computed, effect
        with np.errstate(all="ignore"):
            ratios = tested / computed
        self.usable: Mask = np.isfinite(ratios) & (ratios > 0)
        self.ratios = np.where(self.usable, ratios, np.nan)

    @cached_property
    def error(self) -> ModelError:
        return ModelError.of(self.ratios[self.usable], self.effect)

    @property
    def summary(self) -> dict[str, Any]:
        return self.error._asdict() | {"left_out": int(np.count_nonzero(~self.usable))}

    def reasons(self, impossible: Mask) -> list[tuple[Message, Mask]]:
        """Why the rows that are not `impossible` have no ratio."""
        absent = np.isnan(self.computed) & ~impossible
        untested = np.isnan(self.tested) & ~impossible & ~absent
        why = as_message(self.step.when[1]) if self.step.when else Message("it has no value")
        found = [
            (Message("{name} does not apply: {reason}.", name=self.step.name, reason=why), absent),
            (Message("The cell of the test is empty."), untested),
            (
                Message("The test or the model is zero, or they differ in sign."),
                ~self.usable & ~impossible & ~absent & ~untested,
            ),
        ]
        return [(text, rows) for text, rows in found if rows.any()]

    def notices(self, factors: list[Factor]) -> list[Notice]:
        error, name = self.error, self.step.name
        if error.mean is None or error.unsafe is None:
            return [
                ("bad", Message("No row has both a test and a value of {name}, so nothing is compared.", name=name))
            ]
        if error.cov is None:
            return [("info", Message("In the one test, test / model is {mean:.3f}.", mean=error.mean))]
        said = Message("In {count} tests of {name}, test / model has a mean of {mean:.3f} and a scatter of {cov}.")
        side = Message(
            "The test exceeds the model in {share} of them: the unsafe side for an effect such as a crack width. "
            "The 95 % fractile is {fractile:.3f}."
            if self.effect
            else "The model exceeds the test in {share} of them: the unsafe side for a strength. "
            "The 5 % fractile is {fractile:.3f}."
        )
        fractile = error.fractile_95 if self.effect else error.fractile_5
        notices: list[Notice] = [
            ("info", said.filled({"count": error.count, "name": name, "mean": error.mean, "cov": _percent(error.cov)})),
            ("info", side.filled({"share": _percent(error.unsafe), "fractile": fractile})),
        ]
        if error.count < ENOUGH_FOR_A_FRACTILE:
            few = Message("With fewer than {n} tests, the fractile is only a rough guide.", n=ENOUGH_FOR_A_FRACTILE)
            notices.append(("warning", few))
        # Chance alone gives a rank correlation of about 1/√n, so three times that is asked for.
        least = max(CLEAR_TREND, 3 / np.sqrt(error.count))
        for factor, trend in sorted(self._trends(factors), key=lambda each: -abs(each[1]))[:3]:
            if abs(trend) >= least:
                drift = Message(
                    "Test / model rises with {name} (rank correlation {trend:.2f})."
                    if trend > 0
                    else "Test / model falls as {name} rises (rank correlation {trend:.2f})."
                )
                notices.append(("info", drift.filled({"name": factor.name, "trend": trend})))
        return notices

    def left_out(self, reasons: Mapping[str, int]) -> list[Notice]:
        if not reasons:
            return []
        count = int(np.count_nonzero(~self.usable))
        whole = Plural("{n} of {total} rows is left out.", "{n} of {total} rows are left out.", count)
        each = (Plural("{n} row: {why}", "{n} rows: {why}", n, why=why) for why, n in reasons.items())
        return [("bad", Listed([whole.filled({"total": len(self.ratios)}), *each], between=" "))]

    def _trends(self, factors: list[Factor]) -> list[tuple[Factor, float]]:
        numbers = (factor for factor in factors if not factor.axis.ticks)
        trends = ((factor, rank_correlation(factor.values, self.ratios)) for factor in numbers)
        return [(factor, trend) for factor, trend in trends if np.isfinite(trend)]

    def tables(self, factors: list[Factor]) -> dict[str, Any]:
        if not self.error.count:
            return {}
        trends = [
            {Heading("input"): factor.name, Heading("rank correlation"): round(trend, 2)}
            for factor, trend in self._trends(factors)
        ]
        tables: dict[str, Any] = {Heading("Test over model"): [statistics_row(self.error, self.effect)]}
        return tables | ({Heading("The trend of test / model with each input"): trends} if trends else {})

    def picture(self, factors: list[Factor]) -> Picture | None:
        rows = np.flatnonzero(self.usable)
        if not rows.size:
            return None
        rows = rows[:: -(-len(rows) // MOST_POINTS)]
        factors = [factor for factor in factors if len(np.unique(factor.values[rows])) > 1][:MOST_TRENDS]
        said = Message("Tests of {step} against the model, and their ratio against each input.", step=self.step.written)
        picture = Picture(said, 340, 900 if factors else 460)
        self._parity(picture, rows)
        # Rows of at most three charts, as even as they can be.
        starts = [row[0] for row in np.array_split(np.arange(len(factors) + 1), len(factors) // 3 + 1)]
        for place, factor in enumerate(factors, start=1):
            if place in starts:
                picture.new_row(260)
            known = rows[np.isfinite(factor.values[rows])]
            chart = picture.chart("", factor.axis, Axis(RATIO))
            chart.hline(1, colour="ink", dashes="-", weight=1)
            chart.points(factor.values[known], self.ratios[known], hollow=True, size=4, series=0)
            if not factor.axis.ticks and len(known) >= ENOUGH_FOR_A_FRACTILE:
                groups = np.array_split(known[np.argsort(factor.values[known], kind="stable")], 4)
                x, y = np.transpose([(np.median(factor.values[own]), np.median(self.ratios[own])) for own in groups])
                chart.line(x, y, colour="tension", dashes="-", weight=2.2)
                if factor is factors[0]:
                    chart.line([], [], Message("median of each quarter"), colour="tension", dashes="-", weight=2.2)
        return picture

    def _parity(self, picture: Picture, rows: Any) -> None:
        both = np.r_[self.computed[rows], self.tested[rows]]
        wide = bool(both.min() > 0 and both.max() > 20 * both.min())
        ends = np.array([both.min() / 1.2, both.max() * 1.2] if wide else [min(both.min(), 0), max(both.max(), 0)]) * (
            1 if wide else 1.05
        )
        model, test = (
            Axis.of(self.step, label=label.filled({"step": self.step.written}), log=wide, limits=(ends[0], ends[1]))
            for label in (Message("Model {step}"), Message("Test {step}"))
        )
        chart = picture.chart("", model, test)
        chart.line(ends, ends, Message("test = model"), colour="ink", dashes="-", weight=1)
        chart.points(self.computed[rows], self.tested[rows], hollow=True, size=4, series=0)


def statistics_row(error: ModelError, effect: bool = False) -> dict[str, Any]:
    """For a table of one model or of several."""

    def figure(value: float | None, scale: float = 1, digits: int = 3) -> float | None:
        return None if value is None else round(scale * value, digits)

    fractile = {Heading("95 % fractile"): error.fractile_95} if effect else {Heading("5 % fractile"): error.fractile_5}
    return {
        Heading("tests"): error.count,
        Heading("mean"): figure(error.mean),
        Heading("scatter [%]"): figure(error.cov, 100, 1),
        **{heading: figure(value) for heading, value in fractile.items()},
        Heading("unsafe [%]"): figure(error.unsafe, 100, 1),
        Heading("lowest"): figure(error.lowest),
        Heading("highest"): figure(error.highest),
    }


def _percent(share: float) -> Message:
    return Amount(round(100 * share, 1), "%")
