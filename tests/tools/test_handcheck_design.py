"""The hand check on design calculators. Each wrong value is worked by hand in the test."""

import time

import pytest
from user import User

import rcwidgets as rc
from rcwidgets.core.model import Model, Source
from rcwidgets.core.solving import Solver
from rcwidgets.declare import SP63_CONCRETE, SP63_STEEL, Constant, minimum
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck import check
from rcwidgets.tools.handcheck.diagnosis import SOLVER_RUNS
from rcwidgets.ui.check_form import CheckForm
from rcwidgets.ui.hosting import hosted

BARS = 1256.6  # 4Ø20
X = 435 * BARS / (14.5 * 300)
M_U = 435 * BARS * (550 - X / 2) / 1e6


@pytest.fixture(scope="module")
def beam():
    """With classes, bars, a follower, a look-up and a check."""
    beam = Model("beam", "A beam", Source("Nobody", "No publication."))
    concrete = beam.classes("concrete", "Concrete class", SP63_CONCRETE, "B25")
    steel = beam.classes("steel", "Steel class", SP63_STEEL, "A500")
    b = beam.input("b", "Width", 300, "mm")
    h = beam.input("h", "Depth", 600, "mm")
    A_s = beam.input("A_s", "Tension bars", "4Ø20", "mm²")
    M = beam.input("M", "Bending moment", 200, "kN·m")
    R_b = beam.input("R_b", "Strength of concrete", concrete["R_b"], "MPa")
    R_s = beam.input("R_s", "Strength of steel", steel["R_s"], "MPa")
    h_0 = beam.input("h_0", "Effective depth", h - Constant(50, "mm"), "mm")
    xi_R = beam.lookup("xi_R", "Largest relative depth", R_s, {210: 0.615, 350: 0.533, 435: 0.493})
    x = beam.step("x", "Depth of the block", minimum(R_s * A_s / (R_b * b), xi_R * h_0), "mm")
    M_u = beam.step("M_u", "Moment of resistance", R_b * b * x * (h_0 - x / 2), "kN·m", key=True)
    beam.verify("u", "Bending", M <= M_u)
    return beam


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("x", 435 * BARS / (17 * 300), "B30"),
        ("x", X * 3 / 4, "3Ø20 was taken for 4Ø20"),
        ("M_u", 435 * BARS * (600 - X / 2) / 1e6, "h was used in place of h_0"),
        ("xi_R", 0.533, "350"),
        ("u", M_U / 200, "upside down"),
        ("x", 435 * BARS / (14.5 * 30), "power of ten"),
        ("x", 435 * BARS / 14.5 * 300, "the limit was not applied"),
    ],
)
def test_slips_with_classes_bars_followers_tables_and_checks(beam, name, value, cause):
    assert cause in check(Result.of(beam, {}), {name: f"{value:.4g}"}).steps[0].hint


def test_the_form_takes_a_class_and_bars_from_pasted_working(beam):
    working = "concrete = B30\nA_s = 3Ø22\nh0 = 600 - 50 = 550\nx = 435*1140/(17*300) = 97.2 mm"
    user = User(hosted(CheckForm(beam, {}))).edit("working", working).press("check")
    assert (user.value("input concrete"), user.value("input A_s")) == ("B30", "3Ø22") and "✗" not in user.text


@pytest.mark.parametrize(
    ("calculator", "name", "value", "cause"),
    [
        ("ec2-anchorage", "f_ctm", 0.3 * 25 ** (1 / 3), "power 1/3"),
        ("crack-band", "G_f", 0.073 * 30**0.8, "0.8 was used in place of 0.18"),
        ("rebar-replacement", "d_req", 80**0.5 / 2, "the radius, not the diameter"),
        ("lining-stress", "P_1", 234 / 16 * 10, "10 N"),
        ("cellular-anchorage", "N_1", 5 * 144 * 2.3 * (206000 / 2100) ** 0.3 / 1000, "rounded to 0.3"),
    ],
)
def test_slips_in_powers_constants_and_meanings(calculator, name, value, cause):
    assert cause in rc.calculator(calculator).check({name: f"{value:.4g}"}).steps[0].hint


def test_a_solver_is_repeated_for_a_count_of_slips_whatever_the_clock_says(monkeypatch):
    sizes = []

    def cube(a):
        sizes.append(a.size)
        return {"y": a**3}

    model = Model("cube", "A cube", Source("Nobody", "No publication."))
    side = model.step("side", "Side", model.input("a", "A", 3.7) + model.input("b", "B", 1.4))
    model.step("y", "Cube", Solver(cube, side, equation="a cube")["y"])
    hints = []
    for tick in (0, 1000):
        clock = iter(range(10**6))
        monkeypatch.setattr(time, "process_time", lambda tick=tick, clock=clock: tick * next(clock))
        hints.append(check(Result.of(model, {}), {"y": "50.65"}).steps[0].hint)
    assert hints[0] == hints[1] and "the term b was left out" in hints[0]
    assert max(sizes) == SOLVER_RUNS


