"""How each kind of mark is drawn, in its chart and in the legend."""

from collections.abc import Sequence
from typing import cast

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import FancyArrowPatch
from matplotlib.path import Path
from numpy.typing import NDArray

from rcwidgets.core.arrays import Floats
from rcwidgets.plotting.chart import NAMED_COLOURS, Mark, Style
from rcwidgets.plotting.frame import Frame
from rcwidgets.plotting.lettering import FONT_SIZE, POINT, Words
from rcwidgets.plotting.surface import Box, Pen, Place, Surface


def draw_mark(frame: Frame, mark: Mark) -> None:
    x, y, box = frame.across(mark.x), frame.up(mark.y), frame.box
    if mark.kind in ("line", "points"):
        frame.surface.line(x, y, _pen(mark), box)
    elif mark.kind == "hline":
        _level_rule(frame, mark, y[0])
    elif mark.kind == "vline":
        _upright_rule(frame, mark, x[0])
    elif mark.kind == "text":
        seen = frame.surface.whole if frame.chart.is_sketch else box
        if _within(x[0], seen.left, seen.right) and _within(y[0], seen.bottom, seen.top):
            _text(frame, (x[0], y[0]), mark.style["where"], mark.style)
    elif mark.kind == "arrow":
        if np.isfinite(x + y).all() and (np.ptp(x) or np.ptp(y)):
            frame.surface.draw(_arrow(x, y, mark.style), box)
    elif mark.kind == "field" and x.size:
        frame.surface.cells(frame.across(_edges(mark.x)), frame.up(_edges(mark.y)), _colours(frame, mark.style), box)
    elif x.size:
        shapes = _polygons(np.stack(np.atleast_2d(x, y), -1), mark.style)
        if "z" in mark.style:
            shapes.set(facecolor=_colours(frame, mark.style) / 255)
        frame.surface.draw(shapes, box)


def draw_sample(surface: Surface, mark: Mark, box: Box) -> None:
    """What stands for the mark in a legend."""
    if mark.kind == "polygon":
        surface.draw(_polygons(box.outline[None], mark.style))
    else:
        shares = [0.5] if mark.kind == "points" else [0, 1]
        x, y = np.transpose([box.at(share, 0.5) for share in shares])
        surface.line(x, y, _pen(mark))


def _pen(mark: Mark) -> Pen:
    style = mark.style
    colour, opacity, dashes = style["colour"], style.get("opacity"), style["dashes"]
    if mark.kind == "points":
        return Pen(colour, 1.3, "-", opacity, style["marker"], style.get("size", 5.5), bool(style.get("hollow")))
    weight = style.get("weight", 1.9 if mark.kind == "line" else 1.2)
    return Pen(colour, weight, dashes if isinstance(dashes, str) else (dashes[0], tuple(dashes[1])), opacity)


def _within(place: float, low: float, high: float) -> bool:
    return low - 1e-6 <= place <= high + 1e-6


def _text(frame: Frame, place: Place, where: str, style: Style, gap: float = 4) -> None:
    right, up = ("right" in where) - ("left" in where), ("above" in where) - ("below" in where)
    anchor = (1 - right) / 2, (1 - up) / 2
    frame.surface.write(
        Words(style["text"], style.get("size", FONT_SIZE), rotation=style.get("rotation", 0), lean=anchor[0]),
        (place[0] + gap * POINT * right, place[1] + gap * POINT * up),
        anchor,
        NAMED_COLOURS["ink"] if style["colour"] == NAMED_COLOURS["grey"] else style["colour"],
        within=frame.column,
        halo=not frame.chart.is_sketch and style["colour"] != "white",
    )


def _level_rule(frame: Frame, mark: Mark, y: float) -> None:
    box = frame.box
    if _within(y, box.bottom, box.top):
        frame.surface.line([box.left, box.right], [y, y], _pen(mark), box)
        start, high = box.at(0.01, 0.85)
        _text(frame, (start, y), "below right" if y > high else "above right", mark.style, 2)


def _upright_rule(frame: Frame, mark: Mark, x: float) -> None:
    box = frame.box
    if _within(x, box.left, box.right):
        frame.surface.line([x, x], [box.bottom, box.top], _pen(mark), box)
        far, top = box.at(0.6, 0.99)
        _text(frame, (x, top), "below left" if x > far else "below right", mark.style, 3)


def _arrow(x: Floats, y: Floats, style: Style) -> FancyArrowPatch:
    weight = style.get("weight", 1.6)
    return FancyArrowPatch(
        (x[0], y[0]),
        (x[1], y[1]),
        arrowstyle=style["heads"],
        shrinkA=0,
        shrinkB=0,
        color=style["colour"],
        linewidth=weight,
        mutation_scale=4 + 6 * weight,
    )


def _polygons(outlines: Floats, style: Style) -> PolyCollection:
    edge = style.get("edge", "ink")
    shapes = PolyCollection(
        cast(Sequence[Floats], outlines),
        facecolors=to_rgba(style["colour"], style.get("opacity")),
        edgecolors=NAMED_COLOURS.get(edge, edge),
        linewidths=style.get("weight", 0.9),
        hatch=style.get("hatch"),
    )
    if style.get("hatch") and "z" not in style:
        # The pattern is drawn anew for each path, so the polygons are joined into one.
        joined = Path.make_compound_path(*shapes.get_paths())
        shapes.set_verts_and_codes([joined.vertices], cast(Sequence[int], [joined.codes]))
    return shapes


def _colours(frame: Frame, style: Style) -> NDArray[np.uint8]:
    """RGBA for each z, and clear where it is not known."""
    shares = frame.z.share(np.where(np.isfinite(style["z"]), style["z"], np.nan) * frame.z.factor)
    return colormaps[style["colours"]](shares, bytes=True)


def _edges(centres: Floats) -> Floats:
    return np.r_[centres[0], (centres[1:] + centres[:-1]) / 2, centres[-1]]
