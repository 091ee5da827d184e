"""Commands that run a class."""

from argparse import Namespace
from typing import Any

from rcwidgets.api import catalogue, classroom
from rcwidgets.api.setting import Setter
from rcwidgets.cli.arguments import TOLERANCE, argument, command
from rcwidgets.cli.tables import COLUMN, SHEET
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, worded

WORKBOOK = argument("workbook", "such as beam-bending or 23, or a calculator of your own", nargs="?")
CODE = argument("--code", "only exercises to this design code: sp63 or ec2", default="")
CHOICE = (
    CODE,
    argument(
        "--exercises",
        "these exercises, from any workbook; 'rcwidgets exercises' names them",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME",
    ),
    argument("--classes-only", "give the materials' classes, but not their properties", action="store_true"),
    argument("--seed", "any text; the same seed gives the same numbers", required=True, metavar="TEXT"),
)


def _setter(name: str) -> Setter:
    return catalogue.own_calculators().get(name) or catalogue.workbook(name)


def _chosen(given: Namespace) -> tuple[Setter, dict[str, Any]]:
    from rcwidgets.tools.classroom.choosing import find

    names = [name for typed in given.exercises for name in typed.split(",") if name]
    if not given.workbook and not names:
        raise InputError("Name a workbook, or exercises after --exercises.")
    home = given.workbook or find(names[0], None, classroom.collections)[0].name
    return _setter(home), {"code": given.code, "exercises": names, "classes_only": given.classes_only}


@command("exercises", "Name the exercises that can be set", WORKBOOK, CODE)
def exercises(given: Namespace) -> None:
    from rcwidgets.tools.classroom.choosing import read_code

    code = read_code(given.code)
    for collection in [_setter(given.workbook).collection()] if given.workbook else classroom.collections():
        usual = collection.usual(code)
        for exercise in collection.marked(code):
            name = exercise.name if given.workbook else f"{collection.name}/{exercise.name}"
            title = worded(exercise.title)
            said = title if exercise in usual else Message("{title} [only when chosen]", title=title)
            print(f"{name:{24 if given.workbook else 46}} {exercise.code:5} {said}")


@command(
    "assign",
    "Write different exercises for each student, and a key",
    WORKBOOK,
    argument("--roster", "the class list: a table, or one name a line", required=True, metavar="FILE"),
    argument("--out", "a new folder", required=True, metavar="DIR"),
    *CHOICE,
    SHEET,
    COLUMN,
)
def assign(given: Namespace) -> None:
    setter, choice = _chosen(given)
    print(setter.assign(given.roster, given.seed, given.out, sheet=given.sheet, columns=given.column, **choice))


@command(
    "questions",
    "Write a question bank for Moodle",
    WORKBOOK,
    argument("--variants", "how many of each exercise (default 50)", type=int, default=50, metavar="N"),
    argument("--out", "an .xml file", required=True, metavar="FILE"),
    *CHOICE,
)
def questions(given: Namespace) -> None:
    setter, choice = _chosen(given)
    print(setter.questions(given.seed, given.out, variants=given.variants, **choice))


@command(
    "mark",
    "Mark an assignment, and write its gradebook and each student's feedback",
    argument("assignment", "the folder that assign wrote", metavar="DIR"),
    argument("submissions", "answer files, ZIPs, folders or a spreadsheet (default DIR/submissions)", nargs="*"),
    argument(
        "--out",
        "a new .csv file for Moodle, Canvas or Brightspace; or a new .xlsx file (default DIR/gradebook.xlsx)",
        metavar="FILE",
    ),
    argument("--points", "the full mark in the .csv file (default 100)", default=100, metavar="N"),
    argument("--accept-changes", "mark although your own calculator has changed since assign", action="store_true"),
    TOLERANCE,
)
def mark(given: Namespace) -> None:
    findings = classroom.mark(
        given.assignment,
        *given.submissions,
        out=given.out,
        points=given.points,
        tolerance=given.tolerance,
        accept_changes=given.accept_changes,
    )
    print(*(text for _, text in findings.notices), sep="\n")
