"""Pandas tables that show engineering numbers and symbols properly."""

import numbers
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from rcwidgets.core.messages import Message, worded
from rcwidgets.core.numbers import format_number
from rcwidgets.display.notation import labelled, prose_html

SHOWN_ROWS = 40


def cell_text(value: Any) -> str:
    if pd.api.types.is_bool(value):
        return Message("yes") if value else Message("no")
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return format_number(float(value))
    return "–" if value is None or value is pd.NA else worded(value) if isinstance(value, str) else str(value)


def rows_html(headings: Sequence[Any], rows: Iterable[Sequence[Any]], numeric: Sequence[bool]) -> str:
    def row_html(tag: str, cells: Iterable[str]) -> str:
        sides = ("right" if is_number else "left" for is_number in numeric)
        styled = (
            f'<{tag} style="text-align:{s};padding:2px 8px">{c}</{tag}>' for c, s in zip(cells, sides, strict=True)
        )
        return f"<tr>{''.join(styled)}</tr>"

    body = "".join(row_html("td", (prose_html(cell_text(cell)) for cell in row)) for row in rows)
    head = row_html("th", (prose_html(heading if isinstance(heading, str) else str(heading)) for heading in headings))
    opening = '<div style="overflow-x:auto"><table style="table-layout:auto;margin:4px 0;line-height:1.35">'
    return f"{opening}<thead>{head}</thead><tbody>{body}</tbody></table></div>"


class Table(pd.DataFrame):
    """A DataFrame whose headings carry their units. It displays four significant digits and keeps them all."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    @classmethod
    def of(cls, frame: Any) -> "Table":
        """From anything that makes a DataFrame; units in its `attrs` move to the headings."""
        units = getattr(frame, "attrs", {}).get("units", {})
        table = cls(pd.DataFrame(frame).rename(columns={name: labelled(name, unit) for name, unit in units.items()}))
        table.attrs = {}
        return table

    def _shown(self) -> tuple[pd.DataFrame, str]:
        frame = pd.DataFrame(self.head(SHOWN_ROWS))
        if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
            frame = frame.reset_index(allow_duplicates=True)
        return frame, Message("The first {shown} of {total} rows.", shown=SHOWN_ROWS, total=len(self)) if len(
            self
        ) > SHOWN_ROWS else ""

    def __repr__(self) -> str:
        frame, remark = self._shown()
        rows = [
            [worded(name) if isinstance(name, str) else str(name) for name in frame.columns],
            *([*map(cell_text, row)] for row in frame.itertuples(index=False)),
        ]
        widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
        return "\n".join([*("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows), remark]).rstrip()

    def _repr_html_(self) -> str:
        frame, remark = self._shown()
        numeric = [pd.api.types.is_numeric_dtype(dtype) for dtype in frame.dtypes]
        return rows_html(list(frame.columns), frame.itertuples(index=False), numeric) + remark
