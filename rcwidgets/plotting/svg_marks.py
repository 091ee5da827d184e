"""How each kind of mark is drawn in SVG, in its chart and in the legend."""

from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from rcwidgets.core.arrays import Floats
from rcwidgets.plotting import paths
from rcwidgets.plotting.chart import Mark
from rcwidgets.plotting.colours import INK, SHADES, on_paper, shades
from rcwidgets.plotting.frame import Frame
from rcwidgets.plotting.geometry import POINT, Box
from rcwidgets.plotting.paths import fine
from rcwidgets.plotting.svg_elements import Brush

MOST_CELLS = 200  # along each side of a map
# In line widths, as Matplotlib has them.
_DASHES: dict[str, tuple[float, ...]] = {"--": (3.7, 1.6), "-.": (6.4, 1.6, 1, 1.6), ":": (1, 1.65)}
_DASHES |= {"dashed": _DASHES["--"], "dashdot": _DASHES["-."], "dotted": _DASHES[":"]}


def draw_mark(brush: Brush, frame: Frame, mark: Mark, more: str = "") -> str:
    """All but its words. `more` has attributes for the mark's path."""
    x, y, box = frame.across(mark.x), frame.down(mark.y), frame.box
    if mark.kind == "text" or (mark.kind not in ("hline", "vline") and not x.size * y.size):
        return ""
    if mark.kind == "hline":
        return _line(brush, mark, np.array([box.left, box.right]), np.repeat(y[0], 2))
    if mark.kind == "vline":
        return _line(brush, mark, np.repeat(x[0], 2), np.array([box.top, box.bottom]))
    if mark.kind == "line":
        return _line(brush, mark, x, y, more)
    if mark.kind == "points":
        seen = box.holds(x, y)
        return _points(brush, mark, x[seen], y[seen], more)
    if mark.kind == "arrow":
        return _arrow(brush, mark, complex(x[0], y[0]), complex(x[1], y[1]))
    if mark.kind == "field":
        rows, columns = (evenly(len(at), MOST_CELLS) for at in (mark.y, mark.x))
        edges = frame.across(cell_edges(mark.x[columns])), frame.down(cell_edges(mark.y[rows]))
        cells = paths.cells(*edges, _shade(frame, mark)[np.ix_(rows, columns)])
        return f"<g{more}>{shaded(cells, mark.style['colours'])}</g>"
    if "z" in mark.style:
        return _surface(mark, paths.outlines(x, y), _shade(frame, mark).tolist())
    shape = paths.circles(x, y) if mark.style.get("round") else "".join(paths.outlines(x, y))
    return _polygons(brush, mark, shape, more) + _hatch(brush, mark, x, y, box)


def draw_sample(brush: Brush, mark: Mark, box: Box) -> str:
    """What stands for the mark in a legend."""
    middle, level = box.at(0.5, 0.5)
    if mark.kind == "polygon":
        x, y = np.transpose([box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1)])
        return _polygons(brush, mark, paths.rectangle(box)) + _hatch(brush, mark, x, y, box)
    if mark.kind == "points":
        return _points(brush, mark, np.array([middle]), np.array([level]))
    return _line(brush, mark, np.array([box.left, box.right]), np.array([level, level]))


def shaded(cells: dict[int, str], colours: str) -> str:
    # A thin edge of the same colour closes the seams between cells.
    colour, brush = shades(colours), Brush(themed=False)
    return "".join(brush.path(shape, colour[shade], colour[shade], 0.8) for shade, shape in cells.items())


