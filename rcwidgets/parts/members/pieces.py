"""Small models that exist only to be used as parts, and the search for the lightest bars that pass their checks."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, reduce
from operator import and_
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array, Floats, Mask
from rcwidgets.core.composing import Part
from rcwidgets.core.evaluation import Evaluation, prepared
from rcwidgets.core.expression import Values
from rcwidgets.core.model import Model, Source
from rcwidgets.core.reruns import needs
from rcwidgets.core.solving import Solver
from rcwidgets.core.variables import Choice, Input
from rcwidgets.parts.roles import ROLES, roles_of

Ladder = Mapping[str, Floats]  # by input: its value for each case and rung, from the lightest bars to the heaviest
LADDER_READS = ("member", "b", "h", "cover", "d_max", "s_bars_max", "depth")
RUNGS_AT_ONCE = 2000


class Piece(Model):
    """A model that is not a calculator of its own."""

    known_roles = tuple(ROLES)

    def __init__(self, name: str, title: str = "") -> None:
        super().__init__(name, title or name, Source("", ""))

    @classmethod
    def of(cls, name: str, declare: Callable[[Model], object], title: str = "") -> "Piece":
        piece = cls(name, title)
        declare(piece)
        return piece

    def take(self, whole: Model, names: Iterable[str]) -> None:
        """Make inputs here of these inputs and steps of the whole, with the values that they have there."""
        names = list(names)
        usual = prepared(whole, {}, masked=True).run(names, guarded=False).values
        for variable in map(whole.variable, names):
            if isinstance(variable, Choice):
                self.choice(variable.name, variable.meaning, variable.labels, variable.default)
            else:
                value = float(usual[variable.name]) / variable.factor
                self.given(variable.name, variable.meaning, value, variable.unit, variable.symbol, roles_of(variable))

    def given(
        self, name: str, meaning: str, usual: float, unit: str = "", symbol: str = "", role: Iterable[str] = ()
    ) -> Input:
        """An input that the whole always binds."""
        return self.input(name, meaning, usual, unit, signed=True, symbol=symbol, role=tuple(role))


def use_with(
    whole: Model, shared: Iterable[str], other: Model, tag: str, title: str, bind: Mapping[str, object], **options: Any
) -> Part:
    """Use a part quietly, with those of the `shared` names that it knows bound to the whole's own."""
    known = (name for name in shared if all(name in model.inputs or name in model.steps for model in (whole, other)))
    same = {name: whole.variable(name) for name in known}
    return whole.use(other, tag, title, same | dict(bind), quiet=True, **options)


@lru_cache(maxsize=512)
def _one_case(search: Callable[..., Mapping[str, Floats]], given: tuple[float | str, ...]) -> dict[str, Any]:
    if not all(isinstance(value, str) or math.isfinite(value) for value in given):
        return {}
    found = search(1, *(value if isinstance(value, str) else np.float64(value) for value in given))
    return {name: np.float64(values[0]) for name, values in found.items()}


class _Search(Solver):
    """Its function takes the arguments as they are, so that what is the same in every case is worked out once."""

    def _solve(self, values: Values) -> dict[str, Any]:
        given = [arg.evaluate(values) for arg in self.args]
        if values.possible is np.True_ and all(isinstance(value, float | str) for value in given):
            # Rounded, so that mirrored spans are one case. A slider leaves many of a beam's sections as they were.
            return _one_case(self.function, tuple(v if isinstance(v, str) else float(f"{v:.13g}") for v in given))
        possible = np.broadcast_to(values.possible, np.broadcast_shapes(*map(np.shape, (values.possible, *given))))
        for value in given:
            if not isinstance(value, str) and value.dtype.kind == "f" and (value.ndim or value != value):
                possible = possible & np.isfinite(value)
        if not possible.any():
            return {}
        flat = (np.broadcast_to(value, possible.shape)[possible] if np.ndim(value) else value for value in given)
        answers = {}
        for name, found in self.function(np.count_nonzero(possible), *flat).items():
            full = np.full(possible.shape, np.nan)
            full[possible] = found
            answers[name] = full[()]
        return answers


def lightest(
    model: Model,
    section: Model,
    checks: Sequence[str],
    free: Sequence[str],
    ladder: Callable[[Mapping[str, Any]], Ladder],
    rule: str,
) -> Solver:
    """The first rung at which the section meets these checks; if there is none, the last that it can hold.

    The ladder gives the `free` inputs of the section, and may hold more. Its other inputs are the model's own.
    """
    trial = Piece("trial")
    trial.use(section, "", "", {}, offer=list(section.inputs), only=checks, quiet=True)
    needed = {name for item in trial.sequence for name in needs(item)} | {*free, *LADDER_READS}
    trial.inputs = {name: declared for name, declared in trial.inputs.items() if name in needed}
    names = [name for name in trial.inputs if name not in free]
    scales = {name: declared.factor for name, declared in section.inputs.items()}
    demands = (check for check in trial.checks if check.name in checks)
    passes = reduce(and_, (~check.applies[0] | check.holds if check.applies else check.holds for check in demands))

    def tried(inputs: Mapping[str, Any]) -> tuple[Mask, Mask]:
        shown = {name: value if scales[name] == 1 else value / scales[name] for name, value in inputs.items()}
        worked = Evaluation(trial, shown, masked=True).run()
        return worked.values.possible, worked.where(passes)

    def search(count: int, *given: Array) -> dict[str, Floats]:
        known = {name: np.reshape(v, (-1, 1)) if np.ndim(v) else v for name, v in zip(names, given, strict=True)}
        rungs = {name: np.broadcast_to(v, (count, np.shape(v)[-1])) for name, v in ladder(known).items()}
        chosen, waiting, start = np.zeros(count, dtype=int), np.arange(count), 0
        while len(waiting) and start < rungs[free[0]].shape[1]:
            stop = start + max(RUNGS_AT_ONCE // len(waiting), 1)
            inputs = {name: value[waiting] if np.ndim(value) else value for name, value in known.items()}
            inputs |= {name: rungs[name][waiting, start:stop] for name in free}
            holds, passes = (np.broadcast_to(found, inputs[free[0]].shape) for found in tried(inputs))
            last = np.where(holds.any(1), start + holds.shape[1] - 1 - holds[:, ::-1].argmax(1), chosen[waiting])
            chosen[waiting] = np.where(passes.any(1), start + passes.argmax(1), last)
            waiting, start = waiting[~passes.any(1)], stop
        return {name: values[np.arange(count), chosen] for name, values in rungs.items()}

    return _Search(search, *map(model.variable, names), equation=rule)
