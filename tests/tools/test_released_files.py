"""Files that release 0.1 wrote. Each student of its assignments handed in that release's own answers."""

import json
import runpy
import shutil
from pathlib import Path

import pytest

import rcwidgets as rc

RELEASE = Path(__file__).parents[1] / "fixtures" / "release-0.1"
ASSIGNMENTS = sorted(path.parent.name for path in RELEASE.glob("*/key"))


@pytest.fixture(autouse=True)
def own_calculator():
    runpy.run_path(str(RELEASE / "hanger.py"))


@pytest.mark.parametrize("path", sorted(RELEASE.glob("cases/*.json")), ids=lambda path: path.stem)
def test_a_saved_case_has_the_inputs_that_it_had(path):
    document = json.loads(path.read_bytes())
    calculator = rc.calculator(document["calculator"])
    result = calculator(**calculator.load_case(path))
    saved = {name: entry["value"] for name, entry in document["inputs"].items()}
    assert {name: result[name] for name in saved} == pytest.approx(saved)


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_a_right_paper_gets_full_marks(name, tmp_path):
    folder = shutil.copytree(RELEASE / name, tmp_path / name)
    assert rc.mark(folder).table["total [%]"].tolist() == [100, 100]


def test_a_corrected_formula_is_named_with_or_without_the_key(tmp_path):
    """Boris has stirrups too far apart to count, and release 0.1 counted them."""
    folder = shutil.copytree(RELEASE / "shear", tmp_path / "shear")
    (tone, said), _ = rc.mark(folder).notices
    assert tone == "warning" and "'roof-beam' have changed. For Борис Иванов, c was" in said
    (folder / "key" / "answers.xlsx").unlink()
    assert "can change c, Q_b, Q_sw and utilisation in the exercise 'roof-beam'" in rc.mark(folder).notices[0][1]


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_a_students_notebook_opens_with_a_box_for_each_answer(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cell = "".join(json.loads((RELEASE / name / "student.ipynb.json").read_bytes())["cells"][1]["source"])
    space = {}
    exec(cell.replace("\n\nrc.", "\n\nform = rc."), space)
    handed_in = json.loads((RELEASE / name / "submissions" / "2041.json").read_bytes())["answers"]
    asked = {
        key: [variable.name for variable in exercise.asked] for key, exercise in space["form"].form.exercises.items()
    }
    assert asked == {key: list(steps) for key, steps in handed_in.items()}
