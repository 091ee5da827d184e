"""Whether a line's result is one of our values, by any declared way and any fair reading of the page."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.expression import Cases, Constant, Expr, Op, Variable
from rcwidgets.core.routes import Way
from rcwidgets.core.variables import NO_CLASS, Choice, ClassChoice, Input
from rcwidgets.parts.roles import group_of
from rcwidgets.tools.handcheck.pasted.known import Known, has_same_digits, is_same
from rcwidgets.tools.handcheck.pasted.terms import Term, scaled
from rcwidgets.tools.handcheck.pasted.worlds import EXACT, Switch, Trace, World, Worlds, drop_idle
from rcwidgets.tools.handcheck.shapes import is_op

PLAUSIBLE = 6  # times the usual size, either way
_A_CODES_VALUE = 1.7
_MOST_IN_THREES = 12
_MOST_SWITCHES = 30
_EVERYDAY_NUMBERS = (1, 2, 3, 4, 0.5, 0.25, 6, 12, math.pi, 0.87, 0.785)


@dataclass(frozen=True)
class Reading:
    """A result in N, mm and s; one of the unit that it was written in; and the share by which it may be off."""

    value: float
    unit: str
    scale: float
    allowed: float


@dataclass
class Fit:
    """How a result stands to one of our values. It is `uncapped` if it agrees only before a limit is applied."""

    variable: Variable
    reading: Reading
    way: Way
    world: World
    expected: float
    trace: Trace
    agrees: bool
    uncapped: bool = False

    @property
    def distance(self) -> float:
        ratio = self.reading.value / self.expected if self.expected else math.nan
        return abs(math.log(ratio)) if ratio > 0 else 9.0


class Fitting:
    """One term against one of our values."""

    def __init__(self, known: Known, variable: Variable, term: Term, readings: list[Reading]) -> None:
        self._known, self.variable, self._term, self._readings = known, variable, term, readings
        self._name = variable.name
        self._numbers = [number.value for number in term.numbers if number.value]
        ways = known.ways(self._name)
        # A rule of thumb of ours, such as d = h - 50 mm, is no way to check a page by.
        ways = ways[known.is_by_thumb(self._name) :]
        self._ways = sorted(ways, key=lambda way: not self._is_the_pages_route(way))
        self.plain = Worlds(known, free=self._name)

    def _is_the_pages_route(self, way: Way) -> bool:
        model = self._known.model
        own = [name for name in way.formula.names() if name not in model.inputs and name not in model.steps]
        return any(name in self._known.stated for name in own) and self._shows_constants(way.formula)

    def plainly(self) -> Fit | None:
        return self._agreeing(self.plain)

    def otherwise(self) -> Fit | None:
        """With departures from the plain reading. Chance would fit one of many, so the line must show signs of each."""
        switches = list(self._switches())
        easy = [switch for switch in switches if self._needs_no_sign(switch)]
        if self._known.on_defaults:
            worlds: list[World] = [(s,) for s in switches if isinstance(s.to, Way) or s.name in self._known.stated]
        elif self._term.sum is None:
            from_text = [switch for switch in switches if switch.from_text]
            worlds = [(switch,) for switch in switches if not switch.guessed] + list(combinations(from_text, 2))
        else:
            shown = self._shown(switches)[:_MOST_SWITCHES]
            sizes = (0, 1, 2, 3) if len(shown) <= _MOST_IN_THREES else (0, 1, 2)
            sets = [some for size in sizes for some in combinations(shown, size)]
            worlds = sets + [(*some, switch) for some in sets if len(some) < 2 for switch in easy]
        worlds = [world for world in worlds if len({switch.name for switch in world}) == len(world)]
        worlds.sort(key=lambda world: sum(1.5 if switch.guessed else 1 for switch in world))
        return self._agreeing(Worlds(self._known, [*worlds, (EXACT,)], self._name)) if self._ways else None

    def nearest(self) -> Fit | None:
        """What it should have been: by the likeliest way that lacks nothing, unless the line is more like another."""
        fits = []
        for way in self._ways:
            expected = float(self.plain.of(way)[0])
            trace = self.plain.trace(way)
            drop_idle(self._known, way, trace, free=self._name)
            if (math.isfinite(expected) or trace.lacking) and self._name not in trace.lacking:
                options = [Fit(self.variable, reading, way, (), expected, trace, False) for reading in self._readings]
                fits.append(min(options, key=lambda fit: fit.distance))
        sound = [fit for fit in fits if not fit.trace.lacking and (fit.way.formula.names() or fit is fits[0])]
        if not sound:
            return next(iter(fits), None)
        best = max(sound, key=self.likeness)
        likelier = (fit for fit in fits if fit.trace.lacking and self.likeness(fit) > max(self.likeness(best), 0) + 0.9)
        is_of_units = has_same_digits(best.reading.value, best.expected, 0.02)
        return best if is_of_units or self._known.is_free(self._name) else next(likelier, best)

    def likeness(self, fit: Fit) -> float:
        """How much the line looks like this way, by the numbers that they share."""
        formula = self.plain.governing(fit.way.formula)
        leaves = [n for n in formula.walk() if isinstance(n, Variable | Constant) and not getattr(n, "is_word", False)]
        values = [float(np.ravel(leaf.evaluate(self.plain))[0]) for leaf in leaves]
        values = [value for value in values if value not in (0, 1, 2)]
        shared = sum(any(has_same_digits(number, value) for number in self._numbers) for value in values)
        return (shared - 0.5 * (len(values) - shared) if self._numbers else 0) - 0.1 * min(fit.distance, 0.05)

    def resembles(self) -> bool:
        """A quick test of whether the line could be any of these ways."""
        names = {name for way in self._ways for name in way.formula.names()}
        values = [
            float(stated.value)
            for name in names
            if (stated := self._known.stated.get(name)) and not isinstance(stated.value, str)
        ]
        return any(has_same_digits(number, value) for number in self._numbers for value in values)

    def unexplained(self, way: Way, world: World = ()) -> int:
        """How many of the line's numbers are no value and no coefficient of this way."""
        worlds = Worlds(self._known, [world], self._name)
        passed = worlds.trace(way).passed
        switched = {switch.name: switch.to for switch in world}
        ways = [switched.get(name) or self._known.way_to(name) for name in passed if name not in self._known.stated]
        formulas = [worlds.governing(each.formula) for each in (way, *ways) if isinstance(each, Way)]
        sizes = [value for name in passed if not isinstance(value := worlds.at(name), str)]
        sizes += [size / 2 for size in sizes] + [node.value for formula in formulas for node in _constants(formula)]
        numbers = [
            number for number in dict.fromkeys(self._numbers) if not any(is_same(number, n) for n in _EVERYDAY_NUMBERS)
        ]
        return sum(not any(has_same_digits(number, size, 0.006) for size in (*sizes, 1)) for number in numbers)

    def foreign_numbers(self) -> list[float]:
        """Those in the line that are no value of the page or of ours, and no coefficient."""
        known = self._known
        behind = known.behind(self._name)
        values = [value.value for value in known.all_written() if value not in known.loose]
        values += [self.plain.at(name) for name in behind if not self.plain.trace(Way(known.variables[name])).lacking]
        ways = [way for name in (self._name, *behind) if name not in known.stated for way in known.ways(name)]
        constants = [
            node.value for way in (*ways, *self._ways) for node in _constants(self.plain.governing(way.formula))
        ]
        sizes = [value for value in values if not isinstance(value, str)]
        sizes += [value / 2 for value in sizes]
        return [
            number
            for number in self._numbers
            if not any(has_same_digits(number, size) for size in (*sizes, 1))
            and not any(is_same(number, constant) for constant in (*constants, *_EVERYDAY_NUMBERS))
        ]

    def _agreeing(self, worlds: Worlds) -> Fit | None:
        """The fit that needs the fewest departures. One that rests on a default comes last."""
        found = []
        for rank, way in enumerate(self._ways):
            whole = worlds.of(way)
            parts = [Way(part, way.when) for part in before_limits(worlds.governing(way.formula))]
            for variant in (way, *parts):
                values = whole if variant is way else worlds.of(variant)
                for reading in self._readings:
                    close = np.abs(values - reading.value) <= reading.allowed * np.abs(values) + 1e-12
                    for column in np.flatnonzero(close & np.isfinite(whole))[:3].tolist():
                        trace = worlds.trace(way, column)
                        if self._name in trace.lacking or self._is_by_chance(way, worlds.worlds[column]):
                            continue
                        world = tuple(s for s in worlds.worlds[column] if s is EXACT or s.name in trace.passed)
                        world = world if variant is way and len(world) else worlds.worlds[column]
                        drop_idle(self._known, way, trace, world, self._name)
                        fit = Fit(self.variable, reading, way, world, float(whole[column]), trace, True)
                        fit.uncapped = variant is not way
                        late = fit.uncapped and not self._is_the_pages_route(way)
                        late |= any(method.formula is way.formula for method in self._known.model.other_methods)
                        found.append(((bool(trace.lacking), late, column, rank, fit.uncapped), fit))
        return min(found, key=lambda pair: pair[0])[1] if found else None

    def _is_by_chance(self, way: Way, world: World) -> bool:
        """Among many guesses one will fit. It counts only if it leaves no number of the line unexplained."""
        return any(switch.guessed for switch in world) and self.unexplained(way, world) > 0

    def _switches(self) -> Iterator[Switch]:
        known = self._known
        for name in known.behind(self._name):
            variable = known.variables[name]
            if name in known.stated:
                yield from (Switch(name, other) for other in known.stated[name].others)
                # A modular ratio that was given for the stresses need not be the one in the code's own formula.
                if known.is_free(name) and not variable.unit and getattr(variable, "follows", None) is not None:
                    yield from (Switch(name, w) for w in known.ways(name)[:1] if not isinstance(w.formula, Cases))
            elif isinstance(variable, Choice):
                options = () if variable.default == NO_CLASS else variable.options
                yield from (Switch(name, option) for option in options if option != variable.default)
            else:
                chosen = known.way_to(name)
                is_settled = name in known.relied_on and isinstance(variable, Input)  # a factor holds for the page
                others = [way for way in known.ways(name) if way.formula.names() or not is_settled]
                yield from (Switch(name, way) for way in others if way is not chosen)
                yield from [Switch(name, known.former[name])] if name in known.former else ()
                yield from self._rounded_values(name)
                if known.is_free(name) or (known.is_datum(name) and known.route(name).about is not None):
                    yield from self._unnamed_values(variable, chosen)

    def _rounded_values(self, name: str) -> Iterator[Switch]:
        """A value from a table, such as f_ctk = 2.0 MPa, may stand in the line with no line of its own."""
        value = self.plain.at(name)
        for number in self._term.numbers:
            near = scaled(number.value, value)
            if number.value and 0.002 < abs(near / value - 1 if value else 0) <= min(
                number.token.last_digit / 2 / number.value, 0.035
            ):
                yield Switch(name, near)

    def _unnamed_values(self, variable: Variable, chosen: Way | None) -> Iterator[Switch]:
        """For a datum that the page has not named: the quantities in its text, and the line's own numbers."""
        known, name = self._known, variable.name
        by_thumb = chosen is not None and (chosen.formula is known.own_formula(name) or not chosen.formula.names())
        if chosen is not None and not (by_thumb and known.is_free(name)) and not self.plain.trace(chosen).lacking:
            return
        usual = known.usual_size(name)
        for loose in known.loose:
            alike = units.dimension(loose.unit) == units.dimension(variable.unit)
            value = float(loose.value)
            if alike and 1 / (2 * PLAUSIBLE) < value / usual < 2 * PLAUSIBLE:
                yield Switch(name, value, from_text=loose)
        by_thumb &= group_of(variable) != "loads" or variable.unit == "MPa"
        if (
            chosen is not None
            and isinstance(chosen.formula, Variable)
            or any(not w.formula.names() for w in known.ways(name)[1:])
        ):
            return  # a copy of another input, or one of a few values of the code
        is_plain = known.route(name).about is not None and (chosen is None or group_of(variable) != "loads")
        is_a_factor = usual == 1 and not getattr(variable, "rare", True)
        if is_a_factor and self._term.formulas and not known.must_be_given(name):
            return  # the formula says which factors the line has
        if known.must_be_given(name) or by_thumb or is_a_factor or is_plain:
            claimed = [value for value in known.stated.values() if value.is_datum or value.symbol]
            for number in dict.fromkeys(self._numbers):
                if not variable.unit or not any(value.gives(number) for value in claimed):
                    yield from (
                        Switch(name, value, guessed=True) for value in _as_sizes(number, variable, usual, known.lengths)
                    )

    def _needs_no_sign(self, switch: Switch) -> bool:
        variable = self._known.variables[switch.name]
        if isinstance(switch.to, Way):
            return isinstance(variable, Input) and not switch.to.formula.names()
        is_plain_choice = isinstance(variable, Choice) and not isinstance(variable, ClassChoice)
        return is_plain_choice or switch.name in self._known.stated or not self._numbers

    def _shown(self, switches: list[Switch]) -> list[Switch]:
        """Those that bring a number which stands in the line."""
        worlds = Worlds(self._known, [(), *((switch,) for switch in switches)], self._name)
        for way in self._ways:
            worlds.of(way)
        columns = [value for value in worlds.values() if np.ndim(value) and value.dtype.kind == "f"]
        table = np.abs(np.array([np.broadcast_to(value, len(switches) + 1) for value in columns or [1.0]]))
        powers = np.log10(table[:, :, None] / np.array(self._numbers or [np.nan]))
        stands = (np.abs(powers - np.round(powers)) < 0.002).any(axis=2) & ~np.isclose(table, table[:, :1])
        brings = np.broadcast_to(stands.any(axis=0), len(switches) + 1)[1:]
        return [
            switch
            for switch, shown in zip(switches, brings, strict=True)
            if shown or switch.guessed or (isinstance(switch.to, Way) and self._is_written_out(switch.to))
        ]

    def _is_written_out(self, way: Way) -> bool:
        values = [self.plain.at(name) for name in way.formula.names()]
        sizes = [
            value for value in values if not isinstance(value, str) and math.isfinite(value) and value not in (0, 1)
        ]
        there = all(any(has_same_digits(number, size) for number in self._numbers) for size in sizes)
        return there and self._shows_constants(way.formula)

    def _shows_constants(self, formula: Expr) -> bool:
        """Those of its main part, before any limit."""
        main = formula.args[0] if is_op(formula, "min", "max") else formula
        wanted = [node.value for node in _constants(main) if node.value not in (0, 1, 2, 0.5)]
        return all(any(has_same_digits(number, constant) for number in self._numbers) for constant in wanted)


