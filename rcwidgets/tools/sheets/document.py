"""A document as a list of blocks. Its text is never markup, in any format."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rcwidgets.core.messages import worded
from rcwidgets.display.notation import Run, prose_runs, symbol_runs

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Verbatim(str):
    """A user's own words: not even a symbol in them is given a subscript."""


class SymbolText(str):
    pass


def runs(text: str) -> list[Run]:
    clean = _UNPRINTABLE.sub(" ", text if isinstance(text, Verbatim | SymbolText) else worded(text))
    if isinstance(text, Verbatim):
        return [(clean, False)]
    return symbol_runs(clean) if isinstance(text, SymbolText) else prose_runs(clean)


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    strong: bool = False


@dataclass(frozen=True)
class Maths:
    """A captioned line of LaTeX, which may wrap between its stretches."""

    caption: str
    stretches: Sequence[str]


@dataclass(frozen=True)
class Rows:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Figure:
    """`png` makes the picture for programs that cannot show SVG."""

    svg: str
    png: Callable[[], bytes]
    description: str


Block = Heading | Paragraph | Maths | Rows | Figure


@dataclass
class Document:
    title: str
    blocks: list[Block] = field(default_factory=list)

    @property
    def heading(self) -> Heading:
        return Heading(Verbatim(self.title), 1)

    @property
    def formulas(self) -> list[str]:
        return list(dict.fromkeys(s for block in self.blocks if isinstance(block, Maths) for s in block.stretches))
