"""Every admissible combination, held as sums of two half-lists, and an exact search over them.

A million combinations are a thousand choices among the first half of the cases, each with a thousand among the
second. Each half-list is cut into tiles of neighbours in the N-M plane. A pair of tiles is a box whose forces
have known bounds, and a box is passed over only when its bound cannot beat the best combination found so far.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.combinations.listing import Indices, listing
from rcwidgets.mechanics.combinations.rules import LoadCase
from rcwidgets.mechanics.roots import Array, Mask

_BATCH = 16_384

# From the lowest and highest (N, M, N_l, M_l) in each box, and whether brief loads act, to a value that nothing in
# the box exceeds. For single combinations both arguments are the same array, and the value must be exact.
Bound = Callable[[Array, Array, Mask], Array]


class Combination(NamedTuple):
    """N_l and M_l are the permanent and long-term parts. `brief` says that a short or special load acts."""

    factors: dict[str, float]
    N: float
    M: float
    N_l: float
    M_l: float
    brief: bool

    @property
    def forces(self) -> Array:
        return np.array([[self.N], [self.M], [self.N_l], [self.M_l]])

    def __str__(self) -> str:
        terms = (
            f"{'−' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):.4g} × '}{name}"
            for name, factor in self.factors.items()
        )
        return " ".join(terms).removeprefix("+ ") or str(Message("no load"))


def _tiles(sums: Array, size: int) -> Indices:
    """Row numbers, `size` to a tile: strips by N, each sorted by M. The last tile is filled with repeats."""
    number = -(-len(sums) // size)
    strip = np.argsort(np.argsort(sums[:, 0], kind="stable")) // (size * math.isqrt(number))
    order = np.lexsort((sums[:, 1], strip))
    return order[np.minimum(np.arange(number * size), len(order) - 1)].reshape(number, size)


class Combinations:
    def __init__(self, cases: Sequence[LoadCase], rules: str) -> None:
        self.cases, self.listing = cases, listing(cases, rules)
        self.count, self._starts, self._blocks = self.listing.count, self.listing.starts, self.listing.blocks
        self._size = int(min(max(self.count**0.25 / 2, 2), 64))
        lasting = [case.type in ("permanent", "long") for case in cases]
        rows = [(case.N, case.M, case.N * share, case.M * share) for case, share in zip(cases, lasting, strict=True)]
        loads = np.array(rows, dtype=float).reshape(-1, 4)
        sums = self.listing.in_first_half[:, None] * loads[self.listing.fixed].sum(axis=0) + 0.0
        for picks in self.listing.picks.T:
            sums += self.listing.pick_factor[picks, None] * loads[self.listing.pick_case[picks]]
        self._sums = np.ascontiguousarray(sums.T)
        self._noise = 1e-13 * np.abs(loads).max(axis=0, initial=0)  # what is left of forces that cancel

    def _list(self, place: int) -> Array:
        return self._sums[:, self._starts[place] : self._starts[place + 1]].T

    def _combination(self, one: int, other: int) -> Combination:
        codes = [code for code in self.listing.picks[[one, other]].ravel().tolist() if code]
        picks = dict(zip(self.listing.pick_case[codes].tolist(), self.listing.pick_factor[codes].tolist(), strict=True))
        factors = [picks.get(index, float(fixed)) for index, fixed in enumerate(self.listing.fixed)]
        acting = [(case, factor) for case, factor in zip(self.cases, factors, strict=True) if factor]
        forces = self._sums[:, one] + self._sums[:, other]
        N, M, N_l, M_l = np.where(np.abs(forces) > self._noise, forces, 0.0).tolist()
        brief = any(case.type in ("short", "special") for case, _ in acting)
        shown = {case.name: round(factor * case.shown, 12) for case, factor in acting}
        return Combination(shown, N, M, N_l, M_l, brief)

    def every(self) -> tuple[Array, Mask]:
        """(N, M, N_l, M_l) of every combination, and whether a brief load acts in it."""
        one, other, brief = self.listing.every
        return self._sums.take(one, axis=1) + self._sums.take(other, axis=1), brief

    def at(self, place: int) -> Combination:
        """The combination at this place of `every`."""
        one, other, _ = self.listing.every
        return self._combination(one[place], other[place])

    def extreme(self, per_N: float, per_M: float, lasting_only: bool = False) -> Combination:
        """The combination with the greatest per_N·N + per_M·M."""
        values = per_N * self._sums[0] + per_M * self._sums[1]
        tops = [start + values[start:end].argmax() for start, end in zip(self._starts, self._starts[1:], strict=False)]
        pairs = [(tops[one], tops[other]) for one, other, brief in self._blocks if not (brief and lasting_only)]
        return self._combination(*max(pairs, key=lambda pair: values[pair[0]] + values[pair[1]]))

    def sample(self, most: int) -> Array:
        """(N, M, N_l, M_l) of every combination, or of about `most` evenly spread ones."""
        found, share = [], min(most / self.count, 1.0)
        for one, other, _ in self._blocks:
            first, second = self._list(one), self._list(other)
            number = len(first) * len(second)
            # Steps of the golden ratio avoid the periods of the lists.
            spread = np.arange(math.ceil(number * share)) * 0.6180339887498949 % 1 * number
            rows, columns = np.divmod(np.arange(number) if share == 1 else spread.astype(np.int64), len(second))
            found.append(first[rows] + second[columns])
        return np.concatenate(found).T

    def _boxes(self) -> tuple[Indices, Indices, Indices, Mask]:
        """The tiles, then for each box its two tiles and whether brief loads act."""
        tiles = [start + _tiles(self._list(place), self._size) for place, start in enumerate(self._starts[:-1])]
        return np.concatenate(tiles), *self.listing.paired(np.cumsum([0, *map(len, tiles)]))

    def worst(self, bound: Bound, advance: Callable[[int], object] = int) -> tuple[Combination, float]:
        """The combination with the greatest value, and that value. `advance` hears how many more are settled."""
        tiles, first, second, brief = self._boxes()
        sums = self._sums[:, tiles]
        low, high = (ends[:, first] + ends[:, second] for ends in (sums.min(axis=2), sums.max(axis=2)))
        parts = [slice(start, start + _BATCH) for start in range(0, len(first), _BATCH)]
        bounds = np.concatenate([bound(low[:, part], high[:, part], brief[part]) for part in parts])
        if np.isnan(bounds).any():
            raise InputError("These forces are too large to compute with. Check their units.")
        waiting, area = np.argsort(-bounds, kind="stable"), self._size**2
        best, rows, batch = -math.inf, (0, 0), max(1, 1024 // area)
        while len(waiting):
            now, before = waiting[:batch], len(waiting)
            forces = (sums[:, first[now], :, None] + sums[:, second[now], None, :]).reshape(4, -1)
            values = bound(forces, forces, np.repeat(brief[now], area))
            if values.max() > best:
                box, one, other = np.unravel_index(values.argmax(), (len(now), self._size, self._size))
                best, rows = float(values.max()), (tiles[first[now[box]], one], tiles[second[now[box]], other])
            waiting = waiting[batch:][bounds[waiting[batch:]] > best]
            batch = min(2 * batch, _BATCH // area)
            advance((before - len(waiting)) * self.count // len(bounds))
        return self._combination(*rows), best
