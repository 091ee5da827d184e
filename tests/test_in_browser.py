"""JupyterLab and app mode in a real Chromium."""

import json
import re
import shutil
import urllib.error
import urllib.request
from pathlib import Path

import browser
import nbformat
import pytest
from playwright.sync_api import expect

import rcwidgets as rc
from rcwidgets import launch

WORKBOOK = "12-crack-width.ipynb"
NOTEBOOKS = sorted(path.name for path in launch.shipped_workbooks().glob("*.ipynb"))
RELEASED = Path(__file__).parent / "fixtures" / "version-1"
PICTURE = ".jp-RenderedImage img, .jp-RenderedSVG img"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    browser.require_chromium()
    return shutil.copytree(launch.shipped_workbooks(), tmp_path_factory.mktemp("browser") / "рабочие тетради")


@pytest.fixture(scope="module")
def lab(folder):
    with browser.lab(folder) as running:
        yield running


def slider_changes_number_picture_and_maths(page):
    panel = page.locator(".rc:has(.rc-outputs)").first
    expect(panel.locator(".rc-value").first).to_have_text("88.07 kN")
    picture = panel.locator(".rc-picture").inner_html()
    browser.drag(page, browser.field(page, "d"), 0)
    # Equation (5) goes with the square of the diameter: 88.07 × (8 / 25)².
    expect(panel.locator(".rc-value").first).to_have_text("9.018 kN")
    assert panel.locator(".rc-picture").inner_html() != picture
    expect(panel.locator(".rc-steps math").filter(has_text="9.018").first).to_be_attached()
    assert "displaystyle" not in panel.inner_text()
    return panel


def the_picture_stays_in_sight(page, panel):
    """With the last slider at the foot of the window, and then with it just under the picture."""
    slider = panel.get_by_role("slider").last
    for place in ("end", "start"):
        slider.evaluate("(slider, block) => slider.scrollIntoView({block})", place)
        expect(panel.locator(".rc-answer")).to_be_in_viewport(ratio=0.9)
        picture, handle = panel.locator(".rc-picture").bounding_box(), slider.bounding_box()
        assert picture["y"] + picture["height"] <= handle["y"]


def works_from_the_keyboard(page):
    slider = page.get_by_role("slider", name="d Bar diameter")
    slider.press("Home")
    slider.press("ArrowUp")
    expect(browser.box(page, "d")).to_have_value("9")
    page.keyboard.press("Tab")
    expect(page.get_by_role("textbox", name="d Bar diameter")).to_be_focused()


def a_large_upload_arrives(page, panel):
    browser.upload(panel, "Load case", "large.json", bytes(11_000_000))
    expect(panel).to_contain_text("large.json is not a saved case")


def saved_by_one_click(page, label):
    with page.expect_download() as download:
        page.get_by_role("button", name=label).first.click()
    return Path(download.value.path()).read_bytes()


def reopens_with_picture_and_results(page, lab, name):
    browser.open_in_lab(page, *lab, name)
    notebook = page.locator(".jp-Notebook:visible")
    cell = notebook.locator(".jp-CodeCell", has_text="tie.panel()").first
    expect(cell.locator(PICTURE)).to_be_visible()
    expect(cell).to_contain_text("88.07 kN")
    assert not re.search("model not found|Loading widget", notebook.inner_text())
    browser.close_in_lab(page)


def test_a_workbook_in_jupyterlab_works_is_saved_and_reopens(lab, folder):
    with browser.chromium() as page:
        browser.open_in_lab(page, *lab, WORKBOOK)
        browser.run_all(page)
        panel = slider_changes_number_picture_and_maths(page)
        expect(panel).to_contain_text("outside the range")
        the_picture_stays_in_sight(page, panel)
        works_from_the_keyboard(page)
        browser.type_into(page, "d", "-3")
        expect(browser.field(page, "d")).to_contain_text("above zero")
        expect(panel).to_contain_text("stale")
        a_large_upload_arrives(page, panel)
        browser.type_into(page, "d", "20")
        assert saved_by_one_click(page, "Make sheet").startswith(b"%PDF")
        assert "(0)" not in page.locator(".jp-Notebook").inner_text()
        browser.save_in_lab(page)
        browser.close_in_lab(page)
        saved = (folder / WORKBOOK).read_bytes()
        assert saved != (launch.shipped_workbooks() / WORKBOOK).read_bytes() and b"widget-view" not in saved
        reopens_with_picture_and_results(page, lab, WORKBOOK)
        page.evaluate("localStorage.clear()")  # as on another machine
        browser.open_in_lab(page, *lab, WORKBOOK)
        browser.run_all(page)
        expect(browser.box(page, "d")).to_have_value("20")
        expect(panel).to_contain_text("has been restored")
        browser.close_in_lab(page)
        shutil.copy(RELEASED / "saved-workbook.ipynb.json", folder / "released.ipynb")
        reopens_with_picture_and_results(page, lab, "released.ipynb")


