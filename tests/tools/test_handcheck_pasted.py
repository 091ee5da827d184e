"""Pages as students type them. The right values are worked by hand in the lines themselves."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rcwidgets as rc

RUSSIAN_PAGE = """
Дано: М = 200 кН·м, b = 300 мм, h = 600 мм, а = 50 мм
Бетон В25 (Rb = 14,5 МПа), арматура А500 (Rs = 435 МПа)
1) h0 = h – a = 600 – 50 = 550 мм
2) αm = M/(Rb·b·h0²) = 200·10⁶/(14,5·300·550²) = 0,152 < αR = 0,372
3) ξ = 1 – √(1 – 2·0,152) = 0,166 < ξR = 0,493
4) As = Rb·b·h0·ξ/Rs = 14,5·300·550·0,166/435 = 913 мм²
Принимаем 2Ø25 (As = 982 мм²)
5) x = 435·982/(14,5·300) = 98,2 мм
6) Mult = 435·982·(550 – 0,5·98,2) = 214·10⁶ Н·мм = 214 кН·м > М = 200 кН·м, прочность обеспечена
"""
LATEX_PAGE = r"""
\begin{align}
f_{cd} &= \frac{25}{1.5} = 16.67\,\text{MPa} \\
\mu &= \frac{200 \times 10^{6}}{300 \cdot 550^{2} \cdot 16.67} = 0.132 \\
z &= \frac{550}{2}\left(1+\sqrt{1-2\cdot 0.132}\right) = 511\ \mathrm{mm} \\
A_{s,\mathrm{req}} &= \dfrac{200\cdot10^6}{434.8\cdot 511} \approx 900~\mathrm{mm}^2
\end{align}
"""


def verdicts(checked):
    return {step.name: step.verdict for step in checked.steps}


@pytest.mark.parametrize(
    ("calculator", "working", "names"),
    [
        ("sp63-bending", RUSSIAN_PAGE, "R_b R_s h_0 xi_R alpha_R alpha_m xi_req A_s_req x M_u"),
        ("ec2-bending", LATEX_PAGE, "f_cd mu z A_s_req"),
        ("ec2-bending", "fcd = 16.67 MPa fyd = 435 MPa", "f_cd f_yd"),
        ("ec2-bending", "C30/37, B500\nfcd = 30/1.5 = 20 MPa [Eq. 3.15]", "f_cd"),
        ("ec2-bending", "MEd = 250 kNm\nmu = 250e6/(300*550^2*16.67) = 0.165 (6.1)", "mu"),
        ("ec2-bending", "As = 900 mm² use 3H20\nz = 511 mm = 0.93d", "z A_s_req"),
        ("ec2-shear", "VRd,max = 250×405×0.54×16.67/2 = 455.7 kN for cot θ = 1", "V_Rd_max"),
        ("ec2-shear", "θ = 45°\nVRd,max: 455.7 kN", "V_Rd_max"),
        ("ec2-shear", "z = 0.9d = 405 mm\nsmax = 0.75 d = 337.5mm", "z s_max"),
        ("ec2-shear", "d = 180\nk = 1 + √(200/180) = 2.05 > 2.0 → k = 2.0", "k"),
        ("ec2-shear", "d = 180\nρl = 942/(250·180) = 0.0209 > 0.02, take 0.02", "rho_l"),
        ("ec2-shear", "VRd,c = 0.12×1.667×(100×0.00838×25)^(1/3)×250×450\n= 62,040 N", "V_Rd_c"),
        ("ec2-anchorage", "η1 = η2 = 1.0\nlb,rqd = (20/4)(435/2.7) = 806 mm ≈ 40Ø", "eta_1 eta_2 l_b_rqd"),
        ("sp63-anchorage", "lan = 435·314/(2,625·62,8) = 828,6 мм, принимаем lan = 850 мм", "l_an"),
        ("sp63-bending", "b = 250 h = 500\nh0 = 450 мм – рабочая высота", "h_0"),
        ("sp63-bending", "Rb = 0,9·14,5 = 13,05 МПа\nαm = 200e6/(13,05·300·550²) = 0,169", "alpha_m"),
        ("sp63-bending", "As = 3Ø20 = 942 мм²; A's = 226 мм²\n𝑥 = (435·942 - 400·226)/(14,5·300) = 73,4 𝑚𝑚", "x"),
        ("sp63-bending", "M = 300\nb'f = 600 мм, h'f = 80 мм\nαm = 300·10⁶/(14,5·600·550²) = 0,114", "alpha_m"),
        ("sp63-bending", "b x h = 250 x 500 мм\nПо п. 8.1.8 h0 = 500 − 50 = 450 мм", "h_0"),
        ("sp63-bending", "Арматура А400, Rs = 350 МПа\nПринимаем 3Ø22\nx = 350·1140/(14,5·300) = 91,7", "R_s x"),
        ("column-design", "N = 1000, M = 400\nAs = 902 mm2\nProvide 2Ø28, As = 1232 mm2", "A_s"),
        ("cellular-cube-strength", "γ = 800\nR_plant = 100 × 0.8² = 64 kgf/cm² = 6.28 MPa", "R_plant"),
        ("ec2-bending", "d = 600 - 40 - 10 - 10 = 540 mm\nmu = 200e6/(300*540^2*16.67) = 0.137", "mu"),
        ("sp63-bending", "Сечение 250×500 мм, а = 40 мм\nh0 = 500 - 40 = 460 мм", "h_0"),
        ("sp63-bending", "As = 911 мм²\nПринимаем 2Ø20 + 2Ø16, As = 628 + 402 = 1030 мм²\nx = 103", "A_s_req x"),
        ("sp63-anchorage", "η2 = 1,0 (ds ≤ 32 мм)", "eta_2"),
    ],
)
def test_right_pages_pass_without_a_doubt(calculator, working, names):
    checked = rc.calculator(calculator).check(working)
    assert verdicts(checked) == dict.fromkeys(names.split(), "ok")
    assert not checked.unchecked and not any(step.hint for step in checked.steps)


@pytest.mark.parametrize(
    ("calculator", "working", "name"),
    [
        ("sp63-bending", "αm = 0,152 < αR = 0,429", "alpha_R"),
        ("sp63-bending", "h0 = 550\nMult = 300 кН·м", "M_u"),
        ("sp63-bending", "As = 14,5·300·600·0,166/435 = 996 мм²", "A_s_req"),
        ("ec2-shear", "VEd = 200 kN > VRd,c = 620 kN\nk = 1.67", "V_Rd_c"),
        ("ec2-shear", "k = 1.67\nVRd,c = CRd,c·k·(100·ρl·fck)^(1/3)·bw·d\n= 103.0 kN", "V_Rd_c"),
        ("sp63-deflection", "f = 35 мм = L/171\nh0 = 450", "f"),
        ("sp63-anchorage", "lan = 828,6 мм, принимаем lan = 600 мм", "l_an"),
        ("sp63-anchorage", "lan = 629 мм\nПринимаем lan = 830 мм", "l_an"),
        ("impact-endurance", "N = 10^2.35 ≈ 430 blows", "blows"),
        ("frp-tension-test", "E = 86.4 GPa", "E_f"),
    ],
)
def test_no_wrong_value_slips_through(calculator, working, name):
    assert rc.calculator(calculator).check(working).first_wrong == name


@pytest.mark.parametrize("formula", ["h - a", "h0 - 0,5 x", "Rb b", "2 a"])
def test_a_formula_before_the_equals_sign_is_not_its_last_symbol(formula):
    checked = rc.calculator("sp63-bending").check(f"{formula} = 600 - 50 = 540\nαm = 0,152")
    assert verdicts(checked) == {"alpha_m": "ok"} and not checked.taken
    assert "comes to 550, not 540" in repr(checked) and "Not checked: 1" in checked.conclusion


def test_a_line_that_cannot_be_read_stops_nothing_and_is_counted():
    checked = rc.calculator("ec2-bending").check("MRd = 208.6 kN\nfcd = 16.67\nK = 0.088")
    assert verdicts(checked) == {"f_cd": "ok"} and checked.unchecked == 2
    assert "kN cannot be converted to kN·m" in repr(checked)


def test_the_first_value_of_an_input_holds():
    working = "b = 200 мм, b'f = 800 мм, h'f = 100 мм\nb = b'f = 800 мм\nAs,min = 0,001·200·550 = 110 мм²"
    checked = rc.calculator("sp63-bending").check(working)
    assert checked.first_wrong is None and "b = 800 mm, but the case has 200 mm" in repr(checked)


def test_a_design_is_not_judged_by_bars_that_its_author_did_not_choose():
    checked = rc.calculator("ec2-bending").check("x = 110 mm\nx/d = 110/450 = 0.244", M=150, b=250, h=500, d=450)
    assert verdicts(checked) == {"x_req": "ok"} and checked.unchecked == 1
    assert "give your bars" in repr(checked) and "has no step" not in repr(checked)


def test_a_wrong_step_names_the_defaults_behind_it():
    checked = rc.calculator("sp63-bending").check("The beam is half a metre deep.\nh0 = 450 mm", a=50)
    assert "their defaults: h = 600 mm." in repr(checked)


def test_the_british_lever_arm_is_another_method():
    working = "z = 550 x (0.5 + sqrt(0.25 - 0.0882/1.134)) = 503 mm\nAs = 200e6/(435 x 503) = 914 mm2"
    checked = rc.calculator("ec2-bending").check(working)
    assert verdicts(checked) == {"z": "ok", "A_s_req": "ok"} and "α_cc = 0.85" in checked.steps[0].hint
    assert not any(step.hint for step in rc.calculator("ec2-bending").check(working, alpha_cc=0.85).steps)


def test_a_cause_is_said_once():
    hint = rc.calculator("column-design").check("As = 837.3", N=1000, M=400).steps[0].hint
    assert hint.count("in place of z_s") == 1


PIECES = [*"=≈<>()[]{}\\,;:.·×/^-+ \t\n→%'", "As", "x", "Rb", "θ", "d", "B25", "3Ø20", "0", "0,9", "1e999", "1,350"]
PIECES += ["mm", "мм²", "kN", "°", "take ", "\\frac", "π", "concrete", "²"]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14), st.sampled_from(["As = ", "x = 9", "Rb = ", ""]))
def test_any_page_is_checked_or_refused(pieces, opening):
    with contextlib.suppress(rc.InputError):
        assert rc.calculator("sp63-bending").check(f"h0 = 550\n{opening}{''.join(pieces)}").steps
