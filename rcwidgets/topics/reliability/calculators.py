"""A singly reinforced beam under two loads at its third points (Alimov, 2021, section 5.3)."""

from rcwidgets.declare import (
    Constant,
)
from rcwidgets.topics.reliability import topic
from rcwidgets.topics.reliability.shared import (
    FOLDED,
    declare_beam,
    declare_index,
    declare_other_failures,
    slopes_at_depth,
)

beam = topic.calculator("beam-reliability", "Reliability of a beam in bending")
given = declare_beam(beam, FOLDED)
h_0 = given.means["h_0"]
indices = declare_index(beam, given, given.R, slopes_at_depth(given, h_0))

# The partial-factor route, with which the thesis compares its index
R_s, R_b = given.means["R_s"], given.means["R_b"]
v_R_s, v_R_b = given.variations["R_s"], given.variations["R_b"]
for variation in (v_R_s, v_R_b):
    message = f"{variation.name} = {{{variation.name}}} leaves no characteristic strength."
    beam.require(1.64 * variation < 1, message, variation)
R_bn = beam.step("R_bn", "Characteristic strength of concrete", R_b * (1 - 1.64 * v_R_b), "MPa")
safe = R_bn / Constant(1.3, symbol="gamma_bc")
beam.step("R_bd", "Design strength of concrete", safe, "MPa", note="γ_bc is the safety factor of concrete")
R_sn = beam.step("R_sn", "Characteristic strength of bars", R_s * (1 - 1.64 * v_R_s), "MPa")
design = Constant(0.8, symbol="gamma_f1") * R_sn / Constant(1.5, symbol="gamma_f")
note = "γ_f1 is the factor for glass-fibre bars indoors, and γ_f their safety factor"
beam.step("R_sd", "Design strength of bars", design, "MPa", note=note)
beam.warn(
    v_R_s > 0.15,
    "The design strength R_sd is too high: its safety factor of 1.5 holds only for v_R_s up to 0.15, not {v_R_s}.",
    redraws=False,
)
declare_other_failures(beam, given, h_0, indices.beta_form)

DESIGN_STRENGTHS = {"R_s": "5135.13 kgf/cm²", "R_b": "164.52 kgf/cm²"}
beam.preset("The test beam, with mean strengths")
beam.preset("Design strengths taken as means", **DESIGN_STRENGTHS)
beam.preset("Design strengths, load cut to 170 kgf", **DESIGN_STRENGTHS, F="170 kgf")
beam.preset("Skewed distributions (illustrative)", load="Gumbel", strengths="lognormal")
