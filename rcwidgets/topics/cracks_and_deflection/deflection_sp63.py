"""The curvature and deflection of a beam or slab, by SP 63.13330."""

from rcwidgets.parts.sections import sp63_deflection
from rcwidgets.parts.sp63 import SP63
from rcwidgets.topics.cracks_and_deflection import topic

sag = topic.calculator("sp63-deflection", "Deflection, by SP 63", SP63)
sp63_deflection.declare(sag)
sag.answer("The deflection is {f} in the end, and {f_ult} is allowed.")
sag.preset("The manual's floor slab", M=25.5, b=1000, h=200, a=27, A_s=769, concrete="B15", M_crc=13.51, L=5600)
sag.preset("T-beam (illustrative)", M=157, b=250, h=550, a=45, b_f=2400, h_f=140)
