"""A student's answers are kept as they are typed, and files of the released version still open and mark."""

import json
import os
import shutil
from pathlib import Path

import nbformat
import pytest
from user import User

import rcwidgets as rc

# Written by the released version, for Anna Petrova and Борис Иванов with the seed "spring, week 3".
RELEASED = Path(__file__).parents[1] / "fixtures" / "version-1"
KEPT = "Anna-Petrova-s28b015f5f.json"


@pytest.fixture
def run_notebook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    call = nbformat.read(RELEASED / "student.ipynb.json", 4).cells[1].source.removeprefix("import rcwidgets as rc")
    return lambda storage=None: User(eval(call.strip(), {"rc": rc}), storage)  # noqa: S307 (our own fixture)


A_S, N = "truss-chord A_s", "tank-wall N"


def test_typing_writes_the_file_and_a_rerun_restores_it(run_notebook, tmp_path):
    user = run_notebook()
    assert list(tmp_path.iterdir()) == [] and str(tmp_path / KEPT) in user.text
    user.edit(A_S, "615,8 <b>").edit(N, "40").edit(N, "")
    assert run_notebook().form.typed == {"truss-chord": {"A_s": "615,8 <b>"}, "tank-wall": {}}
    assert [path.name for path in tmp_path.iterdir()] == [KEPT]


def test_two_windows_do_not_wipe_each_others_answers(run_notebook):
    first, second = run_notebook(), run_notebook()
    first.edit(A_S, "616")
    second.edit(N, "40")
    first.edit(A_S, "615.8")
    assert run_notebook().form.typed == {"truss-chord": {"A_s": "615.8"}, "tank-wall": {"N": "40"}}


def test_a_failed_write_is_reported_keeps_the_old_file_and_is_made_good(run_notebook, monkeypatch):
    def refuse(*_):
        raise PermissionError

    user = run_notebook().edit(A_S, "616")
    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", refuse)
        user.edit(N, "40").press("save")
        assert "not being kept" in user.text and "are saved" not in user.text and KEPT in user.downloads
    assert run_notebook().form.typed == {"truss-chord": {"A_s": "616"}, "tank-wall": {}}
    again = run_notebook(user.storage)
    assert "restored" in again.text and "are saved" in again.text and run_notebook().value(N) == "40"


def test_the_file_goes_before_the_browsers_copy_unless_it_has_gone(run_notebook, tmp_path):
    storage = run_notebook().edit(A_S, "616").storage
    run_notebook().edit(A_S, "700")
    assert run_notebook(storage).value(A_S) == "700"
    (tmp_path / KEPT).unlink()
    assert run_notebook(storage).value(A_S) == "616"


def test_a_file_that_cannot_be_read_is_set_aside_and_not_overwritten(run_notebook, tmp_path):
    cut = (RELEASED / "answers.json").read_bytes()[:-30]
    (tmp_path / KEPT).write_bytes(cut)
    user = run_notebook().edit(A_S, "616")
    (aside,) = tmp_path.glob("*.txt")
    assert aside.read_bytes() == cut and aside.name in user.text


def test_released_answers_load_whole_and_name_what_they_replace(run_notebook):
    content = (RELEASED / "answers.json").read_bytes()
    user = run_notebook().edit(A_S, "999").upload("load", "answers.json", content)
    assert run_notebook().form.typed == json.loads(content)["answers"] and "999" in user.text
    assert "another student" in user.upload("load", "other.json", content.replace(b"s28b015f5f", b"sb6d9be16d")).text


def test_a_released_assignment_marks_released_answers(tmp_path):
    """The answers are those of the released key, to three or four figures."""
    week = shutil.copytree(RELEASED, tmp_path / "week")
    marks = rc.mark(week, week / "answers.json").table
    assert marks["name"].tolist() == ["Anna Petrova", "Борис Иванов"] and marks["total [%]"][0] == 100


def test_the_same_seed_gives_the_released_record(tmp_path):
    roster = "name,id\nAnna Petrova,2041\nБорис Иванов,2042\n"
    rc.workbook("crack-width").assign(roster, "spring, week 3", tmp_path / "week")
    now, released = (json.loads((root / "key/assignment.json").read_bytes()) for root in (tmp_path / "week", RELEASED))
    for student, as_released in zip(now["students"], released["students"], strict=True):
        assert student.items() >= as_released.items()


def test_a_released_case_opens_whole():
    content = (RELEASED / "case.json").read_bytes()
    panel = rc.calculator("crack-width").panel(d=12, N=20, rho=0.03, cover=30, duration="long")
    User(panel).upload("load", "case.json", content)
    for name, saved in json.loads(content)["inputs"].items():
        assert panel.form.result[name] == saved["value"], name
