"""From the ZIP that a learning system hands out to the file that it imports."""

import csv
import io
import json
import math
import shutil
import zipfile

import pytest
from user import User

import rcwidgets as rc
from rcwidgets.core.language import speaking
from rcwidgets.files.tables import Upload
from rcwidgets.tools.classroom import archives, workers
from rcwidgets.tools.classroom.archives import Unpacked, zipped
from rcwidgets.tools.classroom.lms import marks_file
from rcwidgets.tools.classroom.record import Paper, Record
from rcwidgets.tools.classroom.roster import read_roster
from rcwidgets.tools.classroom.submissions import answers_bytes

MOODLE = (
    "First name,Last name,ID number,Department,Email address,Course total (Real)\n"
    "Ada,Field,0071,Civil,a@example.org,5\nAda,Field,0072,Civil,b@example.org,6\n=1+1,<i>Ng</i>,0073,,c@example.org,7\n"
)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "week"
    rc.workbook("crack-width").assign(MOODLE, "s", folder, exercises=["truss-chord"])
    return folder


@pytest.fixture
def folder(written, tmp_path):
    return shutil.copytree(written, tmp_path / "week")


def answers(folder, place, factor=1):
    """Only the bar's area, which is one step of seven."""
    student = json.loads((folder / "key/assignment.json").read_bytes())["students"][place]
    area = factor * math.pi * student["numbers"]["truss-chord"]["d"] ** 2 / 4
    return answers_bytes("crack-width", student["name"], student["code"], {"truss-chord": {"A_s": f"{area:.4g}"}})


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def test_a_zip_with_folders_and_renamed_files_gives_marks_and_feedback(folder, tmp_path):
    files = {
        "Ada Field_11_assignsubmission_file/answers.json.txt": answers(folder, 0).decode().encode("utf-16"),
        "../../outside/mine.zip": zipped([("no suffix", answers(folder, 1, 4))]),
        "Ng_13_assignsubmission_file/page.html": b"<html>",
        "__MACOSX/._answers.json": b"\0",
        "index.html": b"<html>",
    }
    (tmp_path / "all.zip").write_bytes(zipped(files.items()))
    *problems, (tone, summary) = rc.mark(folder, tmp_path / "all.zip", out=tmp_path / "marks.csv", points=7).notices
    assert tone == "warning" and "Marked 2 of 3" in summary
    assert len(problems) == 2 and "page.html is a page" in problems[0][1]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["all.zip", "marks.csv", "week"]
    top, *rows = rows_of((tmp_path / "marks.csv").read_bytes())
    assert top[:-1] == ["First name", "Last name", "ID number", "Email address"]
    assert rows == [
        ["Ada", "Field", "0071", "a@example.org", "1"],
        ["Ada", "Field", "0072", "b@example.org", "0"],
        ["'=1+1", "<i>Ng</i>", "0073", "c@example.org", "-"],
    ]
    first, second = (page.read_text(encoding="utf-8") for page in sorted(folder.glob("feedback/Ada-Field-007?-*")))
    assert "Your mark: 14.3\u00a0%" in first and "0072" in second and "radius" in second and "<math" in second
    assert len(list(folder.glob("students/Ada-Field-0071-*"))) == 3


def test_workers_find_what_one_process_finds(folder, monkeypatch):
    for place in range(3):
        (folder / f"submissions/{place}.json").write_bytes(answers(folder, place, 1 + 3 * place))
    alone = rc.mark(folder).records()
    monkeypatch.setattr(workers, "FEWEST_SHARED", 2)
    assert rc.mark(folder).records() == alone
    pages = [{page.name: page.read_bytes() for page in path.iterdir()} for path in folder.glob("feedback*")]
    assert pages[0] == pages[1] and all(b"<i>Ng" not in page for page in pages[0].values())


def test_a_zip_beyond_its_limits_is_refused_and_a_damaged_file_costs_only_itself(monkeypatch):
    damaged = bytearray(zipped([("a.json", b"first" * 99), ("b.json", b"second"), ("c.json", bytes(5_000_001))]))
    damaged[40] ^= 0xFF
    unpacked = Unpacked(Upload("z.zip", bytes(damaged)))
    assert [file.name for file in unpacked.files] == ["z.zip/b.json"] and len(unpacked.problems) == 2
    with pytest.raises(rc.InputError, match="damaged, or is not a ZIP"):
        Unpacked(Upload("z.zip", bytes(damaged[:100])))
    monkeypatch.setattr(archives, "MOST_FILES", 3)
    monkeypatch.setattr(archives, "LARGEST_ZIP", 1_000_000)
    for count, size, words in ((4, 1, "more than 3 files"), (2, 600_000, "unpacks to more than 1 MB")):
        inner = zipped((f"{number}.json", bytes(size)) for number in range(count))
        with pytest.raises(rc.InputError, match=words):
            Unpacked(Upload("z.zip", zipped([("inner.zip", inner)])))


