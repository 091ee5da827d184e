"""A small failure probability by importance sampling round the likeliest failures (Melchers, 1989).

Points are columns in standard normal space, and lengths are in standard deviations.
"""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

import numpy as np

from rcwidgets.mechanics.reliability import Distribution, Index, Margin, failure_probability, nearest_from
from rcwidgets.mechanics.reliability_simulation import LARGEST_CHUNK, chunks, streams_of
from rcwidgets.mechanics.roots import Array

PROBES, MOST_CENTRES = 1000, 8
WORTH_SAMPLING = 0.002  # of the probability of the likeliest failure
_FURTHEST, _BEHIND, _SAME_WAY = 9.0, 0.5, 0.95  # the last is a cosine
_Z = 1.959964  # for 95 % confidence


@dataclass(frozen=True, eq=False)
class Weighted:
    """`rare` estimates the rarer outcome, which is survival if `mostly_fails`. `hits` samples had that outcome.

    `unknown` is the probability of the `impossible` samples, which have no margin.
    """

    samples: int
    hits: int
    impossible: int
    rare: float
    deviation: float
    unknown: float
    mostly_fails: bool

    @property
    def probability(self) -> float | None:
        if self.hits < 2:
            return None
        return float(np.clip(1 - self.rare - self.unknown if self.mostly_fails else self.rare, 0, 1))

    @property
    def scatter(self) -> float | None:
        """The coefficient of variation of the estimate."""
        return self.deviation / self.probability if self.probability else None

    @property
    def interval(self) -> tuple[float, float]:
        """It holds whether the impossible samples fail or not."""
        if self.probability is None:
            return 0.0, 1.0
        spread = _Z * self.deviation
        return max(self.probability - spread, 0.0), min(self.probability + spread + self.unknown, 1.0)


def fails_at_the_medians(margin: Margin, variables: Sequence[Distribution]) -> bool:
    return bool(np.any(margin(*(variable.at(np.zeros(1)) for variable in variables)) < 0))


def ways_to_fail(
    margin: Margin, variables: Sequence[Distribution], first: Index, seed: int = 0, probes: int = PROBES
) -> Generator[float, None, Array]:
    """FORM's design point and any others that matter, the nearest first. It yields the share that is done.

    Rays are sent out in many directions. One that crosses the limit where no known failure explains it starts a
    new search. A narrow region that no ray meets is missed.
    """
    count, mostly_fails = len(variables), fails_at_the_medians(margin, variables)

    def crossed(u: Array) -> Array:
        values = margin(*(variable.at(row) for variable, row in zip(variables, u, strict=True)))
        return np.broadcast_to(values >= 0 if mostly_fails else values < 0, u.shape[1:])

    known = first.beta * first.alpha if np.isfinite(first.beta[0]) else np.empty((count, 0))
    if known.size and abs(first.beta[0]) < _BEHIND:  # samples round it reach everywhere
        return known
    reach = max(1.6 * abs(first.beta[0]), abs(first.beta[0]) + 3) if known.size else _FURTHEST
    rays = np.c_[np.eye(count), -np.eye(count), np.random.default_rng(seed).standard_normal((count, probes))]
    rays = rays / _length(rays) if count > 1 else rays[:, :2]
    low, high = np.zeros(rays.shape[1]), np.full(rays.shape[1], np.inf)
    for share in (1.0, 0.75, 0.5):
        high = np.where(crossed(share * reach * rays), share * reach, high)
        yield 0.5 - 0.4 * share
    rays, low, high = (each[..., np.isfinite(high)] for each in (rays, low, high))
    for step in range(7 if high.size else 0):
        middle = (low + high) / 2
        beyond = crossed(middle * rays)
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
        yield 0.4 + step / 14
    starts = _apart((high * rays)[:, np.argsort(high)], known, 2 * MOST_CENTRES)
    if not starts.size:
        return known
    searched = nearest_from(margin, variables, starts)
    # Where the margin jumps the search has no answer, and the ray's crossing is the best that is known.
    points = np.where(np.abs(searched.beta) <= _length(starts) + 0.1, searched.beta * searched.alpha, starts)
    points = np.c_[known, _apart(points[:, np.argsort(_length(points))], known, MOST_CENTRES - 1)]
    points = points[:, np.argsort(_length(points).round(3), kind="stable")]
    chances = failure_probability(_length(points))
    return points[:, chances >= WORTH_SAMPLING * chances[0]]


def _length(u: Array) -> Array:
    return np.linalg.norm(u, axis=0)


def _apart(points: Array, known: Array, most: int) -> Array:
    """In their order, those that lie neither beyond the tangent plane of a known or earlier one, nor near its ray."""
    kept: list[Array] = []

    def without(rest: Array, centre: Array) -> Array:
        radius = max(float(np.linalg.norm(centre)), 1e-9)
        along = centre @ rest / radius
        return rest[:, (along < radius - _BEHIND) & (along < _SAME_WAY * _length(rest))]

    for centre in known.T:
        points = without(points, centre)
    while points.size and len(kept) < most:
        kept.append(points[:, 0])
        points = without(points[:, 1:], kept[-1])
    return np.reshape(kept, (-1, len(points))).T


def sampling_round(
    centres: Array,
    margin: Margin,
    variables: Sequence[Distribution],
    samples: int,
    seed: int = 0,
    largest_chunk: int = LARGEST_CHUNK,
    mostly_fails: bool = False,
) -> Generator[float, None, Weighted]:
    """Each sample is drawn round one of the centres, and weighted by its true density over that of the mixture."""
    radii = _length(centres)
    # By the root of its probability, so that a lesser way to fail still gets samples enough.
    portions = np.exp(-(radii**2 - radii.min() ** 2) / 4)
    portions /= portions.sum()
    *streams, chooser = streams_of(seed, len(variables) + 1)
    # The weights are summed as multiples of that at the nearest centre, or their squares could underflow.
    unit = radii.min() ** 2 / 2
    hits = impossible = done = 0
    total = squares = unknown = 0.0
    for size in chunks(samples, largest_chunk):
        which = np.searchsorted(np.cumsum(portions)[:-1], chooser.random(size))
        u = np.array([stream.standard_normal(size) for stream in streams]) + centres[:, which]
        values = np.broadcast_to(margin(*(v.at(row) for v, row in zip(variables, u, strict=True))), size)
        density = np.logaddexp.reduce(centres.T @ u + (np.log(portions) - radii**2 / 2)[:, None], axis=0)
        rare = np.exp(unit - density[values >= 0 if mostly_fails else values < 0])
        hits, total, squares = hits + len(rare), total + rare.sum(), squares + (rare**2).sum()
        impossible += int(np.count_nonzero(np.isnan(values)))
        unknown += np.exp(-density[np.isnan(values)]).sum()
        done += size
        yield done / samples
    mean = total / samples
    deviation = np.sqrt(max(squares / samples - mean**2, 0) / max(samples - 1, 1))
    scale = np.exp(-unit)
    return Weighted(
        samples, hits, impossible, float(scale * mean), float(scale * deviation), float(unknown / samples), mostly_fails
    )
