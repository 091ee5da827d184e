"""Any source to a grid. The format is told from the content, since names often lie."""

import gc
import io
import math
import os
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message, as_key, sentences
from rcwidgets.display.tables import PlainTable, is_frame
from rcwidgets.files.safe import read_bytes, too_large
from rcwidgets.files.tables.decoding import decode
from rcwidgets.files.tables.matching import Matcher
from rcwidgets.files.tables.model import (
    HEADER_WITHIN,
    MAX_CELLS,
    MAX_FILE_BYTES,
    MAX_UNPACKED_BYTES,
    Column,
    Fit,
    Grid,
    Guided,
    NamingError,
    Pasted,
    Row,
    Score,
    Sheet,
    Source,
    Upload,
    cell_text,
    listed,
    too_many_cells,
)
from rcwidgets.files.tables.ods import ods_sheets
from rcwidgets.files.tables.splitting import text_sheets
from rcwidgets.files.tables.words import folded
from rcwidgets.files.tables.xls import xls_sheets
from rcwidgets.files.tables.xlsx import xlsx_sheets

if TYPE_CHECKING:
    import pandas as pd

_SAVE_AS = Message("Save the table as XLSX or CSV.")


def guided(source: Source, sheet: object = None, columns: object = None) -> Source:
    """The source with the user's options: a sheet's name, and columns as a dict or as text, 'N=Force; M=C'."""
    named: dict[str, str] = {}
    if isinstance(columns, Mapping):
        named = {str(name): " ".join(str(heading or "-").split()) for name, heading in columns.items()}
    elif columns:
        for entry in filter(str.strip, columns if isinstance(columns, list | tuple) else str(columns).split(";")):
            pair = re.fullmatch(r"\s*([^=:]+?)\s*[=:]\s*(\S.*?)\s*", entry)
            if not pair:
                raise InputError(
                    Message("Name a column as name=heading, such as N=Force, not as {entry}.", entry=quoted(entry)),
                    "columns",
                )
            if pair[1] in named:
                raise InputError(Message("The column {pair} is named twice.", pair=pair[1]), "columns")
            named[pair[1]] = pair[2]
    title = "" if sheet is None else str(sheet).strip()
    return Guided(source, title, named) if title or named else source


def named_columns(source: Source) -> Mapping[str, str]:
    return source.named if isinstance(source, Guided | Grid) else {}


def path_of(source: Source) -> str | Path | None:
    """The file that a source is read from, if it is one."""
    while isinstance(source, Guided):
        source = source.source
    return source if isinstance(source, Path) or (isinstance(source, str) and not _is_pasted(source)) else None


def _is_pasted(text: str) -> bool:
    return "\n" in text or "\r" in text


def read_grid(source: Source) -> Grid:
    """The raw cells of a text table, or of a workbook's open sheet."""
    return best_grid(source, lambda rows: Score())


def grid_for(source: Source, columns: Sequence[Column]) -> Grid:
    return best_grid(source, Matcher(columns, named_columns(source)).fit)


def best_grid(source: Source, fit: Fit, *, prefer_active: bool = True) -> Grid:
    """The grid by the separator, and from the sheet, that `fit` rates highest."""
    if isinstance(source, Grid):
        return source
    return Book(source, fit).best(prefer_active)


