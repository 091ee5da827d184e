"""The data of a problem, the wrong answers that a question bank knows, and the code of a paper."""

import pytest
from toy import calculator

from rcwidgets.api import catalogue
from rcwidgets.tools.classroom.assignment import Assignment
from rcwidgets.tools.classroom.choosing import chosen
from rcwidgets.tools.classroom.givens import givens
from rcwidgets.tools.classroom.known_slips import foreseen
from rcwidgets.tools.classroom.solutions import WorkedLines

span = calculator("students-span")
q = span.input("q", "Load", 10, "kN/m")
L = span.input("L", "Span", 6, "m")
g = span.input("g", "Own weight", 2, "kN/m", rare=True)
P = span.input("P", "Point load", 0, "kN", rare=True, at_least=0)
P.only_when = ((L > 0, "there is no span"),)  # as in a member, whose idle inputs are not stated
span.step("M", "Moment", (q + g) * L**2 / 8 + P * L / 4, "kN·m", mistakes={"a cantilever": (q + g) * L**2 / 2})


def test_a_problem_states_a_rare_input_unless_it_is_zero():
    assert {variable.name for variable, _ in givens(span(), ["M"])} == {"q", "L", "g"}


def test_the_value_of_a_known_slip_is_in_the_unit_of_its_step():
    assert foreseen(span(), ["M"])[0].value == pytest.approx(12 * 6**2 / 2)


def test_a_sentence_in_a_solution_quotes_each_students_own_numbers():
    tie = calculator("students-tie")
    N = tie.input("N", "Force", 10, "kN")
    tie.input("count", "Ties", 17, integer=True)
    tie.say(tie.step("N_d", "Design force", 1.5 * N, "kN"), "Each of {count} ties carries {N_d}.")
    lines = WorkedLines()
    for ties in (17, 23):
        assert f"{ties} ties" in repr(lines(tie(count=ties).lines()))


def test_each_choice_of_exercises_has_its_own_codes():
    home = catalogue.topic("shear").collection()
    tasks = [chosen(home, "", names) for names in ([], ["roof-beam"], ["floor-beam"])]
    assert len({Assignment(task, "name\nAnna", "s").papers[0].code for task in tasks}) == 3
