"""The site's builder and its Python, without a browser."""

import hashlib
import html
import io
import json
import re
import tarfile

import nbformat
import pytest
from nbformat import v4
from user import User

import rcwidgets as rc
from rcwidgets import launch
from rcwidgets.cli import main
from rcwidgets.serving.site import build, lessons, runtime
from rcwidgets.serving.site.articles import Addresses, article_of, cells_of
from rcwidgets.serving.site.links import CaseLinks
from rcwidgets.serving.site.pages import pages_of
from rcwidgets.serving.site.program import program_of
from rcwidgets.ui.hosting import LIMITS

IN_BROWSER = ["numpy", "pint", "flexcache", "flexparser", "platformdirs", "typing_extensions", "latex2mathml"]
ROD = "rod = Calculator('rod')"


def notebook(*sources):
    return v4.new_notebook(cells=[v4.new_code_cell(source) for source in sources])


# What the browser runs


@pytest.mark.parametrize(
    "lines",
    [
        # A line that begins with - must be left out.
        ["import rcwidgets as rc", "-import sympy", "tie = rc.calculator('crack-width')", "-d = tie.symbols('d')"],
        ["-N = 1", "N = 2", "N += 1", "tie = make(N)", "-tie.sweep('w_m', N=[1, 2]).plot()", "-N = 5"],
        [ROD, "d = rod.input('d')", "rod.verify('u', d < 3)", "-rod.check({})", "tie = rod"],
        [ROD, "@rod.drawing\ndef draw(result):\n    return later", "tie = rod"],
        [ROD, "def add(model):\n    model.step('x')", "add(rod)", "tie = rod"],
        [ROD, "def add():\n    rod.step('x', size)", "size = 3", "add()", "tie = rod"],
        ["import rcwidgets as rc", ROD, "rod.step('x')", "tie = rc.calculator('rod')"],
        ["import rcwidgets as rc", f"-{ROD}", "tie = rc.calculator('crack-width')"],
        ["import rcwidgets as rc", "import my_own_file", "tie = rc.calculator('rod')"],
        ["case = {}", "case['d'] = 20", "case.update(N=1)", "-print(case)", "tie = make(**case)"],
        ["d = 1", "if wide:\n    d = 2", "-x = 5", "tie = make(d, [x for x in range(3)])"],
        ["from my_own_file import *", "-%matplotlib inline"],
    ],
)
def test_only_what_a_form_depends_on_is_run(lines):
    program = program_of(notebook(*(line.removeprefix("-") for line in lines), "tie.panel()"))
    assert [each.code for each in program] == [*(it for it in lines if it[0] != "-"), "display(tie.panel())"]


def test_no_workbook_needs_its_derivations():
    for path in launch.shipped_workbooks().glob("[0-9]*.ipynb"):
        lesson = nbformat.read(path, 4)
        program = program_of(lesson)
        code = "\n".join(statement.code for statement in program)
        assert not re.search(r"sympy|pandas|scipy|\.(symbols|equation|table|figure)\(", code), path.name
        written = "\n".join(cell.source for cell in lesson.cells if cell.cell_type == "code")
        forms = re.compile(r"\.(panel|\w+_form|exercises)\(")
        assert forms.findall(code) == forms.findall(written), path.name


def test_a_form_is_live_only_if_all_that_it_depends_on_can_run(tmp_path):
    """The last step is missing without SciPy, and a panel without that step would mislead."""
    (tmp_path / "sizes.py").write_text("WIDE = 32")
    (tmp_path / "secret.csv").write_text("marks")
    written = notebook(
        "import rcwidgets as rc\nfrom sizes import WIDE\n"
        "from rcwidgets.declare import Calculator\nimport scipy.special",
        "tie = rc.calculator('crack-width')\npanel = tie.panel(d=WIDE)\nprint('A remark')",
        "panel",
        f"{ROD}\nd = rod.input('d', 'Size', 2, 'mm')\nrod.step('a', 'Twice', 2 * d, 'mm')\n"
        "rod.step('b', 'Scaled', float(scipy.special.gamma(4)) * d, 'mm')\nrod.panel()",
        "rc.calculator('epoxy-mix').check_form()",
        "rc.teacher_form()",
    )
    nbformat.write(written, tmp_path / "mine.ipynb")
    chosen, _ = lessons.chosen([str(tmp_path / "mine.ipynb")], [])
    (page,) = pages_of(chosen, [], IN_BROWSER)
    shown = [markup for _, markup in page.cells]
    assert [" data-form=" in markup for markup in shown] == [False, False, True, False, False, False]
    assert "A remark" in shown[1] and 'value="32"' in shown[2]
    assert all("needs the installed version" in markup and "<button" not in markup for markup in shown[3:])
    assert "12 mm" in re.sub("<[^>]*>", "", shown[3])  # it was saved without outputs, so the builder ran it
    assert list(page.files) == ["/own/0/sizes.py"] and str(tmp_path) not in json.dumps(page.python)
    assert "scipy" not in json.dumps(page.python) and "cell 4" in " ".join(page.remarks)


