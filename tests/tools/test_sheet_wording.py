"""A sheet reads as an engineer writes. Expected numbers are worked by hand in each test."""

import re

import numpy as np
import pytest

import rcwidgets as rc
from rcwidgets.declare import Calculator, Constant, Picture, cases, ceil, maximum, minimum, pi, sqrt
from rcwidgets.display.latex import PAGE_WIDTH, width
from rcwidgets.display.simplifying import value_in
from rcwidgets.display.working import Working
from rcwidgets.tools.classroom.solutions import WorkedLines
from rcwidgets.tools.sheets.calculation import calculation_sheet
from rcwidgets.tools.sheets.document import Maths, Rows

CHECKS = ("bending", "shear", "column", "punching", "crack-width", "deflection", "anchorage", "footing")
COURSE = [f"{code}-{check}" for code in ("sp63", "ec2") for check in CHECKS]


def sheet_of(calculator, **inputs):
    return calculation_sheet(calculator(**inputs), Picture("A picture."))


def lines(sheet):
    """By label."""
    return {re.split(r" [—\[(]", block.caption)[0]: block for block in sheet.blocks if isinstance(block, Maths)}


def inputs(sheet):
    return [str(row[1]) for row in next(block for block in sheet.blocks if isinstance(block, Rows)).rows]


def bare(block):
    """Its rows without the marks of LaTeX."""
    return [re.sub(r"\\(mathrm|left|right|,| )|[{} ]", "", " ".join(row)) for row in block.rows]


@pytest.fixture
def own():
    return Calculator("worded", "A test")


def test_the_bars_are_chosen_in_a_sentence():
    # α_m = 150e6 / (14.5 · 300 · 550²) = 0.11399, ξ = 0.12135, A_s = 14.5 · 300 · 0.12135 · 550 / 435 = 667.5 mm².
    sheet = sheet_of(rc.calculator("sp63-bending"), M=150, d_bar=22)
    assert lines(sheet)["Tension bars"].conclusion == "Needed 667.5 mm². Take 2Ø22, 760.3 mm²."
    assert not {"Number of the chosen bars", "Most tension steel that still yields"} & lines(sheet).keys()
    assert not {"A_sc", "a_c", "R_sc", "h_f", "b_f", "n_s"} & set(inputs(sheet))


def test_the_least_steel_is_named_where_it_is_what_is_needed():
    said = lines(sheet_of(rc.calculator("sp63-bending"), M=5))["Tension bars"].conclusion
    assert said.startswith("Needed 165 mm², the least steel. Take ")  # 0.001 · 300 · 550


def test_typed_bars_are_data_and_none_are_chosen():
    sheet = sheet_of(rc.calculator("sp63-bending"), A_s="4Ø20")
    assert "Tension bars" not in lines(sheet)
    assert any(row[2] == "4Ø20 = 1257 mm²" for row in next(b for b in sheet.blocks if isinstance(b, Rows)).rows)


def test_a_sentence_goes_with_its_step_into_a_whole(own):
    own.use(rc.calculator("sp63-bending"), "mid", "Midspan", {"M": own.input("M", "Moment", 150, "kN·m"), "d_bar": 22})
    assert lines(sheet_of(own))["Tension bars"].conclusion == "Needed 667.5 mm². Take 2Ø22, 760.3 mm²."


def test_a_sentence_needs_a_step_and_known_names(own):
    d = own.input("d", "Diameter", 20, "mm")
    area = own.step("A", "Area", pi * d**2 / 4, "mm²")
    for step, text, cause in (
        (area, "Take {n}.", "no input or step"),
        ("A", "Take.", "without quotes"),
        (d, "", "no step"),
    ):
        with pytest.raises(rc.InputError, match=cause):
            own.say(step, text)


@pytest.mark.parametrize(("depth", "row", "taken"), [(800, "=1.5", ""), (50, "=3", "Take k = 2.")])
def test_a_limit_is_said_in_words(own, depth, row, taken):
    d = own.input("d", "Depth", depth, "mm")
    own.step("k", "Size factor", minimum(1 + sqrt(Constant(200, "mm") / d), 2))
    block = lines(sheet_of(own))["Size factor"]
    assert block.caption == "Size factor — at most 2"
    assert bare(block)[0].endswith(row) and "min" not in bare(block)[0]
    assert block.conclusion == taken
    assert bare(block)[0].startswith("k=") == (not taken)


def test_a_rounding_is_said_in_words(own):
    needed, notch = own.input("l", "Length", 746, "mm"), Constant(50, "mm")
    own.step("l_use", "Length to use", maximum(notch * ceil(needed / notch), Constant(200, "mm")), "mm")
    block = lines(sheet_of(own))["Length to use"]
    assert block.caption == "Length to use — rounded up to a multiple of 50 mm; at least 200 mm"
    assert (bare(block), block.conclusion) == (["l=746mm"], "Take l_use = 750 mm.")


def test_a_choice_shows_each_value(own):
    l, h = own.input("l", "Length", 6000, "mm"), own.input("h", "Depth", 450, "mm")
    own.step("e", "Eccentricity", maximum(l / 500, maximum(h / 30, Constant(10, "mm"))), "mm")
    assert bare(lines(sheet_of(own))["Eccentricity"])[0].endswith(r"=\max(12mm,15mm,10mm)=15mm")


