"""Solving backwards: the input at which a step reaches a target."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.model import Model, Requirement
from rcwidgets.core.numbers import with_unit
from rcwidgets.core.typed import read_in, read_value
from rcwidgets.core.variables import Input
from rcwidgets.display.report import notice_html
from rcwidgets.display.result import Result

SCAN_POINTS = 201
NARROWING_POINTS = 17
NEAR_THE_GUESS = np.outer([-1, 1], [1e-2, 1e-4, 1e-6, 1e-8]).ravel()


@dataclass(frozen=True, repr=False)
class Solution:
    """`values` holds every answer found in the range; `value` insists on there being exactly one."""

    values: list[float]
    sentence: str
    warnings: list[str]

    @property
    def value(self) -> float:
        if len(self.values) != 1:
            raise InputError(self.sentence)
        return self.values[0]

    def __repr__(self) -> str:
        return "\n".join([self.sentence, *(f"Warning: {text}" for text in self.warnings)])

    def _repr_html_(self) -> str:
        notices = [
            ("info" if len(self.values) == 1 else "warning", self.sentence),
            *(("warning", w) for w in self.warnings),
        ]
        return "".join(notice_html(*notice) for notice in notices)


def solve(
    model: Model, unknown: str, name: str, target: Any, given: Mapping[str, Any], between: Any = None
) -> Solution:
    """For a whole-number input, the answer is the first value at which the step has reached or passed the target."""
    declared, step, inputs = model.input_named(unknown), model.step_named(name), model.read(given)
    if not isinstance(declared, Input):
        raise InputError(f"{unknown} is a choice, not a number. Sweep its options instead.")
    if model.most_cases and model.solves(model.needed_for([name])):
        raise InputError(
            f"{model.name} takes too long for solving backwards. Sweep {unknown} over a few values instead."
        )
    goal, ends = (
        read_value(target, step.unit),
        declared.read((declared.low, declared.high) if between is None else between),
    )
    if np.ndim(goal) or not np.isfinite(goal) or any(map(np.ndim, inputs.values())):
        raise InputError("Solving backwards takes one finite target and one value for each input.")
    if np.shape(ends) != (2,) or not -np.inf < ends[0] < ends[1] < np.inf:
        raise InputError(f"Give the range of {unknown} as (low, high).")

    # Closing in needs the target step only, and whatever tells that a case is impossible.
    guarded = (name, *(n for item in model.sequence if isinstance(item, Requirement) for n in item.holds.names()))
    unknown = declared.name

    def at(x: Any, only: tuple[str, ...] = ()) -> Result:
        return Result(Evaluation(model, inputs | {unknown: x}, masked=True).run(only))

    x = (np.geomspace if declared.log and ends[0] > 0 else np.linspace)(ends[0], ends[1], SCAN_POINTS)
    x = np.unique(x.round()) if declared.integer else x
    scan = at(x)
    gaps = scan.value(name) - goal
    if not np.isfinite(gaps).any():
        why = " ".join(scan.impossible)
        raise InputError(f"{name} has no value for any {unknown} in the range. {why}".strip())
    close = 1e-7 * max(abs(goal), 1e-3 * np.nanmedian(np.abs(gaps)))
    gaps[np.abs(gaps) <= 1e-5 * close] = 0.0
    found = list(x[gaps == 0])
    jumps: list[float] = []
    # An answer can also hide between the last possible point and the first impossible one.
    for index in np.flatnonzero((gaps[:-1] * gaps[1:] < 0) | (np.isnan(gaps[:-1]) != np.isnan(gaps[1:]))):
        place, gap = _narrowed(lambda x: at(x, guarded).value(name) - goal, x[index], x[index + 1], declared.integer)
        if place is not None:
            (found if declared.integer or abs(gap) <= close else jumps).append(place)
    found = sorted(map(float, found))
    words = _Words(declared, name, step.unit, float(goal))
    sentence = words.answers(found, x, gaps) if found else words.none(ends, gaps + goal)
    sentence += "".join(f" At {words.input(place)}, {name} jumps past the target." for place in jumps)
    warnings = Result.of(model, {**given, unknown: found[0]}, masked=True).warnings if len(found) == 1 else []
    doubt = read_in(target, step.unit).doubt
    return Solution(found, sentence, [*warnings, *([f"{name}: {doubt}"] if doubt else [])])


def _narrowed(gap_at: Any, low: float, high: float, whole: bool) -> tuple[float | None, float]:
    """Close in on a change of sign, several points at a time because a solver takes arrays as fast as one case."""
    width, guess = high - low, 0.5
    for _ in range(10):
        # Even points always gain a digit; those around the chord's crossing gain many more on a smooth curve.
        shares = np.clip(guess + NEAR_THE_GUESS, 0, 1)
        x = np.r_[np.linspace(low, high, NARROWING_POINTS), np.clip(low + (high - low) * shares, low, high)]
        x = np.unique(x.round() if whole else x)
        gaps = gap_at(x)
        crossings = np.flatnonzero(gaps[:-1] * gaps[1:] <= 0)
        places = crossings if crossings.size else np.flatnonzero(np.isnan(gaps[:-1]) != np.isnan(gaps[1:]))
        if not places.size:
            break
        (low, high), (before, gap) = x[places[0] : places[0] + 2], gaps[places[0] : places[0] + 2]
        if high - low <= (1 if whole else 1e-10 * width):
            break
        guess = before / (before - gap) if crossings.size and before != gap else 0.5
    return (high, gap) if crossings.size else (None, np.nan)


@dataclass(frozen=True)
class _Words:
    declared: Input
    name: str
    unit: str
    goal: float

    def input(self, value: float) -> str:
        return f"{self.declared.name} = {with_unit(value, self.declared.unit)}"

    def answers(self, found: list[float], x: Any, gaps: Any) -> str:
        reaches = (
            f"{self.name} {'reaches or passes' if self.declared.integer else 'is'} {with_unit(self.goal, self.unit)}"
        )
        if len(found) > 4:
            span = f"from {self.input(found[0])} to {self.input(found[-1])}"
            return f"There is more than one answer: {reaches} at many values, {span}."
        if len(found) > 1:
            return f"There is more than one answer: {reaches} at {' and at '.join(map(self.input, found))}."
        beyond = gaps[(x > found[0]) & np.isfinite(gaps)]
        trend = (
            f" For a larger {self.declared.name} it is {'higher' if beyond[0] > 0 else 'lower'}." if beyond.size else ""
        )
        return f"{reaches} at {self.input(found[0])}.{trend}"

    def none(self, ends: Any, values: Any) -> str:
        span = f"from {self.input(ends[0])} to {with_unit(ends[1], self.declared.unit)}"
        reach = f"{with_unit(np.nanmin(values), self.unit)} and {with_unit(np.nanmax(values), self.unit)}"
        goal = with_unit(self.goal, self.unit)
        return f"There is no answer {span}: {self.name} stays between {reach} and is never {goal}."
