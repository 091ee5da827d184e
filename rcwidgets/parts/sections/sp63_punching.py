"""Punching at an inner, edge or corner column, by SP 63.13330."""

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import floor, maximum, minimum
from rcwidgets.core.model import Model
from rcwidgets.parts.sections.positions import SCOPE, by_position, declare_position
from rcwidgets.parts.sections.stirrups import THICKEST_LEG, leg_diameter
from rcwidgets.parts.sp63 import (
    LONG_TERM,
    clause,
    declare_gamma_b1,
    declare_R_b,
    declare_R_bt,
    declare_R_sw,
    remind_of_long_term,
)

NO_LEGS = "no shear reinforcement"
PLAIN, REINFORCED, MOMENTS = clause("8.1.47"), clause("8.1.48"), clause("8.1.49")


def declare(plate: Model) -> None:
    _declare_data(plate)
    _declare_resistance(plate)
    _declare_moments(plate)
    _declare_legs(plate)


def _declare_data(plate: Model) -> None:
    plate.input("F", "Design force from the column", 500, "kN", slider=(0, 2500, 10), at_least=0, role="load")
    plate.input("M_1", "Half the columns' moment, along c_1", 0, "kN·m", slider=(0, 150, 1), signed=True, role="load")
    plate.input("M_2", "Half the columns' moment, along c_2", 0, "kN·m", slider=(0, 150, 1), signed=True, role="load")
    declare_position(plate)
    c_1 = plate.input("c_1", "First side of the column (across a free edge)", 400, "mm", slider=(200, 1200, 10))
    plate.input("c_2", "Second side of the column", c_1, "mm", slider=(200, 1200, 10))
    plate.input("h_0", "Effective depth, mean of both directions", 210, "mm", slider=(100, 600, 2))
    R_b = declare_R_b(plate)
    R_bt = declare_R_bt(plate, R_b)
    declare_gamma_b1(plate)
    plate.input("A_sw", "Legs within h_0 / 2 of the contour, per spacing", 0, "mm²", slider=(0, 400, 1), at_least=0)
    plate.input("s_w", "Spacing of the legs along the contour", 60, "mm", slider=(40, 300, 5))
    declare_R_sw(plate)
    plate.require(R_bt < R_b, "The tensile strength R_bt = {R_bt} must be below the compressive strength {R_b}.", R_bt)


def _declare_resistance(plate: Model) -> None:
    c_1, c_2, h_0 = plate.variables("c_1 c_2 h_0")
    R_b, R_bt, gamma_b1, A_sw, s_w, R_sw = plate.variables("R_b R_bt gamma_b1 A_sw s_w R_sw")
    first = by_position(plate, c_1 + h_0, c_1 + h_0 / 2, c_1 + h_0 / 2)
    L_1 = plate.step("L_1", "First side of the contour", first, "mm", eq=clause("8.1.46"))
    second = by_position(plate, c_2 + h_0, c_2 + h_0, c_2 + h_0 / 2)
    L_2 = plate.step("L_2", "Second side of the contour", second, "mm", eq=clause("8.1.46"))
    u = plate.step(
        "u",
        "Contour, h_0 / 2 from the column",
        by_position(plate, 2 * (L_1 + L_2), 2 * L_1 + L_2, L_1 + L_2),
        "mm",
        eq=PLAIN,
        key=True,
        mistakes={
            "the contour was drawn at h_0, not h_0 / 2": 2 * (c_1 + c_2 + 4 * h_0),
            "the contour was closed, as round an inner column": 2 * (c_1 + c_2 + 2 * h_0),
        },
    )
    F_b = plate.step(
        "F_b",
        "Force that the concrete carries",
        gamma_b1 * R_bt * u * h_0,
        "kN",
        eq=PLAIN,
        key=True,
        symbol="F_b,ult",
        mistakes={"the compressive strength was used for the tensile one": gamma_b1 * R_b * u * h_0},
    )
    q_sw = plate.step("q_sw", "Force in the legs per length of contour", R_sw * A_sw / s_w, "N/mm", eq=REINFORCED)
    F_sw = plate.step(
        "F_sw",
        "Force that the legs carry",
        cases(
            (0.8 * q_sw * u >= 0.25 * F_b, minimum(0.8 * q_sw * u, F_b), "the legs count"),
            otherwise=(0, "too few legs to count"),
        ),
        "kN",
        eq=REINFORCED,
        symbol="F_sw,ult",
        mistakes={
            "the factor 0.8 was left out": q_sw * u,
            "the legs were given more than the concrete": 0.8 * q_sw * u,
        },
    )
    plate.step("F_ult", "Resistance to punching", F_b + F_sw, "kN", eq=REINFORCED, key=True, note=SCOPE)