def test_what_is_absent_or_in_another_branch_is_left_out(own):
    N, M = own.input("N", "Force", 0, "kN"), own.input("M", "Moment", 10, "kN·m")
    A, W = own.input("A", "Area", 100, "mm²"), own.input("W", "Modulus", 1e6, "mm³")
    limit = own.input("f", "Strength", 20, "MPa")
    stress = own.step("sigma", "Stress", N / A + M / W, "MPa")
    cracked = own.step("k_2", "Factor once cracked", own.input("k", "Factor", 2) * limit / stress)
    own.step("k_1", "Factor", cases((stress > limit, cracked, "cracked"), otherwise=(1, "whole")))
    sheet = sheet_of(own)
    assert inputs(sheet) == ["M", "W", "f"]
    assert [block.caption for block in lines(sheet).values()] == [
        "Stress",
        "Factor — whole, as σ = 10 MPa ≤ f = 20 MPa",
    ]
    assert inputs(sheet_of(own, N=2)) == ["N", "M", "A", "W", "f", "k"]


def test_a_step_that_nothing_uses_is_still_a_result_of_an_unmarked_calculator(own):
    d = own.input("d", "Diameter", 20, "mm")
    own.step("u", "Perimeter", pi * d, "mm")
    own.step("A", "Area", pi * d**2 / 4, "mm²")
    assert list(lines(sheet_of(own))) == ["Perimeter", "Area"]


def test_a_check_that_fails_says_so_with_digits_that_tell(own):
    M, M_u = own.input("M", "Moment", 100.001, "kN·m"), own.input("M_u", "Resistance", 100, "kN·m")
    own.verify("u", "Bending", M <= M_u, advice="Add bars.")
    block = lines(sheet_of(own))["Bending"]
    assert re.fullmatch(r"M=100.001kN\\cdotm\\gtM_u=100kN\\cdotm", bare(block)[0])
    assert block.strong and block.conclusion == "The check fails: utilisation 1.00001. Add bars."


def test_a_broken_line_repeats_its_sign_and_the_result_stands_alone(own):
    x = own.input("x", "A number", 1234)
    own.step("y", "A long one", (x + 1 + x + 2 + x + 3 + x + 4 + x + 5 + x + 6 + x + 7 - x - 8) / (x - 234))
    block = lines(sheet_of(own))["A long one"]
    symbols, opening, rest, result = bare(block)
    assert opening[-1] == rest[0] and opening[-1] in "+-"
    numbers = (opening[1:] + rest[1:]).replace(r"\text[", "(").replace(r"\text]", ")")
    assert numbers == "(1234+1+1234+2+1234+3+1234+4+1234+5+1234+6+1234+7-1234-8)/(1234-234)"
    assert result == "=7.424"  # (6 · 1234 + 20) / 1000


def test_a_fraction_under_a_fraction_has_brackets(own):
    a, b = own.input("a", "One", 8), own.input("b", "Another", 4)
    own.step("c", "Quotient", a / (b / 2))
    assert bare(lines(sheet_of(own))["Quotient"])[0].startswith(r"c=\fraca(\fracb2)")


def applied(working):
    """The value that a reader gets from the arithmetic and the words."""
    value = value_in(working.formula, working.values)
    for op, terms in working.adjustments:
        limits = [value_in(term, working.values) for term in terms]
        if op in ("min", "max"):
            value = {"min": min, "max": max}[op](value, *limits)
        else:
            notch = limits[0] if limits else 1
            value = notch * (np.ceil(value / notch - 1e-9) if op == "ceil" else np.floor(value / notch + 1e-9))
    return value


@pytest.mark.parametrize("name", COURSE)
def test_the_simplified_working_gives_the_same_numbers_and_no_program_is_left(name):
    calculator = rc.calculator(name)
    for given in [{}, *(preset.values for preset in calculator.presets)]:
        result = calculator(**given)
        for working in map(Working, result.lines()):
            assert applied(working) == pytest.approx(result.values[working.step.name], rel=1e-12), working.step.name
        for block in lines(sheet_of(calculator, **given)).values():
            assert not re.search(r"ceil|sqrt\(|max\(|min\(|term governs|residual", block.caption + block.conclusion)
            assert all(width(stretch) <= 1.2 * PAGE_WIDTH for row in block.rows for stretch in row), block.caption


@pytest.mark.parametrize("name", ["sp63-bending", "sp63-crack-width", "ec2-crack-width"])
def test_a_drawing_shows_the_bars_that_were_typed(name):
    marks = rc.calculator(name).figure(A_s="2Ø25+1Ø16").charts[0].marks
    (bars,) = (mark for mark in marks if mark.style.get("round"))
    assert np.ptp(bars.x, axis=1) == pytest.approx([25, 16, 25])


def test_a_solved_equation_is_written_as_it_acts():
    sheet = sheet_of(rc.calculator("ec2-bending"), M=650, A_s="4Ø32")
    symbols, *_, root = bare(lines(sheet)["Depth of the neutral axis"])
    assert not re.search("min|max|A_sc", symbols) and "A_sc" not in inputs(sheet)
    # 16.667 · 300 · 0.8 x = 3217 · 200000 · 0.0035 · (550 − x) / x
    assert root == "x=342.1mm"


def test_a_worked_solution_keeps_what_is_asked_and_drops_what_played_no_part():
    result = rc.calculator("ec2-bending")()
    on_the_way = [line for line in result.lines() if line.step.name in result.leading_to(["A_s_req"])]
    captions = [
        [block.caption for block in WorkedLines()(on_the_way, asked)] for asked in ([], result.model.variables("d_2"))
    ]
    assert ["Depth of the compression bars" in found for found in captions] == [False, True]
    assert captions[0][-1].startswith("Tension steel needed")
