"""What a caller declares, what a source is, and the grid of raw cells that every format becomes."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message, Plural, as_message

if TYPE_CHECKING:
    import pandas as pd

# 100,000 rows of ten numbers take about 10 MB as CSV, and 40 MB as unpacked XLSX.
MAX_FILE_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 400_000_000
MAX_CELLS = 10_000_000
MAX_COLUMNS = 16_384
HEADER_WITHIN = 200  # rows that are not empty


class NamingError(InputError):
    """Naming the sheet or a column may mend it."""


@dataclass(frozen=True)
class Column:
    """A column to look for. `required=False`: it may be absent. `blank=True`: its cells may be empty.

    Both give `default`. `aliases` are other headings; `choices` maps each allowed word to its other spellings.
    Numbers are converted to `unit`, which is also the unit of the bounds. `hints` are headings that count only
    where no name or alias is found,
    as do those that it `answers_to`. `parse` reads text that is not a plain number, or is one of a few words.
    """

    name: str
    meaning: str = ""
    unit: str = ""
    _: KW_ONLY
    kind: Literal["number", "text"] = "number"
    aliases: Sequence[str] = field(default=(), hash=False)
    hints: Sequence[str] = field(default=(), hash=False)
    answers_to: Callable[[str], bool] | None = field(default=None, compare=False)
    required: bool = True
    default: float | str | None = None
    choices: Mapping[str, Sequence[str]] | None = field(default=None, hash=False)
    blank: bool = False
    above: float | None = None
    at_least: float | None = None
    at_most: float | None = None
    parse: Callable[[str], float | str] | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if self.kind not in ("number", "text"):
            raise ValueError(f"Column {self.name}: kind is 'number' or 'text', not {self.kind!r}.")
        if self.choices is not None:
            object.__setattr__(self, "kind", "text")


@dataclass(frozen=True)
class Upload:
    """A file from an upload button."""

    name: str
    content: bytes = field(repr=False)


@dataclass(frozen=True)
class Pasted:
    """Text copied from a spreadsheet, or typed."""

    text: str


@dataclass(frozen=True)
class Guided:
    """A source with what the user says about it: which sheet, and the heading or letter of each named column."""

    source: "Source"
    sheet: str = ""
    named: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Unusable:
    """A spreadsheet cell with no value to give: an error, or a formula that was never computed."""

    text: str
    cause: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Percent:
    """A spreadsheet number that is shown as a percentage."""

    ratio: float

    def __str__(self) -> str:
        return f"{self.ratio * 100:.15g}%"


@dataclass(frozen=True)
class Labelled:
    """A spreadsheet number whose format shows some text after it, as 25 tf·m. The text may be its unit."""

    value: float
    label: str

    def __float__(self) -> float:
        return float(self.value)

    def __str__(self) -> str:
        return f"{self.value:.15g} {self.label}"


class Row(NamedTuple):
    """A row's number as Excel shows it, and its cells: trimmed text ('' if empty), numbers or dates."""

    number: int
    cells: Sequence[object]


class Span(NamedTuple):
    """Merged cells: row numbers as Excel shows them, and positions from 0. Both ends are included."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty; they may differ in length. `separator` is '' unless the source was text.

    `sheets` names every sheet that has cells, and `named` is what the user said of the columns.
    """

    rows: Sequence[Row] = field(repr=False)
    name: str = Message("The table")
    notes: Sequence[str] = ()
    separator: str = ""
    merged: Sequence[Span] = ()
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    sheet: str = ""
    sheets: Sequence[str] = ()
    named: Mapping[str, str] = field(default_factory=dict)

    def error(self, row: int, cause: str, column: str = "", name: str | None = None) -> InputError:
        return InputError(self.placed(row, cause, column), name)

    def placed(self, row: int, cause: str, column: str = "") -> Message:
        said = Message("{table}, row {row}, column {column}: {cause}" if column else "{table}, row {row}: {cause}")
        return said.filled({"table": self.name, "row": row, "column": quoted(column), "cause": as_message(cause)})


@dataclass(frozen=True)
class Sheet:
    """One table of a file. `top` is enough to find the headings, and `load` reads the whole."""

    title: str
    top: Sequence[Row]
    load: Callable[[], Grid]
    hidden: bool = False
    active: bool = False


class Score(NamedTuple):
    """How well the top of a grid fits: headings matched, how many carry a unit, and whether none is missing."""

    matched: int = 0
    with_units: int = 0
    complete: bool = False


Source: TypeAlias = "str | Path | Upload | Pasted | Guided | Grid | pd.DataFrame"
Fit: TypeAlias = Callable[[Sequence[Row]], Score]


def cell_at(row: Row, position: int) -> object:
    return row.cells[position] if position < len(row.cells) else ""


def row_text(row: Row) -> str:
    return " ".join(filter(None, map(cell_text, row.cells)))


def letter(position: int) -> str:
    """A column's letter in Excel."""
    return (letter(position // 26 - 1) if position > 25 else "") + chr(ord("A") + position % 26)


def position_of(letters: str) -> int:
    return sum((ord(one) - ord("A") + 1) * 26**power for power, one in enumerate(reversed(letters))) - 1


def row_numbers(numbers: Sequence[int], most: int = 12) -> str:
    """'row 5' or 'rows 5, 6', cut short if there are many."""
    return Plural("row {numbers}", "rows {numbers}", len(numbers), numbers=_cut_short(list(map(str, numbers)), most))


def _cut_short(items: Sequence[str], most: int) -> Message:
    first = Listed(items[:most])
    return Message("{first} and {count} more", first=first, count=len(items) - most) if len(items) > most else first


def cell_text(cell: object) -> str:
    """A cell as text; a spreadsheet's 7.0 is '7'."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.strip() if isinstance(cell, str) else "" if cell is None else str(cell).removesuffix(" 00:00:00")


def listed(items: Iterable[object], most: int = 12) -> str:
    """Users' words for a message, cut short if there are many."""
    return _cut_short([quoted(item) for item in items], most)


def too_many_cells(name: str) -> InputError:
    return InputError(Message("{name} is too large: the limit is {limit:,} cells.", name=name, limit=MAX_CELLS))
