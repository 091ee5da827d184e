"""One slip of each kind, made on purpose in a formula that is small enough to follow, and the words that name it."""

import pytest
from toy import calculator, rod

from rcwidgets.declare import Constant
from rcwidgets.tools.handcheck.margin import MARKS, MarkedLine, page_text

block = calculator("causes-block")
b = block.input("b", "Width", 270, "mm")
h = block.input("h", "Depth", 430, "mm")
x = block.input("x", "Compressed depth", 94, "mm")
L = block.input("L", "Span", 5.3, "m")
k = block.input("k", "Load factor", 1.37)
block.step("W", "Section modulus", b * h**2 / 6, "mm³")
block.step("z", "Lever arm", h - x / 2, "mm")
block.step("arm", "Lever arm of a block", h - 0.4 * x, "mm")
block.step("reach", "Reach", L + 2 * h, "mm")
block.step("side", "Side", h + Constant(75, "mm"), "mm")
block.step("wide", "Factored width", k * b, "mm")


@pytest.mark.parametrize(
    ("mine", "cause"),
    [
        ({"W": 270 * 430 / 6}, "h was not squared"),
        ({"z": (430 - 94) / 2}, "was worked as (h - x) / 2"),
        ({"z": 1.37 * (430 - 94 / 2)}, "the factor k does not belong here"),
        ({"arm": (430 - 94) * 0.4}, "was worked as (h - x)"),
        ({"reach": 5.3 + 2 * 430}, "L was put in as m where the formula needs mm"),
        ({"side": 430 + 57}, "57"),
    ],
)
def test_the_first_hint_names_the_slip(mine, cause):
    checked = block.check({name: f"{value:.4g}" for name, value in mine.items()})
    assert cause in checked.steps[0].slips[0].text


@pytest.mark.parametrize(("typed", "verdict"), [("1200", "ok"), ("1200.0", "wrong"), ("1201", "wrong")])
def test_closing_zeros_of_a_whole_number_count_as_rounding(typed, verdict):
    assert rod.check({"A": typed}, d=39.8).steps[0].verdict == verdict  # π·39.8²/4 = 1244


def test_the_lines_of_a_marked_page_stand_in_one_column():
    rows = page_text([MarkedLine(1, "x = 5", verdict) for verdict in ("", *MARKS)])
    assert len({row.index("x = 5") for row in rows}) == 1


def test_a_later_value_shows_that_an_input_was_miscopied():
    checked = block.check({"W": f"{270 * 340**2 / 6:.4g}", "z": 340 - 94 / 2})
    assert "340" in checked.steps[0].slips[0].text and checked.steps[0].slips[0].symbols == ("h",)
