"""A chain of equals signs, such as 'x = N/(R_b·b) = 1000e3/(19.5·400) = 128 mm', and its own arithmetic."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Values, Variable
from rcwidgets.core.messages import Amount, Message
from rcwidgets.tools.handcheck.pasted.grammar import Chain, Number, Side

_CARRIED_ROUNDING = 0.004  # of a number that was itself rounded to three digits
_ON_THE_WAY = 0.005
_ROUNDED_UP = 0.12  # '828.6 ≈ 850'
_GRAVITY = 10 / 9.80665


@dataclass(eq=False)
class Term:
    """`words` lead up to it from the term before, `clause` from the last comma, and `after` follow it.

    It is `compared` if a sign such as < stands beside it.

    `bound` is that sign where the term is all that the page says of its name, as in 'A_sw/s ≥ V/(z·f_yd) = 0.49'.
    The fields from `variable` on are what it turned out to be; `base` is its value in N, mm and s.
    """

    sides: list[Side]
    words: str = ""
    after: str = ""
    clause: str = ""
    compared: bool = False
    is_tentative: bool = False  # its sentence calls it a guess
    bound: str = ""
    rounded_to: Side | None = None
    variable: Variable | None = None
    base: float | None = None

    @property
    def name(self) -> str:
        """A symbol, or a formula such as 'l_0/h'."""
        return self.sides[0].text if self.sides[0].symbols else ""

    @cached_property
    def result(self) -> Side | None:
        """The first bare number after the last sum, with its unit if one follows; or else the last sum."""
        sums = [place for place, side in enumerate(self.sides) if side.is_sum]
        numbers = [side for side in self.sides[sums[-1] if sums else 0 :] if side.is_number]
        if not numbers:
            return self.sides[sums[-1]] if sums else None
        return next((side for side in numbers if side.unit), numbers[-1] if sums else numbers[0])

    @property
    def _working(self) -> list[Side]:
        return self.sides[: self.sides.index(self.result)] if self.result else self.sides

    @cached_property
    def sum(self) -> Side | None:
        """The first side with all the numbers put in."""
        return next((side for side in self.sides if side.is_sum), None)

    @property
    def formulas(self) -> list[Side]:
        """The sides in symbols that lead to the result."""
        return [side for side in self._working if side.symbols and (side is not self.sides[0] or not side.is_symbol)]

    @property
    def is_worked(self) -> bool:
        return self.sum is not None or any(not side.is_symbol for side in self.formulas if side is not self.sides[0])

    @property
    def numbers(self) -> list[Number]:
        """All that were put in."""
        sides = [self.sum] if self.sum else self.formulas
        return [number for side in sides for number in side.numbers]

    @property
    def line(self) -> int:
        return (self.sum or self.result or self.sides[0]).line

    @property
    def unit(self) -> str:
        return self.result.unit if self.result else ""

    @cached_property
    def value(self) -> float:
        return float(self.result.worked()) if self.result else math.nan

    @property
    def rounding(self) -> float:
        """Half the result's last digit, as a share of it."""
        number = self.result.numbers[0] if self.result and self.result.is_number else None
        return number.token.last_digit / 2 / number.value if number is not None and number.value else 0.0

    @cached_property
    def slack(self) -> float:
        """The share by which the rounding of the numbers that were put in can move the result."""
        return _slack(self.sum, _CARRIED_ROUNDING) if self.sum else 0.0

    def miscalculation(self, tolerance: float, generous: bool = False) -> tuple[Message, int] | None:
        """Where the arithmetic does not hold, in words and by its line. Units may change between a sum and its result.

        A `generous` reading suits a result that is right: its author kept more digits than the line shows.
        """
        numeric = [side for side in self.sides if side.is_sum or side.is_number]
        for side, following in pairwise(numeric):
            stated = float(following.worked())
            digit = following.numbers[0].token.last_digit / 2 if following.is_number else 0
            if side.is_number and following.is_number:
                rounding = side.numbers[0].token.last_digit / 2 / (abs(float(side.worked())) or 1)
                readings, allowed = list(_converted(side, following)), rounding + _ON_THE_WAY
            else:
                allowed = _ON_THE_WAY + sum(
                    _slack(s, 0.05 if generous else _CARRIED_ROUNDING) for s in (side, following)
                )
                readings = [scaled(value, stated) for value in _values_of(side, following.unit)]
            ends_a_sentence = side is self.sides[0] and side.is_number and not side.unit  # 'between 1 and 2 = 1.5'
            if side.is_number and following.is_sum or not readings or ends_a_sentence:
                continue  # a sum after a result starts something new, or spells it out
            if not any(
                abs(value - stated) <= max(tolerance * abs(stated), digit) + allowed * abs(stated) for value in readings
            ):
                values = {"sum": side.text, "right": Amount(readings[0], following.unit), "stated": following.text}
                if not math.isfinite(readings[0]):
                    return Message("{sum} has no value.").filled(values), side.line
                return Message("{sum} comes to {right}, not {stated}.").filled(values), following.line
        return None


