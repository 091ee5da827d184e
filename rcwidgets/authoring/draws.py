"""Before a release, fix which numbers each new exercise may draw: `python -m rcwidgets.authoring.draws`."""

import itertools
import json

import numpy as np

from rcwidgets.api import catalogue
from rcwidgets.core.arrays import Mask
from rcwidgets.core.evaluation import evaluate
from rcwidgets.tools.classroom import released
from rcwidgets.tools.classroom.exercises import Calculation, Exercise, Project


def sensible_draws(exercise: Exercise) -> Mask:
    """Whether each combination of the pools makes a sensible exercise, with one axis for each pool."""
    model, pools = exercise.calculator, exercise.pools
    shape = [len(pool) for pool in pools.values()]
    if not isinstance(exercise, Calculation):
        cases = (dict(zip(pools, values, strict=True)) for values in itertools.product(*pools.values()))
        return np.reshape([exercise.sensible(case) for case in cases], shape)
    # Numbers go in as arrays. Bars and classes go in one at a time, as a student gets them.
    numeric = [name for name, pool in pools.items() if not any(isinstance(value, str) for value in pool)]
    grids = dict(zip(numeric, np.ix_(*(np.array(pools[name], dtype=float) for name in numeric)), strict=True))
    worded = [name for name in pools if name not in numeric]
    sensible = np.zeros(shape, dtype=bool)
    for places in itertools.product(*(range(len(pools[name])) for name in worded)):
        at = dict(zip(worded, places, strict=True))
        words = {name: pools[name][place] for name, place in at.items()}
        cases_run = evaluate(model, grids | words, exercise.worked_steps, masked=True)
        good = cases_run.values.possible
        conditions = [exercise.keep, *(step.when[0] for step in map(model.formula_of, exercise.ask) if step.when)]
        for condition in conditions:
            good = good if condition is None else good & cases_run.where(condition)
        for _, warned in cases_run.cautions(redrawing=True):
            good = good & ~warned
        sensible[tuple(at.get(name, slice(None)) for name in pools)] = good
    return sensible


def main() -> None:
    table = json.loads(released.TABLE.read_text(encoding="utf-8"))
    for topic in catalogue.topics():
        for exercise in topic.load().exercises:
            if exercise.marked and not isinstance(exercise, Project) and (name := exercise.full_name) not in table:
                table[name] = released.entry(exercise.pools, sensible_draws(exercise))
                print(f"Fixed the draws of {name}.")
    released.TABLE.write_text(json.dumps(table, indent=1, sort_keys=True) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
