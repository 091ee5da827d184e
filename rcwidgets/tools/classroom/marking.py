"""Marking a class, and its gradebook."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.messages import Amount, Listed, Message, Plural, as_message, sentences, worded
from rcwidgets.files.tables import Upload, add_sheet, workbook_bytes
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.classroom.changes import AsGiven, Comparison, KeyChanged
from rcwidgets.tools.classroom.exercises import Exercise, readable
from rcwidgets.tools.classroom.record import Paper
from rcwidgets.tools.classroom.submissions import Answers, Inbox, answer_heading
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.handcheck import Answer, Checked
from rcwidgets.tools.handcheck.slip import KINDS
from rcwidgets.tools.progress import progress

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


class Gradebook:
    """Each exercise weighs the same, and within it each step."""

    def __init__(
        self, papers: Sequence[Paper], handed_out: Comparison, sources: Iterable[Path | Upload], tolerance: float
    ) -> None:
        self.exercises, self.tolerance, self._handed_out = handed_out.exercises, tolerance, handed_out
        self.feedback: list[tuple[str, ...]] = []
        self._causes: dict[str, list[_Found]] = defaultdict(list)
        self._marked = 0
        inbox = Inbox(papers, self.exercises)
        inbox.take(sources)
        fair = Message(
            "Students are marked on the data that they were given, and an answer is right by the key that was handed "
            "out as well as by today's calculator."
        )
        changes = [sentences(change, fair) for change in handed_out.changes]
        self.problems: list[str] = [*changes, *handed_out.notes, *inbox.problems]
        self.marks = []
        numbers = range(1, len(self.exercises) + 1)
        headings = [*(Message("exercise {number} [%]", number=number) for number in numbers), Message("total [%]")]
        with progress(len(papers), Message("students")) as bar:
            for paper in papers:
                status, scores = self._mark(paper, inbox.received.get(paper.code, []))
                self._marked += bool(scores)
                row = {NAME: paper.name, ID: paper.id, CODE: paper.code, Message("status"): str(WORDS[status])}
                shares = [*scores, sum(scores) / len(scores)] if scores else [float("nan")] * len(headings)
                self.marks.append(
                    row | {heading: round(100 * s, 1) for heading, s in zip(headings, shares, strict=True)}
                )
                bar.update()

    def _mark(self, paper: Paper, received: list[tuple[str, Answers]]) -> tuple[str, list[float]]:
        def report(problem: Message) -> None:
            places = Listed((place for place, _ in received), "and")
            self.problems.append(problem.filled({"who": _who(paper), "places": places}))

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
                self._score(paper, n, e, received[0][1].get(e.name, {})) for n, e in enumerate(self.exercises, 1)
            ]
        except (InputError, ConvergenceError, KeyError, TypeError) as error:
            cause = getattr(error, "message", str(error))
            report(Message("{who}: the numbers in the assignment's record cannot be used: {cause}", cause=cause))
            return "not marked", []

    def _score(self, paper: Paper, number: int, exercise: Exercise, typed: dict[str, str]) -> float:
        verdicts: dict[str, tuple[str, str]] = {}
        usable = {}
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
                    self.problems.append(problem.filled({"error": error.message}))
        for step in exercise.mark(given.numbers, usable, self.tolerance) if usable else ():
            if (step.verdict != "ok" or step.by_another_method) and (said := self._by_old_key(given, step, usable)):
                verdicts[step.name] = ("ok", said)
                continue
            # The exercise asks for its own method, so a value that is right by another earns half.
            verdicts[step.name] = ("carried" if step.by_another_method else step.verdict, exercise.sentence(step))
            self._count_cause(paper, answer_heading(number, step.name), step)
        for name, outcome in verdicts.items():
            self.feedback.append(
                (paper.name, paper.code, answer_heading(number, name), typed.get(name, "")[:200], *outcome)
            )
        return sum(CREDIT[verdict] for verdict, _ in verdicts.values()) / len(verdicts)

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

    def _count_cause(self, paper: Paper, heading: str, step: Checked) -> None:
        if step.by_another_method:
            self._causes[Message("another method")].append(_Found(paper.code, heading, step.remark))
        elif step.verdict == "wrong" and step.slips:
            slip = step.slips[0]
            cause = slip.what if slip.kind == "known" else KINDS[slip.kind].title
            self._causes[as_message(cause)].append(_Found(paper.code, heading, slip.text))
        elif step.verdict == "wrong":
            self._causes[Message("no cause found")].append(_Found(paper.code, heading, ""))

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
        by_step = add_sheet(book, Message("Steps"), pd.DataFrame(counts))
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
        summary = sentences(count.filled({"marked": self._marked}), *closing)
        notices = [*(("warning", problem) for problem in self.problems), ("good" if self._marked else "bad", summary)]
        tables: dict[str, Any] = {Message("Marks"): self.marks, Message("Commonest causes"): causes}
        return Findings(picture, notices, {title: rows for title, rows in tables.items() if rows})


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
