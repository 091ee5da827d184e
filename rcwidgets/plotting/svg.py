"""A laid-out picture as SVG."""

import html
from itertools import groupby

import numpy as np

from rcwidgets.plotting import paths
from rcwidgets.plotting.colours import GRID, INK, PAPER, SHADES
from rcwidgets.plotting.frame import TICK, Frame
from rcwidgets.plotting.geometry import Box
from rcwidgets.plotting.labels import notes_of
from rcwidgets.plotting.layout import Layout
from rcwidgets.plotting.lettering import FONT_SIZE, FONTS, printable
from rcwidgets.plotting.paths import fine
from rcwidgets.plotting.readings import chart_data, mark_data
from rcwidgets.plotting.svg_elements import Brush
from rcwidgets.plotting.svg_marks import draw_mark, draw_sample, shaded


def svg_of(layout: Layout, description: str, themed: bool) -> str:
    """A `themed` picture is for a screen: it follows the page's colour scheme, and carries what is read out."""
    brush, width, height = Brush(themed), fine(layout.width), fine(layout.height)
    fits = "max-width:none" if layout.scrolls else "max-width:100%;height:auto"
    style = f' style="display:block;margin:auto;{fits}"' if themed else ""
    with np.errstate(over="ignore", invalid="ignore"):
        charts = "".join(_chart(brush, frame) for frame in layout.frames)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{layout.width:.0f}" height="{layout.height:.0f}"'
        f' viewBox="0 0 {width} {height}" role="img" aria-label="{html.escape(printable(description))}"{style}>'
        f'<g font-family="{FONTS}" font-size="{fine(FONT_SIZE)}" text-anchor="middle" fill="none"'
        f' stroke-linejoin="round">{brush.path(f"M0 0H{width}V{height}H0z", PAPER)}{charts}</g></svg>'
    )


def _chart(brush: Brush, frame: Frame) -> str:
    chart = frame.chart
    # A map keeps its colours on a dark page, and so must what is drawn on it.
    has_map = any(mark.kind == "field" for mark in chart.marks)
    on_map = Brush(brush.themed and not has_map)
    grid, axes = ("", "") if chart.is_sketch else _axes(brush, frame)
    covered = has_map or any("tips" in mark.style for mark in chart.marks)  # a map or bars would hide the axes
    parts = [grid, "" if covered else axes]
    for whole, marks in groupby(chart.marks, lambda mark: mark.kind == "points"):  # a point on the edge is not cut
        drawn = "".join(draw_mark(on_map, frame, m, mark_data(frame, m) if brush.themed else "") for m in marks)
        margin = 4 if chart.is_sketch else 1
        parts.append(drawn if whole or not drawn else _clipped(drawn, frame.box.shrunk(-margin, -margin)))
    entries = frame.legend.entries(frame.column, frame.legend_top)
    parts += [
        axes if covered else "",
        _colour_bar(brush, frame) if chart.z else "",
        *(draw_sample(brush, entry.mark, entry.sample) for entry in entries),
        brush.labels([*frame.dressing(), *(entry.label for entry in entries)]),
        (brush if chart.is_sketch else on_map).labels([note.label for note in notes_of(frame)]),
    ]
    return f"<g{chart_data(frame) if brush.themed else ''}>{''.join(parts)}</g>"


def _clipped(marks: str, box: Box) -> str:
    """An inner <svg> cuts off what runs out of the box."""
    x, y, width, height = (fine(side) for side in (box.left, box.top, box.width, box.height))
    return f'<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">{marks}</svg>'


def _axes(brush: Brush, frame: Frame) -> tuple[str, str]:
    """The grid, and the axes with their ticks."""
    box, chart = frame.box, frame.chart
    across = [box.at(tick.share, 0)[0] for tick, _ in frame.x_ticks]
    down = [box.at(0, tick.share)[1] for tick, _ in frame.y_ticks]
    grid = paths.segments(
        *((x, box.top, x, box.bottom) for x in across if not chart.x.ticks),
        *((box.left, y, box.right, y) for y in down if not chart.y.ticks),
    )
    lines = paths.segments(
        (box.left, box.top, box.left, box.bottom),
        (box.left, box.bottom, box.right, box.bottom),
        *((x, box.bottom, x, box.bottom + TICK) for x in across),
        *((box.left, y, box.left - TICK, y) for y in down),
    )
    return brush.path(grid, stroke=GRID), brush.path(lines, stroke=INK)


def _colour_bar(brush: Brush, frame: Frame) -> str:
    bar = frame.colour_bar
    colours = next(mark.style["colours"] for mark in frame.chart.marks if "z" in mark.style)
    edges = np.array([bar.left, bar.right]), np.linspace(bar.bottom, bar.top, SHADES + 1)
    down = [bar.at(1, tick.share)[1] for tick, _ in frame.z_ticks]
    lines = paths.rectangle(bar) + paths.segments(*((bar.right, y, bar.right + TICK, y) for y in down))
    return shaded(paths.cells(*edges, np.arange(SHADES)[:, None]), colours) + brush.path(lines, stroke=INK)
