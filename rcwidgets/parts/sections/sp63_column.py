"""A rectangular column with equal bars at two faces, by the limit forces of SP 63.13330."""

from typing import Any, NamedTuple

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts import sp63
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.material_classes import CONCRETE
from rcwidgets.parts.sections.column_rules import (
    FAR_TOO_MUCH,
    MOST_SLENDER,
    PLAIN_CONCRETE,
    Bending,
    accidental,
    declare_eta,
    declare_least_ratio,
)
from rcwidgets.parts.sp63 import LONG_TERM, clause

NO_LONG_TERM = "there is no long-term force"


class Load(NamedTuple):
    """The whole load or its long-term part. `end` ends the names of its steps, and `words` their meanings."""

    N: Input
    e_0: Step
    eta: Step
    N_cr: Step
    gamma_b1: Expr
    end: str = ""
    words: str = ""


def _declare_strength(column: Model, load: Load, name: str, meaning: str) -> Step:
    """The section under one load, down to its utilisation `name`."""
    b, h, a, A_s, R_b, R_s, R_sc, gamma_b2 = column.variables("b h a A_s R_b R_s R_sc gamma_b2")
    h_0, y_s, xi_R = column.variables("h_0 y_s xi_R")
    N, e_0, eta, N_cr, gamma_b1, end, words = load
    mark = f"_{end}" if end else ""

    def step(name: str, meaning: str, formula: Expr, unit: str, when: tuple[Expr, str] | None, **more: Any) -> Step:
        if end:
            when = (when[0] & (N > 0), when[1]) if when else (N > 0, NO_LONG_TERM)
        return column.step(name, meaning, formula, unit, when=when, role="long-term" if end else (), **more)

    stands = N < N_cr
    reinforced = (A_s > 0, "there are no bars, or no such load" if end else "there are no bars")
    strength = gamma_b1 * R_b
    yielding = (N + R_s * A_s - R_sc * A_s) / (strength * b)
    elastic = (N + R_s * A_s * (1 + xi_R) / (1 - xi_R) - R_sc * A_s) / (
        strength * b + 2 * R_s * A_s / (h_0 * (1 - xi_R))
    )
    x = step(
        f"x{mark}",
        f"Depth of the stress block{words}",
        cases(
            (yielding <= xi_R * h_0, yielding, "the far bars yield"), otherwise=(elastic, "the far bars do not yield")
        ),
        "mm",
        reinforced,
        eq=clause("8.1.14"),
        mistakes={"the far bars were taken to yield": yielding},
    )
    squash = cases(
        (A_s > 0, strength * b * h + 2 * R_sc * A_s, "with bars"),
        otherwise=(gamma_b2 * strength * b * h, "plain concrete"),
    )
    N_max = step(f"N_max{mark}", f"Capacity in pure compression{words}", squash, "kN", None)
    e = step(
        f"e{mark}",
        f"Distance from the force to the far bars{words}",
        e_0 * eta + y_s,
        "mm",
        (
            stands & (A_s > 0),
            "the column buckles, or has no bars or no such load" if end else "the column buckles, or has no bars",
        ),
        eq=clause("8.1.14"),
        mistakes={
            "the deflection was left out": e_0 + y_s,
            "the distance was taken to the far face, not to its bars": e_0 * eta + h / 2,
            "the distance was taken to the centre, not to the far bars": e_0 * eta,
        },
    )
    x_u = step(f"x_u{end}", f"Depth of the block that counts{words}", minimum(x, h), "mm", reinforced)
    resisting = strength * b * x_u * (h_0 - x_u / 2) + R_sc * A_s * (h_0 - a)
    M_su = step(f"M_su{end}", f"Resisting moment about the far bars{words}", resisting, "kN·m", reinforced)
    plain = stands & (A_s <= 0) & (2 * e_0 * eta < h)
    N_u = step(
        f"N_u{end}",
        f"Capacity of plain concrete{words}",
        gamma_b2 * strength * b * (h - 2 * e_0 * eta),
        "kN",
        (plain, "there are bars, or no force acts inside the section"),
        eq=clause("7.1.9"),
        mistakes={"the factor 0.9 for plain concrete was left out": strength * b * (h - 2 * e_0 * eta)},
    )
    bent = stands & (A_s > 0) & (N * e <= FAR_TOO_MUCH * M_su)
    used = cases(
        (plain & (N <= FAR_TOO_MUCH * N_u), N / N_u, "plain concrete"),
        (bent & (e * N_max < M_su), N / N_max, "the force alone governs"),
        (bent, N * e / M_su, "with bars"),
        (~stands, FAR_TOO_MUCH * maximum(N / N_cr, N / N_max), "the column buckles, which counts as 10 or more"),
        otherwise=(FAR_TOO_MUCH * maximum(1, N / N_max), "almost nothing is resisted, which counts as 10 or more"),
    )
    used.gives_reason = False
    return step(name, meaning, used, "", None)


