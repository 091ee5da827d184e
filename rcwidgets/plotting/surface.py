"""What a picture is drawn on. Places are in screen pixels from the lower left corner.

Matplotlib draws the lines, shapes and letters. Its axes and legends are not used: they take 100 ms to lay out
whenever a slider changes the limits, which is all the time that a slider has.
"""

import io
import struct
import zlib
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Affine2D, Bbox
from matplotlib.typing import LineStyleType
from numpy.typing import ArrayLike, NDArray
from PIL import Image

from rcwidgets.core.arrays import Floats
from rcwidgets.plotting import lettering
from rcwidgets.plotting.chart import Dashes
from rcwidgets.plotting.lettering import Words

Place = tuple[float, float]


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def top(self) -> float:
        return self.bottom + self.height

    @property
    def outline(self) -> Floats:
        """The corners as rows, with the first one again at the end."""
        return np.array([self.at(0, 0), self.at(1, 0), self.at(1, 1), self.at(0, 1), self.at(0, 0)])

    def at(self, across: float, up: float) -> Place:
        """The place at these shares of the width and of the height."""
        return self.left + across * self.width, self.bottom + up * self.height


@dataclass(frozen=True)
class Pen:
    """Draws a line of this `weight`, or only markers if it has a `marker`. Sizes are in points."""

    colour: str = "black"
    weight: float = 0.8
    dashes: Dashes = "-"
    opacity: float | None = None
    marker: str = ""
    size: float = 5.5
    hollow: bool = False


@lru_cache(256)
def _line(pen: Pen) -> Line2D:
    """Making a line takes longer than drawing it, so each pen keeps one."""
    line = Line2D([], [], color=pen.colour, alpha=pen.opacity, linewidth=pen.weight)
    line.set_linestyle("" if pen.marker else cast(LineStyleType, pen.dashes))
    if pen.marker:
        line.set(marker=pen.marker, markersize=pen.size, markeredgewidth=pen.weight)
        line.set_markerfacecolor("none" if pen.hollow else pen.colour)
    return line


@lru_cache(8)
def _figure(scale: float) -> Figure:
    """Shapes ask a figure for the resolution."""
    return Figure(dpi=100 * scale)


class Surface:
    """`scale` is the number of image pixels to a screen pixel."""

    def __init__(self, width: int, height: int, scale: float) -> None:
        self.whole = Box(0, 0, width, height)
        self.scale = scale
        self._renderer = RendererAgg(int(width * scale), int(height * scale), 100 * scale)
        self._to_image = Affine2D().scale(scale)
        self._pixels = np.asarray(self._renderer.buffer_rgba())
        self._pixels.fill(255)

    def draw(self, artist: Artist, within: Box | None = None) -> None:
        artist.set_figure(_figure(self.scale))
        self._draw(artist, within)

    def line(self, x: ArrayLike, y: ArrayLike, pen: Pen, within: Box | None = None) -> None:
        line = _line(pen)
        line.set_data(x, y)
        self._draw(line, within)

    def cells(self, x: Floats, y: Floats, colours: NDArray[np.uint8], within: Box) -> None:
        """A grid with these edges, which may rise or fall, and RGBA for each row and column."""
        columns, left = self._cell_of_each_pixel(x, within.left, within.right)
        rows, bottom = self._cell_of_each_pixel(y, within.bottom, within.top)
        if rows.size and columns.size:
            pixels = colours.take(rows, axis=0).take(columns, axis=1)
            self._renderer.draw_image(self._renderer.new_gc(), left, bottom, pixels)

    def _cell_of_each_pixel(self, edges: Floats, low: float, high: float) -> tuple[NDArray[np.intp], int]:
        """Also gives the first of those pixels."""
        first, last = (round(self.scale * end) for end in np.clip([edges.min(), edges.max()], low, high))
        sign = 1 if edges[-1] > edges[0] else -1
        return np.searchsorted(sign * edges[1:-1], sign * (np.arange(first, last) + 0.5) / self.scale), first

    def _draw(self, artist: Artist, within: Box | None) -> None:
        box = within or self.whole
        artist.set_transform(self._to_image)
        artist.set_clip_box(Bbox(self.scale * np.array([[box.left, box.bottom], [box.right, box.top]])))
        artist.draw(self._renderer)

    def write(
        self,
        words: Words,
        place: Place,
        anchor: Place = (0.5, 0.5),
        colour: str = "black",
        *,
        within: Box | None = None,
        halo: bool = False,
    ) -> None:
        """`anchor` is the point of the text that lies at `place`, in shares of its width and height.

        Text that would cross the edge of `within`, or of the picture, is moved in. A `halo` pales what lies behind it.
        """
        if not words.text:
            return
        box = within or self.whole
        width, height = words.extent(self.scale)
        left = max(box.left + 1, min(place[0] - anchor[0] * width, box.right - width - 1))
        bottom = max(box.bottom, min(place[1] - anchor[1] * height, box.top - height))
        x, y = round(left * self.scale), round(bottom * self.scale)
        if halo and words.rotation % 90 == 0:  # round slanted text it would hide too much
            rows = slice(max(y - 1, 0), y + round(height * self.scale) + 1)
            behind = self._pixels[::-1][rows, max(x - 1, 0) : x + round(width * self.scale) + 1]
            behind[:] = 255 - (255 - behind) // 4
        letters = lettering.image(words, colour, self.scale)
        self._renderer.draw_image(self._renderer.new_gc(), x - lettering.MARGIN, y - lettering.MARGIN, letters)

    def png(self, compact: bool) -> bytes:
        image = Image.fromarray(self._pixels)
        if not compact:
            return _quick_png(image)
        file = io.BytesIO()
        few_colours = image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        few_colours.save(file, "png", compress_level=9)
        return file.getvalue()


def _quick_png(image: Image.Image) -> bytes:
    """Pillow tries every filter on each row. With none, a chart takes a third of the time and is no larger."""
    rows = np.frombuffer(image.tobytes("raw", "RGB"), np.uint8).reshape(image.height, -1)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", *image.size, 8, 2, 0, 0, 0),  # 8 bits each of red, green and blue
        b"IDAT" + zlib.compress(np.pad(rows, ((0, 0), (1, 0))).data, 1),  # a zero before a row means no filter
        b"IEND",
    )
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
