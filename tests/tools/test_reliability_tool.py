"""Expected values are closed forms: the tie's steel stress and cracking force are linear in one input each."""

import math
import tracemalloc

import pytest
from scipy.stats import gumbel_l, norm

import rcwidgets as rc
from rcwidgets.core.model import Model, Source
from rcwidgets.tools.progress import finished
from rcwidgets.tools.reliability import stepwise_reliability

tie = rc.calculator("crack-width")
AREA = 100 * math.pi  # of a 20 mm bar
FORCE = ("normal", 100, "10 %")


def reliability(*arguments, **options):
    return finished(stepwise_reliability(*arguments, **options))


def signed():
    model = Model("sum", "A sum", Source("", ""))
    model.step("y", "Twice x", 2 * model.input("x", "Offset", 0, "mm", slider=(-9, 9), signed=True), "mm")
    return model


@pytest.mark.parametrize(
    "N", [FORCE, ("Normal", "0.1 MN", 0.1), ("normal", 100, "sd 10"), ["normal", 100, "SD = 0.01 MN"]]
)
def test_every_method_gives_the_closed_form(N):
    found = tie.reliability("sigma_s", at_most=f"{120 / AREA} GPa", d=20, N=N, samples=20_000)
    assert (found["beta_fosm"], found["beta_form"], found["P_f_form"]) == pytest.approx((2, 2, norm.cdf(-2)))
    assert found["beta_interval"][0] < 2 < found["beta_interval"][1]
    assert found["beta_mc"] == pytest.approx(-norm.ppf(found["failures"] / 20_000))
    assert found["design_point"] == pytest.approx({"N": 120})


def test_the_limit_as_a_distribution_a_step_and_an_input():
    limit = ("normal", 150_000 / AREA, f"sd {20_000 / AREA}")
    found = tie.reliability("sigma_s", at_most=limit, d=20, N=FORCE, samples=0)
    assert found["beta_form"] == pytest.approx(50 / math.hypot(10, 20))
    assert found["shares"] == pytest.approx({"N": 0.2, "the limit": 0.8})
    assert tie.reliability("sigma_s", at_most="f_yk", d=20, N=FORCE)["beta_form"] == pytest.approx(4 * math.pi - 10)
    found = tie.reliability("N_ult", at_least="N", d=20, N=FORCE)
    assert found["beta_form"] == pytest.approx(4 * math.pi - 10)
    assert found.picture.png().startswith(b"\x89PNG")


def test_a_negative_mean_and_a_zero_mean():
    found = reliability(signed(), "y", {"x": ("normal", -5, "20 %")}, at_most=-6)
    assert (found["beta_fosm"], found["beta_form"]) == pytest.approx((2, 2))
    assert reliability(signed(), "y", {"x": ("normal", 0, "sd 1 cm")}, at_least=-30)["beta_form"] == pytest.approx(1.5)


def test_no_failures_is_a_bound():
    found = tie.reliability("sigma_s", at_most=600, d=20, N=FORCE, samples=1000)
    assert found["beta_mc"] is found["P_f_mc"] is None
    assert found["P_f_interval"][1] == pytest.approx(3 / 1000, rel=0.01) and found["beta_interval"][1] == math.inf
    assert "only a bound" in repr(found)
    assert "Every possible sample failed" in repr(tie.reliability("sigma_s", at_most=1, N=FORCE, samples=1000))


def test_impossible_samples_are_counted_and_widen_the_interval():
    found = tie.reliability("sigma_s", at_most=200_000 / AREA, d=20, N=("normal", 100, "100 %"))
    tail = norm.cdf(-1)
    assert found["impossible"] / 100_000 == pytest.approx(tail, rel=0.03)
    assert found["P_f_mc"] == pytest.approx(tail / (1 - tail), rel=0.03)
    assert found["P_f_interval"] == pytest.approx((tail, 2 * tail), rel=0.03)
    assert "are impossible" in repr(found) and "at least 0 kN" in repr(found)


