"""Inputs, choices and steps: what each is, and how a given value is read and checked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.expression import Cases, Constant, Expr, Is, Op, Operand, Values, Variable, as_expr
from rcwidgets.core.messages import Amount, Listed, Message, as_message, in_every_language, worded
from rcwidgets.core.names import AS_LATIN
from rcwidgets.core.number_reading import read_typed
from rcwidgets.core.numbers import round_step
from rcwidgets.core.solving import Root
from rcwidgets.core.typed import read_value

NO_CLASS = "none"
NO_RESISTANCE = Message("there is no resistance")
Regime = tuple[Expr, str]  # a condition, and why a step does not apply where it fails


def cited(eq: str) -> str:
    """An equation's number in round brackets; any other reference in square ones."""
    return f"[{worded(eq)}]" if "(" in eq or re.match(r"[A-Z]{2}\w* ", eq) else f"({worded(eq)})" if eq else ""


@dataclass(eq=False, repr=False)
class Step(Variable):
    """One line of the calculation. `Model.step` explains the fields."""

    name: str
    meaning: str
    formula: Expr
    unit: str = ""
    eq: str = ""
    key: bool = False
    note: str = ""
    when: Regime | None = None
    symbol: str = ""
    keep_unit: bool = False
    mistakes: Mapping[str, Expr] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__init__(self.name, self.meaning, self.unit, self.symbol, self.keep_unit)
        self.uses = self.formula.names() + (self.when[0].names() if self.when else [])
        for node in self.formula.walk():
            if isinstance(node, Root):
                node.unknown.step = self
            elif isinstance(node, Op) and node.op in ("abs", "min", "max", "<", "<=", ">", ">="):
                _note_sign_test(node)

    @property
    def reference(self) -> str:
        return cited(self.eq)


class Check(Step):
    """Demand against resistance. Its value is the utilisation, which it has only where there is a resistance."""

    def __init__(
        self, name: str, meaning: str, holds: Op, eq: str, key: bool, when: Regime | None, advice: str, symbol: str
    ) -> None:
        self.demand, self.resistance = holds.args if holds.op in ("<", "<=") else holds.args[::-1]
        self.holds = holds
        self.applies = when
        self.advice = advice
        resists: Regime = (self.resistance > 0, NO_RESISTANCE)
        valued = (when[0] & resists[0], when[1]) if when else resists
        super().__init__(name, meaning, self.demand / self.resistance, "", eq, key, "", valued, symbol)


