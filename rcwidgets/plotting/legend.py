"""The legend under a chart, in as many columns as fit."""

import numpy as np

from rcwidgets.plotting.chart import Chart
from rcwidgets.plotting.lettering import Words
from rcwidgets.plotting.marks import draw_sample
from rcwidgets.plotting.surface import Box, Surface

ROW, SAMPLE, SAMPLE_HEIGHT, GAP, BETWEEN = 17, 25, 9, 5, 13  # in screen pixels
SIZE = 9.0


class Legend:
    def __init__(self, surface: Surface, chart: Chart, column: Box) -> None:
        self._surface, self._column = surface, column
        self._marks = [mark for mark in chart.marks if mark.label]
        self._words = [Words(mark.label, SIZE, lean=0) for mark in self._marks]
        widths = np.array([SAMPLE + GAP + words.extent(surface.scale)[0] + BETWEEN for words in self._words])
        self._heights = np.array([ROW * (mark.label.count("\n") + 1) for mark in self._marks])
        self._stacks: list[tuple[list[int], float]] = []  # the entries that stand one under another, and their width
        for count in range(len(widths), 0, -1):
            self._stacks = [(list(part), widths[part].max()) for part in np.array_split(range(len(widths)), count)]
            if sum(width for _, width in self._stacks) <= column.width:
                break
        self.height = max((float(self._heights[entries].sum()) for entries, _ in self._stacks), default=0.0)

    def draw(self, top: float) -> None:
        spare = self._column.width + BETWEEN - sum(width for _, width in self._stacks)
        left = self._column.left + max(spare, 0) / 2
        for entries, width in self._stacks:
            bottom = top + 3
            for entry in entries:
                bottom -= self._heights[entry]
                middle = bottom + self._heights[entry] / 2
                sample = Box(left, middle - SAMPLE_HEIGHT / 2, SAMPLE, SAMPLE_HEIGHT)
                draw_sample(self._surface, self._marks[entry], sample)
                self._surface.write(self._words[entry], (sample.right + GAP, middle), (0, 0.5))
            left += width
