"""Routes that the pages of several calculators take: to the effective depth, the loads and the strengths."""

from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, Variable, pi
from rcwidgets.core.functions import minimum, sqrt
from rcwidgets.core.model import Model


def mm(size: float) -> Constant:
    return Constant(size, "mm")


def MPa(stress: float) -> Constant:
    return Constant(stress, "MPa")


def known_or_new(model: Model, name: str, unit: str, about: float, names: str = "") -> Variable:
    """The calculator's own value of this name, or else a datum that only routes use."""
    own = model.inputs.get(name, model.steps.get(name))
    return model.route(name if own is None else own, unit=unit, about=about, names=names)


def depth_routes(model: Model, depth: Variable, bar: Variable, a: Variable | None = None) -> Variable:
    """From the height, the cover, the links and the bars. Gives the height."""
    h = known_or_new(model, "h", "mm", 400, "hs hпл")
    cover = known_or_new(model, "cover", "mm", 30, "c cnom aз aзс aзащ")
    link = model.route("d_link", mm(0), unit="mm", about=8, names="φw φlink φlinks φl φv φsw φst dsw dw")
    if a is None:
        a = model.route("a_s", unit="mm", about=45, names="a d1 as")
    model.route(a, cover + link + bar / 2, cover + bar / 2, h - depth, about=45)
    model.route(depth, h - a, h - cover - link - bar / 2, about=400, names="d h0 deff")
    model.route(h, depth + a)
    return h


class Span(NamedTuple):
    L: Variable
    q: Variable


def span_routes(model: Model, design: tuple[float, ...]) -> Span:
    """A span under a uniform load, which may be put together from its parts with the `design` factors."""
    L = known_or_new(model, "L", "mm", 6000, "l l0 leff lp ln")
    g_k = model.route("g_k", unit="kN/m", about=15, names="g Gk gn")
    q_k = model.route("q_k", unit="kN/m", about=12, names="Qk v vn pn")
    q = known_or_new(model, "q", "kN/m", 40, "w p n qd wd pd qtot wult")
    if design:
        model.route(q, design[0] * g_k + design[1] * q_k)
    return Span(L, q)


def moment_routes(model: Model, M: Variable, design: tuple[float, ...] = ()) -> Span:
    L, q = span = span_routes(model, design)
    k_span = model.route("k_span", 8, about=8)
    P = model.route("P", unit="kN", about=80, names="F")
    model.route(M, q * L**2 / k_span, q * L**2 / 8 + P * L / 4, P * L / 4, names="Mmax")
    model.route(M, P * L, q * L**2 / 2 + P * L, when=k_span <= 2)
    return span


def bar_area(diameter: Expr) -> Expr:
    return pi * diameter**2 / 4


def long_term_strengths(model: Model) -> None:
    """R_b and R_bt as textbooks write them, with γ_b1 already in them."""
    if "gamma_b1" in model.inputs:
        gamma_b1 = model.route(model.inputs["gamma_b1"], 0.9, 0.85, names="γb2" * ("gamma_b2" not in model.inputs))
    else:
        gamma_b1 = model.route("gamma_b1", 1, 0.9, 0.85, about=0.9)
    for name, symbol in (("R_b", "Rb"), ("R_bt", "Rbt")):
        if name in model.inputs:
            model.route(
                f"{name}_d",
                gamma_b1 * model.inputs[name],
                unit="MPa",
                names=f"{symbol} γb1{symbol} {symbol}γb1 {symbol}'",
            )


def service_strengths(model: Model) -> None:
    for name, others in (("R_b_ser", "Rbn"), ("R_bt_ser", "Rbtn"), ("R_s_ser", "Rsn")):
        model.route(model.inputs[name], names=others)


def national_values(model: Model) -> None:
    """Of Eurocode 2, where most books depart from the recommended value."""
    if "alpha_cc" in model.inputs:
        model.route(model.inputs["alpha_cc"], 0.85)
    model.route(model.inputs["f_ck"], names="fc")
    if "f_yk" in model.inputs:
        model.route(model.inputs["f_yk"], names="fy")
    for name, about in (("f_cd", 17), ("f_yd", 435)):
        if name in model.steps:
            model.route(model.steps[name], about=about)


def lever_arm_by_K(d: Expr, K: Expr) -> Expr:
    """As British books have it. Their 1.134 is twice 0.85/1.5."""
    return minimum(d * (0.5 + sqrt(0.25 - K / 1.134)), 0.95 * d)
