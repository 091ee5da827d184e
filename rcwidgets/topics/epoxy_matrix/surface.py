"""A quadratic surface in two coded factors: its design matrix and its highest point."""

from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.declare import Floats


def design(x_1: ArrayLike, x_2: ArrayLike) -> Floats:
    """Rows of the matrix X of (2.13), along the last axis."""
    x_1, x_2 = np.broadcast_arrays(np.asarray(x_1, dtype=float), np.asarray(x_2, dtype=float))
    return np.stack([np.ones_like(x_1), x_1, x_2, x_1 * x_2, x_1**2, x_2**2], axis=-1)


def highest(b: Floats) -> tuple[float, float]:
    """Within the square from −1 to 1, it is at a corner, at the crest of a side, or at the summit."""
    _, b_1, b_2, b_12, b_11, b_22 = b
    candidates = list(product((1.0, -1.0), repeat=2))
    for side in (1.0, -1.0):
        if b_11 < 0:
            candidates.append((-(b_1 + b_12 * side) / (2 * b_11), side))
        if b_22 < 0:
            candidates.append((side, -(b_2 + b_12 * side) / (2 * b_22)))
    if (determinant := 4 * b_11 * b_22 - b_12**2) > 0:
        candidates.append(((b_12 * b_2 - 2 * b_22 * b_1) / determinant, (b_12 * b_1 - 2 * b_11 * b_2) / determinant))
    x_1, x_2 = np.clip(candidates, -1, 1).T
    best = np.argmax(design(x_1, x_2) @ b)
    return float(x_1[best]), float(x_2[best])
