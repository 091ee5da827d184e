"""Parameter studies of the page's case, without typing code."""

import math
from collections.abc import Mapping

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Floats
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import format_number
from rcwidgets.core.variables import Input
from rcwidgets.display.notation import labelled
from rcwidgets.display.report import notice_html
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.files.tables import Upload, table_bytes
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.handcheck.route import main_result
from rcwidgets.tools.progress import Work
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies import backwards, cases, sensitivity
from rcwidgets.tools.studies.grid import uses_solver
from rcwidgets.tools.studies.sweep import stepwise_sweep
from rcwidgets.ui.answer_boxes import amount_box
from rcwidgets.ui.entries import with_its_unit
from rcwidgets.ui.findings_view import FindingsView
from rcwidgets.ui.form import CaseForm
from rcwidgets.ui.hosting import installed
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.table_picker import TABLE_FILES, TablePicker
from rcwidgets.ui.view import Download, View, fold, labelled_control, labelled_tick

KINDS = {
    "curve": Message("Curve: one input"),
    "map": Message("Map: two inputs"),
    "tornado": Message("Tornado: each input ±10 %"),
    "sobol": Message("Sobol: all inputs ±10 % at once"),
    "backwards": Message("Solve backwards"),
    "cases": Message("Table of my cases"),
}
NEED_HUNDREDS_OF_CASES = ("sobol", "backwards")
RANGES = {"curve": ("first",), "map": ("first", "second"), "backwards": ("first",)}
STALE = Message("Something has changed since this study, so it is faded and cannot be saved. Run the study again.")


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


