"""Students' answers, from their saved files or from the teacher's spreadsheet. Only data is read, never code."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message, Unit
from rcwidgets.core.number_reading import read_typed
from rcwidgets.files import saved
from rcwidgets.files.safe import read_bytes
from rcwidgets.files.tables import Column, Row, Upload, cell_text
from rcwidgets.files.tables.body import hidden_notes, slipped, table_width
from rcwidgets.files.tables.header import find_header, units_row
from rcwidgets.files.tables.matching import Heading
from rcwidgets.files.tables.model import Unusable, cell_at, letter, listed
from rcwidgets.files.tables.reading import title_notes
from rcwidgets.files.tables.sources import grid_for
from rcwidgets.files.tables.words import NO_UNIT, converts, means_nothing, same_shape
from rcwidgets.tools.classroom.archives import LARGEST_ZIP, Unpacked, is_hidden, is_zip
from rcwidgets.tools.classroom.exercises import Exercise
from rcwidgets.tools.classroom.record import Paper
from rcwidgets.tools.classroom.roster import ID, NAME, folded

Answers = dict[str, dict[str, str]]  # what was typed, by exercise and step
SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")


def answer_heading(number: int, name: str) -> str:
    return f"{number}.{name}"


def answers_bytes(workbook: str, name: str, code: str, answers: Answers) -> bytes:
    return saved.dump("answers", {"workbook": workbook, "name": name, "code": code, "answers": answers})


def read_answers(content: bytes, name: str) -> tuple[str, Answers]:
    """The student's code and answers."""
    document = saved.parse("answers", content, name, {"code": str, "answers": dict})
    answers = document["answers"]
    if not all(
        isinstance(steps, dict) and all(type(v) in (str, int, float) for v in steps.values())
        for steps in answers.values()
    ):
        raise InputError(Message("{file} is damaged: its answers are not a list of typed values.", file=name))
    return document["code"], {key: {step: str(v) for step, v in steps.items()} for key, steps in answers.items()}


def holds_answers(start: bytes) -> bool:
    """Whatever a phone, an editor or a learning system has called the file. Notepad may have made it UTF-16."""
    return bool(re.match(rb'(?s)[\s\x80-\xff]*\{.{0,200}"rcwidgets-answers"', start[:500].replace(b"\0", b"")))


def _start_of(source: Path | Upload) -> bytes:
    if isinstance(source, Upload):
        return source.content
    try:
        with source.open("rb") as file:
            return file.read(500)
    except OSError:
        return b""  # reading it in earnest says why


