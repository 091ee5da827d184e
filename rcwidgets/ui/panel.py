"""The live panel: inputs, picture, key results and warnings, with the steps below."""

from collections.abc import Callable, Mapping

import ipywidgets as w
from traitlets import Bunch

from rcwidgets.core.model import Model
from rcwidgets.display import report
from rcwidgets.display.result import Result
from rcwidgets.files import saved
from rcwidgets.files.tables import Upload
from rcwidgets.plotting.picture import Picture
from rcwidgets.ui.controls import Controls
from rcwidgets.ui.parts import Download, Later, Live, Message, Plot, bar, button, classed, run_hint, upload_button

STALE = "The faded picture and numbers are stale: they belong to the last inputs that worked."


class Panel(Live):
    def __init__(
        self, model: Model, draw: Callable[[Result], Picture], inputs: Mapping[str, object], slow: bool
    ) -> None:
        self.model, self._draw, self._slow = model, draw, slow
        self.result = Result.of(model, inputs)
        self.pinned: Result | None = None
        self.pin = w.ToggleButton(description="Pin to compare", tooltip="Keep this case beside the results")
        self.pin.observe(self._pin, "value")
        self.controls = Controls(model, inputs, self.update, slow, [self.pin])
        self._solved_for = self._inputs_that_solve()
        self.message, self.plot, self.summary, self.steps = Message(), Plot(), w.HTML(), w.HTMLMath()
        self._typeset_later = Later(self._typeset)
        self._outputs = classed(w.VBox([self.plot, self.summary]), "rc-outputs")
        self.sheet_title = w.Text(placeholder="Title of the sheet")
        self.sheet_format = w.Dropdown(options=[("PDF", ".pdf"), ("Word", ".docx"), ("HTML", ".html")])
        self.file_message, self.link = Message(), Download()
        files = bar(
            self.sheet_title,
            self.sheet_format,
            button("Make sheet", self.make_sheet),
            button("Save case", self.save_case),
            upload_button("Load case", ".json", self.load_case),
            self.link,
        )
        scroll = classed(w.Box([self.steps]), "rc-scroll", "rc-steps")
        super().__init__(self.controls, self.message, self._outputs, files, self.file_message, scroll)
        self._show(self.result)
        self._typeset()

    def update(self) -> None:
        # A live slider only replays a solution, and would make the picture flicker and jump.
        solved_for, self._solved_for = self._solved_for, self._inputs_that_solve()
        busy = self._slow and solved_for != self._solved_for
        if busy:
            self._outputs.add_class("rc-stale")
        with self.message.catching(busy=busy):
            self._show(Result.of(self.model, self.controls.read(), system=self.controls.system))
        error = self.message.error
        if self.controls.blame(error):
            self.message.value = ""
        if error:
            self.message.value += report.notice_html("warning", STALE)
        for output in (self._outputs, self.steps):
            (output.add_class if error else output.remove_class)("rc-stale")
        self.link.clear()
        # Typesetting in the browser is what makes a drag lag, so it waits until the slider rests.
        self._typeset_later()

    def _inputs_that_solve(self) -> dict[str, object]:
        live = {name for name, declared in self.model.numeric_inputs.items() if declared.live}
        return {name: value for name, value in self.controls.values.items() if name not in live}

    def _show(self, result: Result) -> None:
        picture = self._draw(result)
        self.plot.draw(picture, result.system, afresh=self.controls.jumped)
        pinned = self.pinned and self.pinned.in_system(result.system)
        self.summary.value = report.summary_html(result, pinned)
        self.result, self.picture = result, picture

    def _typeset(self) -> None:
        self.steps.value = report.steps_html(self.result)

    def _pin(self, change: Bunch) -> None:
        self.pinned = self.result if change.new else None
        self.pin.description = "Unpin" if change.new else "Pin to compare"
        self.update()

    def _current(self) -> Result:
        if self.message.error:
            raise self.message.error
        return self.result

    def make_sheet(self) -> None:
        from rcwidgets.tools.sheets.calculation import calculation_sheet

        with self.file_message.catching(busy=True):
            sheet, suffix = (
                calculation_sheet(self._current(), self.picture, self.sheet_title.value),
                self.sheet_format.value,
            )
            self.link.send(self.model.name + suffix, sheet.render(suffix))

    def save_case(self) -> None:
        with self.file_message.catching():
            self.link.send(f"{self.model.name}.json", saved.case_bytes(self._current()))

    def load_case(self, file: Upload) -> None:
        with self.file_message.catching():
            self.controls.put(saved.read_case(self.model, file.content, file.name))

    def still(self) -> tuple[Picture, str, str]:
        inputs = "; ".join(
            report.datum_html(self.model.inputs[name], self.result.described(name, 4))
            for name in self.result.listed_inputs
            if not self.model.inputs[name].rare
        )
        markup = f"{report.summary_html(self.result)}<p>Given: {inputs}.</p>{run_hint('get the sliders and the steps')}"
        return self.picture, markup, report.summary_text(self.result)
