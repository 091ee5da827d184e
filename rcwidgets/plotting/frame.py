"""Where a chart's data go in the picture, and the room for what stands round them: title, ticks and colour bar."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.arrays import Floats
from rcwidgets.core.messages import worded
from rcwidgets.plotting.chart import Chart, Handle, Mark
from rcwidgets.plotting.geometry import POINT, Box, Place
from rcwidgets.plotting.legend import Legend
from rcwidgets.plotting.lettering import FONT_SIZE, LEAST_SIZE, SMALL_SIZE, TITLE_SIZE, Label, Words
from rcwidgets.plotting.scales import Scale, Tick

TICK, TICK_ROOM, GAP, EDGE, BAR_GAP, BAR_WIDTH = 4, 6, 3, 6, 8, 11  # in pixels
NUMBER_ROOM = 28  # kept for the numbers beside an axis, so that the plot stands still while they change
CROWDED_SIZE = 10.0  # of the words in a sketch that has less than half of its width
Ticks = list[tuple[Tick, Words]]


def side_of(where: str) -> tuple[int, int]:
    """1 for right and for above, −1 for left and for below."""
    return ("right" in where) - ("left" in where), ("above" in where) - ("below" in where)


def beside(words: Words, place: Place, side: tuple[int, int], gap: float = 4) -> Box:
    right, up = side
    return words.box((place[0] + (gap + 1) * right, place[1] - gap * up), ((1 - right) / 2, (1 - up) / 2))


def _largest(ticks: Ticks, way: int) -> float:
    return max((words.extent[way] for _, words in ticks), default=0)


class Frame:
    """A chart of this width and about this height. It says what margins it needs, and is then given its place.

    `squeeze` is its width over the width that its author drew it for.
    """

    def __init__(self, chart: Chart, scales: list[Scale], width: float, height: float, squeeze: float = 1) -> None:
        self.chart, self.squeeze = chart, squeeze
        self.x, self.y, self.z = scales
        self.column = self.box = Box(0, 0, width, height)
        self.legend = Legend(chart, width)
        self.title = Words(worded(chart.title), TITLE_SIZE, bold=True).fitted(width - EDGE)
        self.above = self.title.extent[1] + (9 if chart.title else 10)
        self._intervals = (height - self.above - 45) / 30
        self.x_ticks: Ticks = []
        self.y_ticks = [] if chart.is_sketch else self._upright_ticks(self.y, lean=1)
        self.z_ticks = self._upright_ticks(self.z, lean=0) if chart.z else []
        self.x_label = Words(self.x.label).fitted(width - EDGE)
        upright = max(height - self.above - self.legend.height - self.x_label.extent[1] - EDGE, 170)
        self.y_label, self.z_label = (Words(scale.label, rotation=90).fitted(upright) for scale in (self.y, self.z))
        self._left, self._right, self.below = float(EDGE), float(EDGE), float(EDGE)
        if chart.z:
            self._right = BAR_GAP + BAR_WIDTH + TICK_ROOM + _largest(self.z_ticks, 0) + self.z_label.extent[0] + 3 * GAP
        if not chart.is_sketch:
            self._left = TICK_ROOM + max(_largest(self.y_ticks, 0), NUMBER_ROOM) + self.y_label.extent[0] + 3 * GAP
            self._right = max(self._right, 16)
            self.x_ticks = self._level_ticks(width - self._left - self._right)
            self.below = self._numbers_below + self.x_label.extent[1] + GAP + 2
        self.below += self.legend.height

    @property
    def least_plot_height(self) -> float:
        """What the words along the upright axes need."""
        names = (len(self.y_ticks) + 0.2) * _largest(self.y_ticks, 1) if self.chart.y.ticks else 0
        return max(names, max(self.y_label.extent[1], self.z_label.extent[1]) - self._numbers_below - EDGE)

    @property
    def _numbers_below(self) -> float:
        return TICK_ROOM + _largest(self.x_ticks, 1) + GAP

    @property
    def is_even(self) -> bool:
        """Whether a unit is as long across as up. A circle among lengths asks for that, or it would not be round."""
        chart = self.chart
        if chart.is_sketch:
            return True
        if chart.x.log or chart.y.log or chart.x.ticks or chart.y.ticks or self.x.unit != self.y.unit:
            return False
        return chart.to_scale or any(mark.style.get("round") for mark in chart.marks)

    @property
    def sketch_height(self) -> float:
        """The height at which a sketch fills its width."""
        (left, right), (bottom, top) = self.x.limits, self.y.limits
        return (self.column.width - self._left - self._right) * abs((top - bottom) / (right - left))

    def place(self, column: Box, above: float, below: float) -> None:
        """Charts in a row are given the same room `above` and `below`, so that their axes are level."""
        self.column, self.legend_top = column, column.bottom - below + self.below - self.legend.height - 2
        width, height = column.width - self._left - self._right, column.height - above - below
        self.box = Box(column.left + self._left, column.top + above, max(width, 1), max(height, 1))
        if self.chart.is_sketch:
            self._fit_sketch()
        elif self.is_even:
            self._even_the_scales()

    def hold(self, before: "Frame") -> None:
        """Keep the scales of an earlier frame, as long as the handles stay in sight on them."""
        same = before.column == self.column and (before.x.unit, before.y.unit) == (self.x.unit, self.y.unit)
        if same and all(before.grip(handle) for handle in self.chart.handles if self.grip(handle)):
            self.box, self.x, self.y = before.box, before.x, before.y
            self.x_ticks, self.y_ticks = before.x_ticks, before.y_ticks

    def across(self, x: ArrayLike) -> Floats:
        """The places of data that are in the axis's own unit."""
        return self.box.left + self.box.width * self.x.share(np.multiply(x, self.x.factor))

    def down(self, y: ArrayLike) -> Floats:
        return self.box.bottom - self.box.height * self.y.share(np.multiply(y, self.y.factor))

    def at(self, x: float, y: float) -> Place:
        return float(self.across(x)), float(self.down(y))

    def grip(self, handle: Handle) -> Place | None:
        """None while it is out of sight. A coordinate that sets no input is kept within the plot."""
        box, (x, y) = self.box.shrunk(-4, -4), self.at(handle.x, handle.y)
        x = x if handle.across else float(np.fmin(np.fmax(x, self.box.left), self.box.right))
        y = y if handle.up else float(np.fmax(np.fmin(y, self.box.bottom), self.box.top))
        return (x, y) if box.holds(x, y) else None

    @property
    def colour_bar(self) -> Box:
        return Box(self.box.right + BAR_GAP, self.box.top, BAR_WIDTH, self.box.height)

    def words_of(self, mark: Mark) -> Words:
        """The words of a text or of a rule. In a chart that is squeezed they are a little smaller."""
        size = mark.style["size"] * POINT if "size" in mark.style else FONT_SIZE
        least = CROWDED_SIZE if self.chart.is_sketch and self.squeeze < 0.5 else LEAST_SIZE
        size = round(max(size * min(self.squeeze**0.5, 1), min(size, least)), 1)
        lean = (1 - side_of(mark.style.get("where", "right"))[0]) / 2
        words = Words(worded(mark.style["text"]), size, rotation=mark.style.get("rotation", 0), lean=lean)
        return words if words.rotation else words.wrapped(self.box.width - EDGE)

    def dressing(self) -> list[Label]:
        """The title, the numbers at the ticks and the names of the axes."""
        box, bar = self.box, self.colour_bar
        middle, level = box.at(0.5, 0.5)
        over = box if self.title.extent[0] < box.width else self.column
        placed = [(self.title, (over.at(0.5, 1)[0], self.column.top + 3), (0.5, 1.0))]
        if not self.chart.is_sketch:
            for tick, words in self.x_ticks:
                placed.append((words, (box.at(tick.share, 0)[0], box.bottom + TICK_ROOM), (0.5, 1)))
            placed += [(w, (box.left - TICK_ROOM, box.at(0, tick.share)[1]), (1, 0.5)) for tick, w in self.y_ticks]
            placed += [
                (self.x_label, (middle, box.bottom + self._numbers_below), (0.5, 1)),
                (self.y_label, (box.left - TICK_ROOM - _largest(self.y_ticks, 0) - GAP, level), (1, 0.5)),
            ]
        if self.chart.z:
            placed += [(w, (bar.right + TICK_ROOM, bar.at(0, tick.share)[1]), (0, 0.5)) for tick, w in self.z_ticks]
            placed.append((self.z_label, (bar.right + TICK_ROOM + _largest(self.z_ticks, 0) + GAP, level), (0, 0.5)))
        whole, title = self.column.shrunk(1), self.title.extent[1] + 3
        under = Box(
            whole.left,
            whole.top + title,
            whole.width,
            min(box.bottom + self._numbers_below, whole.bottom) - whole.top - title,
        )
        return [
            Label(words, words.box(at, anchor).moved_into(under if words.rotation else whole))
            for words, at, anchor in placed
            if words.text
        ]

    def _upright_ticks(self, scale: Scale, lean: float) -> Ticks:
        ticks = [(tick, Words(tick.text, SMALL_SIZE, lean=lean)) for tick in scale.ticks(self._intervals)]
        return [(tick, words.fitted(0.44 * self.column.width)) for tick, words in ticks] if scale.axis.ticks else ticks

    def _level_ticks(self, width: float) -> Ticks:
        """Numbers are thinned out until they are apart. Names are wrapped, or else set upright."""

        def apart(ticks: Ticks, gap: float) -> bool:
            return all(
                abs(b.share - a.share) * width >= (first.extent[0] + second.extent[0]) / 2 + gap
                for (a, first), (b, second) in pairwise(ticks)
            )

        if not self.x.axis.ticks:
            for most in range(max(min(int(width / 46), 6), 2), 1, -1):
                ticks = [(tick, Words(tick.text, SMALL_SIZE)) for tick in self.x.ticks(most)]
                if apart(ticks, 8):
                    return ticks
            return ticks[:: max(len(ticks) - 1, 1)]
        named = self.x.ticks(0)
        room = width / (len(named) + 0.2)
        for size in (SMALL_SIZE, LEAST_SIZE):
            ticks = [(tick, Words(tick.text, size).wrapped(room - 3, split_words=False)) for tick in named]
            if apart(ticks, 3) and _largest(ticks, 1) < 5 * size:
                return ticks
        upright = [(tick, Words(tick.text.replace("\n", " "), LEAST_SIZE, rotation=90, lean=1)) for tick in named]
        every = int(np.ceil(1.2 * LEAST_SIZE / room))
        return [(tick, words.fitted(110, max(int(room / 14), 1))) for tick, words in upright[::every]]

    def _even_the_scales(self) -> None:
        """Make the plot narrower or lower, so that a unit is as long across as up."""
        box = self.box
        across, up = (abs(scale.limits[1] - scale.limits[0]) for scale in (self.x, self.y))
        pixels = min(box.width / across, box.height / up)
        width, height = max(pixels * across, min(130, box.width)), max(pixels * up, min(90, box.height))
        self.x, self.y = _spanning(self.x, width / pixels), _spanning(self.y, height / pixels)
        self.box = Box(box.left + (box.width - width) / 2, box.bottom - height, width, height)
        self._intervals = height / 30
        self.x_ticks, self.y_ticks = self._level_ticks(width), self._upright_ticks(self.y, lean=1)

    def _fit_sketch(self) -> None:
        """The largest scale, the same across and up, at which the drawing and its words are in the box."""
        texts = [mark for mark in self.chart.marks if mark.kind == "text" and mark.style.get("fit", True)]
        texts = [mark for mark in texts if np.isfinite(mark.x + mark.y).all()]
        reach = [beside(self.words_of(mark), (0, 0), side_of(mark.style["where"])) for mark in texts]
        ways = (
            (self.x, self.box.width, [(m.x[0], b.left, b.right) for m, b in zip(texts, reach, strict=True)]),
            (self.y, self.box.height, [(m.y[0], -b.bottom, -b.top) for m, b in zip(texts, reach, strict=True)]),
        )
        extents = []  # for each way, rows of a place and of how many pixels it needs before and after it
        for scale, _, rows in ways:
            low, high = sorted(scale.limits)
            near = [(at * scale.factor, *rest) for at, *rest in rows if low <= at * scale.factor <= high]
            extents.append(np.array([(low, 0, 0), (high, 0, 0), *near]).T)
        largest = min(length / (at[1] - at[0]) for (_, length, _), (at, _, _) in zip(ways, extents, strict=True))
        pixels = largest
        for (_, length, _), (at, before, after) in zip(ways, extents, strict=True):
            apart, spare = at[:, None] - at, length - (after[:, None] - before)
            pixels = min(pixels, (spare[apart > 1e-100] / apart[apart > 1e-100]).min())
        pixels = max(pixels, 0.7 * largest)
        scales = []
        for (scale, length, _), (at, before, after) in zip(ways, extents, strict=True):
            middle = ((at + before / pixels).min() + (at + after / pixels).max()) / 2
            slack = max(length / pixels - (at[1] - at[0]), 0) / 2
            middle = float(np.clip(middle, at[:2].mean() - slack, at[:2].mean() + slack))
            scales.append(_spanning(scale, length / pixels, middle))
        self.x, self.y = scales


def _spanning(scale: Scale, span: float, middle: float | None = None) -> Scale:
    middle = sum(scale.limits) / 2 if middle is None else middle
    return replace(scale, limits=(middle - span / 2, middle + span / 2))
