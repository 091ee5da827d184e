"""The hand check from start to end: read what was typed, follow it, and look for the cause of each slip."""

import gc
import re
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Constant
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import rounded, with_unit
from rcwidgets.core.variables import Choice, Input, Step
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.tools.handcheck.answers import TOLERANCE, Answer, one_case, read_tolerance
from rcwidgets.tools.handcheck.diagnosis import Search
from rcwidgets.tools.handcheck.following import Following
from rcwidgets.tools.handcheck.margin import Datum
from rcwidgets.tools.handcheck.outcome import Checked, HandCheck
from rcwidgets.tools.handcheck.pasted.line import WrittenLine
from rcwidgets.tools.handcheck.pasted.page import Page
from rcwidgets.tools.handcheck.pasted.spelling import variable_called
from rcwidgets.tools.handcheck.route import main_result, route_to
from rcwidgets.tools.handcheck.slip import Cause

# Where more steps than this are wrong, the rest are marked but their causes are not looked for.
MOST_SEARCHES = 6


@dataclass
class _Typed:
    """All that the user gave. `misread` holds the inputs that their working has otherwise than the case."""

    result: Result
    answers: dict[str, Answer] = field(default_factory=dict)
    lines: dict[str, WrittenLine] = field(default_factory=dict)
    misread: dict[str, float] = field(default_factory=dict)
    notes: list[tuple[str, str]] = field(default_factory=list)

    def take_values(self, mine: Mapping[str, object]) -> None:
        for name, given in mine.items():
            known = variable_called(self.result.model, str(name))
            if known is not None and known.name in self.result.inputs and known.name not in self.result.steps:
                raise InputError(f"{known.name} is an input, not a step: give it among the inputs.", known.name)
            step = self.result.step_named(
                known.name if known is not None and known.name in self.result.steps else str(name)
            )
            if step.name in self.answers:
                raise InputError(f"{step.name} is given twice.", step.name)
            if isinstance(given, str) and "=" in given:
                self.take_line(step, WrittenLine.of(self.result.model, name, given))
            else:
                self.answers[step.name] = Answer.read(step, given, self.result.system, near=self.result.base(step.name))

    def take_line(self, step: Step, line: WrittenLine) -> None:
        if step.name in self.answers:
            self.notes.append(("info", f"{step.name} comes more than once; its last value was checked."))
        self.answers[step.name] = Answer.read(step, line.value(step.unit) or line.sides[-1], self.result.system)
        self.lines[step.name] = line

    def note_arithmetic(self, line: WrittenLine, unit: str, tolerance: float) -> None:
        """Of a line that is no step of the case."""
        if slip := line.miscalculation(None, unit, tolerance, any_power=True):
            self.notes.append(("warning", f"In your line for {line.name}, {slip}."))

    def compare_input(self, declared: Input | Choice, line: WrittenLine) -> None:
        name = declared.name
        if isinstance(declared, Choice):
            theirs = str(declared.read(line.sides[-1]))
            same = theirs == self.result.value(name)
        else:
            answer = Answer.read(declared, line.value(declared.unit), self.result.system)
            theirs = with_unit(answer.value / units.factor(self.result.unit(name)), self.result.unit(name), 6)
            same = abs(answer.value - self.result.base(name)) <= min(answer.rounding, TOLERANCE * abs(answer.value))
            self.misread |= {} if same else {name: answer.value}
        if not same:
            note = f"Your working has {name} = {theirs}, but the case has {self.result.shown(name)}."
            self.notes.append(("warning", note))


def check(result: Result, mine: Mapping[str, object], tolerance: object = TOLERANCE) -> HandCheck:
    """Check the values of any steps against one case."""
    if not isinstance(mine, Mapping):
        raise InputError('Give your own values as {"name": value}, or your working as lines of text.')
    typed = _Typed(one_case(result))
    typed.take_values(mine)
    return _judged(typed, read_tolerance(tolerance))


def check_working(
    model: Model,
    given: Mapping[str, object],
    working: str,
    tolerance: object = TOLERANCE,
    mine: Mapping[str, object] | None = None,
    system: str = "si",
    open_inputs: Container[str] = (),
) -> HandCheck:
    """Check pasted lines, and any values in `mine`. A line sets an input that is not `given`, or is left open."""
    page = Page(model, working, {model.input_named(n).name: value for n, value in given.items()}, open_inputs, system)
    result = page.result
    allowed = read_tolerance(tolerance)
    typed = _Typed(result)
    typed.take_values(mine or {})
    if page.taken:
        listed = ", ".join(f"{name} = {result.shown(name)}" for name in page.taken)
        typed.notes.append(("info", f"Inputs taken from your working: {listed}."))
    for entry in page.entries:
        name = entry.variable.name
        if name in result.steps and name not in page.taken:
            typed.take_line(result.steps[name], entry.line)
            continue
        if name not in page.taken or entry in page.stated_again:
            typed.compare_input(model.inputs[name], entry.line)
        typed.note_arithmetic(entry.line, entry.variable.unit, allowed)
    for line in (*page.strangers, *page.set_aside):
        typed.note_arithmetic(line, "", allowed)
    typed.notes += _not_checked(page)
    checked = _judged(typed, allowed)
    notes = [*checked.notes, *_defaults_used(checked, {*map(model.spelled, given), *page.taken})]
    return replace(checked, notes=notes, data=[Datum(name, result.shown(name), 0) for name in page.taken])


