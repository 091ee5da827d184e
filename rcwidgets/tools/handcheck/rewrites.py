"""Slips in the build of a formula: every formula that differs from the right one by one of them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, Op, Values, Variable, pi
from rcwidgets.core.printing import PRODUCT
from rcwidgets.tools.handcheck.miscopies import constant_slips
from rcwidgets.tools.handcheck.shapes import (
    Part,
    bracketed,
    carries_a_unit,
    factors,
    is_coefficient,
    is_op,
    joined,
    quantities,
    spliced,
    terms,
    text,
)
from rcwidgets.tools.handcheck.slip import Slip, symbols_in

_DEGREE = units.factor("deg")
_OTHER_FUNCTION = {
    "lg": ("ln", "ln was used where the formula has lg, the logarithm to base 10"),
    "ln": ("lg", "lg was used where the formula has the natural logarithm ln"),
    "sin": ("cos", "cos was used where the formula has sin"),
    "cos": ("sin", "sin was used where the formula has cos"),
}


def _slip(kind: str, weight: float, cause: str, formula: Expr, *about: Expr) -> Slip:
    return Slip(kind, weight, cause, symbols_in(*about), formula)


def rewrites(node: Expr) -> Iterator[Slip]:
    if isinstance(node, Constant):
        yield from constant_slips(node)
    elif is_op(node, "+", "-"):
        parts = terms(node)
        yield from _of_sum(parts)
        yield from _brackets_added(parts)
        yield from map(_within_a_sum, _inside_parts(node, parts))
    elif is_op(node, "*", "/"):
        parts = factors(node)
        yield from _of_product(parts)
        yield from _of_fraction(parts)
        yield from _brackets_lost(parts)
        yield from _inside_parts(node, parts)
    elif isinstance(node, Op):
        yield from _of_operation(node)
        for place, arg in enumerate(node.args):
            # A square or a cube that is changed is a slip of its own kind, not a miscopied number.
            if not (node.op == "^" and place and isinstance(arg, Constant) and arg.value in (2, 3, 4)):
                yield from _inside(node, arg, lambda new: Op(node.op, *node.args[:place], new, *node.args[place + 1 :]))  # noqa: B023


def _within_a_sum(slip: Slip) -> Slip:
    """A term that has lost a length or a strength is absurdly out of size with the others, and people see that."""
    return (
        replace(slip, weight=slip.weight / 4) if slip.kind in ("factor", "operation") and slip.weight <= 0.3 else slip
    )


def _inside_parts(whole: Expr, parts: list[Part]) -> Iterator[Slip]:
    for place, part in enumerate(parts):
        yield from _inside(whole, part.expr, lambda new: spliced(parts, place, Part(part.op, new)))  # noqa: B023


def _inside(whole: Expr, part: Expr, put_back: Callable[[Expr], Expr]) -> Iterator[Slip]:
    """A slip about a bare number concerns the symbols beside it."""
    beside = symbols_in(whole)
    for slip in rewrites(part):
        if slip.formula is not None:
            yield Slip(slip.kind, slip.weight, slip.cause, slip.symbols or beside, put_back(slip.formula))


def _of_sum(parts: list[Part]) -> Iterator[Slip]:
    whole = joined(parts)
    for place, part in enumerate(parts):
        term = part.expr
        said = bracketed(term)
        about = term if symbols_in(term) else whole
        first = 0.4 if place == 0 else 1
        yield _slip("term", first, f"the term {said} was left out", spliced(parts, place), about)
        yield _slip("sign", 0.7 * first**2, f"the sign of the term {said}", spliced(parts, place, part.turned()), about)
        twice = spliced(parts, place, Part(part.op, 2 * term))
        yield _slip("extra term", first, f"the term {said} was counted twice", twice, about)
        if place and isinstance(term, Variable):
            halved = spliced(parts, place, Part(part.op, term / 2))
            yield _slip("extra factor", 0.3, f"only half of {said} was taken", halved, term)
        if part.op == "-" and is_op(term, "+", "-"):
            opened = spliced(parts, place, Part("-", terms(term)[0].expr), *terms(term)[1:])
            yield _slip("brackets", 1, f"the minus before {said} was given to its first term only", opened, term)
    if len(parts) > 2:
        rest = joined(parts[1:])
        yield _slip("term", 0.7, f"all terms after {bracketed(parts[0].expr)} were left out", parts[0].expr, rest)
    if len(parts) == 2 and parts[1].op == "-":
        bare = [part.expr for part in factors(parts[0].expr) if not isinstance(part.expr, Constant)]
        if len(bare) == 1 and isinstance(bare[0], Variable):
            if bare[0] is not parts[0].expr:
                yield _slip("factor", 0.3, f"the whole of {text(bare[0])} was taken for {text(whole)}", bare[0], whole)
            elif bare[0].unit == "mm" and not isinstance(parts[1].expr, Variable):
                cause = f"{text(whole)} was taken as 0.9 · {text(bare[0])}, by the rule of thumb"
                yield _slip("constant", 0.3, cause, 0.9 * bare[0], whole)
        cause = f"{bracketed(parts[1].expr)} was not subtracted from {bracketed(parts[0].expr)}"
        yield _slip("term", 0.4 if quantities(parts[0].expr) else 0.8, cause, parts[1].expr, whole)
        backwards = parts[1].expr - parts[0].expr
        yield _slip("sign", 0.4, f"the difference {text(whole)} was taken the wrong way round", backwards, whole)


def _brackets_added(parts: list[Part]) -> Iterator[Slip]:
    """Keying from left to right: a - b/2 worked as (a - b)/2."""
    for place, part in enumerate(parts[1:], 1):
        inner = factors(part.expr)
        for kept, (op, main) in enumerate(inner if len(inner) > 1 else ()):
            others = inner[:kept] + inner[kept + 1 :]
            if op == "*" and (kept == 0 or all(isinstance(other.expr, Constant) for other in others)):
                early = joined([*parts[:place], Part(part.op, main)])
                wrong = joined([Part("+", joined([Part("*", early), *others])), *parts[place + 1 :]])
                cause = f"{text(joined(parts[: place + 1]))} was worked as {text(joined([Part('*', early), *others]))}"
                yield _slip("brackets", 0.5, cause, wrong, early)
        power = inner[-1].expr
        if inner[-1].op == "*" and is_op(power, "^") and place == len(parts) - 1:
            unraised = joined([*parts[:place], Part(part.op, joined([*inner[:-1], Part("*", power.args[0])]))])
            cause = f"the whole of {text(unraised)} was raised to the power, not only {bracketed(power.args[0])}"
            yield _slip("brackets", 0.5, cause, unraised ** power.args[1], unraised)
        last = parts[place - 1]
        if is_op(last.expr, "sqrt"):
            longer = Part(last.op, Op("sqrt", Op(part.op, last.expr.args[0], part.expr)))
            wrong = joined([*parts[: place - 1], longer, *parts[place + 1 :]])
            yield _slip("brackets", 0.5, f"the term {bracketed(part.expr)} was put under the root", wrong, part.expr)


def _of_product(parts: list[Part]) -> Iterator[Slip]:
    whole = joined(parts)
    for place, part in enumerate(parts):
        factor = part.expr
        if carries_a_unit(factor) or (isinstance(factor, Constant) and factor.value == 1):
            continue
        said = text.bound(factor, PRODUCT + 1)
        about = (factor,) if symbols_in(factor) and not isinstance(factor, Constant) else (whole,)
        plain = is_coefficient(factor)
        usual = 1 if plain or isinstance(factor, Constant) else 0.3 if isinstance(factor, Variable) else 0.15
        usual *= 0.6 if isinstance(factor, Op) and plain else 1
        usual *= 0.3 if is_op(factor, "*") else 1
        what = f"the factor {said}" if part.op == "*" else f"the division by {said}"
        yield _slip("factor", usual, f"{what} was left out", spliced(parts, place), *about)
        twice = spliced(parts, place, part, part)
        if plain:
            yield _slip("extra factor", 0.6, f"{what} was applied twice", twice, *about)
        elif isinstance(factor, Variable):
            yield _slip("power", 0.05, f"{said} was squared", twice, factor)
        if not (part.op == "/" and is_op(factor, "*")):
            done = f"{said} was used to " + ("divide, not to multiply" if part.op == "*" else "multiply, not to divide")
            yield _slip(
                "operation",
                usual**2 * (1 if isinstance(factor, Variable) else 0.5),
                done,
                spliced(parts, place, part.turned()),
                *about,
            )
    numbers = [part for part in parts if isinstance(part.expr, Constant) and not part.expr.unit]
    others = [part for part in parts if part not in numbers]
    if len(numbers) > 1 and others:
        said = text(joined(numbers))
        yield _slip("factor", 0.7, f"the factor {said} was left out", joined(others), whole)
        upside_down = joined([*others, *(number.turned() for number in numbers)])
        yield _slip("inverted", 0.3, f"the factor {said} is upside down", upside_down, whole)
    coefficients = [part for part in others if isinstance(part.expr, Variable) and is_coefficient(part.expr)]
    for pair in combinations(coefficients if len(parts) > 2 else (), 2):
        cause = f"the factors {text(pair[0].expr)} and {text(pair[1].expr)} were left out"
        yield _slip("factor", 0.1, cause, joined([part for part in parts if part not in pair]), joined(pair))
    if any(part.expr is pi for part in parts):
        yield from _of_circle(parts)


def _of_circle(parts: list[Part]) -> Iterator[Slip]:
    for place, (op, factor) in enumerate(parts):
        if op == "*" and is_op(factor, "^") and isinstance(factor.args[0], Variable):
            rest = [p for p in parts if p.expr is not factor and not (p.op == "/" and isinstance(p.expr, Constant))]
            perimeter = joined([*rest, Part("*", factor.args[0])])
            yield _slip("power", 0.3, "the perimeter was taken for the area", perimeter, parts[place].expr)
        elif op == "*" and place and parts[place - 1].expr is pi and isinstance(factor, Variable):
            area = spliced(parts, place, Part("*", factor**2), Part("/", Constant(4)))
            yield _slip("symbol", 0.5, "the area was taken for the perimeter", area, factor)


def _of_fraction(parts: list[Part]) -> Iterator[Slip]:
    whole = joined(parts)
    for place, (op, below) in enumerate(parts):
        if op != "/" or not place or carries_a_unit(below):
            continue
        for start in dict.fromkeys((0, place - 1)):
            above = joined(parts[start:place])
            if not isinstance(below, Constant) and _same_unit(above, below):
                squared = joined([*parts[:start], Part("*", (above / below) ** 2), *parts[place + 1 :]])
                yield _slip("power", 0.3, f"the ratio {text(above / below)} was squared", squared, above, below)
            if not isinstance(below, Constant):
                wrong = joined([*parts[:start], Part("*", below), Part("/", above), *parts[place + 1 :]])
                cause = f"the ratio {text(above / below)} is upside down"
                yield _slip("inverted", 1 if _same_unit(above, below) else 0.4, cause, wrong, above, below)
        top = parts[place - 1]
        if is_op(below, "^") and top.op == "*" and is_op(top.expr, "^"):
            ratio = top.expr.args[0] / below.args[0]
            wrong = joined([*parts[: place - 1], Part("*", ratio), *parts[place + 1 :]])
            yield _slip("power", 1, f"the ratio {text(ratio)} was not raised to its power", wrong, ratio)
        if is_op(below, "*"):
            first, *rest = factors(below)
            said = text(below)
            cause = f"the brackets round the denominator {said} were lost, so only {bracketed(first.expr)} divides"
            yield _slip("brackets", 1, cause, spliced(parts, place, first.turned(), *rest), below)
            cause = f"{said} was used to multiply, not to divide"
            yield _slip("operation", 0.3, cause, spliced(parts, place, Part("*", below)), below)
        if place + 1 < len(parts) and parts[place + 1].op == "*":
            after = joined(parts[place + 1 :])
            cause = f"{bracketed(after)} was put into the denominator"
            yield _slip("brackets", 0.2, cause, joined(parts[:place]) / (below * after), whole)


def _same_unit(first: Expr, second: Expr) -> bool:
    kinds = [sorted(str(units.dimension(v.unit)) for v in quantities(side)) for side in (first, second)]
    return kinds[0] == kinds[1]


def _brackets_lost(parts: list[Part]) -> Iterator[Slip]:
    for place, (op, factor) in enumerate(parts):
        if is_op(factor, "+", "-"):
            first, *middle, last = terms(factor)
            opening = joined([*parts[:place], *([Part(op, first.expr)] if op == "/" else factors(first.expr))])
            closing = joined([Part("*", last.expr), *parts[place + 1 :]])
            wrong = joined([Part("+", opening), *middle, Part(last.op, closing)])
            yield _slip("brackets", 1, f"the brackets round {text(factor)} were lost", wrong, joined(parts))
        elif is_op(factor, "sqrt", "cbrt") and place and op == "*":
            outside = joined(parts[:place])
            wrong = joined([Part("*", Op(factor.op, outside * factor.args[0])), *parts[place + 1 :]])
            yield _slip("brackets", 0.4, f"{bracketed(outside)} was put under the root", wrong, outside, factor)
        elif is_op(factor, "^") and place and op == "*" and parts[place - 1].op == "*":
            before = parts[place - 1].expr
            raised = Part("*", (before * factor.args[0]) ** factor.args[1])
            wrong = joined([*parts[: place - 1], raised, *parts[place + 1 :]])
            yield _slip("brackets", 0.3, f"{bracketed(before)} was raised to the power too", wrong, before, factor)
    op, power = parts[-1]
    if is_op(power, "^") and is_op(exponent := power.args[1], "+", "-"):
        product = joined([*parts[:-1], Part(op, power.args[0] ** exponent.args[0])])
        cause = f"the brackets round the exponent {text(exponent)} were lost"
        yield _slip("brackets", 1, cause, Op(exponent.op, product, exponent.args[1]), power)


def _of_operation(node: Op) -> Iterator[Slip]:
    first = node.args[0]
    if node.op in _OTHER_FUNCTION:
        op, cause = _OTHER_FUNCTION[node.op]
        yield _slip("function", 1, cause, Op(op, first), first)
    if node.op == "^":
        yield from _of_power(first, node.args[1])
    elif node.op in ("sqrt", "cbrt"):
        yield from _of_root(node)
    elif node.op in ("min", "max"):
        yield from _of_limit(node)
    elif node.op in ("sin", "cos", "tan"):
        cause = "the calculator was set to degrees for an angle in radians"
        yield _slip("function", 1, cause, Op(node.op, first * _DEGREE), first)
        cause = "the calculator was set to radians for an angle in degrees"
        yield _slip("function", 1, cause, Op(node.op, first / _DEGREE), first)
        if node.op == "tan":
            yield _slip("function", 1, "cot was used where the formula has tan", 1 / node, first)
    elif node.op in ("arcsin", "arccos", "arctan"):
        yield _slip("function", 1, "the angle was taken in degrees, not in radians", node / _DEGREE, first)
    elif node.op == "exp":
        yield _slip("function", 0.4, "10 was raised to the power where the formula has e", 10**first, first)
        yield _slip("power", 0.4, f"exp was not taken of {text(first)}", first, first)
    elif node.op in ("ln", "lg"):
        yield _slip("power", 0.3, f"the logarithm of {text(first)} was not taken", first, first)
    elif node.op == "neg":
        yield _slip("sign", 1, f"the minus before {bracketed(first)} was lost", first, first)
    elif node.op == "abs":
        yield _slip("sign", 1, f"{text(first)} was put in with its sign", first, first)
    elif node.op in ("ceil", "floor"):
        other, done = ("floor", "down, not up") if node.op == "ceil" else ("ceil", "up, not down")
        yield _slip("whole number", 1, f"{text(first)} was rounded {done}", Op(other, first), first)
        yield _slip("whole number", 0.5, f"{text(first)} was not rounded to a whole number", first, first)
    elif node.op == "Phi":
        yield _slip("sign", 1, "the probability of the other side was taken", 1 - node, first)


def _of_power(base: Expr, exponent: Expr) -> Iterator[Slip]:
    said = text.bound(base, PRODUCT + 1)
    fixed = exponent.value if isinstance(exponent, Constant) else None
    raised = "squared" if fixed == 2 else f"raised to the power {text(exponent)}"
    if isinstance(base, Constant) and base.value == 10:
        yield _slip(
            "function", 0.6, "e was raised to the power where the formula has 10", Op("exp", exponent), exponent
        )
    yield _slip("power", 2 if fixed in (2, None) else 1.2, f"{said} was not {raised}", base, base, exponent)
    cause = f"{said} was multiplied by {text(exponent)}, not {raised}"
    yield _slip("power", 0.25, cause, base * exponent, base, exponent)
    cause = f"the root of {said} was taken, where it is {raised}"
    yield _slip("power", 0.2, cause, Op("sqrt", base) if fixed == 2 else base ** (1 / exponent), base, exponent)
    if fixed is None or fixed < 0:
        yield _slip("sign", 1.5, f"the sign of the exponent {text(exponent)}", base**-exponent, base, exponent)
    for other in (2, 3, 4, 0.5) if fixed else ():
        if 0 < abs(other - (fixed or 0)) <= 1:
            cause = f"{said} was raised to the power {other}, not {text(exponent)}"
            yield _slip("power", 0.6 if other < (fixed or 0) else 0.25, cause, base**other, base)
    for less in (exponent - 1, exponent + 1) if isinstance(exponent, Variable) else ():
        yield _slip("power", 0.2, f"{said} was raised to the power {text(less)}", base**less, base, exponent)
    if not exponent.names() and (power := float(exponent.evaluate(Values()))) % 1:
        yield from _of_fractional_power(base, power, text(exponent))
    if is_op(exponent, "/", "*", "+", "-"):
        wrong = Op(exponent.op, base ** exponent.args[0], exponent.args[1])
        yield _slip("brackets", 1, f"the brackets round the exponent {text(exponent)} were lost", wrong, base, exponent)
    if is_op(base, "/", "*", "+", "-"):
        left, right = base.args
        cause = f"only {bracketed(right)} was {raised}, not the whole of {text(base)}"
        yield _slip("brackets", 0.7, cause, Op(base.op, left, right**exponent), base)
        if base.op in "*/":
            cause = f"only {bracketed(left)} was {raised}, not the whole of {text(base)}"
            yield _slip("brackets", 0.4, cause, Op(base.op, left**exponent, right), base)
        else:
            cause = f"each term of {text(base)} was {raised} by itself"
            yield _slip("squares", 0.15, cause, Op(base.op, left**exponent, right**exponent), base)


def _of_fractional_power(base: Expr, power: float, written: str) -> Iterator[Slip]:
    said = text.bound(base, PRODUCT + 1)
    for shown, other in {"1/3": 1 / 3, "1/2": 1 / 2, "2/3": 2 / 3, "3/2": 3 / 2}.items():
        if 1e-9 < abs(other - power) < 0.4:
            yield _slip("power", 0.4, f"{said} was raised to the power {shown}, not {written}", base**other, base)
    shortened = dict.fromkeys((round(power, 1), round(power, 2), int(10 * power) / 10, int(100 * power) / 100))
    for short in shortened if round(power, 4) != power else ():
        yield _slip("rounding", 1, f"the power {written} of {said} was rounded to {short}", base**short, base)


def _of_root(node: Op) -> Iterator[Slip]:
    under = node.args[0]
    said = text(under)
    yield _slip("power", 2.5, f"the root of {said} was not taken", under, under)
    if node.op == "cbrt":
        yield _slip("power", 2.5, f"the square root of {said} was taken, not the cube root", Op("sqrt", under), under)
        yield _slip("brackets", 1, f"the power 1/3 of {said} was keyed without its brackets", under / 3, under)
        yield from (slip for slip in _of_fractional_power(under, 1 / 3, "1/3") if slip.kind == "rounding")
        yield _slip("power", 0.2, f"{said} was cubed, where its cube root is due", under**3, under)
    else:
        yield _slip("power", 0.1, f"the cube root of {said} was taken, not the square root", Op("cbrt", under), under)
        yield _slip("brackets", 0.2, f"{said} was halved, where its root is due", under / 2, under)
        yield _slip("power", 0.15, f"{said} was squared, where its root is due", under**2, under)
    parts = terms(under) if is_op(under, "+", "-") else factors(under)
    for length in dict.fromkeys((1, len(parts) - 1)) if len(parts) > 1 else ():
        start = joined(parts[:length])
        wrong = joined([Part(parts[0].op, Op(node.op, start)), *parts[length:]])
        yield _slip("brackets", 0.5, f"the root was taken of {bracketed(start)} only, not of {said}", wrong, under)
    if is_op(under, "+", "-"):
        roots = [Part(op, abs(t.args[0]) if is_op(t, "^") else Op(node.op, t)) for op, t in parts]
        weight = 1 if all(is_op(part.expr, "^") for part in parts) else 0.15
        cause = f"the terms of {text(node)} were added directly, not as squares under one root"
        yield _slip("squares", weight, cause, joined(roots), under)
        if weight == 1:
            unsquared = Op(node.op, joined([Part(op, term.args[0]) for op, term in parts]))
            yield _slip("power", 0.5, f"the terms under the root of {said} were not squared", unsquared, under)


def _of_limit(node: Op) -> Iterator[Slip]:
    other, taken, due = ("max", "larger", "smaller") if node.op == "min" else ("min", "smaller", "larger")
    bound = "upper" if node.op == "min" else "lower"
    first, *limits = node.args
    several = ", ".join(map(text, node.args))
    cause = f"the {taken} of {several} was taken, where the {due} governs"
    yield _slip("limit", 0.3, cause, Op(other, *node.args), node)
    cause = f"the {bound} limit {' and '.join(map(text, limits))} on {bracketed(first)} was ignored"
    yield _slip("limit", 2.5, cause, first, node)
    for place, limit in enumerate(limits, 1):
        if len(limits) > 1:
            yield _slip("limit", 0.25, f"{text(limit)} was taken, though it does not govern", limit, node)
            wrong = Op(node.op, *node.args[:place], *node.args[place + 1 :])
            yield _slip("limit", 0.5, f"the {bound} limit {text(limit)} was ignored", wrong, node)
