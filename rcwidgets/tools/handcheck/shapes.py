"""A formula taken apart into its terms or its factors, and put together again."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeGuard

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, NumberIn, Op, Variable
from rcwidgets.core.printing import PRODUCT, ProsePrinter, TextPrinter
from rcwidgets.core.variables import Choice


class _BySymbols(TextPrinter):
    def symbol(self, name: str, symbol: str) -> str:
        return super().symbol(name, symbol) if symbol == name else ProsePrinter().symbol(name, symbol)


text = _BySymbols()


class Part(NamedTuple):
    """A term with its + or -, or a factor with its * or /."""

    op: str
    expr: Expr

    def turned(self) -> "Part":
        return Part({"+": "-", "-": "+", "*": "/", "/": "*"}[self.op], self.expr)


def is_op(node: Expr, *ops: str) -> TypeGuard[Op]:
    return isinstance(node, Op) and node.op in ops


def terms(node: Expr) -> list[Part]:
    """The terms as they are written: a bracket stays one term."""
    return [*terms(node.args[0]), Part(node.op, node.args[1])] if is_op(node, "+", "-") else [Part("+", node)]


def factors(node: Expr) -> list[Part]:
    """The factors as they are written: a denominator or a bracket stays one factor."""
    return [*factors(node.args[0]), Part(node.op, node.args[1])] if is_op(node, "*", "/") else [Part("*", node)]


def joined(parts: Sequence[Part]) -> Expr:
    (op, whole), *rest = parts
    if op == "-":
        whole = -whole
    elif op == "/":
        whole = 1 / whole
    for part in rest:
        whole = Op(part.op, whole, part.expr)
    return whole


def spliced(parts: Sequence[Part], place: int, *new: Part) -> Expr:
    """The sum or product with the part at `place` taken out, and `new` in its stead."""
    return joined([*parts[:place], *new, *parts[place + 1 :]])


def substituted(node: Expr, change: Callable[[Variable], Expr]) -> Expr:
    """The formula with each variable replaced, in reading order."""
    if isinstance(node, Variable):
        return change(node)
    if isinstance(node, NumberIn):
        new = change(node.variable)
        if isinstance(new, Variable):
            return node if new is node.variable else NumberIn(new, node.unit)
        return new / Constant(1, node.unit)
    if not isinstance(node, Op):
        return node
    args = [substituted(arg, change) for arg in node.args]
    return node if all(new is old for new, old in zip(args, node.args, strict=True)) else Op(node.op, *args)


def replaced(node: Expr, old: Expr, new: Expr) -> Expr:
    """The formula with one of its parts exchanged."""
    if node is old:
        return new
    return Op(node.op, *(replaced(arg, old, new) for arg in node.args)) if isinstance(node, Op) else node


def quantities(node: Expr) -> list[Variable]:
    """The inputs and steps in a formula that are numbers, once each."""
    return [n for n in dict.fromkeys(node.walk()) if isinstance(n, Variable) and not isinstance(n, Choice)]


def is_coefficient(node: Expr) -> bool:
    """Whether it has no unit on the face of it, so that losing it or repeating it leaves the units right."""
    return not any(units.dimension(n.unit) for n in node.walk() if isinstance(n, Variable | Constant))


def carries_a_unit(node: Expr) -> bool:
    """The 1 mm that gives an empirical formula its unit, which nobody writes by hand."""
    return isinstance(node, Constant) and node.value == 1 and bool(node.unit)


def bracketed(node: Expr) -> str:
    return text.bound(node, PRODUCT)
