"""The stress-strain curves of confined and of plain concrete. Every parameter may be an array of cases."""

import numpy as np

from rcwidgets.declare import Array
from rcwidgets.mechanics.laws import Law

POINT_STRESS = 0.62  # of the strength, at eps_b23: (8)
END_STRESS = 0.8  # of the strength, at the end of the falling branch: (6)
POWERS = np.array([4, 3, 2, 1])


def quartic(E_b: Array, R_b3: Array, eps_b13: Array, eps_b23: Array, eps_b33: Array) -> dict[str, Array]:
    """The coefficients that solve (10), and the most by which (7) then falls back on its way to the strength."""
    # Strains as shares of eps_b33 and stresses as shares of R_b3 keep the system well conditioned.
    first, second, top = (np.asarray(eps / eps_b33)[:, None] for eps in (eps_b13, eps_b23, eps_b33))
    rows = np.stack([POWERS * first ** (POWERS - 1), second**POWERS, top**POWERS, POWERS * top], axis=1)
    wanted = np.stack(np.broadcast_arrays(E_b * eps_b33 / R_b3, POINT_STRESS, 1.0, 0.0), axis=1)
    shares = np.linalg.solve(rows, wanted[..., None])[..., 0]
    curve = shares @ (np.linspace(0, 1, 101)[:, None] ** POWERS).T
    coefficients = {f"p_{i + 1}": R_b3 * shares[:, i] / eps_b33**power for i, power in enumerate(POWERS)}
    return coefficients | {"fall": (np.maximum.accumulate(curve, axis=1) - curve).max(axis=1).round(6)}


def _within(values: Array, greatest: Array | float) -> Array:
    """`np.clip` from zero, without its overhead: the solver calls it hundreds of times for one beam."""
    return np.minimum(np.maximum(values, 0.0), greatest)


def _falling(strain: Array, start: Array, end: Array) -> Array:
    return 1 - (1 - END_STRESS) * _within((strain - start) / (end - start), 1)


def confined_law(p_1: Array, p_2: Array, p_3: Array, p_4: Array, eps_b33: Array, eps_b03: Array, eps_bu3: Array) -> Law:
    """The quartic (7), the plateau, and a straight fall to the point (5, 6)."""

    def stress(strain: Array) -> Array:
        e = _within(strain, eps_b33)
        return np.maximum((((p_1 * e + p_2) * e + p_3) * e + p_4) * e, 0) * _falling(strain, eps_b03, eps_bu3)

    return Law(stress, (0.0, eps_b33, eps_b03), eps_cu=eps_bu3, eps_peak=eps_b03, gauss_points=3)


def plain_law(R_b: Array, E_b: Array, eps_b0: Array, eps_bu: Array) -> Law:
    """A power curve that starts at the slope E_b, then the same fall. The quartic suits confined prisms only."""
    power = np.maximum(E_b * eps_b0 / R_b, 1)

    def stress(strain: Array) -> Array:
        return R_b * (1 - (1 - _within(strain / eps_b0, 1)) ** power) * _falling(strain, eps_b0, eps_bu)

    return Law(stress, (0.0, eps_b0), eps_cu=eps_bu, eps_peak=eps_b0, gauss_points=5)
