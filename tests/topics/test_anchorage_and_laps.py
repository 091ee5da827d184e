"""Anchorage and laps: against the JRC's table, Blueprints, hand calculations, and what mechanics demands."""

import math

import numpy as np
import pytest
from blueprints.codes.eurocode.nen_en_1992_1_1_c2_2011.chapter_8_detailing_of_reinforcement_and_prestressing_tendons import (  # noqa: E501
    formula_8_2,
    formula_8_3,
    formula_8_4,
    formula_8_6,
    formula_8_7,
    formula_8_10,
    formula_8_11,
)
from demands import along, cases, never_falls, possible
from hypothesis import given
from structuralcodes.codes import ec2_2004

import rcwidgets as rc

ec2 = rc.calculator("ec2-anchorage")
sp63 = rc.calculator("sp63-anchorage")


@pytest.mark.parametrize(
    ("action", "bond", "printed"),
    [
        ("tension", "good", [375, 747]),
        ("tension", "poor", [536, 1067]),
        ("compression", "good", [484, 807]),
        ("compression", "poor", [692, 1153]),
    ],
)
def test_jrc_table(action, bond, printed):
    result = ec2(phi=[12, 20], f_ck=25, f_yk=500, c_d=30, bond=bond, action=action)
    assert result["l_bd"] == pytest.approx(printed, abs=0.5)


@given(cases(ec2))
def test_eurocode_agrees_with_blueprints(inputs):
    inputs.pop("f_ctm", None)
    result = possible(ec2, inputs)
    phi = result["phi"]
    f_ctd = result["alpha_ct"] * ec2_2004.fctk_5(ec2_2004.fctm(min(result["f_ck"], 60))) / result["gamma_c"]
    eta_1 = formula_8_2.SubForm8Dot2CoefficientQualityOfBond("good" if result["bond"] == "good" else "other")
    f_bd = formula_8_2.Form8Dot2UltimateBondStress(eta_1, formula_8_2.SubForm8Dot2CoefficientBarDiameter(phi), f_ctd)
    basic = formula_8_3.Form8Dot3RequiredAnchorageLength(phi, result["sigma_sd"], f_bd)
    if result["action"] == "tension":
        least = formula_8_6.Form8Dot6MinimumTensionAnchorage(basic, phi)
    else:
        least = formula_8_7.Form8Dot7MinimumCompressionAnchorage(basic, phi)
    # Blueprints takes the factors of table 8.2 as given; the next test works them by hand.
    anchorage = formula_8_4.Form8Dot4DesignAnchorageLength(*(result[f"alpha_{n}"] for n in range(1, 6)), basic, least)
    alpha_6 = formula_8_10.SubForm8Dot10Alpha6(result["rho_1"])
    least_lap = formula_8_11.Form8Dot11MinimumDesignLapLength(alpha_6, basic, phi)
    lap = formula_8_10.Form8Dot10DesignLapLength(
        result["alpha_1"], result["alpha_235_lap"], 1, 1, alpha_6, basic, least_lap
    )
    assert (result["l_bd"], result["l_0"]) == pytest.approx((anchorage, lap), rel=1e-4)


@pytest.mark.parametrize(
    ("inputs", "factors"),
    [
        ({"c_d": 20}, [1, 0.85, 1, 1, 1]),
        ({"c_d": 100, "k_links": 0.1, "p": 5, "welded": "yes"}, [1, 0.7, 0.9, 0.7, 0.8]),
        ({"c_d": 30, "end": "bent"}, [1, 1, 1, 1, 1]),
        ({"c_d": 40, "end": "bent", "k_links": 0.5, "p": 10}, [0.7, 0.85, 0.7, 1, 0.7]),
        ({"c_d": 40, "end": "bent", "k_links": 0.1, "p": 5, "action": "compression"}, [1, 1, 1, 1, 1]),
    ],
)
def test_the_factors_of_a_10_mm_bar_by_hand(inputs, factors):
    result = ec2(phi=10, **inputs)
    assert [result[f"alpha_{n}"] for n in range(1, 6)] == pytest.approx(factors)


