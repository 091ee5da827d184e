"""A page, read in order as a calculation of its own."""

import re
from collections.abc import Mapping
from dataclasses import replace

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.routes import Routed
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.decisions import Decisions, verdict_in
from rcwidgets.tools.handcheck.pasted.grammar import Chain, Side, chains_of
from rcwidgets.tools.handcheck.pasted.judging import Judge
from rcwidgets.tools.handcheck.pasted.known import Known, Stated
from rcwidgets.tools.handcheck.pasted.marks import Marks
from rcwidgets.tools.handcheck.pasted.measures import Measures
from rcwidgets.tools.handcheck.pasted.naming import Naming
from rcwidgets.tools.handcheck.pasted.problem import take_classes, take_phrases
from rcwidgets.tools.handcheck.pasted.reinforcement import Reinforcement
from rcwidgets.tools.handcheck.pasted.rows import Row, has_decimal_commas, plain_rows
from rcwidgets.tools.handcheck.pasted.strangers import Strangers
from rcwidgets.tools.handcheck.pasted.terms import Term, terms_of
from rcwidgets.tools.handcheck.pasted.tokens import Lexicon, tidied

_CLAUSE_END = re.compile(r"[;.,:(]|\d|Ø| and | и ")
_ITS_AREA = re.compile(r"^\s*(?:[AАBВ]\d{3}\w?\s*)?\([^()]*\d[^()]*\)")
_SPACINGS = (40, 600)  # mm


