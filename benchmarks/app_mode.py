"""Opening a workbook in app mode, beside plain Voilà: `python benchmarks/app_mode.py [NOTEBOOK …]`.

Each visit uses a new browser context, so nothing is cached, on a server that has been left to come to rest.
"""

import statistics
import sys
import time

import psutil
from common import Row, report

import browser  # isort: skip (common puts it on the path)
from rcwidgets import launch

VISITS = 3
LIGHT_TO_HEAVY = ("06-threaded-couplers.ipynb", "12-crack-width.ipynb", "14-section-analysis.ipynb")
# The clock runs in the page, from the start of navigation. A panel works once a slider has changed its results.
WATCH = """async () => {
    const until = async test => {
        while (!test()) await new Promise(next => setTimeout(next, 20));
        await new Promise(requestAnimationFrame);
        return performance.now() / 1000;
    };
    const seen = query => [...document.querySelectorAll(query)].find(part => part.checkVisibility());
    // A site in one file must first turn to the workbook that the address names.
    const text = await until(() => seen('h1')?.textContent.startsWith(location.hash.slice(1, 3)));
    await until(() => seen('.rc-outputs svg') && seen('.rc [type=range]'));
    const slider = seen('.rc [type=range]');
    const shown = () => seen('.rc').querySelector('[data-part=summary]').textContent, numbers = shown();
    slider.stepUp();
    for (const kind of ['input', 'change']) slider.dispatchEvent(new Event(kind, {bubbles: true}));
    return [text, await until(() => shown() !== numbers)];
}"""


def wait_for_rest():
    """Until the servers, their kernels and the browser have stopped working."""

    def used():
        family = psutil.Process().children(recursive=True)
        return sum(sum(times[:2]) for child in family if (times := child.as_dict(["cpu_times"])["cpu_times"]))

    before = -1.0
    while abs((now := used()) - before) > 0.05:
        before = now
        time.sleep(2)


def visit(chromium, address):
    wait_for_rest()
    page = chromium.new_page()
    # Plain Voilà asks a CDN for icons. That request is blocked here, so the network is no part of its time.
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.setBlockedURLs", {"urls": ["https://*"]})
    page.goto(address, wait_until="commit")
    times = page.evaluate(WATCH)
    wait_for_rest()
    page.goto("about:blank")
    page.close()
    return times


def measure(*notebooks) -> list[Row]:
    folder = launch.shipped_workbooks()
    voila = [sys.executable, "-m", "voila", str(folder), "--Voila.ip=127.0.0.1"]
    with (
        browser.app(folder) as (ours, _),
        browser.server(lambda options: voila + options, ready="/voila/tree") as (plain, _),
        browser.chromium() as page,
    ):
        return [row for name in notebooks or LIGHT_TO_HEAVY for row in compare(page.context.browser, name, ours, plain)]


def compare(chromium, notebook, *servers) -> list[Row]:
    visits = [[visit(chromium, f"{server}/voila/render/{notebook}") for server in servers] for _ in range(VISITS)]
    rows = []
    for stage, (what, target) in enumerate((("text", "0.33"), ("a working panel", "0.5"))):
        mine, theirs = (statistics.median(pair[side][stage] for pair in visits) for side in (0, 1))
        title = f"App mode, workbook {notebook[:2]}: {what}; plain Voilà"
        rows.append((title, f"{mine:.1f} s", f"{theirs:.1f} s", f"{mine / theirs:.2f} of its time", target))
    return rows


if __name__ == "__main__":
    report(measure(*sys.argv[1:]))
