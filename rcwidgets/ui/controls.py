"""A declaration's inputs as sliders, boxes and lists, with presets, reset and the unit switch."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import ipywidgets as w

from rcwidgets.core.declared import Inputs, Preset
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.evaluation import prepared
from rcwidgets.core.model import Model
from rcwidgets.core.variables import NO_CLASS, Choice
from rcwidgets.display.unit_systems import UNIT_SYSTEMS
from rcwidgets.ui.fields import ChoiceField, Field, NumberField, lean
from rcwidgets.ui.parts import bar, button, classed, fold
from rcwidgets.ui.receipts import Receipts

__all__ = ["Controls", "Field", "NumberField", "lean"]


class Controls(w.VBox):
    def __init__(
        self,
        model: Model,
        inputs: Mapping[str, object],
        changed: Callable[[], None],
        slow: bool = False,
        extras: Sequence[w.Widget] = (),
    ) -> None:
        self.model = model
        self._changed = changed
        self._holding = False
        self.jumped = False  # whether the last change was a reset, a preset or a loaded case
        self._receipts = Receipts(lean(w.IntText), lean(w.IntText))
        self.initial = self._whole(inputs)
        self.fields: dict[str, ChoiceField | NumberField] = {}
        for name, declared in model.inputs.items():
            value = self.initial.get(name, declared.default)
            if isinstance(declared, Choice):
                self.fields[name] = ChoiceField(declared, value, partial(self._chosen, declared))
            else:
                instant = declared.live or not slow
                self.fields[name] = field = NumberField(declared, value, self._edited, instant, self._receipts)
                field.following = name not in self.initial
        self.units = w.Dropdown(options=[(label, key) for key, label in UNIT_SYSTEMS.items()], description="Units")
        self.units.observe(lambda _: self._write(self._given), "value")
        self._follow()
        self._receipts.ask()
        self.lists = [self._preset_list(group) for group in dict.fromkeys(preset.group for preset in model.presets)]
        usual, self._rare = (
            classed(w.Box([field for name, field in self.fields.items() if model.inputs[name].rare == rare]), "rc-grid")
            for rare in (False, True)
        )
        self._more = fold(f"More inputs ({len(self._rare.children)})", self._rare)
        tools = [*self.lists, self.units, *([self._more] if self._rare.children else []), button("Reset", self.reset)]
        super().__init__([bar(*tools, *extras), usual, self._rare])

    @property
    def system(self) -> str:
        return str(self.units.value)

    @property
    def values(self) -> Inputs:
        """The last readable value of each input, in its declared unit."""
        return {name: field.value for name, field in self.fields.items()}

    @property
    def _given(self) -> Inputs:
        return {name: field.given for name, field in self.fields.items() if not field.following}

    def read(self) -> Inputs:
        """The inputs that follow no others, provided that every box can be read."""
        for field in self.fields.values():
            if field.unreadable:
                raise field.unreadable
        return self._given

    def put(self, case: Mapping[str, object]) -> None:
        """Show a whole case: an input that it does not name takes its default, or follows others."""
        self._write(case, overrule=True)

    def _write(self, case: Mapping[str, object], overrule: bool = False) -> None:
        whole = self._whole(case)
        self._holding = True
        try:
            for name, field in self.fields.items():
                if isinstance(field, NumberField):
                    if overrule:
                        field.overrule()
                    field.put(whole.get(name, field.value), self.system, following=name not in whole)
                else:
                    field.put(whole[name], self.system)
        finally:
            self._holding = False
        self._receipts.ask()
        self._edited(jumped=True)

    def reset(self) -> None:
        self.put(self.initial)

    def blame(self, error: Exception | None) -> bool:
        """Put an error's message beside the field at fault, if there is one, and clear the others."""
        culprit = getattr(error, "name", None)
        for name, field in self.fields.items():
            fault = field.unreadable or (error if name == culprit else None)
            field.say(str(fault or field.doubt), "bad" if fault else "warning")
        if culprit in self.fields and self.model.inputs[culprit].rare:
            self._more.value = True
        return culprit in self.fields

    def _whole(self, case: Mapping[str, object]) -> Inputs:
        read = prepared(self.model, case)
        if read.shape:
            raise InputError("A panel shows one case: give each input one value.")
        return read.inputs | {name: str(reading.bars) for name, reading in read.readings.items() if reading.bars}

    def _chosen(self, choice: Choice) -> None:
        """Choosing a class sets all its values. Choosing none keeps the numbers as they stand."""
        for field in () if self._holding else self.fields.values():
            if isinstance(field, NumberField) and field.declared.set_by is choice:
                field.put(field.value, self.system, following=self.fields[choice.name].value != NO_CLASS)
        self._edited()

    def _follow(self) -> None:
        """Show what the inputs that follow others have become, and mark those that the user has taken over."""
        fields = [f for f in self.fields.values() if isinstance(f, NumberField) and f.declared.follows is not None]
        chosen = self.values
        for field in fields:
            if not self.model.is_following(field.declared, chosen):
                field.following = False
            if not field.following and not field.bars:
                own = self.model.is_following(field.declared, chosen)
                field.mark("your value; empty the box to undo" if own else "")
        if following := [field for field in fields if field.following]:
            with suppress(InputError, ConvergenceError):
                names = [field.declared.name for field in following]
                values = prepared(self.model, self._given, masked=True).run(names, guarded=False).values
                for field in following:
                    value = float(values[field.declared.name]) / field.declared.factor
                    if math.isfinite(value) and not field.unreadable:
                        field.put(value, self.system, following=True)

    def _edited(self, jumped: bool = False) -> None:
        if self._holding:
            return
        self.jumped = jumped
        self._follow()
        given = self._given
        for chosen in self.lists:
            if chosen.value and any(given.get(name) != value for name, value in self._values_of(chosen.value).items()):
                chosen.index = 0
        self._changed()
        self._receipts.ask()

    def _values_of(self, preset: Preset) -> Mapping[str, object]:
        return preset.values if preset.group else self._whole(preset.values)

    def _apply(self, change: Any) -> None:
        if preset := change.new:
            self.put(self.model.changed(self._given, preset.values) if preset.group else preset.values)

    def _preset_list(self, group: str) -> w.Dropdown:
        presets = [(preset.label, preset) for preset in self.model.presets if preset.group == group]
        made = w.Dropdown(options=[(f"{group or 'Preset'}…", ""), *presets], tooltip=group or "Preset")
        made.layout.max_width = "135px" if any(preset.group for preset in self.model.presets) else "260px"
        made.observe(self._apply, "value")
        return made
