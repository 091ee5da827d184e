"""Pages as students type them. The right values are worked by hand in the lines themselves."""

import contextlib
import json
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.cli import main
from rcwidgets.declare import Calculator
from rcwidgets.parts.spelling import input_called
from rcwidgets.tools.handcheck import check_working

DESIGN = """\
Дано: М = 200 кН·м, b = 300 мм, h = 600 мм, а = 50 мм
Бетон В25 (Rb = 14,5 МПа), арматура А500 (Rs = 435 МПа)

1) h0 = h – a = 600 – 50 = 550 мм
2) αm = M/(Rb·b·h0²) = 200·10⁶/(14,5·300·550²) = 0,152 < αR = 0,372
3) По табл. 3.1 ξ = 0,166; ζ = 0,917
4) As = M/(Rs·ζ·h0) = 200·10⁶/(435·0,917·550) = 912 мм²
Принимаем 2Ø25 (As = 982 мм²)
5) x = 435·982/(14,5·300) = 98,2 мм
6) Mult = 435·982·(550 – 0,5·98,2) = 214·10⁶ Н·мм = 214 кН·м > М = 200 кН·м, прочность обеспечена
"""
TO_THE_NEED = "\n".join(DESIGN.splitlines()[:7]) + "\n"
CAPACITY = """\
b = 200, h = 400, a = 40, M = 90 кН·м, В20, А400, 2Ø20
x = 350·628/(11,5·200) = 95,6 мм
Mult = 350·628·(360 − 47,8) = 68,6 кН·м
"""
LINKS = """\
V_Ed = 210 kN; b_w = 250 mm; d = 455 mm; concrete C25/30; stirrups B500, φ8, two legs
cot θ = 1.73
z = 0.9d = 409.5 mm
s = 100.6·409.5·434.8·1.73/210000 = 147.6 mm
"""
SLAB = """\
Slab h = 180, d = 150, M = 18 kNm/m, C30/37
K = 18e6/(1000*150^2*30) = 0.0267
z = 150*(0.5+sqrt(0.25-0.0267/1.134)) = 146.4 mm
"""


def checked(calculator, page, **inputs):
    return rc.calculator(calculator).check(page, **inputs)


def margin(outcome, line):
    return next(marked.remark for marked in outcome.lines if marked.number == line)


