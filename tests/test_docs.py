"""Every example in the manual runs. A block after '`name.csv`' or '`name.py`' is saved under that name."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from rcwidgets.cli import main

ROOT = Path(__file__).parents[1]
GUIDE = ROOT / "docs" / "adding-a-workbook.md"
BLOCK = re.compile(r"(?:`([\w-]+\.(?:csv|py))`[^`]*)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))) if path != GUIDE]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search("```(python|console)", page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    space, printed = {}, ""
    for name, language, body in BLOCK.findall(page.read_text(encoding="utf-8")):
        if (language, Path(name).suffix) in (("csv", ".csv"), ("python", ".py")):
            Path(name).write_text(body, encoding="utf-8")
        elif language == "python":
            exec(body, space)
        elif language == "console":
            for words in (shlex.split(line, comments=True) for line in body.splitlines()):
                if words[:1] == ["rcwidgets"] and words[1] not in ("lab", "app"):
                    assert main(words[1:]) in (0, 1), (words, capsys.readouterr().err)
        elif language == "output":
            assert body.strip() in printed
        printed = capsys.readouterr().out


def test_a_new_topic_is_one_module_and_no_edit_to_the_core(tmp_path):
    module = next(
        body for _, language, body in BLOCK.findall(GUIDE.read_text(encoding="utf-8")) if language == "python"
    )
    (tmp_path / "hanger.py").write_text(module, encoding="utf-8")
    script = """
import math, os, rcwidgets as rc, rcwidgets.topics
rcwidgets.topics.__path__.append(os.getcwd())
rod, book = rc.calculator("hanger"), rc.workbook("29")
assert math.isclose(rod()["delta"], 7.5 / math.pi)
assert "2.387 mm" in rod.panel().form.html()
assert "radius" in rod.check({"A_s": 1257}).steps[0].hint
assert "1 reproduced" in repr(book.ledger()) and book.exercises().form.exercises and book.figure("sketch").png()
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
