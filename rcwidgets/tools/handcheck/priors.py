"""How likely each slip is before the typed value is looked at.

These factors, the shares in `KINDS` and the weights of single slips follow how often each was made in the development
sets of `benchmarks/slips/`.
"""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from rcwidgets.core.arrays import Floats, Mask
from rcwidgets.core.case import Case
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.candidates import Trial, governing
from rcwidgets.tools.handcheck.reworking import Reworking
from rcwidgets.tools.handcheck.slip import KINDS, Slip

# How likely the slip is to lie at a place, against one step that was not typed.
_OWN_STEP = 2.5
_INPUT = 0.25
_OFF_THE_ROUTE = 0.3  # a step that only decides which branch governs
_MISCOPIED_ONCE = 0.4
_UNBALANCED = 0.25
_RARER = 0.3  # an unusual slip is rarer still than its weight says, by this power of that weight
_SEEN_IN_THE_LINE = 10.0


@dataclass(frozen=True)
class SlipOdds:
    """What is known when the step `wrong` is looked at. `seen` holds the numbers in each pasted line."""

    case: Case
    right: Reworking
    wrong: Step
    route: Container[str]
    seen: Mapping[str, Sequence[float]]

    def priors(self, trials: Sequence[Trial]) -> Floats:
        """One for each slip of each trial. The more ways there are to make one kind, the less likely is each."""
        weights = []
        groups = []
        totals: dict[tuple[str, str, bool], float] = defaultdict(float)
        for trial in trials:
            name = trial.place.name
            changed = np.broadcast_to(np.atleast_2d(trial.changes[name])[0], len(trial.slips))
            before = self.right.worked[name].flat[0]
            if changed.dtype.kind == "f":
                counts = np.isfinite(changed) & ~(np.abs(changed - before) <= 1e-9 * abs(before))
            else:
                counts = changed != before
            own = [slip.weight * self._same_size(slip) for slip in trial.slips] * counts.astype(float)
            for slip, weight in zip(trial.slips, own.tolist(), strict=True):
                groups.append((name, slip.kind, trial.miscopied is None and slip.formula is None))
                totals[groups[-1]] += weight
            own *= np.minimum(own, 1) ** _RARER
            own *= self._at_the_place(trial) * np.where(trial.unbalanced, _UNBALANCED, 1)
            if trial.place is not self.wrong and changed.dtype.kind == "f":
                own *= unnoticed(changed, before, of_units(trial.slips))
            if name in self.seen:
                own *= [_SEEN_IN_THE_LINE if self._in_the_line(trial, slip) else 1 for slip in trial.slips]
            weights.append(own)
        shares = {group: KINDS[group[1]].share / max(total, 1) for group, total in totals.items()}
        return np.concatenate(weights) * [shares[group] for group in groups]

    def _at_the_place(self, trial: Trial) -> Floats:
        place = trial.place
        if not isinstance(place, Step):
            return np.array(_INPUT)
        weight = _OWN_STEP if place is self.wrong else 1 if place.name in self.route else _OFF_THE_ROUTE
        # Little goes wrong in a - b, and much in a formula of two lines. A well-known mistake needs no such chance.
        size = sum(1 for _ in governing(place, self.right.carried).walk())
        short = 0.45 if size <= 3 else 0.7 if size <= 6 else 1
        weights = weight * np.array([1 if slip.kind == "known" else short for slip in trial.slips])
        return weights if trial.miscopied is None else weights * np.where(of_units(trial.slips), 1, _MISCOPIED_ONCE)

    def _same_size(self, slip: Slip) -> float:
        """A quantity of a quite different size is less easily taken for the right one."""
        if slip.kind != "symbol" or len(self.right.carried.keys() & slip.symbols) != 2 or len(slip.symbols) != 2:
            return 1
        small, large = sorted(abs(self.right.carried[name].item(0)) for name in slip.symbols)
        return 1 if large <= 1.4 * small else 0.6 if large <= 5 * small else 0.1

    def _in_the_line(self, trial: Trial, slip: Slip) -> bool:
        """Whether the pasted line shows the wrong number that this slip puts in."""
        if trial.miscopied is not None and slip.number is not None:
            variable, number = trial.miscopied, slip.number
        elif slip.kind == "symbol" and slip.symbols[-1] in self.right.carried:
            variable = self.case.model.variable(slip.symbols[-1])
            number = self.right.carried[variable.name].item(0)
        else:
            return False
        seen = self.seen[trial.place.name]
        return any(abs(typed * unit - number) <= 0.005 * abs(number) for typed in seen for unit in (1, variable.factor))


def of_units(slips: Sequence[Slip]) -> Mask:
    return np.array([slip.kind == "unit" for slip in slips], dtype=bool)


def unnoticed(found: Floats, right: float, by_units: Mask) -> Floats:
    """How likely a wrong value is to be kept. People see an absurd one, unless only its power of ten is wrong."""
    if not right:
        return np.ones(len(found))
    ratio = found / right
    times = np.where(ratio > 0, np.maximum(ratio, 1 / ratio), np.inf)
    kept = np.array([1, 0.45, 0.2, 0.1])[np.searchsorted([2.2, 12, 1200], times)]
    return np.where(by_units, np.maximum(kept, 0.5), kept)
