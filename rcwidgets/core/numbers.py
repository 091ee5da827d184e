"""Numbers as engineers write them."""

import math

SHOWN_DIGITS = 4


def rounded(value: float, digits: int = SHOWN_DIGITS) -> float:
    # Twelve digits first, so that a tie such as 0.12345 rounds the same way on every platform.
    return float(f"{float(f'{value:.11e}'):.{digits - 1}e}")


def format_number(value: float, digits: int = SHOWN_DIGITS) -> str:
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
    return f"{number} {unit}{'s' * (unit in ('day', 'year') and number != '1')}".strip()


def _trim(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number


def round_step(size: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that does not exceed `size`."""
    power = math.floor(math.log10(size) + 1e-9)
    return max(step for lead in (1, 2, 5) if (step := float(f"{lead}e{power}")) <= size * (1 + 1e-8))
