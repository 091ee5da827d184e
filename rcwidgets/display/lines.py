"""The displayed line of a step: symbol = formula = numbers put in = result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.case import Case
from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import Cases, Constant, Expr, Is, NumberIn, Op, Values, Variable
from rcwidgets.core.messages import Listed, Message, Unit, as_message
from rcwidgets.core.numbers import SHOWN_DIGITS, rounded
from rcwidgets.core.printing import ProsePrinter, TextPrinter
from rcwidgets.core.solving import LARGEST_RESIDUAL, Root, Solved
from rcwidgets.core.variables import ClassValue, Step
from rcwidgets.display.latex import LatexPrinter, stretches

PIECE_WIDTH = 30
_GOVERNS = {
    ("min", True): Message("the smaller term governs: {term}"),
    ("min", False): Message("the smallest term governs: {term}"),
    ("max", True): Message("the larger term governs: {term}"),
    ("max", False): Message("the largest term governs: {term}"),
}


@dataclass(frozen=True, eq=False)
class Line:
    step: Step
    values: Values
    shown: units.ShownUnits
    inequality: str = ""  # of a check
    case: Case | None = None

    @property
    def formula(self) -> Expr:
        return governing_formula(self.step, self.values)

    @property
    def branch(self) -> str:
        formula = self.step.formula
        return as_message(formula.labels[int(formula.governing(self.values))]) if isinstance(formula, Cases) else ""

    @property
    def is_class_value(self) -> bool:
        return isinstance(self.step.formula, ClassValue)

    @property
    def shown_names(self) -> list[str]:
        """The inputs and steps that a reader needs to follow this line."""
        formula = self.step.formula
        tests = formula.conditions[: int(formula.governing(self.values)) + 1] if isinstance(formula, Cases) else ()
        return [name for part in (*tests, self.formula) for name in part.names()]

    @property
    def remarks(self) -> list[str]:
        return self.said()

    def said(self, with_note: bool = True) -> list[str]:
        """What goes with the line in words: the branch and why, the units that an empirical formula needs, the note."""
        formula = self.formula
        remarks = [self.inequality, self._branch_and_reason(), *self.governing_terms, units_needed(formula)]
        if isinstance(formula, Solved):
            how = Message("from {equation}", equation=as_message(formula.solver.equation))
            remarks += [Message("solved numerically") if isinstance(formula, Root) else how, self._residual(formula)]
        return [remark for remark in (*remarks, as_message(self.step.note) if with_note else "") if remark]

    @property
    def governing_terms(self) -> list[str]:
        """Which term governed in each minimum and maximum that decides the value, from the outside in."""

        def said(node: Expr) -> Iterator[str]:
            parts = node.args
            if isinstance(node, Op) and node.op in ("min", "max"):
                with np.errstate(all="ignore"):
                    terms = [arg.evaluate(self.values) for arg in node.args]
                parts = (node.args[int(np.argmin(terms) if node.op == "min" else np.argmax(terms))],)
                # A floor at zero that does not bite is not worth a remark.
                only_a_floor = all(arg is parts[0] or getattr(arg, "value", None) == 0 for arg in node.args)
                if node.op == "max" and len(terms) == 2 and getattr(parts[0], "value", None) == 0:
                    below = next(arg for arg in node.args if arg is not parts[0])
                    yield Message("{term} is not above zero, so it counts as 0", term=ProsePrinter()(below))
                elif not only_a_floor and not (isinstance(parts[0], Op) and parts[0].op in ("min", "max")):
                    yield _GOVERNS[node.op, len(terms) == 2].filled({"term": ProsePrinter()(parts[0])})
            for part in parts:
                yield from said(part)

        return [] if isinstance(self.formula, Solved) else list(dict.fromkeys(said(self.formula)))

    def _branch_and_reason(self) -> str:
        formula = self.step.formula
        if not isinstance(formula, Cases):
            return ""
        index = int(formula.governing(self.values))
        if not formula.gives_reason or index == len(formula.conditions):
            return self.branch
        if any(isinstance(n, Is) for n in formula.conditions[index].walk()):
            return self.branch
        return Message(
            "{branch}, as {condition}", branch=self.branch, condition=ProsePrinter()(formula.conditions[index])
        )

    def _residual(self, formula: Solved) -> str:
        residual = formula.solver.run(self.values).get("residual")
        # A bound, because the last digits of a residual differ between machines.
        return "" if residual is None else Message("relative residual below {bound}", bound=LARGEST_RESIDUAL)

    def sides(self, printer: type[TextPrinter]) -> list[list[str]]:
        """What stands between the equals signs, each as the pieces at which it may wrap."""
        formula, symbols, unit = self.formula, printer(), self.step.unit_in(self.shown)
        result = [symbols.quantity(self.values[self.step.name] / units.factor(unit), unit)[0]]
        sides = [[symbols(self.step)]]
        if not isinstance(formula, Solved) and not (isinstance(formula, Constant) and formula.value == 0):
            numbers = printer(self.values, self.shown, enough_digits(formula, self.values, self.shown, unit))
            sides += [symbols.pieces(formula), numbers.pieces(formula)]
        sides.append(result)
        return [side for position, side in enumerate(sides) if side not in sides[:position]]

    def equations(self, printer: type[TextPrinter]) -> list[list[list[str]]]:
        """The line as one chain of equalities, or as three where it solves an equation."""
        formula = self.formula
        if not isinstance(formula, Root):
            return [self.sides(printer)]
        forms = (printer(), printer(self.values, self.shown))
        return [*([form.pieces(formula.left), form.pieces(formula.right)] for form in forms), self.sides(printer)]

    @property
    def text(self) -> str:
        return ";  ".join(" = ".join(map(" ".join, chain)) for chain in self.equations(TextPrinter))

    @property
    def latex(self) -> list[str]:
        """The line as short stretches of inline maths, so that any page can wrap it between them."""
        written: list[str] = []
        for chain in self.equations(LatexPrinter):
            if written:
                written[-1] += r" \quad\Rightarrow\quad"
            written += stretches(chain, PIECE_WIDTH)
        return written


def units_needed(formula: Expr) -> Message:
    """Of an empirical formula."""
    needs = {(n.variable.written, n.unit): None for n in formula.walk() if isinstance(n, NumberIn)}
    return Listed(Message("{symbol} in {unit}", symbol=symbol, unit=Unit(unit)) for symbol, unit in needs)


def enough_digits(formula: Expr, values: Values, shown: units.ShownUnits, unit: str) -> int:
    """The fewest digits with which a reader who works the formula as printed gets the result as printed in `unit`."""
    used = {n.name: n.unit_in(shown) for n in formula.walk() if isinstance(n, Variable)}
    used |= {n.variable.name: n.unit for n in formula.walk() if isinstance(n, NumberIn)}
    with np.errstate(all="ignore"):
        exact, scale = formula.evaluate(values), units.factor(unit)
        last_digit = scale * 10.0 ** (math.floor(math.log10(abs(exact) / scale)) - SHOWN_DIGITS + 1) if exact else 0.0
        for digits in range(SHOWN_DIGITS, 12):
            printed = Values()
            for name, own in used.items():
                printed[name] = np.float64(rounded(values[name] / units.factor(own), digits) * units.factor(own))
            if abs(formula.evaluate(printed) - exact) <= 0.9 * last_digit:
                return digits
    return 12


def lines_of(case: Case) -> list[Line]:
    if case.shape:
        raise InputError("Steps are written out for one case at a time, and this result holds an array of cases.")
    steps = [step for step in case.steps.values() if step.name in case and not case.skipped(step.name)]
    outcomes = {outcome.check.name: outcome.inequality for outcome in case.outcomes}
    return [Line(step, case.values, case.shown_units, outcomes.get(step.name, ""), case) for step in steps]
