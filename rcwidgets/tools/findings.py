"""What a study or an analysis of data returns."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.messages import Message
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.plotting.picture import Picture


class Findings:
    """A picture, sentences and titled tables. `findings["k_d"]` is one of the named `values`.

    A notice is (tone, sentence), the tone being 'good', 'bad', 'warning' or 'info'.
    """

    def __init__(
        self,
        picture: Picture | None = None,
        notices: Sequence[tuple[str, str]] = (),
        tables: Mapping[str, Any] | None = None,
        values: Mapping[str, Any] | None = None,
    ) -> None:
        from rcwidgets.display.frames import Table

        self.picture, self.notices, self.values = picture, list(notices), dict(values or {})
        self.tables = {title: Table.of(table) for title, table in (tables or {}).items()}

    def __getitem__(self, name: str) -> Any:
        if name not in self.values:
            raise unknown(Message("There is no value called {name}."), name, self.values)
        return self.values[name]

    @property
    def table(self) -> Any:
        """The main table."""
        if not self.tables:
            raise InputError("These findings have no table.")
        return next(iter(self.tables.values()))

    def save(self, path: str | Path) -> None:
        """Write the main table as CSV or XLSX."""
        from rcwidgets.files.tables import write_table

        write_table(self.table, path)

    def html(self) -> str:
        return self.notices_html() + self.tables_html()

    def notices_html(self) -> str:
        return "".join(notice_html(*notice) for notice in self.notices)

    def tables_html(self) -> str:
        tables = self.tables.items()
        return "".join(f"<div><b>{prose_html(title)}</b>{table._repr_html_()}</div>" for title, table in tables)

    def __repr__(self) -> str:
        tables = [f"{title}\n{table!r}" for title, table in self.tables.items()]
        return "\n".join([*(text for _, text in self.notices), *tables])

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if self.picture:
            display(self.picture)
        if self.notices or self.tables:
            display({"text/html": self.html(), "text/plain": repr(self)}, raw=True)
