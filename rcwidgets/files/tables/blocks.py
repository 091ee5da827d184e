"""A table that repeats its headings: for each block of a machine's readings, or on each printed page."""

import re
from collections.abc import Sequence

from rcwidgets.core.messages import Message
from rcwidgets.files.tables.matching import Header
from rcwidgets.files.tables.model import Grid, Row, cell_text, row_numbers
from rcwidgets.files.tables.words import like_a_number


def joined_blocks(grid: Grid, header: Header, rows: Sequence[Row], notes: list[str]) -> tuple[list[Row], list[int]]:
    """The `rows` under the first headings and units, without the later headings; and where those stood."""
    head = [_filled(row) for row in grid.rows[header.first : len(grid.rows) - len(rows)]]
    if not head:
        return list(rows), []
    openings = {_opening(row) for row in grid.rows[: header.first]} - {""}
    first = grid.rows[header.first].cells
    kept: list[Row] = []
    starts: list[int] = []
    place = 0
    while place < len(rows):
        row = rows[place]
        if row.cells[0] != first[0] or _filled(row) != head[0]:
            kept.append(row)
            place += 1
            continue
        repeated = [_filled(other) for other in rows[place : place + len(head)]]
        count = next((at for at, cells in enumerate(repeated) if cells != head[at]), len(repeated))
        if count < len(repeated) and not any(map(like_a_number, repeated[count])):
            cause = Message(
                "the units differ from those under the first headings. Give the whole table the same units."
            )
            raise grid.error(rows[place + count].number, cause)
        while kept and _opening(kept[-1]) in openings:
            kept.pop()
        starts.append(row.number)
        place += count
    if starts:
        text = Message("The headings are repeated ({rows}). All blocks were read as one table.")
        notes.append(text.filled({"rows": row_numbers(starts)}))
    return kept, starts


def _filled(row: Row) -> list[object]:
    return [cell for cell in row.cells if cell != ""]


def _opening(row: Row) -> str:
    """What a line of a preamble keeps from block to block, while its times and counts change."""
    cells = _filled(row)
    worded = not like_a_number(cells[0]) and 2 * sum(map(like_a_number, cells)) <= len(cells)
    return re.sub(r"[\d.,:]+", "", cell_text(cells[0])) if worded else ""
