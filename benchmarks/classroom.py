"""Assigning to 300 students and marking them, when each makes a slip in the first step of every exercise."""

import json
import tempfile
import time
from pathlib import Path

from common import Row, best, report

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.tools.classroom.archives import zipped
from rcwidgets.tools.classroom.assignment import RECORD
from rcwidgets.tools.classroom.submissions import answers_bytes

STUDENTS = 300
# A small workbook, the one with the most steps, and the course project.
CLASSES = [("crack-width", ""), ("cracks-and-deflection", ""), ("a-floor", "project-sp63")]


def submissions(folder):
    """As Moodle hands them out."""
    for number, student in enumerate(json.loads((folder / RECORD).read_bytes())["students"]):
        answers = {
            exercise: {step: f"{value * (1 if n else 1.37):.3g}" for n, (step, value) in enumerate(key.items())}
            for exercise, key in student["key"].items()
        }
        name = f"{student['name']}_{number}_assignsubmission_file/answers.json"
        yield name, answers_bytes("", student["name"], student["code"], answers)


def whole_class(workbook, exercises, students=STUDENTS):
    roster = "name\n" + "\n".join(f"Student {number}" for number in range(students))
    catalogue.topic(workbook).load_exercises()
    with tempfile.TemporaryDirectory() as scratch:
        folder, start = Path(scratch, "week"), time.perf_counter()
        rc.workbook(workbook).assign(roster, "benchmark", folder, exercises=exercises)
        assigning = time.perf_counter() - start
        (folder / "submissions" / "all.zip").write_bytes(zipped(submissions(folder)))
        marking = best(lambda: rc.mark(folder, out=folder / "marks.csv"), 1)
    what = f"Marking {students} students, `{exercises or workbook}`; assigning to them"
    return what, f"{marking:.0f} s", f"{assigning:.0f} s", "", "60 s"


def measure() -> list[Row]:
    return [whole_class(*each) for each in CLASSES]


if __name__ == "__main__":
    report(measure())
