"""Marking a class, and its gradebook."""

import math
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.language import speaking
from rcwidgets.core.messages import Amount, Listed, Meant, Message, Plural, as_message, sentences, worded
from rcwidgets.files.tables import Upload, add_sheet, workbook_bytes
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.classroom.changes import AsGiven, Comparison, KeyChanged
from rcwidgets.tools.classroom.exercises import Calculation, Exercise, readable
from rcwidgets.tools.classroom.feedback import MarkedExercise, MarkedStep, feedback_sheet, total_share
from rcwidgets.tools.classroom.lms import MarksFile, marks_file
from rcwidgets.tools.classroom.record import Paper, Record
from rcwidgets.tools.classroom.solutions import WorkedLines
from rcwidgets.tools.classroom.submissions import Answers, Inbox, answer_heading
from rcwidgets.tools.classroom.workers import shared_out
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.handcheck import Answer, Checked
from rcwidgets.tools.handcheck.slip import KINDS
from rcwidgets.tools.progress import Work

if TYPE_CHECKING:
    from openpyxl.chart import BarChart
    from openpyxl.worksheet.worksheet import Worksheet

__all__ = ["Gradebook", "KeyChanged"]

CREDIT = {"ok": 1.0, "carried": 0.5, "wrong": 0.0, "blank": 0.0}
WORDS = {
    "ok": Message("ok"),
    "carried": Message("carried"),
    "wrong": Message("wrong"),
    "blank": Message("blank"),
    "marked": Message("marked"),
    "not marked": Message("not marked"),
    "missing": Message("missing"),
    "duplicate": Message("duplicate"),
}
NAME, ID, CODE, STEP = Message("name"), Message("id"), Message("code"), Message("step")
FEEDBACK = (NAME, CODE, STEP, Message("typed"), Message("verdict"), Message("feedback"))
CAUSES = (Message("cause"), Message("students"), Message("most often"), Message("steps"))
MOST_CAUSES = 6


class _Found(NamedTuple):
    """One answer that a cause explains."""

    student: str
    step: str
    wording: str


@dataclass
class _OfOne:
    """What marking found of one student. `shares` are those of the exercises, the total, and those of any stages."""

    status: str = ""
    shares: list[float] = field(default_factory=list)
    page: bytes = b""
    problems: list[str] = field(default_factory=list)
    feedback: list[tuple[str, ...]] = field(default_factory=list)
    causes: list[tuple[str, _Found]] = field(default_factory=list)


