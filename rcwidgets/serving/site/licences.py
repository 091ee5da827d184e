"""The page with the licences of everything that a site carries."""

import html
import re
from importlib.metadata import files
from pathlib import Path

from nbformat import v4

from rcwidgets import launch
from rcwidgets.core.messages import Message
from rcwidgets.serving.site.bundle import PACKAGE, unzipped
from rcwidgets.serving.site.lessons import Lesson
from rcwidgets.serving.site.runtime import PYODIDE, PYTHON, WHEELS, Files

NAME = "licences"
TEXTS = Path(__file__).with_name("licence_texts")
_LICENCE_FILE = re.compile(r"(?i)/licenses/|(^|/)(licen[cs]e|copying|notice|authors)[^/]*$")


def licences(runtime: Files) -> Lesson:
    texts = {"rcwidgets": _our_own()}
    for name, version in (("Pyodide", PYODIDE), ("Python", PYTHON), ("Emscripten", "")):
        texts[f"{name} {version}"] = (TEXTS / f"{name}.txt").read_text(encoding="utf-8")
    for wheel in WHEELS:
        found = {path: text for path, text in unzipped(runtime[wheel]).items() if _LICENCE_FILE.search(path)}
        joined = "\n\n".join(f"{path}\n\n{text.decode(errors='replace')}" for path, text in found.items())
        name, version, *_ = wheel.split("-")
        texts[f"{name} {version}"] = joined or (TEXTS / f"{name}.txt").read_text(encoding="utf-8")
    opening = Message(
        "These pages carry the programs below, so that they can calculate in your browser. The source of Pyodide is at "
        "<{pyodide}>. The notices of the libraries that are built into Python are at <{python}>.",
        pyodide=f"https://github.com/pyodide/pyodide/tree/{PYODIDE}",
        python=f"https://docs.python.org/{PYTHON}/license.html",
    )
    folds = "".join(
        f"<details><summary>{html.escape(name)}</summary><pre>{html.escape(text)}</pre></details>"
        for name, text in texts.items()
    )
    shown = v4.new_output("display_data", {"text/html": folds})
    cells = [v4.new_markdown_cell(f"# {Message('Licences')}\n\n{opening}"), v4.new_code_cell(outputs=[shown])]
    return Lesson(NAME, v4.new_notebook(cells=cells), TEXTS)


def _our_own() -> str:
    if launch.in_checkout():
        return (PACKAGE.parent / "LICENSE").read_text(encoding="utf-8")
    return next(file for file in files("rcwidgets") or () if file.name == "LICENSE").read_text(encoding="utf-8")
