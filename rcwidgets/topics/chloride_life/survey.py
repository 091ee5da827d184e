"""The remaining life of a beam, from a measured depth of attack."""

from rcwidgets.declare import (
    Constant,
)
from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.calculators import life
from rcwidgets.topics.chloride_life.shared import TESTED_HOURS, declare_attack, declare_size, declare_state, k_omega

survey = topic.calculator("chloride-remaining-life", "Remaining life from a measured depth of attack")
b, h = declare_size(survey)
a = survey.input("a", "Measured depth of attack", 10, "mm", slider=(0, 100, 0.5), at_least=0, role="load")
given = declare_attack(survey, b, h, least_D=None)
t = survey.step("t", "Age that this depth implies", a**2 / (k_omega**2 * given.D), "h", eq="5.2")
survey.warn(t > Constant(TESTED_HOURS, "h"), "a = {a} means an age of {t}, beyond the 4320 h that the source tested.")
declare_state(survey, given, a, t, life)
