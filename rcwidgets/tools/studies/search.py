"""The search for the best case: every combination of the lists, and a seeded search within the ranges."""

from collections.abc import Sequence
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.tools.progress import Work, as_part
from rcwidgets.tools.studies.flags import Flags
from rcwidgets.tools.studies.grid import MANY_STEPS, in_chunks, is_slow, refuse_too_many, uses_solver
from rcwidgets.tools.studies.passing import shortfall
from rcwidgets.tools.studies.space import Space

MOST_TRIED = 5_000_000
Places = NDArray[np.intp]


class Effort(NamedTuple):
    """How many cases a search in ranges tries: in a grid, by evolution, and closely round the best."""

    grid: int
    population: int
    generations: int
    centres: int
    round_each: int
    rounds: int


FORMULA = Effort(40_000, 100, 300, 64, 64, 8)
SOLVER = Effort(2000, 60, 80, 12, 32, 6)
SLOW = Effort(120, 16, 15, 3, 8, 4)
MEMBER = Effort(2500, 300, 10, 8, 60, 3)  # Its many steps take long even for one case, and little more for hundreds.


class Trials:
    """The cases that were tried, one in each column. `used` is infinite for one that has no value.

    The first `in_grid` are those of the grid, and `impossible` is about them.
    """

    def __init__(self, space: Space, steps: Sequence[str], system: str) -> None:
        self.space, self.steps, self._system = space, list(steps), system
        self.points = np.empty((len(space.names), 0))
        self.values = np.empty((len(steps), 0))
        self.used = np.empty(0)
        self.in_grid = 0
        self.impossible = Flags((0,))

    def tried(self, points: Array) -> Work[slice]:
        """Work these points out. It returns their places."""
        inputs, start = self.space.inputs(points), len(self.used)
        worked = yield from in_chunks(self.space.model, inputs, self.steps, self._system, measure=shortfall)
        values = np.array([worked.values[step] for step in self.steps])
        self.points, self.values = np.hstack([self.points, points]), np.hstack([self.values, values])
        self.used = np.r_[self.used, np.where(np.isfinite(values).all(axis=0), worked.measured, np.inf)]
        if not start:
            self.in_grid, self.impossible = len(self.used), worked.impossible
        return slice(start, None)

    @property
    def passes(self) -> Mask:
        return self.used <= 1

    def ranked(self, step: int = 0) -> Places:
        """Those that pass, the least first; then the others, the nearest first."""
        # Rounded, so that two cases which cost the same are told apart by the next key and not by dust.
        values = np.roll(self.values, -step, axis=0)
        scale = np.abs(np.nan_to_num(values)).max(axis=1, keepdims=True)
        values = np.round(values / np.where(scale > 0, scale, 1), 14)
        return np.lexsort((self.used, *values[::-1], np.maximum(self.used, 1)))

    def front(self) -> Places:
        """The passing cases that no other beats in both steps, in rising order of the first."""
        order = self.ranked()[: np.count_nonzero(self.passes)]
        second = self.values[1, order]
        before = np.minimum.accumulate(np.r_[np.inf, second[:-1]])[: len(order)]
        return order[second + 1e-12 * np.abs(second) < before]

    def best_of_each_choice(self) -> Places:
        """In the order of their rank."""
        order, space = self.ranked(), self.space
        if not space.ranges:
            return order
        if not space.choices:
            return order[:1]
        sizes = [len(values) for values in space.choices.values()]
        codes = np.ravel_multi_index(tuple(self.points[~space.is_range()][:, order].astype(int)), sizes)
        return order[np.sort(np.unique(codes, return_index=True)[1])]


def can_evolve() -> bool:
    """There is no SciPy in a browser. The grid and the closer search work without it."""
    return find_spec("scipy") is not None


def search(space: Space, steps: Sequence[str], seed: int, system: str) -> Work[Trials]:
    model, trials = space.model, Trials(space, steps, system)
    effort = FORMULA if not uses_solver(model) else SLOW if is_slow(model) else SOLVER
    if len(model.steps) > MANY_STEPS:
        effort = MEMBER
    count = len(space.ranges)
    along = min(max(int((effort.grid / space.combinations) ** (1 / count)), 5 if count < 4 else 2), 201) if count else 1
    total = space.combinations * along**count
    refuse_too_many(model, total)
    if total > MOST_TRIED:
        many = Message("That is {count:,} cases; a search tries at most {most:,}. Give fewer choices.")
        raise InputError(many.filled({"count": total, "most": MOST_TRIED}))
    yield from as_part(trials.tried(space.grid(along)), 0, 0.25 if count else 1)
    if count:
        random = np.random.default_rng(seed)
        for step in range(len(steps)) if can_evolve() else ():
            start = 0.25 + 0.5 * step / len(steps)
            yield from as_part(_evolve(trials, step, effort, random), start, start + 0.5 / len(steps))
        yield from as_part(_close_in(trials, 1 / (along - 1), effort, random), 0.75, 1)
    return trials


def _evolve(trials: Trials, step: int, effort: Effort, random: np.random.Generator) -> Work[None]:
    """SciPy's differential evolution, a generation at a time so that it can be stopped."""
    from scipy.optimize import differential_evolution

    space, best = trials.space, trials.ranked(step)[: effort.population // 4]
    known = trials.values[step][np.isfinite(trials.values[step])]
    centre, scale = np.nan_to_num(trials.values[step, best[0]]), (np.ptp(known) if known.size else 0) or 1.0
    fresh = random.random((effort.population - len(best), len(space.names)))
    population = np.vstack([space.shares(trials.points[:, best]).T, fresh])
    energies = None

    def energy(shares: Array) -> Array:
        """Between −1 and 1 for a case that passes, and above 2 for one that does not."""
        if energies is not None and np.allclose(shares.T, population, rtol=0, atol=1e-14):
            return energies
        start = len(trials.used)
        for _ in trials.tried(space.at(shares)):
            pass
        gap, used = (trials.values[step, start:] - centre) / scale, trials.used[start:]
        return np.where(used <= 1, gap / (1 + np.abs(gap)), 3 - 1 / np.maximum(used, 1))

    bounds = [(0, 1)] * len(space.names)
    for generation in range(effort.generations):
        found = differential_evolution(
            energy,
            bounds,
            strategy="randtobest1bin",
            maxiter=1,
            recombination=0.9,
            rng=random,
            polish=False,
            init=population,
            updating="deferred",
            vectorized=True,
        )
        population, energies = found.population, found.population_energies
        yield (generation + 1) / effort.generations
        if np.ptp(energies) < 1e-9:
            return


def _close_in(trials: Trials, reach: float, effort: Effort, random: np.random.Generator) -> Work[None]:
    """Try ever nearer round the best case of each combination of choices, or all along the trade-off."""
    space, free = trials.space, trials.space.is_range()
    for done in range(effort.rounds):
        trading = len(trials.steps) > 1 and trials.passes.any()
        centres = trials.front() if trading else trials.best_of_each_choice()[: effort.centres]
        if trading:
            centres = centres[np.unique(np.linspace(0, len(centres) - 1, 4 * effort.centres).astype(int))]
        each = max(8, effort.centres * effort.round_each // len(centres))
        shares = np.repeat(space.shares(trials.points[:, centres]), each, axis=1)
        shares[free] += random.uniform(-reach, reach, shares[free].shape)
        yield from as_part(trials.tried(space.at(shares)), done / effort.rounds, (done + 1) / effort.rounds)
        reach *= 0.6 if trading else float(np.clip((8 / each) ** (1 / len(space.ranges)), 0.15, 0.6))
