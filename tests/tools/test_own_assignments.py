"""From a teacher's own file to marks, with students who have only rcwidgets."""

import json
import math
import subprocess
import sys
from pathlib import Path

import pytest

import rcwidgets as rc
from rcwidgets.api.calculator import REGISTRY
from rcwidgets.cli import main
from rcwidgets.declare import Calculator, Prediction, spread

FILE = """
from rcwidgets.declare import Calculation, Calculator, Design, pi, spread
print("A teacher's print")
rod = Calculator("hanger", "A <b>steel</b> hanger")
d = rod.input("d", "Bar diameter", 20, "mm", slider=(5, 60))
N = rod.input("N", "Force", 50, "kN")
A_s = rod.step("A_s", "Bar area", pi * d**2 / 4, "mm²")
rod.step("sigma_s", "Stress", N / A_s, "MPa")
rod.exercise(Calculation(name="stress", given={"d": [16, 20, 25], "N": spread(40, 20, 60, 2)}, ask=["A_s", "sigma_s"]))
rod.exercise(Design(name="size", given={"N": range(30, 90, 5), "sigma_s": 200}, find="d", target="sigma_s"))
"""
STUDENT = """
import json, math, sys
sys.path.append(sys.argv[2])
from user import User
cell = "".join(json.load(open(sys.argv[1], encoding="utf-8"))["cells"][1]["source"])
head, call = cell.split("\\n\\n", 1)
exec(head)
user, numbers = User(eval(call)), eval(call[call.index("(") :])["numbers"]
area = math.pi * numbers["stress"]["d"] ** 2 / 4
user.edit("stress A_s", f"{area:.1f}").edit("stress sigma_s", f"{1000 * numbers['stress']['N'] / area:.1f}")
user.edit("size d", f"{math.sqrt(4000 * numbers['size']['N'] / 200 / math.pi):.2f}")
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rod.py").write_text(FILE, encoding="utf-8")
    Path("class.csv").write_text("name\nStudent One\n", encoding="utf-8")
    return tmp_path


def test_assign_answer_and_mark(folder, capsys):
    assert main(["assign", "hanger", "--from", "rod.py", "--roster", "class.csv", "--seed", "1", "--out", "week"]) == 0
    (notebook,) = folder.glob("week/students/*.ipynb")
    assert "<b>steel" not in json.loads(notebook.read_text(encoding="utf-8"))["cells"][0]["source"][0]
    subprocess.run(
        [sys.executable, "-c", STUDENT, notebook, Path(__file__).parents[1]],
        cwd=folder / "week" / "submissions",
        check=True,
    )
    REGISTRY.own.clear()
    assert main(["mark", "week"]) == 2 and "--from FILE.py" in capsys.readouterr().err
    assert main(["mark", "week", "--from", "rod.py"]) == 0
    assert rc.mark("week").table["total [%]"].tolist() == [100]


def test_what_the_file_prints_stays_out_of_the_json(folder, capsys):
    assert main(["calc", "hanger", "d=10", "--from", "rod.py", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["results"]["A_s"]["value"] == pytest.approx(25 * math.pi)


@pytest.mark.parametrize(
    ("line", "words"),
    [('rod.step("x", "Sum", N + d, "kN")', "line 11: In the step x"), ("x = = 1", "line 11"), ("y", "NameError")],
)
def test_a_mistake_in_the_file_names_its_line(folder, capsys, line, words):
    Path("rod.py").write_text(FILE + line, encoding="utf-8")
    assert main(["list", "--from", "rod.py"]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(
    ("to", "outcome"),
    [
        (60, "It falls by more than a third"),
        (80, "It falls by up to a third"),
        (99, "It hardly changes (under 2 %)"),
        (101, "It hardly changes (under 2 %)"),
        (140, "It rises by up to a half"),
        (160, "It rises by more than a half"),
    ],
)
@pytest.mark.parametrize("offset", [0, -200])
def test_a_prediction_names_what_happens(to, outcome, offset):
    """y = x + offset starts at 100 or at −100, and moves by `to` − 100 in both."""
    line = Calculator("line")
    line.step("y", "Result", line.input("x", "Input", 100) + offset)
    guess = Prediction(name="guess", calculator=line, change="x", to=to, watch="y", explanation="")
    said, sentence = guess.outcome({})
    assert said == outcome and f"({to - 100:+d}%)" in sentence


def test_a_spread_is_its_shown_value_and_then_the_round_values():
    assert spread(0.3, 0.1, 0.5, 0.1) == (0.3, 0.1, 0.2, 0.4, 0.5)
