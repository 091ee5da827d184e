"""The Russian catalogue is whole, nothing English gets past it, and nothing but words depends on it."""

import json
import re
from functools import cache

import pandas as pd
import pytest
from languages import all_texts, english_in, visible
from user import User

import rcwidgets as rc
from rcwidgets import launch
from rcwidgets.api import catalogue
from rcwidgets.api.lessons import own_language, worded_lesson
from rcwidgets.authoring import translations
from rcwidgets.core.language import LOCALE, speaking
from rcwidgets.core.messages import Message, Plural
from rcwidgets.declare import Calculator, pi
from rcwidgets.files.tables import Column, read_table, write_table
from rcwidgets.tools.classroom.statement import statement_html

LATIN_UNIT = re.compile(r"\d\s(?:kN|MPa|kPa|mm)\b")
BENDING = "23-beam-bending.ipynb"


@pytest.fixture
def russian():
    with speaking("ru"):
        yield


def leaks(text, model=None):
    """Words that the English texts use. Others are names: of symbols, authors and programs."""
    return {word: near for word, near in english_in(text, model).items() if word.lower() in common_words()} | {
        unit: text[: text.index(unit) + 10][-50:] for unit in LATIN_UNIT.findall(text)
    }


@cache
def common_words():
    """Without those that a translation keeps on purpose, such as the name of a command."""
    known = translations.translated("ru")
    english, kept = (
        {word.lower() for entry in known if entry.id for word in re.findall("[A-Za-z]+", str(side(entry)))}
        for side in (lambda entry: entry.id, lambda entry: entry.string)
    )
    return english - kept | {"the", "and", "for", "with", "concrete", "steel", "bars", "load"}


def test_every_text_is_translated_with_its_places_and_compiled():
    known = translations.translated("ru")
    whole = translations.merged(all_texts(), known)
    advice = "run: python run.py translations ru"
    assert [(fault, entry.id) for entry, fault in translations.faults(whole)] == [], advice
    assert [entry.id for entry in known if entry.id and not whole.get(entry.id, entry.context)] == [], advice
    assert translations.compiled(whole) == (LOCALE / "ru.mo").read_bytes(), advice


def test_a_translation_with_other_places_is_found_and_left_out():
    whole = translations._empty("ru")
    whole.add("Row {row} is empty.", "Строка {line} пуста.", locations=[("files/a.py", None)])
    assert [fault for _, fault in translations.faults(whole)] == ["its places differ"]
    assert "Строка".encode() not in translations.compiled(whole)


def test_a_text_without_a_translation_stays_english(russian):
    assert str(Message("No catalogue has {x}.", x=0.5)) == "No catalogue has 0,5."
    assert [str(Plural("{n} odd hat", "{n} odd hats", n)) for n in (1, 5)] == ["1 odd hat", "5 odd hats"]


@pytest.mark.parametrize("name", [name for name in rc.calculators() if name != "fe-beam"])
def test_a_sheet_and_a_hand_check_hold_no_english(name, russian, tmp_path):
    calculator = rc.calculator(name)
    calculator.sheet(tmp_path / "sheet.html")
    result = calculator()
    step = next(step.name for step in calculator.key_steps if not result.skipped(step.name))
    assert leaks(visible((tmp_path / "sheet.html").read_text(encoding="utf-8")), calculator) == {}
    assert leaks(repr(calculator.check({step: result[step] * 10})), calculator) == {}


@pytest.mark.parametrize("name", catalogue.topic_names())
def test_homework_holds_no_english(name, russian):
    for exercise in catalogue.topic(name).load_exercises():
        assert leaks(visible(statement_html(1, exercise, exercise.numbers_for("1", "Анна"))), exercise.calculator) == {}


def test_a_teachers_own_calculator_gets_russian_all_round_it(russian, tmp_path):
    rod = Calculator("podveska", "Стальная подвеска")
    d, N = rod.input("d", "Диаметр стержня", 20, "мм"), rod.input("N", "Усилие", 50, "кН")
    rod.step("sigma_s", "Напряжение", N / (pi * d**2 / 4), "МПа")
    rod.sheet(tmp_path / "sheet.html")
    pages = [User(rod.panel()).html, (tmp_path / "sheet.html").read_text(encoding="utf-8")]
    for text in (*map(visible, pages), repr(rod.check({"sigma_s": "39,8"}))):
        assert leaks(text, rod) == {} and "159,2" in text  # 50 000 / 314.16


def test_what_was_typed_in_english_comes_back_in_russian():
    beam = rc.calculator("sp63-bending")
    kept = User(beam.panel()).type("h", "612.5").storage
    with speaking("ru"):
        assert User(beam.panel(), kept).form.case.given["h"] == 612.5


def test_a_table_written_in_russian_is_read_in_english(tmp_path):
    table = pd.DataFrame({"slip": [0.1, 0.25], "N": [10.0, 20.0]})
    table.attrs["units"] = {"slip": "mm", "N": "kN"}
    with speaking("ru"):
        write_table(table, tmp_path / "table.csv")
    found = read_table(tmp_path / "table.csv", [Column("slip", unit="mm"), Column("N", unit="N")])
    assert found["slip"].tolist() == [0.1, 0.25] and found["N"].tolist() == [10_000, 20_000]


def test_copies_are_translated_and_never_replace_a_changed_file(tmp_path):
    launch.copy_workbooks(tmp_path)
    (tmp_path / launch.START_PAGE).write_text("mine")
    assert launch.copy_workbooks(tmp_path, "ru") == [launch.START_PAGE]
    assert (tmp_path / launch.START_PAGE).read_text() == "mine"
    for path in set(tmp_path.glob("*.ipynb")) - {tmp_path / launch.START_PAGE}:
        assert own_language(json.loads(path.read_bytes())) == "ru", path.name
    cells = json.loads((tmp_path / BENDING).read_bytes())["cells"]
    assert all(re.search("[а-я]{4}", cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    assert not any(cell.get("outputs") for cell in cells)
    launch.copy_workbooks(tmp_path)
    assert (tmp_path / BENDING).read_bytes() == (launch.shipped_workbooks() / BENDING).read_bytes()


def test_a_research_lesson_keeps_its_prose_under_a_line_with_its_source(russian):
    notebook = json.loads((launch.shipped_workbooks() / "12-crack-width.ipynb").read_bytes())
    line, *cells = worded_lesson(notebook, "12-crack-width.ipynb")["cells"]
    assert "английск" in line["source"] and "Драган" in line["source"]
    assert [cell["source"] for cell in cells] == [cell["source"] for cell in notebook["cells"]]