# Canvas: lib/gradebook_importer.rb. Moodle's worksheet: mod/assign/feedback/offline. Brightspace: "Importing grades".
@pytest.mark.parametrize(
    ("roster", "expected"),
    [
        (
            'Student,ID,SIS User ID,Section,Quiz (55)\n"    Points Possible",,,,10\n'
            '"One, A",11,101,X,3\n"Two, B",12,102,X,',
            "Student,ID,SIS User ID,SIS Login ID,Section,Shear 2\n    Points Possible,,,,,100\n"
            '"One, A",11,101,,X,87.5\n"Two, B",12,102,,X,',
        ),
        (
            "OrgDefinedId,Username,Last Name,First Name,Email,Q Points Grade,End-of-Line Indicator\n"
            "#01,#a,One,A,a@example.org,3,#\n#02,#b,Two,B,b@example.org,,#",
            "OrgDefinedId,Username,Last Name,First Name,Email,Shear 2 Points Grade,End-of-Line Indicator\n"
            "#01,#a,One,A,a@example.org,87.5,#\n#02,#b,Two,B,b@example.org,,#",
        ),
        (
            "Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\n"
            "Participant 7,A One,,20.00,-\nParticipant 8,B Two,,20.00,-",
            "Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\n"
            "Participant 7,A One,17.5,20.00,-\nParticipant 8,B Two,,20.00,-",
        ),
        (
            "Имя;Фамилия;Адрес электронной почты\nАнна;Петрова;a@example.org\nБорис;Иванов;b@example.org",
            "Имя,Фамилия,Адрес электронной почты,Shear 2\nАнна,Петрова,a@example.org,87.5\n"
            "Борис,Иванов,b@example.org,-",
        ),
        ("name,id,group\nA One,1,X\nB Two,2,X", "name,id,mark\nA One,1,87.5\nB Two,2,"),
    ],
    ids=["canvas", "brightspace", "worksheet", "russian moodle", "plain"],
)
def test_marks_go_back_in_the_lists_own_layout(roster, expected):
    students, _ = read_roster(roster)
    record = Record("w", "s", [Paper(s.name, s.id, "", {}, row=s.row) for s in students], headings=students[0].headings)
    assert rows_of(marks_file(record, "=Shear (2)", [0.875, None]).content) == rows_of(expected.encode())


def test_a_teachers_week_in_the_form():
    user = User(rc.teacher_form()).edit("code", "sp63").edit("seed", "s").edit("names", "name\nAnna\nBoris")
    assert "The sheet of Anna" in user.part("preview") and "Eurocode" not in user.part("preview")
    user.edit("tick ribbed-floor", "off").edit("other", "shear").edit("tick shear/roof-beam", "on").edit("other", "")
    assert "MPa (B2" in user.part("preview")
    preview = user.edit("classes only", "on").part("preview")
    assert "Exercise 3. The worst inclined section" in preview and "(B2" not in preview and "rib of" not in preview
    key = user.press("assign").press("key").downloads["beam-bending-key.zip"]
    for control, text, before in (("seed", "t", "s"), ("tick old-floor", "off", "on"), ("code", "ec2", "sp63")):
        assert user.edit(control, text).faded == {"assigned"} and not user.press("students").downloads
        user.edit(control, before)
    assert (
        b"<quiz>" in user.edit("variants", 1).press("make bank").press("bank").downloads["beam-bending-questions.xml"]
    )

    user.upload("record", "key.zip", key).press("mark")
    assert user.form.marking.marks.value.findings.notices[-1] == ("bad", "Marked 0 of 2 students.")
    user.upload("answers", "answers.xlsx", zipfile.ZipFile(io.BytesIO(key)).read("type-answers-here.xlsx"))
    user.upload("answers", "answers (1).xlsx", zipfile.ZipFile(io.BytesIO(key)).read("answers.xlsx"))
    user.upload("answers", "late.zip", zipped([("Anna/notes.txt", b"hello")]))
    assert user.part("files") == "Removeanswers (1).xlsxRemovelate.zip/Anna/notes.txt"
    user.press("remove 3").press("mark").edit("points", "10")
    assert rows_of(user.press("lms").downloads["marks.csv"])[1:] == [["Anna", "", "10"], ["Boris", "", "10"]]
    assert len(zipfile.ZipFile(io.BytesIO(user.press("feedback").downloads["feedback.zip"])).namelist()) == 2
    assert user.press("forget").faded == {"findings"} and not user.press("gradebook").downloads


def test_feedback_is_in_the_assignments_language_and_marks_have_a_point(tmp_path):
    with speaking("ru"):
        rc.workbook("crack-width").assign("name\nАнна", "s", tmp_path / "week", exercises="truss-chord")
    (tmp_path / "a.json").write_bytes(answers(tmp_path / "week", 0))
    assert "Marked 1 of 1" in rc.mark(tmp_path / "week", tmp_path / "a.json", out=tmp_path / "m.csv").notices[-1][1]
    page, feedback = (
        next(tmp_path.glob(f"week/{part}/*.html")).read_text("utf-8") for part in ("students", "feedback")
    )
    assert 'lang="ru"' in page and "12,5" in page and 'lang="ru"' in feedback and "14,3" in feedback
    assert rows_of((tmp_path / "m.csv").read_bytes()) == [["name", "id", "mark"], ["Анна", "", "14.3"]]
