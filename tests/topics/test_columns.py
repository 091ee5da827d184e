"""Columns: published examples, code written apart from the calculators, and what mechanics demands."""

import numpy as np
import pytest
from demands import along, cases, never_falls, possible
from hypothesis import given, settings
from scipy.optimize import brentq, fsolve

import rcwidgets as rc

biaxial, sp63, axial, ec2 = map(rc.calculator, ("biaxial-column", "sp63-column", "sp63-axial-column", "ec2-column"))
EIGHT = {"shape": "rectangle", "b": 400, "h": 600, "a": 50, "n_b": 3, "n_h": 3, "d": 25, "R_b": 19.5, "R_s": 350}
ROUND = {"shape": "circle", "h": 400, "a": 35, "n": 6, "R_b": 14.5, "R_s": 350}
quick = settings(max_examples=12, deadline=None, derandomize=True)


def test_the_moments_that_concreteproperties_and_a_grid_of_fibres_agree_on():
    result = biaxial(**EIGHT, N=[500, 1500, 3000], M_x=[200, -200, 100], M_y=[100, 100, -100])
    np.testing.assert_allclose(result["M_u"], [374.6, 439.6, 364.5], atol=0.05)
    np.testing.assert_allclose(result["utilisation"], [223.6 / 374.6, 223.6 / 439.6, 3000 / 5978], rtol=1e-3)


def by_fibres(inside, bars, area, N, M_x, M_y, R_b, R_s):
    """The ultimate moment along the load from a grid of 2 mm fibres, for a section whose concrete crushes."""
    x, y = (values.ravel() for values in np.meshgrid(*[np.arange(-399, 400, 2.0)] * 2))
    fibres = np.c_[y, x][inside(x, y)]
    bars = np.array(bars)[:, ::-1]

    def forces(angle, depth):
        towards = np.array([np.cos(angle), np.sin(angle)])
        top = (fibres @ towards).max() + 0.7
        in_fibres, in_bars = (0.0035 * (1 - (top - places @ towards) / depth) for places in (fibres, bars))
        concrete = 4 * R_b * np.clip(in_fibres / 0.0015, 0, 1)
        steel = area * (np.clip(2e5 * in_bars, -R_s, R_s) - R_b * np.clip(in_bars / 0.0015, 0, 1))
        return (concrete.sum() + steel.sum()) / 1e3, (concrete @ fibres + steel @ bars) / 1e6

    def gaps(unknown):
        force, moment = forces(*unknown)
        return force - N, moment[1] * M_x - moment[0] * M_y

    return np.hypot(*forces(*fsolve(gaps, [np.arctan2(M_y, M_x), 250], epsfcn=1e-6))[1])


def test_uneven_counts_of_bars_against_fibres():
    bars = [(x, y) for x in np.linspace(-190, 190, 5) for y in (-290, 290)]
    bars += [(x, y) for x in (-190, 190) for y in (-290 / 3, 290 / 3)]
    expected = by_fibres(lambda x, y: (abs(x) < 250) & (abs(y) < 350), bars, 100 * np.pi, 2000, 100, -130, 17, 435)
    result = biaxial(b=500, h=700, a=60, n_b=5, n_h=4, d=20, R_b=17, R_s=435, N=2000, M_x=100, M_y=-130, l_0=1000)
    assert result.vary(l_0=0)["M_u"] == pytest.approx(expected, rel=2e-3)
    assert [result["I_sy"], result["I_sx"]] == pytest.approx(100 * np.pi * (np.array(bars) ** 2).sum(axis=0))


@pytest.mark.parametrize("n, M_x, M_y", [(6, 100, 0), (7, -100, 40)])
def test_a_circle_against_fibres(n, M_x, M_y):
    turns = 2 * np.pi * np.arange(n) / n
    bars = 165 * np.c_[np.sin(turns), np.cos(turns)]
    expected = by_fibres(lambda x, y: np.hypot(x, y) < 200, bars, 490.87, 600, M_x, M_y, 14.5, 350)
    assert biaxial(**ROUND | {"n": n}, N=600, M_x=M_x, M_y=M_y)["M_u"] == pytest.approx(expected, rel=2e-3)