def test_a_jump_is_left_to_the_sample():
    found = tie.reliability("w_m", at_most=0.01, N=("normal", 70, "15 %"))
    assert found["beta_form"] is found["beta_fosm"] is None
    assert found["beta_interval"][0] < (tie()["N_cr"] - 70) / 10.5 < found["beta_interval"][1]
    assert found["shares"] == {"N": 1}


def test_the_order_of_the_keywords_does_not_matter_and_unused_scatter_is_named():
    d, cover = ("normal", 20, "2 %"), ("normal", 40, "10 %")
    one, other = (
        tie.reliability("sigma_s", at_most=350, samples=5000, **given)
        for given in ({"N": FORCE, "d": d}, {"cover": cover, "d": d, "N": FORCE})
    )
    assert one["failures"] == other["failures"] and "does not depend on cover" in repr(other)


def test_memory_does_not_grow_with_the_sample():
    tie.reliability("sigma_s", at_most=300, N=FORCE, samples=10)
    tracemalloc.start()
    tie.reliability("sigma_s", at_most=300, N=FORCE, samples=4e6)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4e6 * 8 / 3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"at_most": None}, "one limit"),
        ({"at_least": 0}, "one limit"),
        ({"at_most": "N"}, "same kind"),
        ({"at_most": "w_m"}, "another quantity"),
        ({"at_most": "w_k"}, "no input or step"),
        ({"at_most": "3 kN"}, "cannot be converted"),
        ({"at_most": math.nan}, "finite"),
        ({"N": 100}, "Give a distribution"),
        ({"N": ("normal", 100, 0)}, "Give a distribution"),
        ({"N": (90, 110)}, "kind, mean, scatter"),
        ({"N": ("weibull", 100, 0.1)}, "no distribution called"),
        ({"N": ("normal", 100, 15)}, "1500 %"),
        ({"N": ("normal", 100, "-5 %")}, "-5 %"),
        ({"N": ("normal", 100, "10 kN")}, "sd 5 kN"),
        ({"N": ("normal", 100, "sd -1")}, "zero or above"),
        ({"N": ("normal", 0, "10 %")}, "zero mean"),
        ({"N": ("lognormal", -1, "10 %")}, "above zero for a lognormal"),
        ({"N": ("normal", -100, "10 %")}, "at least 0 kN"),
        ({"steel": ("normal", 400, 0.1)}, "choice"),
        ({"samples": 2.5}, "whole number"),
        ({"samples": math.inf}, "whole number"),
        ({"seed": -1}, "whole number"),
    ],
)
def test_bad_input_is_explained(changes, words):
    with pytest.raises(rc.InputError, match=words):
        tie.reliability("w_m", **{"at_most": 0.3, "N": FORCE} | changes)


def test_a_lognormal_scatter_that_would_overflow_is_refused():
    with pytest.raises(rc.InputError, match="at most 1000 times the mean"):
        tie.reliability("w_m", at_most=0.3, N=("lognormal", 100, "sd 1e200"))


def test_a_gumbel_tail_that_points_away_from_failure_is_said_with_the_other_index():
    scale = 15 * math.sqrt(6) / math.pi
    beta = norm.isf(gumbel_l(-100 + 0.5772156649 * scale, scale).cdf(-160))
    hopeful, mirrored = (
        reliability(signed(), "y", {"x": (kind, -100, "15 %")}, at_least=-320, samples=0)
        for kind in ("gumbel", "gumbel-min")
    )
    assert mirrored["beta_form"] == pytest.approx(beta) and "long tail" not in repr(mirrored)
    assert f"harmless side. With the tail on the other side, β is {beta:.2f}" in repr(hopeful)
    assert "long tail" not in repr(reliability(signed(), "y", {"x": ("gumbel", -100, 0.15)}, at_most=-50, samples=0))
