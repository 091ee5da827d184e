"""One term of a page: what it names, and whether it is a datum, a right result or a wrong one."""

import math
import re
from dataclasses import dataclass, field, replace

from rcwidgets.core import units
from rcwidgets.core.declared import OtherMethod
from rcwidgets.core.expression import Cases, Constant, Variable
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.core.numbers import rounded
from rcwidgets.core.routes import Way
from rcwidgets.core.variables import NO_CLASS, ClassChoice, ClassValue, Input, Step
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.parts.bars import DIAMETERS
from rcwidgets.parts.roles import group_of
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.following import about_method
from rcwidgets.tools.handcheck.outcome import Checked, likely_causes
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.causes import amount, cause_in_the_line, our_formula
from rcwidgets.tools.handcheck.pasted.fitting import PLAUSIBLE, Fit, Fitting, Reading
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, editions_of, has_same_digits, is_same, names_in
from rcwidgets.tools.handcheck.pasted.marks import Marks
from rcwidgets.tools.handcheck.pasted.measures import STRIP, Measures, is_per_metre
from rcwidgets.tools.handcheck.pasted.strangers import Strangers
from rcwidgets.tools.handcheck.pasted.terms import Term, scaled
from rcwidgets.tools.handcheck.pasted.worlds import EXACT, Worlds
from rcwidgets.tools.handcheck.slip import Cause

WIDTH = "b"
_OTHER_COEFFICIENTS = 4  # times the tolerance
_ROUNDED_OFF = 0.03  # as in 'say 850'


