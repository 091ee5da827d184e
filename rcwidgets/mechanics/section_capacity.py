"""Ultimate moment, cracking moment and the N-M diagram. Units and signs are those of `section`.

    ultimate(section, N=1e6).M                      # N·mm; see `section_state.State` for the other fields
    ultimate(section, N=forces, sign=-1).governs    # bottom face compressed; which limit strain was reached
    cracking(section, N=2e5).M                      # the concrete needs a tension branch: `laws.with_tension`
    diagram = interaction(section)                  # plot diagram.M against diagram.N
    N_min, N_max = axial_range(section)             # to explain a case that is not `feasible`

The ultimate state is the one in which some material reaches its limit strain and none exceeds it. That holds
for a wholly compressed section too: its extreme fibre is at `eps_cu`, and in pure compression so is every
fibre. `rule=WhollyCompressed()` gives the codes' lower limit for such a section, which matters for bars that yield
later than 0.002. A law with a falling branch may carry more before its limit strain than at it: use
`section_equilibrium.peak` for the greatest moment.
"""

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import require
from rcwidgets.mechanics.limit_planes import LimitPlanes, WhollyCompressed
from rcwidgets.mechanics.roots import Array, Mask, column, first_crossing
from rcwidgets.mechanics.section import Section
from rcwidgets.mechanics.section_state import TOLERANCE, State, loads

_COARSE = np.array([0, 0.8, 1, 1.1, 1.2, 1.35, 1.5, 1.7, 2])
_FINE = np.concatenate([1 - np.linspace(1, 0, 16, endpoint=False) ** 2, np.linspace(1, 2, 33)])


def carrying(section: Section, limits: LimitPlanes, N: Array) -> tuple[Array, Array, Mask]:
    """The first limit plane that carries `N`, and whether there is one."""
    steps = _FINE if section.softens else _COARSE
    t, found = first_crossing(
        lambda t: section.forces(*limits.plane(t))[0] - N,
        np.broadcast_to(column(steps, N.ndim), (len(steps), *N.shape)),
        # Tighter than the other solvers, so that they accept this plane as it is.
        TOLERANCE / 2 * section.force_scale,
        humps=section.softens,
    )
    return *limits.plane(t), found


def state_of(
    section: Section,
    limits: LimitPlanes,
    eps_0: Array,
    kappa: Array,
    feasible: Mask,
    N: Array | None = None,
    M: Array | None = None,
) -> State[Section]:
    """The result for these planes. `N` and `M` are the loads that they were solved for, if any."""
    force, moment = section.forces(eps_0, kappa)
    unbalanced = np.maximum(0 if N is None else np.abs(force - N), 0 if M is None else np.abs(moment - M) / section.h)
    return State.where(
        feasible,
        section,
        limits,
        plane=(eps_0, kappa, 0.0),
        forces=(force, moment, 0.0),
        M=moment,
        residual=unbalanced / section.force_scale + 0 * force,
    )


def ultimate(
    section: Section, N: ArrayLike = 0.0, sign: ArrayLike = 1, rule: WhollyCompressed | None = None
) -> State[Section]:
    """The state at the first limit strain under `N`, bent so that the top (`sign=1`) or bottom (−1) is compressed.

    Not `feasible` where no such state carries `N`. Near the ends of the range, an unsymmetrical section
    gives moments of the same sign for both senses.
    """
    force, sense = loads(section, N=N, sign=sign)
    limits = section.limits(rule).bent(sense)
    return state_of(section, limits, *carrying(section, limits, force), force)


def cracking(section: Section, N: ArrayLike = 0.0, sign: ArrayLike = 1) -> State[Section]:
    """The state in which the concrete first reaches its cracking strain under `N`.

    Not `feasible` where `N` cracks the section by itself, or where the section fails before it cracks.
    """
    if not any(np.isfinite(zone.law.eps_cr).any() for zone in section.zones):
        raise InputError("A cracking moment needs concrete with a tension branch; see with_tension.", "section")
    force, sense = loads(section, N=N, sign=sign)
    limits = section.limits(uncracked=True).bent(sense)
    eps_0, kappa, found = carrying(section, limits, force)
    return state_of(section, limits, eps_0, kappa, found & (limits.reached(eps_0, kappa) == "cracking"), force)


def axial_range(section: Section, rule: WhollyCompressed | None = None) -> tuple[Array, Array]:
    """N in pure tension (negative) and in pure compression, each at its limit strain."""
    limits, straight = section.limits(rule), np.zeros(section.shape)
    return section.forces(limits.lowest(straight), straight)[0], section.forces(limits.highest(straight), straight)[0]


def interaction(section: Section, points: int = 100) -> State[Section]:
    """The closed N-M diagram, with 2·points − 1 ultimate states along the first axis, evenly spaced on a plot.

    The first `points` run from pure tension to pure compression with the top compressed; the rest return with
    the bottom compressed. N and M are integrated from each plane, not solved for, so residuals are zero.
    """
    require(points >= 3, "points", points, Message("3 or more"))
    limits = section.limits().bent(column(np.array([1.0, -1.0]), len(section.shape)))
    t = np.broadcast_to(column(_FINE, len(section.shape) + 1), (len(_FINE), 2, *section.shape))
    # The second pass finds where the level stretches at both ends, with all bars yielded, give way.
    for _ in range(2):
        t = _evenly(t, *section.forces(*limits.plane(t)), points)
    # Keep the corner, where the governing limit changes.
    np.put_along_axis(t, np.abs(t[1:-1] - 1).argmin(axis=0)[None] + 1, 1.0, axis=0)
    eps_0, kappa = (np.concatenate([side[:, 0], side[-2::-1, 1]]) for side in limits.plane(t))
    return state_of(section, limits, eps_0, kappa, np.ones(eps_0.shape, dtype=bool))


def _evenly(t: Array, N: Array, M: Array, points: int) -> Array:
    """New values of `t` at equal distances along each curve."""
    dN, dM = N[1:] - N[:-1], M[1:] - M[:-1]
    steps = np.hypot(dN / (np.abs(dN).sum(axis=0) + 1e-9), dM / (np.abs(dM).sum(axis=0) + 1e-9)) + 1e-7
    length = np.zeros(t.shape)
    np.cumsum(steps, axis=0, out=length[1:])
    length = (length / length[-1]).reshape(len(t), -1)
    # Laying the curves end to end lets one call interpolate them all.
    offsets = 2.0 * np.arange(length.shape[1])
    wanted = (np.arange(points) / (points - 1))[:, None] + offsets
    even = np.interp(wanted, (length + offsets).T.ravel(), t.reshape(len(t), -1).T.ravel())
    return even.reshape(points, *t.shape[1:])
