"""A rectangular column with equal bars at two faces, by the limit forces of SP 63.13330."""

from rcwidgets.parts import sp63
from rcwidgets.parts.sections import sp63_column
from rcwidgets.topics.columns import topic

column = topic.calculator("sp63-column", "A slender column by SP 63", source=sp63.SP63)
sp63_column.declare(column)
column.answer(
    "The column carries its load: {utilisation:%} used, under the long-term part.",
    when=column.variable("u_lt") > column.variable("u_sh"),
)
column.answer("The column carries its load: {utilisation:%} used.")
WALL = {"b": 1000, "h": 150, "A_s": 0, "concrete": "B15", "l_0": 2700, "N": 700, "N_l": 650, "M": 0}
column.preset("Column of a frame", N=1200)
column.preset("Tall column of a hall", N=900, M=150, l_0=11000, b=500, h=500, N_l=600)
column.preset("Plain wall (manual to SP 63, example 1)", **WALL)
