"""Pictures to PNG. A canvas remembers the limits of its last picture, so that they stay steady while a slider moves."""

from dataclasses import replace

import numpy as np

from rcwidgets.core import units
from rcwidgets.display.unit_systems import in_system
from rcwidgets.plotting.chart import Axis, Chart, Drawable, chart_widths
from rcwidgets.plotting.frame import Frame, Scale
from rcwidgets.plotting.legend import Legend
from rcwidgets.plotting.limits import Span, steady_limits
from rcwidgets.plotting.marks import draw_mark
from rcwidgets.plotting.surface import Box, Surface


class Canvas:
    def __init__(self, scale: float = 1.25) -> None:
        self._scale = scale
        self._limits: dict[tuple[int, int, Axis, str], Span] = {}

    def png(self, picture: Drawable, system: str = "si", compact: bool = False) -> bytes:
        """`compact` takes longer and gives a smaller file, for saving."""
        surface, charts = Surface(picture.width, picture.height, self._scale), picture.charts
        widths = chart_widths(picture)
        columns = [Box(sum(widths[:number]), 0, width, picture.height) for number, width in enumerate(widths)]
        legends = [Legend(surface, chart, column) for chart, column in zip(charts, columns, strict=True)]
        # Charts with axes share a base line.
        base = max((each.height for each, chart in zip(legends, charts, strict=True) if not chart.is_sketch), default=0)
        frames = []
        for chart, column, legend, scales in zip(charts, columns, legends, self._fit(charts, system), strict=True):
            room = legend.height if chart.is_sketch else base
            frames.append(Frame(surface, chart, scales, column, room))
            frames[-1].dress()
            legend.draw(room)
        with np.errstate(over="ignore", invalid="ignore"):
            for frame in frames:
                for mark in sorted(frame.chart.marks, key=lambda mark: mark.kind == "text"):
                    draw_mark(frame, mark)
        return surface.png(compact)

    def forget_limits(self) -> None:
        """Let the next picture choose its limits afresh."""
        self._limits = {}

    def _fit(self, charts: list[Chart], system: str) -> list[list[Scale]]:
        """The scales of x, y and z in each chart."""
        before, self._limits = self._limits, {}
        scales: list[list[Scale]] = [[] for _ in charts]
        for number, chart in enumerate(charts):
            fitted = [mark for mark in chart.marks if mark.style.get("fit", True)]
            data = [m.x for m in fitted], [m.y for m in fitted], [m.style["z"] for m in fitted if "z" in m.style]
            filled = not chart.is_sketch and any(mark.kind == "field" for mark in chart.marks)
            for side, axis in enumerate((chart.x, chart.y, chart.z or Axis())):
                unit = axis.unit if axis.keep_unit else in_system(axis.unit, system)
                factor = units.conversion(axis.unit, unit)
                key = number, side, replace(axis, limits=(None, None), ticks=()), unit
                parts = [part * factor for part in data[side]]
                self._limits[key] = steady_limits(axis, parts, factor, before.get(key), filled and side < 2)
                scales[number].append(Scale(axis, unit, factor, self._limits[key]))
        return scales