def declare(column: Model) -> None:
    _declare_data(column)
    _declare_whole_load(column)
    _declare_long_term_load(column)
    _declare_checks(column)


def _declare_data(column: Model) -> None:
    N = column.input("N", "Axial force, compression +", 1200, "kN", slider=(50, 6000, 10), role="load")
    M = column.input("M", "Moment on the undeflected column", 120, "kN·m", slider=(0, 600, 5), role="load")
    l_0 = column.input("l_0", "Effective length", 6000, "mm", slider=(1000, 14000, 100))
    b = column.input("b", "Width", 400, "mm", slider=(200, 1000, 10))
    h = column.input("h", "Depth, in the plane of the moment", 400, "mm", slider=(150, 1000, 10))
    a = column.input("a", "Distance from a face to its bars' centre", 50, "mm", slider=(25, 80, 5))
    A_s = column.input("A_s", "Bars at each face, such as 3Ø25", "3Ø25", "mm²", slider=(0, 6000, 10))
    R_b = sp63.declare_R_b(column)
    R_s = sp63.declare_R_s(column)
    N_l = column.input("N_l", "Long-term part of the force", N, "kN", slider=(0, 6000, 10))
    column.input("M_l", "Long-term part of the moment", M * N_l / N, "kN·m", slider=(-300, 600, 5))
    column.choice("structure", "The structure is statically", ["indeterminate", "determinate"], rare=True, role="other")
    column.input("l", "Length between the supports", l_0, "mm", slider=(1000, 14000, 100), rare=True)
    sp63.declare_gamma_b1(column)
    reduced = sp63.is_one_of(R_b, (PLAIN_CONCRETE * row.R_b for row in CONCRETE.values()))
    for_plain = cases(
        (A_s > 0, 1, "with bars"),
        (reduced, 1, "R_b is 0.9 times that of a class, so it holds the factor"),
        otherwise=(PLAIN_CONCRETE, "plain concrete"),
    )
    for_plain.gives_reason = False
    gamma_b2 = column.input(
        "gamma_b2",
        "Factor on plain concrete",
        for_plain,
        slider=(0.7, 1, 0.05),
        at_most=1,
        rare=True,
        eq=clause("6.1.12"),
    )
    column.warn(
        (A_s <= 0) & reduced & (gamma_b2 > PLAIN_CONCRETE),
        "R_b = {R_b} is 0.9 times the strength of a class, so the factor 0.9 for plain concrete is taken to be in it "
        "already. If that 0.9 stands for something else, give gamma_b2 = 0.9.",
        redraws=False,
    )
    sp63.declare_R_sc(column, R_s)
    E_b = sp63.declare_E_b(column, R_b)
    sp63.warn_if_guessed(column, R_b, E_b)
    declare_E_s(column)
    column.require(2 * a < h, "a = {a} must be less than half of h = {h}.", a)
    column.require(2 * A_s < b * h, "The bars, {A_s} at each face, do not fit in a section {b} by {h}.", A_s)


def _declare_whole_load(column: Model) -> None:
    N, M, l_0, b, h, a, A_s, R_s = column.variables("N M l_0 b h a A_s R_s")
    N_l, M_l, structure, length, gamma_b1, E_b, E_s = column.variables("N_l M_l structure l gamma_b1 E_b E_s")
    column.step("h_0", "Effective depth", h - a, "mm")
    e_a = column.step("e_a", "Accidental eccentricity", accidental(length, h), "mm", eq=clause("8.1.7"))
    first = cases(
        (structure.is_("indeterminate"), maximum(M / N, e_a), "indeterminate"), otherwise=(M / N + e_a, "determinate")
    )
    e_0 = column.step("e_0", "Eccentricity before the column deflects", first, "mm", eq=clause("8.1.7"))
    y_s = column.step("y_s", "Distance from the centre to the bars", h / 2 - a, "mm")
    lasting = maximum(minimum(1 + (M_l + N_l * y_s) / (M + N * y_s), 2), 1)
    phi_l = column.input(
        "phi_l", "Factor for creep", lasting, slider=(1, 2, 0.01), at_least=1, at_most=2, rare=True, eq=clause("8.1.15")
    )
    I_b = column.step("I", "Second moment of area of the concrete", b * h**3 / 12, "mm⁴")
    I_s = column.step(
        "I_s",
        "Second moment of area of the bars",
        2 * A_s * y_s**2,
        "mm⁴",
        mistakes={"only the bars at one face were counted": A_s * y_s**2},
    )
    N_cr, eta = declare_eta(column, Bending(l_0, h, e_0, I_b, I_s), N, phi_l, (E_b, E_s))
    stands = N < N_cr
    column.step(
        "M_d", "Moment with the deflection", N * e_0 * eta, "kN·m", key=True, when=(stands, "the column buckles")
    )

    reinforced = (A_s > 0, "there are no bars")
    column.step("xi_R", "Largest relative block with yielding bars", 0.8 / (1 + R_s / E_s / 0.0035), when=reinforced)
    _declare_strength(column, Load(N, e_0, eta, N_cr, gamma_b1), "u_sh", "Utilisation under the whole load")


