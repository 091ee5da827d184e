"""Slips of one quantity for another: a wrong symbol, two symbols swapped, a stray term or factor."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, count

from rcwidgets.core import units
from rcwidgets.core.declared import Declared
from rcwidgets.core.expression import Constant, Expr, Op, Variable, pi
from rcwidgets.core.messages import Message
from rcwidgets.core.variables import Choice, Step
from rcwidgets.parts.roles import roles_of
from rcwidgets.tools.handcheck.concrete import often_confused
from rcwidgets.tools.handcheck.shapes import factors, is_op, joined, quantities, replaced, substituted, terms, text
from rcwidgets.tools.handcheck.slip import Slip, called, symbols_in


@lru_cache(maxsize=512)
def _kind(unit: str) -> str:
    return str(sorted(units.dimension(unit).items()))


def alike(first: Variable, second: Variable) -> bool:
    return first is not second and _kind(first.unit) == _kind(second.unit)


@lru_cache(maxsize=1024)
def _sources(variable: Variable) -> frozenset[str]:
    return frozenset(variable.formula.names() if isinstance(variable, Step) else ())


def likeness(right: Variable, taken: Variable) -> float:
    """How easily one is taken for the other: they share a letter, or one is worked out from the other."""
    letters = [variable.symbol.partition("_")[0].rstrip("'").lower() for variable in (right, taken)]
    related = taken.name in _sources(right) or right.name in _sources(taken)
    if often_confused(right, taken, related):
        return 3
    if letters[0] == letters[1] or {*letters} == {"b", "h"}:
        return 1.5 if related else 1
    if related:
        return 0.6
    # Such as the effective depth and the lever arm, which both come from the height and the cover.
    return (0.4 if _sources(right) & _sources(taken) else 0.08) * (1 if units.dimension(right.unit) else 0.25)


def mixups(model: Declared, step: Step, formula: Expr, least: float) -> Iterator[Slip]:
    """Two quantities that are less alike than `least` are not mixed up."""
    used = quantities(formula)
    known, later, following = _around(model, step)
    for right in used:
        for taken in known:
            if alike(right, taken) and taken.name not in following:
                weight = likeness(right, taken) * (0.3 if taken.name in later else 1)
                if weight >= least:
                    yield from _in_place_of(formula, right, taken, weight)
        yield from _round_bar(formula, right)
        yield from _terms_with(formula, right)
        yield from _half_made(formula, right)
    yield from _other_constants(model, formula)
    for first, second in combinations(used, 2):
        if alike(first, second):
            swapped = substituted(formula, lambda v, pair={first: second, second: first}: pair.get(v, v))  # type: ignore[misc]
            cause = Message("{first} and {second} were swapped", first=called(first), second=called(second))
            yield Slip("swap", likeness(first, second), cause, (first.name, second.name), swapped)


def strays(model: Declared, step: Step, formula: Expr, typed: bool) -> Iterator[Slip]:
    """A quantity that has no place in the formula, as a term, as a factor, or in the step's stead."""
    known, later, following = _around(model, step)
    nearby = {name for variable in (step, *quantities(formula)) if isinstance(variable, Step) for name in variable.uses}
    names = set(formula.names())
    # A later result may be typed in this step's box, but it cannot have been carried on from here.
    for stray in (variable for variable in known if typed or variable.name not in following):
        yield from _stray(step, formula, names, stray, 1 if stray.name in nearby else 0.3, stray.name in later)


def _around(model: Declared, step: Step) -> tuple[list[Variable], set[str], set[str]]:
    """The other quantities; the steps from this one on; and those that are worked out from it."""
    order = [*model.inputs, *model.steps]
    known = [v for v in map(model.variable, order) if not isinstance(v, Choice) and v.name != step.name]
    later = set(order[order.index(step.name) :]) & model.steps.keys()
    following = {step.name}
    for other in model.steps.values():
        following |= set() if following.isdisjoint(other.uses) else {other.name}
    return known, later, following


def _in_place_of(formula: Expr, right: Variable, taken: Variable, weight: float) -> Iterator[Slip]:
    cause = Message("{taken} was used in place of {right}", taken=called(taken), right=called(right))
    names = (right.name, taken.name)
    yield Slip("symbol", weight, cause, names, substituted(formula, lambda v: taken if v is right else v))
    times = sum(node is right for node in formula.walk())
    for once in range(times if 1 < times <= 4 and weight > 0.1 else 0):
        seen = count()
        wrong = substituted(formula, lambda v: taken if v is right and next(seen) == once else v)  # noqa: B023
        yield Slip(
            "symbol",
            weight * 0.6 / times,
            Message("{taken} was used in place of {right} in one place", taken=called(taken), right=called(right)),
            names,
            wrong,
        )


