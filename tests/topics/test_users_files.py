"""Users' files, end to end.

The steel is by the closed form for equal bars with a small compressed depth: (M − N·(h − x) / 2) / (R_s·(h − 2a)),
with x = N / (R_b·b).
"""

import json
from pathlib import Path

import numpy as np
import pytest
from sheets import book
from user import User

import rcwidgets as rc
from rcwidgets.cli import main
from rcwidgets.topics.load_combinations.analyses import search

INPUTS = Path(__file__).parents[1] / "data" / "inputs"
SECTION = {"b": 400, "h": 600, "a": 40, "R_b": 17.55, "R_s": 365}
ETABS, TYPES = INPUTS / "exports" / "etabs-workbook.xlsx", "Dead:permanent; Live:long"
TIE = rc.calculator("crack-width")
STEEL = pytest.approx((290e6 - 560e3 * (600 - 560e3 / (17.55 * 400)) / 2) / (365 * 520), rel=1e-3)  # 760 mm²
CSI = "Frame,Station,OutputCase,CaseType,StepType,StepNum,P,M3\n,m,,,,,KN,KN-m\n"
BOTH = {"types": "D:permanent; W:short"}


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("cases.csv", ""),
        ("cases-russian-excel.csv", "тс"),
        ("cases-unicode-text.txt", ""),
        ("tables/loads-merged-group.xlsx", "merged"),
        ("tables/loads-lookalike-groups.xlsx", "look-alike"),
        ("tables/loads-two-row-headings.xlsx", ""),
        ("tables/loads-csv-in-one-column.xlsx", ""),
        ("tables/loads.ods", ""),
        ("tables/loads-side-note.xlsx", "проверить"),
        ("tables/loads-footnote.xlsx", "Примечание"),
        ("tables/loads-totals.xlsx", "Итого"),
        ("tables/loads-hidden-row.xlsx", "Hidden rows were used"),
        ("tables/loads-two-sheets.xlsx", "option sheet"),
    ],
)
def test_force_tables(name, note):
    found = search.on(INPUTS / name, SECTION)
    assert (found["A_s"], found["combinations"]) == (STEEL, 12) and note in repr(found)


@pytest.mark.parametrize("none", ["-", "0", "нет"])
def test_no_group_is_not_a_group(none):
    table = (INPUTS / "tables" / "loads-dash-group.csv").read_text().replace(",-,", f",{none},")
    assert search.on(table, SECTION)["combinations"] == 2**3 * 3


def test_groups_that_look_alike_are_one():
    table = "case,type,group,N,M\ng,permanent,,600,60\na,short,Ветер X,-40,230\nb,short,ветер х,40,230"
    assert search.on(table, SECTION)["A_s"] == STEEL


def test_an_etabs_workbook():
    options = SECTION | {"element": "Story1/C1", "types": f"{TYPES}; Quake:special"}
    found = search.on(ETABS, options | {"section": 0})
    assert found["A_s"] == STEEL and "Every pairing" in repr(found) and "Element Forces - Columns" in repr(found)
    assert search.on(ETABS, options | {"section": 1.45})["M"] == 12 + 46
    assert search.on(ETABS, SECTION | {"element": "D1", "types": TYPES})["N"] in (300, 400)
    with pytest.raises(rc.InputError, match="no section '1'"):
        search.on(ETABS, options | {"section": 1})


def test_the_other_moment_is_designed_for():
    found = search.on(ETABS, SECTION | {"element": "Story1/C2", "types": TYPES})
    by_hand = (180e6 - 300e3 * (400 - 300e3 / (17.55 * 600)) / 2) / (365 * 320)
    assert (found["A_s"], found["A_s_y"]) == (0, pytest.approx(by_hand, rel=1e-3))
    assert found.notices[1][0] == "warning" and "1064 mm²" in found.notices[1][1]


@pytest.mark.parametrize(
    "rows",
    [
        # Neither row of the envelope is the worst pairing.
        "1,0,D,,,,-600,60\n1,0,W,,Max,,40,10\n1,0,W,,Min,,-90,-350",
        "1,0,D,,Max,,-560,0\n1,0,D,,Min,,-900,-60\n1,0,W,,,,0,-230",
        "1,0,D,,,,-600,-60\n1,0,W,LinRespSpec,Max,,40,230",
        "1,0,D,,,,-600,60\n1,0,W,,Step By Step,1,0,100\n1,0,W,,Step By Step,2,40,230",
        # The two sides of a station are not mixed.
        "1,0,D,,,,-600,200\n1,0,D,,,,-600,60\n1,0,W,,,,40,20\n1,0,W,,,,40,230",
        "1,0,D,,,,-600,60\nFrame,Station,OutputCase,CaseType,StepType,StepNum,P,M3\n,m,,,,,KN,KN-m\n,,W,,,,40,230",
    ],
)
def test_cases_with_several_rows(rows):
    assert search.on(CSI + rows, SECTION | BOTH)["A_s"] == STEEL


