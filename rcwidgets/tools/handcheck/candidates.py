"""Every slip that could be made at one input or step, with the value that it leads to there."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Array, Floats, Mask
from rcwidgets.core.bar_notation import read_bars
from rcwidgets.core.case import Case
from rcwidgets.core.declared import Declared
from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import OPERATIONS, Cases, Constant, Expr, NumberIn, Op, Values, Variable
from rcwidgets.core.language import cached_by_language
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.numbers import rounded, with_unit
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import NO_CLASS, Choice, ClassChoice, ClassValue, Step
from rcwidgets.tools.handcheck import concrete, miscopies
from rcwidgets.tools.handcheck.bars import bar_slips
from rcwidgets.tools.handcheck.classes import class_slips
from rcwidgets.tools.handcheck.evidence import HABITS
from rcwidgets.tools.handcheck.mixups import alike, likeness, mixups, strays
from rcwidgets.tools.handcheck.rewrites import rewrites
from rcwidgets.tools.handcheck.shapes import is_op, quantities, substituted, text
from rcwidgets.tools.handcheck.slip import Slip, called, symbols_in
from rcwidgets.tools.handcheck.stepping import solved_in

# A formula whose units no longer balance gives another number in each system of units that people work in.
_SYSTEMS = ("N and mm", "kN and m", "as shown")
# Weights of slips. A mix-up that is rarer still would never be named, and a long calculation has thousands of them.
_USUAL = 0.3
_RARE = 0.05


@dataclass(frozen=True)
class Trial:
    """Slips at one `place`. `changes` holds what they make of it: a column for each slip, a row for each habit."""

    place: Variable
    slips: Sequence[Slip]
    changes: Mapping[str, Array]
    miscopied: Variable | None = None  # the quantity in the place's formula that the slips are about
    unbalanced: Mask | bool = False  # for each slip, whether its formula's units no longer balance

    def worked(self, slip: Slip, formula: Expr) -> Expr | None:
        """The formula as its author seems to have worked it."""
        if self.miscopied is None and slip.scale != 1 and slip.kind != "unit" and _by_hand(formula):
            return -formula if slip.scale < 0 else slip.scale * formula
        if self.miscopied is None or slip.number is None:
            return slip.formula
        number = Constant(rounded(slip.number / self.miscopied.factor, 6), self.miscopied.unit)
        return substituted(formula, lambda variable: number if variable is self.miscopied else variable)


def governing(step: Step, known: Mapping[str, Array]) -> Expr:
    return governing_formula(step, Values({name: known[name].flat[0] for name in step.formula.names()}))


def in_the_formula(case: Case, step: Step, known: Mapping[str, Array], typed: bool, near: bool) -> Iterator[Trial]:
    """`known` has a row for each habit of rounding, and this step's own value unrounded.

    Only the usual slips are tried in a step that is not `near` the wrong value.
    """
    formula = governing(step, known)
    slips = _formula_slips(case.model, step, formula, typed, near, len(case.model.steps))
    yield _rewritten(step, formula, slips, known)
    if bars := case.bars(step.name):
        yield _rewritten(step, formula, list(bar_slips(step, read_bars(bars))), known)
    if near and is_op(formula, "min", "max") and _by_hand(formula):
        yield _past_the_limits(case.model, step, formula, known)


def in_the_result(step: Step, known: Mapping[str, Array], typed: bool, digits: int) -> Trial:
    """The formula was right, but not what was written down. `digits` is how many the author usually keeps, or 0."""
    own = known[step.name]
    formula = governing(step, known)
    slips = [*miscopies.result_slips(step.name, step.unit), *miscopies.rounding_slips(step, own.flat[0])]
    if not typed and own.flat[0] > 0 and not any(is_op(node, "-", "neg") for node in formula.walk()):
        slips = [slip for slip in slips if slip.kind != "sign"]  # nobody carries on a negative area
    for length in () if not digits else {digits, 3, 4} if typed else {digits, 3}:
        written = {rounded(value / step.factor, length) * step.factor for value in own.flat if math.isfinite(value)}
        for figure in sorted(written):
            slips += miscopies.written_slips(step, figure, length, (1 if length == digits else 0.15) / len(written))
    slips += class_slips(step, own.flat[0])
    slips += [*miscopies.usual_values(step, own.flat[0]), *concrete.result_slips(step, own.flat[0])]
    slips += miscopies.slips_of_meaning(step, own.flat[0], quantities(formula))
    return Trial(step, slips, {step.name: _numbers(slips, own)})


def in_the_numbers(
    case: Case, step: Step, known: Mapping[str, Array], typed: Container[str], digits: int, seen: Sequence[float]
) -> Iterator[Trial]:
    """A quantity was put into this one formula wrongly. `seen` are the numbers in the step's pasted line."""
    formula = governing(step, known)
    for variable in () if isinstance(formula, Solved) else quantities(formula):
        value = known[variable.name]
        asked = (node.unit for node in formula.walk() if isinstance(node, NumberIn) and node.variable is variable)
        slips = [*miscopies.unit_slips(variable, next(asked, ""))]
        if variable.name in typed or variable.name not in case.model.steps:
            slips += miscopies.given_slips(variable, value.flat[-1])
            slips += miscopies.rounding_slips(variable, value.flat[0])
            slips += class_slips(variable, value.flat[0])
        elif step.name in typed:
            slips += miscopies.written_slips(variable, value[HABITS.index(min(digits, 4)), 0], digits, 0.5)
        slips += miscopies.usual_values(variable, value.flat[0])
        slips += concrete.stray_reductions(variable)
        slips += _pasted_slips(variable, seen)
        changed = formula.evaluate(Values({**known, variable.name: _numbers(slips, value)}))
        yield Trial(step, slips, {step.name: changed}, variable)


