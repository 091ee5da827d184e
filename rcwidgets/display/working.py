"""A step as an engineer writes it: what it is and why, the arithmetic that acts in this case, and the conclusion."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

from rcwidgets.core import units
from rcwidgets.core.case import Outcome
from rcwidgets.core.composing import Highest
from rcwidgets.core.declared import Headline
from rcwidgets.core.dimensions import unit_of
from rcwidgets.core.evaluation import telling_digits
from rcwidgets.core.expression import Cases, Constant, Expr, Op, Variable
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.messages import Amount, Listed, Message, as_message, sentences
from rcwidgets.core.numbers import SHOWN_DIGITS
from rcwidgets.core.printing import ProsePrinter, TextPrinter
from rcwidgets.core.solving import Root, Solved
from rcwidgets.core.variables import Check, Input
from rcwidgets.display.latex import PAGE_WIDTH, LatexPrinter, WrappingPrinter, rows_of, width
from rcwidgets.display.lines import Line, enough_digits, units_needed
from rcwidgets.display.simplifying import (
    Adjustment,
    adjusted,
    deciding,
    is_absent,
    is_choosing,
    is_op,
    pruned,
    unnested,
    value_in,
)

LONGEST_REASON = 9  # symbols, numbers and signs in a condition that is still worth quoting
MOST_REASONS = 2
Sides = list[list[str]]  # what stands between the equals signs, each as the pieces at which it may wrap
_ADJUSTED = {
    ("max", True): Message("at least {terms}"),
    ("min", True): Message("at most {terms}"),
    ("ceil", False): Message("rounded up"),
    ("floor", False): Message("rounded down"),
    ("ceil", True): Message("rounded up to a multiple of {terms}"),
    ("floor", True): Message("rounded down to a multiple of {terms}"),
}
_TAKEN = {"min": Message("Take the least, {value}."), "max": Message("Take the greatest, {value}.")}
_BRACKETS = {"ceil": Message("⌈ ⌉ rounds up"), "floor": Message("⌊ ⌋ rounds down")}


def place_and_label(label: Message) -> tuple[list[Message], Message]:
    """The titles of the parts that a copied label is in, from the outermost, and the label without them."""
    if not isinstance(label, Message) or label.values.keys() != {"part", "text"}:
        return [], as_message(label)
    places, own = place_and_label(label.values["text"])
    return [label.values["part"], *places], own


class _Renaming(TextPrinter):
    symbols: Mapping[str, str] = {}

    def symbol(self, name: str, symbol: str) -> str:
        return super().symbol(name, self.symbols.get(name, symbol))


class _Latex(_Renaming, WrappingPrinter):
    pass


class _Prose(_Renaming, ProsePrinter):
    _enclosing = {"sqrt": "√(%s)", "cbrt": "∛(%s)", "abs": "|%s|", "ceil": "⌈%s⌉", "floor": "⌊%s⌋"}

    def function(self, name: str, args: list[str]) -> str:
        return self._enclosing[name] % args[0] if name in self._enclosing else super().function(name, args)


class Working:
    """`symbols` replaces some symbols, and `place` is left off the label: both for a line under its place's heading."""

    def __init__(self, line: Line, symbols: Mapping[str, str] | None = None, place: Sequence[Message] = ()) -> None:
        self.line, self.step, self.values = line, line.step, line.values
        self._symbols, self._place = symbols or {}, [title.identity for title in place]
        self._unit = self.step.unit_in(line.shown)
        self.formula = line.formula
        self.adjustments: list[Adjustment] = []
        self._comparisons: list[Op] = []
        self._equation: list[Expr] = []
        if isinstance(self.formula, Root):  # each side as it acts at the solution
            sides = [
                unnested(pruned(side, self.values), self.values, True)
                for side in (self.formula.left, self.formula.right)
            ]
            self._equation = [side for side, _ in sides]
            self._comparisons = [reason for _, reasons in sides for reason in reasons]
        elif not isinstance(self.formula, Solved):
            self.formula = pruned(self.formula, self.values)
            if isinstance(self.step, Check):
                self.formula = Op("/", *(pruned(side, self.values) for side in line.formula.args))
            else:
                self.formula, self.adjustments = adjusted(self.formula)
            self.formula, self._comparisons = unnested(self.formula, self.values)

    # What it rests on

    @cached_property
    def _sayings(self) -> list[Headline]:
        """The sentences that were declared for this step, up to the one for this case; or none."""
        case = self.line.case
        if case is None or self.step.name in case.inputs:
            return []
        declared = case.model.sayings.get(self.step.name, [])
        for place, saying in enumerate(declared):
            tested = saying.applies.names() if saying.applies is not None else []
            quoted = as_message(saying.text).quoted_names()
            known = all(name in case for name in (*tested, *quoted)) and not any(map(case.skipped, quoted))
            if known and (saying.applies is None or case.where(saying.applies)):
                return declared[: place + 1]
        return []

    @property
    def saying(self) -> Message | None:
        """The sentence for this case, with its places still open."""
        return as_message(self._sayings[-1].text) if self._sayings else None

    @cached_property
    def _tests(self) -> list[Expr]:
        """What decided the branch, but for tests that only ask whether something is there."""
        formula = self.step.formula
        if not isinstance(formula, Cases):
            return []
        if isinstance(formula, Lookup):
            return [formula.by]
        conditions = formula.conditions[: int(formula.governing(self.values)) + 1]
        tests = [test for condition in reversed(conditions) for test in deciding(condition, self.values)]
        return [
            pruned(test, self.values)
            for test in tests
            if not isinstance(test, Op)
            or not any(is_absent(side, self.values) or math.isnan(value_in(side, self.values)) for side in test.args)
        ]

    @cached_property
    def names(self) -> list[str]:
        """The inputs and steps that a reader needs to follow it."""
        if self.saying:
            tested = [name for each in self._sayings if each.applies is not None for name in each.applies.names()]
            return [name for name in (*self.saying.quoted_names(), *tested) if name not in self.settles]
        if self._of_checks or isinstance(self.formula, Solved) and self.step.within and self._is_input:
            return []  # the checks have their own lines, and they also bear out what a part's search has chosen
        if self.is_datum:
            return self.step.formula.names()[:1] if self.line.is_class_value else []
        if self.is_nothing:
            return [name for test in self._tests for name in test.names()]
        limits = [unnested(term, self.values, True)[0] for each in self.adjustments for term in each.terms]
        worked = self._equation or [self.formula]
        names = [name for part in (*self._tests, *worked, *self._comparisons, *limits) for name in part.names()]
        if isinstance(self.formula, Solved) and not isinstance(self.formula, Root):
            return [name for name in names if isinstance(self.values[name], str) or self.values[name] != 0]
        return names

    @property
    def settles(self) -> list[str]:
        """Itself, and the values that its sentence announces as chosen: they need no lines of their own."""
        if not self.saying or self.line.case is None:
            return [self.step.name]
        case = self.line.case
        chosen = (name for name in self.saying.quoted_names() if name in case.model.inputs and name in case.steps)
        return [self.step.name, *(name for name in chosen if name in self.step.formula.names())]

    @property
    def _is_input(self) -> bool:
        return self.line.case is not None and self.step.name in self.line.case.model.inputs

    @property
    def is_datum(self) -> bool:
        """An input that takes a class's, a table's or another input's value, or that was given as bars."""
        case = self.line.case
        if case is None or not self._is_input or self.saying:
            return False
        copied = isinstance(self.line.formula, Constant | Input) and not isinstance(self.formula, Solved)
        return copied or self.step.name in case.inputs

    @property
    def is_nothing(self) -> bool:
        """Whether it only finds that something is not there, such as compression bars."""
        bare = isinstance(self.formula, Variable | Constant) and is_absent(self.formula, self.values)
        return bare and not self.values[self.step.name]

    @cached_property
    def outcome(self) -> Outcome | None:
        case = self.line.case
        return next((each for each in case.outcomes if each.check is self.step), None) if case else None

    @property
    def fails(self) -> bool:
        return self.outcome is not None and not self.outcome.met

    @property
    def _of_checks(self) -> list[Check]:
        """The checks, where it is the highest of their utilisations."""
        checks = [arg for arg in self.formula.args if isinstance(arg, Check)]
        highest = is_op(self.formula, "max") and len(checks) == len(self.formula.args)
        solved = isinstance(self.formula, Solved) and isinstance(self.formula.solver, Highest)
        return [check for check in checks if math.isfinite(self.values[check.name])] if highest or solved else []

    # Words

    @property
    def label(self) -> Message:
        return self._unplaced(self.step.label)

    def _unplaced(self, label: Message) -> Message:
        places, own = place_and_label(label)
        return own if all(title.identity in self._place for title in places) else label

    @cached_property
    def remarks(self) -> list[Message]:
        if self.saying:
            return [as_message(self.step.note)] if self.step.note else []
        said = [self._branch(), *map(self._adjustment, self.adjustments)]
        said += [self._compared(test) for test in self._comparisons if self._is_short(test)]
        said += [words for op, words in _BRACKETS.items() if any(is_op(node, op) for node in self._shown_nodes())]
        if self._of_checks:
            highest = max(self._of_checks, key=lambda check: value_in(check, self.values))
            said.append(Message("from the check “{check}”", check=self._unplaced(highest.label)))
        elif isinstance(self.formula, Root):
            said.append(Message("solved numerically"))
        elif isinstance(self.formula, Solved):
            said.append(Message("from {equation}", equation=as_message(self.formula.solver.equation)))
        said += [units_needed(self.formula), as_message(self.step.note)]
        return list(dict.fromkeys(remark for remark in said if remark))

    def caption(self, before: Sequence[str] = ()) -> Message:
        """Without the remarks that were just made `before`."""
        head = Listed(filter(None, [self.label, self.step.reference]), between=" ")
        remarks = Listed((remark for remark in self.remarks if remark not in before), between="; ")
        return Listed([head, remarks], between=" — ") if remarks else head

    @property
    def conclusion(self) -> Message:
        if self.saying and self.line.case:
            return self.line.case.worded(self.saying)
        if outcome := self.outcome:
            if outcome.met:
                return Message("The check is met: utilisation {used}.", used=outcome.utilisation)
            return sentences(Message("The check fails: utilisation {used}.", used=outcome.utilisation), outcome.advice)
        if self._is_taken:
            taken = _TAKEN[self.formula.op] if self._is_listed and not self.adjustments else Message("Take {value}.")  # type: ignore[attr-defined]
            return taken.filled({"value": self._equal(self.step, self._unit)})
        return Message("")

    @property
    def condition(self) -> Message:
        """A check in a few words: 'M = 200 kN·m ≤ M_u = 206.2 kN·m'."""
        return self._compared(Op(self._relation, *self.formula.args))

    @property
    def _relation(self) -> str:
        """How a check's demand stands to its resistance."""
        strict = isinstance(self.step, Check) and self.step.holds.op in ("<", ">")
        return (">=" if strict else ">") if self.fails else "<" if strict else "<="

    def _shown_nodes(self) -> list[Expr]:
        return [] if isinstance(self.formula, Solved) else list(self.formula.walk())

    def _branch(self) -> Message:
        tests = [test for test in self._tests if isinstance(test, Op) and self._is_short(test)]
        reasons = list(dict.fromkeys(map(self._compared, tests)))[:MOST_REASONS]
        if not reasons or not self.line.branch or not getattr(self.step.formula, "gives_reason", False):
            return as_message(self.line.branch)
        return Message("{branch}, as {condition}", branch=self.line.branch, condition=Listed(reasons, "and"))

    def _is_short(self, test: Expr, longest: int = LONGEST_REASON) -> bool:
        nodes = list(test.walk())
        return len(nodes) <= longest and not any(map(is_choosing, nodes)) and bool(test.names())

    def _adjustment(self, adjustment: Adjustment) -> Message:
        terms = [unnested(term, self.values, True)[0] for term in adjustment.terms]
        limits = Listed((self._equal(term, self._unit) for term in terms), "and")
        return _ADJUSTED[adjustment.op, bool(terms)].filled({"terms": limits})

    def _unit_of(self, sides: Sequence[Expr]) -> str:
        unit = next(filter(None, map(unit_of, sides)), "")
        return unit if any(getattr(side, "keep_unit", False) for side in sides) else self.line.shown.get(unit, unit)

    def _number(self, node: Expr, unit: str) -> float:
        return value_in(node, self.values) / units.factor(unit)

    def _equal(self, node: Expr, unit: str, digits: int = SHOWN_DIGITS) -> Message:
        """'2 · h_0 = 900 mm' in a sentence."""
        amount = Amount(self._number(node, unit), unit, digits)
        if not self._is_short(node, 2 * LONGEST_REASON):
            return amount
        printer = _Prose()
        printer.symbols = self._symbols
        return Listed([printer(node), amount], between=" = ")

    def _compared(self, test: Op) -> Message:
        unit = self._unit_of(test.args)
        digits = telling_digits([(self._number(side, unit), unit) for side in test.args])
        left, right = (self._equal(side, unit, digits) for side in test.args)
        return Listed([left, TextPrinter.signs[test.op], right], between=" ")

    # Arithmetic

    @property
    def _is_listed(self) -> bool:
        """A choice among formulas that are too long for one line gives each its own."""
        long = is_choosing(self.formula) and width(self._printer(self.formula)(self.formula)) > PAGE_WIDTH
        return long and not self._of_checks

    @property
    def _is_taken(self) -> bool:
        """Whether the step's value is not the one at which the arithmetic ends."""
        if isinstance(self.formula, Solved) or isinstance(self.step, Check):
            return False
        changed = not math.isclose(value_in(self.formula, self.values), self.values[self.step.name], rel_tol=1e-12)
        return changed or self._is_listed

    @cached_property
    def rows(self) -> list[list[str]]:
        """LaTeX. A row may wrap between its stretches."""
        return [row for sides in self._chains() for row in rows_of(sides)]

    @property
    def is_bare(self) -> bool:
        """Whether it only states a value, which then goes on the caption's line."""
        plain = isinstance(self.formula, Solved | Constant | Variable) and not isinstance(self.formula, Root)
        return (plain or bool(self._of_checks)) and not self.saying and not self._is_taken

    def _printer(self, formula: Expr | None = None, unit: str | None = None) -> _Latex:
        """Of symbols, or of the numbers in this formula."""
        printer = _Latex()
        if formula is not None:
            digits = enough_digits(formula, self.values, self.line.shown, self._unit if unit is None else unit)
            printer = _Latex(self.values, self.line.shown, digits)
        printer.symbols = self._symbols
        return printer

    def _chains(self) -> list[Sides]:
        formula, symbol = self.formula, [self._printer()(self.step)]
        result = [self._quantity(self.step, self._unit)]
        if self.saying:
            return []
        if isinstance(formula, Root):
            numbers = _Latex(self.values, self.line.shown)
            numbers.symbols = self._symbols
            forms = (self._printer(), numbers)
            return [*(list(map(form.pieces, self._equation)) for form in forms), [symbol, result]]
        if isinstance(self.step, Check):
            return self._check()
        if isinstance(formula, Solved) or self._of_checks or self.is_nothing:
            return [[symbol, result]]
        if self._is_listed:
            return [self._sides(term, self._unit) for term in formula.args if term.names()]
        sides = self._sides(formula, self._unit)
        return [sides if self._is_taken else [symbol, *(side for side in sides if side != symbol)]]

    def _quantity(self, node: Expr, unit: str, digits: int = SHOWN_DIGITS) -> str:
        return _Latex().quantity(self._number(node, unit), unit, digits)[0]

    def _sides(self, node: Expr, unit: str, digits: int = SHOWN_DIGITS) -> Sides:
        """In symbols, with numbers put in, and worked out."""
        symbols, numbers = self._printer(), self._printer(node, unit)
        sides = [symbols.pieces(node)]
        if isinstance(node, Op):
            sides.append(numbers.pieces(node))
        if isinstance(node, Op) and is_choosing(node) and any(isinstance(arg, Op) for arg in node.args):
            sides.append([symbols.function(node.op, [self._quantity(arg, unit) for arg in node.args])])
        sides.append([self._quantity(node, unit, digits)])
        return [side for position, side in enumerate(sides) if side not in sides[:position]]

    def _check(self) -> list[Sides]:
        """The demand against the resistance. A side that needs working out has a row before."""
        pair = self.formula.args
        unit = self._unit_of(pair)
        digits = telling_digits([(self._number(side, unit), unit) for side in pair])
        worked = [self._sides(side, unit, digits) for side in pair]
        sign = LatexPrinter.signs[self._relation]
        left, right = (
            sides[-1][0] if len(sides) > 2 or not side.names() else f"{' '.join(sides[0])} = {sides[-1][0]}"
            for side, sides in zip(pair, worked, strict=True)
        )
        return [*(sides for sides in worked if len(sides) > 2), [[f"{left} {sign} {right}"]]]
