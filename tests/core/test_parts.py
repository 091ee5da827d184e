"""A calculator that is used as a part must say, within the whole, just what it says alone."""

import math

import numpy as np
import pytest

import rcwidgets as rc
from rcwidgets.core.sampling import random_cases
from rcwidgets.declare import Calculator, Constant, InputError, Result, highest_of, pi


def rod():
    own = Calculator("part-rod", "A rod")
    N = own.input("N", "Force", 50, "kN", at_least=0)
    d = own.input("d", "Diameter", 20, "mm", tested=(10, 40))
    f = own.classes("steel", "Steel", {"S235": {"f_y": "235 MPa"}, "S355": {"f_y": "355 MPa"}})
    f_y = own.input("f_y", "Yield strength", f["f_y"], "MPa")
    A = own.step("A", "Area", pi * d**2 / 4, "mm²")
    own.require(d < Constant(100, "mm"), "A rod of {d} is too thick.")
    own.verify("u", "Strength", N <= A * f_y, advice="{d} is too thin.")
    return own


def hanger():
    whole = Calculator("part-hanger", "Two rods")
    P = whole.input("P", "Load", 90, "kN", signed=True)
    rods = whole.input("rods", "Number of rods", 2, integer=True, at_most=2)
    part = rod()
    whole.use(part, "1", "Upper rod", {"N": P, "d": "2.5 cm", "steel": "S355"})
    whole.use(part, "2", "Lower rod", {"N": P / 3}, offer=["d", "f_y"], when=(rods > 1, "there is one rod"))
    whole.step("utilisation", "Highest utilisation", highest_of(whole.checks))
    return whole


def test_bound_fixed_and_offered_inputs_give_the_closed_form():
    result = hanger()(d_2=12)
    assert result["u_1"] == pytest.approx(90e3 / (math.pi * 25**2 / 4 * 355))
    assert result["utilisation"] == result["u_2"] == pytest.approx(30e3 / (math.pi * 12**2 / 4 * 235))
    met, sentence = result.verdicts[1]
    assert not met and sentence.startswith("Lower rod: Strength") and sentence.endswith("12 mm is too thin.")


def test_a_part_that_does_not_apply_says_nothing():
    whole = hanger()
    result = whole(rods=1, d_2=500)
    assert [met for met, _ in result.verdicts] == [True]
    assert result.skipped("A_2") == result.skipped("f_y_2") == "there is one rod"
    assert result["utilisation"] == result["u_1"]
    assert np.isnan(whole(rods=[1, 2])["A_2"]).tolist() == [True, False]


def test_the_limits_of_a_part_still_hold():
    with pytest.raises(InputError, match="Lower rod: A rod of 500 mm is too thick"):
        hanger()(d_2=500)
    with pytest.raises(InputError, match="Upper rod: N .* is -5 kN; it must be a finite number at least 0 kN"):
        hanger()(P=-5)
    assert "outside the range" in hanger()(d_2=50).warnings[0]


def test_a_whole_can_be_a_part_again_and_be_checked_by_hand():
    frame = Calculator("part-frame")
    W = frame.input("W", "Weight", 60, "kN")
    part = frame.use(hanger(), "left", "Left hanger", {"P": W / 2}, only=["u_2"])
    assert [check.name for check in frame.checks] == ["u_2_left"] and part["A_2"].name == "A_2_left"
    assert frame()["u_2_left"] == pytest.approx(10e3 / (math.pi * 100 * 235))
    checked = frame.check({"P_left": 30, "N_2_left": 90})
    assert checked.first_wrong == "N_2_left"


def test_the_routes_and_other_methods_of_a_part_serve_the_whole():
    whole = Calculator("part-routes")
    part = whole.use(rc.calculator("sp63-bending"), "1", "Span", {"M": whole.input("M", "Moment", 200, "kN·m")})
    # Closed form: ζ = (1 + √(1 − 2·α_m))/2, with α_m = 200e6/(14.5·300·550²) = 0.152.
    assert whole.check("α_m,1 = 0.152\nzeta_1 = 0.917\nA_s,req,1 = 912 mm²").conclusion == "right"
    assert whole.check("α_m,1 = 0.152\nzeta_1 = 0.83").conclusion == "wrong"
    assert whole.routes()["A_s_req_1"].variable is part["A_s_req"]
    assert {method.step for method in whole.other_methods} == {"A_s_req_1", "M_u_1"}


@pytest.mark.parametrize(
    ("bind", "said"),
    [({"M": 3}, "no input or step of part-rod called 'M'"), ({"N": "3 mm"}, "mm cannot be converted to kN")],
)
def test_a_wrong_binding_is_named(bind, said):
    with pytest.raises(InputError, match=f"In the part 'a': .*{said}"):
        Calculator("part-wrong").use(rod(), "a", "A rod", bind)


@pytest.mark.parametrize("name", [name for name in rc.calculators() if name.startswith(("sp63-", "ec2-"))])
def test_each_section_calculator_is_the_same_as_a_part(name):
    alone = rc.calculator(name)
    fixed = Calculator("part-fixed")
    fixed.use(alone, "p", "Part", {})
    offered = Calculator("part-offered")
    offered.use(alone, "p", "Part", {}, offer=list(alone.inputs))
    usual, copied = alone(), fixed()
    assert [met for met, _ in copied.verdicts] == [met for met, _ in usual.verdicts]
    for step in (step for step in alone.steps if not usual.skipped(step)):
        assert copied[f"{step}_p"] == pytest.approx(usual[step], rel=1e-12)
    cases = random_cases(alone, 30)
    expected = Result.of(alone, cases, masked=True)
    found = Result.of(offered, {f"{key}_p": value for key, value in cases.items()}, masked=True)
    for step in (step for step in alone.steps if f"{step}_p" in offered.steps):
        np.testing.assert_allclose(found.value(f"{step}_p"), expected.value(step), rtol=1e-12)
    assert len(found.warnings) == len(expected.warnings)
