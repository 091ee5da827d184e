"""The reliability index of independent random variables, by linearisation and by FORM.

    resistance, load = Distribution("lognormal", 300, 30), Distribution("gumbel", 150, 30)
    index = form(lambda R, S: R - S, [resistance, load])
    index.beta, index.shares, failure_probability(index.beta)

A margin takes one array for each variable and is negative at failure; NaN means that it has no value there.
Means and deviations may be 1-D arrays, one value per case; the margin then gets the cases along its last axis.
`reliability_simulation` estimates the same probability by sampling.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import unknown
from rcwidgets.core.expression import normal_cdf
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import Values, positive, require
from rcwidgets.mechanics.roots import Array, Mask

Margin = Callable[..., Array]
KINDS = ("normal", "lognormal", "gumbel", "gumbel-min")
_WIDEST_LOGNORMAL = 1000  # coefficient of variation

# Lengths are in standard deviations.
_FAR = 37.0
TOLERANCE = 1e-7  # from the failure surface
_SIDEWAYS = 2e-4  # along it, where the index changes only with the square of the error
_DIFFERENCE = 1e-3
_FURTHEST_PROBE = 8.0
_STRIDES = 0.5 ** np.arange(10)
MAX_ITERATIONS = 150


@dataclass(frozen=True, eq=False)
class Distribution:
    """Given by its mean and standard deviation. "gumbel" has its long tail upwards, and "gumbel-min" downwards."""

    kind: str
    mean: Values
    deviation: Values

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise unknown(Message("There is no distribution called {name}."), self.kind, KINDS)
        require(np.isfinite(self.mean), Message("mean"), self.mean, Message("a finite number"))
        positive(Message("standard deviation"), self.deviation, zero=True)
        if self.kind == "lognormal":
            require(
                np.greater(self.mean, 0), Message("mean"), self.mean, Message("above zero for a lognormal distribution")
            )
            within = np.less_equal(self.deviation, _WIDEST_LOGNORMAL * np.asarray(self.mean))
            allowed = Message("at most {n} times the mean for a lognormal distribution", n=_WIDEST_LOGNORMAL)
            require(within, Message("standard deviation"), self.deviation, allowed)

    def at(self, u: Array) -> Array:
        """The value that is exceeded as often as a standard normal variable exceeds `u`."""
        if self.kind == "normal":
            return self.mean + self.deviation * u
        if self.kind == "lognormal":
            variance = np.log1p((self.deviation / self.mean) ** 2)
            return self.mean * np.exp(np.sqrt(variance) * u - variance / 2)
        side = 1 if self.kind == "gumbel" else -1
        return self.mean + side * self.deviation * np.sqrt(6) / np.pi * (_reduced_gumbel(side * u) - np.euler_gamma)


def _reduced_gumbel(u: Array) -> Array:
    """−ln(−ln Φ(u)), which stays exact far out in both tails."""
    size = np.abs(u)
    tail = normal_cdf(-np.minimum(size, _FAR))
    # Beyond this the tail underflows, and its asymptotic series takes over.
    far = np.maximum(size, _FAR)
    series = -(far**2) / 2 - np.log(far * np.sqrt(2 * np.pi)) + np.log1p((3 / far**2 - 1) / far**2)
    log_tail = np.where(size < _FAR, np.log(tail), series)
    return np.where(u > 8, -log_tail, -np.log(np.where(u > 0, -np.log1p(-tail), -log_tail)))


@dataclass(frozen=True, eq=False)
class Index:
    """One value per case, NaN where the method has no answer. `beta` is negative where failure is the likelier.

    `alpha` has a row for each variable: the unit vector towards failure, in standard normal space.
    """

    beta: Array
    alpha: Array
    residual: Array

    @property
    def shares(self) -> Array:
        return self.alpha**2


def failure_probability(beta: ArrayLike) -> Array:
    return normal_cdf(-np.asarray(beta))


def index_of(probability: ArrayLike) -> Array:
    if isinstance(probability, float):  # one value needs no SciPy, which a browser does not have
        inside = 0 < probability < 1
        return np.asarray(-NormalDist().inv_cdf(probability) if inside else np.inf * (0.5 - probability))[()]
    from scipy.special import ndtri

    return -ndtri(probability)


def linearised(margin: Margin, variables: Sequence[Distribution]) -> Index:
    """The margin at the means over its standard deviation to first order. The kinds of distribution play no part."""
    g, origin = _standardised(margin, [Distribution("normal", v.mean, v.deviation) for v in variables])
    with np.errstate(all="ignore"):
        value, slope = _tangent(g, origin)
        size = _length(slope)
        size = np.where(size > 0, size, np.nan)
        return Index(value / size, -slope / size, np.zeros(size.shape))


def form(margin: Margin, variables: Sequence[Distribution]) -> Index:
    """The distance from the medians to the nearest failure, in standard normal space (Hasofer and Lind).

    The search is local, so it is repeated wherever one variable alone reaches failure sooner. It has no answer
    where the margin jumps or has no value at the nearest failure.
    """
    g, origin = _standardised(margin, variables)
    with np.errstate(all="ignore"):
        first = _search(g, origin, np.ones(origin.shape[1], dtype=bool))
        reach = np.where(np.isnan(first.beta), _FURTHEST_PROBE, 0.999 * np.abs(first.beta))
        start, nearer = _along_axes(g, origin, reach)
        if not nearer.any():
            return first
        second = _search(g, start, nearer)
        # The first answer is known to be wrong there, so it must not stand in for a second that failed.
        sound = np.where(np.abs(second.beta) <= _length(start) + 1e-3, 1.0, np.nan)
    return Index(
        np.where(nearer, sound * second.beta, first.beta),
        np.where(nearer, sound * second.alpha, first.alpha),
        np.where(nearer, sound * second.residual, first.residual),
    )


def nearest_from(margin: Margin, variables: Sequence[Distribution], starts: Array) -> Index:
    """For one case, the failure that FORM's local search finds from each of starts[variable, start]."""
    with np.errstate(all="ignore"):
        return _search(_standardised(margin, variables)[0], starts, np.ones(starts.shape[1], dtype=bool))


