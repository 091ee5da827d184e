"""Cracks and deflection against published examples, structuralcodes, a section cut into layers, and mechanics."""

import numpy as np
import pytest
from demands import along, cases, never_falls, possible
from hypothesis import given, settings
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as ec2

import rcwidgets as rc

NAMES = ("ec2-crack-width", "sp63-crack-width", "ec2-deflection", "sp63-deflection", "ec2-span-depth")
width, cracks, deflection, sag, slender = map(rc.calculator, NAMES)
quick = settings(max_examples=40, deadline=None, derandomize=True)


def assert_steps(result, rel, **expected):
    assert {name: result[name] for name in expected} == pytest.approx(expected, rel=rel)


def by_layers(b, h, bars, alpha, cracked):
    """The neutral axis and second moment of area, from equilibrium of thin layers. `bars` is {depth: area}."""
    depth = np.r_[(np.arange(4000) + 0.5) * h / 4000, list(bars)]

    def areas(x):
        return np.r_[b * h / 4000 * ((depth[:4000] < x) | (not cracked)), alpha * np.array(list(bars.values()))]

    x = brentq(lambda x: areas(x) @ (depth - x), 0, h)
    return x, areas(x) @ (depth - x) ** 2


def test_the_beam_of_the_european_concrete_platform():
    section = {"b": 400, "h": 600, "d": 548, "A_s": "6Ø24", "A_sc": 452, "phi": 24, "cover": 40}
    result = width(**section, M=300, duration="short", d_2=46, alpha_e=15, f_ctm=2.9)
    assert_steps(result, 0.005, x=237.8, sigma_s=234, w_k=0.184)


def test_the_slab_of_jrc():
    assert_steps(slender(f_ck=25, system="end span", rho=0.0044, sigma_s=241), 0.005, lambda_0=26.4, lambda_max=33.9)


@pytest.mark.parametrize(
    ("system", "much", "little"), [("simple span", 14, 20), ("end span", 18, 26), ("cantilever", 6, 8)]
)
def test_table_7_4n_of_eurocode_2(system, much, little):
    """Its whole numbers are for C30, with 1.5 % and 0.5 % of steel."""
    assert slender(system=system, rho=[0.015, 0.005])["lambda_0"] == pytest.approx([much, little], abs=0.7)


def test_example_47_of_the_manual_to_sp63():
    slab = {"b": 1150, "h": 300, "a": 42, "concrete": "B15", "A_s": "6Ø14", "d_s": 14, "M": 50, "gamma": 1.75}
    assert_steps(cracks(**slab), 0.005, sigma_s=235.9, l_s=400, a_crc_l=0.146)
    assert_steps(cracks(**slab, M_crc=1.75 * 1.1 * 1.15 * 300**2 / 6000), 0.005, a_crc_l=0.155)


def test_example_49_of_the_manual_by_the_general_formulas():
    """The expected values were recomputed apart from this package."""
    result = sag(b=1000, h=200, a=27, concrete="B15", A_s=769, M=25.5, M_crc=13.51)
    assert_steps(result, 0.005, psi_sl=0.576, x_3=99.8, kappa=0.00933)


def test_crack_widths_agree_with_structuralcodes():
    random, branches = np.random.default_rng(26), set()
    for duration in ("short", "long") * 40:
        b, h, phi, cover, f_ck = random.uniform((200, 200, 10, 20, 20), (1000, 900, 28, 50, 90))
        d = h - cover - phi / 2
        A_s, A_sc = random.uniform((0.003, 0), (0.02, 0.005)) * b * d
        f_ctm, alpha = ec2.fctm(f_ck), ec2.alpha_e(200000, ec2.Ecm(ec2.fcm(f_ck)))
        M = random.uniform(1.05, 3) * f_ctm * b * h**2 / 6
        x, inertia = by_layers(b, h, {d: A_s, 40: A_sc}, alpha, cracked=True)
        sigma_s, rho = alpha * M * (d - x) / inertia, ec2.rho_p_eff(A_s, 0, 0, b * ec2.hc_eff(h, d, x))
        close = b * np.pi * phi**2 / 4 / A_s <= ec2.w_spacing(cover, phi)
        spacing = ec2.sr_max_close(cover, phi, rho, ec2.k1("bond"), ec2.k2(0)) if close else ec2.sr_max_far(h, x)
        w_k = ec2.wk(spacing, ec2.eps_sm_eps_cm(sigma_s, alpha, rho, ec2.kt(duration), f_ctm, 200000))
        least = ec2.As_min(b * h / 2, 500, f_ctm, ec2.k(h), ec2.kc_rect_area(h, b, f_ctm, 0))
        section = {"b": b, "h": h, "d": d, "A_s": A_s, "A_sc": A_sc, "d_2": 40, "phi": phi, "cover": cover}
        result = width(**section, f_ck=f_ck, M=M / 1e6, duration=duration)
        assert_steps(result, 1e-4, sigma_s=sigma_s, w_k=w_k, A_s_min=least)
        branches.add(result.branch("s_r_max"))
    assert len(branches) == 2


def test_the_sp63_width_equals_that_of_the_workbook_on_load_combinations():
    same = {"M": 120, "M_l": np.linspace(40, 120, 9), "b": 300, "h": 600, "a": 40, "concrete": "B15"}
    theirs = rc.calculator("beam-crack-width")(**same, gamma_f=1, n=2, d=22)
    ours = cracks(**same, A_s="2Ø22", d_s=22)
    assert ours["a_crc"] == pytest.approx(theirs["a_crc"])
    assert ours["a_crc_l"] == pytest.approx(theirs["a_crc_l"])


