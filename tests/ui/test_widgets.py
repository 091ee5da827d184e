"""Callbacks are driven directly, because widgets swallow exceptions."""

import asyncio
import base64
import io
import math
import re
import zipfile

import pytest
from toy import rod

import rcwidgets as rc
from rcwidgets.files.tables import Upload
from rcwidgets.tools.progress import progress
from rcwidgets.ui import study_form
from rcwidgets.ui.parts import Message

tie = rc.calculator("crack-width")


def downloads(widget):
    return {
        name: base64.b64decode(data) for name, data in re.findall(r'download="(.+?)" href="[^,]+,(.+?)"', widget.value)
    }


@pytest.fixture
def panel():
    return rod.panel()


def test_a_slider_changes_number_picture_and_steps_of_its_own_panel_only(panel):
    other, picture = rod.panel(), panel.plot.image.value
    panel.controls.fields["d"].slider.value = 40
    assert "39.79 MPa" in panel.summary.value and "39.79" in panel.steps.value
    assert panel.plot.image.value != picture == other.plot.image.value
    assert "159.2 MPa" in other.summary.value


def test_the_steps_wait_until_the_slider_rests(panel):
    async def drag():
        panel.controls.fields["d"].slider.value = 40
        during = panel.steps.value
        await asyncio.sleep(0.5)
        return during

    assert "39.79" not in asyncio.run(drag()) and "39.79" in panel.steps.value


def test_the_box_takes_units_and_values_beyond_the_slider(panel):
    panel.controls.fields["d"].box.value = "10 см"
    assert panel.result["sigma"] == pytest.approx(20 / math.pi)
    assert "10 to 40 mm" in panel.summary.value


@pytest.mark.parametrize(("name", "text"), [("d", "<img src=x>"), ("d", "-3"), ("L", "5"), ("N", "3 mm")])
def test_bad_input_is_explained_beside_its_field_and_the_result_is_stale(panel, name, text):
    field = panel.controls.fields[name]
    field.box.value = text
    assert name in field.message.value and "<img" not in field.message.value
    assert "stale" in panel.message.value and "159.2 MPa" in panel.summary.value
    panel.save_case()
    assert not panel.link.value
    panel.controls.reset()
    assert field.message.value == panel.message.value == ""


def test_a_typed_value_survives_the_slider_snapping_to_a_notch(panel):
    field = panel.controls.fields["d"]
    field.box.value = "12.7"
    field.slider.value = 12.5
    assert panel.result["d"] == 12.7


def test_reset_brings_back_the_first_picture(panel):
    first = panel.plot.image.value
    panel.controls.fields["N"].slider.value = 70
    panel.controls.reset()
    assert panel.plot.image.value == first


def test_the_unit_switch(panel):
    panel.controls.units.value = "kgf"
    assert "1623 kgf/cm²" in panel.summary.value and panel.controls.fields["L"].box.value == "300"
    panel.controls.fields["N"].box.value = "10"
    assert panel.result["N"] == pytest.approx(98.0665)


def test_presets_and_pinning():
    panel = tie.panel()
    panel.pin.value = True
    panel.controls.lists[0].index = 2
    assert (panel.result["d"], panel.result["N"]) == (20, 105)
    assert "d from 25 mm to 20 mm" in panel.summary.value
    panel.controls.fields["N"].slider.value = 110
    assert panel.controls.lists[0].index == 0


def test_save_load_and_sheet(panel):
    panel.controls.fields["d"].slider.value = 40
    panel.save_case()
    content = downloads(panel.link)["rod.json"]
    panel.controls.reset()
    panel.load_case(Upload("rod.json", content[:-20]))
    assert "damaged" in panel.file_message.value and panel.result["d"] == 20
    panel.load_case(Upload("rod.json", content))
    assert panel.result["d"] == 40
    panel.make_sheet()
    assert downloads(panel.link)["rod.pdf"].startswith(b"%PDF")


def test_without_a_kernel_there_is_a_picture_and_the_results(panel):
    bundle = panel._repr_mimebundle_()
    assert "sigma = 159.2 MPa" in bundle["text/plain"] and base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")


