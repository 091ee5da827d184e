"""A calculator over a grid of inputs, worked in chunks."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Mask
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.evaluation import Evaluation, Flag, prepared
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.tools.progress import progress

MOST_CASES = 20_000_000
MOST_SOLVED_CASES = 1_000_000
CHUNK, SOLVED_CHUNK = 100_000, 500


def uses_solver(model: Model) -> bool:
    return model.solves(model.steps)


def refuse_too_many(model: Model, count: int) -> None:
    limit = model.most_cases or (MOST_SOLVED_CASES if uses_solver(model) else MOST_CASES)
    if count > limit:
        raise InputError(f"That is {count:,} cases; the limit for {model.name} is {limit:,}. Use fewer points.")


class Flags:
    """Which message applies to each case (the first, where several do), worded with the first case that had it.

    `beside_the_point` gives, for some steps, the messages that do not concern them.
    """

    def __init__(self, shape: tuple[int, ...], beside_the_point: Mapping[str, set[str]] | None = None) -> None:
        self._ignored = {step: messages for step, messages in (beside_the_point or {}).items() if messages}
        self._concerned = {step: np.zeros(shape, dtype=bool) for step in self._ignored}
        self.codes = np.zeros(shape, dtype=np.uint8)
        self._wording: dict[str, str] = {}
        self._counts: dict[str, int] = {}

    def note(self, evaluation: Evaluation, flags: Sequence[Flag], part: tuple[slice, ...]) -> None:
        for message, cases in reversed(flags):
            if message not in self._wording:
                self._wording[message] = evaluation.worded((message, cases), counted=False)
            covered = int(np.count_nonzero(cases)) * (self.codes[part].size // np.size(cases))
            self._counts[message] = self._counts.get(message, 0) + covered
            np.copyto(self.codes[part], list(self._wording).index(message) + 1, where=cases, casting="unsafe")
            for step, ignored in self._ignored.items():
                if message not in ignored:
                    self._concerned[step][part] |= cases

    def concerning(self, step: str) -> Mask:
        """The cases with a message that concerns this step."""
        return self._concerned.get(step, self.codes > 0)

    def sentences(self, what: str, steps: Sequence[str] = ()) -> list[str]:
        """Given `steps`, only those that concern any of them."""
        return [
            f"{self._counts[key]} of {self.codes.size} cases {what}. For example: {text}"
            for key, text in self._wording.items()
            if not steps or any(key not in self._ignored.get(step, ()) for step in steps)
        ]

    def column(self) -> Any:
        import pandas as pd

        return pd.Categorical.from_codes(
            self.codes.ravel(), ["", *(f"Like this case: {text}" for text in self._wording.values())]
        )


def _warnings_of_others(model: Model, step: str) -> set[str]:
    needed = model.needed_for([step])
    return {caution.message for caution in model.cautions if caution.about and needed.isdisjoint(caution.about)}


def run_in_chunks(model: Model, inputs: Mapping[str, Any], steps: Sequence[str]) -> tuple[dict[str, Any], Flags, Flags]:
    """The steps in their shown units, NaN where impossible; why those cases are; and the warnings."""
    shape = np.broadcast_shapes(*map(np.shape, inputs.values()))
    total = math.prod(shape)
    refuse_too_many(model, total)
    values = {name: np.empty(shape) for name in steps}
    impossible, cautions = Flags(shape), Flags(shape, {name: _warnings_of_others(model, name) for name in steps})
    axis = int(np.argmax(shape))
    # A calculator that states its own limit is slow, so its progress is shown case by case.
    chunk_size = 1 if model.most_cases else SOLVED_CHUNK if uses_solver(model) else CHUNK
    stride = max(1, chunk_size * shape[axis] // total)
    with progress(total, "cases") as bar:
        for start in range(0, shape[axis], stride):
            part = (slice(None),) * axis + (slice(start, start + stride),)
            chunk = {n: v[part] if np.ndim(v) and v.shape[axis] > 1 else v for n, v in inputs.items()}
            evaluation = Evaluation(model, chunk, masked=True).run()
            for name in steps:
                np.divide(evaluation.values[name], model.steps[name].factor, out=values[name][part])
                if evaluation.impossible:
                    np.copyto(values[name][part], np.nan, where=~evaluation.values.possible)
            impossible.note(evaluation, evaluation.impossible, part)
            cautions.note(evaluation, evaluation.cautions(), part)
            bar.update(impossible.codes[part].size)
    return values, impossible, cautions


class Grid:
    """Every combination of the inputs that were given as lists. `sweep["w_m"]` has one axis for each, in order."""

    def __init__(self, model: Model, steps: Sequence[str], given: Mapping[str, Any]) -> None:
        self.model = model
        self.steps = [model.step_named(name).name for name in steps] or [step.name for step in model.key_steps]
        refuse_too_many(model, math.prod(len(v) for v in given.values() if isinstance(v, range | list | tuple)))
        given = model.respelled(given)
        read = prepared(model, {name: value for name, value in given.items() if isinstance(value, str)})
        self.doubts = [f"{name}: {reading.doubt}" for name, reading in read.readings.items() if reading.doubt]
        self.inputs = model.read(given)
        self.varied = {name: self.inputs[name] for name in given if np.ndim(self.inputs[name])}
        if not self.varied:
            raise InputError("Give at least one input as a list of values to sweep, such as d=[16, 20, 25].")
        for name, values in self.varied.items():
            if values.ndim > 1 or not values.size:
                raise InputError(f"The values of {name} must be one list with at least one value.", name)
        self._grid = dict(zip(self.varied, np.meshgrid(*self.varied.values(), indexing="ij", sparse=True), strict=True))
        self._values, self.impossible, self.cautions = run_in_chunks(model, self.inputs | self._grid, self.steps)

    def __getitem__(self, name: str) -> Any:
        if name in self._grid:
            return np.broadcast_to(self._grid[name], self.impossible.codes.shape)
        if name not in self._values:
            raise unknown(Message("There is no result of this sweep called {name}."), name, self._values)
        return self._values[name]
