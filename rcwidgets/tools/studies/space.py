"""The cases that an optimisation may choose from."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import prepared
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice, Input
from rcwidgets.tools.studies.grid import chosen_inputs, refuse_too_many

DIGITS = 6  # A value from a range has no more, so the case that is printed is exactly the one that passed.
MOST_COUNTED = 200  # A range with no more whole numbers than this is searched as a list.


class Space:
    """A point has a row for each of `names`: its place in a list of `choices`, or its value in one of the `ranges`."""

    def __init__(self, model: Model, given: Mapping[str, Any]) -> None:
        self.model, self._given = model, model.respelled(given)
        refuse_too_many(model, math.prod(len(v) for v in given.values() if isinstance(v, range | list)))
        self.read, self.doubts = chosen_inputs(model, self._given)
        self.names = [name for name, values in self.read.items() if np.ndim(values)]
        self.choices: dict[str, Any] = {}
        self.ranges: dict[str, tuple[float, float]] = {}
        self.bars: dict[str, list[str]] = {}  # the choices that were given as bars
        self._brought: dict[str, tuple[str, Array]] = {}  # their diameters and counts, and whose they are
        if not self.names:
            raise InputError("Give at least one input a list of choices, as b=[200, 250], or a range, as h=(300, 900).")
        for name in self.names:
            self._take(model.inputs[name], self._given[name], self.read[name])
        if self.ranges and model.most_cases:
            slow = Message("{name} is too slow for a search in a range. Give a few values instead.", name=model.name)
            raise InputError(slow, next(iter(self.ranges)))
        self._inputs = model.read(self.read)

    def _take(self, declared: Input | Choice, given: Any, values: Any) -> None:
        name = declared.name
        if values.ndim > 1 or not values.size:
            raise InputError(Message("The values of {name} must be one list with at least one value.", name=name), name)
        if isinstance(declared, Choice):
            self.choices[name] = np.array([option for option in declared.options if option in values])
        elif not np.isfinite(values).all():
            raise InputError(Message("Every value of {name} must be a finite number.", name=name), name)
        elif self._take_bars(name, given, values):
            return
        elif not isinstance(given, tuple) or len(given) != 2:
            self.choices[name] = np.unique(values)
        elif not values[0] < values[1]:
            raise InputError(
                Message("The range of {name} must run from a lower value to a higher one.", name=name), name
            )
        elif declared.integer and values[1] - values[0] < MOST_COUNTED:
            self.choices[name] = np.arange(np.ceil(values[0]), np.floor(values[1]) + 1)
            if not self.choices[name].size:
                raise InputError(Message("The range of {name} holds no whole number.", name=name), name)
        else:
            self.ranges[name] = float(values[0]), float(values[1])

    def _take_bars(self, name: str, given: Any, areas: Array) -> bool:
        """Bars such as 3Ø20 bring their diameter and their count, as in a single case."""
        if not isinstance(given, list | tuple) or not all(isinstance(text, str) for text in given):
            return False
        ordered = dict.fromkeys(given[place] for place in np.argsort(areas, kind="stable"))
        cases = [prepared(self.model, {name: text}) for text in ordered]
        if not all(case.readings[name].bars for case in cases):
            return False
        self.bars[name] = [str(case.readings[name].bars) for case in cases]
        self.choices[name] = np.array([case.inputs[name] for case in cases])
        for other in filter(None, (self.model.diameter_of.get(name), self.model.count_of.get(name))):
            if other not in self._given:
                self._brought[other] = name, np.array([case.inputs[other] for case in cases])
        return True

    @property
    def combinations(self) -> int:
        return math.prod(map(len, self.choices.values()))

    def is_range(self) -> Any:
        return np.array([name in self.ranges for name in self.names])

    def grid(self, steps: int) -> Array:
        """Every combination of the choices, with so many even values of each range."""
        sizes = [steps if name in self.ranges else len(self.choices[name]) for name in self.names]
        lines = [
            np.linspace(0, 1, size) if name in self.ranges else (np.arange(size) + 0.5) / size
            for name, size in zip(self.names, sizes, strict=True)
        ]
        return self.at(np.reshape(np.meshgrid(*lines, indexing="ij"), (len(sizes), -1)))

    def at(self, shares: Array) -> Array:
        """The points at these shares, from 0 to 1, of the way along each list or range."""
        rows = []
        for name, share in zip(self.names, np.clip(shares, 0, 1), strict=True):
            if name in self.ranges:
                low, high = self.ranges[name]
                values = low + share * (high - low)
                rows.append(np.clip(_rounded(values, self.model.numeric_inputs[name].integer), low, high))
            else:
                rows.append(np.minimum(np.floor(share * len(self.choices[name])), len(self.choices[name]) - 1))
        return np.array(rows)

    def shares(self, points: Array) -> Array:
        """The inverse of `at`."""
        ends = [self.ranges.get(name) or (-0.5, len(self.choices[name]) - 0.5) for name in self.names]
        return np.array([(row - low) / (high - low) for row, (low, high) in zip(points, ends, strict=True)])

    def values(self, points: Array) -> dict[str, Any]:
        return {
            name: row if name in self.ranges else self.choices[name][row.astype(int)]
            for name, row in zip(self.names, points, strict=True)
        }

    def inputs(self, points: Array) -> dict[str, Any]:
        """All that an evaluation of these points needs."""
        brought = {
            name: values[points[self.names.index(area)].astype(int)] for name, (area, values) in self._brought.items()
        }
        return self._inputs | self.values(points) | brought

    def case(self, point: Sequence[float] | Array) -> dict[str, Any]:
        """One point, as a user would give it."""
        values = {name: column.item() for name, column in self.values(np.reshape(point, (-1, 1))).items()}
        bars = {name: texts[int(point[self.names.index(name)])] for name, texts in self.bars.items()}
        return self._given | values | bars


def _rounded(values: Array, whole: bool) -> Array:
    places = 0 if whole else DIGITS - 1 - np.floor(np.log10(np.where(values == 0, 1, np.abs(values))))
    up, down = 10.0 ** np.maximum(places, 0), 10.0 ** np.maximum(-places, 0)
    return np.round(values * up / down) * down / up