@lru_cache(maxsize=2048)
def before_limits(formula: Expr) -> tuple[Expr, ...]:
    """What a page may write on the way to a minimum or a maximum: each side of it, or the whole with no limit."""
    return tuple(part for part in _sides(formula) if part.names())


def _sides(formula: Expr) -> Iterator[Expr]:
    if is_op(formula, "min", "max"):
        for side in formula.args:
            yield side
            yield from _sides(side)
    elif any(is_op(node, "min", "max") for node in formula.walk()):
        yield from (_unlimited(formula, side) for side in (0, -1))


def _unlimited(node: Expr, side: int) -> Expr:
    if is_op(node, "min", "max"):
        return _unlimited(node.args[side], side)
    return Op(node.op, *(_unlimited(arg, side) for arg in node.args)) if isinstance(node, Op) else node


@lru_cache(maxsize=2048)
def _constants(formula: Expr) -> list[Constant]:
    return [node for node in formula.walk() if isinstance(node, Constant)]


def _as_sizes(number: float, variable: Variable, usual: float, lengths: set[float]) -> list[float]:
    """The values that a number with no unit may stand for, on a page that has these units of length."""
    reach = _A_CODES_VALUE if getattr(variable, "rare", False) and not variable.unit else PLAUSIBLE
    if not variable.unit:
        values = [number, number / 100] if usual < 0.1 else [number]
    elif units.dimension(variable.unit) == units.dimension("mm"):
        values = [number * scale for scale in (1, 10, 1000) if scale in {1, *lengths} or usual > 2 * scale == 2000]
    else:
        values = [number, scaled(number, usual), number * variable.factor]
    return list(dict.fromkeys(value for value in values if 1 / reach < value / usual < reach))[:2]