class Gradebook:
    """Each exercise weighs the same, within it each stage, and within that each step. `working` does the marking."""

    def __init__(
        self, record: Record, handed_out: Comparison, sources: Iterable[Path | Upload], tolerance: float
    ) -> None:
        self.exercises, self.tolerance, self._handed_out = handed_out.exercises, tolerance, handed_out
        self.record, self._sources = record, list(sources)
        self.title = record.title or record.workbook
        self.feedback: list[tuple[str, ...]] = []
        self.pages: dict[str, bytes] = {}  # to hand back, by their names
        self.problems: list[str] = []
        self.marks: list[dict[str, Any]] = []
        self._worked = WorkedLines()
        self._shares: list[float | None] = []
        self._causes: dict[str, list[_Found]] = defaultdict(list)

    def working(self) -> Work[Self]:
        papers, handed_out = self.record.papers, self._handed_out
        inbox = Inbox(papers, self.exercises)
        inbox.take(self._sources)
        fair = Message(
            "Students are marked on the data that they were given, and an answer is right by the key that was handed "
            "out as well as by today's calculator."
        )
        changes = [sentences(change, fair) for change in handed_out.changes]
        self.problems += [*changes, *handed_out.notes, *inbox.problems]
        headings = self._headings()
        found = shared_out(lambda place: self._one(papers[place], inbox), len(papers))
        for count, (paper, one) in enumerate(zip(papers, found, strict=True), 1):
            self.problems += one.problems
            self.feedback += one.feedback
            self.pages |= {f"{paper.stem}.html": one.page} if one.page else {}
            for cause, answer in one.causes:
                self._causes[cause].append(answer)
            self._shares.append(one.shares[len(self.exercises)] if one.shares else None)
            row = {NAME: paper.name, ID: paper.id, CODE: paper.code, Message("status"): str(WORDS[one.status])}
            shares = zip(headings, one.shares or repeat(math.nan), strict=False)
            self.marks.append(row | {heading: round(100 * share, 1) for heading, share in shares})
            yield count / len(papers)
        return self

    def _one(self, paper: Paper, inbox: Inbox) -> _OfOne:
        """The page is in the assignment's language, and all else in the teacher's."""
        one = _OfOne()
        with speaking(self.record.language):
            one.status, marked = self._mark(one, paper, inbox.received.get(paper.code, []))
            if marked:
                one.page = feedback_sheet(self.title, paper, marked, self._worked).render(".html")
                staged = [share for each in marked if len(each.stages) > 1 for share in each.stages]
                one.shares = [*(each.share for each in marked), total_share(marked), *staged]
        one.problems = list(map(str, one.problems))
        one.feedback = [tuple(map(str, row)) for row in one.feedback]
        one.causes = [(str(cause), found._replace(wording=str(found.wording))) for cause, found in one.causes]
        return one

    def _headings(self) -> list[Message]:
        numbered = list(enumerate(self.exercises, 1))
        stages = [
            Message("{number}: {stage} [%]", number=number, stage=as_message(title))
            for number, exercise in numbered
            if len(exercise.groups) > 1
            for title, _ in exercise.groups
        ]
        return [*(Message("exercise {number} [%]", number=n) for n, _ in numbered), Message("total [%]"), *stages]

    def marks_file(self, points: float = 100) -> MarksFile:
        return marks_file(self.record, self.title, self._shares, points)

    def _mark(self, one: _OfOne, paper: Paper, received: list[tuple[str, Answers]]) -> tuple[str, list[MarkedExercise]]:
        def report(problem: Message) -> None:
            places = Listed((place for place, _ in received), "and")
            one.problems.append(problem.filled({"who": _who(paper), "places": places}))

        if not received:
            report(Message("{who}: missing; no usable submission."))
            return "missing", []
        if any(answers != received[0][1] for _, answers in received):
            report(Message("{who}: duplicate submissions that differ, in {places}. Remove all but one and mark again."))
            return "duplicate", []
        if len(received) > 1:
            report(Message("{who}: duplicate submissions with the same answers, in {places}; marked once."))
        try:
            return "marked", [
                self._score(one, paper, n, e, received[0][1].get(e.name, {})) for n, e in enumerate(self.exercises, 1)
            ]
        except (InputError, ConvergenceError, KeyError, TypeError) as error:
            cause = getattr(error, "message", str(error))
            report(Message("{who}: the numbers in the assignment's record cannot be used: {cause}", cause=cause))
            return "not marked", []

    def _score(
        self, one: _OfOne, paper: Paper, number: int, exercise: Exercise, typed: dict[str, str]
    ) -> MarkedExercise:
        verdicts: dict[str, tuple[str, str]] = {}
        usable, carried = {}, set()
        given = self._handed_out.given(paper, exercise)
        for variable in exercise.asked:
            verdicts[variable.name] = ("blank", Message("No answer."))
            if text := typed.get(variable.name, "").strip():
                near = exercise.solved(given.numbers).base(variable.name) if ",000" in text else None
                try:
                    usable[variable.name] = readable(variable, text, near)
                except InputError as error:
                    verdicts[variable.name] = ("wrong", error.message)
                    problem = Message("{who}, exercise {number}: {error}", who=_who(paper), number=number)
                    one.problems.append(problem.filled({"error": error.message}))
        for step in exercise.mark(given.numbers, usable, self.tolerance) if usable else ():
            if (step.verdict != "ok" or step.by_another_method) and (said := self._by_old_key(given, step, usable)):
                verdicts[step.name] = ("ok", said)
                continue
            # The exercise asks for its own method, so a value that is right by another earns half.
            verdicts[step.name] = ("carried" if step.by_another_method else step.verdict, exercise.sentence(step))
            carried |= {step.name} if step.verdict == "carried" else set()
            one.causes += _causes(paper, answer_heading(number, step.name), step)
        wrong = {name for name in usable if verdicts[name][0] == "wrong"}
        lines = {}
        if wrong and isinstance(exercise, Calculation):
            lines = {
                line.step.name: [line] for line in exercise.solved(given.numbers).lines() if line.step.name in wrong
            }
        steps = {}
        for stage, asked in exercise.groups:
            own_slips = {variable.name for variable in asked if verdicts[variable.name][0] == "wrong"}
            for variable in asked:
                name, (verdict, said) = variable.name, verdicts[variable.name]
                credit = CREDIT[verdict]
                # A stage is marked on the student's own results, so a slip costs marks only in its own stage.
                if stage and name in carried and own_slips.isdisjoint(exercise.calculator.needed_for([name])):
                    credit = CREDIT["ok"]
                steps[name] = MarkedStep(variable, verdict, said, credit, lines.get(name, ()))
                text = typed.get(name, "")[:200]
                one.feedback.append((paper.called, paper.code, answer_heading(number, name), text, verdict, said))
        return MarkedExercise(exercise, steps)

    def _by_old_key(self, given: AsGiven, step: Checked, typed: dict[str, str]) -> str:
        if step.name not in given.old_key:
            return ""
        variable, value = given.old_key[step.name]
        answer = Answer.read(variable, typed[step.name], near=value * variable.factor)
        # The old formulas are gone, so rounding along the way cannot be followed. It gets a wider tolerance instead.
        if not answer.fits(value * variable.factor, 2 * self.tolerance):
            return ""
        return Message(
            "{symbol} = {value} is right by the key that was handed out. The calculator has changed since.",
            symbol=variable.written,
            value=Amount(answer.value / variable.factor, variable.unit, 6),
        )

    def causes(self) -> list[dict[str, str | int]]:
        """The likeliest causes of the wrong answers, with how many students had each, the commonest first."""
        students = {cause: len({answer.student for answer in found}) for cause, found in self._causes.items()}
        return [
            dict(
                zip(
                    CAUSES,
                    (
                        str(cause),
                        students[cause],
                        Counter(answer.wording for answer in found).most_common(1)[0][0],
                        ", ".join(step for step, _ in Counter(answer.step for answer in found).most_common()),
                    ),
                    strict=True,
                )
            )
            for cause, found in sorted(self._causes.items(), key=lambda item: -students[item[0]])
        ]

    def _steps(self) -> dict[str, Sequence[str] | Sequence[int]]:
        counts = Counter((row[2], row[4]) for row in self.feedback)
        steps = [answer_heading(n, v.name) for n, exercise in enumerate(self.exercises, 1) for v in exercise.asked]
        kinds = ("wrong", "carried", "blank", "ok")
        return {"step": steps, **{kind: [counts[step, kind] for step in steps] for kind in kinds}}

    def xlsx(self) -> bytes:
        import pandas as pd
        from openpyxl import Workbook

        book = Workbook()
        steps = self._steps()
        causes = self.causes()
        book.remove(book.active)
        feedback = [(*row[:4], str(WORDS[row[4]]), str(row[5])) for row in self.feedback]
        problems = [str(problem) for problem in self.problems or [Message("None.")]]
        counts = {WORDS.get(kind, STEP): column for kind, column in steps.items()}
        add_sheet(book, Message("Marks"), pd.DataFrame(self.marks))
        add_sheet(book, Message("Feedback"), pd.DataFrame(feedback, columns=FEEDBACK))
        by_step = add_sheet(book, Meant("in a gradebook", "Steps"), pd.DataFrame(counts))
        by_cause = add_sheet(book, Message("Causes"), pd.DataFrame(causes, columns=CAUSES))
        add_sheet(book, Message("Problems"), pd.DataFrame({Message("problem"): problems}))
        by_step.add_chart(_bar_chart(by_step, Message("Where the class went wrong"), len(steps["step"]), 2), "G2")
        if causes:
            chart = _bar_chart(by_cause, Message("The commonest causes"), min(len(causes), MOST_CAUSES), 1)
            chart.type = "bar"
            chart.legend = None
            chart.x_axis.scaling.orientation = "maxMin"
            by_step.add_chart(chart, "G25")
        return workbook_bytes(book)

    def findings(self, *closing: str) -> Findings:
        import numpy as np

        steps = self._steps()
        places = np.arange(len(steps["step"]))
        height = max(340, 120 + 22 * len(places))
        picture = Picture("How many students went wrong at each step, and the commonest causes.", height=height)
        ticks = tuple(f"{n}: {v.written}" for n, exercise in enumerate(self.exercises, 1) for v in exercise.asked)
        chart = picture.chart(
            "Where the class went wrong", Axis("Students"), Axis("Exercise and step", ticks=ticks, flip=True)
        )
        chart.bars(places - 0.19, steps["wrong"], "wrong", horizontal=True, thickness=0.36, colour="limit")
        carried = Message("carried from an earlier slip")
        chart.bars(places + 0.19, steps["carried"], carried, horizontal=True, thickness=0.36, hatch="////")
        causes = self.causes()[:MOST_CAUSES]
        if causes:
            labels = tuple(textwrap.fill(str(row[CAUSES[0]]), 30) for row in causes)
            chart = picture.chart("The commonest causes", Axis("Students"), Axis(ticks=labels, flip=True))
            students = [int(row[CAUSES[1]]) for row in causes]
            chart.bars(np.arange(len(causes)), students, horizontal=True, colour="limit")
        count = Plural("Marked {marked} of {n} student.", "Marked {marked} of {n} students.", len(self.marks))
        marked = len(self._shares) - self._shares.count(None)
        summary = sentences(count.filled({"marked": marked}), *closing)
        tone = "bad" if not marked else "good" if marked == len(self.marks) else "warning"
        notices = [*(("warning", problem) for problem in self.problems), (tone, summary)]
        tables: dict[str, Any] = {Message("Marks"): self.marks, Message("Commonest causes"): causes}
        return Findings(picture, notices, {title: rows for title, rows in tables.items() if rows})


