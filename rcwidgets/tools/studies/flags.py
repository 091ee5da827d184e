"""Which warnings, or which impossibilities, each case of a study has."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Mask
from rcwidgets.core.evaluation import Evaluation, Flag
from rcwidgets.core.expression import Values
from rcwidgets.core.messages import Message, as_message, sentences

# Wording takes time. In a larger study, only so many cases of each message have their values in it, and the rest "…".
ALL_QUOTED_UP_TO, QUOTED_CASES = 20_000, 40


@dataclass
class _Said:
    message: Message
    bit: int
    example: Message
    room: int
    count: int = 0
    kept: list[tuple[Any, dict[str, Any]]] = field(default_factory=list)  # rows in rising order, and their values

    def keep(self, evaluation: Evaluation, cases: Mask, offset: Sequence[int], shape: tuple[int, ...]) -> None:
        names = {place.partition(":")[0] for place in self.message.open_places()} & evaluation.values.keys()
        if not names or not self.room:
            return
        flat = np.flatnonzero(np.broadcast_to(cases, evaluation.shape))[: self.room]
        at = np.unravel_index(flat, evaluation.shape)
        rows = np.ravel_multi_index([index + start for index, start in zip(at, offset, strict=True)], shape)
        self.kept.append((rows, {n: np.broadcast_to(evaluation.values[n], evaluation.shape)[at] for n in names}))
        self.room -= len(flat)


class Flags:
    """`codes` has a bit for each message. As a column of a table, this gives each row's messages with its own values.

    `beside_the_point` gives, for some steps, the messages that do not concern them.
    """

    def __init__(self, shape: tuple[int, ...], beside_the_point: Mapping[str, Sequence[str]] | None = None) -> None:
        self._ignored = {step: set(map(_key, said)) for step, said in (beside_the_point or {}).items()}
        self.codes: Any = np.zeros(shape, dtype=np.uint8)
        self._said: dict[Hashable, _Said] = {}
        self._wording: Evaluation | None = None

    def note(self, evaluation: Evaluation, flags: Sequence[Flag], part: tuple[slice, ...]) -> None:
        """`evaluation` has worked this `part` of the cases."""
        self._wording = self._wording or replace(evaluation, inputs={}, values=Values(), impossible=[])
        offset = [*(piece.start or 0 for piece in part), *[0] * (self.codes.ndim - len(part))]
        for message, cases in flags:
            said = self._said.get(_key(message))
            if said is None:
                said = self._add(message, evaluation.worded((message, cases), counted=False))
            self._mark(said, cases, part)
            said.keep(evaluation, cases, offset, self.codes.shape)

    def add(self, message: Message, cases: Mask) -> None:
        """A message that quotes no value of a case."""
        self._mark(self._add(message, message), cases, (slice(None),))

    def _add(self, message: str, example: Message) -> _Said:
        room = len(self) if len(self) <= ALL_QUOTED_UP_TO else QUOTED_CASES
        said = self._said[_key(message)] = _Said(as_message(message), 1 << len(self._said), example, room)
        self.codes = self.codes.astype(np.min_scalar_type(said.bit), copy=False)
        return said

    def _mark(self, said: _Said, cases: Mask, part: tuple[slice, ...]) -> None:
        codes = self.codes[part]
        said.count += int(np.count_nonzero(cases)) * (codes.size // np.size(cases))
        np.bitwise_or(codes, said.bit, out=codes, where=cases)

    def _concerning(self, steps: Sequence[str]) -> list[_Said]:
        return [
            said
            for key, said in self._said.items()
            if not steps or any(key not in self._ignored.get(step, ()) for step in steps)
        ]

    def concerning(self, step: str) -> Mask:
        """The cases with a message that concerns this step."""
        concerned: Mask = self.codes & sum(said.bit for said in self._concerning([step])) > 0
        return concerned

    def sentences(self, counted: Message, steps: Sequence[str] = ()) -> list[str]:
        """`counted` has the places {count}, {total} and {example}. Given `steps`, only what concerns any of them."""
        return [
            counted.filled({"count": said.count, "total": self.codes.size, "example": said.example})
            for said in self._concerning(steps)
        ]

    def counts(self) -> dict[str, int]:
        """An example of each message, with the number of cases whose first message it is."""
        first = {said.example: (self.codes & (2 * said.bit - 1)) == said.bit for said in self._said.values()}
        return {example: int(cases.sum()) for example, cases in first.items() if cases.any()}

    def __len__(self) -> int:
        return int(self.codes.size)

    def __getitem__(self, rows: slice) -> list[str]:
        places, texts = self.coded(*rows.indices(len(self))[:2])
        return [texts[place] for place in places.tolist()]

    def coded(self, start: int, stop: int) -> tuple[Any, list[str]]:
        """The different texts of these rows, and the place among them of each row's text."""
        codes = self.codes.ravel()[start:stop]
        every = list(self._said.values())
        general = {said.bit: said.message.filled(dict.fromkeys(said.message.open_places(), "…")) for said in every}
        own: dict[int, dict[int, Message]] = {}
        for said in every:
            for row, text in self._own(said, start, stop):
                own.setdefault(row - start, {})[said.bit] = text
        texts: dict[str, int] = {"": 0}

        def place_of(code: int, particular: Mapping[int, Message]) -> int:
            said = [particular.get(bit, text) for bit, text in general.items() if code & bit]
            text = said[0] if len(said) == 1 else sentences(*said)
            return texts.setdefault(text, len(texts))

        # Neighbouring rows mostly have the same messages, so only the first of each run is looked at.
        firsts = np.flatnonzero(np.r_[True, codes[1:] != codes[:-1]][: len(codes)])
        different, which = np.unique(codes[firsts], return_inverse=True)
        known = np.array([place_of(code, {}) for code in different.tolist()], dtype=np.int32)
        places = np.repeat(known[which], np.diff(np.r_[firsts, len(codes)]))
        for row, particular in own.items():
            places[row] = place_of(int(codes[row]), particular)
        return places, list(texts)

    def _own(self, said: _Said, start: int, stop: int) -> list[tuple[int, Message]]:
        found, known = [], dict[tuple[object, ...], Message]()
        for rows, values in said.kept:
            for at in range(*np.searchsorted(rows, [start, stop])):
                quoted = tuple(column[at] for column in values.values())
                if quoted not in known and self._wording:
                    self._wording.values.update(zip(values, quoted, strict=True))
                    known[quoted] = self._wording.worded((said.message, np.asarray(True)), counted=False)
                found.append((int(rows[at]), known[quoted]))
        return found


def _key(message: str) -> Hashable:
    return as_message(message).identity
