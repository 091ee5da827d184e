"""The rod's right working, by hand: A = 314.16 mm², sigma = 159.15 MPa, delta = 2.387 mm, fatigue = 0.85."""

import contextlib
import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from toy import rod

import rcwidgets as rc
from rcwidgets.cli import main
from rcwidgets.core.model import Model, Source
from rcwidgets.declare import Constant, cbrt, minimum, sqrt
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck import check


def verdicts(mine, **inputs):
    return [step.verdict for step in rod.check(mine, **inputs).steps]


def test_the_first_slip_is_wrong_and_what_follows_from_it_is_carried():
    checked = rod.check({"delta": 0.597, "sigma": "39,8", "A": 1257, "fatigue": 0.85})
    assert [step.verdict for step in checked.steps] == ["wrong", "carried", "carried", "ok"]
    assert checked.first_wrong == "A"
    assert "(20 mm)^2" in repr(checked)


def test_a_slip_is_carried_through_a_step_that_was_not_typed():
    assert verdicts({"A": 1257, "delta": 0.597}) == ["wrong", "carried"]


def test_a_second_slip_and_a_recovery():
    assert verdicts({"A": 1257, "sigma": 398, "delta": 5.97}) == ["wrong", "wrong", "carried"]
    assert verdicts({"A": 1257, "sigma": 159, "delta": 2.39}) == ["wrong", "ok", "ok"]


def test_values_with_units_and_slide_rule_rounding():
    assert verdicts({"A": "3,1 см²", "sigma": "1640 kgf/cm²", "delta": "0.24 cm"}) == ["ok", "ok", "ok"]


def test_one_digit_does_not_excuse_a_wrong_value():
    assert verdicts({"delta": 2}) == ["wrong"]
    assert verdicts({"A": 300}) == ["wrong"]


def test_the_tolerance_is_adjustable_and_stated():
    assert verdicts({"A": 319.1}) == ["wrong"]
    assert "tolerance 2 %" in repr(rod.check({"A": 319.1}, tolerance="2 %"))
    assert verdicts({"A": 319.1}, tolerance=0.02) == ["ok"]


@pytest.mark.parametrize(
    ("mine", "inputs", "cause"),
    [
        ({"A": 1256.6}, {}, "radius"),
        ({"A": 3.142}, {}, "cm²"),
        ({"A": 15.71}, {}, "not squared"),
        ({"A": 100.0}, {}, "factor π"),
        ({"sigma": 1623}, {}, "kgf/cm²"),
        ({"sigma": 0.1592}, {}, "power of ten"),
        ({"sigma": -159.2}, {}, "sign"),
        ({"fatigue": 0.6546}, {}, "ln was used"),
        ({"fatigue": 1.15}, {}, "sign of the term"),
        ({"fatigue": 85}, {}, "%"),
        ({"root_of_stress": 159.2}, {}, "root"),
        ({"used": -159.2}, {"N": -50}, "wrong case"),
        ({"delta": 0.5968}, {}, "in A, which you did not type"),
    ],
)
def test_typical_slips_are_named(mine, inputs, cause):
    assert cause in rod.check(mine, **inputs).steps[0].hint


def test_it_says_nothing_rather_than_guess():
    assert rod.check({"A": 271.8}).steps[0].hint is None


def test_a_step_that_does_not_apply():
    step = rod.check({"root_of_stress": 12.6}, N=-50).steps[0]
    assert (step.verdict, step.expected) == ("wrong", None)
    assert "not in tension" in step.hint


@given(st.floats(10, 40), st.floats(1, 200), st.floats(500, 9000))
def test_right_work_rounded_to_three_digits_is_never_an_error(d, N, L):
    A = float(f"{math.pi * d**2 / 4:.3g}")
    sigma = float(f"{1000 * N / A:.3g}")
    mine = {"A": A, "sigma": sigma, "delta": f"{sigma * L / 200000:.3g}"}
    assert verdicts(mine, d=d, N=N, L=L) == ["ok"] * 3
    assert verdicts({"delta": mine["delta"]}, d=d, N=N, L=L) == ["ok"]