def _declare_moments(plate: Model) -> None:
    """With legs spread evenly along the contour, M_ult = F_ult W / u. So F / F_ult + M / M_ult is F_eq / F_ult."""
    F, M_1, M_2, position, c_1, c_2, L_1, L_2, u = plate.variables("F M_1 M_2 position c_1 c_2 L_1 L_2 u")
    open_1 = (position.is_("edge", "corner"), "the contour is closed")
    open_2 = (position.is_("corner"), "the contour is symmetric along c_2")
    centroid = cases(
        (open_2[0], L_1 * (L_1 / 2 + L_2) / u, "corner column"), otherwise=(L_1 * (L_1 + L_2) / u, "edge column")
    )
    y_1 = plate.step("y_1", "Free edge to the contour's centroid, along c_1", centroid, "mm", when=open_1)
    centroid_2 = L_2 * (L_2 / 2 + L_1) / u
    y_2 = plate.step("y_2", "Free edge to the contour's centroid, along c_2", centroid_2, "mm", when=open_2)
    sign = "a positive moment moves the force towards the free edge, and so adds to F e"
    meaning = "Column's axis to that centroid, along c_1"
    e_1 = plate.step("e_1", meaning, y_1 - c_1 / 2, "mm", eq=clause("8.1.46"), when=open_1, note=sign)
    meaning = "Column's axis to that centroid, along c_2"
    e_2 = plate.step("e_2", meaning, y_2 - c_2 / 2, "mm", eq=clause("8.1.46"), when=open_2)

    def open_modulus(along: Expr, across: Expr, y: Expr, sides: int) -> Expr:
        side = along**3 / 12 + along * (y - along / 2) ** 2
        return ((2 * side if sides == 2 else side) + across * (along - y) ** 2) / y

    bent = ((abs(M_1) + abs(M_2) > 0) | open_1[0], "no moment")
    first = by_position(plate, L_1 * (L_1 / 3 + L_2), open_modulus(L_1, L_2, y_1, 2), open_modulus(L_1, L_2, y_1, 1))
    W_1 = plate.step("W_1", "Modulus of the contour, along c_1", first, "mm²", eq=MOMENTS, when=bent)
    second = by_position(plate, L_2 * (L_2 / 3 + L_1), L_2 * (L_2 / 6 + L_1), open_modulus(L_2, L_1, y_2, 1))
    W_2 = plate.step("W_2", "Modulus of the contour, along c_2", second, "mm²", eq=MOMENTS, when=bent)
    centred = (abs(M_1) / W_1 + abs(M_2) / W_2) * u
    at_edge = (abs(M_1 + F * e_1) / W_1 + abs(M_2) / W_2) * u
    at_corner = (abs(M_1 + F * e_1) / W_1 + abs(M_2 + F * e_2) / W_2) * u
    F_M = plate.step(
        "F_M",
        "Force that equals the moments",
        by_position(plate, centred, at_edge, at_corner),
        "kN",
        when=bent,
        mistakes={"the moment F e about the contour's centroid was left out": centred},
    )
    together = cases((bent[0], F + minimum(F_M, 0.5 * F), "with moments"), otherwise=(F, "no moment"))
    plate.step("F_eq", "Force with the moments' share added", together, "kN", eq=MOMENTS)


