"""A rectangular column with equal bars at two faces, by the nominal curvature of EN 1992-1-1:2004."""

from rcwidgets.declare import Given
from rcwidgets.parts import eurocode
from rcwidgets.parts.sections import ec2_column
from rcwidgets.topics.columns import topic

column = topic.calculator("ec2-column", "A slender column by Eurocode 2", source=eurocode.EC2)
ec2_column.declare(column)
column.answer("The column carries {M_Ed} with its deflection: {utilisation:%} used.", when=column.variable("e_2") > 0)
column.answer("The column is short, and carries {M_Ed}: {utilisation:%} used.")
JRC: dict[str, Given] = {"b": 500, "h": 500, "concrete": "C30/37", "l": 4000, "k_1": 0.53, "N": 4384, "A_s": 3750}
column.preset("Column of a frame", N=1200)
column.preset("The same, bent into an S", M_01=-120)
column.preset("Heavily loaded column (JRC, 3.2.2.4)", **JRC, A=0.7, B=1.1, C=0.7, M_02=0)
