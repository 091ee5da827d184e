"""Where a chart's data go on the surface, and what stands round them: title, ticks, labels and colour bar."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from rcwidgets.core.arrays import Floats
from rcwidgets.core.numbers import format_number
from rcwidgets.display.notation import labelled
from rcwidgets.plotting.chart import Axis, Chart
from rcwidgets.plotting.lettering import FONT_SIZE, Words
from rcwidgets.plotting.limits import Span
from rcwidgets.plotting.surface import Box, Pen, Surface

# In screen pixels. LEFT and COLOUR_BAR grow for long numbers.
LEFT, RIGHT, TOP, BOTTOM, COLOUR_BAR = 66, 20, 25, 44, 78
TICK, TICK_ROOM, LABEL_GAP, LABEL_ROOM, BAR_GAP, BAR_WIDTH = 4, 7, 4, 20, 8, 11
TICK_SIZE, TITLE_SIZE, LEAST_SIZE = 9.0, 10.0, 7.0  # in points
GRID = Pen("#e6e6e6", 0.7)

Ticks = list[tuple[float, Words]]


@dataclass(frozen=True)
class Scale:
    """An axis as it is drawn: `factor` takes the data to `unit`, in which the `limits` are."""

    axis: Axis
    unit: str
    factor: float
    limits: Span

    def share(self, values: ArrayLike) -> Floats:
        """How far along the axis the values lie, from 0 to 1. They are in the drawn unit."""
        at, (low, high) = np.asarray(values, dtype=float), self.limits
        if self.axis.log:
            at, low, high = np.log10(np.maximum(at, 1e-300)), math.log10(low), math.log10(high)
        share = (at - low) / (high - low)
        return 1 - share if self.axis.flip else share

    def ticks(self, most: float, lean: float) -> Ticks:
        """Each tick's share of the axis, and its words."""
        if self.axis.ticks:
            marked = [(float(place), name) for place, name in enumerate(self.axis.ticks)]
        else:
            marked = _numbered(self.limits, self.axis.log, min(6, max(2, int(most))))
        shares = self.share([value for value, _ in marked])
        return [
            (share, Words(text, TICK_SIZE, lean=lean))
            for share, (_, text) in zip(shares, marked, strict=True)
            if -1e-9 <= share <= 1 + 1e-9
        ]


@lru_cache(256)
def _numbered(limits: Span, log: bool, most: int) -> list[tuple[float, str]]:
    """A log axis has whole decades over a wide range, and 1-2-5 over a narrow one."""
    low, high = sorted(np.log10(limits)) if log else (0, 0)
    if high - low < 0.7:
        values = MaxNLocator(most, steps=[1, 2, 2.5, 5, 10]).tick_values(*limits)
    else:
        powers = np.arange(math.floor(low), math.ceil(high) + 1, math.ceil((high - low) / 6))
        values = np.outer(10.0**powers, (1, 2, 5) if high - low < 2.5 else (1,)).ravel().tolist()
    return [(value, _tick_text(value)) for value in values]


def _tick_text(value: float) -> str:
    text = format_number(round(value, 15), 6)
    return (f"{value:.0e}".replace("e+0", "e") if re.fullmatch(r"\d0{6}", text) else text).replace("-", "−")


