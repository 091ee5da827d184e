"""The marks that a page collects as it is read."""

from dataclasses import dataclass, field, replace

from rcwidgets.core.messages import as_message
from rcwidgets.tools.handcheck.margin import MARKS, MarkedLine
from rcwidgets.tools.handcheck.outcome import Checked


@dataclass
class Marks:
    steps: list[Checked] = field(default_factory=list)
    asks: dict[str, None] = field(default_factory=dict)
    notes: list[tuple[str, str]] = field(default_factory=list)
    _by_line: dict[int, list[tuple[str, str]]] = field(default_factory=dict)

    def add(self, line: int, verdict: str, remark: str = "") -> None:
        self._by_line.setdefault(line, []).append((verdict, remark))

    def add_step(self, step: Checked, remark: str = "") -> None:
        self.steps.append(step)
        self.add(step.line or 0, step.verdict, remark or step.hint or "")

    def fault(self, line: int, name: str, value: float, remark: str, unit: str = "") -> None:
        """A wrong line that is no wrong value of ours: a sum, a comparison, a decision."""
        same = [place for place, step in enumerate(self.steps) if (step.line, step.name) == (line, name)]
        if same:
            self.steps[same[-1]] = replace(self.steps[same[-1]], verdict="wrong", remark=remark)
        else:
            self.steps.append(Checked(name, value, None, unit, "wrong", remark=remark, line=line))
        self.add(line, "wrong", remark)

    @property
    def any_wrong(self) -> bool:
        return any(step.verdict == "wrong" for step in self.steps)

    @property
    def doubted(self) -> set[int]:
        return {line for line, found in self._by_line.items() if any(verdict == "unsure" for verdict, _ in found)}

    def beside(self, text: str) -> list[MarkedLine]:
        """Every line that is not blank, with its gravest mark. What has been said once is not said again."""
        lines = []
        said: set[object] = set()
        for number, written in enumerate(text.splitlines(), 1):
            found = self._by_line.get(number, [])
            verdict = next((mark for mark in MARKS if any(mark == given for given, _ in found)), "")
            remarks = {as_message(remark).identity: remark for _, remark in found if remark}
            fresh = tuple(remark for key, remark in remarks.items() if key not in said or verdict == "unread")
            said |= remarks.keys()
            if written.strip():
                lines.append(MarkedLine(number, written.rstrip(), verdict, fresh))
        return lines
