"""A value as it was typed, and how close it must come."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.number_reading import read_typed
from rcwidgets.core.typed import read_in
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit

TOLERANCE = 0.005
GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)")
_PLAINLY = 30  # the two readings are a thousand times apart, and this is halfway


@dataclass(frozen=True)
class Answer:
    """A typed value in N, mm and s, and half its last digit."""

    value: float
    rounding: float

    @classmethod
    def read(cls, variable: Variable, given: object, system: str = "si", near: float | None = None) -> "Answer":
        """4,339 has a decimal comma, unless 4339 is plainly meant because the right value is `near` to that."""
        if near and isinstance(given, str) and (grouped := without_grouping(given)) != given:
            with suppress(InputError):
                thousands = cls.read(variable, grouped, system)
                if 1 / _PLAINLY < thousands.value / near < _PLAINLY:
                    return thousands
        unit = shown_unit(variable, system)
        try:
            reading = read_in(given, unit)
        except InputError as error:
            raise InputError(
                Message("Your {name}: {error}", name=variable.written, error=error.message), variable.name
            ) from None
        value = reading.value * units.factor(unit)
        if not math.isfinite(value):
            raise InputError(
                Message("Your {name}: {text} is too large.", name=variable.written, text=quoted(given)), variable.name
            )
        if not value:
            return cls(0.0, 0.0)
        # Nothing is rounded in arithmetic or in bars; they count as a value of six digits.
        last_digit = reading.last_digit * units.factor(unit) or abs(value) / 200_001
        figures = round(min(abs(value) / last_digit, 1e12))
        last_digit = abs(value) / figures
        # Any value counts as having two digits at least, or '1' would pass for 1.4. Closing zeros of 1200 do not count.
        whole = not re.search(r"\d[.,]\d", str(given).removesuffix(".0") if isinstance(given, float) else str(given))
        while whole and figures >= 100 and figures % 10 == 0:
            figures //= 10
            last_digit *= 10
        return cls(value, last_digit / (20 if figures < 10 else 2))

    @property
    def digits(self) -> int:
        """How many significant digits count."""
        return math.floor(math.log10(abs(self.value) / (2 * self.rounding)) + 1e-9) + 1 if self.rounding else 0

    def fits(self, value: float, tolerance: float, slack: float = 0.0) -> bool:
        return bool(abs(self.value - value) <= (self.rounding + tolerance * abs(value) + slack) * (1 + 1e-9) < np.inf)


def without_grouping(text: str) -> str:
    """1,350 as 1350."""
    return GROUPED.sub(lambda number: number[0].replace(",", ""), text)


def one_case(result: Result) -> Result:
    if result.shape:
        raise InputError("A hand calculation is one case: give each input one value.")
    return result


def read_tolerance(given: object) -> float:
    typed = read_typed(str(given))
    tolerance = typed.value * (units.conversion(typed.unit, "") if typed.unit else 1.0)
    if not 0 <= tolerance <= 0.25:
        raise InputError(
            Message("The tolerance is {given}; give a share from 0 to 0.25, such as 0.01 or '1 %'.", given=str(given))
        )
    return tolerance
