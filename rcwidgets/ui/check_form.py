"""The form for checking a hand calculation, and a list that leads to any calculator's form."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.model import Model
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck import TOLERANCE, check_working
from rcwidgets.tools.handcheck.route import main_result, route_to
from rcwidgets.ui.answer_boxes import AnswerBoxes
from rcwidgets.ui.entries import Kept
from rcwidgets.ui.form import CaseForm, Form
from rcwidgets.ui.input_fields import grid
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.part_folds import PartFolds
from rcwidgets.ui.view import REST_MS, View, fold, heading, labelled_control, labelled_tick, with_formulas

STALE = Message("Something has changed since this check, so it is faded. Check again.")
_EXAMPLE = Message("One step on each line, as name = sum = result. For example:\nh0 = 600 - 40 = 560 mm")
OVERRULE = Message("The data in my working go before inputs that I changed")
_USUAL_TOLERANCE = f"{100 * TOLERANCE:g} %"


class Verdict(NamedTuple):
    html: str
    wanted: list[str]  # steps whose values would narrow the search
    asks: Sequence[str]  # inputs that matter, and that the working does not give
    marks: Mapping[str, tuple[str, object]]  # for each of those, and each that it gives: a remark, and the value used


class CheckForm(CaseForm):
    """In sight are the steps that lead to the chosen result in the case at hand, and any that hold a value."""

    def __init__(self, model: Model, inputs: Mapping[str, object]) -> None:
        opener = Message("Check a hand calculation: {title}", title=as_message(model.title))
        super().__init__("check", opener, model, inputs)
        self.answers = AnswerBoxes(self.entries, "answer", model.steps.values(), lambda: self.case.system)
        self.verdict = Outcome[Verdict](lambda: (self.case.inputs, self._typed(), self._overrules))
        self._result = Outcome[Result](lambda: self.case.inputs)
        self._folds = PartFolds()
        self._first_goal: str | None = None
        self._in_sight: set[str] = set()
        self._arranged_for: object = None

    def _typed(self) -> tuple[str, str, dict[str, str]]:
        return self.entries.get("working"), self.entries.get("tolerance", _USUAL_TOLERANCE), self.answers.typed

    @property
    def _overrules(self) -> str:
        return self.entries.get("overrule", "off")

    def start_afresh(self) -> None:
        super().start_afresh()
        self.verdict.forget()

    def render(self, view: View) -> str:
        entries = self.entries
        working, tolerance, _ = self._typed()
        steps = self._steps(view)
        shared = Message("They are those of the panel, and change it too.") if self.case.has_panel else ""
        error = self.verdict.error or self._result.error
        allowed = view.box(
            "tolerance", Message("Tolerance"), tolerance, entries.setter("tolerance", _USUAL_TOLERANCE), "check", size=6
        )
        return (
            heading(Message("1. Your inputs."), shared)
            + self.fields.render(view.within("case"), error)
            + heading(
                Message("2. Your results."), Message("Fill in as many as you have; a unit may follow the number.")
            )
            + view.part("answers", steps)
            + heading(Message("Or paste your working."), Message("The arithmetic of each line is checked too."))
            + view.area("working", Message("Your working"), working, self._type_working, rows=7, placeholder=_EXAMPLE)
            + view.bar(
                view.button("check", Message("Check my working"), self._check_now, class_="rc-primary"),
                labelled_control(Message("Tolerance"), allowed),
                labelled_tick(view, "overrule", OVERRULE, self._overrules, entries.setter("overrule", "off"))
                if working
                else "",
            )
            + view.state("verdict", self.verdict, STALE)
            + view.shown("verdict", self.verdict, self.verdict.value.html if self.verdict.value else "")
            + view.part("data", self._data(view.within("data"), error))
        )

    def _data(self, view: View, error: BaseException | None) -> str:
        """The inputs that the working gave, and those that it left in doubt, to be corrected on the spot."""
        if not (verdict := self.verdict.value) or not verdict.marks:
            return ""
        fields = []
        for name, (mark, value) in verdict.marks.items():
            said = mark if value == self.case.given.get(name) else Message("corrected by you")
            fields.append(self.fields.field(view, name, error, said))
        buttons = view.button("again", Message("Check again"), self._check_now)
        if verdict.asks:
            buttons += view.button("confirm", Message("These values are right"), self._confirm)
        title = heading(Message("The data of this check."), Message("Correct any that is wrong, and check again."))
        return title + grid(fields) + view.bar(buttons)

    def _steps(self, view: View) -> str:
        """While the inputs are impossible the boxes stay as they are."""
        if not self._result.running and self._result.due:
            self._result.start(self.case.solving())
            if self._result.value is None:
                self._result.advance()
        if self._result.running:
            view.waiting[self._result] = REST_MS
        result, key_steps = self._result.value, self.model.key_steps
        if result is not None and self._first_goal is None:
            self._first_goal = main_result(result)
        goals: dict[str, str] = {
            s.name: Message("{symbol}: {meaning}", symbol=s.written, meaning=s.label) for s in key_steps
        }
        goals[""] = Message("all the main results")
        goal = self.entries.one_of("goal", goals, self._first_goal or "")
        # Not after each key: a box would move away from under the cursor.
        arranged_for = result, goal, self.verdict.value, self.entries.restored
        if result is not None and self._arranged_for != arranged_for:
            self._arranged_for = arranged_for
            route = route_to(result, [goal] if goal else [step.name for step in key_steps])
            self._in_sight = {*route, *self.answers.typed, *(self.verdict.value.wanted if self.verdict.value else ())}
        absent, label = self.case.absent - self.answers.typed.keys(), Message("Steps that lead to")
        listed = view.bar(
            labelled_control(label, view.select("goal", label, goals, goal, self.entries.setter("goal", None)))
        )
        steps, boxes = self.model.steps.values(), partial(self.answers.fields, view, enter="check")
        listed += self._folds.render(view, "steps of", (step for step in steps if step.name in self._in_sight), boxes)
        if others := [step for step in steps if step.name not in self._in_sight and step.name not in absent]:
            title = Message("Other steps ({count})", count=len(others))
            listed += fold(title, self._folds.render(view, "other steps of", others, boxes))
        return listed

    def _check_now(self) -> None:
        self.verdict.make(self._check)

    def _check(self) -> Verdict:
        shown = self.case.read()
        before, after = json.loads(self.entries.get("last paste", "[{}, {}]"))
        set_by_paste = {name for name in after if before.get(name) != after[name]}
        if self.verdict.value:
            self._take_as_meant(
                n for n, (_, used) in self.verdict.value.marks.items() if self.case.given.get(n) != used
            )
        # What a pasted line set goes back, so that it follows the line if that is mended or removed.
        undone = {name for name in set_by_paste | before.keys() - after.keys() if shown.get(name) == after.get(name)}
        inputs = {n: v for n, v in shown.items() if n not in undone} | {n: before[n] for n in undone & before.keys()}
        # A pasted line may set an input that the user has left as it was.
        left = {
            name for name, value in inputs.items() if self._overrules == "on" or value == self.case.initial.get(name)
        }
        left -= set(self.entries.get("meant").split())
        checked = check_working(self.model, inputs, *self._typed(), self.case.system, open_inputs=left)
        if checked.taken or inputs != shown:
            self.case.put(checked.result.given)
        self.entries.put("last paste", json.dumps([inputs, now]) if (now := self.case.read()) != inputs else "")
        remarks = dict.fromkeys(checked.asks, Message("not found in your working: is this right?"))
        remarks |= {datum.name: Message("from line {line} of your working", line=datum.line) for datum in checked.data}
        marks = {name: (remark, self.case.given.get(name)) for name, remark in remarks.items()}
        return Verdict(with_formulas(checked.html()), [step.type_next for step in checked.steps], checked.asks, marks)

    def _take_as_meant(self, names: Iterable[str]) -> None:
        """The user has corrected or confirmed these inputs, so no pasted line sets them."""
        self.entries.put("meant", " ".join(sorted({*self.entries.get("meant").split(), *names})))

    def _confirm(self) -> None:
        self._take_as_meant(self.verdict.value.asks if self.verdict.value else ())
        self._check_now()

    def _type_working(self, text: str) -> None:
        self.entries.put("working", text)
        if not text.strip():
            self.entries.put("meant", "")


class CheckChooser(Form):
    """`titles` gives each calculator's line in the list by its name. A form keeps what was typed in it."""

    def __init__(self, titles: Callable[[], Mapping[str, str]], calculator: Callable[[str], Model]) -> None:
        super().__init__("check any", Message("Check a hand calculation"))
        self._list_titles, self._calculator = titles, calculator
        self._forms: dict[str, CheckForm] = {}

    @cached_property
    def _titles(self) -> dict[str, str]:
        return {"": Message("Choose what you calculated…"), **self._list_titles()}

    @property
    def chosen(self) -> CheckForm | None:
        if not self.is_open or not (name := self.entries.one_of("calculator", self._titles)):
            return None
        if name not in self._forms:
            self._forms[name] = CheckForm(self._calculator(name), {})
            self._forms[name].is_open = True
        return self._forms[name]

    @property
    def shared(self) -> object:
        return self.chosen and self.chosen.shared

    def kept(self) -> list[Kept]:
        return [*(self.chosen.kept() if self.chosen else ()), self.entries]

    def start_afresh(self) -> None:
        if self.chosen:
            self.chosen.start_afresh()
        super().start_afresh()

    def render(self, view: View) -> str:
        name = self.entries.one_of("calculator", self._titles)
        label = Message("What you calculated")
        listed = view.bar(view.select("calculator", label, self._titles, name, self.entries.setter("calculator")))
        return view.part("list", listed) + (
            view.part(name, self.chosen.render(view.within(name))) if self.chosen else ""
        )
