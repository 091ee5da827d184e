"""The attacked section at any time: its capacity, its state under load and its life. Units are N, mm and s."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.declare import factor
from rcwidgets.mechanics.laws import Law, Values
from rcwidgets.mechanics.roots import Array, column, first_crossing, pick
from rcwidgets.mechanics.section import Bars, Section, Zone
from rcwidgets.mechanics.section_capacity import state_of
from rcwidgets.mechanics.section_equilibrium import under_load
from rcwidgets.mechanics.section_state import State

YEAR = factor("year")
HORIZON = 100  # years
TIMES = YEAR * np.arange(HORIZON + 1.0)  # Every position of the time slider.
SHELLS = 8
_SLICES = 8  # in each shell, to find where its loss is centred
_LAST_STEEL = 1e-3  # mm². Bars that have rusted away keep a trace, so that the limit planes change smoothly.
_PLANES = np.array([0, 0.8, 1, 1.2, 1.5, 2])
_TOLERANCE = 1e-9
_AGES = 21  # at which life is searched for. The first-crack capacity can dip and recover between fewer.
_NEWTON_STEPS = 15

Answers = dict[str, Array]


class Member(NamedTuple):
    """Each field is a number, or an array with one value per case. `rate` is g·C_0; `R_bt` is 0 once cracked."""

    b: Values
    h: Values
    a: Values
    d: Values
    n: Values
    R_b: Values
    E_b: Values
    R_bt: Values
    R_s: Values
    E_s: Values
    L_1: Values
    alpha: Values
    rate: Values
    omega: Values
    xi_cr: Values
    delta_1: Values
    m: Values
    N: Values
    e_0: Values


def position(member: Member, x: Values, t: Values) -> Array:
    """The depth x over the front's: 1 at the front and beyond it."""
    return np.clip(x / np.maximum(member.L_1 * np.sqrt(t / YEAR), 1e-30), 1e-30, 1)


def concentration(member: Member, x: Values, t: Values) -> Array:
    """Equation (1), over C_0."""
    xi = position(member, x, t)
    return (1 - xi) * (1 - (member.alpha - 1) * xi)


def reacted(member: Member, x: Values, t: Values) -> Array:
    """Equation (2), integrated from the arrival of the front."""
    xi = position(member, x, t)
    mean = 1 - xi**2 - 2 * member.alpha * xi * (1 - xi) - 2 * (member.alpha - 1) * xi**2 * np.log(xi)
    return -np.expm1(-member.rate * t * mean)


def soundness(member: Member, x: Values, t: Values) -> Array:
    """The factor on both coefficients of (3) that gives (4)."""
    return 1 - member.omega * reacted(member, x, t)


def bar_diameter(member: Member, t: Values) -> Array:
    incubation = (member.a / (np.maximum(member.xi_cr, 1e-30) * member.L_1)) ** 2
    return np.maximum(member.d - 2 * member.delta_1 * np.maximum(t / YEAR - incubation, 0) ** member.m, 0)


def cubic(strain: Values, modulus: Values, push: Values, pull: Values) -> Array:
    """A·ε − B·ε³ with its peaks at the stresses `push` and −`pull`, and level beyond them."""
    peak = np.where(strain > 0, push, pull)
    share = np.minimum(np.maximum(strain * modulus / (1.5 * peak + 1e-30), -1), 1)
    return peak * share * (1.5 - 0.5 * share * share)


class _Shelled(Section):
    """A rectangle with bars, plus smaller rectangles about the same centre, which set no limit strain.

    The inner rectangles are the cases of one plain section, on its last axis, so one pass sums them all.
    """

    def __init__(self, whole: Zone, bars: list[Bars], inner: Section) -> None:
        super().__init__([whole], bars)
        self.inner = inner

    def forces(self, eps_0: ArrayLike, kappa: ArrayLike) -> tuple[Array, Array]:
        N, M = super().forces(eps_0, kappa)
        N_inner, M_inner = self.inner.forces(np.expand_dims(eps_0, -1), np.expand_dims(kappa, -1))
        return N + N_inner.sum(axis=-1), M + M_inner.sum(axis=-1)


def _concrete(share: Values, E_b: Values, R_b: Values, R_bt: Values, eps_cu: Values, eps_tu: Values) -> Law:
    # Within the limit strains the law's only kink is at zero.
    return Law(lambda e: share * cubic(e, E_b, R_b, R_bt), (0.0,), eps_cu, eps_tu, gauss_points=3)


