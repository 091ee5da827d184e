"""A grid and declared columns to values, with an account of whatever was left out or assumed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Amount, Listed, Message, Unit
from rcwidgets.files.tables.blocks import joined_blocks
from rcwidgets.files.tables.body import data_rows, table_width
from rcwidgets.files.tables.cells import DecimalMarks, NumberReader, TextReader
from rcwidgets.files.tables.header import column_unit, find_header, handle, stated_unit, units_row
from rcwidgets.files.tables.matching import Header, Heading
from rcwidgets.files.tables.model import (
    MAX_CELLS,
    Column,
    Grid,
    Row,
    Source,
    cell_at,
    cell_text,
    letter,
    listed,
    row_text,
    too_many_cells,
)
from rcwidgets.files.tables.sources import grid_for, path_of, within_memory
from rcwidgets.files.tables.words import is_ditto, like_a_number, means_nothing, multiplier, same_shape

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Unread:
    """A column that was not asked for. `called` is how the user can name it, and `unit` is '' if it states none."""

    cells: Sequence[object]
    called: str
    unit: str
    numeric: bool

    @property
    def texts(self) -> list[str]:
        return [cell_text(cell) for cell in self.cells]


@dataclass
class ReadTable:
    """`data` has the declared columns in their declared units, and `cells` those that are `present` as they stood."""

    name: str
    rows: Sequence[int]
    data: dict[str, Sequence[object]]
    present: list[str]
    cells: dict[str, Sequence[object]]
    unread: dict[str, Unread]
    notes: list[str]
    block_starts: Sequence[int]
    path: str | Path | None = None

    def frame(self, columns: Sequence[Column], keep_others: bool = False) -> "pd.DataFrame":
        import pandas as pd

        data, notes = dict(self.data), list(self.notes)
        if keep_others:
            data |= {name: column.texts for name, column in self.unread.items()}
        elif self.unread:
            notes.append(Message("Columns not used: {columns}.", columns=listed(self.unread)))
        with within_memory(self.name):
            table = pd.DataFrame(data, index=pd.Index(self.rows, name="row"))
        units = {column.name: column.unit for column in columns}
        table.attrs = {"name": self.name, "units": units, "present": self.present, "notes": notes}
        return table


def read_columns(source: Source, columns: Sequence[Column], *, blocks: bool = False) -> ReadTable:
    """With `blocks`, the headings may be repeated further down, and the rows under all of them are one table."""
    grid = grid_for(source, columns)
    with within_memory(grid.name):
        table = _read(grid, columns, blocks)
    table.path = path_of(source)
    return table


def read_table(source: Source, columns: Sequence[Column], *, keep_others: bool = False) -> "pd.DataFrame":
    """The same as a DataFrame, indexed by the source's row numbers.

    `attrs` has "name", "units", "present" and "notes". `keep_others` keeps the other columns as text.
    """
    return read_columns(source, columns).frame(columns, keep_others)


def _read(grid: Grid, columns: Sequence[Column], blocks: bool) -> ReadTable:
    notes = list(grid.notes)
    whole = find_header(grid, columns, notes)
    header, headings, rows = whole.row, whole.headings, grid.rows[whole.last + 1 :]
    notes += title_notes(grid.rows[: whole.first])
    if whole.last > whole.first:
        notes.append(
            Message(
                "Rows {first} to {last} were read as headings.",
                first=grid.rows[whole.first].number,
                last=grid.rows[whole.last].number,
            )
        )
    units = units_row(rows[0], headings) if rows else None
    under = rows[0] if units is not None else Row(0, [])
    if units is not None:
        notes.append(Message("Row {row} was read as units.", row=rows[0].number))
        rows = rows[1:]
    rows, starts = joined_blocks(grid, whole, rows, notes) if blocks else (rows, [])
    rows = data_rows(grid, whole, rows, notes)
    if not rows:
        raise grid.error(header.number, Message("there are headings but no rows of data under them."))
    cells = _by_position(grid, whole, rows)
    numeric = [cells[heading.position] for heading in headings if heading.column.kind == "number"]
    marks = DecimalMarks(numeric, cells, grid.separator)

    found = {heading.column.name: heading for heading in headings}
    data: dict[str, Sequence[object]] = {}
    for column in columns:
        heading = found.get(column.name)
        if heading is None:
            data[column.name] = [_default(column)] * len(rows)
            if column.default not in (None, ""):
                notes.append(
                    Message(
                        "There is no column '{name}', so every row takes {default}.",
                        name=column.name,
                        default=_shown_default(column),
                    )
                )
        elif column.kind == "text":
            words = _typed(grid, rows, heading, cells[heading.position], TextReader(column), notes)
            data[column.name] = _one_spelling(column, words, notes)
        else:
            unit = column_unit(
                grid, header, heading, (units or {}).get(heading.position, ""), grid.rows[whole.last + 1].number
            )
            reader = NumberReader(column, unit, marks)
            own = cells[heading.position]
            data[column.name] = reader.all_plain(own) or _typed(grid, rows, heading, own, reader, notes)
            notes += _unit_notes(column, unit, list(reader.cell_units), reader.with_own_unit < len(rows))
    if marks.assumed:
        notes.append(marks.assumed)

    present = [column.name for column in columns if column.name in found]
    raw: dict[str, Sequence[object]] = {name: cells[found[name].position] for name in present}
    unread = _unread(header, under, headings, cells, set(data))
    return ReadTable(grid.name, [row.number for row in rows], data, present, raw, unread, notes, starts)


def title_notes(rows: Sequence[Row]) -> list[str]:
    titles = [text for text in map(row_text, rows) if not text.startswith("#")]
    return [Message("Rows above the headings were not used: {names}.", names=listed(titles, 3))] if titles else []


def _by_position(grid: Grid, header: Header, rows: Sequence[Row]) -> list[list[object]]:
    """The cells under each heading."""
    width = table_width(header)
    if width * len(rows) > MAX_CELLS:
        raise too_many_cells(grid.name)
    if grid.separator == "," and all(len(row.cells) < width for row in rows):
        _check_split_headings(grid, header.row, header.headings)
    return [[row.cells[p] if p < len(row.cells) else "" for row in rows] for p in range(width)]


def _check_split_headings(grid: Grid, header: Row, headings: Sequence[Heading]) -> None:
    """An unquoted 'N, kN' between commas would lose its unit and shift the columns after it."""
    taken = {heading.position for heading in headings}
    for heading in headings:
        after = heading.position + 1
        if heading.column.unit and after not in taken and after < len(header.cells):
            unit = cell_text(header.cells[after])
            try:
                multiplier(unit, heading.column)
            except InputError:
                continue
            cause = Message(
                "the comma parts it from its unit '{unit}'. Write '{text} [{unit}]'.",
                text=heading.text,
                unit=Unit(unit),
            )
            raise grid.error(header.number, cause, heading.text, heading.column.name)


def _typed(
    grid: Grid,
    rows: Sequence[Row],
    heading: Heading,
    cells: list[object],
    read: Callable[[object], object],
    notes: list[str],
) -> list[object]:
    column = heading.column
    default = _default(column)
    values: list[object] = []
    texts = {cell for cell in cells if isinstance(cell, str) and not cell[-1:].isdigit()}
    nothing = (
        {text for text in texts if means_nothing(text) and not _is_readable(text, column)} if column.blank else set()
    )
    dittos = set(filter(is_ditto, texts))
    special = {"", *nothing, *dittos}
    empty = 0
    try:
        for cell in cells:
            if cell is not None and not (isinstance(cell, str) and cell in special):
                values.append(read(cell))
            elif cell in dittos:
                if not values:
                    raise InputError(Message("{cell} repeats the cell above, and there is none.", cell=quoted(cell)))
                values.append(values[-1])
            elif column.blank:
                values.append(default)
                empty += 1
            else:
                raise InputError("the cell is empty.")
    except InputError as error:
        raise grid.error(rows[len(values)].number, error.message, heading.text, column.name) from None
    if nothing:
        notes.append(
            Message(
                "In column '{name}', {names} was read as an empty cell.",
                name=column.name,
                names=listed(sorted(nothing)),
            )
        )
    if dittos:
        notes.append(
            Message(
                "In column '{name}', {names} was read as the cell above.",
                name=column.name,
                names=listed(sorted(dittos)),
            )
        )
    if column.default not in (None, "") and empty:
        notes.append(
            Message(
                "Empty cells in column '{name}' ({empty}) were taken as {default}.",
                name=column.name,
                empty=empty,
                default=_shown_default(column),
            )
        )
    return values


def _is_readable(text: str, column: Column) -> bool:
    """'no' and 'none' can be among a column's own words."""
    try:
        return column.kind == "text" and bool(column.choices or column.parse) and bool(TextReader(column)(text))
    except InputError:
        return False


