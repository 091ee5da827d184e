"""A beam with upright stirrups as a truss, by EN 1992-1-1:2004."""

from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sections import ec2_shear
from rcwidgets.topics.shear import topic

truss = topic.calculator("ec2-shear", "Shear in a beam, by Eurocode 2", EC2)
ec2_shear.declare(truss)
truss.answer(
    "Stirrups of {A_sw:bars} every {s} carry the shear: {utilisation:%} used.",
    when=truss.variable("V") > truss.variable("V_Rd_c"),
)
truss.answer("The concrete alone carries the shear: {utilisation:%} used.")
truss.preset("JRC's beam", V=115.52, b=250, d=372, A_sl=565, A_sw="2Ø6", s=175)
truss.preset("Slab strip without stirrups (illustrative)", V=90, b=1000, d=170, A_sl="Ø12@125", A_sw=0)
