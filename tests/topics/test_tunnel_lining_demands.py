"""What mechanics demands over the whole range of the sliders, and the warnings where a limit bites."""

import pytest
from hypothesis import given
from pytest import approx

import rcwidgets as rc
from rcwidgets.files.tables import Pasted
from tests.demands import along, cases, never_falls, possible, warned

block = rc.calculator("lining-stress")


@given(cases(block))
def test_the_concrete_carried_what_the_dynamometers_carry(inputs):
    r = possible(block, inputs)
    loads = [9806.65 * r[f"eps_{i}"] / r[f"eps_0{i}"] for i in "1234"]
    area = 2 * (r["D"] + r["l"] / 2) * r["t"]
    assert (r["sigma_1"] * area, r["sigma_2"] * area) == approx((sum(loads[:2]), sum(loads[2:])))
    assert min(loads) > 0 or warned(r, "disagree", "no load at all")
    assert never_falls(along(r, "eps_3")["used"]) and never_falls(-along(r, "D")["used"])


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        ({"eps_4": 0}, "right support disagree"),
        ({"eps_1": 0, "eps_2": 0}, "left support shows no load"),
        ({"eps_2": 400}, "has yielded"),
    ],
)
def test_a_limit_that_bites_is_a_warning(inputs, said):
    (warning,) = block(**inputs).warnings
    assert said in warning


def test_the_readings_get_the_same_warnings():
    rows = "stage,dynamometer,support,A_1,A_2,eps_0 1,a,left,500,500,20 2,a,left,100,100,20"
    rows += " 1,b,left,500,500,20 2,b,left,450,450,20"
    said = repr(rc.workbook("tunnel-lining").analyse("lining-readings", Pasted(rows.replace(" ", "\n"))))
    assert "has yielded" in said and "Is it loose?" in said
