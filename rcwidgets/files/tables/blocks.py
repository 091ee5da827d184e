"""A table that repeats its headings: for each block of a machine's readings, or on each printed page."""

import re
from collections.abc import Sequence

from rcwidgets.core.messages import Message
from rcwidgets.files.tables.matching import Header
from rcwidgets.files.tables.model import Grid, Row, cell_at, cell_text, row_numbers
from rcwidgets.files.tables.words import folded, like_a_number


def joined_blocks(grid: Grid, header: Header, rows: Sequence[Row], notes: list[str]) -> tuple[list[Row], list[int]]:
    """The `rows` under the first headings and units, without the later headings; and where those stood."""
    head = [_words(row) for row in grid.rows[header.first : len(grid.rows) - len(rows)]]
    if not head:
        return list(rows), []
    openings = {_opening(row) for row in grid.rows[: header.first]} - {""}
    numeric = [heading.position for heading in header.headings if heading.column.kind == "number"]
    kept: list[Row] = []
    starts: list[int] = []
    place = 0
    while place < len(rows):
        row = rows[place]
        if _has_numbers(row, numeric) or _words(row) != head[0]:
            kept.append(row)
            place += 1
            continue
        repeated = [_words(other) for other in rows[place : place + len(head)]]
        count = next((at for at, cells in enumerate(repeated) if cells != head[at]), len(repeated))
        if count < len(repeated) and not any(map(like_a_number, repeated[count])):
            cause = Message(
                "the units differ from those under the first headings. Give the whole table the same units."
            )
            raise grid.error(rows[place + count].number, cause)
        for _ in range(min(header.first, len(kept))):  # the block's own preamble
            if _opening(kept[-1]) in openings or (_opening(kept[-1]) and not _has_numbers(kept[-1], numeric)):
                kept.pop()
        starts.append(row.number)
        place += count
    if starts:
        text = Message("The headings are repeated ({rows}). All blocks were read as one table.")
        notes.append(text.filled({"rows": row_numbers(starts)}))
    return kept, starts


def _has_numbers(row: Row, positions: Sequence[int]) -> bool:
    return any(like_a_number(cell_at(row, position)) for position in positions)


def _words(row: Row) -> list[str]:
    """Letter case counts in units, where it tells MN from mN, and not in headings."""
    return [text if len(text := cell_text(cell)) < 4 else folded(text) for cell in _filled(row)]


def _filled(row: Row) -> list[object]:
    return [cell for cell in row.cells if cell != ""]


def _opening(row: Row) -> str:
    """What a line of a preamble keeps from block to block, while its times and counts change."""
    cells = _filled(row)
    worded = not like_a_number(cells[0]) and 2 * sum(map(like_a_number, cells)) <= len(cells)
    return re.sub(r"[\d.,:]+", "", cell_text(cells[0])) if worded else ""
