"""Expected values: the paper's tables 1, 4 and 6, its conclusions, and hand calculations."""

import math

import pytest
from scipy import stats

import rcwidgets as rc
from rcwidgets.files.tables import Pasted

splice = rc.calculator("coupler-acceptance")


def analyse(name, text=None, **options):
    return rc.workbook("threaded-couplers").analyse(name, text and Pasted(text), **options)


def test_table_6():
    result = splice(d=16, P_u=147.8)
    assert (result["P_B"], result["sigma_u"], result["sigma_s"]) == pytest.approx((120.6, 735.1, 300), abs=0.05)


def test_the_slip_test_and_the_crack_by_hand():
    result = splice(d=20, P_u=200, sigma_T=400, slip=0.05, s=150)
    assert (result["P_s"], result["w_0"], result["w"]) == pytest.approx((24 * math.pi, 0.18, 0.23))


@pytest.mark.parametrize(
    ("changes", "u", "met"),
    [
        ({}, 1, [True, True, True]),
        ({"P_u": 50 * math.pi}, 1.2, [False, True, True]),
        ({"slip": 0.13}, 1.3, [True, False, True]),
        ({"delta_p": 1.6}, 1.25, [True, True, False]),
    ],
)
def test_each_criterion_passes_on_its_limit_and_fails_beyond(changes, u, met):
    result = splice(**{"d": 20, "P_u": 60 * math.pi, "slip": 0.1, "delta_p": 2} | changes)
    assert result["u"] == pytest.approx(u)
    assert [passed for passed, _ in result.verdicts] == met


def test_table_4():
    sizes = [10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40]
    assert splice(d=sizes)["M_t"] == pytest.approx([40, 40, 80, 120, 150, 180, 220, 270, 270, 300, 300, 350])
    for d in (8, 13, 30, 50):
        assert splice(d=d).skipped("M_t") == "the paper gives no torque for this diameter"


def test_a_tensile_strength_below_yield_is_refused():
    with pytest.raises(rc.InputError, match="below the yield strength"):
        splice(sigma_B=450)


@pytest.mark.parametrize("inputs", [{"P_u": 33}, {"P_u": 323500}, {"slip": 71}, {"delta_p": 58}, {"s": 2000}])
def test_a_slip_of_units_is_warned_of(inputs):
    assert len(splice(**inputs).warnings) == 1


def test_doubtful_tables_are_not_passed_in_silence():
    with pytest.raises(rc.InputError, match="Row 2: sigma_u is not P_u"):
        analyse("coupler-tests", "d;sigma_u;P_u;slip;delta_p\n20;650;100;0.02;5")
    assert "minus signs" in repr(analyse("coupler-cold-tests", "d;T;sigma_u\n20;30;650"))
    assert "taken as ductile: 7 of 19" in repr(analyse("coupler-cold-tests", brittle="fails"))


def test_the_paper_s_splices_all_pass():
    found = analyse("coupler-tests")
    assert list(found["passed"]) == [True] * 15
    slips = [0.036, 0.065, 0.1, 0.022, 0.084, 0.083]
    k = stats.nct.ppf(0.75, 5, stats.norm.ppf(0.95) * 6**0.5) / 6**0.5
    assert found.table["95 % slip [mm]"][1] == pytest.approx(0.065 + k * stats.tstd(slips))


def test_a_user_s_splices_by_force_or_by_strength():
    found = analyse("coupler-tests", "d;sigma_u;P_u;slip;delta_p\n22;600;;0,1;2\n20;;180;0,1;5\n20;650;;0,1;1")
    assert list(found["passed"]) == [True, False, False]
    for words in ("Row 3 is too weak", "Row 4 is not ductile enough", "Slips of coupler: All 3 results are equal"):
        assert words in repr(found)
    assert "At least 2 results" in repr(analyse("coupler-tests", "d;P_u;slip;delta_p\n20;200;0.02;5"))
    with pytest.raises(rc.InputError, match="Row 2 needs either"):
        analyse("coupler-tests", "d;slip;delta_p\n20;0.02;5")


def test_the_paper_s_service_limit():
    found = analyse("coupler-cold-tests")
    assert found["limit"] == -30
    assert list(found.table["proven to [°C]"]) == [-65, -30, -170, -170]
    assert analyse("coupler-cold-tests", brittle="fails")["limit"] is None


def test_a_pass_below_a_failure_proves_nothing():
    found = analyse("coupler-cold-tests", "d;T;sigma_u\n20;-10;650\n20;-30;590\n20;-50;650")
    assert found["limit"] == -10 and "only one specimen" in repr(found) and found.picture.png()