@pytest.mark.parametrize(
    ("inputs", "anchorage", "lap"),
    [
        ({}, 1, 1.2),
        ({"action": "compression"}, 0.75, 0.9),
        ({"action": "compression", "rho_1": 100}, 0.75, 1.2),
        ({"rho_1": 75, "k_A": 0.5}, 0.5, 0.8),
        ({"rho_1": 100, "k_A": 0.1}, 300 / 828.571, 0.8),
        ({"d_s": 36}, 2, 2.4),
        ({"d_s": 6, "k_A": 0.1}, 200 / 828.571, 250 / 828.571),
        ({"steel": "A240", "rho_1": 25}, 1000 / 1.5 / 828.571, 1.2 * 1000 / 1.5 / 828.571),
        ({"steel": "A240", "rho_1": 100}, 1000 / 1.5 / 828.571, 2 * 1000 / 1.5 / 828.571),
    ],
)
def test_sp63_by_hand(inputs, anchorage, lap):
    # A 20 mm bar of A500 in B25 has the basic length 435·20 / (4·2.5·1.05) = 828.571 mm.
    result = sp63(**inputs)
    assert (result["l_an"], result["l_l"]) == pytest.approx((828.571 * anchorage, 828.571 * lap), rel=1e-5)


@given(cases(ec2))
def test_bond_over_the_basic_length_holds_the_bar(inputs):
    result = possible(ec2, inputs)
    pull = result["sigma_sd"] * math.pi * result["phi"] ** 2 / 4
    assert result["f_bd"] * math.pi * result["phi"] * result["l_b_rqd"] == pytest.approx(pull)


@pytest.mark.parametrize(
    ("bar", "lengths", "longer", "shorter"),
    [
        (ec2, ("l_bd", "l_0"), ("phi", "f_yk", "k_A", "rho_1"), ("f_ctm", "c_d", "p", "k_links")),
        (sp63, ("l_an", "l_l"), ("d_s", "k_A", "rho_1"), ("R_b", "R_bt", "eta_1")),
    ],
    ids=["ec2", "sp63"],
)
def test_each_input_moves_the_lengths_the_way_that_it_must(bar, lengths, longer, shorter):
    @given(cases(bar))
    def holds(inputs):
        result = possible(bar, inputs)
        for name in (*longer, *shorter):
            moved = along(result, name)
            sign = 1 if name in longer else -1
            assert all(never_falls(sign * np.asarray(moved[length])) for length in lengths), name

    holds()


@pytest.mark.parametrize(("member", "least"), [("beam", 0.25), ("slab", 0)])
@pytest.mark.parametrize("k_A", [1, 0.6])
def test_a_lap_counts_only_the_links_beyond_the_force_in_the_bar(member, least, k_A):
    # Links of 1.25 times the bar's area, with K = 0.1. 8.7.3(1) subtracts A_s·σ_sd/f_yd from them.
    result = ec2(phi=20, c_d=20, k_links=0.1 * (1.25 - least), member=member, k_A=k_A)
    assert result["l_0"] == pytest.approx((1 - 0.1 * (1.25 - k_A)) * 2**0.5 * 807 * k_A, rel=1e-3)


def test_a_short_length_fails_its_check():
    assert [met for met, _ in ec2(l_an_prov=500).verdicts] == [False, True]
    assert [met for met, _ in sp63(l_lap_prov=900).verdicts] == [True, False]


def test_cases_beyond_the_rules_say_so():
    assert "large bar" in ec2(phi=40).warnings[0]
    assert "hook" in sp63(steel="A240").warnings[0]
    with pytest.raises(rc.InputError, match="up to 40 mm"):
        sp63(d_s=45)
