"""The state under N and M, and moment-curvature. Units and signs are those of `section`.

    service = under_load(section, N=5e5, M=2e8)     # see `section_state.State` for its fields
    service.strain(0), service.bar_stresses, service.stiffness
    curve = moment_curvature(section, N=5e5)        # plot curve.M against curve.kappa
    curve.governs[-1]                               # what ended it; "" if N itself could no longer be carried
    at_curvature(section, kappa=np.linspace(0, 2e-5, 50), N=5e5).M
    peak(section, N=5e5).M                          # the top of the curve, when a law has a falling branch

The load path is N first, then growing curvature, so N must be one that the section carries unbent. Laws have
no memory: a fibre that unloads goes back down its curve. Where cracking or a falling branch allows several
states, the first on that path is returned: uncracked before cracked, and rising before falling.
"""

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import ConvergenceError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import require
from rcwidgets.mechanics.roots import Array, Mask, column, first_crossing, highest, last_true
from rcwidgets.mechanics.section import Section
from rcwidgets.mechanics.section_capacity import carrying, state_of, ultimate
from rcwidgets.mechanics.section_state import TOLERANCE, State, loads

_MOMENT_TOLERANCE = 100 * TOLERANCE  # M inherits the error of the solution for N inside it.


class _Path:
    """The planes that carry a constant N as the curvature grows.

    With `cracked`, a cracked plane is taken even where an uncracked one also carries N.
    """

    def __init__(self, section: Section, N: Array, cracked: bool = False) -> None:
        self.section, self.N, self.cracked = section, N, cracked
        self.limits = section.limits()
        self.rising = section.limits(uncracked=True, rising=True) if section.softens else self.limits
        self.tolerance = TOLERANCE * section.force_scale

    def solve(self, kappa: Array, exact: bool = True) -> tuple[Array, Mask]:
        """The strain eps_0 that carries N at `kappa`, and whether there is one within the limits."""
        section = self.section
        low, high = self.limits.lowest(kappa), self.limits.highest(kappa)
        possible = low <= high + 1e-15
        if section.softens:
            # Start from the last plane on which nothing has softened, and go the way that N requires.
            top = np.clip(self.rising.highest(kappa), low, high)
            start = low if self.cracked else np.clip(self.rising.lowest(kappa), low, top)
            up = section.forces(start, kappa)[0] <= self.N
            turn, end = np.where(up, top, start), np.where(up, high, low)
            near, far = column(np.arange(8) / 8, low.ndim), column(np.linspace(0, 1, 17) ** 2, low.ndim)
            grid = np.concatenate([turn + (start - turn) * (1 - near) ** 3, turn + (end - turn) * far])
            sense = np.where(up, 1.0, -1.0)
        else:
            # N changes fastest once the compressed face is in compression.
            touch = -np.maximum(kappa * section.centroid, kappa * (section.centroid - section.h))
            turn = np.clip(touch, low, high)
            grid = np.concatenate([low[None], turn + (high - turn) * column(np.array([0, 0.1, 0.3, 0.6, 1]), low.ndim)])
            sense = np.ones(())
        eps_0, found = first_crossing(
            lambda eps: sense * (section.forces(eps, kappa)[0] - self.N),
            grid,
            self.tolerance,
            humps=section.softens,
            refine=exact,
        )
        return eps_0, found & possible

    def moment(self, kappa: Array, sign: Array) -> Array:
        """sign·M at curvature sign·`kappa`; far below any real moment where N cannot be carried."""
        eps_0, found = self.solve(sign * kappa)
        return np.where(found, sign * self.section.forces(eps_0, sign * kappa)[1], -1e100)

    def end(self, sign: Array) -> tuple[Array, Array, Mask]:
        """The last plane of the path (eps_0 and the size of the curvature), and whether the path exists."""

        def carries(size: Array) -> Mask:
            return self.solve(sign * size, exact=False)[1]

        limits = self.limits.bent(sign)
        eps_0, kappa, found = carrying(self.section, limits, self.N)
        size, straight = np.abs(kappa), np.zeros(self.N.shape)
        if not self.section.softens:
            return eps_0, size, found & carries(straight)
        # A softening section may lose its hold on N before any limit strain, or pass the ultimate plane by.
        starts, before, after = carries(np.stack([straight, size * (1 - 1e-6), size * (1 + 1e-6)]))
        early = starts & ~(found & before & ~after)
        if early.any():
            size = np.where(early, last_true(carries, straight, straight + limits.corner), size)
            eps_0 = np.where(early, self.solve(sign * size)[0], eps_0)
        return eps_0, size, starts

    def curvatures(self, sign: Array, end: Array, points: int) -> Array:
        """Sizes of curvature from 0 to `end`, closer at first, with points at cracking and the first softening."""
        sizes = column(np.linspace(0, 1, points) ** 2, end.ndim) * end
        if not self.section.softens or points < 3:
            return sizes
        rows = column(np.arange(points, dtype=float), end.ndim)
        for limits in self.section.limits(rising=True), self.section.limits(uncracked=True):
            _, kappa, found = carrying(self.section, limits.bent(sign), self.N)
            kink = np.abs(kappa) * (1 - 1e-9)
            nearest = np.abs(sizes[1:-1] - kink).argmin(axis=0) + 1
            sizes = np.where((rows == nearest) & found & (kink > 0) & (kink < end * (1 - 1e-6)), kink, sizes)
        return sizes


