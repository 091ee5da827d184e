"""Expected values: the code's formulas worked separately, the paper's examples, and the section solver."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rcwidgets as rc
from rcwidgets.mechanics.combinations.criteria import Cracks, Member
from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.section import Bars, rectangle
from rcwidgets.mechanics.section_equilibrium import under_load
from rcwidgets.mechanics.stress_block import BlockSection

column, beam = rc.calculator("column-design"), rc.calculator("beam-crack-width")
# By hand: h_0 = 450, z_s = 400, ξ_R = 8/15, R_b·b = 6000 N/mm.
CASE = {"b": 300, "h": 500, "a": 50, "R_b": 20, "R_s": 350}


@pytest.mark.parametrize(
    ("N", "M", "A_s", "branch"),
    [
        (600, 260, 1000, "large eccentricity"),
        (600, -260, 1000, "large eccentricity"),
        (600, 100, 0, "large eccentricity"),
        (0, 140, 1000, "bending or tension"),
        (-350, -70, 1000, "bending or tension"),
        (3700, 0, 1000, "small eccentricity"),
    ],
)
def test_closed_forms(N, M, A_s, branch):
    result = column(**CASE, N=N, M=M)
    assert (result["A_s"], result.branch("A_s"), result["eta"]) == (pytest.approx(A_s), branch, 1)
    assert (result["A_s_min"], result["A_max"], result["alpha_s"]) == pytest.approx((135, 3750, A_s * 350 / 2.7e6))
    assert (result["sigma_top"], result["sigma_bot"]) == pytest.approx((N / 150 + M / 12.5, N / 150 - M / 12.5))


@pytest.mark.parametrize(
    ("N", "M", "l_0", "k_l"), [(2500, 200, 0, 1), (2000, 200, 7000, 0.4), (900, 0, 13000, 1), (100, 200, 3000, 0)]
)
def test_the_steel_found_just_meets_the_codes_check(N, M, l_0, k_l):
    N = N if M else 1600
    result = column(**CASE, N=N, M=M, l_0=l_0, k_l=k_l)
    A, xi, N = result["A_s"], 8 / 15, 1000 * N
    e_0, eta = M * 1e6 / N, 1
    if l_0:
        e_0 = max(e_0, 500 / 30, l_0 / 600)
        k_b = 0.15 / ((1 + k_l) * (0.3 + min(max(e_0 / 500, 0.15), 1.5)))
        eta = 1 / (1 - N * l_0**2 / math.pi**2 / (k_b * 34500 * 3.125e9 + 0.7 * 2e5 * 2 * A * 200**2))
    x = N / 6000
    if x > xi * 450:
        x = (N + 350 * A * (1 + xi) / (1 - xi) - 350 * A) / (6000 + 2 * 350 * A / (450 * (1 - xi)))
    assert A > 0 and (result["eta"], result["x"], result["A_0"]) == pytest.approx((eta, x, A))
    assert N * (e_0 * eta + 200) == pytest.approx(6000 * x * (450 - x / 2) + 350 * A * 400)
    assert result["A_s_min"] == pytest.approx(1350 * np.interp(l_0 / 500, [5, 25], [0.1, 0.25]))


def test_a_force_above_the_critical_one_is_a_clear_message():
    N_cr = math.pi**2 * (34500 * 3.125e9 / 6 + 0.7 * 2e5 * 7500 * 200**2) / 18000**2 / 1000
    assert column(**CASE, N=0.99 * N_cr, M=10, l_0=18000)["N_cr_max"] == pytest.approx(N_cr)
    assert "Not enough capacity" in repr(column(**CASE, N=0.99 * N_cr, M=10, l_0=18000))
    with pytest.raises(rc.InputError, match="buckles.*critical force"):
        column(**CASE, N=1.01 * N_cr, M=10, l_0=18000)


def test_krakovsky_case_1():
    first, second = (column(R_b=17.55, R_s=365, N=N, M=M)["A_s"] for N, M in ((1000, 300), (200, 219)))
    assert (first, second, second / first) == pytest.approx((387, 858, 2.2), rel=0.035)


@given(st.floats(20, 166), st.floats(3, 40), st.floats(150, 600), st.floats(0, 8000))
def test_the_two_facts_that_pruning_relies_on(a, R_b, R_s, A_s):
    section, N = BlockSection(300, 500, a, R_b, R_s), np.linspace(-6e6, 2e7, 400)
    moment = section.moment(N, A_s, A_s)
    assert (section.moment(N, A_s + 10, A_s + 10) >= moment).all()
    assert (np.diff(moment[: moment.argmax() + 1]) >= 0).all() and (np.diff(moment[moment.argmax() :]) <= 0).all()


def test_bar_stress_against_the_section_solver():
    cracks, steel = Cracks(Member(**CASE), 1000, 20, 15), elastic_plastic(3000)
    section = rectangle(300, 500, bilinear_concrete(300, 0.03, 0.05), [Bars(1000, depth, steel) for depth in (50, 450)])
    N, M = np.array([0, 3e5, 9e5, -2e5, -4e5, 2e6]), np.array([1e8, 1.5e8, 2e8, 9e7, 2e7, 1e7])
    state = under_load(section, N, M)
    expected = np.maximum(-steel.stress(section.strain(state.eps_0, state.kappa, 450)), 0)
    assert cracks.stress(N, M) == pytest.approx(expected, rel=0.02)  # the solver's bars displace concrete
    pulled = np.array([[-4e5], [0], [-2e5], [0]])
    assert cracks.width(pulled, pulled, np.array([True])) == pytest.approx(0.5 * (200 + 0.4 * 100) / 2e5 * 400)


@pytest.mark.parametrize(("n", "d", "l_s"), [(2, 22, 400), (8, 28, 280), (7, 20, None), (2, 8, 320)])
def test_beam_cracks_by_hand(n, d, l_s):
    result = beam(n=n, d=d, M=120, M_l=90, gamma_f=1.2)
    A = n * math.pi * d**2 / 4
    added = A * 200 / 24
    y_t = 300 - 260 * added / (180000 + added)
    M_crc = 1.43 * (300 * (y_t**3 + (600 - y_t) ** 3) / 3 + added * (y_t - 40) ** 2) / y_t
    x = max(np.roots([150, A * 300 / 11, -A * 300 / 11 * 560]))
    l_s = l_s or min(150 * y_t / A * d, 400)

    def strain(M):
        return M / (A * (560 - x / 3)) / 2e5

    def width(M, phi_1):
        return phi_1 * 0.5 * (1 - 0.8 * M_crc / M) * strain(M) * l_s

    assert result["a_crc_l"] == pytest.approx(width(75e6, 1.4))
    assert result["a_crc"] == pytest.approx(width(75e6, 1.4) + width(100e6, 1) - width(75e6, 1))
    mu = min(A / 168000, 0.02)
    size = 20 * (3.5 - 100 * mu) * d ** (1 / 3)
    assert result["a_snip"] == pytest.approx(size * ((1.6 - 15 * mu) * strain(75e6) + strain(25e6)))
    block = min(365 * A / 2550, 560 * 0.8 * 700 / 1065)
    assert result["M_u"] == pytest.approx(2550 * block * (560 - block / 2) / 1e6)


def test_an_uncracked_beam_and_a_small_long_term_part():
    assert beam(M=20, M_l=20)["a_crc"] == 0 and "no cracks" in repr(beam(M=20, M_l=20))
    assert beam(M_l=0)["a_crc_l"] == 0
    assert beam(M_l=0)["a_crc"] == pytest.approx(beam(M_l=120)["a_crc"] / 1.4)


def test_shear_diagrams():
    def kept(rows, **options):
        return rc.workbook("load-combinations").analyse("shear-diagrams", "diagram,x,Q,N,gamma_b\n" + rows, **options)[
            "keep"
        ]

    first = "a,0,100,0,1\na,900,0,0,1\n"
    assert kept(first + "b,0,-90,0,1\nb,900,0,0,1") == kept(first + first.replace("a", "b")) == ["a"]
    assert kept(first + "b,0,90,0,1\nb,900,5,0,1") == ["a", "b"]  # reaches further
    assert kept(first + "b,0,90,0,0.9\nb,900,0,0,0.9") == ["a", "b"]  # weaker concrete
    assert kept(first + "b,0,90,-50,1\nb,900,0,0,1") == ["a", "b"]  # tension
    assert kept(first + "b,0,90,-50,1\nb,900,0,0,1", code="SP 52-101-2003") == ["a"]
    with pytest.raises(rc.InputError, match="'b' has no row for x = 900"):
        kept(first + "b,0,90,0,1")


def test_the_codes_lower_limits():
    assert column(h=[240, 600, 600], M=0, l_0=[3000, 3000, 15000], N=500)["e_0"] == pytest.approx([10, 20, 25])
    assert column(**CASE)["D_b"] == pytest.approx(34500 * 3.125)
    assert beam(n=20, d=8, b=170, h=200, a=20, M=10, M_l=5)["l_s"] == 100
    assert beam(h=150, a=50, M=10, M_l=5)["A_bt"] == 300 * 75


def test_a_modulus_in_gigapascals_is_noticed():
    assert "E_b = 24 MPa is outside" in beam(E_b=24).warnings[0]
    assert "E_s = 200 MPa is outside" in column(E_s=200).warnings[0]
    assert repr(rc.workbook("load-combinations").analyse("load-cases", R_b=195)).count("check its unit") == 1