def evenly(count: int, most: int) -> NDArray[np.int64]:
    """The places of at most so many among `count`, with the first and the last."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.int64)


def cell_edges(centres: Floats) -> Floats:
    return np.r_[centres[0], (centres[1:] + centres[:-1]) / 2, centres[-1]]


def _opacity(mark: Mark, name: str = "opacity") -> str:
    return "" if mark.style.get("opacity") is None else f' {name}="{mark.style["opacity"]:.3g}"'


def _line(brush: Brush, mark: Mark, x: Floats, y: Floats, more: str = "") -> str:
    dashes, weight = mark.style["dashes"], mark.weight * POINT
    if pattern := _DASHES.get(dashes, ()) if isinstance(dashes, str) else dashes[1]:
        more += f' stroke-dasharray="{" ".join(str(fine(weight * length)) for length in pattern)}"'
    return brush.path(paths.curve(x, y), "none", on_paper(mark.style["colour"]), weight, _opacity(mark) + more)


def _points(brush: Brush, mark: Mark, x: Floats, y: Floats, more: str = "") -> str:
    colour = on_paper(mark.style["colour"])
    if mark.style["marker"] == "o" and not mark.style.get("hollow"):  # the shortest way to write a cloud of dots
        width, more = (mark.marker_size + mark.weight) * POINT, f' stroke-linecap="round"{more}'
        return brush.path(paths.dots(x, y, width / 2), "none", colour, width, _opacity(mark) + more)
    shape = paths.markers(x, y, mark.style["marker"], mark.marker_size * POINT / 2)
    fill = "none" if mark.style.get("hollow") else colour
    return brush.path(shape, fill, colour, mark.weight * POINT, _opacity(mark) + more)


def _arrow(brush: Brush, mark: Mark, start: complex, end: complex) -> str:
    if not 0 < (length := abs(end - start)) < paths.FAR:
        return ""
    colour, heads = on_paper(mark.style["colour"]), mark.style["heads"]
    pointed = heads.startswith("<"), heads.endswith(">")
    head = min((0.4 * mark.head_size + 1.5 * mark.weight) * POINT, length / max(sum(pointed), 1))
    ends, tips = [start, end], ""
    for place, back in enumerate((head * (end - start) / length, head * (start - end) / length)):
        if pointed[place]:
            corners = ends[place] + back * np.array([0, 1 + 0.42j, 1 - 0.42j])
            tips += paths.outlines(corners.real, corners.imag)[0]
            ends[place] += 0.9 * back
    shaft = paths.curve(np.real(ends), np.imag(ends))
    return brush.path(shaft, "none", colour, mark.weight * POINT) + brush.path(tips, colour)


def _polygons(brush: Brush, mark: Mark, shape: str, more: str = "") -> str:
    fill, edge = on_paper(mark.style["colour"]), on_paper(mark.style.get("edge", "ink"))
    return brush.path(shape, fill, edge, mark.weight * POINT, _opacity(mark, "fill-opacity") + more)


def _hatch(brush: Brush, mark: Mark, x: Floats, y: Floats, within: Box) -> str:
    if not (hatch := mark.style.get("hatch")):
        return ""
    edge = on_paper(mark.style.get("edge", "ink"))
    colour = INK if edge == "none" else edge
    lines, dots, pitch = paths.hatching(x, y, hatch, within)
    dotted = f' stroke-linecap="round" stroke-dasharray="1 {fine(pitch)}"'
    return brush.path(lines, "none", colour, 0.9) + brush.path(dots, "none", colour, 1.8, dotted)


def _surface(mark: Mark, outlines: list[str], shade: list[int]) -> str:
    colours, brush = shades(mark.style["colours"]), Brush(themed=False)
    alike = groupby(zip(shade, outlines, strict=True), key=lambda facet: facet[0])
    facets = (brush.path("".join(shape for _, shape in run), colours[number]) for number, run in alike if number >= 0)
    return f'<g stroke="{INK}" stroke-width="{fine(mark.weight * POINT)}">{"".join(facets)}</g>'


def _shade(frame: Frame, mark: Mark) -> NDArray[np.int64]:
    """The step of the colour map for each z, and −1 where it is not known."""
    known = np.isfinite(mark.style["z"])
    shares = frame.z.share(np.where(known, mark.style["z"], 0) * frame.z.factor)
    return np.where(known, np.clip(shares * SHADES, 0, SHADES - 1), -1).astype(np.int64)
