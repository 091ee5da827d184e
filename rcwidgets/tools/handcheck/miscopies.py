"""Slips in a number: its digits, its unit, or the row of the table that it came from."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Variable, pi
from rcwidgets.core.language import cached_by_language
from rcwidgets.core.messages import Message, Unit
from rcwidgets.core.numbers import format_number, rounded, with_unit
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts.roles import roles_of
from rcwidgets.tools.handcheck.shapes import carries_a_unit, text
from rcwidgets.tools.handcheck.slip import Slip, called

_LOOK_ALIKE = {frozenset(pair) for pair in ("17", "38", "49", "56", "06", "68", "08", "27", "35", "09")}
_UNITS = (
    "mm cm m mm² cm² m² mm³ cm³ m³ mm⁴ cm⁴ m⁴ N kN MN kgf tf MPa GPa kPa Pa kgf/cm² kN/cm² kgf/m² N·mm N·m kN·m kN·cm "
    "kgf·cm kgf·m tf·m kN/m N/m 1/mm 1/m kg t s h day year"
)
_EVERYDAY_UNITS = {"mm", "m", "N", "kN", "MPa", "N·mm", "kN·m", "mm²", "cm²", "day", "year", "1/mm", "1/m"}
# Numbers that formulas of one family share out among their load cases, shapes, fractiles and codes.
_FAMILIES = (
    (2, 3, 4),
    (4, 8, 2),
    (8, 10, 12, 16, 24),
    (3, 6, 12),
    (16, 32, 64),
    (8, 24, 48, 384),
    (0.5, 1 / 3, 2 / 3, 0.25, 0.4),
    (0.8, 0.85, 0.9, 0.7),
    (0.4, 0.5, 0.6, 0.7),
    (1.28, 1.64, 1.645, 1.96, 2, 2.33, 3),
    (1.1, 1.15, 1.2, 1.3, 1.35, 1.4, 1.5),
    (1.5, 2, 2.5),
    (1.3, 1.7),
    (0.9, 0.95, 0.87),
    (0.0015, 0.002, 0.003, 0.0035),
    (150, 200, 250, 300),
    (190_000, 200_000, 206_000, 210_000),
    (9.81, 10),
)
_SWAPPED = Message("two digits swapped")


def _because(cause: str, why: str) -> str:
    return Message("{cause}: {why}", cause=cause, why=why) if why else cause


def other_digits(number: float, digits: int = 0) -> Iterator[tuple[str, float, float]]:
    """The kind, weight and value of each miscopy of a number written to so many digits, or to all that it has."""
    if not number or not math.isfinite(number):
        return
    mantissa, exponent = f"{abs(number):.{(digits or 6) - 1}e}".split("e")
    written = mantissa.replace(".", "")
    power = int(exponent)
    if not digits:
        written = written.rstrip("0").ljust(min(power + 1, 3), "0")

    def value(figures: str) -> float:
        return math.copysign(float(f"{figures}e{power + 1 - len(written)}"), number)

    for place, digit in enumerate(written):
        before, after = written[:place], written[place + 1 :]
        if after and after[0] != digit:
            yield (
                "swapped digits",
                0.2 if after[0] == "0" and not place else 1,
                value(before + after[0] + digit + after[1:]),
            )
        for other in "0123456789"[not place :].replace(digit, ""):
            weight = 1 if {digit, other} in _LOOK_ALIKE else 0.6 if abs(int(digit) - int(other)) == 1 else 0.25
            yield "digit", weight, value(before + other + after)
        if place and digit in "09":  # a carry or a borrow changes the digit before it too
            carried = int(written) + (1 if digit == "9" else -1) * 10 ** len(after)
            yield "digit", 0.5, value(str(carried))
        if not digits and len(written) > 1 and place > power and (before + after).strip("0"):
            yield "digit", 0.6, value(before + after + "0")  # a decimal left out
    if -4 < power < -1:
        yield "swapped digits", 0.3, value(written[0] + "0" + written[1:])


def others_of_its_family(number: float) -> list[float]:
    return list(dict.fromkeys(n for family in _FAMILIES if number in family for n in family if n != number))


def constant_slips(constant: Constant) -> Iterator[Slip]:
    if carries_a_unit(constant) or not constant.value:
        return
    right = constant.value
    said = with_unit(right, constant.unit, 6)
    named = (constant.symbol,) if constant.symbol and constant is not pi else ()

    def slip(kind: str, weight: float, value: float, why: str = "") -> Slip:
        wrong = Constant(rounded(value, 10), constant.unit)
        number = with_unit(value, constant.unit)
        cause = (
            Message("{constant} was taken as {number}", constant=text(constant), number=number)
            if constant.symbol
            else Message("{number} was used in place of {part}", number=number, part=said)
        )
        return Slip(kind, weight, _because(cause, why), named, wrong)

    if constant is pi:
        yield slip("rounding", 0.3, 3)
        return
    usual = others_of_its_family(right)
    for other in usual:
        yield slip("constant", 0.9 / len(usual) ** 0.5 * min(other / right, right / other), other)
    if right == 1:
        if constant.symbol:
            yield from (slip("constant", 2, other) for other in (0.5, 0.8))
        return
    whole = right == round(right) and right < 10
    for scale in (10, 0.1):
        yield slip("unit", 0.02 if whole else 0.25, right * scale, Message("a misplaced decimal point"))
    if right in (100, 1000):
        yield slip("unit", 1, 1, Message("the units were not converted"))
    if constant.unit:
        for scale, unit, weight in _other_units(constant.unit):
            cause = Message(
                "{constant} was put in as {unit} where the rest needs other units",
                constant=text(constant),
                unit=Unit(unit),
            )
            yield Slip("unit", weight * 0.3, cause, named, Constant(rounded(right * scale, 10), constant.unit))
    for kind, weight, value in () if whole else other_digits(right):
        if value not in usual:
            yield slip(kind, weight * 0.7, value, _SWAPPED if kind == "swapped digits" else "")
    if abs(right) != rounded(abs(right), 2):
        yield slip("rounding", 0.5, rounded(right, 2))


@lru_cache(maxsize=256)
def _other_units(unit: str) -> list[tuple[float, str, float]]:
    """Units of the same kind, each with what the bare number becomes in it and how usual it is."""
    alike = [other for other in _UNITS.split() if other != unit and units.dimension(other) == units.dimension(unit)]
    return [(units.conversion(unit, other), other, 1 if other in _EVERYDAY_UNITS else 0.25) for other in alike]


def unit_slips(variable: Variable, needed: str = "") -> list[Slip]:
    """The variable put in as a bare number in another unit than the `needed` one, or than N and mm."""
    return _unit_slips(variable.name, called(variable), variable.unit, needed or _base_unit(variable.unit))


@cached_by_language(4096)
def _unit_slips(symbol: str, said: str, own: str, needed: str) -> list[Slip]:
    name = (symbol,)
    if not units.dimension(own):
        in_per_cent = 1 if own in ("%", "‰") else 0.25
        return [
            Slip("unit", in_per_cent, Message("{part} was put in as a number of per cent", part=said), name, scale=100),
            Slip(
                "unit",
                0.1,
                Message("{part} was divided by 100, as if it were in per cent", part=said),
                name,
                scale=0.01,
            ),
            Slip("unit", in_per_cent * 0.4, Message("{part} was put in 10 times too large", part=said), name, scale=10),
            Slip(
                "unit", in_per_cent * 0.3, Message("{part} was put in 10 times too small", part=said), name, scale=0.1
            ),
            Slip(
                "unit",
                1 if own == "‰" else 0.05,
                Message("{part} was put in as per mille", part=said),
                name,
                scale=1000,
            ),
        ]
    slips = [
        Slip("unit", 0.08, Message("{part} was put in 10 times too large", part=said), name, scale=10),
        Slip("unit", 0.08, Message("{part} was put in 10 times too small", part=said), name, scale=0.1),
    ]
    # The rest of the formula may be in N and mm, or in kN and m, or in the unit that an empirical formula asks for.
    for scale, unit, weight in _other_units(needed):
        usual = weight * (1 if unit == own else 0.4)
        cause = Message(
            "{part} was put in as {unit} where the formula needs {needed}",
            part=said,
            unit=Unit(unit),
            needed=Unit(needed),
        )
        slips.append(Slip("unit", usual, cause, name, scale=scale))
        if weight == 1:
            cause = Message(
                "{part} was put in as {needed} where the rest is in {unit}",
                part=said,
                needed=Unit(needed),
                unit=Unit(unit),
            )
            slips.append(Slip("unit", 0.6 if needed == own else 0.1, cause, name, scale=1 / scale))
    return slips


def _base_unit(unit: str) -> str:
    """The unit of the same kind in N, mm and s, where that is a usual one."""
    return next((other for _, other, _ in _other_units(unit) if units.factor(other) == 1), unit)


def _power_of_ten(power: int) -> Message:
    causes = {
        1: Message("a power of ten: the result is 10 times too large, so check the decimal point"),
        -1: Message("a power of ten: the result is 10 times too small, so check the decimal point"),
    }
    otherwise = Message(
        "a power of ten: the result is {times} times too large, so check the units"
        if power > 0
        else "a power of ten: the result is {times} times too small, so check the units",
        times=f"{10 ** abs(power):,}".replace(",", " "),
    )
    return causes.get(power, otherwise)


@cached_by_language(4096)
def result_slips(step: str, own: str) -> list[Slip]:
    """Slips in the size or the sign of a result whose formula was right."""
    name = (step,)
    slips = [
        Slip("sign", 0.7, Message("the sign of the result"), name, scale=-1),
        Slip(
            "extra factor",
            0.5,
            Message("the result is doubled: both faces, sides or loads were counted for one"),
            name,
            scale=2,
        ),
        Slip(
            "factor", 0.06, Message("the result is halved: one face, side or load was counted for two"), name, scale=0.5
        ),
    ]
    for power, weight in {1: 0.8, 2: 0.15, 3: 0.5, 4: 0.03, 6: 0.2, 9: 0.03}.items():
        for signed in (power, -power):
            slips.append(Slip("unit", weight, _power_of_ten(signed), name, scale=10.0**signed))
    others = _other_units(own)
    if not units.dimension(own):
        others = [(units.conversion(own, unit), unit, 0.6) for unit in ("%", "‰", "") if unit != own]
    for scale, unit, weight in others:
        decimal = abs(math.log10(scale) - round(math.log10(scale))) < 1e-9
        what = Message(
            "a power of ten" if decimal else "a unit" if "[time]" in units.dimension(unit) else "kgf against N"
        )
        cause = Message(
            "{what}: the result fits the unit {unit}, not {own}",
            what=what,
            unit=Unit(unit or "1"),
            own=Unit(own) or Message("a plain ratio"),
        )
        slips.append(Slip("unit", max(weight, 0.6), cause, name, scale=scale))
    for factor in (0.9, 0.85, 1.15, 1.5):
        slips.append(
            Slip(
                "extra factor",
                0.025,
                Message("a further factor {factor} was applied", factor=factor),
                name,
                scale=factor,
            )
        )
        slips.append(
            Slip(
                "extra factor",
                0.01,
                Message("a further division by {factor} was made", factor=factor),
                name,
                scale=1 / factor,
            )
        )
    return slips


def slips_of_meaning(step: Step, value: float, used: Sequence[Variable]) -> Iterator[Slip]:
    """Slips that the formula does not show, but what the step stands for, or the units of its quantities."""
    name = (step.name,)
    roles = roles_of(step)
    if units.dimension(step.unit) == units.dimension("mm"):
        if "diameter" in roles:
            yield Slip("radius", 1, Message("this is the radius, not the diameter"), name, scale=0.5)
        elif "radius" in roles:
            yield Slip("radius", 1, Message("this is the diameter, not the radius"), name, scale=2)
    if not units.dimension(step.unit) and 0 < value < 1 and "share" in roles:
        yield Slip("branch", 0.5, Message("this is the other share, 1 minus the right one"), name, number=1 - value)
    if any("kgf" in variable.unit or "tf" in variable.unit for variable in (step, *used)):
        for scale in (10 / units.factor("kgf"), units.factor("kgf") / 10):
            yield Slip("constant", 1, Message("1 kgf was taken as 10 N, not 9.81 N"), name, scale=scale)


def written_slips(step: Variable, value: float, digits: int, weight: float = 1) -> Iterator[Slip]:
    """Slips in writing down a result, or in reading it back."""
    causes = {"swapped digits": Message("two digits of {step} were swapped", step=called(step))}
    causes["digit"] = Message("one digit of {step} is wrong: a slip in the arithmetic or in copying", step=called(step))
    for kind, usual, wrong in other_digits(value / step.factor, digits):
        yield Slip(kind, usual * weight, causes[kind], (step.name,), number=wrong * step.factor)


def rounding_slips(variable: Variable, value: float) -> Iterator[Slip]:
    shown = value / variable.factor
    for digits in (1, 2) if shown and math.isfinite(shown) else ():
        size = 10.0 ** (math.floor(math.log10(abs(shown))) - digits + 1)
        for weight, coarse in ((1, rounded(shown, digits)), (0.25, math.trunc(shown / size) * size)):
            cause = Message(
                "{name} was rounded too early, to one digit"
                if digits == 1
                else "{name} was rounded too early, to two digits",
                name=called(variable),
            )
            yield Slip("rounding", weight * digits / 4, cause, (variable.name,), number=coarse * variable.factor)
        if digits == 1 and 7 < shown / size < 9.5:
            cause = Message("{variable} was rounded too early, to too few decimals", variable=called(variable))
            yield Slip("rounding", 0.5, cause, (variable.name,), number=10 * size * variable.factor)


def usual_values(variable: Variable, value: float) -> Iterator[Slip]:
    """A coefficient that has to be worked out, taken instead as the round value of a simpler method."""
    if isinstance(variable, Step) and not variable.unit and 0 < value < 1:
        for usual, weight in ((0.5, 0.5), (1 / 3, 0.1), (2 / 3, 0.05), (0.8, 0.1), (0.9, 0.1)):
            if 0.6 < usual / value < 1 / 0.6:
                cause = Message(
                    "{variable} was taken as {usual}, as in a simpler method",
                    variable=called(variable),
                    usual=format_number(usual, 3),
                )
                yield Slip("constant", weight, cause, (variable.name,), number=usual)


@cached_by_language(256)
def given_slips(variable: Variable, value: float) -> list[Slip]:
    """Slips in copying a number that was given, or that the author had written down."""
    return list(_given_slips(variable, value))


def _given_slips(variable: Variable, value: float) -> Iterator[Slip]:
    shown = value / variable.factor
    taken = Message(
        "{name} was taken as {wrong}, not {right}" if isinstance(variable, Input) else "{name} was taken as {wrong}",
        name=called(variable),
        right=format_number(shown, 6),
    )

    def slip(kind: str, weight: float, wrong: float, why: str = "") -> Slip:
        cause = _because(taken.filled({"wrong": with_unit(wrong, variable.unit, 6)}), why)
        return Slip(kind, weight, cause, (variable.name,), number=wrong * variable.factor)

    counted = isinstance(variable, Input) and variable.integer
    for kind, weight, wrong in () if counted and shown < 10 else other_digits(rounded(shown, 6)):
        yield slip(kind, weight, wrong, _SWAPPED if kind == "swapped digits" else Message("one digit misread"))
    if counted:
        yield slip("count", 0.4, shown + 1)
        yield slip("count", 1, shown - 1)
    elif isinstance(variable, Input):
        yield slip(
            "table", 0.6 if variable.rare else 0.15, variable.default, Message("its usual value, not the given one")
        )
        if variable.rare or not units.dimension(variable.unit):
            for other in others_of_its_family(rounded(shown, 6)):
                yield slip(
                    "table" if variable.unit else "constant", 0.3, other, Message("a value from another case or code")
                )
