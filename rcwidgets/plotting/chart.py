"""A chart as plain data: two axes and a list of marks."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.arrays import Floats
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Listed

Limits = tuple[float | None, float | None]
Dashes = str | tuple[float, tuple[float, ...]]

# Okabe and Ito's palette. A series differs in dashes and marker too, so that colour is never the only cue.
SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#a8558a", "#c98a00", "#3d9fd6", "#000000", "#7a7a7a")
SERIES_DASHES: tuple[Dashes, ...] = (
    "-",
    "--",
    "-.",
    ":",
    (0, (6, 1.5, 1, 1.5, 1, 1.5)),
    (0, (8, 2)),
    (0, (2, 1)),
    (0, (4, 3, 1, 3)),
)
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


class Look(TypedDict, total=False):
    """How a mark is drawn. Each kind of mark uses the options that make sense for it."""

    series: int | None
    colour: str
    opacity: float
    weight: float
    dashes: Dashes
    marker: str
    size: float
    hollow: bool
    edge: str
    hatch: str | None
    rotation: float
    heads: str
    fit: bool


class Style(Look, total=False):
    """A look, and what only some kinds of mark carry."""

    text: str
    where: str
    z: Floats
    colours: str
    round: bool  # the polygons are circles
    tips: tuple[Floats, Floats]  # the x and the y at the ends of bars


class AxisOptions(TypedDict, total=False):
    label: str
    unit: str
    limits: Limits
    log: bool
    zero: bool
    flip: bool
    keep_unit: bool
    ticks: tuple[str, ...]


@dataclass(frozen=True)
class Axis:
    """An open end of `limits` follows the data in steady jumps. `ticks` names the positions 0, 1, 2…"""

    label: str = ""
    unit: str = ""
    limits: Limits = (None, None)
    log: bool = False
    zero: bool = True
    flip: bool = False
    keep_unit: bool = False
    ticks: tuple[str, ...] = ()

    @classmethod
    def of(cls, variable: Variable, **options: Unpack[AxisOptions]) -> "Axis":
        """The axis of an input or a step."""
        # A name that is a word of the meaning, as "cost" is, would only repeat it.
        repeats = len(variable.written) > 3 and variable.written in re.findall(r"\w+", variable.meaning.lower())
        label = variable.label if repeats else Listed([variable.label, variable.written], between=" ")
        return replace(cls(label, variable.unit, keep_unit=variable.keep_unit), **options)


@dataclass
class Mark:
    kind: str
    x: Floats
    y: Floats
    label: str
    style: Style

    @property
    def weight(self) -> float:
        """The width of its line, in points, as are the sizes below."""
        usual = {"line": 1.9, "arrow": 1.6, "polygon": 0.9}.get(self.kind, 1.2)
        return 1.3 if self.kind == "points" else self.style.get("weight", usual)

    @property
    def marker_size(self) -> float:
        return self.style.get("size", 5.5)

    @property
    def head_size(self) -> float:
        return 4 + 6 * self.weight


Follows = tuple[str, Callable[[float], float]]  # an input's name, and its value for a place on the axis


@dataclass(frozen=True)
class Handle:
    """A point that can be dragged, and the input that follows it each way."""

    x: float
    y: float
    across: Follows | None
    up: Follows | None
    label: str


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
    to_scale: bool = False
    handles: list[Handle] = field(default_factory=list)
    row: int = 0
    row_height: int | None = None
    _series: int = -1

    def _add(self, kind: str, x: ArrayLike, y: ArrayLike, label: str = "", /, **style: Unpack[Style]) -> None:
        if (series := style.pop("series", None)) is None:
            self._series += bool(label)
            series = max(self._series, 0)
        series %= len(SERIES_COLOURS)
        colour = style.get("colour") or SERIES_COLOURS[series]
        style["colour"] = NAMED_COLOURS.get(colour, colour)
        style.setdefault("dashes", SERIES_DASHES[series])
        style.setdefault("marker", SERIES_MARKERS[series])
        across, up = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (x, y))
        self.marks.append(Mark(kind, across, up, label, style))

    def line(self, x: ArrayLike, y: ArrayLike, label: str = "", **style: Unpack[Look]) -> None:
        """Also takes `dashes`, `weight`, `opacity`, and `fit=False` to let it run off the chart. NaN makes a gap."""
        x, y = np.broadcast_arrays(x, y)
        self._add("line", x, y, label, **style)

    def points(self, x: ArrayLike, y: ArrayLike, label: str = "", **style: Unpack[Look]) -> None:
        """Also takes `marker`, `size`, `hollow`, `opacity` and `fit`."""
        x, y = np.broadcast_arrays(x, y)
        self._add("points", x, y, label, **style)

    def here(self, x: float, y: float, text: str = "") -> None:
        """Ring the current case."""
        self._add("points", x, y, colour="ink", marker="o", size=10, hollow=True)
        if text:
            self.text(x, y, text, "above left")

    def handle(
        self,
        x: float,
        y: float,
        *,
        across: str | Follows | None = None,
        up: str | Follows | None = None,
        label: str = "",
    ) -> None:
        """Let the user of a panel drag this point. `across` and `up` name the inputs that take its x and its y.

        Where an input is not the place itself, give the name and a function of the place: `("b", lambda x: 2 * x)`.
        """
        if across is None and up is None:
            raise InputError("A handle needs an input to set: give `across`, `up` or both.")
        sideways, upright = ((way, float) if isinstance(way, str) else way for way in (across, up))
        self.handles.append(Handle(float(x), float(y), sideways, upright, label))

    def band(self, x: ArrayLike, low: ArrayLike, high: ArrayLike, label: str = "", **style: Unpack[Look]) -> None:
        x, low, high = np.broadcast_arrays(x, low, high)
        known = np.isfinite(low + high)
        outline = np.r_[x[known], x[known][::-1]], np.r_[low[known], high[known][::-1]]
        self._add("polygon", *outline, label, **Look(opacity=0.18, edge="none") | style)

    def hline(self, y: float, text: str = "", **style: Unpack[Look]) -> None:
        self._add("hline", [], y, text=text, **Look(colour="grey", dashes=":") | style)

    def vline(self, x: float, text: str = "", **style: Unpack[Look]) -> None:
        self._add("vline", x, [], text=text, **Look(colour="grey", dashes=":") | style)

    def bars(
        self,
        positions: ArrayLike,
        values: ArrayLike,
        label: str = "",
        *,
        horizontal: bool = False,
        base: ArrayLike = 0.0,
        thickness: float = 0.7,
        **style: Unpack[Look],
    ) -> None:
        """Also takes `hatch`. Name the positions with the axis's `ticks`."""
        half = thickness / 2
        at, base, end = np.broadcast_arrays(np.atleast_1d(positions), base, values)
        across, along = np.c_[at - half, at + half, at + half, at - half], np.c_[base, base, end, end]
        x, y = (along, across) if horizontal else (across, along)
        tips = np.array([end, at] if horizontal else [at, end], dtype=float)
        self._add("polygon", x, y, label, tips=(tips[0], tips[1]), **Look(edge="white") | style)

    def text(self, x: float, y: float, text: str, where: str = "centre", **style: Unpack[Look]) -> None:
        """`where` is made of 'above', 'below', 'left' and 'right'. Also takes `size` and `rotation`."""
        self._add("text", x, y, text=text, where=where, **Look(colour="ink") | style)

    def polygon(self, x: ArrayLike, y: ArrayLike, label: str = "", **style: Unpack[Look]) -> None:
        """Rows of 2-D arrays are separate polygons. Also takes `edge`, `hatch` and `opacity`."""
        self._add("polygon", x, y, label, **Look(colour="concrete") | style)

    def rectangle(
        self, x: float, y: float, width: float, height: float, label: str = "", **style: Unpack[Look]
    ) -> None:
        self.polygon([x, x + width, x + width, x], [y, y, y + height, y + height], label, **style)

    def circle(self, x: ArrayLike, y: ArrayLike, diameter: ArrayLike, label: str = "", **style: Unpack[Look]) -> None:
        """One circle, or one for each entry of the arrays."""
        x, y, diameter = (np.reshape(values, (-1, 1)) for values in np.broadcast_arrays(x, y, diameter))
        angle = np.linspace(0, 2 * np.pi, 49)
        outline = x + diameter / 2 * np.cos(angle), y + diameter / 2 * np.sin(angle)
        self._add("polygon", *outline, label, round=True, **Look(colour="steel") | style)

    def arrow(
        self, start: Sequence[float], end: Sequence[float], text: str = "", where: str = "above", **style: Unpack[Look]
    ) -> None:
        """The text stands at the middle of the arrow, on the side that `where` names."""
        style = Look(colour="ink", heads="-|>") | style
        self._add("arrow", [start[0], end[0]], [start[1], end[1]], **style)
        if text:
            self.text((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, text, where, colour=style["colour"])

    def dimension(self, start: Sequence[float], end: Sequence[float], text: str, where: str = "above") -> None:
        self.arrow(start, end, text, where, heads="<|-|>", weight=0.7)

    def field(self, x: ArrayLike, y: ArrayLike, z: ArrayLike, scale: Axis, colours: str = "viridis") -> None:
        """A colour map of z[row, column] at the 1-D positions y[row] and x[column]. NaN is left blank."""
        self.z = scale
        self._add("field", x, y, z=np.asarray(z, dtype=float), colours=colours)

    def contour(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, level: float, label: str = "", **style: Unpack[Look]
    ) -> None:
        """The line on which z[row, column] equals `level`."""
        from contourpy import contour_generator

        stretches = contour_generator(x, y, np.ma.masked_invalid(z)).lines(level)
        gap = np.full((1, 2), np.nan)
        joined = np.vstack([gap, *(np.vstack([np.asarray(stretch), gap]) for stretch in stretches)])
        self.line(joined[:, 0], joined[:, 1], label, **style)

    def surface(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, scale: Axis, relief: float, colours: str = "viridis"
    ) -> None:
        """In a sketch: z[row, column] seen from above and aside. `relief` is the drawn height per unit of z."""
        x, y = np.meshgrid(x, y)
        across, up = x + 0.45 * y, 0.4 * y + relief * np.asarray(z)

        def corners(grid: Floats) -> Floats:
            # Far rows first, so that near ones cover them.
            return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], -1)[::-1].reshape(-1, 4)

        self.z = scale
        self._add(
            "polygon", corners(across), corners(up), z=corners(np.asarray(z)).mean(1), colours=colours, weight=0.2
        )


class Drawable(Protocol):
    """Charts side by side, and their size together in pixels."""

    width: int
    height: int
    charts: list[Chart]
