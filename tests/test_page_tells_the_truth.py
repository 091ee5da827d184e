"""In Chromium: a page fades what its inputs did not make, loses nothing typed, and says when it is dead."""

import re
from contextlib import ExitStack
from pathlib import Path

import browser
import nbformat
import pytest
from playwright.sync_api import expect

from rcwidgets import launch

expect.set_options(timeout=60_000)
FADED = "0.35"
NOTEBOOKS = {
    "beam": ["beam = rc.calculator('sp63-bending')", "beam.panel()", "beam.check_form()", "beam.study_form()"],
    "tables": ["rc.workbook(12).exercises()", "rc.workbook(16).data_form('load-cases')", "rc.teacher_form()"],
    "column": ["rc.calculator('sp63-column').panel()"],
}


def cracking_beam_cells():
    """Workbook 28's own panel, with the cells that give its inputs."""
    cells = nbformat.read(launch.shipped_workbooks() / "28-cracking-beam.ipynb", 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    last = next(place for place, source in enumerate(code) if ".panel(" in source)
    return [code[0], *(source for source in code[1:last] if re.search(r"(?m)^\w+ = (dict\(|\{)", source)), code[last]]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    browser.require_chromium()
    folder = tmp_path_factory.mktemp("pages")
    for name, sources in (NOTEBOOKS | {"cracking": cracking_beam_cells()}).items():
        cells = [nbformat.v4.new_code_cell(source) for source in ("import rcwidgets as rc", *sources)]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / f"{name}.ipynb")
    return folder


@pytest.fixture(scope="module")
def page(folder):
    with browser.chromium() as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        assert errors == []


@pytest.fixture(scope="module")
def running():
    with ExitStack() as servers:
        yield servers


@pytest.fixture(scope="module")
def address(folder, running):
    return running.enter_context(browser.app(folder))[0]


@pytest.fixture
def forms(page, address):
    """Opens a page unless it is open, and gives its forms."""

    def opened(name):
        if not page.url.endswith(f"/{name}.ipynb"):
            page.goto(f"{address}/voila/render/{name}.ipynb")
        expect(page.locator(".rc-status:visible")).to_have_count(0)
        found = page.locator(".rc").all()
        for form in found:
            if form.locator(".rc-opener[aria-expanded=false]").count():
                form.locator(".rc-opener").click()
                expect(form.locator("[data-part=body]")).to_be_attached()
        return found

    return opened


def press(form, label):
    form.get_by_role("button", name=label).first.click()


def outcome(form, name):
    return form.locator(f".rc-outcome[data-part$='{name}']").first


def test_ticks_fade_when_a_value_changes_and_enter_checks(forms):
    _, check, _ = forms("beam")
    depth = check.locator(".rc-answers").get_by_role("textbox", name="x Depth")
    depth.fill("94.2")  # 435 · 942 / (14.5 · 300)
    depth.press("Enter")
    expect(outcome(check, "verdict")).to_contain_text("✓")
    expect(outcome(check, "verdict")).to_have_css("opacity", "1")
    depth.fill("999")
    expect(outcome(check, "verdict")).to_have_css("opacity", FADED)
    depth.press("Enter")
    expect(outcome(check, "verdict")).to_contain_text("✗")


def test_right_answers_stay_right_in_other_units(forms):
    panel, check, study = forms("beam")
    depth = check.locator(".rc-answers").get_by_role("textbox", name="x Depth")
    depth.fill("94.2")
    study.get_by_role("combobox", name="Result").select_option("M_u")
    study.get_by_role("textbox", name="Limit").fill("196.133")  # 20 tf·m
    panel.get_by_role("combobox", name="Units").select_option("kgf")
    expect(depth).to_have_value("94.2 mm")
    depth.press("Enter")
    expect(outcome(check, "verdict")).to_have_css("opacity", "1")
    expect(outcome(check, "verdict")).not_to_contain_text("✗")
    press(study, "Run the study")
    expect(study.locator(".rc-picture")).to_contain_text("20 tf·m")
    panel.get_by_role("combobox", name="Units").select_option("si")
    expect(outcome(study, "findings")).to_have_css("opacity", FADED)


def test_a_study_is_of_the_panels_beam_and_says_what_becomes_of_the_bars(forms):
    panel, _, study = forms("beam")
    browser.type_into(panel, "b", "350")
    expect(study).to_contain_text("b = 350 mm")
    study.get_by_role("combobox", name="Result").select_option("M_u")
    study.get_by_role("combobox", name="Vary").select_option("h")
    press(study, "Run the study")
    expect(outcome(study, "findings")).to_have_css("opacity", "1")
    expect(outcome(study, "findings")).to_contain_text("The bars are held")
    with study.page.expect_download() as download:
        press(study, "Save as CSV")
    assert "350" in Path(download.value.path()).read_text(encoding="utf-8-sig")
    browser.type_into(panel, "b", "400")
    expect(study.get_by_role("button", name="Save as CSV")).to_be_disabled()


