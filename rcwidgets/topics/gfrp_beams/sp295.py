"""A rectangular beam with FRP bars in bending by SP 295.1325800.2017, as far as Alimov's thesis quotes it."""

from rcwidgets.declare import Constant, Source, cases
from rcwidgets.parts.beam_strength import crushed_zone, declare_balanced_zone, zone_at_crushing_strain
from rcwidgets.topics.gfrp_beams import topic

SP295 = Source(
    "SP 295.1325800.2017, as Alimov quotes it",
    "SP 295.1325800.2017, Concrete structures reinforced with polymer composite bars. The design strength and the "
    "moment where the bars break are as Alimov (2021) quotes them; we have not seen the code itself.",
)
DERIVED = "derived from plane sections; not confirmed against the code"

sp = topic.calculator("sp295-bending", "Bending of a beam with FRP bars by SP 295", SP295)
M = sp.input("M", "Design moment", 120, "kN·m", slider=(0, 500, 1), at_least=0)
b = sp.input("b", "Width", 300, "mm", slider=(100, 1000, 10))
h_0 = sp.input("h_0", "Effective depth", 440, "mm", slider=(100, 1000, 5))
A_f = sp.input("A_f", "Area of the tension bars", 1584, "mm²", slider=(20, 6000, 1), role="bars")
R_b = sp.input("R_b", "Design strength of concrete", 17, "MPa", slider=(7.5, 33, 0.5))
R_fn = sp.input("R_fn", "Characteristic strength of the bars", 800, "MPa", slider=(500, 2000, 10))
E_f = sp.input("E_f", "Modulus of the bars", 50000, "MPa", slider=(30000, 160000, 1000))
gamma_f1 = sp.input("gamma_f1", "Factor for exposure (glass fibre indoors: 0.8)", 0.8, slider=(0.5, 1, 0.05), at_most=1)
gamma_f = sp.input("gamma_f", "Safety factor of the bars", 1.5, slider=(1, 2, 0.05), at_least=1, rare=True)

sp.require(A_f < b * h_0, "Bars of A_f = {A_f} do not fit in a section of b = {b} and h_0 = {h_0}.", A_f)
R_f = sp.step("R_f", "Design strength of the bars", gamma_f1 * R_fn / gamma_f, "MPa", key=True)
x = sp.step("x", "Compression zone, bars at full strength", R_f * A_f / (R_b * b), "mm")
x_R = declare_balanced_zone(sp, R_f, E_f, h_0)
elastic = zone_at_crushing_strain(E_f, A_f, R_b, b)
s = sp.step("s", "Zone that balances bars at the crushing strain", elastic, "mm", role="other")
zone = cases((x <= x_R, x, "bars break", "rupture"), otherwise=(crushed_zone(s, h_0), "concrete crushes", "crushing"))
x_u = sp.step("x_u", "Compression zone at failure", zone, "mm", note=DERIVED)
M_ult = sp.step("M_ult", "Ultimate moment", R_b * b * x_u * (h_0 - 0.5 * x_u), "kN·m", key=True)
sp.verify("bending", "Bending", M <= M_ult, key=True, advice="Deepen the beam, or add bars.")
sp.remark(x <= x_R, "The bars break before the concrete crushes.")
sp.remark(x > x_R, "The concrete crushes first. We derived this branch, and could not confirm it against the code.")
sp.warn(
    (E_f < Constant(25000, "MPa")) | (E_f > Constant(200000, "MPa")),
    "E_f = {E_f} is not that of usual FRP bars, which have 35 000 to 160 000 MPa.",
)
sp.answer("The beam carries {M_ult} under a short-term load: {bending:%} used. Only bending is checked.")
