"""Every example in the manual runs. A block after '`name.csv`' or '`name.py`' is saved under that name."""

import re
import shlex
from pathlib import Path

import pytest

from rcwidgets.cli import main

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(?:`([\w-]+\.(?:csv|py))`[^`]*)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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
