"""A continuous beam or one-way slab, designed by EN 1992-1-1."""

from rcwidgets.parts import eurocode
from rcwidgets.parts.members import beam as member
from rcwidgets.parts.members.by_eurocode import Eurocode
from rcwidgets.topics.continuous_beams import topic

beam = topic.calculator("ec2-beam", "A continuous beam or slab, by Eurocode 2", eurocode.EC2)
member.declare(beam, Eurocode())
beam.answer("Every check is met, with {steel_mass} of steel in {volume} of concrete.")
beam.preset("A beam of three spans", spans=3, L_1=6000, g_k=20, q_k=15)
beam.preset("A T-beam, with redistribution", spans=2, L_1=7000, g_k=28, q_k=14, h=600, h_f=150, redistribution=0.15)
beam.preset("A one-way slab", member="slab", spans=4, L_1=5000, g_k=1.5, q_k=3, h=200)
beam.preset("A beam with a cantilever", spans=2, L_1=6000, right="cantilever", L_right=1800, g_k=20, q_k=12, G_tip=10)
