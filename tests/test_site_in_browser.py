"""A small site and its one file, used as a student would, in a browser that can reach nothing but loopback."""

import io
import json
import os
import re
from pathlib import Path

import browser
import nbformat
import openpyxl
import pytest
from nbformat import v4
from playwright.sync_api import expect

import rcwidgets as rc
from rcwidgets.core.errors import InputError
from rcwidgets.serving.site.build import build
from rcwidgets.serving.site.runtime import runtime

expect.set_options(timeout=browser.PATIENCE)
NO_NETWORK = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
HANGER = """
from pathlib import Path
from rcwidgets.declare import Calculator, pi

rod = Calculator("hanger", "A steel hanger")
d = rod.input("d", "Bar diameter", float(Path(__file__).with_name("diameter.txt").read_text()), "mm")
N = rod.input("N", "Force", 50, "kN", slider=(1, 300))
rod.step("sigma_s", "Stress", N / (pi * d**2 / 4), "MPa")
"""
LECTURE = [
    v4.new_markdown_cell("# Week 3\nOn to [bending](23-beam-bending.ipynb), not to [shear](24-shear.ipynb)."),
    v4.new_code_cell("import sympy as sp\nimport rcwidgets as rc\nforce = 120\nsp.solve('x - 1')", execution_count=1),
    v4.new_code_cell("rc.calculator('hanger').panel(N=force)"),
    v4.new_code_cell("rc.calculator('epoxy-mix').panel()", execution_count=3),
]
# The same text runs natively and in the browser.
PRESETS = """
import json
import rcwidgets as rc

def on_presets(names):
    found = {}
    for name in names:
        calculator = rc.calculator(name)
        try:
            results = [calculator(**values) for values in ({}, *(preset.values for preset in calculator.presets))]
            found[name] = [[repr(float(result.value(step))) for step in calculator.steps] for result in results]
        except ModuleNotFoundError as error:
            found[name] = error.name
    return json.dumps(found)
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    browser.require_chromium()
    try:
        runtime()
    except InputError as error:
        (pytest.fail if os.environ.get("RCWIDGETS_REQUIRE_BROWSER") else pytest.skip)(str(error))
    folder = tmp_path_factory.mktemp("site")
    (folder / "hanger.py").write_text(HANGER, encoding="utf-8")
    (folder / "diameter.txt").write_text("20")
    (folder / "marks.txt").write_text("not for students")
    nbformat.write(v4.new_notebook(cells=LECTURE), folder / "неделя 3.ipynb")
    build(str(folder / "course" / "week 3"), ["23"], [str(folder / "hanger.py")])
    build(str(folder / "курс.html"), ["23", str(folder / "неделя 3.ipynb")], [str(folder / "hanger.py")])
    return folder


@pytest.fixture(scope="module")
def page(built):
    with browser.chromium(options=[NO_NETWORK]) as page:
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda asked: re.match(r"https?://(?!127\.0\.0\.1)", asked.url) and faults.append(asked.url))
        yield page
        assert faults == []


@pytest.fixture
def file(built):
    """The tests of the one file share its Python, as the pages in it do."""
    return (built / "курс.html").as_uri()


def panel_of(page):
    return page.locator(".rc:has(.rc-outputs)").first


def opened(page, title):
    form = page.locator(".rc").filter(has=page.get_by_role("button", name=title)).first
    if form.locator(".rc-opener").get_attribute("aria-expanded") == "false":
        form.locator(".rc-opener").click()
    return form


def download(form, button):
    with form.page.expect_download() as arriving:
        form.get_by_role("button", name=button).click()
    return Path(arriving.value.path()).read_bytes()


def a_students_evening(page):
    """The numbers are by hand, from the rectangular block of SP 63."""
    panel = panel_of(page)
    browser.field(page, "M").get_by_role("slider").fill("260")
    expect(panel.locator("[data-part=summary]")).to_contain_text("1223 mm²")
    sheet = download(panel, "Make sheet").decode()
    assert "1223" in sheet and "<math" in sheet and "<svg" in sheet

    exercise = page.locator(".rc-exercise").first
    for step, answer in {"h_0": "455", "xi_R": "0.538", "x": "134.9", "M_u": "150.3"}.items():
        browser.box(exercise, step).fill(answer)
    exercise.get_by_role("button", name="Check").click()
    expect(exercise.locator(".rc-outcome")).to_contain_text("is right")
    expect(exercise).not_to_contain_text("wrong")

    check = opened(page, "Check a hand calculation")
    check.get_by_role("textbox", name="Your working").fill("h0 = 600 - 50 = 540 mm")
    check.get_by_role("button", name="Check my working").click()
    expect(check.locator("[data-part=verdict]")).to_contain_text("550")

    page.reload()
    expect(panel.locator("[data-part=summary]")).to_contain_text("1223 mm²")
    expect(browser.box(exercise, "M_u")).to_have_value("150.3")
    expect(check.get_by_role("textbox", name="Your working")).to_have_value("h0 = 600 - 50 = 540 mm")


def test_the_site_works_from_a_sub_path_and_fetches_python_once(built, page):
    with browser.file_server(built) as (server, sent):
        page.goto(f"{server}/course/week 3/")
        page.get_by_role("link", name="Bending of beams").click()
        a_students_evening(page)
        page.get_by_role("searchbox").fill("hanger")
        page.get_by_role("search").get_by_role("link").first.click()
        expect(panel_of(page)).to_contain_text("159.2 MPa")
        page.wait_for_load_state()
        page.goto("about:blank")
    pieces = [path for path in sent if "/pieces/" in path]
    assert len(pieces) == len(set(pieces)) > 10
    assert all(path.startswith("/course/week%203/") for path in sent)


def test_one_file_works_from_the_disk(file, page):
    page.goto(file)
    page.get_by_role("link", name="Bending of beams").click()
    a_students_evening(page)
    page.get_by_role("link", name="Exercises", exact=True).click()
    expect(page.get_by_role("heading", name="Exercises")).to_be_in_viewport()


def test_studies_and_cases_go_in_and_out(file, page):
    page.goto(f"{file}#hanger")
    panel = panel_of(page)
    case = download(panel, "Save case")
    browser.type_into(page, "N", "100")
    expect(panel).to_contain_text("318.3 MPa")
    browser.upload(panel, "Load case", "case.json", case)
    expect(browser.box(page, "N")).to_have_value("50")

    study = opened(page, "Run your own study")
    kinds = study.get_by_role("combobox", name="Study")
    expect(kinds).not_to_contain_text("Sobol")  # it needs SciPy
    kinds.select_option("backwards")
    study.get_by_role("combobox", name="Vary").select_option("N")
    study.get_by_role("textbox", name="Target").fill("400")
    study.get_by_role("button", name="Run the study").click()
    expect(study).to_contain_text("125.7 kN")  # 400 MPa on 314.2 mm²
    kinds.select_option("map")
    study.get_by_role("combobox", name="Vary also").select_option("d")
    study.get_by_role("button", name="Run the study").click()
    assert download(study, "Save as CSV").count(b"\n") > 4000

    kinds.select_option("cases")
    browser.upload(study, "Upload your cases", "cases.csv", "имя;N;d\nтяж;100;10\n".encode("cp1251"))
    expect(study).to_contain_text("1273")
    workbook = openpyxl.load_workbook(io.BytesIO(download(study, "Save for Excel")))
    row = workbook.active[2]
    assert pytest.approx(1273.24, abs=0.01) in [cell.value for cell in row]
    next(cell for cell in row if cell.value == 10).value = 40
    workbook.save(again := io.BytesIO())
    browser.upload(study, "Upload your cases", "again.xlsx", again.getvalue())
    expect(study).to_contain_text("79.58")
    assert "тяж" in download(study, "Save as CSV").decode("utf-8-sig")


def test_a_link_opens_its_case_and_a_damaged_one_says_so(file, page):
    page.goto(f"{file}#hanger")
    browser.type_into(page, "N", "77")
    expect(panel_of(page)).to_contain_text("245.1 MPa")
    page.get_by_role("button", name="Copy link").click()
    link = page.get_by_role("textbox", name="Link to this case").input_value()
    browser.type_into(page, "N", "88")
    expect(page.get_by_role("textbox", name="Link to this case")).to_have_count(0)

    page.goto(link)
    expect(panel_of(page)).to_contain_text("245.1 MPa")
    page.goto(link[:-9])
    expect(page.locator(".rc-link-notice")).to_contain_text("This link is damaged")
    expect(browser.box(page, "N")).to_have_value("50")
    page.goto(link.partition("case=")[0] + "case=han")
    expect(page.locator(".rc-link-notice")).to_contain_text("No panel shows the case")
    page.goto(f"{file}#hang")
    expect(page.locator(".rc-link-notice")).to_contain_text("is not here")


def test_a_teachers_notebook_is_live_where_it_can_be(file, page):
    page.goto(f"{file}#неделя 3")
    browser.type_into(page, "d", "10")
    expect(panel_of(page)).to_contain_text("1528 MPa")  # 120 kN on 78.54 mm²
    expect(page.locator(".rc-saved-only")).to_contain_text("needs the installed version of rcwidgets, because SciPy")
    expect(page.locator(".rc-text a")).to_have_text(["bending"])


@pytest.mark.parametrize(
    ("typed", "first"),
    [("M_u", "Moment of resistance"), ("ξR", "Largest relative depth"), ("рабочей высоты", "effective depth")],
)
def test_search(file, page, typed, first):
    page.goto(f"{file}#licences")
    page.get_by_role("searchbox").fill(typed)
    found = page.get_by_role("search").get_by_role("link").first
    expect(found).to_contain_text(first)
    assert found.get_attribute("href").startswith("#23-beam-bending")


def test_every_live_calculator_gives_the_native_numbers_on_its_presets(file, page):
    page.goto(f"{file}#hanger")
    expect(page.locator("body")).to_have_attribute("data-status", "")
    (worker,) = page.workers
    code = f"{PRESETS}\nfrom rcwidgets.tools.progress import reported_to\nwith reported_to(id): found = on_presets"
    there = json.loads(worker.evaluate("code => pyodide.runPython(code)", f"{code}({rc.calculators()!r})\nfound"))
    live = {name: rows for name, rows in there.items() if isinstance(rows, list)}
    assert {there[name].partition(".")[0] for name in there.keys() - live} == {"scipy"}
    course = [name for name in there if getattr(rc.calculator(name), "topic", None) and name[:4] in ("sp63", "ec2-")]
    assert len(there) - len(live) <= 6 and {*course, "biaxial-column", "continuous-beam"} <= live.keys()
    exec(PRESETS, names := {})
    for name, rows in json.loads(names["on_presets"](live)).items():
        for native, in_browser in zip(rows, live[name], strict=True):
            expected = pytest.approx(list(map(float, native)), rel=1e-9, abs=1e-9, nan_ok=True)
            assert list(map(float, in_browser)) == expected, name
    carried = worker.evaluate("() => pyodide.runPython('import glob; str(glob.glob(\"/own/*/*\"))')")
    assert "diameter.txt" in carried and "marks.txt" not in carried


def test_the_licences_of_all_that_is_carried_are_there(built):
    text = (built / "course" / "week 3" / "licences.html").read_text(encoding="utf-8")
    folds = dict(re.findall(r"<summary>(\S+)[^<]*</summary><pre>([^<]*)</pre>", text))
    assert {"rcwidgets", "Pyodide", "Python", "numpy", "pint", "openpyxl"} <= folds.keys()
    assert all(len(licence) > 500 for licence in folds.values())


IN_FIREFOX = """(async () => {
    const until = async test => { while (!test()) await new Promise(next => setTimeout(next, 100)); return test() };
    const shows = (query, text) => until(() => document.querySelector(query)?.textContent.includes(text));
    const enter = async (query, value) => Object.assign(await until(() => document.querySelector(query)), {value})
        .dispatchEvent(new Event('input', {bubbles: true}));
    const press = text => [...document.querySelectorAll('button')].find(it => it.textContent.startsWith(text)).click();
    await until(() => document.body.dataset.status === '' && document.querySelector('.rc-outputs'));
    %s
})()"""
EVENING_IN_FIREFOX = """
    await enter('.rc-field-M [type=range]', 260);
    await shows('[data-part=summary]', '1223 mm²');
    press('Make sheet');
    await enter('.rc-exercise .rc-field-h_0 input', 455);
    document.querySelector('.rc-exercise .rc-primary').click();
    await shows('.rc-exercise .rc-outcome', 'is right');
    press('Check a hand calculation');
    await enter('textarea[data-control=working]', 'h0 = 600 - 50 = 540 mm');
    press('Check my working');
    await shows('[data-part=verdict]', '550');
"""


@pytest.mark.skipif(not browser.FIREFOX, reason="Name a Firefox in RCWIDGETS_FIREFOX.")
def test_the_same_in_firefox(built, file):
    with browser.file_server(built) as (server, _), browser.firefox() as (send, downloads):
        tab = send("browsingContext.getTree")["contexts"][0]["context"]

        def run(steps):
            done = send("script.evaluate", expression=IN_FIREFOX % steps, target={"context": tab}, awaitPromise=True)
            assert done["type"] == "success", done

        for address in (f"{server}/course/week%203/23-beam-bending.html", f"{file}#23-beam-bending"):
            send("browsingContext.navigate", context=tab, url=address, wait="complete")
            run(EVENING_IN_FIREFOX)
            send("browsingContext.reload", context=tab, wait="complete")
            run("await shows('[data-part=summary]', '1223 mm²');")
        assert ["1223" in sheet.read_text(encoding="utf-8") for sheet in downloads.glob("*.html")] == [True, True]
