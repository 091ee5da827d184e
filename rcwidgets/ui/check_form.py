"""The form for checking a hand calculation, and a list that leads to any calculator's form."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

import ipywidgets as w

from rcwidgets.core.declared import Inputs
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.model import Model
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.tools.handcheck import TOLERANCE, check_working
from rcwidgets.tools.handcheck.route import main_result, route_to
from rcwidgets.ui.controls import Controls, Field, lean
from rcwidgets.ui.parts import Later, Message, bar, button, classed, fold, show

ALL_RESULTS = "all the main results"
_EXAMPLE = "One step on each line, as name = sum = result. For example:\nh0 = 600 - 40 = 560 mm"


class AnswerBoxes(w.Box):
    """A box for each value that the user may have worked out."""

    def __init__(self, variables: Sequence[Variable]) -> None:
        self._variables = variables
        self.boxes = {variable.name: lean(w.Text, tooltip=variable.meaning) for variable in variables}
        self._units = {variable.name: classed(lean(w.HTML, variable.unit), "rc-unit") for variable in variables}
        self.fields = {v.name: Field(v, self.boxes[v.name], self._units[v.name]) for v in variables}
        super().__init__(list(self.fields.values()))
        classed(self, "rc-grid", "rc-answers")

    @property
    def typed(self) -> dict[str, str]:
        return {name: box.value.strip() for name, box in self.boxes.items() if box.value.strip()}

    def show_units(self, system: str) -> None:
        for variable in self._variables:
            self._units[variable.name].value = shown_unit(variable, system)


class CheckForm(w.VBox):
    """In sight are the steps that lead to the chosen result in the case at hand, and any that hold a value."""

    def __init__(self, model: Model, inputs: Mapping[str, object]) -> None:
        self.model = model
        self._last_paste: tuple[Inputs, Inputs] = {}, {}  # the inputs before it and after it
        self._arrange_soon = Later(self._arrange)
        self.controls = Controls(model, inputs, self._inputs_changed)
        self.answers = AnswerBoxes(list(model.steps.values()))
        self.others = classed(w.Box(), "rc-grid", "rc-answers")
        self._more = fold("Other steps", self.others)
        goals = [(f"{step.name}: {step.meaning}", step.name) for step in model.key_steps]
        self.goal = w.Dropdown(options=[*goals, (ALL_RESULTS, "")], description="Steps that lead to")
        self.goal.style.description_width = "initial"
        self.goal.layout.max_width = "480px"
        self.working = w.Textarea(placeholder=_EXAMPLE, rows=7, layout={"width": "98%"})
        self.tolerance = w.Text(f"{100 * TOLERANCE:g} %", description="Tolerance")
        self.message = Message()
        self.outcome = w.HTMLMath()
        self._choose_goal()
        self._arrange()
        self.goal.observe(lambda _: self._arrange(), "value")
        super().__init__(
            [
                w.HTML("<b>1. Your inputs</b>"),
                self.controls,
                w.HTML("<b>2. Your results.</b> Fill in as many as you have; a unit may follow the number."),
                bar(self.goal, self._more),
                self.answers,
                self.others,
                w.HTML("<b>Or paste your working.</b> The arithmetic of each line is checked too."),
                self.working,
                bar(button("Check my working", self.check, primary=True), self.tolerance),
                self.message,
                self.outcome,
            ]
        )

    def _case(self) -> Result:
        return Result.of(self.model, self.controls.read(), system=self.controls.system)

    def _choose_goal(self) -> None:
        with suppress(InputError, ConvergenceError):
            self.goal.value = main_result(self._case())

    def _arrange(self, wanted: Sequence[str] = ()) -> None:
        goals = [self.goal.value] if self.goal.value else [step.name for step in self.model.key_steps]
        try:
            route = route_to(self._case(), goals)
        except (InputError, ConvergenceError):
            return  # the boxes stay as they are, and checking says what is wrong with the inputs
        in_sight = {*route, *wanted, *self.answers.typed}
        self.answers.children = [field for name, field in self.answers.fields.items() if name in in_sight]
        self.others.children = [field for name, field in self.answers.fields.items() if name not in in_sight]
        self._more.description = f"Other steps ({len(self.others.children)})"
        show(self._more, bool(self.others.children))

    def _inputs_changed(self) -> None:
        self.answers.show_units(self.controls.system)
        self.controls.blame(None)
        self.outcome.value = ""
        self._arrange_soon()

    def _without_the_last_paste(self, shown: Inputs) -> Inputs:
        """An input that a pasted line set goes back, so that it follows the line if that is mended or removed."""
        before, after = self._last_paste
        kept = {name: value for name, value in shown.items() if name not in after or after[name] != value}
        return {name: value for name, value in before.items() if shown.get(name) == after.get(name)} | kept

    def check(self) -> None:
        self.outcome.value = ""
        with self.message.catching():
            shown = self.controls.read()
            inputs = self._without_the_last_paste(shown)
            # A pasted line may set an input that the user has left as it was.
            untouched = {name for name, value in inputs.items() if value == self.controls.initial.get(name)}
            typed = (self.working.value, self.tolerance.value, self.answers.typed, self.controls.system)
            checked = check_working(self.model, inputs, *typed, open_inputs=untouched)
            if checked.taken or inputs != shown:
                self.controls.put(checked.result.given)
            self._last_paste = inputs, self.controls.read()
            self._arrange([step.type_next for step in checked.steps])
            self.outcome.value = checked.html()
        self.controls.blame(self.message.error)


class CheckChooser(w.VBox):
    """`titles` gives each calculator's name by its line in the list. A form keeps what was typed in it."""

    def __init__(self, titles: Mapping[str, str], calculator: Callable[[str], Model]) -> None:
        self._calculator = calculator
        self._forms: dict[str, CheckForm] = {}
        self.list = w.Dropdown(options=[("Choose what you calculated…", ""), *titles.items()], layout={"width": "98%"})
        self.list.observe(lambda _: self._open(), "value")
        self.message = Message()
        self.holder = w.VBox()
        super().__init__([self.list, self.message, self.holder])

    def _open(self) -> None:
        name = self.list.value
        self.holder.children = []
        with self.message.catching(busy=True):
            if name and name not in self._forms:
                self._forms[name] = CheckForm(self._calculator(name), {})
            self.holder.children = [self._forms[name]] if name else []
