"""Tick boxes for what a class is set, beside a preview of one student's sheet."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, as_message, worded
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import Source
from rcwidgets.tools.classroom.choosing import Collection, Task, chosen
from rcwidgets.tools.classroom.exercises import CODES, Exercise
from rcwidgets.tools.classroom.roster import Student, read_roster
from rcwidgets.tools.classroom.statement import HandedOut, as_data, statement_html
from rcwidgets.ui.entries import Entries
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.view import View, labelled_control, labelled_tick

Offered = Mapping[str, tuple[str, Collection]]  # each with its words in the list
FIRST_SHOWN = "beam-bending"


class ExercisePicker:
    """Ticks are kept for each workbook and code, so that a new choice of those starts with its usual exercises."""

    def __init__(self, entries: Entries, offered: Offered) -> None:
        self._entries, self._offered = entries, offered
        self._first = next((key for key, (_, each) in offered.items() if each.own or key == FIRST_SHOWN), None)
        self._roster: tuple[object, Source | None] = (None, None)
        self._preview = Outcome[str](lambda: (self.inputs, entries.get("seed"), self._roster[0]))

    @property
    def _workbook(self) -> str:
        return self._entries.one_of("workbook", self._offered, self._first)

    @property
    def _home(self) -> Collection:
        return self._offered[self._workbook][1]

    @property
    def _code(self) -> str:
        has_codes = any(exercise.code for exercise in self._home.marked())
        return self._entries.one_of("code", CODES, "") if has_codes else ""

    @property
    def _others(self) -> dict[str, Collection]:
        others = {key: each for key, (_, each) in self._offered.items() if key != self._workbook and not each.own}
        return {} if self._home.own else others

    @property
    def inputs(self) -> object:
        return self._workbook, self._names(), self._entries.get("classes only")

    def _key(self, name: str) -> str:
        return f"tick {self._workbook} {self._code} {name}"

    def _usual(self, name: str) -> str:
        return "on" if any(exercise.name == name for exercise in self._home.usual(self._code)) else "off"

    def _state(self, name: str) -> str:
        return self._entries.get(self._key(name), self._usual(name))

    def _listed(self) -> dict[str, Exercise]:
        """The workbook's own, then those ticked in others, and all of the one that is being looked through."""
        listed = {exercise.name: exercise for exercise in self._home.marked(self._code)}
        looked_at = self._entries.get("other")
        for key, other in self._others.items():
            if key == looked_at or any(name.startswith(self._key(f"{key}/")) for name in self._entries.texts):
                named = {f"{key}/{exercise.name}": exercise for exercise in other.marked(self._code)}
                listed |= {name: each for name, each in named.items() if key == looked_at or self._state(name) == "on"}
        return listed

    def _names(self) -> list[str]:
        return [name for name in self._listed() if self._state(name) == "on"]

    def task(self) -> Task:
        if not (names := self._names()):
            raise InputError("Tick at least one exercise.")
        others = list(self._others.values())
        return chosen(self._home, "", names, self._entries.get("classes only") == "on", lambda: others)

    def render(self, view: View, roster: "Source | None", roster_inputs: object) -> str:
        self._roster = roster_inputs, roster
        if self._preview.due:
            self._preview.make(self._sheet)
        preview = view.state("preview", self._preview, "") + (self._preview.value or "") * self._preview.fresh
        about = {"class_": "rc-scroll rc-preview", "tabindex": 0, "role": "region"}
        sheet = view.part("preview", preview, aria_label=str(Message("Preview")), **about)
        return f'<div class="rc-beside">{view.part("choice", self._choice(view))}{sheet}</div>'

    def _choice(self, view: View) -> str:
        entries = self._entries

        def listed(name: str, label: str, options: Mapping[str, str], now: str, default: str | None = "") -> str:
            return labelled_control(label, view.select(name, label, options, now, entries.setter(name, default)))

        titles = {key: title for key, (title, _) in self._offered.items()}
        lists = [listed("workbook", Message("Workbook"), titles, self._workbook, self._first)]
        if any(exercise.code for exercise in self._home.marked()):
            lists.append(listed("code", Message("Design code"), {"": Message("both"), **CODES}, self._code))
        own, borrowed = "", ""
        for name, exercise in self._listed().items():
            switch = partial(entries.put, self._key(name), default=self._usual(name))
            tick = labelled_tick(view, f"tick {name}", _title(exercise), self._state(name), switch)
            own, borrowed = (own + tick, borrowed) if name == exercise.name else (own, borrowed + tick)
        more = {"": Message("none"), **{key: titles[key] for key in self._others}}
        adding = listed("other", Message("Add from"), more, entries.one_of("other", more)) if self._others else ""
        classes = Message("Give classes only, so that students use the tables")
        state = entries.get("classes only", "off")
        return (
            view.bar(*lists)
            + own
            + view.bar(adding)
            + borrowed
            + view.bar(labelled_tick(view, "classes only", classes, state, entries.setter("classes only", "off")))
        )

    def _sheet(self) -> str:
        task, seed = self.task(), self._entries.get("seed")
        student = Student("", "", "an example")
        if self._roster[1] is not None and seed.strip():
            with suppress(InputError):  # assigning says what is wrong with the list
                student = read_roster(self._roster[1])[0][0]
        said = Message("The sheet of {name}.", name=student.name) if student.name else Message("An example of a sheet.")
        stated = [HandedOut.read(as_data(each, each.numbers_for(seed, student.key))) for each in task.exercises]
        statements = "".join(statement_html(number, each, {}) for number, each in enumerate(stated, 1))
        return notice_html("info", said) + f"<p><b>{prose_html(task.title)}</b></p>" + statements


def _title(exercise: Exercise) -> str:
    """With its code, unless its own words name that."""
    if not exercise.code or worded(CODES[exercise.code]) in worded(exercise.title):
        return exercise.title
    return Message("{title} ({code})", title=as_message(exercise.title), code=CODES[exercise.code])
