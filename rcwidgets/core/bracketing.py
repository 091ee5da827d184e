"""Closing a bracket on a root, for many independent equations at once.

SciPy's `find_root` has the same method. It is not used here because it drops finished cases from the arrays, which
a function that closes over per-case parameters cannot follow, and because each of its calls costs ten times as much.
"""

from collections.abc import Callable, Sequence

import numpy as np

from rcwidgets.core.arrays import Floats, Mask

MAX_ITERATIONS = 120
_CLOSED = 1e-15  # the width of a bracket that cannot be narrowed, as a share of the root


def close_in(
    f: Callable[[Floats], Floats], bracket: Sequence[Floats], tolerance: Floats | float, wanted: Mask
) -> tuple[Floats, Floats]:
    """The root and the value of `f` there. `bracket` holds two ends, then the values of `f` at them.

    Inverse quadratic interpolation where it is safe, bisection elsewhere (Chandrupatla, 1997).
    """
    a, b, fa, fb = bracket
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        t = fa / (fa - fb)
        t = np.where((t > 0) & (t <= 1), t, 0.5)  # an end may be infinite
        for _ in range(MAX_ITERATIONS):
            least = _CLOSED * np.abs(a / (b - a))
            active = wanted & (np.abs(fa) > tolerance) & (least < 0.5)
            if not active.any():
                break
            x = np.where(active, a + np.maximum(t, least) * (b - a), a)
            fx = np.where(active, f(x), fa)
            same = (fx > 0) == (fa > 0)
            c, fc = np.where(same, a, b), np.where(same, fa, fb)
            b, fb = np.where(same, b, a), np.where(same, fb, fa)
            a, fa = x, fx
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fc) * (fc / (fb - fa) - (c - a) / (b - a) * fb / (fc - fa))
            t = np.where((phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
    return a, fa
