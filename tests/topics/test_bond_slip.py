"""Expected values: closed forms, SciPy's quadrature of the slip equation, and the paper's rules applied directly."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

import rcwidgets as rc
from rcwidgets.topics.bond_slip import cracking
from rcwidgets.topics.bond_slip.figures import profile

bond, tie = rc.calculator("bond-transfer"), rc.calculator("cracking-tie")
CASE = {"d": 20, "rho": 0.02, "f_ctm": 2.7, "E_cm": 32000, "N": 70}
# By hand: A_s = 100π, ρ·α_E = 1/8, f_ck = 27.
C, STRAIN = 4.5 / 4e6, 0.0035 / math.pi


def by_quadrature(strain, peak, s_1, friction):
    """Slip and length from s'² = 2c·(area under the bond law), with friction from a slip of 1 mm on."""

    def slope(s):
        fall = min(max(s - s_1, 0), 1 - s_1)
        area = peak * s_1 * min(s / s_1, 1) ** 1.4 / 1.4 + friction * max(s - 1, 0)
        return math.sqrt(2 * C * (area + fall * (peak - (peak - friction) * fall / (2 * (1 - s_1)))))

    slip = brentq(lambda s: slope(s) - strain, 0, 100)
    return slip, quad(lambda root: 10 * root**9 / slope(root**10), 0, slip**0.1, epsrel=1e-7)[0]


@pytest.mark.parametrize(
    ("N", "surface", "k", "s_1", "friction"),
    [
        (70, "ribbed", 2, 0.6, 0.15),
        (230, "ribbed", 2, 0.6, 0.15),
        (260, "ribbed", 2, 0.6, 0.15),
        (70, "plain", 0.3, 0.1, 1),
    ],
)
def test_the_slices_on_every_branch_of_the_law(N, surface, k, s_1, friction):
    peak = 1.1 * k * math.sqrt(27)
    slip, length = by_quadrature(STRAIN * N / 70, peak, s_1, friction * peak)
    result = bond(**CASE | {"N": N}, surface=surface, k_tau=1.1, slices=1000)
    assert (result["s_0"], result["l_t_steps"]) == pytest.approx((slip, length), rel=2e-4)
    assert any("past the peak" in text for text in result.warnings) == (N > 70)
    if result["u"] <= 1:
        assert (result["s_exact"], result["l_t_exact"]) == pytest.approx((slip, length))
    assert result["fit"] == pytest.approx(result["l_t"] / length, rel=2e-4)
    assert result["k_p_steps"] == pytest.approx(result["k_p"] * length / result["l_t"], rel=2e-4)


def test_every_slice_satisfies_9_and_10_and_the_last_one_11():
    x, slip, tau, gap = profile(bond(**CASE, slices=12))
    concrete = (STRAIN - gap) / 1.125 * 0.125
    bond_force = np.diff(x) * (tau[1:] + tau[:-1]) / 2 * 4 / 20
    assert np.diff(2e5 * (concrete + gap)) == pytest.approx(bond_force, abs=1e-9)
    assert -np.diff(32000 * concrete) == pytest.approx(0.02 * bond_force, abs=1e-9)
    assert np.trapezoid(gap, x) == pytest.approx(slip[-1])
    assert gap[-1] == pytest.approx(STRAIN)


def test_the_slices_converge_almost_as_the_square_of_their_number():
    result = bond(slices=[25, 50, 100, 200])
    error = np.abs(result["l_t_steps"] / result["l_t_exact"] - 1)
    assert (error[:-1] / error[1:] > 3.2).all() and error[2] < 5e-4


@given(st.floats(10, 25), st.floats(1, 30), st.floats(0.1, 0.6))
def test_the_slices_agree_with_the_closed_form(d, N, alpha):
    result = bond(d=d, N=N, alpha=alpha, slices=400)
    assert result["l_t_steps"] == pytest.approx(result["l_t_exact"], rel=1e-3)


