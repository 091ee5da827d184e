"""The part of the study form that finds the best case."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.core.numbers import round_step
from rcwidgets.core.variables import Choice, Input
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import Work
from rcwidgets.tools.studies.grid import refuse_too_many
from rcwidgets.tools.studies.optimum import stepwise_optimum
from rcwidgets.ui.entries import with_its_unit
from rcwidgets.ui.study_controls import NONE, StudyControls
from rcwidgets.ui.view import View, labelled_tick

WAYS = {"steps": Message("in steps"), "range": Message("any value"), "list": Message("from my list")}
STRIDE, VALUES = Message("step"), Message("values")
USUAL_STEPS, SLOW_STEPS = 15, 2


class OptimumPart:
    """`suggested` are the inputs that its lists open on."""

    def __init__(self, controls: StudyControls, suggested: Sequence[str]) -> None:
        self._controls, self._model, self._entries = controls, controls.model, controls.entries
        sizes = [name for name in ("b", "h", "b_beam", "h_beam") if name in self._model.numeric_inputs][:2]
        self._suggested = sizes if "cost" in self._model.steps and sizes else list(dict.fromkeys(suggested))
        self._ways = {key: words for key, words in WAYS.items() if key != "range" or not self._model.most_cases}

    def _rows(self) -> dict[str, str]:
        return self._controls.rows("choose", self._model.inputs, self._suggested)

    def _second(self) -> str:
        return self._entries.one_of("against", [NONE, *self._model.steps])

    def _way(self, name: str) -> str:
        return self._entries.one_of(f"way {name}", self._ways)

    def _usual_stride(self, declared: Input) -> float:
        stride = round_step((declared.high - declared.low) / (SLOW_STEPS if self._model.most_cases else USUAL_STEPS))
        return max(stride, 1) if declared.integer else stride

    def _lowest(self, declared: Input) -> float:
        """So that the usual steps give round sizes."""
        stride = self._usual_stride(declared)
        return float(np.ceil(declared.low / stride - 1e-9) * stride)

    def beside_the_result(self, view: View) -> str:
        label = Message("Trade off against")
        return self._controls.list(view, "against", label, self._model.steps, self._second(), Message("nothing"))

    def render(self, view: View) -> str:
        rows = []
        for name, chosen in self._rows().items():
            nothing = Message("add an input…") if chosen == NONE else Message("(take this row away)")
            listed = self._controls.list(view, name, Message("Choose"), self._model.inputs, chosen, nothing)
            rows.append(view.bar(listed, "" if chosen == NONE else self._values(view, self._model.inputs[chosen])))
        return f'<div class="rc-choices">{"".join(rows)}</div>'

    def _values(self, view: View, declared: Input | Choice) -> str:
        controls, name = self._controls, declared.name
        if isinstance(declared, Choice):
            boxes = {f"option {name} {key}": label for key, label in declared.labels.items()}
            return "".join(
                labelled_tick(view, box, label, self._entries.get(box, "on"), self._entries.setter(box, "on"))
                for box, label in boxes.items()
            )
        way, unit = self._way(name), controls.unit(declared)
        listed = view.select(f"way {name}", VALUES, self._ways, way, self._entries.setter(f"way {name}", "steps"))
        if way == "list":
            return listed + controls.box(view, f"list {name}", Message("values, as 200; 250; 300"), unit)
        stride = controls.box(
            view, f"stride {name}", STRIDE, unit, controls.usual(declared, self._usual_stride(declared))
        )
        return listed + controls.range(view, declared, self._lowest(declared)) + (stride if way == "steps" else "")

    def _read(self, declared: Input | Choice) -> Any:
        controls, name = self._controls, declared.name
        if isinstance(declared, Choice):
            ticked = [key for key in declared.options if self._entries.get(f"option {name} {key}", "on") == "on"]
            if not ticked:
                raise InputError(Message("Tick at least one option of {name}.", name=name))
            return ticked
        if self._way(name) == "list":
            unit = self._entries.get(f"list {name} unit", controls.unit(declared))
            texts = [text for text in re.split(r";|,\s", self._entries.get(f"list {name}")) if text.strip()]
            if not texts:
                raise InputError(Message("Type the values of {name}, with semicolons between them.", name=name))
            return [with_its_unit(text, unit).strip() for text in texts]
        low, high = controls.ends(declared, self._lowest(declared))
        if self._way(name) == "range":
            return low, high
        typed = f"stride {name}" in self._entries.texts
        stride = controls.number(f"stride {name}", STRIDE, declared) if typed else self._usual_stride(declared)
        if stride <= 0:
            raise InputError(Message("The step of {name} must be above zero.", name=name))
        count = int(min((high - low) / stride + 1e-9, 1e15)) + 1
        refuse_too_many(self._model, count)
        return low + stride * np.arange(count)

    def study(self, step: str) -> Work[Findings]:
        case, names = self._controls.form.case, self._controls.distinct(self._rows())
        if not names:
            raise InputError("Choose at least one input whose value is to be found.")
        choices = {name: self._read(self._model.inputs[name]) for name in names}
        given = self._model.changed(case.beyond_the_defaults(), choices)
        steps = [name for name in (step, self._second()) if name != NONE]
        return (yield from stepwise_optimum(self._model, steps, given, system=case.system))
