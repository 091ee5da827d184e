"""Euler's elastica: the exact shape of a thin pinned bar whose ends have been pushed together."""

import numpy as np

from rcwidgets.declare import Floats
from rcwidgets.mechanics.roots import first_crossing


def solve(delta: Floats) -> dict[str, Floats]:
    """For a shortening over length `delta` below 1: the sag and the least radius, each over the length."""
    from scipy.special import ellipe, ellipk

    # m is the squared sine of half the end slope. The ends meet at m = 0.826.
    m, _ = first_crossing(
        lambda m: 2 * (1 - ellipe(m) / ellipk(m)) - delta, np.linspace(0 * delta, 0.9, 4), 1e-15, jumps=True
    )
    K, E = ellipk(m), ellipe(m)
    return {
        "m": m,
        "sag": np.sqrt(m) / K,
        "radius": 1 / (4 * np.sqrt(m) * K),
        "residual": 2 * (1 - E / K) - delta,
    }


def shape(m: float, length: float, points: int = 61) -> tuple[Floats, Floats]:
    """The bar's axis, with the middle of its chord at the origin."""
    from scipy.special import ellipj, ellipk, elliprd, elliprf

    K = ellipk(m)
    u = np.linspace(-K, K, points)
    sn, cn, dn, _ = ellipj(u, m)
    # Carlson's form of E(am u, m): SciPy's ellipeinc is wrong at a few points of an even grid in u.
    second_kind = sn * elliprf(cn**2, dn**2, 1) - m / 3 * sn**3 * elliprd(cn**2, dn**2, 1)
    return length * (2 * second_kind - u) / (2 * K), length * np.sqrt(m) * cn / K
