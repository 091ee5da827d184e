"""A square pad under a central column, by both codes."""

from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.members import footing
from rcwidgets.parts.members.footing_codes import EurocodePad, SP63Pad
from rcwidgets.parts.sp63 import SP63
from rcwidgets.topics.footings import topic

by_sp63 = topic.calculator("sp63-footing", "A square pad footing, by SP 63", SP63)
footing.declare(by_sp63, SP63Pad())
by_ec2 = topic.calculator("ec2-footing", "A square pad footing, by Eurocode 2", EC2)
footing.declare(by_ec2, EurocodePad())

for pad in (by_sp63, by_ec2):
    pad.answer("A pad {B} square and {h} deep, with {n_bars}Ø{d_bar:mm} each way, meets every check.")
    pad.preset("Soft soil (illustrative)", N=1200, R=140)
    pad.preset("A heavy column on dense gravel (illustrative)", N=4500, c=600, R=500)
by_ec2.preset(
    "JRC's footing (the soil is illustrative)", N=5672, B=2000, c=500, h=800, z_i=662, R=1100, concrete="C25/30"
)
