"""Expected values: the thesis's tables, closed forms, and the elastica integrated as a differential equation."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import solve_ivp

import rcwidgets as rc
from rcwidgets.files.tables import Pasted
from rcwidgets.topics.frp_bar_testing import elastica, topic
from rcwidgets.topics.frp_bar_testing.specimens import cut_lengths

specimen, batch, bar = map(rc.calculator, ("frp-tension-test", "frp-design-strength", "frp-buckling-test"))


def analyse(name, text, **options):
    return rc.workbook("frp-bar-testing").analyse(name, Pasted(text), **options)


def test_one_tension_test_by_hand():
    result = specimen(d=10, F=25 * math.pi, eps_2=0.4, eps_1=1)
    assert (result["sigma"], result["E_f"]) == pytest.approx((1000, 50000))


def test_the_batch_against_the_thesis_and_the_noncentral_t():
    result = batch(R_m=1198.75, S=0.12 * 1198.75)
    assert (result["R_fn"], result["R_f"]) == pytest.approx((962.836, 513.51), abs=0.005)
    assert result["k"] == pytest.approx(2.33, abs=0.005)
    k = stats.nct.ppf(0.9, 5, stats.norm.ppf(0.95) * 6**0.5) / 6**0.5
    few = batch(R_m=1000, S=100, n=6, gamma_f1=0.7, gamma_f2=0.3, gamma_f=1.4)
    assert (few["X_low"], few["R_f"]) == pytest.approx((1000 - 100 * k, 836 * 0.15))
    assert [met for met, _ in (*result.verdicts, *few.verdicts)] == [True, False]


@pytest.mark.parametrize("degrees", [5, 40, 90, 125])
def test_the_elastica_against_its_differential_equation(degrees):
    # With F/EJ = 1, from the pin to the crest, where the slope is zero.
    def crest(s, state):
        return state[0]

    def slopes(s, state):
        return -state[2], math.cos(state[0]), math.sin(state[0])

    crest.terminal = True
    path = solve_ivp(slopes, (0, 9), [math.radians(degrees), 0, 0], events=crest, rtol=1e-11, atol=1e-13)
    length, chord, sag = 200 * path.t[-1], 200 * path.y[1, -1], 100 * path.y[2, -1]
    result = bar(L=length, Delta=length - chord)
    assert result["m"] == pytest.approx(math.sin(math.radians(degrees) / 2) ** 2)
    assert (result["f_exact"], result["rho_exact"]) == pytest.approx((sag, 100**2 / sag))


@given(st.floats(1e-6, 0.99))
def test_the_drawn_bar_keeps_its_length_and_meets_its_pins(delta):
    solved = elastica.solve(np.array([delta]))
    x, y = elastica.shape(solved["m"][0], 1, 401)
    assert abs(solved["residual"][0]) < 1e-12
    assert np.hypot(np.diff(x), np.diff(y)).sum() == pytest.approx(1, abs=1e-4)
    assert (x[-1] - x[0], y[0], y.max()) == pytest.approx((1 - delta, 0, solved["sag"][0]), abs=1e-9)


def test_the_fitted_formulas_follow_the_elastica():
    result = bar(L=200, Delta=np.linspace(0.1, 50, 30))
    assert result["f"] == pytest.approx(result["f_exact"], rel=3e-4)
    assert result["rho"] == pytest.approx(result["rho_exact"], rel=3e-4)


def test_the_buckling_test_by_hand():
    result = bar(d=8, L=200, Delta=100, F=2)
    q, g = math.sqrt((0.5 + 0.063 + 0.009625 + 0.0049375) / 0.231), 1.349375
    f, rho = 200 * q / (math.pi * g), 200 / (math.pi * q)
    axial, bending, arc = 125 / math.pi, 125 * f / math.pi, (2500 + f**2) / (2 * f)
    expected = {
        "lam": 100,
        "f": f,
        "sigma": bending + axial,
        "sigma_t": bending - axial,
        "eps": 400 / rho,
        "E": bending * rho / 4,
        "E_edge": (bending + axial) * rho / 4,
        "f_2": 75,
        "rho_2": arc,
        "E_arc": (bending + axial) * arc / 4,
    }
    assert {name: result[name] for name in expected} == pytest.approx(expected)


def test_specimen_40_of_maker_b():
    result = bar(d=8, L=120, Delta=4.34, F=3.71)
    assert [result[name] for name in ("f", "rho", "sigma")] == pytest.approx([14.364, 99.825, 1133.983], rel=2e-3)
    assert result["E_edge"] * 8 / 6 == pytest.approx(37733.226, rel=2e-3)


def test_the_recovered_lengths_are_ones_that_a_calliper_reads():
    """This is the ledger's ground for using them: by chance, one length in eight would come so near."""
    tests = topic.dataset("buckling.csv")
    lengths = cut_lengths(tests)
    assert lengths == pytest.approx((20 * lengths).round() / 20, abs=0.003)
    assert lengths == pytest.approx(tests["L"].to_numpy(), rel=0.0201)


