"""One term of a page: what it names, and whether it is a datum, a right result or a wrong one."""

import math
import re
from dataclasses import replace

from rcwidgets.core import units
from rcwidgets.core.expression import Cases, Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.routes import Way
from rcwidgets.core.variables import Check, ClassChoice, ClassValue, Input, Step
from rcwidgets.parts.bars import DIAMETERS
from rcwidgets.parts.roles import group_of
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.pasted.causes import cause_in_the_line
from rcwidgets.tools.handcheck.pasted.evidence import is_far_fetched, may_be_a_guess
from rcwidgets.tools.handcheck.pasted.fitting import PLAUSIBLE, Fit, Fitting, Reading
from rcwidgets.tools.handcheck.pasted.known import Stated, has_same_digits, is_same, names_in
from rcwidgets.tools.handcheck.pasted.recording import Record
from rcwidgets.tools.handcheck.pasted.terms import Term, scaled

_OTHER_COEFFICIENTS = 4  # times the tolerance
_MANY_SIDED = "IEDSWMα"  # with no subscript, these stand for whichever of their kind is at hand
_A_LITTLE, _A_LOT = 0.02, 1.2  # logarithms of the ratio to the right value
_AS_CHOSEN = 0.005  # 'take h = 500' after 492 is a new value
_ROUNDED_OFF = 0.03  # as in 'say 850'


