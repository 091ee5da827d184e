"""The panel, and the case that it shares with the other forms. The rod's stress is 4N / (π d²)."""

import base64
import json
import math
import re
import subprocess
import sys

import pytest
from toy import rod
from user import User

import rcwidgets as rc

tie = rc.calculator("crack-width")


@pytest.fixture
def user():
    return User(rod.panel())


def test_a_slider_changes_number_picture_and_steps_of_its_own_panel_only(user):
    other, picture = User(rod.panel()), user.part("picture")
    user.slide("d", 40)
    assert "39.79 MPa" in user.part("summary") and "39.79" in user.part("steps") and not user.faded
    assert user.part("picture") != picture == other.part("picture")
    assert "159.2 MPa" in other.part("summary")


def test_the_steps_fade_until_the_slider_rests(user):
    user.patient = False
    user.slide("d", 40)
    assert user.faded == {"steps"} and "39.79" not in user.part("steps")
    assert "39.79" in user.wait().part("steps") and "\\(" not in user.html


def test_the_answer_leads_and_steps_beside_the_point_are_folded_away(user):
    assert user.text.startswith(f"→ {user.form.result.answer[1][:6]}")
    in_sight, folded = user.part("steps").split("Other steps")
    assert "Elongation" in in_sight and "Fatigue" in folded and "Fatigue" not in in_sight


def test_a_member_shows_only_the_spans_that_it_has_and_writes_a_parts_steps_on_request():
    user = User(rc.calculator("sp63-beam").panel(spans=2))
    assert "input L_2" in user.html and "input L_3" not in user.html
    assert "<summary></summary>" not in user.html
    fold = re.search('data-toggle="(.+?)"', user.html)[1]
    assert user.part(fold) == "" and "=" in user.send("layout", fold, True).part(fold)
    assert "input L_3" in user.type("spans", 3).html and "=" in user.part(fold)


def test_inputs_stand_in_groups_with_the_loads_first():
    markup = User(rc.calculator("sp63-bending").panel()).html
    groups = dict(
        re.findall(r'aria-label="(\w+)"><div class="rc-group-title">.*?rc-field-(\w+)', markup.split("<details")[0])
    )
    assert list(groups)[:3] == ["Loads", "Sizes", "Materials"] and (groups["Loads"], groups["Sizes"]) == ("M", "b")


def test_the_box_takes_units_and_values_beyond_the_slider(user):
    user.type("d", "10 см")
    assert user.form.result["sigma"] == pytest.approx(20 / math.pi)
    assert "10 to 40 mm" in user.part("summary") and (user.value("input d"), user.value("slider d")) == ("100", "50")


@pytest.mark.parametrize(("name", "text"), [("d", "<img src=x>"), ("d", "-3"), ("L", "5"), ("N", "3 mm")])
def test_bad_input_is_explained_beside_its_field_and_the_result_is_stale(user, name, text):
    user.type(name, text)
    assert "✗" in user.part(f"field {name}") and "<img" not in user.html and user.value(f"input {name}") == text
    assert "stale" in user.text and user.faded == {"stage", "summary", "steps"}
    assert not user.press("save").downloads and not user.press("sheet").downloads
    user.press("reset")
    assert "✗" not in user.text and "stale" not in user.text and not user.faded


def test_an_event_that_comes_late_or_twice_is_dropped(user):
    user.slide("d", 40).press("reset")
    user.exchange.receive({"client": "test", "n": 2, "kind": "edit", "control": "slider d", "value": "40"})
    assert user.form.result["d"] == 20


def test_reset_brings_back_the_first_picture(user):
    first = user.part("picture")
    assert user.slide("N", 170).press("reset").part("picture") == first


def test_the_unit_switch(user):
    user.edit("units", "kgf")
    assert "1623 kgf/cm²" in user.part("summary") and user.value("input L") == "300"
    assert user.type("N", "10").form.result["N"] == pytest.approx(98.0665)


def test_presets_and_pinning():
    user = User(tie.panel()).press("pin").edit("preset", 1)
    assert (user.form.result["d"], user.form.result["N"], user.value("preset")) == (20, 105, "1")
    assert "d from 25 mm to 20 mm" in user.part("summary")
    assert user.slide("N", 110).value("preset") == ""


