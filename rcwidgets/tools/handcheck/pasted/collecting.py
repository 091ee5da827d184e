"""All the statements of a page, in order."""

from dataclasses import replace

from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import quoted
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.pasted.habits import bars_chosen, classes_named, restated, sizes_apart
from rcwidgets.tools.handcheck.pasted.line import WrittenLine
from rcwidgets.tools.handcheck.pasted.rows import plain_rows
from rcwidgets.tools.handcheck.pasted.spelling import variable_called
from rcwidgets.tools.handcheck.pasted.statements import ADOPTS, statements


def collected(model: Declared, text: str) -> tuple[list[WrittenLine], list[str]]:
    """The statements, and the rows that have numbers but state nothing."""
    lines: list[WrittenLine] = []
    classes = []
    passed_over = []
    for row in plain_rows(text):
        bars = list(bars_chosen(model, row))
        found = statements(model, sizes_apart(model, row))
        if bars:  # their area may be added up beside them, which is no design
            found = [replace(line, sides=line.sides[-1:]) for line in found]
        for line in (*bars, *found):
            earlier = _same_step(line, lines) if ADOPTS.search(row) and not line.numbers else None
            if earlier is None:
                lines.append(line)
            else:
                lines[earlier] = replace(lines[earlier], adopted=line.sides[-1])
        named = list(classes_named(model, row))
        classes += named
        if not (bars or found or named) and any(map(str.isdigit, row)):
            passed_over.append(quoted(row, 40))
    # A page that names two classes of steel does not say which is the calculator's.
    alone = [line for line in classes if all(other.sides == line.sides for other in classes if other.name == line.name)]
    return [*{line.name: line for line in alone}.values(), *restated(model, lines)], passed_over


def _same_step(line: WrittenLine, earlier: list[WrittenLine]) -> int | None:
    """The place of the last of them that works out the step which this line names."""
    step = variable_called(line.model, line.name)
    places = [place for place, other in enumerate(earlier) if variable_called(line.model, other.name) is step]
    return places[-1] if places and isinstance(step, Step) else None
