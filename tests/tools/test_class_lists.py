"""Class lists in the layouts of their programs, and the sheet into which a teacher types the answers."""

import math
import re
from pathlib import Path

import pytest
from sheets import book

from rcwidgets.api import catalogue
from rcwidgets.core.errors import InputError
from rcwidgets.files.tables import Upload, guided
from rcwidgets.tools.classroom.changes import Comparison
from rcwidgets.tools.classroom.marking import Gradebook
from rcwidgets.tools.classroom.record import Record
from rcwidgets.tools.classroom.roster import read_roster
from rcwidgets.tools.progress import finished

ROSTERS = Path(__file__).parents[1] / "data" / "inputs" / "rosters"
LATIN, RUSSIAN = ["Ann Lee", "Bo Wu"], ["Иванов Иван Ильич", "Ли Анна"]


def names(source):
    return [student.name for student in read_roster(source)[0]]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (ROSTERS / "bare-list.txt", ["First One", "Second Two"]),
        (ROSTERS / "moodle.csv", ["First One", "Second Two"]),
        (ROSTERS / "canvas.csv", ["One, First", "Two, Second"]),
        (ROSTERS / "dean-office.csv", ["Первая А Б", "Второй В Г"]),
        ("First name,Last name,Email address,Groups\nAnn,Lee,a@example.org,A\nBo,Wu,b@example.org,A", LATIN),
        ("Имя,Фамилия,Индивидуальный номер,Адрес электронной почты\nАнна,Ли,7,a@example.org", ["Анна Ли"]),
        ("Last Name,First Name,Email Address,Quiz\nDate,,,1 May\nPoints,,,10\nLee,Ann,a@b.c,9\nWu,Bo,b@b.c,", LATIN),
        ("Last Name,First Name,Quiz\nClass average,,9\nLee,Ann,9\nWu,Bo,9", LATIN),
        ('Student,ID,Quiz\n,,Manual Posting\nPoints Possible,,5\nAnn Lee,1,\nBo Wu,2,\n"Student, Test",3,', LATIN),
        ("Name;Surname\nAnn;Lee\nBo;Wu", LATIN),
        ("First name\tSurname\tID number\tEmail address\nAnn\tLee\t1\ta@b.c\nBo\tWu\t2\tb@b.c", LATIN),
        ("First name,Surname\nNa,Li\nNil,No", ["Na Li", "Nil No"]),
        ("Full name\tStudent number\nAnn Lee\t-\nBo Wu\t-", LATIN),
        ("name,id\nAnn Lee,-\nBo Wu,-", LATIN),
        ("№;Фамилия;Имя;Отчество\n1;2;3;4\n1;Иванов;Иван;Ильич\n2;Ли;Анна;-\n\n;Декан;;Петров\nВсего: 2", RUSSIAN),
        ("Группа С-21\n№ п/п;Ф.И.О.;Подпись\n1;Иванов Иван Ильич;\n2;Ли Анна;\nСтароста;Ли А.;", RUSSIAN),
        ("№;Фамилия, имя, отчество;№ зачетной книжки\n1;Иванов Иван Ильич;21-01\n2;Ли Анна;21-02", RUSSIAN),
        ("№;Студент;;;Группа\n;Фамилия;Имя;Отчество;\n1;Иванов;Иван;Ильич;С\n2;Ли;Анна;;С", RUSSIAN),
        ("ФИО;Фамилия;Имя\nИванов Иван Ильич;Иванов;Иван\nЛи Анна;Ли;Анна", RUSSIAN),
        ("Список группы С-21\n1. Иванов Иван Ильич\n2. Ли Анна", RUSSIAN),
        ("1\tИванов\tИван\tИльич\n2\tЛи\tАнна", RUSSIAN),
        ("Lee, Ann\nWu, Bo", ["Lee Ann", "Wu Bo"]),
        ("Ann Lee,a@example.org\nBo Wu,b@example.org", LATIN),
        ("Dean Martin\nMax Total\nSum Ting", ["Dean Martin", "Max Total", "Sum Ting"]),
        (book([["Ann", "Lee"], ["Bo", "Wu"]], "ods"), LATIN),
        (guided("Nr;Teilnehmer\n1;Ann Lee\n2;Bo Wu", columns="name=Teilnehmer"), LATIN),
        (guided(book({"A": [["name"], ["X"]], "B": [["name"], *zip(LATIN)]}), sheet="B"), LATIN),
    ],
)
def test_layouts(source, expected):
    assert names(source) == expected


