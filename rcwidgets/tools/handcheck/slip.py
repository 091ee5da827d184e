"""What a slip is, and how common each kind of slip is."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, Variable


class Kind(NamedTuple):
    """`share` is how often this kind is made, against the others, in a step that gives the chance to make it."""

    share: float
    title: str


KINDS = {
    "known": Kind(36, "a well-known mistake"),
    "symbol": Kind(14, "another quantity used"),
    "swap": Kind(4, "two quantities swapped"),
    "factor": Kind(14, "a factor left out"),
    "extra factor": Kind(1, "a factor too many"),
    "term": Kind(9, "a term left out"),
    "extra term": Kind(1.5, "a term too many"),
    "sign": Kind(6, "a sign"),
    "operation": Kind(4, "× and ÷ mixed up"),
    "inverted": Kind(6, "a ratio upside down"),
    "brackets": Kind(10, "brackets"),
    "power": Kind(16, "a power or a root"),
    "squares": Kind(20, "squares added wrongly"),
    "function": Kind(50, "the wrong logarithm or angle"),
    "limit": Kind(22, "a limit ignored"),
    "branch": Kind(12, "the wrong case"),
    "constant": Kind(9, "a wrong coefficient"),
    "radius": Kind(18, "diameter and radius"),
    "unit": Kind(9, "units or a power of ten"),
    "table": Kind(10, "a value from the wrong row or column"),
    "count": Kind(12, "a miscount"),
    "swapped digits": Kind(3, "two digits swapped"),
    "digit": Kind(3.5, "a wrong digit"),
    "rounding": Kind(1.5, "rounding"),
    "whole number": Kind(45, "rounded the wrong way"),
    "arithmetic": Kind(0, "a line's own arithmetic"),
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
    """Its name as the user must type it, or its Greek letter."""
    return variable.written if variable.symbol == variable.name else variable.name


def symbols_in(*parts: Expr) -> tuple[str, ...]:
    nodes: Iterable[Expr] = (node for part in parts for node in part.walk())
    names = (n.name if isinstance(n, Variable) else n.symbol for n in nodes if isinstance(n, Variable | Constant))
    return tuple(dict.fromkeys(name for name in names if name and name != "pi"))
