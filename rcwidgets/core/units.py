"""Units. Pint converts at the edges; inside, every value is a plain float in N, mm and s."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, cast

import pint

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message, sentences
from rcwidgets.core.names import AS_CYRILLIC, AS_LATIN
from rcwidgets.core.number_reading import LONGEST_TEXT

# A short list instead of Pint's own: it loads at once, and 'tf' or 'ms' cannot turn into something exotic.
# Each row is a name, its definition, and the other spellings that people type.
_UNITS = [
    ("N", "[force]", "Н newton"),
    ("mm", "[length]", "мм"),
    ("s", "[time]", "с сек sec"),
    ("degC", "[temperature]", "°C °С"),
    ("um", "0.001 * mm", "µm μm мкм"),
    ("cm", "10 * mm", "см"),
    ("dm", "100 * mm", "дм"),
    ("m", "1000 * mm", "м"),
    ("inch", "25.4 * mm", "in"),
    ("ft", "304.8 * mm", ""),
    ("L", "1e6 * mm ** 3", "л"),
    ("mN", "0.001 * N", "мН"),
    ("daN", "10 * N", "даН"),
    ("kN", "1000 * N", "кН"),
    ("MN", "1e6 * N", "МН"),
    ("kgf", "9.80665 * N", "кгс"),
    ("tf", "1000 * kgf", "тс tonf tonnef"),
    ("lbf", "4.4482216152605 * N", ""),
    ("kip", "1000 * lbf", "kips"),
    ("Pa", "N / m ** 2", "Па"),
    ("kPa", "1000 * Pa", "кПа"),
    ("MPa", "N / mm ** 2", "МПа"),
    ("GPa", "1000 * MPa", "ГПа"),
    ("psi", "lbf / inch ** 2", ""),
    ("ksi", "1000 * psi", ""),
    ("kg", "N * s ** 2 / m", "кг"),
    ("g", "0.001 * kg", "г"),
    ("mg", "0.001 * g", "мг"),
    ("t", "1000 * kg", "т Mg Мг ton tonne"),
    ("lb", "0.45359237 * kg", "lbs"),
    ("J", "N * m", "Дж"),
    ("kJ", "1000 * J", "кДж"),
    ("minute", "60 * s", "min мин"),
    ("h", "3600 * s", "ч час hr hour hours"),
    ("day", "24 * h", "d days сут суток"),
    ("year", "365.25 * day", "years yr год года лет"),
    ("rad", "1", "рад"),
    ("deg", "0.017453292519943295", "° град"),
    ("percent", "0.01", "%"),
    ("permille", "0.001", "‰"),
    ("microstrain", "1e-6", "µε με µe μe ue µstrain μstrain ustrain"),
]
NAMES = (*(name for name, _, _ in _UNITS), "min", "µm")
_registry: Any = pint.UnitRegistry(None)
_SPELLINGS: dict[str, str] = {}
for _name, _definition, _others in _UNITS:
    _registry.define(f"{_name} = {_definition}")
    _SPELLINGS |= dict.fromkeys((_name, *_others.split()), _name)
# Case matters only where it is typed exactly so: 'mN' is a millinewton and 'Mg' a tonne, but 'mn' is MN and 'MG' is mg.
_CASE_MATTERS = ("mN", "мН", "Mg", "Мг")
_ANY_CASE = {spelling.lower(): name for spelling, name in _SPELLINGS.items() if spelling not in _CASE_MATTERS}
_TRANSLITERATED = str.maketrans("кКНнПпМмГгатс", "kKNnPpMmGgatc")

_FORCES = "k?n|mn|dan|kgf|tf|tonf|к?н|мн|кгс|тс|kips?|lbf|kg|кг|ton|t|т|lb"
_JOINED = re.compile(rf"({_FORCES})-?(mm|cm|m|мм|см|м|ft|in)|(ft|in|m)-({_FORCES})", re.IGNORECASE)
_FACTOR = re.compile(r"([^\W\d_²³]+|°[cсCС]?|%|‰)(?:\^?(-?\d))?")
_RAISED = str.maketrans("¹²³⁴⁻−", "1234--")
_LIFTED = str.maketrans("1234-", "¹²³⁴⁻")
_FORCE_FOR_MASS = {"kg": "kgf", "t": "tf", "lb": "lbf"}

HIGHEST_POWERS = 20  # all together, so that no product of units overflows
ShownUnits = Mapping[str, str]  # a declared unit, and the unit to show in its place


def _factors(word: str) -> list[tuple[str, int]] | None:
    """The units in one word, with their powers: 'kNm' has two."""
    joined = _JOINED.fullmatch(word)
    factors = []
    for piece in filter(None, joined.groups()) if joined else (word,):
        match = _FACTOR.fullmatch(piece)
        name = (_SPELLINGS.get(match[1]) or _ANY_CASE.get(match[1].lower())) if match else None
        if not match or not name:
            return None
        factors.append((name, int(match[2] or 1)))
    return factors


@lru_cache(maxsize=512)
def _parse(text: str, mass_as_force: bool = False) -> pint.Quantity:
    """One of this unit as a Pint quantity. The text is split here, so Pint's parser never sees it."""
    cleaned = text.translate(_RAISED).replace("**", "^").strip().rstrip(".")
    if len(cleaned) > LONGEST_TEXT or sum(map(int, re.findall("[0-9]", cleaned))) > HIGHEST_POWERS:
        raise InputError(Message("{text} is not a unit.", text=quoted(text)))
    one = _registry.Quantity(1.0)
    for position, part in enumerate(cleaned.split("/")):
        for word in re.findall(r"[^\s·⋅∙*×.()]+", part):
            if word in ("1", "-"):
                continue
            # A word that is no unit as it stands may mix two alphabets, as 'кH' and 'MПа' do.
            readings = [word, *(word.translate(table) for table in (AS_CYRILLIC, AS_LATIN, _TRANSLITERATED))]
            if mass_as_force and word == "H":
                readings = ["N"]
            factors = next(filter(None, map(_factors, readings)), None)
            if factors is None:
                raise InputError(Message("{text} is not a known unit.", text=quoted(text)))
            for name, power in factors:
                name = _FORCE_FOR_MASS.get(name, name) if mass_as_force else name
                one = one * _registry.Quantity(1.0, name) ** (-power if position else power)
    return one.to_root_units()


