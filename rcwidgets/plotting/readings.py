"""The data attributes from which `picture.js` reads out values and places handles. Values are in the shown units."""

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.language import spoken
from rcwidgets.core.messages import Listed, Message, worded
from rcwidgets.core.numbers import SHOWN_DIGITS, own_unit
from rcwidgets.plotting.chart import Handle, Mark
from rcwidgets.plotting.frame import Frame
from rcwidgets.plotting.lettering import runs_of
from rcwidgets.plotting.paths import fine
from rcwidgets.plotting.scales import Scale
from rcwidgets.plotting.svg_elements import data
from rcwidgets.plotting.svg_marks import evenly

MOST_POINTS, MOST_CELLS = 500, 41  # that are read out; cells along each side of a map


def chart_data(frame: Frame) -> str:
    chart, box = frame.chart, frame.box
    about = {
        "box": [fine(side) for side in (box.left, box.top, box.width, box.height)],
        "x": _axis(frame.x),
        "y": _axis(frame.y),
        "z": _axis(frame.z) if chart.z else None,
        "sketch": chart.is_sketch,
        "handles": [_handle(frame, handle) for handle in chart.handles],
    }
    return data("chart", about)


def mark_data(frame: Frame, mark: Mark) -> str:
    """A curve is read from its path, as finely as it is drawn. Points, bars and maps carry their values."""
    x, y = mark.style.get("tips", (mark.x, mark.y))
    x, y, name = x * frame.x.factor, y * frame.y.factor, _runs(worded(mark.label))
    if mark.kind == "field":
        rows, columns = (evenly(len(at), MOST_CELLS) for at in (y, x))
        z = mark.style["z"][np.ix_(rows, columns)] * frame.z.factor
        return data("map", {"x": _numbers(x[columns]), "y": _numbers(y[rows]), "z": _numbers(z)})
    if frame.chart.is_sketch or (frame.chart.z and mark.kind == "points"):  # on a map they would hide its value
        return ""
    if (mark.kind == "points" or "tips" in mark.style) and x.size <= MOST_POINTS:
        return data("points", {"name": name, "x": _numbers(x), "y": _numbers(y)})
    return data("curve", name) if mark.kind == "line" else ""


def _numbers(values: Floats) -> str:
    return " ".join([f"{value:.{SHOWN_DIGITS}g}" for value in values.ravel().tolist()])


def _runs(text: str) -> list[str]:
    """Plain text and subscripts by turns."""
    parts = [""]
    for run, low in runs_of(text.replace("\n", " ")):
        parts[-1:] = [parts[-1], run, ""] if low else [parts[-1] + run]
    return parts


def _axis(scale: Scale) -> dict[str, object]:
    ends = [float(f"{end:.9g}") for end in scale.limits]
    about = {
        "name": _runs(worded(scale.axis.label)),
        "unit": "".join(_runs(own_unit(scale.unit))),
        "mark": spoken().decimal_mark.strip("."),  # a point goes without saying
        "ends": ends[::-1] if scale.axis.flip else ends,
        "log": scale.axis.log,
        "ticks": [_runs(worded(tick)) for tick in scale.axis.ticks],
    }
    return {key: value for key, value in about.items() if value}


def _handle(frame: Frame, handle: Handle) -> dict[str, object] | None:
    if (place := frame.grip(handle)) is None:
        return None
    x, y = place
    name = worded(handle.label) or Listed(way[0] for way in (handle.across, handle.up) if way)
    said = Message("{name}: drag it, or press the arrow keys", name=name)
    return {"at": [fine(x), fine(y)], "across": bool(handle.across), "up": bool(handle.up), "label": str(said)}
