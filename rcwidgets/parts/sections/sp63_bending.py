"""Bending by the limit forces of SP 63.13330: first the steel that is needed, then the strength of the section."""

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import ceil, maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts import sp63
from rcwidgets.parts.bars import Room, declare_bars, declare_E_s, suggest_bars
from rcwidgets.parts.sections import layouts
from rcwidgets.parts.sections.layouts import AREA_NOTCH, NO_FLANGE, NO_TOP_BARS, Force, Section
from rcwidgets.parts.sp63 import clause

FULLY_STRESSED = "the value with the compression bars at R_sc, which they do not reach under so thin a block"


def declare(beam: Model) -> None:
    section = _declare_data(beam)
    _declare_needed_steel(beam, section)
    _declare_bars(beam, section)
    _declare_strength(beam, section)
    _declare_checks(beam)


def _declare_data(beam: Model) -> Section:
    layouts.declare_moment(beam)
    R_b = sp63.declare_R_b(beam)
    gamma_b1 = sp63.declare_gamma_b1(beam)
    R_s = sp63.declare_R_s(beam)
    sp63.declare_R_sc(beam, R_s)
    E_s = declare_E_s(beam)
    eps_b2 = beam.input(
        "eps_b2",
        "Strain at which concrete crushes",
        0.0035,
        slider=(0.0028, 0.0035, 0.0001),
        rare=True,
        role="material",
    )
    b = layouts.declare_width(beam)
    h = beam.input("h", "Overall height", 600, "mm", slider=(100, 1200, 10))
    a = beam.input(
        "a", "Distance from the tension face to the bars' centre", 50, "mm", slider=(15, 120, 5), role="cover"
    )
    beam.require(a < h, "The bars lie outside the section: a = {a} must be less than h = {h}.", a)
    h_0 = beam.step(
        "h_0",
        "Effective depth",
        h - a,
        "mm",
        eq=clause("8.1.9"),
        mistakes={"the full height was used": h},
        role="effective depth",
    )
    flange = layouts.declare_flange(beam, b, h_0)
    h_f, b_f = flange
    A_sc = layouts.declare_compression_bars(beam)
    a_c = beam.input(
        "a_c", "Depth of the compression bars", minimum(a, h_0 / 3), "mm", slider=(0, 120, 5), rare=True, role="cover"
    )
    beam.require(a_c < h_0, "The compression bars, at a_c = {a_c}, must lie above the tension bars, at {h_0}.", a_c)
    beam.require((A_sc <= 0) | (a_c > 0), "The compression bars need a cover: a_c must be above zero.", a_c)
    beam.warn(
        (h_f > 0) & (h_f < 0.1 * h) & (b_f > b + 12 * h_f),
        "A flange thinner than a tenth of the height counts for at most 6 h_f on each side of the web, unless "
        "cross ribs stiffen it. Check b_f = {b_f}.",
        redraws=False,
    )

    eps_s_el = beam.step("eps_s_el", "Strain at which the bars yield", R_s / E_s, eq=clause("(8.2)"), symbol="eps_s,el")
    xi_R = beam.step(
        "xi_R",
        "Largest relative depth of the block",
        0.8 / (1 + eps_s_el / eps_b2),
        eq=clause("(8.1)"),
        mistakes={"the factor 0.8 was left out": 1 / (1 + eps_s_el / eps_b2)},
        role="share",
    )
    beam.step("alpha_R", "Largest relative moment", xi_R * (1 - xi_R / 2), eq=clause("8.1.9"))
    return Section(b, flange, h_0, gamma_b1 * R_b)


def _top_bars(beam: Model) -> tuple[Expr, Force]:
    """The condition that there are no compression bars, and their force."""
    R_sc, A_sc, h_0, a_c = beam.variables("R_sc A_sc h_0 a_c")
    return A_sc <= 0, Force(R_sc * A_sc, h_0 - a_c)


