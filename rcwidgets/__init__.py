"""Interactive workbooks on reinforced concrete."""

from rcwidgets.api.catalogue import calculator, calculators, workbook
from rcwidgets.api.classroom import mark, teacher_form
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.version import __version__

__all__ = [
    "ConvergenceError",
    "InputError",
    "__version__",
    "calculator",
    "calculators",
    "mark",
    "teacher_form",
    "workbook",
]
