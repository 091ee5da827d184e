"""Assigning to 300 students and marking them, when each makes a slip in the first step of every exercise."""

import tempfile
import time
from pathlib import Path

from common import Row, best, report

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.api.classroom import gradebook
from rcwidgets.files.tables import Upload
from rcwidgets.tools.classroom.assignment import RECORD
from rcwidgets.tools.classroom.submissions import answers_bytes

STUDENTS, SAMPLE = 300, 10


def roster(count):
    return "name\n" + "\n".join(f"Student {number}" for number in range(count))


def submissions(assignment):
    for paper in assignment.papers:
        answers = {}
        for exercise in assignment.exercises:
            result = exercise.solved(paper.numbers[exercise.name])
            answers[exercise.name] = {
                v.name: f"{result[v.name] * (1 if n else 1.37):.3g}" for n, v in enumerate(exercise.asked)
            }
        yield Upload(f"{paper.code}.json", answers_bytes(assignment.workbook, paper.name, paper.code, answers))


def seconds_per_student(topic):
    assignment = topic.assignment(roster(SAMPLE), "benchmark")
    record = dict(assignment.files())[RECORD]
    files = list(submissions(assignment))
    return best(lambda: gradebook(record, "record", files), 1) / SAMPLE


def whole_class(topic):
    with tempfile.TemporaryDirectory() as scratch:
        folder, start = Path(scratch, "week"), time.perf_counter()
        rc.workbook(topic.name).assign(roster(STUDENTS), "benchmark", folder)
        assigning = time.perf_counter() - start
        for file in submissions(topic.assignment(roster(STUDENTS), "benchmark")):
            (folder / "submissions" / file.name).write_bytes(file.content)
        marking = best(lambda: rc.mark(folder), 1)
    return (
        f"Marking {STUDENTS} students, `{topic.name}`; assigning to them",
        f"{marking:.0f} s",
        f"{assigning:.0f} s",
        "",
        "60 s",
    )


def measure() -> list[Row]:
    slowest = max(catalogue.topics(), key=seconds_per_student)
    return [whole_class(topic) for topic in dict.fromkeys([catalogue.topic("crack-width"), slowest])]


if __name__ == "__main__":
    report(measure())
