"""A step against tests. The expected figures are worked by hand, or by SciPy."""

import json
import statistics

import numpy as np
import pytest
from scipy import stats
from toy import calculator

import rcwidgets as rc
from rcwidgets.api.calculator import REGISTRY
from rcwidgets.cli import main
from rcwidgets.declare import Calculator, Constant
from rcwidgets.mechanics.model_error import rank_correlation

strut = calculator("tested-strut")
A = strut.input("A", "Area", 100, "mm²")
strut.step("N_u", "Strength", A * Constant(100, "MPa"), "kN", when=(A < Constant(5000, "mm²"), "it is too large"))
strut.step("u", "Shortening", Constant(100, "mm³") / A, "mm")
TABLE = "name,A,N_test [N]\na,100,9000\nb,200,22000\nc,300,39000\nd,-5,1000\ne,400,\nf,6000,1\ng,100,0\nh,-7,5\n"


def test_the_statistics_and_the_rows_that_are_left_out():
    found, ratios = strut.run_cases(TABLE, test={"N_u": "N_test"}), [0.9, 1.1, 1.3]
    expected = {"count": 3, "mean": 1.1, "cov": statistics.stdev(ratios) / 1.1, "fractile_5": 0.92, "unsafe": 1 / 3}
    assert {name: found["tests"][name] for name in expected} == pytest.approx(expected)
    assert list(found.table["test / model"]) == pytest.approx([*ratios, *[np.nan] * 5], nan_ok=True)
    for words in ("5 of 8 rows are left out", "2 rows: A (Area)", "1 row: The cell", "too large", "is zero"):
        assert words in repr(found)
    assert len(found.picture.charts) == 2


def test_for_a_deformation_the_unsafe_side_is_above_one():
    found = strut.run_cases("A,seen\n100,1.2\n100,1.1\n100,0.9\n", test={"u": "seen"})
    assert found["tests"]["unsafe"] == pytest.approx(2 / 3) and "95 % fractile" in repr(found)


def test_a_trend_is_named_also_with_a_column_that_the_model_does_not_read():
    rows = "".join(f"{n},100,{n % 7},{10 - 0.3 * (n % 7)}\n" for n in range(1, 41))
    said = repr(strut.run_cases("no,A,slenderness,N\n" + rows, test={"N_u": "N"}))
    assert "falls as slenderness rises (rank correlation -1.00)" in said
    first, second = np.random.default_rng(0).integers(0, 6, (2, 50)).astype(float)
    assert rank_correlation(first, second) == pytest.approx(stats.spearmanr(first, second).statistic)


def test_the_command(tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(REGISTRY.own, strut.name, strut)
    (tmp_path / "tests.csv").write_text(TABLE)
    command = ["cases", strut.name, str(tmp_path / "tests.csv"), "--test"]
    assert main([*command, "N_u=N_test", "--json", "--plot", str(tmp_path / "parity.svg")]) == 0
    assert json.loads(capsys.readouterr().out)["tests"]["mean"] == pytest.approx(1.1)
    for bad, words in (
        ("N_u=F", "no column 'F'"),
        ("N_test=N_u", "step first"),
        ("N_u", "--test V_c"),
        ("u=C", "cannot be converted"),
    ):
        assert main([*command, bad]) == 2
        assert words in capsys.readouterr().err


def test_no_usable_row_gives_no_statistics():
    found = strut.run_cases("A,N\n-1,5\n", test={"N_u": "N"})
    assert found["tests"]["count"] == 0 and found["tests"]["mean"] is None and found.notices[0][0] == "bad"


def test_inputs_that_are_called_like_the_options_keep_working():
    own = Calculator("tested-own")
    test, correlation = own.input("test", "A number", 1), own.input("correlation", "Another", 1)
    factor = own.step("k", "Factor", own.choice("method", "Method", ["a", "b"]).pick({"a": 1, "b": 2}))
    own.step("y", "Result", factor * test * correlation)
    assert own.run_cases("correlation\n2\n", "y", test=5)["y"][0] == 10
    assert own.run_cases("test,z\n2,4\n", test={"y": "z"})["tests"]["mean"] == 2
    given = {"at_most": 18, "test": ("normal", 1, "sd 1"), "correlation": 3}
    assert own.reliability("y", **given, method="b", samples=0)["beta_form"] == pytest.approx(2)
    assert own.reliability("y", **given, method="importance")["beta_is"] == pytest.approx(5, abs=0.02)
    assert own.reliability("y", **given, method="b", method_="importance")["beta_is"] == pytest.approx(2, abs=0.02)
    with pytest.raises(rc.InputError, match="one step and the column"):
        strut.run_cases(TABLE, test=5)
