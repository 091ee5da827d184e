"""The lists and boxes that the parts of the study form share, and the reading of what is typed in them."""

from collections.abc import Mapping, Sequence

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Floats
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.numbers import format_number
from rcwidgets.core.typed import read_value
from rcwidgets.core.variables import Input
from rcwidgets.display.notation import labelled
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.ui.answer_boxes import amount_box
from rcwidgets.ui.entries import with_its_unit
from rcwidgets.ui.form import CaseForm
from rcwidgets.ui.view import View, labelled_control

NONE = "-"  # no input can have this name
FROM, TO = Message("from"), Message("to")
MOST_ROWS = 8


class StudyControls:
    def __init__(self, form: CaseForm) -> None:
        self.form, self.model, self.entries = form, form.model, form.entries

    def unit(self, variable: Variable) -> str:
        return shown_unit(variable, self.form.case.system)

    def list(
        self, view: View, name: str, label: str, variables: Mapping[str, Variable], chosen: str, nothing: str = ""
    ) -> str:
        """With `nothing`, the first option has those words and stands for no variable."""
        absent = self.form.case.absent
        options = {NONE: nothing} if nothing else {}
        options |= {
            key: labelled(Message("{meaning}, {symbol}", meaning=each.label, symbol=each.written), self.unit(each))
            for key, each in variables.items()
            if key not in absent or key == chosen
        }
        return self.select(view, name, label, options, chosen)

    def select(self, view: View, name: str, label: str, options: Mapping[str, str], chosen: str) -> str:
        return labelled_control(label, view.select(name, label, options, chosen, self.entries.setter(name, None)))

    def box(self, view: View, name: str, label: str, unit: str = "", usual: str = "") -> str:
        return labelled_control(label, amount_box(view, self.entries, name, label, unit, "run", usual))

    def rows(self, prefix: str, variables: Mapping[str, Variable], suggested: Sequence[str]) -> dict[str, str]:
        """The inputs in a growing set of lists, by each list's name, and then one empty list for the next."""
        usual = dict(enumerate(suggested))
        picked = {
            f"{prefix} {row + 1}": self.entries.one_of(f"{prefix} {row + 1}", [NONE, *variables], usual.get(row, NONE))
            for row in range(MOST_ROWS)
        }
        filled = {name: chosen for name, chosen in picked.items() if chosen != NONE}
        return filled | dict.fromkeys([name for name in picked if name not in filled][:1], NONE)

    def distinct(self, rows: Mapping[str, str]) -> Sequence[str]:
        names = [name for name in rows.values() if name != NONE]
        for name in (name for name in names if names.count(name) > 1):
            raise InputError(Message("{name} is chosen twice. Choose each input once.", name=name))
        return names

    def usual(self, declared: Input, value: float) -> str:
        """A value in the declared unit, as the text that its box opens with."""
        return format_number(value * units.conversion(declared.unit, self.unit(declared)))

    def range(self, view: View, declared: Input, lowest: float | None = None) -> str:
        """`lowest` is where it begins unless the user types another value, in place of the slider's end."""
        unit, lowest = self.unit(declared), declared.low if lowest is None else lowest
        low = self.box(view, f"from {declared.name}", FROM, unit, self.usual(declared, lowest))
        return low + self.box(view, f"to {declared.name}", TO, unit, self.usual(declared, declared.high))

    def typed(self, name: str, variable: Variable, usual: str = "") -> str:
        """A box's text, with the unit that stands beside it."""
        unit = self.unit(variable)
        return with_its_unit(self.entries.amount(name, unit, usual), unit).strip()

    def number(self, name: str, label: str, variable: Variable) -> float:
        """What a box holds, in the variable's declared unit."""
        said = Message("The box “{box}” of {name}: {error}", box=label, name=variable.name)
        try:
            if not (text := self.typed(name, variable)):
                raise InputError("it is empty. Type a number.")
            if not np.isfinite(value := float(read_value(text, variable.unit))):
                raise InputError("type a finite number.")
        except InputError as error:
            raise InputError(said.filled({"error": error.message})) from None
        return value

    def ends(self, declared: Input, lowest: float | None = None) -> Floats:
        """In the declared unit. An end that was not typed is exact, and not as rounded for its box."""
        lowest = declared.low if lowest is None else lowest
        boxes = (f"from {declared.name}", FROM, lowest), (f"to {declared.name}", TO, declared.high)
        low, high = (self.number(n, label, declared) if n in self.entries.texts else end for n, label, end in boxes)
        if not low < high:
            said = Message("For {name}, “{start}” must be lower than “{end}”.", name=declared.name, start=FROM, end=TO)
            raise InputError(said)
        return np.array([low, high])
