"""A continuous beam or one-way slab, designed by SP 63.13330."""

from rcwidgets.parts import sp63
from rcwidgets.parts.members import beam as member
from rcwidgets.parts.members.by_sp63 import SP63
from rcwidgets.topics.continuous_beams import topic

beam = topic.calculator("sp63-beam", "A continuous beam or slab, by SP 63", sp63.SP63)
member.declare(beam, SP63())
