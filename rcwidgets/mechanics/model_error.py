"""The statistics of test over model."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.arrays import Array


class ModelError(NamedTuple):
    """`cov` is the sample's standard deviation over its mean. The fractiles are read from the sorted ratios.

    A value that so few tests cannot give is None.
    """

    count: int  # type: ignore[assignment]
    mean: float | None = None
    cov: float | None = None
    fractile_5: float | None = None
    fractile_95: float | None = None
    unsafe: float | None = None
    lowest: float | None = None
    highest: float | None = None

    @classmethod
    def of(cls, ratios: ArrayLike, effect: bool = False) -> Self:
        """A ratio below 1 is unsafe for a strength, and one above 1 for an `effect` such as a deflection."""
        values = np.asarray(ratios, dtype=float)
        if not values.size:
            return cls(0)
        mean, several = float(values.mean()), values.size > 1
        cov = float(values.std(ddof=1)) / mean if several else None
        low, high = np.quantile(values, [0.05, 0.95]).tolist() if several else (None, None)
        unsafe = float(np.mean(values > 1 + 1e-12 if effect else values < 1 - 1e-12))
        return cls(values.size, mean, cov, low, high, unsafe, float(values.min()), float(values.max()))


def rank_correlation(first: Array, second: Array) -> float:
    """Spearman's, over the pairs that are known. NaN for fewer than three, or where one side never changes."""
    known = np.isfinite(first) & np.isfinite(second)
    ranks = [_ranks(values[known]) for values in (first, second)]
    if known.sum() < 3 or not all(map(np.ptp, ranks)):
        return np.nan
    return float(np.corrcoef(ranks[0], ranks[1])[0, 1])


def _ranks(values: Array) -> Array:
    """Equal values share the mean of their places."""
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts - 1) / 2)[which]
