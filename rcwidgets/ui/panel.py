"""The live panel: the answer and the picture, which stay in sight, then the inputs, the results and the steps."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rcwidgets.core.messages import Meant, Message
from rcwidgets.core.model import Model
from rcwidgets.display import report
from rcwidgets.display.chapters import Table
from rcwidgets.display.result import Result
from rcwidgets.display.tables import rows_html
from rcwidgets.files import saved
from rcwidgets.files.tables import Upload
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.progress import Work
from rcwidgets.ui.entries import Kept
from rcwidgets.ui.form import Form, Still
from rcwidgets.ui.hosting import installed
from rcwidgets.ui.input_fields import InputFields
from rcwidgets.ui.outcome import Outcome, in_one_go
from rcwidgets.ui.part_folds import PartFolds
from rcwidgets.ui.picture_view import PictureView
from rcwidgets.ui.shared_case import PAGE, SharedCase
from rcwidgets.ui.view import REST_MS, Download, View, fold, run_hint, with_formulas

STALE = Message("The faded picture and numbers are stale: they belong to the last inputs that worked.")
SHEET_FORMATS = {".pdf": "PDF", ".docx": "Word", ".html": "HTML"}
WRITTEN_BY = {".pdf": "typst", ".docx": "pypandoc"}


class Solved(NamedTuple):
    result: Result
    picture: Picture
    solved_for: object  # the inputs that need a slow calculator's solver
    jumps: int


def _table_html(table: Table) -> str:
    return rows_html(table.headings, table.rows, [not isinstance(cell, str) for cell in table.rows[0]])


class Steps:
    """Those that lead to a key result or a check in this case, and the others folded away."""

    def __init__(self, result: Result) -> None:
        goals = [step.name for step in result.model.key_steps] + [outcome.check.name for outcome in result.outcomes]
        self._bearing = result.leading_to(goals)
        self._lines = {line.step.name: line for line in result.lines()}
        self._tables = [listed(result) for listed in getattr(result.model, "listings", ())]

    def render(self, view: View, folds: PartFolds) -> str:
        steps = [line.step for line in self._lines.values()]
        markup = "".join(fold(table.caption, _table_html(table)) for table in self._tables)
        markup += folds.render(view, "steps of", (step for step in steps if step.name in self._bearing), self._written)
        if others := [step for step in steps if step.name not in self._bearing]:
            title = Message("Other steps ({count})", count=len(others))
            markup += fold(title, folds.render(view, "other steps of", others, self._written))
        return markup

    def _written(self, names: list[str]) -> str:
        return with_formulas("".join(report.line_html(self._lines[name]) for name in names))


class Panel(Form):
    def __init__(
        self,
        model: Model,
        draw: Callable[[Result], Picture],
        inputs: Mapping[str, object],
        slow: bool = False,
    ) -> None:
        self.model, self._draw, self._slow = model, draw, slow
        first = Result.of(model, inputs)  # impossible inputs raise here, in the cell
        self.case: SharedCase = PAGE.for_panel(model, inputs)
        super().__init__(f"panel {self.case.key}")
        self._first = self._drawn(first)
        self._fields = InputFields(self.case, slow)
        self._picture = PictureView(self.case)
        self._pinned: Result | None = None
        self._formats = {k: v for k, v in SHEET_FORMATS.items() if k not in WRITTEN_BY or installed(WRITTEN_BY[k])}
        self.host_buttons: Callable[[View], str] = lambda _: ""  # beside those for files
        self.solved = Outcome[Solved](lambda: self.case.inputs)
        if self.case.inputs == (self.case.whole(inputs), "si", {}):  # a form before it may have changed the case
            self.solved.make(lambda: self._first)
        self._steps = Outcome[Steps](lambda: self.case.inputs)
        self._folds = PartFolds()
        self._drawn_steps: dict[str, object] = {}

    @property
    def result(self) -> Result:
        """The last one that worked."""
        return (self.solved.value or self._first).result

    @property
    def shared(self) -> object:
        return self.case.inputs, self.case.restored

    def kept(self) -> list[Kept]:
        return [self.case, self.entries]

    def _solving_inputs(self) -> object:
        live = {name for name, declared in self.model.numeric_inputs.items() if declared.live}
        return {name: value for name, value in self.case.given.items() if name not in live}

    def _solve(self) -> Solved:
        return self._drawn(self.case.result())

    def _drawn(self, result: Result) -> Solved:
        return Solved(result, self._draw(result), self._solving_inputs(), self.case.jumps)

    def _solve_bit_by_bit(self) -> Work[Solved]:
        return self._drawn((yield from self.case.solving()))

    def _calculate(self) -> None:
        PAGE.use(self.case)
        # A live slider only replays a solution, and a busy message would make the picture flicker.
        if self._slow and self._solving_inputs() != (self.solved.value and self.solved.value.solved_for):
            self.solved.start(self._solve_bit_by_bit())
        else:
            self.solved.make(self._solve)

    def render(self, view: View) -> str:
        if not self.solved.running and self.solved.due:
            self._calculate()
        shown, error = self.solved.value or self._first, self.solved.error
        result = shown.result
        picture = self._picture.render(view, shown.picture, result.system, shown.jumps)
        answer = view.part("answer", report.notice_html(*result.answer), class_="rc-answer", role="status")
        if self._fields.blames(error):
            state = view.part("result state", report.notice_html("warning", STALE), class_="rc-state", role="status")
        else:
            state = view.state("result", self.solved, STALE, self._calculate)
        pin = view.button("pin", Message("Unpin") if self._pinned else Message("Pin to compare"), self._pin)
        summary = report.summary_html(result, self._pinned and self._pinned.in_system(result.system))
        return (
            f'<div class="rc-bench"><div class="rc-outputs">{view.shown("stage", self.solved, answer + picture)}'
            f"{state}</div>{self._fields.render(view, error, buttons=pin)}</div>"
            + view.shown("summary", self.solved, summary)
            + view.part("files", self._files(view))
            + self._steps_part(view)
        )

    def _pin(self) -> None:
        self._pinned = None if self._pinned else self.result

    def _steps_part(self, view: View) -> str:
        if self.solved.fresh and not self._steps.running and self._steps.due:
            self._steps.start(in_one_go(lambda: Steps(self.result)))
        if self._steps.running:
            view.waiting[self._steps] = REST_MS
        steps = self._steps.value
        state = steps, frozenset(self._folds.opened)
        markup = view.remembered(
            self._drawn_steps, "steps", state, lambda alone: steps.render(alone, self._folds) if steps else ""
        )
        return f'<div class="rc-steps">{view.shown("steps", self._steps, markup)}</div>'

    def _files(self, view: View) -> str:
        entries, title = self.entries, Message("Title of the sheet")
        suffix = entries.one_of("format", self._formats)
        pick = entries.setter("format", ".pdf")
        formats = view.select("format", Message("Format of the sheet"), self._formats, suffix, pick)
        return view.bar(
            view.box("title", title, entries.get("title"), entries.setter("title"), "sheet", placeholder=title),
            formats if len(self._formats) > 1 else "",
            view.download("sheet", Message("Make sheet"), self.solved, self._sheet),
            view.download("save", Message("Save case"), self.solved, self._case_file),
            view.upload("load", Meant("button", "Load case"), ".json", self._load),
            self.host_buttons(view),
        )

    def _sheet(self, solved: Solved) -> Download:
        from rcwidgets.tools.sheets.calculation import calculation_sheet

        suffix = self.entries.one_of("format", self._formats)
        sheet = calculation_sheet(solved.result, solved.picture, self.entries.get("title"))
        return Download(self.model.name + suffix, sheet.render(suffix))

    def _case_file(self, solved: Solved) -> Download:
        return Download(f"{self.model.name}.json", saved.case_bytes(solved.result))

    def _load(self, file: Upload) -> None:
        self.case.put(saved.read_case(self.model, file.content, file.name))

    def still(self) -> Still:
        result, picture, *_ = self.solved.value or self._first
        hint = run_hint(Message("Choose Run → Run All Cells to get the sliders and the steps."))
        markup = report.notice_html(*result.answer) + report.summary_html(result) + self._fields.in_a_sentence() + hint
        return Still(picture, markup, report.summary_text(result))
