"""What a section carries in two planes. Units and signs are those of `outline`.

    capacity(section, N=1.5e6, direction=np.arctan2(M_y, M_x)).M     # along the applied moment
    utilisation(section, N, M_x, M_y)                                # at most 1 where the load is carried
    contour(section, N=1.5e6)                                        # plot its M_y against its M_x
    surface(section)                                                 # N, M_x and M_y, by level and angle

As in `section_capacity`, the ultimate state is the one in which a material reaches its limit strain. A `rule`
lowers that limit for a wholly compressed section, as the codes do.
"""

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import require
from rcwidgets.mechanics.limit_planes import LimitPlanes, WhollyCompressed
from rcwidgets.mechanics.outline import Outline, Turned
from rcwidgets.mechanics.roots import Array, Mask, column, first_crossing, highest, pick
from rcwidgets.mechanics.section_state import State, loads

FORCE_TOLERANCE = 1e-12  # as a share of Outline.force_scale
MOMENT_TOLERANCE = 1e-9  # as a share of that times Outline.size
_NUDGE = 1e-7
_NEWTON_STEPS = 10
_BATCH = 500  # loads at a time, which keeps the work in the processor's cache
_STAGES = np.array([0, 1, 1.3, 1.6, 2])
_ACROSS = np.radians([-90.0, 0, 90])
_ROUND = np.linspace(0, 2 * np.pi, 25)


def _turned(section: Outline, angle: Array, rule: WhollyCompressed | None = None) -> tuple[Turned, LimitPlanes]:
    turned = Turned(section, angle)
    return turned, turned.limits(rule)


def _stage(turned: Turned, limits: LimitPlanes, N: Array, tolerance: float = FORCE_TOLERANCE) -> Array:
    """The t of the limit plane that carries `N`, which must lie within the section's range."""
    t, _ = first_crossing(
        lambda t: turned.axial(*limits.plane(t)) - N,
        column(_STAGES, turned.top.ndim) + np.zeros(turned.top.shape),
        tolerance * turned.section.force_scale,
    )
    return t


def axial_range(section: Outline, rule: WhollyCompressed | None = None) -> tuple[Array, Array]:
    """N in pure tension (negative) and in pure compression."""
    turned, limits = _turned(section, np.zeros(section.shape), rule)
    N_min, N_max = (turned.axial(*limits.plane(np.full(section.shape, t))) for t in (0.0, 2.0))
    return N_min, N_max


def at_angle(section: Outline, N: ArrayLike, angle: ArrayLike, rule: WhollyCompressed | None = None) -> State[Outline]:
    """The ultimate state under `N` with the neutral axis held at an angle. The moment seldom has that direction."""
    force, turn = loads(section, N=N, angle=angle)
    held, possible = _within_range(section, force, rule)
    turned, limits = _turned(section, turn, rule)
    eps_0, kappa = limits.plane(_stage(turned, limits, held))
    inner, M_x, M_y = turned.forces(eps_0, kappa)
    residual = np.abs(inner - force) / section.force_scale
    return State.where(
        possible,
        section,
        limits,
        plane=(eps_0, kappa, turn),
        forces=(inner, M_x, M_y),
        M=np.hypot(M_x, M_y),
        residual=residual,
    )


def force_at_eccentricity(section: Outline, e: ArrayLike, angle: ArrayLike) -> Array:
    """The greatest compression at the distance `e` from the centroid. `angle` must be that of a plane of symmetry."""
    arm, turn = loads(section, e=e, angle=angle)
    turned, limits = _turned(section, turn)

    def spare(t: Array) -> Array:
        N, M_x, M_y = turned.forces(*limits.plane(t))
        return (M_x * np.cos(turn) + M_y * np.sin(turn) - N * arm) / (section.size + arm)

    stages = column(_STAGES[::-1], arm.ndim) + np.zeros(arm.shape)
    t, found = first_crossing(spare, stages, FORCE_TOLERANCE * section.force_scale)
    return np.where(found, turned.axial(*limits.plane(t)), np.nan)


