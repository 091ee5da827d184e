"""Expected values: the thesis's coefficients, NumPy's least squares, SciPy's distributions and exact surfaces."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rcwidgets as rc
from rcwidgets.topics.epoxy_matrix.surface import design, highest

mix = rc.calculator("epoxy-mix")
TERMS = ("b_0", "b_1", "b_2", "b_12", "b_11", "b_22")
X_1, X_2 = np.array([1, -1, 1, -1, 0, 0, 1, -1, 0]), np.array([1, 1, -1, -1, 1, -1, 0, 0, 0])
X = np.c_[X_1**0, X_1, X_2, X_1 * X_2, X_1**2, X_2**2]


def analyse(columns=None, **options):
    return rc.workbook("epoxy-matrix").analyse("two-factor-plan", columns and pd.DataFrame(columns), **options)


def test_calculator_and_analysis_give_the_thesis_s_coefficients_and_best_mix():
    found = analyse()
    for result in (mix(), found):
        assert [result[term] for term in TERMS] == pytest.approx([54.15, 229.11, 3.125, 39.3, 208.17, 7.67], abs=0.005)
        assert result["F_crit"] == pytest.approx(3.86, abs=0.005)
    assert (found["first"], found["second"], found["f_ad"], found["f_E"]) == (20, 30, 3, 9)
    assert found["F"] == pytest.approx(mix()["F"], rel=1e-3)


@pytest.mark.parametrize(("n", "S_y", "adequate"), [(2, 400, True), (5, 7, False)])
def test_the_closed_forms_against_numpy(n, S_y, adequate):
    y = np.random.default_rng(n).uniform(10, 600, 9)
    b, (squares,), *_ = np.linalg.lstsq(X, y)
    result = mix(hardener=17, filler=13, n=n, S_y=S_y, **{f"y_{run}": value for run, value in enumerate(y, 1)})
    assert [result[term] for term in TERMS] == pytest.approx(b)
    assert result["y"] == pytest.approx(b @ [1, 0.4, -0.7, -0.28, 0.16, 0.49])
    assert result["F"] == pytest.approx(n * squares / 3 / S_y**2)
    assert result["F_crit"] == pytest.approx(stats.f.ppf(0.95, 3, 9 * (n - 1)))
    assert result.verdicts[0][0] == adequate


def test_a_negative_modulus_is_warned_of():
    assert "no modulus is negative" in mix(hardener=12).warnings[0]


def test_a_variance_typed_for_the_scatter_is_warned_of():
    assert "Is it a variance?" in mix(S_y=35110.79).warnings[0]


def test_a_factor_with_no_effect_gets_coefficients_of_exactly_zero():
    found = analyse({"first": X_1, "second": X_2, "y": 2 + X_1})
    assert [found[term] for term in TERMS[2:]] == [0, 0, 0, 0]


@given(st.lists(st.integers(-30, 30), min_size=6, max_size=6))
def test_no_point_of_a_fine_grid_beats_the_highest(b):
    grid = np.linspace(-1, 1, 41)
    best = highest(np.array(b, dtype=float))
    assert max(map(abs, best)) <= 1
    assert design(*best) @ b >= (design(grid, grid[:, None]) @ b).max() - 1e-9


@pytest.mark.parametrize(("goal", "sign"), [("largest", -1), ("smallest", 1)])
def test_an_exact_surface_gives_its_summit_and_no_adequacy_test(goal, sign):
    first, second = 150 + 50 * X_1, 3 + X_2
    u, v = (first - 160) / 50, second - 2.7
    found = analyse({"first": first, "second": second, "y": 40 + sign * (u**2 + u * v + 2 * v**2)}, goal=goal)
    assert (found["first"], found["second"], found["y"]) == pytest.approx((160, 2.7, 40))
    assert "adequacy cannot be tested" in repr(found) and "edge" not in repr(found)


def test_single_specimens_and_their_means_give_the_same_test_as_numpy():
    counts = np.array([1, 2, 3, 2, 2, 4, 2, 2, 3])
    runs = np.repeat(np.arange(9), counts)
    y = 10 + 3 * X_1[runs] + np.random.default_rng(1).normal(size=runs.size)
    groups = pd.Series(y).groupby(runs)
    b, (total,), *_ = np.linalg.lstsq(X[runs], y)
    pure = ((y - groups.transform("mean")) ** 2).sum()
    margins = stats.t.ppf(0.95, 12) * np.sqrt(pure / 12 * np.diag(np.linalg.inv(X[runs].T @ X[runs])))
    for columns in (
        {"first": X_1[runs], "second": X_2[runs], "y": y},
        {"first": X_1, "second": X_2, "y": groups.mean(), "n": counts, "S": groups.std()},
    ):
        found = analyse(columns, confidence=90)
        assert [found[term] for term in TERMS] == pytest.approx(b)
        assert (found["F"], found["F_crit"]) == pytest.approx(
            ((total - pure) / 3 / (pure / 12), stats.f.ppf(0.9, 3, 12))
        )
        assert list(found.table["± margin"]) == pytest.approx(margins)


def test_twins_without_scatter_are_explained():
    thrice = {"first": np.tile(X_1, 3), "second": np.tile(X_2, 3), "y": np.tile(np.arange(1, 10) ** 3 / 10, 3)}
    assert "show no scatter" in repr(analyse(thrice))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"first": abs(X_1)}, "three levels"),
        ({"second": X_1}, "at least seven"),
        ({"first": range(9), "second": range(9)}, "cannot separate"),
        ({"y": 5}, "are equal"),
        ({"n": 1.5}, "whole number"),
        ({"n": 1e9}, "adds up"),
        ({"S": 2}, "how many specimens"),
        ({"n": 2, "S": [1] * 8 + [None]}, "has no S"),
    ],
)
def test_unusable_plans_are_explained(changes, words):
    with pytest.raises(rc.InputError, match=words):
        analyse({"first": X_1, "second": X_2, "y": np.arange(9) ** 2} | changes)
