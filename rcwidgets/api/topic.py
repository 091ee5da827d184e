"""What a topic declares for its workbook: calculators, figures, tables, the ledger and exercises."""

from __future__ import annotations

import csv
import gc
import importlib
import pkgutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from rcwidgets.api.calculator import REGISTRY, Calculator
from rcwidgets.core.errors import unknown
from rcwidgets.core.language import ENGLISH, speaking
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Source
from rcwidgets.core.routes import Route
from rcwidgets.display.chapters import Chapter
from rcwidgets.display.result import Result
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.ledger import ABOUT, Cause, Entry, Recomputed, Row

if TYPE_CHECKING:
    from rcwidgets.files.tables import Column
    from rcwidgets.tools.analysis import Analysis
    from rcwidgets.tools.classroom.assignment import Assignment
    from rcwidgets.tools.classroom.choosing import Collection
    from rcwidgets.tools.classroom.exercises import Exercise
    from rcwidgets.tools.combining.search import CombinationSearch

Item = TypeVar("Item")
Maker = TypeVar("Maker", bound=Callable[..., Any])
# The modules of a topic that declare no calculator. Each is imported only when what it holds is asked for.
ON_USE = ("analyses", "drawing", "evidence", "exercises", "figures", "ledger", "project", "report", "routes")
EQUATION_STATES = ("implemented", "corrected", "left out")


