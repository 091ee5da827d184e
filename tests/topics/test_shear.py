"""Shear and punching against published examples, peer libraries, a search over sections, and mechanics."""

import numpy as np
import pytest
from blueprints.codes.eurocode.nen_en_1992_1_1_c2_2011.chapter_9_detailling_and_specific_rules import (
    formula_9_5n,
    formula_9_6n,
)
from demands import along, cases, never_falls, possible
from hypothesis import given, settings
from structuralcodes.codes import ec2_2004 as ec2

import rcwidgets as rc

beam, truss, slab, plate = map(rc.calculator, ("sp63-shear", "ec2-shear", "ec2-punching", "sp63-punching"))
quick = settings(max_examples=40, deadline=None, derandomize=True)
KRAKOVSKY = {"b": 200, "h_0": 360, "R_b": 10.35, "R_bt": 0.81, "Q": 137.5, "q": 50}


def drawn(count, **ranges):
    random = np.random.default_rng(24)
    return [{name: random.uniform(*ends) for name, ends in ranges.items()} for _ in range(count)]


def assert_steps(result, rel, **expected):
    assert {name: result[name] for name in expected} == pytest.approx(expected, rel=rel)


def test_krakovskys_stirrups():
    result = beam(**KRAKOVSKY, A_sw=133.6, s=150, R_sw=150)
    assert_steps(result, 0.005, q_sw_req=133.6, utilisation=1.00, Q_c=114.25)


def test_the_beam_of_jrc():
    result = truss(b=250, d=372, A_sl=565, f_ck=25, V=115.52, cot_theta=2.5)
    assert_steps(result, 0.005, V_Rd_c=47.9, a_sw_req=317, a_sw_min=200, s_max=279, V_Rd_max=259.8)


def test_the_links_of_the_european_concrete_platform():
    assert_steps(truss(b=150, d=500 / 0.9, A_sw=226, s=150, f_yk=450, cot_theta=1.29), 0.005, V_Rd_s=380)


def test_the_flat_slab_of_jrc():
    result = slab(c_1=500, c_2=500, d=164, rho_l=0.0083, f_ck=25, V=705, beta=1.15)
    assert_steps(result, 0.005, u_1=4061, v_Ed=1.22, v_Rd_c=0.66, v_Ed_0=2.47, A_sw_req=830, u_out=7490)
    assert slab(**result.given, A_sw=result["A_sw_req"])["u_v"] == pytest.approx(1)


def test_the_truss_agrees_with_structuralcodes_and_blueprints():
    ranges = {"b": (150, 600), "d": (120, 1200), "A_sl": (0, 5000), "f_ck": (12, 90), "f_yk": (400, 600)}
    more = {"A_sw": (30, 400), "s": (60, 400), "cot_theta": (1, 2.5), "V": (10, 900), "gamma_c": (1.2, 1.5)}
    for number, case in enumerate(drawn(120, **ranges, **more, sigma_cp=(-1, 5))):
        b, d, A_sl, f_ck, f_yk, A_sw, s, cot_theta, V, gamma_c, _ = case.values()
        case["sigma_cp"] *= number % 2
        result, theta, f_cd = truss(**case), np.degrees(np.arctan(1 / cot_theta)), ec2.fcd(f_ck, 1, gamma_c)
        plain = ec2.VRdc(f_ck, d, A_sl, b, case["sigma_cp"] * b * d, b * d, f_cd, gamma_c=gamma_c)
        least = 1000 * b * formula_9_5n.Form9Dot5nMinimumShearReinforcementRatio(f_ck, f_yk)
        needed = 1000 * ec2.Asw_s_required(1000 * V, 0.9 * d, theta, f_yk / 1.15) * (plain < 1000 * V)
        assert_steps(
            result,
            1e-9,
            V_Rd_c=max(plain, 0) / 1000,
            V_Rd_s=ec2.VRds(A_sw, s, 0.9 * d, theta, f_yk) / 1000,
            V_Rd_max=ec2.VRdmax(b, 0.9 * d, f_ck, theta, 0, b * d, f_cd) / 1000,
            a_sw_req=max(needed, least),
            s_max=float(formula_9_6n.Form9Dot6nMaximumDistanceShearReinforcement(d, 90)),
        )


