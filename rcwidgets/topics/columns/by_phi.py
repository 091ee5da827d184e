"""A column with almost no moment, by the factor phi of SP 63.13330."""

from rcwidgets.parts import sp63
from rcwidgets.parts.sections import sp63_axial_column
from rcwidgets.topics.columns import topic

column = topic.calculator("sp63-axial-column", "A column with almost no moment, by SP 63", source=sp63.SP63)
sp63_axial_column.declare(column)
column.answer("Bars of {A_s_tot:bars} carry the load: {utilisation:%} used.")
EXAMPLE_26 = {"b": 400, "h": 400, "concrete": "B25", "steel": "A400", "l_0": 6000, "N": 2200, "N_l": 1980, "M": 20}
column.preset("Inner column of a building", N=2400)
column.preset("Manual to SP 63, example 26", **EXAMPLE_26, A_s_tot="4Ø18")
