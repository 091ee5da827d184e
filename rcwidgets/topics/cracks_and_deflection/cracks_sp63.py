"""The crack width of a beam or slab, by SP 63.13330."""

from rcwidgets.parts.sections import sp63_crack_width
from rcwidgets.parts.sp63 import SP63
from rcwidgets.topics.cracks_and_deflection import topic

cracks = topic.calculator("sp63-crack-width", "Crack width in bending, by SP 63", SP63)
sp63_crack_width.declare(cracks)
cracks.answer(
    "The cracks are {a_crc_l} wide in the long term, and {a_crc} under all loads: {utilisation:%} of what is allowed.",
    when=cracks.variable("M") > cracks.variable("M_crc"),
)
cracks.answer("The section does not crack: the moment is below {M_crc}.")
cracks.preset("The manual's foundation slab", M=50, b=1150, h=300, a=42, A_s="6Ø14", d_s=14, concrete="B15", gamma=1.75)
cracks.preset("T-beam (illustrative)", M=157, b=250, h=550, a=45, b_f=2400, h_f=140)
