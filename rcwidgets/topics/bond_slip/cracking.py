"""A tie of uneven strength that cracks block by block, by the paper's (7), (8), (13) and (16).

Forces are shares of N_cr and strengths are shares of f_ctm, so the transfer length (16) is l_t1·√force.
"""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from rcwidgets.declare import Array

ALPHA = 0.4
CELL = 5.0  # mm between the sections that may crack
GRAIN = 50.0  # mm between independent strengths


class History(NamedTuple):
    """The sections, their strengths, and the place and force of each crack in the order of forming."""

    x: Array
    strength: Array
    places: Array
    forces: Array

    def cracks(self, force: float) -> Array:
        return np.sort(self.places[self.forces <= force * (1 + 1e-12)])


def recovered(distance: Array) -> Array:
    """(13): the share of its uncracked stress that concrete has at this distance from a crack, in transfer lengths."""
    return 1 - (1 - np.minimum(distance, 1)) ** ((1 + ALPHA) / (1 - ALPHA))


@cache
def _recovery_table() -> tuple[Array, Array]:
    distance = np.geomspace(1e-9, 1, 8001)
    return np.log(distance / np.sqrt(recovered(distance))), np.log(recovered(distance))


def cracking_force(distance: Array, strength: Array) -> Array:
    """(7): the force at which force·recovered(distance/√force) reaches `strength`. `distance` is over l_t1."""
    # Its root depends on distance/√strength alone, so one table serves every section.
    return strength / np.exp(np.interp(np.log(distance / np.sqrt(strength)), *_recovery_table()))


def strengths(x: Array, scatter: float, seed: int) -> Array:
    """Lognormal with a mean of 1 at every GRAIN, and straight in between."""
    knots = np.arange(0, x[-1] + GRAIN, GRAIN)
    # RandomState's stream is frozen, so a seed is the same tie in every NumPy. The floor breaks ties at random.
    spread = max(np.sqrt(np.log1p(scatter**2)), 1e-13)
    return np.interp(x, knots, np.exp(spread * np.random.RandomState(seed).standard_normal(knots.size) - spread**2 / 2))


@lru_cache(maxsize=256)
def history(length: float, l_t1: float, scatter: float, seed: int, until: float) -> History:
    """Every crack up to the force `until`, and the one after it. The ends of the tie act as cracks."""
    x = np.linspace(0, length, 2 * round(length / (2 * CELL)) + 1)
    strength = strengths(x, scatter, seed)
    needed = np.full(x.size, np.inf)

    def reload(left: int, right: int) -> None:
        block = slice(left + 1, right)
        distance = np.minimum(x[block] - x[left], x[right] - x[block])
        needed[block] = cracking_force(distance / l_t1, strength[block])

    reload(0, x.size - 1)
    edges, places, forces = [0, x.size - 1], [], [0.0]
    while forces[-1] <= until * (1 + 1e-12) and np.isfinite(needed).any():
        weakest = int(needed.argmin())
        places.append(x[weakest])
        forces.append(needed[weakest])
        needed[weakest] = np.inf
        side = int(np.searchsorted(edges, weakest))
        reload(edges[side - 1], weakest)
        reload(weakest, edges[side])
        edges.insert(side, weakest)
    return History(x, strength, np.array(places), np.array(forces[1:]))


def widths(cracks: Array, length: float, l_t: float, eps_sII: float) -> Array:
    """(8): each crack gathers the slip of the half blocks on its two sides."""
    if not cracks.size:
        return np.zeros(0)
    reach = np.minimum(np.diff(np.r_[0, cracks, length]) / (2 * l_t), 1)
    slip = eps_sII * l_t * (1 - ALPHA) / 2 * (1 - (1 - reach) ** (2 / (1 - ALPHA)))
    return slip[:-1] + slip[1:]


def _one_tie(
    N: float, N_cr: float, N_ult: float, L: float, l_t1: float, l_t: float, eps_sII: float, scatter: float, seed: float
) -> tuple[float, ...]:
    story = history(L, l_t1, scatter, int(seed), max(N, N_ult) / N_cr)
    cracks = story.cracks(N / N_cr)
    opened = widths(cracks, L, l_t, eps_sII)
    following = np.r_[story.forces, np.nan][cracks.size]
    return cracks.size, story.forces[0] * N_cr, following * N_cr, opened.sum(), opened.max(initial=0)


def crack_pattern(*cases: Array) -> dict[str, Array]:
    rows = np.array([_one_tie(*case) for case in zip(*cases, strict=True)])
    return dict(zip(("count", "first", "next", "total", "widest"), rows.T, strict=True))
