"""The best case, against closed forms and against trying each case alone."""

import itertools
import json
import math
import subprocess
import sys

import numpy as np
import pytest
from toy import calculator

import rcwidgets as rc
from rcwidgets.api.calculator import REGISTRY
from rcwidgets.cli import main
from rcwidgets.declare import Calculator, Constant, pi

joist = calculator("optimum-joist")
b = joist.input("b", "Width", 100, "mm")
h = joist.input("h", "Height", 300, "mm")
M = joist.input("M", "Moment", 30, "kN·m")
wood = joist.classes("wood", "Wood", {"soft": {"f": "10 MPa", "p": 1}, "hard": {"f": "20 MPa", "p": 1.7}})
f = joist.input("f", "Strength", wood["f"], "MPa")
p = joist.input("p", "Price", wood["p"])
A = joist.step("A", "Area", b * h, "mm²")
joist.step("cost", "Cost", p * A / Constant(1, "mm²"))
joist.step("depth", "Room taken", h + 0 * b, "mm")
joist.verify("bending", "Bending", M <= f * b * h**2 / 6)
joist.verify("stability", "Stability", h <= 4 * b)


def test_ranges_reach_the_closed_form_and_name_both_checks():
    found = joist.optimise("A", b=(50, 300), h=(100, 900))
    width = (6 * 30e6 / (10 * 16)) ** (1 / 3)  # h = 4b, and f·b·h²/6 = M
    assert [found["b"], found["h"]] == pytest.approx([width, 4 * width], rel=1e-4)
    assert sorted(found.binding) == ["bending", "stability"] and "may not be the global" in repr(found)
    assert all(met for met, _ in joist(b=f"{found['b']:.6g}", h=f"{found['h']:.6g}").verdicts)
    assert repr(found) == repr(joist.optimise("A", b=(50, 300), h=(100, 900)))


def test_lists_and_ranges_mix_and_each_runner_up_is_the_best_of_its_choice():
    found = joist.optimise("cost", b=[75, 100, 125], wood=["soft", "hard"], h=("10 cm", "0.9 m"))
    heights = {(w, k): math.sqrt(6 * 30e6 / (s * w)) for w in (75, 100, 125) for k, s in (("soft", 10), ("hard", 20))}
    costs = sorted({"soft": 1, "hard": 1.7}[k] * w * high for (w, k), high in heights.items() if high <= 4 * w)
    assert list(found.table["cost"]) == pytest.approx(costs, rel=1e-4)


def passing(model, fixed, **lists):
    for values in itertools.product(*lists.values()):
        try:
            result = model(**fixed, **dict(zip(lists, values, strict=True)))
        except rc.InputError:
            continue
        if all(met for met, _ in result.verdicts):
            yield result


@pytest.mark.parametrize(
    ("name", "step", "fixed", "lists"),
    [
        ("ec2-beam", "cost", {"spans": 2}, {"b": [200, 300], "h": [400, 500, 600], "concrete": ["C25/30", "C40/50"]}),
        ("sp63-crack-width", "a_crc", {}, {"A_s": ["2Ø28", "4Ø20", "6Ø16", "2Ø10"], "h": [40, 500, 600]}),
        ("cellular-bending", "q_u", {"q": 9}, {"h_0": [150, 200, 250], "A_s": [200, 400, 600, 900]}),
    ],
)
def test_lists_are_searched_exactly(name, step, fixed, lists):
    model = rc.calculator(name)
    values = sorted(result[step] for result in passing(model, fixed, **lists))
    found = model.optimise(step, **fixed, **lists)
    assert found[step] == pytest.approx(values[0]) and f"Passing: {len(values)}." in repr(found)
    assert list(found.table.iloc[:, len(lists)]) == pytest.approx(values[:6])


def test_the_trade_off_holds_just_the_cases_that_nothing_beats():
    lists = {"b": range(100, 400, 25), "h": range(200, 500, 25)}
    cases = {(result["A"], result["depth"]) for result in passing(joist, {}, **lists)}
    front = sorted(c for c in cases if not any(o != c and o[0] <= c[0] and o[1] <= c[1] for o in cases))
    table = joist.optimise("A", "depth", **lists).table
    assert list(zip(table["A [mm²]"], table["depth [mm]"], strict=True)) == front and len(front) > 3
    smooth = joist.optimise("A", "depth", b=(100, 400), h=(200, 500)).table
    assert list(smooth["A [mm²]"]) == pytest.approx(list(6 * 30e6 / (10 * smooth["depth [mm]"])), rel=2e-3)


