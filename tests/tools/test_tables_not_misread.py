"""Tables whose meaning is easy to miss, and refusals whose advice must work when it is followed."""

import csv
import io
import json
import math
import re
import shlex
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pytest

import rcwidgets as rc
from rcwidgets.cli import main
from rcwidgets.files.tables import Column, NamingError, Upload, read_table

BENDING, SHEAR = rc.calculator("ec2-bending"), rc.calculator("ec2-shear")
TYPES = "types=Dead:permanent; Live:long"
# σ = 25·(2η − η²) MPa with η = ε/0.002, on 10,000 mm² and 200 mm.
PRESS = [(0.05 * i, 250 * (i / 4 - i**2 / 64)) for i in range(10)]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(*words, status=0):
        assert main(words) == status, capsys.readouterr().err
        said = capsys.readouterr()
        return said.err if status else said.out

    return command


def workbook(rows, formats=(), title="Sheet", book=None):
    sheet = book.create_sheet(title) if book else (book := openpyxl.Workbook()).active
    for row in rows:
        sheet.append(row)
    for place, code in dict(formats).items():
        sheet[place].number_format = code
    content = io.BytesIO()
    book.save(content)
    return Upload("table.xlsx", content.getvalue())


def said(findings):
    return " ".join(text for _, text in findings.notices)


def carried(A_s, b=300, d=550):
    """M_Rd in kN·m of C25/30 and B500, with the stress block."""
    pull = A_s * 500 / 1.15
    return pull * (d - pull / (2 * b * 25 / 1.5)) / 1e6


@pytest.mark.parametrize(
    "heading", ["M_Ed [kNm]", "MEd (kN·m)", "Med", "M_ED [KNM]", "m_ed", "М_Ed, кН·м", "M,Ed [kNm]"]
)
def test_a_table_knows_the_names_of_the_hand_check(heading):
    found = BENDING.run_cases(f"bw [mm];h [mm];{heading};As [mm2]\n300;600;480;1257\n")
    assert found["utilisation"] == pytest.approx([480 / carried(1257)])
    assert "was read as M." in said(found) and "M = 200" not in said(found)


@pytest.mark.parametrize(
    "rest", ["My [kNm]\n300;480\n250;9", "My\n300;480\n250;9", "Sagging\nmm;tf·m\n300;48\n250;9", "x\n300;4 kNm\n2;9"]
)
def test_a_load_at_its_default_beside_an_unread_one_is_warned_of_in_every_row(rest, run, tmp_path):
    (tmp_path / "beams.csv").write_text(f"b;{rest}\n", encoding="utf-8")
    rows = json.loads(run("cases", "ec2-bending", "beams.csv", "--json"))["rows"]
    assert all("The default M = 200 kN·m was used" in row["warning"] for row in rows)
    advice = shlex.split(re.search(r'--column "[^"]*"', rows[0]["warning"])[0])
    rows = json.loads(run("cases", "ec2-bending", "beams.csv", *advice, "--json"))["rows"]
    assert rows[0]["M [kN·m]"] in (480, 4, pytest.approx(48 * 9.80665)) and "default M" not in rows[0]["warning"]


def test_no_such_warning_where_the_load_is_given_or_the_column_is_another_quantity():
    assert "default M" not in said(BENDING.run_cases("b;My [kNm]\n300;480\n", M=100))
    assert "default M" not in said(BENDING.run_cases("b;No;Mark;span [m];V [kN]\n300;1;7;6;80\n"))


def test_an_unread_long_term_part_or_depth_is_warned_of_too():
    warning = rc.calculator("sp63-crack-width").run_cases("M;M_sustained [kNm];h0\n100;40;450\n").table["warning"][0]
    assert '--column "M_l=M_sustained [kNm]"' in warning and "h_0 is worked out from h and a" in warning


def test_load_cases_may_be_headed_as_design_values():
    found = rc.workbook(16).analyse("load-cases", "case;type;N_Ed [kN];MEd\nA;permanent;600;330\n")
    assert (found["N"], found["M"]) == pytest.approx((600, 330))


