"""The form for checking a hand calculation."""

from toy import rod

import rcwidgets as rc


def in_sight(form):
    return [name for name, field in form.answers.fields.items() if field in form.answers.children]


def test_only_the_steps_that_lead_to_the_answer_are_in_sight():
    form = rod.check_form().form
    assert in_sight(form) == ["A", "sigma", "delta"]
    form.answers.boxes["fatigue"].value = "0.85"
    form.goal.value = "sigma"
    assert in_sight(form) == ["A", "sigma", "fatigue"]
    assert len(form.others.children) == len(rod.steps) - 3


def test_the_steps_follow_the_regime():
    form = rc.calculator("eccentric-compression").check_form().form
    form.goal.value = "A_s"
    assert "N_s" in in_sight(form) and "lambda_1" not in in_sight(form)
    form.controls.put({"N": 3500, "e_0": 20})
    assert "lambda_1" in in_sight(form) and "N_s" not in in_sight(form)


def test_pasted_working_sets_the_inputs_that_were_left_alone():
    form = rod.check_form().form
    form.controls.fields["N"].box.value = "60"
    form.working.value = "d = 16\nN = 50\nA = 3.14*16^2/4 = 201\n<b>x</b>"
    form.check()
    assert (form.controls.values["d"], form.controls.values["N"]) == (16, 60)
    assert "is right" in form.outcome.value and "the case has 60 kN" in form.outcome.value
    assert "<b>x" not in form.outcome.value


def test_the_list_leads_to_any_calculators_form():
    chooser = rc.check_form().form
    assert {name for _, name in chooser.list.options} >= set(rc.calculators())
    chooser.list.value = "crack-width"
    (form,) = chooser.holder.children
    form.working.value = "d = 20"
    form.answers.boxes["A_s"].value = "1257"
    form.check()
    assert "radius" in form.outcome.value


def test_an_input_from_the_working_follows_its_line():
    form = rod.check_form().form
    for working, d in (("d = 16\nA = 201", 16), ("d = 25\nA = 491", 25), ("A = 314", 20)):
        form.working.value = working
        form.check()
        assert form.controls.values["d"] == d and "No step is wrong" in form.outcome.value
