"""Exercises that answer at once: first which step failed, then a hint, then the worked solution."""

from collections.abc import Sequence

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Meant, Message, sentences, worded
from rcwidgets.display.report import line_html, notice_html
from rcwidgets.tools.classroom.exercises import Exercise, Prediction
from rcwidgets.tools.classroom.statement import statement_html
from rcwidgets.ui.answer_boxes import AnswerBoxes
from rcwidgets.ui.entries import Entries
from rcwidgets.ui.form import Form, Still
from rcwidgets.ui.hosting import LIMITS
from rcwidgets.ui.input_fields import InputFields, grid
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.shared_case import SharedCase, fingerprint
from rcwidgets.ui.view import View, heading, run_hint, with_formulas


class Practice:
    def __init__(self, entries: Entries, exercise: Exercise) -> None:
        self._exercise, self._numbers = exercise, exercise.shown_numbers
        self._answers = AnswerBoxes(entries, exercise.name, exercise.asked)
        self._feedback = Outcome[str](lambda: self._answers.typed)
        self._help = ""

    def render(self, view: View) -> str:
        buttons = [
            view.button(
                "check", Meant("button", "Check"), lambda: self._feedback.make(self._check), class_="rc-primary"
            ),
            view.button("hint", Message("Hint"), self._show_hint),
        ]
        if self._help or self._feedback.value:
            buttons.append(view.button("solution", Message("Worked solution"), self._show_solution))
        return (
            self._answers.fields(view, self._answers.variables, "check")
            + view.bar(*buttons)
            + view.state("feedback", self._feedback, Message("Your values have changed since this check. Check again."))
            + view.shown("feedback", self._feedback, self._feedback.value or "")
            + view.part("help", self._help)
        )

    def _check(self) -> str:
        if not self._answers.typed:
            raise InputError("Type at least one of your values first.")
        said = self._exercise.feedback(self._numbers, self._answers.typed)
        return "".join(notice_html(tone, sentence) for _, tone, sentence in said)

    def _show_hint(self) -> None:
        self._help = notice_html("info", self._exercise.hint)

    def _show_solution(self) -> None:
        answer, lines = self._exercise.solution(self._exercise.solved(self._numbers))
        self._help = notice_html("info", answer) + with_formulas("".join(map(line_html, lines)))


class Guess:
    def __init__(self, entries: Entries, exercise: Prediction) -> None:
        self._entries, self._exercise, self._numbers = entries, exercise, exercise.shown_numbers
        self._trial = SharedCase(exercise.calculator, self._numbers)  # its own, and not the page's
        self._fields = InputFields(self._trial, getattr(exercise.calculator, "slow", False))
        self._reading = Outcome[str](lambda: self._trial.inputs)
        self._explanation = Outcome[str](lambda: self._guess)

    @property
    def _guess(self) -> str:
        return self._entries.one_of(self._exercise.name, self._exercise.OUTCOMES, "")

    def render(self, view: View) -> str:
        exercise, pick = self._exercise, self._entries.setter(self._exercise.name)
        guesses = view.radios("guess", exercise.question(self._numbers), exercise.OUTCOMES, self._guess, pick)
        if not self._guess:
            return guesses
        if self._reading.due:
            self._reading.make(self._read)
        error = self._reading.error
        reading = view.shown("reading", self._reading, self._reading.value or "")
        return (
            guesses
            + heading("", Message("Now move the slider and see."))
            + grid([self._fields.field(view, exercise.change, error), reading])
            + ("" if getattr(error, "name", "") == exercise.change else view.state("reading", self._reading, ""))
            + view.bar(view.button("explain", Message("Explain"), lambda: self._explanation.make(self._explain)))
            + view.state("explanation", self._explanation, "")
            + view.shown("explanation", self._explanation, self._explanation.value or "")
        )

    def _read(self) -> str:
        value = self._trial.result().shown(self._exercise.watch)
        return notice_html("info", Message("{symbol} = {value}", symbol=self._exercise.asked[0].written, value=value))

    def _explain(self) -> str:
        truth, sentence = self._exercise.outcome(self._numbers)
        right = self._guess == truth
        said = Message("As you predicted: {what}") if right else Message("Not what you predicted: {what}")
        return notice_html(
            "good" if right else "bad", sentences(said.filled({"what": sentence}), self._exercise.explanation)
        )


class ExerciseSet(Form):
    def __init__(self, exercises: Sequence[Exercise]) -> None:
        super().__init__(f"exercises {fingerprint([(each.name, each.shown_numbers) for each in exercises])}")
        self.exercises = exercises
        self._statements = [statement_html(n, each, each.shown_numbers) for n, each in enumerate(exercises, 1)]
        self._forms = self._new_forms()

    def _new_forms(self) -> list[Practice | Guess]:
        entries = self.entries
        return [Guess(entries, e) if isinstance(e, Prediction) else Practice(entries, e) for e in self.exercises]

    def start_afresh(self) -> None:
        super().start_afresh()
        self._forms = self._new_forms()

    def render(self, view: View) -> str:
        return "".join(
            view.part(exercise.name, statement + self._answering(view, exercise, form), class_="rc-exercise")
            for exercise, statement, form in zip(self.exercises, self._statements, self._forms, strict=True)
        )

    def _answering(self, view: View, exercise: Exercise, form: Practice | Guess) -> str:
        if exercise.calculator.name in LIMITS.cannot_compute:
            return notice_html(
                "info", Message("To have this exercise checked, use the installed version of rcwidgets.")
            )
        return form.render(view.within(exercise.name))

    def still(self) -> Still:
        hint = run_hint(Message("Choose Run → Run All Cells to have your answers checked."))
        return Still(None, "".join(self._statements) + hint, "\n".join(worded(each.title) for each in self.exercises))
