"""Choosing what is set, and the course project."""

import json
import math

import pytest

import rcwidgets as rc
from rcwidgets.api import catalogue, classroom
from rcwidgets.cli import main
from rcwidgets.core.numbers import plain_number
from rcwidgets.tools.classroom.assignment import Assignment
from rcwidgets.tools.classroom.choosing import chosen
from rcwidgets.tools.classroom.submissions import answers_bytes

COURSE = [topic for topic in catalogue.topics() if topic.group == "A first course"]


def paper(workbook, *choice, **options):
    task = chosen(catalogue.topic(workbook).collection(), *choice, others=classroom.collections, **options)
    return Assignment(task, "name\nAnna", "s").papers[0]


@pytest.mark.parametrize("code", ["sp63", "ec2"])
@pytest.mark.parametrize("topic", COURSE, ids=lambda topic: topic.name)
def test_every_course_workbook_has_three_exercises_for_each_code(topic, code):
    codes = [exercise.code for exercise in chosen(topic.collection(), code).exercises]
    assert codes.count(code) >= 3 and set(codes) <= {code, ""}


def test_a_students_numbers_do_not_depend_on_what_else_is_chosen():
    usual, by_code = paper("beam-bending"), paper("beam-bending", "SP 63")
    mixed = paper("shear", "", ["beam-bending/old-floor", "roof-beam", "lintel"])
    assert "gallery-beam" in by_code.numbers and "gallery-beam" not in usual.numbers
    assert usual.numbers["old-floor"] == by_code.numbers["old-floor"] == mixed.numbers["beam-bending/old-floor"]
    assert mixed.numbers["roof-beam"] == paper("shear").numbers["roof-beam"]
    assert usual.code != by_code.code  # or one week's answers would be taken for another's


@pytest.mark.parametrize(
    ("workbook", "code", "names", "words"),
    [
        ("shear", "aci", [], "no design code 'aci'"),
        ("crack-width", "sp63", [], "no exercise to SP 63"),
        ("shear", "ec2", ["roof-beam"], "follows SP 63, not Eurocode 2"),
        ("shear", "", ["roof-beam", "shear/roof-beam"], "chosen twice"),
        ("shear", "", ["stronger-concrete"], "prediction"),
        ("shear", "", ["shear/roof-bean"], "Did you mean 'shear/roof-beam'"),
    ],
)
def test_a_bad_choice_is_named_and_writes_nothing(workbook, code, names, words, tmp_path):
    with pytest.raises(rc.InputError, match=words):
        rc.workbook(workbook).assign("name\nAnna", "s", tmp_path / "out", code=code, exercises=names)
    assert not list(tmp_path.iterdir())


def test_exercises_from_two_workbooks_with_classes_only_are_set_and_marked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text("name\nAnna\n")
    choice = ["--exercises", "beam-bending/old-floor", "shear/roof-beam", "--classes-only"]
    assert main(["assign", *choice, "--roster", "class.csv", "--seed", "s", "--out", "week"]) == 0
    page = next(tmp_path.glob("week/students/*.html")).read_text(encoding="utf-8").partition("<script")[0]
    given = "".join(part.partition("</table>")[0] for part in page.split("<table>")[1:])
    assert "<b>B" in given and "Ø" in given and "<i>R<sub>" not in given and "Ø22 =" not in given and "(B" not in given
    assert rc.mark("week", "week/key/answers.xlsx").table["total [%]"].tolist() == [100]


