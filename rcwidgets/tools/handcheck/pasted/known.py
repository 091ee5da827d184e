"""What a page has said so far, and how each value that it has not said would be found."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from rcwidgets.core import units
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.messages import Amount
from rcwidgets.core.routes import Route, Routed, Way
from rcwidgets.core.variables import NO_CLASS, Choice, Input, Step
from rcwidgets.parts.roles import roles_of
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.shapes import is_op
from rcwidgets.tools.handcheck.stepping import solved_in

_SAME = 0.003
_FARTHEST = 120  # values behind one line; a whole member has many more, and a page shows its way through them


@dataclass(eq=False)
class Stated:
    """A value in N, mm and s, or a choice's option. `line` is 0 where the user gave it apart from the page.

    `others` are what else it may be, such as a class's other editions. `exact` is its value with no rounding and no
    slip on the way, and `basis` names the stated values that it was worked from.
    """

    value: float | str
    line: int = 0
    symbol: str = ""
    unit: str = ""
    scale: float = 1.0  # one of that unit
    others: tuple[float | str, ...] = ()
    exact: float | None = None
    basis: frozenset[str] = frozenset()
    is_datum: bool = False
    astray: bool = False  # it is wrong, or follows from what is
    uncapped: float | None = None  # the page's value, while it has yet to apply a limit
    is_a_guess: bool = False  # the page assumes it for a start
    bars: str = ""
    used: bool = False

    def shown(self, value: float | str | None = None) -> str:
        value = self.value if value is None else value
        return value if isinstance(value, str) else Amount(value / self.scale, self.unit)

    def gives(self, number: float) -> bool:
        """Whether this number in a line is this value, as it was written or in N and mm."""
        if isinstance(self.value, str):
            return False
        return any(is_same(number, abs(self.value) / scale) for scale in (self.scale, 1, 1e3, 1e6))


def is_same(first: float, second: float, within: float = _SAME) -> bool:
    return abs(first - second) <= within * abs(second)


def has_same_digits(first: float, second: float, within: float = _SAME) -> bool:
    """The same, but for a power of ten."""
    if not (first and second and math.isfinite(first) and math.isfinite(second)):
        return False
    power = math.log10(abs(first)) - math.log10(abs(second))
    return abs(power - round(power)) <= within / math.log(10)


@dataclass
class Known:
    """`stated` is by the calculator's names, and `written` by the page's own symbols, which it may not have.

    With `on_defaults` the page is about the calculator's own example.
    `loose` quantities stand in the text under no name that we know. `former` values were made stale by a new trial.
    """

    model: Routed
    variables: dict[str, Variable]
    stated: dict[str, Stated] = field(default_factory=dict)
    written: dict[str, Stated] = field(default_factory=dict)
    on_defaults: bool = False
    excused: Mapping[tuple[int, str], str] = field(default_factory=dict)  # the second thoughts of an earlier reading
    lengths: set[float] = field(default_factory=set)  # the page's units of length, in mm
    loose: list[Stated] = field(default_factory=list)
    former: dict[str, float | str] = field(default_factory=dict)
    relied_on: set[str] = field(default_factory=set)  # values that a right line took as we have them
    solved: dict[tuple[object, ...], dict[str, float]] = field(default_factory=dict)
    _tried: set[str] = field(default_factory=set)
    _near: list[Variable] | None = None
    _chosen: dict[str, Way | None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._routes = self.model.routes()
        self._ways: dict[str, list[Way]] = {}

    def state(self, name: str, new: Stated) -> None:
        old = self.stated.get(name)
        changed = old is not None and (
            old.value != new.value if isinstance(new.value, str) else not is_same(new.value, float(old.value))
        )
        if changed and old and old.line and new.is_datum and self.variables[name].unit in ("", "°"):
            # Angles and factors are tried side by side, and the page may go on with either.
            new.others = (*new.others, old.value) if not isinstance(old.value, str) else new.others
            self._tried |= {other for other, value in self.stated.items() if name in value.basis}
        if name in self._tried and name in self.former:
            new.others = (*new.others, self.former[name])
        # Other bars change the depth by a hair, which no one works through again.
        if changed and "diameter" not in roles_of(self.variables[name]):
            for stale in [other for other, value in self.stated.items() if name in value.basis and other != name]:
                self.former[stale] = self.stated.pop(stale).value
        self.stated[name] = new
        self.former.pop(name, None)
        self._chosen.clear()
        self._near = None
        if new.symbol:
            self.written[bare(new.symbol)] = new

    def route(self, name: str) -> Route:
        return self._routes.get(name) or Route(self.variables[name])

    def called(self, name: str) -> str:
        """In the page's own symbol, if it has one."""
        stated = self.stated.get(name)
        return stated.symbol if stated and stated.symbol else self.variables[name].written

    def as_written(self, name: str, value: float) -> Stated:
        """A value of ours under the page's own symbol, and in the unit that the page uses for its kind."""
        variable = self.variables[name]
        kind = units.dimension(variable.unit)
        alike = [each for each in (self.stated.get(name), *self.stated.values()) if each and each.line and each.unit]
        like = next((each for each in alike if kind and units.dimension(each.unit) == kind), None)
        unit, scale = (like.unit, like.scale) if like else (variable.unit, variable.factor)
        return Stated(value, symbol=self.called(name), unit=unit, scale=scale)

    def ways(self, name: str) -> list[Way]:
        """Our own first, then the textbooks'."""
        if name not in self._ways:
            own = self.own_formula(name)
            self._ways[name] = [*([] if own is None else [Way(own)]), *self.route(name).ways]
        return self._ways[name]

    def own_formula(self, name: str) -> Expr | None:
        """Where we would choose bars or a length ourselves, a page's author need not have chosen the same."""
        variable = self.variables[name]
        if isinstance(variable, Step):
            return variable.formula
        follows = getattr(variable, "follows", None)
        if follows is None:
            return None
        return None if _is_our_choice(follows.formula) and not self.on_defaults else follows.formula  # type: ignore[no-any-return]

    def is_datum(self, name: str) -> bool:
        """Whether a problem may state it."""
        return name in self.model.inputs or self.route(name).about is not None

    def is_free(self, name: str) -> bool:
        """Whether it is a datum that no rule of the code fixes."""
        variable = self.variables[name]
        if not isinstance(variable, Input) or variable.follows is None or self.route(name).about is not None:
            return self.is_datum(name) and not isinstance(variable, Step)
        if variable.set_by is not None:
            chosen = self.stated.get(variable.set_by.name)
            return (chosen.value if chosen else variable.set_by.default) == NO_CLASS
        return self.own_formula(name) is None or self.is_by_thumb(name)

    def is_by_thumb(self, name: str) -> bool:
        """Whether our formula for this input only gives it a likely value, as d = h - 50 mm does."""
        variable, formula = self.variables[name], self.own_formula(name)
        if not isinstance(variable, Input) or variable.follows is None or formula is None:
            return False
        is_a_size = any(units.dimension(variable.unit) == units.dimension(unit) for unit in ("mm", "mm²", "N", "N·m"))
        return isinstance(formula, Variable) or (is_a_size and not variable.follows.reference)

    def usual_size(self, name: str) -> float:
        variable, about = self.variables[name], self.route(name).about
        if about is not None or not isinstance(variable, Input):
            return about or math.nan
        return (abs(variable.default) or (variable.high - variable.low) / 4) * variable.factor

    def way_to(self, name: str, waiting: tuple[str, ...] = ()) -> Way | None:
        """How to find a value that is not stated. None leaves an input at its default."""
        if name not in self._chosen:
            ways = self.ways(name)
            own = ways[0] if ways and self.own_formula(name) is not None else None
            is_hidden = name not in self.model.inputs and name not in self.model.steps
            if own is not None and not self.is_free(name):
                return own
            ready = (
                way
                for way in ways
                if way is not own and self._rests_on_the_page(way, (*waiting, name), or_on_nothing=is_hidden)
            )
            chosen = next(ready, ways[0] if ways and is_hidden and not self.is_datum(name) else own)
            if waiting:
                return chosen
            self._chosen[name] = chosen
        return self._chosen[name]

    def _rests_on_the_page(self, way: Way, waiting: tuple[str, ...], or_on_nothing: bool) -> bool:
        if way.when is not None and not self.is_datum(waiting[-1]):
            return False
        leaves = list(self._leaves(names_in(way), waiting))
        return way.when is None and None not in leaves and (or_on_nothing or True in leaves)

    def _leaves(self, names: Iterable[str], waiting: tuple[str, ...]) -> Iterator[bool | None]:
        """For each value that these rest on: True if it is stated, False if its default will do, and else None."""
        for name in names:
            if name in waiting:
                yield None
            elif name in self.stated:
                yield True
            elif (way := self.way_to(name, waiting)) is not None:
                yield from self._leaves(names_in(way), (*waiting, name))
            else:
                yield None if self.must_be_given(name) else False

    def must_be_given(self, name: str) -> bool:
        """Its default is only an example. A default of zero, or a factor of one, means that there is none of it."""
        variable = self.variables[name]
        if not isinstance(variable, Input):
            return not isinstance(variable, Choice)
        if variable.follows is not None or self.on_defaults:
            return variable.follows is not None and self.own_formula(name) is None
        is_a_size = units.dimension(variable.unit) == units.dimension("mm") and variable.default * variable.factor > 999
        is_neutral = not variable.default or (variable.default == 1 and not variable.unit)
        return not is_neutral and (not variable.rare or is_a_size)

    def behind(self, name: str) -> list[str]:
        """All that its value may depend on by any way, as far back as the stated values. The nearest come first."""
        found = [name]
        for each in found:
            if (each == name or each not in self.stated) and len(found) < _FARTHEST:
                found += dict.fromkeys(n for way in self.ways(each) for n in names_in(way) if n not in found)
        return found[1:]

    def within_reach(self) -> list[Variable]:
        """The values that a line with no known name may be: in a large calculator, those next to what is stated."""
        if not self.is_large:
            return list(self.variables.values())
        if self._near is None:
            said = self.stated.keys()
            self._near = [
                each for name, each in self.variables.items() if any(said >= set(names_in(w)) for w in self.ways(name))
            ]
        return self._near

    @property
    def is_large(self) -> bool:
        return len(self.variables) > 2 * _FARTHEST

    def all_written(self) -> list[Stated]:
        return [*self.stated.values(), *self.written.values(), *self.loose]


@lru_cache(maxsize=1024)
def _is_our_choice(formula: Expr) -> bool:
    return bool(solved_in(formula)) or any(is_op(node, "ceil") for node in formula.walk())


def editions_of(choice: Variable, option: str) -> tuple[str, ...]:
    """'A400 (2012)' is an edition of 'A400'."""
    return tuple(other for other in getattr(choice, "options", ()) if other.startswith(f"{option} ("))


def names_in(way: Way) -> list[str]:
    return way.formula.names() + ([] if way.when is None else way.when.names())
