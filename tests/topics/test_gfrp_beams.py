"""Expected values: the thesis's printed results, closed forms, and a layered section integrated separately."""

import math

import numpy as np
import pytest
from demands import along, cases, never_falls, possible
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

import rcwidgets as rc
from rcwidgets.mechanics.section_equilibrium import peak
from rcwidgets.topics.gfrp_beams import bending
from rcwidgets.topics.gfrp_beams.records import records

strength, beam, bar, concrete = map(
    rc.calculator, ("gfrp-beam-strength", "gfrp-beam-deflection", "gfrp-bar-in-beam", "smeared-crack-concrete")
)
AREA = math.pi * 5.1**2 / 4


def test_section_4_3_as_printed():
    result = strength()
    assert (result["M_f"], result["M_u"]) == pytest.approx((2.52, 2.52), abs=0.005)
    assert (result["F_M"], result["F_u"]) == pytest.approx((8.4, 8.4), abs=0.05)
    assert "bars break" in repr(result)
    assert [strength(d=6, n=n)["L_crc"] for n in (1, 2)] == pytest.approx([446, 223], abs=0.5)
    assert (concrete()["E_b_red"], concrete()["G_s"]) == pytest.approx((18313.42, 0.2747), rel=1e-5)
    assert concrete(R_b=20, R_bt=2)["G_f"] == pytest.approx(2 * 0.00225)


@pytest.mark.parametrize("calculator", [strength, beam])
def test_shear_by_borishansky_and_its_bounds(calculator):
    Q_b = calculator(c=np.array([50, 300, 450]), R_bt=1.2)["Q_b"]
    assert Q_b == pytest.approx([2.5 * 18, 1.2 * 9.375, 0.5 * 18])
    assert calculator(n=2)["F_u"] == pytest.approx(9.375)
    assert "inclined crack" in repr(calculator(n=2))


def test_crushing_satisfies_equilibrium_and_plane_sections():
    result, A = strength(n=4, d=10, R_b=20), 100 * math.pi
    x = brentq(lambda x: 20 * 120 * x - A * 50000 * 0.0035 * (125 - x / 0.8) / (x / 0.8), 1, 100)
    assert result.branch("x_u") == "concrete crushes first"
    assert result["M_u"] == pytest.approx(2400 * x * (125 - x / 2) / 1e6)
    assert strength(R_f=700)["x_R"] == pytest.approx(20)


def test_cracking_moment_of_the_transformed_section():
    added = 8 * 25 * math.pi
    shift = 55 * added / (16800 + added)
    inertia = 120 * 140**3 / 12 + added * 55**2 - (16800 + added) * shift**2
    found = strength(bars="steel", d=10, E_b=25000, R_bt=1.5)["M_crc"]
    assert found == pytest.approx(1.5 * inertia / (70 - shift) / 1e6)


def test_bar_strengths_and_the_stress_worked_back():
    assert bar(S=0.12 * 1198.75)["R_fn"] == pytest.approx(962.836)
    assert bar(S=0.12 * 1198.75, gamma_f2=0.5)["R_f"] == pytest.approx(513.51 / 2, abs=0.005)
    assert bar(M=2.443, A=40.82)["R_back"] == pytest.approx(513.51, abs=0.1)  # (3.11) backwards


def test_the_law_encloses_its_fracture_energies():
    law = bending.smeared_concrete(27.47, 1.0, 0.00045)
    assert 10 * quad(law.stress, 0.002, 0.0035)[0] == pytest.approx(0.2747)
    assert -10 * quad(law.stress, -0.001, 0, points=[-0.00045, -0.0000546])[0] == pytest.approx(0.00225, rel=1e-4)
    assert law.stress([0.0005, 0.00050001, 0.002]) == pytest.approx([27.47 / 3, 27.47 / 3, 27.47], rel=1e-4)


def test_uncracked_deflection_by_the_closed_form():
    E = 4 * 27.47 / 0.006
    added = (50000 / E - 1) * AREA
    inertia = 120 * 140**3 / 12 + 55**2 * added * 16800 / (16800 + added)
    result = beam(F=0.5, L=1100)
    assert result["E_b_red"] == pytest.approx(E)
    assert result["f"] == pytest.approx(500 * 300 * (3 * 1100**2 - 4 * 300**2) / (24 * E * inertia), rel=1e-6)
    assert beam(F=0)["f"] == 0