def _past_the_limits(model: Declared, step: Step, formula: Expr, known: Mapping[str, Array]) -> Trial:
    """Slips that take the value past a limit which does not govern the right one, and which was never looked at."""
    values = Values({name: known[name].flat[0] for name in formula.names()})
    low, high = -np.inf, np.inf
    while is_op(formula, "min", "max"):
        sides = [float(arg.evaluate(values)) for arg in formula.args]
        place = int(np.argmin(sides) if formula.op == "min" else np.argmax(sides))
        del sides[place]
        low, high = (low, min(high, *sides)) if formula.op == "min" else (max(low, *sides), high)
        formula = formula.args[place]
    trial = _rewritten(step, formula, _unlimited_slips(model, step, formula, len(model.steps)), known)
    changed = trial.changes[step.name]
    past = np.flatnonzero((changed[0] < low) | (changed[0] > high))
    slips = [trial.slips[int(column)] for column in past]
    return Trial(step, slips, {step.name: changed[:, past]}, unbalanced=np.asarray(trial.unbalanced)[past])


@cached_by_language(256)
def _unlimited_slips(model: Declared, step: Step, formula: Expr, steps_declared: int) -> list[Slip]:
    slips = [*rewrites(formula), *mixups(model, step, formula, _USUAL)] if isinstance(formula, Op) else []
    usual = (slip for slip in slips if slip.weight >= _USUAL)  # two slips at once are rare enough
    return [
        replace(s, weight=s.weight / 2, cause=Message("{cause}, and the limit was not applied", cause=s.cause))
        for s in usual
    ]


def _pasted_slips(variable: Variable, seen: Sequence[float]) -> Iterator[Slip]:
    for number in seen:
        for scale in dict.fromkeys((1.0, variable.factor)):
            said = with_unit(number * scale / variable.factor, variable.unit, 6)
            cause = Message("your line has {part} for {variable}", part=said, variable=called(variable))
            yield Slip("digit", 0.3, cause, (variable.name,), number=number * scale)


