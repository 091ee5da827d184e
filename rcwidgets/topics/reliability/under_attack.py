"""The same beam after attack, by the thesis's first model: the concrete behind the front carries nothing."""

from rcwidgets.declare import (
    Constant,
    sqrt,
)
from rcwidgets.topics.reliability import topic
from rcwidgets.topics.reliability.shared import (
    FOLDED,
    declare_beam,
    declare_index,
    declare_other_failures,
    declare_variation,
    slopes_at_depth,
)

attacked = topic.calculator("attacked-beam-reliability", "Reliability of a beam under chemical attack")
new = declare_beam(attacked, FOLDED | {"R_s", "R_b", "v_R_s"})
t = attacked.input("t", "Time of exposure", 1.4, "year", slider=(0, 50, 0.1), at_least=0, role="load")
D = attacked.input("D", "Diffusion coefficient", 2e-7, "m²/h", slider=(1e-9, 1e-6), log=True, role="load")
k = attacked.input("k", "Factor for the front", 0.1, slider=(0.05, 0.4, 0.01))
v_a_1 = declare_variation(attacked, "a_1", 0.03, rare=True)
R_s, A_s, h_0, x = new.means["R_s"], new.means["A_s"], new.means["h_0"], new.x
a_1 = attacked.step("a_1", "Mean depth of ruined concrete", k * sqrt(D * t), "mm", key=True)
attacked.require(a_1 + x < h_0, "At t = {t} the front, {a_1} deep, has pushed the compressed zone to the bars.", t)
xi_11 = attacked.step("xi_11", "Depth of the front over h_0", a_1 / h_0)
xi_0 = attacked.step("xi_0", "Compressed zone over h_0", x / h_0)
M_u1 = attacked.step("M_u1", "Mean resistance after attack", new.R * (1 - xi_11 / (1 - 0.5 * xi_0)), "kN·m", eq="5.26")
far = t > Constant(5, "year")
attacked.warn(far, "t = {t} is over ten times the 180 days that the thesis's tests lasted.")
attacked.remark(~far & (t > Constant(180, "day")), "An extrapolation: t = {t} is beyond the 180 days tested.")
attacked.warn(
    a_1 > 0.1 * new.means["b"],
    "Only the top face is attacked here. A front {a_1} deep on both sides too would take over a fifth of the "
    "width, and lower the index further.",
    redraws=False,
)
given = new._replace(means=new.means | {"a_1": a_1}, variations=new.variations | {"a_1": v_a_1})
indices = declare_index(attacked, given, M_u1, slopes_at_depth(given, h_0 - a_1) | {"a_1": -(R_s * A_s)})
declare_other_failures(attacked, given, h_0 - a_1, indices.beta_form)

attacked.preset("A front 5 mm deep", t="12500 h")
attacked.preset("The faster front of workbook 20", k=0.4, D=1.8e-7)
