"""A document as a list of blocks. Its text is never markup, in any format."""

import re
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field

from rcwidgets.core.messages import Message, worded
from rcwidgets.display.notation import Run, prose_runs, symbol_runs

CONTENTS = Message("Contents")
# A4 in millimetres, with room on the left for binding.
PAGE_WIDTH, PAGE_HEIGHT, LEFT_MARGIN, RIGHT_MARGIN, END_MARGIN = 210, 297, 30, 15, 20
TEXT_WIDTH = PAGE_WIDTH - LEFT_MARGIN - RIGHT_MARGIN
MOST_ROOMY_COLUMNS = 5
MOST_UNBROKEN_ROWS = 16
LINE_LENGTHS = {False: 100, True: 114}  # characters across a table, and across a dense one
CELL_PADDING = 3
BOLD = 1.2  # how much wider a heading is set, with room for the broad letters of Cyrillic
_POWER_OF_TEN = re.compile(r"(?<![\w.,])(\d(?:[.,]\d+)?)e(-?\d+)\b")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Verbatim(str):
    """A user's own words: not even a symbol in them is given a subscript."""


class SymbolText(str):
    pass


def runs(text: str) -> list[Run]:
    clean = _UNPRINTABLE.sub(" ", text if isinstance(text, Verbatim | SymbolText) else worded(text))
    if isinstance(text, Verbatim):
        return [(clean, False)]
    if isinstance(text, SymbolText):
        return symbol_runs(clean)
    return prose_runs(_POWER_OF_TEN.sub(lambda number: f"{number[1]}×10{number[2].translate(_RAISED)}", clean))


def _length(text: str) -> int:
    """In small letters: a capital is about half as wide again."""
    return len(text) + sum(map(str.isupper, text)) // 2


def _longest_word(text: str) -> int:
    return max(map(_length, text.split(" ")))


def plain(text: str) -> str:
    return "".join(run for run, _ in runs(text))


@dataclass(frozen=True)
class Heading:
    """One with a `number` is listed in the contents."""

    text: str
    level: int = 2
    new_page: bool = False
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    """One that is `kept` stays on the page of what follows it."""

    text: str
    strong: bool = False
    kept: bool = False


@dataclass(frozen=True)
class Maths:
    """A caption, rows of LaTeX that may wrap between their stretches, and a conclusion: all kept on one page.

    With `run_in`, the one row goes on the caption's line. `strong` sets the conclusion in bold.
    """

    caption: str
    rows: Sequence[Sequence[str]]
    conclusion: str = ""
    strong: bool = False
    run_in: bool = False


@dataclass(frozen=True)
class Rows:
    """`strong` holds the places of the rows that are set in bold. `legend` goes under the table in small type."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    strong: Container[int] = ()
    legend: str = ""

    @property
    def is_dense(self) -> bool:
        """Whether it needs smaller type."""
        return len(self.headings) > MOST_ROOMY_COLUMNS

    @property
    def shares(self) -> list[float]:
        """Of the page's width, by column: room for its longest word, and the rest by the length of its texts."""
        columns = [[plain(cell) for cell in column] for column in zip(self.headings, *self.rows, strict=True)]
        least = [
            CELL_PADDING + max(BOLD * _longest_word(heading), *map(_longest_word, ("", *cells)))
            for heading, *cells in columns
        ]
        wishes = [
            max(CELL_PADDING + max(_length(cell) for cell in column[1:] or column) - word, 0)
            for column, word in zip(columns, least, strict=True)
        ]
        spare = max(LINE_LENGTHS[self.is_dense] - sum(least), 0)
        # Short texts get all the room that they ask for before long ones, which can wrap, get any more.
        widths: list[float] = list(least)
        for waiting, column in enumerate(sorted(range(len(least)), key=wishes.__getitem__)):
            given = min(wishes[column], spare / (len(least) - waiting))
            widths[column] += given
            spare -= given
        return [width / sum(widths) for width in widths]


@dataclass(frozen=True)
class Figure:
    """`png` makes the picture for programs that cannot show SVG."""

    svg: str
    png: Callable[[], bytes]
    description: str
    caption: str = ""


Block = Heading | Paragraph | Maths | Rows | Figure


@dataclass(frozen=True)
class TitlePage:
    """Each text of `above`, `signed` and `below` names a line that is left to be filled in."""

    above: Sequence[str]
    kind: str
    signed: Sequence[str]
    below: str


@dataclass
class Document:
    """One with a title page has its contents next."""

    title: str
    blocks: list[Block] = field(default_factory=list)
    title_page: TitlePage | None = None

    @property
    def heading(self) -> Heading:
        return Heading(Verbatim(self.title), 1)

    @property
    def body(self) -> list[Block]:
        return self.blocks if self.title_page else [self.heading, *self.blocks]

    @property
    def contents(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.number]

    @property
    def formulas(self) -> list[str]:
        rows = (row for block in self.blocks if isinstance(block, Maths) for row in block.rows)
        return list(dict.fromkeys(stretch for row in rows for stretch in row))
