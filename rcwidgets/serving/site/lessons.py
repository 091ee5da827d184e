"""The notebooks that a site publishes: ours, a teacher's own, and one that is written for each file of calculators."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode, v4

from rcwidgets import launch
from rcwidgets.api import catalogue
from rcwidgets.api.calculator import REGISTRY
from rcwidgets.api.own_files import FILES_VARIABLE, run_file
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.language import LANGUAGE_VARIABLE, spoken
from rcwidgets.core.messages import Message, worded
from rcwidgets.display.notation import prose_markdown
from rcwidgets.files.safe import user_path
from rcwidgets.serving.page import in_readers_language, title_of

START = launch.START_PAGE.removesuffix(".ipynb")
CELL_SECONDS = 600


@dataclass
class Lesson:
    name: str  # of its page
    notebook: NotebookNode
    folder: Path
    is_own: bool = False

    @property
    def title(self) -> str:
        return title_of(self.notebook, self.name)


def chosen(only: Sequence[str], own: Sequence[str]) -> tuple[list[Lesson], list[Path]]:
    """The lessons, with the start page first if there is one, and the Python files among `own`."""
    shipped = {path.stem: path for path in sorted(launch.shipped_workbooks().glob("*.ipynb"))}
    words = [word for text in only for word in ([text] if user_path(text).exists() else text.split(",")) if word]
    paths = [word for word in words if _is_path(word, shipped)]
    names = {_shipped_name(word, shipped) for word in words if word not in paths} if only else set(shipped)
    lessons = {name: _read(path, is_own=False) for name, path in shipped.items() if name in names}
    files = []
    for given in dict.fromkeys(user_path(text).resolve() for text in (*paths, *own)):
        if given.is_dir() or given.suffix.lower() == ".ipynb":
            added = [_read(path, is_own=True) for path in _notebooks_at(given)]
        else:
            added = _of_calculators(given)
            files.append(given)
        for lesson in added:
            _add(lessons, lesson)
    if not lessons:
        raise InputError(Message("There is nothing to publish: name a workbook, a notebook or a file of calculators."))
    return sorted(lessons.values(), key=lambda lesson: (lesson.name != START, lesson.name)), files


def _is_path(word: str, shipped: dict[str, Path]) -> bool:
    """A folder that happens to be called 23 does not hide the workbook."""
    path = user_path(word)
    if path.suffix.lower() in (".ipynb", ".py"):
        return path.exists() or path.stem not in shipped
    return path.is_dir() and not word.isdecimal() and any(path.glob("*.ipynb"))


def _shipped_name(word: str, shipped: dict[str, Path]) -> str:
    for name in shipped:
        number, _, words = name.partition("-")
        spellings = (number, words) if number.isdecimal() else ()
        if Path(word).stem.zfill(2) in (name, *spellings):
            return name
    raise unknown(Message("There is no workbook {name}."), word, shipped)


def _notebooks_at(path: Path) -> list[Path]:
    found = sorted(path.glob("*.ipynb")) if path.is_dir() else [path]
    if not found:
        raise InputError(Message("The folder {folder} holds no notebook.", folder=str(path)))
    return found


def _read(path: Path, is_own: bool) -> Lesson:
    if not path.is_file():
        raise InputError(Message("There is no file '{name}'.", name=str(path)))
    try:
        notebook = nbformat.reads(path.read_text(encoding="utf-8-sig"), 4, capture_validation_error={})
        if not all(isinstance(cell.source, str) and cell.cell_type for cell in notebook.cells):
            raise ValueError("a cell has no text")
    except Exception as error:  # nbformat's errors have no common base
        raise InputError(Message("{file} is damaged, or is not a notebook.", file=str(path))) from error
    return Lesson(path.stem, in_readers_language(notebook, path.name), path.parent.resolve(), is_own)


def _add(lessons: dict[str, Lesson], lesson: Lesson) -> None:
    """A teacher's copy of one of our workbooks takes its place."""
    for other in list(lessons.values()):
        if other.name.casefold() == lesson.name.casefold():
            if other.is_own and other != lesson:
                raise InputError(Message("Two pages would both be called {name}. Rename one file.", name=lesson.name))
            lesson.name = other.name
    if lesson.name.casefold() in ("index", "licences"):
        raise InputError(Message("The site has a page {name} of its own. Rename your file.", name=lesson.name))
    lessons[lesson.name] = lesson


