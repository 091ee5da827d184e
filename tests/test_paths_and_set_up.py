"""Copying the workbooks, paths as users type them, and what run.py prints."""

import errno
import importlib.util
import os
import re
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import rcwidgets as rc
from rcwidgets import launch
from rcwidgets.cli import main

ROSTER = "name\nAnna\n"


def test_a_copy_that_fails_half_way_leaves_no_cut_notebook(tmp_path, monkeypatch):
    def disk_is_full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(rc.InputError, match="no space left"):
        patch.setattr(os, "fsync", disk_is_full)
        launch.copy_workbooks(tmp_path)
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
    assert launch.copy_workbooks(tmp_path) == []


def test_a_tilde_is_the_home_folder_in_every_path(tmp_path, monkeypatch):
    home, here = tmp_path / "home", tmp_path / "here"
    for folder in (home, here):
        folder.mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(home))
    monkeypatch.chdir(here)
    (home / "class.csv").write_text(ROSTER)
    for command in (
        "copy ~/wb",
        "assign crack-width --roster ~/class.csv --seed s --out ~/week",
        "mark ~/week ~/week/key/answers.xlsx --out ~/marks.xlsx",
        "calc crack-width --sheet ~/sheet.html",
    ):
        assert not main(command.split())
    assert list(here.iterdir()) == []
    assert {"wb", "week", "marks.xlsx", "sheet.html"} <= {path.name for path in home.iterdir()}


def test_an_assignment_is_never_made_in_an_owner_only_folder(tmp_path, monkeypatch):
    """On Windows, what is made inside a folder of mode 700 keeps that folder's access list when it is moved out."""
    modes, mkdir = [], os.mkdir

    def watched(path, mode=0o777):
        if str(tmp_path) in str(path):
            modes.append(mode)
        mkdir(path, mode)

    monkeypatch.setattr(os, "mkdir", watched)
    rc.workbook("crack-width").assign(ROSTER, "s", tmp_path / "week")
    assert set(modes) == {0o777}
    assert [path.name for path in tmp_path.iterdir()] == ["week"]


def test_set_up_shows_short_progress_and_the_log_only_on_failure(capfd):
    spec = importlib.util.spec_from_file_location("run", Path(__file__).parents[1] / "run.py")
    run = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(run)
    run.call("Installing", [sys.executable, "-c", "print('a long log')"], "It failed.")
    out, err = capfd.readouterr()
    assert out == "" and "Installing" in err and "a long log" not in err
    with pytest.raises(SystemExit, match="It failed"):
        run.call("Installing", [sys.executable, "-c", "print('the cause'); raise SystemExit(1)"], "It failed.")
    out, err = capfd.readouterr()
    assert out == "" and "the cause" in err


def test_the_lock_holds_only_names_versions_and_markers_and_fits_the_project():
    root = Path(__file__).parents[1]
    lines = (root / "requirements.lock").read_text(encoding="utf-8").splitlines()
    assert [line for line in lines if not re.fullmatch(r"[\w.-]+==[\w.]+( ; [\w .'=!<>()]+)?", line)] == []
    locked = [Requirement(line) for line in lines]
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for wanted in map(Requirement, [*project["dependencies"], *project["optional-dependencies"]["test"]]):
        versions = [str(pin.specifier).removeprefix("==") for pin in locked if pin.name == wanted.name]
        assert versions and all(map(wanted.specifier.contains, versions)), f"{wanted}: run `python run.py lock`"


def test_the_list_of_quick_tests_is_current():
    root = Path(__file__).parents[1]
    assert [name for name in (root / "tests" / "quick.txt").read_text().split() if not (root / name).exists()] == []
