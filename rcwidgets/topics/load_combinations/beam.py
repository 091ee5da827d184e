"""The cracks of a rectangular beam, by SP 63.13330."""

from rcwidgets.declare import Constant, Expr, cases, cbrt, maximum, minimum, pi
from rcwidgets.parts.material_classes import offer_classes
from rcwidgets.parts.sp63_cracks import Section, declare_spacing, declare_stresses, declare_uncracked, opening
from rcwidgets.parts.usual_materials import warn_of_mixed_concrete, warn_of_unusual_materials
from rcwidgets.topics.load_combinations import topic
from rcwidgets.topics.load_combinations.calculators import CODE, SP

SNIP = "SNiP 2.03.01-84"

beam = topic.calculator("beam-crack-width", "Crack width in a beam", CODE)
M = beam.input("M", "Design moment, all loads", 120, "kN·m", slider=(0, 400, 1), at_least=0)
M_l = beam.input("M_l", "Long-term part of the moment", 50, "kN·m", slider=(0, 400, 1), at_least=0)
gamma_f = beam.input("gamma_f", "Load factor", 1.15, slider=(1, 1.5, 0.05), at_most=3)
b = beam.input("b", "Width", 300, "mm", slider=(150, 600, 10))
h = beam.input("h", "Depth", 600, "mm", slider=(250, 1000, 10))
n = beam.input("n", "Number of ribbed bars", 2, slider=(1, 8), integer=True, role="bars")
d = beam.input("d", "Bar diameter", 22, "mm", slider=(10, 40, 1), keep_unit=True)
a = beam.input("a", "Face to centre of bars", 40, "mm", slider=(25, 80, 1))
R_b = beam.input("R_b", "Design strength of concrete", 8.5, "MPa", slider=(5, 35, 0.05), rare=True)
R_b_ser = beam.input(
    "R_b_ser", "Service strength of concrete", 11, "MPa", slider=(7, 45, 0.5), rare=True, symbol="R_b,ser"
)
R_bt_ser = beam.input(
    "R_bt_ser", "Service tensile strength", 1.1, "MPa", slider=(0.8, 3, 0.05), rare=True, symbol="R_bt,ser"
)
E_b = beam.input("E_b", "Modulus of concrete", 24000, "MPa", slider=(19000, 40000, 500), rare=True)
R_s = beam.input("R_s", "Design strength of steel", 365, "MPa", slider=(200, 450, 5), rare=True)
E_s = beam.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
gamma = beam.input(
    "gamma", "Plastic over elastic section modulus", 1.3, slider=(1, 1.75, 0.05), at_least=1, at_most=2, rare=True
)
a_lim_l = beam.input("a_lim_l", "Crack limit, long-term", 0.3, "mm", slider=(0.1, 0.4, 0.05), rare=True, keep_unit=True)
a_lim = beam.input("a_lim", "Crack limit, all loads", 0.4, "mm", slider=(0.1, 0.5, 0.05), rare=True, keep_unit=True)
beam.require(M_l <= M, "The long-term part M_l = {M_l} cannot exceed the whole moment M = {M}.", M_l)
beam.require(3 * a <= h, "a = {a} must be at most a third of the depth h = {h}.", a)
beam.require(d < 2 * a, "Bars of d = {d} would stick out of the concrete at a = {a}.", d)
beam.require(n * d < b, "{n} bars of {d} do not fit in the width b = {b}.", n)
warn_of_unusual_materials(beam)

# Strength
h_0 = beam.step("h_0", "Effective depth", h - a, "mm")
A_s = beam.step("A_s", "Steel area", n * pi * d**2 / 4, "mm²")
yielding = minimum(R_s * A_s / (R_b * b), 0.8 / (1 + R_s / E_s / 0.0035) * h_0)
x_u = beam.step("x_u", "Depth of the stress block at failure", yielding, "mm", eq=SP)
M_u = beam.step("M_u", "Bending strength", R_b * b * x_u * (h_0 - x_u / 2), "kN·m", eq=SP, key=True)
FACTORED = "the load factor was not taken off"
M_n = beam.step("M_n", "Unfactored moment", M / gamma_f, "kN·m", eq="4", mistakes={FACTORED: M})
M_nl = beam.step("M_nl", "Unfactored long-term moment", M_l / gamma_f, "kN·m", eq="4", mistakes={FACTORED: M_l})
beam.verdict(M_u >= M, "", "Not enough capacity: M = {M} exceeds the strength {M_u}.")
beam.warn(M_u < M, "The crack widths assume elastic bars, which an overloaded beam may not have.")

