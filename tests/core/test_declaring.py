"""Declaring a calculator: mistakes, cells that run twice, classes, followers, bars, look-ups and checks."""

import math

import numpy as np
import pint
import pytest
from IPython.core.interactiveshell import InteractiveShell
from user import User

import rcwidgets as rc
from rcwidgets.declare import (
    EC2_CONCRETE,
    SP63_CONCRETE,
    SP63_STEEL,
    Calculation,
    Calculator,
    Constant,
    Root,
    cases,
    ln,
    maximum,
    minimum,
    pi,
    sqrt,
)

CELL = """
rod = Calculator("hanger", "A steel hanger")
d = rod.input("d", "Bar diameter", 20, "mm")
N = rod.input("N", "Force", 50, "kN", slider=(1, 300))
L = rod.input("L", "Length", 3, "m")
kind = rod.choice("kind", "Kind of bar", ["plain", "ribbed"])
A_s = rod.step("A_s", "Bar area", pi * d**2 / 4, "mm²")
"""

MISTAKES = {
    'rod.step("x", "Sum", N + L, "kN")': ["step x", "N is in kN", "L is in m", "added"],
    'rod.step("x", "Stress", N / d, "MPa")': ["step x", "kN/m", "MPa"],
    'rod.step("x", "Stress", N / A_s)': ["step x", "MPa", "no unit"],
    'rod.step("x", "Depth", d - 5, "mm")': ['Constant(5, "mm")'],
    'rod.step("x", "Depth", maximum(d, 100), "mm")': ['Constant(100, "mm")'],
    'rod.step("x", "Depth", 40, "mm")': ['Constant(40, "mm")'],
    'rod.warn(N <= 10, "Light")': ['Constant(10, "kN")'],
    'rod.verify("u", "Force", N <= 10)': ["check u", 'Constant(10, "kN")'],
    'rod.verify("u", "Force", N <= d)': ["kN", "mm", "compared"],
    'rod.verify("u", "Force", N / N)': ["condition"],
    'rod.verify("u", "Force", N <= 0)': ["resistance above zero"],
    'rod.step("x", "Log", ln(d))': ["ln()", "d.number_in"],
    'rod.step("x", "Root", sqrt(N / A_s), "MPa")': ["step x", "MPa"],
    'rod.step("x", "Power", d ** (L / d), "mm")': ["exponent"],
    'rod.step("x", "Root", math.sqrt(A_s), "mm")': ["math", "rcwidgets.declare"],
    'rod.step("x", "Larger", max(d, L), "mm")': ["maximum()"],
    'rod.step("x", "Square", d ^ 2, "mm²")': ["d**2"],
    'rod.step("x", "Rounded", round(d), "mm")': ["ceil()"],
    'rod.step("x", "Text", "d * 2", "mm")': ["without quotes"],
    'rod.step("x", d * 2, "mm")': ["meaning"],
    'rod.step("x", "Twice", d * 2, "furlong")': ["furlong", "not a known unit"],
    'rod.step("x", "Word", kind * 2)': ["choice", "pick"],
    'rod.step("x", "Test", d < L)': ["comparison is not a value"],
    'rod.step("x", "Picked", kind.pick({"plain": 1}))': ["ribbed"],
    'rod.step("x", "Picked", 2 * kind.pick({"plain": 1, "ribbed": 2}))': ["whole step"],
    'rod.step("x", "Branch", cases((d < L, d), otherwise=L), "mm")': ["Write cases("],
    'rod.step("x", "Branch", cases((d < L, d, "a"), otherwise=(N, "b")), "mm")': ["kN", "mm"],
    'rod.step("x", "Regime", d, "mm", when=d < L)': ["when=(condition"],
    'rod.step("x", "Root", Root(lambda x: (x**2, N), (0, L)), "mm")': ["set equal"],
    'rod.step("x", "Other", Calculator("b").input("q", "Q", 1) * 2)': ["another calculator"],
    'rod.step("x", "Symbol", d, "mm", symbol="\\\\input{x}")': ["LaTeX"],
    'rod.step("d", "Again", L, "mm")': ["d is declared twice"],
    'rod.step("my step", "Spaces", d, "mm")': ["no spaces"],
    'rod.warn(kind == "plain", "Plain")': [".is_("],
    'rod.warn(0 < d < L, "Chain")': ["(0 < x) & (x < 1)"],
    'rod.warn(d < L, "{D} is small")': ["{D}"],
    'rod.input("title", "Reserved", 1)': ["another use"],
    'rod.input("t", "Thickness", "thick", "mm")': ["input t", "not a number"],
    'rod.input("t", "Thickness", 5, "mm", slider=(10, 1))': ["low below high"],
    'rod.input("t", "Thickness", 5, "mm", slider=5)': ["slider"],
    'rod.input("t", "Thickness", 5, "mm", at_least=10)': ["default"],
    'rod.input("t", "Thickness", N, "mm")': ["input t", "kN", "mm"],
    'rod.input("n", "Count", 1.5, integer=True)': ["whole"],
    'rod.choice("c", "Case", "ab")': ["list of different words"],
    'rod.choice("c", "Case", ["a"], "b")': ["not one of its options"],
    'rod.lookup("k", "Factor", d, {10: 1})': ["two rows"],
    'rod.lookup("k", "Factor", d / L, {0: 1, 1: 2})': ["input or a step"],
    'rod.classes("c", "Class", {"a": 5})': ["write the table"],
    'rod.input("f", "Strength", rod.classes("c", "Class", {"a": {"f": 5}})["f"], "MPa")': ["MPa"],
    'rod.exercise(Calculation(name="a", given={"D": 5}, ask=["A_s"]))': ["exercise 'a'", "Did you mean 'd'"],
    'rod.exercise(Calculation(name="a", given={"d": 5}, ask=["As"]))': ["Did you mean 'A_s'"],
    'rod.exercise(Calculation(name="a", given={"d": [-5]}, ask=["A_s"]))': ["above zero"],
    'Calculator("my rod")': ["without spaces"],
    'Calculator("empty").panel()': ["no steps"],
}
NAMES = {item.__name__: item for item in (Calculation, Calculator, Constant, Root, cases, maximum, math)}
NAMES |= {"pi": pi, "ln": ln, "sqrt": sqrt}