def test_krakovskys_circular_column_passes_with_25_and_fails_with_22():
    for M_x, M_y in (140, 0), (84, -112):
        result = biaxial(**ROUND, d=[25, 22], l_0=4000, N=600, M_x=M_x, M_y=M_y, N_l=400, M_l=100)
        assert result["M_d"][0] / 140 == pytest.approx(1.116, abs=6e-4)
        assert result["utilisation"][0] < 1 < result["utilisation"][1]


def test_examples_26_and_1_of_the_manual_to_sp63():
    column = axial(b=400, h=400, R_b=14.5, R_s=340, l_0=6000, N=2200, N_l=1980, M=20)
    assert (column["A_sh"], column["A_s_req"]) == pytest.approx((571.3, 875), abs=0.5)
    wall = sp63(b=1000, h=150, A_s=0, E_b=24000, R_b=7.65, l_0=2700, N=700, M=0, phi_l=1.93)
    assert (wall["eta"], wall["N_u"]) == pytest.approx((1.797, 872.6), rel=3e-4)


def test_the_slender_column_of_the_jrc():
    result = ec2(b=500, h=500, f_ck=30, l=4000, k_1=0.53, N=4384, A_s=3750, A=0.7, B=1.1, C=0.7)
    assert [result[name] for name in ("l_0", "n", "lambda_lim", "K_r")] == pytest.approx([3100, 0.88, 11.5, 0.62], 6e-3)


def test_one_plane_is_section_capacity():
    flat = rc.calculator("section-capacity")(N=800, a=50, A_s="3Ø25", A_sc="3Ø25")
    assert biaxial(**EIGHT | {"n_h": 2}, N=800, M_y=0)["M_u"] == pytest.approx(flat["M_u"], rel=1e-6)


def test_breslers_forces_lie_on_the_diagram_and_both_rules_are_exact_in_one_plane():
    result = biaxial(N=2000, M_x=300, M_y=150)
    assert biaxial(N=result["N_x"], M_x=0.15 * result["N_x"], M_y=0)["utilisation"] == pytest.approx(1)
    assert biaxial(N=result["N_y"], M_x=0, M_y=0.075 * result["N_y"])["utilisation"] == pytest.approx(1)
    flat = biaxial(N=2000, M_x=result["M_ux"], M_y=0)
    assert (flat["N_B"], flat["u_EC2"]) == pytest.approx((2000, 1))
    assert biaxial(N=0.4 * (19.5 * 240 + 0.35 * 3927))["alpha"] == pytest.approx(1.25, abs=1e-4)


@pytest.mark.parametrize("inputs", [{"N": 9000}, {"N": -2000}, {"N": 4000, "l_0": 14000}])
def test_a_load_that_is_not_carried_says_so(inputs):
    result = biaxial(**inputs)
    assert result["utilisation"] > 1
    assert "Not enough capacity" in repr(result)
    assert any("buckles" in warning or "N must lie between" in warning for warning in result.warnings)


def by_sp63(N, M, phi_l, R_b):
    """The utilisation of 400 by 500 mm with 1500 mm² a face, 7 m long."""
    A_s, e_0 = 1500, max(1000 * M / N, 500 / 30)
    D = 0.15 / (phi_l * (0.3 + max(e_0 / 500, 0.15))) * 30000 * 400 * 500**3 / 12 + 0.7 * 2e5 * 2 * A_s * 200**2
    eta = 1 / (1 - 1e3 * N * 7000**2 / (np.pi**2 * D))
    xi_R = 0.8 / (1 + 435 / 700)

    def stress(x):
        return 435 * min(1, 2 * (1 - x / 450) / (1 - xi_R) - 1)

    x = brentq(lambda x: R_b * 400 * x + (400 - stress(x)) * A_s - 1e3 * N, 0, 500)
    return 1e3 * N * (e_0 * eta + 200) / (R_b * 400 * x * (450 - x / 2) + 400 * A_s * 400)


