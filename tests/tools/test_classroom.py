import hashlib
import json
import math
import shutil
from pathlib import Path

import nbformat
import openpyxl
import pytest
from user import User

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.files.tables import Pasted
from rcwidgets.tools.classroom.submissions import answers_bytes, read_answers

ROSTER = "name;id\nИванов И.И.;\nИванов И.И.;\n../a/b;007\n=cmd();\n'), exit() #;\nCON;\n"
book, topic = rc.workbook("crack-width"), catalogue.topic("crack-width")


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "неделя 1"
    book.assign(ROSTER, "week 1", folder)
    return folder


@pytest.fixture
def folder(written, tmp_path):
    return shutil.copytree(written, tmp_path / "copy")


def students(folder):
    return json.loads((folder / "key" / "assignment.json").read_bytes())["students"]


def hand_in(folder, student, name, **chord):
    content = answers_bytes("crack-width", student["name"], student["code"], {"truss-chord": chord})
    (folder / "submissions" / name).write_bytes(content)


def rows(folder, sheet):
    return list(openpyxl.load_workbook(folder / "gradebook.xlsx")[sheet].values)[1:]


def test_each_student_gets_safe_distinct_files_and_numbers(written):
    files = list((written / "students").iterdir())
    assert len({file.name.casefold() for file in files}) == 18 and all(file.is_file() for file in files)
    assert len({json.dumps(student["numbers"]) for student in students(written)}) == 6
    assert "<math" in (written / "key" / "solutions.html").read_text(encoding="utf-8")
    assert [path.name for path in written.parent.iterdir()] == [written.name]


def test_a_students_notebook_runs_and_saves_what_marking_reads(folder, monkeypatch):
    monkeypatch.chdir(folder / "students")
    student = students(folder)[4]
    notebook = nbformat.read(next((folder / "students").glob(f"*{student['code']}.ipynb")), as_version=4)
    space = {}
    exec(notebook.cells[1].source.replace("rc.workbook", "form = rc.workbook"), space)
    user = User(space["form"]).edit("truss-chord A_s", "3,14 см²")
    assert "Exercises for '), exit() #" in user.text
    (kept,) = Path.cwd().glob(f"*{student['code']}.json")
    assert read_answers(kept.read_bytes(), kept.name)[1]["truss-chord"] == {"A_s": "3,14 см²"}
    assert rc.mark(folder, kept).table["status"][4] == "marked"


def test_earlier_work_is_never_overwritten(folder):
    with pytest.raises(rc.InputError, match="never overwritten"):
        book.assign(ROSTER, "week 2", folder)
    rc.mark(folder)
    assert "gradebook-2.xlsx" in repr(rc.mark(folder))


def test_numbers_follow_the_documented_hash_and_ignore_other_rows():
    alone = topic.assignment(Pasted("name\nAnna  Petrova\n"), "s").papers[0]
    later = topic.assignment(Pasted("name\nBoris\nanna petrova\n"), "s").papers[1]
    assert (alone.numbers, alone.code) == (later.numbers, later.code)
    pool = (20, 18, 22, 25, 28)
    texts = (f'["s", "name:anna petrova#1", "truss-chord", "d", {attempt}]' for attempt in range(500))
    assert (
        alone.numbers["truss-chord"]["d"]
        in [pool[int(hashlib.sha256(t.encode()).hexdigest()[:16], 16) % 5] for t in texts][:5]
    )


@pytest.mark.parametrize(
    ("roster", "words"), [("name,id\nA,1\nB,1\n", "Row 3.*used twice"), ("mark,id\n5,1\n", "names")]
)
def test_a_bad_roster_writes_nothing(roster, words, tmp_path):
    with pytest.raises(rc.InputError, match=words):
        book.assign(roster, "s", tmp_path / "out")
    assert not list(tmp_path.iterdir())


