"""What mechanics demands over the whole range of the sliders, and the warnings where a limit bites."""

import math

import numpy as np
from hypothesis import given
from pytest import approx

import rcwidgets as rc
from tests.demands import along, cases, never_falls, possible, warned

mix = rc.calculator("epoxy-mix")
PLAN = [(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0), (0, 0)]


def terms(a, b):
    return np.array([1, a, b, a * b, a * a, b * b])


@given(cases(mix))
def test_the_surface_and_its_error_are_those_of_least_squares(inputs):
    r = possible(mix, inputs)
    X, Y = np.array([terms(*run) for run in PLAN]), np.array([r[f"y_{run}"] for run in range(1, 10)])
    B = np.linalg.lstsq(X, Y, rcond=None)[0]
    here = terms((r["hardener"] - 15) / 5, (r["filler"] - 20) / 10)
    assert r["y"] == approx(here @ B, abs=1e-8)
    assert r["SS"] == approx(((Y - X @ B) ** 2).sum(), abs=1e-8)
    assert r["s_fit"] == approx(r["S_y"] * math.sqrt(here @ np.linalg.inv(X.T @ X) @ here / r["n"]))
    assert r["y"] >= 2 * r["s_fit"] or warned(r, "cannot tell it from zero", "no modulus is negative")
    assert never_falls(-along(r, "S_y")["F"])


def test_new_results_do_not_pass_on_the_thesis_s_scatter():
    assert "Give the scatter of your own" in mix(y_9=300).warnings[0]
    assert not mix(y_9=300, S_y=20).warnings
