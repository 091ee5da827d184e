"""Bracketing root finders for many independent equations at once.

    x, found = first_crossing(lambda x: x**2 - np.array([2.0, 99.0]), np.linspace([0, 0], [3, 3], 7), 1e-12)
    # x[0] is 1.414..., found is [True, False]

`f` works element by element and must accept extra leading axes.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from rcwidgets.core.bracketing import close_in
from rcwidgets.core.errors import ConvergenceError
from rcwidgets.core.messages import Message

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Function = Callable[[Array], Array]

_BLOCK = 8192  # Values per call of f: keeps its temporaries in the processor's cache.
_ZOOMS = 9  # Each narrows a maximum's bracket four times.


def column(values: Array, ndim: int) -> Array:
    """`values` along a new first axis, ready to broadcast against cases with `ndim` axes."""
    return values.reshape(values.shape + (1,) * ndim)


def pick(rows: Array, index: NDArray[np.intp]) -> Array:
    """For each case, its own row."""
    return np.take_along_axis(rows, np.asarray(index)[None], axis=0)[0]


def first_crossing(
    f: Function, grid: Array, tolerance: Array | float, *, humps: bool = False, jumps: bool = False, refine: bool = True
) -> tuple[Array, Mask]:
    """The first point along `grid` (first axis) where `f` rises to zero, and whether there is one.

    With `humps`, a crossing that hides between two grid points is looked for round the highest value.
    A bracketed root that does not reach `tolerance` raises `ConvergenceError`, unless `jumps` is set:
    then the place of the jump is returned, and the caller must check the residual.
    Without `refine` the point is only the grid point after the crossing, for callers that ask whether it exists.
    """
    values = _scan(f, grid)
    possible = values[0] <= tolerance
    found, bracket = _bracket(grid, values, tolerance)
    for _ in range(_ZOOMS if humps else 0):
        if (found | ~possible).all():
            break
        grid = _zoom(grid, values)
        values = _scan(f, grid)
        hit, closer = _bracket(grid, values, tolerance)
        bracket = [np.where(found, old, new) for old, new in zip(bracket, closer, strict=True)]
        found = found | hit
        # A hump cannot rise much further above its samples than they differ among themselves.
        possible = possible & (found | (values.max(axis=0) + 2 * np.ptp(values, axis=0) >= -tolerance))
    found = found & possible
    if not refine:
        return bracket[0], found
    x, error = close_in(f, bracket, tolerance, found)
    failed = found & ~(np.abs(error) <= tolerance)
    if failed.any() and not jumps:
        raise ConvergenceError(
            Message(
                "No root was reached in {n} of {total} cases; the largest residual is {left:.3g}.",
                n=failed.sum(),
                total=failed.size,
                left=np.abs(error)[failed].max(),
            )
        )
    return x, found


def highest(f: Function, grid: Array) -> Array:
    """Where `f` is greatest: the best point of `grid` (first axis), refined between its neighbours."""
    values = _scan(f, grid)
    best, top = pick(grid, values.argmax(axis=0)), values.max(axis=0)
    for _ in range(_ZOOMS):
        grid = _zoom(grid, values)
        values = _scan(f, grid)
        best = np.where(values.max(axis=0) > top, pick(grid, values.argmax(axis=0)), best)
        top = np.maximum(top, values.max(axis=0))
    return best


def last_true(holds: Callable[[Array], Mask], a: Array, b: Array) -> Array:
    """The last point from `a` towards `b` at which `holds`, to 1e-11 of their distance."""
    parts = 16 if a.size < 32 else 2  # Few cases cost per call, many per value.
    steps = column(np.arange(1, parts) / parts, a.ndim)
    width = b - a
    for _ in range(int(np.ceil(11 / np.log10(parts)))):
        a = a + width * (np.logical_and.accumulate(holds(a + width * steps), axis=0).sum(axis=0) / parts)
        width = width / parts
    return a


def _scan(f: Function, grid: Array) -> Array:
    rows = max(1, _BLOCK // max(1, grid[0].size))
    values = np.concatenate([f(grid[i : i + rows]) for i in range(0, len(grid), rows)])
    if np.isnan(values).any():
        raise ConvergenceError("The equation gave NaN inside the range that was searched.")
    return values


def _bracket(grid: Array, values: Array, tolerance: Array | float) -> tuple[Mask, list[Array]]:
    reached = values >= -tolerance
    after = reached.argmax(axis=0)
    before = np.maximum(after - 1, 0)
    found = np.asarray(reached.any(axis=0))
    return found, [pick(grid, after), pick(grid, before), pick(values, after), pick(values, before)]


def _zoom(grid: Array, values: Array) -> Array:
    top = values.argmax(axis=0)
    a, b = pick(grid, np.maximum(top - 1, 0)), pick(grid, np.minimum(top + 1, len(grid) - 1))
    return a + (b - a) * column(np.arange(9) / 8, grid.ndim - 1)
