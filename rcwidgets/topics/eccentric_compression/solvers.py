"""The equations of capacity that need a root, in N, mm and MPa. Each gives NaN where its regime does not apply."""

import numpy as np

from rcwidgets.mechanics.roots import Array, column, first_crossing
from rcwidgets.mechanics.stress_block import BlockSection

_PATH = np.array([3, 2.7, 2.4, 2.2, 2, 1, 0.3, 0.03, 1e-4, 1e-9])


def cracked_block(
    b: Array,
    h: Array,
    a: Array,
    R_b: Array,
    R_s: Array,
    A_s: Array,
    A_sc: Array,
    e_0: Array,
    omega: Array,
    xi_kR: Array,
) -> dict[str, Array]:
    """The depth x, up to h_0, and the near bars' force at which the internal forces act at e_0.

    Compression is added where its lever arm is longest. As t goes from 0 to 1 the block deepens until its growth
    acts at the near bars; from 1 to 2 those bars take load; from 2 to 3 the block deepens to h_0. The resultant
    then only moves inwards, so there is one root.
    """
    h_0 = h - a
    c = omega / (1 + omega)
    unit = R_b * b * h**2 * c
    at_bars = a / (2 * c)

    def place(t: Array) -> tuple[Array, Array]:
        x = at_bars * np.minimum(t, 1) + (h_0 - at_bars) * np.maximum(t - 2, 0)
        return x, R_s * A_sc * np.clip(t - 1, 0, 1)

    def gap(t: Array) -> Array:
        x, N_sc = place(t)
        lever = h_0 - c * x
        near = N_sc * (h - 2 * a)
        k_u = np.maximum((1.43 - 0.43 * near / unit) / (1 + 0.43 * omega * R_b * b * x * lever / unit), 1)
        N_b = omega * k_u * R_b * b * x
        N_s = R_s * np.minimum((1 - x / h_0) / (1 - xi_kR), 1) * A_s
        # Over the compression, so that an unloaded section is no root.
        return (N_b * lever + near - (N_b + N_sc - N_s) * (e_0 + h / 2 - a)) / (N_b + N_sc)

    t, found = first_crossing(gap, column(_PATH, 1) + 0 * h, 1e-11 * (h + e_0))
    x, N_sc = place(np.where(found, t, 0.0))
    return {"x": x, "N_sc": N_sc}


def compressed_force(
    b: Array, h: Array, a: Array, R_b: Array, R_s: Array, A_s: Array, A_sc: Array, e_0: Array, omega: Array
) -> dict[str, Array]:
    """The force at which (23) or (24) first uses up its bars, with e_00 by (21) and (31) as in design."""
    h_0 = h - a
    z_s = h - 2 * a
    c = omega / (1 + omega)
    e = e_0 + z_s / 2
    squash = R_b * b * h + R_s * (A_s + A_sc)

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


def code_force(
    b: Array, h: Array, a: Array, R_b: Array, R_s: Array, A_s: Array, A_sc: Array, e_0: Array
) -> dict[str, Array]:
    return {"N": BlockSection(b, h, a, R_b, R_s).capacity(e_0, A_s, A_sc)}


def solver_force(
    b: Array, h: Array, a: Array, R_b: Array, R_s: Array, A_s: Array, A_sc: Array, e_0: Array
) -> dict[str, Array]:
    """Walk the ultimate planes from pure compression until their resultant is at e_0."""
    section = BlockSection(b, h, a, R_b, R_s).by_plane_sections(A_s, A_sc)
    N_0, M_0 = section.forces(0.0035 + 0 * h, 0 * h)
    sign = np.where(N_0 * e_0 >= M_0, 1.0, -1.0)
    limits = section.limits().bent(sign)

    def gap(t: Array) -> Array:
        N, M = section.forces(*limits.plane(t))
        return sign * (M - N * e_0)

    grid = column(np.array([2, 1.7, 1.5, 1.35, 1.2, 1.1, 1, 0.8, 0]), 1) + 0 * h
    t, found = first_crossing(gap, grid, 1e-11 * N_0 * h)
    return {"N": np.where(found, np.maximum(section.forces(*limits.plane(t))[0], 0), np.nan)}