S2K = """File C:\\model.s2k was saved on 1/1/26 at 10:00:00

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   Version=20.0.0   CurrUnits="N, mm, C"

TABLE:  "ELEMENT FORCES - FRAMES"
   Frame=1   Station=0   OutputCase=D   CaseType=LinStatic   P=-600000   M2=0 _
        M3=60000000
   Frame=1   Station=0   OutputCase="W"   CaseType=LinStatic   P=40000   M2=0   M3=230000000

END TABLE DATA
"""
REPORT = """Table:  Joint Reactions

   Joint  OutputCase          F1
                              KN
       1           D       5.000

Table:  Element Forces - Frames

   Frame     Station Output Case    StepType           P          M3
                   m                                  KN        KN-m
       1     0.00000           D                -600.000     60.0000

SAP2000 v16.1.1   Page 2

Table:  Element Forces - Frames

   Frame     Station Output Case    StepType           P          M3
                   m                                  KN        KN-m
       1     0.00000           W         Max      40.000    230.0000
"""
OLD_ETABS = "Story,Column,Load Case/Combo,Station,P,M3\nS,C,D,0,-600,60\nS,C,W Max,0,40,230\nS,C,W Min,0,-40,-230\n"
ETABS_ROWS = [line.split(",") for line in OLD_ETABS.splitlines()]


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (INPUTS / "exports/sap2000-fixed-width.txt", {"section": 0, "types": "DEAD:permanent; WIND:short"}),
        (INPUTS / "exports/scad-two-row-headings.csv", {"element": 3, "types": "1:permanent; 2:short"}),
        (S2K, BOTH),
        (REPORT, BOTH),
        (OLD_ETABS, BOTH),
        (book({"Beams": ETABS_ROWS[:1], "Columns": ETABS_ROWS}), BOTH),
        (CSI.replace("M3", "Major") + "1,0,D,,,,-600,60\n1,0,W,,,,40,230", BOTH | {"columns": {"M": "Major"}}),
        ("LF;Nx;My\nD;600;60\nW;-40;230", BOTH | {"columns": "case=LF; N=Nx; M=My"}),
    ],
)
def test_other_exports(source, options):
    assert search.on(source, SECTION | options)["A_s"] == STEEL


def test_types_do_not_override_the_table_in_silence():
    assert "replaces the table's type of 'snow'" in repr(search.on(INPUTS / "cases.csv", {"types": "snow:long"}))


@pytest.mark.parametrize("name", ["ties-two-row-headings.xlsx", "ties-greek-headings.xlsx"])
def test_headings_of_cases(name):
    assert TIE.run_cases(INPUTS / "tables" / name)["w_m"][1] == TIE(d=28, N=170, rho=0.02)["w_m"]


def test_a_count_is_not_a_force():
    assert TIE.run_cases(INPUTS / "tables" / "ties-bar-count.xlsx").table["N [kN]"][0] == 100
    assert "N [kN]" not in TIE.run_cases("d,n\n20,4\n").table
    assert TIE.run_cases("d,n\n20,95.5\n").table["N [kN]"][0] == 95.5


def test_the_users_results_are_kept_beside_ours():
    row = TIE.run_cases(INPUTS / "tables" / "ties-own-results.csv").table.iloc[0]
    assert (row["w_m [mm] (yours)"], row["warning (yours)"], row["warning"]) == ("0.21", "corroded bar", "")
    assert row["w_m [mm]"] == TIE(d=20, N=95.5)["w_m"]


def test_an_empty_cell_is_not_given():
    found = TIE.run_cases("d;N;steel\n20;;s500\n-;150;\n16;90;S400\n", N=120)
    cases = [{"d": 20, "N": 120, "steel": "S500"}, {"N": 150}, {"d": 16, "N": 90}]
    assert found["w_m"] == pytest.approx([TIE(**case)["w_m"] for case in cases])
    assert "For N, the table's values are used" in repr(found)


