"""What stands on the drawn image, from the SVG (which Typst turns into pixels) and from Matplotlib.

Two dots of known values are drawn with each mark. The expected places follow from theirs, by proportion.
"""

import io

import numpy as np
import pytest
import typst
from PIL import Image

from rcwidgets.plotting.picture import Axis, Picture

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
SCALE = 2


@pytest.fixture(scope="module", params=["svg", "matplotlib"])
def pixels(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("drawing")
    page = '#set page(width: auto, height: auto, margin: 0pt)\n#image("picture.svg", width: 400pt)'
    (folder / "page.typ").write_text(page)
    compiler = typst.Compiler(str(folder / "page.typ"))

    def draw(picture, system="si"):
        if request.param == "svg":
            picture.save(folder / "picture.svg", system)
        png = compiler.compile(format="png", ppi=72 * SCALE) if request.param == "svg" else picture.png(system, SCALE)
        with Image.open(io.BytesIO(png)) as image:
            return np.asarray(image.convert("RGB")).astype(int)

    return draw


def inked(image, colour):
    """Rows of the column and the row."""
    return np.argwhere((np.abs(image - colour) < 70).all(axis=2))[:, ::-1]


def ten_by_ten(sketch=False):
    picture = Picture(width=400)
    chart = picture.sketch(x=(0, 10), y=(0, 10)) if sketch else picture.chart("", *[Axis(limits=(0, 10))] * 2)
    chart.points(0.5, 0.5, colour="#0f0", marker="s")
    chart.points(9.5, 9.5, colour="#00f", marker="s")
    return picture, chart


def red_values(image):
    """Each red pixel as the x and the y of `ten_by_ten`."""
    low, high = (inked(image, colour).mean(axis=0) for colour in (GREEN, BLUE))
    return 0.5 + 9 * (inked(image, RED) - low) / (high - low)


LOOK = {"colour": "#f00"}
GRID = np.linspace(2, 8, 31)
# How each is drawn, and the least and the greatest x and y that it covers.
MARKS = {
    "line": (lambda c: c.line([2, 5, 8], [3, 7, 4], **LOOK), (2, 3, 8, 7)),
    "line off the chart": (lambda c: c.line([4, 400], [5, 5], fit=False, **LOOK), (4, 5, 10, 5)),
    "points": (lambda c: c.points([2, 7], [3, 6], size=2, **LOOK), (2, 3, 7, 6)),
    "hollow points": (lambda c: c.points([2, 7], [3, 6], size=2, hollow=True, **LOOK), (2, 3, 7, 6)),
    "band": (lambda c: c.band([2, 8], [2, 3], [5, 7], opacity=1, **LOOK), (2, 2, 8, 7)),
    "hline": (lambda c: c.hline(4, dashes="-", **LOOK), (0, 4, 10, 4)),
    "vline": (lambda c: c.vline(3, dashes="-", **LOOK), (3, 0, 3, 10)),
    "bars": (lambda c: c.bars([3, 6], [5, 8], base=2, thickness=2, **LOOK), (2, 2, 7, 8)),
    "level bars": (lambda c: c.bars([3, 6], [5, 8], base=2, thickness=2, horizontal=True, **LOOK), (2, 2, 8, 7)),
    "polygon": (lambda c: c.polygon([2, 8, 6, 3], [3, 3, 7, 7], edge="none", **LOOK), (2, 3, 8, 7)),
    "edge": (lambda c: c.rectangle(2, 3, 4, 5, edge="#f00"), (2, 3, 6, 8)),
    "circle": (lambda c: c.circle(4, 5, 4, edge="none", **LOOK), (2, 3, 6, 7)),
    "arrow": (lambda c: c.arrow((2, 2), (8, 7), **LOOK), (2, 2, 8, 7)),
    "contour": (lambda c: c.contour(GRID, GRID, np.hypot(GRID - 5, GRID[:, None] - 5), 2, **LOOK), (3, 3, 7, 7)),
}


@pytest.mark.parametrize("kind", MARKS)
def test_each_mark_covers_the_values_that_it_was_given(pixels, kind):
    picture, chart = ten_by_ten()
    draw, extent = MARKS[kind]
    draw(chart)
    red = red_values(pixels(picture))
    assert [*red.min(axis=0), *red.max(axis=0)] == pytest.approx(extent, abs=0.2)


@pytest.mark.parametrize("marker", "o^DX+")
def test_each_marker_is_centred_on_its_point(pixels, marker):
    picture, chart = ten_by_ten()
    chart.points(3, 6, marker=marker, size=12, **LOOK)
    red = red_values(pixels(picture))
    assert (red.min(axis=0) + red.max(axis=0)) / 2 == pytest.approx([3, 6], abs=0.08)


@pytest.mark.parametrize(("heads", "wide"), [("-|>", [False, False, True]), ("<|-|>", [True, False, True])])
def test_an_arrow_has_a_shaft_and_its_heads(pixels, heads, wide):
    picture, chart = ten_by_ten()
    chart.arrow((2, 5), (8, 5), heads=heads, **LOOK)
    x, y = red_values(pixels(picture)).T
    assert [np.ptp(y[np.abs(x - at) < 0.3]) > 0.2 for at in (2.2, 5, 7.8)] == wide


def test_a_line_has_its_gap_and_its_dashes(pixels):
    picture, chart = ten_by_ten()
    chart.line([1, 4, np.nan, 6, 9], 3, **LOOK)
    chart.line([1, 9], 7, dashes="--", **LOOK)
    x, y = red_values(pixels(picture)).T
    solid, dashed = (np.diff(np.unique(x[side])) for side in (y < 5, y > 5))
    assert solid[solid > 0.05] == pytest.approx([2], abs=0.15) and (dashed > 0.05).sum() > 10


@pytest.mark.parametrize("hatch", ["////", "xxx", "...."])
def test_hatching_is_inside_its_polygon(pixels, hatch):
    picture, chart = ten_by_ten()
    chart.polygon([2, 8, 2], [2, 2, 8], colour="white", edge="#f00", hatch=hatch)
    x, y = red_values(pixels(picture)).T
    assert ((x > 2.5) & (y > 2.5) & (x + y < 9.5)).sum() > 200 and (x + y).max() < 10.2


@pytest.mark.parametrize(("where", "side"), [("above right", (1, 1)), ("below left", (-1, -1))])
@pytest.mark.parametrize("sketch", [False, True])
def test_text_stands_on_its_side_of_the_point(pixels, where, side, sketch):
    picture, chart = ten_by_ten(sketch)
    chart.text(5, 4, "MMM sigma_s", where, **LOOK)
    nearest = ((red_values(pixels(picture)) - [5, 4]) * side).min(axis=0)
    assert (nearest > 0).all() and (nearest < 0.6).all()


def test_a_circle_is_round_among_axes_too(pixels):
    for sketch in (True, False):
        picture, chart = ten_by_ten(sketch)
        chart.circle(5, 5, 6, edge="none", **LOOK)
        width, height = np.ptp(inked(pixels(picture), RED), axis=0)
        assert width == pytest.approx(height, abs=2) and width > 200


@pytest.mark.parametrize("system", ["si", "kgf"])
@pytest.mark.parametrize(
    ("options", "share"), [({}, 9 / 99), ({"log": True}, 0.5), ({"flip": True}, 9 / 99)], ids=["plain", "log", "flip"]
)
def test_a_point_lies_where_its_value_says(pixels, options, share, system):
    picture = Picture(width=400)
    chart = picture.chart("", *[Axis("f", "MPa", (1, 100), **options)] * 2)
    for value, colour in ((1, "#f00"), (10, "#0f0"), (100, "#00f")):
        chart.points(value, value, colour=colour, marker="s", size=4)
    image = pixels(picture, system)
    low, point, high = (inked(image, colour).mean(axis=0) for colour in (RED, GREEN, BLUE))
    assert point == pytest.approx(low + share * (high - low), abs=2.5)
    assert np.sign(high - low).tolist() == ([-1, 1] if options.get("flip") else [1, -1])


def test_a_map_has_each_value_in_its_own_corner_and_a_colour_bar(pixels):
    picture = Picture(width=400)
    picture.chart("", Axis(), Axis()).field([0, 1], [1, 0], [[0, 1], [np.nan, 0.5]], Axis(limits=(0, 1)), "bwr")
    image = pixels(picture)
    corners = [image[SCALE * row, SCALE * column] for row, column in ((50, 100), (50, 280), (220, 100))]
    assert np.abs(np.subtract(corners, [BLUE, RED, WHITE])).max() < 10
    bar = image[:, SCALE * 345 :]
    assert inked(bar, RED)[:, 1].max() < inked(bar, BLUE)[:, 1].min()


def test_a_surface_is_coloured_by_its_height(pixels):
    picture = Picture(width=400)
    picture.sketch().surface([0, 1, 2, 3], [0, 1], [[0, 0, 1, 1]] * 2, Axis(limits=(0, 1)), relief=1, colours="bwr")
    image = pixels(picture)[:, : SCALE * 320]
    (left, low), (right, high) = (inked(image, colour).mean(axis=0) for colour in (BLUE, RED))
    assert left < right and high < low


@pytest.mark.parametrize("kind", ["line", "points", "polygon"])
def test_the_legend_shows_a_sample_under_the_plot(pixels, kind):
    picture, chart = ten_by_ten()
    getattr(chart, kind)([2, 8, 5], [4, 4, 8], "Series", **LOOK)
    assert red_values(pixels(picture))[:, 1].min() < -1


@pytest.mark.parametrize("part", ["title", "x", "y", "ticks", "legend", "hline", "vline"])
def test_every_kind_of_words_is_drawn(pixels, part):
    def ink(words):
        said = dict.fromkeys(["title", "x", "y", "ticks", "legend", "hline", "vline"], "ll") | {part: words}
        picture = Picture(width=400)
        chart = picture.chart(said["title"], Axis(said["x"], ticks=("a", said["ticks"])), Axis(said["y"]))
        chart.line([0, 1], [0, 1], said["legend"], **LOOK)
        chart.hline(0.5, said["hline"])
        chart.vline(0.5, said["vline"])
        return (pixels(picture).max(axis=2) < 130).sum()

    assert ink("MMMMMM") > ink("ll") + 400
