"""An axis as it is drawn: its unit, its limits and its ticks."""

import math
import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.arrays import Floats
from rcwidgets.core.language import cached_by_language
from rcwidgets.core.messages import worded
from rcwidgets.core.numbers import format_number
from rcwidgets.display.notation import labelled
from rcwidgets.plotting.chart import Axis
from rcwidgets.plotting.limits import Span


@dataclass(frozen=True)
class Tick:
    value: float
    share: float
    text: str


@dataclass(frozen=True)
class Scale:
    """`factor` takes the data to `unit`, in which the `limits` are."""

    axis: Axis
    unit: str
    factor: float
    limits: Span

    @property
    def label(self) -> str:
        return worded(labelled(self.axis.label, self.unit))

    def share(self, values: ArrayLike) -> Floats:
        """How far along the axis the values lie, from 0 to 1. They are in the drawn unit."""
        at, (low, high) = np.asarray(values, dtype=float), self.limits
        if self.axis.log:
            at, low, high = np.log10(np.maximum(at, 1e-300)), math.log10(low), math.log10(high)
        share = (at - low) / (high - low)
        return 1 - share if self.axis.flip else share

    def ticks(self, most: float) -> list[Tick]:
        """`most` is the number of intervals that there is room for."""
        if self.axis.ticks:
            marked = [(float(place), worded(name)) for place, name in enumerate(self.axis.ticks)]
        else:
            marked = _numbered(self.limits, self.axis.log, min(6, max(2, int(most))))
        shares = self.share([value for value, _ in marked]).tolist()
        ticks = [Tick(value, share, text) for share, (value, text) in zip(shares, marked, strict=True)]
        return [tick for tick in ticks if -1e-9 <= tick.share <= 1 + 1e-9]


@cached_by_language(256)
def _numbered(limits: Span, log: bool, most: int) -> list[tuple[float, str]]:
    """A log axis has whole decades over a wide range, and 1-2-5 over a narrow one."""
    low, high = sorted(np.log10(limits)) if log else (0, 0)
    if high - low < 0.7:
        values = _round_values(min(limits), max(limits), most)
    else:
        powers = np.arange(math.floor(low), math.ceil(high) + 1, math.ceil((high - low) / most))
        leads = (1, 2, 5) if high - low < max(most / 2.4, 1.3) else (1, 3) if high - low < 2 else (1,)
        values = np.outer(10.0**powers, leads).ravel().tolist()
    return [(value, tick_text(value)) for value in values]


def _round_values(low: float, high: float, most: int) -> list[float]:
    """At least two, at the smallest round step that gives no more than `most` intervals."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    chosen: list[float] = []
    for step in (lead * power for lead in (0.5, 1, 2, 2.5, 5, 10)):
        values = [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
        chosen = values if len(values) > 1 else chosen
        if (high - low) / step <= most + 1e-9:
            break
    return chosen


def tick_text(value: float) -> str:
    text = format_number(value, 10)
    return (f"{value:.0e}".replace("e+0", "e") if re.fullmatch(r"-?\d0{6}", text) else text).replace("-", "−")
