"""How much room words take. The widths are Arial's, which Helvetica and Liberation Sans share; no font is read."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from rcwidgets.core.language import cached_by_language
from rcwidgets.display.notation import Run, prose_runs
from rcwidgets.plotting.colours import INK
from rcwidgets.plotting.geometry import Box, Place

FONTS = "Arial,Helvetica,'Liberation Sans','DejaVu Sans',sans-serif"
TITLE_SIZE, FONT_SIZE, SMALL_SIZE, LEAST_SIZE = 14.0, 13.0, 12.5, 11.0  # in pixels
ASCENT, LINE, SUBSCRIPT, SUBSCRIPT_DROP = 0.9, 1.2, 0.75, 0.2  # in font sizes
BOLD = 1.08  # bold letters are this much wider

_LETTERS_BY_WIDTH = {  # in hundredths of the font size
    22: "'′ijl‘’ι",
    28: " \u00a0!,./:;I[\\]ft|·",
    35: '"()-`r{}²³“”¹⁴⁻г',
    42: "*°τεζξк",
    50: "^ςзтJcksvxyzγκλνχвсухчьэ",
    56: "#$0123456789?L_abdeghnopqu±–≤≥≈«»ΓδηθορυГаеёийнопря",
    60: "+<=>FTZ~×ø−µαβμЗКТбдлц",
    67: "ΞΣσφУъ&ABEKPSVXYΔΛπАБВДЕЛРХЧЬжм",
    73: "CDHNRUwΠψИЙНПСЭЯыФЦюΩ",
    79: "GOQØΘΦωОЪш",
    84: "MmΨМфщ",
    94: "%ЫЖШWЩ",
    102: "—…‰→Ю@",
}
_WIDTHS = {letter: width / 100 for width, letters in _LETTERS_BY_WIDTH.items() for letter in letters}
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def _letter_width(letter: str) -> float:
    if letter in _WIDTHS:
        return _WIDTHS[letter]
    if unicodedata.combining(letter):
        return 0
    plain = unicodedata.normalize("NFD", letter)[0]
    return _WIDTHS.get(plain, 1 if unicodedata.east_asian_width(letter) in "WF" else 0.7)


def printable(text: str) -> str:
    """Without the characters that XML forbids."""
    return _UNPRINTABLE.sub(" ", text)


@cached_by_language(4096)
def runs_of(line: str) -> list[Run]:
    return prose_runs(printable(line))


@lru_cache(4096)
def _line_width(line: str) -> float:
    return sum(sum(map(_letter_width, text)) * (SUBSCRIPT if low else 1) for text, low in runs_of(line))


@lru_cache(1024)
def _wrapped(line: str, room: float, split_words: bool) -> tuple[str, ...]:
    """`room` is in font sizes. A formula such as 'M = 12 kN' stays on one line where it can."""
    if _line_width(line) <= room:
        return (line,)
    pieces = []
    for phrase in re.split(r"(?<![=<>≤≥≈×/+−]) (?![=<>≤≥≈×/+−%])(?<!\d )|(?<=\d) (?=[^\W\d]{4})", line):
        for word in phrase.split(" ") if _line_width(phrase) > room else [phrase]:
            most = max(int(len(word) * room / _line_width(word)), 1) if split_words and word.strip() else len(word)
            pieces += [word[start : start + most] for start in range(0, len(word), most or 1)]
    lines = pieces[:1]
    for piece in pieces[1:]:
        if _line_width(joined := f"{lines[-1]} {piece}") <= room:
            lines[-1] = joined
        else:
            lines.append(piece)
    return tuple(lines)


@dataclass(frozen=True)
class Words:
    """Text in the reader's language. `lean` aligns its lines: 0 on the left, 0.5 in the middle, 1 on the right."""

    text: str
    size: float = FONT_SIZE
    bold: bool = False
    rotation: float = 0.0
    lean: float = 0.5

    @property
    def lines(self) -> list[str]:
        return self.text.split("\n") if self.text else []

    @property
    def level_extent(self) -> tuple[float, float]:
        """The width and the height before it is rotated."""
        lines = self.lines
        return max(map(_line_width, lines), default=0) * self._em, len(lines) * LINE * self.size

    @property
    def extent(self) -> tuple[float, float]:
        width, height = self.level_extent
        if not self.rotation:
            return width, height
        cos, sin = abs(math.cos(math.radians(self.rotation))), abs(math.sin(math.radians(self.rotation)))
        return width * cos + height * sin, width * sin + height * cos

    @property
    def _em(self) -> float:
        return self.size * (BOLD if self.bold else 1)

    def wrapped(self, room: float, split_words: bool = True) -> "Words":
        """In as many lines as it takes for none to be longer than `room`."""
        if self.level_extent[0] <= room:
            return self
        sizes = round(room / self._em, 1)
        return replace(self, text="\n".join(part for line in self.lines for part in _wrapped(line, sizes, split_words)))

    def fitted(self, room: float, most_lines: int = 3) -> "Words":
        """A little smaller if that is enough, or else wrapped. What goes beyond `most_lines` is cut short."""
        if (width := self.level_extent[0]) <= room:
            return self
        if (size := math.floor(2 * self.size * room / width) / 2) >= self.size - 1.5:
            return replace(self, size=size)
        words = replace(self, size=max(self.size - 1, min(self.size, LEAST_SIZE))).wrapped(room)
        if len(words.lines) > max(most_lines, len(self.lines)):
            return replace(words, text="\n".join(words.lines[:most_lines])[:-1] + "…")
        return words

    def box(self, place: Place, anchor: Place = (0.5, 0.5)) -> Box:
        """`anchor` is the point of the text that lies at `place`, in shares from its left and from its bottom."""
        width, height = self.extent
        return Box(place[0] - anchor[0] * width, place[1] - (1 - anchor[1]) * height, width, height)


@dataclass(frozen=True)
class Label:
    """Words in their place. A `halo` pales what lies behind them."""

    words: Words
    box: Box
    colour: str = INK
    halo: bool = False
