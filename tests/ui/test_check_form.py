"""The form for checking a hand calculation, and the exercises."""

import re

from toy import rod
from user import User

import rcwidgets as rc


def in_sight(user):
    shown = user.html.split('data-part="answers"')[1].split("<details")[0]
    return re.findall('data-control="answer (.+?)"', shown)


def test_only_the_steps_that_lead_to_the_answer_are_in_sight():
    user = User(rod.check_form())
    assert in_sight(user) == ["A", "sigma", "delta"]
    user.edit("answer fatigue", "0.85").edit("goal", "sigma")
    assert in_sight(user) == ["A", "sigma", "fatigue"] and f"Other steps ({len(rod.steps) - 3})" in user.text


def test_the_steps_follow_the_regime():
    user = User(rc.calculator("eccentric-compression").check_form()).edit("goal", "A_s")
    assert "N_s" in in_sight(user) and "lambda_1" not in in_sight(user)
    user.type("N", 3500).type("e_0", 20)
    assert "lambda_1" in in_sight(user) and "N_s" not in in_sight(user)


def test_a_verdict_fades_when_anything_that_made_it_changes():
    user = User(rod.check_form()).edit("answer A", "1257").press("check")
    assert "radius" in user.part("verdict") and "<mfrac>" in user.html and not user.faded
    for control, text in (("answer A", "999"), ("input d", "40"), ("tolerance", "5 %"), ("working", "A = 1")):
        before = user.value(control)
        assert user.edit(control, text).faded == {"verdict"} and "Check again" in user.text
        assert not user.edit(control, before).faded


def test_a_typed_value_keeps_its_unit_when_the_units_are_switched():
    user = User(rod.check_form()).edit("answer sigma", "159,2").edit("answer A", "3.14 cm²").edit("units", "kgf")
    assert (user.value("answer sigma"), user.value("answer A")) == ("159,2 MPa", "3.14 cm²")
    assert "✗" not in user.edit("answer delta", "0.2387").press("check").text
    assert (user.edit("units", "si").value("answer sigma"), user.value("answer delta")) == ("159,2", "0.2387 cm")


def test_pasted_working_sets_the_inputs_that_were_left_alone():
    user = User(rod.check_form()).type("N", 60)
    user.edit("working", "d = 16\nN = 50\nA = 3.14*16^2/4 = 201\n<b>x</b>").press("check")
    assert (user.value("input d"), user.value("input N")) == ("16", "60")
    assert "60 kN" in user.part("verdict") and "<b>x" not in user.html and not user.faded


def test_an_input_from_the_working_follows_its_line():
    user = User(rod.check_form())
    for working, d in (("d = 16\nA = 201", "16"), ("d = 25\nA = 491", "25"), ("A = 314", "20")):
        user.edit("working", working).press("check")
        assert user.value("input d") == d and "✗" not in user.text


def test_the_data_of_a_page_can_be_corrected_or_go_before_the_boxes():
    user = User(rod.check_form()).type("N", 60).edit("working", "d = 16\nN = 50\nA = 201").press("check")
    assert "from line 1" in user.part("data")
    assert user.edit("overrule", "on").press("check").value("input N") == "50"
    assert user.edit("data/input d", "20").press("again").value("input d") == "20" and "✗" in user.text
    assert user.edit("overrule", "off").press("check").value("input N") == "60"


def test_the_list_leads_to_any_calculators_form_and_comes_back_with_it():
    user = User(rc.check_form())
    assert set(re.findall('<option value="(.+?)"', user.html.replace('value=""', ""))) >= set(rc.calculators())
    user.edit("calculator", "crack-width").type("d", 20).edit("answer A_s", "1257").press("check")
    assert "radius" in user.text
    assert User(rc.check_form(), user.storage).value("answer A_s") == "1257"


def test_an_exercise_gives_the_step_then_a_hint_then_the_solution():
    user = User(rc.workbook("crack-width").exercises())
    calculation, design, prediction = (exercise.name for exercise in user.form.exercises)
    user.edit(f"{calculation} A_s", "1257").press(f"{calculation}/check")
    assert "wrong" in user.part(f"{calculation}/feedback") and "314" not in user.part(f"{calculation}/feedback")
    assert user.edit(f"{calculation} A_s", "314").faded == {f"{calculation}/feedback"}
    assert "N and mm" in user.press(f"{calculation}/hint").text
    assert "314.2" in user.press(f"{calculation}/solution").text
    assert "It gives" in user.edit(f"{design} N", "500").press(f"{design}/check").text
    assert "<math" not in user.html.split(f'data-part="{design}"')[1]
    assert "<math" in user.press(f"{design}/solution").html.split(f'data-part="{design}"')[1]
    user.edit("guess", "It rises by more than a half").slide(user.form.exercises[2].change, 2.85).press("explain")
    assert "Not what you predicted" in user.text
    assert f"{prediction}/explanation" in user.edit("guess", "It falls by up to a third").faded
