"""Setting exercises, which a workbook and a teacher's own calculator do in the same way."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rcwidgets.core.messages import Message, sentences

if TYPE_CHECKING:
    from rcwidgets.files.tables import Source
    from rcwidgets.tools.classroom.choosing import Collection
    from rcwidgets.tools.findings import Findings


class Setter:
    def collection(self) -> Collection:
        raise NotImplementedError

    def _other_collections(self) -> Sequence[Collection]:
        return ()

    def assign(
        self,
        roster: Source,
        seed: str,
        out: str | Path,
        *,
        code: str = "",
        exercises: Iterable[str] | str = (),
        classes_only: bool = False,
        sheet: str = "",
        columns: Mapping[str, str] | str = "",
    ) -> Findings:
        """Write each student's page, notebook and sheet, and the key, to a new folder.

        `code` is "sp63" or "ec2". `exercises` are names, such as "old-floor" or "shear/roof-beam". With `classes_only`,
        students look up the materials' properties. They need none of your own code.
        """
        from rcwidgets.files.safe import user_path
        from rcwidgets.files.tables import guided
        from rcwidgets.tools.classroom.assignment import Assignment, refuse_used
        from rcwidgets.tools.classroom.choosing import chosen

        refuse_used(user_path(out))
        task = chosen(self.collection(), code, exercises, classes_only, self._other_collections)
        return Assignment(task, guided(roster, sheet, columns), seed).write(user_path(out))

    def questions(
        self,
        seed: str,
        out: str | Path,
        *,
        variants: int = 50,
        code: str = "",
        exercises: Iterable[str] | str = (),
        classes_only: bool = False,
    ) -> Findings:
        """Write a question bank in Moodle's XML. Exercises are chosen as for `assign`."""
        from rcwidgets.files.safe import check_output, write_atomically
        from rcwidgets.tools.classroom.choosing import chosen
        from rcwidgets.tools.classroom.question_bank import question_bank
        from rcwidgets.tools.findings import Findings
        from rcwidgets.tools.progress import finished

        check_output(out, (".xml",))
        task = chosen(self.collection(), code, exercises, classes_only, self._other_collections, with_extras=True)
        bank = finished(question_bank(task, variants, seed))
        write_atomically(out, bank.content)
        *notes, summary = bank.notes
        done = Message("In Moodle's question bank, import {file} as Moodle XML.", file=str(out))
        return Findings(None, [*(("info", note) for note in notes), ("good", sentences(summary, done))])