@dataclass
class Judge:
    """`begun` tells whether anything has been worked out yet. `adopted` gives the line of each value that was chosen.

    `misread` holds the inputs that the page has otherwise than the user gave them.
    """

    known: Known
    marks: Marks
    measures: Measures
    strangers: Strangers
    tolerance: float
    system: str
    begun: bool = False
    adopted: dict[str, int] = field(default_factory=dict)
    misread: dict[str, float] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    unexplained: dict[Checked, list[float]] = field(default_factory=dict)
    _on_trust: list[tuple[Stated, Fit]] = field(default_factory=list)

    def judge(self, term: Term, meanings: list[Variable], adopts: bool) -> None:
        readings = {variable: self.measures.readings(term, variable) for variable in meanings}
        meanings = [variable for variable in meanings if readings[variable]]
        if not term.is_worked and (slip := term.miscalculation(self.tolerance)):
            self.marks.fault(
                slip[1], meanings[0].name if meanings else term.name or "conversion", term.value, slip[0], term.unit
            )
        data = [variable for variable in meanings if self._may_be_stated(variable, term)]
        if meanings and not adopts and not self.known.is_datum(meanings[0].name):
            data = [variable for variable in data if not self._has_another_symbol(variable, term)]
        free = [variable for variable in data if self.known.is_free(variable.name)]
        if not term.is_worked and (self._restates(term, meanings, readings, adopts and bool(free))):
            return
        if free and adopts and not term.is_worked and self._take(term, free, adopts):
            return
        fittings = [Fitting(self.known, variable, term, readings[variable]) for variable in meanings]
        fit = self._agreeing(fittings, bare_datum=bool(free) and not term.is_worked)
        if fit is not None and not (fit.trace.lacking and data and not term.is_worked):
            self._accept(term, fit)
        else:
            self._settle(term, fittings, data, adopts)
        is_a_result = term.is_worked or (fit is not None and getattr(fit.variable, "key", False))
        self.begun |= is_a_result and not any(term.variable is variable for variable in data)

    def agrees(self, term: Term, meanings: list[Variable]) -> bool:
        fittings = (Fitting(self.known, meaning, term, self.measures.readings(term, meaning)) for meaning in meanings)
        return any(fitting.plainly() for fitting in fittings)

    def _has_another_symbol(self, variable: Variable, term: Term) -> bool:
        stated = self.known.stated.get(variable.name)
        is_named = stated is not None and stated.is_datum and bool(stated.symbol) and group_of(variable) == "loads"
        return is_named and bare(self.known.called(variable.name)) != bare(term.name)

    def _may_be_stated(self, variable: Variable, term: Term) -> bool:
        """A term that is only a bound, as in 's ≤ 0.75·d = 375', states nothing."""
        return self.known.is_datum(variable.name) and not term.bound

    def _agreeing(self, fittings: list[Fitting], bare_datum: bool) -> Fit | None:
        fits = [fit for fitting in fittings if (fit := fitting.plainly())]
        if not bare_datum and all(fit.trace.lacking or fit.uncapped or self._methods(fit) for fit in fits):
            fits += [fit for fitting in fittings if (fit := fitting.otherwise())]
        elif bare_datum:
            fits = [fit for fit in fits if not fit.uncapped and not fit.trace.lacking and fit.way.formula.names()]
        return min(fits, key=self._doubtfulness, default=None)

    def _doubtfulness(self, fit: Fit) -> tuple[object, ...]:
        guesses = sum(switch.guessed for switch in fit.world)
        is_known = fit.variable.name in self.known.stated
        return bool(fit.trace.lacking), guesses, bool(self._methods(fit)), fit.uncapped, len(fit.world), is_known

    def _methods(self, fit: Fit) -> list[OtherMethod]:
        return [method for method in self.known.model.other_methods if method.formula is fit.way.formula]

    def _restates(
        self, term: Term, meanings: list[Variable], readings: dict[Variable, list[Reading]], chooses: bool
    ) -> bool:
        """A value that is only said again."""
        for variable in meanings:
            stated = self.known.stated.get(variable.name)
            if stated is None or (chooses and not self.known.is_free(variable.name)):
                continue
            if (
                stated.is_datum
                and variable is not meanings[0]
                and stated.symbol
                and bare(stated.symbol) != bare(term.name)
            ):
                continue
            for reading in readings[variable]:
                if is_same(reading.value, float(stated.value), reading.allowed):
                    term.variable, term.base = variable, reading.value
                    stated.uncapped, stated.others = None, () if stated.uncapped else stated.others
                    stated.symbol = stated.symbol or term.name
                    self.strangers.write(term, stated)
                    self.marks.add(term.line, "carried" if stated.astray else "data" if stated.is_datum else "ok")
                    return True
        return False

    def _settle(self, term: Term, fittings: list[Fitting], data: list[Variable], adopts: bool) -> None:
        """No value of ours agrees. It is a datum, a slip, or beyond what we can tell."""
        pairs = [(fit, fitting) for fitting in fittings if (fit := fitting.nearest())]
        blamed = [(fit, fitting) for fit, fitting in pairs if self._can_blame(term, fit, fitting, data)]
        results = [(fit, fitting) for fit, fitting in pairs if not any(fit.variable is datum for datum in data)]
        if blamed and not term.is_worked and self._repeats_a_result(term, [fit for fit, _ in blamed]):
            return
        if blamed:
            fit, fitting = min(blamed, key=lambda pair: (pair[0].distance > 1, *self._unlikeliness(*pair)))
            if (adopts and not term.is_worked and fit.distance < _ROUNDED_OFF) or self._is_near_enough(term, fit):
                self._accept(term, fit)
            else:
                self._refuse(term, fit, fitting)
        elif not (term.is_worked and results and not _adds_up_bars(term)) and self._take(term, data, adopts):
            stated = self.known.stated.get(getattr(term.variable, "name", ""))
            own = [fit for fit, _ in pairs if fit.variable is term.variable and isinstance(fit.variable, Step)]
            self._on_trust += [(stated, fit) for fit in own if stated and fit.trace.lacking]
        elif not results and (steps := [f.variable for f in fittings if not self.known.is_datum(f.variable.name)]):
            said = Message(
                "{name} has no value in this case, so it cannot be checked.", name=term.name or steps[0].written
            )
            if self.strangers.check_working(term, steps[0].name) == "ok":
                self.marks.add(term.line, "unsure", said)
        elif results:
            self._doubt(term, min((fit for fit, _ in results), key=lambda fit: len(fit.trace.lacking)))
        else:
            self.strangers.judge(term, self.begun)

    def _is_near_enough(self, term: Term, fit: Fit) -> bool:
        """Books round their coefficients and tables differently. A line with no slip to be seen may be a little off."""
        if fit.distance > _OTHER_COEFFICIENTS * self.tolerance or isinstance(fit.way.formula, ClassValue):
            return False
        cause = cause_in_the_line(self.known, term, fit)
        return not term.miscalculation(self.tolerance) and (
            cause is None or not set(cause.symbols) & self.known.stated.keys()
        )

    def _repeats_a_result(self, term: Term, fits: list[Fit]) -> bool:
        """An answer may give an earlier result under a name that we take for another value."""
        if any(fit.variable.name in self.known.stated or not term.unit for fit in fits):
            return False
        for name, stated in self.known.stated.items():
            variable = self.known.variables[name]
            readings = [] if stated.is_datum else self.measures.readings(term, variable)
            if variable.unit not in ("mm", "MPa") and any(
                is_same(reading.value, float(stated.value)) for reading in readings
            ):
                return self._restates(term, [variable], {variable: readings}, chooses=False)
        return False

    def _unlikeliness(self, fit: Fit, fitting: Fitting) -> tuple[float, ...]:
        return fit.variable.name in self.known.stated, -fitting.likeness(fit), fit.distance

    def _can_blame(self, term: Term, fit: Fit, fitting: Fitting, data: list[Variable]) -> bool:
        known, name, trace = self.known, fit.variable.name, fit.trace
        if trace.lacking or not math.isfinite(fit.expected) or (data and _adds_up_bars(term)):
            return False
        foreign = fitting.foreign_numbers()
        unread = any(loose.gives(number) for number in foreign for loose in known.loose)
        if (trace.steering or trace.assumed) and (unread or term.sum is None) and not known.on_defaults:
            return False
        if trace.unnamed and foreign and not data and not known.on_defaults and self._is_a_strength(term, fit):
            return False
        if not term.is_worked and not data and self._is_given(term) and self._rests_on_loads(fit):
            return False
        if any(fit.variable is datum for datum in data):
            return self._is_fixed(term, fit, bool(foreign), any(known.is_free(datum.name) for datum in data))
        if term.is_worked or not data:
            return not unread or cause_in_the_line(known, term, fit) is not None
        # A bare A_s is the steel that is needed, if the page is on its way there and has not yet said it.
        parents = {parent for way in known.ways(name) for parent in names_in(way)}
        on_the_way = any(parent in known.stated and not known.stated[parent].is_datum for parent in parents)
        on_the_way = (on_the_way and self.begun) or known.on_defaults
        on_the_way &= name not in known.stated and fit.distance < 1 and not term.compared
        return on_the_way and all(datum.unit == "mm²" or datum.name.endswith("_prov") for datum in data)

    def _is_a_strength(self, term: Term, fit: Fit) -> bool:
        """With no class named, a strange number may well be the strength of one that we do not have."""
        cause = cause_in_the_line(self.known, term, fit)
        return cause is None or any(self.known.variables[name].unit == "MPa" for name in cause.symbols)

    def _is_given(self, term: Term) -> bool:
        return bool(words.GIVEN.search(words.lowered(term.words + term.after)))

    def _rests_on_loads(self, fit: Fit) -> bool:
        return any(group_of(self.known.variables[name]) == "loads" for name in self._roots(fit) | set(fit.trace.passed))

    def _is_fixed(self, term: Term, fit: Fit, has_foreign_numbers: bool, has_a_rival: bool) -> bool:
        """Whether a value that a problem may state must here be what we make it."""
        known, variable = self.known, fit.variable
        if not (fit.trace.stated or fit.trace.deciding) or (fit.trace.unnamed and not term.is_worked):
            return False
        if known.is_free(variable.name):
            uses_loose = any(loose.gives(number.value) for number in term.numbers for loose in known.loose)
            if term.sum is None or uses_loose or self.strangers.feed(term):
                return False
            return not has_foreign_numbers or cause_in_the_line(known, term, fit) is not None
        if term.is_worked:
            return True
        if not isinstance(variable, Input):
            is_plain = all(name in known.model.inputs for name in fit.way.formula.names())
            return not has_a_rival and (self.begun or is_plain)
        from_a_class = any(isinstance(known.variables[name], ClassChoice) for name in self._roots(fit))
        is_a_table = isinstance(fit.way.formula, Cases) or units.dimension(variable.unit) == units.dimension("MPa")
        return is_a_table and (from_a_class or not variable.unit)

    def _roots(self, fit: Fit) -> set[str]:
        return fit.trace.stated.union(*(self.known.stated[name].basis for name in fit.trace.stated))

    def _take(self, term: Term, data: list[Variable], adopts: bool) -> bool:
        """As a datum: the one that it is of a size for."""
        known, options = self.known, []
        for place, variable in enumerate(data):
            usual = known.usual_size(variable.name)
            if reading := self.measures.as_datum(term, variable, usual):
                off = abs(math.log(abs(reading.value) / usual)) if reading.value and usual > 0 else 0.0
                if variable.name in known.model.inputs or off < math.log(2 * PLAUSIBLE):
                    taken = variable.name in known.stated and not adopts
                    options.append(((off > math.log(4), taken, place), variable, reading))
        if not options:
            return False
        _, variable, reading = min(options, key=lambda option: option[0])
        term.variable, term.base = variable, reading.value
        stated = Stated(reading.value, term.line, term.name, reading.unit, reading.scale, is_datum=True)
        if term.is_worked:
            stated.astray = self.strangers.check_working(term, variable.name) != "ok"
            if stated.astray and term.sum is not None:
                stated.exact = scaled(float(term.sum.worked()), reading.value)
        old = known.stated.get(variable.name)
        if old is not None and old.line and not adopts and self._contradicts(term, variable, old):
            return True
        self.take(variable, stated, chosen=self.begun and (adopts or self._is_a_decision(variable)))
        self.strangers.write(term, stated)
        return True

    def _contradicts(self, term: Term, variable: Variable, old: Stated) -> bool:
        """A size may be refined further down. A load may not, and nothing is in the middle of a comparison."""
        values = {"name": term.name, "value": old.shown(), "line": old.line}
        if term.compared and not term.is_worked:
            said = Message("{name} is {value}, as line {line} says.").filled(values)
            self.marks.fault(term.line, variable.name, term.value, said, term.unit)
            return True
        if len(term.sides) > 1 and term.sides[1].is_symbol and len(term.sides) > 2:
            self.marks.add(term.line, "ok")  # 'b = b_f = 800' is a way of working, not a new width
            return True
        same_symbol = bare(old.symbol) == bare(term.name) and not term.is_worked
        if same_symbol and term.unit != old.unit and has_same_digits(term.base or 0, float(old.value)):
            said = Message("{name} is {value}, as line {line} says.").filled(values)
            self.marks.fault(term.line, variable.name, term.value, said, term.unit)
            scale = (term.base or 0) / term.value
            slipped = Stated(
                term.base or 0, term.line, term.name, term.unit, scale, exact=float(old.value), astray=True
            )
            self.known.state(variable.name, replace(slipped, is_datum=True))
            return True
        if group_of(variable) == "loads" and same_symbol:
            said = Message("{name} was {value} in line {line}. From here on, the new value is used.").filled(values)
            self.marks.add(term.line, "unsure", said)
        return False

    def take(self, variable: Variable, stated: Stated, chosen: bool = False) -> None:
        known, name = self.known, variable.name
        old = known.stated.get(name)
        if isinstance(variable, Input) and not variable.allows(rounded(float(stated.value) / variable.factor, 12)):
            said = Message("{name} cannot be {value}: it must be {allowed}.", allowed=variable.allowed)
            self.marks.add(stated.line, "unread", said.filled({"name": stated.symbol or name, "value": stated.shown()}))
        elif old is not None and not old.line:
            same = old.value == stated.value or (
                not variable.is_word and is_same(float(stated.value), float(old.value))
            )
            values = {"name": stated.symbol or name, "yours": stated.shown(), "given": stated.shown(old.value)}
            said = Message("Your working has {name} = {yours}, but the case has {given}.").filled(values)
            self.marks.add(stated.line, "data", "" if same else said)
            self.misread |= {} if same or variable.is_word else {name: float(stated.value)}
        else:
            known.state(name, stated)
            self.marks.add(stated.line, "data")
            self.adopted |= {name: stated.line} if chosen else {}
            self._take_strip(stated, variable)

    def _take_strip(self, stated: Stated, variable: Variable) -> None:
        if is_per_metre(stated.unit, variable):
            self.take_strip(stated.line)

    def take_strip(self, line: int) -> None:
        if WIDTH in self.known.model.inputs and WIDTH not in self.known.stated:
            self.known.state(WIDTH, Stated(STRIP, line, unit="mm", is_datum=True))

    def _accept(self, term: Term, fit: Fit) -> None:
        known, name = self.known, fit.variable.name
        astray = self._commit(term, fit)
        value = term.value * fit.reading.scale
        stated = self._stated(term, fit, fit.expected if fit.uncapped else value, astray)
        if fit.uncapped:
            stated.uncapped, stated.others = value, (value,)
        if slip := term.miscalculation(self.tolerance, generous=True):
            self._record(term, fit, "wrong", stated, remark=slip[0], line=slip[1])
            return
        methods = self._methods(fit)
        remark = about_method(methods[0]) if methods else ""
        if astray:
            remark = Message(
                "It follows from the earlier slip; it should be {value}.", value=amount(stated.exact or 0, fit)
            )
        if fit.trace.lacking and not term.is_worked and not self.begun:
            self._on_trust.append((stated, fit))
        elif fit.trace.lacking:
            self._ask(term.line, fit, Message("It agrees with our defaults, but the page does not give {inputs}."))
        self._record(term, fit, "carried" if astray else "ok", stated, remark=remark, by_another_method=bool(methods))
        self.strangers.confirm(term)
        self._take_strip(stated, fit.variable)
        if known.is_free(name) and self.begun and self._is_a_decision(fit.variable):
            self.adopted[name] = term.line

    def _is_a_decision(self, variable: Variable) -> bool:
        return group_of(variable) == "reinforcement" or variable.name.endswith("_prov")

    def _commit(self, term: Term, fit: Fit) -> bool:
        """What had to be assumed for the line to agree holds from now on. Tells whether it rests on a slip."""
        known, worlds = self.known, Worlds(self.known, [fit.world], fit.variable.name)
        for switch in fit.world:
            if switch is EXACT:
                continue
            variable, old = known.variables[switch.name], known.stated.get(switch.name)
            if old is not None and old.uncapped is not None:
                self.blame_limit(switch.name)
            elif old is not None:
                old.value, old.others = old.value if isinstance(switch.to, Way) else switch.to, ()
            elif not (switch.guessed or switch.from_text or isinstance(switch.to, Way | str)):
                continue
            elif known.is_datum(switch.name) and not (isinstance(switch.to, Way) and switch.to.formula.names()):
                source = switch.from_text or Stated(0, term.line, unit=variable.unit, scale=variable.factor)
                known.state(
                    switch.name,
                    Stated(worlds.at(switch.name), source.line, "", source.unit, source.scale, is_datum=True),
                )
                known.loose[:] = [loose for loose in known.loose if loose is not switch.from_text]
                self.guessed |= {switch.name} if switch.guessed else set()
        for name in list(fit.trace.lacking):
            self._confirm_default(term, fit, name, worlds.at(name))
        for name in fit.trace.unnamed if term.sum and not fit.trace.lacking else ():
            if name not in known.stated and worlds.at(name) != NO_CLASS:
                editions = editions_of(known.variables[name], worlds.at(name))
                known.state(name, Stated(worlds.at(name), term.line, others=editions, is_datum=True))
        for name in fit.trace.stated:
            known.stated[name].used = True
        return EXACT not in fit.world and any(known.stated[name].astray for name in fit.trace.stated)

    def _confirm_default(self, term: Term, fit: Fit, name: str, value: float) -> None:
        """A default is as good as given if the page shows that very number, or if it is only a factor."""
        known, variable = self.known, self.known.variables[name]
        loose = next((each for each in known.loose if is_same(float(each.value), value)), None)
        in_the_line = any(has_same_digits(number.value, value) for number in term.numbers)
        if loose or in_the_line or not units.dimension(variable.unit):
            line = loose.line if loose else term.line
            known.state(name, Stated(value, line, unit=variable.unit, scale=variable.factor, is_datum=True))
            known.loose[:] = [each for each in known.loose if each is not loose]
            self.guessed |= {name} if in_the_line and not loose else set()
            del fit.trace.lacking[name]

    def blame_limit(self, name: str) -> None:
        """The page went on with a value that it should have cut back to its limit."""
        stated = self.known.stated[name]
        values = {"name": self.known.called(name), "yours": stated.shown(stated.uncapped), "limit": stated.shown()}
        said = Message("A limit governs here: {name} must be taken as {limit}, not {yours}.").filled(values)
        self.marks.fault(stated.line, name, float(stated.uncapped or 0) / stated.scale, said, stated.unit)
        stated.value, stated.uncapped, stated.others, stated.astray = stated.uncapped or 0, None, (), True

    def _stated(self, term: Term, fit: Fit, value: float, astray: bool) -> Stated:
        known, name = self.known, fit.variable.name
        exact = float(Worlds(known, [(*fit.world, EXACT)], name).of(fit.way)[0])
        stated = Stated(value, term.line, term.name, fit.reading.unit, fit.reading.scale, astray=astray)
        stated.exact = exact if math.isfinite(exact) else fit.expected
        stated.basis = frozenset(self._roots(fit))
        stated.is_datum = known.is_free(name)
        return stated

    def _refuse(self, term: Term, fit: Fit, fitting: Fitting) -> None:
        stated = self._stated(term, fit, term.value * fit.reading.scale, astray=True)
        right = Message(
            "{name} should be {value}.",
            name=term.name or self.known.called(fit.variable.name),
            value=amount(fit.expected, fit),
        )
        if slip := term.miscalculation(self.tolerance):
            cause = Cause("arithmetic", Message("the arithmetic of your line"), (fit.variable.name,))
            self._record(term, fit, "wrong", stated, remark=slip[0], line=slip[1], slips=(cause,), margin=slip[0])
        elif (
            self.strangers.carries_a_slip(term, fit.trace.stated)
            or self._blames_a_limit(term)
            or self._blames_a_factor(term, fit)
        ):
            self._record(term, fit, "carried", stated)
        elif cause := cause_in_the_line(self.known, term, fit):  # type: ignore[assignment]
            self._record(term, fit, "wrong", stated, slips=(cause,), margin=sentences(right, likely_causes([cause])))
        else:
            formula = our_formula(self.known, fit)
            hint = Message("It is {formula}.", formula=formula) if formula else ""
            if foreign := fitting.foreign_numbers():
                listed = Listed([f"{number:g}" for number in dict.fromkeys(foreign)], "and")
                hint = sentences(hint, Message("Your line has {numbers}, which this case does not.", numbers=listed))
            self._record(term, fit, "wrong", stated, remark=hint, margin=sentences(right, hint))
            self.unexplained[self.marks.steps[-1]] = [number.value for number in term.numbers]

    def _blames_a_limit(self, term: Term) -> bool:
        for name, stated in self.known.stated.items():
            if stated.uncapped and any(has_same_digits(number.value, stated.uncapped) for number in term.numbers):
                self.blame_limit(name)
                return True
        return False

    def _blames_a_factor(self, term: Term, fit: Fit) -> bool:
        """A factor with several values in the code was accepted when it was stated. Now it shows to be the wrong one."""
        for name, stated in self.known.stated.items():
            values = [way.formula.value for way in self.known.ways(name) if isinstance(way.formula, Constant)]
            if stated.used or stated.line >= term.line or not any(stated.gives(n.value) for n in term.numbers):
                continue
            for value in values if name not in self.known.model.inputs else ():
                if is_same(fit.reading.value * value / float(stated.value), fit.expected, fit.reading.allowed):
                    said = Message("{name} should be {value}.", name=stated.symbol, value=stated.shown(value))
                    self.marks.fault(stated.line, name, float(stated.value), said)
                    return True
        return False

    def _doubt(self, term: Term, fit: Fit) -> None:
        """Something that it rests on was not given, or not read. Later lines go on from the page's own value."""
        term.variable, term.base = fit.variable, term.value * fit.reading.scale
        stated = Stated(term.base, term.line, term.name, fit.reading.unit, fit.reading.scale)
        stated.astray = term.is_worked and self.strangers.check_working(term, fit.variable.name) != "ok"
        self.known.state(fit.variable.name, stated)
        if not term.is_worked and (not self.begun or self._is_given(term)):
            self._on_trust.append((stated, fit))
        elif not stated.astray:
            self._ask(term.line, fit, Message("It cannot be checked without {inputs}."))

    def close(self) -> None:
        """A problem may give a result of earlier work. It counts as a datum if a checked line goes on from it."""
        known = self.known
        for name in sorted(self.guessed & known.model.inputs.keys()):
            stated, variable = known.stated.get(name), known.variables[name]
            kind = units.dimension(variable.unit)
            rivals = [each for each in known.loose if not each.used and kind and units.dimension(each.unit) == kind]
            # A load is too weighty to take on trust from among the numbers of a line. So is what the text may give otherwise.
            is_a_load = group_of(variable) == "loads" and known.must_be_given(name)
            if (
                stated
                and not stated.symbol
                and (is_a_load or any(0.6 < float(each.value) / float(stated.value) < 1.6 for each in rivals))
            ):
                self.marks.asks[name] = None
        for stated, fit in self._on_trust:
            if stated.used or (stated.is_datum and self.marks.steps):
                said = Message("{name} was taken as given.", name=stated.symbol)
                self.marks.add(stated.line, "data", "" if stated.is_datum else said)
            else:
                self._ask(stated.line, fit, Message("It cannot be checked without {inputs}."))

    def _ask(self, line: int, fit: Fit, sentence: Message) -> None:
        trace = fit.trace
        wanted = [
            n for n in trace.lacking or trace.steering or trace.assumed or trace.unnamed if n in self.known.model.inputs
        ]
        self.marks.asks |= dict.fromkeys(wanted)
        unknown = Message("It rests on something that was not read, so it cannot be checked.")
        names = Listed([self.known.variables[name].written for name in wanted], "and")
        self.marks.add(line, "unsure", sentence.filled({"inputs": names}) if wanted else unknown)

    def _record(
        self, term: Term, fit: Fit, verdict: str, stated: Stated, line: int = 0, margin: str = "", **more: object
    ) -> None:
        variable = fit.variable
        term.variable, term.base = variable, term.value * fit.reading.scale
        unit = shown_unit(variable, self.system)
        right = fit.expected if stated.exact is None else stated.exact
        yours, expected = (value / units.factor(unit) for value in (term.base, right))
        step = Checked(variable.name, rounded(yours, 12), expected, unit, verdict, line=line or term.line, **more)  # type: ignore[arg-type]
        self.marks.add_step(step, margin)
        given = self.known.stated.get(variable.name)
        if given is None or given.line:
            self.known.state(variable.name, stated)
        elif not is_same(float(given.value), term.base, fit.reading.allowed):
            self.take(variable, stated)
        self.strangers.write(term, stated)


def _adds_up_bars(term: Term) -> bool:
    """As in 3·314.2, or 4·π·20²/4."""
    numbers = [number.value for number in term.numbers]
    if re.search(r"π|\bpi\b|(?<![\d.,])3[.,]14", " ".join(side.text for side in term.sides[:-1])):
        return True
    areas = [count * math.pi * size**2 / 4 for size in DIAMETERS for count in range(1, 9)]
    is_bars = [
        number < 30 and not number % 1 or any(has_same_digits(number, area, 0.005) for area in areas)
        for number in numbers
    ]
    return (
        term.unit != ""
        and units.dimension(term.unit) == units.dimension("mm²")
        and 1 < len(numbers) < 5
        and all(is_bars)
        and "/" not in (term.sum.text if term.sum else "/")
    )
