"""The rows under the headings: which are data, and which are totals, notes and signatures around it."""

import re
import statistics
from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message, sentences
from rcwidgets.core.number_reading import read_typed
from rcwidgets.files.tables.cells import TextReader
from rcwidgets.files.tables.matching import Header, Heading
from rcwidgets.files.tables.model import Grid, Row, Unusable, cell_at, cell_text, letter, listed, row_numbers, row_text
from rcwidgets.files.tables.words import like_a_number

_SUMMARY = re.compile(
    r"(?i)[\W_]{0,3}(?:(?P<extreme>max(?:imum)?|min(?:imum)?|макс\w*|мин(?:имум|имальн\w+)?)"
    r"|(?:grand |sub-?)?totals?|sum|summe|gesamt|mean|average|avg|median|mittel(?:wert)?|st(?:andard|d)?\.? ?dev\w*|std"
    r"|s\.?d|c\.?o\.?v|cv|coefficient of variation|count|итог\w*|всего|сумма|(?:в )?средн\w+|ср|медиана|ско"
    r"|ст\w*\.? откл\w*|коэф\w*\.? вариации|[Σ∑])(?![^\W_])(?P<rest>.*)"
)
_PLAIN_ENDING = re.compile(r"(?i)\W*(?:values?|знач\w*|арифм\w*)?\W*")
_NOTE = re.compile(
    r"(?i)[*#]|.*:$|(?:notes?|remarks?|source|date|signed|signature|checked|prepared|approved|designed|page|end of)\b"
    r"|примеч|прим\.|дата|подпис|провер|состав|выполн|исполн|разраб|утвер|инженер"
)
_STATISTICS: tuple[Callable[[list[float]], float], ...] = (sum, statistics.fmean, max, min)
_CHECKED_ROWS = 1000


def data_rows(grid: Grid, header: Header, rows: Sequence[Row], notes: list[str]) -> list[Row]:
    """The rows that hold data, with merged cells repeated. All that is left out is added to `notes`."""
    if len(rows) > 1 and _numbers_the_columns(header, rows):
        notes.append(Message("Row {row} numbers the columns and was left out.", row=rows[0].number))
        rows = rows[1:]
    rows = _Sieve(grid, header).data(rows, notes)
    rows = _with_merged_cells(grid, header, rows, notes)
    _check_widths(grid, header, rows, notes)
    notes += hidden_notes(grid, rows, header.headings)
    return rows


def hidden_notes(grid: Grid, rows: Sequence[Row], headings: Sequence[Heading] = ()) -> list[str]:
    notes: list[str] = []
    if hidden := [row.number for row in rows if row.number in grid.hidden_rows]:
        notes.append(
            Message(
                "Hidden rows were used like the others: {rows}. Delete them to leave them out.",
                rows=row_numbers(hidden),
            )
        )
    if columns := [heading.text for heading in headings if heading.position in grid.hidden_columns]:
        notes.append(Message("Hidden columns were used like the others: {names}.", names=listed(columns)))
    return notes


def left_out(rows: Sequence[Row], note: Message) -> list[str]:
    """`note` has the places {rows} and {texts}."""
    values = {"rows": row_numbers([row.number for row in rows]), "texts": listed(map(row_text, rows), 4)}
    return [note.filled(values)] if rows else []


def _numbers_the_columns(header: Header, rows: Sequence[Row]) -> bool:
    """The row '1 2 3 4' that official forms put under their headings."""
    texts = [text for text in map(cell_text, rows[0].cells) if text]
    if len(texts) < 3 or texts != [str(number) for number in range(1, len(texts) + 1)]:
        return False
    words_below = any(cell != "" and not like_a_number(cell) for cell in rows[1].cells)
    return len(texts) == sum(cell != "" for cell in header.row.cells) and (len(texts) > 4 or words_below)