class Page:
    """`fixed` are the values that the user gave apart from the page, in N, mm and s. They hold whatever it says."""

    def __init__(
        self,
        model: Routed,
        text: str,
        fixed: Mapping[str, Stated],
        tolerance: float,
        system: str,
        on_defaults: bool = False,
        excused: Mapping[tuple[int, str], str] | None = None,
    ) -> None:
        rows = plain_rows(text)
        self._lexicon = Lexicon(model, has_decimal_commas(rows))
        tokened = [(row, self._lexicon.tokens(row)) for row in rows]
        self.known = Known(
            model,
            self._lexicon.spelling.variables,
            {name: replace(value) for name, value in fixed.items()},
            on_defaults=on_defaults,
            excused=excused or {},
        )
        self.marks = Marks()
        written = [tidied(token.text) for _, tokens in tokened for token in tokens if token.kind == "unit"]
        self.measures = Measures(written, system, tolerance)
        self.known.lengths = self.measures.lengths
        self._strangers = Strangers(self.known, self.marks, self._lexicon, tolerance)
        self.judge = Judge(self.known, self.marks, self.measures, self._strangers, tolerance, system)
        self._bars = Reinforcement(self.judge, is_of_a_slab=bool(words.SLAB.search(words.lowered(text))))
        self.decisions = Decisions(self.judge)
        self._naming = Naming(self.judge, self.decisions)
        self._last_line = 0
        self._heading = ""  # the row above, if it has only words
        self._last: tuple[Term, list[Variable]] | None = None
        parsed = [(row, chains_of(row, tokens, self._lexicon)) for row, tokens in tokened]
        later_classes = take_classes(self.judge, tokened)
        worked = (place for place, (*_, chains) in enumerate(parsed) if any(map(_is_worked, chains)))
        take_phrases(self.judge, rows[: max(next(worked, len(rows)), 1)])
        self._strangers.said = [
            float(chain.sides[-1].worked())
            for _, chains in parsed
            for chain in chains
            if chain.sides[-1].is_number and not _is_worked(chain)
        ]
        for place, (row, chains) in enumerate(parsed):
            self._heading = parsed[place - 1][0].text if place and not parsed[place - 1][1] else ""
            for choice, stated in later_classes.get(place, ()):
                self.judge.take(choice, stated)
            self._read(row, chains)
        self.decisions.close()
        self.judge.close(self.decisions.is_verified)
        self._strangers.close(self.decisions.is_verified)

    def _read(self, row: Row, chains: list[Chain]) -> None:
        decisions = self.decisions
        first, adoptions = len(decisions.comparisons), self.judge.adoptions
        spent = self._bars_ahead(row, chains)
        for place, chain in enumerate(chains):
            if chain not in spent:
                spent += self._read_chain(row, chain, chains[place + 1 :])
            undrawn = [c for c in decisions.comparisons[first:] if not c.verdict]
            # Words between two chains lead up to the second, unless the first is a comparison.
            is_last = chain is chains[-1]
            verdict = verdict_in(chain.after if is_last else _closing_words(chain.after)) if undrawn or is_last else ""
            if verdict and (undrawn or self.judge.begun):
                decisions.conclude(row.lines[-1], verdict, undrawn)
        undrawn = [c for c in decisions.comparisons[first:] if not c.verdict]
        opening = verdict_in(chains[0].before if chains else row.text)
        if not chains and opening and self.judge.begun and not row.text.endswith(":"):
            last_line = max((c.line for c in decisions.comparisons), default=0)
            recent = [c for c in decisions.comparisons if c.line == last_line >= self._last_line and not c.verdict]
            decisions.conclude(row.lines[-1], opening, recent)
        elif opening in ("holds", "fails") and self.judge.begun and not chains[0].before.rstrip().endswith(":"):
            decisions.conclude(row.lines[-1], opening, undrawn, adoptions)
        self._last_line = row.lines[-1] if chains else self._last_line
        self._naming.take_square(row.text)
        self._note_unread(chains)

    def _note_unread(self, chains: list[Chain]) -> None:
        for chain in chains:
            for side in chain.sides:
                has_numbers = any(token.kind == "number" for token in side.tokens)
                if side.tree is None and not side.bars and has_numbers and not self._is_borne_out(chain):
                    self.marks.add(side.line, "unread", Message("“{text}” could not be read.", text=side.text[:80]))

    def _is_borne_out(self, chain: Chain) -> bool:
        """Its result is right, whatever stands before that."""
        return (
            any(step.line in {side.line for side in chain.sides} and step.verdict == "ok" for step in self.marks.steps)
            and chain.sides[-1].tree is not None
        )

    def _bars_ahead(self, row: Row, chains: list[Chain]) -> list[Chain]:
        """In 'A_s = 942 mm² (3Ø20)' the bars explain the area before them, so they are read first."""
        spent: list[Chain] = []
        for place, chain in enumerate(chains[1:], 1):
            earlier = chains[place - 1]
            explains = (
                chain.sides[0].bars and re.fullmatch(r"\s*(?:\(|for|от|-)\s*", chain.before) and not chain.relations
            )
            if (
                explains
                and len(earlier.sides) == 2
                and earlier.sides[1].is_number
                and not _gives_area(chains[place + 1 :])
            ):
                meanings = self._lexicon.meanings(earlier.sides[0].text)
                if any(self.known.is_free(meaning.name) and meaning.unit == "mm²" for meaning in meanings):
                    spent += [chain, *self._place(row, chain, chain.sides[0], chains[place + 1 :], meanings)]
        return spent

    def _read_chain(self, row: Row, chain: Chain, later: list[Chain]) -> list[Chain]:
        """Gives the later chains that it has used up."""
        used: list[Chain] = []
        terms, signs = terms_of(chain)
        if len(terms) > 1 and not terms[0].sides[0].text and self._last:
            terms[0] = self._last[0]
        elif len(terms) == 2 and self._is_a_bound(*terms):
            terms, signs = [Term([*terms[0].sides, *terms[1].sides], chain.before, chain.after, bound=signs[0])], []
        terms[0].clause = words.lowered(re.split(r"[;,.](?!\d)", row.text[: chain.start])[-1])
        lead = words.lowered(f"{self._heading} {row.text[: chain.start]} {_closing_words(chain.after)}")
        terms[0].is_tentative = bool(words.TENTATIVE.search(lead)) or chain.relations[:1] == ["≈"]
        terms[0].is_tentative &= not words.FROM_A_TABLE.search(lead)
        for term in terms:
            if self._last and term is self._last[0]:
                continue
            for side in [side for side in term.sides if side.bars]:
                named = self._naming.meanings(term) if term.name else self._named_next(later)
                used += self._place(row, chain, side, later, named)
                term.sides = [other for other in term.sides if other is not side] or term.sides
            if not term.sides[0].bars:
                self._read_term(row, term)
        verdict = verdict_in(chain.after)
        for left, sign, right in zip(terms, signs, terms[1:], strict=False):
            self.decisions.compare(left, sign, right, verdict)
        return used

    def _named_next(self, later: list[Chain]) -> list[Variable]:
        """The A_s of '3Ø20 (A_s = 942 mm²)'."""
        near = later and len(later[0].before) < 14 and ")" not in later[0].before and later[0].sides[0].is_symbol
        return self._lexicon.meanings(later[0].sides[0].text) if near else []

    def _is_a_bound(self, left: Term, right: Term) -> bool:
        is_new = left.result is None and len(left.sides) == 1 and bare(left.name) not in self.known.written
        meanings = self._lexicon.meanings(left.name) if is_new else []
        has_value = any(m.name in self.known.stated and self.known.is_free(m.name) for m in meanings)
        return bool(meanings) and not has_value and right.is_worked and not right.sides[0].is_symbol

    def _place(self, row: Row, chain: Chain, bars: Side, later: list[Chain], named: list[Variable]) -> list[Chain]:
        """With the spacing that follows them in the row."""
        spacing, used = 0.0, []
        for other in later:
            last = other.sides[-1]
            if last.bars:
                break
            says_so = words.SPACING.search(words.lowered(" ".join(other.before.split()[-3:]))) or bare(
                other.sides[0].text
            ) in ("s", "sw", "S")
            is_length = last.is_number and (not last.unit or units.dimension(last.unit) == units.dimension("mm"))
            is_a_distance = re.match(r"\s*(?:from|от)\b", other.after)
            if says_so and is_length and not is_a_distance and len(other.sides) <= 2 and set(other.relations) <= {"="}:
                size = float(last.worked()) * units.factor(last.unit)
                spacing, used = (size if last.unit or size >= _SPACINGS[0] else 10 * size), [other]
                break
        # Words that follow other bars in the row are about those, up to the next comma.
        opening = row.text[: chain.start]
        before = (
            re.split("[;,]| and | и ", chain.before)[-1]
            if re.search(r"[ØHT]\d", opening)
            else opening.rpartition(";")[2]
        )
        self._bars.place(
            bars,
            (before, _CLAUSE_END.split(_ITS_AREA.sub("", row.text[chain.end :]))[0]),
            spacing if spacing <= _SPACINGS[1] else 0,
            row.text,
            named,
        )
        return used

    def _read_term(self, row: Row, term: Term) -> None:
        if self._naming.takes_sizes(term) or self._naming.takes_a_choice(term):
            return
        if term.result is None:
            if term.formulas:
                self._strangers.formulas[bare(term.name)] = term.formulas
            return
        meanings = self._naming.meanings(term)
        adopts = bool(words.ADOPTS.search(words.lowered(term.words))) and not term.compared
        if self._bars.takes_area(term, meanings) or self._quotes_a_table(row, term, meanings):
            return
        if term.name or term.compared:
            self._bars.last = None if term.is_worked else self._bars.last
        if not term.name and len(term.sides) == 1 and term.is_worked and not term.compared:
            return  # a range such as 40-75 %, or a ratio in a sentence
        if self.judge.adopted and not term.is_worked and words.ELSEWHERE.search(words.lowered(row.text)):
            return
        if not term.name and not term.is_worked:
            naming = self._naming
            meanings = naming.compared(term) if term.compared else naming.mentioned(term, adopts, self._last)
        for side in term.sides[1:]:
            self._also_names(term, side, adopts)
        self.judge.judge(term, meanings, adopts)
        chosen = [meaning for meaning in meanings if self.known.is_free(meaning.name)]
        if term.rounded_to and chosen:
            self.judge.judge(Term([term.sides[0], term.rounded_to]), chosen, adopts=True)
        if term.name and (term.sides[0].is_symbol or meanings) and (term.words or not term.compared or term.is_worked):
            self._last = term, meanings

    def _quotes_a_table(self, row: Row, term: Term, meanings: list[Variable]) -> bool:
        """'φ = 0.90 at l_0/h = 10 and φ = 0.83 at l_0/h = 15' gives the rows to go between, not the case's values."""
        if term.is_worked or not term.name or not meanings or any(meaning.unit for meaning in meanings):
            return False
        given = re.findall(rf"(?<![\w,]){re.escape(term.name)} ?= ?(\d[\d.,]*\d|\d)(?![\d.,]*\s*[-+*/·×^(])", row.text)
        is_stated = any(meaning.name in self.known.stated for meaning in meanings)
        return bool(words.TABLE_ROWS.search(words.lowered(row.text))) and (
            len(set(given)) > 1 or is_stated and not self.judge.agrees(term, meanings)
        )

    def _also_names(self, term: Term, side: Side, adopts: bool) -> None:
        """'η1 = η2 = 1' gives a value to both."""
        if side.is_symbol and bare(side.text) not in self.known.written and not term.sum:
            own = self._lexicon.meanings(term.name)
            meanings = [m for m in self._lexicon.meanings(side.text) if not any(m is other for other in own)]
            fresh = [
                m
                for m in meanings
                if m.name not in self.known.stated and (self.known.is_datum(m.name) or not own or not term.unit)
            ]
            if fresh and term.result is not None and term.sides.index(side) < term.sides.index(term.result):
                self.judge.judge(Term([side, term.result], term.words), fresh, adopts)


def _is_worked(chain: Chain) -> bool:
    return any(side.is_sum for side in chain.sides[:-1]) and chain.sides[-1].is_number


def _gives_area(later: list[Chain]) -> bool:
    return (
        bool(later)
        and ")" not in later[0].before
        and units.dimension(later[0].sides[-1].unit) == units.dimension("mm²")
    )


def _closing_words(text: str) -> str:
    """Those that close one statement, without those that open the next."""
    return re.split(r"\.\s|;", text.lstrip(" .;"))[0]