def test_punching_agrees_with_the_concrete_of_structuralcodes():
    """The library has no punching, but (6.47) is its beam formula over a unit area."""
    for case in drawn(60, d=(100, 600), rho_l=(0, 0.03), f_ck=(12, 90)):
        d, rho_l, f_ck = case.values()
        assert_steps(slab(**case), 1e-9, v_Rd_c=ec2.VRdc(f_ck, d, rho_l * d, 1, 0, d, f_ck / 1.5) / d)


def test_a_round_column_has_a_round_perimeter():
    assert slab(shape="circle", c_1=400, d=200)["u_1"] == pytest.approx(np.pi * 1200)


def worst_by_search(b, h_0, R_bt, Q, q, q_sw):
    """The code's inequality tried on many sections, in N and mm."""
    c = np.linspace(0.6 * h_0, 3 * h_0, 4801)
    concrete = np.clip(1.5 * R_bt * b * h_0**2 / c, 0.5 * R_bt * b * h_0, 2.5 * R_bt * b * h_0)
    stirrups = 0.75 * q_sw * np.minimum(c, 2 * h_0) * (q_sw >= 0.25 * R_bt * b * (1 - 1e-12))
    return np.max((Q - q * c) / (concrete + stirrups)), np.min(concrete + stirrups + q * c)


def test_the_closed_formulas_find_what_a_search_over_sections_finds():
    ranges = {"b": (150, 500), "h_0": (200, 900), "R_bt": (0.7, 1.5), "Q": (50, 700), "q": (0, 90), "A_sw": (0, 400)}
    for number, case in enumerate(drawn(150, **ranges)):
        case["q"] *= number % 3 > 0
        b, h_0, R_bt, Q, q, A_sw = case.values()
        # Stirrups this close always count; their area is scaled so that it stands for a spacing of 150 mm.
        result = beam(**case | {"A_sw": A_sw / 150}, s=1, R_sw=285)
        worst, capacity = worst_by_search(b, h_0, R_bt, 1000 * Q, q, 285 * A_sw / 150)
        assert (result["u_Q"] > 1) == (worst > 1)
        assert result["u_Q"] <= worst * (1 + 1e-6)
        assert beam(**{**result.given, "Q": capacity / 1000})["u_Q"] == pytest.approx(1, rel=1e-5)
        with_needed, _ = worst_by_search(b, h_0, R_bt, 1000 * Q, q, result["q_sw_req"])
        assert with_needed <= 1 + 1e-9
        assert result["q_sw_req"] <= result["q_sw_min"] or with_needed == pytest.approx(1, rel=1e-5)


def test_concrete_alone_carries_half_of_its_tensile_strength_or_more_near_a_point_load():
    """Closed forms: 0.5 R_bt b h_0 far from the support, and 1.5 R_bt b h_0² / a at a load."""
    slab_strip = {"b": 1000, "h_0": 200, "R_bt": 1, "A_sw": 0, "Q": 100}
    assert_steps(beam(**slab_strip), 1e-9, Q_b=100, utilisation=1)
    assert_steps(beam(**slab_strip, a=300), 1e-9, c=300, Q_b=200)
    with pytest.raises(rc.InputError, match="corbel"):
        beam(**slab_strip, a=100)


def test_a_crushed_web_fails_whatever_the_stirrups():
    assert_steps(beam(b=100, h_0=400, R_b=8.5, Q=204, A_sw=600, s=50), 1e-9, Q_strut=102, utilisation=2)


def test_punching_by_sp63_in_closed_form():
    """u = 2 (600 + 500) mm and R_bt = 1.05 MPa. The moduli are sums over the contour's four sides."""
    column = {"c_1": 400, "c_2": 300, "h_0": 200, "F": 600, "s_w": 50}
    assert_steps(plate(**column), 1e-9, u=2200, F_b=462, utilisation=600 / 462, q_sw_req=138000 / 0.8 / 2200)
    for A_sw, F_sw in ((15, 0), (50, 0.8 * 170 * 2.2), (200, 462)):
        assert_steps(plate(**column, A_sw=A_sw), 1e-9, F_sw=F_sw)
    W_1 = (2 * 600**3 / 12 + 2 * 500 * 300**2) / 300
    W_2 = (2 * 500**3 / 12 + 2 * 600 * 250**2) / 250
    moments = 20e6 / (1.05 * W_1 * 200) + 10e6 / (1.05 * W_2 * 200)
    assert_steps(plate(**column, M_1=20, M_2=-10), 1e-9, utilisation=600 / 462 + moments)
    assert_steps(plate(**column, M_1=150), 1e-9, utilisation=1.5 * 600 / 462)


