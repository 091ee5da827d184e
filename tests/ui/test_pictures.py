"""What stands on the drawn image. The expected places follow from the data and the limits, by proportion."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from rcwidgets.plotting.canvas import Canvas
from rcwidgets.plotting.picture import Axis, Picture

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def pixels(picture, system="si", **options):
    with Image.open(io.BytesIO(Canvas(1).png(picture, system, **options))) as image:
        return np.asarray(image.convert("RGB")).astype(int)


def middle(image, colour):
    """The column and the row."""
    return np.argwhere((image == colour).all(axis=2)).mean(axis=0)[::-1]


@pytest.mark.parametrize("system", ["si", "kgf"])
@pytest.mark.parametrize(
    ("options", "share"), [({}, 9 / 99), ({"log": True}, 0.5), ({"flip": True}, 9 / 99)], ids=["plain", "log", "flip"]
)
def test_a_point_lies_where_its_value_says(options, share, system):
    picture = Picture()
    chart = picture.chart("", *[Axis("f", "MPa", (1, 100), **options)] * 2)
    for value, colour in ((1, "#f00"), (10, "#0f0"), (100, "#00f")):
        chart.points(value, value, colour=colour, marker="s", size=4)
    low, point, high = (middle(pixels(picture, system), colour) for colour in (RED, GREEN, BLUE))
    assert point == pytest.approx(low + share * (high - low), abs=2.5)
    assert np.sign(high - low).tolist() == ([-1, 1] if options.get("flip") else [1, -1])


def test_a_field_has_each_value_in_its_own_corner_and_leaves_unknown_ones_blank():
    picture = Picture()
    picture.chart("", Axis(), Axis()).field([0, 1], [1, 0], [[0, 1], [np.nan, 0.5]], Axis(limits=(0, 1)), "bwr")
    image = pixels(picture)
    assert [tuple(image[row, column]) for row, column in ((50, 250), (50, 650), (220, 250))] == [BLUE, RED, (255,) * 3]


def test_the_quick_image_equals_the_one_that_pillow_saves():
    picture = Picture()
    picture.sketch().rectangle(0, 0, 2, 1, colour="#f00", edge="none")
    assert np.array_equal(pixels(picture), pixels(picture, compact=True))


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(1, 9), st.integers(-6, 7), st.sampled_from([1, -1]))
def test_no_label_is_cut_off_however_long_the_numbers(digits, power, sign):
    picture, end = Picture(width=450), sign * digits * 10.0**power
    chart = picture.chart("Title", Axis("Length l_0", "mm"), Axis("Deflection f_max", "mm"))
    chart.line([0, end], [0, end])
    chart.text(end, end, "a label at the very end", "right")
    image = pixels(picture)
    assert image[:, [0, -1]].min() > 200
    # The label of the y axis is the first ink from the left, and white parts it from the numbers.
    inked = np.flatnonzero(image[:255].min(axis=(0, 2)) < 200)
    assert 10 <= inked[np.flatnonzero(np.diff(inked) > 1)[0]] - inked[0] <= 17


def test_limits_stay_while_the_data_fit_and_a_changed_title_does_not_move_them():
    def drawn(canvas, top, title):
        picture = Picture()
        chart = picture.chart(title, Axis(), Axis())
        chart.line([0, 1], [0, top])
        chart.points(0.5, 5, colour="#f00")
        return middle(np.asarray(Image.open(io.BytesIO(canvas.png(picture)))), RED).tolist()

    canvas = Canvas(1)
    first = drawn(canvas, 10, "One")
    assert drawn(canvas, 7, "Two") == first
    canvas.forget_limits()
    assert drawn(canvas, 7, "Two") != first


def test_only_a_chart_too_wide_for_a_phone_is_drawn_again():
    picture = Picture()
    picture.sketch().circle(0, 0, 1)
    assert list(picture.png_metadata["narrow"]) == ["0"]
    picture.chart("", Axis(), Axis(), width=3).line([0, 1], [0, 1])
    assert list(picture.narrow_charts) == [1] and picture.narrow_charts[1].width <= 366 / 0.6
    picture.charts[1].width = 1
    assert "narrow" not in picture.png_metadata