class StudyForm(CaseForm):
    def __init__(self, model: Model, inputs: Mapping[str, object]) -> None:
        super().__init__("study", Message("Run your own study: {title}", title=as_message(model.title)), model, inputs)
        self._kinds = {k: words for k, words in KINDS.items() if not (model.most_cases and k in NEED_HUNDREDS_OF_CASES)}
        if not installed("scipy"):
            self._kinds.pop("sobol", None)
        self._suggested: dict[str, str] = {}
        self._picker = TablePicker(cases.case_columns(model), self._run)
        self.findings = Outcome[Findings](lambda: (self.case.inputs, dict(self.entries.texts), self._picker.inputs))
        self._view = FindingsView(f"{model.name}-study", self.findings)

    def start_afresh(self) -> None:
        super().start_afresh()
        self.findings.forget()

    def _suggest(self) -> None:
        """The result and the inputs that the lists open on."""
        try:
            case = self.case.result()
        except InputError:
            case = Result.of(self.model, self.case.initial)
        step = main_result(case)
        varied = _worth_varying(case, step)
        self._suggested = {"step": step, "first": varied[0].name, "second": varied[1 % len(varied)].name}

    def _chosen(self, name: str) -> str:
        options = self.model.steps if name == "step" else self.model.numeric_inputs
        return self.entries.one_of(name, options, self._suggested[name])

    def _unit(self, variable: Variable) -> str:
        return shown_unit(variable, self.case.system)

    def _list(self, view: View, name: str, label: str, variables: Mapping[str, Variable]) -> str:
        options = {
            key: labelled(Message("{meaning}, {symbol}", meaning=each.label, symbol=each.written), self._unit(each))
            for key, each in variables.items()
            if key not in self.case.absent or key == self._chosen(name)
        }
        return labelled_control(
            label, view.select(name, label, options, self._chosen(name), self.entries.setter(name, None))
        )

    def _usual_ends(self, declared: Input) -> dict[str, str]:
        factor = units.conversion(declared.unit, self._unit(declared))
        ends = {"from": declared.low, "to": declared.high}
        return {f"{end} {declared.name}": format_number(value * factor) for end, value in ends.items()}

    def _range(self, view: View, which: str) -> str:
        declared = self.model.numeric_inputs[self._chosen(which)]
        boxes = (
            labelled_control(label, amount_box(view, self.entries, name, label, self._unit(declared), "run", usual))
            for label, (name, usual) in zip(
                (Message("from"), Message("to")), self._usual_ends(declared).items(), strict=True
            )
        )
        label = Message("Vary") if which == "first" else Message("Vary also")
        return view.bar(self._list(view, which, label, self.model.numeric_inputs), *boxes)

    def render(self, view: View) -> str:
        if not self._suggested:
            self._suggest()
        model, kind, error = self.model, self.entries.one_of("kind", self._kinds), self.findings.error
        step, label = model.steps[self._chosen("step")], Message("Target") if kind == "backwards" else Message("Limit")
        limit = amount_box(view, self.entries, f"limit {step.name}", label, self._unit(step), "run")
        kinds = view.select("kind", Message("Study"), self._kinds, kind, self.entries.setter("kind", "curve"))
        choices = view.bar(
            labelled_control(Message("Study"), kinds),
            self._list(view, "step", Message("Result"), model.steps),
            labelled_control(label, limit) if kind in RANGES else "",
        )
        choices += "".join(self._range(view, which) for which in RANGES.get(kind, ()))
        if (bars := self._chosen_anew(kind)) is not None:
            hold = Message("Keep the bars of this case ({symbol}) for every point", symbol=bars.written)
            choices += view.bar(
                labelled_tick(view, "hold", hold, self.entries.get("hold", "on"), self.entries.setter("hold", "on"))
            )
        if model.most_cases:
            slow = Message(
                "Each case is slow to solve, so a study has few points, and at most {most} cases.",
                most=model.most_cases,
            )
            choices += notice_html("info", slow)
        actions = [view.button("run", Message("Run the study"), self._run, class_="rc-primary")]
        if kind == "cases":
            actions.append(view.upload("upload", Message("Upload your cases"), TABLE_FILES, self._upload))
            actions.append(view.button("template", Message("Download a template"), self._template))
        at_fault = " ".join(
            [*self.case.unreadable, *([getattr(error, "name", "")] if self.fields.blames(error) else [])]
        )
        return (
            view.part("choices", choices)
            + view.part("given", self.fields.in_a_sentence())
            + fold(Message("Change these inputs"), self.fields.render(view.within("case"), error), at_fault)
            + view.bar(*actions)
            + (self._picker.render(view, error) if kind == "cases" else "")
            + view.state("findings", self.findings, STALE)
            + self._view.render(view, self.case.system)
        )

    def _chosen_anew(self, kind: str) -> Input | None:
        """The bars, if the calculator would choose them anew along this study and so draw a sawtooth."""
        varied = [self._chosen(which) for which in RANGES.get(kind, ())]
        given = {name: self.model.numeric_inputs[name].high for name in varied} | self.case.given
        anew = Setting(self.model, given, [self._chosen("step")], varied).chosen_anew
        return self.model.numeric_inputs[anew[-1]] if anew else None

    def _template(self) -> Download:
        """An input that follows others has an empty cell, so it goes on following them in the user's rows."""
        row = {labelled(name, d.unit): [self.case.given.get(name, "")] for name, d in self.model.inputs.items()}
        return Download(f"{self.model.name}-cases.csv", table_bytes(row, ".csv"))

    def _upload(self, file: Upload) -> None:
        self._picker.take(file)
        self._run()

    def _run(self) -> None:
        self.findings.start(self._study())

    def _ends(self, declared: Input) -> Floats:
        """In the declared unit. An end that was not typed is exact, and not as rounded for its box."""
        unit, names = self._unit(declared), self._usual_ends(declared)
        ends = (
            with_its_unit(self.entries.amount(name, unit), unit) if name in self.entries.texts else usual
            for name, usual in zip(names, (declared.low, declared.high), strict=True)
        )
        return np.array([declared.read(end) for end in ends])

    def _points(self, declared: Input, count: int) -> Floats:
        low, high = self._ends(declared)
        values = (np.geomspace if declared.log and min(low, high) > 0 else np.linspace)(low, high, count)
        return np.unique(values.round()) if declared.integer else values

    def _study(self) -> Work[Findings]:
        model, system, inputs = self.model, self.case.system, self.case.beyond_the_defaults()
        kind, step = self.entries.one_of("kind", self._kinds), self._chosen("step")
        if kind == "cases":
            if self._picker.source is None:
                raise InputError("Upload your cases first.")
            steps = list(dict.fromkeys([step, *(key.name for key in model.key_steps)]))
            return (yield from cases.stepwise_cases(model, self._picker.source, steps, inputs, system))
        if kind == "tornado":
            return (yield from sensitivity.stepwise_tornado((yield from self.case.solving()), step, 0.1))
        if kind == "sobol":
            ranges, samples = sensitivity.around(model, step, inputs, 0.1), 256 if uses_solver(model) else 4096
            return (yield from sensitivity.stepwise_sobol(model, step, ranges, samples, 0, system))
        chosen = [model.numeric_inputs[self._chosen(which)] for which in RANGES[kind]]
        counts = _point_counts(model, kind == "map")
        varied = {each.name: self._points(each, count) for each, count in zip(chosen, counts, strict=False)}
        if len(varied) < len(chosen):
            raise InputError("Choose two different inputs for a map.")
        unit = self._unit(model.steps[step])
        limit = with_its_unit(self.entries.amount(f"limit {step}", unit), unit).strip() or None
        if kind == "backwards" and limit is None:
            raise InputError("Type the target value.")
        held = []
        if (bars := self._chosen_anew(kind)) is not None and self.entries.get("hold", "on") == "on":
            case = yield from self.case.solving()
            inputs[bars.name] = self.case.number(bars.name)
            said = Message("The bars are held at {symbol} = {value}.", symbol=bars.written, value=case.shown(bars.name))
            held.append(("info", said))
        fixed = {name: value for name, value in inputs.items() if name not in varied}
        sweep = yield from stepwise_sweep(model, [step], varied | fixed, system)
        findings = sweep.findings(limit=limit, plot=True)
        if kind == "backwards":
            solution = backwards.solve(model, chosen[0].name, step, limit, inputs, self._ends(chosen[0]), system)
            findings.notices = solution.notices
        findings.notices = [*held, *findings.notices]
        return findings
