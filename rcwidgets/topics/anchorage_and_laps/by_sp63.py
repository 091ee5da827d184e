"""Anchorage and laps of bars with straight ends by SP 63.13330, 10.3.24 to 10.3.30."""

from rcwidgets.parts import sp63
from rcwidgets.parts.sections import sp63_anchorage
from rcwidgets.topics.anchorage_and_laps import topic

bar = topic.calculator("sp63-anchorage", "Anchorage and lap of a bar, by SP 63", sp63.SP63)
sp63_anchorage.declare(bar)
bar.answer("A bar of {d_s} needs {l_an} of anchorage, and {l_l} in a lap.")
bar.preset("Bottom bar of a beam", d_s=20, concrete="B25", steel="A500", action="tension")
bar.preset("Starter bar of a column", d_s=25, concrete="B30", action="compression", rho_1=100)