def test_an_empty_load_is_warned_of_in_its_own_row():
    warnings = SHEAR.run_cases("b;V\n250;n/a\n250;120\n").table["warning"]
    assert ["the default V = 200 kN was used" in text for text in warnings] == [True, False]


def test_the_sign_of_a_shear_is_dropped_and_that_of_an_axial_force_is_not():
    found = SHEAR.run_cases("V [kN]\n120\n-120\n")
    assert found["utilisation"] == pytest.approx([120 / (2 * math.pi * 16 / 150 * 405 * 500 / 1.15 * 2.5e-3)] * 2)
    assert "sign of 'V' was dropped" in said(found)
    pulled = rc.calculator("sp63-column").run_cases("N;M\n-900;50\n")
    assert np.isnan(pulled["utilisation"]).all() and "its sign matters" in pulled.table["impossible"][0]


def test_a_hogging_moment_is_taken_only_where_the_section_is_the_same_upside_down():
    found = BENDING.run_cases("M;b_f;h_f;A_sc\n-150;;0;0\n-150;900;120;0\n-150;;0;402\n", A_s=942)
    assert found["utilisation"] == pytest.approx([150 / carried(942), math.nan, math.nan], nan_ok=True)
    assert "flange in tension" in found.table["impossible"][1] and "unequal bars" in found.table["impossible"][2]


def test_moments_of_one_plane_change_sign_together():
    table = rc.calculator("ec2-column").run_cases("M_02;M_01\n-100;40\n").table
    assert (table["M_02 [kN·m]"][0], table["M_01 [kN·m]"][0]) == (100, -40)


def test_bars_bring_their_diameter_to_a_table_and_a_sweep_as_to_one_case():
    crack = rc.calculator("ec2-crack-width")
    single = crack(A_s="2Ø32", M=150)["w_k"]
    assert crack.run_cases("A_s;M\n2Ø32;150\n", "w_k")["w_k"] == pytest.approx([single])
    assert crack.sweep("w_k", A_s="2Ø32", M=[150])["w_k"] == pytest.approx([single])


@pytest.mark.parametrize(
    ("value", "code"),
    [
        (25, '0.0" tf·m"'),
        (25, r"0\ \t\f\·\m"),
        (25, 'General" тс·м"'),
        (25, '#,##0.00 "tf·m"_);[Red]-#,##0.00 "tf·m"'),
        (25, "0 [$tf·m]"),
        (25000, '0.0," tf·m"'),
    ],
)
def test_a_unit_in_a_number_format_is_read_as_the_cell_shows_it(value, code):
    found = BENDING.run_cases(workbook([["b", "M"], [300, value]], {"B2": code}))
    assert found.table["M [kN·m]"][0] == pytest.approx(25 * 9.80665)


def test_a_format_with_another_unit_is_refused_and_a_label_on_a_count_is_not():
    with pytest.raises(rc.InputError, match="25 mm"):
        BENDING.run_cases(workbook([["b", "M"], [300, 25]], {"B2": '0" mm"'}))
    assert read_table(workbook([["n"], [4]], {"A2": '0" pcs"'}), [Column("n")])["n"].tolist() == [4]


@pytest.mark.parametrize(("value", "shown"), [(25, "25,0 tf·m"), (25000, "25 tf·m"), (25, "2.5E+01 tf·m")])
def test_the_same_in_an_ods_file(value, shown):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    cells = [
        'office:value-type="string"><text:p>M',
        f'office:value-type="float" office:value="{value}"><text:p>{shown}',
    ]
    rows = "".join(
        f"<table:table-row><table:table-cell {c}</text:p></table:table-cell></table:table-row>" for c in cells
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>",
        )
    table = read_table(Upload("a.ods", content.getvalue()), [Column("M", unit="kN·m")])
    assert table["M"].tolist() == pytest.approx([25 * 9.80665])