def test_every_printed_strain_and_modulus_is_that_of_a_6_mm_bar():
    tests = topic.dataset("buckling.csv")
    assert list(3 / tests["rho"]) == pytest.approx(list(tests["eps"]), abs=0.0005)
    assert list(tests["sigma"] * tests["rho"] / 3) == pytest.approx(list(tests["E"]), rel=1e-5)


@pytest.mark.parametrize(
    ("calculator", "inputs"),
    [
        (bar, {"F": 1560}),
        (bar, {"F": 0.01}),
        (batch, {"R_m": 12000}),
        (specimen, {"F": 20800}),
        (specimen, {"eps_2": 0.0037, "eps_1": 0.00925}),
    ],
)
def test_a_slip_of_units_is_warned_of(calculator, inputs):
    assert "No glass-fibre bar has" in calculator(**inputs).warnings[0]


@pytest.mark.parametrize(
    ("calculator", "inputs", "words"),
    [
        (bar, {"Delta": 180}, "only 180 mm long"),
        (bar, {"d": 200}, "slender"),
        (batch, {"S": 800}, "no characteristic strength"),
        (batch, {"n": 1}, "at least 2"),
        (specimen, {"eps_1": 0.3}, "must exceed"),
    ],
)
def test_impossible_inputs_are_named(calculator, inputs, words):
    with pytest.raises(rc.InputError, match=words):
        calculator(**inputs)


def test_table_v1_and_a_user_s_forces():
    own = rc.workbook("frp-bar-testing").analyse("frp-tension-tests")
    assert (own["n"], own["R_m"], own["S"]) == pytest.approx((15, 1198.759, 148.65), abs=0.005)
    forces = analyse("frp-tension-tests", "F [N];d\n70000;10\n80000;10\n90000;10", gamma_f=1)
    assert forces["R_f"] == pytest.approx(0.8 * 63600 / (25 * math.pi))
    assert "not accepted" in repr(forces) and "asks for 15 specimens" in repr(forces)


def test_a_single_buckling_test_gives_its_modulus_and_says_why_it_has_no_scatter():
    found = analyse("frp-buckling-tests", "d;L;Delta;F\n8;200;0.001;2")
    assert found["E"] == pytest.approx([2000 * 200**2 / (64 * math.pi**3)], rel=1e-5)
    assert "At least 2" in repr(found) and found.picture.png()


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("frp-tension-tests", "sigma;d\n1000;5", "At least 2 results"),
        ("frp-tension-tests", "sigma;d\n1000;5\n1000;5", "are equal"),
        ("frp-tension-tests", "sigma;F\n1000;\n;20", "Row 3 needs"),
        ("frp-buckling-tests", "d;L;Delta;F\n8;200;12;2\n8;20;120;2", "Row 3"),
    ],
)
def test_unusable_tables_are_explained(name, text, words):
    with pytest.raises(rc.InputError, match=words):
        analyse(name, text)
