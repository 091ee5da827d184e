"""Formulas and messages of one calculator, written again in the terms of another."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.dimensions import COMPARISONS
from rcwidgets.core.expression import Cases, Constant, Expr, Is, NumberIn, Op, Values, Variable
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.messages import Amount, Message, as_message, value_of
from rcwidgets.core.solving import Root, Solved, Solver, Unknown
from rcwidgets.core.variables import ClassChoice, ClassValue

Condition = Expr | bool  # one that no longer depends on anything is simply true or false


class Word(Expr):
    """The option at which a choice has been fixed."""

    def __init__(self, option: str) -> None:
        self.option = option

    def evaluate(self, values: Values) -> Any:
        return np.str_(self.option)


def as_formula(condition: Condition) -> Expr:
    return Op("<", 0, int(condition)) if isinstance(condition, bool) else condition


def both(first: Condition, second: Condition) -> Condition:
    if isinstance(first, bool) or isinstance(second, bool):
        return second if first is True else first if second is True else False
    return first & second


def either(first: Condition, second: Condition) -> Condition:
    if isinstance(first, bool) or isinstance(second, bool):
        return second if first is False else first if second is False else True
    return first | second


def negated(condition: Condition) -> Condition:
    return not condition if isinstance(condition, bool) else ~condition


class Copier:
    """`terms` holds what stands for each name. Branches that fixed values rule out are not copied."""

    def __init__(self, placed: Callable[[Message], Message]) -> None:
        self.terms: dict[str, Expr] = {}
        self._placed = placed
        self._solvers: dict[Solver, Solver] = {}
        self._unknowns: dict[Expr, Expr] = {}

    def formula(self, node: Expr) -> Expr:
        if isinstance(node, Variable):
            return self.terms[node.name]
        if isinstance(node, Unknown):
            return self._unknowns[node]
        if isinstance(node, NumberIn):
            term = self.terms[node.variable.name]
            if isinstance(term, Variable):
                return NumberIn(term, node.unit)
            return Constant(float(term.evaluate(Values())) / units.factor(node.unit), symbol=node.variable.symbol)
        if isinstance(node, Root):
            return self._root(node)
        if isinstance(node, Solved):
            return self._solver(node.solver)[node.key]
        if isinstance(node, Cases):
            return self._cases(node)
        if isinstance(node, Is) or isinstance(node, Op) and node.op in (*COMPARISONS, "and", "or", "not"):
            return as_formula(self.condition(node))
        return Op(node.op, *map(self.formula, node.args)) if isinstance(node, Op) else node

    def condition(self, node: Expr) -> Condition:
        if isinstance(node, Is):
            choice = self.terms[node.choice.name]
            if isinstance(choice, Word):
                return choice.option in node.options
            assert isinstance(choice, Variable)
            offered = [option for option in node.options if option in getattr(choice, "options", ())]
            return Is(choice, offered) if offered else False
        assert isinstance(node, Op)
        if node.op in COMPARISONS:
            test = Op(node.op, *map(self.formula, node.args))
            if any(isinstance(part, Variable | Unknown) for part in test.walk()):
                return test
            with np.errstate(all="ignore"):
                return bool(test.evaluate(Values()))
        parts = [self.condition(arg) for arg in node.args]
        return negated(parts[0]) if node.op == "not" else (both if node.op == "and" else either)(*parts)

    def message(self, text: str, placed: bool = True) -> Message:
        """With its {names} changed, and with `placed` saying which part it is about."""
        message = as_message(text)
        values: dict[str, object] = {}
        for place in message.open_places():
            name, colon, form = place.partition(":")
            term = self.terms.get(name)
            if isinstance(term, Variable):
                values[place] = value_of(term.name + colon + form)
            elif isinstance(term, Constant):
                bare = form not in ("", "%", "bars")
                values[place] = Amount(term.base / units.factor(form)) if bare else Amount(term.value, term.unit)
            elif isinstance(term, Word):
                values[place] = as_message(term.option)
        return self._placed(message.filled(values)) if text and placed else message.filled(values)

    def _cases(self, node: Cases) -> Expr:
        if isinstance(node, Lookup) and isinstance(by := self.terms[node.by.name], Variable):
            rows = zip(node.keys, node.cells, strict=True)
            return Lookup(by, {float(f"{key.base / by.factor:.12g}"): self.formula(cell) for key, cell in rows}, "")
        if isinstance(node, ClassValue) and isinstance(choice := self.terms[node.of.name], ClassChoice):
            own = node.of.classes
            if all(row.get(node.column) == own[option][node.column] for option, row in choice.classes.items()):
                return choice[node.column]
        places, conditions = [], []
        for place, condition in enumerate([*map(self.condition, node.conditions), True]):
            if condition is not False:
                places.append(place)
                if condition is True:
                    break
                conditions.append(condition)
        formulas = [self.formula(node.formulas[place]) for place in places]
        labels, keys = ([words[place] for place in places] for words in (node.labels, node.branch_keys))
        copy = Cases(conditions, formulas, labels, keys) if conditions else formulas[0]
        if isinstance(copy, Cases):
            copy.gives_reason = node.gives_reason
        return copy

    def _solver(self, solver: Solver) -> Solver:
        if solver not in self._solvers:
            args = map(self.formula, solver.args)
            fails = self.message(solver.fails)
            self._solvers[solver] = type(solver)(solver.function, *args, equation=solver.equation, fails=fails)
        return self._solvers[solver]

    def _root(self, root: Root) -> Root:
        def sides(unknown: Expr) -> tuple[Expr, Expr]:
            self._unknowns[root.unknown] = unknown
            return self.formula(root.left), self.formula(root.right)

        low, high = map(self.formula, root.args[:2])
        return Root(sides, (low, high), self.message(root.solver.fails))
