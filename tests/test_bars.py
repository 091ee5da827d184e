"""Chosen bars against a search written out by hand, and a height and a depth that follow each other."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rcwidgets as rc
from rcwidgets.declare import Calculator, Constant
from rcwidgets.parts.bars import DIAMETERS, Room, declare_bars
from rcwidgets.parts.depths import declare_depths


@pytest.fixture(scope="module")
def model():
    model = Calculator("chosen-bars")
    needed = model.input("needed", "Area", 1000, "mm²")
    model.step("A_s_req", "Area for strength", needed, "mm²")
    model.step("A_s_min", "Least area", Constant(50, "mm²"), "mm²")
    b = model.input("b", "Width", 300, "mm")
    h, d = declare_depths(model)
    declare_bars(model, needed, 10 * needed, Room(b, h - d, Constant(400, "mm")), "")
    return model


@given(needed=st.floats(60, 9000), b=st.integers(100, 800), axis=st.integers(15, 80))
def test_the_bars_suffice_and_fit_whenever_any_do(model, needed, b, axis):
    def fits(diameter, rows):
        count = math.ceil(max(2, math.ceil(needed / (math.pi * diameter**2 / 4))) / rows)
        gap = max(diameter, 25)
        cover = axis - diameter / 2 - (rows - 1) * (diameter + gap) / 2
        return 60 + count * diameter + (count - 1) * gap <= b and cover >= max(diameter, 10 * rows)

    result = model(needed=needed, b=b, h=600, d=600 - axis)
    assert result["A_s"] >= needed * (1 - 1e-8)
    assert all(met for met, _ in result.verdicts) == any(fits(d, rows) for d in DIAMETERS for rows in (1, 2))


def test_two_rows_need_room_for_the_cover_of_the_outer_one(model):
    # 25 mm of cover, a bar, and half of the gap between the rows.
    assert model(b=200, n_bars=5, d_bar=25)["u_cover"] == pytest.approx(62.5 / 50)


def test_bars_that_are_typed_are_checked_as_they_are(model):
    assert model(A_s="8Ø20", b=200)["u_room"] == pytest.approx((4 * 20 + 3 * 25) / 140)
    assert model(A_s=2513, b=200)["u_room"] <= 1
    assert "two rows" in model(A_s="6Ø25", b=200).warnings[0]


def test_the_fit_is_checked_for_bars_given_by_number_and_diameter(model):
    assert model(n_bars=4, d_bar=28)["b_bars"] == 2 * 30 + 4 * 28 + 3 * 28
    assert model(n_bars=7, d_bar=20)["b_bars"] == 2 * 30 + 4 * 20 + 3 * 25
    assert model(A_s=5000).skipped("u_width")


def test_an_area_that_no_bars_can_pack_into_the_width_fails(model):
    # Two rows of three 32 mm bars need 5·32 mm, and thicker bars would lack their cover.
    assert model(A_s=4825, b=200)["u_room"] == pytest.approx(160 / 140)


@pytest.mark.parametrize(
    ("known", "h", "d"),
    [({}, 600, 550), ({"h": 900}, 900, 850), ({"d": 850}, 900, 850), ({"h": 150}, 150, 120), ({"d": 120}, 150, 120)],
)
def test_a_missing_height_or_depth_follows_the_other(model, known, h, d):
    result = model(**known)
    assert (result["h"], result["d"]) == pytest.approx((h, d))


def test_a_depth_beyond_the_height_is_refused(model):
    with pytest.raises(rc.InputError, match="must be less than the height"):
        model(h=600, d=650)