@dataclass(eq=False, repr=False)
class Input(Variable):
    """A number that the user gives. `Model.input` explains the fields."""

    name: str
    meaning: str
    default: float
    unit: str = ""
    slider: tuple[float, ...] = ()
    tested: tuple[float, float] | None = None
    signed: bool = False
    at_least: float | None = None
    at_most: float | None = None
    integer: bool = False
    log: bool = False
    rare: bool = False
    live: bool = False
    symbol: str = ""
    keep_unit: bool = False
    follows: Step | None = None  # gives the value where the user does not
    as_written: str | None = None  # a default that was declared as text, such as bars

    def __post_init__(self) -> None:
        super().__init__(self.name, self.meaning, self.unit, self.symbol, self.keep_unit)
        self.low, self.high, *increment = self.slider or self.tested or self._range_around_the_default()
        self.increment = increment[0] if increment else 1 if self.integer else round_step((self.high - self.low) / 80)

    def _range_around_the_default(self) -> tuple[float, float]:
        size = abs(self.default) or (100 if self.unit else 1)
        notch = 1 if self.integer else round_step(size / 10)
        high = np.ceil(max(2 * size, 4 * self.integer) / notch) * notch
        low = max(np.floor(self.default / 2 / notch) * notch, notch * (self.default > 0))
        if self.signed or (self.at_least or 0) < 0:
            low = -high
        low = low if self.at_least is None else max(low, self.at_least)
        high = high if self.at_most is None else min(high, self.at_most)
        return float(f"{low:.12g}"), float(f"{high:.12g}")

    @property
    def set_by(self) -> "ClassChoice | None":
        """The class that this input takes its value from."""
        formula = self.follows.formula if self.follows is not None else None
        return formula.of if isinstance(formula, ClassValue) else None

    def read(self, given: object) -> Any:
        """A number, text with a unit, or an array of either, as floats in this input's unit."""
        try:
            return read_value(given, self.unit)
        except InputError as error:
            said = Message("{name} ({meaning}): {error}", name=self.name, meaning=self.label, error=error.message)
            raise InputError(said, self.name) from None

    def allows(self, value: Array | np.float64) -> Mask:
        if isinstance(value, float) and self._within(float(value)):
            return np.True_  # type: ignore[return-value]
        allowed = np.isfinite(value)
        if self.at_least is not None:
            allowed = allowed & (value >= self.at_least)
        elif not self.signed:
            allowed = allowed & (value > 0)
        if self.at_most is not None:
            allowed = allowed & (value <= self.at_most)
        return allowed & (value == np.round(value)) if self.integer else allowed

    def _within(self, value: float) -> bool:
        """A quick yes for one number that is well inside its limits."""
        inside = value > 0 or value == 0 == self.at_least
        least, most = self.at_least or 0, 1e300 if self.at_most is None else self.at_most
        return inside and least <= value <= most and (not self.integer or value.is_integer())

    @property
    def allowed(self) -> Message:
        """What a value must be, as a name for the whole set of them."""
        lower = "limit" if self.at_least is not None else "" if self.signed else "zero"
        limits = {"least": self.at_least, "most": self.at_most}
        amounts = {end: Amount(limit, self.unit) for end, limit in limits.items() if limit is not None}
        return _ALLOWED[self.integer, lower, self.at_most is not None].filled(amounts)


# By: whole or not, the kind of lower limit, and whether there is an upper one.
_ALLOWED = {
    (False, "", False): Message("a finite number"),
    (False, "", True): Message("a finite number at most {most}"),
    (False, "zero", False): Message("a finite number above zero"),
    (False, "zero", True): Message("a finite number above zero and at most {most}"),
    (False, "limit", False): Message("a finite number at least {least}"),
    (False, "limit", True): Message("a finite number at least {least} and at most {most}"),
    (True, "", False): Message("a whole number"),
    (True, "", True): Message("a whole number at most {most}"),
    (True, "zero", False): Message("a whole number above zero"),
    (True, "zero", True): Message("a whole number above zero and at most {most}"),
    (True, "limit", False): Message("a whole number at least {least}"),
    (True, "limit", True): Message("a whole number at least {least} and at most {most}"),
}


def _as_heard(word: object) -> str:
    """One form for 'B25', Cyrillic 'В25' and 'b 25'."""
    return re.sub(r"\s", "", str(word)).upper().translate(AS_LATIN).replace(",", ".").replace("–", "-")