def test_a_student_of_the_released_version_keeps_their_answers(lab, folder):
    (folder / "homework").mkdir()
    shutil.copy(RELEASED / "student.ipynb.json", folder / "homework" / "mine.ipynb")
    kept = folder / "homework" / "Anna-Petrova-s28b015f5f.json"
    with browser.chromium() as page:
        browser.open_in_lab(page, *lab, "homework/mine.ipynb")
        browser.run_all(page)
        browser.box(page, "A_s").press_sequentially("615,8")
        expect(page.locator(".rc")).to_contain_text(f"saved. The file to hand in is beside this notebook: {kept}")
        assert saved_by_one_click(page, "Save my answers") == kept.read_bytes()
        page.evaluate("() => jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        browser.box(page, "N").press_sequentially("1")
        expect(page.get_by_text("No connection to Python")).to_be_visible(timeout=5000)
        expect(page.get_by_text("Your answers are saved")).to_be_hidden()
        browser.save_in_lab(page)
        browser.close_in_lab(page)
        browser.open_in_lab(page, *lab, "homework/mine.ipynb")
        browser.run_all(page)
        expect(browser.box(page, "A_s")).to_have_value("615,8")
        expect(browser.box(page, "N")).to_have_value("1")
        expect(page.locator(".rc")).to_contain_text("restored from this browser")
        assert json.loads(kept.read_bytes())["answers"]["tank-wall"] == {"N": "1"}
        browser.close_in_lab(page)
    assignment = shutil.copytree(RELEASED, folder / "homework" / "assignment")  # marking writes feedback into it
    marks = rc.mark(assignment, kept, out=folder / "homework" / "marks.xlsx").table
    assert marks["total [%]"][0] == pytest.approx(100 / 7 / 2, abs=0.1)  # one step of seven, in one exercise of two


def test_jupyterlab_keeps_its_token(lab):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{lab[0]}/api/contents")


def test_every_workbook_reads_well_before_it_is_run(lab):
    with browser.chromium() as page:
        for name in NOTEBOOKS:
            browser.open_in_lab(page, *lab, name, kernel=False)
            notebook = page.locator(".jp-Notebook:visible")
            expect(notebook.locator("h1")).to_be_attached()
            if name[0].isdigit():
                expect(notebook.locator(PICTURE).first).to_be_attached()
            expect(notebook.locator(".jp-RenderedMarkdown", has_text="$")).to_have_count(0)
            assert notebook.locator("mjx-merror").count() == 0, name
            assert "model not found" not in notebook.inner_text(), name
            browser.close_in_lab(page)


def test_app_mode_works_offline_with_uploads_and_downloads(folder):
    with browser.app(folder) as (address, _), browser.chromium() as page:
        outside = []
        page.route(
            lambda url: url.startswith("http") and not url.startswith(address),
            lambda route: (outside.append(route.request.url), route.abort()),
        )
        page.goto(address)
        page.locator(f"td a[href*='{WORKBOOK}']").first.click()
        panel = slider_changes_number_picture_and_maths(page)
        assert "import rcwidgets" not in page.inner_text("body")
        assert "Crack width by four methods" in panel.locator("[role=img]").first.get_attribute("aria-label")
        case = json.loads(saved_by_one_click(page, "Save case"))
        assert case["inputs"]["d"]["value"] == 8
        case["inputs"]["d"]["value"] = 12.5
        browser.upload(panel, "Load case", "case.json", json.dumps(case).encode())
        expect(panel.locator(".rc-steps math").filter(has_text="22.02").first).to_be_attached()
        expect(browser.box(page, "d")).to_have_value("12.5")
        a_large_upload_arrives(page, panel)
        expect(page.locator(".rc-text math").first).to_be_attached()
        expect(page.locator(".rc-status:visible")).to_have_count(0)
        assert not re.search(r"\(0\)|Run All", page.inner_text("body"))
        text = page.locator(".rc-text").first.bounding_box()
        assert text["width"] < 760 and text["x"] + text["width"] / 2 == pytest.approx(1366 / 2, abs=10)
        links = [link.get_attribute("href") for link in page.locator("nav").last.locator("a").all()]
        assert links == [launch.START_PAGE, "13-bond-slip.ipynb"]
        fits_a_phone(page, panel)
        an_edited_notebook_shows_what_it_gives_today(page, address, folder)
        assert outside == []


def an_edited_notebook_shows_what_it_gives_today(page, address, folder):
    stale = nbformat.v4.new_output("stream", text="stale")
    cells = [nbformat.v4.new_code_cell(source, outputs=[stale]) for source in ("print(6 * 7)", "pass", "1 / 0")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "edited.ipynb")
    page.goto(f"{address}/voila/render/edited.ipynb")
    expect(page.locator(".rc-status:visible")).to_contain_text("stopped with an error")
    assert "42" in page.inner_text("main") and "stale" not in page.inner_text("main")


def fits_a_phone(page, panel):
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function("() => document.querySelector('.rc-picture').offsetHeight < 260")
    the_picture_stays_in_sight(page, panel)
    name, slider, box, unit = (
        browser.field(page, "d").locator(part).bounding_box()
        for part in (".rc-name", "[type=range]", "[type=text]", ".rc-unit")
    )
    assert (
        name["y"] + name["height"] <= box["y"] + 1 and slider["height"] >= 44 and unit["x"] >= box["x"] + box["width"]
    )
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