@dataclass
class Inbox:
    papers: Sequence[Paper]
    exercises: Sequence[Exercise]
    received: dict[str, list[tuple[str, Answers]]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    def take(self, sources: Iterable[Path | Upload]) -> None:
        """A folder is searched to any depth. A file that cannot be used is noted, and the rest go on."""
        for source in sources:
            if isinstance(source, Path) and source.is_dir():
                files = (path for path in sorted(source.rglob("*")) if path.is_file())
                self.take(path for path in files if not is_hidden(path.relative_to(source).parts))
                continue
            try:
                self._read(source)
            except InputError as error:
                self.problems.append(error.message)

    def _read(self, source: Path | Upload) -> None:
        suffix = Path(source.name).suffix.lower()
        if suffix == ".json" or holds_answers(_start_of(source)):
            return self._read_answers(source)
        if suffix in SPREADSHEETS:
            return self._read_spreadsheet(source)
        if is_zip(source.name):
            archive = source if isinstance(source, Upload) else Upload(source.name, read_bytes(source, LARGEST_ZIP))
            unpacked = Unpacked(archive)
            self.problems += unpacked.problems
            deeper = Message("{file} lies too deep among ZIP files, so it was not opened.")
            self.problems += [deeper.filled({"file": file.name}) for file in unpacked.files if is_zip(file.name)]
            return self.take(file for file in unpacked.files if not is_zip(file.name))
        refusal = Message("{file} is not a saved answers file or a spreadsheet, so it was not opened.")
        if suffix in (".html", ".htm", ".ipynb"):
            refusal = Message(
                "{file} is a page or a notebook, and holds no answers. Ask for the file that Save my answers gives."
            )
        raise InputError(refusal.filled({"file": source.name}))

    def _read_answers(self, source: Path | Upload) -> None:
        content = source.content if isinstance(source, Upload) else saved.read_file(source)[0]
        code, answers = read_answers(content, source.name)
        if not any(paper.code == code for paper in self.papers):
            raise InputError(
                Message(
                    "{file} belongs to another assignment or student (code {code}).",
                    file=source.name,
                    code=quoted(code),
                )
            )
        self.received.setdefault(code, []).append((source.name, answers))

    def _read_spreadsheet(self, source: Path | Upload) -> None:
        asked = {
            answer_heading(number, variable.name): (exercise.name, variable)
            for number, exercise in enumerate(self.exercises, 1)
            for variable in exercise.asked
        }
        who = [replace(column, required=False) for column in (NAME, ID, Column("code", kind="text"))]
        columns = [*who, *(Column(name, unit=v.unit, required=False, blank=True) for name, (_, v) in asked.items())]
        grid = grid_for(source, columns)
        notes = list(grid.notes)
        header = find_header(grid, columns, notes)
        steps = [heading for heading in header.headings if heading.column.name in asked]
        rows = grid.rows[header.last + 1 :]
        below = units_row(rows[0], steps) if rows and not self._who(rows[0], header.headings) else None
        rows = rows[below is not None :]
        units = {heading.position: _unit(heading, (below or {}).get(heading.position, ""), notes) for heading in steps}
        # Cell by cell, so that one mistyped cell costs one answer and not the whole sheet.
        for row in rows:
            answers: Answers = {}
            for heading in steps:
                exercise, variable = asked[heading.column.name]
                if typed := _answer(cell_at(row, heading.position), units[heading.position]):
                    answers.setdefault(exercise, {})[variable.name] = typed
            where = Message("{file}, row {row}", file=source.name, row=row.number)
            matches = self._matching(self._who(row, header.headings))
            if (
                grid.separator == ","
                and _may_be_cut(row)
                and (cause := slipped(grid, header, row, table_width(header)))
            ):
                self.problems.append(Message("{where} was not marked: {cause}", where=where, cause=cause))
            elif answers and len(matches) == 1:
                self.received.setdefault(matches[0].code, []).append((where, answers))
            elif answers and matches:
                self.problems.append(Message("{where} matches several students; give its code or id.", where=where))
            elif answers:
                self.problems.append(Message("{where} matches no students; give its code or id.", where=where))
        read = {heading.position for heading in header.headings}
        unread = sorted({place for row in rows for place, cell in enumerate(row.cells) if cell != ""} - read)
        if unread:
            headings = listed(cell_text(cell_at(header.row, place)) or letter(place) for place in unread)
            notes.append(Message("Columns not used: {columns}.", columns=headings))
        if absent := [name for name in asked if name not in header.names]:
            notes.append(
                Message("There is no column for {steps}, so those answers count as blank.", steps=listed(absent))
            )
        notes += title_notes(grid.rows[: header.first]) + hidden_notes(grid, rows)
        self.problems += [Message("{file}: {note}", file=source.name, note=note) for note in notes]

    @staticmethod
    def _who(row: Row, headings: Sequence[Heading]) -> dict[str, str]:
        cells = {h.column.name: cell_at(row, h.position) for h in headings if h.column.kind == "text"}
        usable = {
            key: cell for key, cell in cells.items() if not isinstance(cell, Unusable) and not means_nothing(cell)
        }
        return {key: cell_text(cell) for key, cell in usable.items() if cell != ""}

    def _matching(self, who: Mapping[str, str]) -> list[Paper]:
        key = next((key for key in ("code", "id", "name") if key in who), None)
        if key is None:
            return []
        same = [paper for paper in self.papers if folded(getattr(paper, key)) == folded(who[key])]
        alike = folded(same_shape(who[key])).removesuffix(".0").lstrip("#")  # programs write 101 as 101.0 or #101
        return same or [paper for paper in self.papers if folded(same_shape(getattr(paper, key))).lstrip("#") == alike]


def _may_be_cut(row: Row) -> bool:
    """Whether two neighbouring cells could be one number, cut at its decimal comma."""
    return bool(re.search(r"(?:^|,)[-+]?\d+,\d", ",".join(map(cell_text, row.cells))))


def _unit(heading: Heading, below: str, notes: list[str]) -> str:
    """The unit of a column of answers, if it is not the one that was asked for."""
    unit = below or heading.unit
    if unit == heading.column.unit or unit.lower() in ("", *NO_UNIT):
        return ""
    if converts(unit, heading.column):
        notes.append(
            Message("The answers under {heading} were read in {unit}.", heading=quoted(heading.text), unit=Unit(unit))
        )
    else:
        refusal = (
            Message("The heading {heading} has a unit that is not one of {unit}. Mend it and mark again.")
            if heading.column.unit
            else Message("The heading {heading} has a unit, but the answer is a plain number. Mend it and mark again.")
        )
        notes.append(refusal.filled({"heading": quoted(heading.text), "unit": heading.column.unit}))
    return unit


def _answer(cell: object, unit: str) -> str:
    text = "" if means_nothing(cell) else cell_text(cell)
    try:
        return f"{text} {unit}" if unit and not read_typed(text, comma_is_decimal=True).unit else text
    except InputError:
        return text  # marking says what is wrong with it
