"""Expected values: structuralcodes for Eurocode 2, equilibrium and integrals, and one case in round numbers."""

import math

import pytest
from scipy.integrate import quad
from structuralcodes.codes import ec2_2004 as ec2

import rcwidgets as rc

tie, strains, others = map(rc.calculator, ("crack-width", "tie-strains", "crack-width-formulas"))
CASE = {"d": 20, "rho": 0.02, "cover": 40, "f_ctm": 2.25, "E_cm": 32000, "E_s": 200000, "N": 70}
# By hand: A_s = 100π, and ρ·α_E = 1/8.
A_S, N_CR, SIGMA = 100 * math.pi, 2.25 * 5000 * math.pi * 1.125, 700 / math.pi
# The bar has 200 MPa and a strain of 0.001, and the tie cracked at half of this force.
ROUND = {"d": 20, "rho": 0.02, "cover": 40, "f_ctm": 1.6, "E_cm": 16000, "E_s": 200000, "N": 20 * math.pi}


@pytest.mark.parametrize("s", [0, 50, 200, 5000])
def test_the_steel_and_the_concrete_carry_the_force_together_at_any_section(s):
    at = strains(**CASE, s=s)
    assert A_S * 200000 * at["eps_s"] + 50 * A_S * 32000 * at["eps_ct"] == pytest.approx(70000)


@pytest.mark.parametrize("calculator", [tie, strains, others])
def test_the_cracking_force_brings_the_concrete_to_its_strength_and_the_yield_force_the_bar(calculator):
    far = strains(**CASE | {"N": calculator(**CASE)["N_cr"]}, s=5000)
    assert 32000 * far["eps_ct"] == pytest.approx(2.25)
    for steel, strength in (("S240", 240), ("S400", 400), ("S500", 500)):
        yields = calculator(**CASE, steel=steel)["N_ult"]
        assert calculator(**CASE | {"N": yields}, steel=steel)["sigma_s"] == pytest.approx(strength)


def test_the_fitted_transfer_length_follows_the_bond_law_that_it_was_fitted_to():
    grid = {"d": [[12], [20], [32]], "N": [[30], [80], [200]], "f_ctm": [1.7, 2.1, 2.5], "steel": "S500"}
    assert tie(**grid)["l_t"] == pytest.approx(rc.calculator("bond-transfer")(**grid)["l_t_exact"], rel=0.15)


def test_the_transfer_length_has_the_printed_factors():
    """On a pocket calculator, (17) gives 0.3204 mm²/N and (16) gives 405.3 mm."""
    result = tie(**ROUND, steel="S500")
    assert (result["k_p"], result["l_t"]) == pytest.approx((0.3204, 405.3), rel=2e-4)
    other = tie(**ROUND, steel=["S400", "S240", "S500"], surface=["ribbed", "ribbed", "plain"])
    assert other["k_p"] / result["k_p"] == pytest.approx([1.1, 1.5, 1.65])
    assert tie(**ROUND | {"N": result["N_cr"]}, steel="S500")["l_t"] == pytest.approx(result["L_m"])


def test_equation_15_is_the_integral_8_of_the_strains_12_and_13():
    def gap(s):
        at = strains(**CASE, s=s)
        return at["eps_s"] - at["eps_ct"]

    result = tie(**CASE)
    assert result["w_m"] == pytest.approx(2 * quad(gap, 0, result["L_m"] / 2)[0])
    assert gap(0) == pytest.approx(SIGMA / 200000)
    assert gap(2 * result["l_t"]) == pytest.approx(0, abs=1e-15)


def test_equation_19_is_the_integral_of_a_parabola_of_strain_without_the_root():
    result = tie(**CASE)
    l_t = result["l_t"]
    area = quad(lambda s: SIGMA / 200000 * (1 - s / l_t) ** 2, 0, result["L_m"] / 2)[0]
    assert result["w_m_simplified"] * math.sqrt(1.125) == pytest.approx(2 * 0.9 * area)  # 0.9 is 3 over 10/3


@pytest.mark.parametrize("N", [41, 70])
@pytest.mark.parametrize(("surface", "duration"), [("ribbed", "short"), ("plain", "long")])
def test_eurocode_2_against_structuralcodes(N, surface, duration):
    inputs, sigma = CASE | {"N": N, "surface": surface, "duration": duration}, 1000 * N / A_S
    k_1 = ec2.k1("bond" if surface == "ribbed" else "plain")
    strain = ec2.eps_sm_eps_cm(sigma, 6.25, 0.02, ec2.kt(duration), 2.25, 200000)
    assert tie(**inputs)["w_k_ec2"] == pytest.approx(ec2.wk(ec2.sr_max_close(40, 20, 0.02, k_1, ec2.k2(1)), strain))
    assert others(**inputs)["eps_diff"] == pytest.approx(strain)


@pytest.mark.parametrize(
    ("surface", "duration", "psi_s", "spacing", "width"),
    [
        ("ribbed", "short", 0.75, 250, 0.31875),
        ("ribbed", "long", 0.875, 250, 0.371875),
        ("plain", "short", 0.875, 450, 0.669375),
    ],
)
def test_snb_in_round_numbers(surface, duration, psi_s, spacing, width):
    result = tie(**ROUND, surface=surface, duration=duration)
    assert (result["psi_s"], result["s_rm"], result["w_k_snb"]) == pytest.approx((psi_s, spacing, width))


@pytest.mark.parametrize("calculator", [tie, others])
def test_snb_gives_no_width_at_first_cracking(calculator):
    assert calculator(**CASE | {"N": N_CR / 1000})["psi_s"] == 0
    assert calculator(**CASE | {"N": N_CR / 1000}, surface="plain", duration="long")["psi_s"] == 0.75
    first = tie(**CASE | {"N": N_CR / 1000})
    assert first["w_k_snb"] == 0 < first["w_m"]


def test_an_uncracked_tie_says_so():
    result = tie(**CASE | {"N": 30})
    assert [result[name] for name in ("w_m", "w_m_simplified", "w_k_ec2", "w_k_snb")] == [0, 0, 0, 0]
    assert result.branch_key("w_m") == "uncracked" and "no cracks" in result.answer[1]
    assert [tone for tone, _ in result.said_in_words] == ["info"]


def test_table_1_in_round_numbers():
    result = others(**ROUND, s=200, bond=1.57)
    on_paper = {"w_JK": 0.272, "w_B": 0.15, "w_S": 0.0482, "w_MC90": 0.1944, "w_OK": 0.1668}
    assert {name: result[name] for name in on_paper} == pytest.approx(on_paper, abs=5e-5)


def test_the_specimens_cracking_forces_use_the_concrete_of_a_200_mm_cylinder():
    expected = [f * math.pi / 4 * (200**2 - d**2 + d**2 * 200 / 33.5) / 1000 for d, f in ((20, 2.7), (25, 2.47))]
    table = rc.workbook("crack-width").table("cracking-tests")
    assert list(table["calculated cracking force [kN]"]) == pytest.approx(expected)


def test_slips_of_unit_are_not_passed_in_silence():
    assert "cover" in tie(cover=0.04).warnings[0] and "cover" in others(cover=400).warnings[0]
    assert "apart" in others(s=2000).warnings[0] and "bond" in others(bond=18).warnings[0]
    with pytest.raises(rc.InputError, match="cannot lie"):
        others(s=0.2)
