"""Marking, which finds its workbook from the assignment's record; and the teacher's form."""

from __future__ import annotations

import itertools
import json
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcwidgets.api import catalogue
from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.messages import Message

if TYPE_CHECKING:
    from rcwidgets.tools.classroom.exercises import Exercise
    from rcwidgets.tools.classroom.marking import Gradebook
    from rcwidgets.tools.findings import Findings
    from rcwidgets.ui.parts import Live


def _own_exercises(name: str) -> Callable[[str], Exercise]:
    """The record only names the teacher's calculator. Its code must have been run by the teacher."""
    try:
        exercises = catalogue.calculator(name).added_exercises
    except InputError:
        exercises = {}
    if not exercises:
        raise InputError(
            f"This assignment is on your own calculator {quoted(name)}. Run the cells that declare it and its "
            "exercises first, or on the command line add --from FILE.py."
        )

    def named(exercise: str) -> Exercise:
        if exercise not in exercises:
            raise unknown(Message("There is no exercise of {owner} called {name}.", owner=name), exercise, exercises)
        return exercises[exercise]

    return named


def homework(handout: Mapping[str, Any]) -> Live:
    """The form in a student's notebook, for an assignment on a teacher's own calculator. `assign` writes the call."""
    from rcwidgets.tools.classroom.statement import HandedOut
    from rcwidgets.ui.homework_form import HomeworkForm

    return HomeworkForm(handout["calculator"], lambda name: HandedOut.read(handout["statements"][name]), handout)


def gradebook(record: bytes, name: str, sources: Iterable[Any], tolerance: float | str | None = None) -> Gradebook:
    from rcwidgets.tools.classroom.marking import Gradebook, read_record
    from rcwidgets.tools.handcheck import TOLERANCE, read_tolerance

    workbook, papers = read_record(record, name)
    own = json.loads(record).get("own_calculator") is True
    allowed = TOLERANCE if tolerance is None else read_tolerance(tolerance)
    return Gradebook(
        papers, _own_exercises(workbook) if own else catalogue.topic(workbook).exercise_named, sources, allowed
    )


def mark(
    assignment: str | Path,
    *submissions: str | Path,
    out: str | Path | None = None,
    tolerance: float | str | None = None,
) -> Findings:
    """Mark the answer files, folders and spreadsheets named (or the assignment's own folder for them)."""
    from rcwidgets.files.safe import user_path, write_atomically
    from rcwidgets.files.saved import read_file
    from rcwidgets.tools.classroom.assignment import RECORD, SUBMISSIONS

    folder = user_path(assignment)
    if not (folder / RECORD).is_file():
        raise InputError(f"{folder} is not an assignment's folder: it has no {RECORD}.")
    sources = [user_path(source) for source in submissions] or [folder / SUBMISSIONS]
    for source in sources:
        if not source.exists():
            raise InputError(f"There is no file or folder {source}.")
    # The teacher may have written in an earlier gradebook.
    unused = (folder / f"gradebook{f'-{count}' * (count > 1)}.xlsx" for count in itertools.count(1))
    target = user_path(out) if out else next(path for path in unused if not path.exists())
    if target.exists() or target.suffix.lower() != ".xlsx":
        raise InputError(f"The gradebook needs a new file whose name ends in .xlsx, and {target} is not one.")
    marked = gradebook(*read_file(folder / RECORD), sources, tolerance)
    write_atomically(target, marked.xlsx())
    return marked.findings(f"The gradebook is {target}.")


def teacher_form() -> Live:
    """Assigning and marking as a widget, by upload and download."""
    from rcwidgets.ui.teacher_form import TeacherForm

    topics = {f"{topic.number:02d} {topic.title}": topic.assignment for topic in catalogue.topics()}
    own = {f"Your own: {c.title}": c.assignment for c in catalogue.own_calculators().values() if c.added_exercises}
    return TeacherForm(own | topics, gradebook)
