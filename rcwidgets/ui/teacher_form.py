"""From a class list to marks, without a command line."""

import io
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, Plural
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import Pasted, Source, Upload
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.classroom.assignment import Assignment
from rcwidgets.tools.classroom.changes import KeyChanged
from rcwidgets.tools.classroom.marking import Gradebook
from rcwidgets.tools.classroom.roster import ROSTER_COLUMNS
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import Work
from rcwidgets.ui.findings_view import FindingsView
from rcwidgets.ui.form import Form, Still
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.table_picker import TABLE_FILES, TablePicker
from rcwidgets.ui.view import Download, View, heading, labelled_control, run_hint


class Offered(NamedTuple):
    """A workbook, or a teacher's own calculator, that can be assigned."""

    title: str
    assignment: Callable[[Source, str], Assignment]


class Assigned(NamedTuple):
    notes: str
    archives: dict[str, Download]


class TeacherForm(Form):
    needs = ("pandas", "nbformat")

    def __init__(self, workbooks: Mapping[str, Offered], mark: Callable[..., Gradebook]) -> None:
        super().__init__("teacher")
        self._workbooks, self._gradebook = workbooks, mark
        self._picker = TablePicker(ROSTER_COLUMNS, self._start_assigning)
        self._record: Upload | None = None
        self._submissions: list[Upload] = []
        self.assigned = Outcome[Assigned](lambda: (dict(self.entries.texts), self._picker.inputs))
        self.marks = Outcome[Findings](lambda: (self._record, list(self._submissions)))
        self._marks_view = FindingsView("marks", self.marks)

    def start_afresh(self) -> None:
        super().start_afresh()
        self.assigned.forget()

    def render(self, view: View) -> str:
        return view.part("assigning", self._assigning(view)) + view.part("marking", self._marking(view))

    def _assigning(self, view: View) -> str:
        entries, assigned = self.entries, self.assigned
        titles = {key: offered.title for key, offered in self._workbooks.items()}
        workbook, seed = Message("Workbook"), Message("Seed")
        stale = Message(
            "The workbook, the seed or the list has changed since, so these files cannot be saved. Assign again."
        )
        saving = view.bar(
            view.download(
                "students", Message("Save the students' files"), assigned, lambda made: made.archives["students"]
            ),
            view.download("key", Message("Save the key"), assigned, lambda made: made.archives["key"]),
        )
        return (
            heading(Message("1. Assign."), Message("Paste the class list, one name a line, or upload it."))
            + view.bar(
                labelled_control(
                    workbook,
                    view.select(
                        "workbook",
                        workbook,
                        titles,
                        entries.one_of("workbook", titles),
                        entries.setter("workbook", next(iter(titles))),
                    ),
                ),
                labelled_control(
                    seed,
                    view.box(
                        "seed", seed, entries.get("seed"), entries.setter("seed"), placeholder=Message("any text")
                    ),
                ),
            )
            + view.area(
                "names",
                Message("Class list"),
                entries.get("names"),
                entries.setter("names"),
                rows=4,
                placeholder=Message("Anna Petrova\nBoris Ivanov"),
            )
            + view.bar(
                view.button(
                    "assign",
                    Message("Assign to the pasted list"),
                    lambda: self._assign_to(Pasted(entries.get("names"))),
                    class_="rc-primary",
                ),
                view.upload("roster", Message("Assign to a roster file"), TABLE_FILES, self._assign_to),
            )
            + self._picker.render(view, assigned.error)
            + view.state("assignment", assigned, stale)
            + (view.shown("assigned", assigned, assigned.value.notes) + saving if assigned.value else "")
        )

    def _assign_to(self, roster: Source) -> None:
        self._picker.take(roster)
        self._start_assigning()

    def _start_assigning(self) -> None:
        self.assigned.start(self._assign())

    def _assign(self) -> Work[Assigned]:
        offered = self._workbooks[self.entries.one_of("workbook", self._workbooks)]
        assignment = offered.assignment(self._picker.source, self.entries.get("seed"))
        files = {part: io.BytesIO() for part in ("students", "key")}
        for count, (name, content) in enumerate(assignment.files()):
            part, _, inner = name.partition("/")
            with zipfile.ZipFile(files[part], "a", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(inner, content)
            yield min(count / (2 * len(assignment.papers)), 0.99)  # a notebook and a sheet for each
        done = Plural(
            "{n} student. Save both files, and keep the key to yourself.",
            "{n} students. Save both files, and keep the key to yourself.",
            len(assignment.papers),
        )
        archives = {
            part: Download(f"{assignment.workbook}-{part}.zip", file.getvalue()) for part, file in files.items()
        }
        return Assigned("".join(notice_html("info", note) for note in (done, *assignment.notes)), archives)

    def _marking(self, view: View) -> str:
        record = self._record.name if self._record else Message("none yet")
        received = Message("Assignment: {file}. Answer files: {count}.", file=record, count=len(self._submissions))
        buttons = [
            view.upload("record", Message("Upload assignment.json"), ".json", self._take_record),
            view.upload(
                "answers", Message("Upload answers"), f".json,{TABLE_FILES}", self._submissions.append, many=True
            ),
            view.button("mark", Message("Mark and save the gradebook"), self._mark, class_="rc-primary"),
            view.button("forget", Message("Forget the answers"), self._submissions.clear),
        ]
        if isinstance(self.marks.error, KeyChanged):
            buttons.append(
                view.button("accept", Message("Mark with the changed calculator"), partial(self._mark, True))
            )
        return (
            heading(Message("2. Mark."), Message("Upload assignment.json from the key, then the answers."))
            + view.bar(*buttons)
            + notice_html("info", received)
            + view.state(
                "marks", self.marks, Message("The files have changed since these marks were given. Mark again.")
            )
            + self._marks_view.render(view)
        )

    def _take_record(self, file: Upload) -> None:
        self._record = file

    def _mark(self, accept_changes: bool = False) -> Download | None:
        files: list[Download] = []

        def marks() -> Findings:
            if not self._record:
                raise InputError("Upload assignment.json first; it is in the key.")
            record = self._record
            marked = self._gradebook(record.content, record.name, self._submissions, accept_changes=accept_changes)
            files.append(Download("gradebook.xlsx", marked.xlsx()))
            return marked.findings()

        self.marks.make(marks)
        return files[0] if self.marks.fresh else None

    def still(self) -> Still:
        picture = Picture(Message("From a class list to papers, answers and a gradebook."), height=110)
        flow = picture.sketch(x=(0, 900), y=(0, 70))
        stages = (
            Message("class list\nand a seed"),
            Message("a paper for\neach student"),
            Message("their answers"),
            Message("marks and\nfeedback"),
        )
        for place, stage in enumerate(stages):
            flow.rectangle(20 + 230 * place, 5, 160, 60)
            flow.text(100 + 230 * place, 35, stage)
            if place:
                flow.arrow((230 * place - 45, 35), (230 * place + 15, 35))
        hint = run_hint(Message("Choose Run → Run All Cells to get the form for assigning and marking."))
        return Still(picture, hint, Message("Run the notebook to get the form for assigning and marking."))
