"""A page's Python: it runs the statements that make the forms, and passes their events on.

It runs in the browser's worker, and once natively in the builder, which so learns what can be live.
"""

import gc
import json
import os
import sys
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from rcwidgets.api.calculator import REGISTRY
from rcwidgets.api.own_files import run_file
from rcwidgets.core.language import speak
from rcwidgets.display.report import notice_html
from rcwidgets.serving.site.links import CaseLinks
from rcwidgets.tools.progress import reported_to
from rcwidgets.ui.exchange import Exchange, Json
from rcwidgets.ui.form import Form
from rcwidgets.ui.hosting import LIMITS, OTHER_HOSTS, installed
from rcwidgets.ui.outcome import notice_of
from rcwidgets.ui.panel import Panel
from rcwidgets.ui.shared_case import PAGE

_FOLDERS: list[str] = []  # that of the page that is open


class Statement(NamedTuple):
    cell: int
    code: str
    shows: bool  # whether it may show forms
    needs: list[int]  # the places of earlier statements


class Hosted(NamedTuple):
    """What `.panel()` and the like give a cell here."""

    form: Form


class Session:
    """`page` holds the `program`, its `folder` and `language`, the `files` to run first, and what it `cannot_compute`.

    In a browser it also has the page's `address`, the `link` that it was opened with, and calculators' `titles`.
    """

    def __init__(self, page: Json, post: Callable[[Json], None]) -> None:
        self._post = post
        self._program = [Statement(*statement) for statement in page["program"]]
        self._links = CaseLinks(page.get("address", ""), page.get("link"))
        self._names: dict[str, Any] = {"__name__": "__main__", "display": self._display}
        self._shown: list[Form] = []
        self._place = 0
        self.exchanges: dict[str, Exchange] = {}  # by the cell, and the form's place in it
        self.failures: dict[int, BaseException] = {}  # by the statement's place
        PAGE.clear()
        REGISTRY.own.clear()
        OTHER_HOSTS[:] = [self._host]
        LIMITS.has_disk, LIMITS.cannot_compute = False, frozenset(page["cannot_compute"])
        LIMITS.titles = page.get("titles")
        speak(page["language"])
        _enter(page["folder"])
        for file in page["files"]:
            run_file(file)

    def advance(self) -> bool:
        """Run one statement, and say whether more are to come. Between two, the forms so far can answer."""
        if self._place < len(self._program):
            self._run(self._place, self._program[self._place])
            self._place += 1
        if self._place < len(self._program):
            return True
        if notice := self._links.unopened():
            self._post({"link": notice})
        return False

    def receive(self, form: str, event: Json) -> None:
        self.exchanges[form].receive(event)

    def _run(self, place: int, statement: Statement) -> None:
        self._shown = []
        try:
            for needed in statement.needs:
                if needed in self.failures:
                    raise self.failures[needed]
            with reported_to(lambda _: None):
                exec(statement.code, self._names)  # the publisher's own notebook, and never what a reader typed
                for form in self._shown if statement.shows else ():
                    self._show(statement.cell, form)
        except (Exception, SystemExit) as error:
            self.failures[place] = error
            if statement.shows:
                self._post({"failed": statement.cell, "html": notice_html(*notice_of(error))})

    def _host(self, form: Form) -> Hosted:
        for package in form.needs:
            if not installed(package):
                raise ModuleNotFoundError(name=package)
        return Hosted(form)

    def _display(self, *objects: object, **_: object) -> None:
        self._shown += [shown.form for shown in objects if isinstance(shown, Hosted)]

    def _show(self, cell: int, form: Form) -> None:
        name = f"{cell}.{sum(other.startswith(f'{cell}.') for other in self.exchanges)}"
        opened = self._links.attach(form) if isinstance(form, Panel) else ""
        self.exchanges[name] = Exchange(form, partial(self._reply, name))
        self._post({"ready": name} | ({"link": opened} if opened else {}))

    def _reply(self, form: str, reply: Json) -> None:
        self._post({"form": form, "reply": reply})


def _enter(folder: str) -> None:
    """A notebook finds the files beside it. Another page may have imported some of them, or others of their names."""
    for name, module in list(sys.modules.items()):
        top, file = name.partition(".")[0], str(getattr(module, "__dict__", {}).get("__file__"))
        if top != "rcwidgets" and any(file.startswith(earlier + top) for earlier in _FOLDERS):
            del sys.modules[name]
    sys.path[:] = [os.path.join(folder, ""), *(path for path in sys.path if path not in _FOLDERS)]
    _FOLDERS[:] = sys.path[:1]
    os.makedirs(folder, exist_ok=True)
    os.chdir(folder)


class InWorker:
    """The same with JSON texts, which cross to and from JavaScript most quickly."""

    def __init__(self, page: str, post: Callable[[str], None]) -> None:
        gc.collect()  # an earlier page's forms
        self._session = Session(json.loads(page), lambda message: post(json.dumps(message)))
        self.advance = self._session.advance

    def receive(self, form: str, event: str) -> None:
        self._session.receive(form, json.loads(event))
