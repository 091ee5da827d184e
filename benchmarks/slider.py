"""From a slider's step to the new plot and numbers in Chromium, beside ipywidgets.interact drawing the same."""

import statistics
import tempfile
from pathlib import Path

import nbformat
from common import Row, report

import browser  # isort: skip (common puts it on the path)

OPENING = "import rcwidgets as rc\ntie = rc.calculator('crack-width')"
PANEL = "tie.panel()"
BASELINE = """
import matplotlib.pyplot as plt
from IPython.display import HTML, display
from ipywidgets import interact
from rcwidgets.display.notation import prose_runs
from rcwidgets.display.report import summary_html

def typeset(text):
    return "".join("$_{%s}$" % run if low else run for run, low in prose_runs(text))

@interact(N=(0, 400, 1))
def baseline(N=130):
    result = tie(N=N)
    figure, all_axes = plt.subplots(1, 2, figsize=(9, 3.1), dpi=125)
    for axes, chart in zip(all_axes, tie.draw(result).charts):
        for mark in chart.marks:
            if mark.kind == "vline":
                axes.axvline(mark.x[0], linestyle=":")
                axes.text(mark.x[0], 0.9, mark.style["text"], transform=axes.get_xaxis_transform())
            elif mark.kind == "polygon":
                axes.fill(mark.x, mark.y, alpha=0.2, label=mark.label)
            else:
                axes.plot(mark.x, mark.y, "o" if mark.kind == "points" else "-", label=mark.label)
        axes.set(title=chart.title, xlabel=typeset(chart.x.label), ylabel=typeset(chart.y.label))
        axes.grid()
        axes.legend(loc="upper left")
    plt.show()
    display(HTML(summary_html(result)))
"""
# Both picture and numbers must be new, an image decoded, and the next frame painted, before the clock stops.
STEP = """async root => {
    const numbers = () => [...root.querySelectorAll('.rc-value')].map(value => value.textContent).join();
    const picture = () => root.querySelector('.rc-picture')?.innerHTML ?? root.querySelector('img')?.src;
    const before = {picture: picture(), numbers: numbers()};
    const isNew = (read, old) => read() && read() !== old;
    const ours = root.querySelector('.rc-field-N [type=range]');
    const decoded = () => ours || root.querySelector('img').complete;
    const start = performance.now();
    if (ours) {
        ours.stepUp();
        ours.dispatchEvent(new Event('input', {bubbles: true}));
    } else {
        const key = new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true});
        root.querySelector('.noUi-handle').dispatchEvent(key);
    }
    while (!(isNew(numbers, before.numbers) && isNew(picture, before.picture) && decoded()))
        await new Promise(next => setTimeout(next, 2));
    await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
    return performance.now() - start;
}"""
WATCH = """root => {
    window.times = {};
    const drawn = new MutationObserver(() => window.times.shown = performance.now());
    drawn.observe(root.querySelector('.rc-picture'), {attributes: true, subtree: true});
    window.addEventListener('mouseup', () => window.times.released = performance.now(), true);
}"""


def median_step(page, root):
    root.scroll_into_view_if_needed()
    times = []
    for _ in range(15):
        page.wait_for_timeout(1500)
        times.append(root.evaluate(STEP))
    return statistics.median(times[2:])


def worst_lag(page, panel):
    panel.evaluate(WATCH)
    lags = []
    for share in (0.9, 0.3, 0.8, 0.25, 0.45):
        browser.drag(page, browser.field(page, "N"), share, steps=30)
        page.wait_for_timeout(2500)
        at = browser.field(page, "N").get_by_role("slider").input_value()
        assert float(browser.box(page, "N").input_value()) == float(at)
        lags.append(max(0, page.evaluate("window.times.shown - window.times.released")))
    return max(lags)


def compared(where, ours, theirs) -> Row:
    title = f"Slider to plot and numbers in {where}; `interact`"
    return title, f"{ours:.0f} ms", f"{theirs:.0f} ms", f"{theirs / ours:.1f}× faster", "8×"


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder, browser.chromium() as page:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        notebooks = {"both": (OPENING, PANEL, BASELINE), "ours": (OPENING, PANEL), "theirs": (OPENING, BASELINE)}
        for name, sources in notebooks.items():
            cells = [nbformat.v4.new_code_cell(source) for source in sources]
            nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), Path(folder, f"{name}.ipynb"))
        panel, baseline = page.locator(".rc"), page.locator(".widget-interact")
        with browser.lab(folder) as (address, token):
            browser.open_in_lab(page, address, token, "both.ipynb")
            browser.run_all(page)
            rows = [compared("JupyterLab", median_step(page, panel), median_step(page, baseline))]
            lag = worst_lag(page, panel)
        with browser.app(folder) as (address, _):
            times = []
            for name, root in (("ours", panel), ("theirs", baseline)):
                page.goto(f"{address}/voila/render/{name}.ipynb")
                root.wait_for()
                page.wait_for_timeout(8000)  # the server starts its spare kernel
                times.append(median_step(page, root))
            rows.append(compared("app mode", *times))
    return [*rows, ("Final value after a fast drag, worst of 5", f"{lag:.0f} ms", "", "", "500 ms")]


if __name__ == "__main__":
    report(measure())
