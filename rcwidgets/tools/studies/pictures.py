"""The curves and maps of a sweep."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message, as_message, sentences
from rcwidgets.core.typed import read_value
from rcwidgets.core.units import conversion
from rcwidgets.plotting.picture import Axis, Chart, Picture
from rcwidgets.tools.studies.grid import Grid

MOST_CURVES = 8
MOST_DRAWN = 300
WARNED = Message("has a warning")
VEIL = "#d0d0d0"


def refuse_to_plot(varied: int) -> None:
    if varied > 2:
        raise InputError("A plot shows one or two varied inputs. For more, use the table: .table, or --out.")


def sweep_picture(sweep: Grid, steps: Sequence[str], limit: Any, leave_out_warned: bool = False) -> Picture:
    refuse_to_plot(len(sweep.varied))
    if sweep.impossible.codes.all():
        raise InputError(
            sentences(
                Message("Every case is impossible, so there is nothing to draw."), *list(sweep.impossible.counts())[:1]
            )
        )
    picture = Picture(Message("A sweep of {title}.", title=as_message(sweep.model.title)), height=340)
    sizes = [len(values) for values in sweep.varied.values()]
    for name in steps:
        level = None if limit is None else _level(sweep, name, limit)
        values, warned = sweep[name], sweep.cautions.concerning(name)
        if leave_out_warned:
            values, warned = np.where(warned, np.nan, values), np.zeros_like(warned)
            if np.isnan(values).all():
                raise InputError("Every case has a warning, so nothing is left to draw. Keep those cases in.")
        (_map if len(sizes) == 2 and sizes[1] > MOST_CURVES else _curves)(picture, sweep, name, level, values, warned)
    return picture


def _level(sweep: Grid, name: str, limit: Any) -> float:
    """In the step's declared unit, as the curves are. A bare number is in the unit that is shown."""
    shown = sweep.setting.unit(name)
    level = read_value(limit, shown)
    if np.ndim(level) or not np.isfinite(level):
        raise InputError("The limit must be one finite number.")
    return float(level) * conversion(shown, sweep.model.steps[name].unit)


def _positions(sweep: Grid, name: str) -> tuple[Any, Axis]:
    values, declared = sweep.varied[name], sweep.model.inputs[name]
    if values.dtype.kind == "U":
        return np.arange(len(values)), Axis.of(
            declared, ticks=tuple(sweep.setting.amount(name, value) for value in values)
        )
    return values, Axis.of(declared, zero=False, log=getattr(declared, "log", False) and bool(values.min() > 0))


def _thinned(values: Any, most: int = MOST_DRAWN) -> Any:
    """The places of at most so many of the values, in rising order."""
    return np.argsort(values)[np.unique(np.linspace(0, len(values) - 1, most).round().astype(int))]


def _curves(picture: Picture, sweep: Grid, name: str, level: float | None, values: Any, warned: Any) -> None:
    first, *second = sweep.varied
    step, (x, axis) = sweep.model.steps[name], _positions(sweep, first)
    kept = _thinned(x, 10 * MOST_DRAWN)
    y, warned = (grid.reshape(len(x), -1)[kept] for grid in (values, warned))
    labels = [""]
    if second:
        family = sweep.model.inputs[second[0]]
        shown = [sweep.setting.amount(family.name, value) for value in sweep.varied[family.name]]
        labels = [Listed([family.written, value], between=" = ") for value in shown]
    positive = y[y > 0]
    wide = bool(positive.size and not (y <= 0).any() and positive.max() > 1000 * positive.min())
    narrow = bool(positive.size and not (y <= 0).any() and positive.min() > 0.7 * positive.max())
    chart = picture.chart("", axis, Axis.of(step, log=wide, zero=not narrow))
    for series, label in enumerate(labels):
        draw = chart.points if axis.ticks or len(x) == 1 else chart.line
        draw(x[kept], y[:, series], label, series=series)
    warned[np.arange(len(kept)) % max(1, len(kept) // 30) > 0] = False
    if warned.any():
        across = np.broadcast_to(x[kept, None], y.shape)
        chart.points(across[warned], y[warned], WARNED, colour="grey", marker="x", size=5)
    if level is not None:
        chart.hline(
            level, Message("limit {value}", value=sweep.setting.amount(name, level)), colour="limit", dashes="--"
        )


def _shade(chart: Chart, x: Any, y: Any, warned: Any) -> None:
    """A light veil over the cells warned[row, column], as few rectangles, and a line round it."""
    across, up = (np.r_[at[0], (at[1:] + at[:-1]) / 2, at[-1]] for at in (x, y))
    firsts = np.flatnonzero(np.r_[True, (warned[1:] != warned[:-1]).any(axis=1)])
    corners = [
        (across[[left, right, right, left]], up[[low, low, high, high]])
        for low, high in zip(firsts, [*firsts[1:], len(y)], strict=True)
        for left, right in np.flatnonzero(np.diff(np.r_[0, warned[low], 0])).reshape(-1, 2)
    ]
    outlines = np.array(corners)
    chart.polygon(outlines[:, 0], outlines[:, 1], WARNED, colour=VEIL, opacity=0.42, edge="none")
    if min(warned.shape) > 1 and not warned.all():
        chart.contour(x, y, warned.astype(float), 0.5, colour="ink", dashes=":", weight=1)


def _map(picture: Picture, sweep: Grid, name: str, level: float | None, values: Any, warned: Any) -> None:
    step = sweep.model.steps[name]
    (x, x_axis), (y, y_axis) = (_positions(sweep, varied) for varied in sweep.varied)
    columns, rows = _thinned(x), _thinned(y)
    z, warned = (grid[np.ix_(columns, rows)].T for grid in (values, warned))
    x, y = x[columns], y[rows]
    chart = picture.chart("", x_axis, y_axis)
    chart.field(x, y, z, Axis.of(step, zero=False), "YlGnBu")
    if warned.any():
        _shade(chart, x, y, warned)
    if level is not None and len(x) > 1:
        chart.contour(
            x,
            y,
            z,
            level,
            Listed([step.written, sweep.setting.amount(name, level)], between=" = "),
            colour="limit",
            series=0,
            weight=2.5,
        )
