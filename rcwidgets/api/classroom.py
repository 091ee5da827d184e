"""Marking, which finds its workbook from the assignment's record; and the teacher's form."""

from __future__ import annotations

import itertools
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcwidgets.api import catalogue
from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.messages import Message, worded
from rcwidgets.ui.hosting import hosted

if TYPE_CHECKING:
    from rcwidgets.tools.classroom.choosing import Collection
    from rcwidgets.tools.classroom.exercises import Exercise
    from rcwidgets.tools.classroom.marking import Gradebook
    from rcwidgets.tools.findings import Findings
    from rcwidgets.ui.jupyter import FormWidget


def _own_exercises(name: str) -> Callable[[str], Exercise]:
    """The record only names the teacher's calculator. Its code must have been run by the teacher."""
    try:
        exercises = catalogue.calculator(name).added_exercises
    except InputError:
        exercises = {}
    if not exercises:
        raise InputError(
            Message(
                "This assignment is on your own calculator {name}. Run the cells that declare it and its "
                "exercises first, or on the command line add --from FILE.py.",
                name=quoted(name),
            )
        )

    def named(exercise: str) -> Exercise:
        if exercise not in exercises:
            raise unknown(Message("There is no exercise of {owner} called {name}.", owner=name), exercise, exercises)
        return exercises[exercise]

    return named


def _our_exercise(workbook: str, name: str) -> Exercise:
    other, slash, own_name = name.partition("/")
    if slash:
        return catalogue.topic(other).exercise_named(own_name).borrowed_from(other)
    return catalogue.topic(workbook).exercise_named(name)


def collections() -> list[Collection]:
    return [topic.collection() for topic in catalogue.topics()]


def homework(handout: Mapping[str, Any]) -> FormWidget:
    """The form in a student's notebook, for an assignment on a teacher's own calculator. `assign` writes the call."""
    from rcwidgets.tools.classroom.statement import HandedOut
    from rcwidgets.ui.homework_form import HomeworkForm

    return hosted(
        HomeworkForm(handout["calculator"], lambda name: HandedOut.read(handout["statements"][name]), handout)
    )


def gradebook(
    record: bytes,
    name: str,
    sources: Iterable[Any],
    tolerance: float | str | None = None,
    accept_changes: bool = False,
    key_file: Path | None = None,
) -> Gradebook:
    """Ready to do its marking."""
    from rcwidgets.tools.classroom.changes import Comparison
    from rcwidgets.tools.classroom.marking import Gradebook
    from rcwidgets.tools.classroom.record import Record
    from rcwidgets.tools.handcheck import TOLERANCE, read_tolerance

    allowed = TOLERANCE if tolerance is None else read_tolerance(tolerance)
    assigned = Record.read(record, name)
    own = assigned.own_calculator
    named = _own_exercises(assigned.workbook) if own else partial(_our_exercise, assigned.workbook)
    handed_out = Comparison(assigned, named, key_file)
    # A teacher can undo their own change, but not one that came with a release.
    if own and not accept_changes:
        handed_out.refuse_changes()
    return Gradebook(assigned, handed_out, sources, allowed)


def mark(
    assignment: str | Path,
    *submissions: str | Path,
    out: str | Path | None = None,
    tolerance: float | str | None = None,
    accept_changes: bool = False,
    points: float | str = 100,
) -> Findings:
    """Mark the answer files, ZIPs, folders and spreadsheets named (or the assignment's own folder for them).

    The gradebook and each student's feedback go to the assignment's folder. `out` names an .xlsx file for the
    gradebook, or a .csv file for the class list's own system to import, with marks out of `points`.

    If your own calculator gives other answers than when it was assigned, nothing is marked unless you `accept_changes`.
    """
    from rcwidgets.files.safe import check_output, user_path, write_atomically
    from rcwidgets.files.saved import LARGEST_RECORD, read_file
    from rcwidgets.tools.classroom.assignment import KEY, RECORD, SUBMISSIONS
    from rcwidgets.tools.classroom.lms import read_points
    from rcwidgets.tools.progress import finished

    folder = user_path(assignment)
    if not (folder / RECORD).is_file():
        refusal = Message("{folder} is not an assignment's folder: it has no {file}.", folder=str(folder), file=RECORD)
        raise InputError(refusal)
    sources = [user_path(source) for source in submissions] or [folder / SUBMISSIONS]
    for source in sources:
        if not source.exists():
            raise InputError(Message("There is no file or folder {path}.", path=str(source)))
    # The teacher may have written in an earlier gradebook.
    endings = (f"-{count}" * (count > 1) for count in itertools.count(1))
    pairs = ((folder / f"gradebook{ending}.xlsx", folder / f"feedback{ending}") for ending in endings)
    book, pages = next(pair for pair in pairs if not any(map(os.path.lexists, pair)))
    target, full_mark = user_path(out) if out else book, read_points(points)
    if target.exists() or target.suffix.lower() not in (".xlsx", ".csv"):
        refusal = Message("The marks need a new file whose name ends in .xlsx or .csv, and {path} is not one.")
        raise InputError(refusal.filled({"path": str(target)}))
    book = book if target.suffix.lower() == ".csv" else target
    for path in (target, book):
        check_output(path)
    record = read_file(folder / RECORD, LARGEST_RECORD)
    marked = finished(gradebook(*record, sources, tolerance, accept_changes, folder / KEY).working())
    write_atomically(book, marked.xlsx())
    written = [Message("The gradebook is {path}.", path=str(book)), _hand_back(marked, pages)]
    if target != book:
        file = marked.marks_file(full_mark)
        write_atomically(target, file.content)
        written += [Message("The marks to import are in {path}.", path=str(target)), file.advice]
    return marked.findings(*written)


def _hand_back(marked: Gradebook, folder: Path) -> str:
    if not marked.pages:
        return ""
    try:
        folder.mkdir()
        for name, page in marked.pages.items():
            (folder / name).write_bytes(page)
    except OSError as error:
        failure = Message("The feedback cannot be written to {folder}: {cause}.")
        marked.problems.append(failure.filled({"folder": str(folder), "cause": error.strerror}))
        return ""
    return Message("Each student's feedback is in {folder}.", folder=str(folder))


def teacher_form() -> FormWidget:
    """Assigning and marking as a widget, by upload and download."""
    from rcwidgets.ui.teacher_form import TeacherForm

    offered: dict[str, tuple[str, Collection]] = {
        f"own {name}": (Message("Your own: {title}", title=own.title), own.collection())
        for name, own in catalogue.own_calculators().items()
        if own.added_exercises
    }
    for topic in catalogue.topics():
        offered[topic.name] = f"{topic.number:02d} {worded(topic.title)}", topic.collection()
    return hosted(TeacherForm(offered, gradebook))
