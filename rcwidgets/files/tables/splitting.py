"""Text to sheets: finding the separator and splitting by it."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice, pairwise

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files.tables.aligned import Alignment, paired_rows
from rcwidgets.files.tables.formulas import unguard
from rcwidgets.files.tables.model import HEADER_WITHIN, MAX_CELLS, MAX_COLUMNS, Fit, Grid, Row, Sheet, too_many_cells

# In order of trust: a comma or a space is often just part of a cell. Two spaces stand for aligned columns.
_SEPARATORS = ("\t", ";", ",", "|", "  ", " ")
_SPACES = {
    "  ": re.compile(r"\S+(?:[^\S\t]\S+)*"),
    " ": re.compile(r'"[^"]*"|[^\W\d][^\s,]*(?:, [^\W\d]\S*| [\[(][^\])]*[\])])|[^ \t\n]+'),  # 'N [kN]' is one cell
}
_NUMBER = re.compile(r"[-+−–]?[.,]?\d[\d., ]*(?:[eE][-+]?\d+)?")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")
_TITLE = re.compile(r'^ *"?table: +"?([^\n",;\t]{1,200}).*$', re.IGNORECASE | re.MULTILINE)
_PIECE = 1_000_000
_SAMPLE = 100_000
_MOST_TABLES = 500


def text_sheets(text: str, name: str, notes: Sequence[str], fit: Fit) -> list[Sheet]:
    """One sheet, or one for each 'TABLE:' in a report of SAP2000 or ETABS."""
    text = _INVISIBLE.sub("", text).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    stated = re.match(r'"?sep=([^\w\n"])"?[;,\t ]*\n', text, re.IGNORECASE)
    body = text[stated.end() :] if stated else text  # Excel hides that line and does not count it
    if body.count("\n") > MAX_CELLS:
        raise too_many_cells(name)
    titles = list(islice(_TITLE.finditer(body), _MOST_TABLES + 1))
    # A table goes on over pages, each with its title again.
    starts = [now for place, now in enumerate(titles) if not place or now[1].strip() != titles[place - 1][1].strip()]
    if len(titles) > _MOST_TABLES:
        starts = []
    cuts = [0, *(title.start() for title in starts[1:]), len(body)]
    force = re.search(r'CurrUnits="?(\w+), *(\w+)', body[:_SAMPLE])
    sheets, before = [], 0
    for place, (start, end) in enumerate(pairwise(cuts)):
        part = body[start:end]
        title = starts[place][1].strip() if len(starts) > 1 else ""
        load: Callable[[], Grid]
        if starts and re.match(r"\s*\w+=\S.* \w+=\S", body[starts[place].end() : starts[place].end() + 300]):
            load = partial(_paired_grid, part, before, name, notes, (force[1], force[2]) if force else None)
            top = paired_rows(_lines(part[:_SAMPLE]), before, None)[:HEADER_WITHIN]
        else:
            separator = stated[1] if stated else _separator(part, fit)
            load = partial(_grid, part, before, separator, name, notes, fit)
            top = _top(part, separator)
        sheets.append(Sheet(title, top or load().rows, load))
        before += part.count("\n")
    return sheets


def _paired_grid(text: str, before: int, name: str, notes: Sequence[str], units: tuple[str, str] | None) -> Grid:
    if text.count("=") > MAX_CELLS:
        raise too_many_cells(name)
    return Grid(paired_rows(_lines(text), before, units), name, tuple(notes))


def _grid(text: str, before: int, separator: str, name: str, notes: Sequence[str], fit: Fit) -> Grid:
    top = _top(text, separator)
    # With no heading to go by, the separator is a guess: do not let it hide the size.
    by_words = separator == " " or (not fit(top).matched and all(len(row.cells) == 1 for row in top))
    _refuse_too_many(text, " " if by_words else separator, name)
    _refuse_too_wide(text, name, before)
    alignment = None
    if separator in _SPACES:
        alignment = Alignment.of(list(islice(_lines(text[:_SAMPLE]), 2 * HEADER_WITHIN)), _SPACES[separator], fit)
    return Grid(list(_rows(text, separator, name, before, alignment)), name, tuple(notes), separator)


def _refuse_too_many(text: str, separator: str, name: str) -> None:
    """Counts without keeping anything."""
    count = 0
    for piece in _pieces(text):
        if len(piece) > 2 * _PIECE:
            raise InputError(
                Message(
                    "{name} is too large across: a row is far longer than the {limit:,} columns allowed.",
                    name=name,
                    limit=MAX_COLUMNS,
                )
            )
        if separator == " ":
            count += len(piece.split())
        elif separator == "  ":
            count += len(re.findall(r"\S(?:\s\s|[\t\n]|$)", piece))
        else:
            count += piece.count(separator) + piece.count("\n") + (not piece.endswith("\n"))
        if count > MAX_CELLS:
            raise too_many_cells(name)


def _refuse_too_wide(text: str, name: str, before: int) -> None:
    """A separator that makes too many columns is never chosen, so the limit would go unnamed."""
    for number, line in enumerate(islice(_lines(text), HEADER_WITHIN), before + 1):
        if max(map(line.count, _SEPARATORS[:4])) >= MAX_COLUMNS:
            raise _too_wide(name, number)


def _too_wide(name: str, row: int) -> InputError:
    return InputError(
        Message(
            "{name} is too large across: row {row} has more than {limit:,} cells.",
            name=name,
            row=row,
            limit=MAX_COLUMNS,
        )
    )


def _pieces(text: str) -> Iterator[str]:
    """Whole lines, about a megabyte at a time."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE) + 1 or len(text)
        yield text[start:end]
        start = end