def test_where_nothing_passes_the_nearest_case_is_named_and_is_no_answer():
    found = joist.optimise("A", b=[50, 75], h=(100, 200))
    assert not found.passes and (found.result["b"], found.result["h"]) == (75, 200)
    assert found.notices[0][0] == "bad" and "600 %" in found.notices[0][1] and found.picture.svg()
    with pytest.raises(rc.InputError, match="No case meets every check"):
        found["A"]


def test_a_verdict_is_a_check_and_a_count_stays_whole():
    tie = Calculator("optimum-tie")
    n, d = tie.input("n", "Bars", 2, integer=True), tie.input("d", "Diameter", 20, "mm")
    area = tie.step("A", "Area", n * pi * d**2 / 4, "mm²")
    tie.verdict(area >= Constant(1000, "mm²"), "", "Only {A}.")
    assert tie.optimise("A", n=(1, 10))["n"] == tie.optimise("A", n=(1, 5000))["n"] == 4
    assert "n = 3 fails. Only 942.5 mm²." in repr(tie.optimise("A", n=(1, 10)))
    assert tie.optimise("A", d=[10, 12, 8]).result["d"] == 12


@pytest.mark.parametrize(
    ("steps", "given", "words"),
    [
        (["A"], {"b": 100}, "list of choices"),
        ([], {"b": [100]}, "Name the result"),
        (["A"], {"h": (900, 300)}, "from a lower value"),
        (["A"], {"h": []}, "at least one value"),
        (["A"], {"h": (1, np.inf)}, "finite"),
        (["A"], {"h": [-1, -2]}, "must be a finite number above zero"),
        (["A"], {"h": range(1, 4000), "b": range(1, 4000)}, "at most 5,000,000"),
        (["A"], {"h": (1, 2), "seed": -1}, "seed"),
    ],
)
def test_bad_requests_say_what_is_wrong(steps, given, words):
    with pytest.raises(rc.InputError, match=words):
        joist.optimise(*steps, **given)


def test_the_command_prints_the_case_as_calc_does(capsys, tmp_path, monkeypatch):
    monkeypatch.setitem(REGISTRY.own, joist.name, joist)
    files = ["--out", str(tmp_path / "best.csv"), "--plot", str(tmp_path / "best.svg")]
    assert main(["optimise", joist.name, "A", "b=100", "b=125", "h=100:900:33", "M=3 tf·m", "--json", *files]) == 0
    best = json.loads(capsys.readouterr().out)
    main(["calc", joist.name, "b=125", "h=400", "M=3 tf·m", "--json"])  # h ≥ √(6 · 29.42e6 / (10 · 125)) = 376
    assert best.items() >= (json.loads(capsys.readouterr().out) | {"passes": True, "binding": ["bending"]}).items()
    assert "M = 29.41995" in (tmp_path / "best.csv").read_text(encoding="utf-8")
    assert main(["optimise", joist.name, "A", "depth", "b=100:300", "h=100:900"]) == 0
    assert "The trade-off" in capsys.readouterr().out
    assert main(["optimise", joist.name, "A", "b=100,125,150", "h=100:900"]) == 2
    assert "b=100 b=125 b=150" in capsys.readouterr().err


def test_the_new_studies_work_without_pandas_and_scipy():
    code = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "scipy", "matplotlib"]))
import rcwidgets as rc
beam = rc.calculator("aci440-beam")
for found in (
    beam.optimise("A_min", "M_n", d=[400, 500], A_f=[600, 700], M_u=40),
    beam.optimise("M_n", d=(300, 600)),
    beam.run_cases("d,V\\n300,50\\n400,70\\n", test={"V_c": "V"}),
    beam.reliability("V_c", at_least=40, f_c=("lognormal", 30, 0.2), method="importance"),
):
    assert found.picture.svg() and found.html() and found.file(".csv")
"""
    subprocess.run([sys.executable, "-c", code], check=True)