class Book:
    """The sheets of any source. Text has one, as a rule."""

    def __init__(self, source: Source, fit: Fit) -> None:
        self._fit, self._named = fit, named_columns(source)
        self._wanted = source.sheet if isinstance(source, Guided) else ""
        self.name, sheets = _opened(source.source if isinstance(source, Guided) else source, fit)
        self.sheets = [_unpacked(sheet, self.name, fit) for sheet in sheets if sheet.top]
        if not self.sheets:
            raise InputError(Message("{name} is empty.", name=self.name))

    def best(self, prefer_active: bool = True) -> Grid:
        sheets = self.ranked(prefer_active)
        grid = self.grid(sheets[0])
        others = [title for title in grid.sheets if title != grid.sheet]
        if not others:
            return grid
        note = Message("Only sheet {sheet} was read, not {names}.", sheet=quoted(grid.sheet), names=listed(others))
        if any(self._fit(sheet.top).complete for sheet in sheets[1:]):
            why = Message(
                "More than one fits, and this is the one that was open when the file was saved."
                if prefer_active and sheets[0].active
                else "More than one fits, and this is the best."
            )
            note = sentences(note, why, Message("The option sheet names another."))
        return replace(grid, notes=[note, *grid.notes])

    def ranked(self, prefer_active: bool = True) -> list[Sheet]:
        """The sheet that the user named; or else all, best first: visible, open and fitting, then fitting best."""
        if self._wanted:
            return [self._sheet_called(self._wanted)]
        scores = [self._fit(sheet.top) for sheet in self.sheets]
        most = max(score.matched for score in scores)

        def rank(place: int) -> tuple[bool, bool, bool, int, bool]:
            sheet, score = self.sheets[place], scores[place]
            active = prefer_active and sheet.active
            fits = prefer_active and score.complete and 2 * score.matched > most
            return not sheet.hidden, fits, fits and active, score.matched, active

        return [self.sheets[place] for place in sorted(range(len(scores)), key=rank, reverse=True)]

    def _sheet_called(self, wanted: str) -> Sheet:
        found = [sheet for sheet in self.sheets if sheet.title == wanted]
        found = found or [sheet for sheet in self.sheets if folded(sheet.title) == folded(wanted)]
        if found:
            return found[0]
        if not self.sheets[0].title:
            raise NamingError(
                Message("{name} has no sheets, so leave out sheet={wanted}.", name=self.name, wanted=quoted(wanted)),
                "sheet",
            )
        titles = listed((sheet.title for sheet in self.sheets), 40)
        raise NamingError(
            Message(
                "{name} has no sheet {wanted} with cells in it. It has: {titles}.",
                name=self.name,
                wanted=quoted(wanted),
                titles=titles,
            ),
            "sheet",
        )

    def grid(self, sheet: Sheet) -> Grid:
        with within_memory(self.name), _undamaged(self.name):
            grid = sheet.load()
        name = (
            Message("{name}, sheet {title}", name=self.name, title=quoted(sheet.title))
            if len(self.sheets) > 1
            else self.name
        )
        titles = [other.title for other in self.sheets]
        return replace(grid, name=name, sheet=sheet.title, sheets=titles, named=self._named)


