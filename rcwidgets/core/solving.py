"""Steps that need a solver. Each shows the equation that it solved and reports its residual."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.arrays import Array
from rcwidgets.core.bracketing import close_in
from rcwidgets.core.errors import ConvergenceError
from rcwidgets.core.expression import Expr, Operand, Values, Variable, as_expr
from rcwidgets.core.messages import Message, as_message

LARGEST_RESIDUAL = 1e-6


class Solver:
    """A numerical routine, run once per evaluation for all the steps that take a value from it.

    `function` gets its arguments as 1-D arrays in N, mm and s (a choice as an array of its options), for the
    possible cases only. It returns a dict of arrays, with a relative `residual` if it iterates. NaN means that a
    case has no solution, which the user is told in the words of `fails`. `equation` says what is solved.

    A slow routine may have `ahead`: a generator with the same arguments that does the work in short stretches,
    yields the share that is done, and keeps the answer for `function`.
    """

    def __init__(
        self,
        function: Callable[..., Mapping[str, ArrayLike]],
        *args: Operand,
        equation: str,
        fails: str = "",
        ahead: Callable[..., Iterator[float]] | None = None,
    ):
        self.ahead = ahead
        self.function, self.args, self.equation, self.fails = function, tuple(map(as_expr, args)), equation, fails

    def __getitem__(self, key: str) -> "Solved":
        return Solved(self, key)

    def run(self, values: Values) -> dict[str, Array]:
        if self not in values.solved:
            values.solved[self] = self._solve(values)
        return values.solved[self]

    def working(self, values: Values) -> Iterator[float]:
        possible, given = self._arguments(values)
        if self.ahead and possible.any():
            yield from self.ahead(*given)

    def _arguments(self, values: Values) -> tuple[Array, list[Array]]:
        """Which cases are possible, and their arguments."""
        possible, *given = np.broadcast_arrays(values.possible, *[arg.evaluate(values) for arg in self.args])
        for arg in given:
            if arg.dtype.kind == "f":
                possible = possible & np.isfinite(arg)
        return possible, [arg[possible] for arg in given]

    def _solve(self, values: Values) -> dict[str, Array]:
        possible, given = self._arguments(values)
        if not possible.any():
            return {}
        answers = {}
        for key, answer in self.function(*given).items():
            full = np.full(possible.shape, np.nan)
            full[possible] = answer
            answers[key] = full[()]
        if np.any(np.abs(answers.get("residual", 0.0)) > LARGEST_RESIDUAL):
            worst = np.nanmax(np.abs(answers["residual"]))
            raise ConvergenceError(
                Message(
                    "The solver did not converge ({equation}): its residual is {residual:.1e}.",
                    equation=as_message(self.equation),
                    residual=worst,
                )
            )
        return answers


class Solved(Expr):
    """One of a solver's answers, as a whole step or a whole branch."""

    def __init__(self, solver: Solver, key: str) -> None:
        self.solver, self.key, self.args = solver, key, solver.args

    def evaluate(self, values: Values) -> Any:
        answers = self.solver.run(values)
        return answers[self.key] if answers else np.float64("nan")


class Unknown(Expr):
    """What a root is solved for. It stands for the step that the root defines."""

    step: Variable

    def evaluate(self, values: Values) -> Any:
        return values[self.step.name]


class Root(Solved):
    """`Root(lambda x: (left, right), between=(low, high))`: the x in that bracket that makes both sides equal."""

    def __init__(
        self, sides: Callable[[Expr], tuple[Operand, Operand]], between: tuple[Operand, Operand], fails: str = ""
    ) -> None:
        self.unknown = Unknown()
        self.left, self.right = map(as_expr, sides(self.unknown))
        mentioned = [node for side in (self.left, self.right) for node in side.walk() if isinstance(node, Variable)]
        self._variables = list(dict.fromkeys(mentioned))
        super().__init__(Solver(self._find, *between, *self._variables, equation="a root", fails=fails), "root")

    def _find(self, low: Array, high: Array, *given: Array) -> dict[str, Array]:
        values = Values(zip([v.name for v in self._variables], given, strict=True))

        def gap(x: Array) -> Array:
            values[self.unknown.step.name] = x
            return self.left.evaluate(values) - self.right.evaluate(values) + np.zeros(x.shape)

        ends = np.array([gap(low), gap(high)])
        # Where the equation has no value at one end, such as under a negative root, it counts as across from the other.
        across = np.where(np.isnan(ends).any(axis=0), -np.sign(np.nansum(ends, axis=0)) * np.inf, np.nan)

        def filled(found: Array) -> Array:
            return np.where(np.isnan(found), across, found)

        at_low, at_high = filled(ends)
        at_an_end = (ends == 0).any(axis=0)
        between = ~(at_an_end | (np.sign(at_low) == np.sign(at_high)))
        root, left_over = close_in(lambda x: filled(gap(x)), (low, high, at_low, at_high), 0.0, between)
        if np.isnan(left_over[between]).any():
            raise ConvergenceError(Message("The equation for {name} did not converge.", name=self.unknown.step.name))
        scale = np.where(np.isfinite(ends), np.abs(ends), 0).max(axis=0)
        return {
            "root": np.select([between, at_low == 0, at_high == 0], [root, low, high], np.nan),
            "residual": np.where(between & (left_over != 0), np.abs(left_over) / scale, 0.0),
        }
