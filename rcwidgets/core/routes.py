"""Other ways to a calculator's values, as textbooks take them. The hand check follows them; nothing shows them."""

from dataclasses import dataclass, field

from rcwidgets.core import vetting
from rcwidgets.core.declared import Declared, OtherMethod, Source
from rcwidgets.core.dimensions import COMPARISONS, check_condition, check_formula
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Expr, Op, Operand, Variable, as_expr
from rcwidgets.core.messages import Message
from rcwidgets.core.typed import read_in


@dataclass(frozen=True, eq=False)
class Way:
    formula: Expr
    when: Expr | None = None


@dataclass(eq=False)
class Route:
    """All that is declared for one value. `about` is its usual size in N, mm and s, if a problem may state it."""

    variable: Variable
    ways: list[Way] = field(default_factory=list)
    demands: list[Way] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    about: float | None = None


class Routed(Declared):
    def __init__(self, name: str, title: str, source: Source) -> None:
        super().__init__(name, title, source)
        self.own_routes: dict[str, Route] = {}

    def routes(self) -> dict[str, Route]:
        """By the name of the value that each leads to."""
        return self.own_routes

    def route(
        self,
        value: Variable | str,
        *formulas: Operand,
        unit: str = "",
        names: str = "",
        about: float | str | None = None,
        when: Expr | None = None,
    ) -> Variable:
        """Tell the check of pasted pages that each of these formulas is a right way to this value, `when` that holds.

        `value` is an input or a step, or the name of a new value in `unit` that only other routes use. Give a new one
        its usual size `about` if it is a datum that a problem may state. `names` are other symbols for the value,
        with spaces between. A comparison with <= is a demand that a page's decision must meet. One with < is a
        threshold past which more is needed, such as compression bars.
        """
        name = value.name if isinstance(value, Variable) else value
        with vetting.declaring(Message("In the route to {name}: {error}", name=name)):
            if isinstance(value, Variable):
                self._check_own(value)
            else:
                value = self._new_value(value, unit)
            vetting.check_text(names, Message("names must be text in quotes, with spaces between the symbols."))
            ways = [Way(as_expr(formula), when) for formula in formulas]
            for condition in [] if when is None else [when]:
                check_condition(condition)
                self._check_own(condition)
            for way in ways:
                self._check_own(way.formula)
                check_condition(way.formula) if _compares(way) else check_formula(way.formula, value.unit)
            size = None if about is None else read_in(about, value.unit).value * value.factor
        if name not in self.own_routes or self.own_routes[name].variable is not value:
            self.own_routes[name] = Route(value)
        route = self.own_routes[name]
        route.ways += [way for way in ways if not _compares(way)]
        route.demands += filter(_compares, ways)
        route.names += names.split()
        route.about = route.about if size is None else size
        return value

    def other_method(self, step: Variable, formula: Expr, what: str, checked_by: str = "") -> None:
        """A route that is `what` another accepted method gives. The check says so, of a typed value too."""
        with vetting.declaring(Message("In the other method for {name}: {error}", name=step.name)):
            vetting.check_own(self, formula)
        self.route(step, formula)
        self.other_methods.append(OtherMethod(step.name, formula, what, checked_by))

    def _new_value(self, name: str, unit: str) -> Variable:
        vetting.check_name(name, ())
        if name in self.inputs or name in self.steps:
            raise InputError("the calculator has a value of that name. Give that value itself, without quotes.")
        return Variable(name, name, vetting.checked_unit(unit))

    def _check_own(self, formula: Expr) -> None:
        for node in formula.walk():
            if isinstance(node, Variable) and getattr(self.own_routes.get(node.name), "variable", None) is not node:
                vetting.check_own(self, node)


def _compares(way: Way) -> bool:
    return isinstance(way.formula, Op) and way.formula.op in COMPARISONS
