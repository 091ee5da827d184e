"""An area written as round bars: '4Ø20', '2Ø25+1Ø18', or 'Ø12@150' for each metre."""

import operator
import re
from dataclasses import dataclass
from functools import reduce

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Constant, Expr, pi
from rcwidgets.core.messages import Message
from rcwidgets.core.number_reading import LONGEST_TEXT
from rcwidgets.core.numbers import plain_number, rounded

DIAMETER_SIGNS = "Øø⌀∅ΦφϕФфdDд"
LARGEST_DIAMETER = 100
_SIZE = r"[0-9]{1,4}(?:[.,][0-9]{1,2})?"
_GROUP = re.compile(
    rf"(?:(?P<count>[0-9]{{1,4}})\s*[-x×х*·]?\s*)?[{DIAMETER_SIGNS}]\s*(?P<diameter>{_SIZE})\s*(?:mm|мм)?"
    rf"(?:\s*(?:@|/|at|шаг|с шагом|s\s*=)\s*(?P<spacing>{_SIZE})\s*(?P<unit>mm|мм|cm|см)?)?",
)
_OPENING = re.compile(rf"\s*(?:[0-9][0-9.,]*\s*[-x×х*·]?\s*)?[{DIAMETER_SIGNS}]\s*[0-9]")


@dataclass(frozen=True)
class Group:
    count: int
    diameter: float
    spacing: float | None

    def __str__(self) -> str:
        bar = f"Ø{plain_number(self.diameter)}"
        if self.spacing is None:
            return f"{self.count}{bar}"
        return f"{self.count if self.count > 1 else ''}{bar}@{plain_number(self.spacing, 6)}"

    def area(self, width: Expr | None) -> Expr:
        area = self.count * pi * Constant(self.diameter, "mm") ** 2 / 4
        if self.spacing is None:
            return area
        return area / Constant(self.spacing, "mm") if width is None else area * (width / Constant(self.spacing, "mm"))


@dataclass(frozen=True)
class Bars:
    groups: tuple[Group, ...]

    def __str__(self) -> str:
        return "+".join(map(str, self.groups))

    @property
    def spaced(self) -> bool:
        return self.groups[0].spacing is not None

    @property
    def diameter(self) -> float:
        """Of mixed bars, the equivalent diameter of EN 1992-1-1:2004, (7.12), which keeps area over perimeter."""
        counts = [(group.count / (group.spacing or 1), group.diameter) for group in self.groups]
        return rounded(sum(n * d**2 for n, d in counts) / sum(n * d for n, d in counts), 6)

    def in_a_row(self, width: float) -> list[float]:
        """The diameter of each bar across this width, with the thickest outermost, as they are laid."""
        counts = [group.count * (round(width / group.spacing) if group.spacing else 1) for group in self.groups]
        sizes = [group.diameter for group, count in zip(self.groups, counts, strict=True) for _ in range(count)]
        sizes.sort(reverse=True)
        return sizes[::2] + sizes[1::2][::-1]

    def area(self, per_length: bool = False) -> Expr:
        """Spaced bars give their area in one metre, or with `per_length` their area over a length."""
        width = None if per_length else Constant(1000, "mm")
        return reduce(operator.add, (group.area(width) for group in self.groups))


def looks_like_bars(text: str) -> bool:
    return bool(_OPENING.match(text[:LONGEST_TEXT]))


def read_bars(text: str) -> Bars:
    groups = []
    for part in text.split("+") if len(text) <= LONGEST_TEXT else [""]:
        if not (match := _GROUP.fullmatch(part.strip())):
            raise InputError(
                Message("{text} is not understood. Write bars as 4Ø20, 4d20, 2Ø25+1Ø18 or Ø12@150.", text=quoted(text))
            )
        diameter = float(match["diameter"].replace(",", "."))
        scale = 10 if match["unit"] in ("cm", "см") else 1
        spacing = scale * float(match["spacing"].replace(",", ".")) if match["spacing"] else None
        if not 0 < diameter <= LARGEST_DIAMETER:
            raise InputError(
                Message(
                    "{text} has a diameter of {diameter:g} mm. The count comes first, as in 4Ø20.",
                    text=quoted(text),
                    diameter=diameter,
                )
            )
        if spacing is not None and spacing < 2 * diameter:
            raise InputError(
                Message(
                    "{text} leaves no room between the bars. Give the spacing in mm, as in Ø12@150.", text=quoted(text)
                )
            )
        groups.append(Group(int(match["count"] or 1), diameter, spacing))
    if len({group.spacing is None for group in groups}) > 1:
        raise InputError(
            Message("{text} adds counted bars to spaced bars. Write both in the same way.", text=quoted(text))
        )
    return Bars(tuple(groups))