def _public_name(function: Callable[..., Any]) -> str:
    return function.__name__.replace("_", "-")


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """A floor is a million small objects, none of them garbage; looking for some takes a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class TopicCalculator(Calculator):
    """One that a workbook teaches. Its drawing is declared in a module that is imported only when it is needed."""

    _entered_in = REGISTRY.shipped

    def __init__(self, topic: Topic, name: str, title: str, source: Source, slow: bool) -> None:
        if isinstance(first := REGISTRY.shipped.get(name), TopicCalculator):
            raise ValueError(f"The name {name} is taken by a calculator of {first.topic.notebook}. Choose another.")
        super().__init__(name, title, source, slow)
        self.topic: Topic = topic

    def draw(self, result: Result) -> Picture:
        self.topic.load_parts("figures", "drawing")
        return super().draw(result)

    def chapters(self, result: Result) -> Sequence[Chapter]:
        self.topic.load_parts("report")
        return super().chapters(result)

    def routes(self) -> dict[str, Route]:
        self.topic.load_parts("routes")
        return super().routes()


class Topic:
    """`module` is the topic's `__name__`; the workbook is named after it. `question` is its line on the start page."""

    def __init__(self, module: str, number: int, title: str, group: str, question: str, source: Source) -> None:
        self.module, self.number, self.title, self.group, self.question = module, number, title, group, question
        self.name, self.source = module.rpartition(".")[2].replace("_", "-"), source
        self.notebook = f"{number:02d}-{self.name}"
        self.calculators: dict[str, Calculator] = {}
        self.analyses: dict[str, Analysis] = {}
        self.figures: dict[str, Callable[..., Picture]] = {}
        self.tables: dict[str, Callable[..., Any]] = {}
        self.entries: list[Entry] = []
        self.equations: list[tuple[str, str, str]] = []
        self.exercises: list[Exercise] = []

    @cached_property
    def _parts(self) -> list[str]:
        folders = getattr(importlib.import_module(self.module), "__path__", [])
        return sorted((part.name for part in pkgutil.iter_modules(folders)), key=lambda name: name != "calculators")

    def load_parts(self, *names: str) -> Topic:
        """Import those of these modules that the topic has."""
        for name in names:
            if name in self._parts and f"{self.module}.{name}" not in sys.modules:
                # A declared text is its own key in the catalogue, so it is written in English.
                with speaking(ENGLISH), _no_garbage_collection():
                    importlib.import_module(f"{self.module}.{name}")
        return self

    def load_calculators(self, until: str = "") -> Topic:
        """Declare all the calculators, or stop as soon as the one named `until` is there."""
        code = until.partition("-")[0]  # by_sp63.py is the likeliest home of sp63-beam
        for name in sorted(self._parts, key=lambda name: not code or code not in name):
            if name not in ON_USE and until not in self.calculators:
                self.load_parts(name)
        return self

    def load(self) -> Topic:
        """Import all of the topic."""
        return self.load_calculators().load_parts(*self._parts)

    def _enter(self, items: dict[str, Any], name: str, item: Item) -> Item:
        if name in items:
            raise ValueError(f"The workbook {self.name} declares {name} twice. Give each a name of its own.")
        items[name] = item
        return item

    def calculator(self, name: str, title: str, source: Source | None = None, slow: bool = False) -> Calculator:
        """The panel of a `slow` one recalculates when a slider is released, and shows that it is busy."""
        return self._enter(self.calculators, name, TopicCalculator(self, name, title, source or self.source, slow))

    def analysis(self, name: str, title: str, columns: Sequence[Column], example: Callable[[], Any]) -> Analysis:
        from rcwidgets.tools.analysis import Analysis

        return self._enter(self.analyses, name, Analysis(name, title, self.source, columns, example))

    def combination_search(
        self, name: str, title: str, column: Calculator, example: Callable[[], Any]
    ) -> CombinationSearch:
        """The analysis of a table of load cases, for a column that this calculator designs."""
        from rcwidgets.tools.combining.search import CombinationSearch

        self.analyses[name] = search = CombinationSearch(name, title, column, example)
        return search

    def figure(self, make: Maker) -> Maker:
        """Decorates a function that returns a Picture; `def test_data` becomes `book.figure("test-data")`."""
        return self._enter(self.figures, _public_name(make), make)

    def table(self, make: Maker) -> Maker:
        """Decorates a function that returns a DataFrame, a dict of columns or a list of rows as dicts."""
        return self._enter(self.tables, _public_name(make), make)

    def dataset(self, file: str, as_text: bool = False) -> Any:
        """A CSV file beside the topic's code, as a DataFrame. Its '#' lines cite it; 'N [kN]' becomes the column N.

        `as_text` keeps the cells as printed, closing zeros and all, for the ledger.
        """
        import pandas as pd

        frame = pd.read_csv(
            StringIO("\n".join(self._lines(file))), dtype=str if as_text else None, na_filter=not as_text
        )
        parts = [heading.removesuffix("]").partition(" [") for heading in frame.columns]
        frame.columns = [name for name, _, _ in parts]
        frame.attrs["units"] = {name: unit for name, _, unit in parts}
        return frame

    def columns(self, file: str) -> dict[str, Any]:
        """The same as arrays, for a panel's picture, which must not need pandas. A blank among numbers is NaN."""
        columns = {}
        for heading, *cells in zip(*csv.reader(self._lines(file)), strict=True):
            try:
                values = np.array([cell or "nan" for cell in cells], dtype=float)
            except ValueError:
                values = np.array(cells)
            columns[heading.partition(" [")[0]] = values
        return columns

    def _lines(self, file: str) -> list[str]:
        path = Path(str(importlib.import_module(self.module).__file__)).with_name(file)
        return [line for line in path.read_text(encoding="utf-8").splitlines() if line and not line.startswith("#")]

    def printed(
        self,
        place: str,
        what: str,
        printed: str,
        unit: str,
        recompute: Recomputed | Callable[[], float],
        *,
        within: tuple[float, str] | None = None,
        about: bool = False,
        differs: str = "",
        cause: Cause | None = None,
        finding: str = "",
        note: str = "",
    ) -> None:
        """A ledger entry. A function given as `recompute` returns its value in `unit`.

        `within` is (a relative tolerance, its reason); `about` marks a figure that the source calls approximate.
        `differs` explains a disagreement and `cause` says whose it is. Entries that share a `finding` count once.
        """
        tolerance = ABOUT if about else within
        self.entries.append(Entry(place, what, printed, unit, recompute, tolerance, differs, cause, finding, note))

    def not_recomputable(self, place: str, what: str, printed: str, unit: str, missing: str, finding: str = "") -> None:
        self.entries.append(Entry(place, what, printed, unit, None, finding=finding, note=missing))

    def equation(self, number: str, state: str, note: str) -> None:
        """Account for a numbered equation that no step carries, or that a step carries in corrected form."""
        if state not in EQUATION_STATES:
            raise ValueError(f"The state of equation {number} must be one of {EQUATION_STATES}.")
        self.equations.append((number, state, note))

    def exercise(self, exercise: Exercise) -> None:
        self._enter({old.name: old for old in self.exercises}, exercise.name, exercise)
        self.exercises.append(exercise)

    def load_exercises(self) -> list[Exercise]:
        return self.load_calculators().load_parts("exercises", "project").exercises

    def exercise_named(self, name: str) -> Exercise:
        exercises = {exercise.name: exercise for exercise in self.load_exercises()}
        if name not in exercises:
            raise unknown(Message("There is no exercise of {owner} called {name}.", owner=self.name), name, exercises)
        return exercises[name]

    def collection(self) -> Collection:
        from rcwidgets.tools.classroom.choosing import Collection

        return Collection(self.name, self.title, self.load_exercises)

    def assignment(self, roster: Any, seed: str) -> Assignment:
        """The usual one."""
        from rcwidgets.tools.classroom.assignment import Assignment
        from rcwidgets.tools.classroom.choosing import chosen

        return Assignment(chosen(self.collection()), roster, seed)

    def ledger(self) -> list[Row]:
        return [entry.check(self.notebook, self.source.short) for entry in self.load().entries]
