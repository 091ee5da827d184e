"""The half of the teacher's form that takes the answers in and gives the marks back."""

import html
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import PurePosixPath
from typing import NamedTuple

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Meant, Message
from rcwidgets.display.report import notice_html
from rcwidgets.files.saved import LARGEST_RECORD
from rcwidgets.files.tables import Upload
from rcwidgets.tools.classroom.archives import Unpacked, is_zip, zipped
from rcwidgets.tools.classroom.changes import KeyChanged
from rcwidgets.tools.classroom.lms import read_points
from rcwidgets.tools.classroom.marking import Gradebook
from rcwidgets.tools.classroom.submissions import read_answers
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import Work
from rcwidgets.ui.entries import Entries
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.picture_view import PictureView
from rcwidgets.ui.view import Download, View, heading, labelled_control


class Marked(NamedTuple):
    book: Gradebook
    findings: Findings
    summary: str
    details: str


def _identity(file: Upload) -> tuple[str, str]:
    """What a second version has in common with the first. Two students' files may have the same name."""
    code = ""
    with suppress(InputError):
        code = read_answers(file.content, file.name)[0]
    return re.sub(r" ?\(\d{1,2}\)(?=\.\w+(?:/|$))", "", file.name).casefold(), code


class MarkingForm:
    def __init__(self, entries: Entries, gradebook: Callable[..., Gradebook]) -> None:
        self._entries, self._gradebook = entries, gradebook
        self._record: Upload | None = None
        self._files: dict[int, tuple[tuple[str, str], Upload]] = {}  # each has a number that no other has had
        self._taken = 0
        self._notes: list[tuple[str, str]] = []
        self.marks = Outcome[Marked](lambda: (self._record, list(self._files)))
        self._picture = PictureView()

    def render(self, view: View) -> str:
        record = self._record.name if self._record else Message("none yet")
        received = Message("Assignment: {file}. Answer files: {count}.", file=record, count=len(self._files))
        marking = [view.button("mark", Meant("button", "Mark"), self._start, class_="rc-primary")]
        if isinstance(self.marks.error, KeyChanged):
            marking.append(
                view.button("accept", Message("Mark with the changed calculator"), partial(self._start, True))
            )
        return (
            heading(
                Message("3. Collect."),
                Message("Upload the key, then the answers: the ZIP from your LMS, single files or a spreadsheet."),
            )
            + view.bar(
                view.upload("record", Message("Upload the key"), ".zip,.json", self._take_record),
                view.upload("answers", Message("Upload answers"), "", self._take, many=True),
                view.button("forget", Message("Remove all answers"), self._forget if self._files else None),
            )
            + "".join(notice_html(*note) for note in (("info", received), *self._notes))
            + view.part("files", self._list(view), class_="rc-files")
            + heading(Message("4. Mark."))
            + view.bar(*marking)
            + view.state(
                "marks", self.marks, Message("The files have changed since these marks were given. Mark again.")
            )
            + (self._returning(view, self.marks.value) if self.marks.value else "")
        )

    def _list(self, view: View) -> str:
        rows = []
        for number, (_, file) in self._files.items():
            label = str(Message("Remove {file}", file=file.name))
            remove = view.button(f"remove {number}", Message("Remove"), partial(self._remove, number), aria_label=label)
            rows.append(f"<div>{remove}<span>{html.escape(file.name)}</span></div>")
        return "".join(rows)

    def _returning(self, view: View, marked: Marked) -> str:
        picture = self._picture.render(view, marked.findings.picture, "si", marked.findings)
        label, entries = Message("Full mark"), self._entries
        points = view.box("points", label, entries.get("points", "100"), entries.setter("points", "100"))
        shown = view.shown(
            "findings", self.marks, marked.summary + picture + view.part("findings text", marked.details)
        )
        if not marked.book.pages:
            return shown
        return (
            shown
            + heading(Message("5. Return."), marked.book.marks_file().advice)
            + view.bar(
                labelled_control(label, points),
                view.download("lms", Message("Save the marks to import"), self.marks, self._marks_file),
                view.download(
                    "feedback",
                    Message("Save the feedback"),
                    self.marks,
                    lambda made: Download("feedback.zip", zipped(made.book.pages.items())),
                ),
                view.download(
                    "gradebook",
                    Message("Save the gradebook"),
                    self.marks,
                    lambda made: Download("gradebook.xlsx", made.book.xlsx()),
                ),
            )
        )

    def _marks_file(self, marked: Marked) -> Download:
        return Download("marks.csv", marked.book.marks_file(read_points(self._entries.get("points", "100"))).content)

    def _take_record(self, file: Upload) -> None:
        if is_zip(file.name):
            within = Unpacked(file, LARGEST_RECORD, only="assignment.json").files
            if len(within) != 1:
                refusal = Message("{file} is not one assignment's key, which holds assignment.json.", file=file.name)
                raise InputError(refusal)
            file = Upload(f"{file.name}/{PurePosixPath(within[0].name).name}", within[0].content)
        self._record = file

    def _take(self, upload: Upload) -> None:
        files, self._notes = [upload], []
        if is_zip(upload.name):
            unpacked = Unpacked(upload)
            files = unpacked.files
            self._notes += [("warning", problem) for problem in unpacked.problems]
        earlier = {identity: number for number, (identity, _) in self._files.items()}
        replaced = []
        for file in files:
            identity = _identity(file)
            if identity in earlier:
                replaced.append(self._files.pop(earlier.pop(identity))[1].name)
            self._taken += 1
            self._files[self._taken] = identity, file
        if replaced:
            said = Message("{file} has replaced the version that you gave before.", file=upload.name)
            self._notes.append(("info", said))

    def _remove(self, number: int) -> None:
        del self._files[number]
        self._notes = []

    def _forget(self) -> None:
        self._files, self._notes = {}, []

    def _start(self, accept_changes: bool = False) -> None:
        self.marks.start(self._mark(accept_changes))

    def _mark(self, accept_changes: bool) -> Work[Marked]:
        if not self._record:
            raise InputError("Upload the key first, or assignment.json from it.")
        yield 0.0
        files = [file for _, file in self._files.values()]
        book = self._gradebook(self._record.content, self._record.name, files, accept_changes=accept_changes)
        yield from book.working()
        findings = book.findings()
        *problems, summary = (notice_html(*notice) for notice in findings.notices)
        details = f'<div class="rc-scroll" tabindex="0">{"".join(problems)}{findings.tables_html()}</div>'
        return Marked(book, findings, summary, details)
