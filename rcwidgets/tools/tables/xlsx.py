"""An XLSX workbook to a grid."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice, repeat
from typing import Any

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.tools.files import too_large
from rcwidgets.tools.tables.model import (
    HEADER_WITHIN,
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    Fit,
    Grid,
    Percent,
    Row,
    Unusable,
    listed,
    too_many_cells,
)

_NO_RESULT = re.compile(rb"f(?:>|\b[^<>]*/>)\s*(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v></|</(?:\w+:)?c>)")
_UNCOMPUTED = "is a formula that has not been computed. Open the file in Excel and save it again."


def read_workbook(content: bytes, name: str, fit: Fit) -> Grid:
    """The first sheet among those that fit best."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, never values
            return _read(content, name, fit)
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl, each its own way
        raise InputError(f"{name} is damaged or is not an XLSX workbook. Save the table as XLSX or CSV.") from error


def _read(content: bytes, name: str, fit: Fit) -> Grid:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise too_large(f"{name}, once unpacked,", MAX_UNPACKED_BYTES)
        parts = (part for part in archive.namelist() if "worksheets/" in part)
        uncomputed = any(_NO_RESULT.search(archive.read(part)) for part in parts)
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    # openpyxl gives results or formulas, never both; the second pass is paid only where a result is missing.
    formulas = load_workbook(io.BytesIO(content), read_only=True) if uncomputed else None

    def rows(title: str) -> Iterator[Row]:
        return _rows(book[title], formulas[title] if formulas else None, name)

    tops = {sheet.title: top for sheet in book.worksheets if (top := list(islice(rows(sheet.title), HEADER_WITHIN)))}
    if not tops:
        return Grid([], name)
    title = max(tops, key=lambda title: (book[title].sheet_state == "visible", fit(tops[title])[0]))
    others = [other for other in tops if other != title]
    if not others:
        return Grid(list(rows(title)), name)
    note = f"Only sheet {quoted(title)} was read, not {listed(others)}."
    return Grid(list(rows(title)), f"{name}, sheet {quoted(title)}", (note,))


def _rows(sheet: Any, formulas: Any, name: str) -> Iterator[Row]:
    # Some programs state a wrong size, and openpyxl would cut the sheet to it.
    sheet.reset_dimensions()
    if formulas is not None:
        formulas.reset_dimensions()
    sources = repeat(()) if formulas is None else formulas.iter_rows()
    count = 0
    for number, (row, source) in enumerate(zip(sheet.iter_rows(), sources, strict=False), 1):
        count += len(row) or 1
        if count > MAX_CELLS:
            raise too_many_cells(name)
        cells = [_value(cell) for cell in row]
        for position, cell in enumerate(source):
            if cell.data_type == "f" and row[position].value is None and row[position].data_type == "n":
                cells[position] = Unusable(str(getattr(cell.value, "text", cell.value)), _UNCOMPUTED)
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield Row(number, cells)


def _value(cell: Any) -> object:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unusable(value, "is an Excel error.")
    if isinstance(value, str):
        return value.strip()
    if cell.data_type == "n" and (shown := cell.number_format) != "General":
        # Two formats change what the user means: 0.015 shown as 1.5%, and 7 shown as 007.
        if "%" in shown and "%" in re.sub(r'"[^"]*"|[\\_*].', "", shown):
            return Percent(value)
        if re.fullmatch("00+", shown) and isinstance(value, int):
            return f"{value:0{len(shown)}d}"
    return value
