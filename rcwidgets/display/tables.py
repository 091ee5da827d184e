"""A table as headings and columns, shown as text or HTML without pandas."""

import math
import numbers
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from rcwidgets.core.language import ENGLISH, spoken
from rcwidgets.core.messages import Message, as_key, worded
from rcwidgets.core.numbers import format_number, own_unit
from rcwidgets.display.notation import labelled, prose_html

SHOWN_ROWS = 40
_CHUNK = 20_000
_UNIT_ALONE = re.compile(r"(?:[kM]N|[kMG]Pa|[mc]m|kgf?)[²³⁴]?(?:[·/]\w+)*")  # one letter may be a symbol


def table_words(text: str) -> str:
    """A heading or a cell. Data files give units as plain text: 'kN' by itself, and in 'N [kN]'."""
    said = worded(text)
    if spoken().code == ENGLISH or said != text or isinstance(text, Message):
        return said
    if heading := re.fullmatch(r"(.+) \[([^][]+)\]", text):
        return f"{worded(heading[1])} [{own_unit(heading[2])}]"
    return own_unit(text) if _UNIT_ALONE.fullmatch(text) else text


def cell_text(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return Message("yes") if value else Message("no")
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return format_number(float(value))
    return "–" if value is None else table_words(value) if isinstance(value, str) else str(value)


def rows_html(headings: Sequence[Any], rows: Iterable[Sequence[Any]], numeric: Sequence[bool]) -> str:
    def row_html(tag: str, cells: Iterable[str]) -> str:
        sides = ("right" if is_number else "left" for is_number in numeric)
        styled = (
            f'<{tag} style="text-align:{s};padding:2px 8px">{c}</{tag}>' for c, s in zip(cells, sides, strict=True)
        )
        return f"<tr>{''.join(styled)}</tr>"

    body = "".join(row_html("td", (prose_html(cell_text(cell)) for cell in row)) for row in rows)
    head = row_html("th", (prose_html(table_words(h) if isinstance(h, str) else str(h)) for h in headings))
    opening = '<div style="overflow-x:auto"><table style="table-layout:auto;margin:4px 0;line-height:1.35">'
    return f"{opening}<thead>{head}</thead><tbody>{body}</tbody></table></div>"


def _json_value(cell: object) -> object:
    value = cell.item() if isinstance(cell, np.generic) else cell
    if isinstance(value, float):
        return float(f"{value:.15g}") if math.isfinite(value) else None
    return value if value is None or isinstance(value, int) else str(value)


def is_frame(table: object) -> bool:
    return hasattr(table, "iloc")


@dataclass(frozen=True)
class PlainTable:
    """A column is anything with a length that can be sliced. An empty cell is None or NaN."""

    headings: Sequence[str]
    columns: Sequence[Any]

    @classmethod
    def of(cls, table: Any) -> Self:
        """From a dict of columns, a list of rows as dicts, or a DataFrame, whose index is kept if it has a name."""
        if isinstance(table, cls):
            return table
        if is_frame(table):
            return cls._of_frame(table)
        if not isinstance(table, Mapping):
            table = {name: [row.get(name) for row in table] for name in {name: 0 for row in table for name in row}}
        return cls(list(table), [column.to_numpy() if is_frame(column) else column for column in table.values()])

    @classmethod
    def _of_frame(cls, frame: Any) -> Self:
        units = frame.attrs.get("units") or {}
        if levels := [name for name in frame.index.names if name not in (None, "row") and name not in frame.columns]:
            frame = frame.reset_index(levels)
        names = [name if isinstance(name, str) else str(name) for name in frame.columns]
        columns = [
            column.to_numpy()
            if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf"
            else np.where(column.isna(), None, column.to_numpy(dtype=object))  # type: ignore[call-overload]
            for _, column in frame.items()
        ]
        return cls([labelled(name, units[name]) if units.get(name) else name for name in names], columns)

    def __len__(self) -> int:
        return max(map(len, self.columns), default=0)

    def rows(self, most: int | None = None) -> Iterator[tuple[Any, ...]]:
        """Made a chunk at a time, to spare memory."""
        end = len(self) if most is None else min(most, len(self))
        for start in range(0, end, _CHUNK):
            stop = min(start + _CHUNK, end)
            parts = (column[start:stop] for column in self.columns)
            lists = (part.tolist() if isinstance(part, np.ndarray) else list(part) for part in parts)
            yield from zip(*(cells + [None] * (stop - start - len(cells)) for cells in lists), strict=True)

    def records(self) -> list[dict[str, object]]:
        keys = list(map(as_key, self.headings))
        return [dict(zip(keys, map(_json_value, row), strict=True)) for row in self.rows()]

    def lines(self, total: int = 0) -> list[str]:
        """The first rows as aligned text. `total` is the number of rows, if this is only the head of a table."""
        rows = [list(map(table_words, self.headings)), *([*map(cell_text, row)] for row in self.rows(SHOWN_ROWS))]
        widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return [*lines, *filter(None, [self._remark(total)])]

    def html(self, total: int = 0) -> str:
        rows = list(self.rows(SHOWN_ROWS))
        numeric = [
            all(row[place] is None or isinstance(row[place], numbers.Real) for row in rows)
            for place in range(len(self.headings))
        ]
        return rows_html(self.headings, rows, numeric) + self._remark(total)

    def _remark(self, total: int) -> str:
        total = total or len(self)
        return (
            Message("The first {shown} of {total} rows.", shown=SHOWN_ROWS, total=total) if total > SHOWN_ROWS else ""
        )
