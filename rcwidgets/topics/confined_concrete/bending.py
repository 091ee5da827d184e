"""Pure bending of a cracked section with one layer of bars, followed by the strain of its top face.

At a given top strain the force grows with the depth of the neutral axis, so there is one equilibrium even while
the cover spalls. That makes this several times quicker than the general search by curvature.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rcwidgets.declare import Array
from rcwidgets.mechanics.roots import column, first_crossing, pick
from rcwidgets.mechanics.section import Section
from rcwidgets.mechanics.section_capacity import ultimate
from rcwidgets.mechanics.section_state import TOLERANCE, State

DEPTHS = np.array([1e-9, 0.2, 0.4, 0.6, 1])  # of the neutral axis over h_0, to bracket it
FEW = 8  # cases. A few cost per call and many per value, so a few take more samples in fewer passes


class Bent(NamedTuple):
    """Curvature in 1/mm, moment in N·mm, and the unbalanced force as a share of the section's strength."""

    kappa: Array
    M: Array
    residual: Array


def bend(section: Section, top: Array) -> Bent:
    """The equilibrium with N = 0 at the top strain `top`, whose last axes are those of the section's cases."""

    def forces(x: Array) -> tuple[Array, Array]:
        return section.forces(top * (1 - section.centroid / x), top / x)

    shares = np.linspace(1e-9, 1, 65) if top.size <= FEW else DEPTHS
    depths = column(shares, top.ndim) * section.bars[0].depth + np.zeros_like(top)
    x, _ = first_crossing(lambda x: forces(x)[0], depths, TOLERANCE * section.force_scale)
    N, M = forces(x)
    return Bent(top / x, M, N / section.force_scale)


@lru_cache(maxsize=3)  # a beam has three sections: plain, meshed, and meshed with spalling
def failure(section: Section) -> State[Section]:
    """The state in which a material reaches its limit."""
    return ultimate(section)


def last_strain(section: Section) -> Array:
    """The top strain at which a material reaches its limit."""
    return np.asarray(failure(section).strain(0))


def greatest(section: Section, start: Array | float = 0.0) -> Bent:
    """The state of greatest moment from the top strain `start` to failure."""
    high = last_strain(section)
    low = np.minimum(start, high)
    samples, passes = (65, 3) if high.size <= FEW else (17, 5)  # both narrow the bracket to 2⁻¹⁶
    even = np.linspace(0, 1, samples)
    # A sample just short of the end shows at once whether the moment is still rising there.
    shares = np.insert(even, -1, 1 - 2.0**-16)
    for _ in range(passes):
        top = low + (high - low) * column(shares, high.ndim)
        states = bend(section, top)
        best = states.M.argmax(axis=0)
        if (best == samples).all():
            break
        best_even = np.minimum(best, samples - 1)
        top = low + (high - low) * column(even, high.ndim)
        shares = even
        low, high = pick(top, np.maximum(best_even - 1, 0)), pick(top, np.minimum(best_even + 1, samples - 1))
    return Bent(*(pick(values, best) for values in states))


def loaded(section: Section, M: Array) -> Bent:
    """The first state that carries `M`; NaN if none does."""
    end = last_strain(section)
    tolerance = 100 * TOLERANCE * section.force_scale * section.h
    grid = end * column(np.linspace(0, 1, 65 if end.size <= FEW else 17), end.ndim)
    top, found = first_crossing(lambda top: bend(section, top).M - M, grid, tolerance, humps=True)
    return Bent(*(np.where(found, values, np.nan) for values in bend(section, top)))