def test_every_control_is_named_by_its_label(forms):
    for form in forms("beam"):
        form.evaluate("form => form.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert not re.search(r"(?m)- (slider|textbox|combobox|button|radio)(:|$| \[)", form.aria_snapshot())


def test_inputs_and_answers_come_back_after_a_reload_and_back(forms, page, address):
    panel, check, _ = forms("beam")
    browser.type_into(panel, "h", "650")
    check.get_by_role("textbox", name="Your working").fill("h0 = 650 - 50 = 600")
    expect(check).to_have_attribute("aria-busy", "false")
    browser.box(panel, "M").fill("222")  # and no Enter
    kernel = f"{address}/api/kernels/{page.get_attribute('body', 'data-kernel')}"
    page.goto("about:blank")
    page.go_back()
    expect(browser.box(panel, "M")).to_have_value("222")
    expect(browser.box(panel, "h")).to_have_value("650")
    expect(check.get_by_role("textbox", name="Your working")).to_have_value("h0 = 650 - 50 = 600")
    expect(panel).to_contain_text("has been restored")
    assert page.request.get(kernel).status == 404  # it ended when the reader left
    press(panel, "Start afresh")
    expect(browser.box(check, "h")).to_have_value("600")
    assert not page.evaluate("Object.keys(localStorage).some(key => key.includes('beam.ipynb case'))")


def test_an_exercises_ticks_fade_too(forms):
    exercises, *_ = forms("tables")
    browser.type_into(exercises, "A_s", "314.2")  # one bar of 20 mm
    expect(outcome(exercises, "feedback")).to_contain_text("✓")
    expect(exercises.get_by_role("button", name="Worked solution")).to_be_visible()
    browser.box(exercises, "A_s").fill("999")
    expect(outcome(exercises, "feedback")).to_have_css("opacity", FADED)


def test_a_refused_file_leaves_nothing_to_save(forms):
    _, data, _ = forms("tables")
    browser.upload(data, "Upload your file", "roof.csv", b"case;type;N;M\nroof;permanent;560;290\n")
    expect(outcome(data, "findings")).to_contain_text("roof")
    expect(data.get_by_role("button", name="Save as CSV")).to_be_enabled()
    browser.upload(data, "Upload your file", "notes.csv", b"a;b\n1;2\n")
    expect(data.locator(".rc-state")).to_contain_text("notes.csv")
    expect(data.get_by_role("button", name="Save as CSV")).to_be_disabled()


def test_an_old_assignment_cannot_be_saved(forms):
    *_, teacher = forms("tables")
    teacher.get_by_role("textbox", name="Class list").fill("Anna Petrova")
    teacher.get_by_role("textbox", name="Seed").fill("week 1")
    press(teacher, "Assign to the pasted list")
    save = teacher.get_by_role("button", name="Save the key")
    expect(save).to_be_enabled()
    teacher.get_by_role("textbox", name="Seed").fill("week 2")
    expect(save).to_be_disabled()
    teacher.get_by_role("textbox", name="Seed").fill("week 1")
    expect(save).to_be_enabled()
    teacher.get_by_role("combobox", name="Workbook").select_option("shear")
    expect(save).to_be_disabled()


def test_reset_has_the_last_word_over_a_solve_and_stop_ends_one(forms):
    (panel,) = forms("cracking")
    first, width = panel.locator(".rc-value").all_inner_texts(), browser.box(panel, "b").input_value()
    browser.type_into(panel, "b", "333")
    expect(panel).to_contain_text("Calculating")
    browser.box(panel, "b").fill("444")
    panel.get_by_role("combobox").last.evaluate("list => list.dispatchEvent(new Event('input', {bubbles: true}))")
    press(panel, "Reset")
    expect(outcome(panel, "stage")).to_have_css("opacity", "1")
    expect(browser.box(panel, "b")).to_have_value(width)
    assert panel.locator(".rc-value").all_inner_texts() == first
    browser.type_into(panel, "h", "200")  # a slender beam has many elements
    press(panel, "Stop")
    expect(panel).to_contain_text("Stopped.")
    expect(panel.get_by_role("button", name="Save case")).to_be_disabled()
    press(panel, "Reset")


def test_the_depth_and_the_loads_of_workbook_28_follow_its_sizes(forms):
    (panel,) = forms("cracking")
    panel.get_by_text("More inputs").click()
    before = {name: float(browser.box(panel, name).input_value()) for name in ("h", "h_0", "L", "c")}
    browser.type_into(panel, "h", "800")
    expect(browser.box(panel, "h_0")).to_have_value(f"{before['h_0'] + 800 - before['h']:g}")
    browser.type_into(panel, "L", f"{before['L'] / 2:g}")
    expect(browser.box(panel, "c")).to_have_value(f"{before['c'] / 2:g}")
    for name in ("h_0", "c"):
        expect(browser.field(panel, name)).not_to_contain_text("your value")
    press(panel, "Reset")


def test_a_drag_in_the_picture_sets_the_inputs(forms, page):
    (panel,) = forms("column")
    before = browser.box(panel, "N").input_value()
    grip = panel.get_by_role("application", name="Load")
    grip.hover()
    page.mouse.down()
    page.mouse.move(grip.bounding_box()["x"] + 22, grip.bounding_box()["y"] - 20, steps=4)
    page.mouse.up()
    expect(browser.box(panel, "N")).not_to_have_value(before)
    assert float(browser.box(panel, "N").input_value()) > float(before)


def test_a_page_whose_server_has_stopped_says_so_and_keeps_what_is_typed(forms, page, folder, address, running):
    """The last test, because it ends the module's server."""
    (panel,) = forms("column")
    running.close()
    browser.type_into(panel, "N", "3000")
    expect(page.get_by_text("No connection to Python, so")).to_be_visible(timeout=5000)
    expect(outcome(panel, "stage")).to_have_css("opacity", FADED)
    with browser.app(folder, address.rpartition(":")[2]):
        page.reload()
        expect(browser.box(panel, "N")).to_have_value("3000")
        expect(outcome(panel, "stage")).to_have_css("opacity", "1")
