"""Worked solutions for a whole class, in which many lines come again and again."""

from collections.abc import Iterable

from rcwidgets.display.lines import Line
from rcwidgets.tools.sheets.bearing import worked
from rcwidgets.tools.sheets.document import Block


class WorkedLines:
    """Writes each line once for each set of numbers in it."""

    def __init__(self) -> None:
        self._written: dict[tuple[object, ...], list[Block]] = {}

    def __call__(self, lines: Iterable[Line]) -> list[Block]:
        blocks = []
        for line in lines:
            key = (line.step, *(str(line.values[name]) for name in (line.step.name, *line.step.uses)))
            if key not in self._written:
                self._written[key] = [*worked([line])]
            blocks += self._written[key]
        return blocks
