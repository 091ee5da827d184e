import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.mechanics import statistics as stat

# Anscombe (1973), first set.
X = np.array([10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5.0])
Y = np.array([8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68])


def test_summary_by_hand():
    sample = stat.summarise([8, 10, 12])
    assert (sample.n, sample.mean, sample.std, sample.cov) == approx((3, 10, 2, 0.2))


@pytest.mark.parametrize(
    ("confidence", "printed"),
    [(0.75, [3.152, 2.463, 2.104]), (0.90, [5.311, 3.400, 2.568]), (0.95, [7.656, 4.203, 2.911])],
)
def test_tolerance_factors_match_the_standard_tables(confidence, printed):
    assert stat.tolerance_factor([3, 5, 10], 0.95, confidence) == approx(printed, abs=1e-3)


def test_tolerance_factor_tends_to_the_normal_fractile():
    assert stat.tolerance_factor(1e6, 0.95, 0.9) == approx(1.645, abs=3e-3)


def test_the_characteristic_value_is_safe_as_often_as_promised():
    batches = np.random.default_rng(1).normal(550, 20, (20000, 6))
    limits = stat.characteristic_value(batches.mean(axis=1), batches.std(axis=1, ddof=1), 6, 0.95, 0.9)
    assert np.mean(limits <= 550 - 1.6449 * 20) == approx(0.9, abs=0.007)


def test_anscombes_line():
    line = stat.fit_line(X, Y)
    assert (line.intercept, line.slope, line.r_squared, line.dof) == approx((3, 0.5, 0.667, 9), abs=1e-3)
    assert line.errors == approx([1.125, 0.118], abs=1e-3)
    assert line.intervals()[1][1] == approx(0.5 + 2.262 * 0.118, abs=1e-3)


def test_bands_of_a_line_match_the_closed_form():
    line, at = stat.fit_line(X, Y), np.array([2, 9, 20.0])
    leverage = 1 / 11 + (at - 9) ** 2 / 110
    for band, extra in [(line.confidence_band, 0), (line.prediction_band, 1)]:
        low, high = band(at)
        assert (high - low) / 2 == approx(2.262 * np.sqrt(13.76 / 9 * (leverage + extra)), rel=1e-3)
        assert (high + low) / 2 == approx(line.predict(at))


@given(st.integers(0, 10**6), st.integers(1, 4), st.floats(-6, 6))
def test_least_squares_solves_the_normal_equations_in_any_units(seed, columns, power):
    random = np.random.default_rng(seed)
    design, y = random.normal(size=(9, columns)), random.normal(size=9)
    units = np.logspace(0, power, columns)
    fit, inverse = stat.least_squares(design * units, y), np.linalg.inv(design.T @ design)
    assert fit.coefficients * units == approx(inverse @ design.T @ y)
    assert fit.unit_covariance * np.outer(units, units) == approx(inverse)


def test_a_curve_that_is_a_line_fits_as_the_line():
    curve = stat.fit_curve(lambda x, a, b: a + b * x, X, Y, [1, 0])
    assert curve.coefficients == approx([3, 0.5], abs=1e-3)
    assert curve.errors == approx([1.125, 0.118], abs=1e-3)


@given(st.floats(1e-4, 1e4), st.floats(2, 30))
def test_a_curve_recovers_its_coefficients_at_any_scale(a, b):
    fit = stat.fit_curve(lambda t, a, b: a * t / (b + t), X, a * X / (b + X), [2 * a, 10], bounds=(0, np.inf))
    assert fit.coefficients == approx([a, b], rel=1e-4)


def test_a_curve_that_does_not_converge_raises():
    with pytest.raises(ConvergenceError, match="did not converge"):
        stat.fit_curve(lambda x, a, b: a * np.exp(b * x), X, Y, [50, 2], max_evaluations=3)
    with pytest.raises(ConvergenceError, match="cannot begin"):
        stat.fit_curve(lambda x, a: np.log(a * x), X, Y, [-1])


def test_fishers_test_matches_the_printed_table():
    assert stat.adequacy(6, 3, 2, 18).critical == approx(3.16, abs=5e-3)
    assert stat.adequacy(6, 3, 2, 18).adequate
    assert not stat.adequacy(6.4, 3, 2, 18).adequate
    assert stat.adequacy(3.16, 3, 1, 18).p_value == approx(0.05, abs=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stat.summarise([5]), "At least 2"),
        (lambda: stat.summarise([0.1, 0.1, 0.1]), "are equal"),
        (lambda: stat.summarise([1, np.nan]), "missing"),
        (lambda: stat.summarise(["a", "b"]), "must be numbers"),
        (lambda: stat.summarise([1e200, 2e200]), "too large"),
        (lambda: stat.student(0), "degrees of freedom"),
        (lambda: stat.summarise([-1, 1]).cov, "mean is zero"),
        (lambda: stat.tolerance_factor([5, 1]), "At least 2"),
        (lambda: stat.tolerance_factor(5, 95), "between 0 and 1"),
        (lambda: stat.characteristic_value(500, 0, 5), "above zero"),
        (lambda: stat.fit_line([], []), "At least 3"),
        (lambda: stat.fit_line([1, 2], [3, 4]), "At least 3"),
        (lambda: stat.fit_line([1, 1, 1], [3, 4, 5]), "one level"),
        (lambda: stat.fit_line([1, 2, 3], [4, 4, 4]), "are equal"),
        (lambda: stat.fit_line([1, 2, 3], [4, 5]), "3 tests but 2"),
        (lambda: stat.least_squares(np.column_stack([X, 2 * X]), Y), "cannot separate"),
        (lambda: stat.least_squares(np.column_stack([X, 0 * X]), Y), "cannot separate"),
        (lambda: stat.fit_curve(lambda x, a, b: a * b * x, X, Y, [1, 1]), "cannot fix"),
        (lambda: stat.adequacy(1, 0, 1, 5), "cannot be tested"),
        (lambda: stat.adequacy(1, 3, 0, 5), "repeated tests"),
    ],
)
def test_data_that_cannot_answer_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