@pytest.mark.parametrize(("bars", "R", "E", "F"), [("GFRP", 1013.734, 50000, 5), ("steel", 400, 200000, 5)])
def test_cracked_deflection_against_layers_and_a_sum_along_the_span(bars, R, E, F):
    law, depths = bending.smeared_concrete(27.47, 1.0, 0.00045), (np.arange(700) + 0.5) / 5

    def forces(x, kappa):
        strain = kappa * (x - 125)
        layers, pull = 24 * law.stress(kappa * (x - depths)), 2 * AREA * (max(E * strain, -R) - law.stress(strain))
        return layers.sum() + pull, -layers @ depths - pull * 125

    kappa = np.geomspace(1e-7, 7e-5, 250)
    M = np.array([forces(brentq(lambda x, k=k: forces(x, k)[0], 1, 100), k)[1] for k in kappa])
    x = (np.arange(4500) + 0.5) / 10
    curvature = np.interp(1000 * F * np.minimum(x, 300), np.r_[0, np.maximum.accumulate(M)], np.r_[0, kappa])
    result = beam(bars=bars, n=2, F=F)
    assert result["f"] == pytest.approx(curvature @ x / 10, rel=0.003)
    assert result["kappa"] == pytest.approx(1000 * curvature[-1], rel=0.003)


@pytest.mark.parametrize("steel", [0, 1])
def test_the_deflection_converges(steel):
    section = ((120, 140, 125, 28.3, (1000, 400)[steel], (5e4, 2e5)[steel], steel, 27.47, 1, 0.00045),)
    M = np.array([0.5e6, 0.9e6, 1.3e6])
    used, fine = (bending.midspan(bending.curves(section, n)[0], M, 300, 900)[1] for n in (bending.POINTS, 1500))
    assert used == pytest.approx(fine, rel=0.005)


@settings(max_examples=8)
@given(st.sampled_from(["GFRP", "steel"]), st.floats(5, 14), st.floats(15, 50), st.floats(0.6, 2.5))
def test_deflection_grows_with_the_load_and_the_beam_never_stiffens_much(bars, d, R_b, R_bt):
    result = beam(bars=bars, n=2, d=d, R_b=R_b, R_bt=R_bt)
    F = np.linspace(0.02, 1, 30) * result["F_M"]
    f = result.vary(F=F)["f"]
    assert np.all(np.diff(f) > 0) and np.all(f / F >= 0.9 * f[0] / F[0])


def test_greatest_moment_is_near_the_block_formula_and_overload_is_said():
    for bars, R in (("GFRP", 1013.734), ("steel", 400)):
        block = R * AREA * (125 - R * AREA / (2 * 27.47 * 120)) / 1e6
        assert beam(bars=bars)["F_u"] == pytest.approx(block / 0.3, rel=0.01)
    assert "Not enough capacity" in repr(beam(F=9)) and beam(F=9).skipped("f")


def test_the_records_end_at_the_printed_totals_and_fail_as_predicted():
    last = {test.name: test.f[-1] for test in records()}
    assert len(last) == 12
    assert [last[name] for name in ("C-1.2", "C-2.2", "M-3")] == pytest.approx([16.128, 15.033, 4.548], abs=0.001)
    assert all(strength(**test.inputs).branch("F_u") == test.mode for test in records())


@pytest.mark.parametrize(
    ("calculator", "inputs", "words"),
    [
        (strength, {"a": 80}, "lower half"),
        (strength, {"n": 30}, "do not fit"),
        (beam, {"c": 500}, "span"),
        (beam, {"eps_btu": 1e-5}, "before the strength"),
        (bar, {"M": 20}, "cannot carry"),
        (bar, {"S": 900}, "no strength"),
    ],
)
def test_impossible_inputs_are_named(calculator, inputs, words):
    with pytest.raises(rc.InputError, match=words):
        calculator(**inputs)


def test_crack_readings_against_tables_3_3_and_3_4_and_the_numbered_cracks():
    measured = [test for test in records() if test.cracks]
    assert [test.w.max() for test in measured] == [1.1, 1.5, 1.0, 1.3, 1.7, 0.5, 1.0, 0.8, 0.5, 0.9]
    assert [test.cracks for test in measured] == [4, 5, 5, 7, 6, 7, 6, 1, 3, 7]
    assert [test.F_w[0] for test in measured] == [test.F_crc for test in measured]


def test_the_default_span_is_that_of_table_5_5():
    assert beam()["L"] == 900 and beam(F=3.96)["M"] == pytest.approx(1.188)


@pytest.mark.parametrize("calculator", [strength, beam])
@pytest.mark.parametrize(
    "far", [{"b": 400}, {"h": 600}, {"R_b": 274.7}, {"R_bt": 0.1}, {"R_f": 10137}, {"E_f": 5e5}, {"c": 100}]
)
def test_a_beam_far_from_the_tested_ones_is_warned_of(calculator, far):
    assert any(warning.startswith(f"{next(iter(far))} = ") for warning in calculator(**far).warnings)