def test_forms_offer_nothing_that_the_host_cannot_compute(monkeypatch):
    monkeypatch.setattr(LIMITS, "cannot_compute", frozenset({"crack-width"}))
    monkeypatch.setattr(LIMITS, "titles", {"crack-width": "Cracks", "ec2-shear": "Shear"})
    assert re.findall('<option value="([^"]+)"', User(rc.check_form()).html) == ["ec2-shear"]
    assert "use the installed version" in User(rc.workbook("crack-width").exercises()).html


# Links to a case


def with_link(link, **inputs):
    widget = rc.calculator("sp63-bending").panel(**inputs)
    notice = CaseLinks("page.html#", link).attach(widget.form)
    return widget, notice


@pytest.fixture
def link():
    user = User(with_link(None)[0]).type("A_s", "3Ø25").type("concrete", "B30").type("h", "650")
    user.form.case.switch_units("kgf")
    user.send("hello").press("link")
    return html.unescape(re.search(r'value="page.html#case=([^"]*)"', user.html)[1])


def test_a_link_goes_before_what_the_browser_has_kept(link):
    kept = User(with_link(None)[0]).type("b", "400").storage
    user = User(with_link(link)[0], kept)
    case = user.form.case
    assert [case.given[name] for name in ("A_s", "concrete", "h", "b")] == ["3Ø25", "B30", 650, 300]
    assert case.system == "kgf" and "R_b" not in case.given


def test_a_beam_has_a_short_link_although_some_of_its_inputs_do_not_apply():
    def beam(link, **inputs):
        widget = rc.calculator("sp63-beam").panel(**inputs)
        CaseLinks("#", link).attach(widget.form)
        return widget

    link = re.search(r'value="#case=([^"]*)"', User(beam(None, spans=2, q_k=17)).press("link").html)[1]
    given = beam(link).form.case.given
    assert (given["spans"], given["q_k"]) == (2, 17) and len(link) < 2000


def test_a_damaged_link_never_opens_another_case(link):
    opening = len("sp63-bending/1/")
    cut = [link[:end] for end in range(opening - 1, len(link), 37)]
    changed = [f"{link[:place]}%{link[place + 1 :]}" for place in range(opening, len(link) - 1, 41)]
    for damaged in (*cut, *changed, link.replace("/kgf/", "/si/"), f"{link}/é"):
        widget, notice = with_link(damaged)
        assert "This link is damaged" in notice and widget.form.case.state() is None, damaged


# Pages


def test_links_and_pictures_ask_nothing_of_another_place(tmp_path, capsys):
    (tmp_path / "a b.png").write_bytes(b"PNG")
    text = "## Depth $h$\n[in](b.ipynb#x) [out](c.ipynb) [up](#Depth-h) "
    text += "![](a%20b.png) ![](https://example.org/p.png) ![](no.png)"
    lesson = lessons.Lesson("a", v4.new_notebook(cells=[v4.new_markdown_cell(text)]), tmp_path)
    for in_one_file, links in ((False, ["b.html#x", "#Depth-h"]), (True, ["#b/x", "#a/Depth-h"])):
        article = article_of(lesson, cells_of(lesson), Addresses(["a", "b"], in_one_file))
        assert re.findall('href="([^"]*)"', article) == [*links, "https://example.org/p.png"]
        assert re.findall('src="([^"]*)"', article) == ["data:image/png;base64,UE5H"]
        assert '<h2 id="Depth-h">Depth <math' in article
    assert "there is no picture no.png" in capsys.readouterr().out


