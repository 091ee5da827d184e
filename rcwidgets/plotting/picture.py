"""A figure as plain data: charts side by side, each a list of marks. Building one does not import Matplotlib.

Give values in the units that the axes declare; the unit switch is applied when the picture is drawn.
In any text, a symbol such as f_ctm or sigma_s gets its subscript.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rcwidgets.core.expression import Variable

# Okabe and Ito's palette. A series differs in dashes and marker too, so that colour is never the only cue.
SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#a8558a", "#c98a00", "#3d9fd6", "#000000", "#7a7a7a")
SERIES_DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)), (0, (2, 1)), (0, (4, 3, 1, 3)))
SERIES_MARKERS = "os^DvPX*"
NAMED_COLOURS = {
    "ink": "#1f2328",
    "grey": "#7a7a7a",
    "concrete": "#e3e1dc",
    "steel": "#3b4754",
    "compression": "#0072b2",
    "tension": "#d55e00",
    "limit": "#cf222e",
}


@dataclass(frozen=True)
class Axis:
    """An open end of `limits` follows the data in steady jumps. `ticks` names the positions 0, 1, 2…"""

    label: str = ""
    unit: str = ""
    limits: tuple[float | None, float | None] = (None, None)
    log: bool = False
    zero: bool = True
    flip: bool = False
    keep_unit: bool = False
    ticks: tuple[str, ...] = ()

    @classmethod
    def of(cls, variable: Variable, **options: Any) -> "Axis":
        """The axis of an input or a step."""
        label = f"{variable.meaning} {variable.written}"
        return replace(cls(label, variable.unit, keep_unit=variable.keep_unit), **options)


@dataclass
class Mark:
    kind: str
    x: Any
    y: Any
    label: str = ""
    style: dict[str, Any] = field(default_factory=dict)


@dataclass
class Chart:
    """A mark with a `label` joins the legend and starts a new series; one without continues the last.

    Every mark takes `series=` (a number, to share a look) and `colour=` (one of NAMED_COLOURS, or any colour).
    """

    title: str
    x: Axis
    y: Axis
    width: float = 1.0
    is_sketch: bool = False
    marks: list[Mark] = field(default_factory=list)
    z: Axis | None = None
    _series: int = -1

    def _add(self, kind: str, x: Any, y: Any, label: str = "", /, **style: Any) -> None:
        if (series := style.pop("series", None)) is None:
            self._series += bool(label)
            series = max(self._series, 0)
        series %= len(SERIES_COLOURS)
        colour = style.pop("colour", None) or SERIES_COLOURS[series]
        look = {"colour": NAMED_COLOURS.get(colour, colour), "dashes": SERIES_DASHES[series]}
        x, y = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (x, y))
        self.marks.append(Mark(kind, x, y, label, look | {"marker": SERIES_MARKERS[series]} | style))

    def line(self, x: Any, y: Any, label: str = "", **style: Any) -> None:
        """Also takes `dashes`, `weight`, `opacity`, and `fit=False` to let it run off the chart. NaN makes a gap."""
        x, y = np.broadcast_arrays(x, y)
        self._add("line", x, y, label, **style)

    def points(self, x: Any, y: Any, label: str = "", **style: Any) -> None:
        """Also takes `marker`, `size`, `hollow`, `opacity` and `fit`."""
        x, y = np.broadcast_arrays(x, y)
        self._add("points", x, y, label, **style)

    def here(self, x: float, y: float, text: str = "") -> None:
        """Ring the current case."""
        self._add("points", x, y, colour="ink", marker="o", size=10, hollow=True)
        if text:
            self.text(x, y, text, "above left")

    def band(self, x: Any, low: Any, high: Any, label: str = "", **style: Any) -> None:
        x, low, high = np.broadcast_arrays(x, low, high)
        known = np.isfinite(low + high)
        outline = np.r_[x[known], x[known][::-1]], np.r_[low[known], high[known][::-1]]
        self._add("polygon", *outline, label, **{"opacity": 0.18, "edge": "none"} | style)

    def hline(self, y: float, text: str = "", **style: Any) -> None:
        self._add("hline", [], y, text=text, **{"colour": "grey", "dashes": ":"} | style)

    def vline(self, x: float, text: str = "", **style: Any) -> None:
        self._add("vline", x, [], text=text, **{"colour": "grey", "dashes": ":"} | style)

    def bars(self, positions: Any, values: Any, label: str = "", **style: Any) -> None:
        """Also takes `horizontal`, `base`, `thickness` and `hatch`. Name the positions with the axis's `ticks`."""
        horizontal, half = style.pop("horizontal", False), style.pop("thickness", 0.7) / 2
        at, base, end = np.broadcast_arrays(np.atleast_1d(positions), style.pop("base", 0.0), values)
        across, along = np.c_[at - half, at + half, at + half, at - half], np.c_[base, base, end, end]
        x, y = (along, across) if horizontal else (across, along)
        self._add("polygon", x, y, label, **{"edge": "white"} | style)

    def text(self, x: float, y: float, text: str, where: str = "centre", **style: Any) -> None:
        """`where` is made of 'above', 'below', 'left' and 'right'. Also takes `size` and `rotation`."""
        self._add("text", x, y, text=text, where=where, **{"colour": "ink"} | style)

    def polygon(self, x: Any, y: Any, label: str = "", **style: Any) -> None:
        """Rows of 2-D arrays are separate polygons. Also takes `edge`, `hatch` and `opacity`."""
        self._add("polygon", x, y, label, **{"colour": "concrete"} | style)

    def rectangle(self, x: float, y: float, width: float, height: float, label: str = "", **style: Any) -> None:
        self.polygon([x, x + width, x + width, x], [y, y, y + height, y + height], label, **style)

    def circle(self, x: Any, y: Any, diameter: Any, label: str = "", **style: Any) -> None:
        """One circle, or one for each entry of the arrays."""
        x, y, diameter = (np.reshape(values, (-1, 1)) for values in np.broadcast_arrays(x, y, diameter))
        angle = np.linspace(0, 2 * np.pi, 40)
        outline = x + diameter / 2 * np.cos(angle), y + diameter / 2 * np.sin(angle)
        self.polygon(*outline, label, **{"colour": "steel"} | style)

    def arrow(
        self, start: Sequence[float], end: Sequence[float], text: str = "", where: str = "above", **style: Any
    ) -> None:
        """The text stands at the middle of the arrow, on the side that `where` names."""
        style = {"colour": "ink", "heads": "-|>"} | style
        self._add("arrow", [start[0], end[0]], [start[1], end[1]], **style)
        if text:
            self.text((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, text, where, colour=style["colour"])

    def dimension(self, start: Sequence[float], end: Sequence[float], text: str, where: str = "above") -> None:
        self.arrow(start, end, text, where, heads="<|-|>", weight=0.7)

    def field(self, x: Any, y: Any, z: Any, scale: Axis, colours: str = "viridis") -> None:
        """A colour map of z[row, column] at the 1-D positions y[row] and x[column]. NaN is left blank."""
        self.z = scale
        self._add("field", x, y, z=np.asarray(z, dtype=float), colours=colours)

    def contour(self, x: Any, y: Any, z: Any, level: float, label: str = "", **style: Any) -> None:
        """The line on which z[row, column] equals `level`."""
        from contourpy import contour_generator

        stretches: Any = contour_generator(x, y, np.ma.masked_invalid(z)).lines(level)
        gap = np.full((1, 2), np.nan)
        joined = np.vstack([gap, *(np.vstack([stretch, gap]) for stretch in stretches)])
        self.line(joined[:, 0], joined[:, 1], label, **style)

    def surface(self, x: Any, y: Any, z: Any, scale: Axis, relief: float, colours: str = "viridis") -> None:
        """In a sketch: z[row, column] seen from above and aside. `relief` is the drawn height per unit of z."""
        x, y = np.meshgrid(x, y)
        across, up = x + 0.45 * y, 0.4 * y + relief * np.asarray(z)

        def corners(grid: Any) -> Any:
            # Far rows first, so that near ones cover them.
            return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], -1)[::-1].reshape(-1, 4)

        self.z = scale
        self._add(
            "polygon", corners(across), corners(up), z=corners(np.asarray(z)).mean(1), colours=colours, weight=0.2
        )


