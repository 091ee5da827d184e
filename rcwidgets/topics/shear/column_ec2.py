"""Punching at a column, by EN 1992-1-1:2004."""

from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.sections import ec2_punching
from rcwidgets.topics.shear import topic

slab = topic.calculator("ec2-punching", "Punching at a column, by Eurocode 2", EC2)
ec2_punching.declare(slab)
slab.answer(
    "With rings of {A_sw:bars} out to {l_out} from the column, the slab holds: {utilisation:%} used.",
    when=slab.variable("v_Ed") > slab.variable("v_Rd_c"),
)
slab.answer("The slab holds without shear reinforcement: {utilisation:%} used.", when=slab.variable("A_sw") <= 0)
slab.answer("The slab holds: {utilisation:%} used.")
slab.preset("JRC's flat slab", V=705, c_1=500, c_2=500, d=164, rho_l=0.0083, A_sw=830)
slab.preset("Edge column (illustrative)", position="edge", V=250)
slab.preset("Corner column (illustrative)", position="corner", V=120)
