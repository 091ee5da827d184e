"""Where the words go, steady axes, dragging, and the files that a picture gives."""

import gettext
import io
import json
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib import colormaps, pyplot
from matplotlib.colors import to_rgb
from PIL import Image
from pypdf import PdfReader

import rcwidgets as rc
from rcwidgets.core.language import Language, speaking
from rcwidgets.core.variables import Input
from rcwidgets.plotting import colours
from rcwidgets.plotting.canvas import Canvas
from rcwidgets.plotting.labels import notes_of
from rcwidgets.plotting.layout import lay_out
from rcwidgets.plotting.picture import NAMED_COLOURS, SERIES_COLOURS, Axis, Picture
from rcwidgets.plotting.stills import still_html

AWKWARD = "<b>$\\frac{a$ & 'x' \"y\" 5 % #1 \x07 ]]>"


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def charts(svg):
    return [json.loads(group.get("data-chart")) for group in ElementTree.fromstring(svg).findall(".//*[@data-chart]")]


def assert_readable(picture, width=None):
    """No words leave the picture, and none lie on others."""
    layout = lay_out(picture, "si", width)
    labels = []
    for frame in layout.frames:
        labels += [*frame.dressing(), *(note.label for note in notes_of(frame))]
        labels += [entry.label for entry in frame.legend.entries(frame.column, frame.legend_top)]
    for label in labels:
        box = label.box
        assert box.left >= 0 and box.right <= layout.width and box.top >= 0 and box.bottom <= layout.height, label
    for first, second in combinations(labels, 2):
        assert not first.box.shrunk(0, 1.5).overlap(second.box.shrunk(0, 1.5)), (first, second)


def beam(top=10, title="A beam"):
    picture = Picture("Force against stress.")
    chart = picture.chart(title, Axis("Stress sigma_s", "MPa"), Axis("Force N", "kN"))
    chart.line([0, 100], [0, top], "this beam")
    return picture


@given(st.floats(1, 9), st.integers(-9, 9), st.sampled_from([1, -1]), st.sampled_from([None, 300]), st.booleans())
def test_no_label_is_cut_off_however_long_the_numbers(digits, power, sign, width, zero):
    picture, end = Picture(width=450), sign * digits * 10.0**power
    chart = picture.chart("Title", Axis("Length l_0", "mm", zero=zero), Axis("Deflection f_max", "mm", zero=zero))
    chart.line([0.9999 * end, end], [0.9999 * end, end])
    chart.text(end, end, "a label at the very end", "right")
    assert_readable(picture, width)
    ticks = [tick for tick, _ in lay_out(picture, "si", width).frames[0].x_ticks]
    assert len(ticks) > 1
    assert [float(tick.text.replace("−", "-")) for tick in ticks] == pytest.approx([t.value for t in ticks], rel=1e-9)


@pytest.mark.parametrize("width", [None, 600, 320])
def test_long_words_are_wrapped_and_labels_at_one_place_step_aside(width):
    long = "Ширина раскрытия трещины при длительном действии нагрузки w_max"
    picture = Picture()
    chart = picture.chart(long, Axis(long, "mm"), Axis(long, "mm"))
    chart.line([0, 1], [0, 1], long)
    for name in ("first", "second", "third"):
        chart.text(0.5, 0.5, name, "above right")
        chart.hline(0.2, f"{name} limit")
    names = tuple(f"Load combination {number}" for number in range(9))
    picture.chart("", Axis(ticks=names), Axis(ticks=(long, "short"))).points(range(9), 0)
    assert_readable(picture, width)


def test_on_a_phone_charts_are_stacked_or_scroll_and_their_words_keep_their_size():
    picture = beam()
    picture.charts *= 2
    first, second = (frame.column for frame in lay_out(picture, "si", 360).frames)
    assert first.width == second.width == 360 and second.top > first.bottom
    assert 'width="360"' in picture.svg(width=360) and 'viewBox="0 0 3600 ' in picture.svg(width=360)
    strip = lay_out(picture, "si", 360, stacked=False)
    assert strip.height < 250 and strip.frames[0].column.right == strip.frames[1].column.left < 360