def at_input(
    case: Case, name: str, known: Mapping[str, Array], others: Iterable[str], misread: float | None
) -> Iterator[Trial]:
    """Slips in an input that run through the whole calculation. `misread` is its value in the author's working."""
    declared = case.model.inputs[name]
    value = known[name]
    if isinstance(declared, ClassChoice):
        return
    if isinstance(declared, Choice):
        options = [option for option in declared.options if option != value.flat[0]]
        right = declared.labels[value.flat[0]]
        causes = [
            Message(
                "this is the value for {name} '{wrong}', not '{right}'",
                name=name,
                wrong=declared.labels[option],
                right=right,
            )
            for option in options
        ]
        yield Trial(declared, [Slip("branch", 1, cause, (name,)) for cause in causes], {name: np.array([options])})
        return
    slips = [*miscopies.given_slips(declared, value.flat[0]), *class_slips(declared, value.flat[0])]
    slips += [*miscopies.unit_slips(declared), *concrete.stray_reductions(declared)]
    if declared.allows(np.float64(0)):
        slips.append(
            Slip("term", 0.4, Message("{declared} was taken as zero", declared=called(declared)), (name,), number=0)
        )
    if misread is not None:
        cause = Message(
            "your working has {declared} = {formula}",
            declared=called(declared),
            formula=with_unit(misread / declared.factor, declared.unit, 6),
        )
        slips.append(Slip("known", 1, cause, (name,), number=misread))
    if declared.signed:
        slips.append(Slip("sign", 0.4, Message("the sign of {declared}", declared=called(declared)), (name,), scale=-1))
    yield Trial(declared, slips, {name: _numbers(slips, value)})
    for other in map(case.model.variable, others):
        if other.name > name and not isinstance(other, Choice) and alike(declared, other):
            cause = Message("{declared} and {other} were swapped", declared=called(declared), other=called(other))
            swap = Slip("swap", likeness(declared, other), cause, (name, other.name))
            yield Trial(declared, [swap], {name: known[other.name], other.name: value})
    for other in case.model.numeric_inputs.values():
        if other.name in known and alike(declared, other) and (weight := likeness(declared, other)) >= 1:
            cause = Message(
                "{other} was used in place of {declared} throughout", other=called(other), declared=called(declared)
            )
            if other.name in known:
                yield Trial(
                    declared, [Slip("symbol", weight / 2, cause, (name, other.name))], {name: known[other.name]}
                )


def other_classes(case: Case, inputs: Iterable[str]) -> Iterator[Trial]:
    """The class above or below, where it sets several of these inputs together."""
    set_by: dict[ClassChoice, dict[str, ClassValue]] = defaultdict(dict)
    for name in inputs:
        if name in case.steps and isinstance(formula := case.steps[name].formula, ClassValue):
            set_by[formula.of][name] = formula
    for choice, columns in set_by.items():
        chosen = case.values[choice.name]
        row = choice.options.index(chosen)
        for other in choice.options[max(row - 1, 0) : row + 2] if len(columns) > 1 else ():
            if NO_CLASS not in (chosen, other):
                slip = Slip(
                    "table",
                    1,
                    Message("the values of the class {other} were taken, not of {chosen}", other=other, chosen=chosen),
                    tuple(columns),
                )
                changes = {name: np.array([[c.evaluate(Values({choice.name: other}))]]) for name, c in columns.items()}
                yield Trial(case.model.inputs[next(iter(columns))], [slip], changes)


def _numbers(slips: Sequence[Slip], right: Array) -> Floats:
    fixed = np.array([np.nan if slip.number is None else slip.number for slip in slips])
    return np.where(np.isnan(fixed), right * np.array([slip.scale for slip in slips]), fixed)


@cached_by_language(256)
def _formula_slips(
    model: Declared, step: Step, formula: Expr, typed: bool, near: bool, steps_declared: int
) -> list[Slip]:
    """`steps_declared` keeps the cache true while a user adds steps to their calculator."""
    slips = _well_known(step, formula)
    if not _by_hand(formula):
        return slips
    slips += concrete.formula_slips(formula)
    if near:
        return [*slips, *rewrites(formula), *mixups(model, step, formula, _RARE), *strays(model, step, formula, typed)]
    return [*slips, *(s for s in (*rewrites(formula), *mixups(model, step, formula, _USUAL)) if s.weight >= _USUAL)]


def _well_known(step: Step, formula: Expr) -> list[Slip]:
    slips = []
    for done, wrong in ((done, way) for done, mistake in step.mistakes.items() for way in _branches_of(mistake)):
        # A mistake is often declared without the limits of the right formula, which are not what it is about.
        bare = formula
        while is_op(bare, "min", "max") and not is_op(wrong, "min", "max"):
            bare = bare.args[0]
        differing = {*symbols_in(wrong)} ^ {*symbols_in(bare)}
        slips.append(Slip("known", 1, as_message(done), tuple(sorted(differing)) or symbols_in(bare), wrong))
    if isinstance(step.formula, Cases):
        slips += _other_branches(step, step.formula, formula)
    return [slip for slip in slips if _by_hand(slip.formula)]