@pytest.mark.parametrize(
    ("calculator", "load", "helps"),
    [
        (truss, "V", ("A_sw", "A_sl", "f_ck")),
        (slab, "V", ("A_sw", "rho_l", "c_1")),
        (plate, "F", ("A_sw", "R_b")),
        (beam, "Q", ()),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_more_load_never_helps_and_more_material_never_harms(calculator, load, helps):
    @quick
    @given(cases(calculator))
    def holds(inputs):
        result = possible(calculator, inputs)
        assert never_falls(along(result, load)["utilisation"])
        for name in helps:
            if name == "c_1" and inputs.get("M_1", 0) + inputs.get("M_2", 0):
                continue  # the code's formulas for β grow with a long column
            assert never_falls(-along(result, name)["utilisation"]), name

    holds()


def test_the_struts_just_hold_at_the_largest_cotangent():
    result = truss(V=400)
    assert truss(V=400, cot_theta=result["cot_theta_max"])["V_Rd_max"] == pytest.approx(400)


@pytest.mark.parametrize(
    ("inputs", "s_max"),
    [
        ({"Q": 400, "b": 300, "h_0": 550}, 1.05 * 300 * 550**2 / 400e3),
        ({"Q": 150, "b": 300, "h_0": 400}, 200),
        ({"Q": 300, "b": 400, "h_0": 900}, 300),
    ],
)
def test_stirrups_count_only_up_to_each_limit_on_their_spacing(inputs, s_max):
    result = beam(**inputs, A_sw="4Ø12", steel="A400", s=[s_max, s_max + 1])
    assert result["q_w"] == pytest.approx([280 * 144 * np.pi / s_max, 0])
    assert result["Q_sw"][1] == 0
    assert "a crack can pass" in result.warnings[0]


@pytest.mark.parametrize(
    ("d", "bars", "used"), [(450, "2Ø12", 920 / 337.5), (450, "4Ø8", 920 / 3 / 337.5), (900, "2Ø12", 920 / 600)]
)
def test_the_legs_may_be_only_so_far_apart_across_the_web(d, bars, used):
    assert truss(b=1000, d=d, A_sw=bars, V=300)["u_t"] == pytest.approx(used)


def test_a_bare_area_in_a_wide_web_is_told_how_many_legs_it_needs():
    assert "at least 4 legs" in truss(b=1000, A_sw=226, V=300).warnings[0]
    assert truss(b=1000, A_sw=226, V=300, n_legs=2)["u_t"] > 1


def test_the_tension_bars_must_carry_the_pull_of_the_truss():
    assert "pulls on the tension bars with 250 kN" in truss(V=200, A_sl=500).warnings[0]


@pytest.mark.parametrize("name", ["sp63-punching", "sp63-shear", "sp63-anchorage", "sp63-column", "sp63-crack-width"])
def test_a_value_that_is_guessed_from_R_b_is_warned_of(name):
    calculator = rc.calculator(name)
    guessed = [key for key in ("R_bt", "R_b_ser", "R_bt_ser", "E_b") if key in calculator.inputs]
    assert [warning.split()[0] for warning in calculator(R_b=15.3).warnings] == guessed
    of_B30 = calculator(R_b=17)
    assert not of_B30.warnings
    assert not calculator(R_b=15.3, **{key: of_B30[key] for key in guessed}).warnings


def test_B30_under_a_long_term_load_fails_where_the_guess_passes():
    assert plate(concrete="B30", gamma_b1=0.9, F=545)["utilisation"] == pytest.approx(545e3 / (1.035 * 2440 * 210))
    assert "gamma_b1 = 0.9" in plate(concrete="B30", F=545).said_in_words[0][1]