RIGHT = {
    "a design by ζ": ("sp63-bending", DESIGN),
    "a failure that is admitted": ("sp63-bending", CAPACITY + "90 ≤ 68,6 — не выполняется"),
    "a second trial": ("sp63-bending", TO_THE_NEED + "Пробуем 2Ø22: 760 мм² < 912 мм², мало\nБерём 3Ø20, 942 кв.мм"),
    "a refined depth": (
        "sp63-bending",
        TO_THE_NEED + "Принимаем 2Ø25\nУточняем a = 25 + 25/2 = 37,5 мм\nh0 = 600 - 37,5 = 562,5 мм\n"
        "Mult = 435·982·(562,5 - 49,1) = 219,3 кН·м",
    ),
    "sentences and kN/cm²": (
        "sp63-bending",
        "Балка шириной 30 см и высотой 60 см. Изгибающий момент равен 210 кН·м.\n"
        "Бетон класса В20, продольная арматура А400, поперечная А240. Задаёмся a = 5 см.\n"
        "αm = 21000/(1,15·30·55²) = 0,201; η = 0,887\nAs = 21000/(35·0,887·55) = 12,3 см² = 12,3·10^-4 м²\n"
        "Принимаем 4 стержня диаметром 20 мм, ≈12,6 см²",
    ),
    "γ_b1 within R_b": (
        "sp63-punching",
        "Колонна 400×400, рабочая высота плиты 0,2 м, сила 450 кН\nВ25: Rbt = 0,9·1,05 = 0,945 МПа\n"
        "Fb,ult = 0,945·2400·200 = 453,6 кН > 450 кН, прочность обеспечена",
    ),
    "a moment from loads, K and z": (
        "ec2-bending",
        "A simply supported beam spans 7 m and carries gk = 18 kN/m and qk = 12 kN/m.\n"
        "It is 300 mm wide and 600 mm deep. C32/40, nominal cover 35 mm, 10 mm links, 25 mm main bars.\n"
        "w = 1.35(18) + 1.5(12) = 42.3 kN/m\nM = wL²/8 = 42.3 × 7²/8 = 259.1 kNm\nd = 600 − 35 − 10 − 12.5 = 542.5 mm\n"
        "K = 259.1e6/(300 × 542.5² × 32) = 0.0917 ≤ 0.168 ∴ no compression steel required\n"
        "z = 271.25 × (1 + √(1 − 3.53 × 0.0917)) = 494 mm ≤ 0.95d\nAs,req = 259.1e6/(435 × 494)\n= 1,206 mm²\n"
        "Provide 3 No. H25 (1,470 mm²)",
    ),
    "the cap on z": ("ec2-bending", SLAB + "use z = 0.95d = 142.5 mm\nAs = 18e6/(435*142.5) = 290 mm2/m\nH10 @ 250"),
    "LaTeX, μ and ω": (
        "ec2-bending",
        "The moment is 150 kNm. $b = 250\\,\\text{mm}$, effective depth 450 mm, C25/30\n"
        "$$\\mu = \\frac{150\\times10^{6}}{250\\cdot450^{2}\\cdot16.7} = 0.177$$\n"
        "$\\omega = 1 - \\sqrt{1 - 2\\mu} = 0.196$\n$A_{s,\\mathrm{req}} \\approx 847~\\mathrm{mm}^2$",
    ),
    "a spacing": ("ec2-shear", LINKS + "adopt s = 140 mm"),
    "v_Rd,c in a slab": (
        "ec2-shear",
        "Slab strip, d = 160 mm, H12 @ 150 (754 mm²/m), C30/37. Shear 65 kN/m.\nk = 2.12 > 2, take 2\n"
        "vRd,c = 0.12 × 2 × (0.47 × 30)^(1/3) = 0.58 N/mm²\nVRd,c = 0.58 × 160 = 92.8 kN/m > 65 kN/m, no links needed",
    ),
    "Q_b1 and Q_sw1, with a as a cover": (
        "sp63-shear",
        "Q = 110 кН, b = 250 мм, h = 500 мм, a = 40 мм, В25; продольная арматура А500, хомуты 2Ø8 А240, шаг 125\n"
        "Qb1 = 0,5·1,05·250·460 = 60,4 кН\nqsw = 170·101/125 = 137,4 Н/мм\nQsw1 = 137,4·460 = 63,2 кН\n"
        "Qb1 + Qsw1 = 123,6 кН > Q = 110 кН — проходит",
    ),
    "a length that is rounded up": (
        "sp63-anchorage",
        "Нахлёст растянутых стержней d = 14 мм, А500, бетон В30\nl0,an = 435·153,9/(2,875·43,96) = 530 мм\n"
        "lнахл = 1,2·530 = 636 мм ≥ 20d = 280 мм\nОкругляем до 650 мм",
    ),
}


@pytest.mark.parametrize(("calculator", "page"), RIGHT.values(), ids=RIGHT)
def test_a_right_page_is_right_by_any_textbooks_route(calculator, page):
    outcome = checked(calculator, page)
    assert (outcome.conclusion, outcome.first_wrong, outcome.first_wrong_line) == ("right", None, None), outcome
    assert "No step is wrong" in outcome.summary