@pytest.mark.parametrize("mine", [{}, {"A": "x"}, {"A": "3 kN"}, {"area": 3}, {"A": math.nan}, {"d": 20}])
def test_bad_values_are_refused(mine):
    with pytest.raises(rc.InputError):
        rod.check(mine)


# By hand: h_0 = 560, z_s = 520, e = 660, x = 128.2 and A_s = (660e6 - 1e6·(560 - 64.1))/(350·520) = 901.7.
@pytest.mark.parametrize(
    ("mine", "cause"),
    [
        ({"A_s": (660e6 - 1e6 * (600 - 64.1)) / (350 * 520)}, "h was used in place of h_0"),
        ({"A_s": (660e6 - 1e6 * (560 - 64.103)) / (350 * 560)}, "h_0 was used in place of z_s"),
        ({"x": 1e6 / (19.5 * 600)}, "h was used in place of b"),
        ({"x": 1e6 / (22 * 400)}, "next class, B40"),
        ({"x": 1e6 / (25.5 * 400)}, "characteristic strength of B35"),
        ({"x": 182.2}, "two digits of x were swapped"),
        ({"A_s": 1803}, "both faces"),
        ({"x": 1e6 / 19.5 * 400}, "brackets"),
        ({"x": 1e6 / (15.9 * 400)}, "R_b was taken as 15.9"),
    ],
)
def test_slips_in_a_column(mine, cause):
    typed = {name: f"{value:.4g}" for name, value in mine.items()}
    assert cause in rc.calculator("column-design").check(typed, N=1000, M=400).steps[0].hint


@pytest.fixture(scope="module")
def beam():
    """By hand: f_d = 20 MPa, M = 87.5 kN·m, W = 4.05e6 mm³, and k is at its limit of 1.7."""
    beam = Model("beam", "A beam", Source("Nobody", "No publication."))
    q = beam.input("q", "Load", 28, "kN/m")
    L = beam.input("L", "Span", 5000, "mm")
    b = beam.input("b", "Width", 270, "mm")
    h = beam.input("h", "Depth", 300, "mm")
    f = beam.input("f", "Strength", 26, "MPa")
    gamma = beam.input("gamma", "Partial factor", 1.3)
    f_d = beam.step("f_d", "Design strength", f / gamma, "MPa")
    M = beam.step("M", "Moment", q * L**2 / 8, "kN·m", mistakes={"that is a cantilever's moment": q * L**2 / 2})
    W = beam.step("W", "Section modulus", b * h**2 / 6, "mm³")
    beam.step("used", "Utilisation", M / (W * f_d))
    k = beam.step("k", "Size factor", minimum(1 + sqrt(200 / h.number_in("mm")), 1.7))
    beam.step("v", "Shear strength", k * cbrt(f.number_in("MPa")) * Constant(0.12, "MPa"), "MPa")
    slender = beam.step("slender", "Slenderness", L / h)
    beam.lookup("phi", "Buckling factor", slender, {10: 0.9, 15: 0.83, 20: 0.7})
    beam.other_method(W, b * h**2 / 4, "the plastic modulus", checked_by="plastic-beam")
    return beam


@pytest.mark.parametrize(
    ("mine", "cause"),
    [
        ({"f_d": 26 * 1.3}, "multiply, not to divide"),
        ({"f_d": 26 / 1.3**2}, "applied twice"),
        ({"slender": 300 / 5000}, "upside down"),
        ({"M": 28 * 25 / 2}, "cantilever"),
        ({"W": 300 * 270**2 / 6}, "b and h were swapped"),
        ({"W": 270 * 300**3 / 6}, "power 3"),
        ({"k": 1 + (200 / 300) ** 0.5}, "limit 1.7"),
        ({"v": 1.7 * 26**0.5 * 0.12}, "square root"),
        ({"v": 1.7 * (26 / 0.0980665) ** (1 / 3) * 0.12}, "kgf/cm²"),
        ({"v": (1 + (200 / 300) ** 0.5) * 26 ** (1 / 3) * 0.12}, "in k, which you did not type, the upper limit"),
        ({"phi": 0.83}, "no interpolation"),
    ],
)
def test_slips_on_a_calculator_of_ones_own(beam, mine, cause):
    assert cause in check(Result.of(beam, {}), {name: f"{value:.4g}" for name, value in mine.items()}).steps[0].hint


