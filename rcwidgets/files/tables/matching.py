"""Which declared column each cell of a row names, and which rows are the headings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from rcwidgets.core.messages import in_every_language
from rcwidgets.files.tables.model import HEADER_WITHIN, Column, Row, Score, cell_at, cell_text
from rcwidgets.files.tables.words import (
    bare,
    converts,
    folded,
    is_unit,
    like_a_number,
    likenesses,
    readings,
    same_shape,
)

_LONGEST_HEADING, _LONGEST_SYMBOL = 300, 30
EXACT, SAME_SHAPE, OTHER_CASE, HINTED = range(4)
_NOT_THE_VALUE = re.compile(r"(?i)\b(?:max|min|limit|ultimate|error|макс|мин|предел)")


@dataclass(frozen=True)
class Heading:
    """A heading that names a declared column. `unit` is '' if it gives none."""

    position: int
    text: str
    column: Column
    unit: str
    word: str
    likeness: int


@dataclass(frozen=True)
class Header:
    """The places of the first and last row of headings, those rows as one, and the columns that they name."""

    first: int
    last: int
    row: Row
    headings: Sequence[Heading]

    @property
    def names(self) -> set[str]:
        return {heading.column.name for heading in self.headings}


Meaning = tuple[Column, str, str, int]  # the last four fields of a Heading


class Matcher:
    """`named` holds the headings that the user gave; here they only help to find the row."""

    def __init__(self, columns: Sequence[Column], named: Mapping[str, str] | None = None) -> None:
        self.columns = columns
        self._required = {column.name for column in columns if column.required}
        self._known: list[dict[str, list[Column]]] = [{}, {}, {}]
        self._hints: dict[str, list[Column]] = {}
        self._seen: dict[str, list[Meaning]] = {}
        # Names go first, so that one column's alias never competes with another's name.
        names = {column.name for column in columns}
        for column in columns:
            words = [column.name, *(alias for alias in column.aliases if alias not in names)]
            if (given := (named or {}).get(column.name, "")) and not re.fullmatch(r"(?:column )?[A-Z]", given):
                words += [word for word, _, loose in readings(given) if not loose]
            for word in words:
                for known, key in zip(self._known, likenesses(word), strict=True):
                    if column not in known.setdefault(key, []):
                        known[key].append(column)
            for hint in dict.fromkeys(map(_hint_key, column.hints)):
                self._hints.setdefault(hint, []).append(column)

    def meanings(self, cell: object) -> list[Meaning]:
        if not isinstance(cell, str) or not 0 < len(cell) <= _LONGEST_HEADING or not re.search(r"[^\d\s.,-]", cell):
            return []
        if cell not in self._seen:
            text = " ".join(cell.split())
            named = self._named_by(text)
            # In 'M,Ed' what follows the comma is no unit.
            sound = any(not unit or converts(unit, column) for column, unit, _, _ in named)
            self._seen[cell] = named if sound else self._answering_to(text) or named or self._hinted_by(text)
            self._seen[cell] = self._seen[cell] or self._translated_as(text)
        return self._seen[cell]

    def _translated_as(self, text: str) -> list[Meaning]:
        """A heading that we wrote ourselves, in another language."""
        word, bracket, unit = text.partition(" [")
        columns = [] if word.isascii() else [c for c in self.columns if word in in_every_language(c.name)]
        return self._named_by(columns[0].name + bracket + unit) if len(columns) == 1 else []

    def _named_by(self, text: str) -> list[Meaning]:
        for word, unit, loose in readings(text):
            for likeness, key in enumerate(likenesses(word)):
                columns = self._known[likeness].get(key, [])
                if unit and text[-1] not in "])" or loose:
                    columns = [c for c in columns if c.kind == "number" and (not loose or converts(unit, c))]
                if unit.count("(") != unit.count(")") or re.search(r"^[^(]*\)", unit):
                    continue
                if columns:
                    return [(column, unit, word, likeness) for column in columns]
        return []

    def _answering_to(self, text: str) -> list[Meaning]:
        """'M_Ed [kNm]', where the column knows that name."""
        for word, unit, loose in readings(text) if len(text) <= _LONGEST_SYMBOL else ():
            for column in self.columns:
                fits = not unit or (column.kind == "number" and (converts(unit, column) or text[-1] == "]"))
                if fits and (unit or not loose) and _answers_to(column, word):
                    return [(column, unit, word, HINTED)]
        return []

    def _hinted_by(self, text: str) -> list[Meaning]:
        """'Force, kN' by a hint, and 'Axial force N, kN' or 'Strain (gauge 1)' by a part."""
        for word, unit, loose in reversed(readings(text)):
            part = re.sub(r"\s*\([^()]*\)$", "", word) if unit else word
            before, _, symbol = part.rpartition(" ")
            columns = self._hints.get(_hint_key(part), [])
            if not columns and part != word:
                columns = self._known[OTHER_CASE].get(likenesses(part)[OTHER_CASE], [])
            if not columns and re.search(r"[^\W\d]{4}", before) and not _NOT_THE_VALUE.search(before):
                ending = self._known[SAME_SHAPE].get(likenesses(symbol)[SAME_SHAPE], [])
                hinted = self._hints.get(_hint_key(before.rstrip(",")), [])
                columns = [c for c in ending if c.kind == "number" and (c.required or unit or c in hinted)]
            remark = not loose and bool(re.search(r"\w \d", unit))
            columns = [c for c in columns if not unit or remark or (c.kind == "number" and converts(unit, c))]
            if len(columns) == 1:
                return [(columns[0], unit, word, HINTED)]
        return []

    def headings(self, row: Row) -> list[Heading]:
        """Every column that each cell of the row could name."""
        found = [
            Heading(position, str(cell), *meaning)
            for position, cell in enumerate(row.cells)
            for meaning in self.meanings(cell)
        ]
        comment = re.match(r"#.", cell_text(row.cells[0])) if row.cells else None
        return [] if comment and not (found and found[0].position == 0) else found

    def best_row(self, rows: Sequence[Row]) -> Header:
        """The first row that is complete, or else the one that names most."""
        best = Header(0, 0, rows[0] if rows else Row(1, []), [])
        most = (0, False)
        for index, row in enumerate(rows[:HEADER_WITHIN]):
            header = Header(index, index, row, self.headings(row))
            # A title such as 'N, second floor' gives way to a true heading.
            sound = any(h.likeness != HINTED and (not h.unit or converts(h.unit, h.column)) for h in header.headings)
            if (len(header.names), sound) > most:
                best, most = header, (len(header.names), sound)
                if len(self._required) > 1 and self._required <= header.names:
                    break
        return best

    def best(self, rows: Sequence[Row]) -> Header:
        """That row, joined with its neighbours where the headings run over two or three rows."""
        best = self.best_row(rows)
        middle = best.first
        for up, down in ((0, 1), (1, 0), (1, 1), (0, 2), (2, 0)) if best.headings else ():
            first, last = middle - up, middle + down
            if first < 0 or last >= len(rows):
                continue
            stack = rows[first : last + 1]
            if any(like_a_number(cell) for row in stack if row is not rows[middle] for cell in row.cells):
                continue
            if str(stack[0].cells[0]).startswith("# "):
                continue
            width = max(len(row.cells) for row in stack)
            joined = Row(stack[0].number, [self._stacked([cell_at(row, p) for row in stack]) for p in range(width)])
            header = Header(first, last, joined, self.headings(joined))
            if len(header.names) > len(best.names):
                best = replace(header, row=Row(rows[middle].number, joined.cells))
        return best

    def _stacked(self, cells: Sequence[object]) -> str:
        """One heading from the cells of a column: the lowest that names something, with a unit from under it."""
        parts = [text for text in map(cell_text, cells) if text]
        unit = ""
        if len(parts) > 1:
            below = bare(parts[-1])
            above = [meaning[0] for part in (*parts[:-1], " ".join(parts[:-1])) for meaning in self.meanings(part)]
            if any(converts(below, column) for column in above) or (is_unit(below) and not self.meanings(below)):
                unit = bare(parts.pop())
        whole = " ".join(parts)
        word = next((part for part in reversed(parts) if self.meanings(part)), whole)
        if any(meaning[3] != HINTED for meaning in self.meanings(whole)):
            word = whole
        has_it = any(meaning[1] == unit for meaning in self.meanings(word))
        return f"{word} [{unit}]" if unit and not has_it else word

    def fit(self, rows: Sequence[Row]) -> Score:
        return self.score(self.best(rows))

    def score(self, header: Header) -> Score:
        # 'N, kN' is one heading, but 'h,m' is more likely two.
        whole = [h for h in header.headings if not re.fullmatch(r"\w+[, ]\w+", h.text, re.ASCII)]
        with_units = sum(converts(h.unit, h.column) for h in whole)
        return Score(len(header.names), with_units, bool(header.names) and self._required <= header.names)


def _answers_to(column: Column, word: str) -> bool:
    if column.answers_to:
        return column.answers_to(word)
    design_value = re.fullmatch(r"(\w+?)[_,]?(?:[Ee][Dd]|Sd)", same_shape(word))  # N_Ed is N in any table
    return bool(design_value and column.unit and design_value[1] in (column.name, *column.aliases))


def _hint_key(word: str) -> str:
    """Letter case tells short symbols apart."""
    return folded(word) if len(word) > 3 else likenesses(word)[SAME_SHAPE]