def etabs(headings="Story,Column,Output Case,Station,P,M2,M3,Element,Elem Station,Location"):
    rows = [headings, ",,,m,kN,kN-m,kN-m,,m,", "L1,C7,Dead,0,-400,0,150,31,0,", "L1,C7,Live,0,-200,0,180,31,0,"]
    return "\n".join(rows)


def test_frames_with_a_station_and_a_location_beside_piers_with_only_a_location():
    book = openpyxl.Workbook()
    workbook([line.split(",") for line in etabs().splitlines()], book=book)
    piers = [["Story", "Pier", "Output Case", "Location", "P", "M2", "M3"]]
    piers += [["L1", "W1", case, "Top", -450, 0, 25] for case in ("Dead", "Live")]
    file = workbook(piers, title="Pier Forces", book=book)
    for element, forces in (("L1/C7", (600, 330)), ("W1", (900, 50))):
        found = rc.workbook(16).analyse("load-cases", file, element=element, types=TYPES[6:])
        assert (found["N"], found["M"]) == pytest.approx(forces)


def press(head, rows=PRESS):
    return "\n".join([head, *(f"{time};{load:.4f};{moved:.3f}" for time, (moved, load) in enumerate(rows))]) + "\n"


COMBINE, FIT = ("combine", "t.csv", TYPES), ("analyse", "fit-laws", "t.csv", "area=10000", "length=200")
# The command, the table, the headings that a user would put in the advice, and what must then be printed.
REFUSED = [
    (FIT, press("Time;Force;Sensor A\ns;kN;mm"), [], "A_1 = 25000 MPa"),
    (FIT, press("Time [s];Cell 1 [kN];LVDT [mm]"), [], "A_1 = 25000 MPa"),
    (FIT, press("Time;Force;Sensor"), ["Sensor [mm]"], "A_1 = 25000 MPa"),
    (COMBINE, etabs().replace(",P,", ",Axial,"), [], "N = 600 kN and M = 330"),
    (COMBINE, etabs().replace("Output Case", "Pattern"), ["Pattern"], "N = 600 kN and M = 330"),
    (COMBINE, etabs().replace("Elem Station", "Station"), ["D"], "N = 600 kN and M = 330"),
    (COMBINE, etabs().replace("Column", "Member"), ["Member"], "N = 600 kN and M = 330"),
    (COMBINE, "case;Fx [kN];My [kNm]\nDead;400;150\nLive;200;180\n", [], "N = 600 kN and M = 330"),
    (COMBINE, "Dead;400;150\nLive;200;180\n", ["A", "B", "C"], "N = 600 kN and M = 330"),
    (COMBINE[:2], "case;sort;N;M\nDead;permanent;400;150\nLive;long;200;180\n", ["sort"], "N = 600 kN"),
    (("cases", "ec2-shear", "t.csv"), "beam;Shear y\nB1;120\n", ["Shear y"], "0.4067"),
    (("cases", "ec2-shear", "t.csv"), "V;V\n5;120\n", ["B"], "0.4067"),
]


@pytest.mark.parametrize(("command", "table", "headings", "expected"), REFUSED)
def test_advice_on_naming_a_column_works_when_followed(command, table, headings, expected, run, tmp_path, capsys):
    (tmp_path / "t.csv").write_text(table, encoding="utf-8")
    words, answers = list(command), iter(headings)
    for _ in range(4):
        if not main(words):
            break
        advice = re.search(r'--column "([^"]*)"', refusal := capsys.readouterr().err)
        assert advice, refusal
        words += ["--column", re.sub("its heading", lambda _: next(answers), advice[1])]
    assert len(words) > len(command) and expected in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("table", "advice", "mend"),
    [
        ("case,type,N, kN,M\nA,permanent,600,330", r"Write '(.*)'", lambda table, new: table.replace("N, kN", new)),
        (
            "case;type;N;M\nA;permanent;600,0;330.000",
            r"or ([\d,]+)\.",
            lambda table, new: table.replace("330.000", new),
        ),
        ("case,type,N,M\nA,permanent,600,0,330", r"use (decimal points)", lambda table, _: table.replace("0,0", "0.0")),
        ("case;type;N [m];M\nA;permanent;600;330", r"Give N in (\w+)", lambda table, new: table.replace("[m]", new)),
    ],
)
def test_advice_on_mending_the_table_works(table, advice, mend):
    with pytest.raises(rc.InputError) as refusal:
        rc.workbook(16).analyse("load-cases", table + "\n")
    found = rc.workbook(16).analyse("load-cases", mend(table, re.search(advice, str(refusal.value))[1]) + "\n")
    assert (found["N"], found["M"]) == pytest.approx((600, 330))


