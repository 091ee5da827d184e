"""From a class list to marks, without a command line."""

from collections.abc import Callable
from typing import NamedTuple

from rcwidgets.core.messages import Message, Plural, sentences
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import Pasted, Source
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.classroom.archives import zipped
from rcwidgets.tools.classroom.assignment import FILES_EACH, Assignment
from rcwidgets.tools.classroom.marking import Gradebook
from rcwidgets.tools.classroom.question_bank import question_bank
from rcwidgets.tools.classroom.roster import ROSTER_COLUMNS
from rcwidgets.tools.progress import Work
from rcwidgets.ui.exercise_picker import ExercisePicker, Offered
from rcwidgets.ui.form import Form, Still
from rcwidgets.ui.marking_form import MarkingForm
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.table_picker import TABLE_FILES, TablePicker
from rcwidgets.ui.view import Download, View, fold, heading, labelled_control, run_hint


class Made(NamedTuple):
    notes: str
    files: dict[str, Download]


class TeacherForm(Form):
    needs = ("pandas", "typst")

    def __init__(self, offered: Offered, gradebook: Callable[..., Gradebook]) -> None:
        super().__init__("teacher")
        get = self.entries.get
        self._choice = choice = ExercisePicker(self.entries, offered)
        self._picker = TablePicker(ROSTER_COLUMNS, self._start_assigning)
        self._list_at_assigning = ""
        self.assigned = Outcome[Made](lambda: (choice.inputs, get("seed"), get("names"), self._picker.inputs))
        self.bank = Outcome[Made](lambda: (choice.inputs, get("seed"), get("variants")))
        self.marking = MarkingForm(self.entries, gradebook)

    def start_afresh(self) -> None:
        super().start_afresh()
        self.assigned.forget()
        self.bank.forget()

    def render(self, view: View) -> str:
        return (
            view.part("setting", self._setting(view))
            + view.part("assigning", self._assigning(view))
            + view.part("banking", self._banking(view))
            + view.part("marking", self.marking.render(view))
        )

    def _setting(self, view: View) -> str:
        names = self.entries.get("names")
        # The preview is of the list that was given last.
        roster = Pasted(names) if names.strip() and names != self._list_at_assigning else self._picker.source
        return heading(Message("1. Set."), Message("Tick the exercises.")) + self._choice.render(
            view, roster, (names, self._picker.inputs)
        )

    def _assigning(self, view: View) -> str:
        entries, assigned, seed = self.entries, self.assigned, Message("Seed")
        stale = Message(
            "The exercises, the seed or the list have changed since, so these files cannot be saved. Assign again."
        )
        saving = view.bar(
            view.download(
                "students", Message("Save the students' files"), assigned, lambda made: made.files["students"]
            ),
            view.download("key", Message("Save the key"), assigned, lambda made: made.files["key"]),
        )
        how = Message("Type a seed. Then upload the class list from your LMS, or paste it, one name a line.")
        box = view.box("seed", seed, entries.get("seed"), entries.setter("seed"), placeholder=Message("any text"))
        return (
            heading(Message("2. Hand out."), how)
            + view.bar(labelled_control(seed, box))
            + view.area(
                "names",
                Message("Class list"),
                entries.get("names"),
                entries.setter("names"),
                rows=3,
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
        self._list_at_assigning = self.entries.get("names")
        self._start_assigning()

    def _start_assigning(self) -> None:
        self.assigned.start(self._assign())

    def _assign(self) -> Work[Made]:
        assignment = Assignment(self._choice.task(), self._picker.source, self.entries.get("seed"))
        parts: dict[str, list[tuple[str, bytes]]] = {"students": [], "key": []}
        for count, (name, content) in enumerate(assignment.files()):
            part, _, inner = name.partition("/")
            parts[part].append((inner, content))
            yield min(count / (FILES_EACH * len(assignment.papers)), 0.99)
        done = Plural(
            "{n} student. Save both files, and keep the key to yourself.",
            "{n} students. Save both files, and keep the key to yourself.",
            len(assignment.papers),
        )
        archives = {part: Download(f"{assignment.workbook}-{part}.zip", zipped(files)) for part, files in parts.items()}
        return Made("".join(notice_html("info", note) for note in (done, *assignment.notes)), archives)

    def _banking(self, view: View) -> str:
        entries, bank, label = self.entries, self.bank, Message("Variants of each")
        box = view.box("variants", label, entries.get("variants", "50"), entries.setter("variants", "50"))
        controls = view.bar(
            labelled_control(label, box),
            view.button("make bank", Message("Make the questions"), lambda: bank.start(self._make_bank())),
            view.download("bank", Message("Save the question bank"), bank, lambda made: made.files["bank"]),
        )
        stale = Message("The exercises, the seed or the number have changed since. Make the questions again.")
        said = view.state("questions", bank, stale) + view.shown("bank", bank, bank.value.notes if bank.value else "")
        return fold(
            Message("Or let Moodle ask and mark, with a question bank"), view.part("bank form", controls + said)
        )

    def _make_bank(self) -> Work[Made]:
        task = self._choice.task()
        bank = yield from question_bank(task, self.entries.get("variants", "50"), self.entries.get("seed"))
        said = sentences(*bank.notes, Message("Moodle gives no marks for carried slips."))
        return Made(notice_html("info", said), {"bank": Download(f"{task.workbook}-questions.xml", bank.content)})

    def still(self) -> Still:
        picture = Picture(Message("A teacher's week: set, hand out, collect, mark and return."), height=110)
        flow = picture.sketch(x=(0, 900), y=(0, 70))
        stages = (
            Message("set the\nexercises"),
            Message("hand out\na page each"),
            Message("collect\nthe ZIP"),
            Message("mark\neach step"),
            Message("return marks\nand feedback"),
        )
        for place, stage in enumerate(stages):
            flow.rectangle(15 + 182 * place, 5, 140, 60)
            flow.text(85 + 182 * place, 35, stage)
            if place:
                flow.arrow((182 * place - 23, 35), (182 * place + 11, 35))
        hint = run_hint(Message("Choose Run → Run All Cells to get the form for assigning and marking."))
        return Still(picture, hint, Message("Run the notebook to get the form for assigning and marking."))
