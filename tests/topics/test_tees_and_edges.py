"""T-sections in service and punching at free edges, against quoted examples and shapes cut into small pieces."""

import numpy as np
import pytest
from scipy.optimize import brentq

import rcwidgets as rc

TEE = {"b": 250, "h": 550, "b_f": 2400, "h_f": 140, "A_s": "4Ø20"}


def assert_steps(result, rel, **expected):
    assert {name: result[name] for name in expected} == pytest.approx(expected, rel=rel)


def by_layers(b_f, h_f, bars, cracked):
    """The neutral axis and second moment of a T with a web of 250 by 550. `bars` is the steel as concrete, at 505."""
    depth = np.r_[(np.arange(11000) + 0.5) / 20, 505]

    def areas(x):
        return np.r_[(np.where(depth < h_f, b_f, 250) / 20 * ((depth < x) | (not cracked)))[:-1], bars]

    x = brentq(lambda x: areas(x) @ (depth - x), 0, 550)
    return x, areas(x) @ (depth - x) ** 2


def test_the_tee_of_calcpad():
    """Proektsoft's example "SLS Design of Beam with Tee Section", as quoted."""
    beam = {**TEE, "M": 157, "d": 505, "A_sc": "2Ø8", "d_2": 45, "f_ck": 25, "creep": 2.458}
    sagging = rc.calculator("ec2-deflection")(**beam, L=5750, eps_cs=0.000447, M_cr=74.95)
    assert_steps(sagging, 0.003, x=96.46, I_I=1.1521e10, I_II=5.3322e9, sigma_s=264.3, zeta=0.886)
    # It takes 5/48 for the shrinkage too, where we take the 1/8 of a constant curvature.
    assert 5 / 48 * 5.75**2 * (sagging["kappa_M"] + sagging["kappa_cs"]) * 1000 == pytest.approx(13.46, rel=0.003)
    assert_steps(rc.calculator("ec2-crack-width")(**beam, phi=20, cover=30), 0.005, s_r_max=178.1, w_k=0.209)


def test_the_uncracked_tee_of_a_ribbed_slab():
    """A course project, as quoted: its centroid lies 266.8 mm above the soffit."""
    rib = {"b": 220, "h": 400, "b_f": 1550, "h_f": 50, "A_s": 911, "a": 50, "concrete": "B25"}
    assert_steps(rc.calculator("sp63-crack-width")(**rib), 0.001, y_t=266.8)


@pytest.mark.parametrize(("b_f", "h_f"), [(2400, 140), (600, 60), (250, 100), (900, 320)])
def test_a_tee_equals_its_layers(b_f, h_f):
    shape = {"b": 250, "h": 550, "b_f": b_f, "h_f": h_f, "A_s": 2000, "M": 200}
    euro = rc.calculator("ec2-deflection")(**shape, d=505)
    x, I_II = by_layers(b_f, h_f, euro["alpha_e"] * 2000, cracked=True)
    x_I, I_I = by_layers(b_f, h_f, euro["alpha_e"] * 2000, cracked=False)
    x_c, I_c = by_layers(b_f, h_f, 0, cracked=False)
    assert_steps(euro, 1e-3, x=x, I_II=I_II, x_I=x_I, I_I=I_I, M_cr=euro["f_ctm"] * I_c / (550 - x_c) / 1e6)

    cracks = rc.calculator("sp63-crack-width")(**shape, a=45)
    x, inertia = by_layers(b_f, h_f, cracks["alpha_1"] * 2000, cracked=True)
    x_I, I_red = by_layers(b_f, h_f, cracks["alpha"] * 2000, cracked=False)
    assert_steps(cracks, 1e-3, x=x, sigma_s=cracks["alpha_1"] * 200e6 * (505 - x) / inertia, y_t=550 - x_I, I_red=I_red)
    sag = rc.calculator("sp63-deflection")(**shape, a=45)
    _, inertia = by_layers(b_f, h_f, sag["alpha_3"] * 2000, cracked=True)
    _, whole = by_layers(b_f, h_f, 2e5 / sag["E_l"] * 2000, cracked=False)
    assert_steps(sag, 1e-3, D_3=18.5 / 0.0028 * inertia / 1e9, D_l=sag["E_l"] * whole / 1e9)


def test_the_edge_column_of_tcc13():
    """A run of The Concrete Centre's spreadsheet, as quoted."""
    result = rc.calculator("ec2-punching")(position="edge", c_1=300, c_2=450, d=177, f_ck=40, rho_l=0.00658, V=267.4)
    assert_steps(result, 0.002, beta=1.4, u_0=981, u_1=2162, v_Ed=0.978, v_Rd_c=0.714, u_out=2963)
    assert result["A_sw_req"] / result["s_r"] == pytest.approx(2.169, rel=0.003)
    assert 450 + 600 + np.pi * (result["l_out"] + 1.5 * 177) >= result["u_out"] - 1e-6


def test_beta_from_the_moments():
    """The code's formulas, with the moduli found by walking along the perimeter."""
    slab, column = rc.calculator("ec2-punching"), {"c_1": 400, "c_2": 400, "d": 200, "V": 300}
    assert_steps(slab(**column, position="corner"), 1e-9, beta=1.5, u_0=600, u_1=800 + 200 * np.pi)
    assert_steps(slab(**column, position="corner", M_1=20), 1e-9, beta=(800 + 200 * np.pi) / (400 + 200 * np.pi))
    angle = (np.arange(2000) + 0.5) * np.pi / 4000
    quarter = 200 * 100 + 200 * 600 + np.mean(200 + 400 * np.sin(angle)) * 200 * np.pi
    inner = slab(**column, M_1=30)
    assert_steps(inner, 1e-6, W_1=4 * quarter, beta=1 + 0.6 * 100 * (1600 + 800 * np.pi) / (4 * quarter))
    W, u_1 = 2 * (quarter + 200 * 600), 1200 + 400 * np.pi
    assert_steps(slab(**column, position="edge", M_2=30), 1e-6, beta=u_1 / (u_1 - 400) + 0.45 * 100 * u_1 / W)


@pytest.mark.parametrize(
    ("position", "expected"),
    [
        ("edge", {"u": 2180, "e_1": 125.25, "W_1": 342635, "W_2": 394942, "F_ult": 713.0, "utilisation": 1.262}),
        ("corner", {"u": 1215, "e_1": 162, "e_2": 162, "W_1": 185580, "W_2": 33931, "utilisation": 2.265}),
    ],
)
def test_open_contours_of_sp63(position, expected):
    """Another program's output, as quoted."""
    column = {"c_1": 800, "c_2": 250, "h_0": 165, "A_sw": 192.27 * 60 / 170, "F": 600, "M_1": 30, "M_2": 20}
    assert_steps(rc.calculator("sp63-punching")(**column, position=position), 0.001, **expected)


def test_a_moment_away_from_the_edge_can_cancel_the_eccentricity():
    result = rc.calculator("sp63-punching")(position="edge", c_1=800, c_2=250, h_0=165, F=400, M_1=-400 * 0.12525)
    assert result["F_eq"] == pytest.approx(400, rel=1e-3)