def test_advice_on_options_works_when_followed(run, tmp_path):
    (tmp_path / "t.csv").write_text(etabs() + "\nL1,C7,Dead,3,-1,0,1,31,3,\nL2,C7,Dead,0,-1,0,1,32,0,")
    words = ["combine", "t.csv"]
    for _ in range(2):
        words.append("=".join(re.search(r"Set (\w+) to one of: '([^']*)'", run(*words, status=2)).groups()))
    words.append("types=" + re.search(r"types='(.*)…'", run(*words, status=2))[1] + "Live:long")
    assert "N = 600 kN and M = 330" in run(*words)


def test_a_column_in_mm_is_a_shortening_whatever_the_user_calls_it():
    options = {"area": 10000, "length": 200, "columns": {"eps": "Sensor A", "sigma": "Force"}}
    found = rc.workbook(3).analyse("fit-laws", press("Time;Force;Sensor A\ns;kN;mm"), **options)
    assert found["Gerstner"]["A_1"] == pytest.approx(25000)


def test_blocks_of_readings_are_one_record_unless_they_start_again_or_change_units():
    def fitted(second, units="s;kN;mm"):
        head = "Data Acquisition;Time:;{};s\nTime;Force;Displacement\n{}"
        text = press(head.format(4.1, "s;kN;mm"), PRESS[:5]) + "\n" + press(head.format(8.1, units), second)
        return rc.workbook(3).analyse("fit-laws", text, area=10000, length=200)

    assert fitted(PRESS[5:])["Gerstner"]["A_1"] == pytest.approx(25000)
    with pytest.raises(rc.InputError, match="one specimen in each file"):
        fitted(PRESS)
    with pytest.raises(rc.InputError, match="units differ"):
        fitted(PRESS[5:], "s;N;mm")


@pytest.mark.parametrize("content", [b"name,id\nAnna Lee,1\x00\nBo Li,2\n", b"name\nAn\x00na Lee\nBo Li\n\x00x"])
def test_a_stray_zero_byte_is_not_taken_for_utf_16(content):
    with pytest.raises(rc.InputError, match="row 2: there is a zero byte"):
        read_table(Upload("class.csv", content), [Column("name", kind="text")])


def test_a_refusal_at_a_limit_names_the_limit():
    for separator in ",;\t":
        wide = separator.join(["V", *(f"c{i}" for i in range(16_384))]) + "\n" + separator.join("1" * 16_385) + "\n"
        with pytest.raises(rc.InputError, match="16,384"):
            SHEAR.run_cases(wide)
    with pytest.raises(NamingError, match="first 200 rows"):
        SHEAR.run_cases("remark\n" * 200 + "V;b\n120;250\n")
    assert len(SHEAR.run_cases("remark\n" * 199 + "V;b\n120;250\n").table) == 1


def test_forces_that_cancel_leave_no_dust():
    table = "case;type;N;M\nA;permanent;900;0.1\nB;permanent;1;0.2\nC;permanent;1;-0.3\nD;permanent;1;1.1e-3\n"
    found = rc.workbook(16).analyse("load-cases", table + "E;permanent;1;-0.0011\n")
    assert found["M"] == 0 and "e_0 = 0 mm" in said(found)


