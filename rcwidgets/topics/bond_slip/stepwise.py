"""The transfer zone slice by slice, equations (9) to (11), from the point of no slip to the crack.

The paper fixes each slice's length and finds its strains by Newton's method. Fixing its slip instead satisfies the
same two balances with no iteration, and avoids their trivial solution in which nothing ever slips.
"""

from typing import NamedTuple

import numpy as np

from rcwidgets.declare import Array
from rcwidgets.mechanics.roots import column, first_crossing

Value = Array | float
LOG_SLIPS = np.array([-100.0, 0, 40])  # of the slip in mm, to bracket it


class Profile(NamedTuple):
    """Values at the ends of the slices, along the last axis. `gap` is the steel strain less the concrete's."""

    x: Array
    slip: Array
    tau: Array
    gap: Array


def bond_stress(slip: Array, tau_max: Value, tau_f: Value, s_1: Value, s_3: Value, alpha: Value) -> Array:
    """Model Code 1990 without a plateau: a power curve to s_1, a straight fall to s_3, then friction."""
    return tau_max * np.minimum(slip / s_1, 1) ** alpha - (tau_max - tau_f) * np.clip((slip - s_1) / (s_3 - s_1), 0, 1)


def march(last_slip: Value, *arguments: Value) -> Profile:
    """`arguments` are the number of slices, c, and the bond law as `bond_stress` takes it."""
    last_slip, slices, c, *law = (np.asarray(value, dtype=float)[..., None] for value in (last_slip, *arguments))
    # Slices shorten towards the origin, where the law is infinitely steep. A case with fewer ends in empty ones.
    share = np.minimum(np.arange(slices.max() + 1) / slices, 1)
    slip = last_slip * share ** (4 / (1 - law[-1]))
    tau = bond_stress(slip, *law)
    step = np.diff(slip)
    # (9) and (10) give Δgap = c·mean(τ)·Δx, and Δslip = mean(gap)·Δx. Their ratio has no Δx in it.
    gap = np.sqrt(_running_sum(c * (tau[..., 1:] + tau[..., :-1]) * step))
    lengths = 2 * step / np.maximum(gap[..., 1:] + gap[..., :-1], 1e-300)
    return Profile(_running_sum(lengths), slip, tau, gap)


def _running_sum(parts: Array) -> Array:
    return np.concatenate([np.zeros_like(parts[..., :1]), np.cumsum(parts, axis=-1)], axis=-1)


def transfer(eps_sII: Array, *arguments: Array) -> dict[str, Array]:
    """The slip at which the concrete is left with no strain, (11), and the length that it takes."""

    def excess(log_slip: Array) -> Array:
        return np.log(march(np.exp(log_slip), *arguments).gap[..., -1] / eps_sII)

    log_slip, found = first_crossing(excess, column(LOG_SLIPS, 1) + np.zeros(eps_sII.shape), 1e-11)
    slip = np.where(found, np.exp(log_slip), np.nan)
    reached = march(slip, *arguments)
    return {
        "slip": slip,
        "length": reached.x[..., -1],
        "residual": np.where(found, reached.gap[..., -1] / eps_sII - 1, 0),
    }
