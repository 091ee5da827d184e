"""The whole load-deflection curve: steps of the plates' travel, from the first crack to a criterion of `failure`."""

from collections.abc import Generator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import ConvergenceError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.smeared.assembly import Model, State
from rcwidgets.mechanics.smeared.beam import Beam
from rcwidgets.mechanics.smeared.equilibrium import Balance, Secant, balance
from rcwidgets.mechanics.smeared.failure import Criteria, Failure
from rcwidgets.mechanics.smeared.mesh import Mesh, half_of

STEPS_TO_STRENGTH = 30
MOST_STEPS = 250
# A step, as a share of the travel so far.
LONGEST, ON_THE_PLATEAU, SHORTEST = 0.2, 0.05, 0.005
# A step may use up this much of a criterion.
LEAP = 0.3
# Loads within this share of the greatest cannot be told from it, given the tolerance of the iterations.
PLATEAU = 0.01


@dataclass(frozen=True)
class Frame:
    """The beam after one step. Fields of the concrete hold the mean of each element, by column and row."""

    F: float
    f: float
    converged: bool
    residual: float
    iterations: int
    used: Array  # The share of each criterion, in the order of `Failure`.
    u: Array  # By column and row of nodes, then x and y.
    stretch: Array  # The greater principal strain.
    angle: Array  # Of that strain to the beam's axis. Cracks and struts lie at right angles to it.
    strut: Array  # The size of the principal compression.
    bar_stress: Array  # By layer and column.


@dataclass(frozen=True)
class Run:
    """The first frame is the unloaded beam, and the second is the last without a crack."""

    beam: Beam
    mesh: Mesh
    frames: tuple[Frame, ...]
    ended_by: Failure  # The criterion that was used up.

    @cached_property
    def F_u(self) -> float:
        """The greatest total load of the steps that converged."""
        return max(frame.F for frame in self.frames if frame.converged)

    @cached_property
    def peak(self) -> int:
        """The last frame that converged and still carries `F_u`."""
        level = (1 - PLATEAU) * self.F_u
        return max(index for index, frame in enumerate(self.frames) if frame.converged and level <= frame.F)

    @property
    def f_u(self) -> float:
        return self.frames[self.peak].f

    @property
    def F_crc(self) -> float:
        return self.frames[1].F

    @property
    def bars_yielded(self) -> bool:
        """Whether the tension bars had yielded by the peak."""
        return self._yield_in(self.frames[: self.peak + 1])

    @cached_property
    def failure(self) -> Failure:
        """Bars that yield only after the peak were too few to take over from the concrete when it cracked.

        That is a failure in bending, although its one wide crack also makes the beam deeper, as a diagonal one does.
        """
        if self.ended_by is Failure.DIAGONAL_CRACK and not self.bars_yielded and self._yield_in(self.frames):
            return Failure.BARS_YIELD
        return self.ended_by

    def _yield_in(self, frames: tuple[Frame, ...]) -> bool:
        bar = self.beam.bars[0].bar
        return not bar.brittle and any(frame.converged and frame.bar_stress[0].max() >= bar.R for frame in frames)

    @property
    def unconverged(self) -> int:
        return sum(not frame.converged for frame in self.frames)


def load_to_failure(beam: Beam, rows: int = 12) -> Generator[float, None, Run]:
    """`rows` is the number of elements in the depth. As it works, it yields how near failure the beam is, 0 to 1."""
    model = Model(beam, half_of(beam, rows))
    criteria = Criteria(beam, model.mesh)
    history = model.new_history()
    unloaded = Balance(model.state(np.zeros(model.mesh.size), history), 0.0, 0.0, 0)
    frames = [_frame(model, unloaded, np.zeros(len(Failure)))]
    u = unloaded.state.u
    trend = _first_crack(model, unloaded)
    step = float(model.load @ trend)
    greatest = 0.0
    done = 0.0
    shortened = False

    def leaps(state: State, F: float) -> bool:
        return bool(criteria.used(state, F).max() > frames[-1].used.max() + LEAP)

    for _ in range(MOST_STEPS):
        shortest = SHORTEST * float(model.load @ u)
        may_retry = step > shortest > 0
        guess = u + trend * step / (model.load @ trend)
        found = yield from balance(model, guess, history, greatest, leaps if may_retry else None, done)
        used = criteria.used(found.state, found.F)
        if may_retry and (share := _share_to_retry(frames[-1].used.max(), used.max())) < 1:
            step = max(share * step, shortest)
            shortened = True
            continue
        frames.append(_frame(model, found, used))
        done = max(done, float(used.max()))
        if used.max() >= 1:
            return _finished(model, frames)
        criteria.record(found.state, found.F)
        history = model.history_after(found.state)
        # After a crack has jumped, the last move says nothing about the next.
        steady = found.converged and 0.98 * frames[-2].F < found.F
        trend = found.state.u - u if steady else found.state.u
        u = found.state.u
        greatest = max(greatest, found.F)
        step = min(_usual_step(beam, float(model.load @ u), frames[-1].f), step * (1 if shortened else 2))
        shortened = False
    raise ConvergenceError(Message("The beam reached no criterion of failure in {n} steps.", n=MOST_STEPS))


def _finished(model: Model, frames: list[Frame]) -> Run:
    """A last step in which the beam flew apart, or the plate punched in, is no point of its curve."""
    *kept, last = frames
    if len(kept) < 2 or 0.8 < last.f / kept[-1].f < 1.5:
        kept.append(last)
    elif not last.converged:
        # Its numbers mean nothing, so the mark goes on the point that it started from.
        last = replace(kept[-1], converged=False, residual=last.residual, iterations=last.iterations)
        kept.append(last)
    return Run(model.beam, model.mesh, tuple(kept), Failure(int(last.used.argmax())))


def _first_crack(model: Model, unloaded: Balance) -> Array:
    """The elastic displacements at which the soffit, or any point, reaches the tensile strength."""
    shape = Secant(model, unloaded.state).shape
    soffit = np.diff(shape[2 * model.mesh.nodes[:, 0]]) / model.mesh.dx
    inside = model.state(shape, model.new_history()).concrete.eps_1
    return shape * model.beam.concrete.eps_cr / max(soffit.max(), inside.max())


def _usual_step(beam: Beam, travel: float, deflection: float) -> float:
    even = beam.rough_deflection() / STEPS_TO_STRENGTH / max(deflection, 1e-9)
    return travel * min(max(even, ON_THE_PLATEAU), LONGEST)


def _share_to_retry(before: float, after: float) -> float:
    """Below 1 for a step that overshoots a criterion, or leaps towards one and so may have passed over a peak."""
    if after > before + LEAP:
        return 0.4
    if after > 1.01:
        return min(max((1.005 - before) / (after - before), 0.25), 0.9)
    return 1.0


def _frame(model: Model, found: Balance, used: Array) -> Frame:
    mesh, state = model.mesh, found.state
    points = state.concrete

    def means(values: Array) -> Array:
        return values.mean(axis=1).reshape(mesh.columns, mesh.rows).astype(np.float32)

    spread = points.eps_1 - points.eps_2
    return Frame(
        F=found.F,
        f=model.deflection(state.u),
        converged=found.converged,
        residual=found.residual,
        iterations=found.iterations,
        used=used,
        u=state.u.reshape(*mesh.nodes.shape, 2).astype(np.float32),
        stretch=means(points.eps_1),
        angle=np.arctan2(means(spread * points.sin_2theta), means(spread * points.cos_2theta)) / 2,
        strut=means(np.maximum(-points.sigma_2, 0)),
        bar_stress=state.bar_stress,
    )
