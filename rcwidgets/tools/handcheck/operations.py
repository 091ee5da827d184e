"""Slips in one operation of a formula: a power, a root, a function or a limit."""

from collections.abc import Iterator

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, Op, Values, Variable
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.printing import PRODUCT
from rcwidgets.tools.handcheck.shapes import (
    Part,
    bracketed,
    factors,
    is_op,
    joined,
    terms,
    text,
)
from rcwidgets.tools.handcheck.slip import Slip, formula_slip

_DEGREE = units.factor("deg")
_OTHER_FUNCTION = {
    "lg": ("ln", Message("ln was used where the formula has lg, the logarithm to base 10")),
    "ln": ("lg", Message("lg was used where the formula has the natural logarithm ln")),
    "sin": ("cos", Message("cos was used where the formula has sin")),
    "cos": ("sin", Message("sin was used where the formula has cos")),
}


def of_operation(node: Op) -> Iterator[Slip]:
    first = node.args[0]
    if node.op in _OTHER_FUNCTION:
        op, cause = _OTHER_FUNCTION[node.op]
        yield formula_slip("function", 1, cause, Op(op, first), first)
    if node.op == "^":
        yield from _of_power(first, node.args[1])
    elif node.op in ("sqrt", "cbrt"):
        yield from _of_root(node)
    elif node.op in ("min", "max"):
        yield from _of_limit(node)
    elif node.op in ("sin", Message("cos"), "tan"):
        cause = Message("the calculator was set to degrees for an angle in radians")
        yield formula_slip("function", 1, cause, Op(node.op, first * _DEGREE), first)
        cause = Message("the calculator was set to radians for an angle in degrees")
        yield formula_slip("function", 1, cause, Op(node.op, first / _DEGREE), first)
        if node.op == "tan":
            yield formula_slip("function", 1, Message("cot was used where the formula has tan"), 1 / node, first)
    elif node.op in ("arcsin", "arccos", "arctan"):
        yield formula_slip(
            "function", 1, Message("the angle was taken in degrees, not in radians"), node / _DEGREE, first
        )
    elif node.op == "exp":
        yield formula_slip(
            "function", 0.4, Message("10 was raised to the power where the formula has e"), 10**first, first
        )
        yield formula_slip("power", 0.4, Message("exp was not taken of {first}", first=text(first)), first, first)
    elif node.op in ("ln", Message("lg")):
        yield formula_slip(
            "power", 0.3, Message("the logarithm of {first} was not taken", first=text(first)), first, first
        )
    elif node.op == "neg":
        yield formula_slip(
            "sign", 1, Message("the minus before {first} was lost", first=bracketed(first)), first, first
        )
    elif node.op == "abs":
        yield formula_slip("sign", 1, Message("{first} was put in with its sign", first=text(first)), first, first)
    elif node.op in ("ceil", "floor"):
        up = node.op == "ceil"
        cause = Message(
            "{part} was rounded down, not up" if up else "{part} was rounded up, not down", part=text(first)
        )
        yield formula_slip("whole number", 1, cause, Op("floor" if up else "ceil", first), first)
        yield formula_slip(
            "whole number", 0.5, Message("{first} was not rounded to a whole number", first=text(first)), first, first
        )
    elif node.op == "Phi":
        yield formula_slip("sign", 1, Message("the probability of the other side was taken"), 1 - node, first)


def _of_power(base: Expr, exponent: Expr) -> Iterator[Slip]:
    said = text.bound(base, PRODUCT + 1)
    fixed = exponent.value if isinstance(exponent, Constant) else None

    def told(of_a_square: Message, otherwise: Message, part: str = said) -> Message:
        return (of_a_square if fixed == 2 else otherwise).filled(
            {"part": part, "base": text(base), "power": text(exponent)}
        )

    if isinstance(base, Constant) and base.value == 10:
        yield formula_slip(
            "function",
            0.6,
            Message("e was raised to the power where the formula has 10"),
            Op("exp", exponent),
            exponent,
        )
    cause = told(Message("{part} was not squared"), Message("{part} was not raised to the power {power}"))
    yield formula_slip("power", 2 if fixed in (2, None) else 1.2, cause, base, base, exponent)
    cause = told(
        Message("{part} was multiplied by 2, not squared"),
        Message("{part} was multiplied by {power}, not raised to the power {power}"),
    )
    yield formula_slip("power", 0.25, cause, base * exponent, base, exponent)
    cause = told(
        Message("the root of {part} was taken, where it is squared"),
        Message("the root of {part} was taken, where it is raised to the power {power}"),
    )
    yield formula_slip("power", 0.2, cause, Op("sqrt", base) if fixed == 2 else base ** (1 / exponent), base, exponent)
    if fixed is None or fixed < 0:
        yield formula_slip(
            "sign",
            1.5,
            Message("the sign of the exponent {exponent}", exponent=text(exponent)),
            base**-exponent,
            base,
            exponent,
        )
    for other in (2, 3, 4, 0.5) if fixed else ():
        if 0 < abs(other - (fixed or 0)) <= 1:
            cause = Message(
                "{part} was raised to the power {other}, not {exponent}",
                part=said,
                other=other,
                exponent=text(exponent),
            )
            yield formula_slip("power", 0.6 if other < (fixed or 0) else 0.25, cause, base**other, base)
    for less in (exponent - 1, exponent + 1) if isinstance(exponent, Variable) else ():
        yield formula_slip(
            "power",
            0.2,
            Message("{part} was raised to the power {less}", part=said, less=text(less)),
            base**less,
            base,
            exponent,
        )
    if not exponent.names() and (power := float(exponent.evaluate(Values()))) % 1:
        yield from _of_fractional_power(base, power, text(exponent))
    if is_op(exponent, "/", "*", "+", "-"):
        wrong = Op(exponent.op, base ** exponent.args[0], exponent.args[1])
        yield formula_slip(
            "brackets",
            1,
            Message("the brackets round the exponent {exponent} were lost", exponent=text(exponent)),
            wrong,
            base,
            exponent,
        )
    if is_op(base, "/", "*", "+", "-"):
        left, right = base.args
        only = (
            Message("only {part} was squared, not the whole of {base}"),
            Message("only {part} was raised to the power {power}, not the whole of {base}"),
        )
        cause = told(*only, bracketed(right))
        yield formula_slip("brackets", 0.7, cause, Op(base.op, left, right**exponent), base)
        if base.op in "*/":
            cause = told(*only, bracketed(left))
            yield formula_slip("brackets", 0.4, cause, Op(base.op, left**exponent, right), base)
        else:
            cause = told(
                Message("each term of {base} was squared by itself"),
                Message("each term of {base} was raised to the power {power} by itself"),
            )
            yield formula_slip("squares", 0.15, cause, Op(base.op, left**exponent, right**exponent), base)


