import math

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import ishigami, rod

import rcwidgets as rc
from rcwidgets.tools.progress import finished
from rcwidgets.tools.studies import backwards, flags
from rcwidgets.tools.studies import grid as chunks
from rcwidgets.tools.studies.sweep import stepwise_sweep


def stress(d, N=50):
    return 4000 * N / (math.pi * d**2)


@pytest.mark.parametrize("chunk", [3, 500])
def test_a_grid_has_one_axis_for_each_list_whatever_the_chunks(chunk, monkeypatch):
    monkeypatch.setattr(chunks, "SOLVED_CHUNK", chunk)
    d, N = np.linspace(10, 40, 7), np.array([10, 20])
    grid = rod.sweep("sigma", N=N, L=2000, d=d)
    assert grid["sigma"] == pytest.approx(stress(d, N[:, None]))
    assert list(grid.table.columns[:3]) == ["N [kN]", "d [mm]", "sigma [MPa]"]
    assert grid.table.iloc[8, :3].tolist() == pytest.approx([20, 15, stress(15, 20)])


def test_impossible_points_are_masked_counted_and_explained():
    grid = rod.sweep("sigma", d=[-1, 20, 50, 60], L=[55, 3000])
    assert np.isnan(grid["sigma"]).tolist() == [[True, True], [False, False], [False, False], [True, False]]
    text = repr(grid)
    assert "2 of 8 cases are impossible" in text and "1 of 8 cases are impossible" in text and "must exceed" in text
    assert "3 of 8 cases carry a warning" in text
    assert any("has a warning" in mark.label for mark in grid.plot().picture.charts[0].marks)


def test_a_warning_about_another_result_crosses_no_point_and_stays_in_the_table():
    # The cover enters Eurocode 2's crack spacing, (7.11), and not the mean width of Tur and Dragan.
    grid = rc.calculator("crack-width").sweep("w_m", "w_k_ec2", cover=[90, 150], N=130)
    for step, concerned in (("w_m", False), ("w_k_ec2", True)):
        plot = grid.plot(step)
        assert any("warning" in mark.label for mark in plot.picture.charts[0].marks) == concerned
        assert ("A cover of 150 mm" in repr(plot)) == concerned
    assert "A cover of 150 mm" in grid.table["warning"][1]


def test_a_map_draws_its_limit_where_the_closed_form_puts_it():
    picture = rod.sweep("sigma", d=np.linspace(10, 40, 60), N=np.linspace(10, 100, 20)).plot(limit="0.2 GPa").picture
    line = picture.charts[0].marks[-1]
    known = np.isfinite(line.x)
    assert known.sum() > 10 and stress(line.x[known], line.y[known]) == pytest.approx(200, rel=0.005)
    assert picture.png().startswith(b"\x89PNG")


def test_a_choice_can_be_swept():
    grid = rc.calculator("crack-width").sweep("f_yk", steel=["s240", "S500"], d=[20, 25])
    assert grid["f_yk"].tolist() == [[240, 240], [500, 500]]
    assert grid.plot().picture.png()


def test_too_many_cases_are_refused_at_once():
    with pytest.raises(rc.InputError, match="limit"):
        ishigami.sweep(x_1=np.ones(10**4), x_2=np.ones(10**4), x_3=np.ones(10**4))
    with pytest.raises(rc.InputError, match="limit"):
        ishigami.sweep(x_1=range(10**12))


