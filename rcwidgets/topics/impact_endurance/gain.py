"""The blows gained by a lower stress level, or by another mix."""

from rcwidgets.declare import cases, lg, maximum
from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.shared import (
    LARGEST_EXPONENT,
    LONGEST_TEST,
    LOWEST_LEVEL,
    declare_line,
    doubt_line,
)

gain = topic.calculator("impact-gain", "Gain in blows from a lower stress level or another mix")
N = gain.input(
    "N", "Blows that the usual mix takes", 200, slider=(1, 20000), tested=(5, 15000), at_least=1, log=True, role="load"
)
gamma = gain.input("gamma", "New stress level divided by old", 0.85, slider=(0.5, 1, 0.01), at_most=1, role="load")
k_d, k_r = declare_line(gain)
k_d2 = gain.input("k_d2", "One-blow level of the other mix", 1.8, slider=(1.2, 2.2, 0.01), role="material")
k_r2 = gain.input("k_r2", "Slope for the other mix", 0.22, slider=(0.15, 0.35, 0.005), role="material")
doubt_line(gain, k_d2, k_r2)
level = gain.step("level", "Present stress level", k_d - k_r * lg(N), eq="1", symbol="lambda")
gain.require(level > 0, "The line falls to zero stress before N = {N}; lower N or k_r.", N)
gain.require(k_d / k_r < LARGEST_EXPONENT, "With k_r = {k_r} the line is too flat to give a gain.", k_r)
gain.require(k_d2 / k_r2 < LARGEST_EXPONENT, "With k_r2 = {k_r2} the line is too flat to give a gain.", k_r2)
lowered = N ** (gamma - 1) * 10 ** (k_d / k_r * (1 - gamma))
eta_level = gain.step("eta_level", "Gain from a lower level", lowered, eq="3", key=True)
N_level = gain.step("N_level", "Blows at the lower level", eta_level * N, eq="2", key=True)
other_line = 10 ** ((k_d2 - k_d) / k_r2 + (k_r / k_r2 - 1) * lg(N))
eta = cases((level < k_d2, other_line, "fatigue"), otherwise=(1 / N, "first blow"))
eta_mix = gain.step("eta_mix", "Gain from the other mix", eta, eq="5", key=True)
N_mix = gain.step("N_mix", "Blows that the other mix takes", eta_mix * N, key=True)
gain.warn(
    maximum(N_level, N_mix) > LONGEST_TEST,
    "A life above 15000 blows is longer than any that the paper counted, so its gain is an extrapolation.",
    redraws=False,
)
gain.warn(gamma * level < LOWEST_LEVEL, "The lowered stress level is below those tested, 0.76 to 1.51.")
never_worse = (k_r2 <= k_r) & (k_d2 >= k_d)
gain.remark(
    never_worse & ((k_r2 < k_r) | (k_d2 > k_d)), "The other mix lasts longer than the usual mix at every level."
)
gain.remark(level >= k_d2, "At the level {level} the first blow breaks the other mix.")
gain.answer("The lower level gives {eta_level} times as many blows, and the other mix {eta_mix} times.")
