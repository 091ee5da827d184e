"""A continuous beam by the three-moment equation, under every pattern of its live load. Sagging is positive.

The first axis of each array runs over beams of one layout. Loads act downwards, so each span's diagram is concave.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, reduce
from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array, Floats

ALMOST_NO_LOAD = 1e-30  # stands for no uniform load where we divide by it
STATIONS = np.linspace(0, 1, 41)[:, None, None]


class Load(NamedTuple):
    """A uniform load and the size of each point load, by span or by cantilever."""

    w: Floats
    P: Floats


class Overhangs(NamedTuple):
    """The left and the right cantilever, with point loads at their tips. One that is not there has no length."""

    L: Floats
    dead: Load
    live: Load


@dataclass(frozen=True)
class Diagrams:
    """Moment diagrams by beam, span and pattern. `at` holds the places of the point loads, in order."""

    L: Floats
    at: tuple[Floats, ...]
    w: Floats
    P: Floats
    left: Floats
    right: Floats

    def mirrored(self) -> "Diagrams":
        """Each span as seen from its right end."""
        return replace(self, at=tuple(self.L - a for a in reversed(self.at)), left=self.right, right=self.left)

    def picked(self, pattern: Array) -> "Diagrams":
        """One pattern for each beam and span."""
        parts = np.broadcast_arrays(self.w, self.P, self.left, self.right)
        return Diagrams(self.L, self.at, *(np.take_along_axis(part, pattern, -1) for part in parts))

    @cached_property
    def V(self) -> Floats:
        """The shear force at the left end."""
        V = (self.right - self.left) / self.L + self.w * (self.L / 2)
        return V + self.P * sum(1 - a / self.L for a in self.at) if self.at else V

    @cached_property
    def V_right(self) -> Floats:
        """The force that the span puts on its right support."""
        return self.w * self.L + self.P * len(self.at) - self.V

    def moment(self, x: Floats) -> Floats:
        return self.left + x * (self.V - self.w * (x / 2)) - sum(self.P * np.maximum(x - a, 0) for a in self.at)

    def shear(self, x: Floats) -> Floats:
        return self.V - self.w * x - sum(self.P * (x > a) for a in self.at)

    def where_shear_falls_to(self, level: Floats | float) -> Floats:
        """With a level of zero, this is where the moment is greatest."""
        w = np.maximum(self.w, ALMOST_NO_LOAD)
        x = (self.V - level) / w
        for passed, a in enumerate(self.at, 1):
            x = np.where(x > a, np.maximum((self.V - passed * self.P - level) / w, a), x)
        return np.minimum(np.maximum(x, 0), self.L)

    @cached_property
    def summit(self) -> Floats:
        return self.where_shear_falls_to(0.0)

    @cached_property
    def peak(self) -> Floats:
        return self.moment(self.summit)

    def _parabolas(self) -> Iterator[tuple[Floats, Floats]]:
        """The moment and the shear at x = 0 of each stretch between point loads. The diagram is the lowest of them."""
        for passed in range(len(self.at) + 1):
            yield self.left + self.P * sum(self.at[:passed]), self.V - passed * self.P

    def where_moment_reaches(self, level: Floats | float) -> Floats:
        """The first place from the left, or infinity where the diagram stays below the level."""
        roots = []
        for M, V in self._parabolas():
            lacking = np.maximum(level - M, 0)
            rate = V + np.sqrt(np.maximum(V**2 - 2 * self.w * lacking, 0))
            roots.append(2 * lacking / np.maximum(rate, ALMOST_NO_LOAD))
        return np.where(self.peak >= level, np.minimum(reduce(np.maximum, roots), self.summit), np.inf)

    def _bent(self, x: Floats) -> Floats:
        """The moment integrated twice from the left end."""
        uniform = x**2 * (self.left / 2 + x * (self.V / 6 - self.w * (x / 24)))
        return uniform - sum(self.P * (np.maximum(x - a, 0) ** 3 / 6) for a in self.at)

    @property
    def slope(self) -> Floats:
        """At the left end, times the stiffness. It is positive where the span goes down."""
        return self._bent(self.L) / self.L

    def deflection_factor(self) -> Floats:
        """S in f = S·L²·M/EI, for the pattern that gives each span its greatest moment M."""
        worst = self.picked(self.peak.argmax(-1)[..., None])
        x = STATIONS[..., None] * self.L
        f = (worst.slope * x - worst._bent(x)).max(0)
        return np.where(worst.peak > 0, f / np.maximum(worst.peak * self.L**2, ALMOST_NO_LOAD), 0)[..., 0]


class Forces(NamedTuple):
    """By beam, then support or span, then pattern. `overhung` is the force that each cantilever puts on its support."""

    supports: Floats
    spans: Diagrams
    overhung: Floats

    @property
    def reactions(self) -> Floats:
        from_the_left = np.concatenate([self.overhung[:, :1], self.spans.V_right], axis=1)
        return from_the_left + np.concatenate([self.spans.V, self.overhung[:, 1:]], axis=1)


@dataclass(frozen=True)
class Beam:
    """`ends` are "pinned", "fixed" or "cantilever". `stiffness` is each span's EI, to any common scale."""

    L: Floats
    stiffness: Floats
    at: tuple[Floats, ...]
    dead: Load
    live: Load
    ends: tuple[str, str]
    overhangs: Overhangs

    @property
    def patterns(self) -> Floats:
        """1 where the live load is on, by place and pattern. The places are the spans, then the two cantilevers."""
        return _patterns(self.L.shape[1], *(end == "cantilever" for end in self.ends))

    def forces(self, redistribution: Floats | float = 0.0, raised: Array | bool = False) -> Forces:
        """The greatest moment at each support is lowered by the share `redistribution`, and no pattern exceeds that.

        With `raised`, the other patterns' moments there rise by the same share, which relieves the spans.
        """
        on, n = self.patterns, self.L.shape[1]
        w, P = (dead[..., None] + live[..., None] * on[:n] for dead, live in zip(self.dead, self.live, strict=True))
        L_out, dead, live = self.overhangs
        w_out, P_out = (g[..., None] + q[..., None] * on[n:] for g, q in zip(dead, live, strict=True))
        overhung = (w_out * L_out[..., None] + P_out) * (L_out > 0)[..., None]
        supports = self._support_moments(w, P, -(w_out * L_out[..., None] / 2 + P_out) * L_out[..., None])
        if np.count_nonzero(redistribution):
            free = np.array([self.ends[0] == "fixed", *[True] * (n - 1), self.ends[1] == "fixed"])
            share = np.reshape(redistribution, (-1, 1, 1)) * free[:, None]
            limit = (1 - share) * np.minimum(supports.min(-1, keepdims=True), 0)
            supports = np.maximum(supports + np.reshape(raised, (-1, 1, 1)) * share * np.minimum(supports, 0), limit)
        at = tuple(a[..., None] for a in self.at)
        return Forces(supports, Diagrams(self.L[..., None], at, w, P, supports[:, :-1], supports[:, 1:]), overhung)

    def _support_moments(self, w: Floats, P: Floats, at_the_ends: Floats) -> Floats:
        L, (count, n) = self.L, self.L.shape
        f = L / self.stiffness
        matrix = np.zeros((count, n + 1, n + 1))
        flat = matrix.reshape(count, -1)  # in which each diagonal is a slice
        flat[:, 1 :: n + 2] = flat[:, n + 1 :: n + 2] = f
        flat[:, : -1 : n + 2] = 2 * f
        flat[:, n + 2 :: n + 2] += 2 * f
        turns = np.zeros((count, n + 1, w.shape[-1]))
        uniform = w * (f * L**2 / 4)[..., None]
        for rows, arms in ((turns[:, :-1], [L - a for a in self.at]), (turns[:, 1:], self.at)):
            rows -= uniform + P * (f * sum(arm * (1 - (arm / L) ** 2) for arm in arms))[..., None] if arms else uniform
        for end, row in zip(self.ends, (0, -1), strict=True):
            if end != "fixed":
                matrix[:, row] = 0
                matrix[:, row, row] = 1
                turns[:, row] = at_the_ends[:, row]
        moments = np.linalg.inv(matrix) @ turns
        for end, row in zip(self.ends, (0, -1), strict=True):
            if end != "fixed":
                moments[:, row] = at_the_ends[:, row]  # free of rounding, so that a pinned end has no moment at all
        return moments

    def tip_factors(self, forces: Forces) -> Floats:
        """S in f = S·L²·M/EI for both cantilevers, with the turn of the support where that lowers the tip."""
        L, dead, live = self.overhangs
        w, P = dead.w + live.w, dead.P + live.P
        slopes = np.stack([forces.spans.slope[:, 0], forces.spans.mirrored().slope[:, -1]], axis=1)
        f = L**3 * (w * L / 8 + P / 3) + L * np.maximum(-slopes.min(-1), 0)
        return f / np.maximum(L**3 * (w * L / 2 + P), ALMOST_NO_LOAD)


@cache
def _patterns(spans: int, left: bool, right: bool) -> Floats:
    present = np.array([True] * spans + [left, right])
    on = np.zeros((spans + 2, 2 ** present.sum()))
    on[present] = np.arange(on.shape[1]) >> np.arange(present.sum())[:, None] & 1
    return on
