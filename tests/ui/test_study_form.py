"""The best case, tests and reliability from the study form, and its messages."""

import numpy as np
import pytest
from scipy import stats
from toy import rod
from user import User

import rcwidgets as rc


def form(kind, calculator=rod, **options):
    return User(calculator.study_form(), **options).edit("kind", kind)


def test_the_best_case_in_steps_in_a_range_and_from_a_list():
    user = form("optimise", rc.calculator("crack-width")).edit("step", "A_s").edit("choose 2", "-")
    user.edit("choose 1", "d").edit("from d", 10).edit("to d", 40).edit("stride d", 3).press("run")
    assert user.form.findings.value["d"] == 22  # 130 kN at 400 MPa need 325 mm², or 20.34 mm
    assert user.edit("way d", "range").press("run").form.findings.value["A_s"] == pytest.approx(325, rel=1e-4)
    user.edit("way d", "list").edit("list d", "16; 18,5; 2.5 cm").edit("choose 2", "steel").press("run")
    assert (user.form.findings.value["d"], user.form.findings.value["steel"]) == (18.5, "S500")
    assert user.press("svg").downloads["crack-width-study.svg"].startswith(b"<svg")


def test_reliability_by_its_closed_form():
    user = form("reliability").edit("step", "sigma").edit("random 1", "N").edit("random 2", "-")
    user.edit("limit sigma", 1.5 * rod()["sigma"]).press("run")
    assert user.form.findings.value["P_f_is"] == pytest.approx(stats.norm.sf(5), rel=0.08)
    assert user.edit("scatter N", "sd 1 tf").faded == {"findings"}
    user.edit("random 2", "d").edit("correlation d N", "0,5").press("run")
    assert "Correlated: N with d by 0.5" in user.text


def test_a_long_sample_shows_its_progress_and_stops():
    user = form("reliability", patient=False).edit("step", "sigma").edit("limit sigma", 300)
    user.edit("method", "monte-carlo").edit("samples monte-carlo", 10**9).press("run").send("go on")
    assert "Calculating…" in user.text and "Stopped." in user.press("stop findings").text


def test_tests_are_found_by_their_heading_or_picked():
    user = form("tests").edit("step", "sigma").upload("upload", "t.csv", b"test no,d,N,seen\n1,20,31.416,110\n")
    assert "choose the column with the measured values" in user.text
    assert user.edit("tested", "column D").press("run").form.findings.value["tests"]["mean"] == pytest.approx(1.1, 1e-4)
    assert (
        "test / model is 0.900"
        in form("tests").edit("step", "sigma").upload("upload", "t.csv", b"d,N,measured\n20,31.416,90\n").text
    )


@pytest.mark.parametrize(
    ("kind", "typed", "words"),
    [
        ("curve", {"from d": 30, "to d": 10}, "“from” must be lower than “to”"),
        ("curve", {"from d": -30, "to d": -10}, "Every case is impossible"),
        ("curve", {"to d": ""}, "The box “to” of d: it is empty"),
        ("backwards", {"limit sigma": 100, "from d": 20, "to d": 20}, "“from” must be lower"),
        ("map", {"limit sigma": "high"}, "The box “Limit” of sigma"),
        ("optimise", {"choose 1": "d", "choose 2": "d"}, "chosen twice"),
        ("optimise", {"choose 1": "d", "stride d": 0}, "above zero"),
        ("reliability", {}, "Type the limit"),
        ("reliability", {"limit sigma": 1, "random 1": "L"}, "Under “Scatters”"),
    ],
)
def test_bad_entries_get_the_forms_own_words(kind, typed, words):
    user = form("curve").edit("step", "sigma").edit("first", "d").edit("kind", kind)
    for name, text in typed.items():
        user.edit(name, text)
    assert words in user.press("run").part("findings state")


@pytest.mark.parametrize("kind", ["cases", "tests"])
@pytest.mark.parametrize(("content", "words"), [(b"", "is empty"), (b"d,N,test\n", "no rows of data")])
def test_an_empty_table_is_called_so(kind, content, words):
    assert words in form(kind).upload("upload", "t.csv", content).part("findings state")


def test_a_map_shades_its_warned_region_or_leaves_it_out_and_a_solved_value_is_saved():
    user = form("map", rc.calculator("gfrp-beam-strength")).edit("first", "b").edit("second", "h").press("run")
    kinds = [mark.kind for mark in user.form.findings.value.picture.charts[0].marks]
    assert "polygon" in kinds and "points" not in kinds
    (field,) = user.edit("leave out", "on").press("run").form.findings.value.picture.charts[0].marks
    assert np.isnan(field.style["z"][field.y > 280]).all() and np.isfinite(field.style["z"]).any()
    user = form("backwards").edit("step", "sigma").edit("first", "d").edit("limit sigma", 200).type("N", 100)
    (saved,) = user.press("run").press("csv").downloads.values()
    assert "d = 25.23 mm" in saved.decode() and "Given: N = 100 kN" in saved.decode()
