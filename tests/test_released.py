"""Promises to users: released names keep their units, and a seed keeps giving a student the same numbers.

released.json records what was released. Add to it when a workbook is released; never change what it holds.
"""

import json
import math
from pathlib import Path

import pytest

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.core.declared import Caution
from rcwidgets.tools.classroom import released

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RELEASED["calculators"])
def test_released_names_keep_their_units(name):
    units = RELEASED["calculators"][name]
    assert {variable: rc.calculator(name).variable(variable).unit for variable in units} == units


@pytest.mark.parametrize("workbook", RELEASED["draws"])
def test_a_seed_gives_the_numbers_that_it_gave(workbook):
    papers = catalogue.topic(workbook).assignment("name\nAnna\nБорис\n", "released").papers
    assert [paper.numbers for paper in papers] == RELEASED["draws"][workbook]


RELEASED_EXERCISES = [
    exercise
    for topic in catalogue.topics()
    for exercise in topic.load_exercises()
    if exercise.full_name in released.entries()
]


def test_every_released_exercise_is_still_there_with_its_pools():
    assert {exercise.full_name for exercise in RELEASED_EXERCISES if exercise.as_released} == set(released.entries())


@pytest.mark.parametrize("exercise", RELEASED_EXERCISES, ids=lambda exercise: exercise.full_name)
def test_a_released_draw_can_still_be_answered(exercise):
    for student in range(12 if hasattr(exercise, "ask") else 2):
        result = exercise.solved(exercise.numbers_for("still", str(student)))
        assert all(math.isfinite(result[variable.name]) for variable in exercise.asked)


def test_a_new_warning_changes_no_released_draw(monkeypatch):
    exercise = catalogue.topic("crack-width").exercise_named("truss-chord")
    before = [exercise.numbers_for("seed", student) for student in "abcde"]
    monkeypatch.setattr(exercise.calculator, "cautions", [Caution(exercise.calculator.inputs["d"] > 0, "New.", True)])
    assert [exercise.numbers_for("seed", student) for student in "abcde"] == before
