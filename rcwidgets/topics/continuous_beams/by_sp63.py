"""A continuous beam or one-way slab, designed by SP 63.13330."""

from rcwidgets.parts import sp63
from rcwidgets.parts.members import beam as member
from rcwidgets.parts.members.by_sp63 import SP63
from rcwidgets.topics.continuous_beams import topic

beam = topic.calculator("sp63-beam", "A continuous beam or slab, by SP 63", sp63.SP63)
member.declare(beam, SP63())
beam.answer("Every check is met, with {steel_mass} of steel in {volume} of concrete.")
beam.preset("A beam of three spans", spans=3, L_1=6000, g_k=20, q_k=15)
rib = {"spans": 5, "L_1": 6000, "g_k": 7, "q_k": 12, "b": 200, "h": 500, "h_f": 70, "b_slab": 2000, "t": 250}
beam.preset("The rib of a floor, by the coefficients", method="coefficients", concrete="B20", steel="A400", **rib)
slab = {"member": "slab", "spans": 6, "L_1": 2000, "g_k": 1.2, "q_k": 4, "h": 80, "t": 200}
beam.preset("A slab with welded mesh", method="coefficients", concrete="B20", steel="B500", **slab)
beam.preset("A main beam under ribs", spans=3, L_1=6000, g_k=0, q_k=0, points=2, G_k=55, Q_k=72, b=300, h=700)
