"""One worked beam as curves along its whole length, in N and mm, with x = 0 at support A."""

from typing import Any, NamedTuple

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.case import Case
from rcwidgets.core.expression import Values
from rcwidgets.core.solving import Solved
from rcwidgets.mechanics.continuous_beam import Diagrams
from rcwidgets.parts.members.analysis import Batch, batch_of

STATIONS = 33


class Seen(Values):
    """The values of one case, with NaN for those that it does not have."""

    def __init__(self, result: Case) -> None:
        super().__init__(result.values)
        self.model = result.model

    def __missing__(self, name: str) -> Any:
        return np.float64("nan")

    def has(self, name: str) -> bool:
        return bool(np.isfinite(self[name]))

    def batch(self, step: str) -> Batch:
        """The beam as the solver of this step got it."""
        solved = next(node for node in self.model.steps[step].formula.walk() if isinstance(node, Solved))
        return batch_of(np.nan_to_num(np.array([arg.evaluate(self) for arg in solved.args], dtype=float))[:, None])


class Curves(NamedTuple):
    """By place and pattern."""

    x: Floats
    M: Floats
    V: Floats


def axes_of(batch: Batch) -> Floats:
    return np.r_[0, np.cumsum(batch.beam.L[0])]


def in_spans(spans: Diagrams, starts: Floats) -> Curves:
    """With stations at both sides of each point load, so that its kink and its jump are sharp."""
    even = np.linspace(0, 1, STATIONS)[:, None, None, None] * spans.L
    x = np.sort(np.concatenate([even, *(np.array([a, a + 1e-6]) for a in spans.at)]), axis=0)
    M, V = (values[:, 0].swapaxes(0, 1).reshape(-1, values.shape[-1]) for values in (spans.moment(x), spans.shear(x)))
    return Curves((x[:, 0, :, 0] + starts).T.ravel(), M, V)


def along(batch: Batch) -> Curves:
    axes, on = axes_of(batch), batch.beam.patterns[-2:]
    parts = [in_spans(batch.forces.spans, axes[:-1])]
    lengths, dead, live = batch.beam.overhangs
    for side, L in enumerate(lengths[0]):
        if L:
            w, P = (g[0, side] + q[0, side] * on[side] for g, q in zip(dead, live, strict=True))
            tip = np.linspace(0, L, 12)[:, None]
            M, V = -(w * tip / 2 + P) * tip, w * tip + P
            arm = Curves(axes[-1] + L - tip[::-1, 0], M[::-1], V[::-1]) if side else Curves(tip[:, 0] - L, M, -V)
            parts.insert(side * len(parts), arm)
    return Curves(*map(np.concatenate, zip(*parts, strict=True)))