class _Sieve:
    """A row that could be data with a fault is kept, so that the fault is reported."""

    def __init__(self, grid: Grid, header: Header) -> None:
        self._grid, self._header = grid, header
        self._declared = [heading.position for heading in header.headings]
        self._numeric = [h.position for h in header.headings if h.column.kind == "number"]
        self._needed = [h.position for h in header.headings if not h.column.blank]
        worded = (h for h in header.headings if h.column.kind == "text" and (h.column.choices or h.column.parse))
        self._choices = [(heading.position, TextReader(heading.column)) for heading in worded]
        self._merged_rows = {span.bottom for span in grid.merged if span.bottom > span.top}

    def data(self, rows: Sequence[Row], notes: list[str]) -> list[Row]:
        if not self._numeric:
            return list(rows)
        end = self._end(rows)
        kept: list[Row] = []
        totals: list[Row] = []
        remarks: list[Row] = []
        since = 0  # where the rows of the next subtotal start
        scenarios = False  # rows called 'min', 'mean' and 'max' are cases if the table starts with one
        for place, row in enumerate(rows[:end]):
            summary = _SUMMARY.match(_label(row))
            scenarios = scenarios or (not kept and bool(summary) and self._has_data(row))
            if row.cells == self._header.row.cells and len(self._declared) > 1:
                raise self._grid.error(row.number, Message("the headings are repeated. Keep one table on each sheet."))
            if summary and kept and not scenarios and self._is_summary(row, summary, kept, since):
                totals.append(row)
                since = len(kept)
            elif place == end - 1 and self._is_bare_total(row, kept):
                totals.append(row)
            elif not self._has_data(row) and self._is_subheading(row):
                remarks.append(row)
            else:
                kept.append(row)
        notes += left_out(totals, Message("Left out as totals or means: {rows} ({texts})."))
        notes += left_out([*remarks, *rows[end:]], Message("Left out as remarks, not data: {rows} ({texts})."))
        return kept

    def _end(self, rows: Sequence[Row]) -> int:
        """Where the notes and signatures under the table begin."""
        end = len(rows)
        while end > 1 and self._is_footnote(rows[end - 1], rows[end - 1].number > rows[end - 2].number + 1):
            end -= 1
        return end

    def _is_footnote(self, row: Row, after_gap: bool) -> bool:
        if self._has_choice(row) or row.cells == self._header.row.cells:
            return False
        numbers = [like_a_number(cell_at(row, position)) for position in self._numeric]
        announced = bool(_NOTE.match(_label(row)))
        if any(numbers):  # 'Date: 12.03.2026'
            whole = all(numbers) and (len(numbers) > 1 or len(self._declared) == sum(cell != "" for cell in row.cells))
            return announced and not whole and (after_gap or _label(row).endswith(":"))
        if any(isinstance(cell_at(row, position), Unusable) for position in self._numeric):
            return False
        filled = all(cell_at(row, position) != "" for position in self._numeric)
        return not filled or announced or after_gap or len(row_text(row).split()) > len(self._header.row.cells) + 1

    def _is_subheading(self, row: Row) -> bool:
        filled = [position for position in self._declared if cell_at(row, position) != ""]
        if not filled:
            return row.number not in self._merged_rows
        if re.fullmatch(r"[-=_+: ]{6,}", row_text(row)):  # a ruled line
            return True
        alone = sum(cell != "" for cell in row.cells) == 1 and not isinstance(cell_at(row, filled[0]), Unusable)
        return alone and len(self._declared) > 1

    def _has_data(self, row: Row) -> bool:
        for position in self._numeric:
            if like_a_number(cell_at(row, position)):
                return True
        return self._has_choice(row)

    def _has_choice(self, row: Row) -> bool:
        for position, read in self._choices:
            try:
                if cell_at(row, position) != "" and read(row.cells[position]):
                    return True
            except InputError:
                continue
        return False

    def _is_summary(self, row: Row, label: re.Match[str], above: list[Row], since: int) -> bool:
        """A row that only begins like a total, as 'Max wind' does, needs a gap in it or the right sums as well."""
        if not self._has_choice(row):
            if _PLAIN_ENDING.fullmatch(label["rest"]) and not label["extreme"]:
                return True
            if any(cell_at(row, p) == label.string for p in self._numeric):
                return True
            lacking = [p for p in (*self._needed, *(p for p, _ in self._choices)) if cell_at(row, p) == ""]
            if any(cell_at(above[-1], position) != "" for position in lacking) and not label["extreme"]:
                return True
        kinds = _STATISTICS[2:] if label["extreme"] else _STATISTICS[:2]
        if label["extreme"] and (self._has_choice(row) or not _PLAIN_ENDING.fullmatch(label["rest"])):
            return False
        return self._sums_up(row, above, kinds) or self._sums_up(row, above[since : since + _CHECKED_ROWS + 1], kinds)

    def _is_bare_total(self, row: Row, above: list[Row]) -> bool:
        """Sums or means in a last row that lacks the label which every other row has."""
        if not 1 < len(above) <= _CHECKED_ROWS or self._has_choice(row):
            return False
        empty = [p for p in range(len(self._header.row.cells)) if cell_at(row, p) == ""]
        unlabelled = any(all(cell_at(other, position) != "" for other in above) for position in empty)
        return unlabelled and not _label(row) and self._sums_up(row, above, _STATISTICS[:2])

    def _sums_up(self, row: Row, above: list[Row], kinds: Sequence[Callable[[list[float]], float]]) -> bool:
        if not 1 < len(above) <= _CHECKED_ROWS:
            return False
        pairs = []
        for position in self._numeric:
            values = [found[0] for other in above if (found := _number(cell_at(other, position)))]
            if values and (own := _number(cell_at(row, position))):
                pairs.append((values, *own))
        varied = any(len(set(values)) > 1 for values, _, _ in pairs)
        return varied and any(all(abs(kind(v) - own) <= slack for v, own, slack in pairs) for kind in kinds)


def _label(row: Row) -> str:
    """The first cell that is a word, among the first three that are filled."""
    seen = 0
    for cell in row.cells:
        if cell != "":
            if isinstance(cell, str) and not cell[0].isdigit() and not like_a_number(cell):
                return cell[:200]
            if (seen := seen + 1) == 3:
                break
    return ""


