"""Beams with FRP bars by the codes, and what workbook 17 says of the shear tests."""

import numpy as np
import pytest

import rcwidgets as rc
from rcwidgets.parts.frp_tests import TESTS
from rcwidgets.topics.gfrp_beams.analyses import shear_by_model

aci, sp295, book = rc.calculator("aci440-beam"), rc.calculator("sp295-bending"), rc.workbook(17)
thesis = rc.calculator("gfrp-beam-strength")


def test_the_example_of_reddy_and_others():
    """E3S Web of Conferences 391, 01213 (2023), as quoted."""
    result = aci(b=300, d=414, A_f=2011, f_c=28, E_f=45000, f_fu=0.8 * 550)
    assert [result[name] for name in ("rho_fb", "f_f", "phi")] == pytest.approx([0.01079, 349, 0.65], rel=1.5e-3)


@pytest.mark.parametrize(("f_c", "beta_1"), [(20, 0.85), (42, 0.75), (80, 0.65)])
def test_bending_satisfies_equilibrium_and_plane_sections(f_c, beta_1):
    crushed = aci(b=200, d=400, A_f=3000, f_c=f_c, f_fu=800)
    zone = crushed["a"] / beta_1
    assert crushed["f_f"] == pytest.approx(50000 * 0.003 * (400 - zone) / zone)
    assert crushed.base("M_n") == pytest.approx(0.85 * f_c * 200 * crushed["a"] * (400 - crushed["a"] / 2))
    broken = aci(b=200, d=400, A_f=100, f_c=f_c, f_fu=800)
    assert broken.base("M_n") == pytest.approx(100 * 800 * (400 - beta_1 * 400 * 3 / 19 / 2)) and broken["phi"] == 0.55
    either_side = aci(b=200, d=400, rho_f=broken["rho_fb"] * np.array([0.999999, 1.000001]), f_c=f_c, f_fu=800)["M_n"]
    assert either_side[0] == pytest.approx(either_side[1], rel=1e-5)


def test_shear_and_service_use_the_cracked_elastic_section():
    result, n = aci(b=250, d=400, A_f=1500, f_c=36, E_f=60000, M_s=60, A_fv=100, s=200), 60000 / (4700 * 6)
    zone = max(np.roots([250 / 2, n * 1500, -n * 1500 * 400]))
    inertia = 250 * zone**3 / 3 + n * 1500 * (400 - zone) ** 2
    assert result.base("V_c") == pytest.approx(0.4 * 6 * 250 * zone)
    assert result["f_fs"] == pytest.approx(n * 60e6 * (400 - zone) / inertia)
    assert result["V_f"] == pytest.approx(100 * 0.004 * 60000 * 2 / 1000)


def test_the_widest_spacing_gives_about_the_allowed_width_by_froschs_formula():
    assert aci(s_b=aci()["s_max"])["w"] == pytest.approx(0.7, rel=0.1)


def test_sp_295_as_the_thesis_works_it():
    beam = {"b": 120, "h_0": 125, "R_b": 10.35, "R_fn": 962.836}
    assert sp295(**beam, A_f=20.41)["R_f"] == pytest.approx(513.51, abs=0.01)
    assert sp295(**beam, A_f=[20.41, 40.82])["M_ult"] == pytest.approx([1.265, 2.443], abs=1e-3)  # as printed
    crushed = sp295(**beam, A_f=300)["x_u"]
    assert 10.35 * 120 * crushed == pytest.approx(300 * 50000 * 0.0035 * (0.8 * 125 - crushed) / crushed)


def test_the_205_tests_are_read_as_they_are_kept():
    tests = shear_by_model()
    rho_n = tests["rho_f"] / 100 * tests["E_f"] * 1000 / (4700 * np.sqrt(tests["f_c"]))
    V_c = 0.4 * np.sqrt(tests["f_c"]) * tests["b"] * tests["d"] * (np.sqrt(2 * rho_n + rho_n**2) - rho_n) / 1000
    ratios, found = tests["V_test"] / V_c, aci.run_cases(TESTS, test={"V_c": "V_test"})["tests"]
    assert [found["count"], found["mean"], found["cov"]] == pytest.approx(
        [205, ratios.mean(), ratios.std() / ratios.mean()]
    )


def test_the_thesiss_formula_in_the_table_is_the_calculators():
    tests = shear_by_model()
    sizes = {"b": tests["b"], "h": tests["d"] + 15, "c": tests["a/d"] * tests["d"]}
    assert thesis(**sizes, R_bt=0.23 * tests["f_c"] ** (2 / 3))["Q_b"] == pytest.approx(list(tests["thesis"]))


def test_what_the_lesson_says():
    models = book.table("shear-models")
    assert list(models["mean"].round(1)) == [0.6, 2.0, 1.1] and list(models["unsafe [%]"].round()) == [94, 1, 54]
    usual = thesis(n=2, R_bt=2.1)
    assert usual.branch("F_u") == "bending" and [usual["Q_b"], usual["F_u"]] == pytest.approx([19.7, 16.4], abs=0.05)
    assert any("58 %" in text for text in usual.warnings) and not thesis(n=2).warnings
    assert aci(b=120, d=125, A_f=40.86, f_c=27.47)["V_c"] == pytest.approx(3.1, abs=0.05)
