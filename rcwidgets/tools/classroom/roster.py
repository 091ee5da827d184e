"""A class list, and what tells its students apart."""

import hashlib
import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.files.tables import Column, Grid, Row, Source, cell_text
from rcwidgets.files.tables.body import hidden_notes, left_out, slipped, table_width
from rcwidgets.files.tables.cells import TextReader
from rcwidgets.files.tables.header import find_header, naming_advice, without_weaker
from rcwidgets.files.tables.matching import EXACT, HINTED, Header, Heading, Matcher
from rcwidgets.files.tables.model import cell_at, letter, listed, row_text
from rcwidgets.files.tables.reading import title_notes
from rcwidgets.files.tables.sources import best_grid, grid_for, named_columns
from rcwidgets.files.tables.words import means_nothing

MOST_STUDENTS = 5000
NAME = Column("name", "The student's name", kind="text", aliases=("student", "ФИО", "имя", "студент", "фамилия"))
ID = Column("id", "The student's number", kind="text", aliases=("student id",), required=False, blank=True, default="")


def _optional(name: str, meaning: str, aliases: str, hints: str = "") -> Column:
    words, weaker = aliases.split("|"), hints.split("|") if hints else ()
    return Column(name, meaning, kind="text", aliases=words, hints=weaker, required=False, blank=True)


ROSTER_COLUMNS = (
    _optional(
        "name",
        "the whole name",
        "student|ФИО|студент",
        "full name|student name|students|names|participant|learner|Ф.И.О.|Ф.И.О|ФИО студента|Ф.И.О. студента"
        "|ФИО обучающегося|Фамилия, имя, отчество|Фамилия Имя Отчество|Фамилия, имя, отчество студента|Фамилия Имя"
        "|Фамилия, имя|Фамилия И.О.|Фамилия и инициалы|Полное имя|Обучающийся|Учащийся|Студенты|Имя / Фамилия"
        "|First name / Surname|First name / Last name|Last name, First name",
    ),
    _optional("given", "or the first name", "first name|given name|forename|имя|Vorname|Prénom", "given names"),
    _optional("middle", "the middle name", "middle name|patronymic|отчество|инициалы|initials"),
    _optional("family", "and the surname", "surname|last name|family name|фамилия|Nachname|Nom"),
    _optional(
        "id",
        "the student's number",
        "student id",
        "ID number|student number|student no|student no.|SIS User ID|matriculation number|Индивидуальный номер"
        "|Идентификационный номер|Идентификатор|Шифр"
        "|№ зачётной книжки|Номер зачётной книжки|№ зач. книжки|Зачётная книжка"
        "|№ зачётки|№ студенческого билета|Номер студенческого билета",
    ),
)
# Columns that only stand in where those above give nothing. They never decide a student's numbers by themselves:
# lists that have them were read without them before, and those classes keep their draws.
_OTHER_IDS = ("orgdefinedid", "org defined id", "uin", "username", "user name", "sis login id", "login", "логин")
_OTHER_NAMES = ("identifier", "roster_identifier")
MOST_KEPT_COLUMNS = 30
_READ_TEXT = TextReader(NAME)
_NO_PART = re.compile(r"[-–—]+|нет")
_ORDINAL = re.compile(r"^(?:\d{1,4}[.)]?\s+|\d{1,4}[.)]|[-•*]\s+)(?=[^\W\d])")
_NAME = re.compile(r"(?=[^@]*$)(?:\d{1,4}[.)]? ?|[-•*] )?[^\W\d_](?:\D*|\D* \d+)")
_TITLE = re.compile(r"(?i)\b(?:list|group|class|roster|course|список|групп[аы]|курс)\b|:$")
_NO_STUDENT = re.compile(
    r"(?i)(?:[-=_`]{3,}\w*|points possible|points|date|(?:class |overall |group )?average|total"
    r"|student, test|test student|баллы|дата"
    r"|средн\w+ (?:балл|оценка|по)\b.*|общее среднее)$"
    r"|(?:итого|всего|декан|зам\.? декана|заместитель|староста|куратор|преподаватель|подпись|секретарь|методист"
    r"|примечание)\b|(?:total|dean|signed|signature|teacher|date|дата|note)\s*[:_\d]|total students|#\s"
)


def folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())


@dataclass(frozen=True)
class Student:
    """`key` decides the student's numbers: the id if there is one, else the name and which bearer of it this is.

    `row` and `headings` are those of the class list, by which its own system knows the student.
    """

    name: str
    id: str
    key: str
    row: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()

    def code(self, workbook: str, seed: str) -> str:
        """What a submission is matched by. It starts with a letter, or a spreadsheet would take 12e345 for a number."""
        return "s" + hashlib.sha256(json.dumps([workbook, seed, self.key]).encode()).hexdigest()[:9]


def file_stem(name: str, code: str, id: str = "") -> str:
    words, number = (re.sub(r"[\W_]+", "-", unicodedata.normalize("NFC", text))[:40].strip("-") for text in (name, id))
    return "-".join(filter(None, (words or "student", number, code)))


