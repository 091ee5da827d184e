"""A step of a calculator and its limit, with inputs that scatter."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Amount, Message, as_message
from rcwidgets.core.model import Model, Requirement
from rcwidgets.core.numbers import format_number
from rcwidgets.core.solving import Solved
from rcwidgets.core.typed import read_value
from rcwidgets.core.variables import Input
from rcwidgets.display.result import Result
from rcwidgets.mechanics.reliability import Distribution
from rcwidgets.mechanics.reliability_simulation import LARGEST_CHUNK
from rcwidgets.tools.findings import Notice
from rcwidgets.tools.setting import Setting

PLOTTED_SAMPLES = 50_000
SOLVED_CHUNK = 1024  # A solver holds many arrays for each case.
LIMIT = "the limit"  # The key of a random limit: no input can have a space in its name.
EXAMPLE = '("lognormal", 2.5, "15 %")'


def read_distribution(given: Sequence[object], name: str, unit: str) -> Distribution:
    """(kind, mean, scatter) in `unit`. The scatter is a coefficient of variation, or 'sd' and a standard deviation."""
    try:
        if len(given) != 3 or not isinstance(given[0], str):
            raise InputError(
                Message(
                    "give one value, or a distribution as (kind, mean, scatter), such as {example}.", example=EXAMPLE
                )
            )
        mean = _one_value(given[1], unit)
        return Distribution(given[0].strip().lower(), mean, _deviation(given[2], mean, unit))
    except InputError as error:
        raise InputError(Message("{name}: {error}", name=name, error=error.message), name) from None


def _one_value(given: object, unit: str) -> float:
    value = read_value(given, unit)
    if np.ndim(value) or not np.isfinite(value):
        raise InputError(Message("{given} must be one finite number.", given=quoted(given)))
    return float(value)


def _deviation(scatter: object, mean: float, unit: str) -> float:
    if isinstance(scatter, str) and (prefix := re.match(r"\s*sd\s*=?", scatter, re.IGNORECASE)):
        return _one_value(scatter[prefix.end() :], unit)
    as_deviation = '"' + " ".join(filter(None, ["sd", "5", unit])) + '"'
    ways = Message(
        'Write a coefficient of variation as "15 %" or 0.15, and a standard deviation as {as_deviation}.',
        as_deviation=as_deviation,
    )
    try:
        variation = _one_value(scatter, "")
    except InputError:
        raise InputError(
            Message("the scatter {scatter} is not understood. {ways}", scatter=quoted(scatter), ways=ways)
        ) from None
    if variation < 0 or (variation > 1 and "%" not in str(scatter)):
        raise InputError(
            Message(
                "the scatter {scatter} would be {value} %. {ways}",
                scatter=quoted(scatter),
                value=format_number(100 * variation),
                ways=ways,
            )
        )
    if variation and not mean:
        raise InputError(
            Message(
                "a share of a zero mean is no scatter. Give a standard deviation, such as {as_deviation}.",
                as_deviation=as_deviation,
            )
        )
    return variation * abs(mean)


class LimitState:
    """A calculator, a step and its limit, as a margin that `mechanics` can work on. Values are in shown units."""

    def __init__(self, model: Model, name: str, given: Mapping[str, object], limit: object, upper: bool) -> None:
        self.model, self.step, self.upper = model, model.step_named(name), upper
        self.random: dict[str, Distribution] = {}
        self.notices: list[Notice] = []
        self.named_limit = ""
        self.limit = self._read_limit(limit)
        targets = [name, self.named_limit] if self.named_limit else [name]
        needed = model.needed_for(targets)
        self.means = model.read({key: self._read_input(key, value, needed) for key, value in given.items()})
        self.given = [model.spelled(key) for key in given]
        if arrays := [key for key, value in self.means.items() if np.ndim(value)]:
            raise InputError(
                Message(
                    "Give {arrays} one value, or a distribution such as {example}.", arrays=arrays[0], example=EXAMPLE
                ),
                arrays[0],
            )
        # The declared order, so that a seed gives the same samples however the call is written.
        self.random = {key: self.random[key] for key in (*model.inputs, LIMIT) if key in self.random}
        if not self.random:
            raise InputError(
                Message(
                    "Give a distribution, such as {example}, to at least one input that {name} depends on.",
                    example=EXAMPLE,
                    name=name,
                )
            )
        # Every check for impossible inputs is made, except one that would need a solver of its own.
        checked = [item.holds.names() for item in model.sequence if isinstance(item, Requirement)]
        cheap = [names for names in checked if not self._solves(model.needed_for(names) - needed)]
        self.steps = targets + [key for names in cheap for key in names]
        self.chunk = SOLVED_CHUNK if self._solves(needed) else LARGEST_CHUNK
        self.setting = Setting(model, {key: self.means[key] for key in self.given}, targets, self.random)
        self.at_means = Result(Evaluation(model, self.means).run(self.steps))
        for target in targets:
            self.at_means[target]  # Raises if the step does not apply at the means.
        self.reasons: dict[object, str] = {}
        self.plotted: list[Array] = []
        self._room = PLOTTED_SAMPLES

    def _solves(self, names: set[str]) -> bool:
        formulas = [step.formula for name, step in self.model.steps.items() if name in names]
        return any(isinstance(node, Solved) for formula in formulas for node in formula.walk())

    def _read_limit(self, limit: object) -> float:
        if isinstance(limit, tuple | list):
            spread = read_distribution(limit, Message("The limit"), self.step.unit)
            if spread.deviation:
                self.random[LIMIT] = spread
            return float(spread.mean)
        if isinstance(limit, str) and limit.strip()[:1].isalpha():
            self.named_limit = limit.strip()
            other = self.model.variable(self.named_limit)
            numeric = other.name in self.model.steps or isinstance(other, Input)
            if other is self.step or not numeric or units.dimension(other.unit) != units.dimension(self.step.unit):
                raise InputError(
                    Message("The limit must be another quantity of the same kind as {name}.", name=self.step.name)
                )
            return math.nan
        try:
            return _one_value(limit, self.step.unit)
        except InputError as error:
            raise InputError(Message("The limit: {error}", error=error.message)) from None

    def _read_input(self, name: str, value: object, needed: set[str]) -> object:
        declared = self.model.input_named(name)
        if not isinstance(value, tuple | list):
            return value
        if not isinstance(declared, Input) or declared.integer:
            raise InputError(
                Message("{name} is a choice or a count, so it takes one value and no distribution.", name=name), name
            )
        spread = read_distribution(value, name, declared.unit)
        if name not in needed:
            self.notices.append(
                (
                    "info",
                    Message(
                        "{step} does not depend on {name}, so its scatter is left out.",
                        step=self.step.name,
                        name=name,
                    ),
                )
            )
        elif spread.deviation:
            self.random[name] = spread
        return spread.mean

    def _sides(self, values: tuple[Array, ...]) -> tuple[Array, Array | float, Evaluation]:
        drawn = dict(zip(self.random, values, strict=True))
        limit = drawn.pop(LIMIT, self.limit)
        evaluation = Evaluation(self.model, self.means | drawn, masked=True).run(self.steps)
        result = Result(evaluation)
        if self.named_limit:
            limit = result.value(self.named_limit, self.step.unit)
        return result.value(self.step.name), limit, evaluation

    def margin(self, *values: Array) -> Array:
        value, limit, _ = self._sides(values)
        return limit - value if self.upper else value - limit

    def sampled_margin(self, *values: Array) -> Array:
        """The margin, keeping the first samples for the picture and an example of each impossibility."""
        value, limit, evaluation = self._sides(values)
        for flag in evaluation.impossible:
            if (key := as_message(flag[0]).identity) not in self.reasons:
                self.reasons[key] = evaluation.worded(flag, counted=False)
        if self._room > 0:
            self.plotted.append(np.array(np.broadcast_arrays(value, limit))[:, : self._room])
            self._room -= len(values[0])
        return limit - value if self.upper else value - limit

    def warnings_at(self, point: Mapping[str, float]) -> list[str]:
        """Those that the means do not already raise."""
        inputs = self.means | {name: np.float64(value) for name, value in point.items() if name != LIMIT}
        there = Evaluation(self.model, inputs, masked=True).run(self.steps)
        known = {as_message(text).identity for text, _ in Evaluation(self.model, self.means).run(self.steps).cautions()}
        return [there.worded(flag) for flag in there.cautions() if as_message(flag[0]).identity not in known]

    def variable(self, name: str) -> Variable:
        return self.step if name == LIMIT else self.model.inputs[name]

    @property
    def why_skipped(self) -> str:
        if self.step.when:
            return Message("The step does not apply to them: {reason}.", reason=as_message(self.step.when[1]))
        return Message("The step does not apply to them.")

    @property
    def failure(self) -> str:
        """A clause, such as 'w exceeds 0.3 mm'."""
        if LIMIT in self.random:
            clause = Message("{step} exceeds its limit" if self.upper else "{step} falls below its limit")
        else:
            clause = Message("{step} exceeds {limit}" if self.upper else "{step} falls below {limit}")
        return clause.filled(
            {"step": self.step.symbol, "limit": self.named_limit or Amount(self.limit, self.step.unit)}
        )