def at_curvature(section: Section, kappa: ArrayLike, N: ArrayLike = 0.0) -> State[Section]:
    """The state at curvature `kappa` under `N`; not `feasible` where that would pass a limit strain."""
    curvature, force = loads(section, kappa=kappa, N=N)
    path = _Path(section, force)
    eps_0, found = path.solve(curvature)
    return state_of(section, path.limits, eps_0, curvature, found, force)


def moment_curvature(section: Section, N: ArrayLike = 0.0, sign: ArrayLike = 1, points: int = 100) -> State[Section]:
    """`points` states along the first axis, from no curvature to failure, falling branches included.

    The last lies exactly on the limit that ends the curve. If the concrete cracks, one lies at cracking.
    """
    require(points >= 2, "points", points, Message("2 or more"))
    force, sense = loads(section, N=N, sign=sign)
    path = _Path(section, force)
    last, end, exists = path.end(sense)
    kappa = sense * path.curvatures(sense, end, points)
    eps_0, found = path.solve(kappa)
    eps_0[-1], found[-1] = last, True
    return state_of(section, path.limits, eps_0, kappa, found & exists, force)


def peak(section: Section, N: ArrayLike = 0.0, sign: ArrayLike = 1) -> State[Section]:
    """The state of greatest moment on the moment-curvature curve: the ultimate state, unless a law softens."""
    force, sense = loads(section, N=N, sign=sign)
    path = _Path(section, force)
    eps_0, size, exists = path.end(sense)
    if section.softens:
        size = highest(lambda kappa: path.moment(kappa, sense), path.curvatures(sense, size, 48))
        eps_0, found = path.solve(sense * size)
        exists = exists & found
    return state_of(section, path.limits, eps_0, sense * size, exists, force)


def under_load(section: Section, N: ArrayLike, M: ArrayLike) -> State[Section]:
    """The state under `N` and `M`; not `feasible` where they are beyond the section's capacity."""
    force, moment = loads(section, N=N, M=M)
    path = _Path(section, force)
    eps_0, kappa, found, balanced = _bend(path, moment)
    if section.softens and not balanced.all():
        # A tie can snap past M as it cracks through; it then comes to rest on the cracked path.
        eps_cracked, kappa_cracked, found_cracked, settled = _bend(_Path(section, force, cracked=True), moment)
        eps_0, kappa = np.where(balanced, eps_0, eps_cracked), np.where(balanced, kappa, kappa_cracked)
        found, balanced = np.where(balanced, found, found_cracked), balanced | settled
        # Outside the N-M diagram it has nowhere to rest: cracking is its failure.
        inside = (moment >= ultimate(section, force, -1).M) & (moment <= ultimate(section, force, 1).M)
        found, balanced = found & (balanced | inside), balanced | ~inside
    if not balanced.all():
        raise ConvergenceError(
            Message(
                "No equilibrium was reached under N = {N:g} N and M = {M:g} N·mm.",
                N=force[~balanced].flat[0],
                M=moment[~balanced].flat[0],
            )
        )
    return state_of(section, path.limits, eps_0, kappa, found, force, moment)


def _bend(path: _Path, M: Array) -> tuple[Array, Array, Mask, Mask]:
    """The first plane at which the path passes `M`, whether it does, and false where it only jumps over `M`."""
    section = path.section
    tolerance = _MOMENT_TOLERANCE * section.force_scale * section.h
    sign = np.where(path.moment(np.zeros(M.shape), np.ones(())) <= M, 1.0, -1.0)
    _, end, exists = path.end(sign)
    size, found = first_crossing(
        lambda kappa: path.moment(kappa, sign) - sign * M,
        path.curvatures(sign, end, 32 if section.softens else 6),
        tolerance,
        humps=section.softens,
        jumps=True,
    )
    eps_0, carried = path.solve(sign * size)
    found = found & exists
    balanced = carried & (np.abs(section.forces(eps_0, sign * size)[1] - M) <= 2 * tolerance)
    return eps_0, sign * size, found, balanced | ~found