def _declare_needed_steel(beam: Model, section: Section) -> None:
    M, R_s, R_sc, b, h, h_f = beam.variables("M R_s R_sc b h h_f")
    b_f, A_sc, a_c, h_0, xi_R, alpha_R = beam.variables("b_f A_sc a_c h_0 xi_R alpha_R")
    strength = section.strength
    bars = _top_bars(beam)
    no_bars = A_sc <= 0
    flange_moment = strength * b_f * h_f * (h_0 - h_f / 2)
    M_f = beam.step(
        "M_f",
        "Moment with the whole flange compressed",
        cases(
            (no_bars, flange_moment, "no compression bars"),
            otherwise=(flange_moment + R_sc * A_sc * (h_0 - a_c), "with compression bars"),
        ),
        "kN·m",
        eq=clause("8.1.10"),
        when=(h_f > 0, NO_FLANGE),
    )
    flange_suffices = (M <= M_f) | (xi_R * h_0 <= h_f)
    alpha_m = beam.step(
        "alpha_m",
        "Relative moment",
        section.by_layout(lambda case: case.less_moments(M) / (strength * case.width * h_0**2), flange_suffices, bars),
        eq=clause("8.1.9"),
        mistakes={
            "the height h was used in place of h_0": M / (strength * b * h**2),
            "the flange or the compression bars were left out": M / (strength * b * h_0**2),
        },
    )
    too_large = alpha_m > alpha_R
    xi_req = beam.step(
        "xi_req",
        "Relative depth of the block under the moment",
        cases(
            (too_large, xi_R, "held at its limit"),
            (alpha_m < 0, 0, "the compression bars alone suffice"),
            otherwise=(1 - sqrt(1 - 2 * alpha_m), "within the limit"),
        ),
        eq=clause("8.1.9"),
        mistakes={"the 2 under the root was left out": 1 - sqrt(1 - alpha_m)},
        role="share",
    )
    A_sc_req = beam.step(
        "A_sc_req",
        "Compression steel to provide",
        section.by_layout(
            lambda case: case.less_moments(M - alpha_R * strength * case.width * h_0**2) / (R_sc * (h_0 - a_c)),
            flange_suffices,
            special=((~too_large, A_sc, "no extra bars are needed", "given"),),
        ),
        "mm²",
        eq=clause("8.1.9"),
        symbol="A_sc,req",
        key=True,
    )
    with_bars = (A_sc_req > 0, NO_TOP_BARS)
    A_s_pair = beam.step(
        "A_s_pair",
        "Tension steel, with moments about the compression bars",
        M / (R_s * (h_0 - a_c)),
        "mm²",
        eq=clause("8.1.13"),
        when=with_bars,
        symbol="A_s,pair",
    )
    in_flange_0 = (M <= strength * b_f * h_f * (h_0 - h_f / 2)) | (xi_R * h_0 <= h_f)
    alpha_0 = beam.step(
        "alpha_0",
        "Relative moment without the compression bars",
        section.by_layout(lambda case: case.less_moments(M) / (strength * case.width * h_0**2), in_flange_0),
        eq=clause("8.1.9"),
        when=with_bars,
    )
    A_s_0 = beam.step(
        "A_s_0",
        "Tension steel without the compression bars",
        section.by_layout(
            lambda case: case.plus_forces(strength * case.width * (1 - sqrt(1 - 2 * alpha_0)) * h_0) / R_s, in_flange_0
        ),
        "mm²",
        eq=clause("8.1.9"),
        when=((A_sc_req > 0) & (alpha_0 <= alpha_R), "there are no compression bars, or they are needed"),
    )
    balancing = (section.force(xi_req * h_0) + R_sc * A_sc_req) / R_s
    thin_block = (alpha_m < 0) | (balancing < A_s_pair)
    A_s_req = beam.step(
        "A_s_req",
        "Tension steel needed",
        section.by_layout(
            lambda case: case.plus_forces(strength * case.width * xi_req * h_0) / R_s,
            flange_suffices,
            (A_sc_req <= 0, Force(R_sc * A_sc_req, h_0 - a_c)),
            special=(
                (
                    (alpha_0 <= alpha_R) & (A_s_0 < A_s_pair),
                    A_s_0,
                    "the compression bars lie too deep to help",
                    "without",
                ),
                (thin_block, M / (R_s * (h_0 - a_c)), "a thin block: moments about the compression bars", "pair"),
            ),
        ),
        "mm²",
        eq=clause("8.1.9"),
        symbol="A_s,req",
        key=True,
        mistakes={
            "the whole of h_0 was taken as the lever arm": M / (R_s * h_0),
            "the lever arm was taken as h_0 − x, not h_0 − x/2": M / (R_s * h_0 * (1 - xi_req)),
        },
    )
    beam.other_method(A_s_req, balancing, FULLY_STRESSED)
    beam.verdict(
        ~too_large,
        "",
        "This moment needs compression bars of {A_sc_req}, a larger section or a stronger concrete. "
        "The check counts only the compression bars that you give as A_sc.",
    )