def test_save_load_and_sheet(user):
    content = user.slide("d", 40).press("save").downloads["rod.json"]
    assert "Sent to your downloads: rod.json" in user.text and "Sent to" not in user.press("reset").text
    assert "damaged" in user.upload("load", "rod.json", content[:-20]).text and user.form.result["d"] == 20
    assert user.upload("load", "rod.json", content).form.result["d"] == 40
    assert user.press("sheet").downloads["rod.pdf"].startswith(b"%PDF")


def test_without_a_kernel_there_is_a_picture_and_the_results():
    bundle, _ = rod.panel()._repr_mimebundle_()
    assert "sigma = 159.2 MPa" in bundle["text/plain"] and base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")


def test_a_solve_shows_its_progress_gives_way_to_reset_and_can_be_stopped():
    user = User(rc.calculator("fe-beam").panel(b=207, n=4), patient=False)
    assert "Calculating" not in user.slide("loading", 40).text and user.form.result["F"] < user.form.result["F_u"]
    user.type("b", 209)
    assert "Calculating" in user.text and "stage" in user.faded
    assert "Stopped." in user.press("stop result").wait().text and user.form.result["b"] == 207
    assert user.press("resume result").wait().form.result["b"] == 209
    assert user.type("b", 211).type("b", 213).press("reset").wait().form.result["b"] == 207


def test_panel_check_and_study_share_one_case_with_its_units():
    check, panel, study = User(rod.check_form()), User(rod.panel(d=16)), User(rod.study_form())
    panel.type("N", 100).edit("units", "kgf")
    assert check.value("input d") == "1.6" and "N = 10.2 tf" in study.part("given")
    check.type("d", 4)
    panel.wait()
    assert (
        panel.form.result["sigma"] * panel.form.result.value("A") == pytest.approx(100e3)
        and panel.value("input d") == "4"
    )


def test_the_forms_follow_the_panel_that_was_used_last_unless_they_have_their_own_inputs():
    thin, thick = User(rod.panel(d=10)), User(rod.panel(d=30))
    follower, own = User(rod.check_form()), User(rod.check_form(d=12))
    assert follower.value("input d") == "30"
    thin.slide("N", 10)
    assert [each.value("input d") for each in (follower, own, thick)] == ["10", "12", "30"]


def test_inputs_come_back_from_the_browser_until_the_user_starts_afresh(user):
    user.type("d", 25).edit("units", "kgf").type("N", "what?")
    again = User(rod.panel(), user.storage)
    assert (again.value("input d"), again.value("input N")) == ("2.5", "what?") and "restored" in again.text
    assert User(rod.panel(d=12), user.storage).value("input d") == "12"
    again.press("afresh")
    assert again.value("input d") == "20" and "restored" not in User(rod.panel(), user.storage).text


@pytest.mark.parametrize("state", [7, [], {"given": {"gone": 1}}, {"given": {"d": [1, 2]}}, {"given": {"d": None}}])
def test_what_the_browser_has_kept_may_be_damaged(user, state):
    again = User(rod.panel(), dict.fromkeys(user.slide("d", 25).storage, state))
    assert again.form.result["d"] == 20 and "restored" not in again.text and "✗" not in again.text


def test_the_forms_need_no_jupyter_and_no_thread():
    script = """
import json, sys, threading
import rcwidgets as rc
from rcwidgets.ui.hosting import OTHER_HOSTS
OTHER_HOSTS.append(lambda form: form)
beam = rc.calculator("sp63-bending")
for form in beam.panel(), beam.check_form(), beam.study_form(), rc.workbook(23).exercises():
    form.is_open = True
    assert "data-control" in form.html()
heavy = {"ipywidgets", "anywidget", "IPython", "matplotlib", "pandas", "scipy.stats"}
print(json.dumps([threading.active_count(), *heavy & set(sys.modules)]))
"""
    assert json.loads(subprocess.check_output([sys.executable, "-c", script])) == [1]
