"""A table that the user gave, and the lists with which they name its sheet and say which column is which."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, worded
from rcwidgets.display.notation import prose_html
from rcwidgets.files.tables import Column, Guided, NamingError, Source, guided
from rcwidgets.files.tables.survey import Survey, survey
from rcwidgets.ui.input_fields import field, grid
from rcwidgets.ui.view import View

TABLE_FILES = ".csv,.tsv,.txt,.s2k,.xlsx,.xlsm,.xls,.ods"


class TablePicker:
    """`picked` is called when the user has picked something."""

    def __init__(self, columns: Sequence[Column], picked: Callable[[], None] = lambda: None) -> None:
        self._columns, self._picked = columns, picked
        self._source: Source | None = None
        self._taken = 0
        self._sheet = ""
        self._named: dict[str, str] = {}
        self._survey: Survey | None = None
        self._opened = False
        self._opened_for: InputError | None = None

    @property
    def inputs(self) -> object:
        """For an outcome to compare. Each table that is taken counts as new."""
        return self._taken, self._sheet, self._named

    @property
    def source(self) -> "Source | None":
        """The table with what was picked; None until one is taken."""
        return None if self._source is None else guided(self._source, self._sheet, self._named)

    def take(self, source: "Source | None", keep_picks: bool = False) -> None:
        if isinstance(source, Guided):
            self._sheet, self._named = source.sheet, dict(source.named)
            source = source.source
        elif not keep_picks:
            self._sheet, self._named = "", {}
        self._source, self._survey = source, None
        self._taken += 1

    def render(self, view: View, error: BaseException | None) -> str:
        """It opens by itself for an error that the lists can mend. Only an open one looks through the file."""
        if self._source is None:
            return ""
        if isinstance(error, NamingError) and error is not self._opened_for:
            self._opened, self._opened_for = True, error
        expanded = "true" if self._opened else "false"
        toggle = view.bar(view.button("columns", Message("Sheet and columns"), self._toggle, aria_expanded=expanded))
        return view.part("picker", toggle + (self._lists(view.within("picker")) if self._opened else ""))

    def _toggle(self) -> None:
        self._opened = not self._opened

    @property
    def surveyed(self) -> Survey:
        """The sheets and the columns that the table offers."""
        if self._survey is None:
            self._survey = Survey((), {})
            with suppress(InputError):  # the form itself reports it
                if self._source is not None:
                    self._survey = survey(guided(self._source, self._sheet), self._columns)
        return self._survey

    def _lists(self, view: View) -> str:
        fields = []
        if len(self.surveyed.sheets) > 1:
            titles = {"": Message("the one that fits"), **{title: title for title in self.surveyed.sheets}}
            listed = view.select("sheet", Message("Sheet"), _with(titles, self._sheet), self._sheet, self._pick_sheet)
            fields.append(field(view, "sheet", f"<b>{prose_html(Message('Sheet'))}</b>", listed))
        offered = {f"column {letter}": f"{letter}: {text[:40]}" for letter, text in self.surveyed.headings.items()}
        for column in self._columns:
            options = {"": Message("automatic"), **offered, **({} if column.required else {"-": Message("none")})}
            name, chosen = f"column {column.name}", self._named.get(column.name, "")
            label = f"{column.name} {worded(column.meaning)}".strip()
            listed = view.select(name, label, _with(options, chosen), chosen, partial(self._pick_column, column.name))
            fields.append(
                field(
                    view,
                    name.replace(" ", "-"),
                    f"<b>{prose_html(column.name)}</b> {prose_html(column.meaning)}",
                    listed,
                )
            )
        return grid(fields)

    def _pick_sheet(self, title: str) -> None:
        self._sheet, self._named, self._survey = title, {}, None
        self._picked()

    def _pick_column(self, name: str, place: str) -> None:
        self._named = {other: given for other, given in (self._named | {name: place}).items() if given}
        self._picked()


def _with(options: dict[str, str], chosen: str) -> dict[str, str]:
    """In Python a column may have been named by its heading."""
    return options if chosen in options else options | {chosen: chosen}
