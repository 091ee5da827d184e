"""A formula as it acts in one case: without the terms that are zero, and with its limits and rounding set apart."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcwidgets.core.dimensions import COMPARISONS
from rcwidgets.core.expression import Constant, Expr, NumberIn, Op, Values, Variable

LONGEST_LIMIT = 12  # symbols, numbers and signs in a term that still reads as a limit on another
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


class Adjustment(NamedTuple):
    """`op` is "max" for lower limits and "min" for upper ones, or "ceil" or "floor" with the notch, if there is one."""

    op: str
    terms: tuple[Expr, ...]


def value_in(node: Expr, values: Values) -> float:
    with np.errstate(all="ignore"):
        return float(node.evaluate(values))


def is_op(node: Expr, *ops: str) -> bool:
    return isinstance(node, Op) and node.op in ops


def is_choosing(node: Expr) -> bool:
    return is_op(node, "min", "max")


def is_absent(node: Expr, values: Values) -> bool:
    """Zero because something is not there, such as compression bars; not because two terms cancel."""
    if is_op(node, "+", "-"):
        return all(is_absent(arg, values) for arg in node.args)
    if is_op(node, "*", "/", "^", "neg", "abs", "sqrt") or isinstance(node, NumberIn):
        factors = node.args if is_op(node, "*") else node.args[:1]
        return any(is_absent(arg, values) for arg in factors) and value_in(node, values) == 0
    return isinstance(node, Constant | Variable) and not getattr(node, "is_word", False) and not value_in(node, values)


def _winner(node: Op, values: Values) -> Expr:
    return (max if node.op == "max" else min)(node.args, key=lambda arg: value_in(arg, values))


def pruned(node: Expr, values: Values) -> Expr:
    """The same value without absent terms, without bars round what is positive, and with max(a, max(b, c)) flat."""
    if not isinstance(node, Op):
        return node
    args = [pruned(arg, values) for arg in node.args]
    if node.op in ("+", "-") and not is_absent(node, values):
        if is_absent(args[1], values):
            return args[0]
        if is_absent(args[0], values):
            return args[1] if node.op == "+" else -args[1]
    if node.op == "abs" and value_in(args[0], values) >= 0:
        return args[0]
    if is_choosing(node):
        args = list(dict.fromkeys(term for arg in args for term in (arg.args if is_op(arg, node.op) else [arg])))
        if value_in(node, values):
            args = [arg for arg in args if not is_absent(arg, values)]
        if len(args) == 1 or all(isinstance(arg, Constant) and not arg.symbol for arg in args):
            return _winner(Op(node.op, *args), values)
    return Op(node.op, *args)


def unnested(node: Expr, values: Values, inside: bool = False) -> tuple[Expr, list[Op]]:
    """A minimum or maximum within another gives way to its governing term. The comparisons say why."""
    if not isinstance(node, Op):
        return node, []
    if inside and is_choosing(node):
        winner = _winner(node, values)
        taken, reasons = unnested(winner, values, True)
        others = [unnested(arg, values, True)[0] for arg in node.args if arg is not winner]
        return taken, [*reasons, *(Op(">=" if node.op == "max" else "<=", taken, other) for other in others)]
    parts = [unnested(arg, values, inside or is_choosing(node)) for arg in node.args]
    return Op(node.op, *(part for part, _ in parts)), [reason for _, reasons in parts for reason in reasons]


def _rounded(node: Expr) -> tuple[Expr, Adjustment] | None:
    if isinstance(node, Op) and node.op in ("ceil", "floor"):
        return node.args[0], Adjustment(node.op, ())
    for notch, whole in (node.args, node.args[::-1]) if is_op(node, "*") else ():
        if isinstance(whole, Op) and whole.op in ("ceil", "floor") and is_op(whole.args[0], "/"):
            length, by = whole.args[0].args
            if by is notch or isinstance(by, Constant) and isinstance(notch, Constant) and by.base == notch.base:
                return length, Adjustment(whole.op, (notch,))
    return None


def adjusted(node: Expr, clamped: bool = False) -> tuple[Expr, list[Adjustment]]:
    """The formula proper, and what is then done to its value. A choice among formulas of equal standing stays whole."""
    if found := _rounded(node):
        main, before = adjusted(found[0])
        return main, [*before, found[1]]
    if not isinstance(node, Op) or not is_choosing(node):
        return node, []
    free = [arg for arg in node.args if not isinstance(arg, Constant)]
    inner = [arg for arg in free if is_choosing(arg) or _rounded(arg)]
    long = [arg for arg in free if len(list(arg.walk())) > LONGEST_LIMIT]
    if not free or not (inner or clamped or 1 in (len(free), len(long))):
        return node, []
    limited = (inner or long or free)[0]
    main, before = adjusted(limited, True)
    return main, [*before, Adjustment(node.op, tuple(arg for arg in node.args if arg is not limited))]


def deciding(condition: Expr, values: Values) -> Iterator[Expr]:
    """The simple tests that make a condition true or false in this case. A comparison is given the way it holds."""
    with np.errstate(all="ignore"):
        holds = bool(condition.evaluate(values))
        if is_op(condition, "and", "or"):
            agreeing = [arg for arg in condition.args if bool(arg.evaluate(values)) == holds]
            parts = agreeing if is_op(condition, "and") == holds else agreeing[:1]
        else:
            parts = list(condition.args) if is_op(condition, "not") else []
    for part in parts:
        yield from deciding(part, values)
    if isinstance(condition, Op) and condition.op in COMPARISONS:
        yield Op(condition.op if holds else _OPPOSITE[condition.op], *condition.args)
    elif not parts:
        yield condition
