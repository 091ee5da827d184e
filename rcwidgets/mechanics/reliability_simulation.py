"""The failure probability by Monte Carlo, with an exact confidence interval. Margins are those of `reliability`."""

import time
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from rcwidgets.mechanics.reliability import Distribution, Margin
from rcwidgets.mechanics.roots import Array

CONFIDENCE = 0.95
LARGEST_CHUNK = 32_768  # Keeps the arrays in the processor's cache, and the memory the same for any sample.
_FIRST_CHUNK = 16
_QUICK_SECONDS = 0.5  # Above what a solver takes for any chunk, however small, or its chunks would never grow.


@dataclass(frozen=True, eq=False)
class Simulation:
    """`impossible` counts the samples without a margin. `drift` sums the failures in standard normal space."""

    samples: int
    failures: int
    impossible: int
    drift: Array

    @property
    def probability(self) -> float | None:
        """Among the possible samples. None if all or none of them failed: the sample then gives only a bound."""
        possible = self.samples - self.impossible
        return self.failures / possible if 0 < self.failures < possible else None

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's, one-sided for a bound. It holds whether the impossible samples fail or not."""
        if not self.samples:
            return 0.0, 1.0
        from scipy.special import betaincinv

        n, least, most = self.samples, self.failures, self.failures + self.impossible
        tail = (1 - CONFIDENCE) / (1 if self.probability is None else 2)
        low = betaincinv(least, n - least + 1, tail) if least else 0.0
        high = betaincinv(most + 1, n - most, 1 - tail) if most < n else 1.0
        return float(low), float(high)


def streams_of(seed: int, count: int) -> list[np.random.Generator]:
    """Each variable has its own stream of random numbers, so the sizes of the chunks do not affect the result."""
    return [np.random.Generator(np.random.SFC64(s)) for s in np.random.SeedSequence(seed).spawn(count)]


def chunks(samples: int, largest: int) -> Iterator[int]:
    """Their sizes. They grow while they are quick, so that a slow margin still shows progress."""
    left, chunk = samples, _FIRST_CHUNK
    while left:
        started, size = time.perf_counter(), min(chunk, largest, left)
        yield size
        left -= size
        if time.perf_counter() - started < _QUICK_SECONDS:
            chunk = 4 * size


def simulating(
    margin: Margin, variables: Sequence[Distribution], samples: int, seed: int = 0, largest_chunk: int = LARGEST_CHUNK
) -> Generator[float, None, Simulation]:
    """One case. It yields the share that is done."""
    streams = streams_of(seed, len(variables))
    failures = impossible = done = 0
    drift = np.zeros(len(variables))
    for size in chunks(samples, largest_chunk):
        u = [stream.standard_normal(size) for stream in streams]
        values = np.broadcast_to(margin(*(v.at(row) for v, row in zip(variables, u, strict=True))), size)
        failed = np.flatnonzero(values < 0)
        failures += len(failed)
        impossible += int(np.count_nonzero(np.isnan(values)))
        drift += [row[failed].sum() for row in u]
        done += size
        yield done / samples
    return Simulation(samples, failures, impossible, drift)