def test_every_calculator_that_another_method_names_exists():
    names = rc.calculators()
    named = {method.checked_by for name in names for method in rc.calculator(name).other_methods} - {""}
    assert named and named <= set(names)


# 1609 mm² are needed, a hair more than two bars of 32 mm (1608 mm²), so the calculator takes three of 28 mm.
ON_THE_EDGE = {"concrete": "C35/45", "M": 380, "b": 250, "h": 620, "d": 560, "h_f": 120, "b_f": 900}


@pytest.mark.parametrize(("area", "verdict"), [(1847, "ok"), (1608, "ok"), (1720, "wrong"), (1232, "wrong")])
def test_rounding_may_tip_the_choice_of_bars_but_excuses_no_other_area(area, verdict):
    checked = rc.calculator("ec2-bending").check({"mu": 0.05771, "A_s": area}, **ON_THE_EDGE)
    assert checked.steps[-1].verdict == verdict


def test_a_slip_is_still_found_when_a_solved_step_is_typed_after_it():
    """f_cd = 30/1.5; then mu = M/(f_cd·b·d²) and x = 1.25·d·(1 - √(1 - 2·mu)) follow from it."""
    mine = {"f_cd": "20", "mu": "0.172", "x_req": "120"}
    checked = rc.calculator("ec2-bending").check(mine, concrete="C30/37", M=245, b=280, h=560, d=505, alpha_cc=0.85)
    assert "the factor alpha_cc was left out" in checked.steps[0].hint


@pytest.fixture(scope="module")
def slab():
    """Right: A_s = 1256.6 mm², h_0 = 550 mm, z = 500 mm, sigma = 159.2 MPa, I = 337.5e6 mm⁴, left = 0.7273."""
    own = Model("slab", "A cracked section", Source("a test", "a test"))
    A_s = own.input("A_s", "Tension bars", "4Ø20", "mm²")
    b = own.input("b", "Width", 300, "mm")
    h = own.input("h", "Height", 600, "mm")
    a = own.input("a", "Face to the bars", 50, "mm")
    x = own.input("x", "Compressed zone", 150, "mm")
    M = own.input("M", "Moment", 100, "kN·m")
    h_0 = own.step("h_0", "Effective depth", h - a, "mm")
    z = own.step("z", "Lever arm", h_0 - x / 3, "mm")
    own.step("sigma", "Steel stress", M / (A_s * z), "MPa")
    own.step("I", "Second moment of the zone", b * x**3 / 3, "mm⁴")
    own.step("left", "Share of the depth in tension", 1 - x / h_0)
    return own


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("sigma", 100e6 / (1256.64 * 475), "the lever arm was taken as h_0 - x / 2"),
        ("sigma", 100e6 / (1256.64 * 550), "h_0 was used in place of z"),
        ("sigma", 100e6 / (942.48 * 500), "3Ø20 was taken for 4Ø20"),
        ("A_s", 4 * 380.13, "4Ø22 was taken for 4Ø20"),
        ("h_0", 537.5, "half a bar was taken off"),
        ("I", 300 * 150**3 / 12, "about its own centre"),
        ("left", 150 / 550, "was not subtracted from 1"),
        ("left", 1 - (150 / 550) ** 2, "the ratio x / h_0 was squared"),
    ],
)
def test_slips_that_are_usual_in_concrete_need_no_declaring(slab, name, value, cause):
    assert cause in check(Result.of(slab, {}), {name: f"{value:.4g}"}).steps[0].hint


def test_a_value_that_rounding_has_carried_far_is_told_the_exact_one():
    # lg N = (1.85 − level) / 0.29. A level of 1 for 0.975 gives 853 blows, not 1040.
    case = {"m": 5.5, "h": 525, "V": 353.4, "E_d": 26400, "R": 42.7, "K": 0.64, "k_d": 1.85, "k_r": 0.29}
    blows = rc.calculator("impact-endurance").check({"level": "1", "blows": "853"}, **case).steps[-1]
    assert blows.verdict == "ok" and "unrounded it is 1040" in blows.sentence()
    assert "1040" not in blows.sentence(reveal=False)


def test_an_exponent_keyed_without_brackets_splits_the_whole_product():
    mine = {"lam": f"{6.5 * 0.5**1.8 - 1:.4f}"}
    checked = rc.calculator("weibull-damage").check(mine, eps=0.0011, eps_bu=0.0022, alpha=1.8, beta=6.5)
    assert "brackets round the exponent" in checked.steps[0].slips[0].text


def test_no_cause_is_named_twice():
    mine = {"lambda_0": f"{11 + 1.5 * 35**0.5 * 0.005916 / 1.05:.3g}"}
    checked = rc.calculator("ec2-span-depth").check(mine, concrete="C35/45", rho=0.0105)
    said = [cause.text for cause in checked.steps[0].slips]
    assert any("per cent" in text for text in said) and len(said) == len(set(said))
