"""Inputs, choices and steps: what each is, and how a given value is read and checked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.expression import Cases, Constant, Expr, Is, Op, Operand, Values, Variable, as_expr
from rcwidgets.core.names import AS_LATIN
from rcwidgets.core.numbers import format_number, read_typed, round_step
from rcwidgets.core.solving import Root
from rcwidgets.core.typed import read_value

NO_CLASS = "none"
Regime = tuple[Expr, str]  # a condition, and why a step does not apply where it fails


def with_unit(value: float, unit: str, digits: int = 4) -> str:
    number = format_number(value, digits) if np.isfinite(value) else str(value)
    return f"{number} {unit}{'s' * (unit in ('day', 'year') and number != '1')}".strip()


def cited(eq: str) -> str:
    """An equation's number in round brackets; any other reference in square ones."""
    return f"[{eq}]" if "(" in eq or re.match(r"[A-Z]{2}\w* ", eq) else f"({eq})" if eq else ""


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
        resists: Regime = (self.resistance > 0, "there is no resistance")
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
            raise InputError(f"{self.name} ({self.meaning}): {error}", self.name) from None

    def allows(self, value: Array | np.float64) -> Mask:
        allowed = np.isfinite(value)
        if self.at_least is not None:
            allowed = allowed & (value >= self.at_least)
        elif not self.signed:
            allowed = allowed & (value > 0)
        if self.at_most is not None:
            allowed = allowed & (value <= self.at_most)
        return allowed & (value == np.round(value)) if self.integer else allowed

    @property
    def allowed(self) -> str:
        limits = [] if self.signed else ["above zero"]
        if self.at_least is not None:
            limits = [f"at least {with_unit(self.at_least, self.unit)}"]
        if self.at_most is not None:
            limits.append(f"at most {with_unit(self.at_most, self.unit)}")
        return f"a {'whole' if self.integer else 'finite'} number {' and '.join(limits)}".strip()


def _as_heard(word: object) -> str:
    """One form for 'B25', Cyrillic 'В25' and 'b 25'."""
    return re.sub(r"\s", "", str(word)).upper().translate(AS_LATIN).replace(",", ".").replace("–", "-")


class Choice(Variable):
    """An input that is one of a few words."""

    is_word = True

    def __init__(self, name: str, meaning: str, options: Sequence[str], default: str = "", rare: bool = False) -> None:
        super().__init__(name, meaning, "")
        self.options = tuple(options)
        self.default = default or options[0]
        self.rare = rare
        self.spellings = {_as_heard(option): option for option in reversed(options)}

    def read(self, given: Any) -> Any:
        """An option, or an array of options."""
        if not isinstance(given, str) and np.ndim(given):
            words, places = np.unique(np.asarray(given, dtype=str), return_inverse=True)
            return np.array([self.read(word) for word in words], dtype=str)[places].reshape(np.shape(given))
        if isinstance(given, str) and given in self.options:
            return str(given)
        if option := self.spellings.get(_as_heard(given)):
            return option
        options = ("; " if any("," in option for option in self.options) else ", ").join(self.options)
        message = f"{self.name} ({self.meaning}) is {quoted(given)}; it must be one of: {options}."
        raise InputError(message, self.name)

    def is_(self, *options: str) -> Expr:
        for option in set(options) - set(self.options):
            raise unknown(f"option of {self.name} called", option, self.options)
        return Is(self, options)

    def pick(self, table: Mapping[str, Operand], unit: str = "") -> Cases:
        """A whole step that has one number, or one formula, for each option."""
        self.is_(*table)
        if missing := [option for option in self.options if option not in table]:
            raise InputError(f"{self.name}.pick() has no value for {', '.join(map(quoted, missing))}.")
        picked = [table[option] for option in self.options]
        formulas = [Constant(value, unit) if isinstance(value, int | float) else as_expr(value) for value in picked]
        return Cases([self.is_(option) for option in self.options[:-1]], formulas, self.options)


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
        self.of = of
        constants = []
        for option, row in of.classes.items():
            if name not in row:
                raise unknown(f"value of the class {option} called", name, row)
            cell = row[name]
            typed = read_typed(cell) if isinstance(cell, str) else None
            constants.append(Constant(typed.value, typed.unit) if typed else as_expr(cell))
        labels = ["no class" if option == NO_CLASS else f"class {option}" for option in of.options]
        super().__init__([of.is_(option) for option in of.options[:-1]], constants, labels)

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
