"""What a slip is, and how common each kind of slip is."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, Variable
from rcwidgets.core.messages import Message


class Kind(NamedTuple):
    """`share` is how often this kind is made, against the others, in a step that gives the chance to make it."""

    share: float
    title: str


KINDS = {
    "known": Kind(36, Message("a well-known mistake")),
    "symbol": Kind(14, Message("another quantity used")),
    "swap": Kind(4, Message("two quantities swapped")),
    "factor": Kind(14, Message("a factor left out")),
    "extra factor": Kind(1, Message("a factor too many")),
    "term": Kind(9, Message("a term left out")),
    "extra term": Kind(1.5, Message("a term too many")),
    "sign": Kind(6, Message("a sign")),
    "operation": Kind(4, Message("× and ÷ mixed up")),
    "inverted": Kind(6, Message("a ratio upside down")),
    "brackets": Kind(10, Message("brackets")),
    "power": Kind(16, Message("a power or a root")),
    "squares": Kind(20, Message("squares added wrongly")),
    "function": Kind(50, Message("the wrong logarithm or angle")),
    "limit": Kind(22, Message("a limit ignored")),
    "branch": Kind(12, Message("the wrong case")),
    "constant": Kind(9, Message("a wrong coefficient")),
    "radius": Kind(18, Message("diameter and radius")),
    "unit": Kind(9, Message("units or a power of ten")),
    "table": Kind(10, Message("a value from the wrong row or column")),
    "count": Kind(12, Message("a miscount")),
    "swapped digits": Kind(3, Message("two digits swapped")),
    "digit": Kind(3.5, Message("a wrong digit")),
    "rounding": Kind(1.5, Message("rounding")),
    "whole number": Kind(45, Message("rounded the wrong way")),
}


@dataclass(slots=True, eq=False)  # not frozen, which would double the time of making many thousands
class Slip:
    """One way to go wrong. `weight` ranks it within its kind: 1 for a usual one.

    It has a wrong `formula`, or a `number` (in N, mm and s) that was put in, or a `scale` by which that was too large.
    `cause` never quotes the right value of a step, which an exercise keeps back.
    """

    kind: str
    weight: float
    cause: str
    symbols: tuple[str, ...] = ()
    formula: Expr | None = None
    number: float | None = None
    scale: float = 1.0


@dataclass(frozen=True)
class Cause:
    """A slip that gives the typed value, and the steps in any one of which it may have been made.

    A slip in an input that runs through the whole calculation has no steps.
    """

    kind: str
    text: str
    steps: tuple[str, ...]
    symbols: tuple[str, ...] = ()
    worked: tuple[str, Expr] | None = None  # a step, and its formula as the author seems to have worked it
    what: str = ""  # the slip alone, without its place


def called(variable: Variable) -> str:
    """By the symbol on its box."""
    return variable.written


def symbols_in(*parts: Expr) -> tuple[str, ...]:
    nodes: Iterable[Expr] = (node for part in parts for node in part.walk())
    names = (n.name if isinstance(n, Variable) else n.symbol for n in nodes if isinstance(n, Variable | Constant))
    return tuple(dict.fromkeys(name for name in names if name and name != "pi"))


def formula_slip(kind: str, weight: float, cause: str, formula: Expr, *about: Expr) -> Slip:
    return Slip(kind, weight, cause, symbols_in(*about), formula)