def by_hand(given, g_k):
    """Loads and actions by SP 63, from the printed coefficients for equal spans, on the student's own g_k."""
    # For g and for q: the moment in span 1, the moment at B, the shear beside B, and the reaction at B.
    table = {
        3: ((0.080, 0.101), (0.100, 0.117), (0.600, 0.617), (1.100, 1.200)),
        4: ((0.077, 0.100), (0.107, 0.121), (0.607, 0.621), (1.143, 1.223)),
        5: ((0.078, 0.100), (0.105, 0.120), (0.605, 0.620), (1.132, 1.218)),
    }
    slab, beam, n = table[given["n_slab"]], table[given["n_beam"]], given["storeys"]
    a, b = given["L_slab"] / 1000, given["L_beam"] / 1000
    g_d, q_d = 1.1 * 0.025 * given["h_slab"] + 1.3 * (given["g_fin"] + 0.5), 1.2 * given["q_k"]
    g, q = slab[3][0] * g_k * a, slab[3][1] * given["q_k"] * a
    web = 25e-6 * 300 * (given["h_beam"] - given["h_slab"])
    g_b, q_b = g * g_d / g_k + 1.1 * web, 1.2 * q
    own = 25 * 0.45**2 * (n * given["H_storey"] / 1000 + 1.5)
    N_g, N_q = n * beam[3][0] * (g + web) * b + own, n * beam[3][1] * q * b
    N = n * beam[3][0] * g_b * b + 1.1 * own + 1.2 * N_q
    area = (N_g + N_q) / (given["R"] - 30)
    B = math.ceil(10 * math.sqrt(area)) / 10
    found = {"g_k": g_k, "g_d": g_d, "q_d": q_d, "g_on_beam": g, "q_on_beam": q, "g_d_beam": g_b, "q_d_beam": q_b}
    for name, (of_g, of_q) in zip(("M_1_slab", "M_B_slab"), slab, strict=False):
        found[name] = (of_g * g_d + of_q * q_d) * a**2
    for name, (of_g, of_q), power in zip(("M_1_beam", "M_B_beam", "V_BA_beam"), beam, (2, 2, 1), strict=False):
        found[name] = (of_g * g_b + of_q * q_b) * b**power
    found |= {"N_g": N_g, "N_q": N_q, "N": N, "A_req_footing": area, "B_footing": 1000 * B, "p_footing": N / B**2}
    return found | {"M_footing": N / B * ((B - 0.45) / 2) ** 2 / 2}


def test_a_project_is_marked_by_stages_and_a_slip_costs_marks_in_its_own_stage_only(tmp_path):
    rc.workbook("a-floor").assign("name\nA\nB\nC\nD", "s", tmp_path / "p", exercises="project-sp63")
    students = json.loads((tmp_path / "p/key/assignment.json").read_bytes())["students"]
    assert len({json.dumps(student["numbers"]) for student in students}) == 4
    for place, student in enumerate(students):
        given = student["numbers"]["project-sp63"]
        finishes = given["g_fin"] + 0.5 * (place > 0)  # the first student forgets the partitions
        values = by_hand(given, 0.025 * given["h_slab"] + finishes)
        typed = {"project-sp63": {name: plain_number(value) for name, value in values.items()}}
        (tmp_path / f"p/submissions/{place}.json").write_bytes(answers_bytes("a-floor", "", student["code"], typed))
    marks = rc.mark(tmp_path / "p").table
    # The steel and the column's deflection were left blank.
    shares = {"Loads": 3 / 3, "Slab": 2 / 4, "Beam": 7 / 9, "Column": 3 / 7, "Footing": 4 / 5}
    for stage, share in shares.items():
        first = 2 / 3 if stage == "Loads" else share
        assert marks[f"1: {stage} [%]"].tolist() == pytest.approx([100 * first, *[100 * share] * 3], abs=0.06), stage
    page = next(tmp_path.glob("p/feedback/A-*.html")).read_text(encoding="utf-8")
    assert page.count("is wrong") == 1 and page.count("follows rightly from your earlier slip") >= 2


@pytest.mark.parametrize("name", ["project-sp63", "project-ec2"])
def test_every_floor_of_a_project_has_all_its_answers(name):
    project = catalogue.topic("a-floor").exercise_named(name)
    draws = [project.numbers_for("s", str(student)) for student in range(60)]
    draws += [{name: end(pool) for name, pool in project.pools.items()} for end in (min, max)]
    floors = project.solved({name: [draw[name] for draw in draws] for name in project.pools})
    assert all((floors[step] > 0).all() for step in (*project.ask, *project.told))


MEMBERS = [exercise for topic in COURSE for exercise in topic.collection().marked() if exercise.worked_steps]


@pytest.mark.parametrize("exercise", MEMBERS, ids=lambda exercise: exercise.full_name)
def test_a_slip_is_marked_where_only_part_of_a_member_was_worked_out(exercise):
    numbers = exercise.shown_numbers
    solved = exercise.solved(numbers)
    right = {variable.name: plain_number(solved[variable.name]) for variable in exercise.asked}
    for name in (exercise.asked[0].name, exercise.asked[-1].name):
        marked = exercise.mark(numbers, right | {name: plain_number(1.37 * solved[name])})
        assert [step.name for step in marked if step.verdict != "ok"] == [name]
