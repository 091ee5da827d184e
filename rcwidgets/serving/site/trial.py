"""Running each page's program natively, with only the packages that a browser has. It gives the forms' first HTML."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rcwidgets.api import catalogue
from rcwidgets.api.checking import all_titles
from rcwidgets.api.own_files import run_file
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.display.result import Result
from rcwidgets.serving.site.session import Session
from rcwidgets.tools.progress import reported_to
from rcwidgets.ui.check_form import CheckChooser
from rcwidgets.ui.exchange import Exchange, Json
from rcwidgets.ui.exercise_form import ExerciseSet
from rcwidgets.ui.form import CaseForm, Form
from rcwidgets.ui.hosting import LIMITS

# The packages must be hidden before anything is imported, this module included.
_START = """
import sys
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder

class AsInBrowser(PathFinder):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        spec = super().find_spec(name, path or ([sys.argv[1]] if name == "rcwidgets" else None), target)
        places = str((spec.origin, spec.submodule_search_locations)) if spec else ""
        is_hidden = "-packages" in places and name.partition(".")[0] not in ["rcwidgets", *sys.argv[3:]]
        return None if is_hidden else spec

sys.meta_path[:] = [BuiltinImporter, FrozenImporter, AsInBrowser]
from rcwidgets.serving.site.trial import main
main(sys.argv[2])
"""
TROUBLES = {
    "lost": Message(
        "Python has stopped in this browser, so nothing here is calculated. What you type is kept. Reload the page."
    ),
    "late": Message("Python is still loading or calculating. What you entered is kept, and is answered next."),
}


class Failure(NamedTuple):
    missing: str  # a package, or else nothing
    error: str


class Tried(NamedTuple):
    forms: dict[str, list[str]]  # the HTML of each cell's live forms, by the cell's index
    failures: dict[str, Failure]  # for the cells whose forms cannot be live
    files: list[str]  # those given with --from that worked
    cannot_compute: list[str]
    titles: dict[str, str] | None  # for a form that lists all calculators
    opened: list[str]  # the files beside the notebook that it read


def tried(pages: Sequence[Json], importable: Sequence[str]) -> Iterator[Tried]:
    """In another process, because this one has pandas and SciPy loaded."""
    with tempfile.TemporaryDirectory() as scratch, open(Path(scratch, "errors"), "w+", errors="replace") as errors:
        Path(scratch, "pages").write_text(json.dumps(pages), encoding="utf-8")
        home = str(Path(__file__).parents[3])
        command = [sys.executable, "-P", "-c", _START, home, str(Path(scratch, "pages")), *importable]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors) as process:
            try:
                for line in process.stdout or ():
                    found = Tried(*json.loads(line))
                    yield found._replace(failures={cell: Failure(*why) for cell, why in found.failures.items()})
            except BaseException:
                process.kill()
                raise
        if process.returncode:
            errors.seek(0)
            raise InputError(Message("The notebooks could not be run: {error}", error=errors.read()[-1000:]))


def main(pages: str) -> None:
    results = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever a notebook prints must not get among the results
    opened: list[str] = []
    sys.addaudithook(lambda event, arguments: _note_reading(opened, arguments) if event == "open" else None)
    for page in json.loads(Path(pages).read_text(encoding="utf-8")):
        opened.clear()
        with reported_to(lambda _: None):
            print(json.dumps(_try(page, opened)), file=results, flush=True)


def _note_reading(opened: list[str], arguments: tuple[Any, ...]) -> None:
    path, _, flags = arguments
    if not isinstance(path, int) and not flags & (os.O_WRONLY | os.O_RDWR):
        opened.append(os.path.abspath(os.fsdecode(path)))


def _try(page: Json, opened: list[str]) -> Tried:
    files = [file for file in page["files"] if _failure_of(file) is None]
    session = Session(page | {"files": files, "cannot_compute": []}, lambda _: None)
    while session.advance():
        pass
    # A calculator that cannot be found may be in a file that could not be run.
    earlier = next(filter(None, map(_failure_of, page["files"])), None)
    failures = {
        str(page["program"][place][0]): earlier if earlier and isinstance(error, InputError) else _failure(error)
        for place, error in session.failures.items()
        if page["program"][place][2]
    }
    forms = {name: exchange.form for name, exchange in session.exchanges.items()}
    lacking = {model.name: missing for form in forms.values() for model in _models(form) if (missing := _lacks(model))}
    LIMITS.cannot_compute = frozenset(lacking)
    markup: dict[str, list[str]] = {}
    for name, form in forms.items():
        cell = name.partition(".")[0]
        if isinstance(form, CaseForm) and form.model.name in lacking:
            failures[cell] = Failure(lacking[form.model.name], "")
        markup.setdefault(cell, []).append(Exchange(form, lambda _: None).page_html(TROUBLES, data_form=name))
    return Tried(
        forms={cell: each for cell, each in markup.items() if cell not in failures},
        failures=failures,
        files=files,
        cannot_compute=sorted(lacking),
        titles=all_titles() if any(isinstance(form, CheckChooser) for form in forms.values()) else None,
        opened=_beside([page["folder"], *map(os.path.dirname, files)], opened),
    )


def _beside(folders: list[str], opened: list[str]) -> list[str]:
    """Modules and data in these folders, though not those of a Python that is installed there."""
    imported = [str(getattr(module, "__dict__", {}).get("__file__")) for module in list(sys.modules.values())]
    installed = [Path(sys.prefix), Path(sys.base_prefix), Path(__file__).parents[2]]
    paths = {Path(path) for path in (*opened, *imported) if not path.endswith(".pyc")}
    within = (path for path in paths if any(map(path.is_relative_to, folders)) and path.is_file())
    return sorted(str(path) for path in within if not any(map(path.is_relative_to, installed)))


def _failure(error: BaseException) -> Failure:
    cause: BaseException | None = error
    while cause and not isinstance(cause, ModuleNotFoundError):
        cause = cause.__context__
    return Failure(getattr(cause, "name", "") or "", f"{type(error).__name__}: {error}")


@cache
def _failure_of(file: str) -> Failure | None:
    try:
        run_file(file)
    except InputError as error:
        return _failure(error)
    return None


def _models(form: Form) -> list[Model]:
    """Those that a form computes only once it is used."""
    if isinstance(form, ExerciseSet):
        return [exercise.calculator for exercise in form.exercises]
    if isinstance(form, CheckChooser):
        return [catalogue.calculator(name) for name in catalogue.calculators()]
    return [form.model] if isinstance(form, CaseForm) else []


@cache
def _lacks(model: Model) -> str:
    """The package without which it cannot compute, if any."""
    try:
        Result.of(model, {})
    except Exception as error:  # any other is the form's to report
        return _failure(error).missing
    return ""