def terms_of(chain: Chain) -> tuple[list[Term], list[str]]:
    """Its chains of equals signs, and the comparisons between them."""
    terms, signs = [Term([chain.sides[0]])], []
    for relation, side in zip(chain.relations, chain.sides[1:], strict=True):
        if relation not in "=≈":
            terms.append(Term([side]))
            signs.append(relation)
        elif relation == "≈" and _is_rounded_off(terms[-1].sides[-1], side):
            terms[-1].rounded_to = side
            terms[-1].sides[-1].unit = terms[-1].sides[-1].unit or side.unit
        else:
            terms[-1].sides.append(side)
    for term in terms:
        term.compared = bool(signs)
    terms[0].words, terms[-1].after = chain.before, chain.after
    return terms, signs


def _is_rounded_off(side: Side, following: Side) -> bool:
    alike = side.is_number and following.is_number and (not side.unit or following.unit in ("", side.unit))
    return alike and abs(following.worked() - side.worked()) <= _ROUNDED_UP * abs(side.worked())


def scaled(value: float, like: float) -> float:
    """By the power of ten that brings it nearest. A line's numbers are in whatever units suit its author."""
    if not (math.isfinite(value) and math.isfinite(like) and value and like):
        return value
    power = round(math.log10(abs(like)) - math.log10(abs(value)))
    return value * 10.0**power if abs(power) < 20 else value


def _values_of(side: Side, unit: str) -> Iterator[float]:
    """As it is written, and as it may be meant."""
    values = [float(side.worked())]
    if side.tree is not None and any(number.unit for number in side.numbers):
        values = [values[0] / units.factor(unit), float(side.tree.evaluate(Values()))]
    yield from values
    yield values[0] * units.factor(side.unit) / units.factor(unit)
    if side.loosely is not None:
        yield float(side.loosely.evaluate(Values()))
    # Pasting from Word can turn 10⁶ into 106.
    if flat := {n.key: 10.0 ** (n.value - 100) for n in side.numbers if n.token.text in ("103", "106")}:
        yield float(side.worked(flat))


def _converted(side: Side, following: Side) -> Iterator[float]:
    value = float(side.worked())
    if side.unit and not following.unit:
        return  # as in '625 mm = 25 diameters'
    if not side.unit:
        yield scaled(value, float(following.worked()))
        yield value * units.factor(side.unit) / units.factor(following.unit)
        return
    try:
        value *= units.conversion(side.unit, following.unit)
    except InputError:
        return
    yield value
    if in_kilograms(side.unit) != in_kilograms(following.unit):
        yield from (value * _GRAVITY, value / _GRAVITY)


def in_kilograms(unit: str) -> bool:
    """Whether it is one of the older units, which hand work converts with g = 10."""
    power = math.log10(units.factor(unit) / 9.80665)
    return abs(power - round(power)) < 1e-6 or "[time]" in units.dimension(unit) and "[force]" in units.dimension(unit)


def _slack(side: Side, most: float) -> float:
    loose = [n for n in side.numbers if not n.unit and (n.value % 1 or n.value > 100 and n.value % 10)]
    loose = [
        number
        for number in loose
        if len(number.token.text.strip("0.,")) > (1 if number.value < 1 else 3 if number.value % 1 else 2)
    ]
    if side.is_number or not loose:
        return 0.0
    nudges = np.diag([min(number.token.last_digit / 2, most * number.value) for number in loose])
    moved = side.worked({number.key: number.value + row for number, row in zip(loose, nudges, strict=True)})
    share = float(np.sqrt(np.nansum((moved / side.worked() - 1) ** 2)))
    return min(share, 10 * most) if math.isfinite(share) else 0.0
