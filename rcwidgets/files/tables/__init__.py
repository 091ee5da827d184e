"""The one reader and writer of tables: CSV, TSV, XLSX, XLS, ODS and pasted text, as people really save them.

    columns = [
        Column("case", kind="text", aliases=("Загружение",)),
        Column("N", "Axial force", "kN"),
        Column("gamma_f", "Load factor", required=False, default=1.0, above=0),
    ]
    table = read_table("cases.xlsx", columns)  # or Upload(name, content), Pasted(text), a DataFrame
    table["N"]              # in kN whatever the file's unit, indexed by the row numbers that Excel shows
    table.attrs["units"]    # {"case": "", "N": "kN", "gamma_f": ""}
    table.attrs["present"]  # the declared columns that the file had
    table.attrs["notes"]    # what was not used or was assumed: show these to the user
    write_table(table, "checked.csv")

`guided(source, sheet, columns)` is a source too: it carries the sheet and the columns that the user named.

What is ambiguous or wrong raises an InputError that names the row, the column and the cell. To recognise a layout
first, look at `read_grid(source).rows` and hand the grid to `read_table` (`dataclasses.replace` changes it).
"""

from rcwidgets.files.tables.model import (
    MAX_CELLS,
    MAX_FILE_BYTES,
    MAX_UNPACKED_BYTES,
    Column,
    Grid,
    Guided,
    NamingError,
    Pasted,
    Row,
    Source,
    Upload,
    cell_text,
)
from rcwidgets.files.tables.reading import read_table
from rcwidgets.files.tables.sources import guided, read_grid
from rcwidgets.files.tables.writing import EXCEL_ROWS, add_sheet, table_bytes, workbook_bytes, write_table

__all__ = [
    "EXCEL_ROWS",
    "MAX_CELLS",
    "MAX_FILE_BYTES",
    "MAX_UNPACKED_BYTES",
    "Column",
    "Grid",
    "Guided",
    "NamingError",
    "Pasted",
    "Row",
    "Source",
    "Upload",
    "add_sheet",
    "cell_text",
    "guided",
    "read_grid",
    "read_table",
    "table_bytes",
    "workbook_bytes",
    "write_table",
]
