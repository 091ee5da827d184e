"""The life of a beam in a chloride solution, forecast from its age."""

from rcwidgets.declare import (
    sqrt,
)
from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.shared import TESTED_HOURS, declare_attack, declare_size, declare_state, k_omega

life = topic.calculator("chloride-life", "Life of a beam in a chloride solution")
b, h = declare_size(life)
t = life.input(
    "t",
    "Time in the medium",
    TESTED_HOURS,
    "h",
    slider=(0, 180000, 240),
    tested=(0, TESTED_HOURS),
    at_least=0,
    role="load",
)
given = declare_attack(life, b, h, least_D=0)
a = life.step("a", "Depth of the front", k_omega * sqrt(given.D * t), "mm", eq="5.2", role="size")
declare_state(life, given, a, t, life)