def _declare_bars(beam: Model, section: Section) -> None:
    R_s, R_sc, b, h, a, h_f = beam.variables("R_s R_sc b h a h_f")
    A_sc, a_c, h_0, xi_R, A_s_req = beam.variables("A_sc a_c h_0 xi_R A_s_req")
    strength = section.strength
    bars = _top_bars(beam)
    A_s_min = beam.step("A_s_min", "Least tension steel", 0.001 * b * h_0, "mm²", eq=clause("10.3.6"), symbol="A_s,min")
    widest = minimum(maximum(1.5 * h, Constant(200, "mm")), Constant(400, "mm"))
    A_s_lim = beam.step(
        "A_s_lim",
        "Most tension steel that still yields",
        section.by_layout(
            lambda case: case.plus_forces(strength * case.width * xi_R * h_0) / R_s, xi_R * h_0 <= h_f, bars
        ),
        "mm²",
        eq=clause("8.1.12"),
        symbol="A_s,lim",
    )
    chosen = declare_bars(beam, maximum(A_s_req, A_s_min), A_s_lim, Room(b, a, widest), clause("10.3.5"))
    A_sc_use = beam.step(
        "A_sc_use",
        "Compression steel that the chosen bars need",
        AREA_NOTCH * ceil((A_sc + (chosen.area - A_s_lim) * R_s / R_sc) / AREA_NOTCH),
        "mm²",
        when=(chosen.area > A_s_lim, "the chosen bars yield as it is"),
        symbol="A_sc,use",
    )
    suggest_bars(beam, chosen, A_s_lim, (a_c > 0) & (chosen.area + A_sc_use <= 0.1 * b * h))


