"""Load and deflection of a beam under two equal loads, from its section's moment-curvature curve. N and mm."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rcwidgets.mechanics.laws import Law, Values, elastic_plastic
from rcwidgets.mechanics.roots import Array, column, first_crossing, pick
from rcwidgets.mechanics.section import Bars, Section, rectangle
from rcwidgets.mechanics.section_capacity import state_of, ultimate
from rcwidgets.mechanics.section_state import TOLERANCE, State

EPS_B0, EPS_B2, STEEL_LIMIT = 0.002, 0.0035, 0.025
POINTS = 160
_SECTIONS_AT_ONCE = 32
_DEPTHS = np.array([0, 0.15, 0.45, 1])  # of the neutral axis over the deepest that does not crush, to bracket it
_ROUNDING = 1e-10  # of a strain
_INSIDE = 1 - 1e-9  # Keeps rounding from carrying the last curvature past a limit strain.


class Curve(NamedTuple):
    """Moment against curvature, from zero to the greatest moment."""

    kappa: Array
    M: Array
    residual: float

    @property
    def loaded(self) -> tuple[Array, Array]:
        """The curve under a rising load, which jumps across any dip to where the moment is regained."""
        top = np.maximum.accumulate(self.M)
        regained = np.flatnonzero((self.M[:-1] < top[:-1]) & (self.M[1:] > top[:-1]))
        share = (top[regained] - self.M[regained]) / np.diff(self.M)[regained]
        landing = self.kappa[regained] + share * np.diff(self.kappa)[regained]
        return np.insert(self.kappa, regained + 1, landing), np.insert(top, regained + 1, top[regained])


def smeared_concrete(R_b: Values, R_bt: Values, eps_btu: Values) -> Law:
    """Alimov's section 4.3: linear to R_b/3, two parabolas that meet at the peak, and linear softening in tension."""
    E, knee = 4 * R_b / (3 * EPS_B0), EPS_B0 / 4
    crack = R_bt / E

    def stress(e: Array) -> Array:
        drop = np.where(e < EPS_B0, 2 / 3 / (EPS_B0 - knee) ** 2, 1 / (EPS_B2 - EPS_B0) ** 2)
        softened = np.minimum(-R_bt * (eps_btu + e) / (eps_btu - crack), 0)
        return np.where(e > knee, R_b * np.maximum(1 - drop * (e - EPS_B0) ** 2, 0), np.maximum(E * e, softened))

    return Law(stress, (-eps_btu, -crack, knee, EPS_B0), eps_cu=EPS_B2, eps_peak=EPS_B0, eps_cr=crack)


def section(
    b: Array, h: Array, h_0: Array, A: Array, R: Array, E: Array, steel: Array, R_b: Array, R_bt: Array, eps_btu: Array
) -> Section:
    # A glass-fibre bar is the same law with no plateau: it breaks on reaching its strength.
    bar = elastic_plastic(R, E, np.where(steel, np.maximum(STEEL_LIMIT, R / E), R / E))
    return rectangle(b, h, smeared_concrete(R_b, R_bt, eps_btu), [Bars(A, h_0, bar)])


def _at_curvature(built: Section, kappa: Array) -> State[Section]:
    """With N = 0 the force only grows with the depth of the neutral axis, so the general solver's scan is needless."""

    def eps_0(x: Array) -> Array:
        return kappa * (x - built.centroid)

    depths = column(_DEPTHS, kappa.ndim) * np.minimum(built.h, EPS_B2 / kappa)
    x, found = first_crossing(lambda x: built.forces(eps_0(x), kappa)[0], depths, TOLERANCE * built.force_scale)
    limits = built.limits()
    within = limits.lowest(kappa) <= eps_0(x) + _ROUNDING
    return state_of(built, limits, eps_0(x), kappa, found & within, np.zeros(()))


