"""What the hand check knows of a part, written again for the whole: its routes, and its other methods."""

from collections.abc import Container, Iterator
from dataclasses import replace

from rcwidgets.core.composing import Part
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.routes import Route, Routed, Way


def _has_all(whole: Routed, formula: Expr, also: Container[str] = ()) -> bool:
    return all(name in whole.inputs or name in whole.steps or name in also for name in formula.names())


def _copied(part: Part, whole: Routed, formula: Expr, also: Container[str] = ()) -> Expr | None:
    """None where it needs a step that the whole has left out."""
    copy = part.copier.formula(formula)
    return copy if _has_all(whole, copy, also) else None


def carry_other_methods(part: Part, whole: Routed) -> None:
    for method in part.source.other_methods:
        step = part.copier.terms[method.step]
        if step in part.variables and (formula := _copied(part, whole, method.formula)) is not None:
            whole.other_methods.append(replace(method, step=getattr(step, "name", ""), formula=formula))


def carry_routes(part: Part, whole: Routed) -> None:
    if part.has_given_routes or not isinstance(part.source, Routed):
        return
    part.has_given_routes = True
    terms, routes = part.copier.terms, part.source.routes()
    new: set[str] = set()
    for name, route in routes.items():
        tagged = f"{name}_{part.tag}" if part.tag else name
        if name not in terms:
            tagged += "_" * (tagged in whole.inputs or tagged in whole.steps)  # not to be taken for the whole's own
            terms[name] = Variable(tagged, name, route.variable.unit)
            new.add(tagged)

    def ways(own: list[Way]) -> Iterator[Way]:
        for way in own:
            formula = _copied(part, whole, way.formula, new)
            when = True if way.when is None else part.copier.condition(way.when)
            if formula is not None and when is True:
                yield Way(formula)
            elif formula is not None and isinstance(when, Expr) and _has_all(whole, when, new):
                yield Way(formula, when)

    for name, route in routes.items():
        term = terms[name]
        if isinstance(term, Variable) and _has_all(whole, term, new):
            carried = whole.own_routes.setdefault(term.name, Route(term, about=route.about))
            carried.ways += ways(route.ways)
            carried.demands += (way for way in ways(route.demands) if way.formula.names())
            carried.names += [*route.names, *([route.variable.symbol] if term.name in new else [])]