@pytest.mark.parametrize(
    "N, M, N_l, M_l", [(900, 150, 540, 40), (2200, 60, 1320, 40), (2600, 60, 2550, -60), (2600, 0, 2600, 0)]
)
def test_sp63_against_its_formulas_written_apart(N, M, N_l, M_l):
    whole = by_sp63(N, M, 1 + (M_l + N_l * 0.2) / (M + N * 0.2), 14.5)
    lasting = by_sp63(N_l, abs(M_l), 2, 0.9 * 14.5)
    result = sp63(N=N, M=M, N_l=N_l, M_l=M_l, h=500, A_s=1500, l_0=7000)
    assert [result["u_sh"], result["u_lt"], result["utilisation"]] == pytest.approx(
        [whole, lasting, max(whole, lasting)]
    )


def test_the_long_term_load_can_fail_a_column_that_carries_the_whole_load():
    result = sp63(N=2900, M=60, l_0=3000)
    assert result["u_sh"] < 1 < result["utilisation"] == pytest.approx(1.016, abs=5e-4)
    assert result.answer[0] == "bad"
    assert sp63(N=2900, M=60, l_0=3000, gamma_b1=0.9)["utilisation"] == pytest.approx(result["utilisation"])
    assert "long-term part" in biaxial(N=5000, M_x=160, M_y=80).warnings[0]
    assert not biaxial(N=5000, M_x=160, M_y=80, N_l=3000).warnings


def test_plain_concrete_takes_its_factor_once():
    wall = {"b": 1000, "h": 150, "A_s": 0, "l_0": 2700, "N": 700, "N_l": 650, "M": 0}
    assert sp63(**wall, concrete="B15")["N_u"] == pytest.approx(872.6, rel=3e-4)
    assert sp63(**wall, concrete="B15", gamma_b1=0.9)["N_u"] == pytest.approx(0.9 * 872.6, rel=3e-4)
    assert "in it already" in sp63(**wall, R_b=7.65, E_b=24000).warnings[0]
    assert axial(A_s_tot=0, l_0=4000)["N_u"] == pytest.approx(0.9 * 0.9 * 14.5 * 160)


@pytest.mark.parametrize("l_0, percent", [(1200, 0.1), (2000, 0.1), (6000, 0.175), (8000, 0.2125)])
def test_the_least_steel_grows_with_the_slenderness(l_0, percent):
    assert sp63(l_0=l_0)["A_s_min"] == pytest.approx(percent * 4 * 350)
    assert axial(l_0=l_0)["A_s_min"] == pytest.approx(2 * percent * 4 * 400)
    assert biaxial(h=400, l_0=l_0)["A_s_min"] == pytest.approx(2 * percent * 4 * 400)
    assert sp63(l_0=12000)["mu_min"] == pytest.approx(0.25)


def test_too_little_steel_is_no_pass():
    result = sp63(N=1000, M=20, l_0=8000, A_s="2Ø10")
    assert result["utilisation"] < 1
    assert not any(met for met, _ in result.verdicts)


def test_B60_has_its_own_row_of_phi():
    lengths = 400 * np.array([6, 10, 12.5, 15, 20])
    assert axial(concrete="B60", l_0=lengths)["phi_lt"] == pytest.approx([0.91, 0.89, 0.845, 0.8, 0.65])
    assert axial(concrete="B55", l_0=lengths)["phi_lt"] == pytest.approx([0.92, 0.9, 0.865, 0.83, 0.7])


def test_eurocodes_factors_follow_the_moments():
    column = {"b": 600, "h": 450, "a": 49, "f_ck": 40, "A_s": "3Ø12", "N": 2263, "l_0": 4222.6, "phi_ef": 1.1}
    assert ec2(**column, M_02=147.7, alpha_cc=0.85)["e_2"] == pytest.approx(36.7, abs=0.05)
    assert ec2(M_02=100, M_01=[100, 50, -100])["c"].tolist() == [8, 10, 10]
    assert "almost constant" in ec2(M_02=100, M_01=95).warnings[0]
    # The imperfection gives 1200 kN · 15 mm = 18 kN·m.
    assert ec2(l_0=6000, M_02=[10, 100], M_01=[-10, -100])["C"] == pytest.approx([0.7, 1.7 + 82 / 118])


