"""What has been declared about a calculation, and the reading of given values against it."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.names import as_seen
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import NO_CLASS, Check, Choice, Input, Step

Inputs = dict[str, Any]  # by name: a float or an array in the input's unit, or a choice's word


@dataclass(frozen=True)
class Source:
    """A publication: as a sheet names it at the top, and in full."""

    short: str
    full: str


@dataclass(frozen=True, eq=False)
class Requirement:
    holds: Expr
    message: str
    blame: str


@dataclass(frozen=True, eq=False)
class Caution:
    applies: Expr
    message: str
    redraws: bool
    about: tuple[str, ...] = ()  # it concerns only these and the steps that use them; with none, everything


@dataclass(frozen=True, eq=False)
class Verdict:
    holds: Expr
    passed: str
    failed: str
    judges: bool = True  # if not, it only states a fact of the case, which is neither good nor bad


@dataclass(frozen=True, eq=False)
class Headline:
    """One sentence that answers the calculator's question, in the cases where `applies` holds."""

    applies: Expr | None
    text: str


@dataclass(frozen=True)
class Preset:
    label: str
    group: str
    values: Inputs


@dataclass(frozen=True, eq=False)
class OtherMethod:
    """What another accepted method gives for a step. `checked_by` names the calculator that follows that method."""

    step: str
    formula: Expr
    what: str
    checked_by: str


class Declared:
    """`sequence` is the order of work: the steps, the inputs that follow others, and the requirements between them."""

    def __init__(self, name: str, title: str, source: Source) -> None:
        self.name = name
        self.title = title
        self.source = source
        self.inputs: dict[str, Input | Choice] = {}
        self.steps: dict[str, Step] = {}
        self.sequence: list[Step | Requirement] = []
        self.cautions: list[Caution] = []
        self.verdicts: list[Verdict] = []
        self.headlines: list[Headline] = []
        self.sayings: dict[str, list[Headline]] = {}  # by step: what a sheet writes in place of its formula
        self.parts: dict[str, Any] = {}  # by tag: the calculators that it uses
        self.presets: list[Preset] = []
        self.other_methods: list[OtherMethod] = []
        self.most_cases: int | None = None
        self.diameter_of: dict[str, str] = {}  # for an area that may be given as bars, the input of their diameter
        self.count_of: dict[str, str] = {}  # the same for their number

    def spelled(self, name: str) -> str:
        """The declared name for a typed one, which may have Greek or Cyrillic letters. An unknown one is unchanged."""
        if name in self.inputs or name in self.steps or not isinstance(name, str):
            return name
        seen = as_seen(name)
        return next((own for own in (*self.inputs, *self.steps) if as_seen(own) == seen), name)

    def respelled(self, given: Mapping[str, Any]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for typed, value in given.items():
            if (name := self.spelled(typed)) in values:
                raise InputError(Message("{name} is given twice, in two spellings.", name=name), name)
            values[name] = value
        return values

    def input_named(self, name: str) -> Input | Choice:
        name = self.spelled(name)
        if name in self.steps:
            raise InputError(
                Message(
                    "{name} is a result of {calculator}, not an input. Inputs: {inputs}.",
                    name=name,
                    calculator=self.name,
                    inputs=Listed(self.inputs),
                )
            )
        if name not in self.inputs:
            raise unknown(
                Message("There is no input of {calculator} called {name}.", calculator=self.name), name, self.inputs
            )
        return self.inputs[name]

    def step_named(self, name: str) -> Step:
        name = self.spelled(name)
        if name not in self.steps:
            raise unknown(
                Message("There is no step of {calculator} called {name}.", calculator=self.name), name, self.steps
            )
        return self.steps[name]

    def formula_of(self, name: str) -> Step:
        """A step, or the line by which an input follows others."""
        declared = self.numeric_inputs.get(self.spelled(name))
        return declared.follows if declared is not None and declared.follows is not None else self.step_named(name)

    def variable(self, name: str) -> Variable:
        name = self.spelled(name)
        found = self.inputs[name] if name in self.inputs else self.steps.get(name)
        if found is None:
            missing = Message("There is no input or step of {calculator} called {name}.", calculator=self.name)
            raise unknown(missing, name, [*self.steps, *self.inputs])
        return found

    def variables(self, names: str) -> list[Any]:
        """Inputs and steps declared elsewhere, named with spaces between."""
        return [self.variable(name) for name in names.replace(",", " ").split()]

    @property
    def numeric_inputs(self) -> dict[str, Input]:
        return {name: declared for name, declared in self.inputs.items() if isinstance(declared, Input)}

    @property
    def checks(self) -> list[Check]:
        return [step for step in self.steps.values() if isinstance(step, Check)]

    @property
    def key_steps(self) -> list[Step]:
        """The headline results. Where none is marked, the last step that is not a check, and the checks."""
        last = [step for step in self.steps.values() if not isinstance(step, Check)][-1:]
        return [step for step in self.steps.values() if step.key] or [*last, *self.checks]

    def read(self, given: Mapping[str, object]) -> Inputs:
        """The inputs in their shown units, with defaults for those not given. One that follows others is left out."""
        chosen = {name: self.input_named(name).read(value) for name, value in self.respelled(given).items()}
        inputs = {}
        for name, declared in self.inputs.items():
            if name in chosen:
                inputs[name] = chosen[name]
            elif not self.is_following(declared, chosen):
                inputs[name] = declared.read(declared.default)
        return inputs

    def is_following(self, declared: Input | Choice, chosen: Inputs) -> bool:
        """Whether this input, if it is not given, takes its value from others."""
        if isinstance(declared, Choice) or declared.follows is None:
            return False
        if declared.set_by is None:
            return True
        option = chosen.get(declared.set_by.name, declared.set_by.default)
        return not (isinstance(option, str) and option == NO_CLASS)

    def changed(self, given: Mapping[str, object], changes: Mapping[str, object]) -> dict[str, Any]:
        """One case on top of another. A class that is changed sets all its values anew, but for those changed too."""
        changes = self.respelled(changes)
        named = {name for name, value in changes.items() if not (isinstance(value, str) and value == NO_CLASS)}
        reset = {name for name, item in self.numeric_inputs.items() if getattr(item.set_by, "name", "") in named}
        return {name: value for name, value in self.respelled(given).items() if name not in reset} | changes

    def needed_for(self, names: Iterable[str], given: Container[str] = ()) -> set[str]:
        """These names, and every input and step that they depend on. An input in `given` follows nothing."""
        needed = {self.variable(name).name for name in names}
        for step in reversed(self.sequence):
            if isinstance(step, Step) and step.name in needed and step.name not in given:
                needed.update(step.uses)
        return needed

    def solves(self, names: Container[str]) -> bool:
        """Whether any of these steps needs a solver."""
        formulas = [step.formula for step in self.sequence if isinstance(step, Step) and step.name in names]
        branches = [branch for formula in formulas for branch in getattr(formula, "formulas", [formula])]
        return any(isinstance(branch, Solved) for branch in branches)
