"""Whatever a user gives for a value: a number, text with a unit, arithmetic, bars, a Pint quantity, or an array."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core import units
from rcwidgets.core.arithmetic import LONGEST_SUM, work_out
from rcwidgets.core.bar_notation import Bars, looks_like_bars, read_bars
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Expr, Values
from rcwidgets.core.language import cached_by_language, spoken
from rcwidgets.core.messages import Message, Unit
from rcwidgets.core.number_reading import AmbiguousNumber, read_typed
from rcwidgets.core.numbers import format_number

# A Pint quantity and a Decimal count as SupportsFloat.
Given: TypeAlias = "float | str | SupportsFloat | ArrayLike | Sequence[Given]"

_MAYBE_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])")


@dataclass(frozen=True)
class Reading:
    """One value in the unit that was asked for. `last_digit` is zero where nothing was rounded."""

    value: float
    last_digit: float = 0.0
    doubt: str = ""
    bars: Bars | None = None
    formula: Expr | None = None


def read_in(given: object, unit: str) -> Reading:
    """One value. A bare number is taken to be in `unit`."""
    if isinstance(given, str):
        return _read_text(given[: LONGEST_SUM + 1], unit)
    if _is_quantity(given):
        number, scale = _parts(given, unit)
        bare = read_in(number, "")
        return Reading(bare.value * scale, bare.last_digit * scale)
    value = read_value(given, unit)
    if np.ndim(value):
        raise InputError("give one value, not a list.")
    return _read_text(repr(float(value)).removesuffix(".0"), unit)


@cached_by_language(1024)
def _read_text(text: str, unit: str) -> Reading:
    if looks_like_bars(text):
        return _read_bars(text, unit)
    try:
        typed = read_typed(text)
        plain = not re.match(r"[-+*/^·⋅∙×÷(\[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]", typed.unit) or units.is_unit(typed.unit)
    except AmbiguousNumber:
        raise
    except InputError:
        plain = False
    if plain:
        value, last_digit, typed_unit = typed.value, typed.last_digit, typed.unit
    else:
        value, numbers, typed_unit = work_out(text)
        last_digit = 0.0
        for number in numbers:
            read_typed(number)  # refuses 200,000 inside a sum as it does alone
    if re.search(r"[+]|\s-\s*\d|[*·×/]\s*[02-9]", typed_unit.replace("**", "^")):
        raise InputError(
            Message("{text} has a unit inside its arithmetic. Write one unit, at the end.", text=quoted(text))
        )
    scale = units.conversion(typed_unit, unit) if typed_unit else 1.0
    if not np.isfinite(value * scale):
        raise InputError(Message("{text} is too large.", text=quoted(text)))
    return Reading(value * scale, last_digit * scale, _doubt(text))


def _doubt(text: str) -> str:
    if spoken().decimal_mark == "," or not (match := _MAYBE_THOUSANDS.search(text)):
        return ""
    number = match.group()
    decimal = format_number(float(number.replace(",", ".")), 6)
    return Message(
        "{typed} was read as {decimal}, with a decimal comma. If you meant {whole}, write that.",
        typed=number,
        decimal=decimal,
        whole=number.replace(",", ""),
    )


def _read_bars(text: str, unit: str) -> Reading:
    bars = read_bars(text)
    length = units.dimension(unit) == units.dimension("mm")
    if length and "²" in unit:  # an area over a length, such as mm²/m
        if not bars.spaced:
            raise InputError(
                Message(
                    "{text} has no spacing. For an area in {unit}, write bars as Ø12@150.",
                    text=quoted(text),
                    unit=Unit(unit),
                )
            )
        formula = bars.area(per_length=True)
    elif units.dimension(unit) == units.dimension("mm²"):
        formula = bars.area()
    elif length and len(bars.groups) == 1 and not bars.spaced and not text.strip()[0].isdigit():
        return Reading(bars.groups[0].diameter * units.conversion("mm", unit))
    elif length:
        raise InputError(
            Message(
                "{text} is an area of bars, and one length is asked for here, such as 20 or Ø20.", text=quoted(text)
            )
        )
    else:
        to = unit or Message("a plain number")
        raise InputError(
            Message("{text} is an area of bars, which cannot be converted to {unit}.", text=quoted(text), unit=Unit(to))
        )
    return Reading(float(formula.evaluate(Values())) / units.factor(unit), bars=bars, formula=formula)


def _is_quantity(given: object) -> bool:
    return hasattr(given, "magnitude") and hasattr(given, "units")


def _parts(quantity: Any, unit: str) -> tuple[object, float]:
    return quantity.magnitude, units.conversion(f"{quantity.units:~C}", unit)


def _holds_quantities(given: object) -> bool:
    if not isinstance(given, list | tuple):
        return _is_quantity(given)
    return not set(map(type, given)) <= {int, float, str} and any(map(_holds_quantities, given))


def read_value(given: Any, unit: str) -> Any:
    """One value or an array of values, as a NumPy float or an array of floats in `unit`."""
    if type(given) is float or type(given) is int and abs(given) < 2**53:
        return np.float64(given)
    if isinstance(given, str):
        return np.float64(read_in(given, unit).value)
    if _is_quantity(given):
        number, scale = _parts(given, unit)
        return read_value(number, unit) * scale
    if isinstance(given, Expr):
        raise InputError("give a number here, not a formula.")
    if isinstance(given, Decimal) or hasattr(given, "__float__") and np.asarray(given).dtype.kind == "O":
        return _as_float(given, unit)
    # NumPy would strip the units from a list of quantities.
    items = [read_value(item, unit) for item in given] if _holds_quantities(given) else given
    try:
        array = np.asarray(items)
    except ValueError:
        raise InputError("the rows of the array differ in length.") from None
    if array.dtype.kind in "iuf":
        return np.ma.filled(given.astype(float), np.nan) if np.ma.isMaskedArray(given) else array.astype(float)[()]
    if array.dtype.kind in "UO" and array.ndim:
        return _each(array, unit)
    raise InputError(Message("{text} is not a real number.", text=quoted(given)))


def _as_float(given: Any, unit: str) -> Any:
    if np.ndim(given):
        return _each(np.asarray(given), unit)
    try:
        return np.float64(float(given))
    except (TypeError, ValueError, OverflowError):
        raise InputError("the value is not a real number of a usable size.") from None


def _each(array: np.ndarray, unit: str) -> np.ndarray:
    return np.array([read_value(item, unit) for item in array.ravel().tolist()], dtype=float).reshape(array.shape)
