"""The author's calculation worked again, with one slip in each column of the arrays."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.case import Case
from rcwidgets.core.expression import Values
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.answers import Answer
from rcwidgets.tools.handcheck.candidates import Trial
from rcwidgets.tools.handcheck.evidence import HABITS, written_to
from rcwidgets.tools.handcheck.stepping import Stepper, as_governed

Worked = dict[str, Array]  # by name; a row for each habit of rounding
# For each input or step, the columns in which a slip changes it, and what to.
Injections = Mapping[str, list[tuple[Array, Array]]]


class Reworking:
    """`worked` is each step without a slip, from the values typed before it. `carried` is how it is then passed on."""

    def __init__(self, case: Case, answers: Mapping[str, Answer], steps: Sequence[Step]) -> None:
        self._case = case
        self._answers = answers
        self._steps = steps
        self.worked, self.carried = self._carry(Stepper(case), {}, 1, steps, False)

    def with_slips(self, trials: Sequence[Trial], slips: Array, stays: Mask, runs: int, last: Step) -> Worked:
        """Up to the step `last`. `slips` counts through all the trials' slips, and gives one column each.

        Where `stays` holds, the author keeps to the right case's branches, limits and numerical solutions.
        Elsewhere each numerical routine is run again for the first `runs` columns that change it.
        """
        steps = self._steps[: [step.name for step in self._steps].index(last.name) + 1]
        worked = {step.name: np.empty((len(HABITS), len(slips))) for step in steps}
        for staying in np.unique(stays).tolist():
            columns = np.flatnonzero(stays == staying)
            stepper = Stepper(self._case, 0 if staying else runs)
            found, _ = self._carry(stepper, _injections(trials, slips[columns]), len(columns), steps, staying)
            for name, value in worked.items():
                value[:, columns] = found[name]
        return worked

    def _carry(
        self, stepper: Stepper, injections: Injections, columns: int, steps: Sequence[Step], stays: bool
    ) -> tuple[Worked, Worked]:
        def injected(name: str, value: Array) -> Array:
            for position, (where, changed) in enumerate(injections.get(name, ())):
                if not position:
                    value = np.broadcast_to(value, (len(HABITS), columns)).astype(np.result_type(value, changed))
                value[:, where] = changed
            return value

        carried = {name: np.full((len(HABITS), 1), value) for name, value in self._case.values.items()}
        moved = set(injections)
        carried |= {name: injected(name, carried[name]) for name in moved - {step.name for step in self._steps}}
        worked = dict(carried)
        for step in steps:
            name = step.name
            if injections and name not in moved and moved.isdisjoint(step.uses):
                worked[name], carried[name] = self.worked[name], self.carried[name]
                continue
            moved.add(name)
            formula = as_governed(step, self._case.values) if stays else step.formula
            value = stepper.value(step, carried) if formula is step.formula else formula.evaluate(Values(carried))
            worked[name] = value = injected(name, value + np.zeros((len(HABITS), 1)))
            if answer := self._answers.get(name):
                carried[name] = np.full_like(value, answer.value)
                carried[name][0] = np.where(np.abs(value[0] - answer.value) <= answer.rounding, value[0], answer.value)
            else:
                rows = zip(value, HABITS, strict=True)
                carried[name] = np.array([written_to(row, n, step.factor) if n else row for row, n in rows])
        return worked, carried


def _injections(trials: Sequence[Trial], slips: Array) -> Injections:
    columns = np.full(sum(len(trial.slips) for trial in trials), -1)
    columns[slips] = np.arange(len(slips))
    injections = defaultdict(list)
    start = 0
    for trial in trials:
        own = columns[start : start + len(trial.slips)]
        start += len(own)
        wanted = own >= 0
        for name, changed in trial.changes.items() if wanted.any() else ():
            injections[name].append((own[wanted], np.broadcast_to(changed, (len(HABITS), len(own)))[:, wanted]))
    return injections
