"""What a study or an analysis took for granted, for its screen and for its file."""

import numbers
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np

from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.expression import Values
from rcwidgets.core.messages import Amount, Listed, Message, Plural, as_message, verbatim
from rcwidgets.core.units import conversion
from rcwidgets.core.variables import NO_CLASS, Choice, ClassChoice
from rcwidgets.display.notation import labelled
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.parts.roles import roles_of
from rcwidgets.tools.findings import Notice


def whole_number(name: str, value: float, most: int) -> int:
    """An option such as a seed."""
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not is_number or not 0 <= value <= most or value % 1:
        said = Message("{name} is {value}; it must be a whole number from 0 to {most:,}.")
        raise InputError(said.filled({"name": name, "value": quoted(value), "most": most}), name)
    return int(value)


class Showing:
    """A calculator's values, which are held in their declared units, as a system of units shows them."""

    def __init__(self, model: Declared, system: str = "si") -> None:
        self.model, self.system = model, system

    def unit(self, name: str) -> str:
        return shown_unit(self.model.variable(name), self.system)

    def heading(self, name: str) -> str:
        return labelled(verbatim(name), self.unit(name)) if self.unit(name) else verbatim(name)

    def values(self, name: str, values: Any) -> Any:
        declared, shown = self.model.variable(name).unit, self.unit(name)
        return values if shown == declared else values * conversion(declared, shown)

    def amount(self, name: str, value: Any, digits: int = 4) -> Message:
        variable = self.model.variable(name)
        if isinstance(variable, Choice):
            return variable.labels[str(value)]
        return Amount(float(self.values(name, value)), self.unit(name), digits)

    def equation(self, name: str, value: Any, digits: int = 4) -> Message:
        return Listed([name, self.amount(name, value, digits)], between=" = ")


class Setting(Showing):
    """`given` is what the user chose, of which those in `varied` differ between the cases.

    The screen speaks of the inputs that `steps` depend on, or of all if no step is named. A file lists them all.
    """

    def __init__(
        self,
        model: Declared,
        given: Mapping[str, Any],
        steps: Iterable[str] = (),
        varied: Collection[str] = (),
        system: str = "si",
    ) -> None:
        super().__init__(model, system)
        self._given, self._inputs = set(model.respelled(given)), model.read(given)
        self._varied = [name for name in model.inputs if name in varied]
        self._needed = model.needed_for(steps, self._inputs) or set(model.inputs)
        self._needed -= self._absent() - self._given
        sources = {
            name: model.needed_for([name], self._inputs)
            for name in model.numeric_inputs
            if name in self._needed and name not in self._inputs
        }
        self._moving = [name for name, used in sources.items() if (used - {name}).intersection(varied)]
        picked = {name for name in self._moving if self._is_picked(name)}
        self.chosen_anew = [name for name in self._moving if sources[name] & picked]

    def _absent(self) -> set[str]:
        """The inputs that none of the cases has, such as the fourth span of three."""
        values = Values({name: self._inputs[name] for name in self._inputs if self.model.inputs[name].factor == 1})
        return {
            name
            for name, declared in self.model.inputs.items()
            for applies, _ in declared.only_when
            if all(used in values and used not in self._varied for used in applies.names())
            and not np.any(applies.evaluate(values))
        }

    def _is_picked(self, name: str) -> bool:
        """From a few sizes or counts, so that it jumps."""
        declared = self.model.numeric_inputs[name]
        return declared.set_by is None and (declared.integer or "diameter" in roles_of(declared))

    @property
    def moving_notices(self) -> list[Notice]:
        """Of the inputs that are not varied, and yet change along the study."""
        notices: list[Notice] = []
        if anew := self.chosen_anew:
            text = Message(
                "The bars ({names}) are chosen anew for each case, so the results jump where the choice changes. "
                "To keep the same bars, give {last} a value.",
                names=Listed(anew),
                last=anew[-1],
            )
            notices.append(("warning", text))
        if following := [name for name in self._moving if name not in anew]:
            text = Plural(
                "{names} follows the other inputs, and changes with them. Give it a value to hold it.",
                "{names} follow the other inputs, and change with them. Give one a value to hold it.",
                len(following),
                names=Listed(following, "and"),
            )
            notices.append(("info", text))
        return notices

    @property
    def notices(self) -> list[Notice]:
        return self.moving_notices + self.fixed_notices

    @property
    def fixed_notices(self) -> list[Notice]:
        notices: list[Notice] = []
        if given := self._listed(self._given):
            notices.append(("info", Message("Given: {inputs}.", inputs=given)))
        if defaults := self._listed(self._needed - self._given, self._steady()):
            notices.append(("info", Message("Left at their defaults: {inputs}.", inputs=defaults)))
        return notices

    @property
    def about(self) -> list[str]:
        model = self.model
        lines = [Message("{title} ({name})", title=as_message(model.title), name=model.name)]
        if model.source.full:
            lines.append(Message("Source: {source}", source=as_message(model.source.full)))
        for line, inputs in (
            (Message("Varied: {inputs}."), Listed(self._varied)),
            (Message("Given: {inputs}."), self._listed(self._given)),
            (Message("Other defaults: {inputs}."), self._unused()),
            (
                Message("Worked out from the others: {inputs}."),
                Listed(n for n in model.inputs if n not in self._inputs),
            ),
        ):
            if inputs:
                lines.append(line.filled({"inputs": inputs}))
        return list(lines)

    def _unused(self) -> Message:
        return self._listed(self._inputs.keys() - self._needed - self._given - self._absent())

    def _steady(self) -> dict[str, Any]:
        """The inputs that follow others and are the same in every case. A class speaks for those that it sets."""
        names = [
            name
            for name, declared in self.model.numeric_inputs.items()
            if name in self._needed and name not in (*self._inputs, *self._moving) and declared.set_by is None
        ]
        if not names or self.model.solves(self.model.needed_for(names, self._inputs)):
            return {}
        first = {name: np.ravel(value)[0] if np.ndim(value) else value for name, value in self._inputs.items()}
        values = Evaluation(self.model, first, masked=True).run(names, guarded=False).values
        return {name: values[name] / self.model.inputs[name].factor for name in names if np.isfinite(values[name])}

    def _listed(self, names: Collection[str], following: Mapping[str, Any] | None = None) -> Message:
        values = self._inputs | dict(following or {})
        return Listed(
            self.equation(name, values[name], 9 if name in self._given else 6 if name in self._inputs else 4)
            for name, declared in self.model.inputs.items()
            if name in names and name in values and name not in self._varied and not np.ndim(values[name])
            if not (isinstance(declared, ClassChoice) and values[name] == NO_CLASS)
        )
