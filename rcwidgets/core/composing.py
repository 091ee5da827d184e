"""One calculator as a part of another. Its steps and checks are copied in, so the whole is a plain calculator again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from rcwidgets.core import vetting
from rcwidgets.core.copying import Condition, Copier, Word, as_formula, both, either, negated
from rcwidgets.core.declared import Caution, Declared, Headline, Requirement, Verdict
from rcwidgets.core.dimensions import check_formula
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Constant, Expr, Op, Values, Variable
from rcwidgets.core.messages import Amount, Message, as_message, value_of
from rcwidgets.core.solving import Solved, Solver
from rcwidgets.core.typed import read_in
from rcwidgets.core.variables import NO_CLASS, Check, Choice, ClassChoice, Input, Regime, Step

NO_RESISTANCE_AT_ALL = 999.0  # stands for the utilisation of a check that fails with no resistance


class Part:
    """`part["M_u"]` is what stands in the whole for one of the part's inputs or steps."""

    def __init__(self, whole: Declared, source: Declared, tag: str, title: str, mark: str, when: Regime | None) -> None:
        self.source, self.tag, self.title = source, tag, as_message(title)
        self.variables: list[Input | Choice | Step] = []
        self.sequence: list[Step | Requirement] = []
        self.cautions: list[Caution] = []
        self.verdicts: list[Verdict] = []
        self._whole, self._mark, self._when = whole, mark, when
        self._applies: Condition = when[0] if when else True
        self._adopted: list[tuple[Variable, Variable]] = []
        self.copier = Copier(self._placed)
        self.has_given_routes = False

    def __getitem__(self, name: str) -> Any:
        term = self.copier.terms[self.source.variable(name).name]
        if not isinstance(term, Variable):
            return term
        if term.name not in self._whole.inputs and term.name not in self._whole.steps:
            missing = Message("The part {part} has left out {name}: this use of it does not need it.", part=self.tag)
            raise InputError(missing.filled({"name": name}))
        return self._whole.variable(term.name)

    @property
    def checks(self) -> list[Check]:
        return [variable for variable in self.variables if isinstance(variable, Check)]

    def copy(self, bind: Mapping[str, object], offer: Sequence[str], only: Sequence[str], quiet: bool) -> None:
        source, self._quiet = self.source, quiet
        bound = {source.variable(name).name: value for name, value in bind.items()}
        self.bound = set(bound)
        offered = {source.input_named(name).name for name in offer}
        for name, declared in source.inputs.items():
            if name in bound:
                self._bind(declared, bound[name])
            elif not self._follows(declared):
                self._take_default(declared, name in offered)
        for item in source.sequence:
            if isinstance(item, Requirement):
                self._require(self.copier.condition(item.holds), item.message, item.blame)
            elif item.name in source.inputs and item.name not in self.copier.terms:
                self._follow(source.numeric_inputs[item.name], item, item.name in offered)
            elif item.name in bound and item.name in source.steps:
                self._bind(item, bound[item.name])
            elif item.name in source.steps:
                self._enter(item, self._check(item) if isinstance(item, Check) else self._step(item))
        self._say_where_each_applies()
        if not quiet:
            self._copy_words()
        self._keep([source.variable(name).name for name in only], offered)

    def sayings(self) -> dict[str, list[Headline]]:
        """Those whose step, and all that they speak of, are in the whole."""
        terms, whole = self.copier.terms, self._whole.inputs.keys() | self._whole.steps.keys()
        gone = {name for name, term in terms.items() if isinstance(term, Variable) and term.name not in whole}
        copied: dict[str, list[Headline]] = {}
        for name, sayings in self.source.sayings.items():
            for saying in sayings:
                tested = saying.applies.names() if saying.applies is not None else []
                kept = all(each in terms and each not in gone for each in (name, *tested, *_quoted(saying.text)))
                if kept and name not in self.bound and isinstance(term := terms[name], Variable):
                    applies = None if saying.applies is None else as_formula(self.copier.condition(saying.applies))
                    copied.setdefault(term.name, []).append(Headline(applies, self.copier.message(saying.text, False)))
        return copied

    def _follows(self, declared: Input | Choice) -> bool:
        if isinstance(declared, Choice) or declared.follows is None:
            return False
        chosen = None if declared.set_by is None else self.copier.terms.get(declared.set_by.name)
        return not (isinstance(chosen, Word) and chosen.option == NO_CLASS)

    def _placed(self, text: Message) -> Message:
        return Message("{part}: {text}", part=self.title, text=text) if self.title else text

    def _named(self, own: Variable) -> dict[str, Any]:
        symbol = f"{own.symbol}{',' if '_' in own.symbol else '_'}{self._mark}" if self._mark else own.symbol
        name = f"{own.name}_{self.tag}" if self.tag else own.name
        return {"name": name, "meaning": self._placed(own.label), "symbol": symbol}

    def _adopt(self, own: Variable, new: Variable) -> None:
        new.roles, new.original, new.within = own.roles, own, (self, *own.within)
        self._adopted.append((own, new))

    def _say_where_each_applies(self) -> None:
        """Last of all, since that may turn on an input which comes later."""
        for own, new in self._adopted:
            inner = ((self.copier.condition(applies), why) for applies, why in own.only_when)
            kept = ((as_formula(applies), why) for applies, why in inner if applies is not True)
            new.only_when = (*([self._when] if self._when else ()), *kept)

    def _enter(self, own: Variable, new: Input | Choice | Step) -> None:
        self._adopt(own, new)
        self.copier.terms[own.name] = new
        self.variables.append(new)
        self.sequence += [step for step in (new, getattr(new, "follows", None)) if isinstance(step, Step)]

    def _regime(self, own: Regime | None) -> Regime | None:
        applies = self.copier.condition(own[0]) if own else True
        if own is None or applies is True:
            return self._when
        return as_formula(both(self._applies, applies)), own[1]

    def _step(self, own: Step) -> Step:
        mistakes = {done: self.copier.formula(wrong) for done, wrong in own.mistakes.items()}
        formula, when = self.copier.formula(own.formula), self._regime(own.when)
        return replace(own, **self._named(own), formula=formula, when=when, mistakes=mistakes, key=False)

    def _check(self, own: Check) -> Check:
        holds = Op(own.holds.op, *map(self.copier.formula, own.holds.args))
        check = Check(**self._named(own), holds=holds, eq=own.eq, key=False, when=self._regime(own.applies), advice="")
        self.copier.terms[own.name] = check  # its advice may quote it
        check.advice = self.copier.message(own.advice, placed=False)
        return check

    def _bind(self, own: Variable, value: object) -> None:
        if isinstance(own, Choice):
            if isinstance(value, Choice):
                vetting.check_own(self._whole, value)
                own.is_(*value.options)
            self.copier.terms[own.name] = value if isinstance(value, Choice) else Word(own.read(value))
            return
        if not isinstance(value, Expr):
            self.copier.terms[own.name] = Constant(read_in(value, own.unit).value, own.unit, own.symbol)
        else:
            vetting.check_own(self._whole, value)
            check_formula(value, own.unit)
            if isinstance(value, Variable):
                self.copier.terms[own.name] = value
            else:
                look = {"unit": own.unit, "when": self._when, "keep_unit": own.keep_unit}
                self._enter(own, Step(**self._named(own), formula=value, **look))  # type: ignore[arg-type]
        if isinstance(own, Input):
            self._hold_limits(own)

    def _take_default(self, own: Input | Choice, offered: bool) -> None:
        named = self._named(own)
        if not offered:
            word = isinstance(own, Choice)
            self.copier.terms[own.name] = Word(own.default) if word else Constant(own.default, own.unit, own.symbol)  # type: ignore[arg-type]
        elif isinstance(own, ClassChoice):
            self._enter(own, ClassChoice(named["name"], named["meaning"], own.classes, own.default))
        elif isinstance(own, Choice):
            self._enter(own, Choice(named["name"], named["meaning"], own.labels, own.default, rare=True))
        else:
            self._enter(own, replace(own, **named, follows=None, rare=True))

    def _follow(self, own: Input, line: Step, offered: bool) -> None:
        if not self.copier.terms.keys() >= set(line.uses):  # it follows a later input only where that one is given
            self._take_default(own, offered)
            return
        step = self._step(line)
        if offered:
            self._adopt(own, step)
            self._enter(own, replace(own, **self._named(own), follows=step, rare=True))
        else:
            self._enter(own, step)
            self._hold_limits(own)

    def _hold_limits(self, own: Input) -> None:
        """What was an input is now a step or another's input, and must still be within its limits."""
        if self._quiet:
            return
        term = self.copier.terms[own.name]
        if own.tested:
            low, high = (Constant(end, own.unit) for end in own.tested)
            text = Message("{name} = {value} is outside the range that the source tested, {low} to {high}.")
            ends = {"low": Amount(low.value), "high": Amount(high.value, own.unit)}
            text = text.filled({"name": own.name, "value": value_of(own.name), **ends})
            self._warn(self.copier.condition((own < low) | (own > high)), Caution(own, text, True))
        if isinstance(term, Input) and term.allowed.identity == own.allowed.identity:
            return
        limits = [] if own.signed or own.at_least is not None else [own > 0]
        limits += [own >= Constant(own.at_least, own.unit)] if own.at_least is not None else []
        limits += [own <= Constant(own.at_most, own.unit)] if own.at_most is not None else []
        text = Message("{name} ({meaning}) is {value}; it must be {allowed}.", value=value_of(own.name))
        text = text.filled({"name": own.name, "meaning": own.label, "allowed": own.allowed})
        if limits:
            applies = (
                self.copier.condition(own.follows.when[0]) if own.follows is not None and own.follows.when else True
            )
            self._require(either(negated(applies), reduce(both, map(self.copier.condition, limits))), text, own.name)

    def _require(self, holds: Condition, text: str, blame: str) -> None:
        holds = either(negated(self._applies), holds)
        if holds is False:
            raise InputError(self.copier.message(text))
        if holds is not True:
            blamed = getattr(self.copier.terms.get(blame), "name", "")
            self.sequence.append(Requirement(holds, self.copier.message(text), blamed))

    def _warn(self, applies: Condition, own: Caution) -> None:
        if (applies := both(self._applies, applies)) is not False:
            about = tuple(term.name for name in own.about if isinstance(term := self.copier.terms[name], Variable))
            self.cautions.append(Caution(as_formula(applies), self.copier.message(own.message), own.redraws, about))

    def _copy_words(self) -> None:
        for caution in self.source.cautions:
            self._warn(self.copier.condition(caution.applies), caution)
        for verdict in self.source.verdicts:
            holds = self.copier.condition(verdict.holds)
            # Each side is a verdict of its own, for neither is said where the part does not apply.
            passed, failed = both(self._applies, holds), both(self._applies, negated(holds))
            if verdict.passed and passed is not False:
                said = self.copier.message(verdict.passed)
                self.verdicts.append(Verdict(as_formula(passed), said, "", verdict.judges))
            if verdict.failed and failed is not False:
                self.verdicts.append(Verdict(as_formula(negated(failed)), "", self.copier.message(verdict.failed)))

    def _keep(self, only: Sequence[str], offered: set[str]) -> None:
        """Leave out what `only` does not need, and the steps that can never apply."""
        steps = {step.name: step for step in self.sequence if isinstance(step, Step)}
        wanted = [self.copier.terms[name] for name in (*only, *offered)]
        wanted += [] if only else [step for step in steps.values() if not _never(step)]
        needed = {term.name for term in wanted if isinstance(term, Variable)}

        def with_their_sources(names: set[str]) -> set[str]:
            for step in reversed(steps.values()):
                names |= {*step.uses, *_quoted(getattr(step, "advice", ""))} if step.name in names else set()
            return names

        needed = with_their_sources(needed)
        left_out = steps.keys() - needed
        self.verdicts = [verdict for verdict in self.verdicts if left_out.isdisjoint(verdict.holds.names())]
        self.cautions = [each for each in self.cautions if not each.about or not left_out.issuperset(each.about)]
        self.sequence = [
            item for item in self.sequence if isinstance(item, Step) or left_out.isdisjoint(item.holds.names())
        ]
        for caution in self.cautions:
            needed |= {*caution.applies.names(), *_quoted(caution.message)}
        texts = [text for verdict in self.verdicts for text in (verdict.passed, verdict.failed)]
        needed = with_their_sources(needed | {name for text in texts for name in _quoted(text)})
        self.variables = [variable for variable in self.variables if variable.name in needed]
        self.sequence = [item for item in self.sequence if isinstance(item, Requirement) or item.name in needed]
        for step in (item for item in self.sequence if isinstance(item, Step)):
            dropped = steps.keys() - needed
            step.mistakes = {done: wrong for done, wrong in step.mistakes.items() if dropped.isdisjoint(wrong.names())}


def _never(step: Step) -> bool:
    applies = step.applies if isinstance(step, Check) else step.when
    return bool(applies and not applies[0].names() and not applies[0].evaluate(Values()))


def _quoted(text: str) -> list[str]:
    return as_message(text).quoted_names()


class Highest(Solver):
    def _solve(self, values: Values) -> dict[str, Any]:
        highest: Any = np.float64(0)
        for used, fails in zip(self.args[::2], self.args[1::2], strict=True):
            share = used.evaluate(values)
            if isinstance(share, float) and isinstance(highest, float) and share == share:
                highest = max(highest, share)
            elif (failed := fails.evaluate(values)) is not np.False_ or share.ndim or share == share:
                highest = np.fmax(highest, np.where(np.isnan(share) & failed, NO_RESISTANCE_AT_ALL, share))
        return {"highest": highest}


def highest_of(checks: Sequence[Check]) -> Solved:
    """The highest utilisation among those of these checks that apply, as a whole step."""
    args = [
        part for check in checks for part in (check, check.applies[0] & ~check.holds if check.applies else ~check.holds)
    ]
    return Highest(dict, *args, equation=Message("the highest utilisation of all the checks"))["highest"]