def test_other_typed_values_decide_between_causes(beam):
    used = f"{87.5e6 / (4.05e6 * 26):.4g}"  # the partial factor left out
    alone = check(Result.of(beam, {}), {"used": used}).steps[0]
    assert {"used", "f_d"} <= {step for slip in alone.slips for step in slip.steps}
    assert alone.type_next == "f_d" and "To tell these apart" in alone.advice
    told = check(Result.of(beam, {}), {"f_d": 20, "used": used}).steps[1]
    assert told.slips[0].text == "f was used in place of f_d"
    assert all(slip.steps != ("f_d",) for slip in told.slips)


def test_one_untyped_slip_explains_two_values():
    area = math.pi * 20**2
    checked = rod.check({"sigma": f"{50e3 / area:.4g}", "side": f"{area**0.5:.4g}"})
    assert [step.verdict for step in checked.steps] == ["wrong", "carried"]
    assert checked.steps[0].slips[0].steps == ("A",)


def test_where_nothing_fits_it_asks_for_an_earlier_step():
    step = rod.check({"delta": 3.3371}).steps[0]
    assert step.hint is None and step.type_next in ("A", "sigma") and step.type_next in step.advice


def test_arbitrary_errors_seldom_get_a_hint():
    chance = random.Random(1)
    typed = [f"{2.387 * chance.uniform(1.1, 2) ** chance.choice([-1, 1]):.4g}" for _ in range(60)]
    assert sum(rod.check({"delta": value}).steps[0].hint is not None for value in typed) <= 6


def test_the_formulas_are_shown_side_by_side():
    checked = rod.check({"A": 100.0})
    assert "A = count · d^2 / 4" in repr(checked) and "A = count · π · d^2 / 4" in repr(checked)
    assert "You seem to have worked" in checked.html()


def test_another_method_is_no_slip(beam):
    checked = check(Result.of(beam, {}), {"W": 6.075e6, "used": 87.5 / 6.075 / 20})
    assert checked.first_wrong is None and all(step.by_another_method for step in checked.steps)
    assert "plastic modulus" in checked.steps[0].hint and "plastic-beam" in checked.steps[0].hint


def test_a_hint_keeps_the_right_value_back():
    assert "128" not in rc.calculator("column-design").check({"x": 182.2}, N=1000, M=400).steps[0].sentence(False)


@pytest.mark.parametrize(
    "line",
    [
        "sigma = 50e3/314.2 = 159 MPa",
        "σ = N/A = 50 000 / 314,2 ≈ 159,1 МПа",
        "2. Stress: sigma = 50/314.2 = 159 MPa (tension)",
        "A = 3.14 x 20^2/4 = 314 mm2; sigma = 159 < 435 OK",
        "sigma = N / A = 50 kN / (314.2 mm²) = 159.2 MPa",
        "$\\sigma = 50000/314.16$",
        "sigma\t159",
    ],
)
def test_right_lines_pass_without_remark(line):
    checked = rod.check(line, N=50, d=20)
    assert checked.steps[-1].name == "sigma" and not checked.notes
    assert [(step.verdict, step.hint) for step in checked.steps] == [("ok", None)] * len(checked.steps)


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        ("h0", "h_0"),
        ("ho", "h_0"),
        ("h₀", "h_0"),
        ("h_{0}", "h_0"),
        ("Аs", "A_s"),
        ("ξR", "xi_R"),
        ("As,min", "A_s_min"),
    ],
)
def test_usual_spellings(spelling, name):
    assert rc.calculator("column-design").check(f"{spelling} = 1").steps[0].name == name


