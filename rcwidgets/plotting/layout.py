"""A picture is laid out here once, for a width. The SVG and Matplotlib's figure both follow this layout."""

import math
from dataclasses import dataclass, replace

from rcwidgets.core import units
from rcwidgets.display.unit_systems import in_system
from rcwidgets.plotting.chart import Axis, Chart, Drawable
from rcwidgets.plotting.frame import Frame
from rcwidgets.plotting.geometry import Box
from rcwidgets.plotting.limits import Span, steady_limits
from rcwidgets.plotting.scales import Scale

PHONE = 360  # the width that a still picture is laid out for a second time, in pixels
NARROWEST, STRIP_HEIGHT, STACKED_HEIGHT, BETWEEN_ROWS = 200, 230, 280, 8
SQUEEZE = 0.68  # charts that would get less of their width go one under another

Memory = dict[tuple[int, int, Axis, str], Span]  # the limits of each axis


@dataclass(frozen=True)
class Layout:
    width: float
    height: float
    frames: list[Frame]
    limits: Memory
    scrolls: bool = False  # it is wider than the width that was asked for


def lay_out(
    picture: Drawable, system: str, width: float | None = None, stacked: bool = True, before: Memory | None = None
) -> Layout:
    """Limits stay as they were `before` while the data fit. Charts that are not `stacked` stay in one row."""
    charts = picture.charts
    width = min(max(width or picture.width, NARROWEST), picture.width)
    whole = {chart.row: sum(other.width for other in charts if other.row == chart.row) for chart in charts}
    drawn_for = [picture.width * chart.width / whole[chart.row] for chart in charts]
    scales, limits = _scales(charts, system, before or {})
    rows = _rows(charts, drawn_for, width)
    narrow = width < SQUEEZE * picture.width or len(rows) > len(whole)
    height = min(picture.height, STACKED_HEIGHT if stacked else STRIP_HEIGHT) if narrow else picture.height
    heights = [min(chart.row_height or height, height if narrow else math.inf) for chart in charts]
    stacked = stacked or not narrow
    # In a strip the next chart peeps in, to show that there is more.
    shown = width if stacked or len(rows) < 2 else 0.9 * width
    widths = {n: shown * drawn_for[n] / sum(drawn_for[other] for other in row) for row in rows for n in row}
    frames = [Frame(c, scales[n], widths[n], heights[n], widths[n] / drawn_for[n]) for n, c in enumerate(charts)]
    if not stacked and len(rows) > 1:
        return Layout(sum(widths.values()), _place(frames, 0, height, 110), frames, limits, scrolls=True)
    top = 0.0
    for row in rows:
        in_row = [frames[number] for number in row]
        tall = float(heights[row[0]])
        if narrow and all(frame.chart.is_sketch and not frame.chart.z for frame in in_row):
            tall = min(tall, max(frame.sketch_height + frame.above + frame.below + 50 for frame in in_row))
        least = min(175 if narrow and stacked else 120, tall - 80)
        top += _place(in_row, top, tall, least) + BETWEEN_ROWS
    return Layout(width, max(top - BETWEEN_ROWS, 1), frames, limits)


def _rows(charts: list[Chart], drawn_for: list[float], width: float) -> list[list[int]]:
    """The numbers of the charts in each row."""
    rows: list[list[int]] = []
    free = 0.0
    for number, (chart, own) in enumerate(zip(charts, drawn_for, strict=True)):
        least = max(SQUEEZE * own, min(own, 0 if chart.is_sketch else NARROWEST))
        if least > free + 1e-6 or chart.row != charts[number - 1].row:
            rows.append([])
            free = width
        rows[-1].append(number)
        free -= least
    return rows


def _place(frames: list[Frame], top: float, height: float, least_plot: float) -> float:
    """Put the frames side by side, and give the height of their row."""
    with_axes = [frame for frame in frames if not frame.chart.is_sketch]
    shared = max((frame.above for frame in with_axes), default=0), max((frame.below for frame in with_axes), default=0)
    margins = [(frame.above, frame.below) if frame.chart.is_sketch else shared for frame in frames]
    needed = (sum(room) + max(least_plot, frame.least_plot_height) for frame, room in zip(frames, margins, strict=True))
    height, left = round(max(height, *needed)), 0.0
    for frame, room in zip(frames, margins, strict=True):
        frame.place(Box(left, top, frame.column.width, height), *room)
        left = frame.column.right
    return height


def _scales(charts: list[Chart], system: str, before: Memory) -> tuple[list[list[Scale]], Memory]:
    """The scales of x, y and z in each chart."""
    scales: list[list[Scale]] = [[] for _ in charts]
    limits: Memory = {}
    for number, chart in enumerate(charts):
        fitted = [mark for mark in chart.marks if mark.style.get("fit", True)]
        data = [m.x for m in fitted], [m.y for m in fitted], [m.style["z"] for m in fitted if "z" in m.style]
        filled = not chart.is_sketch and any(mark.kind == "field" for mark in chart.marks)
        for side, axis in enumerate((chart.x, chart.y, chart.z or Axis())):
            unit = axis.unit if axis.keep_unit else in_system(axis.unit, system)
            factor = units.conversion(axis.unit, unit)
            key = number, side, replace(axis, limits=(None, None), ticks=()), unit
            parts = [part * factor for part in data[side]]
            limits[key] = steady_limits(axis, parts, factor, before.get(key), filled and side < 2)
            scales[number].append(Scale(axis, unit, factor, limits[key]))
    return scales, limits