@pytest.mark.parametrize(
    "inputs",
    [{"N": 5800, "M_x": 0, "M_y": 0}, {"N": 4500, "M_x": 200, "M_y": 0}, {"shape": "circle", "M_x": 5, "M_y": 5}],
)
def test_a_short_column_says_that_it_took_no_accidental_eccentricity(inputs):
    assert any("No accidental" in warning for warning in biaxial(**inputs).warnings)
    assert not any("No accidental" in warning for warning in biaxial(**inputs, l_0=3000).warnings)


def test_eurocode_against_its_formulas_written_apart():
    f_yd, lam = 500 / 1.15, 7000 / (400 / 12**0.5)
    omega, n = 3000 * f_yd / 3.2e6, 1.8e6 / 3.2e6
    e_2 = (1 + omega - n) / (0.6 + omega) * (1 + 1.5 * (0.5 - lam / 150)) * f_yd / 2e5 / (0.45 * 350) * 7000**2 / 10
    result = ec2(f_ck=30, A_s=1500, N=1800, l_0=7000, phi_ef=1.5, M_02=80, M_01=40)
    assert result["M_Ed"] == pytest.approx(64 + 1.8 * (17.5 + e_2))
    assert ec2(l=3000, k_1=1, frame="unbraced")["l_0"] == pytest.approx(3000 * 6**0.5)


@pytest.mark.parametrize("f_ck, N", [(25, 1200), (25, 3300), (70, 2500), (70, 7000)])
def test_eurocodes_resistance_against_strips(f_ck, N):
    from structuralcodes.codes import ec2_2004 as peer

    knee, last, power = peer.eps_c2(f_ck), peer.eps_cu2(f_ck), peer.n_parabolic_rectangular(f_ck)
    depths, bars = np.arange(0.05, 400, 0.1), np.array([50, 350])

    def forces(x):
        slope = last / x if x < 400 else knee / (x - 400 * (1 - knee / last))
        concrete, displaced = (
            f_ck / 1.5 * (1 - (1 - np.clip(slope * (x - y) / knee, 0, 1)) ** power) for y in (depths, bars)
        )
        steel = 1500 * (np.clip(2e5 * slope * (x - bars), -500 / 1.15, 500 / 1.15) - displaced)
        return 40 * concrete.sum() + steel.sum(), 40 * concrete @ (200 - depths) + steel @ (200 - bars)

    expected = forces(brentq(lambda x: forces(x)[0] - 1e3 * N, 10, 1e5))[1] / 1e6
    assert ec2(f_ck=f_ck, N=N, A_s=1500)["M_Rd"] == pytest.approx(expected, rel=1e-3)


@quick
@given(cases(biaxial))
def test_more_material_never_weakens_a_short_column_and_length_never_lowers_its_moment(inputs):
    result = possible(biaxial, inputs)
    assert np.isfinite(result["utilisation"])
    short = possible(biaxial, inputs | {"l_0": 0, "l_0y": 0})
    assert never_falls(along(short, "R_b", 5)["M_u"], 1e-4)
    assert never_falls(along(result, "l_0", 5)["M_d"])


@quick
@given(cases(sp63))
def test_by_sp63_a_longer_column_has_a_larger_moment_and_a_smaller_critical_force(inputs):
    longer = along(possible(sp63, inputs), "l_0")
    assert never_falls(longer["M_d"])
    assert never_falls(-longer["N_cr"])
    assert not np.any(longer["eta"] < 1)
    assert np.all(longer["utilisation"] > 0)


@quick
@given(cases(ec2))
def test_by_eurocode_the_design_moment_covers_the_end_moment_and_the_least_eccentricity(inputs):
    result = possible(ec2, inputs)
    assert result["M_Ed"] >= max(result["M_02"], 0.02 * result["N"]) - 1e-9
    assert result["utilisation"] > 0
    assert never_falls(along(result, "A_s", 6)["M_Rd"])


@quick
@given(cases(axial))
def test_the_needed_steel_is_just_enough(inputs):
    result = possible(axial, inputs)
    assert never_falls(along(result, "l_0")["utilisation"])
    if result["A_s_req"] > 0:
        assert possible(axial, inputs | {"A_s_tot": result["A_s_req"]})["utilisation"] == pytest.approx(1)