def test_part_marks_and_bad_submissions(folder):
    first, second, third, fourth, *_ = students(folder)
    given = first["numbers"]["truss-chord"]
    area = math.pi * given["d"] ** 2  # the diameter taken for the radius
    hand_in(folder, first, "a.json", A_s=f"{area:.4g}", eps_sII=f"{given['N'] / area / 200:.4g}", k_p="abc")
    for name in ("b.json", "b (1).json"):
        hand_in(folder, second, name, A_s=str(math.pi * second["numbers"]["truss-chord"]["d"] ** 2 / 4))
    hand_in(folder, third, "c.json", A_s="1")
    hand_in(folder, third, "c again.json", A_s="2")
    hand_in(folder, fourth | {"code": "s0"}, "foreign.json", A_s="2")
    (folder / "submissions" / "cut.json").write_text('{"format": "rcwid')
    (folder / "submissions" / "work.ipynb").write_text("{}")
    rc.mark(folder)
    marks = rows(folder, "Marks")
    assert [row[3] for row in marks] == ["marked", "marked", "duplicate", "missing", "missing", "missing"]
    assert [row[4] for row in marks[:2]] == pytest.approx([100 * 0.5 / 7, 100 / 7], abs=0.05)
    assert "radius" in rows(folder, "Feedback")[0][5]
    assert rows(folder, "Steps")[0] == ("1.A_s", 1, 0, 0, 1)
    assert rows(folder, "Causes")[0][:2] == ("diameter and radius", 1)
    problems = " ".join(row[0] for row in rows(folder, "Problems"))
    assert all(word in problems for word in ("cut.json", "work.ipynb", "foreign.json", "c again.json", "'abc'"))
    gradebook = openpyxl.load_workbook(folder / "gradebook.xlsx")
    assert gradebook["Marks"]["A5"].data_type == "s" and gradebook["Steps"]._charts


def test_the_key_typed_into_a_spreadsheet_gets_full_marks(folder):
    assert rc.mark(folder, folder / "key" / "answers.xlsx").table["total [%]"].tolist() == [100] * 6


def test_a_teachers_own_spreadsheet_by_id(folder):
    d = students(folder)[2]["numbers"]["truss-chord"]["d"]
    (folder / "typed.csv").write_text(
        f"id;1.A_s\n007;{math.pi * d**2 / 4:.1f}\n".replace(".", ",").replace("1,A", "1.A")
    )
    assert rc.mark(folder, folder / "typed.csv").table["exercise 1 [%]"][2] == pytest.approx(100 / 7, abs=0.05)


def test_format_1_files_open(tmp_path):
    """As released. Every later release must mark these."""
    numbers = {"truss-chord": {"d": 20, "N": 90, "rho": 0.02, "f_ctm": 2.2}}
    student = {"name": "A", "id": "", "code": "s1", "numbers": numbers}
    record = {
        "format": "rcwidgets-assignment",
        "version": 1,
        "workbook": "crack-width",
        "seed": "s",
        "students": [student],
    }
    answers = {"format": "rcwidgets-answers", "version": 1, "code": "s1", "answers": {"truss-chord": {"A_s": "314"}}}
    (tmp_path / "key").mkdir()
    (tmp_path / "key" / "assignment.json").write_text(json.dumps(record))
    (tmp_path / "a.json").write_text(json.dumps(answers))
    assert rc.mark(tmp_path, tmp_path / "a.json").table["total [%]"][0] == pytest.approx(100 / 7, abs=0.05)
    assert "truss-chord A_s" in book.homework({"version": 1, "name": "A", "code": "s1", "numbers": numbers}).form.html()


def test_an_exercise_states_what_the_calculator_assumes_and_leaves_the_codes_formulas_to_the_student():
    exercise = catalogue.topic("columns").assignment("name\nAnna", "seed").exercises[0]
    given = {variable.name: value for variable, value in exercise.data(exercise.shown_numbers)}
    # All the load is long-term unless the user says otherwise.
    assert given["N_l"] == given["N"] and "phi_l" not in given