def _lines(text: str) -> Iterator[str]:
    return chain.from_iterable(piece.removesuffix("\n").split("\n") for piece in _pieces(text))


def _top(text: str, separator: str) -> list[Row]:
    top: list[Row] = []
    with suppress(InputError):  # raised again, with the file's name, when the whole is read
        for row in islice(_rows(text[: 3 * _SAMPLE], separator, ""), HEADER_WITHIN):
            top.append(row)
    return top


def _separator(text: str, fit: Fit) -> str:
    """The one that brings out most of the wanted headings; failing that, the one that gives an even table."""
    ranks = {}
    whole = set()
    first_rows = {}
    for separator in _SEPARATORS:
        if separator == " " and "  " in whole:
            continue  # 'Output Case' is one heading
        if separator in _SPACES and re.fullmatch(r'(?:"[^"\n]*\t[^"\n]*"\n+)+', text[:_SAMPLE]):
            continue  # lines that are quoted whole are split later
        top = _top(text, separator)
        matched, with_units, complete = fit(top)
        top = [row for row in top if not str(row.cells[0]).startswith("#")]
        if separator in _SPACES and not _has_numbers(top, 1 if matched > 1 else 2):
            continue  # 'Anna Petrova' is one cell
        if complete and matched > 3:
            whole.add(separator)
        ranks[separator] = (matched, with_units, _evenness(top, separator, fit))
        first_rows[separator] = fit(top[:1])[:2]
    # An even table under its headings is what it seems, though a cell of prose in it may name more columns.
    even = {key: first_rows[key] for key, rank in ranks.items() if rank[2] >= 2 and key not in _SPACES}
    if any(most := max(even.values(), default=(0, 0))):
        ranks = {key: rank for key, rank in ranks.items() if key in even or first_rows[key] > most}
    return max(ranks, key=ranks.__getitem__)


def _has_numbers(rows: list[Row], least: int) -> bool:
    return any(sum(bool(_NUMBER.fullmatch(str(cell))) for cell in row.cells) >= least for row in rows)


def _evenness(rows: list[Row], separator: str, fit: Fit) -> int:
    """Above 0 if the separator makes a table of the rows, below 0 if it only cuts up the cells of one column."""
    wide = [row for row in rows if len(row.cells) > 1]
    if not wide:
        return 0
    if separator in "\t;":
        return 3 if len(wide) * 2 >= len(rows) else 0
    if fit(wide) < fit(rows) or (
        len(rows[0].cells) == 1 and _NUMBER.fullmatch(separator.join(map(str, wide[0].cells)))
    ):
        return -1  # the heading does not split, so these are names with commas, or decimal commas
    count = max(Counter(len(row.cells) for row in wide).values())
    return 2 if count == len(rows) else 1 if count * 2 >= len(rows) or fit(wide)[0] else -1


def _rows(text: str, separator: str, name: str, number: int = 0, alignment: Alignment | None = None) -> Iterator[Row]:
    lines = _lines(text)
    # A comment is prose: its commas and quotation marks mean nothing.
    for line in lines:
        if line.strip() and not re.match(r"\s*#(?!\s?[,;\t])", line):
            lines = chain([line], lines)
            break
        number += 1
        if comment := line.strip():
            yield Row(number, [comment])
    records: Iterator[list[str]]
    if separator in _SPACES:
        records = (_spaced(line, separator, alignment) for line in lines)
    else:
        records = _records(lines, number, separator, name)
    for shown, raw in enumerate(records, number + 1):
        if len(raw) > MAX_COLUMNS:
            raise _too_wide(name, shown)
        cells = [(unguard(cell.strip()) if "'" in cell else cell).strip() for cell in raw]
        if any(cells):
            yield Row(shown, cells)


def _spaced(line: str, separator: str, alignment: Alignment | None) -> list[str]:
    cells = _SPACES[separator].findall(line)
    if alignment and len(cells) != len(alignment.spans):
        cells = alignment.cells(line) or cells
    return [cell.strip('"') for cell in cells]


def _records(lines: Iterator[str], number: int, separator: str, name: str) -> Iterator[list[str]]:
    taken: list[str] = []

    def ended() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line + "\n"

    reader = csv.reader(ended(), delimiter=separator, skipinitialspace=True, strict=True)
    while True:
        taken.clear()
        number += 1
        try:
            yield next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            line = taken[0]
            if len(line) > csv.field_size_limit():
                raise InputError(
                    Message(
                        "{name}, row {number}: a cell is too long for this to be a table.", name=name, number=number
                    )
                ) from error
            if len(taken) > 1 or line.count('"') % 2:
                raise InputError(
                    Message(
                        "{name}, row {number}: a quotation mark opens a cell and is not closed.",
                        name=name,
                        number=number,
                    )
                ) from error
            # Text goes on after the closing mark, as in "Delta" Ltd, so the marks belong to the cell.
            cells = re.findall(rf'((?: *"(?:[^"]|"")*")?[^{re.escape(separator)}]*).', line + separator)
            yield [re.sub(r'^\s*"((?:[^"]|"")*)"\s*$', lambda m: m[1].replace('""', '"'), cell) for cell in cells]
