"""What a hand check found, and how it is said."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.messages import Amount, Listed, Message, Plural, as_message, sentences
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.solving import Solved
from rcwidgets.display.latex import LatexPrinter
from rcwidgets.display.lines import Line
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import line_html, line_markdown, notice_html
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck.margin import MARKS, Datum, MarkedLine, page_html, page_text
from rcwidgets.tools.handcheck.slip import Cause

TONE = {"ok": "good", "wrong": "bad", "carried": "warning"}
_CONCLUDING_TONE = {"right": "good", "wrong": "bad", "incomplete": "warning"}
# Rounding can grow along a chain, above all in an exponent. Past this share the user is told the exact value.
_FAR_FROM_EXACT = 0.02
_SIDES = (Message("You seem to have worked"), Message("It should be"))
# By the verdict: without the right value, and with it.
_SENTENCES = {
    "ok": (Message("{name} = {yours} is right."), Message("{name} = {yours} is right.")),
    "rounded": (
        Message("{name} = {yours} is right within the tolerance and your rounding."),
        Message("{name} = {yours} is right within the tolerance and your rounding, but unrounded it is {expected}."),
    ),
    "method": (
        Message("{name} = {yours} is right by another method."),
        Message("{name} = {yours} is right by another method; this one gives {expected}."),
    ),
    "wrong": (Message("{name} = {yours} is wrong."), Message("{name} = {yours} is wrong; it should be {expected}.")),
    "carried": (
        Message("{name} = {yours} follows rightly from your earlier slip."),
        Message("{name} = {yours} follows rightly from your earlier slip; it should be {expected}."),
    ),
}


def likely_causes(causes: Sequence[Cause]) -> str:
    """A well-known mistake may also be found as a general slip. The same wrong formula is one cause."""
    said: dict[object, Cause] = {}
    for cause in causes:
        story = (cause.worked[0], TextPrinter()(cause.worked[1])) if cause.worked else as_message(cause.text).identity
        repeats = any(_same_slip(cause, earlier) for earlier in said.values())
        if not repeats and (story not in said or cause.kind == "known"):
            said[story] = cause
    if not said:
        return ""
    *first, last = (as_message(cause.text) for cause in said.values())
    for text in reversed(first):
        last = Message("{cause}; or {other}", cause=text, other=last)
    return Message("Likely cause: {causes}.", causes=last)


def _same_slip(later: Cause, earlier: Cause) -> bool:
    """One quantity for another, where that is the well-known mistake, or was said already of one step."""
    if later.kind != "symbol" or len(later.symbols) < 2:
        return False
    if earlier.kind == "known":
        return earlier.steps == later.steps and bool(earlier.symbols) and set(earlier.symbols) <= set(later.symbols)
    return earlier.kind == "symbol" and not later.steps and later.symbols == earlier.symbols


@dataclass(frozen=True)
class Checked:
    """One typed step. `yours` and `expected` are in `unit`. `type_next` is a step whose value would narrow the search.

    With `by_another_method` the value is not this calculator's, but it is no slip: `remark` names the method.
    `line` is where it stands on a pasted page.
    """

    name: str
    yours: float
    expected: float | None
    unit: str
    verdict: str
    slips: tuple[Cause, ...] = ()
    remark: str = ""
    type_next: str = ""
    by_another_method: bool = False
    line: int | None = None

    @property
    def hint(self) -> str | None:
        return sentences(self.remark, likely_causes(self.slips)) or None

    @property
    def advice(self) -> str:
        """What to do next, where the cause is in doubt."""
        if self.verdict != "wrong" or self.expected is None:
            return ""
        if self.slips:
            return self.type_next and Message(
                "To tell these apart, give your value of {name} too.", name=self.type_next
            )
        if self.type_next:
            return Message(
                "No usual slip gives this value. To narrow it down, give your value of {name} too.", name=self.type_next
            )
        if self.remark:
            return ""
        return Message("No usual slip gives this value. Compare your numbers with this step's line.")

    def sentence(self, reveal: bool = True) -> str:
        kind = "method" if self.by_another_method else self.verdict
        values = {"name": self.name, "yours": Amount(self.yours, self.unit, 6)}
        if self.expected is not None:
            values["expected"] = Amount(self.expected, self.unit)
            if kind == "ok" and abs(self.yours - self.expected) > _FAR_FROM_EXACT * abs(self.expected):
                kind = "rounded"
        return sentences(_SENTENCES[kind][reveal and self.expected is not None].filled(values), self.hint or "")


@dataclass(frozen=True, repr=False)
class HandCheck:
    """`lines` are a pasted page with its marks, and `data` the inputs that it gave. Each of the `notes` has a tone.

    `asks` names the inputs that matter and were not given.
    """

    result: Result
    steps: list[Checked]
    tolerance: float
    notes: Sequence[tuple[str, str]] = ()
    lines: Sequence[MarkedLine] = ()
    data: Sequence[Datum] = ()
    asks: tuple[str, ...] = ()

    @property
    def taken(self) -> tuple[str, ...]:
        return tuple(datum.name for datum in self.data)

    @property
    def unchecked(self) -> list[int]:
        """The numbers of the lines that were not read, or could not be judged."""
        return [line.number for line in self.lines if line.verdict in ("unread", "unsure")]

    @property
    def first_wrong(self) -> str | None:
        return next((step.name for step in self.steps if step.verdict == "wrong"), None)

    @property
    def first_wrong_line(self) -> int | None:
        return next((line.number for line in self.lines if line.verdict == "wrong"), None)

    @property
    def conclusion(self) -> str:
        """ "right", "wrong" or "incomplete"."""
        if self.first_wrong:
            return "wrong"
        return "incomplete" if self.unchecked or self.asks else "right"

    @property
    def summary(self) -> Message:
        """The conclusion in words."""
        return self._summary(str)

    def _summary(self, called: Callable[[str], str]) -> Message:
        if self.first_wrong_line:
            opening = Message("The first wrong line is {line}.", line=self.first_wrong_line)
        elif self.first_wrong:
            opening = Message(
                "The first wrong step is {name} (tolerance {tolerance:g} %, plus the rounding of your digits).",
                name=called(self.first_wrong),
                tolerance=100 * self.tolerance,
            )
        elif self.conclusion == "right":
            opening = Message(
                "No step is wrong (tolerance {tolerance:g} %, plus the rounding of your digits).",
                tolerance=100 * self.tolerance,
            )
        else:
            opening = Message("The check is incomplete, so it cannot say that this page is right.")
        left = self.unchecked
        lines = Plural(
            "Line {lines} was not checked.", "Lines {lines} were not checked.", len(left), lines=Listed(left, "and")
        )
        inputs = self.result.model.inputs
        asked = [Message("{name} ({meaning})", name=called(name), meaning=inputs[name].label) for name in self.asks]
        ask = Message("Please give {inputs}.", inputs=Listed(asked, "and"))
        return sentences(opening, lines if left else "", ask if asked else "")

    @property
    def wrong_line(self) -> Line | None:
        """Our own line for the first wrong step, if that was typed. A page has its own lines."""
        if self.first_wrong_line:
            return None
        return next((line for line in self.result.lines() if line.step.name == self.first_wrong), None)

    @property
    def _typed(self) -> list[Checked]:
        return [step for step in self.steps if step.line is None]

    def _symbol(self, name: str) -> str:
        """As on its box in the form."""
        model = self.result.model
        return model.variable(name).written if name in model.steps or name in model.inputs else name

    def formulas(self, step: Checked, printer: TextPrinter) -> list[tuple[str, str]]:
        """The formula that the likeliest cause leads to, then the right one; nothing for a slip in a number alone."""
        if not step.slips or step.slips[0].worked is None:
            return []
        name, theirs = step.slips[0].worked
        slipped = self.result.steps[name]
        right = governing_formula(slipped, self.result.values)
        sides = zip(_SIDES, (theirs, right), strict=True)
        return [(str(side), f"{printer(slipped)} = {printer(f)}") for side, f in sides if not isinstance(f, Solved)]

    def as_json(self) -> dict[str, object]:
        keys = ("name", "yours", "expected", "unit", "verdict", "hint", "by_another_method", "line")
        steps = [
            {key: getattr(step, key) for key in keys} | {"type_next": step.type_next or None} for step in self.steps
        ]
        lines = [
            {"line": line.number, "text": line.text, "verdict": line.verdict or None, "remark": line.remark or None}
            for line in self.lines
        ]
        return {
            "conclusion": self.conclusion,
            "first_wrong": self.first_wrong,
            "first_wrong_line": self.first_wrong_line,
            "steps": steps,
            "lines": lines,
            "data": {datum.name: datum.shown for datum in self.data},
            "asks": list(self.asks),
            "warnings": self.result.warnings,
            "notes": [text for _, text in self.notes],
        }

    def html(self) -> str:
        """For a page that typesets LaTeX."""
        blocks = [self._notice(step) + self._side_by_side(step) for step in self._typed]
        ours = line_html(line) if (line := self.wrong_line) else ""
        return self._opening() + "".join(blocks) + self._closing() + ours

    def _opening(self) -> str:
        if not self.lines:
            return ""
        return notice_html(_CONCLUDING_TONE[self.conclusion], self._summary(self._symbol)) + page_html(self.lines)

    def _notice(self, step: Checked) -> str:
        tone = "info" if step.by_another_method else TONE[step.verdict]
        shown = replace(step, name=self._symbol(step.name), type_next=self._symbol(step.type_next))
        return notice_html(tone, sentences(shown.sentence(), shown.advice))

    def _side_by_side(self, step: Checked) -> str:
        cards = [
            '<div style="flex:1 1 260px;min-width:0;padding:3px 8px;border:1px solid #8884;border-radius:5px">'
            f'<div style="opacity:.85">{side}</div>'
            rf'<div style="overflow-x:auto;overflow-y:hidden;padding:6px 0">\(\displaystyle {latex}\)</div></div>'
            for side, latex in self.formulas(step, LatexPrinter())
        ]
        return (
            f'<div style="display:flex;flex-wrap:wrap;gap:6px;margin:0 0 6px 12px">{"".join(cards)}</div>'
            if cards
            else ""
        )

    def _closing(self) -> str:
        notices = [*self.notes, *(("warning", warning) for warning in self.result.warnings)]
        summary = "" if self.lines else f"<p><b>{prose_html(self._summary(self._symbol))}</b></p>"
        return "".join(notice_html(*notice) for notice in notices) + summary

    def __repr__(self) -> str:
        rows = page_text(self.lines)
        for step in self._typed:
            rows.append(f"{MARKS[step.verdict][1]:7} {sentences(step.sentence(), step.advice)}")
            rows += [f"{'':8}{side + ':':24} {formula}" for side, formula in self.formulas(step, TextPrinter())]
        rows += [Message("Note: {text}", text=as_message(text)) for _, text in self.notes]
        rows += [Message("Warning: {text}", text=as_message(warning)) for warning in self.result.warnings]
        return "\n".join([*rows, self.summary, *([f"  {line.text}"] if (line := self.wrong_line) else [])])

    def _repr_markdown_(self) -> str:
        blocks = [self._opening()] if self.lines else []
        for step in self._typed:
            blocks.append(self._notice(step))
            blocks += [rf"{side} $\displaystyle {latex}$" for side, latex in self.formulas(step, LatexPrinter())]
        return "\n\n".join([*blocks, self._closing(), *([line_markdown(line)] if (line := self.wrong_line) else [])])
