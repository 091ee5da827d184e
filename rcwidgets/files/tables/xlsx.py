"""An XLSX workbook to sheets.

The XML is read here because the libraries hide what changes a result. To calamine an Excel error or an uncomputed
formula is an empty cell, and it knows no hidden rows or percentages. openpyxl is several times slower, and shows a
formula's result or the formula but never both.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice
from xml.etree.ElementTree import Element, fromstring, iterparse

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
    position_of,
    too_many_cells,
)

_UNCOMPUTED = Message("{cell} is a formula that has not been computed. Open the file in Excel and save it again.")
EXCEL_ERROR = Message("{cell} is an Excel error.")
NO_DATE = Message("{cell} is formatted as a date. Format the cell as a number or as text.")
_BUILT_IN = {9: "%", 10: "%"} | dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "d")


def xlsx_sheets(archive: zipfile.ZipFile, name: str) -> list[Sheet]:
    for part in archive.infolist():
        if part.file_size > 4 * MAX_CELLS and _cell_count(archive, part) > MAX_CELLS:
            raise too_many_cells(name)
    book = _Book(archive, name)
    return [
        Sheet(
            title,
            list(islice(book.rows(title, _Layout()), HEADER_WITHIN)),
            partial(book.grid, title),
            hidden=title in book.hidden,
            active=title == book.active,
        )
        for title in book.sheets
    ]


def _cell_count(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> int:
    """By their closing tags, which takes a small share of the time that parsing does."""
    with archive.open(part) as file:
        return sum(chunk.count(b"</c>") + chunk.count(b":c>") for chunk in iter(partial(file.read, 1 << 22), b""))


@dataclass
class _Layout:
    merged: list[Span] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def note(self, element: Element) -> None:
        if element.tag.endswith("mergeCell"):
            if ends := re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", element.get("ref", "")):
                self.merged.append(Span(int(ends[2]), int(ends[4]), _position(ends[1]), _position(ends[3])))
        elif _is_hidden(element):
            last = min(int(element.attrib["max"]), MAX_COLUMNS)
            self.hidden_columns.update(range(max(int(element.attrib["min"]) - 1, 0), last))


def _is_hidden(element: Element) -> bool:
    return element.get("hidden") in ("1", "true")


class _Book:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive, self._name = archive, name
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        root, links = fromstring(archive.read(main)), self._links(main)
        space = root.tag.removesuffix("workbook")  # differs between ordinary and 'strict' files
        self._row, self._v, self._f, self._t, self._r = (space + tag for tag in ("row", "v", "f", "t", "r"))
        self._from_1904 = any(e.get("date1904") in ("1", "true") for e in root.iter(space + "workbookPr"))
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        for sheet in root.iter(space + "sheet"):
            kind, path = links.get(next((v for k, v in sheet.items() if k.endswith("}id")), ""), ("", ""))
            if kind == "worksheet":
                self.sheets[sheet.attrib["name"]] = path
            if sheet.get("state", "visible") != "visible":
                self.hidden.add(sheet.attrib["name"])
        tab = next((int(view.get("activeTab", 0)) for view in root.iter(space + "workbookView")), 0)
        self.active = next((sheet.attrib["name"] for sheet in islice(root.iter(space + "sheet"), tab, None)), "")
        self._layout_tags = (space + "mergeCell", space + "col")
        parts = {kind: path for kind, path in links.values() if path in archive.namelist()}
        strings = self._elements(parts["sharedStrings"], space + "si") if "sharedStrings" in parts else ()
        self._strings = [self._text(item) for item in strings]
        self._formats = _formats(fromstring(archive.read(parts["styles"]))) if "styles" in parts else {}

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to."""
        folder, file = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in fromstring(self._archive.read(posixpath.join(folder, "_rels", f"{file}.rels")))
        }

    def _elements(self, part: str, *tags: str) -> Iterator[Element]:
        with self._archive.open(part) as file:
            for _, element in iterparse(file):
                if element.tag in tags:
                    yield element
                    element.clear()

    def _text(self, item: Element) -> str:
        text = item.findtext(self._t) or "".join(run.findtext(self._t, "") for run in item.findall(self._r))
        if "_x00" in text:  # Excel's escape for control characters and for the escape itself
            text = re.sub("_x00([01][0-9A-F]|5F)_", lambda match: chr(int(match[1], 16)), text)
        return text.strip()

    def grid(self, title: str) -> Grid:
        layout = _Layout()
        return Grid(list(self.rows(title, layout)), self._name, **vars(layout))

    def rows(self, title: str, layout: _Layout) -> Iterator[Row]:
        number = count = 0
        for row in self._elements(self.sheets[title], self._row, *self._layout_tags):
            if row.tag != self._row:
                layout.note(row)
                continue
            number = int(row.get("r", number + 1))
            if _is_hidden(row):
                layout.hidden_rows.add(number)
            cells: list[object] = []
            position = -1
            for cell in row:
                place = cell.get("r")
                position = _position(place.rstrip("0123456789")) if place else position + 1
                if len(cell) and (value := self._value(cell)) != "":
                    if position == len(cells):
                        cells.append(value)
                    else:
                        cells += [""] * (position + 1 - len(cells))
                        cells[position] = value
            count += len(cells)
            if count > MAX_CELLS:
                raise too_many_cells(self._name)
            if cells:
                yield Row(number, cells)

    def _value(self, cell: Element) -> object:
        kind, text = cell.get("t", "n"), cell.findtext(self._v)
        if kind == "inlineStr":
            return self._text(cell[-1])
        if not text:
            formula = cell.findtext(self._f)
            computed = formula is None or (kind == "str" and text == "")
            return "" if computed else Unusable(f"={formula or '…'}", _UNCOMPUTED)
        if kind == "n":
            value = int(text) if text.isdigit() else float(text)
            shown = self._formats.get(cell.get("s", "0"))
            return self._as_shown(value, shown) if shown else value
        if kind == "s":
            return self._strings[int(text)]
        if kind == "e":
            return Unusable(text, EXCEL_ERROR)
        return text in ("1", "true") if kind == "b" else text.strip()

    def _as_shown(self, value: float, shown: str) -> object:
        if shown != "d":
            return as_shown(value, shown)
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            return from_excel(value, MAC_EPOCH if self._from_1904 else WINDOWS_EPOCH)
        except (OverflowError, ValueError):
            return Unusable(str(value), NO_DATE)