WRONG = {
    "too few bars": ("sp63-bending", TO_THE_NEED + "Принимаем 2Ø22", 8, "760.3 мм² for the 912 мм²"),
    "too few, though more were asked for": ("sp63-bending", TO_THE_NEED + "Мало, берём 2Ø22", 8, "too little"),
    "too few, said to be enough": ("sp63-bending", TO_THE_NEED + "2Ø22, больше требуемой", 8, "too little"),
    "the table of bars": ("sp63-bending", DESIGN.replace("2Ø25", "2Ø22"), 8, "2Ø22 is 760.3"),
    "the table of ζ": ("sp63-bending", DESIGN.replace("ζ = 0,917", "ζ = 0,971"), 6, "ζ should be 0.917"),
    "arithmetic": ("sp63-bending", DESIGN.replace("= 550 мм", "= 540 мм"), 4, "comes to 550 мм, not 540"),
    "arithmetic of a datum": ("sp63-bending", "M = q·l²/8 = 30·5²/8 = 75 кН·м", 1, "comes to 93.75"),
    "a conversion": ("sp63-bending", DESIGN.replace("= 214 кН·м", "= 21,4 кН·м"), 10, "comes to 214"),
    "h for h_0": ("sp63-bending", TO_THE_NEED.replace("550) = 912", "600) = 836"), 7, "h = 600 was put in for h0"),
    "a name of the author's own": (
        "sp63-bending",
        TO_THE_NEED.replace("As = M/(Rs·ζ·h0) = 200·10⁶/(435", "Fт = 200·10⁶/(500").replace("912", "793"),
        7,
        "500 was put in for Rs",
    ),
    "a factor that the page gave": (
        "sp63-bending",
        TO_THE_NEED.replace("МПа),", "МПа), γb1 = 0,9,"),
        5,
        "γb1 = 0.9 was left out",
    ),
    "a bare conclusion": ("sp63-bending", CAPACITY + "Несущая способность достаточна.", 4, "utilisation of 1.31"),
    "a conclusion against its comparison": ("sp63-bending", CAPACITY + "68,6 < 90, ОК", 4, "does not support"),
    "a false comparison": ("sp63-bending", CAPACITY + "68,6 кН·м > 90 кН·м", 4, "is not true"),
    "f_yk for f_yd": ("ec2-shear", LINKS.replace("434.8", "500").replace("147.6", "169.7"), 4, "f_yk = 500"),
    "links too far apart": ("ec2-shear", LINKS + "Take 175 mm", 5, "147.6 mm is the most"),
    "a strut too flat": ("ec2-shear", LINKS.replace("θ = 1.73", "θ = 3").replace("1.73", "3"), 2, "2.5 at most"),
    "the cap on z": ("ec2-bending", SLAB + "As = 18e6/(435*146.4) = 283 mm2/m", 3, "must be taken as 142.5 mm"),
}


@pytest.mark.parametrize(("calculator", "page", "line", "said"), WRONG.values(), ids=WRONG)
def test_the_first_wrong_line_is_found_and_explained(calculator, page, line, said):
    outcome = checked(calculator, page)
    assert (outcome.conclusion, outcome.first_wrong_line) == ("wrong", line), outcome
    assert said in margin(outcome, line) and outcome.first_wrong


BEAM = "Section 300 × 550, d = 500, C30/37, B500, M = 220 kNm\n"
BY_A_GUESS = BEAM.replace("220", "300") + "Guess z = 0.93d = 465 mm\nAs = 300e6/(435 × 465) = 1483 mm²\n"


@pytest.mark.parametrize(
    ("end", "conclusion", "line"),
    [("Provide 4H25", "right", None), ("", "incomplete", None), ("Provide 4H22", "wrong", 4)],
)
def test_a_first_guess_is_no_slip_but_the_decision_must_hold_without_it(end, conclusion, line):
    # With f_cd = 20 MPa, μ = 0.2 and z = 444 mm, so 1555 mm² are needed. The bars have 1963 mm² and 1521 mm².
    outcome = checked("ec2-bending", BY_A_GUESS + end)
    assert (outcome.conclusion, outcome.first_wrong_line) == (conclusion, line), outcome


def test_a_value_that_the_page_refines_was_a_guess():
    page = BEAM + "z = 0.85 × 500 = 425 mm\nAs = 220e6/(435 × 425) = 1190 mm²\n"
    assert checked("ec2-bending", page).first_wrong_line == 2
    page += "x = 1190 × 435/(0.8 × 300 × 20) = 107.8 mm\nz = 500 − 0.4 × 107.8 = 456.9 mm\n"
    assert checked("ec2-bending", page + "As = 220e6/(435 × 456.9) = 1107 mm²\nProvide 4H20").conclusion == "right"


@pytest.mark.parametrize("working", ["α·l0,an = 0,75·757", "0,75·757"])
def test_a_factor_is_never_made_up_to_clear_a_page(working):
    page = "Растянутый стержень Ø20 А500, бетон В30\nl0,an = 435·314,2/(2,875·62,83) = 757 мм\n"
    assert checked("sp63-anchorage", f"{page}lan = {working} = 568 мм\nПринимаем 570 мм").conclusion != "right"


def test_a_line_with_several_strange_numbers_is_doubted_not_blamed():
    outcome = checked("ec2-bending", BEAM + "z = 500 × (0.612 + 0.389 − 0.177) = 412 mm")
    assert (outcome.conclusion, outcome.unchecked) == ("incomplete", [2]), outcome


def test_the_slip_is_blamed_where_it_was_made_under_an_unknown_name():
    page = "End span, l = 6.6 m, d = 330 mm, C30/37, ρ = 1.2 %, σ_s = 345 MPa\n"
    page += "basic: 1.3·(11 + 1.5·√30·0.548/1.2) = 19.18\ncorrection: 345/310 = 1.113\nlimit: 19.18·1.113 = 21.35"
    assert checked("ec2-span-depth", page).first_wrong_line == 3


