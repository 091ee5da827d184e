"""Bending by the rectangular block of EN 1992-1-1: first the steel that is needed, then the strength of the section."""

from rcwidgets.parts import eurocode
from rcwidgets.parts.sections import ec2_bending
from rcwidgets.topics.beam_bending import topic
from rcwidgets.topics.beam_bending.answers import declare_answer

beam = topic.calculator("ec2-bending", "A beam in bending, by Eurocode 2", eurocode.EC2)
ec2_bending.declare(beam)
declare_answer(beam)
beam.preset("A floor beam", concrete="C25/30", b=300, h=600, d=550, M=200)
beam.preset("A T-beam", concrete="C25/30", b=250, h=400, d=372, b_f=2611, h_f=180, M=89.3)
beam.preset("Compression bars", concrete="C25/30", b=300, h=600, d=530, d_2=50, A_s="6Ø25", A_sc="3Ø20", M=520)
beam.preset("One metre of a slab", b=1000, h=180, d=150, M=25)
