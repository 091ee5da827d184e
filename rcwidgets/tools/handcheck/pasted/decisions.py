"""What a page decides: its comparisons, the conclusions that it draws from them, and the bars that it adopts."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from rcwidgets.core import units
from rcwidgets.core.dimensions import unit_of
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.messages import Amount, Listed, Message
from rcwidgets.core.routes import Way
from rcwidgets.core.variables import Check
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.judging import Judge
from rcwidgets.tools.handcheck.pasted.known import Stated, has_same_digits
from rcwidgets.tools.handcheck.pasted.measures import in_base
from rcwidgets.tools.handcheck.pasted.terms import Term
from rcwidgets.tools.handcheck.pasted.worlds import EXACT, Trace, Worlds

_BY_A_HAIR = 0.005
_A_LIMIT = re.compile(r"(?:^|_)(?:u|ult|R|Rd|max|lim|cr|crc)(?:_|$)")
_A_THRESHOLD = re.compile(r"(?:^|_)(?:cr|crc|lim)(?:_|$)")  # past it, another rule applies; nothing has failed


def verdict_in(text: str) -> str:
    """ "holds", "fails", "needed", "needless", or '' where the words conclude nothing."""
    text = words.lowered(text)
    verdict = next((verdict for verdict, pattern in words.VERDICTS if pattern.search(text)), "")
    return "" if verdict == "needed" and words.NOMINAL.search(text) else verdict


@dataclass(frozen=True)
class Demand:
    less: Expr
    more: Expr
    when: Expr | None
    check: Check | None = None

    @property
    def is_a_need(self) -> bool:
        """Whether it sets what is needed against what is provided, not a load against a resistance."""
        return getattr(self.less, "name", "").endswith(("_req", "_min")) or getattr(self.more, "name", "").endswith(
            "_prov"
        )


@dataclass
class Comparison:
    """`met` tells whether it shows a demand to be met, if it is known which side is the demand."""

    line: int
    text: str
    met: bool | None
    is_a_check: bool
    verdict: str = ""


@dataclass
class Decisions:
    judge: Judge
    comparisons: list[Comparison] = field(default_factory=list)
    verdicts: list[tuple[int, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._known, self._marks = self.judge.known, self.judge.marks
        model = self._known.model
        declared = [way for route in model.routes().values() for way in route.demands]
        self._own = [Demand(c.demand, c.resistance, c.applies[0] if c.applies else None, c) for c in model.checks]
        demands = list(map(_demand, declared))
        self._ranges = [demand for demand in demands if len(demand.less.names() + demand.more.names()) == 1]
        self._demands = [demand for demand in demands if demand not in self._ranges] or self._own

    def awaited(self) -> list[Variable]:
        """What the page may go on to choose, for it has worked out the need. The latest need comes first."""
        stated = self._known.stated
        needs = [d for d in self._demands if isinstance(d.more, Variable) and getattr(d.less, "name", "") in stated]
        needs.sort(key=lambda demand: -stated[demand.less.name].line)  # type: ignore[attr-defined]
        return [d.more for d in needs if isinstance(d.more, Variable) and self._known.is_free(d.more.name)]

    def compare(self, left: Term, sign: str, right: Term, verdict: str) -> None:
        self.judge.strangers.compared(left)
        self.judge.strangers.compared(right)
        values = self._values(left, right)
        if values is None:
            return
        small, large = (left, right) if sign in "<≤" else (right, left)
        low, high = values if sign in "<≤" else values[::-1]
        line = (right.result or right.sides[0]).line
        text = f"{_last(left)} {sign} {_last(right)}"
        self._learn_limit(small, large)
        holds = low <= high + _BY_A_HAIR * abs(high)
        if not holds:
            if self._claims_it(left, right, verdict):
                self._marks.fault(line, _name(left), left.value, Message("{comparison} is not true.", comparison=text))
            small, large = large, small
        close = abs(low - high) <= _BY_A_HAIR * abs(high)
        met, is_a_check = self._sense(small, large)
        self.comparisons.append(Comparison(line, text, None if close else met, is_a_check))
        self._marks.add(line, "ok")

    def _claims_it(self, left: Term, right: Term, verdict: str) -> bool:
        """A page may write a condition as the code has it, and then say that it fails, or apply the limit."""
        stated = self._known.stated.get(getattr(left.variable, "name", ""))
        if verdict in ("fails", "needed") or (stated is not None and stated.uncapped is not None):
            return False
        if words.ADOPTS.search(words.lowered(right.after)) and not verdict:
            return False
        return bool(left.result and right.result) or bool(verdict)

    def _values(self, left: Term, right: Term) -> tuple[float, float] | None:
        first, second = self._value(left), self._value(right)
        if left.result and right.result and not (left.unit and right.unit):
            if left.base is None or right.base is None:
                first, second = left.value, right.value
                if first and second and abs(math.log10(abs(first / second))) > 1.6:
                    return None
        elif None not in (first, second) and left.unit and right.unit:
            kinds = [units.dimension(in_base(1, re.sub("/[mм]$", "", term.unit))[1]) for term in (left, right)]
            if kinds[0] != kinds[1] and units.dimension(left.unit) != units.dimension(right.unit):
                return None
            if left.unit == right.unit:
                first, second = left.value, right.value
        elif (left.result and left.base is None) or (right.result and right.base is None):
            plain = all(term.variable is None or not term.variable.unit for term in (left, right))
            first, second = (first, second) if plain and max(first or 0, second or 0) < 200 else (None, None)
        if first is None or second is None or not math.isfinite(first + second):
            return None
        return first, second

    def _value(self, term: Term) -> float | None:
        if term.result is not None:
            return in_base(term.value, term.unit)[0] if term.base is None else term.base
        side = term.sides[-1]
        if side.is_symbol:
            meanings = [m for m in self.judge.strangers.lexicon.meanings(side.text) if m.name in self._known.stated]
            value = self.judge.strangers.symbols_of(side)
            term.variable = next((m for m in meanings if value and self._known.stated[m.name] is value[0]), None)
        return self.judge.strangers.value_of(side) if side.symbols else None

    def _learn_limit(self, small: Term, large: Term) -> None:
        """In 'w_k = 0.35 mm < 0.4 mm' the limit is a datum, if the page has given none."""
        for demand in self._demands:
            limit = demand.more
            if demand.less is small.variable and isinstance(limit, Variable) and not large.name and large.result:
                is_open = limit.name not in self._known.stated and self._known.route(limit.name).about is not None
                reading = self.judge.measures.as_datum(large, limit, self._known.usual_size(limit.name))
                if is_open and reading and self._known.is_free(limit.name) and not large.is_worked:
                    self.judge.take(
                        limit, Stated(reading.value, large.line, "", reading.unit, reading.scale, is_datum=True)
                    )

    def _sense(self, small: Term, large: Term) -> tuple[bool | None, bool]:
        """Whether it is good that this side is the smaller one; and whether a failure would be a failed check."""
        low, high = self._meant(small), self._meant(large)
        for met, less, more in ((True, low, high), (False, high, low)):
            if any(_is(demand.less, less) and _is(demand.more, more) for demand in (*self._demands, *self._own)):
                return met, True
        limits = [[name for name in side if _A_LIMIT.search(name)] for side in (low, high)]
        if bool(limits[0]) != bool(limits[1]):
            return bool(limits[1]), not any(_A_THRESHOLD.search(name) for name in limits[0] + limits[1])
        for met, less, other in ((True, low, large), (False, high, small)):
            is_a_use = any(isinstance(self._known.variables[name], Check) or name == "utilisation" for name in less)
            if not other.name and (
                is_a_use
                or any(
                    _is(demand.less, less) and _A_LIMIT.search(getattr(demand.more, "name", ""))
                    for demand in self._demands
                )
            ):
                return met, True
        return None, False

    def _meant(self, term: Term) -> set[str]:
        """A bare number is the latest stated value that has its digits."""
        if term.variable is not None:
            return {term.variable.name}
        if term.name or term.result is None:
            return set()
        stated = [(name, value) for name, value in self._known.stated.items() if not isinstance(value.value, str)]
        kind = units.dimension(in_base(1, term.unit)[1])
        return {
            name
            for name, value in stated
            if has_same_digits(term.value, float(value.value) / value.scale, 0.002)
            and (not term.unit or kind == units.dimension(value.unit))
        }

    def conclude(self, line: int, verdict: str, after: list[Comparison]) -> None:
        """A conclusion in words, drawn from these comparisons."""
        self.verdicts.append((line, verdict))
        for comparison in after:
            comparison.verdict = verdict
        known = [comparison for comparison in after if comparison.met is not None]
        failed = [c for c in known if not c.met and (verdict == "needless" or c.is_a_check)]
        if verdict in ("holds", "needless") and failed and (verdict == "holds" or failed[-1] is after[-1]):
            said = Message("{comparison} does not support this conclusion.", comparison=failed[-1].text)
            self._marks.fault(line, "conclusion", 0, said)
        elif verdict == "fails" and known and len(known) == len(after) and all(c.met and c.is_a_check for c in known):
            said = Message("{comparison} shows that the check is met.", comparison=known[-1].text)
            self._marks.fault(line, "conclusion", 0, said)

    def close(self) -> None:
        """The section as the page leaves it must meet every demand, unless the page itself says that it does not."""
        adopted = self.judge.adopted
        self._check_ranges()
        passes = [line for line, verdict in self.verdicts if verdict in ("holds", "needless")]
        passes += [c.line for c in self.comparisons if c.met and c.is_a_check and not c.verdict]
        worlds = Worlds(self._known, [(), (EXACT,)])
        demands = sorted(
            self._demands, key=lambda demand: (not self._is_stated(demand), demand.is_a_need != self._is_stated(demand))
        )
        failures = list(self._failures(demands, worlds))
        for demand, trace, column in failures:
            chosen = [line for name, line in adopted.items() if name in self._roots(trace)]
            if self._admits_failure(max(chosen, default=0)) or not (chosen or passes):
                continue
            uncapped = [name for name in trace.stated if self._known.stated[name].uncapped is not None]
            if uncapped and not self._marks.any_wrong:
                self.judge.blame_limit(uncapped[0])
            line = self._deciding_line(demand, max(chosen, default=0), max(passes, default=0))
            said = self._shortfall(demand, worlds, column)
            if self._marks.any_wrong and self._rests_on_a_slip(trace):
                self._marks.add(line, "carried", said)
            else:
                names = [name for name, at in adopted.items() if at == line and name in self._roots(trace)]
                self._marks.fault(line, names[-1] if names else "conclusion", 0, said)
            break
        for name, stated in self._known.stated.items():
            is_final = getattr(self._known.variables[name], "key", False) and not stated.used
            if stated.uncapped is not None and is_final and stated.line > max(adopted.values(), default=0):
                self.judge.blame_limit(name)

    def _check_ranges(self) -> None:
        """A demand on one datum alone is the range within which the code lets it be chosen."""
        worlds = Worlds(self._known)
        for demand in self._ranges:
            (name,) = demand.less.names() + demand.more.names()
            stated = self._known.stated.get(name)
            if stated and stated.line and worlds.of(Way(demand.less / demand.more))[0] > 1 + 2 * _BY_A_HAIR:
                is_high = bool(demand.less.names())
                said = Message("{name} may be {limit} at most." if is_high else "{name} must be {limit} at least.")
                limit = stated.shown(float(worlds.of(Way(demand.more if is_high else demand.less))[0]))
                self._marks.fault(
                    stated.line,
                    name,
                    float(stated.value),
                    said.filled({"name": self._known.called(name), "limit": limit}),
                )

    def _rests_on_a_slip(self, trace: Trace) -> bool:
        return any(self._known.stated[name].astray for name in trace.stated)

    def _roots(self, trace: Trace) -> set[str]:
        return trace.stated.union(*(self._known.stated[name].basis for name in trace.stated))

    def _failures(self, demands: list[Demand], worlds: Worlds) -> Iterator[tuple[Demand, Trace, int]]:
        """By the page's own values; or by the right ones, where a slip hides the failure."""
        for demand in demands:
            ratio = Way(demand.less / demand.more, demand.when)
            trace = worlds.trace(ratio)
            unsaid = any(
                isinstance(side, Variable)
                and self._known.is_free(side.name)
                and side.name not in self._known.stated
                and not worlds.at(side.name)
                for side in (demand.less, demand.more)
            )
            if trace.lacking or unsaid or trace.steering and not self._is_stated(demand):
                continue
            column = int(self._rests_on_a_slip(trace))
            if worlds.of(ratio)[column] > 1 + _BY_A_HAIR + self.judge.tolerance:
                yield demand, trace, column

    def _is_stated(self, demand: Demand) -> bool:
        return all(name in self._known.stated for side in (demand.less, demand.more) for name in side.names())

    def _admits_failure(self, since: int) -> bool:
        later = [verdict for line, verdict in self.verdicts if line >= since]
        shown = [c for c in self.comparisons if c.line >= since and c.met is False and c.is_a_check]
        last = max([line for line, _ in self.verdicts] + [c.line for c in self.comparisons], default=0)
        left_failing = any(c.verdict in ("", "needed") and (c.line == last or c.line > since > 0) for c in shown)
        return "fails" in later or left_failing or (later[-1:] == ["needed"] and self.verdicts[-1][0] > since)

    def _deciding_line(self, demand: Demand, adopted: int, passed: int) -> int:
        """Bars that are tried and then checked are not the fault: the word that they will do is."""
        needs = [self._known.stated[n].line for n in demand.less.names() if n in self._known.stated]
        knew_the_need = bool(needs) and demand.is_a_need and max(needs) <= adopted
        return adopted if adopted and (knew_the_need or passed < adopted) else passed

    def _shortfall(self, demand: Demand, worlds: Worlds, column: int) -> Message:
        stated = [self._known.stated.get(getattr(side, "name", "")) for side in (demand.less, demand.more)]
        like = next((value for value in stated if value is not None and value.unit), None)
        unit = like.unit if like else unit_of(demand.less)
        scale = like.scale if like else units.factor(unit)
        sides = []
        for side in (demand.less, demand.more):
            value = Amount(float(worlds.of(Way(side))[column]) / scale, unit)
            sides.append(
                Listed([self._known.called(side.name), value], between=" = ") if isinstance(side, Variable) else value
            )
        if demand.is_a_need:
            need, has = (
                Amount(float(worlds.of(Way(side))[column]) / scale, unit) for side in (demand.less, demand.more)
            )
            return Message("This is too little: {provided} for the {needed} that is needed.", provided=has, needed=need)
        return Message("The section fails: {demand} is more than {limit}.", demand=sides[0], limit=sides[1])


def _demand(way: Way) -> Demand:
    less, more = way.formula.args if getattr(way.formula, "op", "") in ("<", "<=") else way.formula.args[::-1]
    return Demand(less, more, way.when)


def _is(side: Expr, names: set[str]) -> bool:
    return isinstance(side, Variable) and side.name in names


def _last(term: Term) -> str:
    return (term.result or term.sides[-1]).text


def _name(term: Term) -> str:
    return "comparison" if term.variable is None else term.variable.name
