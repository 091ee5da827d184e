"""The unit in which a result is meant."""

import math
import re
from collections.abc import Iterator

from rcwidgets.core import units
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.variables import Input
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.parts.roles import roles_of
from rcwidgets.tools.handcheck.pasted.fitting import Reading
from rcwidgets.tools.handcheck.pasted.terms import Term, in_kilograms, scaled
from rcwidgets.tools.handcheck.pasted.vocabulary import FROM_A_TABLE, lowered

STRIP = 1000.0  # mm: the width that a value per metre is for
_ROUNDED_UNSEEN = 0.005
_BETWEEN_ROWS = 0.012
_ROUND_FIGURE = 0.015
_OLD_TABLES = 0.022  # their values in kgf are rounded, and hand work takes g as 10
_PER_METRE = re.compile(r"/[mм]$")
# The units that a bare number may be in, where the page uses that length.
_FAMILIES = {
    "mm": ("mm", "mm²/mm", "mm²", "mm³", "mm⁴", "1/mm", "N", "N·mm", "N·mm²", "MPa", "N/mm", "kN", "kN·m", "GPa"),
    "cm": ("cm", "cm²/cm", "cm²/m", "cm²", "cm³", "cm⁴", "1/cm", "kN·cm", "kN/cm²", "kN/cm", "kN·cm²"),
    "m": ("m", "m²", "m³", "m⁴", "1/m", "MN", "MN·m", "kPa", "kN·m²"),
}


class Measures:
    """`written` are all the units on the page."""

    def __init__(self, written: list[str], system: str, tolerance: float) -> None:
        self._system, self._tolerance = system, tolerance
        self.in_kilograms = any(map(in_kilograms, written))
        self.lengths = lengths = {
            units.factor(word) for unit in written for word in re.findall(r"[cсmм]?[mм](?![^\W\d²³⁴])", unit)
        }
        self.in_centimetres = 10 in lengths and 1 not in lengths
        self._usual = [
            unit for length, family in _FAMILIES.items() for unit in family if units.factor(length) in {1, *lengths}
        ]

    def readings(self, term: Term, variable: Variable) -> list[Reading]:
        """None of them, if its unit is of another kind."""
        if term.result is None or variable.is_word or not math.isfinite(term.value):
            return []
        value, allowed = self._closely(term)
        if any(number.unit for number in term.result.numbers):
            return [Reading(value, variable.unit, variable.factor, allowed)]
        scales = self._bare(term, variable) if not term.unit else _scales(term.unit, variable)
        return [
            Reading(value * scale, unit, scale, allowed + _OLD_TABLES * (self.in_kilograms and in_kilograms(unit)))
            for unit, scale in scales
        ]

    def as_datum(self, term: Term, variable: Variable, usual: float) -> Reading | None:
        """A bare number is in the input's own unit, unless that makes it absurd: b = 25, or l = 6."""
        readings = self.readings(term, variable)
        if not readings:
            return None
        first = readings[0]
        unit, scale = first.unit, first.scale
        if not term.unit and term.value > 0 and usual > 0:
            unit, scale = min(
                self._units_for(variable, readings), key=lambda other: self._oddness(term, variable, usual, *other)
            )
        return Reading(term.value * scale, unit, scale, first.allowed)

    def _units_for(self, variable: Variable, readings: list[Reading]) -> list[tuple[str, float]]:
        if "diameter" in roles_of(variable) and self._system == "si":
            return [("mm", 1.0), ("cm", 10.0)][: 1 + self.in_centimetres]
        others = {"mm": ("cm", "m"), "": ("%",), "%": ("",), "MPa": ("GPa",)}.get(variable.unit, ())
        return [(reading.unit, reading.scale) for reading in readings] + [(unit, units.factor(unit)) for unit in others]

    def _oddness(self, term: Term, variable: Variable, usual: float, unit: str, scale: float) -> float:
        off = abs(math.log(term.value * scale / usual))
        is_own = unit == shown_unit(variable, self._system)
        if self.in_centimetres and unit.startswith(("cm", "mm")) and "diameter" not in roles_of(variable):
            return off - 1.2 * unit.startswith("cm")
        on_its_slider = (
            isinstance(variable, Input) and variable.low <= term.value * scale / variable.factor <= variable.high
        )
        return off - is_own * (9 if on_its_slider else 1 if variable.unit == "mm" else 3)

    def _closely(self, term: Term) -> tuple[float, float]:
        """The value, and the share by which it may be off. A short result is known better from its own sum."""
        rounding = min(term.rounding, max(_ROUND_FIGURE, 0.5 / abs(term.value))) if term.value else 0.0
        if term.sum is None:
            from_a_table = FROM_A_TABLE.search(lowered(term.words + term.after))
            return term.value, self._tolerance + rounding + (_BETWEEN_ROWS if from_a_table else _ROUNDED_UNSEEN)
        worked = scaled(float(term.sum.worked()), term.value)
        if rounding > 0.01 and abs(worked - term.value) <= term.rounding * abs(term.value) * 1.01:
            return worked, self._tolerance + term.slack + 0.01
        return term.value, self._tolerance + rounding + term.slack + 0.002

    def _bare(self, term: Term, variable: Variable) -> Iterator[tuple[str, float]]:
        own = shown_unit(variable, self._system)
        yield own, units.factor(own)
        kind = units.dimension(own)
        others = (
            [unit for unit in self._usual if units.dimension(unit) == kind and ("²/" in unit) == ("²/" in own)]
            if kind
            else ["", "%"]
        )
        for unit in others:
            is_likely = (
                term.sum is not None
                or unit in (*_FAMILIES["cm"], *_FAMILIES["m"], "GPa")
                or own in ("%", "mm²/m", "1/m")
            )
            if units.factor(unit) != units.factor(own) and is_likely:
                yield unit, units.factor(unit)


def _scales(unit: str, variable: Variable) -> Iterator[tuple[str, float]]:
    if variable.unit == "mm" and _PER_METRE.search(unit):
        return  # mm²/m is no length
    for written in (unit, _PER_METRE.sub("", unit)):
        try:
            yield unit, units.conversion(written, variable.unit) * variable.factor
            return
        except InputError:
            continue
    if units.dimension(variable.unit) == units.dimension("N/mm") and unit.endswith(("m²", "м²", "Pa", "Па")):
        yield from ((unit, scale * STRIP) for _, scale in _scales(unit, Variable("", "", "MPa")) if scale < 0.1)


def is_per_metre(unit: str, variable: Variable) -> bool:
    return bool(_PER_METRE.search(unit)) and units.dimension(unit) != units.dimension(variable.unit)


def in_base(value: float, unit: str) -> tuple[float, str]:
    """A quantity of no known kind. A mass stands for a force, as in older books."""
    for kind in ("N", "N·mm", "MPa", "N/mm"):
        try:
            return value * units.conversion(unit, kind), unit if units.dimension(unit) == units.dimension(
                kind
            ) else kind
        except InputError:
            continue
    return value * units.factor(unit), unit
