"""What an exercise must state, so that a student can reach its answer."""

from collections.abc import Iterator, Sequence

from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import Constant, Expr, Variable, pi
from rcwidgets.core.printing import ProsePrinter
from rcwidgets.core.solving import Solved
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck.route import route_to

Datum = tuple[Variable, str]  # with its value, or its relation to other values, in words
# The numbers of geometry and statics, as in π·d²/4, q·L²/8 and b·h³/12.
_COMMON_NUMBERS = {0.5, *range(13), 16, 24, 32, 48, 64, 384}


def givens(case: Result, targets: Sequence[str], unknown: str = "") -> list[Datum]:
    """Every input that the targets depend on, defaults too, and what the calculator assumes on the way.

    An assumption that depends on what is to be found is stated as a formula, since its number would give that away.
    """
    needed = case.needed_for(targets) - {unknown}
    inputs = case.model.numeric_inputs
    data = {
        name: case.shown(name, 8) if name in case.inputs and not case.bars(name) else case.described(name)
        for name in case.listed_inputs
        if name in needed and (name in case.inputs or inputs[name].set_by is not None)
    }
    secret = {unknown} if unknown else set(targets)
    waiting = list(_assumed_in_design(case, targets) if unknown else _assumed(case, targets))
    assumed: dict[str, str] = {}
    for name in waiting:
        if name in data or name in assumed or name in secret or case.skipped(name):
            continue
        formula = governing_formula(case.steps[name], case.values)
        depends = not secret.isdisjoint(case.needed_for([name]))
        if not depends and name not in targets:
            assumed[name] = case.shown(name, 5)
        elif not isinstance(formula, Solved):
            assumed[name] = ProsePrinter()(formula)
            waiting += formula.names()  # no symbol in a formula may stay unexplained
    data |= {name: assumed[name] for name in case.steps if name in assumed}
    return [(case.model.variable(name), value) for name, value in data.items()]


def _assumed(case: Result, targets: Sequence[str]) -> Iterator[str]:
    """Inputs that follow others by no cited rule, such as "all the load is long-term". No student can know them."""
    return (name for name in route_to(case, targets) if name in case.model.inputs and not case.steps[name].reference)


def _assumed_in_design(case: Result, targets: Sequence[str]) -> Iterator[str]:
    """All inputs that follow others, and those steps of a teacher's own that hold a number and cite no source."""
    on_the_way = case.leading_to(targets)
    taught = hasattr(case.model, "topic")  # a workbook derives the steps of its calculators
    for name, step in case.steps.items():
        if name in on_the_way and not case.skipped(name):
            formula = governing_formula(step, case.values)
            if name in case.model.inputs or not (taught or step.reference) and _holds_a_number(formula):
                yield name


def _holds_a_number(formula: Expr) -> bool:
    constants = [node for node in formula.walk() if isinstance(node, Constant) and node is not pi and node.value]
    return formula in constants or any(node.unit or node.value not in _COMMON_NUMBERS for node in constants)
