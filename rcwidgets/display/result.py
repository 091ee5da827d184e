"""What a calculator returns: a case that can show itself."""

from collections.abc import Iterable, Mapping
from typing import Self

import numpy as np

from rcwidgets.core.case import Case
from rcwidgets.core.composing import Part
from rcwidgets.core.evaluation import Evaluation, evaluate
from rcwidgets.core.expression import Values, Variable
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.model import Model
from rcwidgets.core.typed import Reading
from rcwidgets.display import report
from rcwidgets.display.lines import Line, lines_of
from rcwidgets.display.unit_systems import SHOWN_UNITS


class _PartValues(Values):
    def __missing__(self, name: str) -> np.float64:
        """A step that the whole left out has no value, like one that does not apply."""
        return np.float64("nan")


class Result(Case):
    """`result["w_m"]` is an input or a step in its shown unit: a float, or an array if any input was one."""

    @classmethod
    def of(
        cls,
        model: Model,
        given: Mapping[str, object],
        only: Iterable[str] = (),
        masked: bool = False,
        system: str = "si",
    ) -> Self:
        """`only` names the steps that are wanted. With `masked`, impossible cases are NaN instead of an error."""
        return cls(evaluate(model, given, only, masked, SHOWN_UNITS[system]))

    @property
    def system(self) -> str:
        return next(name for name, shown in SHOWN_UNITS.items() if shown == self.shown_units)

    def in_system(self, system: str) -> Self:
        return type(self)(self._evaluation.shown_in(SHOWN_UNITS[system]))

    def of_part(self, part: Part) -> Self:
        """The case of one part, under its own names. What the whole has bound or given is its data."""
        source = part.source
        readings: dict[str, Reading] = {}
        seen = Evaluation(source, {}, shown=self.shown_units, readings=readings, values=_PartValues())
        for name, term in part.copier.terms.items():
            if isinstance(term, Variable) and term.name not in self:
                continue
            own = source.variable(name)
            seen.values[name] = value = term.evaluate(self.values)
            copied = isinstance(term, Variable) and term.original is own and term.within[0] is part
            if name in part.bound or not copied or getattr(term, "name", "") in self.inputs:
                seen.inputs[name] = str(value) if own.is_word else value / own.factor
            if isinstance(term, Variable) and name in seen.inputs and term.name in self._evaluation.readings:
                readings[name] = self._evaluation.readings[term.name]
        seen.given = {name: value for name, value in seen.inputs.items() if name in source.inputs}
        return type(self)(seen)

    def lines(self) -> list[Line]:
        return lines_of(self)

    def leading_to(self, names: Iterable[str]) -> set[str]:
        """These names and all that a reader needs to follow them, leaving out branches that did not govern."""
        wanted = {name for name in names if not self.skipped(name)}
        for line in reversed(self.lines()):
            if line.step.name in wanted:
                wanted.update(line.shown_names)
        classes = [declared.set_by for name, declared in self.model.numeric_inputs.items() if name in wanted]
        return wanted | {chosen.name for chosen in classes if chosen is not None}

    def __repr__(self) -> str:
        if self.shape:
            return "\n".join(
                [
                    Message("{title}: an array of shape {shape}", title=as_message(self.model.title), shape=self.shape),
                    *self.warnings,
                ]
            )
        return report.summary_text(self)

    def _repr_markdown_(self) -> str | None:
        return None if self.shape else report.steps_markdown(self)
