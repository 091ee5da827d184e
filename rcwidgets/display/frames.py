"""Pandas tables that show engineering numbers and symbols properly."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from rcwidgets.core.messages import as_key
from rcwidgets.display.notation import labelled
from rcwidgets.display.tables import SHOWN_ROWS, PlainTable


class Table(pd.DataFrame):
    """A DataFrame whose headings carry their units. It displays four significant digits and keeps them all."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    @classmethod
    def of(cls, frame: Any) -> "Table":
        """From anything that makes a DataFrame; units in its `attrs` move to the headings."""
        if isinstance(frame, Mapping):  # a study words its columns of warnings only when they are sliced
            frame = {name: cells[:] if hasattr(cells, "coded") else cells for name, cells in frame.items()}
        units = getattr(frame, "attrs", {}).get("units", {})
        table = cls(pd.DataFrame(frame).rename(columns={name: labelled(name, unit) for name, unit in units.items()}))
        table.columns = pd.Index(list(map(as_key, table.columns)), name=table.columns.name)
        table.attrs = {}
        return table

    def _head(self) -> PlainTable:
        frame = pd.DataFrame(self.head(SHOWN_ROWS))
        if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
            frame = frame.reset_index(allow_duplicates=True)
        frame.attrs = {}
        return PlainTable.of(frame)

    def __repr__(self) -> str:
        return "\n".join(self._head().lines(len(self)))

    def _repr_html_(self) -> str:
        return self._head().html(len(self))
