"""The crack width of a beam or slab, by EN 1992-1-1:2004."""

from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sections import ec2_crack_width
from rcwidgets.topics.cracks_and_deflection import topic

width = topic.calculator("ec2-crack-width", "Crack width in bending, by Eurocode 2", EC2)
ec2_crack_width.declare(width)
width.answer(
    "The cracks are {w_k} wide, and {w_max} is allowed.", when=width.variable("M_max") > width.variable("M_cr")
)
width.answer("The section does not crack: the moment is below {M_cr}.")
width.preset(
    "European Concrete Platform's beam",
    M=300,
    duration="short",
    b=400,
    h=600,
    d=548,
    A_s="6Ø24",
    A_sc=452,
    d_2=46,
    phi=24,
    cover=40,
    alpha_e=15,
)
width.preset("Slab strip (illustrative)", M=35, b=1000, h=200, d=169, A_s="Ø12@125", phi=12, cover=25)
width.preset("T-beam (illustrative)", M=157, b=250, h=550, d=505, b_f=2400, h_f=140)
