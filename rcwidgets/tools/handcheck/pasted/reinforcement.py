"""Bars and links as a page names them: which reinforcement they are, and whether their stated area is right."""

import math
from dataclasses import dataclass

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Amount, Message
from rcwidgets.parts.roles import roles_of
from rcwidgets.tools.handcheck.outcome import Checked
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.grammar import Side
from rcwidgets.tools.handcheck.pasted.judging import Judge
from rcwidgets.tools.handcheck.pasted.known import Stated, is_same
from rcwidgets.tools.handcheck.pasted.measures import STRIP
from rcwidgets.tools.handcheck.pasted.recording import WIDTH
from rcwidgets.tools.handcheck.pasted.terms import Term

# For each kind of reinforcement, the names that a calculator or its routes may have for each of its parts.
_PARTS = {
    "main": {"area": "A_s A_sl A_s_tot", "diameter": "d_s phi d_bar d", "count": "n_bars n", "spacing": "spacing"},
    "compressed": {"area": "A_sc", "diameter": "d_sc", "count": "", "spacing": ""},
    "links": {"area": "A_sw", "diameter": "d_link", "count": "n_legs", "spacing": "s s_w s_r"},
    "other": {"area": "", "diameter": "", "count": "", "spacing": ""},
}
_IN_ALL = "A_s_tot"
_EXTRA = (words.NOMINAL, words.TOP)
_LARGEST_LINK = 12
_USUAL_LEGS = (2, 3, 4)
_NARROW_RIB = 150  # mm: it may have one leg
_BY_THE_TABLE = 0.006


@dataclass
class Placed:
    """Bars that have just been named. `areas` are what their area may be, in mm², the likeliest first."""

    text: str
    variable: Variable | None
    areas: list[float]
    one_bar: float
    spacing: float
    line: int


