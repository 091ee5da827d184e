"""Anchorage and laps of ribbed bars by EN 1992-1-1, 8.4 and 8.7."""

from rcwidgets.parts import eurocode
from rcwidgets.parts.sections import ec2_anchorage
from rcwidgets.topics.anchorage_and_laps import topic

bar = topic.calculator("ec2-anchorage", "Anchorage and lap of a bar, by Eurocode 2", eurocode.EC2)
ec2_anchorage.declare(bar)
bar.answer("A bar of {phi} needs {l_bd} of anchorage, and {l_0} in a lap.")
bar.preset("Bottom bar of a beam", phi=20, c_d=30, bond="good", action="tension")
bar.preset("Top bar of a deep beam", phi=20, c_d=30, bond="poor", action="tension")
bar.preset("Starter bar of a column", phi=25, concrete="C30/37", action="compression", rho_1=100)
