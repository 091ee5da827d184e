"""The moment on an inclined section that starts at a pinned end, by SP 63.13330."""

from rcwidgets.core.expression import cases
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.model import Model
from rcwidgets.parts.sections.lengths import provided
from rcwidgets.parts.sp63 import clause, declare_R_s

INCLINED = clause("8.1.35")
UNCONFIRMED = "this rule is from memory, and was not confirmed"


def declare(end: Model) -> None:
    Q = end.input("Q", "Reaction of the support", 120, "kN", slider=(0, 600, 5), role="load")
    q = end.input("q", "Uniform load that goes with it", 45, "kN/m", slider=(0, 150, 1), role="other")
    h_0 = end.input("h_0", "Effective depth", 450, "mm", slider=(80, 1200, 5))
    x_0 = end.input("x_0", "From the support's axis to the section", 150, "mm", slider=(0, 500, 10))
    A_s = end.input("A_s", "Bottom bars that go into the support", "3Ø18", "mm²", slider=(100, 5000, 10))
    R_s = declare_R_s(end)
    l_an = end.input("l_an", "Their full anchorage length", 750, "mm", slider=(200, 2000, 10), role="bars")
    q_sw = end.input("q_sw", "Force in the stirrups per unit length", 110, "N/mm", slider=(0, 400, 1), role="bars")
    meaning = "Least length behind the section"
    l_min = end.input("l_min", meaning, 180, "mm", slider=(50, 500, 10), rare=True, role="bars")
    meaning = "Length that fits straight in the support"
    l_fit = end.input("l_fit", meaning, 270, "mm", slider=(50, 600, 10), rare=True, role="bars")
    worst = cases(
        (q + q_sw > 0, minimum(maximum((Q - q * x_0) / (q + q_sw), h_0), 2 * h_0), "usual case"),
        otherwise=(2 * h_0, "no stirrups and no uniform load"),
    )
    c = end.input("c", "Length of the worst section, h_0 to 2 h_0", worst, "mm", slider=(80, 2400, 10), rare=True)
    end.warn(
        Q < q * (x_0 + c),
        "Under q = {q} the shear force falls to zero within the section. So short a span is not covered.",
    )
    M = end.step(
        "M_c",
        "Moment at the end of the section",
        Q * (x_0 + c) - q * (x_0 + c) ** 2 / 2,
        "kN·m",
        key=True,
        mistakes={"the moment was taken where the section starts": Q * x_0 - q * x_0**2 / 2},
    )
    M_sw = end.step(
        "M_sw",
        "Moment that the stirrups carry",
        0.5 * q_sw * c**2,
        "kN·m",
        eq=INCLINED,
        mistakes={"the factor 0.75 is for the shear force only": 0.5 * 0.75 * q_sw * c**2},
    )
    share = minimum(maximum(M - M_sw, 0) / (0.9 * h_0 * R_s * A_s), 1)
    needed = end.step(
        "l_s_req", "Length needed behind the section", maximum(share * l_an, l_min), "mm", key=True, symbol="l_s,req"
    )
    meaning = "Length of the bars behind the section"
    l_s = end.input("l_s", meaning, provided(needed, l_fit), "mm", slider=(30, 2000, 10), role="bars")
    N_s = end.step(
        "N_s",
        "Force that the bars can take there",
        R_s * A_s * minimum(l_s / l_an, 1),
        "kN",
        note=UNCONFIRMED,
        mistakes={"the bars were taken as fully anchored": R_s * A_s},
    )
    M_s = end.step("M_s", "Moment that the bars carry", 0.9 * h_0 * N_s, "kN·m", eq=INCLINED, key=True)
    advice = "Anchor the bars further, add bars, or put the stirrups closer."
    end.verify("u_c", "Moment on the inclined section", M <= M_s + M_sw, eq=INCLINED, key=True, advice=advice)
    end.verify("u_l", "Length behind the section", l_min <= l_s, advice="Give the bars at least {l_min}.")
