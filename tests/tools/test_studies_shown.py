"""What a study shows beside its numbers: the scale of its axes, the kind of its picture, its words and its progress."""

import math

import numpy as np
import pytest
from toy import calculator, rod

from rcwidgets.declare import Constant
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.studies.default_picture import default_picture
from rcwidgets.tools.studies.optimum import stepwise_optimum

plate = calculator("shown-plate")
b = plate.input("b", "Width", 100, "mm", slider=(1, 10_000), log=True)
t = plate.input("t", "Thickness", 10, "mm")
A = plate.step("A", "Area", b * t, "mm²", key=True)
plate.verdict(~(Constant(1000, "mm²") > A), "The plate is large enough.", "The plate is too small.")


def test_a_logarithmic_input_is_drawn_in_equal_ratios():
    x = default_picture(plate()).charts[0].marks[0].x
    assert np.log10(x) == pytest.approx(np.linspace(0, 4, len(x)), abs=1e-9)


@pytest.mark.parametrize(("widest", "log"), [(500, False), (5000, True)])
def test_a_curve_over_more_than_three_powers_of_ten_gets_a_logarithmic_axis(widest, log):
    assert plate.sweep("A", b=[1, 10, widest]).plot().picture.charts[0].y.log == log


def test_tests_of_very_different_sizes_all_lie_within_the_axes():
    chart = rod.run_cases("d,seen\n2,3\n20,300\n40,1300\n", test={"A": "seen"}).picture.charts[0]
    for axis in (chart.x, chart.y):
        assert axis.log and axis.limits[0] < 3 and math.pi * 40**2 / 4 < 1300 < axis.limits[1]


def test_a_search_lists_a_few_choices_and_counts_many():
    said = repr(plate.optimise("A", b=list(range(100, 200, 10)), t=[8, 12]))
    assert "10 values of b from 100 mm to 190 mm; t = 8 mm or 12 mm." in " ".join(said.split())


def test_a_few_cases_of_a_search_are_drawn_as_dots_that_pass_or_fail():
    widths, thicknesses = list(range(90, 170, 10)), list(range(6, 14))
    passing, failing, *_ = plate.optimise("A", b=widths, t=thicknesses).picture.charts[1].marks
    assert passing.kind == failing.kind == "points"
    assert len(passing.x) == sum(width * thickness >= 1000 for width in widths for thickness in thicknesses)
    assert len(passing.x) + len(failing.x) == 64


def test_the_nearest_miss_of_a_negated_condition_is_the_largest_plate():
    assert plate.optimise("A", b=[20, 80, 50]).table["b [mm]"][0] == 80


def test_the_progress_of_a_search_never_goes_back():
    shares = list(stepwise_optimum(plate, ["A"], {"b": (50, 300)}))
    assert len(shares) > 2 and shares == sorted(shares) and 0 <= shares[0] and shares[-1] <= 1


def test_findings_show_their_sentences_and_then_their_tables():
    html = Findings(None, [("warning", "Mind the gap.")], {"Gaps": [{"width": 123}]}).html()
    assert html.index("Mind the gap.") < html.index("Gaps") < html.index("123")
