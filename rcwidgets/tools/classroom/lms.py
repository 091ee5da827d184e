"""Marks as the CSV file that the class list's own system imports. Programs read it, so nothing is translated."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.core.number_reading import read_typed
from rcwidgets.core.numbers import plain_number
from rcwidgets.files.tables.formulas import guard
from rcwidgets.tools.classroom.record import Record
from rcwidgets.tools.classroom.roster import folded

Rows = list[list[str]]

_MOODLE_KEYS: tuple[str, ...] = ("email address", "id number", "адрес электронной почты", "индивидуальный номер")
_MOODLE_KEYS += ("идентификационный номер", "e-mail-adresse", "adresse de courriel")
_NAMES: tuple[str, ...] = (
    "first name",
    "last name",
    "surname",
    "full name",
    "имя",
    "фамилия",
    "отчество",
    "полное имя",
)
_NAMES += ("vorname", "nachname", "prénom", "nom", "nom de famille")
_OTHER_KEYS = ("username", "логин", "email", "e-mail")
# Moodle's worksheet of one assignment: the headings of its key, its mark and its highest mark.
_WORKSHEETS = (("identifier", "grade", "maximum grade"), ("идентификатор", "оценка", "максимальная оценка"))


class MarksFile(NamedTuple):
    content: bytes
    advice: Message


def read_points(given: object) -> float:
    typed = read_typed(str(given))
    if typed.unit or not 0 < typed.value <= 10_000:
        raise InputError(Message("The full mark is {given}; give a number such as 10 or 100.", given=quoted(given)))
    return typed.value


def marks_file(record: Record, title: str, shares: Sequence[float | None], points: float = 100) -> MarksFile:
    """`shares` has each student's share of the full mark, or None if they were not marked."""
    # Brightspace forbids these signs in an item's name, and Canvas takes a number in brackets for an item's id.
    item = " ".join(re.sub(r'[/"*<>+=|,;%()]', " ", title).split())[:100]
    table = _Table(record, item, shares, points)
    layout = next(layout for fits, layout in _LAYOUTS if fits(table.keys))
    rows, advice = layout(table)
    text = io.StringIO()
    csv.writer(text).writerows([cell if cell == "-" else guard(cell) for cell in row] for row in rows)
    # The mark at the start is for Excel, and Brightspace's manual does not say that it skips one.
    return MarksFile(text.getvalue().encode("utf-8" if layout is _brightspace else "utf-8-sig"), advice)


class _Table:
    def __init__(self, record: Record, item: str, shares: Sequence[float | None], points: float) -> None:
        self.record, self.item, self.shares, self.points = record, item, shares, points
        self.keys = [folded(str(heading)) for heading in record.headings]

    def column(self, place: int) -> list[str]:
        cells = [str(paper.row[place]) if place < len(paper.row) else "" for paper in self.record.papers]
        return [str(self.record.headings[place]), *cells]

    def columns(self, *keys: str) -> Rows:
        return [self.column(place) for place, key in enumerate(self.keys) if key in keys]

    def named(self, heading: str) -> list[str]:
        """Under exactly this heading, and empty if the list has no such column."""
        (found, *_) = self.columns(folded(heading)) or [[""] * (len(self.shares) + 1)]
        return [heading, *found[1:]]

    def marks(self, heading: str, none: str = "") -> list[str]:
        return [heading, *(none if share is None else _mark(share, self.points) for share in self.shares)]


def _mark(share: float, points: float) -> str:
    return plain_number(round(share * points, 1 if points >= 100 else 2), 8)


def _rows(*columns: list[str]) -> Rows:
    return [list(row) for row in zip(*columns, strict=True)]


def _canvas(table: _Table) -> tuple[Rows, Message]:
    """Canvas goes by the columns' order: 'SIS Login ID' must follow 'SIS User ID', and 'Section' ends them."""
    keys = table.keys
    headings = ["LastName", "FirstName", "ID"] if "lastname" in keys else ["Student", "ID"]
    if "sis user id" in keys:
        rare = [heading for heading in ("Integration ID", "Root Account") if folded(heading) in keys]
        headings += ["SIS User ID", "SIS Login ID", *rare]
    elif "sis login id" in keys:
        headings.append("SIS Login ID")
    top, *rows = _rows(*map(table.named, [*headings, "Section"]), table.marks(table.item))
    possible = ["    Points Possible", *[""] * len(headings), _mark(1, table.points)]
    return [top, possible, *rows], Message("In Canvas, choose Grades → Import.")


def _brightspace(table: _Table) -> tuple[Rows, Message]:
    keys = [*table.columns("orgdefinedid", "org defined id"), *table.columns("username")]
    ends = ["End-of-Line Indicator", *["#"] * len(table.shares)]
    rows = _rows(*keys, *table.columns(*_NAMES, "email"), table.marks(f"{table.item} Points Grade"), ends)
    return rows, Message("In Brightspace, choose Grades → Enter Grades → Import, and let it create the item.")


def _worksheet(table: _Table) -> tuple[Rows, Message]:
    """It goes back as it came, with marks out of its own highest mark."""
    _, grade, highest = next(keys for keys in _WORKSHEETS if {*keys} <= {*table.keys})
    columns = [table.column(place) for place in range(len(table.keys))]
    marks, limits = columns[table.keys.index(grade)], columns[table.keys.index(highest)]
    for row, share in enumerate(table.shares, 1):
        marks[row] = "" if share is None else _mark(share, read_points(limits[row] or table.points))
    return _rows(*columns), Message("In Moodle's assignment, choose Upload grading worksheet.")


def _moodle(table: _Table) -> tuple[Rows, Message]:
    rows = _rows(*table.columns(*_NAMES, *_MOODLE_KEYS, *_OTHER_KEYS), table.marks(table.item, none="-"))
    return rows, Message("In Moodle, choose Grades → Import → CSV file, and match students by their e-mail or id.")


def _plain(table: _Table) -> tuple[Rows, Message]:
    papers = table.record.papers
    rows = _rows(["name", *(p.name for p in papers)], ["id", *(p.id for p in papers)], table.marks("mark"))
    return rows, Message("It holds each student's name, id and mark.")


def _is_canvas(keys: Sequence[str]) -> bool:
    opening = list(keys[:2]) == ["student", "id"] or list(keys[:3]) == ["lastname", "firstname", "id"]
    return opening and any(key in keys for key in ("section", "sis user id", "sis login id"))


def _is_brightspace(keys: Sequence[str]) -> bool:
    own = "orgdefinedid" in keys or "org defined id" in keys
    return own or ("username" in keys and "end-of-line indicator" in keys)


_LAYOUTS: list[tuple[Callable[[Sequence[str]], bool], Callable[[_Table], tuple[Rows, Message]]]] = [
    (_is_canvas, _canvas),
    (_is_brightspace, _brightspace),
    (lambda keys: any({*headings} <= {*keys} for headings in _WORKSHEETS), _worksheet),
    (lambda keys: not {*keys}.isdisjoint(_MOODLE_KEYS) and not {*keys}.isdisjoint(_NAMES), _moodle),
    (lambda keys: True, _plain),
]
