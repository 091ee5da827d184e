"""How likely each slip is before the typed value is looked at."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from rcwidgets.core.arrays import Floats, Mask
from rcwidgets.core.case import Case
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.candidates import Trial
from rcwidgets.tools.handcheck.reworking import Reworking
from rcwidgets.tools.handcheck.slip import KINDS, Slip

# How likely the slip is to lie at a place, against one step that was not typed.
_OWN_STEP = 2.5
_INPUT = 0.1
_SEEN_IN_THE_LINE = 10.0


def priors_of(
    trials: Sequence[Trial], wrong: Step, case: Case, right: Reworking, seen: Mapping[str, Sequence[float]]
) -> Floats:
    """One for each slip of each trial. The more ways there are to make one kind, the less likely is each."""
    weights = []
    groups = []
    totals: dict[tuple[str, str, bool], float] = defaultdict(float)
    for trial in trials:
        name = trial.place.name
        place = _OWN_STEP if trial.place is wrong else 1 if isinstance(trial.place, Step) else _INPUT
        for slip, counted in zip(trial.slips, _changes_anything(trial, right).tolist(), strict=True):
            group = (name, slip.kind, trial.miscopied is None and slip.formula is None)
            weight = slip.weight * counted * (_same_size(slip, right) if slip.kind == "symbol" else 1)
            totals[group] += weight
            if name in seen and _in_the_line(trial, slip, case, right, seen[name]):
                weight *= _SEEN_IN_THE_LINE
            groups.append(group)
            weights.append(place * weight)
    shares = {group: KINDS[group[1]].share / max(total, 1) for group, total in totals.items()}
    return np.array(weights) * [shares[group] for group in groups]


def _changes_anything(trial: Trial, right: Reworking) -> Mask:
    changed = np.broadcast_to(np.atleast_2d(trial.changes[trial.place.name])[0], len(trial.slips))
    before = right.worked[trial.place.name].flat[0]
    if changed.dtype.kind != "f":
        return changed != before
    return np.isfinite(changed) & ~(np.abs(changed - before) <= 1e-9 * abs(before))


def _same_size(slip: Slip, right: Reworking) -> float:
    """A quantity of a quite different size is less easily taken for the right one."""
    if len(slip.symbols) != 2:
        return 1
    due, taken = (abs(right.carried[name].item(0)) for name in slip.symbols)
    return 1 if due / 2 <= taken <= 2 * due else 0.25


def _in_the_line(trial: Trial, slip: Slip, case: Case, right: Reworking, seen: Sequence[float]) -> bool:
    """Whether the pasted line shows the wrong number that this slip puts in."""
    if trial.miscopied is not None and slip.number is not None:
        variable, number = trial.miscopied, slip.number
    elif slip.kind == "symbol":
        variable = case.model.variable(slip.symbols[-1])
        number = right.carried[variable.name].item(0)
    else:
        return False
    return any(abs(typed * unit - number) <= 0.005 * abs(number) for typed in seen for unit in (1, variable.factor))