# Cracking
section = Section(b, h, a, h_0, A_s, E_s)
y_t, cracking = declare_uncracked(beam, section, E_b, R_bt_ser, gamma)
elastic = {"the factor γ for plastic concrete was left out": R_bt_ser * beam.steps["I_red"] / y_t}
M_crc = beam.step("M_crc", "Cracking moment", cracking, "kN·m", eq=SP, key=True, mistakes=elastic)
beam.warn(
    M_u < M_crc,
    "The beam breaks as soon as it cracks, with no warning: its bars carry only {M_u}, less than the cracking "
    "moment of {M_crc}. Add steel.",
    redraws=False,
)

# Stress and spacing
mu, x, sigma_s, sigma_sl, sigma_crc = declare_stresses(beam, section, R_b_ser, M_n, M_nl, M_crc, SP)
l_s = declare_spacing(beam, section, y_t, d, SP)


def _width(name: str, meaning: str, formula: Expr, code: str, symbol: str = "") -> Expr:
    opened = cases((M_crc < M_n, formula, "cracked"), otherwise=(0, "uncracked"))
    return beam.step(name, meaning, opened, "mm", eq=code, key=code == SP, symbol=symbol, keep_unit=True)


# ψ_s·σ_s is written out, so that a small long-term stress gives no negative width.
lasting = opening(Constant(1.4) * 0.5, maximum(sigma_sl - 0.8 * sigma_crc, 0), E_s, l_s)
a_crc_l = _width("a_crc_l", "Crack width, long-term", lasting, SP, "a_crc,l")
passing = opening(0.5, sigma_s - maximum(sigma_sl, 0.8 * sigma_crc), E_s, l_s)
a_crc = _width("a_crc", "Crack width, all loads", a_crc_l + passing, SP)

# The older code's formula for the width, with the same stresses. `snip.py` has that code's own lever arm.
size = 20 * (3.5 - 100 * minimum(mu, 0.02)) * cbrt(d.number_in("mm")) * Constant(1, "mm")
l_snip = beam.step("l_snip", "Width per unit strain, SNiP formula", size, "mm", eq=SNIP, symbol="l_SNiP")
old = (1.6 - 15 * minimum(mu, 0.02)) * (sigma_sl / E_s) * l_snip
a_snip_l = _width("a_snip_l", "Long-term width, SNiP formula", old, SNIP, "a_SNiP,l")
_width("a_snip", "Width, all loads, SNiP formula", a_snip_l + (sigma_s - sigma_sl) / E_s * l_snip, SNIP, "a_SNiP")

beam.remark(M_crc >= M_n, "The unfactored moment {M_n} is below the cracking moment {M_crc}: no cracks.")
beam.answer("The crack is {a_crc_l} wide under long-term load, and {a_crc} under all loads.", when=M_crc < M_n)
beam.verdict(a_crc_l <= a_lim_l, "", "The long-term crack of {a_crc_l} is over the limit of {a_lim_l}.")
beam.verdict(a_crc <= a_lim, "", "The crack of {a_crc} under all loads is over the limit of {a_lim}.")
beam.warn(
    n * d + (n + 1) * maximum(d, Constant(25, "mm")) > b,
    "{n} bars of {d} leave too little room for concrete in the width b = {b}. Put them in two rows, and measure a "
    "to the centre of both.",
    redraws=False,
)
beam.preset("Krakovsky's case 4, first combination", M=120, M_l=120, gamma_f=1.3)
beam.preset("Krakovsky's case 4, second combination", M=115, M_l=115, gamma_f=1.1)
beam.preset("Krakovsky's case 5, first combination", M=120, M_l=50)
beam.preset("Krakovsky's case 5, second combination", M=115, M_l=105)
offer_classes(beam)
warn_of_mixed_concrete(beam, R_b)
