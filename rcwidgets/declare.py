"""Declaring a calculator of your own. The reference page lists the public names; the rest serve our own topics."""

from rcwidgets.api.calculator import Calculator
from rcwidgets.api.catalogue import calculator as calculator_named
from rcwidgets.api.topic import Topic
from rcwidgets.core.arrays import Array, Floats, Mask
from rcwidgets.core.bar_notation import read_bars
from rcwidgets.core.composing import Part, highest_of
from rcwidgets.core.errors import ConvergenceError, InputError, quoted, unknown
from rcwidgets.core.expression import Cases, Constant, Expr, Operand, Values, Variable, cases, pi
from rcwidgets.core.functions import (
    Phi,
    Phi_inv,
    arccos,
    arcsin,
    arctan,
    cbrt,
    ceil,
    cos,
    cosh,
    exp,
    floor,
    lg,
    ln,
    maximum,
    minimum,
    ratio,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.messages import (
    Amount,
    Heading,
    Listed,
    Meant,
    Message,
    Plural,
    Unit,
    as_message,
    sentences,
    value_of,
    verbatim,
    worded,
)
from rcwidgets.core.model import Model, Source
from rcwidgets.core.numbers import format_number, marked, with_unit
from rcwidgets.core.solving import Root, Solver
from rcwidgets.core.typed import Given, read_value
from rcwidgets.core.units import conversion, factor
from rcwidgets.core.variables import NO_CLASS, Choice, Input, Step
from rcwidgets.display.chapters import Alike, Chapter, Checks, Data, Steps, Table
from rcwidgets.display.notation import labelled
from rcwidgets.display.result import Result
from rcwidgets.files.curves import CURVE_COLUMNS, RECORDED_COLUMNS, as_curve, read_curve
from rcwidgets.files.tables import Column
from rcwidgets.parts.material_classes import EC2_CONCRETE, EC2_STEEL, SP63_CONCRETE, SP63_STEEL
from rcwidgets.plotting.chart import Look
from rcwidgets.plotting.outlines import draw_outline, draw_typed_bars
from rcwidgets.plotting.picture import Axis, Chart, Picture
from rcwidgets.sources import ALIMOV, CELLULAR_1963, TUR_DRAGAN, journal_2006
from rcwidgets.tools.classroom.exercises import Calculation, Design, Prediction, Project, spread
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.ledger import Cause, Recomputed
from rcwidgets.tools.progress import Work, as_part, finished, progress
from rcwidgets.tools.studies.against_tests import statistics_row
