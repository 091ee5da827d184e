"""The legend under a chart, in as many columns as fit."""

import math
from dataclasses import dataclass

from rcwidgets.core.messages import worded
from rcwidgets.plotting.chart import Chart, Mark
from rcwidgets.plotting.geometry import Box
from rcwidgets.plotting.lettering import SMALL_SIZE, Label, Words

SAMPLE, SAMPLE_HEIGHT, GAP, BETWEEN, LEADING = 25, 9, 5, 13, 2  # in pixels


@dataclass(frozen=True)
class Entry:
    mark: Mark
    sample: Box
    label: Label


class Legend:
    def __init__(self, chart: Chart, width: float) -> None:
        named = [
            (mark, Words(worded(mark.label), SMALL_SIZE, lean=0).fitted(width - SAMPLE - GAP - 8))
            for mark in chart.marks
            if mark.label
        ]
        self.stacks: list[list[tuple[Mark, Words]]] = []  # the entries that stand one under another
        self._widths: list[float] = []
        for count in range(len(named), 0, -1):
            each, more = divmod(len(named), count)
            starts = [place * each + min(place, more) for place in range(count + 1)]
            self.stacks = [named[starts[place] : starts[place + 1]] for place in range(count)]
            self._widths = [SAMPLE + GAP + max(w.extent[0] for _, w in stack) + BETWEEN for stack in self.stacks]
            if sum(self._widths) <= width:
                break
        self.height = math.ceil(max((sum(w.extent[1] + LEADING for _, w in s) for s in self.stacks), default=0))

    def entries(self, column: Box, top: float) -> list[Entry]:
        entries = []
        left = column.left + max(column.width + BETWEEN - sum(self._widths), 0) / 2
        for stack, width in zip(self.stacks, self._widths, strict=True):
            above = top
            for mark, words in stack:
                box = words.box((left + SAMPLE + GAP, above), (0, 1))
                sample = Box(left, box.at(0, 0.5)[1] - SAMPLE_HEIGHT / 2, SAMPLE, SAMPLE_HEIGHT)
                entries.append(Entry(mark, sample, Label(words, box)))
                above = box.bottom + LEADING
            left += width
        return entries
