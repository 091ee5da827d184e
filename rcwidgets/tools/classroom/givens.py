"""What an exercise must state, so that a student can reach its answer."""

from collections.abc import Iterator, Sequence

from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.printing import ProsePrinter
from rcwidgets.core.solving import Root, Solved
from rcwidgets.core.variables import NO_CLASS, Choice, Input
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck.route import route_to

Datum = tuple[Variable, str]  # with its value, or its relation to other values, in words


def givens(case: Result, targets: Sequence[str], unknown: str = "", classes_only: bool = False) -> list[Datum]:
    """Every input that the targets depend on, defaults too, and what the calculator assumes on the way.

    An assumption that depends on what is to be found is stated as a formula, since its number would give that away.
    With `classes_only`, the student looks up what a class sets, and the areas of bars.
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
    in_full = bool(unknown) and not _is_taught(case)
    assumed: dict[str, str] = {}
    for name in waiting:
        if name in data or name in assumed or name in secret or case.skipped(name):
            continue
        formula = governing_formula(case.steps[name], case.values)
        depends = not secret.isdisjoint(case.needed_for([name]))
        if not depends and name not in targets and (name in inputs or not in_full or not formula.names()):
            assumed[name] = case.shown(name, 5)
        elif isinstance(formula, Root):
            sides = {"left": ProsePrinter()(formula.left), "right": ProsePrinter()(formula.right)}
            assumed[name] = Message("the root of {left} = {right}", **sides)
            waiting += formula.names()
        elif not isinstance(formula, Solved):
            assumed[name] = ProsePrinter()(formula)
            waiting += formula.names()  # no symbol in a formula may stay unexplained
    data |= {name: assumed[name] for name in case.steps if name in assumed}
    if classes_only:
        data = {name: case.bars(name) or value for name, value in data.items() if not _set_by_class(case, name)}
    if any(declared.only_when for declared in case.model.inputs.values()):
        used = case.leading_to(targets)
        data = {name: value for name, value in data.items() if name in case.given or _matters(case, name, used)}
    return [(case.model.variable(name), value) for name, value in data.items()]


def _matters(case: Result, name: str, used: set[str]) -> bool:
    """A member has many inputs for what it might have had: more spans, point loads, or other loads on one span."""
    declared = case.model.variable(name)
    if case.skipped(name) or name not in used:
        return False
    if type(declared) is Choice and declared.only_when:
        return False  # such as the switches of the panel's own pattern of load
    if not isinstance(declared, Input) or not declared.rare:
        return True
    is_a_copy = declared.follows is not None and isinstance(declared.follows.formula, Variable)
    is_neutral = case[name] == 0 or (case[name] == 1 and not declared.unit and declared.follows is None)
    return not is_a_copy and not is_neutral


def _assumed(case: Result, targets: Sequence[str]) -> Iterator[str]:
    """Inputs that follow others by no cited rule, such as "all the load is long-term". No student can know them."""
    return (name for name in route_to(case, targets) if name in case.model.inputs and not case.steps[name].reference)


def _assumed_in_design(case: Result, targets: Sequence[str]) -> Iterator[str]:
    """All inputs that follow others, and every step of a teacher's own calculator, which no workbook derives."""
    on_the_way = case.leading_to(targets)
    return (name for name in case.steps if name in on_the_way and (name in case.model.inputs or not _is_taught(case)))


def _is_taught(case: Result) -> bool:
    return hasattr(case.model, "topic")


def _set_by_class(case: Result, name: str) -> bool:
    declared = case.model.numeric_inputs.get(name)
    by = declared.set_by if declared is not None and name not in case.inputs else None
    return by is not None and case.inputs[by.name] != NO_CLASS