def _bent_to(built: Section, end: Array, points: int) -> State[Section]:
    first = np.minimum(built.zones[0].law.eps_cr / built.h, end / 2)
    return _at_curvature(built, np.geomspace(first, end * _INSIDE, points))


def _highest_curvature(built: Section, state: State[Section]) -> Array:
    """Close in on the greatest moment. Three wide passes cost less than the many narrow ones of `peak`."""
    for _ in range(3):
        top = np.nanargmax(state.M, axis=0)
        low, high = (pick(state.kappa, np.clip(top + side, 0, len(state.M) - 1)) for side in (-1, 1))
        high = np.where(np.isnan(high), pick(state.kappa, top), high)
        state = _at_curvature(built, np.linspace(low, high, 65))
    return pick(state.kappa, np.nanargmax(state.M, axis=0)) / _INSIDE


@lru_cache(maxsize=32)
def curves(sections: tuple[tuple[float, ...], ...], points: int = POINTS) -> list[Curve]:
    """One curve for each tuple of the arguments of `section`. Kept, so that a change of load solves nothing."""
    built = section(*np.array(sections).T)
    state = _bent_to(built, ultimate(built).kappa, points)
    # Most curves rise until a bar breaks. The others peak earlier: at cracking, or as the concrete softens.
    if not np.all(state.M[-1] > _at_curvature(built, state.kappa[-1:] * 0.9999).M) or np.any(state.M[-1] < state.M):
        state = _bent_to(built, _highest_curvature(built, state), points)
    kappa, M = (np.insert(values, 0, 0.0, axis=0).T for values in (state.kappa, state.M))
    residuals = state.residual.max(axis=0)
    return [Curve(*parts) for parts in zip(kappa, M, residuals, strict=True)]


def midspan(curve: Curve, M: Array, c: Values, L: Values) -> tuple[Array, Array]:
    """Curvature and deflection at midspan. Exact for a curve made of straight pieces."""
    kappa, moment = curve.loaded

    def piece(m_0: Array, m_1: Array, k_0: Array, k_1: Array) -> Array:
        return (m_1 - m_0) * (k_0 * (2 * m_0 + m_1) + k_1 * (m_0 + 2 * m_1)) / 6

    # Along a shear span x = c·m/M, so the integral of κ·x·dx is (c/M)² times that of κ·m·dm.
    passed = np.r_[0, np.cumsum(piece(moment[:-1], moment[1:], kappa[:-1], kappa[1:]))]
    M = np.minimum(M, moment[-1])
    i = np.maximum(np.searchsorted(moment, M) - 1, 0)
    middle = kappa[i] + (kappa[i + 1] - kappa[i]) * (M - moment[i]) / (moment[i + 1] - moment[i])
    ends = (passed[i] + piece(moment[i], M, kappa[i], middle)) * (c / np.where(M > 0, M, 1)) ** 2
    return middle, ends + middle * (L**2 / 8 - c**2 / 2)


def bend(M: Array, c: Array, L: Array, bars: Array, *numbers: Array) -> dict[str, Array]:
    """`numbers` are the arguments of `section` without `steel`. Each distinct section is solved once."""
    table = np.column_stack([*numbers[:6], bars == "steel", *numbers[6:]])
    if np.all(table == table[0]):  # as along a curve of load, where sorting the rows would cost most of the time
        distinct, which = table[:1], np.zeros(len(table), dtype=np.intp)
    else:
        distinct, which = np.unique(table, axis=0, return_inverse=True)
    found = {name: np.empty(M.shape) for name in ("M_max", "kappa", "f", "residual")}
    for start in range(0, len(distinct), _SECTIONS_AT_ONCE):
        batch = tuple(map(tuple, distinct[start : start + _SECTIONS_AT_ONCE].tolist()))
        for index, curve in enumerate(curves(batch), start):
            own = which.ravel() == index
            found["M_max"][own], found["residual"][own] = curve.M.max(), curve.residual
            found["kappa"][own], found["f"][own] = midspan(curve, M[own], c[own], L[own])
    return found