@pytest.mark.parametrize("line", MISTAKES)
def test_a_mistake_gets_a_plain_message(line):
    with pytest.raises(rc.InputError) as refusal:
        exec(CELL + line, dict(NAMES))
    assert all(words in str(refusal.value) for words in MISTAKES[line]), refusal.value


def test_cells_run_twice_and_after_an_edit():
    shell = InteractiveShell.instance(user_ns=dict(NAMES))
    second = 's = rod.step("s", "Stress", N / A_s, "MPa")\nrod.warn(s > Constant(100, "MPa"), "High: {s}.")'
    edited = 'k = rod.input("k", "Factor", 2)\nA_s = rod.step("A_s", "Area of k bars", k * pi * d**2 / 4, "mm²")'
    try:
        for cell in (CELL, CELL, second, second):
            shell.run_cell(cell).raise_error()
        assert rc.calculator("hanger")().warnings == ["High: 159.2 MPa."]
        shell.run_cell(edited).raise_error()
        assert rc.calculator("hanger")()["s"] == pytest.approx(250 / math.pi)
        with pytest.raises(rc.InputError, match="from itself"):
            shell.run_cell('rod.step("A_s", "Area", N / s, "mm²")').raise_error()
        shell.run_cell('A_s = rod.step("A_s", "No longer an area", d, "mm")').raise_error()
        assert list(rc.calculator("hanger").steps) == ["A_s"] and not rc.calculator("hanger")().warnings
    finally:
        InteractiveShell.clear_instance()


@pytest.mark.parametrize("default", [20, 0.0035, 0, -40, 200000, "2 cm"])
def test_an_input_needs_no_slider(default):
    made = Calculator("any")
    x = made.input("x", "Anything", default, "mm")
    made.step("y", "Twice that", np.float64(2) * x, "cm")
    assert x.low <= x.default <= x.high and x.low < x.high
    assert made.panel().form.result["y"] == pytest.approx(x.default / 5)


