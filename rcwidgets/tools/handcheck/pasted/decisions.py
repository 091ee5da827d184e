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
from rcwidgets.parts.roles import group_of
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.judging import Judge
from rcwidgets.tools.handcheck.pasted.known import Stated, has_same_digits
from rcwidgets.tools.handcheck.pasted.measures import in_base
from rcwidgets.tools.handcheck.pasted.terms import Term
from rcwidgets.tools.handcheck.pasted.worlds import EXACT, Switch, Trace, Worlds, drop_idle

_BY_A_HAIR = 0.005
_FEW = 10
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
    is_a_threshold: bool = False  # past it another rule applies, and nothing has failed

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
    adoptions: int  # how many values had been adopted by then
    verdict: str = ""


@dataclass
class Decisions:
    judge: Judge
    comparisons: list[Comparison] = field(default_factory=list)
    verdicts: list[tuple[int, str]] = field(default_factory=list)
    approved_at: int = 0  # the line by which the page lets the section pass
    _standing: list[tuple[int, str]] = field(default_factory=list)
    _compared: list[tuple[int, float]] = field(default_factory=list)
    is_verified: bool = False  # whether the page's decision could be set against a demand

    def __post_init__(self) -> None:
        self._known, self._marks = self.judge.known, self.judge.marks
        model = self._known.model
        declared = [way for route in model.routes().values() for way in route.demands]
        self._own = [Demand(c.demand, c.resistance, c.applies[0] if c.applies else None) for c in model.checks]
        demands = list(map(_demand, declared))
        self._ranges = [demand for demand in demands if len(demand.less.names() + demand.more.names()) == 1]
        self._thresholds = [demand for demand in demands if demand.is_a_threshold]
        self._demands = [d for d in demands if d not in self._ranges and d not in self._thresholds] or self._own

    def awaited(self, or_ready: bool = False) -> list[Variable]:
        """What the page may go on to choose, for it has worked out the need. The latest need comes first.

        With `or_ready`, also where the page has all that it takes to work that out.
        """
        known, worlds = self._known, Worlds(self._known)
        pairs = [pair for demand in self._demands for pair in ((demand.less, demand.more), (demand.more, demand.less))]
        open_pairs = [
            (need, chosen)
            for need, chosen in pairs
            if isinstance(chosen, Variable) and known.is_free(chosen.name) and group_of(chosen) != "loads"
        ]
        said = [
            (known.stated[need.name].line, chosen)
            for need, chosen in open_pairs
            if isinstance(need, Variable) and need.name in known.stated
        ]
        ready = [chosen for need, chosen in open_pairs if or_ready and not worlds.trace(Way(need)).lacking]
        return [chosen for _, chosen in sorted(said, key=lambda pair: -pair[0])] + ready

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
        self._compared += [(line, low), (line, high)]
        holds = low <= high + _BY_A_HAIR * abs(high)
        if not holds:
            if self._claims_it(left, right, verdict):
                self._marks.fault(line, _name(left), left.value, Message("{comparison} is not true.", comparison=text))
            small, large = large, small
        close = abs(low - high) <= _BY_A_HAIR * abs(high)
        met, is_a_check = self._sense(small, large)
        self.comparisons.append(Comparison(line, text, None if close else met, is_a_check, self.judge.adoptions))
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
            for demand in (*self._thresholds, *self._demands, *self._own):
                if _is(demand.less, less) and _is(demand.more, more):
                    return met, not demand.is_a_threshold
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
        stated += self._unwritten_limits()
        kind = units.dimension(in_base(1, term.unit)[1])
        return {
            name
            for name, value in stated
            if has_same_digits(term.value, float(value.value) / value.scale, 0.002)
            and (not term.unit or kind == units.dimension(value.unit))
        }

    def _unwritten_limits(self) -> list[tuple[str, Stated]]:
        """A page may compare with the side of a maximum that governs, and never name the maximum."""
        known, worlds = self._known, Worlds(self._known)
        limits = {d.more.name: d.more for d in (*self._thresholds, *self._demands) if isinstance(d.more, Variable)}
        return [
            (name, known.as_written(name, worlds.at(name)))
            for name, limit in limits.items()
            if name not in known.stated and not known.is_large and not worlds.trace(Way(limit)).lacking
        ]

    def conclude(self, line: int, verdict: str, after: list[Comparison], adoptions: int | None = None) -> None:
        """A conclusion in words, drawn from these comparisons, when so many values had been adopted."""
        self.verdicts.append((line, verdict))
        self._standing.append((self.judge.adoptions if adoptions is None else adoptions, verdict))
        for comparison in after:
            comparison.verdict = verdict
        known = [comparison for comparison in after if comparison.met is not None]
        failed = [c for c in known if not c.met and (verdict == "needless" or c.is_a_check)]
        if verdict in ("holds", "needless") and failed and (verdict == "holds" or failed[-1] is after[-1]):
            said = Message("{comparison} does not support this conclusion.", comparison=failed[-1].text)
            self._marks.fault(line, "conclusion", 0, said)
        elif verdict == "needless" and not after:
            self._check_thresholds(line)
        elif verdict == "fails" and known and len(known) == len(after) and all(c.met and c.is_a_check for c in known):
            said = Message("{comparison} shows that the check is met.", comparison=known[-1].text)
            self._marks.fault(line, "conclusion", 0, said)

    def _check_thresholds(self, line: int) -> None:
        """'No compression bars are needed', said of the value that has just been found."""
        stated, worlds = self._known.stated, Worlds(self._known)
        latest = max((value.line for value in stated.values() if not value.is_datum), default=0)
        for demand in self._thresholds:
            sides = [stated.get(name) for name in demand.less.names() + demand.more.names()]
            ratio = Way(demand.less / demand.more, demand.when)
            is_meant = (
                any(side and side.line == latest >= line - 2 for side in sides) and not worlds.trace(ratio).lacking
            )
            if is_meant and worlds.of(ratio)[0] > 1 + 2 * _BY_A_HAIR:
                less, more = self._sides(demand, worlds, 0)
                said = Message("This does not follow: {demand} is more than {limit}.", demand=less, limit=more)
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
        if self._known.is_large:  # of a whole member's checks, only those that the page has come to
            demands = [d for d in demands if self._known.stated.keys() & {*d.less.names(), *d.more.names()}]
        failures = list(self._failures(demands, worlds))
        for demand, trace, column in failures:
            chosen = [line for name, line in adopted.items() if name in self._roots(trace)]
            if self._admits_failure() or not (chosen or passes):
                self._marks.notes = self._marks.notes or [("warning", self._shortfall(demand, worlds, column))]
                continue
            uncapped = [
                name
                for name, stated in self._known.stated.items()
                if stated.uncapped is not None and (name in trace.stated or self._was_compared(stated))
            ]
            if uncapped and not self._marks.any_wrong:
                self.judge.blame_limit(uncapped[0])
            line = self._deciding_line(demand, max(chosen, default=0), max(passes, default=0))
            said = self._shortfall(demand, worlds, column)
            if self._passes_otherwise(demand, trace):
                self._marks.add(line, "unsure", Message("Say whether these bars are at each face or in all."))
                break
            if self._marks.any_wrong and self._rests_on_a_slip(trace):
                self._marks.add(line, "carried", said)
            else:
                names = [name for name, at in adopted.items() if at == line and name in self._roots(trace)]
                self._marks.fault(line, names[-1] if names else "conclusion", 0, said)
            break
        self._doubt_a_bare_verdict(worlds)
        if adopted and self._demands and not (self.is_verified or self._marks.any_wrong or self._admits_failure()):
            self._marks.add(max(adopted.values()), "unsure", Message("This conclusion could not be checked."))
        if not failures and not self._admits_failure():
            self.approved_at = max([*adopted.values(), *passes], default=0)
        for name, stated in self._known.stated.items():
            is_final = getattr(self._known.variables[name], "key", False) and not stated.used
            if stated.uncapped is not None and is_final and stated.line > max(adopted.values(), default=0):
                self.judge.blame_limit(name)

    def _was_compared(self, stated: Stated) -> bool:
        later = [value for line, value in self._compared if line > stated.line]
        return any(has_same_digits(value, stated.uncapped or 0) for value in later)

    def _passes_otherwise(self, demand: Demand, trace: Trace) -> bool:
        """A column's bars that we took for all of them may be those of one face."""
        stated = {name: self._known.stated[name] for name in trace.stated}
        doubled = [
            Switch(name, 2 * float(value.value))
            for name, value in stated.items()
            if not value.symbol and value.others == (2 * value.value,)
        ]
        return bool(doubled) and bool(Worlds(self._known, [tuple(doubled)]).of(Way(demand.less / demand.more))[0] <= 1)

    def _doubt_a_bare_verdict(self, worlds: Worlds) -> None:
        """Words of approval that rest on no comparison which we understand, and on no demand which we can test."""
        line, verdict = self.verdicts[-1] if self.verdicts else (0, "")
        is_shown = any(c.met is not None and c.verdict == verdict for c in self.comparisons)
        is_last = all((step.line or 0) <= line for step in self._marks.steps)
        if (
            verdict == "holds"
            and is_last
            and self._demands
            and not (self.is_verified or is_shown or self._marks.any_wrong)
        ):
            lacking = min((worlds.trace(Way(d.less / d.more)).lacking for d in self._demands[:_FEW]), key=len)
            self._marks.asks |= dict.fromkeys(name for name in lacking if name in self._known.model.inputs)
            self._marks.add(line, "unsure", Message("This conclusion could not be checked."))

    def _check_ranges(self) -> None:
        """A demand on one datum alone is the range within which the code lets it be chosen."""
        worlds = Worlds(self._known)
        for demand in self._ranges:
            (name,) = demand.less.names() + demand.more.names()
            stated = self._known.stated.get(name)
            if (
                stated
                and stated.line
                and worlds.of(Way(demand.less / demand.more, demand.when))[0] > 1 + 2 * _BY_A_HAIR
            ):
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
            drop_idle(self._known, ratio, trace)
            unsaid = any(
                isinstance(side, Variable)
                and self._known.is_free(side.name)
                and side.name not in self._known.stated
                and not worlds.at(side.name)
                for side in (demand.less, demand.more)
            )
            if trace.lacking or unsaid or trace.steering and not self._is_stated(demand):
                continue
            guesses = (getattr(self._known.stated.get(name), "is_a_guess", False) for name in self._roots(trace))
            column = int(self._rests_on_a_slip(trace) or any(guesses))
            self.is_verified |= math.isfinite(worlds.of(ratio)[column])
            if worlds.of(ratio)[column] > 1 + _BY_A_HAIR + self.judge.tolerance:
                yield demand, trace, column

    def _is_stated(self, demand: Demand) -> bool:
        return all(name in self._known.stated for side in (demand.less, demand.more) for name in side.names())

    def _admits_failure(self) -> bool:
        """Only what is said after the last adoption is about the section as the page leaves it."""
        adoptions = self.judge.adoptions
        said = [verdict for count, verdict in self._standing if count == adoptions]
        shown = [c for c in self.comparisons if c.adoptions == adoptions and c.met is False and c.is_a_check]
        last = max([line for line, _ in self.verdicts] + [c.line for c in self.comparisons], default=0)
        left_failing = any(c.verdict in ("", "needed") and (c.line == last or adoptions) for c in shown)
        wants_more = said[-1:] == ["needed"] and self.verdicts[-1][0] > max(self.judge.adopted.values(), default=0)
        return "fails" in said or left_failing or wants_more

    def _deciding_line(self, demand: Demand, adopted: int, passed: int) -> int:
        """Bars that are tried and then checked are not the fault: the word that they will do is."""
        needs = [self._known.stated[n].line for n in demand.less.names() if n in self._known.stated]
        knew_the_need = bool(needs) and demand.is_a_need and max(needs) <= adopted
        return adopted if adopted and (knew_the_need or passed < adopted) else passed

    def _shortfall(self, demand: Demand, worlds: Worlds, column: int) -> Message:
        less, more = self._sides(demand, worlds, column, named=not demand.is_a_need)
        if demand.is_a_need:
            return Message(
                "This is too little: {provided} for the {needed} that is needed.", provided=more, needed=less
            )
        if isinstance(demand.less, Variable) and group_of(demand.less) == "reinforcement":
            less, more = self._sides(demand, worlds, column, named=False)
            return Message("This is too much: {provided}, where {limit} is the most.", provided=less, limit=more)
        used = float(worlds.of(Way(demand.less / demand.more))[column])
        said = Message("The section fails: {demand} is more than {limit}, a utilisation of {used:.2f}.", used=used)
        return said.filled({"demand": less, "limit": more})

    def _sides(self, demand: Demand, worlds: Worlds, column: int, named: bool = True) -> list[Message]:
        """In the page's own unit; and under its own symbols, where it has written them."""
        stated = [self._known.stated.get(getattr(side, "name", "")) for side in (demand.less, demand.more)]
        like = next((value for value in stated if value is not None and value.unit), None)
        unit = like.unit if like else unit_of(demand.less)
        scale = like.scale if like else units.factor(unit)
        amounts = [Amount(float(worlds.of(Way(side))[column]) / scale, unit) for side in (demand.less, demand.more)]
        return [
            Listed([value.symbol, amount], between=" = ") if named and value and value.symbol else amount
            for value, amount in zip(stated, amounts, strict=True)
        ]


def _demand(way: Way) -> Demand:
    less, more = way.formula.args if getattr(way.formula, "op", "") in ("<", "<=") else way.formula.args[::-1]
    return Demand(less, more, way.when, getattr(way.formula, "op", "") in ("<", ">"))


def _is(side: Expr, names: set[str]) -> bool:
    return isinstance(side, Variable) and side.name in names


def _last(term: Term) -> str:
    return (term.result or term.sides[-1]).text


def _name(term: Term) -> str:
    return "comparison" if term.variable is None else term.variable.name
