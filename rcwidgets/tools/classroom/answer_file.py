"""The file beside a student's notebook that keeps their answers as they type."""

import itertools
import os
from pathlib import Path

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files import saved
from rcwidgets.files.safe import write_atomically
from rcwidgets.tools.classroom.roster import file_stem
from rcwidgets.tools.classroom.submissions import Answers, answers_bytes, read_answers


class AnswerFile:
    def __init__(self, folder: Path, workbook: str, name: str, code: str, id: str = "") -> None:
        self.path = folder / f"{file_stem(name, code, id)}.json"
        self._workbook = workbook
        self._name = name
        self._code = code

    def content(self, answers: Answers) -> bytes:
        return answers_bytes(self._workbook, self._name, self._code, answers)

    def parse(self, content: bytes, file_name: str) -> Answers:
        code, answers = read_answers(content, file_name)
        if code != self._code:
            raise InputError(
                Message("{file} holds the answers to another student's or another week's exercises.", file=file_name)
            )
        return answers

    def read(self) -> Answers | None:
        """None if nothing has been kept."""
        return self.parse(*saved.read_file(self.path)) if os.path.lexists(self.path) else None

    def write(self, answers: Answers) -> None:
        write_atomically(self.path, self.content(answers))

    def set_aside(self) -> Path:
        """Rename a file that cannot be read: someone may still get the answers out of it."""
        names = (self.path.with_suffix(f".unreadable-{count}.txt") for count in itertools.count(1))
        unused = next(path for path in names if not os.path.lexists(path))
        try:
            return self.path.rename(unused)
        except OSError as error:
            raise InputError(
                Message("{file} can be neither read nor renamed: {cause}.", file=self.path.name, cause=error.strerror)
            ) from None