def read_roster(source: Source) -> tuple[list[Student], list[str]]:
    """The students, and what the teacher should know about the reading."""
    grid, plain = _grid(source)
    keyed_by = {heading.column.name: heading.position for heading in plain.headings} if plain else {}
    notes = list(grid.notes)
    try:
        header = _header(grid, notes)
    except InputError:
        if plain is None:
            raise
        header = plain  # such as 'Фамилия' beside 'Surname'
    rows = grid.rows[header.last + 1 :]
    if len(rows) > MOST_STUDENTS:
        raise InputError(
            Message("The roster has {rows} rows; the limit is {limit}.", rows=len(rows), limit=MOST_STUDENTS)
        )
    places = {heading.column.name: heading.position for heading in header.headings}
    parts = _name_parts(header)
    headings = tuple(map(cell_text, header.row.cells))
    other_name = next(_places_of(_OTHER_NAMES, headings), None)
    students: list[Student] = []
    student_rows: list[Row] = []
    others: list[Row] = []
    seen: Counter[str] = Counter()
    ids: set[str] = set()
    for row in rows:
        name = " ".join(
            text
            for place in parts
            if (text := _text(grid, row, place)) and (len(parts) == 1 or not _NO_PART.fullmatch(text))
        )
        name = _ORDINAL.sub("", name) if header.last < header.first else name
        number = _text(grid, row, places.get("id"))
        own_name = _text(grid, row, keyed_by["name"]) if keyed_by else name
        own_number = _text(grid, row, keyed_by.get("id")) if keyed_by else number
        if means_nothing(number):
            number = ""
            # One lone dash has always counted as an id, and that student keeps their numbers.
            lone = keyed_by and sum(_text(grid, other, keyed_by.get("id")) == own_number for other in rows) == 1
            own_number = own_number if lone else ""
        identity = f"id:{folded(own_number)}" if own_number else f"name:{folded(own_name or name)}"
        if not name and (name := _text(grid, row, other_name)) and not own_number:
            identity = f"identifier:{folded(name)}"
        seen[identity] += 1
        if _is_no_student(row, name, number, header, parts):
            others.append(row)
            continue
        if not name:
            raise grid.error(row.number, Message("the student with id {id} has no name.", id=quoted(number)))
        if (
            grid.separator == ","
            and header.last >= header.first
            and (cause := slipped(grid, header, row, table_width(header)))
        ):
            raise grid.error(row.number, cause)
        if number and folded(number) in ids:
            raise InputError(
                Message("Row {row} of the roster, column id: {id} is used twice.", row=row.number, id=quoted(number))
            )
        ids.add(folded(number))
        if seen[identity] == 2:
            notes.append(
                Message(
                    "{name} appears more than once; keep those rows in their order, which tells them apart.",
                    name=quoted(own_name or name),
                )
            )
        cells = tuple(cell_text(cell_at(row, place)) for place in range(len(headings[:MOST_KEPT_COLUMNS])))
        students.append(Student(name, number, f"{identity}#{seen[identity]}", cells, headings[:MOST_KEPT_COLUMNS]))
        student_rows.append(row)
    if not students:
        raise grid.error(header.row.number, Message("there are headings but no students under them."))

    def column(place: int | None) -> list[str]:
        return [_text(grid, row, place) for row in student_rows]

    taken = {*parts, places.get("id")}
    if other_name is not None and not all(map(any, zip(*map(column, parts), strict=True))):
        taken.add(other_name)
        notes.append(
            Message("Some rows have no name, so names were taken from {column}.", column=quoted(headings[other_name]))
        )
        if all(map(_NAME.fullmatch, column(other_name))):
            students = [replace(one, name=name) for one, name in zip(students, column(other_name), strict=True)]
    id_place = places.get("id")
    if not any(student.id for student in students):
        id_place = next((place for place in _places_of(_OTHER_IDS, headings) if _tells_apart(column(place))), None)
        students = [replace(one, id=number) for one, number in zip(students, column(id_place), strict=True)]
        taken.add(id_place)
    if id_place is not None and any(student.id and not student.key.startswith("id:") for student in students):
        notes.append(
            Message(
                "The ids in '{column}' are on the sheets and in the gradebook, but the names decide each student's "
                'numbers. To let the ids decide, which gives other numbers, add --column "id={column}", or choose '
                "that column under 'Sheet and columns' in the form.",
                column=headings[id_place],
            )
        )
    if unused := [heading for place, heading in enumerate(headings) if place not in taken and heading]:
        notes.append(Message("Columns not used: {columns}.", columns=listed(unused)))
    return students, notes + left_out(others, Message("Left out as not students: {rows} ({texts}).")) + hidden_notes(
        grid, rows
    )


def _places_of(names: Sequence[str], headings: Sequence[str]) -> Iterator[int]:
    return (place for name in names for place, heading in enumerate(headings) if folded(heading) == name)


def _tells_apart(ids: Sequence[str]) -> bool:
    """Most students have one, and no two the same."""
    filled = [folded(number) for number in ids if number.strip("#")]
    return len(set(filled)) == len(filled) and 2 * len(filled) >= len(ids)