def _number(cell: object) -> tuple[float, float] | None:
    """The value, and how far its rounding may have moved it."""
    try:
        typed = read_typed(cell_text(cell), comma_is_decimal=True)
    except InputError:
        return None
    return typed.value, min(typed.last_digit * 0.51, abs(typed.value) * 0.02) + 1e-9 * (1 + abs(typed.value))


def _with_merged_cells(grid: Grid, header: Header, rows: list[Row], notes: list[str]) -> list[Row]:
    """A cell merged over several rows belongs to each of them."""
    spans = [span for span in grid.merged if span.bottom > span.top and span.left < len(header.row.cells)]
    if not spans or not rows:
        return rows
    tops = {row.number: row for row in grid.rows[header.last + 1 :]}
    numbers = [row.number for row in rows]
    repeated = []
    for span in spans:
        value = cell_at(tops[span.top], span.left) if span.top in tops else ""
        places = range(bisect_right(numbers, span.top), bisect_right(numbers, span.bottom)) if value != "" else ()
        for place in places:
            cells = [*rows[place].cells, *[""] * (span.left + 1 - len(rows[place].cells))]
            cells[span.left] = value
            rows[place] = Row(numbers[place], cells)
        if places:
            repeated.append(f"{letter(span.left)}{span.top}:{letter(span.right)}{span.bottom}")
    if repeated:
        notes.append(Message("A merged cell was read for each row that it covers: {names}.", names=listed(repeated, 6)))
    return rows


def table_width(header: Header) -> int:
    headed = [position for position, cell in enumerate(header.row.cells) if cell != ""]
    return max([*headed, *(heading.position for heading in header.headings)]) + 1


def _check_widths(grid: Grid, header: Header, rows: Sequence[Row], notes: list[str]) -> None:
    """Refuse a row that has slipped sideways, and note the remarks beside the table."""
    width, spaces = table_width(header), grid.separator.startswith(" ")
    if header.last < header.first:
        width = max(width, len(header.row.cells))
    beside = []
    for row in rows:
        if len(row.cells) > width:
            if cause := slipped(grid, header, row, width):
                raise grid.error(row.number, cause)
            beside += [
                f"{cell_text(c)} ({letter(p)}{row.number})" for p, c in enumerate(row.cells) if p >= width and c != ""
            ]
        elif spaces and len(row.cells) < width:
            cause = Message(
                "it has {count} cells for {width} headings, and spaces do not show which is missing.",
                count=len(row.cells),
                width=width,
            )
            raise grid.error(row.number, sentences(cause, Message("Separate the cells with tabs or semicolons.")))
    if beside:
        notes.append(
            Message("Cells beside the table, under no heading, were left out: {names}.", names=listed(beside, 4))
        )


def slipped(grid: Grid, header: Header, row: Row, width: int) -> str:
    """Why the cells of a row that is wider than the headings cannot be trusted; '' if the rest is only remarks."""
    cells, separator = row.cells, grid.separator
    if len(cells) <= width:
        return ""
    extra = [cell_text(cell) for cell in cells[width:] if cell != ""]
    pair = _cut_number(cells) if separator == "," else ""
    last = next((heading.column for heading in header.headings if heading.position == width - 1), None)
    longer = len(cells) > len(header.row.cells)
    if not separator:
        gaps = any(cell_at(row, h.position) == "" for h in header.headings if h.column.required)
        doubtful = like_a_number(cells[width]) and gaps
    elif like_a_number(cells[width]) or separator.startswith(" "):
        doubtful = bool(extra) and (longer or bool(pair))
    else:
        # Where the last cell may be empty or is text, a decimal comma pushes only that cell past the header.
        ends_in_a_number = last is not None and last.kind == "number" and not last.blank
        shifted = bool(pair) and cells[width - 1] != "" or cells[width] != "" and (last is not None or separator == ",")
        doubtful = longer and shifted and not ends_in_a_number
    if not doubtful:
        return ""
    cause = Message(
        "it has more cells than the {width} headings in row {row}, so {extra} is under none."
        if extra
        else "it has more cells than the {width} headings in row {row}."
    )
    if pair:
        advice = Message("A decimal comma, as in {pair}, splits a cell: use decimal points, or semicolons.")
    elif separator.startswith(" "):
        advice = Message("If cells contain spaces, separate them with tabs or semicolons.")
    elif separator:
        advice = Message("Add a heading, or put a cell that contains {separator} in quotation marks.")
    else:
        advice = Message("Move the cells back under their headings.")
    values = {"width": width, "row": header.row.number, "extra": listed(extra, 3)}
    return sentences(cause, advice).filled(values | {"pair": quoted(pair), "separator": repr(separator)})


def _cut_number(cells: Sequence[object]) -> str:
    """The first two cells that could be one number cut at its comma."""
    pairs = (f"{left},{right}" for left, right in pairwise(cells))
    return next((pair for pair in pairs if re.fullmatch(r"[-−]?\d+,\d+(?:\.\d+)?", pair)), "")