class Frame:
    """A chart in its `column` of the surface, above a legend of the given height."""

    def __init__(self, surface: Surface, chart: Chart, scales: list[Scale], column: Box, legend: float) -> None:
        self.surface, self.chart, self.column = surface, chart, column
        self.x, self.y, self.z = scales
        bottom = legend + (8 if chart.is_sketch else BOTTOM)
        height = column.height - bottom - (TOP if chart.title else 10)
        self._y_ticks = [] if chart.is_sketch else self.y.ticks(height / 30, lean=1)
        self._z_ticks = self.z.ticks(height / 30, lean=0) if chart.z else []
        left = self._left_margin()
        beside = BAR_GAP + BAR_WIDTH + TICK_ROOM + self._largest(self._z_ticks)[0] + LABEL_ROOM
        right = max(RIGHT + COLOUR_BAR, beside) if chart.z else RIGHT
        self.box = Box(column.left + left, bottom, max(column.width - left - right, 1), max(height, 1))
        if chart.is_sketch:
            self._draw_to_scale()

    def across(self, x: ArrayLike) -> Floats:
        """The places of data that are in the axis's own unit."""
        return self.box.left + self.box.width * self.x.share(np.multiply(x, self.x.factor))

    def up(self, y: ArrayLike) -> Floats:
        return self.box.bottom + self.box.height * self.y.share(np.multiply(y, self.y.factor))

    def dress(self) -> None:
        title = self._fitted(Words(self.chart.title, TITLE_SIZE, bold=True), self.column.width - 4)
        over = self.box if title.extent(self.surface.scale)[0] < self.box.width else self.column
        self.surface.write(title, (over.at(0.5, 1)[0], self.column.top - 5), (0.5, 1))
        if not self.chart.is_sketch:
            self._draw_axes()
        if self.chart.z:
            self._draw_colour_bar()

    def _left_margin(self) -> float:
        if self.chart.is_sketch:
            return 8
        needed = TICK_ROOM + self._largest(self._y_ticks)[0] + (LABEL_ROOM if self.chart.y.label else LABEL_GAP)
        return min(needed + 4, self.column.width / 2) if self.chart.y.ticks else max(LEFT, needed)

    def _largest(self, ticks: Ticks) -> Floats:
        return np.max([(0, 0), *(words.extent(self.surface.scale) for _, words in ticks)], axis=0)

    def _draw_to_scale(self) -> None:
        """Widen one pair of limits so that a millimetre is as long across as up."""
        sides = (self.x, self.box.width), (self.y, self.box.height)
        per_pixel = max((scale.limits[1] - scale.limits[0]) / length for scale, length in sides)
        ends = [(scale, sum(scale.limits) / 2, per_pixel * length / 2) for scale, length in sides]
        self.x, self.y = (replace(scale, limits=(middle - half, middle + half)) for scale, middle, half in ends)

    def _fitted(self, words: Words, room: float) -> Words:
        """Words that are too long are set smaller, not cut off."""
        while words.size > LEAST_SIZE and max(words.extent(self.surface.scale)) > room:
            words = replace(words, size=words.size - 0.5)
        return words

    def _label(self, scale: Scale, upright: bool) -> Words:
        room = self.box.height + 24 if upright else self.column.width - 8
        return self._fitted(Words(labelled(scale.axis.label, scale.unit), FONT_SIZE, rotation=90 * upright), room)

    def _rules(self, places: list[float], start: float, end: float, pen: Pen, upright: bool) -> None:
        at, along = np.repeat(places, 3), np.tile([start, end, np.nan], len(places))
        x, y = (at, along) if upright else (along, at)
        self.surface.line(x, y, pen)

    def _draw_axes(self) -> None:
        box, write = self.box, self.surface.write
        x_ticks = self.x.ticks(box.width / 52, lean=0.5)
        across = [box.at(share, 0)[0] for share, _ in x_ticks]
        up = [box.at(0, share)[1] for share, _ in self._y_ticks]
        if not self.chart.x.ticks:
            self._rules(across, box.bottom, box.top, GRID, upright=True)
        if not self.chart.y.ticks:
            self._rules(up, box.left, box.right, GRID, upright=False)
        self._rules(across, box.bottom, box.bottom - TICK, Pen(), upright=True)
        self._rules(up, box.left, box.left - TICK, Pen(), upright=False)
        self.surface.line([box.left, box.left, box.right], [box.top, box.bottom, box.bottom], Pen())
        for x, (_, words) in zip(across, x_ticks, strict=True):
            write(words, (x, box.bottom - TICK_ROOM), (0.5, 1), within=self.column)
        for y, (_, words) in zip(up, self._y_ticks, strict=True):
            write(words, (box.left - TICK_ROOM, y - 1), (1, 0.5), within=self.column)
        x, y = box.at(0.5, 0.5)
        below = box.bottom - TICK_ROOM - self._largest(x_ticks)[1] - LABEL_GAP
        beside = box.left - TICK_ROOM - self._largest(self._y_ticks)[0] - LABEL_GAP
        write(self._label(self.x, upright=False), (x, below), (0.5, 1), within=self.column)
        write(self._label(self.y, upright=True), (beside, y), (1, 0.5), within=self.column)

    def _draw_colour_bar(self) -> None:
        bar = Box(self.box.right + BAR_GAP, self.box.bottom, BAR_WIDTH, self.box.height)
        colours = next(mark.style["colours"] for mark in self.chart.marks if "z" in mark.style)
        shades = colormaps[colours](np.linspace(0, 1, 256)[:, None], bytes=True)
        self.surface.cells(np.array([bar.left, bar.right]), np.linspace(bar.bottom, bar.top, 257), shades, bar)
        self.surface.line(bar.outline[:, 0], bar.outline[:, 1], Pen())
        up = [bar.at(1, share)[1] for share, _ in self._z_ticks]
        self._rules(up, bar.right, bar.right + TICK, Pen(), upright=False)
        for y, (_, words) in zip(up, self._z_ticks, strict=True):
            self.surface.write(words, (bar.right + TICK_ROOM, y - 1), (0, 0.5))
        beside = bar.right + TICK_ROOM + self._largest(self._z_ticks)[0] + LABEL_GAP
        self.surface.write(self._label(self.z, upright=True), (beside, bar.at(1, 0.5)[1]), (0, 0.5))
