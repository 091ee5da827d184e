"""One case of a calculator, inputs and units, of which the panel, the check form and the study form are views."""

import hashlib
import json
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Mask
from rcwidgets.core.declared import Preset
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.evaluation import prepared
from rcwidgets.core.expression import Expr
from rcwidgets.core.expression import Values as BaseValues
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.typed import read_in
from rcwidgets.core.variables import NO_CLASS
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import UNIT_SYSTEMS, shown_unit
from rcwidgets.tools.progress import Work
from rcwidgets.ui.entries import Kept

Values = dict[str, float | str]  # a number in its declared unit, an option's key, or bars as text


def fingerprint(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()[:10]


class SharedCase(Kept):
    """`given` has every input but those that follow others."""

    def __init__(self, model: Model, inputs: Mapping[str, object], owner: str = "") -> None:
        self.model = model
        self.initial = self.whole(inputs)
        # A cell that is edited to give other inputs must not get the earlier ones back.
        super().__init__(f"case {owner}{model.name} {fingerprint(self.initial)}")
        self.declared = list(model.inputs.values())
        self.given = dict(self.initial)
        self.system = "si"
        self.unreadable: dict[str, tuple[str, InputError]] = {}  # what stands in a box, and what is wrong with it
        self.doubts: dict[str, str] = {}
        self.jumps = 0  # counts the resets, presets and loaded cases, after which axes start anew
        self.has_panel = False
        self._followed: dict[str, float] = {}
        self._followed_for: Values | None = None
        self._absent: frozenset[str] = frozenset()
        self._conditions: dict[Expr, list[str]] = {}  # with the names that exist only where each holds
        for variable in (*model.inputs.values(), *model.steps.values()):
            for applies, _ in variable.only_when:
                self._conditions.setdefault(applies, []).append(variable.name)

    @property
    def inputs(self) -> object:
        """For an outcome to compare."""
        return dict(self.given), self.system, {name: text for name, (text, _) in self.unreadable.items()}

    def whole(self, case: Mapping[str, object]) -> Values:
        read = prepared(self.model, case)
        if read.shape:
            raise InputError("A panel shows one case: give each input one value.")
        values = {name: str(value) if isinstance(value, str) else float(value) for name, value in read.inputs.items()}
        for diameter in set(self.model.diameter_of.values()) - set(self.model.respelled(case)):
            if self.model.is_following(self.model.inputs[diameter], values):
                values.pop(diameter, None)  # it goes on following the bars
        for count in set(self.model.count_of.values()) - set(self.model.respelled(case)):
            values[count] = float(self.model.numeric_inputs[count].default)
        return values | {name: str(reading.bars) for name, reading in read.readings.items() if reading.bars}

    def read(self) -> Values:
        """The given inputs, provided that every box can be read."""
        for _, error in self.unreadable.values():
            raise error
        return self._passed_on()

    def _passed_on(self) -> Values:
        """A number of bars that is left alone is taken from the bars as typed."""
        left = [name for name in self.model.count_of.values() if self.given[name] == self.model.inputs[name].default]
        return {name: value for name, value in self.given.items() if name not in left}

    def beyond_the_defaults(self) -> Values:
        given, defaults = self.read(), self.whole({})
        own = {name for name, value in given.items() if defaults.get(name) != value}
        own |= {diameter for area, diameter in self.model.diameter_of.items() if area in own}
        return {name: value for name, value in given.items() if name in own}

    def result(self) -> Result:
        result = Result.of(self.model, self.read(), system=self.system)
        self._note(result.values, result.where)
        return result

    def solving(self) -> Work[Result]:
        """The result, with a slow calculator's solving done bit by bit, so that it can be stopped."""
        if working := getattr(self.model, "working", None):
            yield from working(**self.read())
        return self.result()

    def number(self, name: str) -> float:
        """An input's present value in its declared unit, whether it is given or follows."""
        declared = self.model.numeric_inputs[name]
        if name in self.given:
            return float(declared.read(self.given[name]))
        self._follow()
        return self._followed.get(name, math.nan)

    @property
    def absent(self) -> frozenset[str]:
        """The inputs and steps that this case does not have, such as the fourth span of three."""
        self._follow()
        return self._absent

    def _follow(self) -> None:
        """Where the inputs are impossible, the last findings stay."""
        if self._followed_for == self.given:
            return
        self._followed_for = dict(self.given)
        names = [name for name in self.model.numeric_inputs if name not in self.given]
        deciding = [name for applies in self._conditions for name in applies.names()]
        if not names and not deciding:
            return
        with suppress(InputError, ConvergenceError):
            known = prepared(self.model, self._passed_on(), masked=True).run([*names, *deciding], guarded=False)
            self._note(known.values, known.where)

    def _note(self, values: BaseValues, where: Callable[[Expr], Mask]) -> None:
        self._followed_for = dict(self.given)
        following = (declared for name, declared in self.model.numeric_inputs.items() if name not in self.given)
        found = {declared.name: float(values[declared.name]) / declared.factor for declared in following}
        self._followed |= {name: value for name, value in found.items() if math.isfinite(value)}
        if np.all(values.possible):
            failed = [needing for applies, needing in self._conditions.items() if not where(applies)]
            self._absent = frozenset(name for needing in failed for name in needing)

    def overrides(self, name: str) -> bool:
        """Whether this input would follow others, had it not been given."""
        return name in self.given and self.model.is_following(self.model.inputs[name], self.given)

    # Changes

    def put(self, case: Mapping[str, object]) -> None:
        """A whole case: an input that it does not name takes its default, or follows others."""
        self.given = self.whole(case)
        self.unreadable, self.doubts = {}, {}
        self.jumps += 1

    def reset(self) -> None:
        self.put(self.initial)
        self.restored = False

    def set(self, name: str, value: float | str | None) -> None:
        """None lets an input follow again."""
        self.unreadable.pop(name, None)
        self.doubts.pop(name, None)
        if value is None:
            self.given.pop(name, None)
        else:
            self.given[name] = value

    def type(self, name: str, text: str) -> None:
        declared = self.model.numeric_inputs[name]
        if not text.strip() and self.model.is_following(declared, self.given):
            return self.set(name, None)
        unit = shown_unit(declared, self.system)
        try:
            reading = read_in(text, unit)
        except InputError as error:
            said = Message("{symbol}: {error}", symbol=declared.written, error=error.message)
            self.unreadable[name] = text, InputError(said, name)
            return
        self.set(name, str(reading.bars) if reading.bars else reading.value * units.conversion(unit, declared.unit))
        self.doubts[name] = reading.doubt
        if reading.bars and (diameter := self.model.diameter_of.get(name)) in self.given:
            self.given.pop(diameter)
            self.given = self.whole(self.given)

    def choose(self, name: str, option: str) -> None:
        """Choosing a class sets all its values. Choosing none keeps the numbers as they stand."""
        for member, declared in self.model.numeric_inputs.items():
            if declared.set_by is self.model.inputs[name]:
                self.set(member, self.number(member) if option == NO_CLASS else None)
        self.set(name, option)

    def apply(self, preset: Preset) -> None:
        self.put(self.model.changed(self.given, preset.values) if preset.group else preset.values)

    def switch_units(self, system: str) -> None:
        self.system = system

    # In the browser's storage

    def state(self) -> Any:
        if self.inputs == (self.initial, "si", {}):
            return None
        unread = {name: text for name, (text, _) in self.unreadable.items()}
        return {"given": dict(self.given), "system": self.system, "unread": unread}

    def restore(self, state: Any) -> None:
        self.put(state["given"])
        self.system = state["system"] if state["system"] in UNIT_SYSTEMS else "si"
        for name, text in state["unread"].items():
            self.type(name, text)

    def start_afresh(self) -> None:
        self.reset()
        self.system = "si"


class PageCases:
    """The case that a page is working on, for each calculator. A page is one kernel, or one worker."""

    def __init__(self) -> None:
        self._current: dict[str, SharedCase] = {}

    def clear(self) -> None:
        self._current.clear()

    def use(self, case: SharedCase) -> SharedCase:
        self._current[case.model.name] = case
        return case

    def current(self, model: Model) -> SharedCase:
        return self._found(model) or self.use(SharedCase(model, {}))

    def for_panel(self, model: Model, inputs: Mapping[str, object]) -> SharedCase:
        """A second panel is there to compare, so it has a case of its own. The forms follow the one used last."""
        case, found = SharedCase(model, inputs), self._found(model)
        if found and not found.has_panel and (not inputs or found.initial == case.initial):
            case = found
        case.has_panel = True
        return self.use(case)

    def for_form(self, model: Model, inputs: Mapping[str, object]) -> SharedCase | None:
        """None where the form follows the page. One that is told other inputs than the page's keeps to them."""
        if not inputs:
            return None
        case, found = SharedCase(model, inputs), self._found(model)
        if found is None:
            return self.use(case)
        return found if case.initial in (found.initial, found.given) else case

    def _found(self, model: Model) -> SharedCase | None:
        """A case is of no use once its calculator has been declared anew."""
        case = self._current.get(model.name)
        if case is None or case.model is not model:
            return None
        return case if list(map(id, case.declared)) == list(map(id, model.inputs.values())) else None


PAGE = PageCases()