def section_at(member: Member, t: Values, shells: int = SHELLS) -> Section:
    """The whole rectangle at the soundness of its surface, with ever smaller rectangles that each add some back."""
    b, h, a, E_b, R_b, R_bt = member.b, member.h, member.a, member.E_b, member.R_b, member.R_bt
    reach = np.minimum(member.L_1 * np.sqrt(t / YEAR), np.minimum(b, h) / 2)
    x = column(np.linspace(0, 1, shells * _SLICES + 1), np.ndim(reach)) * reach
    sound = soundness(member, x, t)
    gains = (np.maximum(np.diff(sound, axis=0), 0) + 1e-15).reshape(shells, _SLICES, *sound.shape[1:])
    insets = (gains * ((x[1:] + x[:-1]) / 2).reshape(gains.shape)).sum(axis=1) / gains.sum(axis=1)
    gain, inset = (np.moveaxis(values, 0, -1) for values in (gains.sum(axis=1), insets))
    width, height, modulus, push, pull = (np.expand_dims(value, -1) for value in (b, h, E_b, R_b, R_bt))
    regained = _concrete(gain, modulus, push, pull, np.inf, np.inf)
    inner = Section([Zone(width - 2 * inset, 0, height - 2 * inset, regained)])

    cracking = np.where(R_bt > 0, 1.5 * R_bt / E_b, np.inf)
    whole = _concrete(sound[0], E_b, R_b, R_bt, 1.5 * R_b / E_b, cracking)
    yielding = 1.5 * member.R_s / member.E_s
    # The solver takes the concrete out under each bar. Equation (8) does not, so the bars put it back.
    steel = Law(lambda e: cubic(e, member.E_s, member.R_s, member.R_s) + whole.function(e), (), yielding, yielding)
    area = np.maximum(member.n * np.pi * bar_diameter(member, t) ** 2 / 4, _LAST_STEEL)
    return _Shelled(Zone(b, 0, h, whole), [Bars(area, a, steel), Bars(area, h - a, steel)], inner)


def limit_state(section: Section, e_0: Values) -> State[Section]:
    """The state, under a force at the eccentricity `e_0`, in which some fibre reaches the peak of its law."""
    limits = section.limits()

    def past(along: Array) -> Array:
        # The direction of (M, N) turns steadily from pure tension to pure compression, where M / N would not.
        N, M = section.forces(*limits.plane(along))
        return np.arctan2(N * section.h, np.abs(M)) - np.arctan2(section.h, e_0)

    grid = column(_PLANES, len(section.shape)) + np.zeros(section.shape)
    along, found = first_crossing(past, grid, _TOLERANCE / 10)
    return state_of(section, limits, *limits.plane(along), found)


def _newton(section: Section, limit: State[Section], N: Array, M: Array) -> tuple[Array, Array, Array]:
    """The plane under N and M, and its residual. No law falls, so the limit plane scaled down is a good start."""
    eps_0, kappa = limit.eps_0 * N / limit.N, limit.kappa * N / limit.N
    nudge = 1e-7 * (np.abs(eps_0) + np.abs(kappa) * section.h)
    moves = column(np.eye(3), np.ndim(N)) * nudge
    for _ in range(_NEWTON_STEPS):
        forces, moments = section.forces(eps_0 + moves[1], kappa + moves[2] / section.h)
        left = N - forces[0], M - moments[0]
        residual = np.maximum(np.abs(left[0]), np.abs(left[1]) / section.h) / N
        if np.all(residual < _TOLERANCE):
            break
        (N_eps, N_kappa), (M_eps, M_kappa) = forces[1:] - forces[0], moments[1:] - moments[0]
        scale = np.where(residual < _TOLERANCE, 0, nudge / (N_eps * M_kappa - N_kappa * M_eps))
        eps_0 = eps_0 + scale * (left[0] * M_kappa - left[1] * N_kappa)
        kappa = kappa + scale * (left[1] * N_eps - left[0] * M_eps) / section.h
    return eps_0, kappa, residual


def _state(member: Member, t: Values) -> Answers:
    """Under N, or at the limit if the member can no longer carry N."""
    section = section_at(member, t)
    limit = limit_state(section, member.e_0)
    N = np.minimum(member.N, (1 - 1e-7) * limit.N)
    eps_0, kappa, residual = _newton(section, limit, N, N * member.e_0)
    if not np.all(residual < _TOLERANCE):
        # The general solver cannot miss, but it is ten times slower.
        state = under_load(section, N, N * member.e_0)
        eps_0, kappa, residual = state.eps_0, state.kappa, state.residual
    return {"N_u": limit.N, "eps_0": eps_0, "kappa": kappa, "residual": residual}


def _life(member: Member) -> Answers:
    def capacity_at(root_of_time: Array) -> Array:
        return limit_state(section_at(member, root_of_time**2 * HORIZON * YEAR), member.e_0).N

    # The front, and so the loss, advance evenly in the root of time.
    grid = column(np.linspace(0, 1, _AGES), np.ndim(member.N)) + np.zeros(np.shape(member.N))
    capacities = capacity_at(grid)
    after = np.maximum((capacities <= member.N).argmax(axis=0), 1)
    # For one member, more points cost no more time and save iterations.
    bracket = np.linspace(pick(grid, after - 1), pick(grid, after), 2 if np.ndim(member.N) else 33)
    root, found = first_crossing(lambda s: 1 - capacity_at(s) / member.N, bracket, 100 * _TOLERANCE)
    life = np.where(found, root**2 * HORIZON * YEAR, np.nan)
    return {"N_u0": capacities[0], "N_min": capacities.min(axis=0), "life": np.where(capacities[0] > member.N, life, 0)}


@lru_cache(maxsize=32)
def history(*fields: float) -> State[Section]:
    """One member's limit state at each of TIMES. Cached, as its life is, for the time slider."""
    member = Member(*fields)
    return limit_state(section_at(member, TIMES), member.e_0)


@lru_cache(maxsize=32)
def _remembered_life(*fields: float) -> Answers:
    return _life(Member(*fields))


def state_at(t: Array, *fields: Array) -> Answers:
    return _state(Member(*fields), t)


def life_of(*fields: Array) -> Answers:
    if any(np.ptp(field) for field in fields):
        return _life(Member(*fields))
    return _remembered_life(*(float(field[0]) for field in fields))
