"""A beam's inclined sections under shear, by SP 63.13330."""

from rcwidgets.parts.sections import sp63_shear
from rcwidgets.parts.sp63 import (
    SP63,
)
from rcwidgets.topics.shear import topic

beam = topic.calculator("sp63-shear", "Shear in a beam, by SP 63", SP63)
sp63_shear.declare(beam)
beam.answer("Stirrups of {A_sw:bars} every {s} carry the shear: {utilisation:%} used.", when=beam.variable("q_w") > 0)
beam.answer("The concrete alone carries the shear: {utilisation:%} used.")
beam.preset("Krakovsky's beam", Q=137.5, q=50, b=200, h_0=360, R_b=10.35, R_bt=0.81, A_sw="2Ø8", s=125)
beam.preset("Slab strip without stirrups (illustrative)", Q=90, q=30, b=1000, h_0=170, A_sw=0)
