"""A student is marked on what they were given."""

import json
import math
import runpy
import shutil
from pathlib import Path

import openpyxl
import pytest

import rcwidgets as rc
from rcwidgets.api import catalogue, classroom
from rcwidgets.cli import main
from rcwidgets.declare import Calculation, Calculator, Constant, Design, pi
from rcwidgets.tools.classroom.marking import KeyChanged
from rcwidgets.tools.classroom.submissions import answers_bytes
from rcwidgets.tools.progress import finished

RELEASE = Path(__file__).parents[1] / "fixtures" / "release-0.1"
HANGER = (RELEASE / "hanger.py").read_text(encoding="utf-8")
CHANGES = [
    ("435", "400", "default of R_s was 435 MPa and is now 400 MPa"),
    ("0.9 *", "0.8 *", "formula for N_u was '0.9 · R_s · A_s' and is now '0.8 · R_s · A_s'"),
    ('A_s, "kN"', 'A_s, "tf"', "unit of N_u was 'kN' and is now 'tf'"),
    ('50, "kN"', '50, "tf"', "unit of N was 'kN' and is now 'tf'"),
]


def declare(folder, old="", new=""):
    (folder / "hanger.py").write_text(HANGER.replace(old, new), encoding="utf-8")
    return runpy.run_path(str(folder / "hanger.py"))["rod"]


def totals(findings):
    return findings.table["total [%]"].tolist()


@pytest.fixture(scope="module")
def handed_out(tmp_path_factory):
    """With right answers, from the closed forms."""
    folder = tmp_path_factory.mktemp("own")
    declare(folder).assign("name\nAnn\nBo", "s", folder / "week")
    for paper in json.loads((folder / "week" / "key" / "assignment.json").read_bytes())["students"]:
        stress, size = paper["numbers"].values()
        area = math.pi * stress["d"] ** 2 / 4
        answers = {
            "stress": {"A_s": area, "sigma_s": 1000 * stress["N"] / area, "N_u": 0.9 * 435 * area / 1000},
            "size": {"d": math.sqrt(4000 * size["N"] / 200 / math.pi)},
        }
        content = answers_bytes("hanger", paper["name"], paper["code"], answers)
        (folder / "week" / "submissions" / f"{paper['name']}.json").write_bytes(content)
    return folder / "week"


@pytest.mark.parametrize(("old", "new", "words"), CHANGES)
def test_a_changed_calculator_stops_the_marking_and_is_named(handed_out, tmp_path, old, new, words):
    week = shutil.copytree(handed_out, tmp_path / "week")
    declare(tmp_path, old, new.replace('50, "tf"', '5, "tf"'))
    with pytest.raises(KeyChanged, match=words):
        rc.mark(week)
    assert not list(week.glob("*.xlsx"))
    assert main(["mark", str(week), "--accept-changes"]) == 0
    assert [row[-1] for row in openpyxl.load_workbook(week / "gradebook.xlsx")["Marks"].values][1:] == [100, 100]


@pytest.mark.parametrize(
    ("old", "new"), [("Capacity", "Resistance"), ("0.9 * R_s", "R_s * 0.9"), ("20, ", "22, "), ("sigma_s N_u", "N_u")]
)
def test_a_change_that_leaves_the_key_alone_stops_nothing(handed_out, tmp_path, old, new):
    declare(tmp_path, old.replace("20, ", '20, "mm"'), new.replace("22, ", '22, "mm"'))
    marked = rc.mark(handed_out, out=tmp_path / "marks.xlsx")
    assert totals(marked) == [100, 100] and [tone for tone, _ in marked.notices] == ["good"]


@pytest.mark.parametrize(("old", "new", "_"), CHANGES[:3])
def test_a_record_of_version_1_is_compared_with_its_spreadsheet(tmp_path, old, new, _):
    week = shutil.copytree(RELEASE / "hanger", tmp_path / "week")
    declare(tmp_path, old, new)
    with pytest.raises(KeyChanged, match="For Anna Petrova, N_u was"):
        rc.mark(week)
    assert totals(rc.mark(week, accept_changes=True)) == [100, 100]
    (week / "key" / "answers.xlsx").unlink()
    assert "cannot be noticed" in repr(rc.mark(week))


def test_after_a_correction_in_a_release_both_keys_are_right_and_the_teacher_is_told(tmp_path):
    rc.workbook("crack-width").assign("name\nAnn\nBo\nCy", "s", tmp_path)
    path = tmp_path / "key" / "assignment.json"
    record = json.loads(path.read_bytes())
    for paper, share in zip(record["students"], (1.2, 1, 1.1), strict=True):
        area = math.pi * paper["numbers"]["truss-chord"]["d"] ** 2 / 4
        paper["key"]["truss-chord"]["A_s"] = 1.2 * area  # as if the release before had it so
        content = answers_bytes("crack-width", "", paper["code"], {"truss-chord": {"A_s": f"{share * area:.4g}"}})
        (tmp_path / "submissions" / f"{paper['name']}.json").write_bytes(content)
    marked = finished(classroom.gradebook(json.dumps(record).encode(), "record", [tmp_path / "submissions"]).working())
    assert [row[4] for row in marked.feedback if row[2] == "1.A_s"] == ["ok", "ok", "wrong"]
    assert "'truss-chord' have changed. For Ann, A_s was" in marked.problems[0]