def _defaults_used(checked: HandCheck, known: Container[str]) -> Iterator[tuple[str, str]]:
    """Data that a page gives in words are not read, and right work would then look wrong for no reason."""
    result = checked.result
    needed = result.needed_for([checked.first_wrong] if checked.first_wrong else [])
    inputs = (name for name in result.listed_inputs if name in needed and name in result.inputs and name not in known)
    if listed := ", ".join(f"{name} = {result.shown(name)}" for name in inputs if not result.model.inputs[name].rare):
        yield "info", f"You gave no value for these inputs, so they have their defaults: {listed}."


def _not_checked(page: Page) -> Iterator[tuple[str, str]]:
    for reason in page.unreadable:
        yield "warning", f"{reason} That line was not checked."
    written = dict.fromkeys(line.name for line in page.strangers)
    formulas = [name for name in written if re.search(r"^\d|[-+*/·×^\s]", name)]
    if names := ", ".join(quoted(name, 20) for name in written if name not in formulas):
        yield "warning", f"{page.result.model.name} has no step called {names}, so only its arithmetic was checked."
    if formulas:
        yield "info", f"Only the arithmetic was checked for {', '.join(quoted(name, 20) for name in formulas)}."
    if aside := ", ".join(quoted(line.name, 20) for line in page.set_aside):
        yield "warning", f"Only the arithmetic was checked for {aside}. To check the value, give your bars before it."
    if page.passed_over:
        yield "info", f"Passed over, as it gives no value: {', '.join(page.passed_over[:5])}."


@contextmanager
def _without_collections() -> Iterator[None]:
    """The search builds thousands of formulas with no cycles. Looking for cycles in them took a third of its time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _judged(typed: _Typed, tolerance: float) -> HandCheck:
    result = typed.result
    if not typed.answers:
        last_steps = route_to(result, [main_result(result)])[-5:]
        ask = f"Give at least one of your own values, such as {', '.join(last_steps)}."
        raise InputError(" ".join([*(text for _, text in typed.notes), ask]))
    needed = result.needed_for(typed.answers)
    steps = [step for step in result.steps.values() if step.name in needed]
    with np.errstate(all="ignore"), _without_collections():
        following = Following(result, typed.answers, tolerance)
        for step in steps:
            following.follow(step)
        checked = {step.name: _checked(step, typed, following) for step in steps if step.name in typed.answers}
        _find_causes(checked, typed, steps, following)
    return HandCheck(result, list(checked.values()), tolerance, typed.notes)


def _checked(step: Step, typed: _Typed, following: Following) -> Checked:
    result, name = typed.result, step.name
    unit = shown_unit(step, result.system)
    yours = rounded(typed.answers[name].value / units.factor(unit), 12)
    if skipped := result.skipped(name):
        return Checked(name, yours, None, unit, following.verdicts[name], remark=f"It does not apply: {skipped}.")
    checked = Checked(name, yours, result.value(name, unit), unit, following.verdicts[name])
    if name in following.methods:
        return replace(checked, remark=following.methods[name], by_another_method=True)
    right = checked.verdict != "wrong"
    line = typed.lines.get(name)
    if slip := line and line.miscalculation(typed.answers[name], unit, following.tolerance, any_power=right):
        if right:
            return replace(checked, remark=f"But check your line: {slip}.")
        return replace(checked, slips=(Cause("arithmetic", f"the arithmetic of your line: {slip}", (name,), (name,)),))
    return checked


def _foreign_numbers(typed: _Typed, name: str) -> str:
    """The numbers in a pasted line that are no value or coefficient of the case, in any decimal unit."""
    result = typed.result
    nodes = (node for step in result.steps.values() for node in step.formula.walk())
    known = [node.value for node in nodes if isinstance(node, Constant)]
    known += [value for value in result.values.values() if not isinstance(value, str)]
    known += [0.5, 1, 2, *(answer.value for answer in typed.answers.values() if answer is not typed.answers[name])]
    numbers = dict.fromkeys(typed.lines[name].numbers if name in typed.lines else ())
    powers = {number: np.log10(number / np.abs(np.array(known, dtype=float))) for number in numbers if number}
    return " and ".join(f"{n:g}" for n, power in powers.items() if not np.any(np.abs(power - np.round(power)) < 0.002))


def _find_causes(checked: dict[str, Checked], typed: _Typed, steps: Sequence[Step], following: Following) -> None:
    """A later value that the same slip explains is carried, not wrong."""
    wrong = [s.name for s in checked.values() if s.verdict == "wrong" and s.expected is not None and not s.slips]
    if not wrong:
        return
    seen = {name: line.numbers for name, line in typed.lines.items() if line.numbers}
    search = Search(typed.result, typed.answers, steps, following.spreads, seen, typed.misread)
    for position, name in enumerate(wrong[:MOST_SEARCHES]):
        if checked[name].verdict == "wrong":
            found = search.diagnose(typed.result.steps[name], first=not position)
            checked[name] = replace(checked[name], slips=found.causes, type_next=found.type_next)
            if not found.causes and (foreign := _foreign_numbers(typed, name)):
                remark = f"Your line has {foreign}, which this case does not: check your inputs."
                checked[name] = replace(checked[name], remark=remark)
            for later in found.explains.intersection(wrong[position + 1 :]):
                checked[later] = replace(checked[later], verdict="carried")
