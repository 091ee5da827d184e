"""What mechanics demands over the whole range of the sliders, and the warnings where a limit bites."""

import math

from hypothesis import given
from pytest import approx
from scipy import stats

import rcwidgets as rc
from rcwidgets.topics.frp_bar_testing import topic
from tests.demands import along, cases, never_falls, possible, warned

specimen, batch, bar = map(rc.calculator, ("frp-tension-test", "frp-design-strength", "frp-buckling-test"))


@given(cases(specimen))
def test_one_specimen_obeys_hooke_s_law(inputs):
    r = possible(specimen, inputs)
    assert r["sigma"] * math.pi * r["d"] ** 2 / 4 == approx(1000 * r["F"])
    assert r["E_f"] * (r["eps_1"] - r["eps_2"]) / 100 == approx(0.3 * r["sigma"])


@given(cases(batch))
def test_a_design_strength_covers_its_share_of_the_bars_or_warns(inputs):
    r = possible(batch, inputs)
    bars, conditions = stats.norm(r["R_m"], r["S"]), r["gamma_f1"] * r["gamma_f2"]
    assert r.base("covered") == approx(bars.sf(r["R_f"] / conditions))
    assert r["R_f_safe"] == 0 or bars.sf(r["R_f_safe"] / conditions) >= 0.997
    assert r.base("covered") >= 0.997 or any("99.7 %" in warning for warning in r.warnings)
    assert never_falls(-along(r, "S", 8)["R_f_safe"]) and never_falls(along(r, "R_m", 8)["R_f"])
    assert r["X_low"] < r["R_fn"]


def test_the_material_factor_holds_only_up_to_a_scatter_of_15_per_cent():
    r = batch(S=300, X_k=400)
    assert r["R_f"] == approx(0.8 * (1198.75 - 1.64 * 300) / 1.5)
    assert r["R_f_safe"] == approx(0.8 * (1198.75 - 2.75 * 300))
    assert "only up to 0.15" in r.warnings[0] and "299 MPa" in r.warnings[1]
    assert not batch(R_m=1000, S=150).warnings and len(batch(R_m=1000, S=151).warnings) == 1


@given(cases(bar))
def test_the_bent_bar_is_in_equilibrium_and_near_the_elastica_or_warns(inputs):
    r = possible(bar, inputs)
    assert r["E"] * r["J"] / r["rho"] == approx(1000 * r["F"] * r["f"])
    assert r["f"] == approx(r["f_exact"], rel=0.001) or warned(r, "bars broke before 0.14")
    assert r["sigma_net"] == approx(r["sigma"], rel=0.08) or warned(r, "plain compression")
    assert never_falls(along(r, "Delta", 6)["eps"])


def test_the_travel_of_a_short_bar_is_partly_compression():
    # At Euler's force the strain is π² / λ², and λ = 4 · 90 / 6 = 60.
    short = bar(d=6, L=90, Delta=1, F=4)
    assert short["Delta_c"] == approx(90 * math.pi**2 / 60**2, rel=0.01)
    assert short["f_net"] == approx(2 / math.pi * math.sqrt(90 * (1 - 0.247)), rel=0.01)
    assert "plain compression" in short.warnings[0]
    assert "has not buckled" in bar(d=6, L=90, Delta=0.2, F=4).warnings[0]


def test_the_example_s_strains_do_not_pass_for_the_user_s():
    assert "still those of the example" in specimen(F=30).warnings[0]
    assert not specimen(F=30, eps_2=0.5, eps_1=1.3).warnings


def test_the_tables_strains_and_moduli_are_those_of_a_6_mm_bar():
    """The ledger's ground for laying this difference at the source's door, from the printed columns alone."""
    rows = topic.dataset("buckling.csv")
    assert rows["eps"].tolist() == approx((6 / (2 * rows["rho"])).tolist(), abs=0.00051)
    assert rows["E"].tolist() == approx((rows["sigma"] * 2 * rows["rho"] / 6).tolist(), rel=0.001)
    assert rows["lam"].tolist() == approx((4 * rows["L"] / 6).tolist(), abs=0.5)
