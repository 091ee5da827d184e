"""What a hand check found, and how it is said."""

from collections.abc import Sequence
from dataclasses import dataclass

from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.numbers import with_unit
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.solving import Solved
from rcwidgets.display.latex import LatexPrinter
from rcwidgets.display.lines import Line
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import line_html, line_markdown, notice_html
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck.slip import Cause

TONE = {"ok": "good", "wrong": "bad", "carried": "warning"}
# Rounding can grow along a chain, above all in an exponent. Past this share the user is told the exact value.
_FAR_FROM_EXACT = 0.02
_SIDES = ("You seem to have worked", "It should be")


def _each_once(causes: Sequence[Cause]) -> list[str]:
    """A well-known mistake may also be found as a general slip. The same wrong formula is one cause."""
    said: dict[str, str] = {}
    for cause in causes:
        formula = f"{cause.worked[0]} = {TextPrinter()(cause.worked[1])}" if cause.worked else cause.text
        repeats = any(text.partition(", ")[0] == cause.text.removesuffix(" throughout") for text in said.values())
        if not repeats and (formula not in said or cause.kind == "known"):
            said[formula] = cause.text
    return list(said.values())


@dataclass(frozen=True)
class Checked:
    """One typed step. `yours` and `expected` are in `unit`. `type_next` is a step whose value would narrow the search.

    With `by_another_method` the value is not this calculator's, but it is no slip: `remark` names the method.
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

    @property
    def hint(self) -> str | None:
        causes = f"Likely cause: {'; or '.join(_each_once(self.slips))}." if self.slips else ""
        return f"{self.remark} {causes}".strip() or None

    @property
    def advice(self) -> str:
        """What to do next, where the cause is in doubt."""
        if self.verdict != "wrong" or self.expected is None:
            return ""
        if self.slips:
            return self.type_next and f"To tell these apart, give your value of {self.type_next} too."
        if self.type_next:
            return f"No usual slip gives this value. To narrow it down, give your value of {self.type_next} too."
        return "" if self.remark else "No usual slip gives this value. Compare your numbers with this step's line."

    def sentence(self, reveal: bool = True) -> str:
        said = {"ok": "is right", "wrong": "is wrong", "carried": "follows rightly from your earlier slip"}[
            self.verdict
        ]
        expected = with_unit(self.expected, self.unit) if reveal and self.expected is not None else ""
        if self.by_another_method:
            said = "is right by another method" + (expected and f"; this one gives {expected}")
        elif self.verdict != "ok":
            said += expected and f"; it should be {expected}"
        elif self.expected is not None and abs(self.yours - self.expected) > _FAR_FROM_EXACT * abs(self.expected):
            said += " within the tolerance and your rounding" + (expected and f", but unrounded it is {expected}")
        return f"{self.name} = {with_unit(self.yours, self.unit, 6)} {said}. {self.hint or ''}".strip()


@dataclass(frozen=True, repr=False)
class HandCheck:
    """`notes` are about the pasted lines, each with its tone. `taken` are the inputs that those lines gave.

    `unchecked` counts the pasted values that could not be compared with the calculator's.
    """

    result: Result
    steps: list[Checked]
    tolerance: float
    notes: Sequence[tuple[str, str]] = ()
    taken: tuple[str, ...] = ()
    unchecked: int = 0

    @property
    def first_wrong(self) -> str | None:
        return next((step.name for step in self.steps if step.verdict == "wrong"), None)

    @property
    def wrong_line(self) -> Line | None:
        return next((line for line in self.result.lines() if line.step.name == self.first_wrong), None)

    @property
    def conclusion(self) -> str:
        opening = f"The first wrong step is {self.first_wrong}" if self.first_wrong else "No step is wrong"
        left = f" Not checked: {self.unchecked} of your values; the notes say which." if self.unchecked else ""
        return f"{opening} (tolerance {100 * self.tolerance:g} %, plus the rounding of your digits).{left}"

    def formulas(self, step: Checked, printer: TextPrinter) -> list[tuple[str, str]]:
        """The formula that the likeliest cause leads to, then the right one; nothing for a slip in a number alone."""
        if not step.slips or step.slips[0].worked is None:
            return []
        name, theirs = step.slips[0].worked
        slipped = self.result.steps[name]
        right = governing_formula(slipped, self.result.values)
        sides = zip(_SIDES, (theirs, right), strict=True)
        return [(side, f"{printer(slipped)} = {printer(f)}") for side, f in sides if not isinstance(f, Solved)]

    def as_json(self) -> dict[str, object]:
        keys = ("name", "yours", "expected", "unit", "verdict", "hint", "by_another_method")
        steps = [
            {key: getattr(step, key) for key in keys} | {"type_next": step.type_next or None} for step in self.steps
        ]
        notes = [text for _, text in self.notes]
        return {"first_wrong": self.first_wrong, "steps": steps, "warnings": self.result.warnings, "notes": notes}

    def html(self) -> str:
        """For a page that typesets LaTeX."""
        blocks = [self._notice(step) + self._side_by_side(step) for step in self.steps]
        return "".join(blocks) + self._closing() + (line_html(line) if (line := self.wrong_line) else "")

    def _notice(self, step: Checked) -> str:
        return notice_html("info" if step.by_another_method else TONE[step.verdict], f"{step.sentence()} {step.advice}")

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
        return "".join(notice_html(*notice) for notice in notices) + f"<p><b>{prose_html(self.conclusion)}</b></p>"

    def __repr__(self) -> str:
        rows = []
        for step in self.steps:
            rows.append(f"{step.verdict:8}{step.sentence()} {step.advice}".rstrip())
            rows += [f"{'':8}{side + ':':25}{formula}" for side, formula in self.formulas(step, TextPrinter())]
        rows += [f"Note: {text}" for _, text in self.notes]
        rows += [f"Warning: {warning}" for warning in self.result.warnings]
        return "\n".join([*rows, self.conclusion, *([f"  {line.text}"] if (line := self.wrong_line) else [])])

    def _repr_markdown_(self) -> str:
        blocks = []
        for step in self.steps:
            blocks.append(self._notice(step))
            blocks += [rf"{side} $\displaystyle {latex}$" for side, latex in self.formulas(step, LatexPrinter())]
        return "\n\n".join([*blocks, self._closing(), *([line_markdown(line)] if (line := self.wrong_line) else [])])
