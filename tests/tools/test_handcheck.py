"""The rod's right working, by hand: A = 314.16 mm², sigma = 159.15 MPa, delta = 2.387 mm, fatigue = 0.85."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import rod

import rcwidgets as rc


def verdicts(mine, **inputs):
    return [step.verdict for step in rod.check(mine, **inputs).steps]


def test_the_first_slip_is_wrong_and_what_follows_from_it_is_carried():
    checked = rod.check({"delta": 0.597, "sigma": "39,8", "A": 1257, "fatigue": 0.85})
    assert [step.verdict for step in checked.steps] == ["wrong", "carried", "carried", "ok"]
    assert checked.first_wrong == "A"
    assert "(20 mm)^2" in repr(checked)


def test_a_slip_is_carried_through_a_step_that_was_not_typed():
    assert verdicts({"A": 1257, "delta": 0.597}) == ["wrong", "carried"]


def test_a_second_slip_and_a_recovery():
    assert verdicts({"A": 1257, "sigma": 398, "delta": 5.97}) == ["wrong", "wrong", "carried"]
    assert verdicts({"A": 1257, "sigma": 159, "delta": 2.39}) == ["wrong", "ok", "ok"]


def test_values_with_units_and_slide_rule_rounding():
    assert verdicts({"A": "3,1 см²", "sigma": "1640 kgf/cm²", "delta": "0.24 cm"}) == ["ok", "ok", "ok"]


def test_one_digit_does_not_excuse_a_wrong_value():
    assert verdicts({"delta": 2}) == ["wrong"]
    assert verdicts({"A": 300}) == ["wrong"]


def test_the_tolerance_is_adjustable_and_stated():
    assert verdicts({"A": 319.1}) == ["wrong"]
    assert "tolerance 2 %" in repr(rod.check({"A": 319.1}, tolerance="2 %"))
    assert verdicts({"A": 319.1}, tolerance=0.02) == ["ok"]


@pytest.mark.parametrize(
    ("mine", "inputs", "cause"),
    [
        ({"A": 1256.6}, {}, "radius"),
        ({"A": 3.142}, {}, "cm²"),
        ({"A": 15.71}, {}, "not squared"),
        ({"A": 100.0}, {}, "factor π"),
        ({"sigma": 1623}, {}, "kgf/cm²"),
        ({"sigma": 0.1592}, {}, "power of ten"),
        ({"sigma": -159.2}, {}, "sign"),
        ({"fatigue": 0.6546}, {}, "ln was used"),
        ({"fatigue": 1.15}, {}, "sign of the term"),
        ({"fatigue": 85}, {}, "%"),
        ({"root_of_stress": 159.2}, {}, "root"),
        ({"used": -159.2}, {"N": -50}, "wrong case"),
        ({"delta": 0.5968}, {}, "in A, which you did not type"),
    ],
)
def test_typical_slips_are_named(mine, inputs, cause):
    assert cause in rod.check(mine, **inputs).steps[0].hint


def test_it_says_nothing_rather_than_guess():
    assert rod.check({"A": 271.8}).steps[0].hint is None


def test_a_step_that_does_not_apply():
    step = rod.check({"root_of_stress": 12.6}, N=-50).steps[0]
    assert (step.verdict, step.expected) == ("wrong", None)
    assert "not in tension" in step.hint


@given(st.floats(10, 40), st.floats(1, 200), st.floats(500, 9000))
def test_right_work_rounded_to_three_digits_is_never_an_error(d, N, L):
    A = float(f"{math.pi * d**2 / 4:.3g}")
    sigma = float(f"{1000 * N / A:.3g}")
    mine = {"A": A, "sigma": sigma, "delta": f"{sigma * L / 200000:.3g}"}
    assert verdicts(mine, d=d, N=N, L=L) == ["ok"] * 3
    assert verdicts({"delta": mine["delta"]}, d=d, N=N, L=L) == ["ok"]


@pytest.mark.parametrize("mine", [{}, {"A": "x"}, {"A": "3 kN"}, {"area": 3}, {"A": math.nan}, {"d": 20}])
def test_bad_values_are_refused(mine):
    with pytest.raises(rc.InputError):
        rod.check(mine)
