"""Working a formula from the page's own values, under several readings of what the page leaves unsaid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.expression import Cases, Expr, Values
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.routes import Way
from rcwidgets.core.solving import Solver
from rcwidgets.core.variables import Choice, ClassChoice, ClassValue, Input
from rcwidgets.tools.handcheck.pasted.known import Known, Stated

MOST_SOLUTIONS = 12  # by one numerical routine for one line; a slow calculator gets one
_FEW_LACKING = 1


@dataclass(frozen=True, eq=False)
class Switch:
    """One departure from the plain reading: another way to a value, or another value.

    A value is `guessed` from the line's own numbers, or taken `from_text`, where it stood under no name.
    """

    name: str
    to: Way | float | str
    guessed: bool = False
    from_text: Stated | None = None


EXACT = Switch("", "")  # every worked value as it would be with no rounding and no slip
World = tuple[Switch, ...]


@dataclass
class Trace:
    """What a value rests on. `lacking` inputs are not given; `steering` ones are not either, but only pick a branch.

    `assumed` inputs follow others by a rule of thumb. `unnamed` classes are at their defaults.
    """

    stated: set[str] = field(default_factory=set)
    deciding: set[str] = field(default_factory=set)  # stated too, but they only pick a branch
    lacking: dict[str, None] = field(default_factory=dict)
    steering: dict[str, None] = field(default_factory=dict)
    assumed: dict[str, None] = field(default_factory=dict)
    unnamed: dict[str, None] = field(default_factory=dict)
    passed: dict[str, None] = field(default_factory=dict)


class Worlds(Values):
    """Each value has a column for each world, and is worked out when it is asked for. `free` is taken as unstated."""

    def __init__(self, known: Known, worlds: Sequence[World] = ((),), free: str = "") -> None:
        super().__init__()
        self.known, self.worlds, self.free = known, worlds, free
        self.solved = _Solutions(self)
        self._columns: dict[Switch, list[int]] = {}
        for column, world in enumerate(worlds):
            for switch in world:
                self._columns.setdefault(switch, []).append(column)
        self._switches: dict[str, list[Switch]] = {}
        for switch in self._columns:
            self._switches.setdefault(switch.name, []).append(switch)

    def of(self, way: Way) -> Floats:
        """NaN where the way does not apply."""
        value = way.formula.evaluate(self)
        value = value if way.when is None else np.where(way.when.evaluate(self), value, np.nan)
        return np.broadcast_to(value, len(self.worlds))

    def at(self, name: str, column: int = 0) -> Any:
        return np.broadcast_to(self[name], len(self.worlds))[column].item()

    def __missing__(self, name: str) -> Any:
        known = self.known
        variable = known.variables[name]
        stated = None if name == self.free else known.stated.get(name)
        # Two inputs may follow each other. The one that is met again then has its default.
        value: Any = np.float64(variable.default * variable.factor if isinstance(variable, Input) else np.nan)
        self[name] = variable.default if isinstance(variable, Choice) else value
        if stated is not None:
            value = stated.value if isinstance(stated.value, str) else np.float64(stated.value)
            if stated.exact is not None and EXACT in self._columns:
                value = np.where(self._mask(EXACT), stated.exact, value)
        elif isinstance(variable, Choice):
            value = variable.default
        elif (way := known.way_to(name)) is not None:
            value = self._scalar_or_columns(way)
        elif isinstance(variable, Input) and variable.follows is not None:
            value = np.float64(np.nan)
        self[name] = value
        for switch in self._switches.get(name, ()):
            value = np.where(self._mask(switch), self.of(switch.to) if isinstance(switch.to, Way) else switch.to, value)
        self[name] = value
        return value

    def _scalar_or_columns(self, way: Way) -> Any:
        return way.formula.evaluate(self) if way.when is None else self.of(way)

    def _mask(self, switch: Switch) -> Any:
        mask = np.zeros(len(self.worlds), dtype=bool)
        mask[self._columns[switch]] = True
        return mask

    def trace(self, way: Way, column: int = 0) -> Trace:
        tracer = _Tracer(self, column)
        tracer.follow(way, governs=True, path=())
        return tracer.trace

    def governing(self, formula: Expr, column: int = 0) -> Expr:
        if not isinstance(formula, Cases) or isinstance(formula, Lookup | ClassValue):
            return formula
        return formula.formulas[self._branch(formula, column)]

    def _branch(self, formula: Cases, column: int) -> int:
        return int(np.broadcast_to(formula.governing(self), len(self.worlds))[column])

    def tests(self, formula: Expr, column: int) -> Iterator[Expr]:
        if isinstance(formula, Cases) and not isinstance(formula, Lookup | ClassValue):
            yield from formula.conditions[: self._branch(formula, column) + 1]


def drop_idle(known: Known, way: Way, trace: Trace, world: World = (), free: str = "") -> None:
    """An input is not lacking if the value is the same whatever it is, as the spacing is where there are no links."""
    names = [name for name in trace.lacking if name != free and known.usual_size(name) > 0]
    if not names or len(trace.lacking) > _FEW_LACKING:
        return
    tried = [(*world, Switch(name, known.usual_size(name) * times)) for name in names for times in (0.4, 2.5)]
    values = Worlds(known, [world, *tried], free).of(way)
    for name, pair in zip(names, values[1:].reshape(-1, 2), strict=True):
        if np.allclose(pair, values[0], rtol=1e-9, atol=0):
            del trace.lacking[name]


class _Tracer:
    def __init__(self, worlds: Worlds, column: int) -> None:
        self._worlds, self._known, self._column = worlds, worlds.known, column
        self._switched = {switch.name: switch for switch in worlds.worlds[column]}
        self._seen: set[tuple[str, bool]] = set()
        self.trace = Trace()

    def follow(self, way: Way, governs: bool, path: tuple[str, ...]) -> None:
        """A formula that `governs` gives the value; any other only picks a branch."""
        names = self._worlds.governing(way.formula, self._column).names()
        tests = [*self._worlds.tests(way.formula, self._column), *([] if way.when is None else [way.when])]
        for name in names:
            self._reach(name, governs, path)
        for name in (name for test in tests for name in test.names()):
            self._reach(name, False, path, is_a_table=governs and not names)

    def _reach(self, name: str, governs: bool, path: tuple[str, ...], is_a_table: bool = False) -> None:
        known, trace = self._known, self.trace
        # A route may lead back to the value that it is a route to, which then stands for our own.
        switch = None if name in path else self._switched.get(name)
        if (name, governs) in self._seen and not (path.count(name) == 1 and name in self._switched):
            return
        self._seen.add((name, governs))
        trace.passed |= {name: None} if governs else {}
        variable = known.variables[name]
        if name == self._worlds.free:
            trace.lacking |= {name: None} if governs and not any(map(known.is_by_thumb, path[-1:])) else {}
        elif name in known.stated:
            (trace.stated if governs else trace.deciding).add(name)
        elif switch is not None and not isinstance(switch.to, Way):
            return
        elif isinstance(variable, Choice):
            trace.unnamed |= {name: None} if isinstance(variable, ClassChoice) and (governs or is_a_table) else {}
        elif isinstance(onward := switch.to if switch else known.way_to(name), Way):
            if governs and known.is_free(name) and onward.formula is known.own_formula(name):
                trace.assumed |= {} if getattr(variable, "rare", False) else {name: None}
                trace.lacking |= {name: None} if self._is_circular(name) else {}
            self.follow(onward, governs or is_a_table, (*path, name))
        elif known.must_be_given(name):
            # The everyday input is asked for, where what is lacking is only a detail of it.
            everyday = (n for n in path if known.is_free(n) and not getattr(known.variables[n], "rare", True))
            asked = next(everyday, name) if getattr(variable, "rare", True) else name
            (trace.lacking if governs else trace.steering)[asked] = None

    def _is_circular(self, name: str) -> bool:
        """A height that follows the depth, which follows the height, is only a default."""
        known = self._known
        parents = [other for other in known.ways(name)[0].formula.names() if other not in self._switched]
        unsaid = [other for other in parents if other not in known.stated or other == self._worlds.free]
        ways = [(known.way_to(other), known.own_formula(other)) for other in unsaid]
        return not known.on_defaults and any(
            way and way.formula is own and name in own.names() for way, own in ways if own is not None
        )


class _Solutions(dict[object, dict[str, Any]]):
    """A numerical routine is run once for each set of arguments, and on the first few worlds only."""

    def __init__(self, worlds: Worlds) -> None:
        super().__init__()
        self._worlds = worlds

    def __contains__(self, solver: object) -> bool:
        return True

    def __missing__(self, solver: Solver) -> dict[str, Any]:
        known, count = self._worlds.known, len(self._worlds.worlds)
        names = list(dict.fromkeys(name for arg in solver.args for name in arg.names()))
        rows = list(zip(*(np.broadcast_to(self._worlds[name], count).tolist() for name in names), strict=True))
        most = 1 if getattr(known.model, "slow", False) or known.model.most_cases else MOST_SOLUTIONS
        new = [row for row in dict.fromkeys(rows) if row == row and (solver, *row) not in known.solved][:most]
        if new:
            try:
                found = solver.run(Values(zip(names, map(np.array, zip(*new, strict=True)), strict=True)))
            except (ConvergenceError, InputError, ValueError):
                found = {}
            for place, row in enumerate(new):
                known.solved[solver, *row] = {key: float(answers[place]) for key, answers in found.items()}
        solutions = [known.solved.get((solver, *row), {}) for row in rows]
        keys = {key for solution in solutions for key in solution}
        self[solver] = {key: np.array([solution.get(key, np.nan) for solution in solutions]) for key in keys}
        return self[solver]