def test_limits_stay_while_the_data_fit_and_a_changed_title_does_not_move_them():
    canvas = Canvas()
    first = charts(canvas.svg(beam(10, "One")))
    assert charts(canvas.svg(beam(7, "Two"))) == first
    canvas.forget_limits()
    assert charts(canvas.svg(beam(7, "Two")))[0]["y"]["ends"][1] < 10


def test_a_users_text_stays_text():
    picture = Picture(AWKWARD)
    chart = picture.chart(AWKWARD, Axis(AWKWARD, ticks=(AWKWARD,)), Axis(AWKWARD))
    chart.line([0, 0.2], [0, 1], AWKWARD)
    chart.text(0, 0.5, AWKWARD)
    chart.handle(0, 0, up="N", label=AWKWARD)
    assert texts(picture.svg(themed=True)).count(AWKWARD.replace("\x07", " ")) == 6
    assert "<b>$\\frac{a$" in PdfReader(io.BytesIO(picture.pdf())).pages[0].extract_text()


def test_every_word_is_translated():
    class Bracketing(gettext.NullTranslations):
        def gettext(self, message):
            return f"«{message}»"

    picture = Picture("Description")
    chart = picture.chart("Title", Axis("Across", ticks=("Tick",)), Axis("Up", "kN"))
    chart.field([0, 1], [0, 1], np.eye(2), Axis("Colour"))
    chart.line([0, 1], [0, 1], "Series")
    chart.text(0, 0.2, "Text")
    chart.hline(0.8, "Rule")
    chart.handle(0, 0, up="N", label="Handle")
    with speaking(Language("x", Bracketing())):
        svg = picture.svg(themed=True)
    for word in ("Description", "Title", "Across", "Tick", "Up", "Colour", "Series", "Text", "Rule", "Handle"):
        assert svg.count(f"«{word}»") == svg.count(word) > 0, word


@pytest.mark.parametrize("values", [[], [np.nan, np.nan], [np.inf, 1], [1e300, -1e300], [0, 0], [5], [1e-320, 2e-320]])
@pytest.mark.parametrize("log", [False, True])
def test_missing_and_wild_values_still_give_a_picture(values, log):
    picture = Picture()
    for chart in (picture.chart("", Axis(log=log), Axis(log=log)), picture.sketch()):
        chart.line(values, values, "line")
        chart.points(values, values, "points")
        chart.polygon(values, values, "polygon", hatch="//")
        chart.circle(values, values, 1)
        for value in values:
            chart.arrow((0, 0), (value, value), "arrow")
            chart.hline(value, "rule")
            chart.handle(value, value, up="N")
    svg = picture.svg(themed=True)
    assert len(charts(svg)) == 2 and {"line", "points", "polygon"} <= set(texts(svg))
    for path in ElementTree.fromstring(svg).findall(".//{*}path"):
        assert set(path.get("d")) <= set("MLlHhVvaz -0123456789")


def test_a_million_values_make_a_small_picture():
    picture, many = Picture(), np.linspace(0, 1, 1000**2)
    picture.chart("", Axis(), Axis()).line(many, np.where(abs(many - 0.5) < 0.1, np.nan, many**2))
    picture.chart("", Axis(), Axis()).field(many[::1000], many[::1000], many.reshape(1000, -1), Axis())
    assert len(picture.svg(themed=True)) < 60_000


@pytest.mark.parametrize("colour", sorted({*SERIES_COLOURS, *NAMED_COLOURS.values()} - {NAMED_COLOURS["concrete"]}))
def test_lines_stand_out_on_a_dark_page(colour):
    def luminance(written):  # WCAG 2.2, which asks for a contrast of 4.5 for text
        parts = np.array(to_rgb(colours.on_dark(written)))
        return np.where(parts < 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4) @ [0.2126, 0.7152, 0.0722]

    assert (luminance(colour) + 0.05) / (luminance(colours.PAPER) + 0.05) > 4.5


@pytest.mark.parametrize("name", ["viridis", "YlGnBu", "YlOrBr", "Blues_r", "RdBu", "plasma"])
def test_colour_maps_are_matplotlibs(name):
    theirs = colormaps[name]((np.arange(colours.SHADES) + 0.5) / colours.SHADES)[:, :3]
    assert np.abs([to_rgb(shade) for shade in colours.shades(name)] - theirs).max() < 0.07