def capacity(
    section: Outline, N: ArrayLike, direction: ArrayLike, rule: WhollyCompressed | None = None
) -> State[Outline]:
    """The ultimate state under `N` whose moment lies furthest along `direction`, which is arctan2(M_y, M_x).

    Near the ends of its range of N, the contour of an unsymmetrical section does not surround the origin. Then `M` may
    be negative, and a line that misses the contour is not `feasible`. The least moment is −M of the opposite direction.
    """
    force, aim = loads(section, N=N, direction=direction)
    held, possible = _within_range(section, force, rule)
    angle, t, found = _by_newton(section, held, aim, rule)
    left = possible & ~found
    if left.any():
        # One section under many loads lets the search take only the loads that are left.
        some = left if not section.shape and not any(map(np.ndim, rule or ())) else ...
        searched = _by_brackets(section, held[some], aim[some], left[some], rule)
        for known, new in zip((angle, t, found), searched, strict=True):
            known[some] = np.where(left[some], new, known[some])
    turned, limits = _turned(section, angle, rule)
    eps_0, kappa = limits.plane(t)
    inner, M_x, M_y = turned.forces(eps_0, kappa)
    aside = (M_y * np.cos(aim) - M_x * np.sin(aim)) / section.size
    residual = np.maximum(np.abs(inner - force), np.abs(aside)) / section.force_scale
    along = M_x * np.cos(aim) + M_y * np.sin(aim)
    return State.where(
        possible & found,
        section,
        limits,
        plane=(eps_0, kappa, angle),
        forces=(inner, M_x, M_y),
        M=along,
        residual=residual,
    )


def _by_newton(section: Outline, N: Array, aim: Array, rule: WhollyCompressed | None) -> tuple[Array, Array, Mask]:
    """The angle and the stage t, and where they are right. It is quick, but stalls where every bar has yielded."""
    angle = np.array(aim)
    turned, limits = _turned(section, angle, rule)
    t = _stage(turned, limits, N, 1e-2)
    nudges = column(np.array([0, _NUDGE, 0]), aim.ndim), column(np.array([0, 0, _NUDGE]), aim.ndim)
    for _ in range(_NEWTON_STEPS):
        turned, limits = _turned(section, angle + nudges[0], rule)
        inner, M_x, M_y = turned.forces(*limits.plane(t + nudges[1]))
        f = (inner - N) / section.force_scale
        g = (M_y * np.cos(aim) - M_x * np.sin(aim)) / (section.force_scale * section.size)
        f_angle, f_t = (f[1:] - f[0]) / _NUDGE
        g_angle, g_t = (g[1:] - g[0]) / _NUDGE
        turning = g_angle * f_t - g_t * f_angle  # positive at the far side of the contour
        found = (np.maximum(np.abs(f[0]), np.abs(g[0])) <= MOMENT_TOLERANCE) & (turning > 1e-9)
        moving = ~found & (turning > 1e-9)
        if not moving.any():
            break
        share = moving / np.where(moving, turning, 1.0)
        angle = angle - np.clip((g[0] * f_t - f[0] * g_t) * share, -0.4, 0.4)
        t = np.clip(t - np.clip((f[0] * g_angle - g[0] * f_angle) * share, -0.2, 0.2), 0, 2 - _NUDGE)
    return np.array(angle), np.array(t), np.array(found)


def _by_brackets(
    section: Outline, N: Array, aim: Array, wanted: Mask, rule: WhollyCompressed | None
) -> tuple[Array, Array, Mask]:
    """The same by one bracketed search within another, which cannot miss."""

    def aside(angle: Array) -> Array:
        turned, limits = _turned(section, angle, rule)
        _, M_x, M_y = turned.forces(*limits.plane(_stage(turned, limits, N)))
        return np.where(wanted, (M_y * np.cos(aim) - M_x * np.sin(aim)) / (section.force_scale * section.size), 0.0)

    angle, found = first_crossing(aside, aim + column(_ACROSS, aim.ndim), MOMENT_TOLERANCE)
    if not found.all():
        # The contour runs anticlockwise: from its point furthest to the right of the line, it meets the far end first.
        grid = aim + column(_ROUND, aim.ndim)
        rightmost = pick(grid, aside(grid).argmin(axis=0))
        start = highest(lambda angle: -aside(angle), rightmost + column(_ROUND[:3] - _ROUND[1], aim.ndim))
        other, hit = first_crossing(aside, start + column(_ROUND, aim.ndim), MOMENT_TOLERANCE, humps=True)
        angle, found = np.where(found, angle, other), found | hit
    return angle, _stage(*_turned(section, angle, rule), N), found