def test_the_tested_beams_raise_no_warning_and_senseless_ones_do():
    assert not any(calculator(**test.inputs).warnings for test in records() for calculator in (strength, beam))
    assert not strength(R_s=4000).warnings and "R_s = 4000" in strength(bars="steel", R_s=4000).warnings[0]
    assert "1.5 %" in strength(n=3, d=12).warnings[0] and "15 times" in beam(L=3000).warnings[0]
    assert "cannot have reached" in bar(A=2).warnings[0] and "idle" in bar(A=2000).warnings[0]
    assert "R_b = 274.7 MPa is far" in concrete(R_b=274.7).warnings[0]


def test_a_beam_that_breaks_as_it_cracks_gives_the_cracked_load_too():
    case, pull = {"bars": "steel", "d": 4, "R_bt": 2.5}, 400 * 4 * math.pi
    result = beam(**case, F=4)
    assert result["F_cracked"] == pytest.approx(pull * (125 - pull / (2 * 27.47 * 120)) / 300e3)
    assert result["F_u"] > 2 * result["F_cracked"]
    assert all("fails as it cracks" in found.warnings[0] for found in (result, strength(**case)))


def test_a_sweep_of_one_step_still_refuses_a_law_that_cannot_exist():
    assert np.isnan(beam().vary("M_max", eps_btu=0.0002, R_bt=3, R_b=21)["M_max"])


def test_the_limits_that_bite_are_warned_of():
    for result, words in (
        (strength(R_b=12), "give R_bt too"),
        (strength(R_b=45, R_bt=2), "give E_b too"),
        (strength(bars="steel", d=4, R_bt=1.4), "may fail as it cracks"),
        (beam(L=2000), "own weight"),
        (beam(n=3, d=10), "below the hand formula"),
        (bar(S=200), "only for a coefficient of variation"),
        (bar(M=4, A=40.82), "would crush"),
    ):
        assert words in " ".join(result.warnings)
    assert not strength(R_b=45, R_bt=2, E_b=34000).warnings and not bar(S=200, gamma_f=1.8).warnings


def test_with_the_strength_that_the_bars_reached_only_eight_modes_are_right():
    # Two bars at 551 MPa give 9.1 kN by hand, just under the 9.375 kN of shear.
    wrong = [test.name for test in records() if strength(**test.inputs, R_f=551).branch("F_u") != test.mode]
    assert wrong == ["C-2.1", "C-2.2", "C-4.1", "C-4.2"]


@given(cases(strength), st.sampled_from(["n", "d", "b", "h", "R_b", "R_bt", "R_f", "R_s", "E_f"]))
def test_more_of_anything_never_lowers_the_failure_load(inputs, name):
    assert never_falls(along(possible(strength, inputs), name)["F_u"])


@given(cases(strength, bars="GFRP"))
def test_the_moment_is_continuous_where_crushing_takes_over(inputs):
    result = possible(strength, inputs)
    balanced = result["R_b"] * result["x"] / result["x_R"]
    below, above = result.vary(R_b=balanced * np.array([1 - 1e-7, 1 + 1e-7]))["M_u"]
    assert below == pytest.approx(above, rel=1e-6)


@settings(max_examples=20)
@given(cases(beam))
def test_the_curve_peaks_where_the_general_solver_says_and_agrees_with_the_block_or_warns(inputs):
    result = possible(beam, inputs)
    numbers = [result.base(name) for name in ("b", "h", "h_0", "A", "R", "E", "R_b", "R_bt", "eps_btu")]
    section = bending.section(*np.array([[*numbers[:6], result["bars"] == "steel", *numbers[6:]]]).T)
    assert result.base("M_max") == pytest.approx(peak(section).M[0], rel=1e-4)
    sister = strength(**{name: value for name, value in inputs.items() if name in strength.inputs})
    said = any("as it cracks" in text or "hand formula" in text for text in result.warnings)
    assert said or 0.95 <= result["M_max"] / sister["M_u"] <= 1.02


@given(cases(bar))
def test_the_stress_worked_back_carries_the_moment(inputs):
    result = possible(bar, inputs)
    pull = result["R_back"] * result["A"]
    assert pull * (result["h_0"] - pull / (2 * result["R_b"] * result["b"])) == pytest.approx(result.base("M"))
    assert result["R_f"] <= result["R_fn"] <= result["R_m"]


@given(cases(concrete))
def test_the_tensile_energy_is_that_of_the_law(inputs):
    result = concrete(**inputs)
    law, end = bending.smeared_concrete(result["R_b"], result["R_bt"], result["eps_btu"]), result["eps_btu"]
    assert -result["h"] * quad(law.stress, -end, 0, points=[-result["eps_bt0"]])[0] == pytest.approx(result["G_f"])