def test_a_table_of_cases_keeps_the_users_text_as_text(tmp_path):
    found = rod.run_cases("label;d, см;N\n=1+1;2;50\nbad;-1;50\nwide;5;12,5\n", "sigma")
    assert found["sigma"] == pytest.approx([stress(20), math.nan, stress(50, 12.5)], nan_ok=True)
    assert "-10 mm" in found.table["impossible"][1] and "10 to 40 mm" in found.table["warning"][2]
    found.save(tmp_path / "cases.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "cases.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_two_cases_side_by_side():
    table = rod.compare({"d": 20}, d=40).table.set_index("name")
    assert table.loc[["d", "A", "sigma"], "change [%]"].tolist() == pytest.approx([100, 300, -75])


def test_tornado_swings_by_hand():
    found = rod.tornado("sigma")
    assert list(found.values) == ["count", "d", "N"]
    assert found["d"] == pytest.approx(stress(18) - stress(22))
    assert found["N"] == pytest.approx(0.2 * stress(20))
    assert any("Left out: count" in text for _, text in found.notices)


def test_sobol_indices_of_the_ishigami_function():
    first, second, both = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.08 * math.pi**8 / 225
    variance = first + second + both
    found = ishigami.sobol("y", samples=2**14, **dict.fromkeys(["x_1", "x_2", "x_3"], (-math.pi, math.pi)))
    for name, alone, total in (("x_1", first, first + both), ("x_2", second, second), ("x_3", 0, both)):
        assert found[name] == pytest.approx((alone / variance, total / variance), abs=0.005)


def test_sobol_refuses_ranges_with_impossible_cases():
    with pytest.raises(rc.InputError, match="above zero"):
        rod.sobol("sigma", d=(-5, 20), N=(10, 20), samples=16)


@given(st.floats(30, 2000))
def test_solving_backwards_meets_the_closed_form(target):
    assert rod.solve("d", sigma=target).value == pytest.approx(math.sqrt(200000 / (math.pi * target)), rel=1e-9)


def test_no_answer_and_more_than_one_are_said():
    assert rod.solve("d", sigma=1).values == []
    with pytest.raises(rc.InputError, match="no answer from d = 5 mm to 50 mm"):
        _ = rod.solve("d", sigma=1).value
    twice = rod.solve("N", used=130)
    assert twice.values == pytest.approx([-10 * math.pi, 13 * math.pi]) and "more than one" in repr(twice)


def test_a_count_is_rounded_up_and_a_jump_is_not_an_answer():
    assert rod.solve("count", sigma=50).value == 4
    jump = rc.calculator("crack-width").solve("N", w_m=0.05)
    assert jump.values == [] and "jumps past" in repr(jump)


def test_an_answer_beside_impossible_cases_is_found():
    assert rod.solve("L", delta=stress(20) * 20.5 / 200000, between=(1, 9000)).value == pytest.approx(20.5)


def test_solving_backwards_says_which_way_the_result_goes():
    """σ = N/A rises with the force and falls with the diameter."""
    assert "For a larger N it is higher" in repr(rod.solve("N", sigma=100))
    assert "For a larger d it is lower" in repr(rod.solve("d", sigma=100))


@pytest.mark.parametrize("chunk", [1, 4, 500])
def test_each_row_has_its_own_numbers_in_all_its_warnings(chunk, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK", chunk)
    tie = rc.calculator("crack-width")
    sweep = tie.sweep("w_m", d=[10, 12, 20], N=[60, 200, 300])
    for d, N, warning in sweep.table[["d [mm]", "N [kN]", "warning"]].itertuples(index=False):
        own = tie(d=d, N=N).warnings
        assert all(text in warning for text in own) and len(warning) == len(" ".join(own))


def test_rows_beyond_those_that_are_worded_quote_no_number(monkeypatch):
    monkeypatch.setattr(flags, "ALL_QUOTED_UP_TO", 1)
    monkeypatch.setattr(flags, "QUOTED_CASES", 1)
    first, second = rod.sweep("sigma", d=[45, 48]).table["warning"]
    assert "d = 45 mm" in first and "d = … is outside" in second


def test_bars_that_are_chosen_anew_are_announced_and_can_be_held():
    beam, h = rc.calculator("sp63-bending"), np.linspace(500, 900, 21)
    free = beam.sweep("M_u", h=h)
    assert "chosen anew" in repr(free.plot()) and "A_s [mm²]" in free.table
    assert "chosen anew" in repr(beam.tornado("M_u")) and "chosen anew" in repr(beam.solve("h", M_u=205))
    held = beam.sweep("M_u", h=h, A_s="3Ø20")
    # With the bars held, each millimetre of height adds R_s·A_s.
    assert np.diff(held["M_u"]) == pytest.approx(beam()["R_s"] * 300 * math.pi * 20e-6)
    assert "chosen anew" not in repr(held) + repr(beam.sweep("A_s_req", h=h))


def test_a_study_in_other_units_reads_and_draws_its_limit_in_them():
    sweep = finished(stepwise_sweep(rod, ["sigma"], {"d": [20, 30]}, "kgf"))
    found = sweep.findings(limit="1000", plot=True)
    assert "limit 1000 kgf/cm²" in found.picture.svg("kgf")
    assert np.ravel(found.picture.charts[0].marks[-1].y)[0] == pytest.approx(98.0665)
    assert found.table.iloc[0, :2].tolist() == pytest.approx([2, stress(20) / 0.0980665])
    answer = backwards.solve(rod, "d", "sigma", stress(20) / 0.0980665, {}, system="kgf")
    assert answer.value == pytest.approx(20) and "d = 2 cm" in answer.sentence


def test_a_study_does_only_the_pieces_that_are_asked_for(monkeypatch):
    monkeypatch.setattr(chunks, "SOLVED_CHUNK", 2)
    work = stepwise_sweep(rod, ["sigma"], {"d": range(10, 18)})
    assert [next(work), next(work)] == [0.25, 0.5]
    assert finished(work)["sigma"] == pytest.approx(stress(np.arange(10, 18)))
