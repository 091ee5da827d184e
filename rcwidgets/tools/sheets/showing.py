"""One result in a report: what has been shown of it, so that no step is worked out twice and none is missed."""

from collections.abc import Sequence
from typing import NamedTuple

from rcwidgets.core.case import Outcome
from rcwidgets.core.composing import Part
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Amount, Message
from rcwidgets.core.numbers import rounded
from rcwidgets.core.variables import Check
from rcwidgets.display.chapters import Named
from rcwidgets.display.result import Result
from rcwidgets.display.working import Working, place_and_label
from rcwidgets.tools.sheets.bearing import Bearing, severity, written
from rcwidgets.tools.sheets.document import Block


class Cell(NamedTuple):
    """One value in a table of like places. Its symbol and its label do not name the place."""

    name: str
    symbol: str
    label: Message
    unit: str
    value: str
    size: float


def _each(named: Named) -> list[str | Part]:
    return [named] if isinstance(named, str | Part) else list(named)


def _place(variable: Variable) -> object:
    return next((title.identity for title in place_and_label(variable.label)[0]), None)


class Showing(Bearing):
    """`tabled` holds the steps whose values stand in a table, and `listed` the inputs."""

    def __init__(self, result: Result, is_whole: bool) -> None:
        super().__init__(result)
        self.shown: set[str] = set()
        self.tabled: set[str] = set()
        self.listed: set[str] = set()
        self._outcomes = {outcome.check.name: outcome for outcome in result.outcomes}
        self._bearing = self.leading_to(self.goals)
        self.wanted = self._bearing if is_whole else self.leading_to(self._outcomes)  # a member is not priced by itself
        self._places = {name: _place(working.step) for name, working in self.workings.items()}

    def variables(self, named: Named) -> list[Variable]:
        """Those that this case has."""
        found: list[Variable] = []
        for item in _each(named):
            found += item.variables if isinstance(item, Part) else self.model.variables(item)
        return [each for each in found if each.name in self._outcomes or self._has(each.name)]

    def _has(self, name: str) -> bool:
        return name in self.workings or name in self.result.inputs and not self.result.skipped(name)

    def worst(self, named: Named) -> Outcome | None:
        outcomes = (self._outcomes[each.name] for each in self.variables(named) if each.name in self._outcomes)
        return max(outcomes, key=severity, default=None)

    def asked(self, named: Named) -> list[str]:
        """All the names; but of a part only its checks, its key results and what the whole goes on to use."""
        names = []
        for item in _each(named):
            own = self.variables(item)
            if isinstance(item, Part):
                users = (self._bearing & self.workings.keys()) - {variable.name for variable in own}
                used = {name for user in users for name in self.workings[user].names}
                own = [each for each in own if isinstance(each, Check) or each.name in used or self._is_key(each)]
            names += [variable.name for variable in own]
        return names

    def _is_key(self, variable: Variable) -> bool:
        working = self.workings.get(variable.name)
        return getattr(variable.original, "key", False) and working is not None and not working.is_nothing

    def take(self, named: Named) -> list[Block]:
        """These steps, after what leads to them; but not what has been shown or tabled, or is of another place."""
        variables = self.variables(named)
        here = {_place(variable) for variable in variables}
        elsewhere = {name for name, place in self._places.items() if place is not None and place not in here}
        asked = (name for name in self.asked(named) if name not in self.shown)
        names = self.leading_to(asked, self.shown | elsewhere | self.tabled)
        lines = self.in_order(names)
        self.shown |= names | {name for working in lines for name in working.settles}
        return self._without_their_place(lines, variables)

    def _without_their_place(self, lines: Sequence[Working], variables: Sequence[Variable]) -> list[Block]:
        """Under its heading, a place's name goes from its labels, and its subscript from symbols that stay distinct."""
        parts = {variable.within[0] for variable in variables if variable.within}
        if len({part.tag for part in parts}) > 1 or not parts and len(set(map(_place, variables))) > 1:
            return [*written(lines)]
        copied = {v.name: v.original.symbol for part in parts for v in part.variables if v.original is not None}
        used = {name for working in lines for name in (working.step.name, *working.names)}
        taken = {self.model.variable(name).symbol for name in used - copied.keys()}
        symbols = {name: symbol for name, symbol in copied.items() if symbol not in taken}
        places = [title for variable in variables for title in place_and_label(variable.label)[0][:1]]
        return [*written(Working(working.line, symbols, places) for working in lines)]

    def cells(self, named: Named, columns: str) -> dict[str, Cell]:
        """A column is a name in the place's part, or a step's name without the place's tag."""
        variables = self.variables(named)
        found: dict[str, tuple[Variable, Variable, str]] = {}
        for variable in (variable for variable in variables if not variable.within):
            stem, _, tag = variable.name.rpartition("_")
            found[stem] = variable, variable, variable.symbol.removesuffix(f",{tag}").removesuffix(f"_{tag}")
        for part in dict.fromkeys(variable.within[0] for variable in variables if variable.within):
            for name in columns.split():
                if isinstance(term := part.copier.terms.get(name), Variable) and self._has(term.name):
                    own = part.source.variable(name)
                    found[name] = term, own, own.written
        return {name: self._cell(*found[name]) for name in columns.split() if name in found}

    def _cell(self, variable: Variable, own: Variable, symbol: str) -> Cell:
        unit = self.result.unit(variable.name)
        value = self.result.value(variable.name, unit)
        shown = self.result.shown(variable.name) if isinstance(value, str) else Amount(value)
        return Cell(
            variable.name,
            symbol,
            place_and_label(own.label)[1],
            unit,
            shown,
            0 if isinstance(value, str) else rounded(value, 9),
        )
