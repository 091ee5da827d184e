"""The question bank, read by the rules of Moodle's XML importer and of its cloze questions. No Moodle is run."""

import base64
import html
import math
import re
from xml.etree import ElementTree

import pytest

import rcwidgets as rc
from rcwidgets.api.calculator import REGISTRY
from rcwidgets.cli import main
from rcwidgets.declare import Calculation, Calculator, pi

NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
ODD = r"/a}b~c#d \(x\) {1:SA:=x} <b>&/"


def fields(text):
    """A field ends at the first brace with no backslash before it, and its answers part at tildes."""
    found = []
    for kind, body in re.findall(r"(?s)\{\d*:([A-Z_]+):(.*?)(?<!\\)\}", text):
        answers = []
        for answer in re.split(r"(?<!\\)~", body):
            share, value, margin, said = re.fullmatch(rf"(=|%\d+%)({NUMBER}):({NUMBER})(?:#(.*))?", answer).groups()
            said = html.unescape(said or "").replace("\\}", "}").replace("\\#", "#")
            answers.append((100 if share == "=" else int(share.strip("%")), float(value), float(margin), said))
        assert kind == "NUMERICAL" and answers[0][0] == 100
        found.append(answers)
    return found


def graded(field, value):
    return next(((share, said) for share, right, margin, said in field if abs(value - right) <= margin), (0, ""))


def seen(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


def read(path):
    """The questions of each category. A single slash parts two categories."""
    bank = {}
    for question in ElementTree.parse(path).getroot():
        if question.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            current = bank.setdefault(tuple(html.unescape(name.replace("//", "/").strip()) for name in names), [])
        else:
            current.append(question)
    return bank


def test_a_bank_has_fields_slips_a_sketch_and_a_solution(tmp_path):
    path = tmp_path / "bank.xml"
    assert main(["questions", "beam-bending", "--variants", "3", "--seed", "s", "--out", str(path)]) == 0
    bank = read(path)
    assert [len(questions) for questions in bank.values()] == [3] * 6
    for question in next(iter(bank.values())):
        text, solution = question.findtext("questiontext/text"), question.findtext("generalfeedback/text")
        given = {name: float(n) for name, n in re.findall(r"(Rb|Rs|b|h|a)\s=\s([\d.]+)\s(?:MPa|mm)", seen(text))}
        count, d = map(int, re.search(r"(\d)Ø(\d+)", text).groups())
        pull = given["Rs"] * count * math.pi * d**2 / 4
        x = pull / (given["Rb"] * given["b"])
        moment = pull * (given["h"] - given["a"] - x / 2) / 1e6
        *_, of_x, of_moment = fields(text)
        assert [graded(of_moment, moment * ratio)[0] for ratio in (0.996, 1, 1.004, 1.012)] == [100, 100, 100, 0]
        assert graded(of_x, float(f"{x:.3g}"))[0] == 100 and "units" in graded(of_moment, moment * 1e6)[1]
        assert len(of_moment) > 4 and "} kN·m</p>" in text
        sketch = base64.b64decode(question.findtext("questiontext/file")).decode()
        assert "@@PLUGINFILE@@/sketch.svg" in text and ElementTree.fromstring(sketch).tag.endswith("svg")
        assert not {f"{x:.0f}", f"{x:.4g}", f"{moment:.4g}"} & set(re.findall(r"[\d.]+", seen(sketch)))
        assert solution.count(r"\(") == solution.count(r"\)") > 4 and "$" not in solution


def test_a_teachers_words_stay_text(tmp_path, monkeypatch):
    monkeypatch.setattr(REGISTRY, "own", {})
    rod = Calculator("rod", ODD)
    d = rod.input("d", ODD, 20, "mm")
    area = rod.step("A", ODD, pi * d**2 / 4, "mm²", mistakes={"a}b~c#d <b> \\": pi * d**2})
    rod.step("m", "Twice", 2 * area, "mm²")
    rod.exercise(Calculation(name="e", title=ODD, story=ODD + "\x01", given={"d": [10, 20]}, ask=["A", "m"]))
    assert "only 2 variants" in repr(rod.questions("s", tmp_path / "bank.xml", variants=5))
    ((category, questions),) = read(tmp_path / "bank.xml").items()
    text = questions[0].findtext("questiontext/text")
    assert category == ("$course$", "top", ODD, ODD) and seen(text).count(ODD) == 3 and r"\(" not in text
    first, second = fields(text)
    share, said = graded(first, 4 * first[0][1])
    assert (share, seen(said)) == (0, "Likely cause: a}b~c#d <b> \\.")
    assert "in A" in seen(graded(second, 4 * second[0][1])[1])


@pytest.mark.parametrize(("variants", "name"), [(0, "b.xml"), (501, "b.xml"), ("many", "b.xml"), (1, "b.csv")])
def test_a_bad_request_writes_nothing(variants, name, tmp_path):
    with pytest.raises(rc.InputError, match="variants|xml"):
        rc.workbook("shear").questions("s", tmp_path / name, variants=variants)
    assert not list(tmp_path.iterdir())