def test_workbooks_are_chosen_by_number_or_name():
    chosen, _ = lessons.chosen(["24,shear", "6", "23-beam-bending.ipynb"], [])
    names = [lesson.name for lesson in lessons.with_start_page(chosen)]
    assert names == ["00-start-here", "06-threaded-couplers", "23-beam-bending", "24-shear"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["new", "--only", "99"], "There is no workbook '99'"),
        (["new", "--only", "gone.ipynb"], "There is no file"),
        (["new", "--from", "theirs/broken.ipynb"], "is damaged, or is not a notebook"),
        (["new", "--from", "theirs/index.html"], "--from takes"),
        (["theirs"], "holds other files"),
        (["theirs/index.html"], "is not a site that rcwidgets wrote"),
        (["theirs/broken.ipynb"], "Name a folder, or a file that ends in .html"),
        (["nowhere/site.html"], "its folder does not exist"),
        (["new", "--only", "23", "--runtime", "theirs"], "pyodide-core-"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(arguments, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "theirs").mkdir()
    for name in ("index.html", "broken.ipynb"):
        (tmp_path / "theirs" / name).write_text("<html>mine")
    assert main(["site", *arguments]) == 2
    assert said in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.rglob("*.*")] == ["<html>mine"] * 2 and not (
        tmp_path / "new"
    ).exists()


def test_a_new_build_removes_the_last_one_and_nothing_else(tmp_path):
    build._write_folder(tmp_path, {"old.html": b"1", "pieces/a.js": b"1", "index.html": b"1"})
    (tmp_path / "mine.html").write_text("mine")
    build._write_folder(tmp_path, {"pieces/b.js": b"2", "index.html": b"2"})
    assert {path.name for path in tmp_path.rglob("*.*")} == {"b.js", "index.html", "mine.html", build.RECORD}
    with pytest.raises(rc.InputError, match="mine.html' was not written by rcwidgets"):
        build._write_folder(tmp_path, {"mine.html": b"3"})


# The runtime

WHEEL = "pint-1.0-py3-none-any.whl"


@pytest.fixture
def made_up(tmp_path, monkeypatch):
    """A tiny runtime whose release is a file here. Neither npm nor pip is run."""
    files = {"pyodide.mjs": b"core", WHEEL: b"wheel"}
    for pins, name in zip(("CORE", "WHEELS"), files, strict=True):
        monkeypatch.setattr(runtime, pins, {name: hashlib.sha256(files[name]).hexdigest()})
    with tarfile.open(tmp_path / "pyodide-core.tar.bz2", "w:bz2") as archive:
        member = tarfile.TarInfo("pyodide/pyodide.mjs")
        member.size = 4
        archive.addfile(member, io.BytesIO(b"core"))
    monkeypatch.setattr(runtime, "RELEASE", (tmp_path / "pyodide-core.tar.bz2").as_uri())
    monkeypatch.setattr(runtime, "_downloaded_by", lambda command: {WHEEL: b"wheel"} if "pip" in command else {})
    monkeypatch.setenv("RCWIDGETS_CACHE", str(tmp_path / "cache"))
    return files


def test_the_runtime_is_fetched_once_and_again_if_the_cache_is_damaged(made_up, tmp_path):
    assert runtime.runtime() == made_up
    next(tmp_path.glob("cache/*/pyodide.mjs")).write_bytes(b"damaged")
    assert runtime.runtime() == made_up
    (tmp_path / "pyodide-core.tar.bz2").unlink()
    assert runtime.runtime() == made_up


def test_without_a_network_the_message_says_what_to_fetch(made_up, tmp_path, monkeypatch):
    (tmp_path / "pyodide-core.tar.bz2").unlink()
    monkeypatch.setattr(runtime, "_downloaded_by", lambda _: {})
    with pytest.raises(rc.InputError, match=r"(?s)network.*--runtime DIR.*pyodide-core.*pip download .* pint==1.0"):
        runtime.runtime()


def test_a_copy_at_hand_is_checked_too(made_up, tmp_path):
    (tmp_path / WHEEL).write_bytes(b"wheel")
    assert runtime.runtime(str(tmp_path)) == made_up and not (tmp_path / "cache").exists()
    (tmp_path / WHEEL).write_bytes(b"another")
    with pytest.raises(rc.InputError, match=f"by its hash, and so not used: {WHEEL}"):
        runtime.runtime(str(tmp_path))