def _one_spelling(column: Column, words: list[object], notes: list[str]) -> list[object]:
    """Words that differ only by look-alike letters, such as a Latin A and a Cyrillic А, are one word."""
    first: dict[str, object] = {}
    spelled = {word: first.setdefault(same_shape(str(word)), word) for word in dict.fromkeys(words)}
    if mixed := [spelling for word, spelling in spelled.items() if word != spelling]:
        notes.append(
            Message(
                "In column '{name}', {names} is written with look-alike letters of different alphabets "
                "(Latin, Cyrillic), and was read as one name.",
                name=column.name,
                names=listed(dict.fromkeys(mixed)),
            )
        )
    return [spelled[word] for word in words]


def _default(column: Column) -> object:
    if column.kind == "text":
        return "" if column.default is None else column.default
    return math.nan if column.default is None else float(column.default)


def _shown_default(column: Column) -> str:
    shown = cell_text(column.default)
    return f"'{shown}'" if column.kind == "text" else Amount(float(column.default or 0), column.unit, 9)


def _unit_notes(column: Column, unit: str, cell_units: list[str], some_bare: bool) -> list[str]:
    notes: list[str] = []
    if converted := [given for given in dict.fromkeys([unit, *cell_units]) if given and multiplier(given, column) != 1]:
        target = column.unit or Message("a plain number")
        notes.append(
            Message(
                "Column '{name}' was converted from {names} to {target}.",
                name=column.name,
                names=Listed(converted),
                target=target,
            )
        )
    if column.unit and not unit and some_bare:
        note = Message(
            "Numbers without a unit in column '{name}' were taken to be in {unit}."
            if cell_units
            else "No unit is given, so numbers in column '{name}' were taken to be in {unit}."
        )
        notes.append(note.filled({"name": column.name, "unit": column.unit}))
    return notes


def _unread(
    header: Row, units: Row, headings: Sequence[Heading], cells: list[list[object]], declared: set[str]
) -> dict[str, Unread]:
    """The undeclared columns, each under a name of its own."""
    taken = {heading.position for heading in headings}
    others: dict[str, Unread] = {}
    for position, values in enumerate(cells):
        name = cell_text(cell_at(header, position))
        if position not in taken and (name or any(cell != "" for cell in values)):
            number = next(filter(like_a_number, values[:1000]), "")
            unit = stated_unit(name, cell_at(units, position), number) if number != "" else ""
            while not name or name in others or name in declared:
                name = Message("{name} (column {letter})" if name else "(column {letter})").filled(
                    {"name": name, "letter": letter(position)}
                )
            others[name] = Unread(values, handle(header, position), unit, number != "")
    return others