@pytest.fixture
def beam():
    beam = Calculator("own-beam", "A beam")
    concrete = beam.classes("concrete", "Concrete class", SP63_CONCRETE, "B25")
    steel = beam.classes("steel", "Steel class", SP63_STEEL, "A500")
    b = beam.input("b", "Width", 300, "mm")
    h_0 = beam.input("h_0", "Effective depth", 2 * b, "mm")
    A_s = beam.input("A_s", "Bars", "4Ø20", "mm^2")
    M = beam.input("M", "Moment", 200, "kN*m")
    R_b = beam.input("R_b", "Strength of concrete", concrete["R_b"], "MPa")
    R_s = beam.input("R_s", "Strength of steel", steel["R_s"], "MPa")
    x = beam.step("x", "Depth of the block", minimum(R_s * A_s / (R_b * b), 0.5 * h_0), "mm")
    M_u = beam.step("M_u", "Resistance", R_b * b * x * (h_0 - x / 2), "kN·m")
    beam.lookup("k", "Factor", b, {100: 1, 200: 0.9, 1000: 0.5})
    beam.verify("u", "Bending", M_u >= M, advice="Add steel.")
    return beam


def moment(R_b=14.5, R_s=435, A_s=400 * math.pi, b=300, h_0=600):
    return R_s * A_s * (h_0 - R_s * A_s / (2 * R_b * b)) / 1e6


def test_a_class_sets_its_values_and_a_given_value_wins(beam):
    assert beam()["M_u"] == pytest.approx(moment())
    assert beam(concrete="в 30", steel="А500С")["M_u"] == pytest.approx(moment(R_b=17))
    assert beam(concrete="B30", R_b=10)["M_u"] == pytest.approx(moment(R_b=10))
    assert beam(concrete=["B60", "B20"])["M_u"] == pytest.approx([moment(R_b=33), moment(R_b=11.5)])
    assert beam(R_b=10).vary(concrete="B30")["R_b"] == 17
    assert "R_b = 17 MPa" in beam(concrete="B30").lines()[2].text
    with pytest.raises(rc.InputError, match="B10, B15"):
        beam(concrete="C30/37")
    eurocode = Calculator("eurocode").classes("concrete", "Class", EC2_CONCRETE)
    assert [eurocode.read(typed) for typed in ("С30/37", "c30")] == ["C30/37"] * 2


def test_released_calculators_keep_their_defaults_until_a_class_is_named():
    column = rc.calculator("column-design")
    named = column(concrete="В25", steel="A500")
    assert (named["R_b"], named["E_b"], named["R_s"], column()["R_b"]) == (14.5, 30000, 435, 19.5)
    assert named["A_s"] == column(R_b=14.5, E_b=30000, R_s=435)["A_s"]


def test_an_input_follows_others_unless_given(beam):
    assert beam(b=[200, 400])["h_0"].tolist() == [400, 800]
    assert beam(b=200, h_0=500).vary(b=400)["h_0"] == 500
    assert beam.sweep("M_u", b=[300, 400])["M_u"] == pytest.approx([moment(), moment(b=400, h_0=800)])
    assert beam.solve("b", M_u=moment(b=400, h_0=800)).value == pytest.approx(400)
    assert "h_0 = 2 · b = 2 · 300 mm = 600 mm" in [line.text for line in beam().lines()]


@pytest.mark.parametrize(
    ("bars", "area"),
    [("4Ø20", 1256.6), ("4d20", 1256.6), ("4 ф 20", 1256.6), ("2Ø25 + 1Ø18", 1236.2), ("Ø12@150", 754.0)],
)
def test_bars_give_the_areas_of_the_printed_tables(beam, bars, area):
    result = beam(A_s=bars)
    assert result["A_s"] == pytest.approx(area, abs=0.05)
    assert result.lines()[0].text.startswith("A_s = ") and "π" in result.lines()[0].text
    assert bool(result.warnings) == ("@" in bars) and not beam(A_s=bars, b=1000).warnings


@pytest.mark.parametrize("inputs", [{"A_s": "20Ø400"}, {"A_s": "4Ø"}, {"A_s": "Ø12@15"}, {"b": "4Ø20"}, {"M": "Ø20"}])
def test_bars_that_make_no_sense_are_refused(beam, inputs):
    with pytest.raises(rc.InputError):
        beam(**inputs)


