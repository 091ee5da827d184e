"""The switch of languages, in app mode and in a site of one file."""

import re
import shutil

import browser
import pytest
from playwright.sync_api import expect

from rcwidgets import launch
from rcwidgets.core.errors import InputError
from rcwidgets.serving.site.build import build
from rcwidgets.serving.site.runtime import runtime

expect.set_options(timeout=browser.PATIENCE)
LESSON = "27-anchorage-and-laps"


def switch_there_and_back(page):
    outputs = page.locator(".rc-outputs").first
    expect(page.locator(".rc[aria-busy=false]").first).to_be_attached()
    browser.type_into(page, "phi", "25")
    expect(outputs).to_contain_text("25 mm needs 978.7 mm")
    page.get_by_role("link", name="Русский").click()
    expect(page.locator("html")).to_have_attribute("lang", "ru")
    expect(outputs).to_contain_text("978,7 мм")
    expect(page.locator(".rc-still").first).to_contain_text(re.compile("[а-я]{4}"))
    page.get_by_role("link", name="English").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(outputs).to_contain_text("25 mm needs 978.7 mm")


def test_the_app_keeps_the_inputs(tmp_path):
    browser.require_chromium()
    shutil.copy(launch.shipped_workbooks() / f"{LESSON}.ipynb", tmp_path)
    with browser.app(tmp_path) as (address, *_), browser.chromium() as page:
        page.goto(f"{address}/voila/render/{LESSON}.ipynb")
        switch_there_and_back(page)


def test_one_file_keeps_the_inputs(tmp_path):
    browser.require_chromium()
    try:
        runtime()
    except InputError as error:
        pytest.skip(str(error))
    build(str(tmp_path / "one.html"), [LESSON])
    with browser.chromium() as page:
        page.goto((tmp_path / "one.html").as_uri())
        switch_there_and_back(page)
