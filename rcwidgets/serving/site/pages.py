"""Each lesson as a page: its article, and what the browser's Python must run to make its forms live."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from rcwidgets.api.lessons import keeps_english
from rcwidgets.core.language import ENGLISH, spoken
from rcwidgets.core.messages import Message
from rcwidgets.serving.page import Cell
from rcwidgets.serving.site.articles import cells_of
from rcwidgets.serving.site.lessons import Lesson, run_natively
from rcwidgets.serving.site.program import may_have_output, program_of
from rcwidgets.serving.site.runtime import Files
from rcwidgets.serving.site.session import Statement
from rcwidgets.serving.site.trial import Tried, tried
from rcwidgets.ui.exchange import Json


@dataclass
class Page:
    lesson: Lesson
    cells: list[Cell]
    python: Json | None  # for a Session, unless the page has no live form
    files: Files  # those of the teacher that it reads, by their paths in the browser
    remarks: list[str]  # for whoever builds the site


def pages_of(lessons: Sequence[Lesson], files: Sequence[Path], importable: Sequence[str]) -> Iterator[Page]:
    programs = [program_of(lesson.notebook) for lesson in lessons]
    about = {"files": list(map(str, files)), "language": spoken().code}
    to_try = [
        {"program": program, "folder": str(lesson.folder), **about}
        for lesson, program in zip(lessons, programs, strict=True)
    ]
    # In the browser a folder has a number, so that the site does not tell the names of the teacher's folders.
    folders = dict.fromkeys([*(lesson.folder for lesson in lessons), *(file.parent for file in files)])
    places = {folder: f"/own/{number}" for number, folder in enumerate(folders)}
    for lesson, program, found in zip(lessons, programs, tried(to_try, importable), strict=True):
        if _lacks_outputs(lesson, found) if lesson.is_own else _needs_own_outputs(lesson):
            run_natively(lesson, files)
        python = about | {
            "program": _live_part(program, found),
            "folder": places[lesson.folder],
            "files": [f"{places[path.parent]}/{path.name}" for path in map(Path, found.files)],
            "cannot_compute": found.cannot_compute,
            "titles": found.titles,
        }
        read = [Path(path) for path in (*found.files, *found.opened)] if found.forms else []
        carried = {
            f"{place}/{path.relative_to(folder).as_posix()}": path.read_bytes()
            for path in read
            for folder, place in places.items()
            if path.is_relative_to(folder)
        }
        remarks: list[str] = [Message("Published with the pages: {file}", file=str(path)) for path in read]
        if lesson.is_own:
            remarks += _why_not_live(lesson, found)
        yield Page(lesson, cells_of(lesson, found), python if found.forms else None, carried, remarks)


def _needs_own_outputs(lesson: Lesson) -> bool:
    """Our saved pictures and tables are English, and do not belong among translated prose."""
    has_code = any(cell.cell_type == "code" for cell in lesson.notebook.cells)
    return has_code and spoken().code != ENGLISH and not keeps_english(f"{lesson.name}.ipynb")


def _lacks_outputs(lesson: Lesson, found: Tried) -> bool:
    return any(
        cell.cell_type == "code"
        and not (cell.get("execution_count") or cell.get("outputs") or str(index) in found.forms)
        and may_have_output(cell)
        for index, cell in enumerate(lesson.notebook.cells)
    )


def _live_part(program: list[Statement], found: Tried) -> list[Statement]:
    """The statements that no live form needs are emptied, so that the others keep their places."""
    wanted = {place for place, each in enumerate(program) if each.shows and str(each.cell) in found.forms}
    for place in reversed(range(len(program))):
        wanted.update(program[place].needs if place in wanted else ())
    return [each if place in wanted else Statement(each.cell, "", False, []) for place, each in enumerate(program)]


def _why_not_live(lesson: Lesson, found: Tried) -> list[str]:
    return [
        Message(
            "{page}, cell {number}: it shows only its saved result, because {package} does not run in the site."
            if failure.missing
            else "{page}, cell {number}: it shows only its saved result, because of this error. {error}",
            page=lesson.name,
            number=int(cell) + 1,
            package=failure.missing,
            error=failure.error,
        )
        for cell, failure in found.failures.items()
    ]