def test_a_look_up_interpolates_and_shows_its_rows(beam):
    assert beam(b=[100, 150, 200, 600, 1000])["k"] == pytest.approx([1, 0.95, 0.9, 0.7, 0.5])
    line = next(line for line in beam(b=150).lines() if line.step.name == "k")
    assert line.remarks == ["between the table's rows 100 mm → 1 and 200 mm → 0.9"]
    with pytest.raises(rc.InputError, match="outside the table.*100 mm to 1000 mm"):
        beam(b=1200)


def test_a_check_prints_its_inequality_and_a_minimum_its_term(beam):
    assert beam()["u"] == pytest.approx(200 / moment())
    assert beam().verdicts == [(True, "Bending: M = 200 kN·m ≤ M_u = 293.6 kN·m; utilisation 0.68. The check is met.")]
    ((met, sentence),) = beam(M=293.65).verdicts
    assert not met and "293.65 kN·m > M_u = 293.64 kN·m; utilisation 1.00005" in sentence and "Add steel" in sentence
    assert [met for met, _ in beam(M=[100, 400]).verdicts] == [True, False]
    assert "the smaller term governs: 0.5 · h_0" in beam(A_s=9000)._repr_markdown_().replace("<sub>0</sub>", "_0")


def test_no_resistance_is_a_failed_check_and_no_error():
    tie = Calculator("tie")
    tie.verify("u", "Force", tie.input("N", "Force", 5, "kN") <= tie.input("N_u", "Resistance", 0, "kN"))
    assert tie().verdicts == [(False, "Force: N = 5 kN > N_u = 0 kN. The check fails.")]


def test_a_saved_case_keeps_classes_bars_and_followers(beam, tmp_path):
    beam.save_case(tmp_path / "case.json", concrete="B30", A_s="3d25", R_s=400)
    loaded = beam.load_case(tmp_path / "case.json")
    assert loaded == {"concrete": "B30", "steel": "A500", "b": 300, "A_s": "3Ø25", "M": 200, "R_s": 400}


def test_the_sheet_names_classes_and_bars_and_lists_the_checks(beam, tmp_path):
    beam.sheet(tmp_path / "sheet.html", concrete="B30", R_s=400)
    text = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert all(words in text for words in ("17 MPa (B30)", "4Ø20 = 1257 mm²", "not from A500", "Utilisation"))
    assert "Factor" in text


def test_the_panel_lets_inputs_follow_until_they_are_changed(beam):
    user = User(beam.panel()).type("concrete", "B30").slide("b", 400)
    assert [user.value(f"input {name}") for name in ("R_b", "h_0", "A_s")] == ["17", "800", "4Ø20"]
    user.type("h_0", "2*350").slide("b", 300).type("A_s", "2d20").edit("units", "kgf")
    assert user.form.result["M_u"] == pytest.approx(moment(R_b=17, h_0=700, A_s=200 * math.pi))
    assert "your value" in user.part("field h_0") and user.type("h_0", "").form.result["h_0"] == 600
    assert user.press("reset").form.result["M_u"] == pytest.approx(moment())


def test_names_and_quantities_as_people_give_them(beam):
    assert beam(**{"А_s": 1000})["А_s"] == 1000
    assert rc.calculator("crack-width")(**{"ρ": 0.02})["σ_s"] == pytest.approx(130e3 / (math.pi * 625 / 4))
    assert beam(b=[pint.Quantity(0.3, "m"), pint.Quantity(40, "cm"), 500])["b"] == pytest.approx([300, 400, 500])
    (warning,) = beam(M="1,250").warnings
    assert beam(M="1,250")["M"] == 1.25 and "1.25" in warning and "1250" in warning
    with pytest.raises(rc.InputError, match="b = 1000 mm"):
        beam(M="25 kN·m/m")


def test_an_impossible_case_is_masked_even_where_its_guard_is_not_asked_for():
    made = Calculator("guarded")
    a = made.input("a", "Side", 1, "mm")
    area = made.step("area", "Area", a**2, "mm²")
    made.require(area < Constant(4, "mm²"), "Too large.")
    made.step("twice", "Twice the side", 2 * a, "mm")
    assert np.isnan(made().vary("twice", a=[1, 3])["twice"]).tolist() == [False, True]
