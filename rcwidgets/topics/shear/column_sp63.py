"""Punching at a column, by SP 63.13330."""

from rcwidgets.parts.sections import sp63_punching
from rcwidgets.parts.sp63 import (
    SP63,
)
from rcwidgets.topics.shear import topic

plate = topic.calculator("sp63-punching", "Punching at a column, by SP 63", SP63)
sp63_punching.declare(plate)
plate.answer(
    "With legs out to {l_out} from the column, the slab holds: {utilisation:%} used.",
    when=plate.variable("F_eq") > plate.variable("F_b"),
)
plate.answer("The slab holds without shear reinforcement: {utilisation:%} used.", when=plate.variable("A_sw") <= 0)
plate.answer("The slab holds: {utilisation:%} used.")
plate.preset("Flat slab with legs (illustrative)", F=700, M_1=30, A_sw="2Ø6", s_w=60)
plate.preset("Edge column (illustrative)", position="edge", F=250, M_1=-20)
plate.preset("Corner column (illustrative)", position="corner", F=120)
