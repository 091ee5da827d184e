"""The hand check from start to end: read what was typed, follow it, and look for the cause of each slip."""

import gc
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Constant, Variable
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import rounded
from rcwidgets.core.typed import read_in
from rcwidgets.core.variables import NO_CLASS, Choice, Input, Step, with_unit
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.tools.handcheck.answers import TOLERANCE, Answer, read_tolerance
from rcwidgets.tools.handcheck.diagnosis import Search
from rcwidgets.tools.handcheck.following import Following
from rcwidgets.tools.handcheck.outcome import Checked, HandCheck
from rcwidgets.tools.handcheck.pasted import WrittenLine, read_lines, variable_called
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
                self.take_line(step, WrittenLine.of(name, given))
            else:
                self.answers[step.name] = Answer.read(step, given, self.result.system)

    def take_line(self, step: Step, line: WrittenLine) -> None:
        if step.name in self.answers:
            self.notes.append(("info", f"{step.name} comes more than once; its last value was checked."))
        self.answers[step.name] = Answer.read(step, line.value(step.unit), self.result.system)
        self.lines[step.name] = line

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
    typed = _Typed(_one(result))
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
    lines, others = read_lines(working)
    named = []
    for line in lines:
        variable = variable_called(model, line.name)
        if variable is not None and not variable.is_word and line.stops_at_symbols(model, variable.unit):
            others.append(quoted(f"{line.name} = {line.sides[-1]}", 40))
        else:
            named.append((variable, line))
    given = {model.input_named(name).name: value for name, value in given.items()}
    fixed = {name: value for name, value in given.items() if name not in open_inputs}
    taken = _inputs_from(fixed, named, system)
    result = _one(Result.of(model, model.changed(given, taken), system=system))
    allowed = read_tolerance(tolerance)
    typed = _Typed(result)
    typed.take_values(mine or {})
    if taken:
        listed = ", ".join(f"{name} = {result.shown(name)}" for name in taken)
        typed.notes.append(("info", f"Inputs taken from your working: {listed}."))
    strangers = []
    for variable, line in named:
        if variable is None:
            strangers.append(quoted(line.name, 20))
        elif variable.name in result.steps and variable.name not in taken:
            typed.take_line(result.steps[variable.name], line)
            continue
        elif variable.name in result.inputs and variable.name not in taken:
            typed.compare_input(model.inputs[variable.name], line)
        if slip := _own_arithmetic(line, variable, allowed):
            typed.notes.append(("warning", f"In your line for {line.name}, {slip}."))
    if strangers:
        listed = ", ".join(dict.fromkeys(strangers))
        typed.notes.append(
            ("warning", f"{model.name} has no step called {listed}, so only its arithmetic was checked.")
        )
    if others:
        typed.notes.append(("info", f"Passed over, as it gives no value: {', '.join(others[:5])}."))
    return replace(_judged(typed, allowed), taken=tuple(taken))


def _one(result: Result) -> Result:
    if result.shape:
        raise InputError("A hand calculation is one case: give each input one value.")
    return result


def _inputs_from(
    given: Mapping[str, object], named: Sequence[tuple[Variable | None, WrittenLine]], system: str
) -> dict[str, object]:
    """The inputs that only the working gives. One that follows a formula or a named class is a step to be checked."""
    lines = {variable: line for variable, line in named if variable is not None and variable.name not in given}
    taken: dict[str, object] = {v.name: v.read(line.sides[-1]) for v, line in lines.items() if isinstance(v, Choice)}
    chosen = {**given, **taken}
    for declared, line in lines.items():
        if not isinstance(declared, Input):
            continue
        # One that only repeats another input, as the top cover may repeat the bottom one, is the user's to choose.
        free = declared.follows is None or isinstance(declared.follows.formula, Variable)
        if free or (declared.set_by is not None and chosen.get(declared.set_by.name, NO_CLASS) == NO_CLASS):
            text = line.value(declared.unit)
            value = Answer.read(declared, text, system).value / declared.factor
            taken[declared.name] = text if read_in(text, shown_unit(declared, system)).bars else rounded(value, 12)
    return taken


def _own_arithmetic(line: WrittenLine, variable: Variable | None, tolerance: float) -> str:
    """Of a line that is no step of the case."""
    return line.miscalculation(None, "" if variable is None else variable.unit, tolerance, any_power=True)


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
        notes = [text for tone, text in typed.notes if tone == "warning"]
        raise InputError(" ".join([*notes, f"Give at least one of your own values: {', '.join(result.model.steps)}."]))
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
    known += [1, *(answer.value for answer in typed.answers.values() if answer is not typed.answers[name])]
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
