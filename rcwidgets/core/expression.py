"""Formulas as small trees that keep the source's order of terms, and their values for scalars and arrays."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, reduce
from numbers import Real
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core import units
from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.language import own_symbol
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.names import GREEK


class Values(dict[str, Any]):
    """Values by name in N, mm and s, with what solvers need: which cases are possible, and what they have solved."""

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.possible: Any = np.True_
        self.solved: dict[object, dict[str, Any]] = {}


class Expr:
    args: tuple[Expr, ...] = ()

    def evaluate(self, values: Values) -> Array:
        raise NotImplementedError

    def walk(self) -> Iterator[Expr]:
        """The formula and all its parts, in reading order."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += node.args[::-1]

    def names(self) -> list[str]:
        """The inputs and steps that the formula mentions, in reading order."""
        return list(self._names)

    @cached_property
    def _names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.name for node in self.walk() if isinstance(node, Variable)))

    def __bool__(self) -> bool:
        raise InputError(
            "A formula cannot be used with if, and, or, not, min() or max(), nor in a chain such as 0 < x < 1. "
            "Use cases(), minimum() and maximum() from rcwidgets.declare, and write (0 < x) & (x < 1)."
        )

    def __float__(self) -> float:
        raise InputError(
            "A formula is not a number yet, so the functions of math cannot take it. "
            "Import sqrt, ln, exp, sin and the others from rcwidgets.declare."
        )

    def __xor__(self, other: object) -> Expr:
        raise InputError("Write a power with two stars, as d**2. In Python, ^ means something else.")

    __rxor__ = __xor__

    def __round__(self, digits: object = None, /) -> Expr:
        raise InputError("round(), // and % do not work on a formula. Use ceil() or floor() from rcwidgets.declare.")

    __floordiv__ = __rfloordiv__ = __mod__ = __round__

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *args: Operand, **options: object) -> Expr:
        """Makes `np.float64(2) * d` and `np.sqrt(d)` formulas too."""
        op = _NUMPY_NAMES.get(ufunc.__name__, ufunc.__name__)
        if method != "__call__" or options or op not in OPERATIONS:
            raise InputError(
                Message(
                    "np.{name} does not work on a formula. Use the functions of rcwidgets.declare.", name=ufunc.__name__
                )
            )
        return Op(op, *args)

    def __invert__(self) -> Expr:
        return Op("not", self)

    def __pos__(self) -> Expr:
        return self

    def __rand__(self, other: Operand) -> Expr:
        return Op("and", other, self)

    def __ror__(self, other: Operand) -> Expr:
        return Op("or", other, self)

    def __add__(self, other: Operand) -> Expr:
        return Op("+", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return Op("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return Op("-", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return Op("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return Op("*", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return Op("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return Op("/", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return Op("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return Op("^", self, other)

    def __rpow__(self, other: Operand) -> Expr:
        return Op("^", other, self)

    def __neg__(self) -> Expr:
        return Op("neg", self)

    def __abs__(self) -> Expr:
        return Op("abs", self)

    def __lt__(self, other: Operand) -> Expr:
        return Op("<", self, other)

    def __le__(self, other: Operand) -> Expr:
        return Op("<=", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return Op(">", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return Op(">=", self, other)

    def __and__(self, other: Expr) -> Expr:
        return Op("and", self, other)

    def __or__(self, other: Expr) -> Expr:
        return Op("or", self, other)


Operand = Expr | float


class Constant(Expr):
    """A fixed number, with a unit or a symbol of its own where it has one."""

    def __init__(self, value: float, unit: str = "", symbol: str = "") -> None:
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float | np.number)
            or math.isnan(value)
            or not isinstance(unit, str)
        ):
            raise InputError(
                Message(
                    'Write a constant as Constant(10, "kN"): a number, then its unit. Got {value}.', value=quoted(value)
                )
            )
        self.value: float = value
        self.unit: str = units.tidy(unit)
        self.symbol: str = symbol
        self.base: Any = np.float64(value * units.factor(unit))

    def evaluate(self, values: Values) -> Array:
        return self.base


class Variable(Expr):
    """A named value: an input or a step."""

    sign_is_tested = False
    is_word = False
    roles: tuple[str, ...] = ()  # as declared
    # For one that was copied from a part: what it is there, the parts from the outermost in, and where they apply.
    original: Variable | None = None
    within: tuple[Any, ...] = ()
    only_when: tuple[tuple[Expr, str], ...] = ()

    def __init__(self, name: str, meaning: str, unit: str, symbol: str = "", keep_unit: bool = False) -> None:
        self.name, self.meaning, self.unit, self.keep_unit = name, meaning, unit, keep_unit
        self.symbol = symbol or name
        self.factor = units.factor(unit)

    def evaluate(self, values: Values) -> Array:
        return values[self.name]

    @property
    def label(self) -> Message:
        """The meaning, as a value for a message."""
        return as_message(self.meaning)

    @property
    def written(self) -> str:
        """The symbol for use in a sentence, where a bare 'xi' would not be taken for a letter."""
        return GREEK.get(self.symbol) or own_symbol(self.symbol)

    def unit_in(self, shown: units.ShownUnits) -> str:
        return self.unit if self.keep_unit else shown.get(self.unit, self.unit)

    def number_in(self, unit: str) -> Expr:
        """The bare number of this value in `unit`, for an empirical formula."""
        return NumberIn(self, unit)


class NumberIn(Expr):
    def __init__(self, variable: Variable, unit: str) -> None:
        if units.dimension(unit) != units.dimension(variable.unit):
            refusal = Message("{name} is a plain number, so it cannot be put in as a number of {unit}.")
            if variable.unit:
                refusal = Message("{name} is in {own}, so it cannot be put in as a number of {unit}.")
            raise InputError(refusal.filled({"name": variable.name, "own": variable.unit, "unit": unit}))
        self.variable = variable
        self.unit = units.tidy(unit)
        self.args = (variable,)

    def evaluate(self, values: Values) -> Array:
        return self.variable.evaluate(values) / units.factor(self.unit)


_TRUTHS = (np.False_, np.True_)


class Is(Expr):
    """True where a choice has one of these options."""

    def __init__(self, choice: Variable, options: Sequence[str]) -> None:
        self.choice, self.options, self.args = choice, tuple(options), (choice,)

    def evaluate(self, values: Values) -> Array:
        chosen = self.choice.evaluate(values)
        return (
            cast(Array, _TRUTHS[chosen in self.options]) if isinstance(chosen, str) else np.isin(chosen, self.options)
        )


def normal_cdf(x: ArrayLike) -> Array:
    """Φ, from the standard library, so that a probability of failure needs no SciPy."""
    scaled = -np.asarray(x, dtype=float) / math.sqrt(2)
    return np.fromiter(map(math.erfc, scaled.ravel().tolist()), float, scaled.size).reshape(scaled.shape)[()] / 2


def _normal_quantile(p: Array) -> Array:
    from scipy.special import ndtri

    return ndtri(p)


def _below(a: Array, b: Array, strictly: int = 1) -> Array:
    # A value that came back through a unit conversion is still equal to itself: N = N_cr must not read as N < N_cr.
    limit = b - strictly * 1e-13 * abs(b)
    return a < limit if strictly > 0 else a <= limit


def _smaller(a: Array, b: Array) -> Array:
    # For two plain numbers this is several times quicker than NumPy, and passes NaN on as NumPy does.
    return (a if a < b or a != a else b) if type(a) is type(b) is np.float64 else np.minimum(a, b)


def _larger(a: Array, b: Array) -> Array:
    return (a if a > b or a != a else b) if type(a) is type(b) is np.float64 else np.maximum(a, b)


def _not(a: Any) -> Any:
    return _TRUTHS[not a] if type(a) is np.bool_ else np.logical_not(a)


OPERATIONS: dict[str, Callable[..., Array]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "<": _below,
    "<=": lambda a, b: _below(a, b, -1),
    ">": lambda a, b: _below(b, a),
    ">=": lambda a, b: _below(b, a, -1),
    "and": operator.and_,
    "or": operator.or_,
    "not": _not,
    "abs": np.abs,
    "min": lambda *args: reduce(_smaller, args),
    "max": lambda *args: reduce(_larger, args),
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "ln": np.log,
    "lg": np.log10,
    "exp": np.exp,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "arcsin": np.arcsin,
    "arccos": np.arccos,
    "arctan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    # The allowance keeps 3.0000000000000004 bars from becoming four.
    "ceil": lambda x: np.ceil(x - 1e-9) + 0.0,
    "floor": lambda x: np.floor(x + 1e-9),
    "Phi": normal_cdf,
    "Phi_inv": _normal_quantile,
}
_NUMPY_NAMES = {
    "add": "+",
    "subtract": "-",
    "multiply": "*",
    "divide": "/",
    "power": "^",
    "less": "<",
    "less_equal": "<=",
    "greater": ">",
    "greater_equal": ">=",
    "absolute": "abs",
    "minimum": "min",
    "maximum": "max",
    "log": "ln",
    "log10": "lg",
}


class Op(Expr):
    def __init__(self, op: str, *args: Operand) -> None:
        self.op, self.args = op, tuple(map(as_expr, args))
        self._decided_by = {"and": np.False_, "or": np.True_}.get(op)

    def evaluate(self, values: Values) -> Array:
        args = self.args
        if len(args) == 2:  # most are, and a member has thousands
            first = args[0].evaluate(values)
            return first if first is self._decided_by else OPERATIONS[self.op](first, args[1].evaluate(values))
        return OPERATIONS[self.op](*[arg.evaluate(values) for arg in args])


class Cases(Expr):
    """A step with branches. The first whose condition holds governs; the last has no condition."""

    cells: Sequence[Expr] = ()  # where it stands for a table, the formulas that are its rows
    gives_reason = True  # whether a line shows the condition beside the branch's label

    def __init__(
        self, conditions: Sequence[Expr], formulas: Sequence[Operand], labels: Sequence[str], keys: Sequence[str] = ()
    ) -> None:
        self.branch_keys = tuple(keys or labels)
        self.conditions, self.formulas, self.labels = tuple(conditions), tuple(map(as_expr, formulas)), tuple(labels)
        self.args = self.conditions + self.formulas

    def place_of(self, branch: str) -> int | None:
        """Which branch has this key, or else this label."""
        if not branch:
            return None
        return next((names.index(branch) for names in (self.branch_keys, self.labels) if branch in names), None)

    def governing(self, values: Values) -> Array:
        index = np.array(len(self.conditions))
        for position in reversed(range(len(self.conditions))):
            index = np.where(self.conditions[position].evaluate(values), position, index)
        return index

    def evaluate(self, values: Values, start: int = 0) -> Array:
        if start == len(self.conditions):
            return self.formulas[start].evaluate(values)
        holds = self.conditions[start].evaluate(values)
        if not getattr(holds, "ndim", 0):
            return self.formulas[start].evaluate(values) if holds else self.evaluate(values, start + 1)
        return np.where(holds, self.formulas[start].evaluate(values), self.evaluate(values, start + 1))


def as_expr(value: object) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value.item()
    if isinstance(value, Real) and not isinstance(value, bool):
        return Constant(float(value))
    if isinstance(value, bool):
        raise InputError("== and != do not work on formulas. Use <, <=, > or >=, and .is_() on a choice.")
    if isinstance(value, str):
        raise InputError(
            Message(
                "{text} is text, not a formula. Write a formula without quotes, from what input() and step() "
                'return, and a fixed value as Constant(10, "kN").',
                text=quoted(value),
            )
        )
    if value is None:
        raise InputError("A part of the formula is None. Keep what input() and step() return, as in d = rod.input(…).")
    raise InputError(
        Message(
            "A {kind} cannot be part of a formula. Use inputs, steps, plain numbers, "
            'Constant(10, "kN") and the functions of rcwidgets.declare.',
            kind=type(value).__name__,
        )
    )


def cases(
    *branches: tuple[Expr, Operand, str] | tuple[Expr, Operand, str, str],
    otherwise: tuple[Operand, str] | tuple[Operand, str, str] | None = None,
) -> Cases:
    """`cases((x <= x_R, formula, "bars yield"), otherwise=(formula, "bars stay elastic"))`, as a whole step.

    A key may follow a label. Code that asks which branch governed uses the key, so the label can be reworded.
    """
    rows: list[Any] = [*branches, (None, *otherwise) if isinstance(otherwise, tuple) else None]
    sized = all(isinstance(row, tuple) and len(row) in (3, 4) for row in rows)
    if not branches or not sized or not all(isinstance(word, str) for row in rows for word in row[2:]):
        raise InputError('Write cases((condition, formula, "label"), …, otherwise=(formula, "label")).')
    conditions, formulas, labels, keys = ([row[place] for row in rows] for place in (0, 1, 2, -1))
    return Cases(list(map(as_expr, conditions[:-1])), formulas, labels, keys)


pi = Constant(math.pi, symbol="pi")
