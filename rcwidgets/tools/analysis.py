"""A calculation on a table of measurements: the source's own, or the user's."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.model import Model, Source
from rcwidgets.display.result import Result
from rcwidgets.files.tables import Column, guided, read_table
from rcwidgets.files.tables import Source as TableSource
from rcwidgets.files.tables.sources import path_of
from rcwidgets.parts.roles import ROLES
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.setting import Setting

if TYPE_CHECKING:
    from pandas import DataFrame

GUIDES = ("sheet", "columns")  # the options that say where in a file the table is


class OneOf(NamedTuple):
    """The values that a text option can take for this table."""

    options: Sequence[str]
    chosen: str


class Sorted(NamedTuple):
    name: str
    kind: str
    group: str
    factor: str


class Sorting(NamedTuple):
    """A text option that gives each item of the table a kind, a group and a factor. `text` writes it."""

    headings: Sequence[str]
    kinds: Sequence[str]
    items: Sequence[Sorted]
    text: Callable[[Sequence[Sorted]], str]


Offer: TypeAlias = OneOf | Sorting
Reader: TypeAlias = Callable[[TableSource], "DataFrame"]
Method: TypeAlias = Callable[["DataFrame", Result], Findings]
Selection: TypeAlias = Callable[["DataFrame", Mapping[str, str]], "DataFrame"]
Offering: TypeAlias = Callable[["DataFrame", Mapping[str, str]], Mapping[str, Offer]]


def _as_text(value: object) -> str:
    if isinstance(value, Mapping):
        return "".join(f"{key}:{item};" for key, item in value.items())
    return str(value).strip()


class Analysis(Model):
    """Its options are declared like a calculator's inputs. `example` returns the table that it opens on."""

    known_roles = tuple(ROLES)

    def __init__(
        self, name: str, title: str, source: Source, columns: Sequence[Column], example: Callable[[], "DataFrame"]
    ) -> None:
        super().__init__(name, title, source)
        self.columns, self.example = columns, example
        self.texts: dict[str, tuple[str, str]] = {}
        self._read: Reader = lambda source: read_table(source, self.columns)
        self._select: Selection = lambda table, texts: table
        self.offers: Offering = lambda table, texts: {}
        self.all_columns = columns

    def text(self, name: str, meaning: str, example: str) -> None:
        """Declare an option that is free text, empty unless given. The `selection` receives it."""
        self.texts[name] = meaning, example

    def reader(self, read: Reader, also: Sequence[Column] = ()) -> None:
        """Use a function from a source to a table in place of `read_table`. It reads the columns `also` too."""
        self._read = read
        self.all_columns = [*self.columns, *also]

    def selection(self, select: Selection, offers: Offering) -> None:
        """Use a function from the table and the text options to the table that the method gets.

        `offers` tells a form what each text option can be.
        """
        self._select, self.offers = select, offers

    def method(self, method: Method) -> Method:
        """Decorates the function from the table and the options to Findings. It raises InputError for unusable data."""
        self._method = method
        return method

    def table(self, source: "TableSource | None" = None, options: Mapping[str, object] | None = None) -> "DataFrame":
        """Of the options, only `sheet` and `columns` matter here."""
        if source is None:
            from rcwidgets.display.frames import Table

            example = self.example()
            declared = {column.name for column in self.columns}
            source = Table.of(example[[name for name in example.columns if name in declared]])
        table = self._read(guided(source, *((options or {}).get(name) for name in GUIDES)))
        table.attrs["path"] = path_of(source)
        return table

    def split(self, options: Mapping[str, object]) -> tuple[dict[str, object], dict[str, str]]:
        """The options that are inputs, and every text option."""
        options = {name: value for name, value in options.items() if name not in GUIDES}
        for name in options:
            if name not in self.inputs and name not in self.texts and name not in self.steps:
                raise unknown(
                    Message("There is no input of {calculator} called {name}.", calculator=self.name),
                    name,
                    [*self.inputs, *self.texts, *GUIDES],
                )
        inputs = {name: value for name, value in options.items() if name not in self.texts}
        return inputs, {name: _as_text(options.get(name, "")) for name in self.texts}

    def chosen(self, options: Mapping[str, object], system: str = "si") -> tuple[Result, dict[str, str]]:
        inputs, texts = self.split(options)
        chosen = Result.of(self, inputs, system=system)
        if chosen.shape:
            raise InputError("Each option takes one value.")
        return chosen, texts

    def run(self, table: "DataFrame", options: Mapping[str, object], system: str = "si") -> Findings:
        chosen, texts = self.chosen(options, system)
        table = self._select(table, texts)
        findings = self._method(table, chosen)
        findings.notices += [("warning", text) for text in chosen.warnings]
        findings.notices += [("info", note) for note in table.attrs.get("notes", ())]
        return self.described(findings, table, chosen, texts)

    def on(self, source: "TableSource | None", options: Mapping[str, object]) -> Findings:
        """Read a file, pasted text or a DataFrame, and run on it."""
        return self.run(self.table(source, options), options)

    def described(self, findings: Findings, table: "DataFrame", chosen: Result, texts: Mapping[str, str]) -> Findings:
        """The findings, with what they were found from."""
        setting = Setting(self, chosen.given, system=chosen.system)
        findings.notices += setting.notices
        findings.about = setting.about
        if given := [Listed([name, text], between=" = ") for name, text in texts.items() if text]:
            findings.about.append(Message("Options: {options}.", options=Listed(given)))
        findings.read_from = table.attrs.get("path")
        if "name" in table.attrs:
            findings.about.append(Message("Table: {name}", name=table.attrs["name"]))
        return findings
