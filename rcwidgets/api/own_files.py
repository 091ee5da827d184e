"""Running a file of the user's own calculators. Only a file that the user has named is ever run."""

import runpy
import traceback

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import user_path

FILES_VARIABLE = "RCWIDGETS_FROM"


def run_file(name: str) -> None:
    path = user_path(name)
    if path.suffix.lower() != ".py":
        raise InputError(
            Message(
                "--from takes a Python file, whose name ends in .py. Copy the cells of '{name}' into one.", name=name
            )
        )
    if not path.is_file():
        raise InputError(Message("There is no file '{name}'.", name=name))
    try:
        runpy.run_path(str(path), run_name="own_calculators")
    except SyntaxError as error:
        raise InputError(
            Message(
                "{file}, line {line}: this is not valid Python ({why}).",
                file=path.name,
                line=error.lineno,
                why=error.msg,
            )
        ) from None
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        cause = error.message if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        place = Message("{file}, line {line}: {cause}", line=lines[-1]) if lines else Message("{file}: {cause}")
        raise InputError(place.filled({"file": path.name, "cause": cause})) from None
