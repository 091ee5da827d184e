"""The result of both section solvers, `section` and `outline`.

result = ultimate(section, N=np.array([1e6, 9e6]))
result.feasible                  # [True, False]: the second force is beyond the section
result.M, result.governs         # [4.996e8, nan], ["concrete", ""]
result.strain(560), result.x     # the strain at a depth; the depth of the neutral axis
result.bar_stresses              # one entry per layer
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import Values, case_shape, require
from rcwidgets.mechanics.limit_planes import LimitPlanes
from rcwidgets.mechanics.roots import Array, Mask

if TYPE_CHECKING:
    from rcwidgets.mechanics.outline import Outline
    from rcwidgets.mechanics.section import Section, Stiffness

TOLERANCE = 1e-11  # On N, as a share of the section's force_scale.
Shape = TypeVar("Shape", "Section", "Outline")


@dataclass(frozen=True, eq=False)
class State(Generic[Shape]):
    """Planes of strain in equilibrium. Every field has the shape of the cases; a curve adds a first axis.

    Where `feasible` is false the section has no such state, and every number is NaN.
    """

    section: Shape
    limits: LimitPlanes
    feasible: Mask
    eps_0: Array  # Strain at the gross centroid.
    kappa: Array  # Curvature across the neutral axis, 1/mm.
    N: Array  # Internal force, N.
    M: Array  # Internal moment, N·mm. In two planes: along the direction that was asked for, or else the resultant.
    residual: Array  # What is out of balance, as a share of the section's strength.
    angle: Array  # Where a positive curvature compresses: 0 is the top, and π/2 the right side.
    M_x: Array
    M_y: Array

    @classmethod
    def where(
        cls,
        feasible: Mask,
        section: Shape,
        limits: LimitPlanes,
        *,
        plane: tuple[Array, Array, Values],
        forces: tuple[Array, Array, Values],
        M: Array,
        residual: Values,
    ) -> State[Shape]:
        """`plane` is eps_0, kappa and the angle; `forces` is N, M_x and M_y."""
        (eps_0, kappa, angle), (N, M_x, M_y) = plane, forces
        numbers = (np.where(feasible, value, np.nan)[()] for value in (eps_0, kappa, N, M, residual, angle, M_x, M_y))
        return cls(section, limits, feasible[()], *numbers)

    @cached_property
    def governs(self) -> NDArray[np.str_]:
        """The limit that the plane has reached, or "".

        It is "concrete" (crushing), "bar tension", "bar compression", "concrete tension" or "cracking", and
        "unlimited" where no material has a limit.
        """
        return self.limits.reached(self.eps_0, self.kappa)

    def strain(self, *place: ArrayLike) -> Array:
        """The strain at a depth below the top face of a `Section`, or at x and y from the centroid of an `Outline`."""
        return self.eps_0 + self.kappa * self.section.lever(self.angle, *place)

    @property
    def x(self) -> Array:
        """Depth of the neutral axis below the top face; it may lie outside, and is inf without curvature."""
        bent = self.kappa != 0
        return np.where(bent, self.limits.top + self.eps_0 / np.where(bent, self.kappa, 1.0), np.inf)[()]

    @property
    def bar_stresses(self: State[Section]) -> tuple[Array, ...]:
        """The stress in each layer, in the order of `section.bars`."""
        return tuple(layer.law.stress(self.strain(layer.depth)) for layer in self.section.bars)

    @property
    def stiffness(self: State[Section]) -> Stiffness:
        """Secant stiffnesses D_11, D_13 and D_33."""
        return self.section.secant_stiffness(self.eps_0, self.kappa)


def loads(section: Section | Outline, **named: ArrayLike) -> list[Array]:
    """The named values, checked and broadcast to the shape of all the cases."""
    arrays = {name: np.asarray(value, dtype=float) for name, value in named.items()}
    for name, array in arrays.items():
        if name == "sign":
            require(np.abs(array) == 1, name, array, Message("1 (top face compressed) or -1"))
        require(np.isfinite(array), name, array, Message("a finite number"))
    shape = case_shape(np.empty(section.shape), *arrays.values())
    return [np.broadcast_to(array, shape) for array in arrays.values()]
