import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.authoring import draws, index, new_topic

ROOT = Path(__file__).parents[1]


def test_a_new_topic_passes_its_own_tests_and_those_of_every_topic(tmp_path):
    """In a copy of the repository that has one other topic."""
    others = {name.replace("-", "_") for name in catalogue.topic_names()} - {"curing_pressure"}
    shutil.copytree(ROOT / "rcwidgets", tmp_path / "rcwidgets", ignore=shutil.ignore_patterns(*others))
    shutil.copytree(ROOT / "tests", tmp_path / "tests", ignore=shutil.ignore_patterns("fixtures", "data"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    for folder in ("docs", "workbooks"):
        (tmp_path / folder).mkdir()
    shutil.copy(ROOT / "workbooks" / "00-start-here.ipynb", tmp_path / "workbooks")

    def run(*words):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        done = subprocess.run([sys.executable, "-m", *words], cwd=tmp_path, env=environment, capture_output=True)
        assert not done.returncode, (done.stdout + done.stderr).decode(errors="replace")

    run("rcwidgets.authoring.new_topic", "steel-hanger", 'A "steel" hanger')
    assert "steel-hanger" in (tmp_path / "docs" / "calculators.md").read_text(encoding="utf-8")
    generic = [f"tests/topics/test_every_{kind}.py" for kind in ("calculator", "lesson", "topic")]
    run("pytest", "-q", *generic, "tests/topics/test_steel_hanger.py", "-k", "steel-hanger or steel_hanger")
    run("ruff", "check", "rcwidgets/topics/steel_hanger", "workbooks")


@pytest.mark.parametrize("name", ["crack-width", "sp63-bending", "Two words", "class", "../up"])
def test_a_name_that_is_taken_or_is_no_name_is_refused(name):
    with pytest.raises(rc.InputError, match="name"):
        new_topic.write_topic(name, "A title")


def test_a_thumbnail_is_written_again_only_when_its_drawing_changes(tmp_path, monkeypatch):
    tie, path = rc.calculator("crack-width"), tmp_path / "tie.png"
    index.write_thumbnail(tie.figure(), path)
    first = path.read_bytes()
    monkeypatch.setattr(index, "THUMBNAIL_WIDTH", 300)  # as another machine gives other pixels
    index.write_thumbnail(tie.figure(), path)
    assert path.read_bytes() == first
    index.write_thumbnail(tie.figure(d=12), path)
    assert path.read_bytes() != first


def test_the_table_of_draws_is_made_from_the_same_rule_as_a_single_draw():
    exercise = catalogue.topic("crack-width").exercise_named("truss-chord")
    assert (draws.sensible_draws(exercise) == exercise.as_released.sensible).all()
    pools = exercise.pools
    for turn in range(40):
        places = tuple(turn * 7 % len(pool) for pool in pools.values())
        numbers = {name: pool[place] for (name, pool), place in zip(pools.items(), places, strict=True)}
        assert exercise.sensible(numbers) == exercise.as_released.sensible[places]
