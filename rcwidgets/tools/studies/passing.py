"""Whether cases meet every check, and how near they come. A declared verdict that can fail is a check too."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array, Mask
from rcwidgets.core.declared import Declared, Verdict
from rcwidgets.core.dimensions import COMPARISONS
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.expression import Expr, Op, Values
from rcwidgets.core.variables import Check

HOPELESS = 1e6  # the utilisation of a failure that has none, such as one with no resistance


class Judged(NamedTuple):
    rule: Check | Verdict
    used: Array
    fails: Mask


def rules_of(model: Declared) -> list[Check | Verdict]:
    return [*model.checks, *(verdict for verdict in model.verdicts if verdict.judges and verdict.failed)]


def judged(evaluation: Evaluation) -> Iterator[Judged]:
    """Each rule that applies to any of the cases. It is unused in the others."""
    for rule in rules_of(evaluation.model):
        regime = rule.applies if isinstance(rule, Check) else None
        applies = evaluation.where(regime[0]) if regime else evaluation.values.possible
        if not np.any(applies):
            continue
        fails = applies & ~evaluation.where(rule.holds)
        with np.errstate(all="ignore"):
            own = (
                evaluation.values[rule.name] if isinstance(rule, Check) else 1 + _excess(rule.holds, evaluation.values)
            )
        used = np.where(
            fails, np.clip(np.nan_to_num(own, nan=HOPELESS), 1, HOPELESS), np.clip(np.nan_to_num(own), 0, 1)
        )
        yield Judged(rule, *(np.broadcast_to(each, evaluation.shape) for each in (used * applies, fails)))


def shortfall(evaluation: Evaluation) -> Array:
    """The highest utilisation. It is above 1 just where a rule fails, even a strict one that is met exactly."""
    worst = np.zeros(evaluation.shape)
    for _, used, fails in judged(evaluation):
        worst = np.maximum(worst, used + 1e-12 * fails)
    return worst


def _excess(condition: Expr, values: Values) -> Any:
    """By what share a condition is missed; negative where it holds."""
    op = condition.op if isinstance(condition, Op) else ""
    if op in COMPARISONS:
        low, high = (side.evaluate(values) for side in condition.args[:: 1 if op in ("<", "<=") else -1])
        return (low - high) / np.where(high != 0, np.abs(high), 1)
    if op == "not":
        return -_excess(condition.args[0], values)
    if op in ("and", "or"):
        first, second = (_excess(part, values) for part in condition.args)
        return np.fmax(first, second) if op == "and" else np.fmin(first, second)
    return np.where(condition.evaluate(values), -np.inf, np.inf)
