"""Tables to CSV or XLSX, in which text stays text."""

import csv
import gc
import io
import math
import re
import sys
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Integral, Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message, worded
from rcwidgets.display.tables import PlainTable, cell_text
from rcwidgets.files.safe import write_atomically
from rcwidgets.files.tables.formulas import guard

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

EXCEL_ROWS = 1_048_576
EXCEL_COLUMNS = 16_384
EXCEL_CELL_LENGTH = 32_767
TABLE_SUFFIXES = (".csv", ".xlsx")
_ABOUT = Message("notes on the whole table")
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_table(table: Any, path: str | Path) -> None:
    """Save as CSV or XLSX, by the path's suffix. A table is whatever `PlainTable.of` takes."""
    write_atomically(path, table_bytes(table, Path(path).suffix))


def table_bytes(table: Any, suffix: str) -> bytes:
    """The content of a '.csv' or '.xlsx' file, as for a download button."""
    return report_bytes({"": table}, (), suffix)


def report_bytes(tables: Mapping[str, Any], lines: Sequence[str], suffix: str) -> bytes:
    """Titled tables and lines of text. The first table keeps its place and its rows, so that programs can read it.

    A workbook has a sheet for each table and one for the text. A CSV file has all the rest in its last column.
    """
    plain = {title: PlainTable.of(table) for title, table in tables.items()}
    (main_title, main), *others = plain.items()
    kind, said = suffix.lower().lstrip("."), [worded(line) for line in lines]
    if kind == "csv":
        said += [line for title, table in others for line in (worded(title), *_as_lines(table))]
        return _csv_bytes(_with_notes(main, said) if said else main)
    if kind != "xlsx":
        raise InputError(Message("A table is saved as .csv or .xlsx, not as {suffix}.", suffix=quoted(suffix)))
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    with _scratch_files(workbook):
        titles = {main_title: add_sheet(workbook, Message("Table"), main).title}
        titles |= {title: add_sheet(workbook, title, table).title for title, table in others}
        if said:
            contents = Message("Sheet “{sheet}”: {title}")
            said += [contents.filled({"sheet": sheet, "title": worded(title)}) for title, sheet in titles.items()]
            pieces = [
                line[at : at + EXCEL_CELL_LENGTH] for line in said for at in range(0, len(line), EXCEL_CELL_LENGTH)
            ]
            add_sheet(workbook, Message("Notes"), {_ABOUT: pieces}, prose=True)
    return workbook_bytes(workbook)


def _as_lines(table: PlainTable) -> Iterator[str]:
    for row in table.rows():
        cells = zip(map(worded, table.headings), map(cell_text, row), strict=True)
        yield Listed((Listed(cell, between=": ") for cell in cells), between=" | ")


