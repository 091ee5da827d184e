"""Imported by the spare kernel: what nearly every workbook loads before its first panel."""

import gc

import pandas  # noqa: F401
import scipy.optimize  # noqa: F401
import sympy

import rcwidgets.declare  # noqa: F401
import rcwidgets.ui.jupyter  # noqa: F401
import rcwidgets.ui.panel  # noqa: F401
from rcwidgets.display.mathml import mathml
from rcwidgets.plotting.picture import Axis, Picture

# Units, the table of symbols and much of SymPy load at their first use.
_picture = Picture()
_picture.chart("Title", Axis("f_c", "MPa"), Axis("N", "kN")).line([0, 1], [0, 1], "Line")
_picture.svg("kgf")
_x = sympy.Symbol("x", positive=True)
mathml(sympy.latex(sympy.simplify(sympy.integrate(sympy.sqrt(_x), _x) + sympy.solve(2 * _x - 1)[0])))
gc.freeze()  # later collections need not walk through all of this
