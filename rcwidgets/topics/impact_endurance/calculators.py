"""A weight dropped again and again on a concrete specimen, by Bazhenov, Mokhov and Babkov (2006)."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Constant, Input, cases, lg, maximum, sqrt
from rcwidgets.parts.defaults import at_default, changed
from rcwidgets.topics.impact_endurance import topic

g = Constant(9.81, "m/s²", symbol="g")
# The levels at which specimens broke, 0.76 to 1.51, with room for their rounding.
LOWEST_LEVEL, HIGHEST_LEVEL = 0.755, 1.515
LARGEST_EXPONENT = 100
LONGEST_TEST = 15000  # blows
# Far wider than the paper's values, so as to catch slips of unit and of the decimal point, not unusual concretes.
LIKELY_K_D, LIKELY_K_R, LEAST_LIKELY_K = (1, 3), (0.1, 0.5), 0.3
GERMAN_RIG = {"m": 50, "h": 800, "V": 5300, "E_d": 34000, "R": 42}


class Blow(NamedTuple):
    m: Input
    h: Input
    V: Input
    E_d: Input
    R: Input


def declare_blow(test: Calculator) -> Blow:
    return Blow(
        test.input("m", "Mass of the weight", 4.5, "kg", slider=(1, 60, 0.5), tested=(4.5, 50)),
        test.input("h", "Drop height", 450, "mm", slider=(100, 1600, 10), tested=(350, 1500)),
        test.input("V", "Specimen volume", 353.4, "cm³", slider=(200, 6000), tested=(353, 5302), log=True),
        test.input("E_d", "Dynamic modulus", 26200, "MPa", slider=(15000, 50000, 100), tested=(23700, 34000)),
        test.input("R", "Static prism strength", 30.3, "MPa", slider=(15, 70, 0.1), tested=(30, 42)),
    )


def doubt_line(test: Calculator, k_d: Input, k_r: Input) -> None:
    for value, (low, high), usual in ((k_d, LIKELY_K_D, 1.71), (k_r, LIKELY_K_R, 0.24)):
        message = f"{value.name} = {{{value.name}}} is far from the paper's {usual}. Check it."
        test.warn((value < low) | (value > high), message)


def declare_line(test: Calculator) -> tuple[Input, Input]:
    k_d = test.input("k_d", "Stress level that breaks in one blow", 1.71, slider=(1.2, 2.2, 0.01))
    k_r = test.input("k_r", "Slope of the endurance line", 0.24, slider=(0.15, 0.35, 0.005))
    doubt_line(test, k_d, k_r)
    return k_d, k_r


def declare_endurance(test: Calculator) -> None:
    m, h, V, E_d, R = declare_blow(test)
    K = test.input("K", "Rig factor", 0.64, slider=(0.4, 1, 0.01), tested=(0.61, 0.66), at_most=1)
    k_d, k_r = declare_line(test)
    test.warn(
        at_default(E_d) & changed(R, by=0.1),
        "E_d is still {E_d}, the modulus of a concrete of 30.3 MPa, but R is {R}. Give the modulus of your concrete: "
        "a stronger one is usually stiffer too, and that shortens its life.",
        redraws=False,
    )
    test.step("v", "Speed at impact", sqrt(2 * g * h), "m/s", eq="7")
    test.step("W", "Energy of one blow", m * g * h, "J", eq="8", key=True)
    per_volume = test.step("q", "Drop weight per volume", m / V, "kg/cm³")
    test.warn(
        (per_volume < Constant(0.009, "kg/cm³")) | (per_volume > Constant(0.0135, "kg/cm³")),
        "The weight per volume is {q}. K near 0.64 was found only for 0.009 to 0.013 kg/cm³: calibrate this rig.",
    )
    sigma_d = test.step("sigma_d", "Dynamic stress", K * sqrt(2 * m * g * h * E_d / V), "MPa", eq="11", key=True)
    level = test.step("level", "Stress level", sigma_d / R, key=True, symbol="lambda")
    exponent = test.step("lg_N", "Base-10 logarithm of the blows", (k_d - level) / k_r, eq="1", symbol="lgN")
    test.require(exponent < LARGEST_EXPONENT, "With k_r = {k_r} the line is too flat to give a number of blows.", k_r)
    count = cases((level < k_d, 10**exponent, "fatigue"), otherwise=(1, "first blow"))
    typical = "This is a typical life, not a safe one: single specimens took from 0.4 to 2 times as many blows."
    test.step("blows", "Blows to failure", count, eq="1", key=True, symbol="N", note=typical)
    test.verdict(level < k_d, "", "The stress level {level} reaches k_d = {k_d}: the first blow breaks the specimen.")
    test.warn(
        level < LOWEST_LEVEL,
        "The stress level {level} is below those at which specimens broke, 0.76 to 1.51. "
        "The one specimen tested at 0.71 took 'very many' blows, so this number is an extrapolation.",
    )
    test.warn(level > HIGHEST_LEVEL, "The stress level {level} is above those tested, 0.76 to 1.51.")
    test.preset("Medium-grained cube, 450 mm", h=450)
    test.preset("Fine-grained cube, 450 mm", E_d=23700, R=30.5)
    test.preset("Coarse cylinder, 800 mm", **GERMAN_RIG)
    test.preset("The run-out: cylinder, 350 mm", **GERMAN_RIG | {"h": 350})


def declare_rig(rig: Calculator) -> None:
    m, h, V, E_d, R = declare_blow(rig)
    sigma_d = rig.input("sigma_d", "Measured dynamic stress", 35.1, "MPa", slider=(10, 80, 0.1))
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
    rig.step("k", "Share of energy in the specimen", K**2, "%", eq="10", key=True)
    rig.step("level", "Stress level", sigma_d / R, symbol="lambda")
    rig.preset("Medium-grained cube, 450 mm", h=450)
    rig.preset("Coarse cylinder, 800 mm", **GERMAN_RIG, sigma_d=46)


def declare_gain(gain: Calculator) -> None:
    N = gain.input(
        "N", "Blows that the usual mix takes", 200, slider=(1, 20000), tested=(5, 15000), at_least=1, log=True
    )
    gamma = gain.input("gamma", "New stress level divided by old", 0.85, slider=(0.5, 1, 0.01), at_most=1)
    k_d, k_r = declare_line(gain)
    k_d2 = gain.input("k_d2", "One-blow level of the other mix", 1.8, slider=(1.2, 2.2, 0.01))
    k_r2 = gain.input("k_r2", "Slope for the other mix", 0.22, slider=(0.15, 0.35, 0.005))
    doubt_line(gain, k_d2, k_r2)
    level = gain.step("level", "Present stress level", k_d - k_r * lg(N), eq="1", symbol="lambda")
    gain.require(level > 0, "The line falls to zero stress before N = {N}; lower N or k_r.", N)
    gain.require(k_d / k_r < LARGEST_EXPONENT, "With k_r = {k_r} the line is too flat to give a gain.", k_r)
    gain.require(k_d2 / k_r2 < LARGEST_EXPONENT, "With k_r2 = {k_r2} the line is too flat to give a gain.", k_r2)
    lowered = N ** (gamma - 1) * 10 ** (k_d / k_r * (1 - gamma))
    eta_level = gain.step("eta_level", "Gain from a lower level", lowered, eq="3", key=True)
    N_level = gain.step("N_level", "Blows at the lower level", eta_level * N, eq="2", key=True)
    changed = 10 ** ((k_d2 - k_d) / k_r2 + (k_r / k_r2 - 1) * lg(N))
    eta = cases((level < k_d2, changed, "fatigue"), otherwise=(1 / N, "first blow"))
    eta_mix = gain.step("eta_mix", "Gain from the other mix", eta, eq="5", key=True)
    N_mix = gain.step("N_mix", "Blows that the other mix takes", eta_mix * N, key=True)
    gain.warn(
        maximum(N_level, N_mix) > LONGEST_TEST,
        "A life above 15000 blows is longer than any that the paper counted, so its gain is an extrapolation.",
        redraws=False,
    )
    gain.warn(gamma * level < LOWEST_LEVEL, "The lowered stress level is below those tested, 0.76 to 1.51.")
    never_worse = (k_r2 <= k_r) & (k_d2 >= k_d)
    gain.verdict(
        never_worse & ((k_r2 < k_r) | (k_d2 > k_d)),
        "The other mix lasts longer than the usual mix at every level.",
        "",
    )
    gain.verdict(level < k_d2, "", "At the level {level} the first blow breaks the other mix.")


drop = topic.calculator("impact-endurance", "Blows to failure in a drop test")
rig = topic.calculator("impact-rig-factor", "The rig factor from a measured stress")
gain = topic.calculator("impact-gain", "Gain in blows from a lower stress level or another mix")
declare_endurance(drop)
declare_rig(rig)
declare_gain(gain)
