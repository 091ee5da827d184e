"""Which combinations there are, whatever the forces: two half-lists of choices, and the pairs of them that fit."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from rcwidgets.core.arrays import Mask
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.mechanics.combinations.rules import RULES, LoadCase, Pattern, State

MAX_CASES = 300
MAX_COMBINATIONS = 300_000_000

Slots: TypeAlias = Sequence[Sequence[int]]
Indices: TypeAlias = NDArray[np.intp]


def _patterns(cases: Sequence[LoadCase], rules: str) -> list[Pattern]:
    types = {case.type for case in cases}
    return [pattern for pattern in RULES[rules] if all(types.intersection(kinds) for kinds, _ in pattern.roles)]


def _is_fixed(case: LoadCase, patterns: Sequence[Pattern]) -> bool:
    """Whether it is in every combination with the factor 1."""
    return case.type == "permanent" and all(list(each.moves(State(), case)) == [(State(), 1)] for each in patterns)


def _slots(cases: Sequence[LoadCase], patterns: Sequence[Pattern]) -> Slots:
    """Lists of cases of which at most one acts. Long ones come first, which keeps the search's boxes tight."""
    slots = defaultdict(list)
    for index, case in enumerate(cases):
        if not _is_fixed(case, patterns):
            slots[case.group or index].append(index)
    return sorted(slots.values(), key=lambda slot: cases[slot[0]].type)


def _count(cases: Sequence[LoadCase], patterns: Sequence[Pattern], slots: Slots) -> int:
    total = 0
    for pattern in patterns:
        ways = Counter({State(): 1})
        for slot in slots:
            before = list(ways.items())
            if cases[slot[0]].type == "permanent":
                ways.clear()
            for state, number in before:
                for index in slot:
                    for after, _ in pattern.moves(state, cases[index]):
                        ways[after] += number
        total += sum(number for state, number in ways.items() if pattern.completed_by(state, State()))
    return total


class Listing:
    """A row of `picks` is a choice among one half of the cases, as places in `pick_case` and `pick_factor`.

    Rows from one of the `starts` to the next make a list. Each of the `blocks` names two lists and says whether a
    brief load acts: any row of the first with any row of the second is a combination.
    """

    def __init__(self, cases: Sequence[LoadCase], rules: str) -> None:
        if len(cases) > MAX_CASES:
            raise InputError(
                Message(
                    "There are {count} load cases, and the limit is {limit}. Add up the permanent ones.",
                    count=len(cases),
                    limit=MAX_CASES,
                )
            )
        patterns = _patterns(cases, rules)
        self._cases, self._rules, self._slots = cases, rules, _slots(cases, patterns)
        self.count = _count(cases, patterns, self._slots)
        if self.count > MAX_COMBINATIONS:
            raise self.too_many(MAX_COMBINATIONS)
        self.fixed = [_is_fixed(case, patterns) for case in cases]
        weights = np.cumsum([0, *(math.log(self._choices(slot)) for slot in self._slots)])
        middle = int(np.abs(weights - weights[-1] / 2).argmin())
        self._width = max(middle, len(self._slots) - middle)

        self._codes = {(0, 0.0): 0}  # the first pick is no case
        self._lists: list[NDArray[np.int32]] = []
        self.blocks: list[tuple[int, int, bool]] = []
        in_first_half: list[bool] = []
        for pattern in patterns:
            first, second = self._half(pattern, self._slots[:middle]), self._half(pattern, self._slots[middle:])
            in_first_half += [True] * len(first) + [False] * len(second)
            self.blocks += [
                (first[one], second[other], one.brief or other.brief)
                for one in first
                for other in second
                if pattern.completed_by(one, other)
            ]
        lengths = [len(picks) for picks in self._lists]
        self.starts = np.cumsum([0, *lengths])
        self.in_first_half = np.repeat(in_first_half, lengths)
        self.picks = np.concatenate(self._lists)
        self.pick_case = np.array([index for index, _ in self._codes])
        self.pick_factor = np.array([factor for _, factor in self._codes])

    def _choices(self, slot: Sequence[int]) -> int:
        first = self._cases[slot[0]]
        signs = sum(len(self._cases[index].signs) for index in slot)
        return signs * len({1, first.lower}) if first.type == "permanent" else signs + 1

    def _half(self, pattern: Pattern, slots: Slots) -> dict[State, int]:
        """List the choices among these slots, one list for each state. Returns each list's place."""
        lists = {State(): np.zeros((1, self._width), dtype=np.int32)}
        for place, slot in enumerate(slots):
            without = {} if self._cases[slot[0]].type == "permanent" else lists
            grown = defaultdict(list, {state: [picks] for state, picks in without.items()})
            for state, picks in lists.items():
                for index in slot:
                    for after, factor in pattern.moves(state, self._cases[index]):
                        picked = picks.copy()
                        picked[:, place] = self._codes.setdefault((index, factor), len(self._codes))
                        grown[after].append(picked)
            lists = {state: np.concatenate(parts) for state, parts in grown.items()}
        places = {state: len(self._lists) + offset for offset, state in enumerate(lists)}
        self._lists += lists.values()
        return places

    def too_many(self, limit: int) -> InputError:
        """The refusal, which says what to group."""
        alone = [self._cases[slot[0]] for slot in self._slots if len(slot) == 1]
        loose = [quoted(case.name) for case in alone if case.type != "permanent"]
        refusal = Message(
            "These cases make {total} combinations under the rules {rules}, and the limit is {limit:,}. Give "
            "one group to cases that cannot act together, such as wind directions or crane positions, and add up "
            "cases that always act together.",
            total=f"{self.count:.2g}" if self.count < 10**300 else Message("countless"),
            rules=self._rules,
            limit=limit,
        )
        names = Listed(loose if len(loose) <= 8 else [*loose[:8], "…"])
        ungrouped = Message("These {count} are in no group: {names}.", count=len(loose), names=names)
        return InputError(sentences(refusal, ungrouped) if loose else refusal)

    def paired(self, ends: Indices) -> tuple[Indices, Indices, Mask]:
        """Every pair of items that the blocks allow, and whether it is brief. List i has ends[i] to ends[i + 1]."""
        one, other, brief = np.array(self.blocks).T
        lengths = np.diff(ends)
        sizes = lengths[one] * lengths[other]
        block = np.repeat(np.arange(len(sizes)), sizes)
        row, column = np.divmod(np.arange(len(block)) - (np.cumsum(sizes) - sizes)[block], lengths[other][block])
        return ends[one][block] + row, ends[other][block] + column, brief.astype(bool)[block]

    @cached_property
    def every(self) -> tuple[Indices, Indices, Mask]:
        """The two rows of each combination, and whether a brief load acts in it."""
        return self.paired(self.starts)


_remembered = lru_cache(maxsize=4)(Listing)


def listing(cases: Sequence[LoadCase], rules: str) -> Listing:
    """Both planes of a section, and all stations of an export, share one listing."""
    return _remembered(tuple(case._replace(N=0.0, M=0.0) for case in cases), rules)
