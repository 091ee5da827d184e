"""A row as numbers, units, words, signs, bars and classes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.names import GREEK
from rcwidgets.core.number_reading import RAISED
from rcwidgets.core.routes import Routed
from rcwidgets.parts.spelling import Spelling, bare
from rcwidgets.tools.handcheck.pasted.rows import Row
from rcwidgets.tools.handcheck.pasted.vocabulary import LEGS, SMALL_WORDS

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LETTER = rf"[^\W\d_{_RAISED}₀-₉]"
_IN_A_WORD = rf"(?:[^\W{_RAISED}]|['′’])"
_SIZE = r"(?:[5-8]|1[02468]|2[0258]|3[26]|40)"
_BARS = re.compile(
    rf"(?:(?P<count>\d\d?) ?[-x×х*·]? ?(?:[ØΦφϕФф] ?|[HT])|(?P<tight>\d\d?) ?[dDYBRN]|[ØΦφϕФфHT]|Ø |[dD](?=[1-4]\d))"
    rf"(?P<size>{_SIZE}|(?<=Ø)[1-9]\d?)(?![.,]?\d|[²^])(?: ?(?:mm|мм)\b)?(?:[-/](?P<spacing>\d\d[05])\b)?"
)
_CLASS = re.compile(r"(?:[CС]\d\d/\d\d\d?|[ABCАВС]\d{2,3}(?:[.,]5)?[ABCАВС]?|[AА]-?(?:III|II|I))(?![\w/])")
_WORD = re.compile(
    rf"[a-zа-яA-ZА-Я][a-zа-я]{{2,}}(?:-[a-zа-я]{{3,}})+|(?:∆|{_LETTER}){_IN_A_WORD}*"
    rf"(?:(?<![а-я]{{3}})(?:,0[.,]05|,(?={_LETTER}|\d(?![\d.,]\d))(?!\w{{9}}){_IN_A_WORD}+|\.[a-z]{_IN_A_WORD}*))*"
)
_POWER = r"(?:\^\(?-?\d\)?|[⁻]?[¹²³⁴]|[234](?!\d|[.,]\d)|(?<=[mм])-1(?!\d|[.,]\d))?"
_PIECE = rf"(?:{_LETTER}+{_POWER}|%|‰|°[CС]?)"
_UNIT = re.compile(rf"(?:1 ?/ ?|/)?{_PIECE}(?:(?: ?[·*×/] ?|[. -]){_PIECE}){{0,3}}")
_UNIT_ENDS = re.compile(r"(?<=[^ ·*×/.^(-])(?=[ ·*×/.]|-\D|$)")
_NO_UNITS = ("in", "min", "мин", "с", "c", "а", "a")
_POWER_OF_TEN = (
    r"(?: ?[·×xх*] ?10(?:(?:\^|\*\*)(?:\((?P<within>[-+]?\d\d?)\)|(?P<power>[-+]?\d\d?))"
    rf"|(?P<raised>⁻?[{_RAISED}]{{1,2}})))"
)
_SIGNS = {"**": "^", "·": "*", "×": "*", "÷": "/", "[": "(", "]": ")"}
_OTHERS = re.compile(
    rf"(?P<relation>[=≈<>≤≥])|(?P<raised>⁻?[{_RAISED}]+(?:/[{_RAISED}])?)|(?P<sign>\*\*|[-+*/^·×÷()\[\]√∛π])|(?P<mark>\S)"
)


@dataclass(frozen=True)
class Token:
    """`kind` is number, unit, word, sign, relation, mark, bars or class. A number has a `value` and a last digit."""

    kind: str
    text: str
    start: int
    end: int
    line: int
    spaced: bool  # whether a space stands before it
    value: float = 0.0
    last_digit: float = 0.0
    count: int = 0  # of bars, whose `value` is their diameter
    spacing: float = 0.0


class Lexicon:
    """What the calculator, and the page so far, use as symbols."""

    def __init__(self, model: Routed, decimal_commas: bool) -> None:
        self.spelling = Spelling(model)
        self._meanings: dict[str, list[Variable]] = {}
        self.seen: set[str] = set()
        self._decimal_commas = decimal_commas
        self._kinds = [units.dimension(variable.unit) for variable in self.spelling.variables.values()]

    def meanings(self, symbol: str) -> list[Variable]:
        if symbol not in self._meanings:
            self._meanings[symbol] = self.spelling.meanings(re.sub(r"[·*×]", "", symbol))
        return self._meanings[symbol]

    def is_symbol(self, word: str) -> bool:
        """Whether it may be a factor with no sign beside it."""
        if word.lower() in SMALL_WORDS and word != "As":
            return False
        if word in GREEK or re.search(r"[\d_,'′α-ωΑ-Ω₀-₉Ø]|[a-z][A-Z]", word) or re.fullmatch("[a-zA-Z]{1,2}", word):
            return True
        is_prose = len(word) > 4 and word[1:].islower()
        return not is_prose and word != "end" and (bare(word) in self.seen or bool(self.meanings(word)))

    def tokens(self, row: Row) -> list[Token]:
        # The number of legs may stand anywhere in a sentence. It is read from the text.
        text = LEGS.sub(lambda legs: "legs".ljust(len(legs[0])), row.text)
        found: list[Token] = []
        place = 0
        while place < len(text):
            if text[place].isspace():
                place += 1
                continue
            line = row.lines[min(text.count("\n", 0, place), len(row.lines) - 1)]
            blank = Token("", "", place, place, line, not place or text[place - 1].isspace())
            found += self._next(text, blank, found[-1] if found else None)
            place = found[-1].end
        return found

    def _next(self, text: str, at: Token, before: Token | None) -> Iterator[Token]:
        def token(kind: str, match: re.Match[str], **more: float) -> Token:
            return replace(at, kind=kind, text=match[0], end=match.end(), **more)  # type: ignore[arg-type]

        after_a_value = before is not None and (before.kind == "number" or before.text == ")")
        if after_a_value and (unit := self._unit(text, at)):
            yield replace(at, kind="unit", text=unit, end=at.start + len(unit))
        elif _is_times(text, at, before):
            yield replace(at, kind="sign", text="*", end=at.start + 1)
        elif match := _BARS.match(text, at.start):
            count, spacing = int(match["count"] or match["tight"] or 0), float(match["spacing"] or 0)
            yield token("bars", match, value=float(match["size"]), count=count, spacing=spacing)
        elif match := self._number(text, before).match(text, at.start):
            yield token("number", match, **_number_in(match))
        elif match := _CLASS.match(text, at.start):
            yield token("class", match)
        elif text[at.start] != "π" and (match := _WORD.match(text, at.start)):
            yield token("word", match)
        elif match := _OTHERS.match(text, at.start):
            if match["raised"]:
                above, _, below = match[0].translate(RAISED).partition("/")
                yield replace(at, kind="sign", text="^", end=at.start)
                yield token("number", match, value=float(above[:3]) / (float(below or 1) or 1))
            else:
                yield replace(token(str(match.lastgroup), match), text=_SIGNS.get(match[0], match[0]))

    def _number(self, text: str, before: Token | None) -> re.Pattern[str]:
        """A comma in max(300,200) parts two numbers, unless the page has decimal commas."""
        mark = "[.,]" if self._decimal_commas or not re.search(r"(?:min|max) ?\(", text) else r"\."
        digits = rf"(?:[1-9]\d{{0,2}}(?: \d{{3}})+(?!\d)|\d+)(?:{mark}(?P<fraction>\d+))?"
        plain = rf"(?P<digits>{digits})(?:[eEе](?P<exponent>[-+]?\d{{1,2}})(?!\d))?"
        return re.compile(plain if before and before.text in "^√∛" else f"{plain}{_POWER_OF_TEN}?", re.ASCII)

    def _unit(self, text: str, at: Token) -> str:
        """The longest unit that starts here. The d of 0.9d is no day."""
        match = _UNIT.match(text, at.start)
        for end in reversed(list(_UNIT_ENDS.finditer(match[0]))) if match else ():
            unit = text[at.start : at.start + end.start()]
            words = re.findall(rf"{_LETTER}+", unit)
            goes_on = re.match(r"\s*[·*×/(]", text[at.start + len(unit) :])
            are_units = all(self._is_unit_word(word, at.spaced and not goes_on, len(words) > 1) for word in words)
            if are_units and units.is_unit(tidied(unit)) and (" " not in unit or len(words) > 1):
                return unit
        return ""

    def _is_unit_word(self, word: str, stands_apart: bool, among_others: bool) -> bool:
        if word in _NO_UNITS or not units.is_unit(word):
            return False
        if word in ("m", "м", "Н", "т") or (word in "NH" and (among_others or stands_apart or not self.meanings(word))):
            return True
        if len(word) > 2 or word in (
            "mm",
            "мм",
            "cm",
            "см",
            "kN",
            "кН",
            "кн",
            "kn",
            "KN",
            "КН",
            "MN",
            "МН",
            "тс",
            "tf",
        ):
            return not self.meanings(word)
        known_kind = among_others or word in ("t", "кг", "kg", "Nm", "Нм", "тм") or units.dimension(word) in self._kinds
        return known_kind and (stands_apart or len(word) > 1) and not self.meanings(word) and word not in ("M", "М")


def tidied(unit: str) -> str:
    """As the table of units reads it."""
    return units.tidy(re.sub(r"[()]|\s(?=/)|(?<=/)\s", "", f"1{unit}" if unit.startswith("/") else unit))


def _is_times(text: str, at: Token, before: Token | None) -> bool:
    """Whether an x stands for the sign."""
    if text[at.start] not in "xхX" or before is None:
        return False
    rest = text[at.end + 1 :]
    if before.kind in ("number", "unit") or before.text in (")", "π"):
        return bool(re.match(r"\s?[\d(\[√π]", rest) or at.spaced and re.match(rf" {_LETTER}", rest))
    is_factor = before.kind == "word" and len(before.text) < 6 and before.text.lower() not in SMALL_WORDS
    return is_factor and at.spaced and bool(re.match(rf" (?:\d|{_LETTER})", rest))


def _number_in(match: re.Match[str]) -> dict[str, float]:
    parts = match.groupdict()
    raised = (parts.get("raised") or "").translate(RAISED)
    power = int(parts["exponent"] or 0) + int(parts.get("within") or parts.get("power") or raised or 0)
    digits = match["digits"].replace(" ", "").replace(",", ".")[:40]
    last = 10.0 ** -len((match["fraction"] or "")[:20])
    figures = digits.replace(".", "").lstrip("0")
    # Closing zeros of 1200 do not count, but any number has two digits at least, or 1 would pass for 1.4.
    if not match["fraction"]:
        last *= 10 ** min(len(figures) - len(figures.rstrip("0")), max(len(figures) - 2, 0))
    last /= 10 if len(figures) < 2 else 1
    return {"value": float(f"{digits}e{power}"), "last_digit": last * 10.0**power}
