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
from rcwidgets.core.messages import Amount, Message, as_message, sentences
from rcwidgets.core.model import Model, Requirement
from rcwidgets.core.numbers import format_number
from rcwidgets.core.solving import Solved
from rcwidgets.core.typed import read_value
from rcwidgets.core.variables import Check, Input
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import SHOWN_UNITS
from rcwidgets.mechanics.reliability import Distribution
from rcwidgets.mechanics.reliability_correlation import Joint, normal_correlation
from rcwidgets.mechanics.reliability_simulation import CONFIDENCE, LARGEST_CHUNK
from rcwidgets.tools.findings import Notice
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies.grid import chosen_inputs
from rcwidgets.tools.studies.passing import judged

PLOTTED_SAMPLES = 50_000
SOLVED_CHUNK = 1024  # A solver holds many arrays for each case.
LIMIT = "the limit"  # The key of a random limit: no input can have a space in its name.
EXAMPLE = '("lognormal", 2.5, "15 %")'
PAIR_EXAMPLE = '{("f_c", "f_ct"): 0.8}'
SURE = Amount(100 * CONFIDENCE, "%")


def chance(probability: float) -> str:
    return format_number(probability, 3) if probability > 1e-300 else Message("below 1e-300")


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

    def __init__(
        self,
        model: Model,
        name: str,
        given: Mapping[str, object],
        limit: object,
        upper: bool,
        correlation: object = None,
        system: str = "si",
    ) -> None:
        self.model, self.step, self.upper = model, model.step_named(name), upper
        self._shown = SHOWN_UNITS[system]
        self._scattered: set[str] = set()  # the inputs that were given a distribution, even one that is left out
        name, given = self.step.name, model.respelled(given)
        self.random: dict[str, Distribution] = {}
        self.notices: list[Notice] = []
        self.named_limit = ""
        self.limit = self._read_limit(limit)
        targets = [name, self.named_limit] if self.named_limit else [name]
        needed = model.needed_for(targets)
        chosen, doubts = chosen_inputs(model, {key: self._read_input(key, given[key], needed) for key in given})
        self.notices += [("warning", doubt) for doubt in doubts]
        self.means, self.given = model.read(chosen), list(chosen)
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
        self.setting = Setting(model, {key: self.means[key] for key in self.given}, targets, self.random, system)
        self.correlations = self._read_correlations(correlation)
        self.joint = self.joined(self.random)
        self.at_means = Result(Evaluation(model, self.means, shown=self._shown).run(self.steps))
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
        self._scattered.add(name)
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

    def _read_correlations(self, given: object) -> dict[tuple[str, str], float]:
        how = Message("Give correlations for pairs of inputs, as {example}.", example=PAIR_EXAMPLE)
        if not isinstance({} if given is None else given, Mapping):
            raise InputError(how)
        found: dict[tuple[str, str], float] = {}
        for pair, value in given.items() if isinstance(given, Mapping) else ():
            if not isinstance(pair, tuple) or len(pair) != 2:
                raise InputError(how)
            first, second = sorted(name if name == LIMIT else self.model.input_named(name).name for name in pair)
            try:
                found[first, second] = self._read_correlation(first, second, value, (first, second) in found)
            except InputError as error:
                raise _of_pair(first, second, error) from None
        return {pair: value for pair, value in found.items() if value and self.random.keys() >= set(pair)}

    def _read_correlation(self, first: str, second: str, given: object, repeated: bool) -> float:
        if first == second:
            raise InputError("choose two different inputs.")
        if repeated:
            raise InputError("it is given twice.")
        for name in sorted({first, second} - self._scattered - self.random.keys()):
            raise InputError(Message("{name} has no distribution, so it cannot be correlated.", name=name))
        if not -1 < (value := _one_value(given, "")) < 1:
            raise InputError(Message("it is {value}; it must be above −1 and below 1.", value=value))
        return value

    def joined(self, random: Mapping[str, Distribution]) -> Joint:
        """These distributions of the random inputs, with the given correlations."""
        names, behind = list(random), np.eye(len(random))
        for (first, second), wanted in self.correlations.items():
            row, column = names.index(first), names.index(second)
            try:
                behind[row, column] = behind[column, row] = normal_correlation(random[first], random[second], wanted)
            except InputError as error:
                raise _of_pair(first, second, error) from None
        return Joint(list(random.values()), behind)

    def point_at(self, u: Array) -> dict[str, float]:
        """The random inputs at a point in standard normal space."""
        return dict(zip(self.random, map(float, self.joint.at(u)), strict=True))

    def _sides(self, values: tuple[Array, ...]) -> tuple[Array, Array | float, Evaluation]:
        drawn = dict(zip(self.random, values, strict=True))
        limit = drawn.pop(LIMIT, self.limit)
        evaluation = Evaluation(self.model, self.means | drawn, masked=True, shown=self._shown).run(self.steps)
        result = Result(evaluation)
        if self.named_limit:
            limit = result.value(self.named_limit, self.step.unit)
        return result.value(self.step.name), limit, evaluation

    def margin(self, *values: Array) -> Array:
        value, limit, _ = self._sides(values)
        return limit - value if self.upper else value - limit

    def counted_margin(self, *values: Array) -> Array:
        """The margin, keeping an example of each impossibility."""
        return self.sampled_margin(*values, plotted=False)

    def sampled_margin(self, *values: Array, plotted: bool = True) -> Array:
        """The same, and keeping the first samples for the picture."""
        value, limit, evaluation = self._sides(values)
        for flag in evaluation.impossible:
            if (key := as_message(flag[0]).identity) not in self.reasons:
                self.reasons[key] = evaluation.worded(flag, counted=False)
        if plotted and self._room > 0:
            self.plotted.append(np.array(np.broadcast_arrays(value, limit))[:, : self._room])
            self._room -= len(values[0])
        return limit - value if self.upper else value - limit

    def warnings_at(self, point: Mapping[str, float]) -> list[str]:
        """Those that the means do not already raise."""
        inputs = self.means | {name: np.float64(value) for name, value in point.items() if name != LIMIT}
        there = Evaluation(self.model, inputs, masked=True, shown=self._shown).run(self.steps)
        known = {as_message(text).identity for text, _ in Evaluation(self.model, self.means).run(self.steps).cautions()}
        return [there.worded(flag) for flag in there.cautions() if as_message(flag[0]).identity not in known]

    def other_failures_at(self, point: Mapping[str, float]) -> list[str]:
        """The labels of the checks that the means meet and this point does not, but for those on the step itself."""
        model = self.model
        others = [check for check in model.checks if self.step.name not in model.needed_for([check.name])]
        others = [check for check in others if check.name not in model.needed_for([self.step.name])]
        if not others or model.most_cases:
            return []
        both = {name: np.array([self.means[name], value]) for name, value in point.items() if name != LIMIT}
        rules = judged(Evaluation(model, self.means | both, masked=True).run())
        return [
            rule.label
            for rule, _, fails in rules
            if isinstance(rule, Check) and rule in others and fails.size == 2 and fails[1] > fails[0]
        ]

    def impossible_notice(self, impossible: int, samples: int) -> Notice:
        text = Message(
            "{impossible:,} of {samples:,} samples are impossible. The estimate leaves them out; the interval "
            "allows for their all failing, or none.",
            impossible=impossible,
            samples=samples,
        )
        return "warning", sentences(text, *(self.reasons.values() or [self.why_skipped]))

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
            {"step": self.step.symbol, "limit": self.named_limit or self.setting.amount(self.step.name, self.limit)}
        )


def _of_pair(first: str, second: str, error: InputError) -> InputError:
    said = Message("The correlation of {first} and {second}: {error}", first=first, second=second, error=error.message)
    return InputError(said)
