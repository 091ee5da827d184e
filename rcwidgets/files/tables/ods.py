"""An ODS workbook to sheets.

calamine reads the values. It does not tell of merged cells, hidden rows, errors, percentages or shown units, and it
fills in every repeated cell, so one pass over the tags finds those and the size first.
"""

import io
import re
import zipfile
from dataclasses import dataclass, field
from functools import partial
from xml.parsers import expat

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files.tables.model import (
    HEADER_WITHIN,
    MAX_CELLS,
    MAX_COLUMNS,
    Grid,
    Labelled,
    Percent,
    Row,
    Sheet,
    Span,
    Unusable,
    too_many_cells,
)

_LABELLED = re.compile(r"[-−]?(\d[\d\s.,']{0,30}?(?:E[-+]?\d+)?)\s*(?!E[-+]?\d)((?:[^\W\d]|[%‰°]).{0,30})")


@dataclass
class _Layout:
    hidden: bool
    merged: list[Span] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    # Cells to read otherwise than calamine does, by row number and position.
    corrected: dict[tuple[int, int], object] = field(default_factory=dict)
    height: int = 0
    width: int = 0


class _Scan:
    def __init__(self, name: str) -> None:
        self._name = name
        self.layouts: dict[str, _Layout] = {}
        self._layout = _Layout(False)
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._rows = range(1, 1)
        self._number: tuple[range, str] | None = None  # the open cell's positions and value, if it is a number
        self._position = self._columns = self._earlier_cells = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        repeated = int(attributes.get("table:number-columns-repeated", 1))
        hidden = attributes.get("table:visibility", "visible") != "visible"
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._cell(range(self._position, self._position + repeated), attributes)
            self._position += repeated
        elif tag == "table:table-row":
            self._rows = range(self._rows.stop, self._rows.stop + int(attributes.get("table:number-rows-repeated", 1)))
            self._position = 0
            if hidden:
                self._layout.hidden_rows.append(self._rows)
        elif tag == "table:table-column":
            if hidden:
                self._layout.hidden_columns.update(range(self._columns, min(self._columns + repeated, MAX_COLUMNS)))
            self._columns += repeated
        elif tag == "table:table":
            self._earlier_cells += self._layout.height * self._layout.width
            self._layout = _Layout(attributes.get("table:style-name") in self._hidden_styles)
            self.layouts[attributes.get("table:name", "")] = self._layout
            self._rows = range(1, 1)
            self._columns = 0
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def text(self, shown: str) -> None:
        """What a number looks like tells of a unit in its format."""
        if self._number and (match := _LABELLED.fullmatch(shown.strip())):
            positions, value = self._number[0], float(self._number[1])
            cell = Labelled(value / _scale(value, match[1]), match[2])
            self._layout.corrected |= {(number, position): cell for number in self._rows for position in positions}

    def _cell(self, positions: range, attributes: dict[str, str]) -> None:
        layout, top = self._layout, self._rows.start
        down, across = (
            int(attributes.get(Message("table:number-{way}-spanned", way=way), 1)) for way in ("rows", "columns")
        )
        if down > 1 or across > 1:
            layout.merged.append(Span(top, top + down - 1, positions.start, positions.start + across - 1))
        kind = attributes.get("office:value-type")
        self._number = (positions, attributes["office:value"]) if kind in ("float", "currency") else None
        if not kind and "table:formula" not in attributes:
            return
        layout.height = self._rows.stop - 1
        layout.width = max(layout.width, positions.stop)
        if self._earlier_cells + layout.height * layout.width > MAX_CELLS:
            raise too_many_cells(self._name)
        value: object
        if attributes.get("calcext:value-type") == "error":
            value = Unusable("#ERROR", Message("{cell} is an error in a formula."))
        elif kind == "percentage":
            value = Percent(float(attributes["office:value"]))
        else:
            return
        layout.corrected |= {(number, position): value for number in self._rows for position in positions}


def _scale(value: float, shown: str) -> int:
    """A format may show thousands or millions of the value. The last mark that is shown may be decimal or not."""
    if "E" in shown or not (whole := float(re.sub(r"\D", "", shown))):
        return 1
    readings = (whole, whole / 10 ** len(re.split("[.,]", shown.strip())[-1]) if re.search("[.,]", shown) else whole)
    return next((scale for scale in (1, 10**3, 10**6) for r in readings if 0.4 < abs(value) / scale / r < 2), 1)


def ods_sheets(archive: zipfile.ZipFile, content: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    parts = archive.namelist()
    if "META-INF/manifest.xml" in parts and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError(Message("{name} has a password. Save it without one.", name=name))
    with archive.open("content.xml") as file:  # counting is much quicker than parsing
        if sum(piece.count(b"office:value-type=") for piece in iter(partial(file.read, 1 << 22), b"")) > MAX_CELLS:
            raise too_many_cells(name)
    scan, parser = _Scan(name), expat.ParserCreate()
    parser.StartElementHandler = scan.start
    parser.CharacterDataHandler = scan.text
    parser.buffer_text = True
    with archive.open("content.xml") as file:
        parser.ParseFile(file)
    settings = archive.read("settings.xml").decode(errors="replace") if "settings.xml" in parts else ""
    active = re.search(r'name="ActiveTable"[^>]{0,200}>([^<]*)<', settings)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for title in book.sheet_names:
        layout = scan.layouts[title]
        values = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        rows = _rows([list(cells) for cells in values], layout)
        hidden = {number for run in layout.hidden_rows for number in range(run.start, min(run.stop, layout.height + 1))}
        load = partial(Grid, rows, name, merged=layout.merged, hidden_rows=hidden, hidden_columns=layout.hidden_columns)
        sheets.append(Sheet(title, rows[:HEADER_WITHIN], load, layout.hidden, bool(active and active[1] == title)))
    return sheets


def _rows(values: list[list[object]], layout: _Layout) -> list[Row]:
    for (number, position), value in layout.corrected.items():
        if number <= len(values) and position < len(values[number - 1]):
            values[number - 1][position] = value
    trimmed = ([cell.strip() if isinstance(cell, str) else cell for cell in cells] for cells in values)
    return [Row(number, cells) for number, cells in enumerate(trimmed, 1) if any(cell != "" for cell in cells)]
