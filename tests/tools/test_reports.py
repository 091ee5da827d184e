"""The report of a calculator that is built from parts, and the layout of its three formats."""

import io
import re
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
from languages import english_in, made_up, visible
from pypdf import PdfReader

import rcwidgets as rc
from rcwidgets.core.language import speaking
from rcwidgets.declare import Calculator
from rcwidgets.tools.sheets.calculation import calculation_sheet
from rcwidgets.tools.sheets.document import Figure, Maths, Paragraph, Rows

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def report_of(calculator, **inputs):
    result = calculator(**inputs)
    return calculation_sheet(result, calculator.draw(result))


def of_kind(sheet, kind):
    return [block for block in sheet.blocks if isinstance(block, kind)]


def table(sheet, caption):
    return next(block for block in of_kind(sheet, Rows) if block.caption.endswith(caption))


@pytest.fixture(scope="module")
def lintel():
    whole = Calculator("reported-lintel", "A lintel with fixed ends")
    l, q = whole.input("l", "Span", 6, "m"), whole.input("q", "Design load", 48, "kN/m")
    bending = rc.calculator("sp63-bending")
    whole.use(bending, "1", "Midspan", {"M": q * l**2 / 24}, offer=["A_s"])
    whole.use(bending, "A", "Support", {"M": q * l**2 / 12}, offer=["A_s"])
    whole.use(rc.calculator("sp63-shear"), "v", "Stirrups", {"Q": q * l / 2})
    return whole


def test_a_users_parts_get_chapters_and_the_place_that_fails_is_worked_out(lintel):
    sheet = report_of(lintel, A_s_1="2Ø10")
    titles = ["Inputs", "A beam in bending, by SP 63", "Stirrups", "Summary"]
    assert [(entry.number, entry.text) for entry in sheet.contents] == list(zip("1234", titles, strict=True))
    assert any(block.text.startswith("Midspan is worked out in full") for block in of_kind(sheet, Paragraph))
    (bending,) = (block for block in of_kind(sheet, Maths) if block.caption.startswith("Bending"))
    assert bending.strong and r"M = 72\," in bending.rows[0][0]  # 48 · 6² / 24
    places = table(sheet, "A beam in bending, by SP 63")
    assert [(row[0], row[-1]) for row in places.rows] == [("Midspan", "NOT MET"), ("Support", "met")]
    assert ["Midspan: Bending", "NOT MET"] in [[row[0], row[-1]] for row in table(sheet, "worst place").rows]


def test_a_parts_case_is_the_same_as_its_own(lintel):
    seen = lintel(A_s_A="3Ø20").of_part(lintel.parts["A"])
    alone = rc.calculator("sp63-bending")(M=48 * 6**2 / 12, A_s="3Ø20")
    assert (seen["M_u"], seen.bars("A_s")) == (pytest.approx(alone["M_u"]), "3Ø20")


def test_the_pdf_has_a_title_page_and_contents_that_point_to_the_right_pages(lintel):
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(report_of(lintel).render(".pdf"))).pages]
    assert "Supervisor" in pages[0] and "A lintel with fixed ends" in pages[0]
    for heading in ("3 Stirrups", "4 Summary"):
        page = int(re.search(heading.replace(" ", r"\s*") + r"[ .]*(\d+)", pages[1])[1])
        assert re.search(heading.replace(" ", r"\s*"), pages[page - 1]) and pages[page - 1].endswith(str(page))


def test_word_has_column_widths_kept_captions_and_page_numbers(lintel):
    archive = zipfile.ZipFile(io.BytesIO(report_of(lintel).render(".docx")))
    parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if "media" not in name}
    body = parts["word/document.xml"][0]
    for grid in body.iter(f"{W}tblGrid"):
        assert sum(int(column.get(f"{W}w")) for column in grid) == pytest.approx(165 / 25.4 * 1440, abs=5)
    quantity, symbol, _ = (int(column.get(f"{W}w")) for column in next(body.iter(f"{W}tblGrid")))
    assert quantity > symbol
    formulas = [place for place, part in enumerate(body) if any(node.tag.endswith("oMathPara") for node in part)]
    assert len(formulas) > 20 and all(body[place - 1].find(f"{W}pPr/{W}keepNext") is not None for place in formulas)
    assert [field.get(f"{W}instr") for field in parts["word/footer.xml"].iter(f"{W}fldSimple")] == [" PAGE "]
    pointed = [field.get(f"{W}instr").split()[1] for field in body.iter(f"{W}fldSimple")]
    assert pointed == [mark.get(f"{W}name") for mark in body.iter(f"{W}bookmarkStart")] and len(pointed) == 4


@pytest.mark.parametrize("name", ["sp63-floor", "ec2-floor"])
def test_a_floor_has_each_member_with_its_drawing_and_checks(name):
    sheet = report_of(rc.calculator(name))
    chapters = [entry.text for entry in sheet.contents if "." not in entry.number]
    assert chapters == [
        "The building",
        "Loads",
        "Slab",
        "Beam",
        "Column",
        "Footing",
        "Quantities",
        "Summary",
        "Sources",
    ]
    for kind in (Figure, Rows):
        numbers = [int(block.caption.split()[1]) for block in of_kind(sheet, kind)]
        assert numbers == list(range(1, len(numbers) + 1))
    assert len(of_kind(sheet, Figure)) == 9
    assert [row[0] for row in table(sheet, "The members").rows] == chapters[2:6]
    assert len(of_kind(sheet, Maths)) < len(rc.calculator(name)().lines()) / 3


def test_a_floor_that_fails_says_where_and_works_that_place_out():
    sheet = report_of(rc.calculator("sp63-floor"), n_bars_2_beam=2, d_bar_2_beam=10)
    assert [row[-1] for row in table(sheet, "The members").rows] == ["met", "NOT MET", "met", "met"]
    assert "Beam: Span 2: Bending" in [row[0] for row in table(sheet, "The checks that fail").rows]
    (bending,) = (block for block in of_kind(sheet, Maths) if block.caption.startswith("Bending [") and block.strong)
    assert bending.rows[0][0].startswith("M_{2}")


def test_every_word_of_a_floors_report_can_be_translated():
    floor = rc.calculator("sp63-floor")
    with speaking(made_up()):
        page = report_of(floor).render(".html").decode()
    assert english_in(visible(page), floor) == {}


def test_a_floors_html_needs_no_large_library(tmp_path):
    script = (
        "import sys; sys.modules.update(dict.fromkeys('pypandoc matplotlib typst pandas scipy sympy PIL'.split()));"
        "from rcwidgets.cli import main; main(['calc', 'ec2-floor', '--sheet', 'floor.html'])"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
    page = (tmp_path / "floor.html").read_text(encoding="utf-8")
    assert re.findall('href="#(s[0-9.]+)"', page) == re.findall('<h[2-4] id="(s[0-9.]+)"', page) != []
