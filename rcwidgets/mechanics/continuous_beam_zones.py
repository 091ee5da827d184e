"""Where along each span the envelopes pass a given resistance. Every distance runs from the span's left end.

For the right end, ask the same of the mirrored diagrams. Values that go in have a last axis of one, for the patterns.
"""

from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.mechanics.continuous_beam import STATIONS, Diagrams


class LeastHogging(NamedTuple):
    x: Floats
    M: Floats  # zero or less where the hogging vanishes


def sagging_from(spans: Diagrams, level: Floats | float) -> Floats:
    """Where the sagging envelope first reaches the level, or else where it comes nearest."""
    first = spans.where_moment_reaches(level).min(-1)
    nearest = np.take_along_axis(spans.summit, spans.peak.argmax(-1)[..., None], -1)[..., 0]
    return np.where(np.isfinite(first), first, nearest)


def least_hogging(spans: Diagrams) -> LeastHogging:
    stations = STATIONS[::2]
    hogging = -spans.moment(stations[..., None] * spans.L).min(-1)
    least = hogging.min(0)
    # The mean of equal stations, so that a symmetric span gives its middle.
    equal = hogging <= least + 1e-9 * np.abs(least)
    return LeastHogging(spans.L[..., 0] * (stations * equal).sum(0) / equal.sum(0), least)


def hogging_until(spans: Diagrams, level: Floats | float, least: LeastHogging) -> Floats:
    """Where the hogging envelope has fallen to the level. If it never does, where it is least."""
    return np.minimum(spans.where_moment_reaches(-level).max(-1), least.x)


def shear_until(spans: Diagrams, level: Floats) -> Floats:
    return spans.where_shear_falls_to(level).max(-1)


def bars_begin(spans: Diagrams, resistance: Floats, anchorage: Floats) -> Floats:
    """The last place at which bottom bars may begin, if they gain their resistance evenly along their anchorage.

    Only moments up to that resistance count: other bars carry the rest. It is infinite where nothing sags.
    """
    sags = spans.peak > 0
    start = np.where(sags, spans.where_moment_reaches(0.0), 0)
    full = np.minimum(spans.where_moment_reaches(resistance), spans.summit)
    x = np.minimum(np.maximum(spans.where_shear_falls_to(resistance / anchorage), start), full)
    return np.where(sags, x - anchorage * np.minimum(spans.moment(x) / resistance, 1), np.inf).min(-1)


def length_on_support(spans: Diagrams, resistance: Floats, anchorage: Floats, reach: Floats) -> Floats:
    """The length that such bars need behind the face of a pinned end, where they carry the moment from `reach` on."""
    reach = np.minimum(reach, spans.L)
    x = np.maximum(spans.where_shear_falls_to(resistance / anchorage), np.minimum(reach, spans.summit))
    needed = anchorage * np.minimum(spans.moment(x) / resistance, 1) - np.maximum(x - reach, 0)
    return np.maximum(needed.max(-1), 0)