class Choice(Variable):
    """An input that is one of a few words. These `options` are its keys; `labels` holds what a reader sees."""

    is_word = True

    def __init__(
        self, name: str, meaning: str, options: Sequence[str] | Mapping[str, str], default: str = "", rare: bool = False
    ) -> None:
        super().__init__(name, meaning, "")
        self.options = tuple(options)
        self.labels = {key: as_message(options[key] if isinstance(options, Mapping) else key) for key in options}
        self.default = default or self.options[0]
        self.rare = rare
        self.spellings = {_as_heard(label): key for key, label in self.labels.items()}
        self.spellings |= {_as_heard(option): option for option in reversed(self.options)}

    def read(self, given: Any) -> Any:
        """An option, or an array of options."""
        if not isinstance(given, str) and np.ndim(given):
            words, places = np.unique(np.asarray(given, dtype=str), return_inverse=True)
            return np.array([self.read(word) for word in words], dtype=str)[places].reshape(np.shape(given))
        if isinstance(given, str) and given in self.options:
            return str(given)
        if option := self.spellings.get(_as_heard(given)):
            return option
        for key, label in self.labels.items():
            if _as_heard(given) in map(_as_heard, in_every_language(label)):
                return key
        options = Listed(self.options, between="; " if any("," in option for option in self.options) else ", ")
        message = Message(
            "{name} ({meaning}) is {given}; it must be one of: {options}.",
            name=self.name,
            meaning=self.label,
            given=quoted(given),
            options=options,
        )
        raise InputError(message, self.name)

    def is_(self, *options: str) -> Expr:
        for option in set(options) - set(self.options):
            raise unknown(
                Message("There is no option of {choice} called {name}.", choice=self.name), option, self.options
            )
        return Is(self, options)

    def pick(self, table: Mapping[str, Operand], unit: str = "") -> Cases:
        """A whole step that has one number, or one formula, for each option."""
        self.is_(*table)
        if missing := [option for option in self.options if option not in table]:
            raise InputError(
                Message(
                    "{name}.pick() has no value for {options}.", name=self.name, options=Listed(map(quoted, missing))
                )
            )
        picked = [table[option] for option in self.options]
        formulas = [Constant(value, unit) if isinstance(value, int | float) else as_expr(value) for value in picked]
        conditions = [self.is_(option) for option in self.options[:-1]]
        return Cases(conditions, formulas, list(self.labels.values()), self.options)


class ClassChoice(Choice):
    """A choice that sets several values together. `concrete["R_b"]` is one of them, for an input to follow."""

    def __init__(
        self, name: str, meaning: str, classes: Mapping[str, Mapping[str, float | str]], default: str = ""
    ) -> None:
        super().__init__(name, meaning, list(classes), default)
        self.classes = classes
        for option in self.options:
            # C30 for C30/37, and A500C for the weldable kind of A500.
            for spelling in (option.partition("/")[0], *[f"{option}{tail}" for tail in "CB" if option[-1].isdigit()]):
                if "/" in option or re.fullmatch(r"[AB]\d{3}", option):
                    self.spellings.setdefault(_as_heard(spelling), option)

    def __getitem__(self, name: str) -> "ClassValue":
        return ClassValue(self, name)


class ClassValue(Cases):
    def __init__(self, of: ClassChoice, name: str) -> None:
        self.of, self.column = of, name
        constants = []
        for option, row in of.classes.items():
            if name not in row:
                raise unknown(
                    Message("There is no value of the class {option} called {name}.", option=option), name, row
                )
            cell = row[name]
            typed = read_typed(cell) if isinstance(cell, str) else None
            constants.append(Constant(typed.value, typed.unit) if typed else as_expr(cell))
        labels = [
            Message("no class") if key == NO_CLASS else Message("class {name}", name=as_message(key))
            for key in of.options
        ]
        super().__init__([of.is_(option) for option in of.options[:-1]], constants, labels, of.options)

    def names(self) -> list[str]:
        return [self.of.name]

    def evaluate(self, values: Values, start: int = 0) -> Any:
        chosen = self.of.evaluate(values)
        if isinstance(chosen, str):
            return self.formulas[self.of.options.index(chosen)].evaluate(values)
        order = np.argsort(self.of.options)
        table = np.array([formula.evaluate(values) for formula in self.formulas])
        return table[order[np.searchsorted(self.of.options, chosen, sorter=order)]]


def _note_sign_test(test: Op) -> None:
    """Mark the variables on whose sign alone this test turns. A difference can have any sign whatever its terms."""
    against_zero = test.op == "abs" or any(isinstance(arg, Constant) and arg.value <= 0 for arg in test.args)
    nodes = list(test.walk())
    if against_zero and not any(isinstance(node, Op) and node.op == "-" for node in nodes):
        for node in nodes:
            if isinstance(node, Step) or isinstance(node, Input) and node.allows(np.float64(0)):
                node.sign_is_tested = True
