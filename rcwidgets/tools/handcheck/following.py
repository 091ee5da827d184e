"""Following a hand calculation as its author carried it, to tell a new slip from one that is carried on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.case import Case
from rcwidgets.core.declared import OtherMethod
from rcwidgets.core.expression import Cases, Values
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.numbers import rounded
from rcwidgets.core.solving import Root, Solved
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.answers import Answer
from rcwidgets.tools.handcheck.shapes import is_op
from rcwidgets.tools.handcheck.stepping import Stepper, is_slow, solved_in

CARRIED_DIGITS = 3
MOST_TRACKS = 6
_LEAST_JUMP = 0.02


@dataclass
class _Track:
    """One way through the calculation. `slack` is how far rounding may have moved each value.

    Near the edge between two bar sizes, counts or branches, rounding decides. Either side is then right, and has a
    track of its own, but a value between them is not. `forked` names the steps in which a track differs so.
    """

    values: dict[str, Array]
    slack: dict[str, float] = field(default_factory=dict)
    forked: frozenset[str] = frozenset()

    def then(self, name: str, value: float, slack: float, forked: bool) -> "_Track":
        values = self.values | {name: np.asarray(value, dtype=float)}
        return _Track(values, self.slack | {name: slack}, self.forked | {name} if forked else self.forked - {name})


@dataclass
class Following:
    """Gives each typed step its verdict."""

    case: Case
    answers: Mapping[str, Answer]
    tolerance: float
    verdicts: dict[str, str] = field(default_factory=dict)
    methods: dict[str, str] = field(default_factory=dict)  # a sentence for each value that is right by another method
    spreads: dict[str, float] = field(default_factory=dict)  # the share by which earlier rounding can move a step

    def __post_init__(self) -> None:
        self._tracks = [_Track(dict(self.case.values))]
        self._astray: set[str] = set()
        self._stepper = Stepper(self.case)

    def follow(self, step: Step) -> None:
        name = step.name
        misled = bool(self._astray.intersection(step.uses))
        tracks = [onward for track in self._tracks for onward in self._onward(track, step, misled)][:MOST_TRACKS]
        own = float(tracks[0].values[name])
        self.spreads[name] = tracks[0].slack[name] / abs(own) if own and math.isfinite(own) else 0.0
        answer = self.answers.get(name)
        if answer is None:
            self._tracks = [_written_down(track, step) for track in tracks]
            self._astray |= {name} if misled else set()
            return
        right = float(self.case.values[name])
        fitting = [t for t in tracks if answer.fits(float(t.values[name]), self.tolerance, t.slack[name])]
        if fitting and not misled:
            self._tracks = [
                replace(track, slack=track.slack | {name: abs(answer.value - float(track.values[name]))})
                for track in fitting
            ]
            self.verdicts[name] = "ok"
        elif answer.fits(right, self.tolerance):
            self._tracks = [track.then(name, right, abs(answer.value - right), False) for track in fitting or tracks]
            self.verdicts[name] = "ok"
        else:
            follows = misled and bool(fitting or self._methods_that_give(step, answer, tracks[0].values))
            self._tracks = [track.then(name, answer.value, answer.rounding, False) for track in fitting or tracks]
            self._astray.add(name)
            if method := self._method(step, answer, follows):
                self.methods[name] = method
            self.verdicts[name] = "ok" if method else "carried" if follows else "wrong"

    def _method(self, step: Step, answer: Answer, follows: bool) -> str:
        """What to say if the value is right by another accepted method, or follows from nothing but such values."""
        for method in self._methods_that_give(step, answer, self.case.values):
            return about_method(method)
        earlier = self.case.needed_for([step.name])
        slipped = any(self.verdicts.get(name, "ok") != "ok" for name in earlier)
        other = [name for name in self.methods if name in earlier]
        return (
            Message("It follows from your {name}.", name=self.case.model.variable(other[0]).written)
            if follows and other and not slipped
            else ""
        )

    def _methods_that_give(self, step: Step, answer: Answer, values: Mapping[str, Array]) -> list[OtherMethod]:
        methods = [method for method in self.case.model.other_methods if method.step == step.name]
        return [m for m in methods if answer.fits(float(m.formula.evaluate(Values(values))), self.tolerance)]

    def _onward(self, track: _Track, step: Step, misled: bool) -> list[_Track]:
        """The track with this step worked, then one for each value to which rounding could make the step jump."""
        forked = not track.forked.isdisjoint(step.uses)
        own = float(self._stepper.value(step, track.values) if misled or forked else self.case.values[step.name])
        slack, jumps = self._moved_by_rounding(track, step, own)
        return [track.then(step.name, own, slack, forked), *(track.then(step.name, to, slack, True) for to in jumps)]

    def _moved_by_rounding(self, track: _Track, step: Step, own: float) -> tuple[float, list[float]]:
        values = track.values
        loose = {name: track.slack[name] for name in step.uses if track.slack.get(name)}
        if not loose:
            return 0.0, []
        if is_slow(self.case) and solved_in(step.formula):
            # Too slow to run again: take it to move in proportion.
            return abs(own) * sum(slack / abs(float(values[n])) for n, slack in loose.items() if values[n]), []
        reach = [-1, 1, -0.5, 0.5] if _may_jump(step) else [-1, 1]
        nudges = np.kron(np.eye(len(loose)), reach)
        nudged = {name: values[name] + slack * row for (name, slack), row in zip(loose.items(), nudges, strict=True)}
        found = (self._stepper.value(step, values | nudged) + np.zeros(nudges.shape[1])).reshape(len(loose), -1)
        moves = np.nan_to_num(np.abs(found - own), nan=0, posinf=0)
        whole, half = moves[:, :2], moves[:, -2:]
        # Half the nudge moves a smooth step half as far, but a jump is made whole or not at all.
        jumps = (len(reach) > 2) & (whole > _LEAST_JUMP * abs(own)) & (np.abs(half - whole / 2) > 0.4 * whole)
        return float(np.where(jumps, 0, whole).max(axis=1).sum()), np.unique(found[:, :2][jumps]).tolist()


def about_method(method: OtherMethod) -> Message:
    if method.checked_by:
        said = Message("This is {method}; the calculator {name} checks it step by step.", name=method.checked_by)
    else:
        said = Message("This is {method}.")
    return said.filled({"method": as_message(method.what)})


@lru_cache(maxsize=1024)
def _may_jump(step: Step) -> bool:
    nodes = step.formula.walk()
    return any(is_op(n, "ceil", "floor") or (isinstance(n, Cases | Solved) and not isinstance(n, Root)) for n in nodes)


def _written_down(track: _Track, step: Step) -> _Track:
    """A step that was not typed may have been carried on with three digits."""
    own = float(track.values[step.name])
    slack = track.slack[step.name]
    ends = [(own + sign * slack) / step.factor for sign in (-1, 1)]
    written = [rounded(end, CARRIED_DIGITS) * step.factor for end in ends if math.isfinite(end)]
    return replace(track, slack=track.slack | {step.name: max([slack, *(abs(end - own) for end in written)])})
