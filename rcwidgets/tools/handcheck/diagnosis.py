"""Finding the cause of a wrong value: try every slip that leads to it, and weigh each against all that was typed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from rcwidgets.core.arrays import Array, Floats, Mask
from rcwidgets.core.case import Case
from rcwidgets.core.expression import Cases
from rcwidgets.core.solving import Root, Solved
from rcwidgets.core.variables import ClassValue, Step
from rcwidgets.tools.handcheck import candidates
from rcwidgets.tools.handcheck.answers import Answer
from rcwidgets.tools.handcheck.candidates import Trial
from rcwidgets.tools.handcheck.evidence import HABITS, support
from rcwidgets.tools.handcheck.priors import SlipOdds, of_units, unnoticed
from rcwidgets.tools.handcheck.ranking import MOST_PLACES, Guess, likeliest
from rcwidgets.tools.handcheck.reworking import Reworking, Worked
from rcwidgets.tools.handcheck.route import route_to
from rcwidgets.tools.handcheck.slip import Cause
from rcwidgets.tools.handcheck.stepping import as_governed, is_slow

# The odds against chance at which causes are named. benchmarks/hand_check.py measures how often chance reaches them.
LEAST_ODDS = 0.7
SOLVER_RUNS = 32
# Slips are tried in so many steps, counted back from the wrong one; the rarer slips in the nearer ones only.
MOST_STEPS = 40
NEAR_STEPS = 12
# Of those slips, the likeliest are worked to the wrong step, and the best fits from there to the end.
MOST_TRIED = 4000
MOST_FOLLOWED = 300
# A second wrong value that a slip explains counts in full between slips. It counts for less against chance, because
# an error of no particular kind at the same place would explain it too.
_MOST_GAIN = 4.0
_ANOTHER_SLIP = 0.05
# How likely the author is to stay in the right case's branches, where a slip would lead into others.
_SAME_BRANCH = 0.3


@dataclass(frozen=True)
class Diagnosis:
    """`explains` are later typed steps that the likeliest slip accounts for. `type_next` would narrow the search."""

    causes: tuple[Cause, ...] = ()
    explains: frozenset[str] = frozenset()
    type_next: str = ""


@dataclass
class Search:
    """`spreads` is the share by which rounding can move each step; `seen` holds the numbers in each pasted line.

    `misread` holds inputs as the author's working has them, where that is not as the case has them.
    """

    case: Case
    answers: Mapping[str, Answer]
    steps: Sequence[Step]
    spreads: Mapping[str, float]
    seen: Mapping[str, Sequence[float]] = field(default_factory=dict)
    misread: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A value that a class sets is as good as given.
        self.steps = [s for s in self.steps if s.name in self.answers or not isinstance(s.formula, ClassValue)]
        self._digits = min(max(3, *(answer.digits for answer in self.answers.values())), 6)
        self._right = Reworking(self.case, self.answers, self.steps)

    def diagnose(self, step: Step, first: bool) -> Diagnosis:
        """A miscopied input shows in the `first` wrong step, so only there is it looked for."""
        untyped, inputs = self._leading_to(step)
        route = route_to(self.case, [step.name])
        trials = self._trials(step, untyped, inputs if first else [], route)
        runs = SOLVER_RUNS if first and not is_slow(self.case) else 0
        priors = SlipOdds(self.case, self._right, step, route, self.seen).priors(trials)
        numbers, stays, odds = self._fitting(trials, priors, step, self._forks(step, untyped), runs)
        # The few that fit are followed to the end, for the values typed after this one are evidence too.
        worked = self._right.with_slips(trials, numbers, stays, runs, self.steps[-1])
        others = self._agreement(worked, step)
        slips = [(trial, slip) for trial in trials for slip in trial.slips]
        guesses = []
        for column, (own, agreed) in enumerate(zip(odds.tolist(), others.tolist(), strict=True)):
            trial, slip = slips[numbers[column]]
            guesses.append(Guess(trial, slip, column, own * agreed, own * min(agreed, _MOST_GAIN)))
        hints = likeliest(guesses, step, self._right.carried, worked, LEAST_ODDS)
        to_ask_for = [s for s in untyped if s.name in route and not isinstance(s.formula, Solved)]
        if not hints:
            return Diagnosis(type_next=self._halfway(to_ask_for))
        best = hints[0][1][0].column
        explained = (name for name in self.answers if self._support(name, worked[name])[best] > 5)
        rivals = [guess for _, members in hints for guess in members[:MOST_PLACES]]
        return Diagnosis(tuple(cause for cause, _ in hints), frozenset(explained), _telling(to_ask_for, worked, rivals))

    def _trials(self, step: Step, untyped: Sequence[Step], inputs: Sequence[str], route: Sequence[str]) -> list[Trial]:
        known = self._right.carried
        places = [step, *untyped[::-1]][:MOST_STEPS]
        trials = [trial for back, place in enumerate(places) for trial in self._at_step(place, back < NEAR_STEPS)]
        for name in inputs:
            trials += candidates.at_input(self.case, name, known, inputs, self.misread.get(name))
        return [*trials, *candidates.other_classes(self.case, [name for name in inputs if name in route])]

    def _fitting(
        self, trials: Sequence[Trial], priors: Floats, step: Step, forks: bool, runs: int
    ) -> tuple[Array, Mask, Floats]:
        """The slips that may give the typed value, whether each stays in the right case's branches, and its odds."""
        # The likeliest come first, for a numerical routine is run on the first few only.
        tried = min(int(np.count_nonzero(priors)), MOST_TRIED)
        numbers = np.tile(np.argsort(-priors, kind="stable")[:tried], 1 + forks)
        stays = np.arange(len(numbers)) >= tried
        worked = self._right.with_slips(trials, numbers, stays, runs, step)
        found = worked[step.name][0]
        right = self._right.worked[step.name].item(0)
        shows = np.isfinite(found) & ~np.isclose(found, right, rtol=0.005, atol=0)
        if forks:
            shows[stays] &= ~np.isclose(found[stays], found[~stays], rtol=1e-6, atol=0)
        by_units = of_units([slip for trial in trials for slip in trial.slips])[numbers]
        priors = priors[numbers] * np.where(stays, _SAME_BRANCH, 1) * shows
        # An absurd value is seldom kept, whatever its cause. That shares out the priors, but does not speak for chance.
        total = np.sum(priors * unnoticed(found, right, by_units) * np.minimum(self._agreement(worked, step), 1))
        odds = priors / (total or 1) * self._support(step.name, worked[step.name])
        best = np.argsort(-odds, kind="stable")[: min(np.count_nonzero(odds > 1e-4), MOST_FOLLOWED)]
        return numbers[best], stays[best], odds[best]

    def _agreement(self, worked: Worked, step: Step) -> Floats:
        """How many times likelier the other typed values are with each slip than without it."""
        ratio = np.ones(worked[step.name].shape[1])
        for name in self.answers.keys() & worked.keys() - {step.name}:
            before = self._right.worked[name]
            if not np.array_equal(worked[name], np.broadcast_to(before, worked[name].shape)):
                with_slip = self._support(name, worked[name]) + _ANOTHER_SLIP
                ratio *= with_slip / (self._support(name, before) + _ANOTHER_SLIP)
        return ratio

    def _forks(self, step: Step, untyped: Sequence[Step]) -> bool:
        """Whether a slip on the way could change which branch or limit governs, or a value that had to be assumed."""
        governing = [candidates.governing(place, self._right.carried) for place in (step, *untyped)]
        if isinstance(governing[0], Solved) or any(isinstance(formula, Root) for formula in governing):
            return False
        solved = any(isinstance(formula, Solved) for formula in governing)
        return solved or any(as_governed(place, self.case.values) is not place.formula for place in (step, *untyped))

    def _support(self, name: str, tried: Floats) -> Floats:
        expected = float(self._right.worked[name].flat[0])
        return support(self.answers[name], tried, expected, self.spreads.get(name, 0), self._digits)

    def _at_step(self, step: Step, near: bool) -> Iterator[Trial]:
        # What follows from the typed value cannot be its cause, so those steps are taken as they should be.
        following = {step.name}
        for later in self.steps:
            following |= set() if following.isdisjoint(later.uses) else {later.name}
        right = {name: np.full((len(HABITS), 1), self.case.values[name]) for name in following}
        known = self._right.carried | right | {step.name: self._right.worked[step.name]}
        typed = step.name in self.answers
        yield candidates.in_the_result(step, known, typed, self._digits if near else 0)
        yield from candidates.in_the_formula(self.case, step, known, typed, near)
        if near:
            seen = self.seen.get(step.name, ())
            yield from candidates.in_the_numbers(self.case, step, known, self.answers, self._digits, seen)

    def _uses(self, step: Step) -> list[str]:
        tests = step.formula.conditions if isinstance(step.formula, Cases) else ()
        return [name for part in (*tests, candidates.governing(step, self._right.carried)) for name in part.names()]

    def _leading_to(self, step: Step) -> tuple[list[Step], list[str]]:
        """The steps between this one and what was typed before it, in order; and the inputs of them all."""
        used = set(self._uses(step))
        untyped = []
        for earlier in reversed(self.steps):
            if (
                earlier.name in used
                and earlier.name not in self.answers
                and np.isfinite(self._right.worked[earlier.name].flat[0])
            ):
                used.update(self._uses(earlier))
                untyped.append(earlier)
        steps = {earlier.name for earlier in self.steps}
        return untyped[::-1], [name for name in self.case.model.inputs if name in used and name not in steps]

    def _halfway(self, untyped: Sequence[Step]) -> str:
        """The step whose value would halve the steps that are left to suspect."""
        names = {step.name for step in untyped}
        behind = {step.name: len(names & self.case.model.needed_for([step.name])) for step in untyped}
        return min(reversed(behind), key=lambda name: abs(behind[name] - (len(names) + 1) / 2), default="")


def _telling(untyped: Sequence[Step], worked: Worked, rivals: Sequence[Guess]) -> str:
    """The step on whose value the rival slips disagree most."""

    def disagreement(step: Step) -> float:
        values = worked[step.name][0, [rival.column for rival in rivals]]
        ranks = np.array([rival.rank for rival in rivals])
        apart = ~np.isclose(values[:, None], values, rtol=0.02, atol=0, equal_nan=True)
        return float(np.sum(apart * np.outer(ranks, ranks)))

    best = max(reversed(untyped), key=disagreement, default=None)
    return best.name if best is not None and disagreement(best) else ""
