"""A workbook's figures, tables, ledger and exercises, as its notebook asks for them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from rcwidgets.api.setting import Setter
from rcwidgets.api.topic import Topic
from rcwidgets.core.errors import unknown
from rcwidgets.core.messages import Message
from rcwidgets.plotting.picture import Picture
from rcwidgets.ui.hosting import hosted

if TYPE_CHECKING:
    from rcwidgets.display.frames import Table
    from rcwidgets.tools.classroom.choosing import Collection
    from rcwidgets.tools.findings import Findings
    from rcwidgets.tools.ledger_view import LedgerView
    from rcwidgets.ui.jupyter import FormWidget

Item = TypeVar("Item")


class Workbook(Setter):
    def __init__(self, topic: Topic, all_topics: Callable[[], list[Topic]]) -> None:
        self._topic, self._all_topics = topic, all_topics

    def __repr__(self) -> str:
        topic = self._topic.load()
        parts: dict[str, Mapping[str, Any]] = {
            "Calculators": topic.calculators,
            "Figures": topic.figures,
            "Tables": topic.tables,
            "Analyses": topic.analyses,
        }
        return "\n".join([topic.title, *(f"{kind}: {', '.join(names)}" for kind, names in parts.items() if names)])

    def figure(self, name: str, /, **options: object) -> Picture:
        return self._named(Message("There is no figure of {workbook} called {name}."), name, self._topic.figures)(
            **options
        )

    def table(self, name: str, /, **options: object) -> Table:
        """A pandas table with units in its headings."""
        from rcwidgets.display.frames import Table

        return Table.of(
            self._named(Message("There is no table of {workbook} called {name}."), name, self._topic.tables)(**options)
        )

    def ledger(self) -> LedgerView:
        """The source's printed results beside ours."""
        from rcwidgets.tools.ledger_view import LedgerView

        return LedgerView(self._topic.ledger())

    def analyse(self, name: str, data: Any = None, /, **options: object) -> Findings:
        """Run an analysis on a file, on pasted text or on a DataFrame; without `data`, on the source's own."""
        analysis = self._named(Message("There is no analysis of {workbook} called {name}."), name, self._topic.analyses)
        return analysis.on(data, options)

    def data_form(self, name: str, /, **options: object) -> FormWidget:
        """The same analysis as a widget, with the table open for editing and an upload button."""
        from rcwidgets.ui.data_form import DataForm

        return hosted(
            DataForm(
                self._named(Message("There is no analysis of {workbook} called {name}."), name, self._topic.analyses),
                options,
            )
        )

    def exercises(self) -> FormWidget:
        from rcwidgets.tools.classroom.exercises import Project
        from rcwidgets.ui.exercise_form import ExerciseSet

        # A course project is set by a teacher, and is too long for practice.
        return hosted(ExerciseSet([each for each in self._topic.load_exercises() if not isinstance(each, Project)]))

    def collection(self) -> Collection:
        return self._topic.collection()

    def _other_collections(self) -> list[Collection]:
        return [topic.collection() for topic in self._all_topics()]

    def homework(self, handout: Mapping[str, Any]) -> FormWidget:
        """The form in a student's notebook; `assign` writes the call."""
        from rcwidgets.tools.classroom.statement import HandedOut, Stated
        from rcwidgets.ui.homework_form import HomeworkForm

        def stated(name: str) -> Stated:
            """As the teacher handed it out, whichever release the student has. Older notebooks hold only numbers."""
            statements = handout.get("statements")
            return HandedOut.read(statements[name]) if statements else self._topic.exercise_named(name)

        return hosted(HomeworkForm(self._topic.name, stated, handout))

    def _named(self, missing: Message, name: str, items: Mapping[str, Item]) -> Item:
        if name not in items:
            self._topic.load_calculators().load_parts("figures")
        if name not in items:
            self._topic.load()
        if name not in items:
            raise unknown(missing.filled({"workbook": self._topic.name}), name, items)
        return items[name]
