"""Expected values: cubes weighed on paper, and the paper's table worked by hand."""

import pandas as pd
import pytest
from pytest import approx

import rcwidgets as rc

pair = rc.calculator("vacuum-curing-loss")
ONE = {"wc": [0.4], "age": 7, "rho_air": 2000, "rho_vac": 1900, "R_air": 30, "R_vac": 33}


def analyse(table=None):
    return rc.workbook("curing-pressure").analyse("curing-pairs", table and pd.DataFrame(table))


def test_two_cubes_of_known_mass_and_volume():
    # From 8 cm³ moulds: 16 g in 7.6 cm³, and 15 g in 7.92 cm³.
    result = pair(wc=0.25, rho_air=16000 / 7.6, rho_vac=15000 / 7.92, s_air=5, s_vac=1, R_air=40, R_vac=30)
    assert (result["loss_mass"], result["loss_R"], result["water"]) == approx((6.25, 25, 20))
    assert result["loss_volume"] == approx(100 * (1 - 7.6 / 7.92))
    assert 100 - result["loss_rho"] == approx((100 - result["loss_volume"]) * (100 - result["loss_mass"]) / 100)


def test_the_papers_table():
    found = analyse()
    assert found["loss_rho"] == approx([25100 / 2128, 22600 / 2081, 19300 / 2060, 17000 / 2008])
    assert found["loss_R"] == approx([1730 / 38.8, 1280 / 40.3, 900 / 29.5, 1030 / 34.5])
    assert [pair(**preset.values)["loss_mass"] for preset in pair.presets] == approx(
        list(found.table["Missing mass [%]"]), abs=0.05
    )


def test_one_pair_without_shrinkage_gives_no_missing_mass():
    found = analyse(ONE)
    assert found["loss_R"] == approx([-10])
    assert found.table["Missing mass [%]"].isna().all() and "One pair" in repr(found)


def test_the_impossible_is_refused_and_the_unlikely_is_flagged():
    with pytest.raises(rc.InputError, match="nothing would be left"):
        pair(s_air=100)
    with pytest.raises(rc.InputError, match="R_air"):
        analyse(ONE | {"R_air": 0})
    assert "mixing water" in pair(rho_vac=1500).warnings[0]
    assert "Check its unit" in repr(analyse(ONE | {"rho_air": 2})) and "fivefold" in pair(R_vac=215).warnings[0]
