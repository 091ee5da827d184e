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
TO_END = """async (handle, key) => {
    const root = handle.closest('.rc'),
        shown = () => [...root.querySelectorAll('img')].map(image => image.src) + root.innerText;
    const before = shown(), at = handle.ariaValueNow, start = performance.now();
    handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    if (handle.ariaValueNow === at) return '';
    while ((shown() === before || root.innerText.includes('Calculating…')) && performance.now() - start < 8000)
        await new Promise(next => setTimeout(next, 40));
    return root.innerText.replace(root.querySelector('.rc-steps')?.innerText ?? '', '');
}"""


def move_sliders(page):
    trouble, moved = [], 0
    for form in page.locator(".rc:has(.noUi-handle:visible)").all():
        more = form.get_by_role("button", name="More inputs")
        if more.count():
            more.click()
            page.wait_for_timeout(500)
        for handle in form.locator(".noUi-handle:visible").all():
            for key in ("Home", "End"):
                trouble += TROUBLE.findall(handle.evaluate(TO_END, key))
            form.get_by_role("button", name="Reset").dispatch_event("click")
            page.wait_for_timeout(150)
            moved += 1
        if more.count():
            more.click()
    page.wait_for_timeout(2500)
    return moved, trouble


def photograph(page, stem):
    page.evaluate("document.querySelectorAll('.jp-Cell').forEach(cell => cell.style.contentVisibility = 'visible')")
    page.set_viewport_size({"width": 1366, "height": 16000})
    page.wait_for_timeout(1000)
    first, last = (page.locator(".jp-Cell:visible").nth(index).bounding_box() for index in (0, -1))
    page.screenshot(path=f"{stem}.png", clip=first | {"height": last["y"] + last["height"] - first["y"]})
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
                page.locator(".rc button").last.wait_for(state="attached")
                page.wait_for_timeout(1500)
                moved, trouble = move_sliders(page)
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
