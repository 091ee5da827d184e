"""The attacked section at any time: its capacity, its state under load and its life. Units are N, mm and s."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from rcwidgets.core.units import factor
from rcwidgets.mechanics.laws import Law
from rcwidgets.mechanics.roots import column, first_crossing
from rcwidgets.mechanics.section import Bars, Section, Zone
from rcwidgets.mechanics.section_capacity import Boundary
from rcwidgets.mechanics.section_equilibrium import under_load
from rcwidgets.mechanics.section_state import Limits, State

YEAR = factor("year")
HORIZON = 100  # years
TIMES = YEAR * np.arange(HORIZON + 1.0)  # Every position of the time slider.
SHELLS = 8
_SLICES = 8  # in each shell, to find where its loss is centred
_LAST_STEEL = 1e-3  # mm². Bars that have rusted away keep a trace, so that the limit planes change smoothly.
_PLANES = np.array([0, 0.8, 1, 1.2, 1.5, 2])
_TOLERANCE = 1e-9


class Member(NamedTuple):
    """Each field is a number, or an array with one value per case. `rate` is g·C_0; `R_bt` is 0 once cracked."""

    b: Any
    h: Any
    a: Any
    d: Any
    n: Any
    R_b: Any
    E_b: Any
    R_bt: Any
    R_s: Any
    E_s: Any
    L_1: Any
    alpha: Any
    rate: Any
    omega: Any
    xi_cr: Any
    delta_1: Any
    m: Any
    N: Any
    e_0: Any


def position(member: Member, x: Any, t: Any) -> Any:
    """The depth x over the front's: 1 at the front and beyond it."""
    return np.clip(x / np.maximum(member.L_1 * np.sqrt(t / YEAR), 1e-30), 1e-30, 1)


def concentration(member: Member, x: Any, t: Any) -> Any:
    """Equation (1), over C_0."""
    xi = position(member, x, t)
    return (1 - xi) * (1 - (member.alpha - 1) * xi)


def reacted(member: Member, x: Any, t: Any) -> Any:
    """Equation (2), integrated from the arrival of the front."""
    xi = position(member, x, t)
    mean = 1 - xi**2 - 2 * member.alpha * xi * (1 - xi) - 2 * (member.alpha - 1) * xi**2 * np.log(xi)
    return -np.expm1(-member.rate * t * mean)


def soundness(member: Member, x: Any, t: Any) -> Any:
    """The factor on both coefficients of (3) that gives (4)."""
    return 1 - member.omega * reacted(member, x, t)


def bar_diameter(member: Member, t: Any) -> Any:
    incubation = (member.a / (np.maximum(member.xi_cr, 1e-30) * member.L_1)) ** 2
    return np.maximum(member.d - 2 * member.delta_1 * np.maximum(t / YEAR - incubation, 0) ** member.m, 0)


def cubic(strain: Any, modulus: Any, push: Any, pull: Any) -> Any:
    """A·ε − B·ε³ with its peaks at the stresses `push` and −`pull`, and level beyond them."""
    peak = np.where(strain > 0, push, pull)
    share = np.minimum(np.maximum(strain * modulus / (1.5 * peak + 1e-30), -1), 1)
    return peak * share * (1.5 - 0.5 * share * share)


