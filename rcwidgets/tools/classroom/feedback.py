"""The page that a student gets back: each step, the cause of each slip, and the mark."""

from collections.abc import Sequence
from typing import NamedTuple

from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Listed, Message, as_message, sentences, verbatim
from rcwidgets.display.lines import Line
from rcwidgets.tools.classroom.exercises import Exercise
from rcwidgets.tools.classroom.record import Paper
from rcwidgets.tools.classroom.solutions import WorkedLines
from rcwidgets.tools.classroom.statement import exercise_heading
from rcwidgets.tools.sheets.document import Heading, Paragraph
from rcwidgets.tools.sheets.formats import Sheet

SIGNS = {"ok": "✓", "carried": "→", "wrong": "✗", "blank": "–"}


class MarkedStep(NamedTuple):
    """`lines` show how a step that went wrong is worked."""

    variable: Variable
    verdict: str
    said: str
    credit: float
    lines: Sequence[Line] = ()


class MarkedExercise(NamedTuple):
    exercise: Exercise
    steps: dict[str, MarkedStep]

    @property
    def stages(self) -> list[float]:
        return [_mean([self.steps[v.name].credit for v in asked]) for _, asked in self.exercise.groups]

    @property
    def share(self) -> float:
        return _mean(self.stages)


def total_share(marked: Sequence[MarkedExercise]) -> float:
    return _mean([each.share for each in marked])


def _mean(shares: Sequence[float]) -> float:
    return sum(shares) / len(shares)


def _with_mark(title: str, share: float) -> Message:
    return Message("{title}: {mark:g}\u00a0%", title=as_message(title), mark=round(100 * share, 1))


def feedback_sheet(title: str, paper: Paper, marked: Sequence[MarkedExercise], worked: WorkedLines) -> Sheet:
    rule = Message(
        "A right step (✓) earns its full mark. A step that follows rightly from an earlier slip (→) earns half."
    )
    staged = Message("In a later stage of a project, such a step earns its full mark.")
    sheet = Sheet(Message("Feedback: {title}", title=as_message(title)))
    sheet.blocks += [
        Paragraph(paper.heading, strong=True),
        Paragraph(_with_mark(Message("Your mark"), total_share(marked)), strong=True),
        Paragraph(sentences(rule, staged if any(len(each.stages) > 1 for each in marked) else "")),
    ]
    for number, each in enumerate(marked, 1):
        sheet.blocks.append(Heading(_with_mark(exercise_heading(number, each.exercise), each.share)))
        for (stage, asked), share in zip(each.exercise.groups, each.stages, strict=True):
            sheet.blocks += [Heading(_with_mark(stage, share), 3)] if stage else []
            for step in (each.steps[variable.name] for variable in asked):
                said = Message("{meaning}: {verdict}", meaning=step.variable.label, verdict=as_message(step.said))
                line = Listed([verbatim(SIGNS[step.verdict]), said], between=" ")
                sheet.blocks += [Paragraph(line, strong=step.verdict == "wrong"), *worked(step.lines)]
    return sheet
