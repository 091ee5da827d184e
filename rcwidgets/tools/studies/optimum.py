"""The best case that meets every check, with what holds it back and the runners-up."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.messages import Amount, Heading, Listed, Message, Plural, as_message, sentences
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Check, Choice
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import SHOWN_UNITS
from rcwidgets.tools.findings import Findings, Notice
from rcwidgets.tools.progress import Work
from rcwidgets.tools.setting import Setting, whole_number
from rcwidgets.tools.studies.grid import IMPOSSIBLE
from rcwidgets.tools.studies.optimum_picture import optimum_picture
from rcwidgets.tools.studies.passing import HOPELESS, judged, rules_of
from rcwidgets.tools.studies.search import Places, Trials, can_evolve, search
from rcwidgets.tools.studies.space import DIGITS, Space

LISTED_CASES, LISTED_TRADE_OFFS, LISTED_CHECKS, NAMED_CHECKS = 6, 25, 8, 4
NUDGE, APART = 0.01, 0.1  # shares of a range: to a neighbour of the best case, and between runners-up


class Optimum(Findings):
    """`result` is the best case, or the nearest if none `passes`. `binding` names the checks that stop a better one."""

    result: Result
    passes: bool
    binding: list[str]

    def __getitem__(self, name: str) -> Any:
        if not self.passes:
            raise InputError(self.notices[0][1])
        return self.result[name]


def stepwise_optimum(
    model: Model, steps: Sequence[str], given: Mapping[str, Any], seed: int = 0, system: str = "si"
) -> Work[Optimum]:
    """In `given`, a list is a set of choices and a pair of numbers is a range."""
    steps = list(dict.fromkeys(model.step_named(name).name for name in steps))
    if len(steps) not in (1, 2):
        raise InputError("Name the result to make least, or two results for their trade-off.")
    space = Space(model, given)
    trials = yield from search(space, steps, whole_number("seed", seed, 2**63), system)
    best = int(trials.ranked()[0])
    if np.isinf(trials.used[best]):
        refusal = Message("None of these cases has a value of {steps}.", steps=Listed(steps, "and"))
        skipped = [] if (why := trials.impossible.sentences(IMPOSSIBLE)) else _why_skipped(model, steps)
        raise InputError(sentences(refusal, *why, *skipped))
    report = _Report(trials, best, system)
    yield 1.0
    passes, listed = bool(trials.passes[best]), report.listed()
    binding, held = report.binding() if passes else ([], [])
    notices = [*report.answer(), *held, *report.edges(), *report.method(seed)]
    notices += [("warning", text) for text in dict.fromkeys([*space.doubts, *report.result.warnings])]
    noted = (model.steps[name] for name in steps if model.steps[name].note)
    notices += [("info", Message("On {name}: {note}.", name=step.name, note=as_message(step.note))) for step in noted]
    notices += [("info", text) for text in trials.impossible.sentences(IMPOSSIBLE)]
    notices += [("info", report.searched()), *report.setting.fixed_notices]
    title = Message("The best case and the runners-up") if len(steps) == 1 else Message("The trade-off")
    tables = {title if passes else Message("The nearest cases"): report.cases(listed)} | report.checks(binding)
    values = {name: report.result.value(name) for name in (*space.names, *steps)} if passes else {}
    found = Optimum(optimum_picture(trials, best, report.setting), notices, tables, values, report.setting.about)
    found.result, found.passes, found.binding = report.result, passes, binding
    return found


def _why_skipped(model: Model, steps: Sequence[str]) -> list[Message]:
    regimes = ((name, model.steps[name].when) for name in steps)
    said = Message("{name} does not apply to them: {reason}.")
    return [said.filled({"name": name, "reason": as_message(when[1])}) for name, when in regimes if when]


class _Report:
    def __init__(self, trials: Trials, best: int, system: str) -> None:
        self.trials, self.best, self.space, self.system = trials, best, trials.space, system
        self.model, self.steps = trials.space.model, trials.steps
        self.result = Result.of(self.model, self.space.case(trials.points[:, best]), system=system)
        self.setting = Setting(self.model, self.space.read, (), self.space.names, system)

    def _amount(self, name: str, value: Any) -> str:
        return value if name in self.space.bars else self.setting.amount(name, value, DIGITS)

    def _case(self, point: Array, names: Sequence[str] = ()) -> Message:
        case = self.space.case(point)
        return Listed(
            Listed([name, self._amount(name, case[name])], between=" = ") for name in names or self.space.names
        )

    def _value(self, place: int, step: int) -> Message:
        return self.setting.equation(self.steps[step], self.trials.values[step, place])

    def answer(self) -> list[Notice]:
        trials, best = self.trials, self.best
        case = self._case(trials.points[:, best])
        if not trials.passes[best]:
            none = Message("No case meets every check. The nearest is {case}.", case=case)
            return [("bad", sentences(none, self.result.answer[1]))]
        tone = "good" if rules_of(self.model) else "info"
        if len(self.steps) == 1:
            said = Message("The best case that meets every check is {case}, with {value}.")
            return [(tone, said.filled({"case": case, "value": self._value(best, 0)}))]
        front = trials.front()
        if len(front) == 1:
            said = Message("There is no trade-off: {case} is the best in both, with {first} and {second}.")
            return [(tone, said.filled({"case": case, "first": self._value(best, 0), "second": self._value(best, 1)}))]
        return [
            (
                tone,
                Message(
                    "The best case for {step} is {case}, with {least} and {other}.",
                    step=self.steps[step],
                    case=self._case(trials.points[:, place]),
                    least=self._value(place, step),
                    other=self._value(place, 1 - step),
                ),
            )
            for step, place in enumerate((front[0], front[-1]))
        ]

    def _neighbours(self) -> Array:
        """The best case with one input changed: to the next value, or to any other option of a choice."""
        space, point = self.space, self.trials.points[:, [self.best]]
        moved = []
        for row, name in enumerate(space.names):
            stride = NUDGE if name in space.ranges else 1 / len(space.choices[name])
            reach = len(space.choices[name]) if isinstance(self.model.inputs[name], Choice) else 1
            for move in range(-reach, reach + 1):
                moved.append(space.shares(point))
                moved[-1][row] += move * stride
        return np.unique(space.at(np.hstack(moved)), axis=1)

    def binding(self) -> tuple[list[str], list[Notice]]:
        """The rules that fail in the better cases next to the best one, or else in the better one that fails least."""
        trials, step = self.trials, self.model.steps[self.steps[0]]
        if not rules_of(self.model):
            said = Message("{name} has no checks, so every possible case passes.", name=self.model.name)
            return [], [("warning", said)]
        least = trials.values[0, self.best]
        better = np.flatnonzero((trials.values[0] < least) & ~trials.passes & np.isfinite(trials.used))
        if not better.size:
            return [], [("info", Message("No check binds: no case with a lower {step} was found.", step=step.name))]
        points = np.c_[self._neighbours(), trials.points[:, better[trials.used[better].argmin()]]]
        around = Evaluation(self.model, self.space.inputs(points), masked=True, shown=SHOWN_UNITS[self.system]).run()
        rules = list(judged(around))
        stopped = np.any([fails for _, _, fails in rules], axis=0) & (around.values[step.name] / step.factor < least)
        stopped[-1] = not stopped[:-1].any()
        rules = [each for each in rules if (each.fails & stopped).any()]
        rules.sort(key=lambda each: -each.used[stopped].max())
        checks = [rule for rule, _, _ in rules if isinstance(rule, Check)]
        notices: list[Notice] = []
        if named := [self._with_use(check) for check in checks[:NAMED_CHECKS]]:
            more = [Plural("{n} more", "{n} more", len(checks) - len(named))] * (len(checks) > len(named))
            said = Plural(
                "The check that binds is {checks}: it fails in the next better case.",
                "The checks that bind are {checks}: they fail in the next better cases.",
                len(checks),
                checks=Listed([*named, *more], "and"),
            )
            notices.append(("info", said))
        for rule, _, fails in rules:
            if not isinstance(rule, Check):
                case = self._case(points[:, np.argmax(fails & stopped)])
                why = around.worded((rule.failed, fails & stopped), counted=False)
                notices.append(("info", sentences(Message("The better case {case} fails.", case=case), why)))
        return [check.name for check in checks], notices

    def _with_use(self, check: Check) -> Message:
        if not np.isfinite(used := self.result.value(check.name)):
            return Message("“{check}”", check=check.label)
        return Message("“{check}” ({used} used)", check=check.label, used=Amount(100 * used, "%", 3))

    def edges(self) -> list[Notice]:
        """A best case at the end of what was offered may have a better one beyond."""
        point, names = self.trials.points[:, self.best], []
        for name, place in zip(self.space.names, point, strict=True):
            declared = self.model.inputs[name]
            if isinstance(declared, Choice) or (name in self.space.choices and len(self.space.choices[name]) < 3):
                continue
            if place in self.space.ranges.get(name, ()) or (
                name in self.space.choices and place in (0, len(self.space.choices[name]) - 1)
            ):
                names.append(name)
        if not names:
            return []
        said = Message("{case} is at the end of what you offered. There may be a better case beyond it.")
        return [("info", said.filled({"case": self._case(point, [name])})) for name in names]

    def method(self, seed: int) -> list[Notice]:
        counts = {"total": len(self.trials.used), "passing": int(self.trials.passes.sum()), "seed": seed}
        if not self.space.ranges:
            said = Message("All {total:,} combinations were tried, so the answer is exact. Passing: {passing:,}.")
        elif can_evolve():
            said = Message(
                "The ranges were searched by a grid and by SciPy's differential evolution: {total:,} cases, with "
                "seed {seed}. The answer may not be the global optimum."
            )
        else:
            said = Message(
                "The ranges were searched by a grid and then closely round its best cases: {total:,} cases, with "
                "seed {seed}. The answer may not be the global optimum."
            )
        return [("info", said.filled(counts))]

    def searched(self) -> Message:
        space, parts = self.space, []
        for name in space.names:
            values = space.bars.get(name) or space.ranges.get(name) or space.choices[name].tolist()
            low, high = self._amount(name, values[0]), self._amount(name, values[-1])
            if name in space.ranges:
                parts.append(Message("{name} from {low} to {high}", name=name, low=low, high=high))
            elif len(values) > LISTED_CASES and not isinstance(self.model.inputs[name], Choice):
                many = Message(
                    "{n} values of {name} from {low} to {high}", n=len(values), name=name, low=low, high=high
                )
                parts.append(many)
            else:
                parts.append(Listed([name, Listed((self._amount(name, each) for each in values), "or")], between=" = "))
        return Message("Searched: {choices}.", choices=Listed(parts, between="; "))

    def listed(self) -> Places:
        """The cases for the table. Two that differ only by a little within a range count as one."""
        trials, space = self.trials, self.space
        if len(self.steps) > 1 and trials.passes.any():
            front = trials.front()
            if not space.ranges:
                return front
            costs = trials.values[0, front]
            return front[np.unique(np.searchsorted(costs, np.linspace(costs[0], costs[-1], LISTED_TRADE_OFFS)))]
        order = trials.best_of_each_choice() if space.combinations > 1 or not space.ranges else trials.ranked()
        order = order[trials.passes[order] if trials.passes.any() else np.isfinite(trials.used[order])]
        if space.combinations > 1 or not space.ranges:
            return order[:LISTED_CASES]
        kept: list[int] = []
        while order.size and len(kept) < LISTED_CASES:
            kept.append(order[0])
            shares = space.shares(trials.points[:, order])
            order = order[np.abs(shares - shares[:, :1]).max(axis=0) >= APART]
        return np.array(kept)

    def cases(self, places: Places) -> dict[str, Any]:
        trials, setting = self.trials, self.setting
        columns: dict[str, Any] = {}
        for name, values in self.space.values(trials.points[:, places]).items():
            if name in self.space.bars:
                columns[name] = [self.space.case(trials.points[:, place])[name] for place in places]
            else:
                columns[setting.heading(name)] = setting.values(name, values)
        for name, values in zip(self.steps, trials.values[:, places], strict=True):
            columns[setting.heading(name)] = setting.values(name, values)
        if rules_of(self.model):
            columns[Heading("highest utilisation")] = np.where(
                trials.used[places] < HOPELESS, trials.used[places], np.nan
            )
        return columns

    def checks(self, binding: Sequence[str]) -> dict[str, Any]:
        outcomes = sorted(
            self.result.outcomes,
            key=lambda each: (each.met, each.check.name not in binding, -np.nan_to_num(each.share)),
        )
        rows = [
            {
                Heading("check"): each.check.label,
                Heading("utilisation"): round(each.share, 3),
                Heading("met"): each.met,
                Heading("binds"): each.check.name in binding,
            }
            for each in outcomes[:LISTED_CHECKS]
        ]
        whole = len(outcomes) <= LISTED_CHECKS
        title = Message("The checks of the first case" if whole else "The tightest checks of the first case")
        return {title: rows} if rows else {}