def test_an_unknown_heading_is_not_a_student():
    with pytest.raises(InputError, match="'Teilnehmer'.*--column"):
        read_roster("Nr;Teilnehmer\n1;Ann Lee\n2;Bo Wu")


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        ("Name;Surname\nAnn;Lee\nAnn;Wu", ["name:ann#1", "name:ann#2"]),
        ("Фамилия;Инициалы\nЛи;А. Б.", ["name:ли#1"]),
        ("name,ID number\nAnn Lee,101", ["name:ann lee#1"]),
        ("name,id\nAnn,-\nBo,2\nCy,", ["id:-#1", "id:2#1", "name:cy#1"]),
        (ROSTERS / "canvas.csv", ["id:11#1", "id:12#1"]),
        (book({"A": [["name"], ["Ann"]], "B": [["name"], ["Bo"]]}, active=1), ["name:ann#1"]),
    ],
)
def test_the_keys_that_decide_a_draw_are_those_of_the_first_release(source, keys):
    assert [student.key for student in read_roster(source)[0]] == keys


def test_a_blank_name_is_taken_from_the_identifier_and_named_students_keep_their_draws():
    students, notes = read_roster("identifier,github_username,name\nAnn Lee,alee,Ann L\nBo Wu,,\nCy Fox,cfox,")
    assert [student.name for student in students] == [*LATIN, "Cy Fox"]
    assert students[0].key == "name:ann l#1" and "'identifier'" in notes[0]
    assert names("identifier,name\n17,Ann Lee\n18,\n19,Bo Wu") == ["Ann Lee", "18", "Bo Wu"]


@pytest.mark.parametrize("heading", ["OrgDefinedId", "UIN", "Username"])
def test_an_id_that_did_not_decide_the_draw_is_shown_and_the_advice_makes_it_decide(heading):
    roster = f"{heading},Last Name,First Name,End-of-Line Indicator\n#71,Lee,Ann,#\n#72,Lee,Ann,#"
    students, notes = read_roster(roster)
    assert [(student.id, student.key) for student in students] == [("#71", "name:ann lee#1"), ("#72", "name:ann lee#2")]
    option = re.search(r'--column "(.+?)"', " ".join(notes))[1]
    students, notes = read_roster(guided(roster, columns=option))
    assert [student.key for student in students] == ["id:#71#1", "id:#72#1"] and "--column" not in " ".join(notes)


@pytest.fixture(scope="module")
def marks():
    """Marks a sheet in which each student has only the bar area of the first exercise, given by its closed form."""
    topic = catalogue.topic("crack-width").load()
    papers = topic.assignment("name\nAnn\nBo\nCy", "1").papers
    areas = [math.pi * paper.numbers["truss-chord"]["d"] ** 2 / 4 for paper in papers]

    def mark(make):
        record = Record(topic.name, "1", papers)
        found = finished(Gradebook(record, Comparison(record, topic.exercise_named), [make(*areas)], 0.005).working())
        return [row[4] for row in found.feedback if row[2] == "1.A_s"], " ".join(found.problems)

    return mark


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
@pytest.mark.parametrize("bad", ["#DIV/0!", "see me"])
def test_a_bad_cell_costs_one_answer_and_a_remark_none(marks, bad, kind):
    rows = lambda a, b, c: [["name", "1.A_s [mm²]"], ["Ann", a, "", "late"], ["Bo", bad], ["Cy", c], ["Signed"]]  # noqa: E731
    assert marks(lambda *areas: book(rows(*areas), kind))[0] == ["ok", "wrong", "ok"]


@pytest.mark.parametrize("top", ["1.A_s [cm²]", "1.A_s, см2", "1.A_s (cm^2)", "1.A_s\n;cm²"])
def test_the_unit_of_a_changed_heading_is_honoured(marks, top):
    verdicts, problems = marks(
        lambda a, b, c: Upload("a.csv", f"name;{top}\nAnn;{a / 100:.2f}\nBo;{b:.1f} mm2\nCy;{c:.1f}".encode())
    )
    assert verdicts == ["ok", "ok", "wrong"] and "were read in" in problems


def test_a_row_cut_by_a_decimal_comma_costs_only_that_row(marks):
    verdicts, problems = marks(
        lambda a, b, c: Upload("a.csv", f"name,1.A_s\nAnn,{a:.1f}\nBo,314,2\nCy,{c:.1f}".encode())
    )
    assert verdicts == ["ok", "ok"] and "row 3 was not marked" in problems