class Picture:
    """`description` says in a sentence what the picture shows, for readers who cannot see it."""

    def __init__(self, description: str = "", height: int = 310, width: int = 900) -> None:
        self.description, self.height, self.width = description, height, width
        self.charts: list[Chart] = []

    def chart(self, title: str, x: Axis | Variable, y: Axis | Variable, width: float = 1.0) -> Chart:
        x, y = (axis if isinstance(axis, Axis) else Axis.of(axis) for axis in (x, y))
        self.charts.append(Chart(title, x, y, width))
        return self.charts[-1]

    def sketch(self, title: str = "", width: float = 1.0, x: Any = (None, None), y: Any = (None, None)) -> Chart:
        """A drawing to scale, without axes. Give `x` and `y` limits to leave room for labels at the edge."""
        self.charts.append(Chart(title, Axis(limits=x, zero=False), Axis(limits=y, zero=False), width, is_sketch=True))
        return self.charts[-1]

    def __repr__(self) -> str:
        """The description, then what each chart holds."""
        sentences = [self.description] if self.description else []
        for chart in self.charts:
            plotted = "" if chart.is_sketch else " against ".join(filter(None, (chart.y.label, chart.x.label)))
            series = "; ".join(mark.label for mark in chart.marks if mark.label)
            sentences += [f"{part}." for part in (chart.title, plotted, series and f"Shown: {series}") if part]
        return " ".join(sentences)

    def png(self, system: str = "si", scale: float = 1.25) -> bytes:
        from rcwidgets.plotting.canvas import Canvas

        return Canvas(scale).png(self, system, compact=True)

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        return self.png(), {"width": self.width, "alt": repr(self)}
