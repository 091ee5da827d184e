"""Writing an assignment: a notebook and a sheet for each student, and a key kept apart from them."""

import contextlib
import json
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message, as_message
from rcwidgets.display.notation import prose_markdown
from rcwidgets.files import saved
from rcwidgets.files.safe import check_output_folder, scratch_beside
from rcwidgets.files.tables import table_bytes
from rcwidgets.tools.classroom.exercises import Exercise
from rcwidgets.tools.classroom.record import Declaration, Paper, Record, defaults_of, key_of
from rcwidgets.tools.classroom.roster import file_stem, read_roster
from rcwidgets.tools.classroom.statement import HandedOut, as_data, statement_blocks, statement_html
from rcwidgets.tools.classroom.submissions import answer_heading
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import progress
from rcwidgets.tools.sheets.bearing import worked
from rcwidgets.tools.sheets.document import Heading, Paragraph, Rows, SymbolText
from rcwidgets.tools.sheets.formats import Sheet

RECORD = "key/assignment.json"
KEY = "key/answers.xlsx"
SUBMISSIONS = "submissions"


class Assignment:
    def __init__(
        self, workbook: str, title: str, exercises: Sequence[Exercise], roster: Any, seed: str, own: bool = False
    ) -> None:
        """`own` marks exercises on a teacher's own calculator, which students do not have."""
        self.own = own
        self.workbook, self.title, self.seed = workbook, title, str(seed)
        if not self.seed.strip():
            raise InputError("Give a seed: any text, such as 'spring 2027, week 3'.")
        self.exercises = [exercise for exercise in exercises if exercise.marked]
        if not self.exercises:
            raise InputError("A Prediction is not marked. Add a Calculation or a Design to assign.")
        students, self.notes = read_roster(roster)
        self._headings = students[0].headings
        self.papers = []
        with progress(len(students), Message("students")) as bar:
            for student in students:
                numbers = {exercise.name: exercise.numbers_for(self.seed, student.key) for exercise in self.exercises}
                code = student.code(workbook, self.seed)
                self.papers.append(Paper(student.name, student.id, code, numbers, row=student.row))
                bar.update()
        counts = Counter(json.dumps(paper.numbers) for paper in self.papers)
        if twins := [paper.name for paper in self.papers if counts[json.dumps(paper.numbers)] > 1]:
            self.notes.append(
                Message(
                    "By chance these students share all their numbers: {names}. Try another seed.", names=Listed(twins)
                )
            )

    def files(self) -> Iterator[tuple[str, bytes]]:
        import pandas as pd

        solutions = Sheet(Message("Worked solutions: {title}", title=as_message(self.title)))
        papers = []
        with progress(len(self.papers), Message("students")) as bar:
            for paper in self.papers:
                stem = file_stem(paper.name, paper.code)
                statements = {e.name: as_data(e, paper.numbers[e.name]) for e in self.exercises}
                stated = [HandedOut.read(statement) for statement in statements.values()]
                yield f"students/{stem}.ipynb", self._notebook(paper, statements, stated)
                yield f"students/{stem}.pdf", self._sheet(paper, stated).render(".pdf")
                papers.append(self._solve(paper, stated, solutions))
                bar.update()
        key = pd.DataFrame(map(self._key_row, papers))
        yield "key/solutions.html", solutions.render(".html")
        yield KEY, table_bytes(key, ".xlsx")
        yield "key/type-answers-here.xlsx", table_bytes(key.assign(**dict.fromkeys(key.columns[3:], "")), ".xlsx")
        declarations = {exercise.name: Declaration.of(exercise) for exercise in self.exercises}
        yield RECORD, Record(self.workbook, self.seed, papers, self.own, declarations, self._headings).content()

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
            blanks = [(v.meaning, SymbolText(v.symbol), "\u2003" * 8, v.unit) for v in exercise.asked]
            sheet.blocks += [*statement_blocks(number, exercise, {}), Rows(headings, blanks)]
        return sheet

    def _solve(self, paper: Paper, stated: Sequence[HandedOut], solutions: Sheet) -> Paper:
        """Adds the student's worked solutions, and gives their paper with its key."""
        solutions.blocks.append(Heading(paper.heading, 1, new_page=bool(solutions.blocks)))
        defaults, key = {}, {}
        for number, (exercise, statement) in enumerate(zip(self.exercises, stated, strict=True), 1):
            numbers = paper.numbers[exercise.name]
            result = exercise.solved(numbers)
            answer, lines = exercise.solution(result, numbers)
            solutions.blocks += [*statement_blocks(number, statement, numbers), Paragraph(answer), *worked(lines)]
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
        from nbformat import v4, writes

        # The name travels as a Python literal, so no character in it can become code or Markdown.
        handout: dict[str, object] = {
            "version": saved.VERSIONS["handout"],
            "name": paper.name,
            "code": paper.code,
            "numbers": paper.numbers,
            "statements": statements,
        }
        call = f"rc.workbook({self.workbook!r}).homework"
        if self.own:
            call = "rc.homework"
            handout["calculator"] = self.workbook
        source = f"import rcwidgets as rc\n\n{call}(\n    {handout!r}\n)"
        still = "".join(statement_html(number, exercise, {}) for number, exercise in enumerate(stated, 1))
        task = Message(
            "Choose **Run → Run All Cells** and type your answers. They are saved in a file, which you hand in."
        )
        opening = f"# {prose_markdown(self.title)}\n\n{task}"
        cells = [
            v4.new_markdown_cell(opening, id="title"),
            v4.new_code_cell(source, id="homework", outputs=[v4.new_output("display_data", {"text/html": still})]),
        ]
        kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
        return str(writes(v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}))).encode()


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
