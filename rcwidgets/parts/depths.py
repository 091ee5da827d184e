"""The height and the effective depth of a section, each following the other where only one is given."""

from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.expression import Cases, Constant, Expr, Values
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input

FACE_TO_BARS = Constant(50, "mm")
LEAST_SHARE = 0.8  # of the height, so that a thin slab keeps a sensible depth


class Depths(NamedTuple):
    h: Input
    d: Input


class _WhereGiven(Cases):
    """A formula in a later input where that input was given, and a fixed value where it was not."""

    gives_reason = False

    def __init__(self, other: Input, formula: Expr, otherwise: Constant) -> None:
        super().__init__([other > 0], [formula, otherwise], ["estimated from d", "the default"])
        self.other = other

    def governing(self, values: Values) -> Array:
        # Asked first before the other input has followed this one, so the answer is kept.
        given = values.solved.setdefault(self, {"given": self.other.name in values})["given"]
        return np.asarray(0 if given else 1)

    def evaluate(self, values: Values, start: int = 0) -> Array:
        return self.formulas[int(self.governing(values))].evaluate(values)


def declare_depths(model: Model, height: float = 600) -> Depths:
    h = model.input("h", "Overall height", height, "mm", slider=(100, 1200, 10))
    usual = maximum(h - FACE_TO_BARS, LEAST_SHARE * h)
    d = model.input(
        "d",
        "Effective depth, to the centre of the tension bars",
        usual,
        "mm",
        slider=(80, 1150, 5),
        role="effective depth",
    )
    model.let_follow(h, _WhereGiven(d, minimum(d + FACE_TO_BARS, d / LEAST_SHARE), Constant(height, "mm")))
    model.require(d < h, "The effective depth d = {d} must be less than the height h = {h}.", d)
    return Depths(h, d)
