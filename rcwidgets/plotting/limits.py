"""Axis limits that stay put while a slider moves, and jump only when the data leave them or shrink to a corner."""

import math

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.numbers import round_step
from rcwidgets.plotting.chart import Axis

Span = tuple[float, float]
LEAST_FILL = 0.4


def steady_limits(axis: Axis, data: list[Floats], scale: float, before: Span | None, tight: bool = False) -> Span:
    """`data` and the result are in the drawn unit; `scale` takes the axis's own limits there."""
    if axis.ticks:
        return -0.6, len(axis.ticks) - 0.4
    values = np.concatenate([np.ravel(part) for part in data] + [[]])
    values = values[np.isfinite(values) & (np.abs(values) < 1e100)]
    fixed = [None if end is None else end * scale for end in axis.limits]
    if axis.log:
        values = np.log10(values[values > 1e-100])
        fixed = [None if end is None else math.log10(end) for end in fixed]
        before = (math.log10(before[0]), math.log10(before[1])) if before else None
    elif axis.zero and not tight:
        values = np.append(values, 0.0)
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    low, high = low if fixed[0] is None else fixed[0], high if fixed[1] is None else fixed[1]
    if high - low <= 1e-9 * abs(low) + 1e-100:
        room = abs(low) / 10 if abs(low) > 1e-100 else 1.0
        low, high = (high - room, high) if fixed[0] is None and fixed[1] is not None else (low, low + room)
    if not tight:
        low, high = _roomy(low, high, fixed, before, axis.log)
    return (10**low, 10**high) if axis.log else (low, high)


def _roomy(low: float, high: float, fixed: list[float | None], before: Span | None, log: bool) -> Span:
    span = high - low
    if before and before[0] <= low and high <= before[1] and span >= LEAST_FILL * (before[1] - before[0]):
        wanted = before
    else:
        # After one jump more are likely, so leave more room than for a still picture.
        room, step = (0.2 if before else 0.03) * span, round_step(span / 8)
        wanted = (
            low if low == 0 and not log else math.floor((low - room) / step) * step,
            high if high == 0 and not log else math.ceil((high + room) / step) * step,
        )
    return wanted[0] if fixed[0] is None else low, wanted[1] if fixed[1] is None else high
