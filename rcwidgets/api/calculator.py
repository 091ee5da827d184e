"""The calculator as users meet it: one declaration, and everything that is derived from it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from rcwidgets.api.setting import Setter
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message, as_message
from rcwidgets.core.model import Model, Source
from rcwidgets.core.solving import Solved
from rcwidgets.core.typed import Given
from rcwidgets.display.chapters import Chapter, Table
from rcwidgets.display.result import Result
from rcwidgets.parts.roles import ROLES
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.ledger import Recomputed
from rcwidgets.tools.progress import finished
from rcwidgets.ui.hosting import hosted

if TYPE_CHECKING:
    import sympy

    from rcwidgets.tools.classroom.choosing import Collection
    from rcwidgets.tools.classroom.exercises import Exercise
    from rcwidgets.tools.findings import Findings
    from rcwidgets.tools.handcheck import HandCheck
    from rcwidgets.tools.lesson import Shown
    from rcwidgets.tools.studies.backwards import Solution
    from rcwidgets.tools.studies.optimum import Optimum
    from rcwidgets.tools.studies.sweep import Sweep
    from rcwidgets.ui.jupyter import FormWidget

Drawing = Callable[[Result], Picture]
Report = Callable[[Result], Sequence[Chapter]]


class Registry:
    """Each calculator enters itself here when it is declared, in the place of any earlier one of its name.

    A user's own goes before one of ours, so that a name which a later release adds breaks nothing.
    """

    def __init__(self) -> None:
        self.own: dict[str, Calculator] = {}
        self.shipped: dict[str, Calculator] = {}

    def find(self, name: str) -> Calculator | None:
        return self.own.get(name, self.shipped.get(name))


REGISTRY = Registry()


class Calculator(Model, Setter):
    """Declare its inputs and steps, then call it: a bare number is in the input's unit, and the rest take defaults.

    `source` is the book or code that sheets cite. The panel of a `slow` one recalculates when a slider is released.
    """

    # Calls such as rod.check(mine, tolerance=…, d=20) take these beside the inputs.
    reserved = (
        "at_least",
        "at_most",
        "between",
        "branch",
        "change",
        "explain",
        "samples",
        "seed",
        "title",
        "tolerance",
    )
    known_roles = tuple(ROLES)
    _entered_in = REGISTRY.own

    def __init__(self, name: str, title: str = "", source: str | Source = "", slow: bool = False) -> None:
        if not isinstance(name, str) or not re.fullmatch(r"\w[\w.-]{0,59}", name):
            raise InputError(
                Message(
                    "{name} cannot be a calculator's name. Give a short name without spaces, and then a title: "
                    'Calculator("hanger", "A steel hanger").',
                    name=quoted(name),
                )
            )
        if not isinstance(title, str) or not isinstance(source, str | Source):
            raise InputError(Message("The title and the source of {name} must be text in quotes.", name=name))
        super().__init__(name, title or name, Source(source, source) if isinstance(source, str) else source)
        self.slow = slow
        self.added_exercises: dict[str, Exercise] = {}
        self.listings: list[Callable[[Result], Table]] = []  # tables under the panel, such as a list of bars
        self._drawing: Drawing | None = None
        self._report: Report | None = None
        self._entered_in[name] = self

    def __call__(self, /, **inputs: Given) -> Result:
        return Result.of(self, inputs)

    def __repr__(self) -> str:
        return str(
            Message(
                "{name}: {title}\nInputs: {inputs}\nSteps: {steps}",
                name=self.name,
                title=as_message(self.title),
                inputs=Listed(self.inputs),
                steps=Listed(self.steps),
            )
        )

    # For those who declare a topic

    def drawing(self, draw: Drawing) -> Drawing:
        """Decorates the function that turns a result into the panel's picture."""
        self._drawing = draw
        return draw

    def report(self, chapters: Report) -> Report:
        """Decorates the function that turns a result into the chapters of a report, in place of a plain sheet."""
        self._report = chapters
        return chapters

    def chapters(self, result: Result) -> Sequence[Chapter]:
        return self._report(result) if self._report else ()

    def working(self, /, **inputs: Given) -> Iterator[float]:
        """Do this case's slow solving in short stretches, yielding the share that is done. Drop it to stop.

        A call with the same inputs is then quick. It yields nothing where nothing is slow, or the case is impossible.
        """
        nodes = (node for step in self.steps.values() for node in step.formula.walk())
        for solver in dict.fromkeys(node.solver for node in nodes if isinstance(node, Solved) and node.solver.ahead):
            needed = [name for argument in solver.args for name in argument.names()]
            yield from solver.working(Result.of(self, inputs, needed, masked=True).values)

    def recomputed(self, step: str, /, **inputs: object) -> Recomputed:
        return Recomputed(self, self.step_named(step).name, **inputs)

    def draw(self, result: Result) -> Picture:
        from rcwidgets.tools.studies.default_picture import default_picture

        return (self._drawing or default_picture)(result)

    # Exercises

    def exercise(self, exercise: Exercise) -> None:
        """Add a Calculation, a Design or a Prediction. One of the same name is replaced."""
        from rcwidgets.tools.classroom.vetting import vetted

        exercise = vetted(exercise, self)
        self.added_exercises[exercise.name] = exercise

    def exercises(self) -> FormWidget:
        """The exercises that were added, as a widget that checks answers."""
        from rcwidgets.ui.exercise_form import ExerciseSet

        return hosted(ExerciseSet(self._exercises()))

    def collection(self) -> Collection:
        from rcwidgets.tools.classroom.choosing import Collection

        return Collection(self.name, self.title, self._exercises, own=True)

    def _exercises(self) -> list[Exercise]:
        if not self.added_exercises:
            raise InputError(
                Message("No exercise has been added to {name}. Add one with .exercise(Calculation(…)).", name=self.name)
            )
        return list(self.added_exercises.values())

    # Formulas

    def symbols(self, names: str) -> Any:
        """SymPy symbols for inputs and steps, named with spaces between."""
        from rcwidgets.tools.symbolic import symbol

        found = tuple(map(symbol, self.variables(names)))
        return found[0] if len(found) == 1 else found

    def formula(self, step: str, expand: bool | Iterable[str] = False, branch: str = "") -> sympy.Expr:
        """A step as a SymPy expression in N, mm and s. `expand` writes out the earlier steps: all, or those named."""
        from rcwidgets.tools.symbolic import expression

        if isinstance(expand, bool):
            expand = self.steps if expand else ()
        names = expand.split() if isinstance(expand, str) else expand
        return expression(self.formula_of(step), {self.step_named(name).name for name in names}, branch)

    def equation(
        self, step: str, derived: object = None, /, branch: str = "", explain: bool = True, **fixed: Given
    ) -> Shown:
        """Show a step as a whole equation. It gets a tick if your SymPy expression `derived` equals it.

        The comparison may be kept to one branch, or be made with some inputs fixed. It raises if the two differ.
        """
        from rcwidgets.tools.lesson import step_equation

        if derived is not None:
            from rcwidgets.tools.symbolic import confirm

            confirm(self, step, derived, branch, fixed)
        return step_equation(self.formula_of(step), branch, derived is not None, explain)

    def confirm(self, step: str, derived: object, /, branch: str = "", **fixed: Given) -> Shown:
        """The same as `equation`, with a derived expression and without the list of symbols."""
        return self.equation(step, "" if derived is None else derived, branch, False, **fixed)

    def worked_example(self, sentences: Mapping[str, str], /, **inputs: Given) -> Shown:
        """One case worked through the steps that `sentences` names, each with its sentence."""
        from rcwidgets.tools.lesson import worked_example

        return worked_example(self._single(inputs), sentences)

    # Widgets

    def panel(self, /, **inputs: Given) -> FormWidget:
        from rcwidgets.ui.panel import Panel

        self._has_steps()
        return hosted(Panel(self, self.draw, inputs, self.slow))

    def check_form(self, /, **inputs: Given) -> FormWidget:
        from rcwidgets.ui.check_form import CheckForm

        self._vet(inputs)
        return hosted(CheckForm(self, inputs))

    def study_form(self, /, **inputs: Given) -> FormWidget:
        from rcwidgets.ui.study_form import StudyForm

        self._vet(inputs)
        return hosted(StudyForm(self, inputs))

    # One case

    def figure(self, /, **inputs: Given) -> Picture:
        """The panel's picture for one case."""
        return self.draw(self._single(inputs))

    def check(
        self, mine: Mapping[str, Given] | str, /, tolerance: float | str | None = None, **inputs: Given
    ) -> HandCheck:
        """Check your own values of any steps against this case. Give them as a dict, or as your lines of working."""
        from rcwidgets.tools.handcheck import TOLERANCE, check, check_working

        allowed = TOLERANCE if tolerance is None else tolerance
        if isinstance(mine, str):
            return check_working(self, inputs, mine, allowed)
        return check(self._single(inputs), mine, allowed)

    def sheet(self, path: str | Path, /, title: str = "", **inputs: Given) -> None:
        """Write a calculation sheet: .html, .pdf or .docx."""
        from rcwidgets.tools.sheets.calculation import calculation_sheet

        result = self._single(inputs)
        calculation_sheet(result, self.draw(result), title).save(path)

    def save_case(self, path: str | Path, /, **inputs: Given) -> None:
        from rcwidgets.files.safe import write_atomically
        from rcwidgets.files.saved import case_bytes

        write_atomically(path, case_bytes(self._single(inputs)))

    def load_case(self, path: str | Path) -> dict[str, Any]:
        """The saved inputs, ready to pass on: `tie.panel(**tie.load_case("tie.json"))`."""
        from rcwidgets.files.saved import read_case, read_file

        return read_case(self, *read_file(path))

    def _has_steps(self) -> None:
        if not self.steps:
            raise InputError(
                Message(
                    "{name} has no steps yet. Declare one with .step(name, meaning, formula, unit).", name=self.name
                )
            )

    def _vet(self, inputs: Mapping[str, Given]) -> None:
        """Impossible inputs raise in the cell that gave them. Without any, a slow calculator is spared a solve."""
        self._has_steps()
        if inputs:
            self._single(inputs)

    def _single(self, inputs: Mapping[str, Given]) -> Result:
        self._has_steps()
        result = self(**inputs)
        if result.shape:
            raise InputError("This works on one case: give each input one value.")
        return result

    # Studies

    def sweep(self, /, *steps: str, **inputs: Given) -> Sweep:
        """The named steps (or the key results) for every combination of the inputs that are given as lists."""
        from rcwidgets.tools.studies.sweep import stepwise_sweep

        return finished(stepwise_sweep(self, steps, inputs))

    def run_cases(
        self, table: object, /, *steps: str, test: Mapping[str, str] | Given | None = None, **inputs: Given
    ) -> Findings:
        """One case for each row of a file, of pasted text or of a DataFrame.

        `test={"V_c": "V_test"}` sets that step against the measurements in that column.
        """
        from rcwidgets.tools.studies.cases import stepwise_cases

        if self._is_own("test", test, isinstance(test, Mapping)):
            inputs["test"], test = cast(Given, test), None
        return finished(stepwise_cases(self, table, steps, inputs, test=test))

    def _is_own(self, name: str, value: object, suits_the_option: bool) -> bool:
        """Whether a keyword that is not reserved is meant for the calculator's own input of that name."""
        if value is None or name not in self.inputs:
            return False
        return not suits_the_option or (isinstance(value, str) and value in getattr(self.inputs[name], "options", ()))

    def optimise(self, /, *steps: str, seed: int = 0, **inputs: Given) -> Optimum:
        """The least value of a step among the cases that meet every check, or the trade-off of two steps.

        An input that is given as a list is a set of choices, and a pair of numbers is a range.
        """
        from rcwidgets.tools.studies.optimum import stepwise_optimum

        return finished(stepwise_optimum(self, steps, inputs, seed))

    def compare(self, pinned: Mapping[str, Given], /, **changes: Given) -> Findings:
        """A case beside the same case with some inputs changed."""
        from rcwidgets.tools.studies.comparison import compare

        return compare(self._single(pinned), self._single(self.changed(pinned, changes)))

    def tornado(self, step: str, /, change: float = 0.1, **inputs: Given) -> Findings:
        from rcwidgets.tools.studies.sensitivity import stepwise_tornado

        return finished(stepwise_tornado(self._single(inputs), step, change))

    def sobol(self, step: str, /, samples: int = 4096, seed: int = 0, **inputs: Given) -> Findings:
        """Each input's share in the scatter of a step, for the inputs that are given as (low, high)."""
        from rcwidgets.tools.studies.sensitivity import stepwise_sobol

        return finished(stepwise_sobol(self, step, inputs, samples, seed))

    def solve(self, unknown: str, /, between: Sequence[float | str] | None = None, **values: Given) -> Solution:
        """`tie.solve("d", w_m=0.3, N=120)`: the one keyword that names a step is the target."""
        from rcwidgets.tools.studies.backwards import solve

        values = self.respelled(values)
        targets = [self.variable(name).name for name in values if name not in self.inputs]
        if len(targets) != 1:
            raise InputError(
                Message("Name exactly one step with its target value, such as {name}=….", name=self.key_steps[0].name)
            )
        target = values.pop(targets[0])
        return solve(self, unknown, targets[0], target, values, between)

    def reliability(
        self,
        step: str,
        /,
        at_most: Given | None = None,
        at_least: Given | None = None,
        samples: int | None = None,
        seed: int = 0,
        *,
        method: Given | None = None,
        correlation: Mapping[tuple[str, str], float] | Given | None = None,
        **inputs: Given,
    ) -> Findings:
        """How likely a step is to break its limit, with inputs given as distributions: ("lognormal", 2.5, "15 %").

        `method="importance"` is for a small probability. `correlation` is given as {("f_c", "f_ct"): 0.8}.
        Where the calculator has an input called `method`, the sampling can also be named by `method_`.
        """
        from rcwidgets.tools.reliability import USUAL_SAMPLES, stepwise_reliability

        if self._is_own("method", method, isinstance(method, str) and method in USUAL_SAMPLES):
            inputs["method"], method = cast(Given, method), None
        if self._is_own("correlation", correlation, isinstance(correlation, Mapping)):
            inputs["correlation"], correlation = cast(Given, correlation), None
        if "method_" not in self.inputs:
            method = inputs.pop("method_", method)
        limits = {"at_most": at_most, "at_least": at_least, "method": method, "correlation": correlation}
        return finished(stepwise_reliability(self, step, inputs, **limits, samples=samples, seed=seed, system="si"))
