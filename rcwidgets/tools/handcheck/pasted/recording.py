"""What follows once a term is judged: the marks in the margin, and what the page is known to have said."""

import math
from dataclasses import dataclass, field

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.declared import OtherMethod
from rcwidgets.core.expression import Constant, Variable
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.core.numbers import rounded
from rcwidgets.core.routes import Way
from rcwidgets.core.variables import NO_CLASS, Input
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.parts.roles import group_of
from rcwidgets.tools.handcheck.following import about_method
from rcwidgets.tools.handcheck.outcome import Checked, likely_causes
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.causes import amount, cause_in_the_line, our_formula
from rcwidgets.tools.handcheck.pasted.evidence import is_shown_wrong, may_be_a_guess
from rcwidgets.tools.handcheck.pasted.fitting import Fit, Fitting
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, editions_of, has_same_digits, is_same
from rcwidgets.tools.handcheck.pasted.marks import Marks
from rcwidgets.tools.handcheck.pasted.measures import STRIP, Measures, is_per_metre
from rcwidgets.tools.handcheck.pasted.strangers import Strangers
from rcwidgets.tools.handcheck.pasted.terms import Term
from rcwidgets.tools.handcheck.pasted.worlds import EXACT, Worlds

WIDTH = "b"
_CLEARLY = 0.1  # the logarithm of a ratio that no rounding explains


