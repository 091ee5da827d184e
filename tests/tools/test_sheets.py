import html
import io
import re
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

import rcwidgets as rc
from rcwidgets.tools.classroom.solutions import WorkedLines
from rcwidgets.tools.sheets import pandoc
from rcwidgets.tools.sheets.calculation import calculation_sheet
from rcwidgets.tools.sheets.document import Maths
from rcwidgets.tools.sheets.formats import Sheet

TITLE = r'Расчёт f_ctm <b>#x $5 \input "q" *a* // @b'
tie = rc.calculator("crack-width")


@pytest.fixture(scope="module")
def sheet():
    return calculation_sheet(tie(d=45), tie.figure(), TITLE)


def test_html_stands_alone_and_keeps_the_title_as_text(sheet):
    page = sheet.render(".html").decode()
    assert f"<h1>{html.escape(TITLE)}</h1>" in page
    assert not re.search(r'(src|href)="(?!data:)', page) and "<script" not in page
    for words in ("<math", "<svg", "(15)", "Warning:", "Tur and Dragan", rc.__version__):
        assert words in page


def test_pdf_keeps_the_title_as_text(sheet):
    pages = PdfReader(io.BytesIO(sheet.render(".pdf"))).pages
    assert TITLE.replace(" ", "") in re.sub(r"\s", "", pages[0].extract_text())
    assert not any(page.images for page in pages)
    assert "Force" in "".join(page.extract_text() for page in pages)


def test_docx_has_native_equations(sheet):
    archive = zipfile.ZipFile(io.BytesIO(sheet.render(".docx")))
    body = archive.read("word/document.xml").decode()
    assert body.count("<m:oMath>") >= sum(len(block.rows) for block in sheet.blocks if isinstance(block, Maths))
    assert not re.search(r"<m:oMath><m:r>(<m:rPr>((?!</m:rPr>).)*</m:rPr>)?<m:t>[=+]", body)
    assert TITLE in html.unescape(re.sub("<[^>]+>", "", body))
    relations = ElementTree.fromstring(archive.read("word/_rels/document.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target") for relation in relations}
    png, svg = (archive.read(f"word/{targets[name]}") for name in re.findall(r'r:embed="(\w+)"', body))
    assert png.startswith(b"\x89PNG") and ElementTree.fromstring(svg).tag.endswith("svg")


def test_an_html_sheet_loads_neither_pandoc_nor_matplotlib(tmp_path):
    script = (
        "import sys; sys.modules.update(pypandoc=None, matplotlib=None, typst=None, pandas=None, scipy=None);"
        "import subprocess; subprocess.Popen = None;"
        "import rcwidgets as rc; rc.calculator('sp63-bending').sheet('beam.html')"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert "<mfrac>" in (tmp_path / "beam.html").read_text(encoding="utf-8")


def test_a_pandoc_elsewhere_is_not_used(monkeypatch, tmp_path):
    monkeypatch.setenv("PYPANDOC_PANDOC", str(tmp_path / "pandoc"))
    assert pandoc.program().parts[-3:-1] == ("pypandoc", "files")


def test_an_equation_wider_than_the_page_stays_on_it():
    wide = r"\frac{" + " + ".join(["123456"] * 40) + " + 7}{2}"
    page = PdfReader(io.BytesIO(Sheet("Wide", [Maths("A sum", [[wide]])]).render(".pdf"))).pages[0]
    sizes = []
    page.extract_text(visitor_operand_before=lambda op, _, cm, tm: op in (b"TJ", b"Tj") and sizes.append(abs(cm[0])))
    # 240 digits of half an em in 10.5-point type need 1260 points, and the line has 482.
    assert min(sizes) < 482 / 1260 and page.extract_text().count("123456") == 40


def test_every_calculators_steps_typeset():
    steps = [block for name in rc.calculators() for block in WorkedLines()(rc.calculator(name)().lines())]
    assert Sheet("All", steps).render(".pdf").startswith(b"%PDF")


def test_an_unknown_format_is_refused_and_writes_nothing(tmp_path):
    with pytest.raises(rc.InputError, match=".pdf"):
        tie.sheet(tmp_path / "sheet.odt")
    assert not list(tmp_path.iterdir())
