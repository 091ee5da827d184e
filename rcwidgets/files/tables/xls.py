"""An old XLS workbook to sheets. xlrd, unlike calamine, tells of its errors, percentages and hidden rows."""

import io
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files.tables.model import (
    HEADER_WITHIN,
    MAX_CELLS,
    Grid,
    Row,
    Sheet,
    Span,
    Unusable,
    too_many_cells,
)
from rcwidgets.files.tables.xlsx import EXCEL_ERROR, NO_DATE, as_shown, format_meaning

if TYPE_CHECKING:
    import xlrd


def xls_sheets(content: bytes, name: str) -> list[Sheet]:
    import xlrd

    locked = InputError(Message("{name} has a password. Save it without one.", name=name))
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise locked
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise locked from error
        raise
    codes = [book.format_map.get(style.format_key) for style in book.xf_list]
    formats = [format_meaning(code.format_str or "") if code else "" for code in codes]
    return [
        Sheet(
            sheet.name,
            list(islice(_rows(sheet, formats), HEADER_WITHIN)),
            partial(_grid, sheet, formats, name),
            hidden=bool(sheet.visibility),
            active=bool(sheet.sheet_visible),
        )
        for sheet in book.sheets()
    ]


def _grid(sheet: "xlrd.sheet.Sheet", formats: list[str], name: str) -> Grid:
    if sum(map(sheet.row_len, range(sheet.nrows))) > MAX_CELLS:
        raise too_many_cells(name)
    return Grid(
        list(_rows(sheet, formats)),
        name,
        merged=[Span(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells],
        hidden_rows={place + 1 for place, row in sheet.rowinfo_map.items() if row.hidden},
        hidden_columns={place for place, column in sheet.colinfo_map.items() if column.hidden},
    )


def _rows(sheet: "xlrd.sheet.Sheet", formats: list[str]) -> Iterator[Row]:
    for place in range(sheet.nrows):
        cells = [_value(cell, formats[cell.xf_index], sheet.book.datemode) for cell in sheet.row(place)]
        if any(cell != "" for cell in cells):
            yield Row(place + 1, cells)


def _value(cell: "xlrd.sheet.Cell", shown: str, date_mode: int) -> object:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Unusable(xlrd.error_text_from_code.get(cell.value, "#ERROR"), EXCEL_ERROR)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return xlrd.xldate_as_datetime(cell.value, date_mode)
        except OverflowError:
            return Unusable(str(cell.value), NO_DATE)
    if cell.ctype != xlrd.XL_CELL_NUMBER:
        return cell.value.strip()
    return cell.value if shown == "d" else as_shown(cell.value, shown)