def _declare_long_term_load(column: Model) -> None:
    l_0, h, N_l, M_l, structure, gamma_b1 = column.variables("l_0 h N_l M_l structure gamma_b1")
    E_b, E_s, e_a, I_b, I_s, u_sh = column.variables("E_b E_s e_a I I_s u_sh")
    lasts = (N_l > 0, NO_LONG_TERM)
    meaning = "Factor on concrete, long-term"
    gamma_l = column.step("gamma_b1l", meaning, minimum(gamma_b1, LONG_TERM), eq=clause("6.1.12"), when=lasts)
    first = cases(
        (structure.is_("indeterminate"), maximum(abs(M_l) / N_l, e_a), "indeterminate"),
        otherwise=(abs(M_l) / N_l + e_a, "determinate"),
    )
    e_0l = column.step("e_0l", "First eccentricity, long-term", first, "mm", eq=clause("8.1.7"), when=lasts)
    plane = Bending(l_0, h, e_0l, I_b, I_s, "l", ", long-term")
    N_crl, eta_l = declare_eta(column, plane, N_l, 2, (E_b, E_s), lasts, warns=False)
    load = Load(N_l, e_0l, eta_l, N_crl, gamma_l, "l", ", long-term")
    u_lt = _declare_strength(column, load, "u_lt", "Utilisation under the long-term load")
    column.step(
        "utilisation",
        "Demand over resistance",
        cases((N_l > 0, maximum(u_sh, u_lt), "both loads"), otherwise=(u_sh, "no long-term force")),
        key=True,
        note="for one column, in the plane of its moment; its links are not checked",
        mistakes={"the long-term load was not checked by itself": u_sh},
    )


def _declare_checks(column: Model) -> None:
    N, l_0, b, h, a, A_s = column.variables("N l_0 b h a A_s")
    N_l, h_0, e_0, eta, N_crl, utilisation = column.variables("N_l h_0 e_0 eta N_crl utilisation")
    N_cr = column.variable("N_cr")
    stands = N < N_cr
    mu_min = declare_least_ratio(column, column.step("lambda_h", "Length over depth", l_0 / h))
    A_s_min = column.step(
        "A_s_min", "Least steel at each face", mu_min * b * h_0, "mm²", eq=clause("10.3.6"), symbol="A_s,min"
    )
    advice = "Use at least {A_s_min} at each face."
    column.verify(
        "u_min", "Least steel", A_s_min <= A_s, eq=clause("10.3.6"), when=(A_s > 0, "there are no bars"), advice=advice
    )
    too_little = (A_s > 0) & (A_s < A_s_min)
    column.verdict(
        ~too_little & (utilisation <= 1), "The column is strong enough: its utilisation is {utilisation}.", ""
    )
    column.verdict(
        ~stands | (N_l >= N_crl) | (utilisation <= 1),
        "",
        "Not enough capacity: the utilisation is {utilisation}. Add bars or depth.",
    )
    column.remark(
        l_0 * sqrt(12) / h <= 14,
        "The column is so short that the code lets you ignore its deflection. It is counted here, which is safe.",
    )
    column.warn(
        l_0 * sqrt(12) / minimum(b, h) > MOST_SLENDER,
        "l_0 = {l_0} is over 120 radii of gyration, the limit for a column in a building.",
    )
    column.warn(
        (b < h) & (l_0 * sqrt(12) / b > 14),
        "The column is thinner across its width b = {b}, and may buckle that way. Check it with biaxial-column.",
    )
    column.warn(N_l > N, "The long-term part N_l = {N_l} is larger than the whole force N = {N}.")
    column.warn(2 * A_s > 0.1 * b * h, "The bars, {A_s} at each face, fill over a tenth of the section.")
    column.warn(
        too_little,
        "A_s = {A_s} is below the least steel, so the code counts the column as plain concrete.",
        redraws=False,
    )
    x = column.variable("x")
    column.warn(
        (A_s > 0) & (x < 2 * a) & (x < h_0 / 2),
        "The block, x = {x}, is shallow, so the near bars may not reach R_sc. Compare with biaxial-column.",
    )
    column.warn(
        (A_s <= 0) & ((l_0 > 20 * h) | (stands & (e_0 * eta > 0.45 * h))),
        "Plain concrete is not allowed for so slender a member or so large an eccentricity. Add bars.",
    )
    column.warn(a < Constant(10, "mm"), "a = {a} leaves the bars no cover. Check its unit.")