def file_text(path):
    if path.suffix == ".csv":
        return " ".join(cell for row in csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))) for cell in row)
    return " ".join(str(cell) for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_file_holds_all_that_the_screen_says_and_names_its_source(suffix, tmp_path):
    tie = rc.calculator("crack-width")
    studies = {
        "Krakovsky": [rc.workbook(16).analyse("load-cases", "case;type;N;M\nA;permanent;500;1900\n", b=350)],
        "Dragan": [
            tie.sweep("w_m", N=[100, 300], d=22),
            tie.run_cases("N\n300\n", d=22),
            tie.tornado("w_m", d=22),
            tie.sobol("w_m", 16, N=(90, 110), rho=(0.01, 0.02), d=22),
            tie.compare({"d": 22}, N=300),
            tie.reliability("w_m", at_most=0.4, samples=100, N=("normal", 130, 0.1), d=22),
        ],
    }
    for source, found in ((source, found) for source, several in studies.items() for found in several):
        found.save(tmp_path / f"out{suffix}")
        text = file_text(tmp_path / f"out{suffix}")
        assert all(notice in text for _, notice in found.notices) and source in text
        assert "Left at their defaults" in repr(found) and "E_s = 200000 MPa" in text
        wanted = ("Not enough capacity", "Width [mm]", "b = 350 mm") if source == "Krakovsky" else ("d = 22 mm",)
        assert all(part in text for part in wanted)


@pytest.mark.parametrize(
    ("command", "refusal"),
    [
        ("calc crack-width --from own.py --save-case own.py", "which this work reads"),
        ("calc crack-width --save-case own.py", "another kind"),
        ("calc crack-width --sheet a.html --save-case a.html", "Two outputs"),
        ("calc crack-width --sheet a.html --save-case no/a.json", "folder does not exist"),
        ("sweep crack-width d=1:2:3 --out a.csv --plot a.bmp", ".png, .svg or .pdf"),
        ("sweep crack-width d=1:2:3 --plot a.svg --out no/a.csv", "folder does not exist"),
        ("cases crack-width t.csv --out t.csv", "which this work reads"),
    ],
)
def test_an_output_is_refused_before_any_work(command, refusal, run, tmp_path):
    before = {"own.py": "open('ran', 'w')", "t.csv": "d\n20\n"}
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    assert refusal in run(*command.split(), status=2)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before


def test_python_does_not_save_over_the_table_that_it_read(tmp_path):
    (path := tmp_path / "t.csv").write_text("case,type,N,M,V\nA,permanent,5,5,5\n")
    for found in (SHEAR.run_cases(path), rc.workbook(16).analyse("load-cases", path)):
        with pytest.raises(rc.InputError, match="which this work reads"):
            found.save(path)


@pytest.mark.parametrize(("suffix", "opening"), [("png", b"\x89PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")])
def test_a_plot_is_saved_in_three_formats(suffix, opening, run, tmp_path):
    run("sweep", "crack-width", "d=16:25:4", "--plot", f"a.{suffix}")
    assert opening in (tmp_path / f"a.{suffix}").read_bytes()[:80]


def test_studies_and_their_files_need_neither_pandas_nor_scipy():
    program = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "scipy", "python_calamine", "matplotlib", "xlrd"]))
import rcwidgets as rc
from rcwidgets.files.tables import Upload
beam = rc.calculator("ec2-shear")
found = beam.sweep(V=[100, 900]).findings(limit=60, plot=True)
found.picture.svg(), found.html(), beam.solve("V", utilisation=1).value, beam.tornado("V_Rd_c").html()
for suffix in (".csv", ".xlsx"):
    again = beam.run_cases(Upload("a" + suffix, found.file(suffix)))
    print(len(again["utilisation"]), bool(repr(again) and again.file(suffix)))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert done.stdout.split() == ["2", "True"] * 2, done.stderr
