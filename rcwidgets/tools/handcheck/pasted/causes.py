"""Why a line's result is wrong, from the numbers that stand in the line."""

import math
import re
from collections.abc import Iterator, Sequence

from rcwidgets.core import units
from rcwidgets.core.expression import Cases, Expr, Op, Variable
from rcwidgets.core.messages import Amount, Message
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.routes import Way
from rcwidgets.core.solving import Solved
from rcwidgets.tools.handcheck.pasted.fitting import Fit
from rcwidgets.tools.handcheck.pasted.grammar import Side
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, has_same_digits
from rcwidgets.tools.handcheck.pasted.terms import Term, scaled
from rcwidgets.tools.handcheck.pasted.worlds import Worlds
from rcwidgets.tools.handcheck.slip import Cause

_MENDED = 0.004
_LONGEST_FORMULA = 90
_EVERYDAY = ("f_cd", "f_yd", "h_0", "d")  # any reader knows these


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
    in_place = [known.stated[other] for other in fit.trace.stated if other in known.stated]
    if misplaced := misplaced_number(
        known, term.sum, list(values.values()), fit.expected / fit.reading.scale, term.slack, in_place
    ):
        return Cause(
            "symbol", misplaced, (name,), tuple(n for n in values if values[n].symbol == misplaced.values["name"])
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


def misplaced_number(
    known: Known, side: Side, wanted: list[Stated], right: float, slack: float, in_place: Sequence[Stated] = ()
) -> Message | None:
    """The number that stands where one of the `wanted` values should, if putting that in mends the sum.

    The values that are `in_place` belong in the sum, so their numbers are the last to be suspected.
    """
    best: tuple[float, str, float, Stated] | None = None
    for text in dict.fromkeys(number.token.text for number in side.numbers if number.value):
        same = [number for number in side.numbers if number.token.text == text]
        for value in (value for value in wanted if value.value):
            put_in = scaled(abs(float(value.value)) / value.scale, same[0].value)
            for some in (same, *([number] for number in same[: len(same) * (len(same) > 1)])):
                mended = float(side.worked({n.key: put_in * units.factor(n.unit) for n in some}))
                off = abs(math.log(put_in / same[0].value)) + any(each.gives(same[0].value) for each in in_place)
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
            written = known.as_written(name, value)
            if name in known.model.steps and name not in known.stated:
                written.symbol = Message("{symbol} ({meaning})", symbol=written.symbol, meaning=variable.label)
            yield name, written


def _stands_in(side: Side, value: float | str) -> bool:
    return any(has_same_digits(number.value, float(value), 0.01) for number in side.numbers)


def our_formula(known: Known, fit: Fit) -> str:
    """In the page's own symbols, with the values that it never met written out; '' if that is no short formula."""
    worlds = Worlds(known, free=fit.variable.name)
    formula = _written_out(worlds.governing(fit.way.formula), known, worlds, ())
    if any(isinstance(node, Cases | Solved) for node in formula.walk()) or not formula.names():
        return ""
    symbols = {known.variables[name].symbol: known.called(name) for name in formula.names()}
    symbols |= {name: known.called(name) for name in formula.names()}
    text = re.sub(r"[^\W\d]\w*", lambda word: symbols.get(word[0], word[0]), TextPrinter()(formula))
    return text if len(text) <= _LONGEST_FORMULA else ""


def _written_out(node: Expr, known: Known, worlds: Worlds, path: tuple[str, ...]) -> Expr:
    """Factors of one are left out."""
    if isinstance(node, Variable) and node.name not in (*known.stated, *path) and node.name not in known.model.inputs:
        way = known.way_to(node.name)
        inner = node if way is None or node.name in _EVERYDAY else worlds.governing(way.formula)
        return node if isinstance(inner, Cases | Solved) else _written_out(inner, known, worlds, (*path, node.name))
    if not isinstance(node, Op):
        return node
    args = [_written_out(arg, known, worlds, path) for arg in node.args]
    ones = [
        not set(arg.names()) & known.stated.keys() and not isinstance(arg, Op) and worlds.of(Way(arg))[0] == 1
        for arg in args
    ]
    return args[int(ones[0])] if node.op == "*" and any(ones) else Op(node.op, *args)


def amount(value: float, fit: Fit) -> Message:
    """In the unit of the page's line."""
    return Amount(value / fit.reading.scale, fit.reading.unit)
