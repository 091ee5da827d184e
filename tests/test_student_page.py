"""A student's page in Chromium, at a phone's size and with no network."""

import json

import browser
import pytest
from playwright.sync_api import expect

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.tools.classroom.statement import read_answer

NAME = "</script><img src=x>Анна"
READABLE = {
    "x": ["12,5", "1 250.5", "-3e2", "1,234.5", "4,339", "12 cm", "12.5мм", "1,2·10^3", "(500-45)/2 mm", "5.", "0"],
    "M_u": ["180 kN·m", "180 kNm", "18 тс*м", "1.8e8 N mm", "2*90", "180 кН·м"],
    "xi_R": ["0,53", "53 %", ".5"],
    "A_s_req": ["3Ø20", "2d25+1d18", "Ø12@150", "9,4 см2", "942 mm^2", "3*3.14*20^2/4"],
}
UNREADABLE = ["abc", "1.2.3", "12,,5", "1O0", "12 kg", "5/0", "(5", "5+", "12 13", "1e999", "3Ø", "12 mm mm mm", "-"]


@pytest.fixture(scope="module")
def week(tmp_path_factory):
    browser.require_chromium()
    folder = tmp_path_factory.mktemp("page") / "week"
    rc.workbook("beam-bending").assign(f"name\n{NAME}", "s", folder, exercises="old-floor gallery-beam")
    return folder


@pytest.fixture(scope="module")
def page(week):
    with browser.chromium() as page:
        troubles = []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("request", lambda request: request.url.startswith(("file:", "blob:")) or troubles.append(request.url))
        page.set_viewport_size({"width": 360, "height": 740})
        page.context.set_offline(True)
        page.goto(next(week.glob("students/*.html")).as_uri())
        yield page
        assert troubles == []


def test_what_is_typed_is_kept_saved_and_marked(week, page):
    (file,) = week.glob("students/*.html")
    key = json.loads((week / "key/assignment.json").read_bytes())["students"][0]["key"]
    assert file.stat().st_size < 300_000 and f"{key['old-floor']['M_u']:.4g}" not in file.read_text(encoding="utf-8")
    expect(page.locator("main")).to_contain_text(NAME)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    for exercise, steps in key.items():
        for step, value in steps.items():
            page.locator(f"[data-exercise='{exercise}'][data-step='{step}']").fill(f"{value:.4g}".replace(".", ","))
    page.reload()
    expect(page.get_by_role("status")).to_contain_text("Answered: 9 of 9")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").click()
    download.value.save_as(saved := week / "submissions" / download.value.suggested_filename)
    assert saved.stem == file.stem and rc.mark(week).table["total [%]"].tolist() == [100]
    page.locator("[data-step='x']").fill("1")
    expect(page.get_by_role("status")).to_contain_text("Save again")
    page.locator("#file").set_input_files(saved)
    expect(page.get_by_role("status")).to_contain_text("replaced these answers: x = 1")
    page.locator("#file").set_input_files(week / "key/assignment.json")
    expect(page.get_by_role("status")).to_contain_text("does not hold your answers")


@pytest.mark.parametrize("step", READABLE)
def test_the_page_warns_of_just_what_marking_cannot_read(page, step):
    variable = catalogue.calculator("sp63-bending").variable(step)
    warned = page.locator(f"[data-step='{step}']").evaluate(
        """(box, texts) => texts.filter((text) => {
            box.value = text;
            box.dispatchEvent(new Event("input"));
            return box.getAttribute("aria-invalid") === "true";
        })""",
        READABLE[step] + UNREADABLE,
    )
    assert warned == UNREADABLE
    for text in READABLE[step]:
        read_answer(variable, text)
    for text in UNREADABLE:
        with pytest.raises(rc.InputError):
            read_answer(variable, text)
