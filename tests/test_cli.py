import json
import math

import pytest

import rcwidgets as rc
from rcwidgets.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, *more, status=0):
        assert main([*line.split(), *more]) == status
        out, err = capsys.readouterr()
        assert (out == "" and err.count("\n") == 1) if status == 2 else err == ""
        return json.loads(out) if "--json" in line and status != 2 else out + err

    return run


def test_list(run):
    assert run("list --json") == rc.calculators()
    assert "Crack width in a tie" in run("list")


def test_calc(run):
    answer = run("calc crack-width --json d=20", "N=10,7 тс")
    assert answer["inputs"]["N"] == {"value": pytest.approx(10.7 * 9.80665), "unit": "kN"}
    assert answer["results"]["A_s"] == {"value": pytest.approx(100 * math.pi), "unit": "mm²"}
    assert answer["warnings"] == []
    assert "3.142 cm²" in run("calc crack-width d=20 --units kgf")


def test_sheet_and_saved_case(run, tmp_path):
    run("calc crack-width d=32 --save-case a.json --sheet a.html")
    assert run("calc crack-width --case a.json --json")["inputs"]["d"]["value"] == 32
    assert "<math" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_check(run):
    assert run("check crack-width d=20 --mine A_s=314 --json")["first_wrong"] is None
    answer = run("check crack-width d=20 N=100 --mine A_s=1257 sigma_s=79.6 --json", status=1)
    assert answer["first_wrong"] == "A_s"
    assert [step["verdict"] for step in answer["steps"]] == ["wrong", "carried"]
    assert {"name", "yours", "expected", "verdict", "hint"} <= answer["steps"][0].keys()


def test_verify(run):
    rows = run("verify 12 --json")
    assert {"workbook", "source", "place", "printed", "recomputed", "verdict", "note"} <= rows[0].keys()
    assert "reproduced" in run("verify crack-width")


def test_combine(run, tmp_path):
    (tmp_path / "loads.csv").write_text("case,type,N,M\nown,permanent,500,50\nwind,short,0,250\n")
    answer = run("combine loads.csv b=400 h=600 a=40 R_b=17 R_s=365 l_0=0 rules=unit --json")
    x = 500e3 / (17 * 400)
    by_hand = (300e6 + 500e3 * 260 - 500e3 * (560 - x / 2)) / (365 * 520)
    assert answer["A_s"] == pytest.approx(by_hand, rel=0.02)
    assert (answer["N"], answer["M"], answer["combinations"]) == (500, 300, 2)


def test_studies(run, tmp_path):
    run("sweep crack-width d=10:40:4 steel=S400 steel=S500 --steps A_s --out a.csv --plot a.png --limit 400")
    assert len((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()) == 9 and (tmp_path / "a.png").exists()
    assert "1257" in run("cases crack-width a.csv --steps A_s")
    assert "d = 20 mm" in run("solve crack-width d A_s=314.16")
    assert "swing" in run("tornado crack-width w_m --change 5%")
    assert "first order" in run("sobol crack-width sigma_s d=20:25 N=90:110 --samples 64")
    assert "300" in run("compare crack-width d=20 --with d=40")


def test_assign_and_mark(run, tmp_path):
    (tmp_path / "class.csv").write_text("name\nAnna\n")
    run("assign 12-crack-width.ipynb --roster class.csv --seed s --out week")
    assert "Marked 1 of 1" in run("mark week week/key/answers.xlsx")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("clac", "Did you mean 'calc'"),
        ("calc", "required"),
        ("calc crack-widht", "Did you mean"),
        ("calc crack-width d=-1 --json", "above zero"),
        ("calc crack-width d", "name=value"),
        ("calc crack-width d=1 d=2", "twice"),
        ("calc crack-width steel=S600", "S240, S400, S500"),
        ("calc crack-width --sheet no/such/a.html", "a.html"),
        ("calc crack-width --case none.json", "none.json"),
        ("check crack-width", "--mine"),
        ("check crack-width tolerance=1 --mine A_s=1", "no input"),
        ("check crack-width --mine A_s=1 --tolerance 5", "tolerance"),
        ("sweep crack-width d=1:2", "low:high:count"),
        ("sweep crack-width d=1:2:999999999999", "limit"),
        ("sobol crack-width w_m seed=3", "no input"),
        ("solve crack-width d", "target"),
        ("combine none.csv", "none.csv"),
        ("mark nowhere", "assignment"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(run, line, words):
    assert words in run(line, status=2)
