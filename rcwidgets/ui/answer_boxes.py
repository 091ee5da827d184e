"""A box for each value that the user may have worked out."""

from collections.abc import Callable, Iterable
from functools import partial

from rcwidgets.core.expression import Variable
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.ui.entries import Entries, is_bare
from rcwidgets.ui.input_fields import field, label_html, spoken_name, unit_html
from rcwidgets.ui.view import View


def amount_box(view: View, entries: Entries, name: str, label: str, unit: str, enter: str, default: str = "") -> str:
    """A box and its unit. The unit gives way where the text names its own."""
    text = entries.amount(name, unit, default)
    box = view.box(name, label, text, partial(entries.put_amount, name, unit, default=default), enter)
    return box + unit_html(unit if not text.strip() or is_bare(text) else "")


class AnswerBoxes:
    """`owner` tells these entries from others of the same form."""

    def __init__(
        self, entries: Entries, owner: str, variables: Iterable[Variable], system: Callable[[], str] = lambda: "si"
    ) -> None:
        self._entries, self._owner, self._system = entries, owner, system
        self.variables = {variable.name: variable for variable in variables}

    @property
    def typed(self) -> dict[str, str]:
        filled = (name for name in self.variables if self._key(name) in self._entries.texts)
        texts = {name: self._entries.amount(self._key(name), self._unit(name)).strip() for name in filled}
        return {name: text for name, text in texts.items() if text}

    def put(self, name: str, text: str) -> None:
        self._entries.put_amount(self._key(name), self._unit(name), text)

    def fields(self, view: View, names: Iterable[str], enter: str = "") -> str:
        fields = []
        for name in names:
            variable = self.variables[name]
            box = amount_box(view, self._entries, self._key(name), spoken_name(variable), self._unit(name), enter)
            fields.append(field(view, name, label_html(variable), box))
        return f'<div class="rc-grid rc-answers">{"".join(fields)}</div>'

    def _key(self, name: str) -> str:
        return f"{self._owner} {name}"

    def _unit(self, name: str) -> str:
        return shown_unit(self.variables[name], self._system())