def test_the_check_form():
    form = rod.check_form().form
    form.answers.boxes["A"].value = "1257"
    form.check()
    assert "radius" in form.outcome.value and r"\frac" in form.outcome.value


@pytest.mark.parametrize("kind", study_form.KINDS)
def test_each_study_runs_from_the_form(kind):
    form = tie.study_form().form
    form.kind.value, form.step.value, form.limit.value = kind, "w_m", "0,3"
    form.run(Upload("cases.csv", b"d,N\n20,100\n") if kind == study_form.CASES else None)
    assert form.message.error is None
    for suffix in (".xlsx", ".csv"):
        form.view.save_table(suffix)
        assert set(downloads(form.view.link)) == {f"crack-width-study{suffix}"}


def test_an_exercise_gives_the_step_then_a_hint_then_the_solution():
    calculation, design, prediction = rc.workbook("crack-width").exercises().forms
    calculation.answers.boxes["A_s"].value = "1257"
    calculation.check()
    assert "is wrong" in calculation.outcome.value and "314" not in calculation.outcome.value
    calculation.show_hint()
    assert "N and mm" in calculation.help.value
    calculation.show_solution()
    assert "314.2" in calculation.help.value
    design.answers.boxes["N"].value = "500"
    design.check()
    assert "It gives" in design.outcome.value
    prediction.guess.index = 4
    prediction.field.slider.value = 2.85
    prediction.explain()
    assert "Not what you predicted" in prediction.outcome.value and prediction.message.error is None


def test_a_teacher_assigns_and_marks_from_the_form():
    form = rc.teacher_form()
    form.workbook.value, form.seed.value, form.names.value = "12 Crack width in a tie", "s", "name\nAnna\nBoris"
    form.assign()
    form.save("key")
    key = zipfile.ZipFile(io.BytesIO(downloads(form.archive)["crack-width-key.zip"]))
    form.take_record(Upload("assignment.json", key.read("assignment.json")))
    form.take_submission(Upload("answers.xlsx", key.read("answers.xlsx")))
    form.mark()
    assert form.view.findings.table["total [%]"].tolist() == [100, 100] and downloads(form.gradebook)


def test_a_form_shows_the_progress_of_the_outermost_run():
    message = Message()
    with message.catching(busy=True), progress(5, "cases") as outer:
        outer.update(2)
        with progress(10, "steps") as inner:
            inner.update(9)
        shown = message.value
    assert "Calculating… 40 %" in shown and message.value == ""


@pytest.mark.parametrize(("kind", "cases"), [(study_form.CURVE, 9), (study_form.MAP, 16)])
def test_a_study_of_a_slow_calculator_stays_within_its_limit(kind, cases, monkeypatch):
    monkeypatch.setattr(rod, "most_cases", 20)
    form = rod.study_form().form
    form.kind.value = kind
    form.run()
    assert form.message.error is None and len(form.view.findings.table) == cases


@pytest.mark.parametrize("name", rc.calculators())
def test_every_calculator_has_its_forms_and_reads_its_own_template(name):
    calculator = rc.calculator(name)
    inputs = {"n": 4} if name == "fe-beam" else {}  # a coarse mesh is quick
    assert calculator.check_form(**inputs).form.answers.children
    form = calculator.study_form(**inputs).form
    (template,) = downloads(form.template).values()
    form.run(Upload("cases.csv", template))
    assert form.message.error is None
    assert form.view.findings.values[form.step.value][0] == pytest.approx(calculator(**inputs)[form.step.value])


def test_the_sobol_study_varies_the_strengths_that_a_class_sets():
    form = rc.calculator("sp63-bending").study_form(A_s=1500).form
    form.kind.value, form.step.value = study_form.SOBOL, "M_u"
    form.run()
    shares = form.view.findings.values
    # M_u = R_s·A_s·(h_0 − x/2): the strength and the area of the steel count alike.
    assert shares["R_s"][1] == pytest.approx(shares["A_s"][1], rel=0.05)