class Judge(Record):
    def judge(self, term: Term, meanings: list[Variable], adopts: bool) -> None:
        readings = {variable: self.measures.readings(term, variable) for variable in meanings}
        meanings = [
            variable
            for variable in meanings
            if readings[variable] and self.known.excused.get((term.line, variable.name)) != "something else"
        ]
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
        is_sound = not term.miscalculation(self.tolerance, generous=True)
        fit = self._agreeing(fittings, plainly=not is_sound or (bool(free) and not term.is_worked))
        if (fit is None or fit.trace.lacking) and (kin := self._agreeing_kin(term, meanings, bool(free))):
            fit = kin
        if is_sound and self._has_a_misplaced_number(term, fit, fittings):
            self.begun = True
        elif fit is not None and is_sound and (said := self.strangers.mixed_up(term)):
            stated = self._stated(term, fit, term.value * fit.reading.scale, astray=True)
            self._record(term, fit, "wrong", stated, remark=said)
        elif fit is not None and not (fit.trace.lacking and data and not term.is_worked):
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

    def _agreeing(self, fittings: list[Fitting], plainly: bool) -> Fit | None:
        """A bare datum, or a result that its own sum does not give, must agree `plainly` or not at all."""
        fits = [fit for fitting in fittings if (fit := fitting.plainly())]
        if not plainly and all(fit.trace.lacking or fit.uncapped or self._methods(fit) for fit in fits):
            fits += [fit for fitting in fittings if (fit := fitting.otherwise())]
        elif plainly:
            fits = [fit for fit in fits if not fit.uncapped and not fit.trace.lacking and fit.way.formula.names()]
        return min(fits, key=self._doubtfulness, default=None)

    def _has_a_misplaced_number(self, term: Term, fit: Fit | None, fittings: list[Fitting]) -> bool:
        """A result may agree with some way by chance, or have a name that we do not know. Its numbers still tell.

        The line is refused if it is one of our ways in all but one number, which stands where a stated value should.
        """
        known = self.known
        if term.sum is None or (fit is None and (fittings or not self._may_be_ours(term))):
            return False
        agreeing = None if fit is None else self._fitting(fit.variable, term)
        if fit and agreeing and not (agreeing.unexplained(fit.way, fit.world) and agreeing.foreign_numbers()):
            return False
        if fit is None:
            others = [v for v in known.within_reach() if not known.is_free(v.name) and not isinstance(v, Check)]
            if term.sides[0].is_symbol and len(bare(term.name)) < 4:
                kin = [v for v in self.strangers.lexicon.spelling.kin(term.name) if self.measures.readings(term, v)]
                others = [v for v in others if any(v is each for each in kin)] or others
            fittings = [self._fitting(other, term) for other in others if self.measures.readings(term, other)]
            if any(fitting.plainly() for fitting in fittings):
                return False
        for fitting in fittings:
            near = fitting.nearest() if fitting.resembles() else None
            if near is None or near.trace.lacking or not _A_LITTLE < near.distance < _A_LOT:
                continue
            cause = cause_in_the_line(known, term, near) if fitting.unexplained(near.way) <= 1 else None
            # A value that the page does not write may have been found by a route of its own.
            sure = [n for n in getattr(cause, "symbols", ()) if n in known.stated or not (fit or known.route(n).ways)]
            if cause and cause.kind == "symbol" and sure:
                self._refuse(term, near, fitting)
                return True
        return False

    def _may_be_ours(self, term: Term) -> bool:
        """A formula that is written out says what it is. A short sum is like too many others."""
        distinct = {number.value for number in term.numbers if not has_same_digits(number.value, 1)}
        return not term.formulas and len(distinct) >= (3 if term.unit else 4)

    def _fitting(self, variable: Variable, term: Term) -> Fitting:
        return Fitting(self.known, variable, term, self.measures.readings(term, variable))

    def _agreeing_kin(self, term: Term, meanings: list[Variable], may_be_a_datum: bool) -> Fit | None:
        """Books differ most in their subscripts. A right value of the same letter is that value under another name."""
        if not term.name or not term.sides[0].is_symbol or not (term.is_worked or (self.begun and not may_be_a_datum)):
            return None
        letters = bare(term.name)
        if meanings and (len(letters) > 1 or (self._is_our_symbol(term, meanings) and letters not in _MANY_SIDED)):
            return None
        known = self.known
        kin = [each for each in self.strangers.lexicon.spelling.kin(term.name) if not any(each is m for m in meanings)]
        near = {each.name for each in known.within_reach()} - known.stated.keys()
        kin = [each for each in kin if each.name in near and not known.is_free(each.name)]
        fittings = [
            Fitting(known, each, term, readings) for each in kin if (readings := self.measures.readings(term, each))
        ]
        fits = [fit for fitting in fittings if (fit := fitting.plainly())]
        return next((fit for fit in fits if not (fit.trace.lacking or fit.uncapped) and fit.way.formula.names()), None)

    def _is_our_symbol(self, term: Term, meanings: list[Variable]) -> bool:
        return any(bare(term.name) in (bare(each.name), bare(each.symbol)) for each in meanings)

    def _doubtfulness(self, fit: Fit) -> tuple[object, ...]:
        guesses = sum(switch.guessed for switch in fit.world)
        is_known = fit.variable.name in self.known.stated
        return bool(fit.trace.lacking), guesses, bool(self._methods(fit)), fit.uncapped, len(fit.world), is_known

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
                if is_same(reading.value, float(stated.value), _AS_CHOSEN if chooses else reading.allowed):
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
        pairs = [pair for pair in pairs if not (data and is_far_fetched(self.known, term, *pair))]
        blamed = [(fit, fitting) for fit, fitting in pairs if self._can_blame(term, fit, fitting, data)]
        if term.is_worked:  # of the steps that a problem may state, only a size is worked out from what we do not know
            data = [datum for datum in data if not isinstance(datum, Step) or datum.unit in ("mm", "")]
        results = [(fit, fitting) for fit, fitting in pairs if not any(fit.variable is datum for datum in data)]
        results = [pair for pair in results if not (term.bound and self.known.is_free(pair[0].variable.name))]
        if blamed and not term.is_worked and self._repeats_a_result(term, [fit for fit, _ in blamed]):
            return
        if self._is_misnamed(term, pairs) or (blamed and self._is_something_else(term, fittings, blamed)):
            self.strangers.judge(term, self.begun)
        elif blamed:
            fit, fitting = min(blamed, key=lambda pair: self._unlikeliness(*pair))
            if (adopts and not term.is_worked and fit.distance < _ROUNDED_OFF) or self._is_near_enough(term, fit):
                self._accept(term, fit)
            elif self._is_a_guess(term, fit):
                self._assume(term, fit)
            else:
                self._refuse(term, fit, fitting)
        elif not (term.is_worked and results and not _adds_up_bars(term)) and self._take(term, data, adopts):
            stated = self.known.stated.get(getattr(term.variable, "name", ""))
            own = [fit for fit, _ in pairs if fit.variable is term.variable and isinstance(fit.variable, Step)]
            self._on_trust += [(stated, fit) for fit in own if stated and fit.trace.lacking]
            self._doubt_a_load(term, [fit for fit, _ in pairs if fit.variable is term.variable])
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

    def _doubt_a_load(self, term: Term, fits: list[Fit]) -> None:
        """A load effect is taken on trust, but not where the page's own span and supports would give more."""
        for fit in fits if term.sum and "k_span" in self.known.stated else ():
            is_an_effect = fit.variable.name in self.known.model.inputs and group_of(fit.variable) == "loads"
            is_less = not fit.trace.lacking and fit.reading.value < (1 - _ROUNDED_OFF) * fit.expected
            if is_an_effect and (is_less or (fit.trace.lacking and re.search(r"²|\^2", term.sum.text))):  # type: ignore[union-attr]
                self._ask(term.line, fit, Message("It cannot be checked without {inputs}."))

    def _is_misnamed(self, term: Term, pairs: list[tuple[Fit, Fitting]]) -> bool:
        """A short symbol, in a sum unlike our ways to it, with a result that is right for another value of ours."""
        meant = {fit.variable.name for fit, _ in pairs}
        if term.sum is not None and pairs and not self.strangers.lexicon.meanings(term.name or " "):
            # Words say less surely than a symbol which value is meant.
            is_unlike = not term.unit and all(fit.variable.unit and fit.distance > _A_LOT / 4 for fit, _ in pairs)
            is_unlike |= all(fitting.likeness(fit) <= 0 < fitting.unexplained(fit.way) for fit, fitting in pairs)
            is_a_datum = any(self.known.is_free(name) for name in meant)
            is_unchanged = any(is_same(number.value, term.value) for number in term.numbers)
            return not (is_a_datum or is_unchanged) and (self.strangers.is_another_value(term, meant) or is_unlike)
        is_short = term.sum is not None and 0 < len(bare(term.name)) <= 2 and bool(pairs)
        is_open = all(self.known.is_free(fit.variable.name) or fit.distance > _A_LOT for fit, _ in pairs)
        results = [value for value in self.known.stated.values() if not value.is_datum]
        goes_on = any(value.gives(number.value) for value in results for number in term.numbers)
        if not (is_short and is_open and goes_on and all(fitting.unexplained(fit.way) for fit, fitting in pairs)):
            return False
        is_a_load = any(group_of(fit.variable) == "loads" for fit, _ in pairs)
        return not is_a_load and self.strangers.is_another_value(term, meant)

    def _is_a_guess(self, term: Term, fit: Fit) -> bool:
        is_meant = term.is_tentative or (term.line, fit.variable.name) in self.known.excused
        return is_meant and may_be_a_guess(self.known, term, fit) and not term.miscalculation(self.tolerance)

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
        blamed = [fit.variable for fit in fits]
        if not term.unit or self._is_our_symbol(term, blamed) or any(v.name in self.known.stated for v in blamed):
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
        is_of_units = has_same_digits(fit.reading.value, fit.expected, fit.reading.allowed)
        is_known = fit.variable.name in self.known.stated
        return not is_of_units, fit.distance > 1, is_known, -fitting.likeness(fit), fit.distance

    def _can_blame(self, term: Term, fit: Fit, fitting: Fitting, data: list[Variable]) -> bool:
        known, name, trace = self.known, fit.variable.name, fit.trace
        if trace.lacking or not math.isfinite(fit.expected) or (data and _adds_up_bars(term)):
            return False
        if known.is_free(name) and not fit.way.formula.names() and name not in known.model.inputs:
            return False  # that is only the value which we take where the page gives none
        regime = getattr(fit.variable, "when", None)
        if not fit.expected and regime and not fitting.plain.of(Way(regime[0]))[0]:
            return False  # the page has a flange, or the like, that was not read
        foreign = fitting.foreign_numbers()
        unread = any(loose.gives(number) for number in foreign for loose in known.loose)
        if (trace.steering or trace.assumed) and (unread or term.sum is None) and not known.on_defaults:
            return False
        if trace.unnamed and foreign and not data and not known.on_defaults and self._is_a_strength(term, fit):
            return False
        if foreign and not known.on_defaults and self._differs_from_a_default(term, fit):
            return False
        if not term.is_worked and not data and self._is_given(term) and self._rests_on_loads(fit):
            return False
        if known.is_free(name) and group_of(fit.variable) != "loads" and fitting.unexplained(fit.way) > 1:
            return False  # a size may be found in many ways, and this is none of ours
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

    def _differs_from_a_default(self, term: Term, fit: Fit) -> bool:
        """Whether all that is amiss is another number for an input which the page was not heard to give."""
        cause = cause_in_the_line(self.known, term, fit)
        inputs = self.known.model.numeric_inputs
        unsaid = [
            inputs[name]
            for name in (cause.symbols if cause else ())
            if name in inputs.keys() - self.known.stated.keys()
        ]
        open_ones = [each.name for each in unsaid if each.follows is None or each.unit == "mm"]
        fit.trace.lacking |= dict.fromkeys(open_ones if cause and cause.kind == "symbol" else ())
        return bool(fit.trace.lacking)

    def _is_something_else(self, term: Term, fittings: list[Fitting], blamed: list[tuple[Fit, Fitting]]) -> bool:
        """A letter that books use for several things, in a sum that is like none of the ways that we know for it."""
        is_vague = len(bare(term.name)) == 1 and not self._is_our_symbol(term, [each.variable for each in fittings])
        return is_vague and all(fitting.unexplained(fit.way) > 1 for fit, fitting in blamed)

    def _is_a_strength(self, term: Term, fit: Fit) -> bool:
        """With no class named, a strange number may well be the strength of one that we do not have."""
        cause = cause_in_the_line(self.known, term, fit)
        return cause is None or any(self.known.variables[name].unit == "MPa" for name in cause.symbols)

    def _rests_on_loads(self, fit: Fit) -> bool:
        return any(group_of(self.known.variables[name]) == "loads" for name in self._roots(fit) | set(fit.trace.passed))

    def _is_fixed(self, term: Term, fit: Fit, has_foreign_numbers: bool, has_a_rival: bool) -> bool:
        """Whether a value that a problem may state must here be what we make it."""
        known, variable = self.known, fit.variable
        is_by_rule = term.is_worked and not known.is_free(variable.name)
        if not (fit.trace.stated or fit.trace.deciding or is_by_rule) or (fit.trace.unnamed and not term.is_worked):
            return False
        if known.is_free(variable.name):
            uses_loose = any(loose.gives(number.value) for number in term.numbers for loose in known.loose)
            if term.sum is None or uses_loose or variable.name in self._roots(fit):
                return False
            if len(term.numbers) > 2 and any(is_same(n.value * fit.reading.scale, fit.expected) for n in term.numbers):
                return False  # it goes on from our value, as from a support's centre to its face
            if self.strangers.feed(term):
                return getattr(cause_in_the_line(known, term, fit), "symbols", ()) == ("k_span",)
            has_foreign_numbers |= variable.name in known.stated  # it is being refined
            return not has_foreign_numbers or cause_in_the_line(known, term, fit) is not None
        if term.is_worked:
            return True
        if not isinstance(variable, Input):
            is_plain = all(name in known.model.inputs for name in fit.way.formula.names())
            return not has_a_rival and (self.begun or is_plain)
        from_a_class = any(isinstance(known.variables[name], ClassChoice) for name in self._roots(fit))
        is_a_table = isinstance(fit.way.formula, Cases) or units.dimension(variable.unit) == units.dimension("MPa")
        return is_a_table and (from_a_class or not variable.unit)

    def _take(self, term: Term, data: list[Variable], adopts: bool) -> bool:
        """As a datum: the one that it is of a size for."""
        known, options = self.known, []
        for place, variable in enumerate(data):
            usual = known.usual_size(variable.name)
            if reading := self.measures.as_datum(term, variable, usual):
                off = abs(math.log(abs(reading.value) / usual)) if reading.value and usual > 0 else 0.0
                if (variable.name in known.model.inputs and not term.is_worked) or off < (
                    1.5 if variable.name in known.model.inputs else 1
                ) * math.log(2 * PLAUSIBLE):
                    taken = variable.name in known.stated and not adopts
                    options.append(((off > math.log(4), taken, place), variable, reading))
        if not options:
            return False
        _, variable, reading = min(options, key=lambda option: option[0])
        if reading.value < 0 and group_of(variable) == "loads" and getattr(variable, "low", -1) >= 0:
            reading = replace(reading, value=-reading.value)  # a hogging moment is designed for by its size
        term.variable, term.base = variable, reading.value
        stated = Stated(reading.value, term.line, term.name, reading.unit, reading.scale, is_datum=True)
        if term.is_worked:
            stated.astray = self.strangers.check_working(term, variable.name) != "ok"
            self.strangers.use_loose(term)
            if term.sum is not None:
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