def _grid(source: Source) -> tuple[Grid, Header | None]:
    """The grid, and the headings of a plain `name` and `id` column if it has them.

    Those two alone then make each student's key, and the first sheet that has them is read. Anything else would
    change the numbers that a seed has already given to a class.
    """
    if not named_columns(source):
        plain = Matcher([NAME, ID])
        grid = best_grid(source, lambda rows: plain.score(plain.best_row(rows)), prefer_active=False)
        header = plain.best_row(grid.rows)
        header = replace(header, headings=without_weaker(header.headings))
        places = {heading.column.name: heading.position for heading in header.headings}
        rows = grid.rows[header.last + 1 :]
        once = "name" in places and len(places) == len(header.headings)
        cut_at_spaces = grid.separator.startswith(" ") and any(len(row.cells) != len(header.row.cells) for row in rows)
        if once and not cut_at_spaces and 2 * sum(cell_at(row, places["name"]) != "" for row in rows) > len(rows):
            return grid, header
    return grid_for(source, ROSTER_COLUMNS), None


def _header(grid: Grid, notes: list[str]) -> Header:
    found = Matcher(ROSTER_COLUMNS, grid.named).best(grid.rows)
    if not found.names - {"id"} and not grid.named.keys() - {"id"}:
        return _bare_list(grid, notes)
    ids = [heading for heading in found.headings if heading.column.name == "id"]
    if len(ids) > 1 and "id" not in grid.named:  # Canvas has three
        best = min(ids, key=lambda heading: heading.likeness == HINTED)
        grid = replace(grid, named={**grid.named, "id": f"column {letter(best.position)}"})
    header = find_header(grid, ROSTER_COLUMNS, notes)
    notes += title_notes(grid.rows[: header.first])
    if chosen := grid.named.keys() & {"name"}:
        kept = {*chosen, *grid.named, "id"}
        header = replace(header, headings=[heading for heading in header.headings if heading.column.name in kept])
    if not _name_parts(header):
        raise grid.error(
            header.row.number, Message("there is no column of names. {advice}", advice=naming_advice("name"))
        )
    return header


def _name_parts(header: Header) -> list[int]:
    """The places of the columns that make up a name, in the order of reading it."""
    found = {heading.column.name: heading for heading in header.headings}
    parts = [found[name] for name in ("given", "middle", "family") if name in found]
    if "name" in found:
        if folded(found["name"].word) != "name" or "given" in found:
            return [found["name"].position]
        parts.insert(0, found["name"])  # 'Name' beside 'Surname'
    places = [heading.position for heading in parts]
    return places if all(heading.text.isascii() for heading in parts) else sorted(places)


def _bare_list(grid: Grid, notes: list[str]) -> Header:
    """Names with no heading, perhaps numbered, in one cell or in up to three."""
    rows = grid.rows
    titled = len(rows) > 1 and (_TITLE.search(row_text(rows[0])) and not _TITLE.search(row_text(rows[1])))
    first = int(bool(titled))
    columns = [
        [cell_text(cell_at(row, p)) for row in rows[first:MOST_STUDENTS]]
        for p in range(min(max(len(row.cells) for row in rows), 50))
    ]
    places = [place for place, cells in enumerate(columns) if any(_NAME.fullmatch(cell) for cell in cells)]
    # A word over numbers or addresses is a heading that is not known here.
    headed = any(
        _NAME.fullmatch(cells[0]) and not any(map(_NAME.fullmatch, cells[1:])) and any(cells[1:]) for cells in columns
    )
    if headed or not 0 < len(places) <= 3:
        cells = listed(cell_text(cell) for cell in rows[first].cells if cell != "")
        raise grid.error(
            rows[first].number,
            Message(
                "no column of names is recognised among {cells}. {advice}", cells=cells, advice=naming_advice("name")
            ),
        )
    notes += title_notes(rows[:first])
    notes.append(
        Message(
            "The list has no headings, so every row is a student, from {row} on.", row=quoted(row_text(rows[first]))
        )
    )
    headings = [Heading(p, "", column, "", "", EXACT) for p, column in zip(places, ROSTER_COLUMNS[1:], strict=False)]
    return Header(first, first - 1, Row(rows[first].number, []), headings)


def _text(grid: Grid, row: Row, place: int | None) -> str:
    try:
        return "" if place is None else _READ_TEXT(cell_at(row, place))
    except InputError as error:
        raise grid.error(row.number, error.message) from None


def _is_no_student(row: Row, name: str, number: str, header: Header, parts: list[int]) -> bool:
    """Rows of a gradebook's own, totals, signatures, and the row that numbers the columns."""
    texts = [text for text in map(cell_text, row.cells) if text]
    if _NO_STUDENT.match(name) or (not name and not number) or row.cells == header.row.cells:
        return True
    if len(texts) > 1 and texts == [str(count) for count in range(1, len(texts) + 1)]:
        return True
    return not number and cell_at(row, 0) != "" and 0 not in parts and bool(_NO_STUDENT.match(texts[0]))