def _declare_legs(plate: Model) -> None:
    F, c_1, c_2, h_0, A_sw, s_w, R_sw, L_1 = plate.variables("F c_1 c_2 h_0 A_sw s_w R_sw L_1")
    L_2, u, F_b, F_sw, F_ult, F_M, F_eq = plate.variables("L_2 u F_b F_sw F_ult F_M F_eq")
    legs = (A_sw > 0, NO_LEGS)
    needed = F_eq > F_b
    helped = (needed & (F_eq <= 2 * F_b), "the concrete is enough, or no legs can help")
    q_sw_req = plate.step(
        "q_sw_req",
        "q_sw needed",
        maximum(F_eq - F_b, 0.25 * F_b) / (0.8 * u),
        "N/mm",
        eq=REINFORCED,
        when=helped,
        symbol="q_sw,req",
    )
    # An open contour grows more eccentric as it widens, so the moments get their greatest share there.
    reaches = ((F_eq / F_b - 1) * u / 8, (1.5 * F / F_b - 1) * u / 4, (1.5 * F / F_b - 1) * u / 2)
    outer = by_position(plate, *(maximum(reach, 1.5 * h_0) for reach in reaches))
    plate.step("l_out", "Column face to the last legs, at least", outer, "mm", eq=REINFORCED, when=helped)
    spaced = (legs[0] | helped[0], legs[1])
    s_max = plate.step(
        "s_max", "Largest spacing along the contour", minimum(L_1, L_2) / 4, "mm", eq=clause("10.3.17"), when=spaced
    )
    rows = minimum(h_0 / 3, Constant(300, "mm"))
    plate.step("s_rows", "Largest spacing of the rows", rows, "mm", eq=clause("10.3.17"), when=spaced)
    notch = Constant(5, "mm")
    widest = minimum(s_w, s_max, 2 * THICKEST_LEG * R_sw / q_sw_req)
    s_use = plate.step(
        "s_use", "Suggested spacing along the contour", notch * maximum(floor(widest / notch), 1), "mm", when=helped
    )
    diameter = leg_diameter(q_sw_req * s_use / R_sw / 2)
    plate.step("d_use", "Suggested diameter, with two rows of legs", diameter, "mm", when=helped, keep_unit=True)
    plate.verify("u_s", "Spacing of the legs", s_w <= s_max, when=legs, advice="Put the legs closer.")
    plate.verify(
        "utilisation", "Punching", F_eq <= F_ult, eq=REINFORCED, key=True, advice="Add legs, or thicken the slab."
    )
    plate.verdict(
        helped[0],
        "Legs that suffice: {d_use} every {s_use}, two rows at the contour, and more rows out to {l_out}, "
        "no more than {s_rows} apart.",
        "",
    )
    plate.verdict(F_eq <= 2 * F_b, "", "Legs can at most double the concrete's {F_b}. Thicken the slab or the column.")
    remind_of_long_term(plate, (F_eq <= F_ult) & (F_eq > LONG_TERM * F_b + minimum(F_sw, LONG_TERM * F_b)))
    plate.warn(
        legs[0] & (R_sw > Constant(300, "MPa")),
        "R_sw = {R_sw} is above 300 MPa, the most that the code allows for stirrups.",
        redraws=False,
    )
    plate.warn((A_sw > 0) & (F_sw <= 0), "The legs are left out, because they carry less than a quarter of {F_b}.")
    plate.warn(
        F_M > 0.5 * F,
        "The moments equal a force of {F_M}, but the code counts no more than half of F = {F}. "
        "Its older edition counted all of it, which is safer.",
    )
    plate.warn(
        maximum(c_1, c_2) > 4 * minimum(c_1, c_2),
        "A support of {c_1} by {c_2} is a wall. The shear gathers at its ends, so the whole contour overrates it.",
    )
