"""Declaring a calculation: its inputs, then its steps, with the checks between them."""

from collections.abc import Iterable, Mapping, Sequence

from rcwidgets.core import vetting
from rcwidgets.core.carrying import carry_other_methods, carry_routes
from rcwidgets.core.composing import Part
from rcwidgets.core.declared import Caution, Headline, Preset, Requirement, Source, Verdict
from rcwidgets.core.dimensions import COMPARISONS, check_condition, check_formula
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.evaluation import prepared
from rcwidgets.core.expression import Expr, Op, Operand, Values, Variable, as_expr
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.messages import Amount, Listed, Message, value_of
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.reruns import Named, in_working_order, replace_in, this_run
from rcwidgets.core.routes import Route, Routed
from rcwidgets.core.typed import read_in
from rcwidgets.core.variables import Check, Choice, ClassChoice, Input, Regime, Step

__all__ = ["Model", "Preset", "Requirement", "Source"]
Role = str | Sequence[str]


class Model(Routed):
    """In any message, {name} stands for that input's or step's value with its unit.

    A `role`, or several, says what a value is to an engineer, whatever its label: "effective depth", "load".
    """

    reserved: tuple[str, ...] = ()
    known_roles: tuple[str, ...] = ()

    def __init__(self, name: str, title: str, source: Source) -> None:
        super().__init__(name, title, source)
        self._runs: dict[object, object] = {}
        self.parts: dict[str, Part] = {}

    def input(
        self,
        name: str,
        meaning: str,
        default: float | str | Expr,
        unit: str = "",
        *,
        slider: tuple[float, ...] = (),
        tested: tuple[float, float] | None = None,
        signed: bool = False,
        at_least: float | None = None,
        at_most: float | None = None,
        integer: bool = False,
        log: bool = False,
        rare: bool = False,
        live: bool = False,
        symbol: str = "",
        keep_unit: bool = False,
        eq: str = "",
        role: Role = (),
    ) -> Input:
        """Declare a number that the user gives. With a formula as its default, it follows that unless it is given.

        It must be above zero, unless `signed`, `at_least`, its default or its slider says otherwise. `slider` is
        (low, high) or (low, high, step). A value outside `tested` gets a warning. `rare` folds it away in the panel,
        `keep_unit` exempts it from the unit switch, and `live` keeps its slider instant in a slow calculator.
        """
        with vetting.declaring(Message("In the input {name}: {error}", name=name)):
            vetting.check_name(name, self.reserved)
            vetting.check_labels(meaning, symbol)
            unit = vetting.checked_unit(unit)
            if slider != ():
                vetting.check_range(slider, "slider", (2, 3))
            if tested is not None:
                vetting.check_range(tested, "tested")
            if not all(limit is None or vetting.is_number(limit) for limit in (at_least, at_most)):
                raise InputError("at_least and at_most are bare numbers in the input's unit.")
            follows = None
            if isinstance(default, Expr):
                follows = self._checked(Step(name, meaning, default, unit, eq, symbol=symbol, keep_unit=keep_unit))
                at_defaults = prepared(self, {}, masked=True).run(default.names(), guarded=False).values
                value = float(f"{default.evaluate(at_defaults) / follows.factor:.12g}")
            else:
                value = read_in(default, unit).value
            lowest = min([value, *slider[:1]])
            if at_least is None and not signed and lowest <= 0:
                signed = lowest < 0
                at_least = None if signed else 0
            if (at_least is not None and value < at_least) or (at_most is not None and value > at_most):
                raise InputError(
                    Message("the default {value:g} must lie within the limits at_least and at_most.", value=value)
                )
            if at_least is not None and at_least == at_most:
                raise InputError("at_least and at_most leave one value only. Use Constant() for a fixed number.")
            limits = (tuple(slider), tested, signed, at_least, at_most, integer)
            declared = Input(name, meaning, value, unit, *limits, log, rare, live, symbol, keep_unit, follows)
            vetting.check_input(declared)
            if isinstance(default, str):
                declared.as_written = default
            return self._add(declared, role)

    def choice(
        self, name: str, meaning: str, options: Iterable[str], default: str = "", rare: bool = False, *, role: Role = ()
    ) -> Choice:
        """Declare an input that is one of a few words. As {key: label}, a reader sees the label and code the key."""
        with vetting.declaring(Message("In the choice {name}: {error}", name=name)):
            words = self._options(name, meaning, options, default)
            labelled = isinstance(options, Mapping) and all(isinstance(label, str) for label in options.values())
            return self._add(Choice(name, meaning, options if labelled else words, default, rare), role)  # type: ignore[arg-type]

    def classes(
        self, name: str, meaning: str, table: Mapping[str, Mapping[str, float | str]], default: str = ""
    ) -> ClassChoice:
        """Declare a choice that sets several values: {"S235": {"f_y": "235 MPa"}, …}. Inputs follow `steel["f_y"]`."""
        with vetting.declaring(Message("In the classes {name}: {error}", name=name)):
            if not isinstance(table, Mapping) or not all(isinstance(row, Mapping) for row in table.values()):
                raise InputError('write the table as {"S235": {"f_y": "235 MPa"}, "S355": {"f_y": "355 MPa"}}.')
            self._options(name, meaning, table, default)
            return self._add(ClassChoice(name, meaning, table, default))

    def step(
        self,
        name: str,
        meaning: str,
        formula: Operand,
        unit: str = "",
        *,
        eq: str = "",
        key: bool = False,
        note: str = "",
        when: Regime | None = None,
        symbol: str = "",
        keep_unit: bool = False,
        mistakes: Mapping[str, Operand] | None = None,
        role: Role = (),
    ) -> Step:
        """Declare one line of the calculation.

        `eq` is the source's equation number, or a reference such as 'EN 1992-1-1 (7.9)'. `key` puts it among the
        headline results. `when` is (condition, why it does not apply otherwise), for a step of one regime only.
        `mistakes` gives the hand check this step's well-known slips, as {"what was done": the wrong formula}.
        """
        with vetting.declaring(Message("In the step {name}: {error}", name=name)):
            vetting.check_name(name, self.reserved)
            vetting.check_labels(meaning, symbol)
            vetting.check_text(note, Message("the note must be text in quotes."))
            if not isinstance(mistakes or {}, Mapping):
                raise InputError('write mistakes as {"what was done": the wrong formula}.')
            wrong = {
                cause if isinstance(cause, str) else str(cause): as_expr(other)
                for cause, other in (mistakes or {}).items()
            }
            look = (vetting.checked_unit(unit), str(eq), key, note, self._regime(when), symbol, keep_unit)
            return self._add(self._checked(Step(name, meaning, as_expr(formula), *look, wrong)), role)

    def lookup(
        self,
        name: str,
        meaning: str,
        by: Variable,
        rows: Mapping[float, Operand],
        unit: str = "",
        *,
        hold_ends: bool = False,
        eq: str = "",
        key: bool = False,
        note: str = "",
        when: Regime | None = None,
        symbol: str = "",
        role: Role = (),
    ) -> Step:
        """Declare a step that is read from a table, {value of `by`: value of the step}, by straight lines between rows.

        A case outside the table is refused, unless `hold_ends` lets the first and the last row hold there.
        """
        with vetting.declaring(Message("In the look-up {name}: {error}", name=name)):
            if not isinstance(by, Variable) or by.is_word:
                raise InputError("a table is read by an input or a step that is a number. Declare that one first.")
            table = Lookup(by, rows, vetting.checked_unit(unit))
            regime = self._regime(when)
        if not hold_ends:
            first, last = table.keys[0], table.keys[-1]
            inside = (by >= first) & (by <= last)
            message = Message(
                "{by} = {value} is outside the table for {name}, which runs from {first} to {last}.",
                by=by.name,
                value=value_of(by.name),
                name=name,
                first=Amount(first.value, first.unit, 10),
                last=Amount(last.value, last.unit, 10),
            )
            self.require(inside | ~regime[0] if regime else inside, message, by)
        return self.step(name, meaning, table, unit, eq=eq, key=key, note=note, when=when, symbol=symbol, role=role)

    def verify(
        self,
        name: str,
        meaning: str,
        holds: Expr,
        *,
        eq: str = "",
        key: bool = False,
        when: Regime | None = None,
        advice: str = "",
        symbol: str = "",
    ) -> Check:
        """Declare a check, `demand <= resistance`. It is a step whose value is the utilisation.

        `advice` says what to do where the check fails.
        """
        with vetting.declaring(Message("In the check {name}: {error}", name=name)):
            vetting.check_name(name, self.reserved)
            vetting.check_labels(meaning, symbol)
            vetting.check_message(self, advice, name)
            self._condition(holds)
            if not (isinstance(holds, Op) and holds.op in COMPARISONS):
                raise InputError("a check is one comparison, such as M <= M_u.")
            check = Check(name, meaning, holds, str(eq), key, self._regime(when), advice, symbol)
            if not check.resistance.names() and not check.resistance.evaluate(Values()) > 0:
                raise InputError("a utilisation needs a resistance above zero. For a plain yes or no, use verdict().")
            return self._add(check)

    def require(self, holds: Expr, message: str, blame: Variable | None = None) -> None:
        """Refuse the impossible. Declare it before the first step that it protects. `blame` is the input at fault."""
        with vetting.declaring(Message("In the requirement {name}: {error}", name=quoted(message))):
            self._condition(holds, message)
            if blame is not None and not isinstance(blame, Variable):
                raise InputError("blame must be an input itself, without quotes.")
        new = Requirement(holds, message, blame.name if blame is not None else next(iter(holds.names()), ""))
        old = [item for item in self.sequence if isinstance(item, Requirement)]
        stale = [item for item in old if self._restated(item, item.holds, holds, item.message == message)]
        if stale:
            self.sequence = in_working_order([new if item is stale[0] else item for item in self.sequence])
        else:
            self.sequence.append(new)
        self._runs[new] = this_run()

    def warn(self, applies: Expr, message: str, redraws: bool = True, *, about: Sequence[Variable] = ()) -> None:
        """An exercise draws other numbers where a case warns, unless `redraws` is off.

        A warning `about` some inputs or steps is left out of the plot of a result that does not depend on them.
        """
        with vetting.declaring(Message("In the warning {name}: {error}", name=quoted(message))):
            self._condition(applies, message)
        kept = [old for old in self.cautions if not self._restated(old, old.applies, applies, old.message == message)]
        self.cautions = [*kept, Caution(applies, message, redraws, tuple(each.name for each in about))]
        self._runs[self.cautions[-1]] = this_run()

    def verdict(self, holds: Expr, passed: str, failed: str) -> None:
        """Say in words whether a condition is met. Either text may be empty."""
        with vetting.declaring(Message("In the verdict {name}: {error}", name=quoted(passed or failed))):
            self._condition(holds, passed, failed)
        self._add_verdict(Verdict(holds, passed, failed))

    def remark(self, applies: Expr, text: str) -> None:
        """State a fact of the case that is neither a pass nor a failure, such as "The section has no cracks."."""
        with vetting.declaring(Message("In the remark {name}: {error}", name=quoted(text))):
            self._condition(applies, text)
        self._add_verdict(Verdict(applies, text, "", judges=False))

    def answer(self, text: str, *, when: Expr | None = None) -> None:
        """One sentence that answers the question, for the top of the panel. The first whose `when` holds is said.

        It is said only where every check is met. Beside {name}, it may quote {check:%}, {area:bars} and {d:mm},
        the last being the bare number in that unit.
        """
        with vetting.declaring(Message("In the answer {name}: {error}", name=quoted(text))):
            vetting.check_message(self, text)
            if when is not None:
                self._condition(when)
        self.headlines = [*(old for old in self.headlines if self._runs[old] == this_run()), Headline(when, text)]
        self._runs[self.headlines[-1]] = this_run()

    def say(self, step: Variable, text: str, *, when: Expr | None = None) -> None:
        """What a sheet writes in place of this step's formula: "Needed {A_req}. Take {n}Ø{d:mm}, {A_s}."

        It comes after the steps that it quotes. Of several for one step, the first whose `when` holds is said.
        """
        with vetting.declaring(Message("In the sentence {name}: {error}", name=quoted(text))):
            if not isinstance(step, Variable):
                raise InputError("give the step itself, without quotes, and then its sentence.")
            vetting.check_message(self, text)
            name = self.formula_of(step.name).name
            if when is not None:
                self._condition(when)
        kept = [old for old in self.sayings.get(name, ()) if self._runs.get(old) == this_run()]
        self.sayings[name] = [*kept, Headline(when, text)]
        self._runs[self.sayings[name][-1]] = this_run()

    def _add_verdict(self, new: Verdict) -> None:
        holds, texts = new.holds, (new.passed, new.failed)
        kept = [v for v in self.verdicts if not self._restated(v, v.holds, holds, (v.passed, v.failed) == texts)]
        self.verdicts = [*kept, new]
        self._runs[self.verdicts[-1]] = this_run()

    def preset(self, label: str, group: str = "", /, **values: object) -> None:
        """A named case. One in a `group` changes its own inputs only."""
        with vetting.declaring(Message("In the preset {name}: {error}", name=quoted(label))):
            vetting.check_text(label, Message("the label must be text in quotes."))
            given = prepared(self, values).given or {}
        kept = [preset for preset in self.presets if (preset.label, preset.group) != (label, group)]
        self.presets = [*kept, Preset(label, group, given)]

    def use(
        self,
        other: "Model",
        tag: str,
        title: str,
        bind: Mapping[str, object],
        *,
        offer: Sequence[str] = (),
        only: Sequence[str] = (),
        when: Regime | None = None,
        subscript: str | None = None,
        quiet: bool = False,
    ) -> Part:
        """Use another calculator as a part. Its step `M_u` becomes our `M_u_<tag>`, and its checks become ours.

        `bind` gives its inputs (or steps) our formulas, choices or fixed values. The other inputs keep their defaults,
        but those in `offer` become inputs here. `only` keeps just these steps and checks, and what they need.
        `subscript` is added to its symbols in place of the tag; an empty tag or title adds nothing. `quiet` leaves out
        its warnings, its remarks and the limits on its inputs, for a whole that answers for those itself.
        """
        with vetting.declaring(Message("In the part {name}: {error}", name=quoted(tag))):
            vetting.check_part(self, other, tag, title, bind)
            part = Part(self, other, tag, title, tag if subscript is None else subscript, self._regime(when))
            offer, only = (names.split() if isinstance(names, str) else names for names in (offer, only))
            part.copy(bind, offer, only, quiet)
            first = self.parts.get(tag)
            if first is not None and first.source is not other and self._runs[first] == this_run():
                tag = f"{tag} {other.name}"  # different calculators may share a tag, as long as their names differ
            gone = self.parts.get(tag)
            if gone is not None and self._runs[gone] == this_run():
                raise InputError("this tag is used twice. Give each part a tag of its own.")
            if gone is not None:
                self.sequence = [item for item in self.sequence if isinstance(item, Step) or item not in gone.sequence]
                self.cautions = [caution for caution in self.cautions if caution not in gone.cautions]
                self.verdicts = [verdict for verdict in self.verdicts if verdict not in gone.verdicts]
            start = len(self.sequence)
            for variable in part.variables:
                self._add(variable, variable.roles)
        if gone is None:
            self.sequence[start:] = part.sequence
        else:
            self.sequence = in_working_order([*self.sequence, *(r for r in part.sequence if not isinstance(r, Step))])
        self.cautions += part.cautions
        self.verdicts += part.verdicts
        self.sayings |= part.sayings()
        self.most_cases = min(filter(None, (self.most_cases, other.most_cases)), default=None)
        self.parts[tag] = part
        carry_other_methods(part, self)
        self._runs |= dict.fromkeys([part, *part.sequence, *part.cautions, *part.verdicts], this_run())
        return part

    def routes(self) -> dict[str, Route]:
        """With those of the parts, which may be loaded only now."""
        for part in self.parts.values():
            carry_routes(part, self)
        return super().routes()

    def let_follow(self, declared: Input, formula: Expr) -> None:
        """Make an input that is already declared follow a class that is declared after it."""
        step = Step(declared.name, declared.meaning, formula, declared.unit, symbol=declared.symbol)
        step.roles = declared.roles
        declared.follows = self._checked(step)
        self.sequence.insert(0, declared.follows)

    def _options(self, name: str, meaning: str, options: Iterable[str], default: str) -> list[str]:
        vetting.check_name(name, self.reserved)
        vetting.check_labels(meaning, "")
        words = list(options) if isinstance(options, Iterable) and not isinstance(options, str) else []
        if not words or not all(isinstance(word, str) and word for word in words) or len(set(words)) < len(words):
            raise InputError('the options must be a list of different words, such as ["short", "long"].')
        if default and default not in words:
            raise InputError(
                Message(
                    "the default {default} is not one of its options: {options}.",
                    default=quoted(default),
                    options=Listed(words),
                )
            )
        return words

    def _condition(self, condition: Expr, *messages: str) -> None:
        check_condition(condition)
        vetting.check_own(self, condition)
        for message in messages:
            vetting.check_message(self, message)

    def _regime(self, when: Regime | None) -> Regime | None:
        if when is not None:
            if not isinstance(when, tuple) or len(when) != 2 or not isinstance(when[1], str):
                raise InputError('write when=(condition, "why the step does not apply otherwise").')
            self._condition(when[0])
        return when

    def _checked(self, step: Step) -> Step:
        for formula in (step.formula, *step.mistakes.values()):
            vetting.check_own(self, formula)
        check_formula(step.formula, step.unit)
        return step

    def _restated(self, old: object, was: Expr, now: Expr, same_words: bool) -> bool:
        return self._runs.get(old) != this_run() and (same_words or TextPrinter()(was) == TextPrinter()(now))

    def _add(self, new: Named, role: Role = ()) -> Named:
        new.roles = vetting.checked_roles(role, self.known_roles)
        name, run = new.name, this_run()
        old = self.inputs.get(name, self.steps.get(name))
        if old is not None and self._runs[name] == run:
            raise InputError(
                Message(
                    "{name} is declared twice on {calculator}. Give each input and step a name of its own.",
                    name=name,
                    calculator=self.name,
                )
            )
        work = [step for step in (new if isinstance(new, Step) else getattr(new, "follows", None),) if step is not None]
        for step in work:
            step.roles = new.roles
        if old is not None:
            new = replace_in(self, old, new, work)
        else:
            self.sequence += work
        if isinstance(new, Step):
            self.steps[name] = new
        else:
            self.inputs[name] = new
        if old is not None:
            self.steps = {
                step.name: step for step in self.sequence if isinstance(step, Step) and step.name in self.steps
            }
        self._runs[name] = run
        return new
