"""A weight dropped again and again on a concrete specimen, by Bazhenov, Mokhov and Babkov (2006)."""

from rcwidgets.declare import Constant, cases, sqrt
from rcwidgets.parts.defaults import at_default, changed
from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.shared import (
    GERMAN_RIG,
    HIGHEST_LEVEL,
    LARGEST_EXPONENT,
    LOWEST_LEVEL,
    declare_blow,
    declare_line,
    g,
)

drop = topic.calculator("impact-endurance", "Blows to failure in a drop test")
m, h, V, E_d, R = declare_blow(drop)
K = drop.input("K", "Rig factor", 0.64, slider=(0.4, 1, 0.01), tested=(0.61, 0.66), at_most=1)
k_d, k_r = declare_line(drop)
drop.warn(
    at_default(E_d) & changed(R, by=0.1),
    "E_d is still {E_d}, the modulus of a concrete of 30.3 MPa, but R is {R}. Give the modulus of your concrete: "
    "a stronger one is usually stiffer too, and that shortens its life.",
    redraws=False,
)
drop.step("v", "Speed at impact", sqrt(2 * g * h), "m/s", eq="7")
drop.step("W", "Energy of one blow", m * g * h, "J", eq="8", key=True)
per_volume = drop.step("q", "Drop weight per volume", m / V, "kg/cm³", role="other")
drop.warn(
    (per_volume < Constant(0.009, "kg/cm³")) | (per_volume > Constant(0.0135, "kg/cm³")),
    "The weight per volume is {q}. K near 0.64 was found only for 0.009 to 0.013 kg/cm³: calibrate this rig.",
)
sigma_d = drop.step("sigma_d", "Dynamic stress", K * sqrt(2 * m * g * h * E_d / V), "MPa", eq="11", key=True)
level = drop.step("level", "Stress level", sigma_d / R, key=True, symbol="lambda")
exponent = drop.step("lg_N", "Base-10 logarithm of the blows", (k_d - level) / k_r, eq="1", symbol="lgN")
drop.require(exponent < LARGEST_EXPONENT, "With k_r = {k_r} the line is too flat to give a number of blows.", k_r)
count = cases((level < k_d, 10**exponent, "fatigue"), otherwise=(1, "first blow"))
typical = "This is a typical life, not a safe one: single specimens took from 0.4 to 2 times as many blows."
drop.step("blows", "Blows to failure", count, eq="1", key=True, symbol="N", note=typical)
drop.remark(level >= k_d, "The stress level {level} reaches k_d = {k_d}: the first blow breaks the specimen.")
drop.warn(
    level < LOWEST_LEVEL,
    "The stress level {level} is below those at which specimens broke, 0.76 to 1.51. "
    "The one specimen tested at 0.71 took 'very many' blows, so this number is an extrapolation.",
)
drop.warn(level > HIGHEST_LEVEL, "The stress level {level} is above those tested, 0.76 to 1.51.")
drop.answer("A typical specimen breaks after about {blows} blows.", when=level < k_d)
drop.answer("The first blow breaks the specimen.")
drop.preset("Medium-grained cube, 450 mm", h=450)
drop.preset("Fine-grained cube, 450 mm", E_d=23700, R=30.5)
drop.preset("Coarse cylinder, 800 mm", **GERMAN_RIG)
drop.preset("The run-out: cylinder, 350 mm", **GERMAN_RIG | {"h": 350})
