"""Interactive workbooks on reinforced concrete."""

from rcwidgets.api.catalogue import calculator, calculators, workbook
from rcwidgets.api.checking import check_form
from rcwidgets.api.classroom import homework, mark, teacher_form
from rcwidgets.api.languages import language
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.version import __version__
from rcwidgets.tools.lesson import equation

__all__ = [
    "ConvergenceError",
    "InputError",
    "__version__",
    "calculator",
    "calculators",
    "check_form",
    "equation",
    "homework",
    "language",
    "mark",
    "teacher_form",
    "workbook",
]
