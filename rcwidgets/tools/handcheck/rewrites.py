"""Slips in the build of a formula: every formula that differs from the right one by one of them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, Op, Variable, pi
from rcwidgets.core.messages import Message
from rcwidgets.core.printing import PRODUCT
from rcwidgets.tools.handcheck.miscopies import constant_slips
from rcwidgets.tools.handcheck.operations import of_operation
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
from rcwidgets.tools.handcheck.slip import Slip, formula_slip, symbols_in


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
        yield from of_operation(node)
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
        yield formula_slip(
            "term", first, Message("the term {part} was left out", part=said), spliced(parts, place), about
        )
        yield formula_slip(
            "sign",
            0.7 * first**2,
            Message("the sign of the term {part}", part=said),
            spliced(parts, place, part.turned()),
            about,
        )
        twice = spliced(parts, place, Part(part.op, 2 * term))
        yield formula_slip("extra term", first, Message("the term {part} was counted twice", part=said), twice, about)
        if place and isinstance(term, Variable):
            halved = spliced(parts, place, Part(part.op, term / 2))
            yield formula_slip("extra factor", 0.3, Message("only half of {part} was taken", part=said), halved, term)
        if part.op == "-" and is_op(term, "+", "-"):
            opened = spliced(parts, place, Part("-", terms(term)[0].expr), *terms(term)[1:])
            yield formula_slip(
                "brackets",
                1,
                Message("the minus before {part} was given to its first term only", part=said),
                opened,
                term,
            )
    if len(parts) > 2:
        rest = joined(parts[1:])
        yield formula_slip(
            "term",
            0.7,
            Message("all terms after {parts} were left out", parts=bracketed(parts[0].expr)),
            parts[0].expr,
            rest,
        )
    if len(parts) == 2 and parts[1].op == "-":
        bare = [part.expr for part in factors(parts[0].expr) if not isinstance(part.expr, Constant)]
        if len(bare) == 1 and isinstance(bare[0], Variable):
            if bare[0] is not parts[0].expr:
                yield formula_slip(
                    "factor",
                    0.3,
                    Message("the whole of {bare} was taken for {whole}", bare=text(bare[0]), whole=text(whole)),
                    bare[0],
                    whole,
                )
            elif bare[0].unit == "mm" and not isinstance(parts[1].expr, Variable):
                cause = Message(
                    "{whole} was taken as 0.9 · {bare}, by the rule of thumb", whole=text(whole), bare=text(bare[0])
                )
                yield formula_slip("constant", 0.3, cause, 0.9 * bare[0], whole)
        cause = Message(
            "{parts} was not subtracted from {parts_2}",
            parts=bracketed(parts[1].expr),
            parts_2=bracketed(parts[0].expr),
        )
        yield formula_slip("term", 0.4 if quantities(parts[0].expr) else 0.8, cause, parts[1].expr, whole)
        backwards = parts[1].expr - parts[0].expr
        yield formula_slip(
            "sign",
            0.4,
            Message("the difference {whole} was taken the wrong way round", whole=text(whole)),
            backwards,
            whole,
        )


def _brackets_added(parts: list[Part]) -> Iterator[Slip]:
    """Keying from left to right: a - b/2 worked as (a - b)/2."""
    for place, part in enumerate(parts[1:], 1):
        inner = factors(part.expr)
        for kept, (op, main) in enumerate(inner if len(inner) > 1 else ()):
            others = inner[:kept] + inner[kept + 1 :]
            if op == "*" and (kept == 0 or all(isinstance(other.expr, Constant) for other in others)):
                early = joined([*parts[:place], Part(part.op, main)])
                wrong = joined([Part("+", joined([Part("*", early), *others])), *parts[place + 1 :]])
                cause = Message(
                    "{parts} was worked as {value}",
                    parts=text(joined(parts[: place + 1])),
                    value=text(joined([Part("*", early), *others])),
                )
                yield formula_slip("brackets", 0.5, cause, wrong, early)
        power = inner[-1].expr
        if inner[-1].op == "*" and is_op(power, "^") and place == len(parts) - 1:
            unraised = joined([*parts[:place], Part(part.op, joined([*inner[:-1], Part("*", power.args[0])]))])
            cause = Message(
                "the whole of {unraised} was raised to the power, not only {power}",
                unraised=text(unraised),
                power=bracketed(power.args[0]),
            )
            yield formula_slip("brackets", 0.5, cause, unraised ** power.args[1], unraised)
        last = parts[place - 1]
        if is_op(last.expr, "sqrt"):
            longer = Part(last.op, Op("sqrt", Op(part.op, last.expr.args[0], part.expr)))
            wrong = joined([*parts[: place - 1], longer, *parts[place + 1 :]])
            yield formula_slip(
                "brackets",
                0.5,
                Message("the term {part} was put under the root", part=bracketed(part.expr)),
                wrong,
                part.expr,
            )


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
        multiplies = part.op == "*"
        cause = Message(
            "the factor {part} was left out" if multiplies else "the division by {part} was left out", part=said
        )
        yield formula_slip("factor", usual, cause, spliced(parts, place), *about)
        twice = spliced(parts, place, part, part)
        if plain:
            cause = Message(
                "the factor {part} was applied twice" if multiplies else "the division by {part} was applied twice",
                part=said,
            )
            yield formula_slip("extra factor", 0.6, cause, twice, *about)
        elif isinstance(factor, Variable):
            yield formula_slip("power", 0.05, Message("{part} was squared", part=said), twice, factor)
        if not (part.op == "/" and is_op(factor, "*")):
            done = Message(
                "{part} was used to divide, not to multiply"
                if multiplies
                else "{part} was used to multiply, not to divide",
                part=said,
            )
            yield formula_slip(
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
        yield formula_slip("factor", 0.7, Message("the factor {part} was left out", part=said), joined(others), whole)
        upside_down = joined([*others, *(number.turned() for number in numbers)])
        yield formula_slip("inverted", 0.3, Message("the factor {part} is upside down", part=said), upside_down, whole)
    coefficients = [part for part in others if isinstance(part.expr, Variable) and is_coefficient(part.expr)]
    for pair in combinations(coefficients if len(parts) > 2 else (), 2):
        cause = Message(
            "the factors {pair} and {pair_2} were left out", pair=text(pair[0].expr), pair_2=text(pair[1].expr)
        )
        yield formula_slip("factor", 0.1, cause, joined([part for part in parts if part not in pair]), joined(pair))
    if any(part.expr is pi for part in parts):
        yield from _of_circle(parts)


def _of_circle(parts: list[Part]) -> Iterator[Slip]:
    for place, (op, factor) in enumerate(parts):
        if op == "*" and is_op(factor, "^") and isinstance(factor.args[0], Variable):
            rest = [p for p in parts if p.expr is not factor and not (p.op == "/" and isinstance(p.expr, Constant))]
            perimeter = joined([*rest, Part("*", factor.args[0])])
            yield formula_slip(
                "power", 0.3, Message("the perimeter was taken for the area"), perimeter, parts[place].expr
            )
        elif op == "*" and place and parts[place - 1].expr is pi and isinstance(factor, Variable):
            area = spliced(parts, place, Part("*", factor**2), Part("/", Constant(4)))
            yield formula_slip("symbol", 0.5, Message("the area was taken for the perimeter"), area, factor)


def _of_fraction(parts: list[Part]) -> Iterator[Slip]:
    whole = joined(parts)
    for place, (op, below) in enumerate(parts):
        if op != "/" or not place or carries_a_unit(below):
            continue
        for start in dict.fromkeys((0, place - 1)):
            above = joined(parts[start:place])
            if not isinstance(below, Constant) and _same_unit(above, below):
                squared = joined([*parts[:start], Part("*", (above / below) ** 2), *parts[place + 1 :]])
                yield formula_slip(
                    "power",
                    0.3,
                    Message("the ratio {formula} was squared", formula=text(above / below)),
                    squared,
                    above,
                    below,
                )
            if not isinstance(below, Constant):
                wrong = joined([*parts[:start], Part("*", below), Part("/", above), *parts[place + 1 :]])
                cause = Message("the ratio {formula} is upside down", formula=text(above / below))
                yield formula_slip("inverted", 1 if _same_unit(above, below) else 0.4, cause, wrong, above, below)
        top = parts[place - 1]
        if is_op(below, "^") and top.op == "*" and is_op(top.expr, "^"):
            ratio = top.expr.args[0] / below.args[0]
            wrong = joined([*parts[: place - 1], Part("*", ratio), *parts[place + 1 :]])
            yield formula_slip(
                "power", 1, Message("the ratio {ratio} was not raised to its power", ratio=text(ratio)), wrong, ratio
            )
        if is_op(below, "*"):
            first, *rest = factors(below)
            said = text(below)
            cause = Message(
                "the brackets round the denominator {part} were lost, so only {first} divides",
                part=said,
                first=bracketed(first.expr),
            )
            yield formula_slip("brackets", 1, cause, spliced(parts, place, first.turned(), *rest), below)
            cause = Message("{part} was used to multiply, not to divide", part=said)
            yield formula_slip("operation", 0.3, cause, spliced(parts, place, Part("*", below)), below)
        if place + 1 < len(parts) and parts[place + 1].op == "*":
            after = joined(parts[place + 1 :])
            cause = Message("{after} was put into the denominator", after=bracketed(after))
            yield formula_slip("brackets", 0.2, cause, joined(parts[:place]) / (below * after), whole)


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
            yield formula_slip(
                "brackets",
                1,
                Message("the brackets round {factor} were lost", factor=text(factor)),
                wrong,
                joined(parts),
            )
        elif is_op(factor, "sqrt", "cbrt") and place and op == "*":
            outside = joined(parts[:place])
            wrong = joined([Part("*", Op(factor.op, outside * factor.args[0])), *parts[place + 1 :]])
            yield formula_slip(
                "brackets",
                0.4,
                Message("{outside} was put under the root", outside=bracketed(outside)),
                wrong,
                outside,
                factor,
            )
        elif is_op(factor, "^") and place and op == "*" and parts[place - 1].op == "*":
            before = parts[place - 1].expr
            raised = Part("*", (before * factor.args[0]) ** factor.args[1])
            wrong = joined([*parts[: place - 1], raised, *parts[place + 1 :]])
            yield formula_slip(
                "brackets",
                0.3,
                Message("{before} was raised to the power too", before=bracketed(before)),
                wrong,
                before,
                factor,
            )
    op, power = parts[-1]
    if is_op(power, "^") and is_op(exponent := power.args[1], "+", "-"):
        product = joined([*parts[:-1], Part(op, power.args[0] ** exponent.args[0])])
        cause = Message("the brackets round the exponent {exponent} were lost", exponent=text(exponent))
        yield formula_slip("brackets", 1, cause, Op(exponent.op, product, exponent.args[1]), power)