def test_cells_take_bars_sums_and_classes():
    """R_b is 14.5 MPa for B25 and 17 MPa for B30 in SP 63.13330, table 6.8."""
    cells = "A_s [cm²];concrete;R_b\n4Ø20;В25;\n2*6;b30;\n12;B30;10\n12;;12\n"
    table = rc.calculator("eccentric-capacity").run_cases(cells).table
    assert table["A_s [mm²]"].tolist() == pytest.approx([400 * np.pi, 1200, 1200, 1200])
    assert table["R_b [MPa]"].tolist() == pytest.approx([14.5, 17, 10, 12])


def test_a_row_of_means_is_not_a_specimen():
    found = rc.workbook("impact-endurance").analyse("drop-tests", INPUTS / "tables" / "drops-mean-row.xlsx")
    assert found.table["Broken"][0] == 4 and "Среднее" in repr(found)


def press(head, strain, stress):
    eps = np.linspace(0, 0.0024, 13)
    rows = zip(eps * strain, 25 * eps / 0.002 * (2 - eps / 0.002) * stress, strict=True)
    return head + "\n" + "\n".join(f"{x:.7f};{y:.7f}" for x, y in rows)


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (INPUTS / "exports" / "press-microstrain.csv", {}),
        (INPUTS / "exports" / "press-load-and-shortening.csv", {}),
        (INPUTS / "exports" / "press-load-and-shortening.csv", {"area": "100 cm²", "length": 200}),
        (press("Strain (gauge 1) [%];Stress [N/mm2]", -100, -1), {}),
        (press("Displacement (mm);Force (N)", -150, 22500), {"area": 22500, "length": 150}),
        (press("Площадь сечения, см2: 100\nБаза [мм];200\n\nПеремещение, мм;Нагрузка, кН", 200, 10), {}),
        (press("CH1;CH2", 200, 10), {"area": 1e4, "length": 200, "columns": "shortening=CH1; load=CH2"}),
    ],
)
def test_a_testing_machines_record_gives_its_parabola(source, options):
    found = rc.workbook("stress-strain-laws").analyse("fit-laws", source, **options)
    assert list(found["Gerstner"].values()) == pytest.approx([2 * 25 / 0.002, -25 / 0.002**2], rel=1e-3)


def test_loads_need_an_area():
    with pytest.raises(rc.InputError, match="give the specimen's area"):
        rc.workbook("stress-strain-laws").analyse("fit-laws", press("eps;Load", 1, 10))


@pytest.mark.parametrize(
    "command",
    [
        ["combine", "tables/loads-two-sheets.xlsx", "--sheet", "старый"],
        ["cases", "crack-width", "tables/ties-bar-count.xlsx", "--column", "N=D", "--column", "cover=n"],
        ["analyse", "drop-tests", "tables/drops-mean-row.xlsx", "sheet=Лист1"],
    ],
)
def test_json_has_the_notes_of_the_text(command, capsys, monkeypatch):
    monkeypatch.chdir(INPUTS)
    assert main(command) == 0
    printed = capsys.readouterr().out
    assert main([*command, "--json"]) == 0
    notes = json.loads(capsys.readouterr().out)["notes"]
    assert len(notes) > 2 and printed.startswith("\n".join(notes))


def test_out_never_replaces_the_table_that_was_read(tmp_path, capsys):
    table = tmp_path / "ties.csv"
    table.write_text("d\n20\n")
    assert main(["cases", "crack-width", str(table), "--out", str(table)]) == 2
    assert table.read_text() == "d\n20\n" and "overwrite" in capsys.readouterr().err


def test_the_form_asks_which_column_is_which():
    user = User(rc.workbook("load-combinations").data_form("load-cases", **SECTION))
    rows = [["case", "type", "Kraft", "M"], ["g", "permanent", 560, 290]]
    file = book({"old": [rows[0], ["g", "permanent", 1, 1]], "new": rows})
    assert "no column" in user.upload("upload", file.name, file.content).text and "C: Kraft" in user.text
    user.edit("sheet", "new").edit("column N", "column C")
    assert not user.faded and user.form.findings.value["A_s"] == STEEL


def test_the_form_keeps_the_types_from_one_element_to_the_next():
    user = User(rc.workbook("load-combinations").data_form("load-cases", **SECTION))
    findings = user.upload("upload", ETABS.name, ETABS.read_bytes()).form.findings
    user.edit("element", "Story1/C1").edit("section", "0")
    for case, kind in {"Dead": "permanent", "Live": "long", "Quake": "special"}.items():
        user.edit(f"{case} kind", kind)
    assert findings.value["A_s"] == STEEL
    assert not user.edit("table", user.value("table") + "\n").faded and findings.value["A_s"] == STEEL
    assert not user.edit("element", "Story1/C2").faded and findings.value["N"] == 300
