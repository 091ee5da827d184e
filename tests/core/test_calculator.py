import math
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pint
import pytest
import sympy as sp
import toy
from hypothesis import given
from hypothesis import strategies as st
from toy import rod

import rcwidgets as rc
from rcwidgets.core.printing import TextPrinter
from rcwidgets.declare import Solver
from rcwidgets.display.notation import prose_html, symbol_latex
from rcwidgets.tools.ledger import Entry

STRESS = 500 / math.pi


@pytest.mark.parametrize(
    "force", [50, "50", "50 000 Н", "5,0985811 tf", np.float32(50), Decimal(50), pint.Quantity(0.05, "MN")]
)
def test_a_value_in_any_form(force):
    assert rod(N=force)["sigma"] == pytest.approx(STRESS)


def test_arrays_broadcast_and_every_step_becomes_one():
    result = rod(N=pd.Series([50, 100]), d=np.array([[20], [40]]))
    assert result["sigma"] == pytest.approx(STRESS * np.array([[1, 2], [0.25, 0.5]]))
    assert result["fatigue"].shape == (2, 2)
    assert rod(N=["50 kN", "0.1 MN"])["sigma"] == pytest.approx([STRESS, 2 * STRESS])
    assert rod(N=[])["sigma"].shape == (0,)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"d": -5}, ["d ", "-5 mm", "above zero"]),
        ({"d": math.nan}, ["d ", "nan"]),
        ({"d": math.inf}, ["d ", "finite"]),
        ({"d": [20, 0]}, ["d ", "0 mm", "1 of 2"]),
        ({"d": "5 kN"}, ["d ", "kN", "mm"]),
        ({"d": None}, ["d ", "None"]),
        ({"d": True}, ["d ", "True"]),
        ({"d": 1j}, ["d ", "real"]),
        ({"d": 10**400}, ["d ", "size"]),
        ({"count": 1.5}, ["count", "whole"]),
        ({"L": 10}, ["L = 10 mm", "d = 20 mm"]),
        ({"d": 2000}, ["too large"]),
        ({"D": 20}, ["Did you mean 'd'"]),
        ({"sigma": 20}, ["a result"]),
        ({"d": [1, 2], "N": [1, 2, 3]}, ["do not fit"]),
    ],
)
def test_the_impossible_is_refused_by_name(inputs, words):
    with pytest.raises(ValueError) as refusal:
        rod(**inputs)
    assert isinstance(refusal.value, rc.InputError)
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_outside_the_tested_range_gives_a_result_and_the_range():
    assert rod(d=50)["sigma"] == pytest.approx(80 / math.pi)
    assert "10 to 40 mm" in rod(d=50).warnings[0]
    assert not rod(d="4 cm").warnings


def test_branches_and_steps_of_one_regime():
    assert rod(N=[-50, 50]).branch("used").tolist() == ["compression", "tension"]
    assert rod(N=-50)["used"] == pytest.approx(1.3 * STRESS)
    with pytest.raises(rc.InputError, match="not in tension"):
        rod(N=-50)["root_of_stress"]


@given(st.floats(1, 1000))
def test_a_root_meets_its_closed_form(d):
    assert rod(d=d)["side"] == pytest.approx(d * math.sqrt(math.pi) / 2, rel=1e-11)


def test_a_solver_that_does_not_converge_raises():
    stuck = toy.calculator("stuck")
    x = stuck.input("x", "Anything", 1, slider=(0.5, 2))
    stuck.step("y", "Last iterate", Solver(lambda x: {"y": x, "residual": x * 0.01}, x, equation="y = x")["y"])
    with pytest.raises(rc.ConvergenceError, match="residual"):
        stuck()


def test_lines_keep_the_order_of_terms_and_bracket_negative_numbers():
    lines = {line.step.name: line for line in rod(N=-50).lines()}
    assert lines["A"].text == "A = count · π · d^2 / 4 = 1 · π · (20 mm)^2 / 4 = 314.2 mm²"
    assert "(-159.2 MPa)" in lines["used"].text
    assert "relative residual below 1e-6" in lines["side"].remarks
    assert TextPrinter()(toy.d / (toy.L * toy.n) - (toy.d - toy.L)) == "d / (L · n) - (d - L)"


def test_sympy_expressions_and_the_check_of_a_derivation():
    N, d, L, count = rod.symbols("N d L count")
    elongation = N * L / (200000 * count * sp.pi * d**2 / 4)
    assert sp.simplify(rod.formula("delta", expand=True) - elongation) == 0
    assert "✓" in repr(rod.confirm("delta", elongation))
    with pytest.raises(rc.InputError, match="differ"):
        rod.confirm("delta", 1.0001 * elongation)
    with pytest.raises(rc.InputError, match="not as text"):
        rod.confirm("delta", "N * L")


@pytest.mark.parametrize(
    ("printed", "d", "notes", "verdict"),
    [
        ("314", 20, {}, "reproduced"),
        ("316", 20, {}, "differs"),
        ("316", "20", {}, "reproduced"),
        ("340", "20", {}, "differs"),
        ("316", 20, {"within": (0.01, "slide rule")}, "reproduced"),
    ],
)
def test_the_ledger_allows_for_printed_rounding_only(printed, d, notes, verdict):
    assert Entry("here", "area", printed, "mm²", rod.recomputed("A", d=d), **notes).check("", "")["verdict"] == verdict


def test_symbols_and_users_text():
    assert symbol_latex("sigma_s") == r"\sigma_{s}"
    assert prose_html("f_ctm <b>&") == "f<sub>ctm</sub> &lt;b&gt;&amp;"


def test_a_mistyped_name_gets_a_suggestion():
    with pytest.raises(rc.InputError, match="Did you mean 'crack-width'"):
        rc.calculator("crack_widht")
    with pytest.raises(rc.InputError, match="Did you mean 'sigma'"):
        rod()["sigm"]


def test_a_number_needs_no_plots_no_widgets_and_one_topic():
    script = """
import sys, rcwidgets as rc
rc.calculator("crack-width")()
assert {m.split(".")[2] for m in sys.modules if m.startswith("rcwidgets.topics.")} == {"crack_width"}
for name in rc.calculators():
    rc.calculator(name)()
    assert not {"matplotlib", "ipywidgets"} & set(sys.modules), name
"""
    subprocess.run([sys.executable, "-c", script], check=True)
