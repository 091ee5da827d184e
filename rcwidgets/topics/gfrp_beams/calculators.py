"""A simply supported beam under two equal loads, with glass-fibre or steel bars, after Alimov (2021)."""

from rcwidgets.parts.beam_strength import (
    warn_if_left_behind,
)
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.shared import (
    BARS_BREAK,
    declare_beam,
    declare_block,
    declare_failure,
    warn_far,
    warn_of_own_weight,
)

strength = topic.calculator("gfrp-beam-strength", "Strength of a beam with glass-fibre or steel bars")
given = declare_beam(strength)
E_b = strength.input("E_b", "Modulus of concrete", 28571, "MPa", slider=(15000, 45000, 1), rare=True)
bars, b, h, a, A = given.bars, given.b, given.h, given.a, given.A
x, x_R, M_u = block = declare_block(strength, given, key=True)
bends = given.Q_b >= declare_failure(strength, given, M_u).F_M

A_t = strength.step("A_t", "Area of concrete as stiff as the bars", given.E / E_b * A, "mm²")
y = strength.step("y", "Bottom face to centroid", (b * h**2 / 2 + A_t * a) / (b * h + A_t), "mm")
inertia = b * h**3 / 12 + b * h * (h / 2 - y) ** 2 + A_t * (y - a) ** 2
I_red = strength.step("I_red", "Second moment of area before cracking", inertia, "mm⁴")
plain = {"the bars were left out, so that W = b·h²/6": given.R_bt * b * h**2 / 6}
M_crc = strength.step("M_crc", "Elastic cracking moment", given.R_bt * I_red / y, "kN·m", key=True, mistakes=plain)
mu = strength.step("mu", "Area of the bars over that of the section", A / (b * h))
strength.step("L_crc", "Crack spacing", given.d / (8 * mu), "mm", eq="3.5", key=True)

for condition, words in (
    ((x <= x_R) & bars.is_("GFRP"), BARS_BREAK),
    ((x <= x_R) & bars.is_("steel"), "The bars yield at {F_M}."),
    (x > x_R, "The concrete crushes at {F_M}, before the bars reach their strength."),
):
    strength.remark(bends & condition, words)
warn_far(strength, E_b, 14000, 57000, "28571 MPa")
strength.warn(M_u < M_crc, "Too few bars: the beam fails as it cracks, at {M_crc}, because they carry only {M_u}.")
strength.warn(
    (M_u >= M_crc) & (M_u < 1.3 * M_crc),
    "The beam may fail as it cracks: a real section cracks at about 1.3 times the elastic {M_crc}, and the "
    "bars carry only {M_u}.",
    redraws=False,
)
warn_if_left_behind(strength, E_b, given.R_b)
warn_of_own_weight(strength, given, 2 * given.c, M_u)
strength.answer("The beam fails in bending, when each load reaches {F_u}.", when=bends)
strength.answer("The beam fails in shear, when each load reaches {F_u}.")
