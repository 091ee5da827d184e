"""Expected values: closed forms, SciPy's distributions and binomial test, and Pystra."""

import math

import numpy as np
import pystra
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from rcwidgets.mechanics.reliability import KINDS, Distribution, failure_probability, form, linearised
from rcwidgets.mechanics.reliability_simulation import Simulation, chunks, simulating
from rcwidgets.tools.progress import finished

PAIR = [Distribution("normal", 10, 1.5), Distribution("normal", 6, 2)]


def gap(R, S):
    return R - S


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_mean_and_deviation(kind):
    u, weights = np.polynomial.hermite_e.hermegauss(60)
    x, weights = Distribution(kind, 7, 2).at(u), weights / weights.sum()
    assert (weights @ x, weights @ (x - 7) ** 2) == pytest.approx((7, 4))


def test_gumbel_far_up_its_tail():
    scale, u = 2 * math.sqrt(6) / math.pi, np.array([-3, 0, 7.9, 8.1, 30])
    expected = stats.gumbel_r(-7 - np.euler_gamma * scale, scale).isf(stats.norm.sf(u))
    assert Distribution("gumbel", -7, 2).at(u) == pytest.approx(expected)


@pytest.mark.parametrize("method", [linearised, form])
def test_a_plane_in_several_cases_at_once(method):
    index = method(gap, [Distribution("normal", np.array([10, 6, 1.0]), 1.5), PAIR[1]])
    assert index.beta == pytest.approx([1.6, 0, -2])
    assert index.shares[:, 0] == pytest.approx([0.36, 0.64])


@given(st.floats(0.3, 6), st.floats(0.03, 0.5), st.floats(0.03, 0.5))
def test_form_is_exact_for_two_lognormals_however_the_margin_is_written(mean, v_R, v_S):
    a, b = math.log1p(v_R**2), math.log1p(v_S**2)
    variables = [Distribution("lognormal", mean, v_R * mean), Distribution("lognormal", 1, v_S)]
    for margin in (gap, lambda R, S: R / S - 1):
        index = form(margin, variables)
        assert index.beta == pytest.approx((math.log(mean) - a / 2 + b / 2) / math.sqrt(a + b), abs=1e-5)
        assert index.residual < 1e-7


def test_form_agrees_with_pystra_on_all_three_kinds():
    def margin(R, A, S):
        return R * A - S

    given, model = (
        {"R": ("Lognormal", 30, 4), "A": ("Normal", 2, 0.2), "S": ("Gumbel", 25, 6)},
        pystra.StochasticModel(),
    )
    for name, (kind, *moments) in given.items():
        model.addVariable(getattr(pystra, kind)(name, *moments))
    peer = pystra.Form(stochastic_model=model, limit_state=pystra.LimitState(margin))
    peer.run()
    index = form(margin, [Distribution(kind.lower(), *moments) for kind, *moments in given.values()])
    assert index.beta == pytest.approx(peer.getBeta(), abs=1e-3)
    assert index.shares[:, 0] == pytest.approx(np.ravel(peer.getAlpha()) ** 2, abs=2e-3)


def test_form_finds_a_nearer_failure_that_the_slope_at_the_means_hides():
    standard = [Distribution("normal", 0, 1)] * 2
    assert form(lambda a, b: np.minimum(4 - a, 30 + 10 * b), standard).beta == pytest.approx(3)
    assert form(lambda a, b: np.minimum(1, 2.5 - a) + 0 * b, standard).beta == pytest.approx(2.5)


@pytest.mark.parametrize("margin", [lambda a: 1 + a**2, lambda a: np.where(a < 2, 1.0, -1.0)])
def test_form_has_no_answer_rather_than_its_last_try(margin):
    assert np.isnan(form(margin, [Distribution("normal", 0.1, 1)]).beta)


def simulate(*arguments, **options):
    return finished(simulating(*arguments, **options))


def test_sampling_converges_on_the_closed_form():
    small, large = (simulate(gap, PAIR, count) for count in (4_000, 400_000))
    assert large.interval[0] < stats.norm.cdf(-1.6) < large.interval[1]
    assert np.ptp(small.interval) / np.ptp(large.interval) == pytest.approx(10, rel=0.15)
    assert large.interval == pytest.approx(tuple(stats.binomtest(large.failures, 400_000).proportion_ci()))
    assert large.drift**2 / (large.drift**2).sum() == pytest.approx([0.36, 0.64], abs=0.01)


def test_the_seed_decides_the_result_and_the_chunks_do_not():
    done = list(chunks(5000, 77))
    chopped = simulate(gap, PAIR, 5000, 1, largest_chunk=77)
    assert (sum(done), max(done) <= 77) == (5000, True)
    assert chopped.failures == simulate(gap, PAIR, 5000, 1).failures != simulate(gap, PAIR, 5000, 2).failures


def test_no_failures_or_only_failures_give_a_bound():
    none, every = (Simulation(1000, failures, 0, np.zeros(1)) for failures in (0, 1000))
    assert none.probability is every.probability is None
    assert none.interval == pytest.approx((0, 1 - 0.05**0.001))
    assert every.interval == pytest.approx((0.05**0.001, 1))


def test_chunks_grow_although_a_solver_takes_a_while_for_the_smallest(monkeypatch):
    clock = iter(np.arange(0, 1000, 0.2))
    with monkeypatch.context() as patch:
        patch.setattr("time.perf_counter", lambda: next(clock))
        done = list(chunks(5000, 5000))
    assert max(done) > 1000


def test_the_tails_of_the_normal_and_of_gumbels_law_are_scipys():
    u = np.array([-200, -37.5, -36, -8, -1, 0, 0.5, 7.9, 8.1, 30, 36.9])
    assert failure_probability(u) == pytest.approx(stats.norm.sf(u), rel=1e-12, abs=0)
    standard = Distribution("gumbel", np.euler_gamma, np.pi / np.sqrt(6))
    assert standard.at(u) == pytest.approx(-np.log(-stats.norm.logcdf(u)), rel=1e-9)
    assert standard.at(np.array([60.0])) == pytest.approx(-stats.norm.logsf(60), rel=1e-9)
