"""The equations of capacity that need a root, in N, mm and MPa. Each gives NaN where its regime does not apply."""

from typing import Any

import numpy as np

from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.roots import Array, column, first_crossing
from rcwidgets.mechanics.section import Bars, Section, rectangle
from rcwidgets.mechanics.section_capacity import Boundary
from rcwidgets.mechanics.section_state import Limits
from rcwidgets.mechanics.stress_block import BlockSection

_DEPTHS = np.array([1, 0.8, 0.6, 0.45, 0.3, 0.2, 0.12, 0.07, 0.04, 0.02, 0.005, 1e-6])


def cracked_depth(
    b: Any, h: Any, a: Any, R_b: Any, R_s: Any, A_s: Any, A_sc: Any, e_0: Any, omega: Any, xi_kR: Any
) -> dict[str, Array]:
    """The greatest x up to h_0 at which the internal forces act at e_0; zero if there is none."""
    h_0, c, near = h - a, omega / (1 + omega), R_s * A_sc * (h - 2 * a)
    unit = R_b * b * h**2 * c

    def gap(x: Array) -> Array:
        lever = h_0 - c * x
        k_u = np.maximum((1.43 - 0.43 * near / unit) / (1 + 0.43 * omega * R_b * b * x * lever / unit), 1)
        N_b = omega * k_u * R_b * b * x
        N = N_b + R_s * A_sc - R_s * np.minimum((1 - x / h_0) / (1 - xi_kR), 1) * A_s
        return N_b * lever + near - N * (e_0 + h / 2 - a)

    x, found = first_crossing(gap, column(_DEPTHS, 1) * h_0, 1e-13 * (unit + near + R_s * A_s * h))
    return {"x": np.where(found, x, 0.0)}


def compressed_force(
    b: Any, h: Any, a: Any, R_b: Any, R_s: Any, A_s: Any, A_sc: Any, e_0: Any, omega: Any
) -> dict[str, Array]:
    """The force at which (23) or (24) first uses up its bars, with e_00 by (21) and (31) as in design."""
    h_0, z_s, c = h - a, h - 2 * a, omega / (1 + omega)
    e, squash = e_0 + z_s / 2, R_b * b * h + R_s * (A_s + A_sc)

    def nearness(N: Array) -> Array:
        k_u = np.maximum(1.43 - 0.43 * N * e / (R_b * b * h**2 * c), 1)
        e_00 = h / 2 - c * h_0 + np.maximum(1 - omega * k_u * R_b * b * h_0 / N, 0) * (c * h_0 - a)
        return np.maximum(1 - e_0 / e_00, 0)

    def excess(N: Array) -> Array:
        share = nearness(N)
        omega_1 = omega + share * (1 - omega)
        N_b, y_b = omega_1 * R_b * b * h, h * omega_1 / (1 + omega_1)
        about_far = N * e - N_b * (h_0 - y_b) - R_s * A_sc * z_s
        return np.maximum(about_far, N * (z_s / 2 - e_0) - N_b * (y_b - a) - R_s * share * A_s * z_s)

    grid = column(np.array([1e-6, 0.5, 0.75, 1.001]), 1) * squash
    N, found = first_crossing(excess, grid, 1e-13 * squash * h)
    return {"N": np.where(found, N, np.nan), "share": nearness(N)}


def code_force(b: Any, h: Any, a: Any, R_b: Any, R_s: Any, A_s: Any, A_sc: Any, e_0: Any) -> dict[str, Array]:
    return {"N": BlockSection(b, h, a, R_b, R_s).capacity(e_0, A_s, A_sc)}


def strained_section(b: Any, h: Any, a: Any, R_b: Any, R_s: Any, A_s: Any, A_sc: Any) -> Section:
    """With the bilinear laws of SP 63.13330."""
    steel = elastic_plastic(R_s)
    return rectangle(b, h, bilinear_concrete(R_b), [Bars(A_sc, a, steel), Bars(A_s, h - a, steel)])


def solver_force(b: Any, h: Any, a: Any, R_b: Any, R_s: Any, A_s: Any, A_sc: Any, e_0: Any) -> dict[str, Array]:
    """Walk the ultimate planes from pure compression until their resultant is at e_0."""
    section = strained_section(b, h, a, R_b, R_s, A_s, A_sc)
    N_0, M_0 = section.forces(0.0035 + 0 * h, 0 * h)
    sign = np.where(N_0 * e_0 >= M_0, 1.0, -1.0)
    boundary = Boundary(Limits(section), sign)

    def gap(t: Array) -> Array:
        N, M = section.forces(*boundary.plane(t))
        return sign * (M - N * e_0)

    grid = column(np.array([2, 1.7, 1.5, 1.35, 1.2, 1.1, 1, 0.8, 0]), 1) + 0 * h
    t, found = first_crossing(gap, grid, 1e-11 * N_0 * h)
    return {"N": np.where(found, np.maximum(section.forces(*boundary.plane(t))[0], 0), np.nan)}
