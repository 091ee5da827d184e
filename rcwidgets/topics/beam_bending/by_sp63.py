"""Bending by the limit forces of SP 63.13330: first the steel that is needed, then the strength of the section."""

from rcwidgets.parts import sp63
from rcwidgets.parts.sections import sp63_bending
from rcwidgets.topics.beam_bending import topic
from rcwidgets.topics.beam_bending.answers import declare_answer

beam = topic.calculator("sp63-bending", "A beam in bending, by SP 63", sp63.SP63)
sp63_bending.declare(beam)
declare_answer(beam)
beam.preset("A floor beam", concrete="B25", steel="A500", b=300, h=600, a=50, M=200)
beam.preset("A T-beam", concrete="B15", steel="A400", b=200, h=600, a=60, b_f=400, h_f=100, M=240)
beam.preset("Compression bars", concrete="B20", b=300, h=700, a=70, a_c=35, A_s="6Ø25", A_sc="3Ø16", M=580)
beam.preset("One metre of a slab", b=1000, h=180, a=30, M=25)