@pytest.mark.parametrize("calculator", [bond, tie])
@pytest.mark.parametrize("steel", ["S240", "S400", "S500"])
@pytest.mark.parametrize("surface", ["ribbed", "plain"])
def test_the_fit_is_that_of_the_crack_width_workbook(calculator, steel, surface):
    inputs = CASE | {"steel": steel, "surface": surface}
    ours, theirs = calculator(**inputs), rc.calculator("crack-width")(**inputs)
    assert all(ours[name] == theirs[name] for name in ("N_cr", "N_ult", "eps_sII", "l_t", "L_m"))


@given(st.integers(1, 1000))
def test_even_concrete_obeys_6(seed):
    story = cracking.history(6000.0, 400.0, 0.0, seed, 1 + 1e-9)
    blocks = np.diff(np.r_[0, story.cracks(1 + 1e-9), 6000]) / 400
    assert blocks.min() >= 0.999 and blocks.max() < 2 + cracking.CELL / 400


def test_a_short_even_block_cracks_in_the_middle_by_7_and_opens_by_8():
    whole = tie(**CASE)
    N_cr, l_t1 = whole["N_cr"], whole["L_m"]

    def force(length):
        return brentq(lambda N: N * (1 - (1 - length / (2 * l_t1 * math.sqrt(N / N_cr))) ** (7 / 3)) - N_cr, N_cr, 1e3)

    result = tie(**CASE, L=320, v=0)
    assert (result["N_first"], result["N_next"]) == pytest.approx((force(320), force(160)), rel=1e-5)
    assert (result["cracks"], result["L_mean"]) == (1, 160)
    width = 2 * quad(lambda s: STRAIN * (1 - s / whole["l_t"]) ** (7 / 3), 0, 80)[0]
    assert (result["w_mean"], result["w_max"]) == pytest.approx((width, width))
    finer = tie(**CASE | {"N": 1.001 * force(160)}, L=320, v=0)
    assert finer["cracks"] == 3 and finer["w_mean"] == pytest.approx(finer["w_max"])


@given(st.integers(1, 1000), st.floats(0, 0.3), st.floats(0.5, 2.5))
def test_no_section_is_left_above_its_strength(seed, scatter, force):
    story = cracking.history(3000.0, 400.0, scatter, seed, force)
    distance = np.abs(story.x[:, None] - np.r_[0, story.cracks(force), 3000]).min(axis=1)
    stress = force * (1 - np.maximum(1 - distance / (400 * math.sqrt(force)), 0) ** (7 / 3))
    assert (stress <= story.strength * (1 + 1e-5)).all()
    assert (np.diff(story.forces) >= 0).all()


def test_the_pattern_converges_with_the_spacing_of_the_sections(monkeypatch):
    coarse = cracking.history.__wrapped__(4000.0, 400.0, 0.1, 3, 1.5)
    monkeypatch.setattr(cracking, "CELL", 1.0)
    fine = cracking.history.__wrapped__(4000.0, 400.0, 0.1, 3, 1.5)
    assert coarse.cracks(1.5) == pytest.approx(fine.cracks(1.5), abs=5)


def test_the_strengths_have_the_stated_mean_and_scatter():
    sample = cracking.strengths(cracking.GRAIN * np.arange(40000), 0.3, 1)
    assert (sample.mean(), sample.std()) == pytest.approx((1, 0.3), abs=0.005)


def test_doubtful_inputs_are_flagged():
    assert "illustrative" in bond(surface="plain").warnings[0]
    assert "modulus of steel" in tie(E_s=200).warnings[0] and "modulus of concrete" in tie(E_cm=335000).warnings[0]


def test_the_pattern_is_stable_once_the_next_crack_needs_more_than_the_yield_force():
    assert "stable" in repr(tie(N=196)) and "stable" not in repr(tie(N=90))


def test_no_force():
    result = tie(N=0)
    assert (result["cracks"], result["w_mean"], result["w_max"]) == (0, 0, 0) and "No cracks yet" in repr(result)
    with pytest.raises(rc.InputError, match="nothing slips"):
        bond(N=0)
