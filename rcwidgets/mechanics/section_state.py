"""The result of every section analysis, and the limit strains that bound it.

result = ultimate(section, N=np.array([1e6, 9e6]))
result.feasible                  # [True, False]: the second force is beyond the section
result.M, result.governs         # [4.996e8, nan], ["concrete", ""]
result.strain(560), result.x     # the strain at a depth; the depth of the neutral axis
result.bar_stresses              # one entry per layer
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rcwidgets.mechanics.laws import Values, case_shape, require
from rcwidgets.mechanics.roots import Array, Mask
from rcwidgets.mechanics.section import Part, Section, Stiffness

TOLERANCE = 1e-11  # On N, as a share of Section.force_scale.
NO_LIMIT = 1.0  # The strain at which the search stops for materials with no limit of their own.


@dataclass(frozen=True, eq=False)
class State:
    """Planes of strain in equilibrium. Every field has the shape of the cases; a curve adds a first axis.

    Where `feasible` is false the section has no such state, and every number is NaN.
    `governs` names the limit that the plane has reached: "concrete" (crushing), "bar tension",
    "bar compression", "concrete tension" or "cracking"; "axial force" where a softening section can no longer
    carry N; "unlimited" where no material has a limit; and "" where none is reached.
    """

    section: Section
    eps_0: Array  # Strain at the gross centroid.
    kappa: Array  # Curvature, 1/mm.
    N: Array  # Internal force, N.
    M: Array  # Internal moment, N·mm.
    residual: Array  # Internal less applied force, N. Under a given moment, the larger of that and ΔM/h.
    feasible: Mask
    governs: NDArray[np.str_]

    def strain(self, depth: ArrayLike) -> Array:
        """The strain at `depth` below the top face."""
        return self.section.strain(self.eps_0, self.kappa, depth)

    @property
    def x(self) -> Array:
        """Depth of the neutral axis below the top face; it may lie outside, and is inf without curvature."""
        bent = self.kappa != 0
        return np.where(bent, self.section.centroid + self.eps_0 / np.where(bent, self.kappa, 1.0), np.inf)[()]

    @property
    def bar_stresses(self) -> tuple[Array, ...]:
        """The stress in each layer, in the order of `section.bars`."""
        return tuple(layer.law.stress(self.strain(layer.depth)) for layer in self.section.bars)

    @property
    def stiffness(self) -> Stiffness:
        """Secant stiffnesses D_11, D_13 and D_33."""
        return self.section.secant_stiffness(self.eps_0, self.kappa)


@dataclass(frozen=True)
class _Limit:
    name: str
    strain: Array  # A magnitude; inf for the cases in which the part is absent.
    y: Array
    half: Values


class Limits:
    """The planes that keep every material within its limit strains: lowest(κ) ≤ eps_0 ≤ highest(κ).

    With `uncracked`, cracking is a limit too; with `rising`, so is the start of any falling branch.
    """

    def __init__(self, section: Section, *, uncracked: bool = False, rising: bool = False) -> None:
        self.section = section
        self.upper: list[_Limit] = []
        self.lower: list[_Limit] = []
        inside = 1 - 1e-12  # Keeps rounding from carrying a fibre over a jump in its law.
        for parts, push, pull in (
            (section.concrete_parts, "concrete", "concrete tension"),
            (section.bar_parts, "bar compression", "bar tension"),
        ):
            for part in parts:
                _add(self.upper, push, part.law.eps_cu, part)
                _add(self.lower, pull, part.law.eps_tu, part)
                if uncracked and parts is section.concrete_parts:
                    _add(self.lower, "cracking", part.law.eps_cr * inside, part)
                if rising:
                    _add(self.upper, "peak", part.law.eps_peak * inside, part)
        whole = _Limit("unlimited", np.array(NO_LIMIT), section.centroid - section.h / 2, section.h / 2)
        self.upper.append(whole)
        self.lower.append(whole)

    def highest(self, kappa: Array) -> Array:
        return reduce(np.minimum, _room(self.upper, kappa))

    def lowest(self, kappa: Array) -> Array:
        return -reduce(np.minimum, _room(self.lower, -kappa))

    def greatest_curvature(self, sign: Array) -> Array:
        """The size of the curvature at which a limit in compression and one in tension are reached together."""
        pairs = (
            (up.strain + down.strain) / np.maximum(sign * (up.y - down.y) + (up.half + down.half), 1e-100)
            for up in self.upper
            for down in self.lower
        )
        return reduce(np.minimum, pairs)

    def reached(self, eps_0: Array, kappa: Array) -> NDArray[np.str_]:
        """The name of the limit that each plane lies on, or ""."""
        gaps = [room - eps_0 for room in _room(self.upper, kappa)]
        gaps += [room + eps_0 for room in _room(self.lower, -kappa)]
        index = np.full(np.shape(eps_0), len(gaps))
        for i in reversed(range(len(gaps))):
            index = np.where(gaps[i] < 1e-10, i, index)
        return np.array([limit.name for limit in self.upper + self.lower] + [""])[index]

    def state(self, eps_0: Array, kappa: Array, N: Array | None, feasible: Mask, M: Array | None = None) -> State:
        """The result for planes that were solved for `N` (and `M`), with NaN where not `feasible`."""
        force, moment = self.section.forces(eps_0, kappa)
        residual = force - (force if N is None else N)
        if M is not None:
            unbalanced = (moment - M) / self.section.h
            residual = np.where(np.abs(unbalanced) > np.abs(residual), unbalanced, residual)
        eps, curvature, force, moment, residual = (
            np.where(feasible, value, np.nan)[()] for value in (eps_0, kappa, force, moment, residual)
        )
        return State(self.section, eps, curvature, force, moment, residual, feasible[()], self.reached(eps, curvature))


def loads(section: Section, **named: ArrayLike) -> list[Array]:
    """The named values, checked and broadcast to the shape of all the cases."""
    arrays = {name: np.asarray(value, dtype=float) for name, value in named.items()}
    for name, array in arrays.items():
        if name == "sign":
            require(np.abs(array) == 1, name, array, "1 (top face compressed) or -1")
        require(np.isfinite(array), name, array, "a finite number")
    shape = case_shape(np.empty(section.shape), *arrays.values())
    return [np.broadcast_to(array, shape) for array in arrays.values()]


def _add(limits: list[_Limit], name: str, strain: Values, part: Part) -> None:
    present = np.where(part.area > 0, strain, np.inf)
    if np.isfinite(present).any():
        limits.append(_Limit(name, present, part.y, part.half))


def _room(limits: list[_Limit], kappa: Array) -> list[Array]:
    size = np.abs(kappa)
    return [limit.strain - kappa * limit.y - size * limit.half for limit in limits]