@contextmanager
def within_memory(name: str) -> Iterator[None]:
    """Also rests the garbage collector, which would otherwise pass over millions of rows again and again."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    except MemoryError:
        raise InputError(
            Message("{name} is too large for the free memory. Keep only the rows and columns needed.", name=name)
        ) from None
    finally:
        if collecting:
            gc.enable()


@contextmanager
def _undamaged(name: str) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except ImportError as error:  # as in a browser
        raise InputError(
            Message(
                "{name} needs the package {package}, which is not installed here. {advice}",
                name=name,
                package=error.name,
                advice=_SAVE_AS,
            )
        ) from error
    except Exception as error:  # a damaged file fails in zipfile, zlib, the XML or a reader, each in its own way
        raise InputError(
            Message("{name} is damaged or is not a workbook. {advice}", name=name, advice=_SAVE_AS)
        ) from error


def _opened(source: Source, fit: Fit) -> tuple[str, list[Sheet]]:
    if isinstance(source, str) and _is_pasted(source):
        source = Pasted(source)
    if isinstance(source, Pasted):
        name: str = Message("The pasted text")
        if len(source.text) > MAX_FILE_BYTES:
            raise too_large(name, MAX_FILE_BYTES)
        return name, text_sheets(source.text, name, (), fit)
    if isinstance(source, str | Path):
        source = Upload(os.path.basename(source), read_bytes(source, MAX_FILE_BYTES))
    if isinstance(source, Upload):
        with within_memory(source.name):
            return source.name, _from_bytes(bytes(source.content), source.name, fit)  # a button gives a memoryview
    grid = source if isinstance(source, Grid) else _from_frame(source)
    return grid.name, [Sheet("", grid.rows[:HEADER_WITHIN], lambda: grid)]


def _from_bytes(content: bytes, name: str, fit: Fit) -> list[Sheet]:
    if len(content) > MAX_FILE_BYTES:
        raise too_large(name, MAX_FILE_BYTES)
    if content.startswith(b"PK\x03\x04"):
        with _undamaged(name):
            return _from_archive(content, name)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        with _undamaged(name):
            return xls_sheets(content, name)
    if re.match(rb"(?i)(?:\xef\xbb\xbf)?\s*(?:%PDF|<\?xml|<html|<table|<!doctype|\{\\rtf)", content):
        raise InputError(
            Message("{name} is a document or a web page inside, not a table. {advice}", name=name, advice=_SAVE_AS)
        )
    text, notes = decode(content, name)
    return text_sheets(text, name, notes, fit)


def _from_archive(content: bytes, name: str) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise too_large(Message("{name}, once unpacked,", name=name), MAX_UNPACKED_BYTES)
    parts = set(archive.namelist())
    if "xl/workbook.bin" in parts:
        raise InputError(
            Message("{name} is a binary workbook (XLSB), which is not read. {advice}", name=name, advice=_SAVE_AS)
        )
    if "word/document.xml" in parts:
        raise InputError(Message("{name} is a Word document, which is not read. {advice}", name=name, advice=_SAVE_AS))
    return ods_sheets(archive, content, name) if "content.xml" in parts else xlsx_sheets(archive, name)


def _unpacked(sheet: Sheet, name: str, fit: Fit) -> Sheet:
    """A CSV file that was opened with the wrong separator has each of its lines in one cell."""
    lines = [next(cell for cell in row.cells if cell != "") for row in sheet.top]
    packed = sum(isinstance(line, str) and bool(re.search(r"[,;\t|]|  ", line)) for line in lines)
    if packed < 2 or 2 * packed < len(lines):
        return sheet
    split = text_sheets("\n".join(map(cell_text, lines)), name, (), fit)[0]
    widths = Counter(len(row.cells) for row in split.top if len(row.cells) > 1)
    is_prose = 2 * max(widths.values(), default=0) < widths.total()
    if is_prose or fit(split.top).matched <= max(fit(sheet.top).matched, 1):
        return sheet
    return replace(sheet, top=split.top, load=partial(_split_column, sheet, name, fit))


def _split_column(sheet: Sheet, name: str, fit: Fit) -> Grid:
    grid = sheet.load()
    if grid.rows[-1].number > MAX_CELLS:
        raise too_many_cells(name)
    lines = [""] * grid.rows[-1].number
    for row in grid.rows:
        first, *rest = (cell for cell in row.cells if cell != "")
        # The line was cut at its decimal commas. A piece that became a number may have lost a zero, as in 6,05.
        if any(not isinstance(cell, str) for cell in rest):
            cause = Message("a line of a CSV file is cut at its decimal commas here. Give the CSV file itself.")
            raise grid.error(row.number, cause)
        lines[row.number - 1] = ",".join(map(cell_text, (first, *rest))).replace("\n", " ")
    note = Message("The table was in one column, as lines of a CSV file, and was split into its columns.")
    split = text_sheets("\n".join(lines), name, [*grid.notes, note], fit)[0].load()
    return replace(split, hidden_rows=grid.hidden_rows)


def _from_frame(frame: "pd.DataFrame") -> Grid:
    """Numbered as if saved to a sheet: the headings are row 1."""
    if not is_frame(frame) or frame.ndim != 2:
        raise InputError(
            Message("A table is a file's path, pasted text or a DataFrame, not {name}.", name=type(frame).__name__)
        )
    if frame.size > MAX_CELLS:
        raise too_many_cells(Message("The table"))
    table = PlainTable.of(frame)
    rows = ([_frame_cell(cell) for cell in cells] for cells in [map(_frame_heading, table.headings), *table.rows()])
    return Grid([Row(number, cells) for number, cells in enumerate(rows, 1) if any(cell != "" for cell in cells)])


def _frame_heading(heading: str) -> str:
    """Our own headings are read by their keys, which are the same in every language."""
    return "".join(as_key(heading)) if isinstance(heading, str) else str(heading)


def _frame_cell(cell: object) -> object:
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return ""
    return cell.strip() if isinstance(cell, str) else cell
