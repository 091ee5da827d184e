"""Writing an assignment: a page, a notebook and a sheet for each student, and a key kept apart from them."""

import contextlib
import json
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from rcwidgets.core.errors import InputError
from rcwidgets.core.language import ENGLISH, spoken
from rcwidgets.core.messages import Listed, Message, Unit, as_message, worded
from rcwidgets.display.notation import prose_markdown
from rcwidgets.files import saved
from rcwidgets.files.safe import check_output_folder, scratch_beside
from rcwidgets.files.tables import table_bytes
from rcwidgets.tools.classroom.choosing import Task, read_seed
from rcwidgets.tools.classroom.record import Declaration, Paper, Record, defaults_of, key_of, told_apart
from rcwidgets.tools.classroom.roster import read_roster
from rcwidgets.tools.classroom.solutions import WorkedLines
from rcwidgets.tools.classroom.statement import HandedOut, as_data, statement_blocks, statement_html
from rcwidgets.tools.classroom.student_page import student_page
from rcwidgets.tools.classroom.submissions import answer_heading
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import progress
from rcwidgets.tools.sheets.document import Heading, Paragraph, Rows, SymbolText
from rcwidgets.tools.sheets.formats import Sheet

RECORD = "key/assignment.json"
KEY = "key/answers.xlsx"
SUBMISSIONS = "submissions"
FILES_EACH = 3