def _powers(quantity: pint.Quantity) -> dict[str, float]:
    return cast(dict[str, float], dict(quantity.dimensionality))


def is_unit(text: str) -> bool:
    """Whether text that follows a number is a unit, and not the rest of a sum."""
    try:
        _parse(text)
    except InputError:
        return False
    return (
        text.strip() == "-" or bool(re.search(r"[^\W\d¹²³⁴]|[%‰°]", text)) and not re.match(r"[-*·⋅∙×/][(\s]*1", text)
    )


def tidy(unit: str) -> str:
    """'kN*m' as 'kN·m', and 'mm^2' or 'mm2' as 'mm²'."""
    raised = re.sub(r"(?<=[^\W\d])(?:\^|\*\*)?(-?[1-4])", lambda power: power[1].translate(_LIFTED), unit.strip())
    return re.sub(r"\s*[*⋅∙×]\s*|(?<=[^\W\d])[ .-](?=[^\W\d])", "·", raised)


@lru_cache(maxsize=512)
def factor(unit: str) -> float:
    """What one of this unit is in N, mm and s."""
    return float(f"{_parse(unit).magnitude:.14e}")


@lru_cache(maxsize=512)
def dimension(unit: str) -> dict[str, float]:
    return _powers(_parse(unit))


@lru_cache(maxsize=512)
def conversion(unit: str, to: str) -> float:
    """The multiplier from one unit to another. Where a force is due, kg and t mean kgf and tf, as in older books."""
    for mass_as_force in (False, True):
        given = _parse(unit, mass_as_force)
        if given.dimensionality == _parse(to).dimensionality:
            return float(f"{given.magnitude / factor(to):.14e}")
    message = Message(
        "{unit} cannot be converted to {to}.",
        unit=unit or Message("A plain number"),
        to=to or Message("a plain number"),
    )
    per_metre = re.search(r"/\s*[mм]\.?\s*$", unit)
    if per_metre and dimension(to) in (_powers(_parse(unit[: per_metre.start()], old)) for old in (False, True)):
        advice = Message("For a value per metre, take a strip with b = 1000 mm and give it in {unit}.")
        message = sentences(message, advice.filled({"unit": unit[: per_metre.start()]}))
    raise InputError(message)