def _branches_of(formula: Expr) -> Sequence[Expr]:
    return formula.formulas if isinstance(formula, Cases) else [formula]


def _other_branches(step: Step, cases: Cases, formula: Expr) -> Iterator[Slip]:
    about = (step.name, *cases.names())
    own = cases.formulas.index(formula)
    if isinstance(cases, ClassValue) and any(class_slips(step, formula.evaluate(Values()).item())):
        return
    for place, (other, label) in enumerate(zip(cases.formulas, cases.labels, strict=True)):
        if other is formula:
            continue
        if _is_a_choice_between(cases, formula, other):
            cause = Message("{other} was taken, though {formula} governs", other=text(other), formula=text(formula))
            yield Slip("limit", 1, cause, about, other)
        if not cases.cells and not isinstance(cases, ClassValue):
            yield Slip(
                "branch",
                1,
                Message("the wrong case: that is the value for '{label}'", label=as_message(label)),
                about,
                other,
            )
        elif other in (cases.cells or cases.formulas):
            between = bool(cases.cells) and abs(place - own) == 1
            cause = Message(
                "{row} was taken, with no interpolation" if between else "{row} was taken", row=as_message(label)
            )
            yield Slip("table", 1 / (place - own) ** 2, cause, about, other)


def _is_a_choice_between(cases: Cases, first: Expr, second: Expr) -> bool:
    """Whether the branches are a minimum or a maximum in other words: a condition compares just these two."""
    tests = (node for condition in cases.conditions for node in condition.walk())
    return any(is_op(test, "<", "<=", ">", ">=") and {*test.args} == {first, second} for test in tests)


def _by_hand(formula: Expr | None) -> bool:
    return formula is not None and not solved_in(formula)


def _rewritten(step: Step, formula: Expr, slips: list[Slip], known: Mapping[str, Array]) -> Trial:
    right = known[step.name]
    evaluate = _InSystems(known)
    values = np.empty((len(slips), len(_SYSTEMS), len(right)))
    for row, slip in enumerate(slips):
        values[row] = evaluate(formula if slip.formula is None else slip.formula)
    # A system counts where the right formula works in it but for a power of ten, which its author would have put right.
    in_systems = np.broadcast_to(evaluate(formula) if _by_hand(formula) else np.nan, values.shape[1:])
    powers = np.log10(right.flat[0] / in_systems[:, 0])
    powers[0] = 0
    values *= np.where(np.abs(powers - np.round(powers)) < 1e-9, 10 ** np.round(powers), np.nan)[:, None]
    new = np.isfinite(values[:, :, 0])
    for system in range(1, len(_SYSTEMS)):
        for earlier in range(system):
            new[:, system] &= ~np.isclose(values[:, system, 0], values[:, earlier, 0], rtol=1e-9, atol=0)
    rows, systems = np.nonzero(new)
    unbalanced = np.count_nonzero(new, axis=1)[rows] > 1
    return Trial(step, [slips[row] for row in rows], {step.name: values[rows, systems].T}, unbalanced=unbalanced)


@lru_cache(maxsize=256)
def _sizes(unit: str) -> Floats:
    """The size in N, mm and s of the unit that each system has for this one."""
    powers = units.dimension(unit)
    return np.array([[1], [1000.0 ** (powers.get("[force]", 0) + powers.get("[length]", 0))], [units.factor(unit)]])


class _InSystems:
    """Evaluates formulas in every system of units at once. They share most of their parts, which are worked once."""

    def __init__(self, known: Mapping[str, Array]) -> None:
        self._values = Values({name: value.T for name, value in known.items()})
        self._done: dict[Expr, Array] = {}

    def __call__(self, node: Expr) -> Array:
        found = self._done.get(node)
        if found is None:
            if isinstance(node, Op):
                found = OPERATIONS[node.op](*map(self, node.args))
            elif any(name not in self._values for name in node.names()):
                found = np.array(np.nan)  # the case was worked only as far as some steps
            else:
                found = node.evaluate(self._values)
                if isinstance(node, Variable | Constant) and node.unit:
                    found = found / _sizes(node.unit)
            self._done[node] = found
        return found
