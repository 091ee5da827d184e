"""The mechanical part of a lesson that a student can follow without the paper."""

import json
import re

import pytest

from rcwidgets import launch
from rcwidgets.api import catalogue

SECTIONS = [
    "A worked example",
    "The live panel",
    "Against the tests",
    "A parameter study",
    "Check your own calculation",
    "Exercises",
    "Notes on the source",
    "Limits and sources",
]
NUMBER = r"\d{1,2}(?:\.\d{1,2}){0,2}[a-zа-я]?"
CITED = re.compile(rf"(?<![\w)])\(({NUMBER})(?:(?:, |–)({NUMBER}))*\)")


@pytest.fixture(params=catalogue.topic_names())
def topic(request):
    return catalogue.topic(request.param)


def text_of(topic):
    return (launch.shipped_workbooks() / f"{topic.notebook}.ipynb").read_text(encoding="utf-8")


def lesson(topic):
    """The prose and the outputs that come before the notes on the source."""
    prose, outputs = [], []
    for cell in json.loads(text_of(topic))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            before, notes, _ = source.partition("## Notes on the source")
            prose.append(before)
            if notes:
                break
        outputs += [
            {kind: "".join(data) for kind, data in out.get("data", {}).items()} for out in cell.get("outputs", [])
        ]
    return "\n".join(prose), outputs


def test_the_workbook_is_saved_ready_to_read(topic):
    text = text_of(topic)
    cells = json.loads(text)["cells"]
    prose = [line.strip() for cell in cells if cell["cell_type"] == "markdown" for line in cell["source"]]
    assert prose[0] == f"# {topic.number:02d} · {topic.title}"
    opening, *sections = [line[3:] for line in prose if line.startswith("## ")]
    sections = ["Against the tests" if name == "Against published examples" else name for name in sections]
    assert opening in ("The derivation", "The formulas") and sections == SECTIONS
    assert "Run All Cells" not in "".join(prose), "App mode has no such command"
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output["output_type"] == "error" or output.get("name") == "stderr"]
    assert all(cell["execution_count"] for cell in cells if cell["cell_type"] == "code")
    assert "application/vnd.jupyter.widget" not in text and "nbval" not in text.lower()
    assert len(text) < 750_000  # each picture is kept twice, as SVG and as PNG
    calls = ('figure(\\"sketch\\")', ".equation(", ".worked_example(", ".panel(", ".ledger()", ".exercises()")
    assert [call for call in (*calls, ".study_form(", ".check_form(") if call not in text] == []


def test_no_result_lacks_its_left_side(topic):
    _, outputs = lesson(topic)
    assert [output["text/plain"] for output in outputs if "text/latex" in output] == []


def test_no_equation_is_cited_that_is_not_shown(topic):
    prose, outputs = lesson(topic)
    equations = "\n".join(output.get("text/markdown", "") for output in outputs)
    shown = {
        number
        for marked in re.findall(r"&emsp;<span[^>]*>(\([^&<\n]*\)|\\\[[^&<\n]*)", equations)
        for number in re.findall(NUMBER, marked)
    }
    shown |= set(re.findall(rf"\\tag\{{({NUMBER})\}}", prose))
    others = "\n".join(output.get("text/html", "") for output in outputs)
    words = re.sub(r"\$\$.*?\$\$|\$[^$]*\$", "", prose, flags=re.DOTALL) + re.sub(r"<[^>]*>", " ", others)
    cited = {number for match in CITED.finditer(words) for number in match.groups() if number}
    assert {number for number in cited - shown if not number.startswith("0")} == set()


def test_the_copy_of_the_source_does_not_interrupt_the_teaching(topic):
    prose, _ = lesson(topic)
    assert "our copy" not in prose.lower()
