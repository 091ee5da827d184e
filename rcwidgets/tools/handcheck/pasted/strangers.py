"""Terms that name nothing of ours. They are checked against the page itself: its symbols and its arithmetic."""

import math
import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.expression import Values
from rcwidgets.core.messages import Amount, Message
from rcwidgets.core.routes import Way
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.causes import misplaced_number
from rcwidgets.tools.handcheck.pasted.fitting import before_limits
from rcwidgets.tools.handcheck.pasted.grammar import Side
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, has_same_digits, is_same
from rcwidgets.tools.handcheck.pasted.marks import Marks
from rcwidgets.tools.handcheck.pasted.measures import in_base
from rcwidgets.tools.handcheck.pasted.terms import Term, scaled
from rcwidgets.tools.handcheck.pasted.tokens import Lexicon
from rcwidgets.tools.handcheck.pasted.worlds import Worlds

_PUT_IN = 0.012  # how closely a formula in symbols must give its own numbers
_COPIED = 0.004
_NEAR = 0.25


@dataclass
class Strangers:
    """`pending` results have sound arithmetic, but nothing of ours has yet borne them out."""

    known: Known
    marks: Marks
    lexicon: Lexicon
    tolerance: float
    formulas: dict[str, list[Side]] = field(default_factory=dict)
    pending: list[tuple[Term, Stated]] = field(default_factory=list)
    late: list[tuple[Term, Stated]] = field(default_factory=list)
    worked: list[tuple[Term, Stated]] = field(default_factory=list)
    said: list[float] = field(default_factory=list)  # every number that stands alone in the text

    def judge(self, term: Term, begun: bool) -> None:
        if not math.isfinite(term.value) and not term.is_worked:
            return
        value, unit = in_base(term.value, term.unit)
        stated = Stated(value, term.line, term.name, unit, units.factor(unit))
        term.base = value if term.unit else None
        if not term.is_worked and not term.formulas:
            self._note(term, stated, begun)
            return
        verdict = self.check_working(term, term.name or term.sides[0].text)
        stated.astray = verdict != "ok"
        self.write(term, stated)
        self.known.written.setdefault(f"#{len(self.known.written)}", stated)
        self.worked.append((term, stated))
        if verdict == "ok" and self._is_one_of_ours(term, stated):
            self.confirm(term)
        elif verdict == "ok":
            self.pending.append((term, stated))

    def _note(self, term: Term, stated: Stated, begun: bool) -> None:
        """A bare quantity may yet turn out to be a datum."""
        if term.compared and not term.name:
            return
        repeats = any(
            has_same_digits(float(stated.value), float(each.value), 0.006 + term.rounding)
            for each in self._numbers()
            if each.unit or not term.unit
        )
        if term.name:
            self.write(term, stated)
        if not repeats or not begun:
            self.known.loose.append(stated)
        if begun and not repeats and not self._is_one_of_ours(term, stated):
            self.late.append((term, stated))

    def write(self, term: Term, stated: Stated) -> None:
        if term.name:
            self.known.written[bare(term.name)] = stated

    def check_working(self, term: Term, name: str) -> str:
        """Its arithmetic, and its numbers against its own formula. Marks the line, and gives the verdict."""
        if slip := term.miscalculation(self.tolerance, generous=True):
            self.marks.fault(slip[1], name, term.value, slip[0], term.unit)
            return "wrong"
        if said := self._against_its_formula(term):
            self.marks.fault(term.line, name, term.value, said, term.unit)
            return "wrong"
        verdict = "carried" if self.carries_a_slip(term, ()) else "ok"
        self.marks.add(term.line, verdict)
        return verdict

    def mixed_up(self, term: Term) -> Message | None:
        """Where the line's own formula asks for one of the page's values, and another of them was put in."""
        written = self.known.written
        for formula in term.formulas[-1:] if term.sum is not None else ():
            is_spelt_out = len(formula.symbols) + len(formula.numbers) >= len(term.numbers) - 1
            said = self._against_its_formula(term) if is_spelt_out else None
            cause = getattr(said and said.values.get("causes"), "values", {})
            if "other" in cause and all(bare(cause[key]) in written for key in ("name", "other")):
                # The b of a formula may stand for b_f, and its Q for Q_max.
                return None if bare(cause["other"]).startswith(bare(cause["name"])) else said
        return None

    def _against_its_formula(self, term: Term) -> Message | None:
        for formula in term.formulas or self.formulas.get(bare(term.name), []):
            values = self.symbols_of(formula)
            right = self.value_of(formula)
            written = float(term.sum.worked()) if term.sum else term.value
            allowed = _PUT_IN + term.slack + term.rounding
            if values is None or not math.isfinite(right) or has_same_digits(written, right, allowed):
                continue
            if term.sum is not None:
                absent = [v for v in values if not any(has_same_digits(n.value, float(v.value)) for n in term.numbers)]
                if said := misplaced_number(self.known, term.sum, absent, right, term.slack):
                    return Message("Likely cause: {causes}.", causes=said)
                if self._has_only(term.sum, values, formula) and not self._may_be_loose(formula):
                    said = Message("The numbers do not follow your formula, which gives {right}.")
                    return said.filled({"right": Amount(scaled(right, term.value), term.unit)})
            elif self._means_just_that(term, formula, values):
                shown = Amount(scaled(right, written), term.unit)
                return Message(
                    "{sum} comes to {right}, not {stated}.",
                    sum=formula.text,
                    right=shown,
                    stated=(term.result or formula).text,
                )
        return None

    def _means_just_that(self, term: Term, formula: Side, values: list[Stated]) -> bool:
        """The l/d of 'basic l/d = 17' is a name. And a value from a sentence may not be the one that is meant."""
        is_a_name = formula is term.sides[0] and not formula.numbers and bool(re.search(r"[^\W\d]\s*$", term.words))
        are_written = all(value.line and value in self.known.written.values() for value in values)
        return are_written and not is_a_name and "x" not in formula.text and not self._may_be_loose(formula)

    def _has_only(self, side: Side, values: list[Stated], formula: Side) -> bool:
        """Whether the sum has the formula's own values and coefficients, all of them and no others."""
        sizes = [float(value.value) for value in values]
        put_in = [number.value for number in side.numbers]
        allowed = [*sizes, *(number.value for number in formula.numbers), 1]
        has_all = all(any(has_same_digits(number, size) for number in put_in) for size in sizes)
        is_plain = not re.search(r"\sx\s", formula.text) and all(value.line for value in values)
        return is_plain and has_all and all(any(has_same_digits(n, size) for size in allowed) for n in put_in)

    def _may_be_loose(self, formula: Side) -> bool:
        """Whether something follows a divisor, as in M/b·d², so that the formula has two readings."""
        return bool(re.search(r"/\s*(?:\w+(?:[\s·*×]+[\w(]|[²^])|\d+[^\W\d])", formula.text))

    def symbols_of(self, formula: Side) -> list[Stated] | None:
        found = [list(self._values_of(symbol)) for symbol in formula.symbols]
        return [value for values in found for value in values] if all(found) else None

    def value_of(self, formula: Side) -> float:
        """From the page's values, in N, mm and s."""
        values = {
            s: math.prod(float(v.value) for v in found) if (found := list(self._values_of(s))) else math.nan
            for s in formula.symbols
        }
        return float(formula.worked(Values({symbol: np.float64(value) for symbol, value in values.items()})))

    def _values_of(self, symbol: str) -> Iterator[Stated]:
        """One value, or one for each symbol in a product such as bd."""
        if whole := self._value_of(symbol):
            yield whole
            return
        for cut in range(1, len(symbol) if len(symbol) < 9 and not self.lexicon.meanings(symbol) else 0):
            first, second = (self.known.written.get(bare(part)) for part in (symbol[:cut], symbol[cut:]))
            if first and second and symbol[cut] in "bdhs" and symbol[0] in "bdh":
                yield from (first, second)
                return

    def _value_of(self, symbol: str) -> Stated | None:
        if (written := self.known.written.get(bare(symbol))) is not None:
            return written
        meanings = self.lexicon.meanings(symbol)
        if len(meanings) != 1 or meanings[0].is_word:
            return None
        if meanings[0].name in self.known.stated and self.known.stated[meanings[0].name].is_datum:
            return replace(self.known.stated[meanings[0].name], symbol=symbol)
        variable, worlds = meanings[0], Worlds(self.known)
        trace = worlds.trace(Way(variable))
        if trace.lacking or trace.assumed or not trace.stated:
            return None
        return Stated(worlds.at(variable.name), 0, symbol, variable.unit, variable.factor)

    def _numbers(self) -> list[Stated]:
        return [value for value in self.known.all_written() if not isinstance(value.value, str)]

    def carries_a_slip(self, term: Term, followed: Container[str]) -> bool:
        """Whether it has a wrong value of the page in it, other than those that were `followed` already."""
        allowed_for = [value for name, value in self.known.stated.items() if name in followed]
        wrong = [value for value in self._numbers() if value.astray and value not in allowed_for]
        if not term.is_worked:  # its numbers are not shown, and may well be those
            return any(value not in self.known.stated.values() for value in wrong)
        return any(has_same_digits(n.value, float(value.value), _COPIED) for n in term.numbers for value in wrong)

    def feed(self, term: Term, or_borne_out: bool = False) -> list[tuple[Term, Stated]]:
        """The pending results that stand in this term."""
        symbols = {bare(symbol) for formula in term.formulas for symbol in formula.symbols}
        return [
            (earlier, value)
            for earlier, value in (self.worked if or_borne_out else self.pending)
            if any(has_same_digits(n.value, float(value.value), _COPIED) for n in term.numbers)
            or bare(earlier.name) in symbols
            or has_same_digits(term.value, float(value.value), _COPIED)
        ]

    def use_loose(self, term: Term) -> None:
        for loose in self.known.loose:
            loose.used |= any(has_same_digits(n.value, float(loose.value), _COPIED) for n in term.numbers)

    def confirm(self, term: Term, taken: Sequence[float] = ()) -> None:
        """A right result bears out what went into it, but for the values that were `taken` from it on trust."""
        self.use_loose(term)
        for pair in self.feed(term):
            if any(has_same_digits(value, float(pair[1].value), _COPIED) for value in taken):
                pair[1].used = True
            elif pair in self.pending:
                self.pending.remove(pair)
                self.confirm(pair[0])

    def is_another_value(self, term: Term, meant: Container[str]) -> bool:
        """Whether it is right for a value of ours other than those that its name was taken to mean."""
        value, unit = in_base(term.value, term.unit)
        return self._is_one_of_ours(term, Stated(value, unit=unit), meant)

    def _is_one_of_ours(self, term: Term, stated: Stated, but: Container[str] = ()) -> bool:
        """Under another name, or as one side of a limit."""
        known, worlds = self.known, Worlds(self.known)
        allowed = self.tolerance + term.slack + min(term.rounding, 0.01)
        for variable in known.within_reach():
            name = variable.name
            is_unlike = term.unit and units.dimension(stated.unit) != units.dimension(variable.unit)
            if variable.is_word or is_unlike or name in but:
                continue
            for way in known.ways(name):
                for part in (way.formula, *before_limits(worlds.governing(way.formula))):
                    value = float(np.ravel(part.evaluate(worlds))[0])
                    fits = is_same(float(stated.value), value, allowed) or (
                        not term.unit and is_same(term.value * variable.factor, value, allowed)
                    )
                    if fits and part.names() and not worlds.trace(Way(part)).lacking:
                        term.variable = variable if part is way.formula else None
                        return True
        return False

    def _follows_plainly(self, term: Term) -> bool:
        """A sum or a ratio of two checked values, such as a margin of safety, holds no formula of the code."""
        numbers = [number.value for number in term.numbers if number.value not in (1, 100, 1000)]
        checked = [value for value in self._numbers() if value.line < term.line and value not in self.known.loose]
        return len(numbers) <= 3 and all(
            any(has_same_digits(n, float(value.value)) for value in checked) for n in numbers
        )

    def _is_spelt_out(self, term: Term) -> bool:
        side = term.sides[0]
        are_known = all(bare(symbol) in self.known.written or self.lexicon.meanings(symbol) for symbol in side.symbols)
        return bool(term.name) and not side.is_symbol and are_known

    def compared(self, term: Term) -> None:
        for _, stated in self.feed(term):
            stated.used = True

    def close(self, is_decided: bool) -> None:
        """Say what could be checked only in part, and what was never placed."""
        last_line = math.inf if is_decided else max((step.line or 0 for step in self.marks.steps), default=0)
        for term, stated in self.pending:
            # A formula that is written out, such as 0.75·d, means just what it says. A symbol may hide a wrong formula.
            decides = stated.used or term.compared or term.line >= last_line
            is_open = stated.used and not (term.compared or term.unit == "%" or self._is_spelt_out(term))
            is_open |= decides and term.unit != "%" and (term.sides[0].is_symbol or not (term.name or term.compared))
            said = Message("Only the arithmetic of {name} was checked.", name=term.name or term.sides[0].text)
            is_open = (is_open and not self._follows_plainly(term)) or self._may_be_the_answer(term, stated)
            self.marks.add(term.line, "unsure" if is_open else "ok", said)
        for term, stated in self.late:
            if stated in self.known.loose and not stated.used and self._matters(term, stated):
                text = f"{term.name} = {term.result.text}" if term.name else term.sides[0].text  # type: ignore[union-attr]
                self.marks.add(
                    term.line, "unread", Message("{text} is no value that this calculator knows.", text=text)
                )

    def _may_be_the_answer(self, term: Term, stated: Stated) -> bool:
        """It is near an area of steel that the page gives nowhere else, and is not that area."""
        known, worlds = self.known, Worlds(self.known)
        if not term.unit or known.is_large or self._is_spelt_out(term):
            return False
        kind = units.dimension(stated.unit)
        keys = [s for s in known.model.steps.values() if s.key and units.dimension(s.unit) == kind and s.unit == "mm²"]
        missing = [step.name for step in keys if step.name not in known.stated]
        return any(is_same(float(stated.value), worlds.at(name), _NEAR) for name in missing)

    def _matters(self, term: Term, stated: Stated) -> bool:
        lead = words.lowered(term.words)
        if words.ADOPTS.search(lead) and len(re.findall(r"\w{3,}", lead)) == 1 and term.unit and not term.name:
            return True  # a decision, as in 'Take 175 mm'
        return any(units.dimension(stated.unit) == units.dimension(kind) for kind in ("N", "N·m", "mm²"))
