"""Numbers as engineers type them."""

import math
import re
from dataclasses import dataclass

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message

LONGEST_TEXT = 80

TYPOGRAPHY = str.maketrans({**dict.fromkeys("−–—‒", "-"), **dict.fromkeys("\u00a0\u202f\u2009", " ")})
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?:(?P<whole>[1-9]\d{0,2}(?P<group>[ ,.])\d{3}(?:(?P=group)\d{3})*(?=(?!(?P=group))[.,]\d)  # 1,234.5
        |[1-9]\d{0,2}(?:(?:,\d{3}){2,}|(?:\.\d{3}){2,})(?![\d.,])  # 1,250,000
        |[1-9]\d{0,2}(?:\ \d{3})+(?!\d)|\d+)
       (?:[.,](?P<fraction>\d*))?
      |[.,](?P<bare_fraction>\d+))
    (?:[eEеЕ](?P<exponent>[-+]?\d{1,3})
      |\ ?[·⋅∙×xх*]\ ?10
       (?:(?:\^|\*\*)(?P<open>\()?(?P<power>[-+]?\d{1,3})(?(open)\))|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})))?""",
    re.VERBOSE | re.ASCII,
)


class AmbiguousNumber(InputError):
    pass


@dataclass(frozen=True)
class Typed:
    """A number as it was typed: its value, the size of its last digit, and the text after it."""

    value: float
    last_digit: float
    unit: str


def read_typed(text: str, *, comma_is_decimal: bool = False) -> Typed:
    """Split text such as '10,7 tf' or '1 250.5' into a number and a unit. Nothing is evaluated.

    A lone comma is a decimal comma. '200,000' is refused as ambiguous unless `comma_is_decimal`.
    """
    cleaned = text.translate(TYPOGRAPHY).strip()
    match = _NUMBER.match(cleaned) if len(cleaned) <= LONGEST_TEXT else None
    rest = cleaned[match.end() :].strip() if match else ""
    if not match or re.match(r"[.,]|(?!1/)\d", rest):
        raise InputError(Message("{text} is not a number.", text=quoted(text)))
    if not comma_is_decimal and re.fullmatch(r"[-+]?[1-9]\d{0,2},000", match.group()):
        number = match.group()
        readings = {"whole": number.replace(",", ""), "decimal": number.replace(",", ".")}
        raise AmbiguousNumber(
            Message("{text} is ambiguous: write {whole} or {decimal}.", text=quoted(text), **readings)
        )
    whole = re.sub(r"\D", "", match["whole"] or "0")
    fraction = match["fraction"] or match["bare_fraction"] or ""
    exponent = int(match["exponent"] or match["power"] or (match["raised"] or "0").translate(RAISED))
    value = float(f"{match['sign']}{whole}.{fraction}0e{exponent}")
    if not math.isfinite(value):
        raise InputError(Message("{text} is too large.", text=quoted(text)))
    return Typed(value, float(f"1e{exponent - len(fraction)}"), rest)
