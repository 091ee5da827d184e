"""Working a step from values that may be wrong, many sets of them at once."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from rcwidgets.core.arrays import Array, Floats, Mask
from rcwidgets.core.case import Case
from rcwidgets.core.declared import Declared, Requirement
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.evaluation import governing_formula, step_value
from rcwidgets.core.expression import Expr, Op, Values
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.solving import Root, Solved, Solver
from rcwidgets.core.variables import ClassValue, Step
from rcwidgets.tools.handcheck.shapes import is_op

Known = Mapping[str, Array]
Answers = dict[str, Floats]


def is_slow(case: Case) -> bool:
    """Whether its numerical routines take too long to be run on guesses."""
    return bool(getattr(case.model, "slow", False) or case.model.most_cases)


@lru_cache(maxsize=1024)
def solved_in(formula: Expr) -> tuple[Solved, ...]:
    return tuple(node for node in formula.walk() if isinstance(node, Solved))


def as_governed(step: Step, right: Values) -> Expr:
    """The branch that governs the right case, with only the governing side of each limit. A table stays whole."""

    def unlimited(node: Expr) -> Expr:
        if is_op(node, "min", "max"):
            sides = [float(arg.evaluate(right)) for arg in node.args]
            return unlimited(node.args[int(np.argmin(sides) if node.op == "min" else np.argmax(sides))])
        if not isinstance(node, Op):
            return node
        args = [unlimited(arg) for arg in node.args]
        return node if all(new is old for new, old in zip(args, node.args, strict=True)) else Op(node.op, *args)

    formula = governing_formula(step, right)
    return step.formula if solved_in(formula) or isinstance(step.formula, Lookup | ClassValue) else unlimited(formula)


@lru_cache(maxsize=64)
def _requirements(model: Declared, declared: int) -> list[tuple[Expr, set[str]]]:
    """`declared` keeps the cache true while a user adds to their calculator."""
    return [(item.holds, set(item.holds.names())) for item in model.sequence if isinstance(item, Requirement)]


class Stepper:
    """Values are scalars, or arrays with one column for each trial. A numerical routine sees the first row only.

    Given `runs`, each routine is run on only so many of the trials that change it, the first ones. The others keep
    the right case's answers. It is a count, so that a verdict does not depend on the speed of the machine.
    """

    def __init__(self, case: Case, runs: int | None = None) -> None:
        self._case = case
        self._runs = runs
        self._solved: dict[tuple[object, ...], Answers] = {}

    def value(self, step: Step, known: Known) -> Floats:
        values = Values(known)
        for node in solved_in(step.formula):
            if node.solver not in values.solved:
                values.solved[node.solver] = self._answers(node, values)
        return np.asarray(step_value(step, values), dtype=float)

    def _answers(self, node: Solved, values: Values) -> Answers:
        solver = node.solver
        right: Answers = self._case.values.solved.get(solver, {})
        names = list(dict.fromkeys(name for arg in solver.args for name in arg.names()))
        given = {name: _first_row(values[name]) for name in names}
        key = (solver, *((value.shape, value.tobytes()) for value in given.values()))
        if key not in self._solved:
            shape = np.broadcast_shapes(*(value.shape for value in given.values()))
            changed = np.zeros(shape, dtype=bool)
            sane = np.ones(shape, dtype=bool)
            for name, value in given.items():
                moved, near = _compared(value, self._case.values[name])
                changed = changed | moved
                sane = sane & (near | isinstance(node, Root))
            if changed.any():
                sane = sane & self._allowed(given)
                right = {name: np.where(sane, answer, np.nan) for name, answer in right.items()}
                chosen = self._first(changed & sane, node)
                if chosen.any():
                    found = self._run(solver, given, chosen)
                    names = list(right or found)
                    right = {n: np.where(chosen, found.get(n, np.nan), right.get(n, np.nan)) for n in names}
            self._solved[key] = right
        return self._solved[key]

    def _first(self, wanted: Mask, node: Solved) -> Mask:
        # A root is cheap enough to find for every trial.
        if self._runs is None or (self._runs and isinstance(node, Root)):
            return wanted
        return wanted & (np.cumsum(wanted).reshape(wanted.shape) <= self._runs)

    def _allowed(self, given: Known) -> Mask:
        model = self._case.model
        values = Values({**self._case.values, **given})
        allowed: Mask = np.ones((), dtype=bool)
        for name, declared in model.numeric_inputs.items():
            if name in given and name not in model.steps:
                allowed = allowed & declared.allows(given[name] / declared.factor)
        for holds, names in _requirements(model, len(model.sequence)):
            # A case may have been worked only as far as some steps.
            if not names.isdisjoint(given) and names <= values.keys():
                allowed = allowed & holds.evaluate(values)
        return allowed

    @staticmethod
    def _run(solver: Solver, given: Known, chosen: Mask) -> Answers:
        values = Values(given)
        values.possible = chosen
        try:
            return solver.run(values)
        except (ConvergenceError, InputError):
            return {}


def _first_row(value: Array) -> Array:
    array = np.asarray(value)
    return array[0] if array.ndim == 2 else array


def _compared(value: Array, right: Array) -> tuple[Mask, Mask]:
    """Where a value has changed, and where it is near enough for a routine that is written for checked inputs."""
    if value.dtype.kind != "f":
        return value != right, np.ones((), dtype=bool)
    same = (np.abs(value - right) <= 1e-12 * np.abs(right)) | (np.isnan(value) & np.isnan(right))
    return ~same, same | ((value / right >= 1 / 5) & (value / right <= 5))
