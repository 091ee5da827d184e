"""Running a declaration on one case or on arrays of cases."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.declared import Declared, Inputs, Requirement
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Cases, Expr, Values
from rcwidgets.core.messages import Amount, Listed, Message, as_message, sentences, value_of
from rcwidgets.core.numbers import SHOWN_DIGITS, with_unit
from rcwidgets.core.solving import Solved
from rcwidgets.core.typed import Reading, read_in
from rcwidgets.core.variables import Input, Regime, Step

Flag = tuple[str, Mask]  # a message with {name} in it, and the cases that it is about
Quoted = Mapping[str, tuple[Array, str]]  # further values for a message, in N, mm and s, with the unit to show
WIDTH = "b"  # the input that must be one metre where bars are given by their spacing
MOST_DIGITS = 9
_NO_VALUE = np.float64("nan")


@lru_cache(maxsize=128)
def _needed(model: Declared, only: tuple[str, ...], given: frozenset[str], guarded: bool, declared: int) -> set[str]:
    """Also whatever tells that a case is impossible, unless that takes a solver of its own.

    For a building this takes longer than the calculation. `declared` keeps the cache true while a user adds steps.
    """
    needed = model.needed_for(only, given)
    guards = [item.holds.names() for item in model.sequence if isinstance(item, Requirement) and guarded]
    for names in (*guards, *([name] for name in model.inputs if guarded)):
        if any(name not in needed and name not in given for name in names):
            more = model.needed_for(names, given) - needed
            needed |= set() if model.solves(more) else more
    return needed


@dataclass
class Evaluation:
    """With `masked`, impossible cases are flagged and the rest go on; otherwise the first one raises.

    `given` holds the inputs that the user chose, and `readings` how those that came as text were read.
    """

    model: Declared
    inputs: Inputs
    masked: bool = False
    shown: units.ShownUnits = field(default_factory=dict)
    given: Inputs | None = None
    readings: Mapping[str, Reading] = field(default_factory=dict)
    values: Values = field(default_factory=Values)
    impossible: list[Flag] = field(default_factory=list)

    def __post_init__(self) -> None:
        try:
            shapes = {np.shape(value) for value in self.inputs.values() if not isinstance(value, float | str)}
            self.shape = np.broadcast_shapes(*shapes) if shapes else ()
        except ValueError:
            sizes = ", ".join(f"{name} {np.shape(value)}" for name, value in self.inputs.items() if np.ndim(value))
            raise InputError(Message("The arrays do not fit together: {sizes}.", sizes=sizes)) from None

    def run(self, only: Iterable[str] | None = None, guarded: bool = True) -> "Evaluation":
        """Evaluate every step, or those that the names in `only` need."""
        needed = None
        if only or not guarded:
            declared = len(self.model.sequence)
            needed = _needed(self.model, tuple(only or ()), frozenset(self.inputs), guarded, declared)
        numeric = self.model.numeric_inputs
        with np.errstate(all="ignore"):
            for name, value in self.inputs.items():
                scale = self.model.inputs[name].factor
                self.values[name] = value if scale == 1 else value * scale
            for name in filter(self.inputs.__contains__, numeric):
                self._admit(numeric[name], self.inputs[name])
            regimes: dict[Expr, Mask] = {}
            for item in self.model.sequence:
                if isinstance(item, Requirement):
                    if needed is None or all(name in self.values for name in item.holds.names()):
                        self._demand(item.holds.evaluate(self.values), item.message, item.blame)
                elif item.name not in self.inputs and (needed is None or item.name in needed):
                    self._take(item, regimes)
                    if item.name in numeric:
                        self._admit(numeric[item.name], self.values[item.name] / item.factor, item.when)
        return self

    def shown_in(self, shown: units.ShownUnits) -> "Evaluation":
        return replace(self, shown=shown)

    def _admit(self, declared: Input, value: Array, when: Regime | None = None) -> None:
        allowed = declared.allows(value)
        if allowed is np.True_:
            return
        if when:
            allowed = allowed | ~when[0].evaluate(self.values)
        if not allowed.all():
            message = Message(
                "{name} ({meaning}) is {value}; it must be {allowed}.",
                name=declared.name,
                meaning=declared.label,
                value=value_of(declared.name),
                allowed=declared.allowed,
            )
            self._demand(allowed, message, declared.name)

    def _take(self, step: Step, regimes: dict[Expr, Mask]) -> None:
        """`regimes` keeps the conditions that have been worked out, since all the steps of a part share one."""
        applies: Any = np.True_
        if step.when and (applies := regimes.get(step.when[0])) is None:
            applies = regimes[step.when[0]] = step.when[0].evaluate(self.values)
        self.values[step.name] = value = _where_it_applies(step, self.values, applies)
        if applies is np.False_ or isinstance(value, float) and math.isfinite(value):
            return
        sound = np.isfinite(value)
        if applies is np.True_ and sound.all():
            return
        sound = sound | ~applies
        if (sound | ~self.values.possible).all():
            return
        explained = [node.solver.fails for node in step.formula.walk() if isinstance(node, Solved)]
        used = Listed(Message("{name} = {value}", name=name, value=value_of(name)) for name in step.formula.names())
        no_value = Message("{name} ({meaning}) has no value for {used}.", name=step.name, meaning=step.label, used=used)
        self._demand(sound, next(filter(None, explained), no_value))

    def _demand(self, holds: Mask, message: str, blame: str | None = None) -> None:
        if holds is np.True_ or holds.all():
            return
        failing = ~holds & self.values.possible
        if not failing.any():
            return
        if not self.masked:
            doubts = [_doubt(name, reading) for name, reading in self.readings.items() if reading.doubt]
            raise InputError(sentences(self.worded((message, failing)), *doubts), blame)
        self.impossible.append((message, failing))
        self.values.possible = self.values.possible & holds

    def where(self, condition: Expr) -> Mask:
        with np.errstate(all="ignore"):
            return condition.evaluate(self.values) & self.values.possible

    def cautions(self, redrawing: bool = False) -> list[Flag]:
        flags = [*self._doubts(), *self._other_diameters()]
        for name, declared in self.model.numeric_inputs.items():
            if declared.tested and name in self.values:
                low, high = (end * declared.factor for end in declared.tested)
                margin = 1e-9 * max(abs(low), abs(high))
                outside = (self.values[name] < low - margin) | (self.values[name] > high + margin)
                if outside.any():
                    flags.append((self._untested(declared), outside & self.values.possible))
        chosen = [caution for caution in self.model.cautions if caution.redraws or not redrawing]
        computed = [c for c in chosen if all(name in self.values for name in c.applies.names())]
        flags += [(caution.message, self.where(caution.applies)) for caution in computed]
        return [flag for flag in flags if flag[1].any()]

    def _doubts(self) -> list[Flag]:
        flags: list[Flag] = []
        for name, reading in self.readings.items():
            if reading.doubt:
                flags.append((_doubt(name, reading), self.values.possible))
            if reading.bars and reading.bars.spaced and "/" not in self.model.inputs[name].unit:
                message = Message(
                    "{name}: {bars} gives {value} in each metre. That is right only for a strip "
                    "1000 mm wide. Otherwise give the number of bars, as in 2Ø{diameter:g}.",
                    name=name,
                    bars=str(reading.bars),
                    value=value_of(name),
                    diameter=reading.bars.groups[0].diameter,
                )
                flags.append((message, ~np.isclose(self.values.get(WIDTH, 0.0), 1000) & self.values.possible))
        return flags

    def _other_diameters(self) -> Iterator[Flag]:
        for area, name in self.model.diameter_of.items():
            # Bars that are only the default say nothing of what the user means.
            if area in (self.given or ()) and area in self.readings and (bars := self.readings[area].bars):
                sizes = [group.diameter for group in bars.groups]
                outside = (self.values[name] < min(sizes) - 1e-6) | (self.values[name] > max(sizes) + 1e-6)
                message = Message(
                    "{area} = {bars} gives only the area here. The bars' diameter is taken as {name} = {value}.",
                    area=area,
                    bars=str(bars),
                    name=name,
                    value=value_of(name),
                )
                yield message, outside & self.values.possible

    def _untested(self, declared: Input) -> Message:
        unit = declared.unit_in(self.shown)
        low, high = (limit * units.conversion(declared.unit, unit) for limit in declared.tested or ())
        return Message(
            "{name} = {value} is outside the range that the source tested, {low} to {high}.",
            name=declared.name,
            value=value_of(declared.name),
            low=Amount(low),
            high=Amount(high, unit),
        )

    def worded(self, flag: Flag, counted: bool = True, more: Quoted | None = None) -> Message:
        """The message with the values of the first case that it is about, and how many such cases there are."""
        cases = np.broadcast_to(flag[1], self.shape)
        first = np.unravel_index(np.argmax(cases), self.shape) if cases.size else ()
        message = as_message(flag[0])
        words: dict[str, object] = {}
        numbers: dict[str, tuple[float, str]] = {}
        for place in message.open_places():
            name, _, form = place.partition(":")
            if more and name in more:
                values, unit = more[name]
            elif name in self.values:
                values, unit = self.values[name], self.model.variable(name).unit_in(self.shown)
            else:
                words |= {} if form else {name: name}
                continue
            found = np.broadcast_to(values, self.shape)[first] if cases.size else np.nan
            if isinstance(found, str):
                words[place] = getattr(self.model.variable(name), "labels", {}).get(found, str(found))
            elif form:
                words[place] = self._in_form(name, float(found), unit, form)
            else:
                numbers[name] = (found / units.factor(unit), unit)
        digits = telling_digits(numbers.values())
        text = message.filled(words | {name: Amount(value, unit, digits) for name, (value, unit) in numbers.items()})
        if self.shape and counted:
            count = Message("({n} of {total} cases; the first is quoted.)", n=np.count_nonzero(cases), total=cases.size)
            return sentences(text, count)
        return text

    def _in_form(self, name: str, base: float, unit: str, form: str) -> object:
        if form == "%":
            # A pass by a hair is not "100 %", and neither is a failure.
            share = next((x for places in range(7) if (x := round(100 * base, places)) != 100), 100)
            return Amount(share, "%", MOST_DIGITS)
        if form == "bars":
            bars = self.readings[name].bars if name in self.readings else None
            return str(bars) if bars else Amount(base / units.factor(unit), unit)
        try:
            return Amount(base / units.factor(form))
        except InputError:
            return f"{{{name}:{form}}}"


def _doubt(name: str, reading: Reading) -> Message:
    return Message("{name}: {doubt}", name=name, doubt=reading.doubt)


def telling_digits(quantities: Iterable[tuple[float, str]]) -> int:
    """The fewest digits that keep different values apart, so that no message reads '120.6 kN is below 120.6 kN'."""
    known = list(quantities)

    def distinct(digits: int) -> int:
        return len({with_unit(value, unit, digits) for value, unit in known})

    return next(digits for digits in range(SHOWN_DIGITS, MOST_DIGITS + 1) if distinct(digits) >= distinct(MOST_DIGITS))


def step_value(step: Step, values: Values) -> Any:
    return _where_it_applies(step, values, step.when[0].evaluate(values) if step.when else np.True_)


def _where_it_applies(step: Step, values: Values, applies: Any) -> Any:
    if applies is np.True_:
        return step.formula.evaluate(values)
    if applies is np.False_ or not applies.any():
        return _NO_VALUE
    return np.where(applies, step.formula.evaluate(values), np.nan)[()]


def governing_formula(step: Step, values: Values) -> Expr:
    """The formula that gives this step's value in a single case."""
    formula = step.formula
    return formula.formulas[int(formula.governing(values))] if isinstance(formula, Cases) else formula


