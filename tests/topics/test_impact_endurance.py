"""Expected values: the paper's tables, closed forms worked separately, and NumPy's own polynomial fit."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import rcwidgets as rc

drop, rig, gain = map(rc.calculator, ("impact-endurance", "impact-rig-factor", "impact-gain"))
GERMAN = {"m": 50, "V": 5300, "E_d": 34000, "R": 42}
CUBE = {"m": 12.5, "V": 1000, "E_d": 30000, "R": 36}


def analyse(table=None, **options):
    return rc.workbook("impact-endurance").analyse("drop-tests", table and pd.DataFrame(CUBE | table), **options)


def test_one_blow_by_hand_in_metres_and_pascals():
    result = drop(**CUBE, h=600, K=0.6, k_d=1.8, k_r=0.25)
    stress = 0.6 * math.sqrt(2 * 73.575 * 30e9 / 1e-3) / 1e6
    assert (result["W"], result["q"], result["sigma_d"]) == approx((73.575, 0.0125, stress))
    assert 12.5 * result["v"] ** 2 / 2 == approx(73.575)
    assert 1.8 - 0.25 * math.log10(result["blows"]) == approx(stress / 36)


def test_table_1():
    heights, stresses = [1500, 1100, 800, 600, 400, 350], [61, 52.5, 46, 39, 32, 30]
    result = rig(**GERMAN, h=heights, sigma_d=stresses)
    assert result["K"] == approx([0.62, 0.63, 0.65, 0.64, 0.63, 0.64], abs=0.01)
    assert result["level"] == approx([1.45, 1.25, 1.09, 0.93, 0.76, 0.71], abs=0.006)
    assert result["k"] == approx(100 * result["K"] ** 2)
    assert drop(**GERMAN, h=heights, K=result["K"])["sigma_d"] == approx(stresses)


def test_table_2_follows_from_a_cube_of_70_mm():
    stresses = [31.5, 35.1, 45.6, 28.4, 33.2, 43.7]
    result = rig(m=4.5, V=343, h=[350, 450, 800] * 2, E_d=[26200] * 3 + [23700] * 3, sigma_d=stresses)
    assert result["K"] == approx([0.65, 0.64, 0.62, 0.61, 0.63, 0.63], abs=0.005)


def test_the_ends_of_the_line_are_explained():
    crushed = drop(h=1500)
    assert crushed["blows"] == 1 and "first blow" in crushed.verdicts[0][1] and "above" in crushed.warnings[0]
    assert "extrapolation" in drop(**GERMAN, h=350).warnings[0]
    assert "calibrate" in drop(m=6).warnings[0]
    assert not drop(**GERMAN, h=[400, 1500]).warnings


@given(st.floats(350, 800), st.floats(0.6, 1), st.floats(1.6, 2.2), st.floats(0.15, 0.35))
def test_the_gains_are_ratios_of_two_lives(h, gamma, k_d2, k_r2):
    N = drop(h=h)["blows"]
    result = gain(N=N, gamma=gamma, k_d2=k_d2, k_r2=k_r2)
    assert result["level"] == approx(drop(h=h)["level"])
    assert result["N_level"] == approx(drop(h=h, R=30.3 / gamma)["blows"])
    assert result["N_mix"] == approx(drop(h=h, k_d=k_d2, k_r=k_r2)["blows"])


def test_a_mix_is_called_better_only_under_condition_4():
    assert "every level" in gain(k_d2=1.8, k_r2=0.24).verdicts[0][1]
    assert not gain(k_d2=1.8, k_r2=0.3).verdicts and not gain(k_d2=1.71, k_r2=0.24).verdicts
    assert gain(N=5, k_d2=1.3)["N_mix"] == approx(1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: drop(K=1.1), "at most 1"),
        (lambda: drop(k_r=1e-4), "too flat"),
        (lambda: rig(sigma_d=60), "more energy"),
        (lambda: gain(N=1e8), "zero stress"),
        (lambda: analyse({"h": [400, 800], "blows": [900, 20]}), "At least 3 broken"),
        (lambda: analyse({"h": 400, "blows": [900, 700, 800]}), "one stress level"),
        (lambda: analyse({"h": [400, 600, 800], "blows": 50}), "same number"),
        (lambda: analyse({"h": [400, 600, 800], "blows": [5, 50, 500]}), "do not shorten"),
        (lambda: analyse({"h": [400, 600, 800], "blows": [None, 50, 5]}), "no count"),
        (lambda: analyse({"h": [400, 600, 800], "blows": [500, 50, 5], "sigma_d": 300}), "Row .*more energy"),
    ],
)
def test_the_impossible_is_refused(call, message):
    with pytest.raises(rc.InputError, match=message):
        call()


def test_the_papers_line():
    found = analyse()
    assert (found["k_d"], found["k_r"], found["K"]) == approx((1.71, 0.24, 0.64), abs=0.006)
    assert list(found.table["Broken"]) == [23, 5, 9, 9]


@pytest.mark.parametrize("scatter", ["level", "blows"])
def test_own_tests_without_gauges_leave_the_run_out_aside(scatter):
    h, blows = np.array([400, 500, 600, 800, 900]), [2100, 380, 190, 14, 9]
    table = {"h": [*h, 300], "blows": [*blows, 5000], "broke": ["yes"] * 5 + ["no"]}
    found = analyse(table, K=0.6, scatter=scatter)
    level, lg_N = 0.6 * np.sqrt(2 * 12.5 * 9.81 * h * 30000 / 1e6) / 36, np.log10(blows)
    (slope, intercept), covariance = np.polyfit(*((lg_N, level) if scatter == "level" else (level, lg_N)), 1, cov=True)
    error = math.sqrt(covariance[0, 0])
    expected = (intercept, -slope, error) if scatter == "level" else (-intercept / slope, -1 / slope, error / slope**2)
    assert (found["k_d"], found["k_r"], found.table["Standard error of k_r"][0]) == approx(expected, abs=6e-5)


def test_slips_of_unit_and_of_the_decimal_point_are_not_passed_in_silence():
    assert "k_d = 17.1" in drop(k_d=17.1).warnings[0] and "k_r2 = 2.2" in gain(k_r2=2.2).warnings[0]
    assert "far below" in rig(sigma_d=3.51).warnings[0]
    tests = {"h": [400, 600, 800], "blows": [900, 60, 9]}
    assert "Check the units" not in repr(analyse(tests))
    assert "far from the paper's" in repr(analyse(tests | {"h": [40, 60, 80]}))
    assert "very low" in repr(analyse(tests | {"sigma_d": [3.5, 43, 49]}))