@dataclass
class Reinforcement:
    judge: Judge
    is_of_a_slab: bool
    last: Placed | None = None

    def __post_init__(self) -> None:
        self._known = self.judge.known

    def place(self, side: Side, around: tuple[str, str], spacing: float, row: str, named: list[Variable]) -> None:
        """`around` are the words before and after the bars, and `named` what a symbol before them may mean."""
        first = side.bars[0]
        spacing = spacing or first.spacing
        kind = self._kind(side, around, named, spacing)
        area = self._part(kind, "area")
        if area is not None and area.name in self.judge.adopted and words.ELSEWHERE.search(words.lowered(row)):
            kind = "other"
        if kind == "main" and self._is_an_extra(side, area, around):
            kind = "other"
        one_bar = math.pi * first.value**2 / 4
        counted = sum(bars.count * math.pi * bars.value**2 / 4 for bars in side.bars)
        legs = _legs(row) or int(getattr(self._known.stated.get("n_legs"), "value", 0))
        if kind == "links":
            counts = (
                [first.count or legs]
                if first.count or legs
                else list(_USUAL_LEGS) + [1] * (self._width() <= _NARROW_RIB)
            )
            areas = [count * one_bar for count in counts]
        elif spacing and not counted:
            self.judge.take_strip(side.line)
            areas = [one_bar * self._width() / spacing]
        else:
            areas = [counted] if counted else []
        area = self._part(kind, "area")
        areas = self._shared_out(area, areas, row, named, first.count) if kind == "main" else areas
        chosen = self.judge.begun
        sizes = [(bars.count or 1, bars.value) for bars in side.bars]
        diameter = sum(n * size**2 for n, size in sizes) / sum(n * size for n, size in sizes)
        others = tuple(size for _, size in sizes) if len(sizes) > 1 else ()
        for variable in self._parts(kind, "diameter"):
            self.judge.take(variable, Stated(diameter, side.line, unit="mm", others=others, is_datum=True))
        if first.count and len(sizes) == 1 and (count := self._part(kind, "count")) is not None:
            self.judge.take(count, Stated(first.count, side.line, is_datum=True))
        if spacing and (pitch := self._part(kind, "spacing")) is not None:
            self.judge.take(pitch, Stated(spacing, side.line, unit="mm", is_datum=True), chosen)
        if areas and area is not None:
            is_plain = counted and is_same(areas[0], counted)
            text = "+".join(f"{n}Ø{size:g}" for n, size in sizes) if is_plain else ""
            stated = Stated(areas[0], side.line, unit="mm²", others=tuple(areas[1:]), is_datum=True, bars=text)
            self.judge.take(area, stated, chosen)
        self.judge.marks.add(side.line, "data")
        named_as = f"{side.text} @ {spacing:.0f}" if spacing and not counted and kind != "links" else side.text
        self.last = Placed(named_as, area, areas, one_bar, spacing, side.line)

    def _kind(self, side: Side, around: tuple[str, str], named: list[Variable], spacing: float) -> str:
        for kind, parts in _PARTS.items():
            if any(variable.name in parts["area"].split() for variable in named):
                return kind
        before, after = map(words.lowered, around)
        cues = {
            "links": words.LINKS,
            "compressed": words.COMPRESSED_BARS,
            "other": words.OTHER_BARS,
            "main": words.MAIN_BARS,
        }
        found = [(len(before) - match.end() + 12, kind) for kind, cue in cues.items() for match in cue.finditer(before)]
        found += [(match.start(), kind) for kind, cue in cues.items() if (match := cue.search(after))]
        if found:
            kind = min(found)[1]
            if kind == "compressed" and words.NOMINAL.search(before + after):
                return "other"
            return "main" if kind == "compressed" and self._part(kind, "area") is None else kind
        if words.TOP.search(f"{before[-25:]} {after}") and self._needs_compression_bars():
            return "compressed"
        has_links = self._part("links", "area") is not None
        is_small = side.bars[0].value <= _LARGEST_LINK
        width = self._width()
        is_wide = width >= STRIP and (WIDTH in self._known.stated or self.is_of_a_slab)
        is_a_slab = is_wide and spacing and not self.judge.begun
        if has_links and ((is_small and not is_a_slab) or self._part("main", "area") is None):
            return "links" if is_small else "main"
        return "links" if spacing and is_small and width < STRIP else "main"

    def _needs_compression_bars(self) -> bool:
        return bool(getattr(self._known.stated.get("A_sc_req"), "value", 0))

    def _is_an_extra(self, side: Side, area: Variable | None, around: tuple[str, str]) -> bool:
        """Bars that follow the main ones, and are nominal or far smaller, are not a new choice of those."""
        main = self._known.stated.get(getattr(area, "name", ""))
        if main is None or not main.line or not side.bars[0].count:
            return False
        counted = sum(bars.count * math.pi * bars.value**2 / 4 for bars in side.bars)
        is_beside = main.line == side.line or any(cue.search(words.lowered(" ".join(around))) for cue in _EXTRA)
        return is_beside and counted < float(main.value) / 2

    def _width(self) -> float:
        return float(getattr(self._known.stated.get(WIDTH), "value", STRIP))

    def _parts(self, kind: str, part: str) -> list[Variable]:
        names = [name for name in _PARTS[kind][part].split() if name in self._known.variables]
        found = [self._known.variables[name] for name in names if self._known.is_datum(name)]
        if part == "diameter":  # d may be a depth
            return [variable for variable in found if variable.name != "d" or "diameter" in roles_of(variable)]
        return [variable for variable in found if variable.name != "n" or getattr(variable, "integer", False)]

    def _part(self, kind: str, part: str) -> Variable | None:
        return next(
            (variable for variable in self._parts(kind, part) if part != "area" or self._known.is_free(variable.name)),
            None,
        )

    def _shared_out(
        self, area: Variable | None, areas: list[float], row: str, named: list[Variable], count: int
    ) -> list[float]:
        """A column's bars may be counted for one face or for the whole section."""
        if area is None or not areas or _IN_ALL not in self._known.variables:
            return areas
        each, in_all = (bool(cue.search(words.lowered(row))) for cue in (words.EACH_FACE, words.IN_ALL))
        in_all = in_all or (bool(named) and named[0].name == _IN_ALL)
        in_all = in_all or (not named and not each and count >= 4 and count % 2 == 0)
        if area.name == _IN_ALL:
            return [2 * areas[0], areas[0]] if each and not in_all else areas
        return [areas[0] / 2, areas[0]] if in_all and not each else [areas[0], areas[0] / 2]

    def takes_area(self, term: Term, meanings: list[Variable]) -> bool:
        """If this term gives the area of the bars that were just named, it is checked against the table of bars."""
        placed = self.last
        if placed is None or term.result is None or term.line > placed.line + 1 or not math.isfinite(term.value):
            return False
        same_bars = any(variable is placed.variable for variable in meanings)
        is_named = bool(term.name) and (
            not term.sides[0].is_symbol or self.judge.strangers.lexicon.is_symbol(term.name)
        )
        if is_named and not same_bars and (meanings or not term.name.lower().startswith(("a", "а"))):
            return False
        if not term.name and words.ANOTHER_AREA.search(words.lowered(term.words)):
            self.last = None
            return False
        if not placed.areas and (not term.unit or term.name or "/" in term.unit):
            return False
        if (term.is_worked or term.line > placed.line) and not self._is_nearby(term, placed):
            return False
        options = list(self._options(term, placed))
        if not options:
            return False
        off, scale, area = min(options)
        if off > 0.7 and not (term.unit and same_bars) or (not term.unit and not term.name and off > 0.25):
            return False
        self._judge_area(term, placed, scale, area, off)
        return True

    def _is_nearby(self, term: Term, placed: Placed) -> bool:
        """A sum after bars adds them up only if it is short; a long one works out the steel that is needed."""
        stated = self._known.stated.get(getattr(placed.variable, "name", ""))
        return (
            len(term.numbers) <= 5
            and (self.judge.begun or not term.is_worked or len(term.numbers) < 5)
            and not (stated and stated.symbol and term.line > placed.line)
        )

    def _options(self, term: Term, placed: Placed) -> list[tuple[float, float, float]]:
        """How far it is from each area that it may mean, with the scale of its unit and that area."""
        areas = [*placed.areas, *([placed.one_bar] if not term.name or placed.variable is None else [])]
        if _IN_ALL in self._known.variables and placed.variable is not None and placed.variable.name != _IN_ALL:
            areas += [2 * area for area in placed.areas[:1]]
        kind = units.dimension(term.unit)
        if not term.unit:
            scales = [1.0, 100.0] if self.judge.measures.in_centimetres or term.name else [1.0]
        elif kind == units.dimension("mm²"):
            scales = [units.factor(term.unit)]
        elif kind == units.dimension("mm") and "/" in term.unit and placed.spacing:
            scales = [units.factor(term.unit) * placed.spacing * area / placed.one_bar for area in placed.areas[:1]]
            is_links = placed.variable is not None and placed.variable.name == _PARTS["links"]["area"]
            scales = [units.factor(term.unit) * placed.spacing] if is_links else scales
        else:
            return []
        return [(abs(math.log(term.value * s / area)), s, area) for s in scales for area in areas if term.value > 0]

    def _judge_area(self, term: Term, placed: Placed, scale: float, area: float, off: float) -> None:
        judge, variable = self.judge, placed.variable
        agrees = off <= judge.tolerance + min(term.rounding, 0.012) + _BY_THE_TABLE
        area = (
            area
            if agrees or not placed.areas
            else min(
                placed.areas[:1] if len(placed.areas) > 2 else placed.areas, key=lambda a: abs(a - term.value * scale)
            )
        )
        said = Message("{bars} is {area}.", bars=placed.text, area=Amount(area / scale, term.unit))
        slip = term.miscalculation(judge.tolerance)
        name = term.name or placed.text if variable is None else variable.name
        verdict = "ok" if agrees and not slip else "wrong"
        remark = slip[0] if slip else "" if agrees else said
        judge.marks.add_step(Checked(name, term.value * scale, area, "mm²", verdict, remark=remark, line=term.line))
        term.variable, term.base = variable, term.value * scale
        stated = self._known.stated.get(name)
        if stated is not None and stated.line and area in placed.areas:
            stated.bars = stated.bars if area == stated.value else ""
            is_ambiguous = len(placed.areas) == 2 and agrees  # the area of all the bars does not say how they lie
            stated.others = tuple(other for other in placed.areas if other != stated.value) if is_ambiguous else ()
            if not is_ambiguous or area <= float(stated.value):
                stated.value, stated.exact, stated.astray = term.base, area, not agrees
            stated.symbol, stated.unit, stated.scale = term.name or stated.symbol, term.unit, scale
            judge.strangers.write(term, stated)
        self.last = None


def _legs(row: str) -> int:
    found = words.LEGS.search(row)
    count = words.lowered(found["count"] or found["after"]) if found else "0"
    return words.NUMBER_WORDS.get(count) or int(count)