def _of_calculators(file: Path) -> list[Lesson]:
    """A page with all the forms of each calculator that the file declares. It may declare none."""
    before = dict(REGISTRY.own)
    run_file(str(file))
    declared = [each for name, each in catalogue.own_calculators().items() if before.get(name) is not each]
    if not declared:
        return []
    several = len(declared) > 1
    cells = [
        v4.new_code_cell("import rcwidgets as rc"),
        *([v4.new_markdown_cell(f"# {prose_markdown(file.stem)}")] * several),
    ]
    for calculator in declared:
        cells.append(v4.new_markdown_cell(f"#{'#' * several} {prose_markdown(calculator.title)}"))
        forms = {
            "panel": "",
            "study_form": Message("A parameter study"),
            "check_form": Message("Check your own calculation"),
        }
        forms |= {"exercises": Message("Exercises")} if calculator.added_exercises else {}
        for form, heading in forms.items():
            cells += [v4.new_markdown_cell(f"##{'#' * several} {heading}")] if heading else []
            cells.append(v4.new_code_cell(f"rc.calculator({calculator.name!r}).{form}()"))
    return [Lesson(file.stem, v4.new_notebook(cells=cells), file.parent, is_own=True)]


def with_start_page(lessons: list[Lesson]) -> list[Lesson]:
    """Every page can be reached from the first one. A lesson that is published alone is its own start page."""
    if len(lessons) == 1:
        return lessons
    if lessons[0].name != START:
        heading = v4.new_markdown_cell(f"# {Message('Reinforced concrete, with sliders')}")
        lessons = [Lesson(START, v4.new_notebook(cells=[heading]), launch.shipped_workbooks()), *lessons]
    start, *others = lessons
    linked = "".join(cell.source for cell in start.notebook.cells)
    if unlisted := [lesson for lesson in others if f"{lesson.name}.ipynb" not in linked]:
        listed = "\n".join(["| | |", "|:--|:--|", *map(_row, unlisted)])
        heading = f"## {Message('More workbooks')}\n\n" if len(start.notebook.cells) > 1 else ""
        start.notebook.cells.append(v4.new_markdown_cell(heading + listed))
    return lessons


def _row(lesson: Lesson) -> str:
    title = re.sub(r"([][|])", r"\\\1", lesson.title)
    link = f"**[{title}]({quote(lesson.name)}.ipynb)**"
    topic = next((topic for topic in catalogue.topics() if topic.notebook == lesson.name), None)
    if topic is None or not (launch.shipped_workbooks() / "pictures" / f"{lesson.name}.png").exists():
        return f"| | {link} |"
    return f'| <img src="pictures/{lesson.name}.png" width="320" alt=""> | {link}<br>{worded(topic.question)} |'


def run_natively(lesson: Lesson, files: Sequence[Path]) -> None:
    """For a notebook that was saved without its outputs. The file itself is left as it is."""
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    environment = {FILES_VARIABLE: os.pathsep.join(map(str, files)), "RCWIDGETS_NO_PNG": "1", "TQDM_DISABLE": "1"}
    environment[LANGUAGE_VARIABLE] = spoken().code
    resources = {"metadata": {"path": str(lesson.folder)}}
    client = NotebookClient(lesson.notebook, timeout=CELL_SECONDS, kernel_name="python3", resources=resources)
    client.extra_arguments = ["--IPKernelApp.log_level=ERROR"]
    try:
        client.execute(env=os.environ | environment)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        cause = f"{error.ename}: {error.evalue}" if isinstance(error, CellExecutionError) else str(error)
        raise InputError(
            Message("The notebook {name} stops with an error: {error}", name=lesson.name, error=cause)
        ) from None