def section_at(member: Member, t: Any, shells: int = SHELLS) -> Section:
    """The whole rectangle at the soundness of its surface, with ever smaller rectangles that each add some back."""
    b, h, a, E_b, R_b, R_bt = member.b, member.h, member.a, member.E_b, member.R_b, member.R_bt
    reach = np.minimum(member.L_1 * np.sqrt(t / YEAR), np.minimum(b, h) / 2)
    x = column(np.linspace(0, 1, shells * _SLICES + 1), np.ndim(reach)) * reach
    sound = soundness(member, x, t)
    gains = (np.maximum(np.diff(sound, axis=0), 0) + 1e-15).reshape(shells, _SLICES, *sound.shape[1:])
    insets = (gains * ((x[1:] + x[:-1]) / 2).reshape(gains.shape)).sum(axis=1) / gains.sum(axis=1)
    crushing, cracking, yielding = 1.5 * R_b / E_b, 1.5 * R_bt / E_b, 1.5 * member.R_s / member.E_s

    def concrete(share: Any, eps_cu: Any = np.inf, eps_tu: Any = np.inf) -> Law:
        # Within the limit strains the law's only kink is at zero.
        return Law(lambda e: share * cubic(e, E_b, R_b, R_bt), (0.0,), eps_cu, eps_tu, gauss_points=3)

    whole = concrete(sound[0], crushing, np.where(R_bt > 0, cracking, np.inf))
    inner = [Zone(b - 2 * s, s, h - s, concrete(gain)) for s, gain in zip(insets, gains.sum(axis=1), strict=True)]
    # The solver takes the last zone's concrete out under each bar. Equation (8) does not, so the bars put it back.
    steel = Law(lambda e: cubic(e, member.E_s, member.R_s, member.R_s) + whole.function(e), (), yielding, yielding)
    area = np.maximum(member.n * np.pi * bar_diameter(member, t) ** 2 / 4, _LAST_STEEL)
    return Section([*inner, Zone(b, 0, h, whole)], [Bars(area, a, steel), Bars(area, h - a, steel)])


def limit_state(section: Section, e_0: Any) -> State:
    """The state, under a force at the eccentricity `e_0`, in which some fibre reaches the peak of its law."""
    boundary = Boundary(Limits(section), np.ones(section.shape))

    def past(along: Any) -> Any:
        # The direction of (M, N) turns steadily from pure tension to pure compression, where M / N would not.
        N, M = section.forces(*boundary.plane(along))
        return np.arctan2(N * section.h, np.abs(M)) - np.arctan2(section.h, e_0)

    grid = column(_PLANES, len(section.shape)) + np.zeros(section.shape)
    along, found = first_crossing(past, grid, _TOLERANCE / 10)
    return boundary.limits.state(*boundary.plane(along), None, found)


def _state(member: Member, t: Any) -> dict[str, Any]:
    """Under N, or at the limit if the member can no longer carry N."""
    section = section_at(member, t)
    limit = limit_state(section, member.e_0)
    N = np.minimum(member.N, (1 - 1e-7) * limit.N)
    state = under_load(section, N, N * member.e_0)
    residual = state.residual / section.force_scale
    return {"N_u": limit.N, "governs": limit.governs, "eps_0": state.eps_0, "kappa": state.kappa, "residual": residual}


def _life(member: Member) -> dict[str, Any]:
    def capacity_at(root_of_time: Any) -> Any:
        return limit_state(section_at(member, root_of_time**2 * HORIZON * YEAR), member.e_0).N

    # The front, and so the loss, advance evenly in the root of time.
    grid = column(np.linspace(0, 1, 11), np.ndim(member.N)) + np.zeros(np.shape(member.N))
    root, found = first_crossing(lambda s: 1 - capacity_at(s) / member.N, grid, 100 * _TOLERANCE)
    capacities, life = capacity_at(grid), np.where(found, root**2 * HORIZON * YEAR, np.nan)
    return {"N_u0": capacities[0], "N_min": capacities.min(axis=0), "life": np.where(capacities[0] > member.N, life, 0)}


@lru_cache(maxsize=32)
def history(member: Member) -> dict[str, Any]:
    """One member's state at each of TIMES, and its life. Cached, so that moving the time slider solves nothing."""
    return _state(member, TIMES) | _life(member)


def _alone(fields: tuple[Any, ...]) -> Member | None:
    """The member, if every case is the same one."""
    return None if any(np.ptp(field) for field in fields) else Member(*(float(field[0]) for field in fields))


def state_at(t: Any, *fields: Any) -> dict[str, Any]:
    member, place = _alone(fields), np.minimum(np.round(t / YEAR), HORIZON).astype(int)
    if member and np.allclose(TIMES[place], t, rtol=1e-12, atol=0):
        states, rows = history(member), place
    else:
        states, rows = _state(Member(*fields), t), np.arange(len(t))
    return {name: states[name][rows] for name in ("N_u", "eps_0", "kappa", "residual")}


def life_of(*fields: Any) -> dict[str, Any]:
    member = _alone(fields)
    return {name: history(member)[name] for name in ("N_u0", "N_min", "life")} if member else _life(Member(*fields))
