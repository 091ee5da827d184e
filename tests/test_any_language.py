"""Meaning is data: in another language no English is left, and no number, verdict or cause changes."""

import ast
import re

import pytest
from languages import english_in, made_up, visible
from user import User

import rcwidgets as rc
from rcwidgets.authoring.texts import PACKAGE, called
from rcwidgets.core.language import speaking

SAMPLE = ["sp63-bending", "ec2-shear", "sp63-column", "crack-width"]


@pytest.mark.parametrize("name", SAMPLE)
def test_a_panel_and_a_sheet_show_no_unmarked_word(name, tmp_path):
    calculator = rc.calculator(name)
    with speaking(made_up()):
        calculator.sheet(tmp_path / "sheet.html")
        pages = [User(calculator.panel()).html, (tmp_path / "sheet.html").read_text(encoding="utf-8")]
    for page in pages:
        assert english_in(visible(page), calculator) == {}
        assert len(re.findall("[ա-ֆ]{4,}", page)) > 50


@pytest.mark.parametrize("name", SAMPLE)
@pytest.mark.parametrize("slip", [1, 0.5, 0.9, 10])
def test_a_check_finds_the_same_in_other_words(name, slip):
    calculator = rc.calculator(name)
    usual = calculator()
    step = next(step.name for step in calculator.key_steps if not usual.skipped(step.name))
    mine = {step: f"{usual[step] * slip:.4g}"}

    def found(checked):
        causes = [(s.verdict, s.expected, [(c.kind, c.steps, c.symbols) for c in s.slips]) for s in checked.steps]
        return checked.conclusion, causes

    in_english = found(calculator.check(mine))
    with speaking(made_up()):
        result, checked = calculator(), calculator.check(mine)
        assert english_in(repr(checked), calculator) == {}
        assert found(checked) == in_english
        assert [met for met, _ in result.verdicts] == [met for met, _ in usual.verdicts]
        assert [result.value(n) for n in calculator.steps] == pytest.approx(
            [usual.value(n) for n in calculator.steps], rel=0, abs=0, nan_ok=True
        )


def test_exercises_show_no_unmarked_word():
    calculator = rc.calculator("sp63-bending")
    with speaking(made_up()):
        page = User(rc.workbook("beam-bending").exercises()).html
    other = rc.calculator("ec2-bending")
    assert english_in(visible(page), calculator).keys() & english_in(visible(page), other).keys() == set()


def _joins_words(node):
    parts = [part.value for part in node.values if isinstance(part, ast.Constant)]
    text = re.sub(r"<[^>]*>|<[^>]*$|^[^<]*>", " ", "\0".join(parts))
    return bool(re.search(r"(?<![\w\\=:;-])[A-Za-z][a-z]+,? [a-z]{2,} ", text)) and not re.search("px|#set ", text)


def test_no_sentence_is_built_with_an_f_string():
    """A topic may build a declared text so, for that is gathered whole. A programmer's error stays in English."""
    built = []

    def visit(node, path):
        if isinstance(node, ast.JoinedStr) and _joins_words(node):
            built.append(f"{path.relative_to(PACKAGE)}:{node.lineno}")
        elif called(node) not in (
            "ValueError",
            "TypeError",
            "RuntimeError",
            "argument",
            "add_argument",
            "output",
            "command",
        ):
            for child in ast.iter_child_nodes(node):
                visit(child, path)

    for path in PACKAGE.rglob("*.py"):
        if path.relative_to(PACKAGE).parts[0] not in ("topics", "parts", "authoring") and "ledger" not in path.name:
            visit(ast.parse(path.read_text(encoding="utf-8")), path)
    assert built == []
