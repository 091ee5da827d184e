"""What a term may stand for: by its symbol, by the words round it, or by its unit and size."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.variables import Choice
from rcwidgets.parts.roles import group_of
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.decisions import Decisions
from rcwidgets.tools.handcheck.pasted.grammar import Side
from rcwidgets.tools.handcheck.pasted.judging import Judge
from rcwidgets.tools.handcheck.pasted.known import Stated, is_same
from rcwidgets.tools.handcheck.pasted.problem import nouns_around, option_of
from rcwidgets.tools.handcheck.pasted.terms import Term

_BOUNDS = {"<": ("_max", "_req"), "≤": ("_max", "_req"), ">": ("_req", "_min"), "≥": ("_req", "_min")}
_A_SPAN = 2000  # mm: a longer length is no size of a section
_A_RESISTANCE = re.compile(r"R|ult|lim|cr|min|^[bfs]w?\d?'?$")
_LENGTH = units.dimension("mm")


class Naming:
    def __init__(self, judge: Judge, decisions: Decisions) -> None:
        self._judge, self._decisions = judge, decisions
        self._known, self._measures, self._lexicon = judge.known, judge.measures, judge.strangers.lexicon

    def meanings(self, term: Term) -> list[Variable]:
        """By its symbol; then by what the words before it make of that symbol; then by those words alone."""
        if not term.name:
            return (self._announced(term) or self._by_words(term)) if term.is_worked else []
        own = self._by_symbol(term)
        if not own and term.sides[0].is_symbol:
            return self._by_words(term) or self._missing_load(term)
        if not (term.is_worked or self._judge.begun or any(self._known.is_datum(each.name) for each in own)):
            own = self._missing_load(term) + own
        near = words.lowered(term.words)[-40:]
        endings = [ending for pattern, ending in words.QUALIFIERS if pattern.search(near)]
        qualified = self._with_endings(own, [*endings, *_BOUNDS.get(term.bound, ())])
        nouns = nouns_around(self._known, term.words, "")[:2] + self._results_named(term.words)
        by_noun = [meaning for meaning in own if any(meaning is noun for noun in nouns)]
        return list(dict.fromkeys([*qualified, *by_noun, *own, *self._with_endings(own, ["_req"])]))

    def _announced(self, term: Term) -> list[Variable]:
        """The symbol of 'M_crc without the bars: 1.3·1.55·…'."""
        found = re.fullmatch(r"[\s;,.]*(\S+) [^\d;=]*:\s*", term.words)
        is_a_symbol = found is not None and self._lexicon.is_symbol(found[1])
        return self._fitting(term, self._lexicon.meanings(found[1])) if found and is_a_symbol else []

    def _missing_load(self, term: Term) -> list[Variable]:
        """Books give the load any subscript: M_1 or M_span, or M_u for the ultimate one."""
        known = self._known
        if not term.unit or not term.sides[0].is_symbol or _A_RESISTANCE.search(bare(term.name)[1:]):
            return []
        kin = self._fitting(term, self._lexicon.spelling.kin(term.name))
        loads = [each for each in kin if each.name in known.model.inputs and group_of(each) == "loads"]
        missing = [each for each in loads if each.name not in known.stated and known.must_be_given(each.name)]
        is_worked_load = term.is_worked and not re.match(r"u|[kn]$", bare(term.name)[1:])
        return missing if len(missing) == 1 and (is_worked_load or bare(term.name)[1:] == "u") else []

    def _with_endings(self, meanings: list[Variable], endings: list[str]) -> list[Variable]:
        variables = self._known.variables
        return [variables[name] for each in meanings for ending in endings if (name := each.name + ending) in variables]

    def _by_symbol(self, term: Term) -> list[Variable]:
        own = self._lexicon.meanings(term.name)
        side = term.sides[0]
        if not own and (bracketed := re.fullmatch(r"\((.+)\)\w+", term.name)):
            own = self._lexicon.meanings(bracketed[1])  # such as (l/d)act
        has_words = any(re.fullmatch("[a-eg-z][a-z]{2,}", symbol) for symbol in side.symbols[:-1])
        if not own and has_words and side.tokens[-1].spaced and not term.is_worked:
            own = self._lexicon.meanings(side.tokens[-1].text)  # the words before it were taken for factors
        if term.unit and not self._fitting(term, own):
            own = self._fitting(term, self._lexicon.meanings(term.name[0].swapcase() + term.name[1:])) or own
        return own

    def _fitting(self, term: Term, variables: Sequence[Variable]) -> list[Variable]:
        return [variable for variable in variables if self._measures.readings(term, variable)]

    def _by_words(self, term: Term) -> list[Variable]:
        """'Span = 6 m'; or 'the effective depth is 500 - 40 = 460 mm'."""
        is_a_word = bool(re.fullmatch("[a-z]{4}|udl", term.name.lower()))
        is_prose = is_a_word or (bool(term.name) and not self._lexicon.is_symbol(term.name.lower()))
        text = f"{term.words.rstrip()} {term.name if is_prose else ''}"
        results = self._fitting(term, self._results_named(text)) if is_prose or not term.name else []
        if results and (self._judge.begun or term.is_worked or not term.unit):
            return results
        nouns = self._fitting(term, nouns_around(self._known, text, ""))
        is_a_factor = not term.unit and words.FACTOR.search(words.lowered(text))
        fresh = [noun for noun in nouns if noun.name not in self._known.stated and not (is_a_factor and noun.unit)]
        return fresh[:1] if is_prose or (not self._judge.begun and term.unit) else []

    def _results_named(self, text: str) -> list[Variable]:
        clause = words.lowered(re.split(r"[;,]|\.\s", text)[-1])
        names = next((names for pattern, names in words.RESULTS if pattern.search(clause)), [])
        return [self._known.variables[name] for name in names if name in self._known.variables]

    def mentioned(self, term: Term, adopts: bool, last: tuple[Term, list[Variable]] | None) -> list[Variable]:
        """A quantity in a sentence. `last` is the term before it that had a name, and what that may mean."""
        known, begun = self._known, self._judge.begun
        before = term.words if term.unit else " ".join(re.split("[,;]", term.words)[-1].split()[-5:])
        nouns = self._fitting(term, nouns_around(known, before, term.after))
        if not term.unit:
            is_close = re.search(r"(?:[^\W\d]|[:@.])\s*$", term.words) and not re.match(r"\s*[^\W\d]{4}", term.after)
            nouns = [
                noun for noun in nouns[:2] if is_close or words.NOUNS_AFTER.match(words.lowered(term.after).strip())
            ]
        flange, its_pair = words.FLANGE
        if flange.search(term.clause) and not words.WEB.search(term.clause + words.lowered(term.after[:9])):
            of_flange = dict(zip(words.SIZES[-1], its_pair, strict=True))
            nouns = [known.variables.get(of_flange.get(noun.name, ""), noun) for noun in nouns]
        nouns = [noun for noun in nouns if self._is_of_a_size(term, noun)]
        if adopts and begun:
            return nouns or self._taken_instead(term, last) or self._awaited(term, or_ready=True)
        if fresh := [noun for noun in nouns if noun.name not in known.stated]:
            return fresh[:1]
        if begun:
            return self._awaited(term) if self._is_provided(term) else []
        return self._by_its_size(term)

    def compared(self, term: Term) -> list[Variable]:
        """A bare side of a comparison is what is provided, if the words before it or the problem's data say so."""
        nouns = nouns_around(self._known, term.words, "")
        awaited = [variable for variable in self._awaited(term) if variable.name not in self._known.stated]
        is_named = any(variable is noun for variable in awaited for noun in nouns[:2])
        return (
            awaited
            if (is_named and self._is_new(term, awaited))
            or (self._is_provided(term) and term.unit and awaited[0].unit == "mm")
            else []
        )

    def _is_new(self, term: Term, variables: list[Variable]) -> bool:
        values = [reading.value for variable in variables for reading in self._measures.readings(term, variable)[:1]]
        written = [float(stated.value) for stated in self._known.stated.values() if stated.symbol]
        return bool(values) and not any(is_same(values[0], value, 0.006) for value in written)

    def _taken_instead(self, term: Term, last: tuple[Term, list[Variable]] | None) -> list[Variable]:
        """The 2 of 'k = 2.05 > 2, take 2'."""
        if last is None or last[0].line < term.line - 1 or len(re.findall(r"[^\W\d]{4,}", term.words)) > 2:
            return []
        known, alike = self._known, self._fitting(term, last[1])
        is_open = any(known.is_free(m.name) or getattr(known.stated.get(m.name), "uncapped", None) for m in alike)
        return alike if is_open else []

    def _awaited(self, term: Term, or_ready: bool = False) -> list[Variable]:
        awaited = self._fitting(term, self._decisions.awaited(or_ready)) if term.unit else []
        return [variable for variable in awaited if self._is_of_a_size(term, variable)][:1]

    def _is_provided(self, term: Term) -> bool:
        """An area, or a length from the problem, that is set against the need with no word of adopting it."""
        known = self._known
        unsaid = [variable for variable in self._awaited(term) if variable.name not in known.stated]
        if not self._is_new(term, unsaid):
            return False
        value = self._measures.readings(term, unsaid[0])[0].value
        return unsaid[0].unit == "mm²" or any(is_same(value, float(loose.value)) for loose in known.loose)

    def _by_its_size(self, term: Term) -> list[Variable]:
        """The only load of its kind that is still missing, or the only span."""
        known = self._known
        missing = [
            variable
            for name, variable in known.model.numeric_inputs.items()
            if term.unit and name not in known.stated and known.must_be_given(name) and not variable.rare
        ]
        loads = [variable for variable in missing if group_of(variable) == "loads"]
        spans = [
            variable for variable in missing if variable.unit == "mm" and known.usual_size(variable.name) > _A_SPAN
        ]
        found = self._fitting(term, loads) + [s for s in self._fitting(term, spans) if self._is_of_a_size(term, s)]
        return found if len(found) == 1 else []

    def _is_of_a_size(self, term: Term, variable: Variable) -> bool:
        usual = self._known.usual_size(variable.name)
        reading = self._measures.as_datum(term, variable, usual)
        reach = 5 if units.dimension(variable.unit) == _LENGTH else 40
        return reading is not None and 1 / reach < reading.value / usual < reach

    def takes_sizes(self, term: Term) -> bool:
        """'b×h = 300×500 mm', or a bare '400×400'."""
        side, known = term.sides[-1], self._known
        if not self._is_a_pair(term):
            return False
        symbols = term.sides[0].symbols
        symbols = re.split("[xх]", symbols[0]) if len(symbols) == 1 else symbols
        is_named = len(symbols) == 2 and all(map(self._lexicon.meanings, symbols))
        if not is_named and self._lexicon.meanings(term.name or " "):
            return False
        meanings = [self._lexicon.meanings(symbol) for symbol in symbols] if is_named else self._usual_pair(term)
        is_chosen = is_named or words.ADOPTS.search(words.lowered(term.words))
        for place, (number, options) in enumerate(zip(side.numbers, meanings, strict=False)):
            unit, number.unit = number.unit or side.unit, ""
            size = Term([Side(number.token.text, [number.token], number, unit)])
            for variable in [option for option in options if known.is_datum(option.name) and option.unit == "mm"][:1]:
                usual = known.usual_size(variable.name)
                if reading := self._measures.as_datum(size, variable, usual):
                    symbol = symbols[place] if is_named else ""
                    stated = Stated(reading.value, side.line, symbol, reading.unit, reading.scale, is_datum=True)
                    if (is_chosen or variable.name not in known.stated) and 1 / 8 < reading.value / usual < 6:
                        self._judge.take(variable, stated)
                    else:
                        known.loose.append(stated)
        return bool(meanings)

    def _is_a_pair(self, term: Term) -> bool:
        side = term.sides[-1]
        tokens = [token for token in side.tokens if token.kind != "unit"]
        if [token.kind for token in tokens] != ["number", "sign", "number"] or len(side.numbers) != 2:
            return False
        if len(term.sides) > 2 or term.compared or units.dimension(side.unit or "mm") != _LENGTH:
            return False
        is_a_section = words.SECTION.search(words.lowered(term.words)) or (side.unit and tokens[0].value > 99)
        return tokens[1].text == "*" or (tokens[1].text == "/" and not term.name and bool(is_a_section))

    def _usual_pair(self, term: Term) -> list[list[Variable]]:
        variables = self._known.variables
        flange, its_pair = words.FLANGE
        pairs = [its_pair] if flange.search(words.lowered(term.words[-20:])) else []
        pairs = [pair for pair in (*pairs, *words.SIZES) if self._has_data(pair)]
        return [[variables[name]] for name in pairs[0]] if pairs else []

    def _has_data(self, names: Sequence[str]) -> bool:
        return all(name in self._known.variables and self._known.is_datum(name) for name in names)

    def take_square(self, text: str) -> None:
        """One side of a square column gives the other."""
        stated, variables = self._known.stated, self._known.variables
        for pair in words.SIZES if words.SQUARE.search(words.lowered(text)) else ():
            for said, other in (pair, pair[::-1]):
                if said in stated and other not in stated and self._has_data(pair):
                    self._judge.take(variables[other], replace(stated[said], symbol=""))

    def takes_a_choice(self, term: Term) -> bool:
        """'duration = long'."""
        for meaning in self._lexicon.meanings(term.name) if len(term.sides) == 2 and term.name else ():
            if isinstance(meaning, Choice) and (option := option_of(meaning, term.sides[1].text)):
                self._judge.take(meaning, Stated(option, term.line, is_datum=True))
                return True
        return False