def prepared(
    model: Declared, given: Mapping[str, object], masked: bool = False, shown: units.ShownUnits | None = None
) -> Evaluation:
    """The given values read, and no step taken yet."""
    given = model.respelled(given)
    inputs = model.read(given)
    chosen = {name: inputs[name] for name in given}
    readings = {}
    for name, declared in model.numeric_inputs.items():
        if (value := given.get(name, declared.as_written if name in inputs else None)) is None:
            continue
        if isinstance(value, str):
            readings[name] = read_in(value, declared.unit)
            if readings[name].bars and name in given:
                chosen[name] = str(readings[name].bars)
        elif isinstance(value, list | tuple) and str in set(map(type, value)):
            texts = (read_in(item, declared.unit) for item in value if isinstance(item, str))
            readings[name] = Reading(np.nan, doubt=next(filter(None, (text.doubt for text in texts)), ""))
    for area, diameter in model.diameter_of.items():
        if area in given and diameter not in given and area in readings and (bars := readings[area].bars):
            inputs[diameter] = chosen[diameter] = model.inputs[diameter].read(f"{bars.diameter} mm")
    for area, count in model.count_of.items():
        if area in given and count not in given and area in readings and (bars := readings[area].bars):
            number = 0 if bars.spaced else sum(group.count for group in bars.groups)
            inputs[count] = model.inputs[count].read(number)
    return Evaluation(model, inputs, masked, shown or {}, chosen, readings)


def evaluate(
    model: Declared,
    given: Mapping[str, object],
    only: Iterable[str] = (),
    masked: bool = False,
    shown: units.ShownUnits | None = None,
) -> Evaluation:
    return prepared(model, given, masked, shown).run(list(only))
