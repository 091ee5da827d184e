"""Text with subscripts, as small images that are kept: most words of a picture are the same in the next frame."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from rcwidgets.display.notation import prose_runs

FONT_SIZE = 9.5
POINT = 100 / 72  # in screen pixels
# In font sizes.
ASCENT, DESCENT, LINE, SUBSCRIPT, SUBSCRIPT_DROP = 0.76, 0.24, 1.2, 0.72, 0.17
MARGIN = 6  # image pixels round the text, for accents and subscripts


@dataclass(frozen=True)
class Words:
    """`size` is in points. `lean` aligns several lines: 0 on the left, 0.5 in the middle, 1 on the right."""

    text: str
    size: float = FONT_SIZE
    bold: bool = False
    rotation: float = 0.0
    lean: float = 0.5

    def extent(self, scale: float) -> tuple[float, float]:
        """The width and the height in screen pixels, once rotated."""
        return _set(self, scale).extent


@dataclass(frozen=True)
class _Setting:
    extent: tuple[float, float]
    runs: list[tuple[str, float, float, float]]  # text, size, and where its base line starts, from the lower left


@cache
def _font_file(bold: bool) -> str:
    return findfont(FontProperties(weight="bold" if bold else "normal"))


@lru_cache(64)
def _font(size: float, bold: bool) -> FontProperties:
    return FontProperties(fname=_font_file(bold), size=size)


@lru_cache(4096)
def _advance(text: str, size: float, bold: bool, scale: float) -> float:
    """How far the pen moves. The renderer measures only ink, so the text is put between two bars."""
    measure = RendererAgg(1, 1, 100 * scale).get_text_width_height_descent
    width = measure(f"|{text}|", _font(size, bold), ismath=False)[0] / scale
    return width - _advance("", size, bold, scale) if text else width


@lru_cache(2048)
def _set(words: Words, scale: float) -> _Setting:
    em = words.size * POINT
    lines = [
        [
            (word, words.size * (SUBSCRIPT if low else 1), SUBSCRIPT_DROP * em * low)
            for run, low in prose_runs(line)
            for word in (re.findall(r"\S+ *|\s+", run) if words.rotation == 0 else [run])
        ]
        for line in words.text.split("\n")
    ]
    advances = [[_advance(run, size, words.bold, scale) for run, size, _ in line] for line in lines]
    width, height = max(map(sum, advances)), em * (ASCENT + DESCENT + LINE * (len(lines) - 1))
    turn = Affine2D().rotate_deg(words.rotation)
    corners = turn.transform([(0, 0), (width, 0), (width, height), (0, height)])
    runs = []
    for number, (line, steps) in enumerate(zip(lines, advances, strict=True)):
        pen, base = words.lean * (width - sum(steps)), height - em * (ASCENT + LINE * number)
        for (run, size, drop), step in zip(line, steps, strict=True):
            x, y = turn.transform((pen, base - drop)) - corners.min(axis=0)
            runs.append((run, size, x, y))
            pen += step
    across, up = np.ptp(corners, axis=0)
    return _Setting((float(across), float(up)), runs)


@lru_cache(1024)
def _word(text: str, size: float, bold: bool, colour: str, scale: float) -> tuple[NDArray[np.uint8], int]:
    """Its image, and the row of its base line. When a number in a sentence changes, only that word is drawn again."""
    em = size * POINT * scale
    base = MARGIN + math.ceil(DESCENT * em)
    width, height = math.ceil(_advance(text, size, bold, scale) * scale) + 2 * MARGIN, base + math.ceil(em) + MARGIN
    renderer = RendererAgg(width, height, 100 * scale)
    renderer.draw_text(_pen(renderer, colour), MARGIN, height - base, text, _font(size, bold), 0)
    return _pixels(renderer), base


def _pen(renderer: RendererAgg, colour: str) -> GraphicsContextBase:
    pen = renderer.new_gc()
    pen.set_foreground(to_rgba(colour))
    return pen


def _pixels(renderer: RendererAgg) -> NDArray[np.uint8]:
    return np.asarray(renderer.buffer_rgba())[::-1].copy()


@lru_cache(256)
def image(words: Words, colour: str, scale: float) -> NDArray[np.uint8]:
    """RGBA with the bottom row first, and MARGIN pixels larger than the text on each side."""
    setting = _set(words, scale)
    width, height = (math.ceil(side * scale) + 2 * MARGIN for side in setting.extent)
    renderer = RendererAgg(width, height, 100 * scale)
    pen = _pen(renderer, colour)
    for run, size, x, y in setting.runs:
        # A base line on a whole pixel keeps the letters sharp.
        across, up = MARGIN + round(x * scale), MARGIN + round(y * scale)
        if words.rotation:
            renderer.draw_text(pen, across, height - up, run, _font(size, words.bold), words.rotation)
        else:
            word, base = _word(run, size, words.bold, colour, scale)
            renderer.draw_image(pen, across - MARGIN, up - base, word)
    return _pixels(renderer)