def _half_made(formula: Expr, variable: Variable) -> Iterator[Slip]:
    """Such as h/2 for y = h/2 - a."""
    if (
        isinstance(variable, Step)
        and is_op(variable.formula, "-")
        and is_op(start := variable.formula.args[0], "*", "/")
    ):
        cause = Message("{start} was used in place of {variable}", start=text(start), variable=called(variable))
        wrong = substituted(formula, lambda v: start if v is variable else v)
        yield Slip("symbol", 0.7, cause, (variable.name, *start.names()), wrong)


def _other_constants(model: Declared, formula: Expr) -> Iterator[Slip]:
    """A named coefficient taken for its namesake, such as the short-term one for the long-term one."""

    def named(within: Expr) -> list[Constant]:
        return [node for node in within.walk() if isinstance(node, Constant) and node.symbol]

    for right in dict.fromkeys(named(formula)):
        for other in dict.fromkeys(node for step in model.steps.values() for node in named(step.formula)):
            letters = {constant.symbol.partition("_")[0] for constant in (right, other)}
            if len(letters) == 1 and other.symbol != right.symbol and other.unit == right.unit:
                cause = Message("{other} was used in place of {right}", other=other.symbol, right=right.symbol)
                yield Slip("symbol", 2, cause, (right.symbol, other.symbol), replaced(formula, right, other))


def _round_bar(formula: Expr, length: Variable) -> Iterator[Slip]:
    roles = roles_of(length)
    beside_pi = any(
        isinstance(node, Op) and node.op == "*" and pi in node.args[0].walk() and node.args[1].names() == [length.name]
        for node in formula.walk()
    )
    radius = "radius" in roles
    if alike(length, Variable("", "", "mm")) and (radius or beside_pi or "diameter" in roles):
        cause = (
            Message("the radius {length} was mixed up with the diameter", length=called(length))
            if radius
            else Message("the diameter {length} was mixed up with the radius", length=called(length))
        )
        for scale in (0.5, 2) if radius else (2, 0.5):
            wrong = substituted(formula, lambda v: scale * v if v is length else v)  # noqa: B023
            usual = 1 if (scale < 1) == radius else 0.5
            yield Slip("radius", usual * (1 if beside_pi else 0.25), cause, (length.name,), wrong)


def _terms_with(formula: Expr, variable: Variable) -> Iterator[Slip]:
    """All that one quantity contributes, such as the top bars, left out at once."""
    dropped: list[Expr] = []

    def without(node: Expr) -> Expr:
        if not isinstance(node, Op):
            return node
        if is_op(node, "+", "-"):
            parts = terms(node)
            kept = [p for p in parts if not any(f.expr is variable and f.op == "*" for f in factors(p.expr))]
            if kept:
                dropped.extend(part.expr for part in parts if part not in kept)
                return joined([part._replace(expr=without(part.expr)) for part in kept])
        return Op(node.op, *map(without, node.args))

    wrong = without(formula)
    if len(dropped) > 1:
        yield Slip(
            "term",
            0.7,
            Message("the terms with {variable} were left out", variable=called(variable)),
            symbols_in(*dropped),
            wrong,
        )


def _stray(step: Step, formula: Expr, used: set[str], other: Variable, weight: float, later: bool) -> Iterator[Slip]:
    name = (other.name,)
    said = called(other)
    if alike(step, other) and isinstance(other, Step):
        yield Slip(
            "symbol",
            0.12 * likeness(step, other),
            Message("this is the value of {part}", part=said),
            (step.name, *name),
            other,
        )
    if later:
        return
    if alike(step, other) and units.dimension(step.unit):
        weight *= min(likeness(step, other) + 0.3, 1)
        yield Slip(
            "extra term", 0.5 * weight, Message("{part} was added to the result", part=said), name, formula + other
        )
        yield Slip(
            "extra term",
            0.5 * weight,
            Message("{part} was subtracted from the result", part=said),
            name,
            formula - other,
        )
        if alike(other, Variable("", "", "mm")):
            weight *= 3 if "diameter" in roles_of(other) else 0.3
            yield Slip(
                "extra term",
                weight,
                Message("half of {part} was subtracted as well", part=said),
                name,
                formula - other / 2,
            )
            yield Slip(
                "extra term",
                weight / 3,
                Message("half of {part} was added as well", part=said),
                name,
                formula + other / 2,
            )
    elif not units.dimension(other.unit) and other.name not in used:
        weight *= 0.4 if other.symbol.startswith(("gamma", "k", "n", "phi", "psi", "eta")) else 0.1
        yield Slip(
            "extra factor", weight, Message("the factor {part} does not belong here", part=said), name, formula * other
        )
        yield Slip(
            "extra factor",
            weight / 2,
            Message("a division by {part} does not belong here", part=said),
            name,
            formula / other,
        )
