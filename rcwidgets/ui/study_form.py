"""Parameter studies of the page's case, without typing code."""

import math
import re
from collections.abc import Mapping

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input
from rcwidgets.display.notation import labelled
from rcwidgets.display.report import notice_html
from rcwidgets.display.result import Result
from rcwidgets.files.tables import Upload, table_bytes
from rcwidgets.files.tables.reading import read_columns
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.handcheck.route import main_result
from rcwidgets.tools.progress import Work
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies import backwards, cases, sensitivity
from rcwidgets.tools.studies.grid import uses_solver
from rcwidgets.tools.studies.sweep import stepwise_sweep
from rcwidgets.ui.findings_view import FindingsView
from rcwidgets.ui.form import CaseForm
from rcwidgets.ui.hosting import installed
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.study_controls import NONE, StudyControls
from rcwidgets.ui.study_optimum import OptimumPart
from rcwidgets.ui.study_reliability import ReliabilityPart
from rcwidgets.ui.table_picker import TABLE_FILES, TablePicker
from rcwidgets.ui.view import Download, View, fold, labelled_control, labelled_tick

KINDS = {
    "curve": Message("Curve: one input"),
    "map": Message("Map: two inputs"),
    "tornado": Message("Tornado: each input ±10 %"),
    "sobol": Message("Sobol: all inputs ±10 % at once"),
    "backwards": Message("Solve backwards"),
    "optimise": Message("The best case that passes"),
    "reliability": Message("Reliability: the chance of failure"),
    "cases": Message("Table of my cases"),
    "tests": Message("Against my tests"),
}
TABLES = {"cases": Message("Upload your cases"), "tests": Message("Upload your tests")}
OF_A_TEST = re.compile(r"(?i)test|exp\b|experiment|meas|опыт|эксп|испыт")
OF_A_NUMBER = re.compile(r"(?i)(?:test|specimen|опыт)\W*(?:no|nr|number|id|name|series|№)?\W*$")
NEED_HUNDREDS_OF_CASES = ("sobol", "backwards", "reliability")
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
        self._controls = StudyControls(self)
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

    @property
    def _kind(self) -> str:
        return self.entries.one_of("kind", self._kinds)

    def _chosen(self, name: str) -> str:
        options = self.model.steps if name == "step" else self.model.numeric_inputs
        cheapest = name == "step" and self._kind == "optimise" and "cost" in options
        return self.entries.one_of(name, options, "cost" if cheapest else self._suggested[name])

    @property
    def _optimum(self) -> OptimumPart:
        return OptimumPart(self._controls, [self._suggested["first"], self._suggested["second"]])

    def _range(self, view: View, which: str) -> str:
        inputs, label = self.model.numeric_inputs, Message("Vary") if which == "first" else Message("Vary also")
        listed = self._controls.list(view, which, label, inputs, self._chosen(which))
        return view.bar(listed, self._controls.range(view, inputs[self._chosen(which)]))

    def _test_columns(self) -> tuple[dict[str, str], str]:
        """The table's columns, and the one with the tests: as picked, or else the only one that is called so."""
        headings = {f"column {letter}": text for letter, text in self._picker.surveyed.headings.items()}
        likely = [key for key, text in headings.items() if OF_A_TEST.search(text) and not OF_A_NUMBER.match(text)]
        options = {NONE: Message("choose…")} | {key: text[:40] for key, text in headings.items()}
        return options, self.entries.one_of("tested", options, likely[0] if len(likely) == 1 else NONE)

    def _choices(self, view: View) -> str:
        model, kind, controls = self.model, self._kind, self._controls
        step = model.steps[self._chosen("step")]
        kinds = view.select("kind", Message("Study"), self._kinds, kind, self.entries.setter("kind", "curve"))
        label = Message("Make least") if kind == "optimise" else Message("Result")
        top = [labelled_control(Message("Study"), kinds), controls.list(view, "step", label, model.steps, step.name)]
        if kind == "optimise":
            return view.bar(*top, self._optimum.beside_the_result(view)) + self._optimum.render(view)
        if kind == "reliability":
            return view.bar(*top) + ReliabilityPart(controls).render(view, step)
        if kind == "tests" and self._picker.source is not None:
            top.append(controls.select(view, "tested", Message("Tests in the column"), *self._test_columns()))
        if kind in RANGES:
            top.append(controls.box(view, f"limit {step.name}", self._limit_label, controls.unit(step)))
        choices = view.bar(*top) + "".join(self._range(view, which) for which in RANGES.get(kind, ()))
        if (bars := self._chosen_anew(kind)) is not None:
            hold = Message("Keep the bars of this case ({symbol}) for every point", symbol=bars.written)
            choices += self._tick(view, "hold", hold, "on")
        if kind in ("curve", "map"):
            choices += self._tick(view, "leave out", Message("Leave cases with a warning out of the picture"), "off")
        return choices

    @property
    def _limit_label(self) -> Message:
        return Message("Target") if self._kind == "backwards" else Message("Limit")

    def _tick(self, view: View, name: str, label: str, usual: str) -> str:
        return view.bar(
            labelled_tick(view, name, label, self.entries.get(name, usual), self.entries.setter(name, usual))
        )

    def render(self, view: View) -> str:
        if not self._suggested:
            self._suggest()
        model, kind, error, choices = self.model, self._kind, self.findings.error, self._choices(view)
        if model.most_cases:
            slow = Message(
                "Each case is slow to solve, so a study has few points, and at most {most} cases.",
                most=model.most_cases,
            )
            choices += notice_html("info", slow)
        actions = [view.button("run", Message("Run the study"), self._run, class_="rc-primary")]
        if kind in TABLES:
            actions.append(view.upload("upload", TABLES[kind], TABLE_FILES, self._upload))
            actions.append(view.button("template", Message("Download a template"), self._template))
        at_fault = " ".join(
            [*self.case.unreadable, *([getattr(error, "name", "")] if self.fields.blames(error) else [])]
        )
        return (
            view.part("choices", choices)
            + view.part("given", self.fields.in_a_sentence())
            + fold(Message("Change these inputs"), self.fields.render(view.within("case"), error), at_fault)
            + view.bar(*actions)
            + (self._picker.render(view, error) if kind in TABLES else "")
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
        if self._kind == "tests":
            step = self.model.steps[self._chosen("step")]
            row[labelled(f"{step.name} test", step.unit)] = [""]
        return Download(f"{self.model.name}-cases.csv", table_bytes(row, ".csv"))

    def _upload(self, file: Upload) -> None:
        self._picker.take(file)
        self._run()

    def _run(self) -> None:
        self.findings.start(self._study())

    def _points(self, declared: Input, count: int) -> Floats:
        low, high = self._controls.ends(declared)
        values = (np.geomspace if declared.log and min(low, high) > 0 else np.linspace)(low, high, count)
        return np.unique(values.round()) if declared.integer else values

    def _of_the_table(self, step: str) -> Work[Findings]:
        model, source, tests = self.model, self._picker.source, self._kind == "tests"
        if source is None:
            raise InputError(Message("Upload your tests first.") if tests else Message("Upload your cases first."))
        steps, test = [step] if tests else [step, *(key.name for key in model.key_steps)], None
        if tests:
            if (column := self._test_columns()[1]) == NONE:
                read_columns(source, cases.case_columns(model), blocks=True)  # a fault of the file is said first
                raise InputError("Under “Tests in the column”, choose the column with the measured values.")
            test = {step: column}
        inputs = self.case.beyond_the_defaults()
        return (yield from cases.stepwise_cases(model, source, steps, inputs, self.case.system, test))

    def _study(self) -> Work[Findings]:
        model, system, inputs = self.model, self.case.system, self.case.beyond_the_defaults()
        kind, step, controls = self._kind, self._chosen("step"), self._controls
        if kind in TABLES:
            return (yield from self._of_the_table(step))
        if kind == "optimise":
            return (yield from self._optimum.study(step))
        if kind == "reliability":
            return (yield from ReliabilityPart(controls).study(model.steps[step]))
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
        if limit := controls.typed(f"limit {step}", model.steps[step]) or None:
            controls.number(f"limit {step}", self._limit_label, model.steps[step])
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
        leave_out = kind != "backwards" and self.entries.get("leave out") == "on"
        findings = sweep.findings(limit=limit, plot=True, leave_out_warned=leave_out)
        if kind == "backwards":
            solution = backwards.solve(model, chosen[0].name, step, limit, inputs, controls.ends(chosen[0]), system)
            findings.notices = solution.notices
        findings.notices = [*held, *findings.notices]
        return findings
