"""Why a line's result is wrong, from the numbers that stand in the line."""

import math
import re
from collections.abc import Iterator

from rcwidgets.core import units
from rcwidgets.core.expression import Cases, Expr, Op, Variable
from rcwidgets.core.messages import Amount, Message
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.solving import Solved
from rcwidgets.tools.handcheck.pasted.fitting import Fit
from rcwidgets.tools.handcheck.pasted.grammar import Side
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, has_same_digits
from rcwidgets.tools.handcheck.pasted.terms import Term, scaled
from rcwidgets.tools.handcheck.pasted.worlds import Worlds
from rcwidgets.tools.handcheck.slip import Cause

_MENDED = 0.004


def cause_in_the_line(known: Known, term: Term, fit: Fit) -> Cause | None:
    name = fit.variable.name
    if has_same_digits(fit.reading.value, fit.expected, max(fit.reading.allowed, 0.015)) and fit.distance > 1:
        times = 10 ** abs(round(math.log10(abs(fit.reading.value / fit.expected))))
        said = Message(
            "the units or a power of ten, for the digits are right but it is off by {times} times", times=times
        )
        return Cause("unit", said, (name,))
    if term.sum is None:
        return None
    values = dict(_values_behind(known, fit, term.sum))
    if said := misplaced_number(known, term.sum, list(values.values()), fit.expected, term.slack):
        return Cause(
            "symbol", said, (name,), tuple(other for other in values if values[other].symbol == said.values["name"])
        )
    for other, value in values.items():
        factor = float(value.value)
        ratio = fit.reading.value / fit.expected if fit.expected else math.nan
        if not known.variables[other].unit and any(
            abs(ratio * f - 1) < fit.reading.allowed for f in (factor, 1 / factor)
        ):
            said = Message("the factor {name} = {value} was left out", name=value.symbol, value=value.shown())
            return Cause("factor", said, (name,), (other,))
    return None


def misplaced_number(known: Known, side: Side, wanted: list[Stated], right: float, slack: float) -> Message | None:
    """The number that stands where one of the `wanted` values should, if putting that in mends the sum."""
    best: tuple[float, str, float, Stated] | None = None
    for text in dict.fromkeys(number.token.text for number in side.numbers if number.value):
        same = [number for number in side.numbers if number.token.text == text]
        for value in wanted:
            put_in = scaled(abs(float(value.value)), same[0].value)
            for some in (same, *([number] for number in same[: len(same) * (len(same) > 1)])):
                mended = float(side.worked({n.key: put_in * units.factor(n.unit) for n in some}))
                off = abs(math.log(put_in / same[0].value))
                if has_same_digits(mended, right, _MENDED + slack) and (best is None or off < best[0]):
                    best = off, text, same[0].value, value
    if best is None:
        return None
    _, text, number, value = best
    values = {"number": text, "name": value.symbol, "right": value.shown()}
    others = [each for each in (*known.all_written(), *_class_values(known)) if each.symbol and each.gives(number)]
    other = next((each for each in others if units.dimension(each.unit) == units.dimension(value.unit)), None)
    if other is not None and other.symbol != value.symbol:
        said = Message("{other} = {number} was put in for {name}, which is {right}", other=other.symbol)
        return said.filled(values)
    return Message("{number} was put in for {name}, which is {right}").filled(values)


def _class_values(known: Known) -> Iterator[Stated]:
    """The strengths that the page's classes give, though the page does not write them."""
    worlds = Worlds(known)
    for name, declared in known.model.numeric_inputs.items():
        if declared.set_by is not None:
            yield Stated(worlds.at(name), symbol=known.called(name), unit=declared.unit, scale=declared.factor)


def _values_behind(known: Known, fit: Fit, side: Side) -> Iterator[tuple[str, Stated]]:
    """Those that should stand in the sum, and do not."""
    worlds = Worlds(known, free=fit.variable.name)
    names = worlds.governing(fit.way.formula).names()
    for name in names:
        variable, value = known.variables[name], worlds.at(name)
        if isinstance(value, str) or _stands_in(side, value):
            continue
        if name not in known.stated and (way := known.way_to(name)) is not None:
            names += [other for other in worlds.governing(way.formula).names() if other not in names]
        if math.isfinite(value) and value not in (0, 1):
            stated = known.stated.get(name)
            unit, scale = (stated.unit, stated.scale) if stated else (variable.unit, variable.factor)
            yield name, Stated(value, symbol=known.called(name), unit=unit, scale=scale)


def _stands_in(side: Side, value: float | str) -> bool:
    return any(has_same_digits(number.value, float(value), 0.01) for number in side.numbers)


def our_formula(known: Known, fit: Fit) -> str:
    """In the page's own symbols, with no factor of one; '' if it is a table or a numerical solution."""
    worlds = Worlds(known, free=fit.variable.name)
    formula = worlds.governing(fit.way.formula)
    if isinstance(formula, Cases | Solved) or not formula.names():
        return ""
    text = TextPrinter()(_without_ones(formula, known, worlds))
    symbols = {known.variables[name].symbol: known.called(name) for name in formula.names()}
    symbols |= {name: known.called(name) for name in formula.names()}
    return re.sub(r"[^\W\d]\w*", lambda word: symbols.get(word[0], word[0]), text)


def _without_ones(node: Expr, known: Known, worlds: Worlds) -> Expr:
    if not isinstance(node, Op):
        return node
    args = [_without_ones(arg, known, worlds) for arg in node.args]
    unsaid = [isinstance(arg, Variable) and arg.name not in known.stated and worlds.at(arg.name) == 1 for arg in args]
    return args[unsaid[0]] if node.op == "*" and any(unsaid) else Op(node.op, *args)


def amount(value: float, fit: Fit) -> Message:
    """In the unit of the page's line."""
    return Amount(value / fit.reading.scale, fit.reading.unit)
