"""A user's outline and bars as a table. Expected values are closed forms, or the table that test_outline.py cites."""

import numpy as np
import pytest

import rcwidgets as rc
from rcwidgets.files.tables import Pasted

BOX = "outline,0,0,,\noutline,400,0,,\noutline,400,600,,\noutline,0,600,,\n"
EIGHT = "".join(f"bar,{x},{y},25,\n" for x in (50, 200, 350) for y in (50, 300, 550) if (x, y) != (200, 300))


def analyse(rows, **options):
    return rc.workbook("section-analysis").analyse("own-outline", Pasted("part,x,y,d,number\n" + rows), **options)


def test_a_rectangle_whose_first_corner_is_repeated():
    found = analyse(BOX + "outline,0,0,,\n" + EIGHT, N=1500, M_x=-300, M_y=150)
    assert found["M_u"] == pytest.approx(439.6, abs=0.05)
    assert found["kappa_x"] < 0 < found["kappa_y"]
    assert found["residual"] < 1e-8


def test_round_and_square_holes_in_a_circle():
    squares = "".join(
        f"hole,{x + shift},{y},,{shift}\n" for shift in (150, -250) for x, y in ((0, 0), (100, 0), (100, 100), (0, 100))
    )
    found = analyse("outline,0,0,800,\nhole,0,0,200,\nbar,0,-340,25,\n" + squares)
    area = np.pi * (400**2 - 100**2) - 20_000
    assert found["A"] == pytest.approx(area)
    assert found["y_c"] == pytest.approx(-20_000 * 50 / area)


@pytest.mark.parametrize("options", [{"M_x": 900}, {"N": 9000}, {"N": -300, "M_x": 0, "M_y": 100}])
def test_too_large_a_load_is_said_and_drawn(options):
    found = analyse(BOX + "bar,50,50,25,\nbar,350,50,25,\n", **options)
    assert "Not enough capacity" in repr(found)
    assert found.picture.png().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "rows, message",
    [
        ("outline,0,0,,\noutline,400,600,,\noutline,400,0,,\noutline,0,600,,\n" + EIGHT, "crosses itself"),
        ("outline,0,0,,\noutline,400,0,,\n" + EIGHT, "three corners"),
        (BOX, "at least one bar"),
        (BOX + "bar,500,50,20,\n", "Row 6: this bar is not inside"),
        (BOX + "bar,5,50,20,\n", "not inside"),
        (BOX + "bar,50,50,,\n", "needs its diameter"),
        (BOX + "bar,50,50,20,\nbar,55,50,20,\n", "overlap"),
        (BOX + "hole,200,300,200,\nbar,200,300,20,\n", "not inside"),
        (BOX + "hole,380,200,100,\n" + EIGHT, "wholly inside"),
        (BOX + "hole,200,300,150,\nhole,200,300,50,\n" + EIGHT, "holes that start here overlap"),
    ],
)
def test_an_impossible_table_is_refused(rows, message):
    with pytest.raises(rc.InputError, match=message):
        analyse(rows)


def test_the_utilisation_does_not_fall_back_once_the_force_passes_the_squash_load():
    book = rc.workbook("section-analysis")
    squash = book.analyse("own-outline")["N_max"]
    beyond = book.analyse("own-outline", N=1.01 * squash)
    assert "utilisation" not in beyond.values and "Not enough capacity" in repr(beyond)
    assert book.analyse("own-outline", N=1.01 * squash, M_x=0, M_y=0)["utilisation"] == pytest.approx(1.01)
