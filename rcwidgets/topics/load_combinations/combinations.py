"""Every admissible combination, held as sums of two half-lists, and an exact search over them.

A million combinations are a thousand choices among the first half of the cases, each with a thousand among the
second. Each half-list is cut into tiles of neighbours in the N-M plane. A pair of tiles is a box whose forces
have known bounds, and a box is passed over only when its bound cannot beat the best combination found so far.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.mechanics.roots import Array, Mask
from rcwidgets.tools.progress import progress
from rcwidgets.topics.load_combinations.rules import RULES, LoadCase, Pattern, State

MAX_CASES = 300
MAX_COMBINATIONS = 300_000_000
_BATCH = 16_384
_CODE = 128  # A pick is stored as case · _CODE + factor in per cent; 0 is no case.

# From the lowest and highest (N, M, N_l, M_l) in each box, and whether brief loads act, to a value that nothing in
# the box exceeds. For single combinations both arguments are the same array, and the value must be exact.
Bound = Callable[[Array, Array, Mask], Array]
Slots = Sequence[Sequence[int]]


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
        terms = (name if factor == 1 else f"{factor:g} × {name}" for name, factor in self.factors.items())
        return " + ".join(terms) or "no load"


def _slots(cases: Sequence[LoadCase]) -> Slots:
    """Lists of temporary cases of which at most one acts. Long ones come first, which keeps the boxes tight."""
    slots = defaultdict(list)
    for index, case in enumerate(cases):
        if case.type != "permanent":
            slots[case.group or index].append(index)
    return sorted(slots.values(), key=lambda slot: cases[slot[0]].type)


def count(cases: Sequence[LoadCase], rules: str) -> int:
    """How many combinations there are, without listing them."""
    total, slots = 0, _slots(cases)
    for pattern in RULES[rules]:
        ways = Counter({State(): 1})
        for slot in slots:
            for state, number in list(ways.items()):
                for index in slot:
                    for after, _ in pattern.moves(state, cases[index].type):
                        ways[after] += number
        total += sum(number for state, number in ways.items() if pattern.completed_by(state, State()))
    return total


def _checked_count(cases: Sequence[LoadCase], rules: str) -> int:
    if len(cases) > MAX_CASES:
        raise InputError(f"There are {len(cases)} load cases, and the limit is {MAX_CASES}. Add up the permanent ones.")
    total = count(cases, rules)
    if total > MAX_COMBINATIONS:
        loose = [quoted(cases[slot[0]].name) for slot in _slots(cases) if len(slot) == 1]
        listed = f" These {len(loose)} are in no group: {', '.join(loose[:8])}{'…' * (len(loose) > 8)}" if loose else ""
        raise InputError(
            f"These cases make {total:.2g} combinations under the rules {rules}, and the limit is "
            f"{MAX_COMBINATIONS:,}. Give one group to cases that cannot act together, such as wind directions or "
            f"crane positions, and add up cases that always act together.{listed}"
        )
    return total


def _tiles(sums: Array, size: int) -> Any:
    """Row numbers, `size` to a tile: strips by N, each sorted by M. The last tile is filled with repeats."""
    number = -(-len(sums) // size)
    strip = np.argsort(np.argsort(sums[:, 0], kind="stable")) // (size * math.isqrt(number))
    order = np.lexsort((sums[:, 1], strip))
    return order[np.minimum(np.arange(number * size), len(order) - 1)].reshape(number, size)


class Combinations:
    def __init__(self, cases: Sequence[LoadCase], rules: str) -> None:
        self.cases, self.count = cases, _checked_count(cases, rules)
        lasting = [case.type in ("permanent", "long") for case in cases]
        loads = [(case.N, case.M, case.N * share, case.M * share) for case, share in zip(cases, lasting, strict=True)]
        self._loads = np.array(loads, dtype=float).reshape(-1, 4)
        self._permanent = self._loads[[case.type == "permanent" for case in cases]].sum(axis=0)
        slots = _slots(cases)
        weights = np.cumsum([0, *(math.log(len(slot) + 1) for slot in slots)])
        middle = int(np.abs(weights - weights[-1] / 2).argmin())
        self._width = max(middle, len(slots) - middle)
        self._size = int(min(max(self.count**0.25 / 2, 2), 64))

        self._lists: list[tuple[Array, Any]] = []
        self._blocks: list[tuple[int, int, bool]] = []
        for pattern in RULES[rules]:
            if {kind for kind, _ in pattern.roles} <= {case.type for case in cases}:
                first = self._half(pattern, slots[:middle], self._permanent)
                second = self._half(pattern, slots[middle:], np.zeros(4))
                self._blocks += [
                    (first[one], second[other], one.brief or other.brief)
                    for one in first
                    for other in second
                    if pattern.completed_by(one, other)
                ]
        self._starts = np.cumsum([0, *(len(sums) for sums, _ in self._lists)])
        self._sums = np.ascontiguousarray(np.concatenate([sums for sums, _ in self._lists]).T)
        self._picks = np.concatenate([picks for _, picks in self._lists])

    def _half(self, pattern: Pattern, slots: Slots, start: Array) -> dict[State, int]:
        """List the choices among these slots, one list for each state. Returns each list's place in `_lists`."""
        lists = {State(): (start[None], np.zeros((1, self._width), dtype=np.int32))}
        for place, slot in enumerate(slots):
            grown = defaultdict(list, {state: [kept] for state, kept in lists.items()})
            for state, (sums, picks) in lists.items():
                for index in slot:
                    for after, factor in pattern.moves(state, self.cases[index].type):
                        picked = picks.copy()
                        picked[:, place] = index * _CODE + factor
                        grown[after].append((sums + factor / 100 * self._loads[index], picked))
            lists = {
                state: (np.concatenate([sums for sums, _ in parts]), np.concatenate([picks for _, picks in parts]))
                for state, parts in grown.items()
            }
        places = {state: len(self._lists) + offset for offset, state in enumerate(lists)}
        self._lists += lists.values()
        return places

    def _combination(self, one: int, other: int) -> Combination:
        picks = {code // _CODE: code % _CODE / 100 for code in self._picks[[one, other]].ravel().tolist() if code}
        acting = [
            (case, picks.get(i, 1.0)) for i, case in enumerate(self.cases) if i in picks or case.type == "permanent"
        ]
        N, M, N_l, M_l = (self._sums[:, one] + self._sums[:, other]).tolist()
        brief = any(case.type in ("short", "special") for case, _ in acting)
        return Combination({case.name: factor for case, factor in acting}, N, M, N_l, M_l, brief)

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
            first, second = self._lists[one][0], self._lists[other][0]
            number = len(first) * len(second)
            # Steps of the golden ratio avoid the periods of the lists.
            spread = np.arange(math.ceil(number * share)) * 0.6180339887498949 % 1 * number
            rows, columns = np.divmod(np.arange(number) if share == 1 else spread.astype(np.int64), len(second))
            found.append(first[rows] + second[columns])
        return np.concatenate(found).T

    def _boxes(self) -> tuple[Any, Any, Any, Mask]:
        """The tiles, then for each box its two tiles and whether brief loads act."""
        tiles = [start + _tiles(sums, self._size) for start, (sums, _) in zip(self._starts, self._lists, strict=False)]
        ends = np.cumsum([0, *map(len, tiles)])
        boxes = []
        for one, other, brief in self._blocks:
            first, second = np.mgrid[ends[one] : ends[one + 1], ends[other] : ends[other + 1]].reshape(2, -1)
            boxes.append(np.stack([first, second, np.full(first.shape, brief)]))
        first, second, flags = np.concatenate(boxes, axis=1)
        return np.concatenate(tiles), first, second, flags.astype(bool)

    def worst(self, bound: Bound) -> tuple[Combination, float]:
        """The combination with the greatest value, and that value."""
        tiles, first, second, brief = self._boxes()
        sums = self._sums[:, tiles]
        low, high = (ends[:, first] + ends[:, second] for ends in (sums.min(axis=2), sums.max(axis=2)))
        parts = [slice(start, start + _BATCH) for start in range(0, len(first), _BATCH)]
        bounds = np.concatenate([bound(low[:, part], high[:, part], brief[part]) for part in parts])
        if np.isnan(bounds).any():
            raise InputError("These forces are too large to compute with. Check their units.")
        waiting, area = np.argsort(-bounds, kind="stable"), self._size**2
        best, rows, batch = -math.inf, (0, 0), max(1, 1024 // area)
        with progress(self.count, "combinations") as bar:
            while len(waiting):
                now, before = waiting[:batch], len(waiting)
                forces = (sums[:, first[now], :, None] + sums[:, second[now], None, :]).reshape(4, -1)
                values = bound(forces, forces, np.repeat(brief[now], area))
                if values.max() > best:
                    box, one, other = np.unravel_index(values.argmax(), (len(now), self._size, self._size))
                    best, rows = float(values.max()), (tiles[first[now[box]], one], tiles[second[now[box]], other])
                waiting = waiting[batch:][bounds[waiting[batch:]] > best]
                batch = min(2 * batch, _BATCH // area)
                bar.update((before - len(waiting)) * self.count // len(bounds))
        return self._combination(*rows), best