def _of_fractional_power(base: Expr, power: float, written: str) -> Iterator[Slip]:
    said = text.bound(base, PRODUCT + 1)
    for shown, other in {"1/3": 1 / 3, "1/2": 1 / 2, "2/3": 2 / 3, "3/2": 3 / 2}.items():
        if 1e-9 < abs(other - power) < 0.4:
            yield formula_slip(
                "power",
                0.4,
                Message(
                    "{part} was raised to the power {shown}, not {written}", part=said, shown=shown, written=written
                ),
                base**other,
                base,
            )
    shortened = dict.fromkeys((round(power, 1), round(power, 2), int(10 * power) / 10, int(100 * power) / 100))
    for short in shortened if round(power, 4) != power else ():
        yield formula_slip(
            "rounding",
            1,
            Message("the power {written} of {part} was rounded to {short}", written=written, part=said, short=short),
            base**short,
            base,
        )


def _of_root(node: Op) -> Iterator[Slip]:
    under = node.args[0]
    said = text(under)
    yield formula_slip("power", 2.5, Message("the root of {part} was not taken", part=said), under, under)
    if node.op == "cbrt":
        yield formula_slip(
            "power",
            2.5,
            Message("the square root of {part} was taken, not the cube root", part=said),
            Op("sqrt", under),
            under,
        )
        yield formula_slip(
            "brackets",
            1,
            Message("the power 1/3 of {part} was keyed without its brackets", part=said),
            under / 3,
            under,
        )
        yield from (slip for slip in _of_fractional_power(under, 1 / 3, "1/3") if slip.kind == "rounding")
        yield formula_slip(
            "power", 0.2, Message("{part} was cubed, where its cube root is due", part=said), under**3, under
        )
    else:
        yield formula_slip(
            "power",
            0.1,
            Message("the cube root of {part} was taken, not the square root", part=said),
            Op("cbrt", under),
            under,
        )
        yield formula_slip(
            "brackets", 0.2, Message("{part} was halved, where its root is due", part=said), under / 2, under
        )
        yield formula_slip(
            "power", 0.15, Message("{part} was squared, where its root is due", part=said), under**2, under
        )
    parts = terms(under) if is_op(under, "+", "-") else factors(under)
    for length in dict.fromkeys((1, len(parts) - 1)) if len(parts) > 1 else ():
        start = joined(parts[:length])
        wrong = joined([Part(parts[0].op, Op(node.op, start)), *parts[length:]])
        yield formula_slip(
            "brackets",
            0.5,
            Message("the root was taken of {start} only, not of {part}", start=bracketed(start), part=said),
            wrong,
            under,
        )
    if is_op(under, "+", "-"):
        roots = [Part(op, abs(t.args[0]) if is_op(t, "^") else Op(node.op, t)) for op, t in parts]
        weight = 1 if all(is_op(part.expr, "^") for part in parts) else 0.15
        cause = Message("the terms of {node} were added directly, not as squares under one root", node=text(node))
        yield formula_slip("squares", weight, cause, joined(roots), under)
        if weight == 1:
            unsquared = Op(node.op, joined([Part(op, term.args[0]) for op, term in parts]))
            yield formula_slip(
                "power",
                0.5,
                Message("the terms under the root of {part} were not squared", part=said),
                unsquared,
                under,
            )


def _of_limit(node: Op) -> Iterator[Slip]:
    upper = node.op == "min"
    first, *limits = node.args
    several = ", ".join(map(text, node.args))
    cause = Message(
        "the larger of {terms} was taken, where the smaller governs"
        if upper
        else "the smaller of {terms} was taken, where the larger governs",
        terms=several,
    )
    yield formula_slip("limit", 0.3, cause, Op("max" if upper else "min", *node.args), node)
    cause = Message(
        "the upper limit {limit} on {part} was ignored" if upper else "the lower limit {limit} on {part} was ignored",
        limit=Listed(map(text, limits), "and"),
        part=bracketed(first),
    )
    yield formula_slip("limit", 2.5, cause, first, node)
    for place, limit in enumerate(limits, 1):
        if len(limits) > 1:
            yield formula_slip(
                "limit", 0.25, Message("{limit} was taken, though it does not govern", limit=text(limit)), limit, node
            )
            wrong = Op(node.op, *node.args[:place], *node.args[place + 1 :])
            cause = Message(
                "the upper limit {limit} was ignored" if upper else "the lower limit {limit} was ignored",
                limit=text(limit),
            )
            yield formula_slip("limit", 0.5, cause, wrong, node)
