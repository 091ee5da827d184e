"""How a span is held and loaded, which turns its largest curvature into its deflection."""

from typing import NamedTuple

from rcwidgets.core.expression import Expr
from rcwidgets.core.functions import ratio
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Step

SHAPES = {
    "span, uniform load": ratio(5, 48),
    "span, load in the middle": ratio(1, 12),
    "cantilever, uniform load": ratio(1, 4),
    "cantilever, load at the end": ratio(1, 3),
}
LIMIT_DEPENDS = "the limit depends on the use of the building; give yours as n_lim"


class Span(NamedTuple):
    L: Input
    S: Step
    is_cantilever: Expr


def declare_span(model: Model, h: Expr) -> Span:
    L = model.input("L", "Span, or length of the cantilever", 6000, "mm", slider=(1000, 12000, 100))
    scheme = model.choice("scheme", "Supports and load", SHAPES, role="load")
    is_cantilever = scheme.is_("cantilever, uniform load", "cantilever, load at the end")
    model.warn(
        (L < 5 * h) | (~is_cantilever & (L < 10 * h)),
        "With L = {L} and h = {h}, the member is so short that shear adds to its deflection. That is left out here.",
        redraws=False,
    )
    note = "for a single span, all of it as stiff as its most loaded section, which overstates the deflection a little"
    S = model.step("S", "Factor for the supports and the load", scheme.pick(SHAPES), note=note)
    return Span(L, S, is_cantilever)
