"""A whole member has a thousand steps. Those of each of its parts stand in a fold, and are drawn once it is opened."""

from collections.abc import Callable, Iterable
from functools import partial

from rcwidgets.core.composing import Part
from rcwidgets.core.expression import Variable
from rcwidgets.display.notation import prose_html
from rcwidgets.ui.view import View, tag


def part_of(variable: Variable) -> Part | None:
    """The outermost part with a title that this was copied from."""
    return next((part for part in variable.within if part.title), None)


class PartFolds:
    def __init__(self) -> None:
        self.opened: set[str] = set()

    def render(self, view: View, name: str, steps: Iterable[Variable], draw: Callable[[list[str]], str]) -> str:
        """`draw` gives the HTML of some steps, by their names. The calculator's own steps come first."""
        own: list[str] = []
        parts: dict[tuple[str, str], list[str]] = {}
        for step in steps:
            within = part_of(step)
            (parts.setdefault((within.tag, within.title), []) if within else own).append(step.name)
        markup = draw(own) if own else ""
        for (part, title), names in parts.items():
            key = f"{name} {part}"
            content = view.part(key, draw(names) if key in self.opened else "")
            control = view.control(key, partial(self._toggled, key))
            markup += tag("details", f"<summary>{prose_html(title)}</summary>{content}", data_toggle=control)
        return markup

    def _toggled(self, key: str, is_open: bool) -> None:
        (self.opened.add if is_open else self.opened.discard)(key)