def test_the_figure_has_the_data_in_the_shown_units():
    figure = beam(9.80665).matplotlib("kgf")
    (axes,) = figure.axes
    pyplot.close(figure)
    assert axes.lines[0].get_xydata()[-1] == pytest.approx([100 / 0.0980665, 1])
    assert (axes.get_title(), axes.get_ylabel()) == ("A beam", "Force N [tf]")
    assert axes.get_legend_handles_labels()[1] == ["this beam"]


def test_saving_follows_the_ending(tmp_path):
    for name in ("a.PNG", "a.svg", "a.pdf"):
        beam().save(tmp_path / name)
    with Image.open(tmp_path / "a.PNG") as image:
        assert image.size == (1800, 620)
    assert "Stress σs [MPa]" in texts((tmp_path / "a.svg").read_bytes())
    page = PdfReader(tmp_path / "a.pdf").pages[0]
    assert "this beam" in page.extract_text() and not page.images
    with pytest.raises(rc.InputError, match=r"\.png, \.svg or \.pdf"):
        beam().save(tmp_path / "a.jpg")
    with pytest.raises(rc.InputError, match="system of units 'us'"):
        beam().save(tmp_path / "b.svg", "us")
    assert len(list(tmp_path.iterdir())) == 3


def test_a_notebook_keeps_an_svg_for_each_width_and_a_png(monkeypatch):
    data, metadata = beam().mimebundle()
    assert set(data) == {"image/svg+xml", "image/png", "text/plain"}
    assert data["text/plain"] == "Force against stress. A beam. Force N against Stress sigma_s. Shown: this beam."
    assert 'width="900"' in still_html(data, metadata) and 'width="360"' in still_html(data, metadata)
    monkeypatch.setenv("RCWIDGETS_NO_PNG", "1")
    assert "image/png" not in beam().mimebundle()[0]


def test_the_svg_needs_neither_matplotlib_nor_pillow():
    program = (
        "import sys; sys.modules.update(matplotlib=None, PIL=None); import rcwidgets as rc\n"
        "for name in 'crack-width', 'epoxy-mix': print(*rc.calculator(name).figure().mimebundle()[0])"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.split() == ["image/svg+xml", "text/plain"] * 2, done.stderr


INPUTS = {"N": Input("N", "Force", 50, "kN", slider=(0, 200, 5)), "b": Input("b", "Width", 300, "mm", (100, 900, 10))}


def draggable(b=300, N=50):
    picture = Picture()
    chart = picture.chart("", Axis("x", "mm"), Axis("N", "kN", flip=True))
    chart.line([-b / 2, 0], [N, 2 * N])
    chart.handle(-b / 2, N, across=("b", lambda x: -2 * x), up="N")
    return picture


@pytest.mark.parametrize(
    ("system", "event", "expected"),
    [
        ("si", {"x": -201, "y": 73}, {"b": 400, "N": 75}),
        ("kgf", {"x": -20, "y": 10}, {"b": 400, "N": 100}),  # 10 tf is 98.07 kN
        ("si", {"x": 500, "y": 1e9}, {"b": 100, "N": 200}),
        ("si", {"step": [1, 0]}, {"b": 290}),  # the left edge goes right
        ("si", {"step": [0, 1]}, {"N": 45}),  # up, on an axis that points down
        ("si", {"x": None, "y": np.nan}, {}),
        ("si", {"x": 1, "y": 1, "handle": 3}, {}),
    ],
)
def test_a_drag_sets_inputs_on_their_sliders(system, event, expected):
    canvas = Canvas()
    canvas.svg(draggable(), system)
    assert canvas.dragged({"chart": 0, "handle": 0, "done": True} | event, INPUTS) == expected


def test_axes_are_held_while_the_dragged_handle_stays_in_sight():
    def ends(N):
        return charts(canvas.svg(draggable(N=N)))[0]["y"]["ends"]

    canvas, event = Canvas(), {"chart": 0, "handle": 0, "x": -150, "y": 90}
    first = ends(50)
    canvas.dragged(event | {"done": False}, INPUTS)
    assert ends(90) == first
    canvas.dragged(event | {"done": True}, INPUTS)
    assert max(ends(90)) >= 180
    canvas.dragged(event | {"done": False}, INPUTS)
    assert max(ends(900)) >= 900
