"""A bar's design strength, and the stress that it reached in a tested beam (Alimov, 2021, section 3.4)."""

from rcwidgets.declare import Constant, sqrt
from rcwidgets.parts.beam_strength import (
    balanced_zone,
)
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.shared import (
    warn_far,
)

bar = topic.calculator("gfrp-bar-in-beam", "Design strength of a glass-fibre bar, and its stress in a tested beam")
R_m = bar.input("R_m", "Mean strength in bar tests", 1198.75, "MPa", slider=(600, 1600, 1))
S = bar.input("S", "Standard deviation in bar tests", 148.65, "MPa", slider=(0, 300, 1), at_least=0)
M = bar.input("M", "Moment that broke the beam", 1.355, "kN·m", slider=(0.5, 5, 0.005))
A = bar.input("A", "Area of the bars", 20.41, "mm²", slider=(10, 100, 0.01), role="bars")
b = bar.input("b", "Width", 120, "mm", slider=(80, 300, 5))
h_0 = bar.input("h_0", "Effective depth", 125, "mm", slider=(80, 400, 5))
R_b = bar.input("R_b", "Strength of concrete", 10.35, "MPa", slider=(8, 60, 0.01))
gamma_f1 = bar.input("gamma_f1", "Factor for exposure", 0.8, slider=(0.5, 1, 0.05), at_most=1, rare=True)
gamma_f2 = bar.input("gamma_f2", "Factor for duration", 1, slider=(0.2, 1, 0.05), at_most=1, rare=True)
gamma_f = bar.input("gamma_f", "Safety factor", 1.5, slider=(1, 2, 0.05), at_least=1, rare=True)

v = bar.step("v", "Coefficient of variation", S / R_m)
bar.require(1.64 * v < 1, "S = {S} is so large against R_m = {R_m} that no strength can be relied on.", S)
R_fn = bar.step("R_fn", "Characteristic strength", R_m * (1 - 1.64 * v), "MPa", eq="3.6", key=True)
R_f = bar.step("R_f", "Design strength", gamma_f1 * gamma_f2 * R_fn / gamma_f, "MPa", eq="3.7", key=True)
alpha_m = bar.step("alpha_m", "Relative moment", M / (R_b * b * h_0**2))
bar.require(alpha_m <= 0.5, "Concrete of R_b = {R_b} cannot carry M = {M} in this section, whatever the bars.", M)
worked_back = R_b * b * h_0 * (1 - sqrt(1 - 2 * alpha_m)) / A
R_back = bar.step("R_back", "Bar stress when the beam broke", worked_back, "MPa", eq="section 3.4", key=True)
bar.verdict(
    R_back >= R_f,
    "The bars reached {R_back}, above their design strength {R_f}.",
    "The bars reached only {R_back}, below their design strength {R_f}.",
)
warn_far(bar, R_m, 300, 2400, "1199 MPa")
warn_far(bar, R_b, 5, 60, "10.35 MPa for design and 27.47 MPa as tested")
bar.warn(R_back > 1.5 * R_m, "Bars of R_m = {R_m} cannot have reached {R_back}: check M and A.")
bar.warn(R_back < 0.1 * R_m, "At {R_back} the bars were nearly idle, so they did not break: check M and A.")
bar.warn(
    (v > 0.15) & (gamma_f <= 1.5),
    "gamma_f = {gamma_f} is too small for v = {v}: the thesis takes 1.5 only for a coefficient of variation "
    "up to 0.15.",
    redraws=False,
)
bar.warn(
    R_back * A / (R_b * b) > balanced_zone(R_back, Constant(50000, "MPa"), h_0),
    "Concrete of R_b = {R_b} would crush before bars with a modulus of 50 GPa reach {R_back}. So either the "
    "concrete was stronger, or the bars did not break.",
    redraws=False,
)
bar.answer("The bars reached {R_back} in the beam; their design strength is {R_f}.")
bar.preset("Weakest beam with one bar", M=1.355, A=20.41)
bar.preset("Weakest beam with two bars", M=2.607, A=40.82)
