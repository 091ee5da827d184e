"""A row cut into its statements, each with the name that it gives a value to."""

import re
from collections.abc import Iterator
from dataclasses import replace

from rcwidgets.core import units
from rcwidgets.core.bar_notation import looks_like_bars
from rcwidgets.core.declared import Declared
from rcwidgets.tools.handcheck.pasted.line import WrittenLine
from rcwidgets.tools.handcheck.pasted.spelling import variable_called

_EQUALS = re.compile("[=≈]")
_ASIDE = re.compile(r"\(([^()]*[=≈][^()]*)\)")
_BREAK = re.compile(r"[(\[]|[)\]]|[;<>≤≥∴✓✔]|,\s|(?=[→⇒])")
_NUMBER = r"[-+]?\d(?:[\d.,]|\s(?=\d{3}))*(?:[eе][-+]?\d+|\s?[·×*]\s?10(?:\^-?\d+|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?"
_VALUE_THEN_WORDS = re.compile(rf"\s*({_NUMBER})(\s*)([^\W\d].*|[%‰°].*)", re.DOTALL)
ADOPTS = re.compile(
    r"\b(?:take|say|use|try|adopt|provide|choose|принима\w+|принят\w*|прим[её]м|назнача\w+|подбира\w+|сортамент\w*)\b",
    re.I,
)
_ADOPTED = re.compile(rf"\s*(?:[→⇒]\s*|(?:so|{ADOPTS.pattern})\s+)+(\d.*)", re.I)
_WITHOUT_EQUALS = re.compile(r"\s*([^\s:]+)\s*(?::|\t|\sis\s)\s*([-+]?\d.*)")
_OPERATOR = "-+*/·⋅∙×^("
_MOST_WORDS_IN_A_NAME = 3


def statements(model: Declared, row: str) -> list[WrittenLine]:
    lines: list[WrittenLine] = []
    for clause in [part for text in (_ASIDE.sub(" ", row), *_ASIDE.findall(row)) for part in _clauses(text)]:
        if not _EQUALS.search(clause):
            if (adopted := _ADOPTED.fullmatch(clause)) and lines and not looks_like_bars(adopted[1]):
                lines[-1] = replace(lines[-1], adopted=adopted[1])
            elif (pair := _WITHOUT_EQUALS.fullmatch(clause)) and variable_called(model, pair[1]) is not None:
                lines.append(WrittenLine.of(model, pair[1], pair[2]))
            continue
        for line in _chains(model, clause):
            if lines and lines[-1].name == line.name:  # as in 'k = 2.05 > 2, so k = 2'
                lines[-1] = replace(lines[-1], adopted=line.sides[-1])
            else:
                lines.append(line)
    return lines


def _clauses(row: str) -> Iterator[str]:
    """Cut at punctuation, comparisons and arrows, outside brackets."""
    depth = start = 0
    for mark in _BREAK.finditer(row):
        if mark[0] and mark[0] in "([)]":
            depth = max(depth + (1 if mark[0] in "([" else -1), 0)
        elif not depth:
            yield row[start : mark.start()]
            start = mark.end()
    yield row[start:]


def _chains(model: Declared, clause: str) -> Iterator[WrittenLine]:
    """'b = 300 mm h = 600 mm' has two chains of equals signs, with only a space between them."""
    left, *parts = re.split("([=≈])", clause)
    name = _name_in(model, left)
    chain = ""
    for place, part in enumerate(parts, 1):
        value, following = _cut(model, name, part) if place < len(parts) else (part, "")
        chain += value
        if following or place == len(parts):
            if name:
                yield from _with_its_other_names(WrittenLine.of(model, name, chain))
            name = _name_in(model, following)
            chain = ""


def _with_its_other_names(line: WrittenLine) -> Iterator[WrittenLine]:
    """'η1 = η2 = 1' gives a value to both."""
    own = variable_called(line.model, line.name)
    other = variable_called(line.model, line.sides[0]) if len(line.sides) > 1 else None
    if own is not None or other is None:
        yield line
    if other is not None and other is not own:
        yield replace(line, name=line.sides[0], sides=line.sides[1:])


def _cut(model: Declared, name: str, side: str) -> tuple[str, str]:
    """What stands between two equals signs, as the end of one statement and the start of the next, if it is so."""
    match = _VALUE_THEN_WORDS.fullmatch(side)
    if not match:
        return side, ""
    number, gap, words = match[1], match[2], match[3].split()
    if any(word[0] in _OPERATOR or word[0].isdigit() or word in ("x", "х") for word in words[1:-1]):
        return side, ""
    unit_words = max((n for n in (1, 2) if n < len(words) and _is_unit(model, words[:n])), default=0)
    if unit_words:
        return f"{number} {' '.join(words[:unit_words])}", " ".join(words[unit_words:])
    following = variable_called(model, _name_in(model, match[3]))
    if not gap or following is None or _is_unit(model, words):
        return side, ""
    own = variable_called(model, name)
    # 'z = 0.9 d = 405' is a product, and 'b = 300 h = 600' is not.
    alike = own is not None and bool(own.unit) and units.dimension(own.unit) == units.dimension(following.unit)
    small = bool(re.fullmatch(r"[0-4](?:[.,]\d+)?", number)) or name.startswith("l") and len(number) == 2
    return (side, "") if alike and small and len(words) == len(gap) == 1 else (number, match[3])


def _is_unit(model: Declared, words: list[str]) -> bool:
    symbol = len(words[-1]) == 1 and words[-1] not in "Nm" and variable_called(model, words[-1]) is not None
    return not symbol and units.is_unit(" ".join(words))


def _name_in(model: Declared, left: str) -> str:
    """The symbol after any words of description. Where it ends a formula, as in 'h - a', the whole formula."""
    words = left.rpartition(":")[2].lstrip("→⇒ ").split()
    counts = range(min(len(words), _MOST_WORDS_IN_A_NAME), 1, -1)
    start = len(words) - next((n for n in counts if variable_called(model, " ".join(words[-n:])) is not None), 1)
    while start > 0 and (words[start][0] in _OPERATOR[:-1] or _is_in_a_formula(model, words[start - 1])):
        start -= 1
    return " ".join(words[max(start, 0) :])


def _is_in_a_formula(model: Declared, word: str) -> bool:
    is_number = bool(re.fullmatch(r"[\d.,]+", word))
    return word[-1] in _OPERATOR or word in ("x", "х") or is_number or variable_called(model, word) is not None
