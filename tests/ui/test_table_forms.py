"""The forms that give tables: studies, analyses of data, and the teacher's."""

import re

import pytest
from toy import rod
from user import User

import rcwidgets as rc
from rcwidgets.ui.study_form import KINDS

tie = rc.calculator("crack-width")


@pytest.mark.parametrize("kind", KINDS)
def test_each_study_runs_from_the_form(kind):
    user = User(tie.study_form()).edit("step", "w_m").edit("limit w_m", "0,3").edit("kind", kind)
    table = b"d,N,w_test\n20,100,0.3\n"
    user.upload("upload", "cases.csv", table) if kind in ("cases", "tests") else user.press("run")
    assert user.form.findings.error is None
    for suffix in ("xlsx", "csv"):
        assert set(user.press(suffix).downloads) == {f"crack-width-study.{suffix}"}
    assert user.type("rho", 0.03).faded == {"findings"} and not user.press("csv").downloads


def test_a_study_is_of_the_panels_case_and_its_limits_keep_their_units():
    panel, study = User(rod.panel()), User(rod.study_form())
    panel.type("N", 100)
    study.edit("kind", "backwards").edit("step", "sigma").edit("first", "d").edit("limit sigma", "200").edit(
        "to d", "45"
    )
    panel.edit("units", "kgf")
    assert [study.value(name) for name in ("limit sigma", "from d", "to d")] == ["200 MPa", "0.5", "45 mm"]
    assert "2.523 cm" in study.press("run").text  # d = √(4 · 100 kN / (π · 200 MPa))


def test_a_study_holds_the_bars_or_says_that_they_are_chosen_anew():
    user = User(rc.calculator("sp63-bending").study_form()).edit("step", "M_u").edit("first", "h")
    findings = user.edit("from h", 500).edit("to h", 900).press("run").form.findings
    moments = findings.value.table.filter(like="M_u").iloc[:, 0]
    # With the same bars the block keeps its depth, so each 5 mm of depth add R_s·A_s·5 mm.
    force = 435 * user.form.case.number("A_s")
    assert "held at" in user.text and list(moments.diff()[1:]) == pytest.approx([force * 5e-6] * 80)
    assert "chosen anew" in user.edit("hold", "off").press("run").text and "held at" not in user.text


@pytest.mark.parametrize(("kind", "cases"), [("curve", 9), ("map", 16)])
def test_a_study_of_a_slow_calculator_stays_within_its_limit(kind, cases, monkeypatch):
    monkeypatch.setattr(rod, "most_cases", 20)
    user = User(rod.study_form()).edit("kind", kind).press("run")
    assert "at most 20 cases" in user.text and len(user.form.findings.value.table) == cases


def test_a_study_shows_its_progress_and_can_be_stopped():
    user = User(rc.calculator("fe-beam").study_form(b=203, n=4), patient=False)
    assert (user.value("step"), user.value("first")) == ("F_u", "b")
    user.press("run")
    while not re.search(r"Calculating… \d+ %", user.text):
        assert user.send("go on").form.findings.running
    assert "Stopped." in user.press("stop findings").text and not user.busy and user.form.findings.value is None


@pytest.mark.parametrize("name", rc.calculators())
def test_every_calculator_has_its_forms_and_reads_its_own_template(name):
    calculator = rc.calculator(name)
    inputs = {"n": 4} if name == "fe-beam" else {}  # a coarse mesh is quick
    assert 'data-control="answer ' in User(calculator.check_form(**inputs)).html
    user = User(calculator.study_form(**inputs)).edit("kind", "cases")
    (template,) = user.press("template").downloads.values()
    findings, step = user.upload("upload", "cases.csv", template).form.findings, user.value("step")
    assert findings.error is None and findings.value[step][0] == pytest.approx(calculator(**inputs)[step])


def test_the_sobol_study_varies_the_strengths_that_a_class_sets():
    user = (
        User(rc.calculator("sp63-bending").study_form(A_s=1500)).edit("kind", "sobol").edit("step", "M_u").press("run")
    )
    shares = user.form.findings.value
    # M_u = R_s·A_s·(h_0 − x/2): the strength and the area of the steel count alike.
    assert shares["R_s"][1] == pytest.approx(shares["A_s"][1], rel=0.05)


def test_a_refused_file_leaves_nothing_to_save_and_pasted_data_come_back():
    book = rc.workbook("load-combinations")
    user = User(book.data_form("load-cases"))
    assert user.press("csv").downloads
    user.upload("upload", "notes.csv", b"a;b\n1;2\n")
    assert user.faded == {"findings"} and not user.press("csv").downloads
    pasted = "case\ttype\tN\tM\nroof\tpermanent\t560\t290\n"
    assert not user.edit("table", pasted).faded
    again = User(book.data_form("load-cases"), user.storage)
    assert again.value("table") == pasted and again.form.findings.value["N"] == 560
    assert "roof\t" not in again.press("afresh").value("table") and not again.faded
