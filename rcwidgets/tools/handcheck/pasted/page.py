"""A whole page: which statements set inputs, and which step each of the others is about."""

import math
from collections.abc import Container, Mapping
from dataclasses import dataclass, replace

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import Cases, Constant, Values, Variable
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import rounded
from rcwidgets.core.typed import read_in
from rcwidgets.core.variables import NO_CLASS, Choice, Input, Step
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.tools.handcheck.answers import TOLERANCE, Answer, one_case
from rcwidgets.tools.handcheck.pasted.collecting import collected
from rcwidgets.tools.handcheck.pasted.line import WrittenLine
from rcwidgets.tools.handcheck.pasted.rows import without_grouping
from rcwidgets.tools.handcheck.pasted.spelling import variable_called
from rcwidgets.tools.handcheck.shapes import is_op

_FITS = 0.02
_NAMESAKES = {"N_u": "N_ul"}  # SP 63 writes N_ult for the capacity under either duration of load


@dataclass(eq=False)
class Entry:
    """A statement with the input or step that it is about."""

    variable: Variable
    line: WrittenLine


class Page:
    """A statement sets an input that is not `given`, or is among the `open_inputs`. Those inputs are `taken`.

    `strangers` name nothing in the calculator, `passed_over` give no value, and `unreadable` holds the reasons why.
    `stated_again` give another value to an input that was taken. `set_aside` depend on bars that are not given.
    """

    def __init__(
        self, model: Model, text: str, given: Mapping[str, object], open_inputs: Container[str], system: str
    ) -> None:
        self._model = model
        self._system = system
        self._given = given
        self._fixed = {name: value for name, value in given.items() if name not in open_inputs}
        self.entries: list[Entry] = []
        self.strangers: list[WrittenLine] = []
        self.set_aside: list[WrittenLine] = []
        self.unreadable: list[str] = []
        self.taken: dict[str, object] = {}
        self.stated_again: list[Entry] = []
        lines, self.passed_over = collected(model, text)
        for line in lines:
            self._enter(line)
        self.result = self._settled_case()
        meant_as_required = set()
        for entry in self.entries:
            # 'A_s = (a sum)' finds the steel that is needed, even on a page that goes on to choose bars.
            if not self._is_data(entry):
                written = entry.variable
                entry.variable = self._required_or_provided(entry, self.result)
                meant_as_required |= set() if entry.variable is written else {written.name}
            if entry.variable.name in self.result.steps:
                entry.line = self._likeliest_reading(entry)
        self._set_aside_what_needs_our_bars(meant_as_required)

    def _set_aside_what_needs_our_bars(self, meant_as_required: set[str]) -> None:
        """After the design's x, the author's x/d is the design's too. Ours is for bars that they did not choose."""
        for entry in list(self.entries):
            step = entry.variable
            of_the_design = isinstance(step, Step) and meant_as_required.intersection(step.uses)
            ours = of_the_design and ("A_s" not in self.result.inputs or self._bars_come_later(entry))
            if ours and self._required(step) is None and self._off(step, entry, self.result) > TOLERANCE:
                self.entries.remove(entry)
                self.set_aside.append(entry.line)

    def _enter(self, line: WrittenLine) -> None:
        variable = variable_called(self._model, line.name)
        if variable is None:
            self.strangers.append(line)
        elif not isinstance(variable, Choice) and not line.value(variable.unit):
            self.passed_over.append(quoted(f"{line.name} = {line.sides[-1]}", 40))
        else:
            try:
                self._read(variable, line)
            except InputError as error:
                self.unreadable.append(str(error))
            else:
                self.entries.append(Entry(variable, line))

    def _read(self, variable: Variable, line: WrittenLine) -> object:
        """As the value of an input."""
        if isinstance(variable, Choice):
            return variable.read(line.sides[-1])
        text = line.value(variable.unit)
        value = Answer.read(variable, text, self._system).value / variable.factor
        if line.bars and variable.unit == "mm²":
            return line.bars
        return text if read_in(text, shown_unit(variable, self._system)).bars else rounded(value, 12)

    def _settled_case(self) -> Result:
        open_entries = [e for e in self.entries if e.variable.name in self._model.inputs.keys() - self._fixed.keys()]
        self._take([e for e in open_entries if isinstance(e.variable, Choice)])
        self._choose_editions(open_entries)
        data = [(entry, self._required(entry.variable)) for entry in open_entries if self._is_data(entry)]
        # The data come first on a page. 'b = b_f' further down is a way of working, not a new width.
        stated = [entry for entry, required in data if required is None]
        self._take(stated[::-1])
        self.stated_again = [e for e in stated if self._read(e.variable, e.line) != self.taken[e.variable.name]]
        self.taken = {
            e.variable.name: self.taken[e.variable.name] for e in open_entries if e.variable.name in self.taken
        }
        result = self._case()
        provided = []
        for entry, required in data:
            if required is not None and (entry.line.bars or self._off(required, entry, result) > TOLERANCE):
                provided.append(entry)
            elif required is not None:
                entry.variable = required
        self._take(provided)
        return self._case() if provided else result

    def _choose_editions(self, entries: list[Entry]) -> None:
        """'A400, R_s = 350 MPa' is the class of the edition that has this strength."""
        for entry in entries:
            choice = entry.variable.set_by if isinstance(entry.variable, Input) else None
            if choice is None or choice.name not in self.taken:
                continue
            named = str(self.taken[choice.name])
            formula = self._model.formula_of(entry.variable.name).formula
            stated = self._read(entry.variable, entry.line)
            editions = [named, *(option for option in choice.options if option.startswith(f"{named} ("))]
            fitting = (e for e in editions if formula.evaluate(Values({choice.name: e})) == stated)
            self.taken[choice.name] = next(fitting, named)

    def _take(self, entries: list[Entry]) -> None:
        self.taken |= {entry.variable.name: self._read(entry.variable, entry.line) for entry in entries}

    def _case(self) -> Result:
        inputs = self._model.changed(self._given, self.taken) | self._fixed
        return one_case(Result.of(self._model, inputs, system=self._system))

    def _is_data(self, entry: Entry) -> bool:
        """An input that follows a named class or a code's formula is a step to be checked, and so is one worked out."""
        declared = entry.variable
        if not isinstance(declared, Input):
            return False
        if declared.follows is None or isinstance(declared.follows.formula, Variable):
            return True
        if declared.set_by is not None:
            return {**self._fixed, **self.taken}.get(declared.set_by.name, NO_CLASS) == NO_CLASS
        numbers = entry.line.numbers
        if self._required(declared) is not None:
            return not numbers or (entry.line.has_pi and 4 in numbers)  # an area of bars
        rule_of_thumb = any(isinstance(node, Constant | Cases) for node in declared.follows.formula.walk())
        return not declared.follows.reference and (not numbers or rule_of_thumb)

    def _required(self, variable: Variable) -> Variable | None:
        """People write A_s both for the steel that is needed and for the bars that they choose; and so x and ξ."""
        follows = variable.name in self._model.steps or getattr(variable, "follows", None) is not None
        return self._model.steps.get(_NAMESAKES.get(variable.name, f"{variable.name}_req")) if follows else None

    def _required_or_provided(self, entry: Entry, result: Result) -> Variable:
        own, required = entry.variable, self._required(entry.variable)
        if required is None or entry.line.has_pi:
            return own
        off_own, off_required = self._off(own, entry, result), self._off(required, entry, result)
        if min(off_own, off_required) <= _FITS and own.name not in self.taken:
            return required if off_required < off_own else own
        # Neither fits. With no bars given yet, the author can only be designing them.
        no_bars = self._bars_come_later(entry) or required.name in result.needed_for([own.name])
        designing = no_bars or own.name in self.taken
        return required if designing and off_required < math.inf else own

    def _bars_come_later(self, entry: Entry) -> bool:
        later = self.entries[self.entries.index(entry) + 1 :]
        return "A_s" in self.taken and any(other.variable.name == "A_s" for other in later)

    def _off(self, variable: Variable, entry: Entry, result: Result) -> float:
        """How far the written value is from this variable's, as the logarithm of their ratio."""
        if result.skipped(variable.name):
            return math.inf
        try:
            written = Answer.read(variable, entry.line.value(variable.unit), self._system).value
        except InputError:
            return math.inf
        right = result.base(variable.name)
        return abs(math.log(abs(written)) - math.log(abs(right))) if written * right > 0 else math.inf

    def _likeliest_reading(self, entry: Entry) -> WrittenLine:
        """1,350 may be 1.35 or 1350. An adopted value counts if it applies a limit, or is too little for the need."""
        line, step = entry.line, self.result.steps[entry.variable.name]
        ungrouped = replace(line, sides=tuple(map(without_grouping, line.sides)))
        adopted = replace(line, sides=(line.adopted,))
        off, off_ungrouped, off_adopted = (
            self._off(step, Entry(step, each), self.result) for each in (line, ungrouped, adopted)
        )
        if off_adopted < off and _is_at_a_limit(step, self.result):
            return adopted
        if off <= _FITS < off_adopted < math.inf and step.name.startswith(("l_", "A_s")):
            too_little = Answer.read(step, adopted.value(step.unit), self._system).value < self.result.base(step.name)
            return adopted if too_little else line
        return ungrouped if off_ungrouped < min(off, 1) else line


def _is_at_a_limit(step: Step, result: Result) -> bool:
    """Whether a branch decides the step, or a bound in one of its minimums or maximums does."""
    bounds = (node for node in governing_formula(step, result.values).walk() if is_op(node, "min", "max"))
    return isinstance(step.formula, Cases) or any(
        node.evaluate(result.values) != node.args[0].evaluate(result.values) for node in bounds
    )
