"""Expected values: the paper's tables 2 to 4, tables of tolerance factors, and the definition of the factor."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import special

import rcwidgets as rc

swap, batch = map(rc.calculator, ("rebar-replacement", "rebar-characteristic-strength"))


def analyse(table=None, **options):
    return rc.workbook("coiled-rebar").analyse("rebar-batch", table and pd.DataFrame(table), **options)


def test_table_2():
    result = swap(d_1=[6, 8, 10, 12], d_2=[5.5, 7, 9, 11], excess=[0, 4.5, 0, 0])
    printed = {
        "A_1": [28.3, 50.3, 78.5, 113.1],
        "A_2": [23.75, 40.24, 63.6, 95],
        "P_e1": [11.32, 20.12, 31.4, 45.24],
        "P_m1": [14.15, 25.15, 39.25, 56.55],
        "P_e2": [11.88, 20.12, 31.8, 47.5],
        "P_m2": [14.25, 24.14, 38.16, 57],
    }
    for name, values in printed.items():
        assert result[name] == approx(values, rel=1e-3), name
    assert [met for met, _ in result.verdicts] == [True]


def test_replacement_by_hand():
    result = swap(d_1=10, d_2=8, s_1=150)
    assert (result["d_req"], result["saving"], result["s_2"]) == approx((math.sqrt(80), 36, 120))
    assert not result.verdicts[0][0]
    assert swap(d_2=result["d_req"]).verdicts[0][0]
    assert len(swap(R_m2=540).verdicts) == 1 and "1.08" in swap(R_m2=539).verdicts[1][1]


def test_table_4_and_the_printed_factors():
    result = batch(X=[520, 699, 529, 684], S=[11.6, 12, 16.9, 15.7], n=[59, 59, 72, 72])
    assert result["X_k"] == approx([498, 676, 496, 655], abs=1)
    assert result["V"] == approx([2.23, 1.72, 3.19, 2.29], abs=0.01)
    ten = batch(n=10, S=10)
    assert (ten["k"], ten["z"], ten["X_min"]) == approx((2.568, 1.645, 525.68), abs=4e-3)
    assert ten["margin"] == approx(520 - 25.68 - 500, abs=4e-3)
    assert batch(X=526, n=10, S=10).verdicts[0][0] and not batch(X=525, n=10, S=10).verdicts[0][0]


@given(st.integers(3, 300), st.floats(60, 99), st.floats(60, 99))
def test_the_factor_gives_the_confidence_asked_for(n, p, confidence):
    """Averages, over the distribution of S, the chance that the mean is low enough for the limit to be safe."""
    k = batch(n=n, p=p, confidence=confidence)["k"]
    s = np.sqrt(special.chdtri(n - 1, (np.arange(1000) + 0.5) / 1000) / (n - 1))
    assert special.ndtr(math.sqrt(n) * (k * s - special.ndtri(p / 100))).mean() == approx(confidence / 100, abs=5e-4)


def test_both_trial_batches_fail_on_yield_strength_only():
    found = analyse()
    assert found["accepted"] == {"Ø5.5": False, "Ø7": False}
    assert list(found.table["Met"]) == [False, True, True, True] * 2
    assert list(found.table["Characteristic"][[3, 6, 7]]) == approx([6.6, 24.6, 7.2], abs=0.05)
    assert all(analyse(R_e=495)["accepted"].values())


def test_summaries_pool_to_the_same_as_their_specimens():
    specimens = analyse({"R_e": [540, 550, 560, 565, 535]})
    mixed = analyse({"n": [3, 1, 1], "R_e": [550, 565, 535], "S_e": [10, None, None]})
    for found in (specimens, mixed):
        assert found.table["Characteristic"][0] == approx(550 - 3.400 * math.sqrt(650 / 4), abs=0.01)
        assert "Not tested: tensile strength" in repr(found)


def test_too_little_hardening_rejects_a_strong_batch():
    found = analyse({"n": [50], "R_e": 620, "S_e": 5, "R_m": 650, "S_m": 5})
    assert found.table["Met"].all() and found["accepted"] == {"delivery": False}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: swap(R_e2=650), "cannot be below"),
        (lambda: swap(s_1=8), "cannot lie"),
        (lambda: batch(n=1), "at least 2"),
        (lambda: batch(p=0.95), "at least 50"),
        (lambda: analyse({"R_e": [5400, 5500, 5450]}), "R_e"),
        (lambda: analyse({"delta_5": [200, 250, 220]}), "delta_5"),
        (lambda: analyse({"R_e": [540]}), "At least 2"),
        (lambda: analyse({"R_e": [540, 540, 540]}), "are equal"),
        (lambda: analyse({"n": [9], "R_e": 540, "S_e": 0}), "no scatter"),
        (lambda: analyse({"n": [9], "R_e": 540}), "needs S_e"),
        (lambda: analyse({"R_e": [540, 550], "S_e": 9}), "needs the number"),
        (lambda: analyse({"n": [2.5], "R_e": 540, "S_e": 9}), "whole number"),
        (lambda: analyse({"batch": ["a"], "n": 3}), "no results"),
    ],
)
def test_the_impossible_is_refused(call, message):
    with pytest.raises(rc.InputError, match=message):
        call()


def test_slips_of_unit_are_not_passed_in_silence():
    assert "Check its unit" in batch(X=5200).warnings[0] and "Check its unit" in swap(R_e1=40).warnings[0]
    assert "prove no yield strength" in repr(analyse({"R_e": [450, 600]}))