class Assignment:
    """All its files are in the language of the moment at which it is made."""

    def __init__(self, task: Task, roster: Any, seed: str) -> None:
        self.workbook, self.title, self.own, self.exercises = task.workbook, task.title, task.own, task.exercises
        self.seed = read_seed(seed)
        self._language = spoken()
        students, self.notes = read_roster(roster)
        self._headings = students[0].headings
        papers = []
        with progress(len(students), Message("students")) as bar:
            for student in students:
                numbers = {exercise.name: exercise.numbers_for(self.seed, student.key) for exercise in self.exercises}
                code = student.code(task.workbook + task.variant, self.seed)
                papers.append(Paper(student.name, student.id, code, numbers, row=student.row))
                bar.update()
        self.papers = told_apart(papers)
        counts = Counter(json.dumps(paper.numbers) for paper in self.papers)
        if twins := [paper.name for paper in self.papers if counts[json.dumps(paper.numbers)] > 1]:
            self.notes.append(
                Message(
                    "By chance these students share all their numbers: {names}. Try another seed.", names=Listed(twins)
                )
            )

    def files(self) -> Iterator[tuple[str, bytes]]:
        solutions = Sheet(Message("Worked solutions: {title}", title=as_message(self.title)))
        worked = WorkedLines()
        papers = []
        # Typst sets one student's sheet on another core while their other files are made.
        with progress(len(self.papers), Message("students")) as bar, ThreadPoolExecutor(1) as printer:
            for paper in self.papers:
                statements = {e.name: as_data(e, paper.numbers[e.name]) for e in self.exercises}
                stated = {name: HandedOut.read(statement) for name, statement in statements.items()}
                in_order = list(stated.values())
                printed = printer.submit(self._sheet(paper, in_order).render, ".pdf")
                yield f"students/{paper.stem}.html", student_page(self.title, self.workbook, paper, stated)
                yield f"students/{paper.stem}.ipynb", self._notebook(paper, statements, in_order)
                papers.append(self._solve(paper, in_order, solutions, worked))
                yield f"students/{paper.stem}.pdf", printed.result()
                bar.update()
        key = [self._key_row(paper) for paper in papers]
        empty = [row | dict.fromkeys(list(row)[3:], "") for row in key]
        yield "key/solutions.html", solutions.render(".html")
        yield KEY, table_bytes(key, ".xlsx")
        yield "key/type-answers-here.xlsx", table_bytes(empty, ".xlsx")
        declarations = {exercise.name: Declaration.of(exercise) for exercise in self.exercises}
        about = (self._headings, worded(self.title), self._language.code)
        yield RECORD, Record(self.workbook, self.seed, papers, self.own, declarations, *about).content()

    def write(self, folder: Path) -> Findings:
        """All or nothing: the files are made in a hidden folder within, and moved into place at the end."""
        scratch = scratch_beside(folder / "key")
        new_folders = [path for path in (folder, *folder.parents) if not path.exists()]
        try:
            for name in ("students", "key", SUBMISSIONS):
                (scratch / name).mkdir(parents=True)
            for name, content in self.files():
                (scratch / name).write_bytes(content)
            refuse_used(folder)
            for made in list(scratch.iterdir()):
                shutil.move(made, folder)
        except OSError as error:
            refusal = Message("The assignment cannot be written to {folder}: {cause}.")
            raise InputError(refusal.filled({"folder": str(folder), "cause": error.strerror})) from None
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            with contextlib.suppress(OSError):  # only a folder that was left empty goes
                for path in new_folders:
                    path.rmdir()
        done = Message(
            "The students' files are in {students}. Keep {key} to yourself.",
            students=str(folder / "students"),
            key=str(folder / "key"),
        )
        return Findings(None, [("good", done), *(("info", note) for note in self.notes)])

    def _sheet(self, paper: Paper, stated: Sequence[HandedOut]) -> Sheet:
        sheet = Sheet(as_message(self.title), [Paragraph(paper.heading, strong=True)])
        headings = (Message("Find"), Message("Symbol"), Message("Answer"), Message("Unit"))
        for number, exercise in enumerate(stated, 1):
            sheet.blocks += statement_blocks(number, exercise, {})
            for stage, asked in exercise.groups:
                blanks = [(v.meaning, SymbolText(v.symbol), "\u2003" * 8, Unit(v.unit)) for v in asked]
                sheet.blocks += [*([Heading(stage, 3)] if stage else []), Rows(headings, blanks)]
        return sheet

    def _solve(self, paper: Paper, stated: Sequence[HandedOut], solutions: Sheet, worked: WorkedLines) -> Paper:
        """Adds the student's worked solutions, and gives their paper with its key."""
        solutions.blocks.append(Heading(paper.heading, 1, new_page=bool(solutions.blocks)))
        defaults, key = {}, {}
        for number, (exercise, statement) in enumerate(zip(self.exercises, stated, strict=True), 1):
            numbers = paper.numbers[exercise.name]
            result = exercise.solved(numbers)
            answer, lines = exercise.solution(result, numbers)
            solutions.blocks += [
                *statement_blocks(number, statement, numbers),
                Paragraph(answer),
                *worked(lines, exercise.asked),
            ]
            defaults[exercise.name] = defaults_of(exercise, numbers, result)
            key[exercise.name] = key_of(exercise, result)
        return replace(paper, defaults=defaults, key=key)

    def _key_row(self, paper: Paper) -> dict[str, Any]:
        """Its headings are read back by marking, so they are the same in every language."""
        row: dict[str, Any] = {"name": paper.name, "id": paper.id, "code": paper.code}
        for number, exercise in enumerate(self.exercises, 1):
            for variable in exercise.asked:
                heading = answer_heading(number, variable.name) + f" [{variable.unit}]" * bool(variable.unit)
                row[heading] = paper.key[exercise.name][variable.name]
        return row

    def _notebook(self, paper: Paper, statements: dict[str, Any], stated: Sequence[HandedOut]) -> bytes:
        # The name travels as a Python literal, so no character in it can become code or Markdown.
        handout: dict[str, object] = {
            "version": saved.VERSIONS["handout"],
            "name": paper.name,
            "code": paper.code,
            "numbers": paper.numbers,
            "statements": statements,
        }
        if paper.telling_id:
            handout["id"] = paper.telling_id
        language = f"rc.language({self._language.code!r})\n" * (self._language.code != ENGLISH)
        call = f"rc.workbook({self.workbook!r}).homework"
        if self.own:
            call = "rc.homework"
            handout["calculator"] = self.workbook
        source = "import rcwidgets as rc\n\n" + f"{language}{call}(\n    {handout!r}\n)"
        still = "".join(statement_html(number, exercise, {}) for number, exercise in enumerate(stated, 1))
        task = Message(
            "Choose **Run → Run All Cells** and type your answers. They are saved in a file, which you hand in."
        )
        opening = f"# {prose_markdown(self.title)}\n\n{task}"
        # Written out, for nbformat takes seconds to load its validators.
        output = {"output_type": "display_data", "data": {"text/html": still}, "metadata": {}}
        form = {"cell_type": "code", "id": "homework", "source": source, "execution_count": None, "outputs": [output]}
        cells: list[dict[str, Any]] = [{"cell_type": "markdown", "id": "title", "source": opening}, form]
        cells = [cell | {"metadata": {}, "source": cell["source"].splitlines(keepends=True)} for cell in cells]
        kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
        notebook = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
        return json.dumps(notebook, ensure_ascii=False, indent=1).encode()


def refuse_used(folder: Path) -> None:
    """Before any work. Hidden files, which systems and editors leave in a folder, are not in the way."""
    check_output_folder(folder.parent if folder.is_file() else folder)
    if folder.exists() and (not folder.is_dir() or any(not path.name.startswith(".") for path in folder.iterdir())):
        raise InputError(
            Message(
                "{folder} exists and is not an empty folder. Earlier work is never overwritten: name a new one.",
                folder=str(folder.absolute() if not folder.name else folder),
            )
        )
