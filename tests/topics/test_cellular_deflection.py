"""Expected values: section 16 of Makarichev and Mileikovskaya (1963) worked by hand, and its table 5."""

import pandas as pd
import pytest

import rcwidgets as rc
from rcwidgets.topics import cellular_anchorage, cellular_deflection, cellular_strength

slab = rc.calculator("cellular-deflection")
# By hand: M = 16 kN·m, n = 100, μn = 0.375, L = 0.1, so ξ = 1/(0.9 + 1.6) = 0.4.
CASE = {"q": 8, "l": 4000, "b": 1000, "h_0": 200, "a": 50, "A_s": 750, "A_sc": 0}
CASE |= {"E_b": 2000, "E_s": 200000, "R_u": 4, "R_t": 0.4}


@pytest.mark.parametrize(("surface", "factor"), [("ribbed", 0.5), ("plain", 0.4)])
def test_a_rectangle_by_hand(surface, factor):
    result = slab(**CASE, surface=surface)
    expected = {"M": 16, "M_crc": 7.3, "xi": 0.4, "Z_1": 160, "sigma_s": 400 / 3, "f_lim": 20}
    assert {name: result[name] for name in expected} == pytest.approx(expected)
    short = 500 * ((1 - factor * 7.3 / 16) / 1.5e8 + 0.7 / (1.6e8 * 0.5)) * 5e6 / 3
    long = 500 * ((1 - 0.4 * 7.3 / 16) / 1.5e8 + 0.7 / (1.6e8 * 0.26)) * 5e6 / 3
    assert [result["f"], result["f_long"], result["theta"]] == pytest.approx([short, long, long / short])
    assert not result.warnings


def test_a_t_section_with_top_bars_by_hand():
    result = slab(**CASE | {"q": 4, "A_sc": 300}, b_o=1000, h_f=50)
    # The zone has 80,000 mm² centred 40 mm down; flange and bars add as much again, 25 mm down.
    expected = {"M": 16, "gamma_1": 0.4, "M_crc": 0.322 * 25, "gamma_c": 0.4, "Z_1": 167.5}
    assert {name: result[name] for name in expected} == pytest.approx(expected)
    for name, factor, nu in (("kappa", 0.5, 0.5), ("kappa_long", 0.4, 0.26)):
        strains = 16e6 / 167.5 * ((1 - factor * 8.05 / 16) / 1.5e8 + 0.7 / (3.2e8 * nu))
        assert result.base(name) == pytest.approx(strains / 200)
    assert "rectangles only" in result.warnings[0]


def test_below_cracking_the_factors_keep_their_first_values():
    result = slab(**CASE | {"q": 1})
    assert [result["psi_s"], result["psi_s_long"]] == pytest.approx([0.5, 0.6])
    assert "for cracked slabs" in result.warnings[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"R_s": 130}, "bars yield"),
        ({"R_u": 1.1}, "crushes"),
        ({"A_s": 1500}, "above 0.55"),
        ({"q": 9}, "Too flexible"),
        ({"q": 4, "b_o": 1000, "h_f": 81}, "shallower than the flange"),
        ({"R_u": 21}, "too high"),
        ({"E_s": 200}, "not the modulus of a steel"),
    ],
)
def test_each_limit_is_named(changes, words):
    assert words in repr(slab(**CASE | changes))
    assert words not in repr(slab(**CASE))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"h_f": 200}, "flange depth"),
        ({"A_s": 20000}, "below the bars"),
        ({"l": 4}, "span"),
        ({"A_sc": 50000}, "do not fit"),
    ],
)
def test_the_impossible_is_refused(changes, words):
    with pytest.raises(rc.InputError, match=words):
        slab(**CASE | changes)


def test_the_slabs_of_table_2_are_sorted_by_their_cracking_loads():
    """Counted in the book's table: of the 21 usable slabs of series 4 to 7, ten cracked below their service load."""
    assert list(rc.workbook("cellular-deflection").table("agreement")["tests"])[-2:] == [10, 11]


def test_table_5_is_whole_and_our_estimates_come_near_it():
    table = rc.workbook("cellular-deflection").table("deflections")
    assert len(table) == 29 and table["ours [mm]"].count() == 25
    assert (table["ours [mm]"] / table["the authors' [mm]"]).mean() == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("file", "other", "other_file", "key"),
    [
        ("slabs.csv", cellular_strength, "slabs.csv", "member"),
        ("slabs.csv", cellular_strength, "materials.csv", "member"),
        ("moduli.csv", cellular_strength, "moisture.csv", "batch"),
        ("moduli.csv", cellular_anchorage, "concrete.csv", "batch"),
    ],
)
def test_columns_that_two_topics_hold_are_the_same(file, other, other_file, key):
    ours, theirs = cellular_deflection.topic.dataset(file), other.topic.dataset(other_file)
    ours, theirs = ours.set_index(key).align(theirs.set_index(key), join="inner")
    assert len(ours) > 20
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=False)