def _formats(styles: Element) -> dict[str, str]:
    """The styles that change what a number means: see `format_meaning`."""
    meanings = dict(_BUILT_IN)
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        meanings[int(custom.attrib["numFmtId"])] = format_meaning(custom.get("formatCode", ""))
    cells = styles.iterfind("{*}cellXfs/{*}xf")
    return {str(index): meanings.get(int(style.get("numFmtId", 0)), "") for index, style in enumerate(cells)}


def format_meaning(code: str) -> str:
    """'d' for a date, '%' for a percentage, '000' for an id like 007, and ' kN' for a label after the number.

    Each comma before that label stands for a format that shows thousands of the value.
    """
    bare = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General', "", code, flags=re.I)
    if re.search("[dmyhs]", bare, re.I):
        return "d"
    if "%" in bare:
        return "%"
    parts = re.findall(r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|.', code, flags=re.I)
    parts = parts[: parts.index(";")] if ";" in parts else parts
    digits = [place for place, part in enumerate(parts) if part.lower() in ("0", "#", "?", "general")]
    after = parts[digits[-1] + 1 :] if digits else []
    label = "".join(map(_printed, after)).strip()
    if re.search(r"[^\W\d]|[%‰°]", label):
        return f"{',' * after.count(',')} {label}"
    return bare if re.fullmatch("00+", bare) else ""


def _printed(part: str) -> str:
    if part.startswith("[$"):  # a currency sign of the user's own
        return part[2:-1].partition("-")[0]
    return "" if part[0] in "[_*,." else part.strip('"').removeprefix("\\")


def as_shown(value: float, shown: str) -> object:
    """A number in a format that `format_meaning` has read, and that is not a date."""
    if shown == "%":
        return Percent(value)
    if " " in shown:
        thousands, _, label = shown.partition(" ")
        return Labelled(value / 1000 ** len(thousands), label)
    return f"{int(value):0{len(shown)}d}" if shown and value % 1 == 0 else value


@lru_cache(maxsize=1024)
def _position(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"{letters!r} is not a column")
    return position_of(letters)
