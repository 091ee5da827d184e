"""The planes of strain at which a section fails. Both section solvers walk along them.

A plane is strain = eps_0 + kappa·y, with y from the gross centroid towards the top or, in `outline`, across the
neutral axis. Compression is positive.
"""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rcwidgets.mechanics.laws import Values
from rcwidgets.mechanics.roots import Array, Mask

NO_LIMIT = 1.0  # The strain at which the search stops for materials with no limit of their own.


class WhollyCompressed(NamedTuple):
    """The codes' lower limit strain for a section with no tension: `eps_b2` falls to `eps_b0` as it becomes uniform.

    In SP 63.13330 it falls in step with the ratio of the two faces' strains. With `pivot`, the plane turns about
    the point that has the strain `eps_b0`, as in figure 6.1 of EN 1992-1-1.
    """

    eps_b0: Values = 0.002
    eps_b2: Values = 0.0035
    pivot: bool = False

    def limit(self, spread: Values) -> Array:
        """For the more compressed face, where the strains of the two faces differ by `spread`."""
        uniform, bent, pivot = self
        if pivot:
            return np.minimum(bent, uniform + (1 - uniform / bent) * spread)
        # The root of limit = bent − (bent − uniform)·(limit − spread)/limit.
        return np.minimum(bent, uniform / 2 + np.sqrt(uniform**2 / 4 + (bent - uniform) * spread))

    def is_passed(self, strains: Array) -> Mask:
        """Whether a plane breaks the rule, given its strains at the faces or corners along the first axis."""
        least, most = strains.min(axis=0), strains.max(axis=0)
        return np.asarray((least > 0) & (most > self.limit(most - least)))


class Limit(NamedTuple):
    """The strain that a part within `y` ± `half` may reach: a magnitude, and inf where the part is absent."""

    name: str
    strain: Values
    y: Values
    half: Values = 0.0

    def room(self, kappa: Array) -> Array:
        return self.strain - kappa * self.y - np.abs(kappa) * self.half


@dataclass(frozen=True, eq=False)
class LimitPlanes:
    """Every material is within its limits where lowest(κ) ≤ eps_0 ≤ highest(κ). `plane` walks along that border.

    The concrete lies between `bottom` and `top`. `crushing` is a typical limit strain, which only spaces the walk.
    """

    upper: tuple[Limit, ...]
    lower: tuple[Limit, ...]
    bottom: Array
    top: Array
    sign: Values = 1.0
    rule: WhollyCompressed | None = None
    crushing: Values = 0.0035

    def bent(self, sign: Values) -> Self:
        """The same limits, to be walked with the top (1) or the bottom (−1) compressed."""
        return replace(self, sign=sign)

    def highest(self, kappa: Array) -> Array:
        return reduce(np.minimum, [room for _, room in self._in_compression(kappa)])

    def lowest(self, kappa: Array) -> Array:
        return -reduce(np.minimum, [limit.room(-kappa) for limit in self.lower])

    @cached_property
    def corner(self) -> Array:
        """The size of the curvature at which a limit in compression and one in tension are reached together."""
        pairs = (
            (up.strain + down.strain) / np.maximum(self.sign * (up.y - down.y) + (up.half + down.half), 1e-100)
            for up in self.upper
            for down in self.lower
        )
        return reduce(np.minimum, pairs)

    @cached_property
    def _warp(self) -> Array:
        # Past the corner, t then follows x/(x + h), which keeps N nearly linear in t.
        return self.corner * (self.top - self.bottom) / self.crushing

    def plane(self, t: Array) -> tuple[Array, Array]:
        """eps_0 and kappa, from pure tension (t = 0) through both limits (1) to pure compression (2)."""
        kappa = np.minimum(t, 2 - t) / (1 + self._warp * np.maximum(t - 1, 0.0)) * (self.sign * self.corner)
        return np.where(t < 1, self.lowest(kappa), self.highest(kappa)), kappa

    def reached(self, eps_0: Array, kappa: Array) -> NDArray[np.str_]:
        """The name of the limit that each plane lies on, or ""."""
        gaps = [(name, room - eps_0) for name, room in self._in_compression(kappa)]
        gaps += [(limit.name, limit.room(-kappa) + eps_0) for limit in self.lower]
        index = np.full(np.shape(eps_0), len(gaps))
        for place, (_, gap) in reversed(list(enumerate(gaps))):
            index = np.where(gap < 1e-10, place, index)
        return np.array([name for name, _ in gaps] + [""])[index]

    def _in_compression(self, kappa: Array) -> list[tuple[str, Array]]:
        rooms = [(limit.name, limit.room(kappa)) for limit in self.upper]
        if self.rule is not None:
            face = np.maximum(kappa * self.top, kappa * self.bottom)
            rooms.append(("concrete", self.rule.limit(np.abs(kappa) * (self.top - self.bottom)) - face))
        return rooms