def test_what_follows_from_a_slip_is_carried():
    page = TO_THE_NEED.replace("0,917", "0,971").replace("912", "861")
    assert [(step.name, step.verdict) for step in checked("sp63-bending", page).steps[-2:]] == [
        ("zeta", "wrong"),
        ("A_s_req", "carried"),
    ]


@pytest.mark.parametrize(
    ("page", "asks"),
    [
        (DESIGN.replace("М = 200 кН·м, b", "b").replace("> М = 200 кН·м", ""), ("M",)),
        ("M = 150 кН·м, h = 500 мм, a = 40 мм, В25\nαm = 0,196", ("b",)),
        ("The beam is half a metre deep, a = 50 mm.\nh0 = 450 mm", ("h",)),
    ],
)
def test_a_missing_input_is_asked_for_and_no_step_is_blamed(page, asks):
    outcome = checked("sp63-bending", page)
    assert (outcome.conclusion, outcome.first_wrong, outcome.asks) == ("incomplete", None, asks)
    assert "No step is wrong" not in repr(outcome) and "Please give" in outcome.summary


def test_every_unread_line_is_named():
    outcome = checked("sp63-bending", TO_THE_NEED + "".join(f"T{n} = {n}7 kN\n" for n in range(1, 8)))
    assert outcome.conclusion == "incomplete" and "8, 9, 10, 11, 12, 13 and 14" in outcome.summary


def test_a_page_that_our_own_route_fails_is_not_right():
    # The section at 3·h_0 governs: (71.42e6/1365 + 0.75·150.8·910)/1000 = 155 kN, less than 175 kN.
    page = "Q = 175 кН, b = 200, h0 = 455, В30, 2Ø8 А500\nqsw = 175000²/(3·71,42·10⁶) = 142,9 Н/мм\n"
    outcome = checked("sp63-shear", page + "c = √(71,42·10⁶/(0,75·142,9)) = 816 мм\nПринимаем s = 200")
    assert outcome.conclusion == "incomplete" and "113 %" in margin(outcome, 4)


def test_the_users_word_beats_the_page_unless_the_input_is_left_open():
    beam = rc.calculator("sp63-bending")
    assert beam.check(DESIGN, b=250).first_wrong_line == 5
    outcome = check_working(beam, {"b": 250}, DESIGN, open_inputs={"b"})
    assert outcome.conclusion == "right" and ("b", "300 мм", 1) in [(d.name, d.shown, d.line) for d in outcome.data]
    assert (outcome.result["b"], outcome.result.bars("A_s")) == (300, "2Ø25")


def test_a_few_lines_on_the_calculators_own_example_are_checked_against_it():
    outcome = checked("sp63-bending", "αm = 0,152 < αR = 0,429")
    assert outcome.first_wrong == "alpha_R" and "their defaults" in repr(outcome)
    assert checked("sp63-bending", "αm = 0,152").conclusion == "incomplete"


def test_the_answer_is_in_the_pages_own_units_and_symbols():
    page = "b = 20 см, h0 = 41 см, В20, А-III, As = 9,42 см²\nMсеч = 1457493 кгс·см = 14,57 тс·м"
    said = margin(checked("sp63-bending", page), 2)
    assert "Mсеч should be" in said and "кгс·см" in said and "MPa" not in said and "kN" not in said


def test_the_page_is_marked_in_text_html_and_json(tmp_path, capsys):
    page = TO_THE_NEED + "Принимаем 2Ø22 <script>$x$"
    outcome = checked("sp63-bending", page)
    assert "wrong     8  Принимаем 2Ø22" in repr(outcome)
    assert "&lt;script&gt;<span>$</span>x" in outcome.html() and "<script>" not in outcome._repr_markdown_()
    (tmp_path / "page.txt").write_text(page, encoding="utf-16")
    assert main(["check", "sp63-bending", "--working", str(tmp_path / "page.txt"), "--json"]) == 1
    printed = json.loads(capsys.readouterr().out)
    assert (printed["conclusion"], printed["first_wrong"], printed["first_wrong_line"]) == ("wrong", "A_s", 8)
    assert [line["line"] for line in printed["lines"]] == [1, 2, 4, 5, 6, 7, 8]