@pytest.mark.parametrize("part", ["key", "defaults", "numbers", "row"])
@pytest.mark.parametrize("damage", [None, {"stress": None, "size": {}}, {}])
def test_a_damaged_record_is_refused(handed_out, part, damage):
    record = json.loads((handed_out / "key" / "assignment.json").read_bytes())
    record["students"][1][part] = damage
    with pytest.raises(rc.InputError, match="damaged"):
        classroom.gradebook(json.dumps(record).encode(), "record", [])


@pytest.mark.parametrize(
    ("length", "typed", "total"),
    [(4339, "4,339", 100), (4.339, "4,339", 100), (4000, "4,000 mm", 100), (4, "4,000", 100), (433.9, "4,339", 0)],
)
def test_a_comma_may_mark_thousands(length, typed, total, tmp_path):
    bar = Calculator("bar")
    bar.step("l", "Whole length", 2 * bar.input("a", "Half of the length", 1, "mm"), "mm")
    bar.exercise(Calculation(name="whole", given={"a": length / 2}, ask="l"))
    bar.exercise(Design(name="half", given={"l": 2 * length}, find="a", target="l", between=(1, 9000)))
    bar.assign("name\nAnn", "s", tmp_path / "week")
    (tmp_path / "typed.csv").write_text(f"name;1.l;2.a\nAnn;{typed};{typed}\n", encoding="utf-8")
    assert totals(rc.mark(tmp_path / "week", tmp_path / "typed.csv")) == [total]


def test_the_folder_at_hand_can_take_an_assignment(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rc.workbook("crack-width").assign("name\nAnn", "s", ".")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["key", "students", "submissions"]


def test_an_unwritable_folder_is_found_before_the_list_is_read(tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(rc.InputError, match="Cannot write"):
        rc.workbook("crack-width").assign(tmp_path / "no such list.csv", "s", tmp_path / "file" / "week")


def slab(depth_as):
    model = Calculator("slab")
    h = model.input("h", "Depth", 200, "mm", slider=(100, 600))
    A_s = model.input("A_s", "Steel", 1000, "mm²")
    R_s = model.input("R_s", "Strength", 400, "MPa")
    h_0 = depth_as(model)("h_0", "Effective depth", h - Constant(30, "mm"), "mm")
    z = model.input("z", "Lever arm", 0.9 * h_0, "mm", eq="4")
    model.step("M_u", "Resistance", R_s * A_s * z, "kN·m")
    model.exercise(Design(name="depth", given={"M_u": 90}, find="h", target="M_u"))
    return model.added_exercises["depth"]


@pytest.mark.parametrize("depth_as", [lambda model: model.input, lambda model: model.step])
def test_a_design_states_each_relation_and_is_solved_backwards(depth_as):
    exercise = slab(depth_as)
    data = {variable.name: value for variable, value in exercise.data(exercise.shown_numbers)}
    assert data == {"A_s": "1000 mm²", "R_s": "400 MPa", "h_0": "h - 30 mm", "z": "0.9 · h_0", "M_u": "R_s · A_s · z"}
    _, lines = exercise.solution(exercise.solved(exercise.shown_numbers))
    # z = 90 kN·m / (400 MPa · 1000 mm²), h_0 = z / 0.9
    assert [line.text.rpartition("= ")[2] for line in lines] == ["225 mm", "250 mm", "280 mm"]
    assert lines[-1].text.startswith("h = h_0 + 30 mm")


def test_an_own_design_states_relations_with_plain_numbers_too():
    tie = Calculator("tie")
    h, N = tie.input("h", "Depth", 400, "mm", slider=(100, 900)), tie.input("N", "Force", 100, "kN")
    e = tie.step("e", "Eccentricity", h / 2, "mm")
    N_d = tie.step("N_d", "Design force", 2 * N, "kN", eq="3")
    tie.step("M", "Moment", N_d * e, "kN·m")
    tie.exercise(Design(name="depth", given={"M": 50}, find="h", target="M"))
    data = {v.name: value.replace(" ", "") for v, value in tie.added_exercises["depth"].data({"M": 50})}
    assert data == {"N": "100kN", "e": "h/2", "N_d": "2·N", "M": "N_d·e"}


def test_where_the_unknown_stands_twice_the_solution_closes_in_by_trials():
    ring = Calculator("ring")
    d = ring.input("d", "Diameter", 20, "mm", slider=(5, 60))
    ring.step("A", "Area", pi * d**2 / 4 + d * ring.input("t", "Width", 10, "mm"), "mm²")
    ring.exercise(Design(name="size", given={"A": 600}, find="d", target="A"))
    exercise = ring.added_exercises["size"]
    way, _ = exercise.solution(exercise.solved(exercise.shown_numbers))
    # The root of the quadratic is 22.00 mm.
    assert "d = 20 mm gives A = 514.2 mm². d = 25 mm gives A = 740.9 mm²." in way and "answer is d = 22 mm" in way


def test_feedback_names_a_value_by_its_symbol():
    exercise = catalogue.topic("impact-endurance").exercise_named("pile-mix")
    ((name, tone, sentence),) = exercise.feedback(exercise.shown_numbers, {"level": "77"})
    assert (name, tone) == ("level", "bad") and sentence.startswith("λ = 77 is wrong.")
