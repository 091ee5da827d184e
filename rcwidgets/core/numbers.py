"""Numbers as engineers write them."""

import math
import re

from rcwidgets.core.language import cached_by_language, spoken

SHOWN_DIGITS = 4
UNIT_WORD = re.compile("[A-Za-zµ]+")


def rounded(value: float, digits: int = SHOWN_DIGITS) -> float:
    # Twelve digits first, so that a tie such as 0.12345 rounds the same way on every platform.
    return float(f"{float(f'{value:.11e}'):.{digits - 1}e}")


def marked(number: str) -> str:
    """A number that Python wrote, with the reader's marks for decimals and thousands."""
    return number.translate(spoken().marks)


def format_number(value: float, digits: int = SHOWN_DIGITS) -> str:
    """For a reader. Text that is saved, or that a program reads, takes `plain_number`."""
    return plain_number(value, digits).replace(".", spoken().decimal_mark)


def plain_number(value: float, digits: int = SHOWN_DIGITS) -> str:
    """The value to so many significant digits, in plain notation from 0.0001 to 9 999 999."""
    if not math.isfinite(value):
        return "–"
    value = rounded(value, digits)
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if not -4 <= int(exponent) <= 6:
        return f"{_trim(mantissa)}e{int(exponent)}"
    return _trim(f"{value:.{max(digits - 1 - int(exponent), 0)}f}")


def with_unit(value: float, unit: str, digits: int = SHOWN_DIGITS) -> str:
    number = format_number(value, digits) if math.isfinite(value) else str(value)
    if unit in ("day", "year") and math.isfinite(value):
        # A fraction takes the form of two: "1.5 years", "1,5 года".
        count = int(number) if number.isdecimal() else 2
        return f"{number} {spoken().catalogue.npgettext('unit', unit, unit + 's', count)}"
    return f"{number} {own_unit(unit)}".strip()


@cached_by_language(1024)
def own_unit(unit: str) -> str:
    """As the reader writes it: кН·м for kN·m."""
    return UNIT_WORD.sub(lambda word: spoken().catalogue.pgettext("unit", word[0]), unit)


def _trim(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number


def round_step(size: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that does not exceed `size`."""
    power = math.floor(math.log10(size) + 1e-9)
    return max(step for lead in (1, 2, 5) if (step := float(f"{lead}e{power}")) <= size * (1 + 1e-8))
