"""Parameter studies without typing code."""

import math
from collections.abc import Mapping
from functools import partial

import ipywidgets as w
import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.errors import InputError
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import format_number
from rcwidgets.core.variables import Input
from rcwidgets.display.notation import labelled
from rcwidgets.display.report import notice_html
from rcwidgets.display.result import Result
from rcwidgets.files.tables import Source, Upload, table_bytes
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.handcheck.route import main_result
from rcwidgets.tools.progress import finished
from rcwidgets.tools.studies import backwards, cases, sensitivity
from rcwidgets.tools.studies.grid import uses_solver
from rcwidgets.tools.studies.sweep import stepwise_sweep
from rcwidgets.ui.controls import Controls
from rcwidgets.ui.data_form import TABLE_FILES
from rcwidgets.ui.findings_view import FindingsView
from rcwidgets.ui.parts import Message, bar, button, download_link, fold, show, upload_button
from rcwidgets.ui.stoppable import Stoppable
from rcwidgets.ui.table_picker import TablePicker

CURVE, MAP, TORNADO, SOBOL, BACKWARDS, CASES = KINDS = (
    "Curve: one input",
    "Map: two inputs",
    "Tornado: each input ±10 %",
    "Sobol: all inputs ±10 % at once",
    "Solve backwards",
    "Table of my cases",
)


def _point_counts(model: Model, is_map: bool) -> tuple[int, int]:
    """How many values the first and the second input take."""
    if model.most_cases:
        side = min(5, math.isqrt(model.most_cases))
        return (side, side) if is_map else (min(9, model.most_cases), 1)
    return (25, 25) if is_map and uses_solver(model) else (81, 61)


def _worth_varying(case: Result, step: str) -> list[Input]:
    """The inputs, those that change this step first. One that only replays a result comes last."""
    needed = case.needed_for([step])
    return sorted(case.model.numeric_inputs.values(), key=lambda declared: (declared.live, declared.name not in needed))


class Range(w.HBox):
    """An input to vary, with its two ends."""

    def __init__(self, model: Model, label: str, chosen: Input) -> None:
        inputs = list(model.numeric_inputs.values())
        options = [(labelled(f"{declared.meaning}, {declared.name}", declared.unit), declared) for declared in inputs]
        self.list = w.Dropdown(options=options, value=chosen, description=label)
        self.low, self.high = w.Text(description="from"), w.Text(description="to")
        super().__init__([self.list, self.low, self.high])
        self.add_class("rc-bar")
        self.list.observe(lambda _: self._fill(), "value")
        self._fill()

    def _fill(self) -> None:
        self.low.value, self.high.value = format_number(self.list.value.low), format_number(self.list.value.high)

    @property
    def ends(self) -> Floats:
        return self.list.value.read([self.low.value, self.high.value])

    def points(self, count: int) -> dict[str, Floats]:
        declared, (low, high) = self.list.value, self.ends
        values = (np.geomspace if declared.log and min(low, high) > 0 else np.linspace)(low, high, count)
        return {declared.name: np.unique(values.round()) if declared.integer else values}


class StudyForm(w.VBox):
    def __init__(self, model: Model, inputs: Mapping[str, object]) -> None:
        from rcwidgets.display.frames import Table

        self.model = model
        self.controls = Controls(model, inputs, self._inputs_changed)
        # Those two need hundreds of cases.
        kinds = [kind for kind in KINDS if not (model.most_cases and kind in (SOBOL, BACKWARDS))]
        self.kind = w.Dropdown(options=kinds, description="Study")
        case = Result.of(model, inputs)
        steps = [(labelled(f"{step.meaning}, {step.name}", step.unit), step.name) for step in model.steps.values()]
        self.step = w.Dropdown(options=steps, value=main_result(case), description="of")
        self.limit = w.Text(description="Limit or target")
        varied = _worth_varying(case, self.step.value)
        self.first, self.second = Range(model, "Vary", varied[0]), Range(model, "and", varied[1 % len(varied)])
        # An input that follows others has an empty cell, so it goes on following them in the user's rows.
        template = Table({labelled(n, d.unit): [self.controls.initial.get(n, "")] for n, d in model.inputs.items()})
        self.picker = TablePicker(cases.case_columns(model), lambda: self._show(self.picker.source))
        link = download_link(f"{model.name}-cases.csv", table_bytes(template, ".csv"), "Download a template")
        self.template = w.HTML(link)
        self._files = bar(upload_button("Upload your cases", TABLE_FILES, self.run), self.picker.toggle, self.template)
        self._run = button("Run the study", self.run, primary=True)
        self.message, self.view = Message(), FindingsView(f"{model.name}-study")
        self.work = Stoppable(self.message)
        choices = [bar(self.kind, self.step, self.limit), self.first, self.second, self._files, self.picker]
        if model.most_cases:
            limit = f"Each case is slow to solve, so a study has few points, and at most {model.most_cases} cases."
            choices.append(w.HTML(notice_html("info", limit)))
        actions = bar(self._run, self.work.button, fold("Other inputs", self.controls))
        super().__init__([*choices, actions, self.controls, self.message, self.view])
        self.kind.observe(lambda _: self._arrange(), "value")
        self._arrange()

    def _inputs_changed(self) -> None:
        self.controls.blame(None)
        self.view.add_class("rc-stale")

    def _arrange(self) -> None:
        kind = self.kind.value
        for widget in (self.first, self.limit):
            show(widget, kind in (CURVE, MAP, BACKWARDS))
        show(self.second, kind == MAP)
        show(self._files, kind == CASES)
        show(self.picker, kind == CASES and self.picker.toggle.value)
        show(self._run, kind != CASES)

    def run(self, file: Upload | None = None) -> None:
        if file:
            self.picker.take(file)
        self._show(file)

    def _show(self, file: "Source | None") -> None:
        self.view.add_class("rc-stale")
        self.work.start(partial(self._findings, file), self._put, lambda: self.picker.open_for(self.message.error))

    def _put(self, findings: Findings) -> None:
        self.view.put(findings, self.controls.system)
        self.view.remove_class("rc-stale")

    def _findings(self, file: "Source | None") -> Findings:
        inputs = self.controls.read()
        model, kind, step, limit = self.model, self.kind.value, self.step.value, self.limit.value.strip() or None
        if file:
            return finished(
                cases.stepwise_cases(
                    model, file, list(dict.fromkeys([step, *(s.name for s in model.key_steps)])), inputs
                )
            )
        if kind == TORNADO:
            return finished(sensitivity.stepwise_tornado(Result.of(model, inputs), step, 0.1))
        if kind == SOBOL:
            return finished(
                sensitivity.stepwise_sobol(
                    model, step, sensitivity.around(model, step, inputs, 0.1), 256 if uses_solver(model) else 4096, 0
                )
            )
        across, up = _point_counts(model, kind == MAP)
        varied = self.first.points(across)
        if kind == MAP:
            if self.first.list.value is self.second.list.value:
                raise InputError("Choose two different inputs for a map.")
            varied |= self.second.points(up)
        sweep = finished(
            stepwise_sweep(
                model, [step], varied | {name: value for name, value in inputs.items() if name not in varied}
            )
        )
        notices = sweep.notices
        if kind == BACKWARDS:
            if limit is None:
                raise InputError("Type the target value.")
            solution = backwards.solve(model, self.first.list.value.name, step, limit, inputs, self.first.ends)
            notices = [("info", solution.sentence), *(("warning", text) for text in solution.warnings)]
        return Findings(sweep.plot(limit=limit).picture, notices, {model.title: sweep.table})
