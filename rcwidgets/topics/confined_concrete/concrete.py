"""Mesh-confined concrete by Manaenkov and Tamrazyan."""

from rcwidgets.declare import cases
from rcwidgets.topics.confined_concrete import curve_steps, topic
from rcwidgets.topics.confined_concrete.curve_steps import NO_PRESSURE, PSI_B

concrete = topic.calculator("confined-concrete", "Concrete confined by meshes")
materials = curve_steps.declare_materials(concrete, "R_s", 0, rare=False)
R_b, _, mu_xy, R_s, _, _ = materials
shape = concrete.choice("shape", "Shape of the core", PSI_B, role="size")
reading = concrete.choice("reading", "Way of finding the pressure", ["solved", "literal"], rare=True)
literal = reading.is_("literal")
psi_b = concrete.step("psi_b", "Evenness of the pressure", shape.pick(PSI_B), eq="1")
R_b3, m, exists = curve_steps.declare_strength(concrete, materials, psi_b, key=True)
K = concrete.step("K", "Efficiency of the meshes", (R_b3 - R_b) / (mu_xy * R_s), eq="2", when=(mu_xy > 0, "no meshes"))
sigma_max = concrete.step("sigma_max", "Pressure when every wire yields", mu_xy * R_s / 2, "MPa")
concrete.require(literal | exists, NO_PRESSURE, mu_xy)
meshed = (mu_xy > 0) | reading.is_("solved")
concrete.require(meshed, "The literal reading needs the efficiency K, which has no value without meshes.", mu_xy)
pressure_ratio = cases((literal, (1 / K - 0.1) / 0.9, "literal"), otherwise=(m, "solved"))
curve = curve_steps.declare_curve(concrete, materials, R_b3, pressure_ratio, key=True)

TOO_MUCH = "sigma_xy = {sigma_xy} is more than the {sigma_max} that the meshes supply when every wire yields."
concrete.warn((curve.sigma_xy > sigma_max) & (literal | shape.is_("rectangular")), TOO_MUCH)
concrete.warn(
    (curve.sigma_xy > sigma_max) & reading.is_("solved") & shape.is_("circular"),
    f"{TOO_MUCH} The paper tested no circular member, and its factor for one may overrate the strength.",
    redraws=False,
)
concrete.answer("The meshes raise the strength from {R_b} to {R_b3}.", when=mu_xy > 0)
concrete.answer("Without meshes the strength stays at {R_b}.")
concrete.preset("Series I, light meshes")
concrete.preset("Series I, heavy meshes", mu_xy=0.05)
concrete.preset("Series II, heavy meshes", R_b=30.1, E_b=31400, mu_xy=0.05)
concrete.preset("Weak concrete (illustrative)", R_b=15, E_b=24000, mu_xy=0.04)
