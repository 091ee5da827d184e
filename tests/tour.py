"""Run workbooks in Chromium, move every slider to both ends, and save screenshots to read.

python tests/tour.py lab|app FOLDER [NOTEBOOK ...]

It takes too long for the test suite, which runs one workbook and opens the rest.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

import browser

from rcwidgets import launch

TROUBLE = re.compile(r"rcwidgets failed.*|Traceback|model not found|\\displaystyle|\\frac|\bnan\b|has no value for.*")
WIDGET_CALL = re.compile(r"\w\.(?:panel|exercises|\w+_form)\([^`\n]*$", re.MULTILINE)
BOXES = "form => [...form.querySelectorAll('.rc-field [type=text]')].map(box => box.value)"
SCROLL = """part => {
    for (; part; part = part.parentElement) {
        part.scrollTop += 2200;
        if (part.scrollTop) return;
    }
}"""
TO_END = """(slider, end) => {
    slider.value = slider[end];
    for (const kind of ['input', 'change']) slider.dispatchEvent(new Event(kind, {bubbles: true}));
}"""
AT_REST = """async form => {
    do await new Promise(next => setTimeout(next, 30));
    while (form.ariaBusy !== 'false' || form.textContent.includes('Calculating…'));
    return form.innerText;
}"""


def move_sliders(page):
    trouble, moved = [], 0
    for form in page.locator(".rc:has([type=range]):has([data-control=reset])").element_handles():
        form.evaluate(AT_REST)
        first = form.evaluate(BOXES)
        for slider in form.query_selector_all("[type=range]"):
            for end in ("min", "max"):
                slider.evaluate(TO_END, end)
                trouble += TROUBLE.findall(form.evaluate(AT_REST))
            form.query_selector("[data-control=reset]").dispatch_event("click")
            moved += 1
        form.evaluate(AT_REST)
        if form.evaluate(BOXES) != first:
            trouble.append("Reset does not restore the inputs")
    page.wait_for_timeout(1000)
    return moved, trouble


def photograph_app(page, stem):
    whole = page.locator(".rc-page").bounding_box()
    for number, top in enumerate(range(0, int(whole["height"]), 2200)):
        page.screenshot(path=f"{stem}-{number}.png", full_page=True, clip=whole | {"y": top, "height": 2400})


def photograph_lab(page, stem):
    page.set_viewport_size({"width": 1366, "height": 2400})
    page.wait_for_function("() => document.querySelector('#main').offsetHeight > 2000")
    cells = page.locator(".jp-Cell:visible")
    cells.first.evaluate("cell => cell.scrollIntoView()")
    for number in range(12):
        page.wait_for_timeout(500)
        first, last = cells.first.bounding_box(), cells.last.bounding_box()
        page.screenshot(path=f"{stem}-{number}.png", clip=first | {"y": 0, "height": 2400})
        if last["y"] + last["height"] < 2400:
            break
        cells.first.evaluate(SCROLL)
    page.set_viewport_size({"width": 1366, "height": 768})


def tour(mode, out, names):
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(launch.shipped_workbooks(), Path(scratch, "workbooks"))
        with getattr(browser, mode)(folder) as (address, token), browser.chromium() as page:
            for name in names:
                if mode == "lab":
                    browser.open_in_lab(page, address, token, name)
                    browser.run_all(page)
                else:
                    page.goto(f"{address}/voila/render/{name}")
                    page.locator(".rc-status", has_text="Starting").wait_for(state="hidden")
                page.locator(".rc button").last.wait_for(state="attached")
                shown = 0
                while shown != (shown := page.locator(".rc").count()):
                    page.wait_for_timeout(2000)
                moved, trouble = move_sliders(page)
                expected = len(WIDGET_CALL.findall((folder / name).read_text(encoding="utf-8")))
                if (shown := page.locator(".rc").count()) < expected:
                    trouble.append(f"only {shown} of {expected} widgets are shown")
                photograph = photograph_lab if mode == "lab" else photograph_app
                photograph(page, out / f"{mode}-{Path(name).stem}")
                trouble += TROUBLE.findall(page.inner_text("body")) + page.locator("mjx-merror").all_inner_texts()
                print(f"{name}: {moved} sliders moved; trouble: {sorted(set(trouble)) or 'none'}", flush=True)
                if mode == "lab":
                    browser.close_in_lab(page)


if __name__ == "__main__":
    tour(
        sys.argv[1],
        Path(sys.argv[2]),
        sys.argv[3:] or sorted(p.name for p in launch.shipped_workbooks().glob("*.ipynb")),
    )
