"""One step: the load and the displacements at which the plates have moved by a given amount.

Moving the plates, not raising the load, lets the beam pass its peak. The secant stiffness is always positive, so
it is factored by banded Cholesky. Alone it converges slowly where a crack runs or steel yields, so it serves as the
first guess of a limited-memory BFGS iteration (Matthies and Strang, 1979; Nocedal, 1980).
"""

from collections import deque
from collections.abc import Callable, Generator
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded

from rcwidgets.core.arrays import Array
from rcwidgets.mechanics.smeared.assembly import History, Model, State

TOLERANCE = 0.01
MOST_ITERATIONS = 500
PATIENCE = 16
REFACTOR_EVERY = 8
REMEMBERED = 8


class Balance(NamedTuple):
    """`residual` is the root of the summed squares of the unbalanced nodal forces, over one support's reaction."""

    state: State
    F: float
    residual: float
    iterations: int

    @property
    def converged(self) -> bool:
        return self.residual <= TOLERANCE


class Secant:
    """A factored stiffness. `shape` is how the beam deforms with it under a unit load."""

    def __init__(self, model: Model, state: State) -> None:
        self._model = model
        self._factor = cholesky_banded(model.stiffness(state), lower=True, overwrite_ab=True, check_finite=False)
        self.shape = self._solve(model.load)
        self.flexibility = self.shape @ model.load

    def load(self, forces: Array) -> float:
        """The load that does the same work as these nodal forces."""
        return float(self.shape @ forces / self.flexibility)

    def correction(self, forces: Array) -> Array:
        """The displacements under `forces` while the plates stand still."""
        return self._solve(forces - self.load(forces) * self._model.load)

    def _solve(self, forces: Array) -> Array:
        u = cho_solve_banded((self._factor, True), forces, check_finite=False)
        u[self._model.held] = 0.0
        return u


def balance(
    model: Model,
    guess: Array,
    history: History,
    greatest: float = 0.0,
    hopeless: Callable[[State, float], bool] | None = None,
    done: float = 0.0,
) -> Generator[float, None, Balance]:
    """Iterate from `guess`, keeping its travel of the plates. Look at `converged` before trusting the answer.

    `greatest` is the greatest load so far. Half of it still scales the residual of a beam that has collapsed.
    `hopeless` may end a long iteration early, when the caller will not keep the step anyway.
    Every few iterations it yields `done`, so that the caller can stop it.
    """
    state = model.state(guess, history)
    pairs: deque[tuple[Array, Array, float]] = deque(maxlen=REMEMBERED)
    for iteration in range(MOST_ITERATIONS + 1):
        if iteration % REFACTOR_EVERY == 0:
            yield done
            secant = Secant(model, state)
        F = secant.load(state.forces)
        unbalanced = F * model.load - state.forces
        unbalanced[model.held[:-1]] = 0.0
        residual = float(np.sqrt(unbalanced @ unbalanced) / max(F / 2, greatest / 4, 1e-9))
        if (iteration and residual <= TOLERANCE) or iteration == MOST_ITERATIONS:
            break
        if hopeless and iteration % PATIENCE == PATIENCE - 1 and hopeless(state, F):
            break
        moved = _search(model, state, _direction(secant, unbalanced, pairs), history)
        move = moved.u - state.u
        change = moved.forces - state.forces
        curvature = move @ change
        if curvature > 0.05 * (move @ unbalanced) > 0:
            pairs.append((move, change, curvature))
        else:
            pairs.clear()
        state = moved
    return Balance(state, F, residual, iteration)


def _direction(secant: Secant, unbalanced: Array, pairs: deque[tuple[Array, Array, float]]) -> Array:
    forces = unbalanced.copy()
    shares = []
    for move, change, curvature in reversed(pairs):
        shares.append(move @ forces / curvature)
        forces -= shares[-1] * change
    direction = secant.correction(forces)
    for (move, change, curvature), share in zip(pairs, reversed(shares), strict=True):
        direction += (share - change @ direction / curvature) * move
    return direction


def _search(model: Model, state: State, direction: Array, history: History) -> State:
    """Go along `direction` until the unbalanced forces do much less work on it than at the start."""
    at_start = direction @ state.forces
    low, low_slope = 0.0, 1.0
    length = 1.0
    for _ in range(4):
        trial = model.state(state.u + length * direction, history)
        slope = direction @ trial.forces / at_start if at_start else 0.0
        if abs(slope) < 0.85:
            break
        if slope < 0:
            length = low + (length - low) * max(low_slope / (low_slope - slope), 0.1)
        elif length < 1:
            break
        else:
            low, low_slope = length, slope
            length *= 2.5
    return trial
