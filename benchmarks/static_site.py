"""The static site: building it, its size, and its pages beside plain Voilà and app mode. Linux only, for the memory.

Each visit uses a new browser context, so nothing is cached. `python benchmarks/static_site.py [NOTEBOOK …]`
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from app_mode import LIGHT_TO_HEAVY, VISITS, WATCH, visit, wait_for_rest
from common import Row, report
from slider import median_step

import browser  # isort: skip (common puts it on the path)
from rcwidgets import launch
from rcwidgets.serving.site.runtime import PYODIDE, cache_folder, runtime

SLIDING = "12-crack-width"
MOST_FORMS = "26-cracks-and-deflection"


def seconds_to_build(target, cache):
    start = time.perf_counter()
    command = [sys.executable, "-m", "rcwidgets", "site", target]
    subprocess.run(command, env=os.environ | {"RCWIDGETS_CACHE": str(cache)}, check=True, capture_output=True)
    return time.perf_counter() - start


def building(folder) -> list[Row]:
    """The runtime is at hand, but nothing has been compiled yet."""
    runtime()
    shutil.copytree(cache_folder() / f"pyodide-{PYODIDE}", folder / "cache" / f"pyodide-{PYODIDE}")
    seconds = seconds_to_build(folder / "site", folder / "cache")
    seconds_to_build(folder / "all.html", folder / "cache")
    return [
        ("Site: building all of it, the first time", f"{seconds:.0f} s", "", "", "180 s"),
        ("Site: all workbooks in one file", f"{(folder / 'all.html').stat().st_size / 1e6:.1f} MB", "", "", "30 MB"),
    ]


def opening(chromium, name, site, file, voila) -> list[Row]:
    addresses = (f"{site}/{name}.html", f"{file}#{name}", f"{voila}/voila/render/{name}.ipynb")
    visits = [[visit(chromium, address) for address in addresses] for _ in range(VISITS)]
    texts, panels = ([statistics.median(each[side][stage] for each in visits) for side in range(3)] for stage in (0, 1))
    rows = []
    for side, what in enumerate(("Site", "One file")):
        title, ratio = f"{what}, workbook {name[:2]}", f"{panels[side] / panels[2]:.2f} of its time"
        rows.append((f"{title}: text", f"{texts[side]:.2f} s", "", "", "0.5 s"))
        rows.append(
            (f"{title}: a working panel; plain Voilà", f"{panels[side]:.1f} s", f"{panels[2]:.1f} s", ratio, "1")
        )
    return rows


def slider_step(page, address):
    page.goto(address)
    page.evaluate(WATCH)
    wait_for_rest()
    return median_step(page, page.locator(".rc:has(.rc-outputs)").first)


def megabytes_in_tab(address):
    """The renderer's resident memory, less what it shares with the browser's other processes."""
    with browser.chromium() as page:
        page.goto(address)
        page.evaluate(WATCH)
        wait_for_rest()
        family = psutil.Process().children(recursive=True)
        renderers = [each for each in family if "--type=renderer" in str(each.as_dict(["cmdline"]))]
        return max(each.memory_full_info().uss for each in renderers) / 1e6


def measure(*notebooks) -> list[Row]:
    workbooks = launch.shipped_workbooks()
    voila = [sys.executable, "-m", "voila", str(workbooks), "--Voila.ip=127.0.0.1"]
    with tempfile.TemporaryDirectory() as scratch, browser.file_server(Path(scratch, "site")) as (site, _):
        rows, file = building(Path(scratch)), Path(scratch, "all.html").as_uri()
        with browser.chromium() as page:
            with browser.server(lambda options: voila + options, ready="/voila/tree") as (plain, _):
                for notebook in notebooks or LIGHT_TO_HEAVY:
                    rows += opening(page.context.browser, Path(notebook).stem, site, file, plain)
            ours = slider_step(page, f"{site}/{SLIDING}.html")
            with browser.app(workbooks) as (app, _):
                theirs = slider_step(page, f"{app}/voila/render/{SLIDING}.ipynb")
        ratio = f"{ours / theirs:.2f} of its time"
        rows.append(("Site: slider to plot and numbers; app mode", f"{ours:.0f} ms", f"{theirs:.0f} ms", ratio, "1.5"))
        for what, address in (("Site", f"{site}/{MOST_FORMS}.html"), ("One file", f"{file}#{MOST_FORMS}")):
            rows.append(
                (f"{what}: memory of the tab, workbook 26", f"{megabytes_in_tab(address):.0f} MB", "", "", "400 MB")
            )
    return rows


if __name__ == "__main__":
    report(measure(*sys.argv[1:]))
