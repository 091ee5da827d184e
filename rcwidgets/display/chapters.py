"""What a calculator puts into its report: chapters of sentences, pictures, tables and worked steps, as plain data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from rcwidgets.core.composing import Part
from rcwidgets.core.messages import Message
from rcwidgets.display.result import Result

Named = str | Part | Iterable[str | Part]  # names with spaces between, or parts, each for all that it holds


class Drawn(Protocol):
    """A picture. Its description is its caption."""

    description: str

    def svg(self, system: str = "si", width: float | None = None) -> str: ...

    def png(self, system: str = "si", scale: float = 1.25) -> bytes: ...


@dataclass(frozen=True)
class Table:
    """A cell is a text or a number. With `total`, the last row is the sum, and is set in bold."""

    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | float]]
    total: bool = False


@dataclass(frozen=True)
class Data:
    """A table of the inputs that played a part: those named, or else all that no earlier table has."""

    result: Result
    names: Named = ()
    caption: str = Message("Inputs")


@dataclass(frozen=True)
class Steps:
    """These steps and checks worked out, after whatever they need that the report has not shown yet."""

    result: Result
    names: Named


@dataclass(frozen=True)
class Alike:
    """Places that are worked in the same way, {title: its steps}: the worst one in full, and all in a table.

    `columns` are the table's steps, by their names in the part. Of `drawings`, by title, that of the worked place is
    shown. Without `in_full` there is only the table. The worst place is one that fails, or else the one with the
    `largest` value in those columns, or with the highest utilisation.
    """

    result: Result
    caption: str
    places: Mapping[str, Named]
    columns: str = ""
    drawings: Mapping[str, Drawn] = field(default_factory=dict)
    in_full: bool = True
    largest: str = ""


@dataclass(frozen=True)
class Checks:
    """A table with the worst place for each kind of check. The summary then lists this chapter as a member."""

    result: Result


class Chapter:
    """A numbered section. A text in it is a paragraph, and a chapter in it a subsection. An empty one is left out."""

    def __init__(self, title: str, *content: "str | Drawn | Table | Data | Steps | Alike | Checks | Chapter") -> None:
        self.title, self.content = title, content
