"""The deflection of a beam or slab by EN 1992-1-1:2004: from its curvature, or from its span over its depth."""

from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sections import ec2_deflection, ec2_span_depth
from rcwidgets.topics.cracks_and_deflection import topic

deflection = topic.calculator("ec2-deflection", "Deflection, by Eurocode 2", EC2)
ec2_deflection.declare(deflection)
deflection.answer("The deflection is {f}, and {f_max} is allowed.")
deflection.preset("Slab strip (illustrative)", M=28, b=1000, h=200, d=169, A_s="Ø12@150", L=5000)
deflection.preset("T-beam (illustrative)", M=157, b=250, h=550, d=505, b_f=2400, h_f=140)

slender = topic.calculator("ec2-span-depth", "Span over depth, by Eurocode 2", EC2)
ec2_span_depth.declare(slender)
slender.answer("The member is deep enough: from d = {d_min} on, its deflection needs no calculation.")
slender.preset("JRC's slab", system="end span", concrete="C25/30", rho=0.0044, sigma_s=241, L=6000, d=180)