def test_a_small_lasting_load_keeps_a_fifth_of_the_strain():
    assert cracks(M=110, M_l=10)["psi_sl"] == pytest.approx(0.2)


def test_plain_bars_open_the_cracks_by_the_ratio_of_their_factors():
    assert cracks(steel="A240")["a_crc"] / cracks(steel="A400")["a_crc"] == pytest.approx(0.8 / 0.5)


def test_an_uncracked_section_says_so_and_an_earlier_load_can_crack_it():
    assert width(M=30)["w_k"] == 0
    assert "no cracks" in repr(width(M=30)) and "M_max" in width(M=30).warnings[0]
    assert width(M=30, M_max=60)["w_k"] > 0


@pytest.mark.parametrize("calculator", [width, cracks, deflection, sag], ids=NAMES[:4])
def test_no_cracks_is_a_statement(calculator):
    result = calculator(M=15)
    assert [(tone, text[-10:]) for tone, text in result.said_in_words] == [("info", "no cracks.")]
    assert result.answer[0] == "good"
    assert "close to the cracking moment" in calculator(M=28).warnings[0]


def test_the_long_term_deflection_by_layers():
    bars, E = {450: 1200, 50: 400}, ec2.Ecm(38) / 3
    zeta, curvatures = 1 - 0.5 * (ec2.fctm(30) * 300 * 500**2 / 6 / 110e6) ** 2, np.zeros(2)
    for cracked, share in ((True, zeta), (False, 1 - zeta)):
        x, inertia = by_layers(300, 500, bars, 200000 / E, cracked)
        restraint = 0.0004 * 200000 * sum(area * (depth - x) for depth, area in bars.items())
        curvatures += share * np.array([110e6, restraint]) / (E * inertia)
    assert_steps(deflection(A_s=1200, A_sc=400), 1e-4, f=6000**2 * curvatures @ [5 / 48, 1 / 8])
    cantilever = deflection(A_s=1200, A_sc=400, scheme="cantilever, uniform load")
    assert_steps(cantilever, 1e-4, f=6000**2 * curvatures @ [1 / 4, 1 / 2])


@pytest.mark.parametrize(
    ("scheme", "M", "f_EI"),
    [
        ("span, uniform load", 1 / 8, 5 / 384),
        ("span, load in the middle", 1 / 4, 1 / 48),
        ("cantilever, uniform load", 1 / 2, 1 / 8),
        ("cantilever, load at the end", 1, 1 / 3),
    ],
)
def test_an_uncracked_beam_follows_the_formulas_of_elastic_beams(scheme, M, f_EI):
    """For a whole load of 2 kN on 6 m. B25 has E_b = 30 GPa, and a creep coefficient of 2.5 in usual air."""
    case = {"M": M * 12, "scheme": scheme, "A_s": 1200}
    for found, E in (
        (deflection(**case, duration="short")["f"], ec2.Ecm(38)),
        (sag(**case)["f_sh"], 0.85 * 30000),
        (sag(**case)["f"], 30000 / 3.5),
    ):
        _, inertia = by_layers(300, 500, {450: 1200}, 200000 / E, cracked=False)
        assert found == pytest.approx(f_EI * 2000 * 6000**3 / (E * inertia), rel=1e-5)


@pytest.mark.parametrize(
    ("calculator", "step"),
    [(width, "w_k"), (cracks, "a_crc"), (deflection, "kappa_M"), (sag, "f")],
    ids=NAMES[:4],
)
def test_more_load_never_helps(calculator, step):
    @quick
    @given(cases(calculator))
    def holds(inputs):
        result = possible(calculator, inputs)
        assert result[step] >= 0
        assert never_falls(along(result, "M")[step])

    holds()


@quick
@given(cases(sag))
def test_time_never_lifts_a_beam_and_steel_never_lowers_it(inputs):
    result = possible(sag, inputs)
    assert result["f"] >= result["f_sh"] * (1 - 1e-9)
    assert never_falls(-along(result, "A_s")["f"])


@quick
@given(cases(width))
def test_a_lasting_load_never_closes_a_crack(inputs):
    short, long = (possible(width, inputs | {"duration": word, "creep": 0})["w_k"] for word in ("short", "long"))
    assert long >= short


@quick
@given(cases(slender, rho_c=0))
def test_a_section_that_needs_more_steel_must_be_deeper(inputs):
    assert never_falls(along(possible(slender, inputs), "rho")["d_min"])


@pytest.mark.parametrize(("calculator", "diameter"), [(width, "phi"), (cracks, "d_s")])
def test_bars_give_their_diameter_unless_it_is_given(calculator, diameter):
    assert calculator(A_s="3Ø25")[diameter] == 25
    # EN 1992-1-1 (7.12): (2·25² + 18²)/(2·25 + 18).
    assert calculator(A_s="2Ø25+1Ø18")[diameter] == pytest.approx(1574 / 68, rel=1e-5)
    assert calculator(A_s="3Ø25").vary(A_s=[1400, 1500])[diameter].tolist() == [25, 25]
    other = calculator(A_s="3Ø25", **{diameter: 20})
    assert other[diameter] == 20
    assert any("gives only the area" in warning for warning in other.warnings)
    assert not any("gives only the area" in warning for warning in calculator(**{diameter: 12}).warnings)