@dataclass
class Record:
    """`begun` tells whether anything has been worked out yet. `adopted` gives the line of each value that was chosen.

    `misread` holds the inputs that the page has otherwise than the user gave them. `second_thoughts` are, by line and
    name, the refused values that later lines show to be a "guess" or "something else".
    """

    known: Known
    marks: Marks
    measures: Measures
    strangers: Strangers
    tolerance: float
    system: str
    begun: bool = False
    adopted: dict[str, int] = field(default_factory=dict)
    adoptions: int = 0
    misread: dict[str, float] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    unexplained: dict[Checked, list[float]] = field(default_factory=dict)
    second_thoughts: dict[tuple[int, str], str] = field(default_factory=dict)
    _refused: list[tuple[Term, Fit, Stated]] = field(default_factory=list)
    _guesses: list[tuple[str, Stated]] = field(default_factory=list)
    _on_trust: list[tuple[Stated, Fit]] = field(default_factory=list)

    def take(self, variable: Variable, stated: Stated, chosen: bool = False) -> None:
        known, name = self.known, variable.name
        old = known.stated.get(name)
        if isinstance(variable, Input) and not variable.allows(
            np.float64(rounded(float(stated.value) / variable.factor, 12))
        ):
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
            if chosen:
                self._adopt(name, stated.line)
            self._take_strip(stated, variable)

    def _adopt(self, name: str, line: int) -> None:
        self.adopted[name] = line
        self.adoptions += 1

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
        self.strangers.confirm(term, taken=[s.to for s in fit.world if s.guessed and isinstance(s.to, float)])
        self._think_again(term, fit, astray)
        self._take_strip(stated, fit.variable)
        if known.is_free(name) and self.begun and self._is_a_decision(fit.variable):
            self._adopt(name, term.line)

    def _think_again(self, term: Term, fit: Fit, astray: bool) -> None:
        """A right line may show that a refused one was no slip."""
        for earlier, refused, stated in self._refused if term.is_worked else ():
            name = refused.variable.name
            is_used = not astray and any(has_same_digits(n.value, float(stated.value)) for n in term.numbers)
            if is_used and (EXACT in fit.world or fit.variable is refused.variable) and refused.distance > _CLEARLY:
                self.second_thoughts[earlier.line, name] = "something else"
            elif (
                fit.variable is refused.variable
                and len(term.numbers) > len(earlier.numbers)
                and may_be_a_guess(self.known, earlier, refused)
            ):
                self.second_thoughts[earlier.line, name] = "guess"

    def _assume(self, term: Term, fit: Fit) -> None:
        """A first guess is no slip. The page must go on to refine it, or to a decision that holds without it."""
        stated = self._stated(term, fit, term.value * fit.reading.scale, astray=False)
        stated.is_a_guess, stated.basis = True, frozenset()
        term.variable, term.base = fit.variable, float(stated.value)
        self.known.state(fit.variable.name, stated)
        self.marks.add(term.line, "data")
        self._guesses.append((fit.variable.name, stated))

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
        known.relied_on |= fit.trace.passed.keys() if term.sum else set()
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
            self._record(term, fit, "wrong", stated, remark=slip[0], line=slip[1])
        elif (
            self.strangers.carries_a_slip(term, fit.trace.stated)
            or self._blames_a_limit(term)
            or self._blames_a_factor(term, fit)
        ):
            self._record(term, fit, "carried", stated)
        elif not is_shown_wrong(self, term, fit, fitting):
            self._doubt(term, fit)
        elif cause := cause_in_the_line(self.known, term, fit):  # type: ignore[assignment]
            self._refused.append((term, fit, stated))
            if self._blames_its_source(term, cause.symbols):
                self._record(term, fit, "carried", stated)
                return
            self._record(term, fit, "wrong", stated, slips=(cause,), margin=sentences(right, likely_causes([cause])))
        else:
            self._refused.append((term, fit, stated))
            formula = our_formula(self.known, fit)
            hint = Message("The formula is {formula}.", formula=formula) if formula else ""
            if foreign := fitting.foreign_numbers():
                listed = Listed(dict.fromkeys(n.token.text for n in term.numbers if n.value in foreign), "and")
                hint = sentences(hint, Message("Your line has {numbers}, which this case does not.", numbers=listed))
            self._record(term, fit, "wrong", stated, remark=hint, margin=sentences(right, hint))
            self.unexplained[self.marks.steps[-1]] = [number.value for number in term.numbers]

    def _blames_its_source(self, term: Term, missing: tuple[str, ...]) -> bool:
        """The number that stands in the wrong place was worked out above, under a name that we do not know."""
        sources = [pair for pair in self.strangers.feed(term, or_borne_out=True) if pair[0].variable is None]
        if len(sources) != 1 or len(missing) != 1 or missing[0] in self.known.stated:
            return False
        (source, value), right = sources[0], Worlds(self.known).at(missing[0])
        if not 0.3 < float(value.value) / right < 3 or is_same(float(value.value), right, 0.02):
            return False
        said = Message("{name} should be {value}.", name=source.name or source.sides[0].text, value=value.shown(right))
        self.marks.fault(source.line, missing[0], source.value, said, source.unit)
        self.strangers.pending = [pair for pair in self.strangers.pending if pair[0] is not source]
        value.astray = True
        return True

    def _blames_a_limit(self, term: Term) -> bool:
        for name, stated in self.known.stated.items():
            if stated.uncapped and any(has_same_digits(number.value, stated.uncapped) for number in term.numbers):
                self.blame_limit(name)
                return True
        return False

    def _blames_a_factor(self, term: Term, fit: Fit) -> bool:
        """A factor with several values in the code was accepted when stated. Now it shows to be the wrong one."""
        for name, stated in self.known.stated.items():
            values = [way.formula.value for way in self.known.ways(name) if isinstance(way.formula, Constant)]
            if (
                stated.used
                or not stated.value
                or stated.line >= term.line
                or not any(stated.gives(n.value) for n in term.numbers)
            ):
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

    def close(self, is_decided: bool) -> None:
        """A problem may give a result of earlier work. It counts as a datum if a checked line goes on from it."""
        known = self.known
        for name in sorted(self.guessed & known.model.inputs.keys()):
            stated, variable = known.stated.get(name), known.variables[name]
            kind = units.dimension(variable.unit)
            rivals = [each for each in known.loose if not each.used and kind and units.dimension(each.unit) == kind]
            # A load is not taken on trust from among the numbers of a line. Nor is what the text may give otherwise.
            is_a_load = group_of(variable) == "loads" and known.must_be_given(name)
            if not stated or stated.symbol:
                continue
            value = float(stated.value)
            is_a_bare_factor = not kind and not is_same(value, known.usual_size(name))
            is_in_the_text = any(has_same_digits(number, value) for number in self.strangers.said)
            is_rivalled = any(0.6 < float(each.value) / value < 1.6 for each in rivals)
            if is_rivalled or ((is_a_load or is_a_bare_factor) and not is_in_the_text):
                self.marks.asks[name] = None
        for name, stated in self._guesses:
            if known.stated.get(name) is stated and not is_decided:
                self.marks.add(stated.line, "unsure", Message("{name} was taken as given.", name=known.called(name)))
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

    def _methods(self, fit: Fit) -> list[OtherMethod]:
        return [method for method in self.known.model.other_methods if method.formula is fit.way.formula]

    def _is_given(self, term: Term) -> bool:
        return bool(words.GIVEN.search(words.lowered(term.clause + term.words + term.after)))

    def _roots(self, fit: Fit) -> set[str]:
        return fit.trace.stated.union(*(self.known.stated[name].basis for name in fit.trace.stated))
