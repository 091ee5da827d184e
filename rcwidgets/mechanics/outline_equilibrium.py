"""The plane of strain under N, M_x and M_y. Units and signs are those of `outline`.

    state = under_load(section, N=1e6, M_x=2e8, M_y=-1e8)
    state.feasible, state.strain(section.bar_x, section.bar_y)

No stress ever falls, so equilibrium is the lowest point of a convex energy, and Newton's method with a search along
each step reaches it from any start.
"""

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import ConvergenceError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.outline import Outline, Turned, along_first
from rcwidgets.mechanics.outline_capacity import utilisation
from rcwidgets.mechanics.roots import Array, column, first_crossing
from rcwidgets.mechanics.section_state import State, loads

TOLERANCE = 1e-9  # as a share of the section's strength
MOST_STEPS = 200
_UNIT = 1e-3  # of strain, which makes the unknowns and the stiffnesses about 1
_NUDGE = 1e-6
_LEAST_STIFFNESS = 1e-8  # lets a step be found where everything has yielded or cracked
_LENGTHS = np.array([0, 1e-6, 1e-4, 1e-2, 0.3, 1, 3])


def under_load(section: Outline, N: ArrayLike, M_x: ArrayLike, M_y: ArrayLike) -> State[Outline]:
    """Not `feasible` where the load is beyond the section. Raises `ConvergenceError` if no plane is reached."""
    applied = np.array(loads(section, N=N, M_x=M_x, M_y=M_y))
    feasible = utilisation(section, *applied) <= 1 + TOLERANCE / 10
    ndim = feasible.ndim
    arms = along_first([np.ones(section.shape), section.size, section.size], ndim)
    wanted = np.where(feasible, applied, 0.0) / (section.force_scale * arms)

    def unbalanced(planes: Array) -> Array:
        """Both have the three components first, then any trial planes, then the cases."""
        scale = along_first(arms, planes.ndim - 1)
        forces = np.array(section.forces(*(planes * _UNIT / scale)))
        return forces / (section.force_scale * scale) - along_first(wanted, planes.ndim - 1)

    def step_from(plane: Array, error: Array) -> Array:
        nudged = unbalanced(plane[:, None] + _NUDGE * column(np.eye(3), ndim))
        tangent = np.moveaxis((nudged - error[:, None]) / _NUDGE, (0, 1), (-2, -1))
        stiffness, axes = np.linalg.eigh(tangent + tangent.swapaxes(-1, -2))
        step = -np.einsum("...ij,...j,...kj,k...->i...", axes, 2 / np.maximum(stiffness, _LEAST_STIFFNESS), axes, error)
        start = np.maximum(-(error * step).sum(axis=0), 1e-300)

        def slope(length: Array) -> Array:
            along = along_first(step, length.ndim)
            return (unbalanced(along_first(plane, length.ndim) + length * along) * along).sum(axis=0) / start

        length, found = first_crossing(slope, column(_LENGTHS, ndim) + np.zeros(feasible.shape), 0.1, jumps=True)
        return step * np.where(found, length, _LENGTHS[-1])

    plane = np.zeros(wanted.shape)
    for _ in range(MOST_STEPS):
        error = unbalanced(plane)
        residual = np.abs(error).max(axis=0)
        if np.all(residual <= TOLERANCE):
            break
        plane = plane + np.where(residual > TOLERANCE, step_from(plane, error), 0.0)
    else:
        raise ConvergenceError(
            Message("No plane of strain was found for this load; the residual is {left:.1e}.", left=residual.max())
        )
    eps_0, kappa_x, kappa_y = plane * _UNIT / arms
    inner, about_x, about_y = section.forces(eps_0, kappa_x, kappa_y)
    kappa, angle = np.hypot(kappa_x, kappa_y), np.arctan2(kappa_y, kappa_x)
    return State.where(
        feasible,
        section,
        Turned(section, angle).limits(),
        plane=(eps_0, kappa, angle),
        forces=(inner, about_x, about_y),
        M=np.hypot(about_x, about_y),
        residual=residual,
    )
