"""Importance sampling and correlated inputs, against closed forms and Pystra."""

import json
import math

import numpy as np
import pytest
from scipy import stats
from toy import calculator

import rcwidgets as rc
from rcwidgets.api.calculator import REGISTRY
from rcwidgets.cli import main
from rcwidgets.declare import cases, maximum

pair = calculator("rare-pair")
R, S, T = (pair.input(name, name, 1, signed=True) for name in "RST")
pair.step("gap", "Margin", R - S)
pair.step("either", "The larger", maximum(R, 0.97 * S))
pair.step("size", "Either way", abs(R))
pair.step("radius", "Squared distance", R**2 + S**2 + T**2)
pair.step("jump", "A jump", cases((R + S > 6, 1, "over"), otherwise=(0, "under")))
pair.step("product", "Product", R * T - S)
STANDARD, SECOND = ("normal", 0, "sd 1"), "second way to fail"


def rare(step, **given):
    return pair.reliability(step, method="importance", **given)


def test_one_in_ten_million_has_a_scatter_under_five_per_cent_and_an_honest_interval():
    given = {"R": ("normal", 5 * stats.norm.isf(1e-7), "sd 3"), "S": ("normal", 0, "sd 4"), "at_least": 0}
    runs = [rare("gap", **given, seed=seed) for seed in range(40)]
    estimates = np.array([run["P_f_is"] for run in runs])
    assert estimates.mean() == pytest.approx(1e-7, rel=0.015) and max(run["cov_is"] for run in runs) < 0.05
    assert estimates.std() / 1e-7 == pytest.approx(runs[0]["cov_is"], rel=0.35)
    assert sum(low < 1e-7 < high for low, high in (run["P_f_interval"] for run in runs)) >= 35
    assert SECOND not in repr(runs[0]) and runs[0]["P_f_mc"] is None


@pytest.mark.parametrize(
    ("step", "limit", "exact"),
    [
        ("either", 5, stats.norm.sf(5) + stats.norm.sf(5 / 0.97)),
        ("size", 5, 2 * stats.norm.sf(5)),
        ("radius", 16, stats.chi2.sf(16, 3)),
    ],
)
def test_a_second_way_to_fail_is_warned_of_and_counted(step, limit, exact):
    found = rare(step, at_most=limit, R=STANDARD, S=STANDARD, T=STANDARD)
    assert SECOND in repr(found) and found["P_f_is"] == pytest.approx(exact, rel=3.5 * found["cov_is"])


def test_it_needs_no_slope_and_copes_with_a_likely_failure_or_none():
    jump = rare("jump", at_most=0.5, R=STANDARD, S=STANDARD)
    assert jump["beta_form"] is None and jump["P_f_is"] == pytest.approx(stats.norm.sf(6 / math.sqrt(2)), rel=0.08)
    assert rare("gap", at_most=-4, R=STANDARD, S=0)["beta_is"] == pytest.approx(-4, abs=0.02)
    never = rare("size", at_least=-1, R=STANDARD)
    assert never["P_f_is"] is None and "No failure was found" in repr(never)


def test_another_check_that_fails_first_is_named():
    found = rc.calculator("aci440-beam").reliability("bending", at_most=1, M_u=("gumbel", 120, 0.1), samples=0)
    assert SECOND in repr(found) and "Cracks: spacing" in repr(found)


@pytest.mark.parametrize("rho", [-0.6, 0.7])
def test_correlated_normal_and_lognormal_inputs_by_their_closed_forms(rho):
    both = {"at_least": 0, "correlation": {("S", "R"): rho}}
    normal = pair.reliability("gap", R=("normal", 10, "sd 3"), S=("normal", 4, "sd 4"), **both)
    beta = 6 / math.sqrt(25 - 24 * rho)
    assert [normal["beta_fosm"], normal["beta_form"]] == pytest.approx([beta, beta])
    assert normal["beta_mc"] == pytest.approx(beta, abs=0.02) and normal["shares"]["R"] == pytest.approx(0.36)
    skew = rare("gap", R=("lognormal", 10, 0.2), S=("lognormal", 3, 0.4), **both)
    r, s, shared = math.log(1.04), math.log(1.16), math.log(1 + 0.08 * rho)
    beta = (math.log(10 / 3) - r / 2 + s / 2) / math.sqrt(r + s - 2 * shared)
    assert skew["beta_form"] == pytest.approx(beta, rel=1e-5) and skew["beta_is"] == pytest.approx(beta, abs=0.03)


def test_against_pystra():
    pystra = pytest.importorskip("pystra")
    model, options = pystra.StochasticModel(), pystra.AnalysisOptions()
    for variable in (pystra.Lognormal("R", 30, 3), pystra.Gumbel("S", 10, 1.5), pystra.Normal("T", 1, 0.08)):
        model.addVariable(variable)
    model.setCorrelation(pystra.CorrelationMatrix([[1, 0.3, 0.5], [0.3, 1, 0], [0.5, 0, 1]]))
    options.setSamples(10_000)
    setting = {"stochastic_model": model, "limit_state": pystra.LimitState(lambda R, S, T: R * T - S)}
    form, sampled = (kind(analysis_options=options, **setting) for kind in (pystra.Form, pystra.ImportanceSampling))
    np.random.seed(0)  # noqa: NPY002
    form.run()
    sampled.run()
    inputs = {"R": ("lognormal", 30, 0.1), "S": ("gumbel", 10, 0.15), "T": ("normal", 1, 0.08)}
    found = rare("product", at_least=0, correlation={("R", "S"): 0.3, ("R", "T"): 0.5}, **inputs)
    assert found["beta_form"] == pytest.approx(float(form.getBeta()), abs=0.003)
    assert found["P_f_is"] == pytest.approx(float(sampled.getFailure()), rel=0.15)


@pytest.mark.parametrize(
    ("correlation", "words"),
    [
        ({("R", "S"): 1}, "above −1 and below 1"),
        ({("R", "R"): 0.5}, "two different"),
        ({("R", "X"): 0.5}, "no input"),
        ({("R", "S"): 0.5, ("S", "R"): 0.4}, "twice"),
        ({("R", "S"): 0.9, ("R", "T"): 0.9, ("S", "T"): -0.5}, "contradict"),
        ({("R", "S"): -0.95}, "allow only"),
        (0.5, "pairs of inputs"),
    ],
)
def test_impossible_correlations_are_refused(correlation, words):
    with pytest.raises(rc.InputError, match=words):
        rare("product", at_least=0, correlation=correlation, **dict.fromkeys("RST", ("lognormal", 1, 0.5)))


def test_the_command(capsys, monkeypatch):
    monkeypatch.setitem(REGISTRY.own, pair.name, pair)
    inputs = ["R=normal:30:10%", "S=normal:10:sd 4", "--correlation", "R:S=0.5", "--at-least", "0"]
    assert main(["reliability", pair.name, "gap", *inputs, "--method", "importance", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["P_f_is"] == pytest.approx(stats.norm.sf(20 / 13**0.5), rel=0.08)
    assert main(["reliability", pair.name, "gap", *inputs, "--method", "important"]) == 2
    assert "Did you mean 'importance'" in capsys.readouterr().err