def test_a_lines_own_arithmetic():
    assert "50e3/314.2 comes to 159.1, not 171" in rod.check("sigma = 50e3/314.2 = 171").steps[0].hint
    step = rod.check("sigma = 60e3/314.2 = 159").steps[0]
    assert step.verdict == "wrong" and "comes to 191" in step.hint
    assert "73e3 was put in for N" in rod.check("sigma = 73e3/314.2 = 232", N=50, d=20).steps[0].hint
    assert "2*3 comes to 6, not 7" in repr(rod.check("w = 2*3 = 7\nA = 314"))


def test_pasted_inputs_are_taken_unless_they_are_given():
    working = "d = 1.6 cm\nA = 201"
    assert rod.check(working).first_wrong is None
    checked = rod.check(working, d=20)
    assert checked.first_wrong == "A" and "d = 16 mm" in checked.steps[0].hint and "case has 2 cm" in repr(checked)


@pytest.mark.parametrize("working", ["", "some words", "A = 3 kN", "A = __import__('os')", "A=1\n" * 400])
def test_bad_working_is_refused(working):
    with pytest.raises(rc.InputError):
        rod.check(working)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text("Ad=0123456789.,e+-*/^()x ²%m<\n", max_size=30))
def test_any_text_is_checked_or_refused(text):
    with contextlib.suppress(rc.InputError):
        assert rod.check(f"sigma = 159\nA = {text}", N=50, d=20).steps


def test_numbers_from_another_case_are_pointed_out():
    assert "has 17.3 and 7.7, which" in rod.check("A = 3.14*17.3^2/7.7 = 122").steps[0].hint


def test_working_from_a_file_on_the_command_line(tmp_path, capsys):
    lines = tmp_path / "working.txt"
    lines.write_bytes("d = 16\nАs = 3,14*16^2 = 804 мм2\n".encode("utf-16"))
    assert main(["check", "crack-width", "--working", str(lines)]) == 1
    assert "radius" in capsys.readouterr().out
    assert main(["check", "crack-width", "d=16", "--mine", "As = 3.14*16^2/4 = 201"]) == 0
    assert main(["check", "crack-width"]) == main(["check", "crack-width", "--working", str(tmp_path / "none")]) == 2


def test_a_line_of_symbols_alone_is_passed_over():
    checked = rod.check("sigma = N/A\nsigma = 159")
    assert [line.verdict for line in checked.lines] == ["", "ok"]


def test_the_textbooks_stress_block_is_no_slip():
    # Krakovsky's manual to SP 63.13330.2012, example IV.Б.4.1, as quoted.
    beam = {"N": 0, "b": 300, "h": 600, "a": 40, "R_b": 7.65, "R_s": 350, "A_s": 1236, "A_sc": 0}
    checked = rc.calculator("section-capacity").check({"x": 189, "M_u": 201.9}, **beam)
    assert checked.first_wrong is None
    assert all("rectangular block" in step.hint and "sp63-bending" in step.hint for step in checked.steps)


def test_every_declared_mistake_is_recognised():
    for name in rc.calculators():
        calculator = rc.calculator(name)
        declared = [(step, *mistake) for step in calculator.steps.values() for mistake in step.mistakes.items()]
        # A part's mistakes are tried in its own calculator, so a member tries only its first few copies.
        declared = [each for each in declared if not each[0].within] + [each for each in declared if each[0].within][:3]
        result = calculator() if declared else None
        for step, done, formula in declared:
            value = float(formula.evaluate(result.values)) / step.factor
            if not result.skipped(step.name) and abs(value - result[step.name]) > 0.03 * abs(value):
                assert done in check(result, {step.name: f"{value:.4g}"}).steps[0].hint, (name, step.name)
