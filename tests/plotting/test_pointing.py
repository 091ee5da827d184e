"""picture.js in Chromium, on a page that holds nothing else. The test stands in for the kernel."""

from pathlib import Path

import browser
import numpy as np
import pytest

import rcwidgets.ui
from rcwidgets.core.variables import Input
from rcwidgets.plotting.canvas import Canvas
from rcwidgets.plotting.layout import lay_out
from rcwidgets.plotting.picture import Axis, Picture

pytestmark = pytest.mark.skipif(not browser.CHROMIUM, reason="Chromium is not on PATH.")
SCRIPT = (Path(rcwidgets.ui.__file__).parent / "static" / "picture.js").read_text(encoding="utf-8")
MOUNT = """
window.events = [];
window.view = mountPicture(document.querySelector("#host"), { onDrag: (event) => events.push(event) });
"""
INPUTS = {"N": Input("N", "Force", 50, "kN", slider=(0, 5000, 1))}


@pytest.fixture(scope="module")
def page():
    with browser.chromium() as page:
        page.set_default_timeout(20_000)
        page.set_content('<!doctype html><body style="margin:0"><div id="host" style="width:900px;margin-top:300px">')
        page.add_script_tag(content=SCRIPT + MOUNT, type="module")
        page.wait_for_function("() => window.view")
        yield page


def show(page, svg):
    page.evaluate("svg => view.show(svg)", svg)


def read_out(page, picture, x, y, system="si"):
    show(page, picture.svg(system, themed=True))
    across, down = lay_out(picture, system).frames[0].at(x, y)
    page.mouse.move(across, down + 300)
    return page.locator(".rc-readout:visible > div").all_inner_texts()


def test_pointing_reads_out_curves_points_and_bars_in_the_shown_units(page):
    picture = Picture()
    chart = picture.chart("", Axis("Depth h_0", "mm", (0, 1000)), Axis("N", "kN", (1, 1000), log=True))
    chart.line([0, 1000], [1, 1000], "<i>rising</i>")
    chart.points(200, 98.0665, "test")
    chart.bars(900, 12.34, "bar", base=1, thickness=50)
    name, depth, force = read_out(page, picture, 500, 1000**0.5)
    assert (name, depth) == ("<i>rising</i>", "Depth h0: 500 mm") and force in ("N: 32 kN", "N: 31.6 kN")
    assert read_out(page, picture, 203, 100, "kgf") == ["test", "Depth h0: 20 cm", "N: 10 tf"]
    assert read_out(page, picture, 900, 12) == ["bar", "Depth h0: 900 mm", "N: 12.34 kN"]
    assert read_out(page, picture, 100, 900) == []


def test_pointing_reads_out_a_map(page):
    picture = Picture()
    x, y = np.arange(101.0), np.array([30.0, 20, 10])
    picture.chart("", Axis("a"), Axis("b")).field(
        x, y, np.where(x < 90, x + 100 * y[:, None], np.nan), Axis("c", "MPa")
    )
    assert read_out(page, picture, 25, 12) == ["a: 25", "b: 10", "c: 1025 MPa"]
    assert read_out(page, picture, 98, 20) == []


def test_colours_follow_the_pages_scheme(page):
    show(page, Picture().svg(themed=True))
    fills = []
    for scheme in ("dark", "light"):
        page.evaluate("scheme => { document.body.style.colorScheme = scheme }", scheme)
        fills.append(page.evaluate("getComputedStyle(document.querySelector('path')).fill"))
    assert fills == ["rgb(17, 17, 17)", "rgb(255, 255, 255)"]


class Kernel:
    """Its axis always ends at twice the force, so a handle that followed the newest axis would run away."""

    def __init__(self, page):
        self.page, self.canvas, self.N = page, Canvas(), 50
        self.draw()
        box = page.locator(".rc-handle:visible").bounding_box()
        self.x, self.y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.pixels_per_kN = lay_out(self.picture, "si").frames[0].box.height / 100

    def draw(self):
        self.picture = Picture()
        self.picture.chart("", Axis(limits=(0, 2)), Axis("N", "kN", (0, 2 * self.N))).handle(1, self.N, up="N")
        show(self.page, self.canvas.svg(self.picture))

    def answer(self):
        events = self.page.evaluate("() => new Promise(done => requestAnimationFrame(() => done(events.splice(0))))")
        for event in events:
            self.N = self.canvas.dragged(event, INPUTS).get("N", self.N)
            self.draw()
        return events


@pytest.mark.parametrize("pointer", ["mouse", "finger"])
def test_a_drag_outlives_the_picture_and_does_not_run_away(page, pointer):
    kernel, touch = Kernel(page), page.context.new_cdp_session(page)

    def act(kind, force):
        place = {"x": kernel.x, "y": kernel.y - (force - 50) * kernel.pixels_per_kN}
        if pointer == "finger":
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [place] * (kind != "End")})
        else:
            page.mouse.move(**place)
            {"Start": page.mouse.down, "Move": lambda: None, "End": page.mouse.up}[kind]()
        return kernel.answer()

    assert act("Start", 50) == []
    for force in (70, 90, 130, 131, 130, 60):
        act("Move", force)
        assert force == kernel.N
    assert act("End", 60)[-1]["done"] and kernel.N == 60


def test_a_handle_is_named_and_works_from_the_keyboard(page):
    kernel = Kernel(page)
    page.get_by_label("N: drag it").focus()
    for key in ("ArrowUp", "ArrowRight", "Shift+ArrowUp", "ArrowDown"):
        page.keyboard.press(key)
        kernel.answer()
    assert kernel.N == 50 + 1 + 1 + 10 - 1