def _causes(paper: Paper, heading: str, step: Checked) -> list[tuple[str, _Found]]:
    if step.by_another_method:
        return [(Message("another method"), _Found(paper.code, heading, step.remark))]
    if step.verdict != "wrong":
        return []
    if not step.slips:
        return [(Message("no cause found"), _Found(paper.code, heading, ""))]
    slip = step.slips[0]
    cause = slip.what if slip.kind == "known" else KINDS[slip.kind].title
    return [(as_message(cause), _Found(paper.code, heading, slip.text))]


def _who(paper: Paper) -> str:
    return f"{paper.name} ({', '.join(filter(None, (paper.id, paper.code)))})"


def _bar_chart(sheet: "Worksheet", title: str, rows: int, series: int) -> "BarChart":
    """Of the columns after the first, which names the bars."""
    from openpyxl.chart import BarChart, Reference

    chart = BarChart()
    chart.add_data(Reference(sheet, min_col=2, max_col=1 + series, min_row=1, max_row=rows + 1), titles_from_data=True)
    chart.set_categories(Reference(sheet, min_col=1, min_row=2, max_row=rows + 1))
    chart.title = worded(title)
    chart.y_axis.title = str(Message("Students"))
    chart.width, chart.height = 22, 11
    chart.title.overlay = chart.y_axis.title.overlay = False
    chart.x_axis.delete = chart.y_axis.delete = False  # openpyxl hides both axes unless told
    return chart