def _standardised(margin: Margin, variables: Sequence[Distribution]) -> tuple[Margin, Array]:
    """The margin as a function of u[variable, point, case], and the origin u[variable, case]."""

    def g(u: Array) -> Array:
        values = margin(*[variable.at(row) for variable, row in zip(variables, u, strict=True)])
        return values if np.shape(values) == u.shape[1:] else np.broadcast_to(values, u.shape[1:])

    cases = max(np.broadcast(v.mean, v.deviation).size for v in variables)
    return g, np.zeros((len(variables), cases))


@cache
def _moves(count: int) -> Array:
    """No move, and a small one along each axis each way."""
    return _DIFFERENCE * np.c_[np.zeros(count), np.eye(count), -np.eye(count)][:, :, None]


def _length(u: Array) -> Array:
    """`np.linalg.norm` over the variables, without its overhead."""
    return np.sqrt((u * u).sum(axis=0))


def _tangent(g: Margin, u: Array) -> tuple[Array, Array]:
    count = len(u)
    values = g(u[:, None] + _moves(count))
    return values[0], (values[1 : count + 1] - values[count + 1 :]) / (2 * _DIFFERENCE)


def _search(g: Margin, u: Array, active: Mask) -> Index:
    """Rackwitz and Fiessler's step, shortened where the whole of it would not lower a merit function."""
    found = np.zeros(active.shape, dtype=bool)
    for _ in range(MAX_ITERATIONS):
        value, slope = _tangent(g, u)
        size = _length(slope)
        alpha, gap = -slope / size, value / size
        along = (alpha * u).sum(axis=0)
        found |= active & (np.abs(gap) < TOLERANCE) & (_length(u - along * alpha) < _SIDEWAYS)
        active = active & ~found & np.isfinite(gap)
        if not active.any():
            break
        move = np.where(active, (along + gap) * alpha - u, 0.0)
        trials = u[:, None] + _STRIDES[:, None] * move[:, None]
        penalty = 1.5 * np.maximum(_length(u), np.abs(along + gap)) / size
        merit = (trials**2).sum(axis=0) / 2 + penalty * np.abs(g(trials))
        merit = np.where(np.isnan(merit), np.inf, merit)
        active &= merit.min(axis=0) < (u**2).sum(axis=0) / 2 + penalty * np.abs(value)
        u = u + np.where(active, _STRIDES[merit.argmin(axis=0)], 0.0) * move
    answered = np.where(found, 1.0, np.nan)
    return Index(answered * (along + gap), answered * alpha, answered * np.abs(gap))


def _along_axes(g: Margin, origin: Array, reach: Array) -> tuple[Array, Mask]:
    """The nearest point within `reach` at which one variable alone changes the margin's sign, and if there is one."""
    count, cases = origin.shape
    axes = np.c_[np.eye(count), -np.eye(count)][:, :, None]
    failed = g(origin[:, None]) < 0

    def changed(radius: Array) -> Mask:
        values = g(axes * radius)
        return ~np.isnan(values) & ((values < 0) != failed)

    high = np.full((2 * count, cases), np.inf)
    for share in (1.0, 0.75, 0.5, 0.25):
        high = np.where(changed(share * reach), share * reach, high)
    crossed = np.isfinite(high)
    found = np.asarray(crossed.any(axis=0))
    if not found.any():
        return origin, found
    low, high = np.zeros(high.shape), np.where(crossed, high, 0.0)
    for _ in range(14):
        middle = (low + high) / 2
        beyond = changed(middle)
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
    best = np.where(crossed, high, np.inf).argmin(axis=0)
    return axes[:, best, 0] * high[best, np.arange(cases)], found