def _with_notes(table: PlainTable, lines: Sequence[str]) -> PlainTable:
    """In one cell, on one line, so that the file keeps its rows and none of the text seems to belong to one."""
    text = " • ".join(lines)
    size = max(EXCEL_CELL_LENGTH - 1000, -(-len(text) // max(len(table), 1)))
    notes = [text[start : start + size] for start in range(0, len(text), size)]
    return PlainTable([*table.headings, _ABOUT], [*table.columns, notes])


def _csv_bytes(table: PlainTable) -> bytes:
    content, headings = io.BytesIO(), _headings(table)
    text = io.TextIOWrapper(content, encoding="utf-8-sig", newline="")
    # Quoted, a first heading such as '#1' is not taken for a comment.
    quoting: Literal[0, 1] = csv.QUOTE_ALL if headings and headings[0].startswith("#") else csv.QUOTE_MINIMAL
    csv.writer(text, quoting=quoting).writerow(map(guard, headings))
    csv.writer(text).writerows([guard(v) if isinstance(v, str) else v for v in row] for row in _rows(table))
    text.detach()
    return content.getvalue()


def workbook_bytes(workbook: "Workbook") -> bytes:
    """The content of an openpyxl workbook."""
    content = io.BytesIO()
    with _scratch_files(workbook):
        workbook.save(content)
    return content.getvalue()


@contextmanager
def _scratch_files(workbook: "Workbook") -> Iterator[None]:
    """openpyxl writes each sheet to a temporary file first, and that can fail too."""
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        # Its half-written streams fail again when they are collected, each printing a traceback.
        hook, sys.unraisablehook = sys.unraisablehook, lambda _: None
        try:
            traceback.clear_frames(error.__traceback__)
            for sheet in workbook.worksheets:
                vars(sheet).clear()
            gc.collect()
        finally:
            sys.unraisablehook = hook
        raise InputError(
            Message(
                "Cannot make the XLSX file: {cause}. Free some space in the folder for temporary files, or save "
                "as .csv.",
                cause=cause,
            )
        ) from None


def add_sheet(workbook: "Workbook", title: str, table: Any, prose: bool = False) -> "Worksheet":
    """Add the table to an openpyxl workbook and return its sheet. The title is cut to what Excel allows."""
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    table = PlainTable.of(table)
    headings = _headings(table)
    _check_size(table)
    sheet = workbook.create_sheet(_sheet_title(worded(title), workbook.sheetnames))
    sheet.freeze_panes = "A2"
    for position, values in enumerate(zip(headings, *_rows(table, 200), strict=True), 1):
        longest = max(len(value) if isinstance(value, str) else 9 for value in values)
        sheet.column_dimensions[get_column_letter(position)].width = 120 if prose else min(max(longest, 7) + 3, 60)

    def text_cell(text: str, bold: bool = False) -> "Cell":
        cell = WriteOnlyCell(sheet, text)
        cell.data_type = "s"  # openpyxl takes '=…' for a formula and '#N/A' for an error
        if text.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # still text after the user edits it
        if bold:
            cell.font = Font(bold=True)
        if prose:
            cell.alignment = Alignment(wrap_text=True)
        return cell

    sheet.append([text_cell(heading, bold=True) for heading in headings])
    for row in _rows(table):
        sheet.append([text_cell(value) if isinstance(value, str) else value for value in row])
    return sheet


def _headings(table: PlainTable) -> list[str]:
    return [_legal(worded(heading) if isinstance(heading, str) else str(heading)) for heading in table.headings]


def _check_size(table: PlainTable) -> None:
    if len(table) >= EXCEL_ROWS or len(table.headings) > EXCEL_COLUMNS:
        raise InputError(
            Message(
                "The table has {rows:,} rows and {columns:,} columns, and an Excel sheet holds "
                "{most_rows:,} rows under the headings and {most_columns:,} columns. Save it as .csv.",
                rows=len(table),
                columns=len(table.headings),
                most_rows=EXCEL_ROWS - 1,
                most_columns=EXCEL_COLUMNS,
            )
        )
    for heading, values in zip(table.headings, table.columns, strict=True):
        texts = isinstance(values, list | tuple) or (hasattr(values, "dtype") and values.dtype.kind not in "biuf")
        # openpyxl would cut such a text short without a word.
        if texts and any(isinstance(value, str) and len(value) > EXCEL_CELL_LENGTH for value in values):
            refusal = Message(
                "Column {heading} has a text longer than the {limit:,} characters that an Excel cell holds. "
                "Save the table as .csv."
            )
            raise InputError(refusal.filled({"heading": quoted(heading), "limit": EXCEL_CELL_LENGTH}))


def _rows(table: PlainTable, most: int | None = None) -> Iterator[list[object]]:
    """Rows of numbers, text and None."""
    return ([_written(value) for value in row] for row in table.rows(most))


def _written(value: object) -> object:
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, float | Real) and not math.isinf(value):
        if not isinstance(value, float) and isinstance(value, Integral):
            return int(value)
        return None if math.isnan(value) else float(value)
    return _legal(str(value)) or None


def _legal(text: str) -> str:
    return _ILLEGAL.sub("\ufffd", text)


def _sheet_title(title: str, taken: list[str]) -> str:
    base = re.sub(r"[\\/*?:\[\]\s]+", " ", _legal(title))[:31].strip("' ") or "Table"
    lowered = {"history", *(name.lower() for name in taken)}  # Excel keeps 'History' for itself
    title, count = base, 1
    while title.lower() in lowered:
        count += 1
        title = f"{base[:25]} ({count})"
    return title
