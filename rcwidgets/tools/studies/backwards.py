"""Solving backwards: the input at which a step reaches a target."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.messages import Listed, Message, sentences, worded
from rcwidgets.core.model import Model, Requirement
from rcwidgets.core.typed import read_in, read_value
from rcwidgets.core.units import conversion
from rcwidgets.core.variables import Input
from rcwidgets.display.report import notice_html
from rcwidgets.display.result import Result
from rcwidgets.tools.findings import Notice
from rcwidgets.tools.setting import Setting, Showing
from rcwidgets.tools.studies.grid import chosen_inputs

SCAN_POINTS = 201
NARROWING_POINTS = 17
NEAR_THE_GUESS = np.outer([-1, 1], [1e-2, 1e-4, 1e-6, 1e-8]).ravel()


@dataclass(frozen=True, repr=False)
class Solution:
    """`values` holds every answer found in the range; `value` insists on there being exactly one."""

    values: list[float]
    sentence: str
    warnings: list[str]
    setting: Sequence[Notice] = ()

    @property
    def value(self) -> float:
        if len(self.values) != 1:
            raise InputError(self.sentence)
        return self.values[0]

    @property
    def notices(self) -> list[Notice]:
        answer = ("info" if len(self.values) == 1 else "warning", self.sentence)
        return [answer, *(("warning", text) for text in self.warnings), *self.setting]

    def __repr__(self) -> str:
        rest = (Message("Warning: {text}", text=text) if tone == "warning" else text for tone, text in self.notices[1:])
        return "\n".join(map(worded, [self.sentence, *rest]))

    def _repr_html_(self) -> str:
        return "".join(notice_html(*notice) for notice in self.notices)


def solve(
    model: Model,
    unknown: str,
    name: str,
    target: Any,
    given: Mapping[str, Any],
    between: Any = None,
    system: str = "si",
) -> Solution:
    """For a whole-number input, the answer is the first value at which the step has reached or passed the target.

    A bare target is in the unit that `system` shows. The answers are in the declared unit.
    """
    declared, step, (chosen, _) = model.input_named(unknown), model.step_named(name), chosen_inputs(model, given)
    inputs, showing = model.read(chosen), Showing(model, system)
    if not isinstance(declared, Input):
        raise InputError(Message("{unknown} is a choice, not a number. Sweep its options instead.", unknown=unknown))
    if model.most_cases and model.solves(model.needed_for([name])):
        raise InputError(
            Message(
                "{name} takes too long for solving backwards. Sweep {unknown} over a few values instead.",
                name=model.name,
                unknown=unknown,
            )
        )
    goal, ends = (
        read_value(target, showing.unit(name)) * conversion(showing.unit(name), step.unit),
        declared.read((declared.low, declared.high) if between is None else between),
    )
    if np.ndim(goal) or not np.isfinite(goal) or any(map(np.ndim, inputs.values())):
        raise InputError("Solving backwards takes one finite target and one value for each input.")
    if np.shape(ends) != (2,) or not -np.inf < ends[0] < ends[1] < np.inf:
        raise InputError(Message("Give the range of {unknown} as (low, high).", unknown=unknown))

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
        refusal = Message("{name} has no value for any {unknown} in the range.", name=name, unknown=unknown)
        raise InputError(sentences(refusal, *scan.impossible))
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
    words = _Words(showing, declared, name, float(goal))
    sentence = sentences(
        words.answers(found, x, gaps) if found else words.none(ends, gaps + goal), *map(words.jump, jumps)
    )
    warnings = []
    if len(found) == 1:
        warnings += Result.of(model, {**given, unknown: found[0]}, masked=True, system=system).warnings
    if doubt := read_in(target, step.unit).doubt:
        warnings.append(Message("{name}: {doubt}", name=name, doubt=doubt))
    return Solution(found, sentence, warnings, Setting(model, chosen | {unknown: x}, [name], [unknown], system).notices)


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
    showing: Showing
    declared: Input
    name: str
    goal: float

    def _input(self, value: float) -> Message:
        return self.showing.equation(self.declared.name, value)

    def _said(self, message: Message, **values: object) -> Message:
        goal = self.showing.amount(self.name, self.goal)
        return message.filled({"name": self.name, "unknown": self.declared.name, "goal": goal, **values})

    def jump(self, place: float) -> Message:
        return self._said(Message("At {place}, {name} jumps past the target."), place=self._input(place))

    def answers(self, found: list[float], x: Any, gaps: Any) -> Message:
        whole, places = self.declared.integer, [self._input(value) for value in found[:4]]
        if len(found) > 4:
            many = Message(
                "There is more than one answer: {name} reaches or passes {goal} at many values, from {first} to {last}."
                if whole
                else "There is more than one answer: {name} is {goal} at many values, from {first} to {last}."
            )
            return self._said(many, first=places[0], last=self._input(found[-1]))
        if len(found) > 1:
            several = Message(
                "There is more than one answer: {name} reaches or passes {goal} at {places}."
                if whole
                else "There is more than one answer: {name} is {goal} at {places}."
            )
            return self._said(several, places=Listed(places, "and"))
        said = [Message("{name} reaches or passes {goal} at {place}." if whole else "{name} is {goal} at {place}.")]
        for gap in gaps[(x > found[0]) & np.isfinite(gaps)][:1]:
            said.append(
                Message("For a larger {unknown} it is higher." if gap > 0 else "For a larger {unknown} it is lower.")
            )
        return self._said(sentences(*said), place=places[0])

    def none(self, ends: Any, values: Any) -> Message:
        return self._said(
            Message(
                "There is no answer from {low} to {high}: {name} stays between {least} and {most} and is never {goal}."
            ),
            low=self._input(ends[0]),
            high=self.showing.amount(self.declared.name, ends[1]),
            least=self.showing.amount(self.name, np.nanmin(values)),
            most=self.showing.amount(self.name, np.nanmax(values)),
        )
