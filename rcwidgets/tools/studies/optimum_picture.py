"""The region that passes with the best case in it, and the trade-off of two results."""

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.variables import Choice
from rcwidgets.plotting.picture import Axis, Chart, Picture
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies.search import Trials
from rcwidgets.tools.studies.space import Space

MOST_POINTS, MOST_CELLS, MOST_CURVES, MOST_DOTS = 600, 60, 6, 150
PASSES, FAILS = Message("passes"), Message("fails")


def optimum_picture(trials: Trials, best: int, setting: Setting) -> Picture:
    space = trials.space
    picture = Picture(Message("The cases that meet every check, and the best of them."), height=350)
    # Ranges first, and then the longer lists.
    order = sorted(space.names, key=lambda name: -len(space.choices.get(name, range(10**6))))
    names = [name for name in order if name in space.ranges or len(space.choices[name]) > 1][:2] or order[:1]
    if len(trials.steps) > 1:
        _trade_off(picture, trials, best)
    elif len(names) == 1 or trials.passes.any():
        _profile(picture, trials, best, names, setting)
    if len(names) > 1:
        _region(picture, trials, best, names, setting)
    return picture


def _is_named(space: Space, name: str) -> bool:
    """A short list gets a tick for each value, so that nothing seems to pass between them."""
    return isinstance(space.model.inputs[name], Choice) or len(space.choices.get(name, range(99))) <= MOST_CURVES


def _axis(space: Space, name: str, setting: Setting) -> Axis:
    declared = space.model.inputs[name]
    if _is_named(space, name):
        ticks = space.bars.get(name) or [setting.amount(name, option) for option in space.choices[name]]
        return Axis.of(declared, unit="", ticks=tuple(ticks))
    return Axis.of(declared, zero=False)


def _positions(trials: Trials, name: str) -> Array:
    space = trials.space
    row = trials.points[space.names.index(name)]
    return row if _is_named(space, name) else space.values(trials.points)[name]


def _mark_best(chart: Chart, trials: Trials, best: int, x: float, y: float) -> None:
    least = Message("least {step}", step=trials.space.model.steps[trials.steps[0]].written)
    label = least if trials.passes[best] else Message("nearest")
    chart.points(x, y, label, colour="limit", marker="o", size=12, hollow=True)


def _some(places: Array, most: int = MOST_POINTS) -> Array:
    return places if len(places) <= most else np.random.default_rng(0).choice(places, most, replace=False)


def _least(cells: Array, count: int, values: Array) -> Array:
    """The least value in each cell, and NaN where it has none."""
    least = np.full(count, np.nan)
    np.fmin.at(least, cells, values)
    return least


def _profile(picture: Picture, trials: Trials, best: int, names: list[str], setting: Setting) -> None:
    space, step, grid = trials.space, trials.space.model.steps[trials.steps[0]], slice(trials.in_grid)
    everywhere, axis = _positions(trials, names[0]), _axis(space, names[0], setting)
    x, cells = np.unique(everywhere[grid], return_inverse=True)
    values, passes = trials.values[0, grid], trials.passes[grid]
    title = Message("The least {step} for each {input}", step=step.written, input=space.model.inputs[names[0]].written)
    chart = picture.chart(title if len(space.names) > 1 else "", axis, Axis.of(step, zero=False))
    draw = chart.line if names[0] in space.ranges or len(x) > MOST_DOTS else chart.points
    family = space.choices.get(names[-1], ()) if len(names) > 1 else ()
    if 0 < len(family) <= MOST_CURVES:
        member, written = trials.points[space.names.index(names[1]), grid], space.model.inputs[names[1]].written
        for place, option in enumerate(space.bars.get(names[1], family)):
            if (own := passes & (member == place)).any():
                shown = option if names[1] in space.bars else setting.amount(names[1], option)
                draw(x, _least(cells[own], len(x), values[own]), Listed([written, shown], between=" = "))
    else:
        passing = _least(cells[passes], len(x), values[passes])
        failing = np.where(np.isnan(passing), _least(cells, len(x), values), np.nan)
        if passes.any():
            draw(x, passing, PASSES, series=0)
        if np.isfinite(failing).any():
            draw(x, failing, FAILS, colour="grey", dashes=":", marker="x", size=4.5)
    _mark_best(chart, trials, best, everywhere[best], trials.values[0, best])


def _region(picture: Picture, trials: Trials, best: int, names: list[str], setting: Setting) -> None:
    space, step, grid = trials.space, trials.space.model.steps[trials.steps[0]], slice(trials.in_grid)
    across, up = (_positions(trials, name) for name in names)
    (x, columns), (y, rows) = (np.unique(along[grid], return_inverse=True) for along in (across, up))
    passes, cells = trials.passes[grid], rows * len(x) + columns
    axes = _axis(space, names[0], setting), _axis(space, names[1], setting)
    if not passes.any():
        used = np.where(np.isfinite(trials.used[grid]), trials.used[grid], np.nan)
        z = np.minimum(_least(cells, x.size * y.size, used), 3 * trials.used[best])
        chart = picture.chart(Message("How near the cases come"), *axes)
        chart.field(x, y, z.reshape(len(y), len(x)), Axis(Message("Highest utilisation"), zero=False), "YlOrRd")
    else:
        z = _least(cells[passes], x.size * y.size, trials.values[0, grid][passes]).reshape(len(y), len(x))
        if z.size <= MOST_DOTS:
            chart = picture.chart(Message("The cases that pass"), *axes)
            at_x, at_y = np.meshgrid(x, y)
            chart.points(at_x[~np.isnan(z)], at_y[~np.isnan(z)], PASSES, series=0)
            if np.isnan(z).any():
                chart.points(at_x[np.isnan(z)], at_y[np.isnan(z)], FAILS, colour="grey", marker="x", size=4.5)
        else:
            chart = picture.chart(Message("The region that passes (blank: fails)"), *axes)
            chart.field(x, y, z, Axis.of(step, zero=False), "viridis_r")
    _mark_best(chart, trials, best, across[best], up[best])


def _trade_off(picture: Picture, trials: Trials, best: int) -> None:
    first, second = (Axis.of(trials.space.model.steps[name], zero=False) for name in trials.steps)
    chart, (x, y) = picture.chart(Message("The trade-off"), first, second), trials.values
    if not trials.passes.any():
        failing = _some(np.flatnonzero(np.isfinite(trials.used)))
        chart.points(x[failing], y[failing], FAILS, colour="grey", marker="x", size=4)
    else:
        front = trials.front()
        others = np.setdiff1d(np.flatnonzero(trials.passes[: trials.in_grid]), front)
        # The scale is that of the trade-off and what lies near it, or the trade-off would shrink to a corner.
        distance = np.max([(v[others] - v[front].min()) / (np.ptp(v[trials.passes]) or 1) for v in (x, y)], axis=0)
        near = _some(others[np.argsort(distance)[: max(40, len(others) // 5)]])
        if near.size:
            chart.points(
                x[near], y[near], Message("other cases that pass"), colour="grey", marker="o", size=2, opacity=0.5
            )
        label = Message("no case is better in both")
        front = front[np.unique(np.linspace(0, len(front) - 1, MOST_POINTS).astype(int))]
        dotted = len(front) <= MOST_CELLS
        chart.line(x[front], y[front], "" if dotted else label, series=0)
        if dotted:
            chart.points(x[front], y[front], label, series=0)
    _mark_best(chart, trials, best, x[best], y[best])
