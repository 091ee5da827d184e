"""Marking a class, and its gradebook."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.files import saved
from rcwidgets.files.tables import Upload, add_sheet, workbook_bytes
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.classroom.assignment import Paper, answer_heading
from rcwidgets.tools.classroom.exercises import Exercise
from rcwidgets.tools.classroom.submissions import Answers, Inbox
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.handcheck import Answer, Checked
from rcwidgets.tools.handcheck.slip import KINDS
from rcwidgets.tools.progress import progress

if TYPE_CHECKING:
    from openpyxl.chart import BarChart
    from openpyxl.worksheet.worksheet import Worksheet

CREDIT = {"ok": 1.0, "carried": 0.5, "wrong": 0.0, "blank": 0.0}
FEEDBACK = ("name", "code", "step", "typed", "verdict", "feedback")
MOST_CAUSES = 6


def read_record(content: bytes, name: str) -> tuple[str, list[Paper]]:
    """The workbook and the papers of an assignment."""
    record = saved.parse("assignment", content, name, {"workbook": str, "students": list})
    fields = {"name": str, "id": str, "code": str, "numbers": dict}
    for entry in record["students"] or [None]:
        whole = isinstance(entry, dict) and all(isinstance(entry.get(key), kind) for key, kind in fields.items())
        if not whole or entry["numbers"].keys() != record["students"][0]["numbers"].keys():
            raise InputError(f"{name} is damaged: a student's entry is incomplete.")
    return record["workbook"], [Paper(*(entry[key] for key in fields)) for entry in record["students"]]


class _Found(NamedTuple):
    """One answer that a cause explains."""

    student: str
    step: str
    wording: str


class Gradebook:
    """Each exercise weighs the same, and within it each step."""

    def __init__(
        self,
        papers: Sequence[Paper],
        exercise_named: Callable[[str], Exercise],
        sources: Iterable[Path | Upload],
        tolerance: float,
    ) -> None:
        self.exercises, self.tolerance = [exercise_named(name) for name in papers[0].numbers], tolerance
        self.feedback: list[tuple[str, ...]] = []
        self._causes: dict[str, list[_Found]] = defaultdict(list)
        inbox = Inbox(papers, self.exercises)
        inbox.take(sources)
        self.problems, self.marks = inbox.problems, []
        with progress(len(papers), "students") as bar:
            for paper in papers:
                status, scores = self._mark(paper, inbox.received.get(paper.code, []))
                row = {"name": paper.name, "id": paper.id, "code": paper.code, "status": status}
                shares = [*scores, sum(scores) / len(scores)] if scores else [float("nan")] * (len(self.exercises) + 1)
                headings = [*(f"exercise {number} [%]" for number in range(1, len(shares))), "total [%]"]
                self.marks.append(
                    row | {heading: round(100 * s, 1) for heading, s in zip(headings, shares, strict=True)}
                )
                bar.update()

    def _mark(self, paper: Paper, received: list[tuple[str, Answers]]) -> tuple[str, list[float]]:
        who, places = f"{paper.name} ({paper.code})", " and ".join(place for place, _ in received)
        if not received:
            self.problems.append(f"{who}: missing; no usable submission.")
            return "missing", []
        if any(answers != received[0][1] for _, answers in received):
            self.problems.append(
                f"{who}: duplicate submissions that differ, in {places}. Remove all but one and mark again."
            )
            return "duplicate", []
        if len(received) > 1:
            self.problems.append(f"{who}: duplicate submissions with the same answers, in {places}; marked once.")
        try:
            return "marked", [
                self._score(paper, n, e, received[0][1].get(e.name, {})) for n, e in enumerate(self.exercises, 1)
            ]
        except (InputError, ConvergenceError, KeyError, TypeError) as error:
            self.problems.append(f"{who}: the numbers in the assignment's record cannot be used: {error}")
            return "not marked", []

    def _score(self, paper: Paper, number: int, exercise: Exercise, typed: dict[str, str]) -> float:
        verdicts, readable = {}, {}
        for variable in exercise.asked:
            verdicts[variable.name] = ("blank", "No answer.")
            if typed.get(variable.name, "").strip():
                try:
                    Answer.read(variable, typed[variable.name])
                    readable[variable.name] = typed[variable.name]
                except InputError as error:
                    verdicts[variable.name] = ("wrong", str(error))
                    self.problems.append(f"{paper.name} ({paper.code}), exercise {number}: {error}")
        for step in exercise.mark(paper.numbers[exercise.name], readable, self.tolerance) if readable else ():
            # The exercise asks for its own method, so a value that is right by another earns half.
            verdicts[step.name] = ("carried" if step.by_another_method else step.verdict, step.sentence())
            self._count_cause(paper, answer_heading(number, step.name), step)
        for name, outcome in verdicts.items():
            self.feedback.append(
                (paper.name, paper.code, answer_heading(number, name), typed.get(name, "")[:200], *outcome)
            )
        return sum(CREDIT[verdict] for verdict, _ in verdicts.values()) / len(verdicts)

    def _count_cause(self, paper: Paper, heading: str, step: Checked) -> None:
        if step.by_another_method:
            self._causes["another method"].append(_Found(paper.code, heading, step.remark))
        elif step.verdict == "wrong" and step.slips:
            slip = step.slips[0]
            cause = slip.what if slip.kind == "known" else KINDS[slip.kind].title
            self._causes[cause].append(_Found(paper.code, heading, slip.text))
        elif step.verdict == "wrong":
            self._causes["no cause found"].append(_Found(paper.code, heading, ""))

    def causes(self) -> list[dict[str, str | int]]:
        """The likeliest causes of the wrong answers, with how many students had each, the commonest first."""
        students = {cause: len({answer.student for answer in found}) for cause, found in self._causes.items()}
        return [
            {
                "cause": cause,
                "students": students[cause],
                "most often": Counter(answer.wording for answer in found).most_common(1)[0][0],
                "steps": ", ".join(step for step, _ in Counter(answer.step for answer in found).most_common()),
            }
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
        add_sheet(book, "Marks", pd.DataFrame(self.marks))
        add_sheet(book, "Feedback", pd.DataFrame(self.feedback, columns=FEEDBACK))
        add_sheet(book, "Steps", pd.DataFrame(steps))
        add_sheet(book, "Causes", pd.DataFrame(causes, columns=["cause", "students", "most often", "steps"]))
        add_sheet(book, "Problems", pd.DataFrame({"problem": self.problems or ["None."]}))
        book["Steps"].add_chart(_bar_chart(book["Steps"], "Where the class went wrong", len(steps["step"]), 2), "G2")
        if causes:
            chart = _bar_chart(book["Causes"], "The commonest causes", min(len(causes), MOST_CAUSES), 1)
            chart.type = "bar"
            chart.legend = None
            chart.x_axis.scaling.orientation = "maxMin"
            book["Steps"].add_chart(chart, "G25")
        return workbook_bytes(book)

    def findings(self, *closing: str) -> Findings:
        import numpy as np

        steps = self._steps()
        places = np.arange(len(steps["step"]))
        height = max(340, 120 + 22 * len(places))
        picture = Picture("How many students went wrong at each step, and the commonest causes.", height=height)
        ticks = tuple(str(step).replace(".", ": ", 1) for step in steps["step"])
        chart = picture.chart(
            "Where the class went wrong", Axis("Students"), Axis("Exercise and step", ticks=ticks, flip=True)
        )
        chart.bars(places - 0.19, steps["wrong"], "wrong", horizontal=True, thickness=0.36, colour="limit")
        carried = "carried from an earlier slip"
        chart.bars(places + 0.19, steps["carried"], carried, horizontal=True, thickness=0.36, hatch="////")
        causes = self.causes()[:MOST_CAUSES]
        if causes:
            labels = tuple(textwrap.fill(str(row["cause"]), 30) for row in causes)
            chart = picture.chart("The commonest causes", Axis("Students"), Axis(ticks=labels, flip=True))
            students = [int(row["students"]) for row in causes]
            chart.bars(np.arange(len(causes)), students, horizontal=True, colour="limit")
        marked = sum(row["status"] == "marked" for row in self.marks)
        summary = " ".join([f"Marked {marked} of {len(self.marks)} students.", *closing])
        notices = [*(("warning", problem) for problem in self.problems), ("good", summary)]
        tables = {"Marks": self.marks, "Commonest causes": causes}
        return Findings(picture, notices, {title: rows for title, rows in tables.items() if rows})


def _bar_chart(sheet: "Worksheet", title: str, rows: int, series: int) -> "BarChart":
    """Of the columns after the first, which names the bars."""
    from openpyxl.chart import BarChart, Reference

    chart = BarChart()
    chart.add_data(Reference(sheet, min_col=2, max_col=1 + series, min_row=1, max_row=rows + 1), titles_from_data=True)
    chart.set_categories(Reference(sheet, min_col=1, min_row=2, max_row=rows + 1))
    chart.title = title
    chart.y_axis.title = "Students"
    chart.width, chart.height = 22, 11
    chart.title.overlay = chart.y_axis.title.overlay = False
    chart.x_axis.delete = chart.y_axis.delete = False  # openpyxl hides both axes unless told
    return chart
