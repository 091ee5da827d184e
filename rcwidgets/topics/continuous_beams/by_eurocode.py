"""A continuous beam or one-way slab, designed by EN 1992-1-1."""

from rcwidgets.parts import eurocode
from rcwidgets.parts.members import beam as member
from rcwidgets.parts.members.by_eurocode import Eurocode
from rcwidgets.topics.continuous_beams import topic

beam = topic.calculator("ec2-beam", "A continuous beam or slab, by Eurocode 2", eurocode.EC2)
member.declare(beam, Eurocode())
