"""A calculator over a grid of inputs, worked in chunks."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.evaluation import Evaluation, prepared
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.display.unit_systems import SHOWN_UNITS
from rcwidgets.tools.progress import Work, as_part
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies.flags import Flags

MOST_CASES = 20_000_000
MOST_SOLVED_CASES = 1_000_000
CHUNK, SOLVED_CHUNK, SLOW_CHUNK = 100_000, 500, 50
MANY_STEPS = 300
IMPOSSIBLE = Message("{count} of {total} cases are impossible. For example: {example}")
WARNED = Message("{count} of {total} cases carry a warning. For example: {example}")


def uses_solver(model: Model) -> bool:
    return model.solves(model.steps)


def refuse_too_many(model: Model, count: int) -> None:
    limit = model.most_cases or (MOST_SOLVED_CASES if uses_solver(model) else MOST_CASES)
    if count > limit:
        refusal = Message("That is {count:,} cases; the limit for {calculator} is {limit:,}. Use fewer points.")
        raise InputError(refusal.filled({"count": count, "calculator": model.name, "limit": limit}))


def chosen_inputs(model: Model, given: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The given values as numbers, with the diameter and count of given bars, and any doubts about their reading."""
    given = model.respelled(given)
    read = prepared(model, {name: value for name, value in given.items() if isinstance(value, str)})
    doubts: list[str] = [
        Message("{name}: {doubt}", name=name, doubt=reading.doubt)
        for name, reading in read.readings.items()
        if reading.doubt
    ]
    brought = {
        name: read.inputs[name]
        for area, name in (*model.diameter_of.items(), *model.count_of.items())
        if isinstance(given.get(area), str) and name not in given and read.readings[area].bars
    }
    return {name: model.input_named(name).read(value) for name, value in given.items()} | brought, doubts


class Worked(NamedTuple):
    """The values in their declared units, NaN where impossible; why those cases are; and the warnings."""

    values: dict[str, Any]
    impossible: Flags
    cautions: Flags
    measured: Any = None


def _warnings_of_others(model: Model, name: str) -> list[str]:
    needed = model.needed_for([name])
    return [caution.message for caution in model.cautions if caution.about and needed.isdisjoint(caution.about)]


def is_slow(model: Model) -> bool:
    """Whether each case takes long, even among many. A member's time goes into its steps, whatever the cases."""
    return bool(getattr(model, "slow", False)) and len(model.steps) <= MANY_STEPS


def _chunk_size(model: Model) -> int:
    """A study can be stopped after each chunk."""
    if model.most_cases:
        return 1
    if not uses_solver(model):
        return CHUNK
    return SLOW_CHUNK if is_slow(model) else SOLVED_CHUNK * (1 + len(model.steps) // 500)


def in_chunks(
    model: Model,
    inputs: Mapping[str, Any],
    names: Sequence[str],
    system: str = "si",
    measure: Callable[[Evaluation], Any] | None = None,
) -> Work[Worked]:
    """`names` are steps, or inputs that follow others. `system` is that of the messages.

    With `measure`, that number is kept for each case in place of its warnings.
    """
    shape = np.broadcast_shapes(*map(np.shape, inputs.values()))
    total = math.prod(shape)
    refuse_too_many(model, total)
    values = {name: np.empty(shape) for name in names}
    impossible, cautions = Flags(shape), Flags(shape, {name: _warnings_of_others(model, name) for name in names})
    size = _chunk_size(model)
    measured = np.empty(shape if measure else ())
    done = 0
    for part in _parts(shape, size):
        chunk = {name: _cut(value, part) for name, value in inputs.items()}
        if model.most_cases:
            yield from as_part(solving_ahead(model, chunk), done / total, (done + 1) / total)
        evaluation = Evaluation(model, chunk, masked=True, shown=SHOWN_UNITS[system]).run()
        for name in names:
            np.divide(evaluation.values[name], model.variable(name).factor, out=values[name][part])
            if evaluation.impossible:
                np.copyto(values[name][part], np.nan, where=~evaluation.values.possible)
        impossible.note(evaluation, evaluation.impossible, part)
        if measure:
            measured[part] = measure(evaluation)
        else:
            cautions.note(evaluation, evaluation.cautions(), part)
        done += math.prod(evaluation.shape)
        yield done / total
    return Worked(values, impossible, cautions, measured)


def solving_ahead(model: Declared, inputs: Mapping[str, Any]) -> Work[None]:
    """A slow calculator solves a case in short stretches and remembers it, so that a study stops at once."""
    if hasattr(model, "working"):
        yield from model.working(**inputs)


def _parts(shape: tuple[int, ...], size: int) -> list[tuple[slice, ...]]:
    """Blocks of at most `size` cases, in the order of the table's rows."""
    axis = next(axis for axis in range(len(shape)) if math.prod(shape[axis + 1 :]) <= size)
    stride = size // math.prod(shape[axis + 1 :])
    return [
        (*(slice(index, index + 1) for index in outer), slice(start, start + stride))
        for outer in np.ndindex(shape[:axis])
        for start in range(0, shape[axis], stride)
    ]


def _cut(value: Any, part: tuple[slice, ...]) -> Any:
    if not np.ndim(value):
        return value
    return value[tuple(piece if length > 1 else slice(None) for piece, length in zip(part, value.shape, strict=False))]


class Grid:
    """Every combination of the inputs that were given as lists. `sweep["w_m"]` has one axis for each, in order."""

    def __init__(self, model: Model, steps: Sequence[str], given: Mapping[str, Any], system: str = "si") -> None:
        self.model, self.system = model, system
        self.steps = [model.step_named(name).name for name in steps] or [step.name for step in model.key_steps]
        refuse_too_many(model, math.prod(len(v) for v in given.values() if isinstance(v, range | list | tuple)))
        self._given, self.doubts = chosen_inputs(model, given)
        self.varied = {name: values for name, values in self._given.items() if np.ndim(values)}
        if not self.varied:
            raise InputError("Give at least one input as a list of values to sweep, such as d=[16, 20, 25].")
        for name, values in self.varied.items():
            if values.ndim > 1 or not values.size:
                refusal = Message("The values of {name} must be one list with at least one value.", name=name)
                raise InputError(refusal, name)
        self._grid = dict(zip(self.varied, np.meshgrid(*self.varied.values(), indexing="ij", sparse=True), strict=True))
        self.setting = self.setting_of(self.steps)

    def setting_of(self, steps: Sequence[str]) -> Setting:
        return Setting(self.model, self._given, steps, self.varied, self.system)

    def worked(self) -> Work[Self]:
        inputs, names = self.model.read(self._given) | self._grid, [*self.steps, *self.setting.chosen_anew]
        self._values, self.impossible, self.cautions, _ = yield from in_chunks(self.model, inputs, names, self.system)
        return self

    def __getitem__(self, name: str) -> Any:
        if name in self._grid:
            return np.broadcast_to(self._grid[name], self.impossible.codes.shape)
        if name not in self._values:
            raise unknown(Message("There is no result of this sweep called {name}."), name, self._values)
        return self._values[name]
