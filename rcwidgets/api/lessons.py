"""A notebook in the reader's language. Its cells go through the catalogue, so there is one set of notebooks."""

import re
from typing import Any

from rcwidgets.api import catalogue
from rcwidgets.api.topic import Topic
from rcwidgets.core.language import ENGLISH, code_of, spoken
from rcwidgets.core.messages import Message, as_message, worded

Notebook = dict[str, Any]  # as in its file

COURSE = "A first course"
OWN_CALCULATOR_PAGE = "your-own-calculator.ipynb"
_IMPORT = re.compile(r"(?m)^import rcwidgets as rc$(?:\nfrom .*[^(\n]$)*")
_CHOICE = re.compile(r"""(?m)^rc\.language\(["'](\w+)["']\)""")


def keeps_english(name: str) -> bool:
    """Of our notebooks, the start page, the teachers' notebook and the course are translated."""
    topic = _topic_of(name)
    return topic.group != COURSE if topic else name == OWN_CALCULATOR_PAGE


def title_by_name(name: str) -> str:
    """For a link to a notebook that is not read."""
    topic = _topic_of(name) if spoken().code != ENGLISH else None
    return f"{topic.number:02d} {worded(topic.title)}" if topic else name.removesuffix(".ipynb").replace("-", " ")


def own_language(notebook: Notebook) -> str | None:
    """The language that a notebook chooses for itself, as a translated copy and a student's notebook do."""
    found = _CHOICE.search("\n".join(_source(cell) for cell in notebook["cells"] if cell["cell_type"] == "code"))
    return code_of(found[1]) if found else None


def worded_lesson(notebook: Notebook, name: str) -> Notebook:
    """With its prose translated, or under a line that says why not. Its saved outputs stay as they are."""
    if spoken().code == ENGLISH:
        return notebook
    if keeps_english(name):
        cells = [_line(_why_english(name)), *map(_marked_as_english, notebook["cells"])]
    else:
        cells = [
            {**cell, "source": worded(_source(cell))} if cell["cell_type"] == "markdown" else cell
            for cell in notebook["cells"]
        ]
    return {**notebook, "cells": cells}


def translated_copy(notebook: Notebook, name: str) -> Notebook:
    """To keep and run: it chooses its language itself, in any Jupyter. Translated prose gets no English outputs."""
    cells = [dict(cell) for cell in worded_lesson(notebook, name)["cells"]]
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    if first := next((cell for cell in code if _IMPORT.search(_source(cell))), None):
        first["source"] = _IMPORT.sub(rf'\g<0>\n\nrc.language("{spoken().code}")', _source(first), count=1)
    if not keeps_english(name):
        for cell in code:
            cell.update(outputs=[], execution_count=None)
        cells.insert(0, _line(Message("Choose Run → Run All Cells to get the formulas, pictures and forms.")))
    return {**notebook, "cells": cells}


def _topic_of(name: str) -> Topic | None:
    bare = re.sub(r"^\d+-|\.ipynb$", "", name)
    topic = catalogue.topic(bare) if bare in catalogue.topic_names() else None
    return topic if topic and name == f"{topic.notebook}.ipynb" else None


def _why_english(name: str) -> Message:
    if (topic := _topic_of(name)) is None:
        return Message("The text of this lesson is in English. Its panels and forms are translated.")
    return Message(
        "The text of this lesson is in English. Its panels and forms are translated. Its source: {source}",
        source=as_message(topic.source.full),
    )


def _marked_as_english(cell: Notebook) -> Notebook:
    return {**cell, "metadata": {**cell["metadata"], "lang": ENGLISH}} if cell["cell_type"] == "markdown" else cell


def _line(words: Message) -> Notebook:
    return {"cell_type": "markdown", "id": "language", "metadata": {}, "source": f"> {words}"}


def _source(cell: Notebook) -> str:
    return "".join(cell["source"])
