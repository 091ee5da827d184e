"""Expected values: tables 6 to 8 of Makarichev and Mileikovskaya (1963), and closed forms worked separately."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import rcwidgets as rc
from rcwidgets.topics.cellular_anchorage.figures import pressure_shape

anchor = rc.calculator("cellular-anchorage")
# By hand: the cube root is 5, so one cross-bar holds 5 kN; bond holds 1.8π kN.
CASE = {"n": 3, "d_1": 10, "d": 12, "l": 300, "R_pr": 2, "R_bond": 0.5, "E_b": 1600, "E_s": 200000}


def unmet(result):
    return " ".join(text for met, text in result.verdicts if not met)


def test_equation_18_by_hand():
    result = anchor(**CASE, N=18)
    assert [result[name] for name in ("N_anchors", "N_bond", "N_an")] == pytest.approx(
        [15, 1.8 * math.pi, 15 + 1.8 * math.pi]
    )
    assert result["sigma_s"] == pytest.approx(500 / math.pi)
    assert not result.warnings and not unmet(result)


def test_prism_pg_35_of_table_7():
    concrete = {"R_pr": "28 kgf/cm²", "E_b": "25000 kgf/cm²"}
    assert anchor(n=4, d_1=12, K_1=4.45, **concrete).value("N_anchors", "kgf") == pytest.approx(3150, rel=0.005)


def test_prism_47_of_table_8():
    assert anchor(n=0, d=22, l=293, R_bond="12.6 kgf/cm²").value("N_an", "kgf") == pytest.approx(2550, rel=0.005)


@pytest.mark.parametrize(("N", "needed"), [(0, 0), (5.6, 0), (5.7, 1), (15 + 1.8 * math.pi, 3), (20.7, 4)])
def test_the_cross_bars_needed_are_the_fewest_that_hold(N, needed):
    assert anchor(**CASE, N=N)["n_req"] == needed
    assert not unmet(anchor(**CASE | {"n": needed}, N=N))
    if needed:
        assert "Not enough capacity" in unmet(anchor(**CASE | {"n": needed - 1}, N=N))
        assert anchor(**CASE, N=N)["l_req"] == 95 + 50 * needed


def test_the_spacing_rules_of_clause_17():
    assert [anchor(n=n, l=300)["e"] for n in (4, 5)] == [125, 75]
    assert not unmet(anchor(n=4, l=295))
    assert "only 3 of the 4 can be counted on" in repr(anchor(n=4, l=290))
    assert "take 345 mm" in unmet(anchor(**CASE, N=28))
    assert "50 mm apart" in unmet(anchor(s=45))
    assert "outside the range" in anchor(n=5).warnings[0]
    assert "do not all fit" in anchor(n=4, l=150).warnings[0]


@pytest.mark.parametrize(
    ("n", "length", "s", "counted"),
    [(6, 300, 50, 4), (4, 295, 50, 4), (4, 294, 50, 3), (4, 300, 80, 2), (2, 40, 50, 0)],
)
def test_only_cross_bars_120_mm_from_the_crack_are_counted_on(n, length, s, counted):
    case, capacity = CASE | {"n": n, "l": length, "s": s}, 5 * counted + 0.006 * math.pi * length
    holding, overloaded = anchor(**case, N=capacity - 0.1), anchor(**case, N=capacity + 0.1)
    assert [holding["n_eff"], holding["N_eff"], holding["N_anchors"]] == pytest.approx([counted, capacity, 5 * n])
    assert "anchorage holds" in repr(holding) and "anchorage holds" not in repr(overloaded)
    assert "Not enough capacity" in unmet(overloaded)


def test_crowded_cross_bars_and_mistaken_units_do_not_pass_in_silence():
    assert "anchorage holds" not in repr(anchor(s=45))
    assert "above the prism strength" in anchor(R_bond=8).warnings[0]
    assert all("not the modulus of a steel" in anchor(E_s=E_s).warnings[0] for E_s in (206, 2.1e6))


def test_the_german_rule_and_szabo_by_hand():
    assert anchor(n=2, d_1=10, R_pr="25 kgf/cm²", k_W=2).value("N_german", "kgf") == pytest.approx(500)
    assert anchor(n=2, d_1=8, R_pr="20 kgf/cm²", k_W=2).value("N_german", "kgf") == pytest.approx(400)
    assert anchor(**CASE, f_y=200, k_loc=4)["N_szabo"] == pytest.approx(3 * 115 * 40 / 1000)


@pytest.mark.parametrize("inputs", [{"n": 1.5}, {"n": -1}, {"d_1": 0}, {"E_b": 0}, {"l": -1}, {"R_bond": -0.1}])
def test_the_impossible_is_refused(inputs):
    with pytest.raises(rc.InputError, match=next(iter(inputs))):
        anchor(**inputs)


def test_the_series_means_of_table_7():
    table = rc.workbook("cellular-anchorage").table("coefficient")
    assert list(table["tests"]) == [5, 14, 13, 16, 23, 25, 48]
    assert list(table["mean"])[:4] == pytest.approx([4.75, 5.4, 4.4, 4.3], abs=0.05)


def test_the_drawn_pressure_against_adaptive_quadrature():
    distance, shape = pressure_shape()
    for index in (5, 10, 30):
        exact = quad(lambda t: 1 / (1 + t**3), 0, math.inf, weight="cos", wvar=distance[index])[0]
        assert shape[index] == pytest.approx(exact * 27**0.5 / (2 * math.pi), abs=1e-3)


def test_the_cross_bars_that_are_asked_for_hold_the_force_at_the_least_spacing():
    N = np.linspace(8, 26, 19)
    needs = anchor(N=N, l=400, s=100)
    assert np.all(anchor(N=N, l=400, s=50, n=needs["n_req"])["N_u"] >= N)
    assert "only if they lie closer" in repr(anchor(N=26, l=300, s=100))
    assert "only if they lie closer" not in repr(anchor(N=26, l=300, s=50))
