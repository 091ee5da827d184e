"""What a calculator returns."""

from functools import cached_property
from typing import Any

import numpy as np

from rcwidgets.core import report, units
from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import Evaluation, evaluate
from rcwidgets.core.expression import Cases
from rcwidgets.core.lines import Line
from rcwidgets.core.variables import Step, with_unit


class Result:
    """`result["w_m"]` is an input or a step in its shown unit: a float, or an array if any input was one."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.model, self.inputs = evaluation.model, evaluation.inputs

    def __getitem__(self, name: str) -> Any:
        if not self.evaluation.shape and (reason := self.skipped(name)):
            raise InputError(f"{name} does not apply to this case: {reason}.")
        return self.value(name)

    def __contains__(self, name: object) -> bool:
        return name in self.evaluation.values

    def value(self, name: str, unit: str | None = None) -> Any:
        """The value in any unit of its kind. NaN marks a case where the step does not apply, or a masked case."""
        variable = self.model.variable(name)
        if name in self.inputs:
            found = self.inputs[name]
        else:
            found = self.evaluation.values[name] / variable.factor
            if self.evaluation.impossible:
                found = np.where(self.evaluation.values.possible, found, np.nan)
        if unit is not None and unit != variable.unit:
            found = found * units.conversion(variable.unit, unit)
        if not self.evaluation.shape:
            return found if isinstance(found, str) else float(found)
        return found if np.shape(found) == self.evaluation.shape else np.full(self.evaluation.shape, found)

    def base(self, name: str) -> Any:
        """The value in N, mm and s, as `mechanics` takes it."""
        return self.value(name) * self.model.variable(name).factor

    def branch(self, name: str) -> Any:
        """The label of the branch that governed a step, or '' if it has none."""
        formula = self.model.step_named(name).formula
        with np.errstate(all="ignore"):
            label = (
                np.take(formula.labels, formula.governing(self.evaluation.values)) if isinstance(formula, Cases) else ""
            )
        return np.full(self.evaluation.shape, label) if self.evaluation.shape else str(label)

    def skipped(self, name: str) -> str:
        """Why a step does not apply to this single case, or '' if it does."""
        step = self.model.variable(name)
        if isinstance(step, Step) and step.when and not self.evaluation.where(step.when[0]):
            return step.when[1]
        return ""

    def vary(self, *only: str, **changes: Any) -> "Result":
        """This case with some inputs changed, impossible points as NaN. Name steps to compute just those."""
        return Result(evaluate(self.model, self.inputs | changes, only, masked=True))

    @cached_property
    def warnings(self) -> list[str]:
        return [self.evaluation.worded(flag) for flag in self.evaluation.cautions()]

    @cached_property
    def verdicts(self) -> list[tuple[bool, str]]:
        """Each check that has something to say: whether it is met, and the sentence."""
        said = []
        for verdict in self.model.verdicts:
            holds = self.evaluation.where(verdict.holds)
            for met, text, cases in ((True, verdict.passed, holds), (False, verdict.failed, ~holds)):
                if text and (cases := cases & self.evaluation.values.possible).any():
                    said.append((met, self.evaluation.worded((text, cases))))
        return said

    def lines(self) -> list[Line]:
        if self.evaluation.shape:
            raise InputError("Steps are written out for one case at a time, and this result holds an array of cases.")
        steps = [step for step in self.model.steps.values() if step.name in self and not self.skipped(step.name)]
        return [Line(step, self.evaluation.values, self.evaluation.system) for step in steps]

    def shown(self, name: str) -> str:
        """One value as it is displayed, in the chosen system of units."""
        unit = self.model.variable(name).unit_in(self.evaluation.system)
        value = self.value(name, unit)
        return value if isinstance(value, str) else self.skipped(name) or with_unit(value, unit)

    def __repr__(self) -> str:
        if self.evaluation.shape:
            return "\n".join([f"{self.model.title}: an array of shape {self.evaluation.shape}", *self.warnings])
        return report.summary_text(self)

    def _repr_markdown_(self) -> str | None:
        return None if self.evaluation.shape else report.steps_markdown(self)