def _declare_strength(beam: Model, section: Section) -> None:
    R_b, R_s, R_sc, b, h, h_f = beam.variables("R_b R_s R_sc b h h_f")
    b_f, A_sc, a_c, A_s, h_0, xi_R = beam.variables("b_f A_sc a_c A_s h_0 xi_R")
    strength = section.strength
    bars = _top_bars(beam)
    no_bars = A_sc <= 0
    flange_force = strength * b_f * h_f
    N_f = beam.step(
        "N_f",
        "Force with the whole flange compressed",
        cases(
            (no_bars, flange_force, "no compression bars"),
            otherwise=(flange_force + R_sc * A_sc, "with compression bars"),
        ),
        "kN",
        eq=clause("(8.6)"),
        when=(h_f > 0, NO_FLANGE),
    )
    x = beam.step(
        "x",
        "Depth of the block that balances the bars",
        section.by_layout(lambda case: case.less_forces(R_s * A_s) / (strength * case.width), R_s * A_s <= N_f, bars),
        "mm",
        eq=clause("(8.5), (8.8)"),
        key=True,
        mistakes={
            "the flange or the compression bars were left out": R_s * A_s / (strength * b),
            "the block was taken to stay within the flange": (R_s * A_s - R_sc * A_sc) / (strength * b_f),
            "the factor gamma_b1 was left out": (R_s * A_s - R_sc * A_sc) / (R_b * b),
        },
    )
    xi = beam.step(
        "xi",
        "Relative depth of the block",
        x / h_0,
        eq=clause("8.1.8"),
        mistakes={"x was divided by h": x / h},
        role="share",
    )
    x_u = beam.step(
        "x_u",
        "Depth of the block that may be counted",
        cases((xi <= xi_R, x, "the bars yield"), otherwise=(xi_R * h_0, "the concrete crushes first")),
        "mm",
        eq=clause("8.1.12"),
        mistakes={"the limit on the depth of the block was forgotten": x},
    )
    has_bars = (A_sc > 0, NO_TOP_BARS)
    x_0 = beam.step(
        "x_0",
        "Depth of the block without the compression bars",
        section.by_layout(
            lambda case: minimum(case.less_forces(R_s * A_s) / (strength * case.width), xi_R * h_0),
            R_s * A_s <= flange_force,
        ),
        "mm",
        eq=clause("8.1.13"),
        when=has_bars,
    )
    M_0 = beam.step(
        "M_0",
        "Moment of resistance without the compression bars",
        section.by_layout(lambda case: case.plus_moments(strength * case.width * x_0 * (h_0 - x_0 / 2)), x_0 <= h_f),
        "kN·m",
        eq=clause("8.1.13"),
        when=has_bars,
    )
    # Under a block thinner than 2 a_c the bars cannot reach R_sc, and (8.4) would fall as more of them are added.
    pair = R_s * A_s * (h_0 - a_c)
    at_R_sc = section.moment(x_u) + R_sc * A_sc * (h_0 - a_c)
    beam.step(
        "M_sc",
        "Moment by (8.4), which overrates these compression bars",
        at_R_sc,
        "kN·m",
        when=((A_sc > 0) & (x > 0) & (at_R_sc > maximum(pair, M_0)), "the block is not thin"),
        note="under so thin a block they do not reach R_sc, so the safer value below is used",
    )
    M_u = beam.step(
        "M_u",
        "Moment of resistance",
        section.by_layout(
            lambda case: case.plus_moments(strength * case.width * x_u * (h_0 - x_u / 2)),
            x_u <= h_f,
            bars,
            special=(
                (M_0 > pair, M_0, "the compression bars lie too deep to help", "without"),
                ((x < 0) | (at_R_sc > pair), pair, "a thin block: moments about the compression bars", "pair"),
            ),
        ),
        "kN·m",
        eq=clause("(8.4), (8.7)"),
        key=True,
        mistakes={
            "the lever arm was taken as h_0 − x, not h_0 − x/2": R_s * A_s * (h_0 - x_u),
            "the height h was used in place of h_0": R_s * A_s * (h - x_u / 2),
            "the limit on the depth of the block was forgotten": strength * b * x * (h_0 - x / 2)
            + R_sc * A_sc * (h_0 - a_c),
            "the moment of the compression bars or of the flange was left out": strength * b * x_u * (h_0 - x_u / 2),
        },
    )
    beam.other_method(M_u, at_R_sc, FULLY_STRESSED)


def _declare_checks(beam: Model) -> None:
    M, gamma_b1, R_s, R_sc, b, h, A_sc, A_s = beam.variables("M gamma_b1 R_s R_sc b h A_sc A_s")
    h_0, xi_R, A_s_min, x, xi, x_u, M_u = beam.variables("h_0 xi_R A_s_min x xi x_u M_u")
    beam.verify(
        "utilisation", "Bending", M <= M_u, eq=clause("(8.3)"), key=True, advice="Add bars, or make the beam deeper."
    )
    beam.verify(
        "u_xi",
        "The bars yield before the concrete crushes",
        xi <= xi_R,
        eq=clause("8.1.12"),
        when=(x > 0, "the concrete needs no block"),
        advice="The extra tension steel adds nothing. Add compression bars, or make the beam deeper.",
    )
    beam.verify("u_min", "Least steel", A_s_min <= A_s, eq=clause("10.3.6"), advice="Use at least {A_s_min}.")
    weaker = (h_0 - x_u / (2 * sp63.LONG_TERM)) / (h_0 - x_u / 2)
    sp63.remind_of_long_term(beam, (M <= M_u) & (xi <= xi_R) & ((M > weaker * M_u) | (xi > sp63.LONG_TERM * xi_R)))
    beam.remark(
        (A_sc > 0) & (gamma_b1 < 1) & (R_sc < R_s),
        "R_sc = {R_sc} is the value for a short-term load. Under a long-term load the bars may take up to {R_s}.",
    )
    beam.warn(A_s + A_sc > 0.1 * b * h, "The bars take up more than a tenth of b·h. Such a beam cannot be cast.")
