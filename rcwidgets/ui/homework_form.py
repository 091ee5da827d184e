"""A student's own exercises, with the answers kept as they are typed, in the file to hand in."""

import html
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.files import saved
from rcwidgets.files.tables import Upload
from rcwidgets.tools.classroom.answer_file import AnswerFile
from rcwidgets.tools.classroom.statement import Stated, read_answer, statement_html
from rcwidgets.tools.classroom.submissions import Answers
from rcwidgets.ui.answer_boxes import AnswerBoxes
from rcwidgets.ui.entries import Kept
from rcwidgets.ui.form import Form, Still
from rcwidgets.ui.hosting import LIMITS
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.view import Download, View, heading, run_hint


class SpareCopy(Kept):
    """The browser's copy of the answers. The file goes before it, unless the file has gone or could not be written."""

    def __init__(self, key: str, form: "HomeworkForm") -> None:
        super().__init__(key)
        self._form = form
        self.in_use = False

    def state(self) -> Any:
        return {"answers": self._form.typed, "in_file": self._form.written.fresh} if self.in_use else None

    def restore(self, state: Any) -> None:
        if not (LIMITS.has_disk and state["in_file"] and self._form.file.path.exists()):
            self._form.fill(state["answers"])
            self.in_use = True


class HomeworkForm(Form):
    def __init__(self, workbook: str, exercise_named: Callable[[str], Stated], handout: Mapping[str, Any]) -> None:
        if handout["version"] > saved.VERSIONS["handout"]:
            raise InputError("This assignment was made by a newer rcwidgets. Update rcwidgets to open it.")
        self.name, self.code = handout["name"], handout["code"]
        super().__init__(f"homework {workbook} {self.code}")
        self.exercises = {name: exercise_named(name) for name in handout["numbers"]}
        self._answers = {name: AnswerBoxes(self.entries, name, each.asked) for name, each in self.exercises.items()}
        self._statements = {
            name: statement_html(number, exercise, handout["numbers"][name])
            for number, (name, exercise) in enumerate(self.exercises.items(), 1)
        }
        # A kernel starts in its notebook's folder.
        self.file = AnswerFile(Path.cwd(), workbook, self.name, self.code, handout.get("id", ""))
        self._spare = SpareCopy(self.entries.key, self)
        self._note = ""
        self._agreed: Answers = {}  # what the boxes and the file last held in common
        self.written = Outcome[Answers](lambda: self.typed)
        self._unreadable = Outcome[bool](lambda: self.typed)
        self.written.make(self._keep)

    @property
    def typed(self) -> Answers:
        return {name: boxes.typed for name, boxes in self._answers.items()}

    def kept(self) -> list[Kept]:
        return [self._spare]

    def restored_notice(self, view: View) -> str:
        """No button: one click must not wipe what is to be handed in."""
        if not LIMITS.has_disk:
            return notice_html("info", Message("What you entered earlier was restored from this browser."))
        return notice_html("info", Message("Answers that had not reached the file were restored from this browser."))

    def fill(self, answers: Answers) -> None:
        for name, step, text in _entries(answers):
            if name in self._answers and step in self._answers[name].variables:
                self._answers[name].put(step, text)

    def render(self, view: View) -> str:
        if self.written.due:
            self._spare.in_use = True
            self.written.make(self._keep)
        exercises = (view.part(name, self._exercise(view, name), class_="rc-exercise") for name in self.exercises)
        return (
            notice_html("info", Message("Exercises for {name} ({code}).", name=self.name, code=self.code))
            + "".join(exercises)
            + view.part("status", self._status() + self._note, role="status")
            + view.bar(
                view.button("save", Message("Save my answers"), self._save, class_="rc-primary"),
                view.upload("load", Message("Load my answers"), ".json", self._load),
            )
            + view.state("unreadable", self._unreadable, "")
        )

    def _exercise(self, view: View, name: str) -> str:
        return self._statements[name] + "".join(
            (heading(stage) if stage else "") + self._answers[name].fields(view.within(name), [v.name for v in asked])
            for stage, asked in self.exercises[name].groups
        )

    def _status(self) -> str:
        if error := self.written.error:
            advice = Message("Press Save my answers before you leave, and hand in the downloaded file.")
            cause = getattr(error, "message", repr(error))
            return notice_html("bad", sentences(Message("Your answers are not being kept."), cause, advice))
        if not LIMITS.has_disk:
            return notice_html("info", Message("Press Save my answers, and hand in the downloaded file."))
        kept = Message("Your answers are saved." if _entries(self.typed) else "Your answers will be saved as you type.")
        where = prose_html(Message("The file to hand in is beside this notebook:"))
        path = html.escape(str(self.file.path))
        return f'<p class="rc-assurance"><b>{prose_html(kept)}</b> {where} <code>{path}</code></p>'

    def _keep(self) -> Answers:
        """Bring the boxes and the file into agreement. A box that was edited here wins over the file."""
        on_disk = self._read_file()
        if on_disk is not None and on_disk != self._agreed:
            self.fill(self._untouched(on_disk))
        typed = self.typed
        if _entries(typed) != _entries(on_disk or {}):
            self.file.write(typed)
        self._agreed = typed
        return typed

    def _read_file(self) -> Answers | None:
        try:
            return self.file.read()
        except InputError as error:
            aside = Message("It is kept as {file}.", file=self.file.set_aside().name)
            self._note = notice_html("warning", sentences(error.message, aside))
            return None

    def _untouched(self, on_disk: Answers) -> Answers:
        """What an earlier run or another window has kept, for the boxes that were not edited here since."""
        return {
            name: {
                step: on_disk.get(name, {}).get(step, "")
                for step in boxes.variables
                if boxes.typed.get(step, "") == self._agreed.get(name, {}).get(step, "")
            }
            for name, boxes in self._answers.items()
        }

    def _save(self) -> Download:
        """An answer that cannot be read is named, and the file is sent even so, so that nothing typed is lost."""
        self.written.make(self._keep)
        self._unreadable.make(self._read_all)
        return Download(self.file.path.name, self.file.content(self.typed))

    def _read_all(self) -> bool:
        for boxes in self._answers.values():
            for name, text in boxes.typed.items():
                read_answer(boxes.variables[name], text)
        return True

    def _load(self, file: Upload) -> None:
        """A box that the file leaves empty keeps its answer, and any answer that is replaced is named."""
        before = _entries(self.typed)
        self.fill(self.file.parse(file.content, file.name))
        replaced = [
            Message("{symbol} = {value}", symbol=self._answers[name].variables[step].written, value=text)
            for name, step, text in sorted(before - _entries(self.typed))
        ]
        said = Message("The file replaced these answers: {answers}.", answers=Listed(replaced))
        self._note = notice_html("warning", said) if replaced else ""

    def still(self) -> Still:
        hint = Message(
            "Choose Run → Run All Cells to type your answers. Those that you typed earlier come back from {file}.",
            file=self.file.path.name,
        )
        return Still(
            None, run_hint(hint) + "".join(self._statements.values()), Message("Exercises for {name}", name=self.name)
        )


def _entries(answers: Answers) -> set[tuple[str, str, str]]:
    return {(name, step, text) for name, steps in answers.items() for step, text in steps.items()}