def test_typed_values_have_a_conclusion_and_a_cause_is_said_once():
    outcome = rc.calculator("column-design").check({"A_s": "837.3"}, N=1000, M=400)
    assert (outcome.conclusion, outcome.first_wrong_line) == ("wrong", None)
    assert outcome.steps[0].hint.count("in place of z_s") == 1


def test_a_refusal_names_its_limit():
    with pytest.raises(rc.InputError, match="301 lines, and the limit is 300"):
        checked("sp63-bending", "h0 = 550\n" * 301)
    with pytest.raises(rc.InputError, match="Line 2 has 1001 characters, and the limit is 1000"):
        checked("sp63-bending", "h0 = 550\n" + "x" * 1001)


@pytest.mark.parametrize(("heading", "name"), [("M_Ed", "M"), ("Med", "M"), ("bw", "b"), ("A's", "A_sc"), ("My", None)])
def test_an_input_is_known_by_its_textbook_names(heading, name):
    assert getattr(input_called(rc.calculator("ec2-bending"), heading), "name", None) == name


def test_a_users_calculator_declares_routes_and_demands():
    rod = Calculator("routed-rod")
    N, d = rod.input("N", "Force", 50, "kN"), rod.input("d", "Diameter", 20, "mm")
    sigma = rod.step("sigma", "Stress", N / (0.7854 * d**2), "MPa")
    r = rod.route("r", d / 2, unit="mm", names="rad")
    rod.route(sigma, N / (3.1416 * r**2), sigma <= rod.route("f", unit="MPa", about=200))
    page = "N = 40 kN, d = 16 mm, f = 210 MPa\nrad = 16/2 = 8 mm\nσ = 40000/(3.14·8²) = 199 MPa\nOK"
    assert rod.check(page).conclusion == "right" and "r" not in rod.steps
    assert rod.check(page.replace("210", "180")).first_wrong_line == 4
    assert rod.check(page.replace("16/2 = 8", "16/4 = 4")).first_wrong == "r"
    with pytest.raises(rc.InputError, match="In the route to sigma"):
        rod.route(sigma, N / d)


def test_every_calculator_of_the_course_has_routes():
    topics = [topic.load_calculators() for topic in catalogue.topics() if 23 <= topic.number <= 27]
    assert [name for topic in topics for name, each in topic.calculators.items() if len(each.routes()) < 5] == []


def test_a_page_needs_only_numpy_and_pint():
    code = (
        "import sys; sys.modules.update(dict.fromkeys(['pandas', 'scipy', 'sympy', 'matplotlib', 'ipywidgets']));"
        "import rcwidgets as rc; print(rc.calculator('ec2-shear').check(sys.argv[1]).html())"
    )
    page = "VEd = 210 kN, bw = 250, d = 455, C25/30\nsmax = 400"
    assert (
        b"should be 341" in subprocess.run([sys.executable, "-X", "utf8", "-c", code, page], capture_output=True).stdout
    )


def test_the_rates_hold_on_a_fixed_set_of_model_labelled_pages():
    lines = (Path(__file__).parents[2] / "benchmarks/pages/develop-3.jsonl").read_text(encoding="utf-8").splitlines()
    pages = [json.loads(line) for line in lines]
    outcomes = {page["id"]: checked(page["calculator"], page["page"]) for page in pages}
    found = {name: (outcome.conclusion, outcome.first_wrong_line) for name, outcome in outcomes.items()}
    missed = {p["id"]: found[p["id"]] for p in pages if found[p["id"]] != (p["label"], p["first_wrong_line"])}
    assert len(missed) <= 2 and all(conclusion == "incomplete" for conclusion, _ in missed.values()), missed


PIECES = [*"=≈<>()[]{}\\,;:.·×/^-+ \t\n→%'√@", "As", "x", "Rb", "θ", "d", "B25", "3Ø20", "0", "0,9", "1e999", "1,350"]
PIECES += ["mm", "мм²", "kN", "°", "take ", "\\frac", "π", "concrete", "²", "Ø0", "min(", "OK", "__import__('os')"]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14), st.sampled_from(["As = ", "x = 9", "Rb = ", ""]))
def test_any_page_is_checked_or_refused(pieces, opening):
    with contextlib.suppress(rc.InputError):
        outcome = checked("sp63-bending", f"{CAPACITY}{opening}{''.join(pieces)}")
        assert json.loads(json.dumps(outcome.as_json(), allow_nan=False))["conclusion"] == outcome.conclusion
