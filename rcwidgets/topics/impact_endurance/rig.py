"""The share of a blow's energy that reaches the specimen, from a measured stress."""

from rcwidgets.declare import sqrt
from rcwidgets.parts.defaults import at_default, changed
from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.shared import (
    GERMAN_RIG,
    LEAST_LIKELY_K,
    declare_blow,
    g,
)

rig = topic.calculator("impact-rig-factor", "The rig factor from a measured stress")
m, h, V, E_d, R = declare_blow(rig)
sigma_d = rig.input("sigma_d", "Measured dynamic stress", 35.1, "MPa", slider=(10, 80, 0.1), role="load")
ideal = rig.step("sigma_0", "Stress if no energy were lost", sqrt(2 * m * g * h * E_d / V), "MPa", key=True)
rig.require(
    sigma_d <= ideal,
    "A stress of {sigma_d} needs more energy than the weight brings: even with no losses it gives {sigma_0}.",
    sigma_d,
)
K = rig.step("K", "Rig factor", sigma_d / ideal, eq="12", key=True)
rig.warn(K < LEAST_LIKELY_K, "K = {K} is far below the paper's 0.64. Check the units of the inputs.")
rig.warn(
    at_default(sigma_d) & changed(m, h, V, E_d),
    "The measured stress is still {sigma_d}, which belongs to the paper's 450 mm drop on a small cube. "
    "Give the stress that you measured under your own blow.",
    redraws=False,
)
rig.step("k", "Share of energy in the specimen", K**2, "%", eq="10", key=True, role="share")
rig.step("level", "Stress level", sigma_d / R, symbol="lambda")
rig.answer("The rig factor is {K}: the specimen takes {k} of the blow's energy.")
rig.preset("Medium-grained cube, 450 mm", h=450)
rig.preset("Coarse cylinder, 800 mm", **GERMAN_RIG, sigma_d=46)