def utilisation(section: Outline, N: ArrayLike, M_x: ArrayLike, M_y: ArrayLike, *, symmetric: bool = False) -> Array:
    """The larger of M/M_u at this N and N over its own limit. It is at most 1 exactly where the load is carried.

    Beyond the range of N it is that second ratio. It is inf where only a larger moment, or one of another direction,
    could be carried with N. `symmetric` promises that a half turn leaves the section as it is, and halves the work.
    """
    force, about_x, about_y = loads(section, N=N, M_x=M_x, M_y=M_y)
    if not section.shape and force.size > _BATCH:
        batches = np.array_split(np.reshape([force, about_x, about_y], (3, -1)), force.size // _BATCH + 1, axis=1)
        ratios = [utilisation(section, *batch, symmetric=symmetric) for batch in batches]
        return np.concatenate(ratios).reshape(force.shape)
    moment, aim = np.hypot(about_x, about_y), np.arctan2(about_y, about_x)
    N_min, N_max = axial_range(section)
    most = capacity(section, force, aim).M
    least = -most if symmetric else -capacity(section, force, aim + np.pi).M
    slack = 10 * MOMENT_TOLERANCE * section.force_scale * section.size
    with np.errstate(divide="ignore", invalid="ignore"):
        axial = np.where(force == 0, 0.0, np.abs(force / np.where(force > 0, N_max, N_min)))
        bending = np.where(moment > slack, moment / np.maximum(most, 0.0), 0.0)
    reachable = (moment >= least - slack) & (most >= -slack)
    return np.where(axial > 1, axial, np.where(reachable, np.maximum(axial, bending), np.inf))


def contour(section: Outline, N: ArrayLike, points: int = 48, rule: WhollyCompressed | None = None) -> State[Outline]:
    """Ultimate states under `N` along a new first axis, as the neutral axis turns once in equal steps."""
    require(points >= 3, "points", points, Message("3 or more"))
    (force,) = loads(section, N=N)
    return at_angle(section, force, column(np.linspace(0, 2 * np.pi, points, endpoint=False), force.ndim), rule)


def surface(section: Outline, levels: int = 35, points: int = 32) -> State[Outline]:
    """Ultimate states from pure tension to pure compression (first axis) at each angle (second axis).

    The forces are integrated from each plane, not solved for, so a level is no contour and the residuals are zero.
    """
    require(min(levels, points) >= 3, "levels and points", min(levels, points), Message("3 or more"))
    ndim = len(section.shape)
    angle = column(np.linspace(0, 2 * np.pi, points, endpoint=False), ndim) + np.zeros(section.shape)
    turned, limits = _turned(section, angle)
    # Little changes while every bar has yielded, at either end.
    t = np.interp(np.linspace(0, 1, levels), [0, 0.03, 0.15, 0.97, 1], [0, 0.8, 1, 1.7, 2])
    eps_0, kappa = limits.plane(column(t, ndim + 1))
    N, M_x, M_y = turned.forces(eps_0, kappa)
    return State.where(
        np.ones(N.shape, dtype=bool),
        section,
        limits,
        plane=(eps_0, kappa, angle),
        forces=(N, M_x, M_y),
        M=np.hypot(M_x, M_y),
        residual=0.0,
    )


def _within_range(section: Outline, N: Array, rule: WhollyCompressed | None) -> tuple[Array, Mask]:
    N_min, N_max = axial_range(section, rule)
    held = np.minimum(np.maximum(N, N_min), N_max)
    return held, np.abs(held - N) <= MOMENT_TOLERANCE * section.force_scale
