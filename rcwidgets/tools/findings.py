"""What a study or an analysis of data returns."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.messages import Message, as_key, worded
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.display.tables import PlainTable, is_frame
from rcwidgets.files.safe import check_output, write_atomically
from rcwidgets.files.tables.writing import TABLE_SUFFIXES, report_bytes
from rcwidgets.plotting.picture import Picture

Notice: TypeAlias = tuple[str, str]  # a tone ('good', 'bad', 'warning' or 'info') and a sentence
_MARKED = {"bad": Message("Problem: {text}"), "warning": Message("Warning: {text}")}


class Findings:
    """A picture, sentences and titled tables. `findings["k_d"]` is one of the named `values`.

    A table is a DataFrame, a dict of columns or a list of rows as dicts. pandas is loaded only for `tables`.
    `about` is what a saved file says first: the calculation, its source and its inputs.
    """

    def __init__(
        self,
        picture: Picture | None = None,
        notices: Sequence[Notice] = (),
        tables: Mapping[str, Any] | None = None,
        values: Mapping[str, Any] | None = None,
        about: Sequence[str] = (),
    ) -> None:
        self.picture = picture
        self.notices = list(notices)
        self.values = dict(values or {})
        self.about = list(about)
        self.read_from: str | Path | None = None  # the user's file, which saving must not replace
        self._tables = {as_key(title): _frame(t) if is_frame(t) else t for title, t in (tables or {}).items()}

    def __getitem__(self, name: str) -> Any:
        if name not in self.values:
            raise unknown(Message("There is no value called {name}."), name, self.values)
        return self.values[name]

    @property
    def has_tables(self) -> bool:
        return bool(self._tables)

    @property
    def tables(self) -> dict[str, Any]:
        """As DataFrames, by their titles."""
        self._tables |= {title: _frame(table) for title, table in self._tables.items() if not is_frame(table)}
        return self._tables

    @tables.setter
    def tables(self, tables: Mapping[str, Any]) -> None:
        self._tables = {}
        self.add_tables(tables)

    def add_tables(self, tables: Mapping[str, Any]) -> None:
        self._tables |= {as_key(title): table for title, table in tables.items()}

    @property
    def table(self) -> Any:
        """The main table."""
        self._need_a_table()
        return next(iter(self.tables.values()))

    def records(self) -> dict[str, list[dict[str, object]]]:
        """Each table as rows of plain values, for JSON."""
        return {title: PlainTable.of(table).records() for title, table in self._tables.items()}

    def _need_a_table(self) -> None:
        if not self._tables:
            raise InputError("These findings have no table.")

    def file(self, suffix: str) -> bytes:
        """All that is shown but the picture, as the content of a '.csv' or '.xlsx' file."""
        self._need_a_table()
        said = [
            _MARKED[tone].filled({"text": worded(text)}) if tone in _MARKED else text for tone, text in self.notices
        ]
        return report_bytes(self._tables, list(dict.fromkeys([*self.about, *said])), suffix)

    def save(self, path: str | Path) -> None:
        """Write that file."""
        check_output(path, TABLE_SUFFIXES, reading=[self.read_from])
        write_atomically(path, self.file(Path(path).suffix))

    def html(self) -> str:
        return self.notices_html() + self.tables_html()

    def notices_html(self) -> str:
        return "".join(notice_html(*notice) for notice in self.notices)

    def tables_html(self) -> str:
        shown = {
            t: table._repr_html_() if is_frame(table) else PlainTable.of(table).html()
            for t, table in self._tables.items()
        }
        return "".join(f"<div><b>{prose_html(title)}</b>{table}</div>" for title, table in shown.items())

    def __repr__(self) -> str:
        lines = [worded(text) for _, text in self.notices]
        for title, table in self._tables.items():
            lines += [worded(title), *([repr(table)] if is_frame(table) else PlainTable.of(table).lines())]
        return "\n".join(lines)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if self.picture:
            display(self.picture)
        if self.notices or self._tables:
            display({"text/html": self.html(), "text/plain": repr(self)}, raw=True)


def _frame(table: Any) -> Any:
    from rcwidgets.display.frames import Table

    return Table.of(table)
