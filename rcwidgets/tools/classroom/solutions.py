"""Worked solutions for a whole class, in which many lines come again and again."""

from collections.abc import Iterable
from typing import NamedTuple

from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import as_message
from rcwidgets.core.variables import Step
from rcwidgets.display.lines import Line
from rcwidgets.display.working import Working
from rcwidgets.tools.sheets.bearing import written
from rcwidgets.tools.sheets.document import Maths


class _Written(NamedTuple):
    name: str
    block: Maths
    mentions: list[str]  # the steps in its whole formula
    needs: list[str]  # those of them that play a part


class WorkedLines:
    """Writes each line once for each set of numbers in it."""

    def __init__(self) -> None:
        self._names: dict[Step, list[str]] = {}
        self._written: dict[tuple[object, ...], _Written] = {}

    def __call__(self, lines: Iterable[Line], asked: Iterable[Variable] = ()) -> list[Maths]:
        """Those that are `asked` for or end the working, and those that play a part in them."""
        found = list(map(self._line, lines))
        wanted = {variable.name for variable in asked}
        wanted |= {each.name for each in found} - {name for each in found for name in each.mentions}
        for each in reversed(found):
            wanted.update(each.needs if each.name in wanted else ())
        return [each.block for each in found if each.name in wanted]

    def _line(self, line: Line) -> _Written:
        if line.step not in self._names:
            self._names[line.step] = _quoted_names(line)
        key = (line.step, *(str(line.values.get(name)) for name in self._names[line.step]))
        if key not in self._written:
            working = Working(line)
            self._written[key] = _Written(line.step.name, written([working])[0], line.shown_names, working.names)
        return self._written[key]


def _quoted_names(line: Line) -> list[str]:
    """All the values that the line and its sentences can show."""
    step = line.step
    names = [step.name, *step.uses, *as_message(getattr(step, "advice", "")).quoted_names()]
    for saying in line.case.model.sayings.get(step.name, ()) if line.case else ():
        names += [
            *as_message(saying.text).quoted_names(),
            *(saying.applies.names() if saying.applies is not None else ()),
        ]
    return list(dict.fromkeys(names))
