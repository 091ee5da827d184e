"""Running a notebook cell again declares its names again. That replaces them, while twice in one run is a mistake."""

import inspect
import sys
from collections.abc import Sequence

from rcwidgets.core.declared import Requirement
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.core.variables import Step


def this_run() -> object:
    """Something that is equal throughout one run of a cell and differs in the next. None in a module or a script."""
    frame = inspect.currentframe()
    while frame and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell and frame and frame.f_globals is shell.user_global_ns:
        return shell.last_execution_result or 0
    return frame if frame and frame.f_code.co_filename.startswith("<") else None


def needs(item: Step | Requirement) -> list[str]:
    return item.uses if isinstance(item, Step) else item.holds.names()


def in_working_order(sequence: Sequence[Step | Requirement]) -> list[Step | Requirement]:
    """The same order, except that a step moves up where an earlier one has come to need it."""
    steps = {item.name: item for item in sequence if isinstance(item, Step)}
    ordered: dict[Step | Requirement, None] = {}

    def place(item: Step | Requirement, waiting: tuple[str, ...]) -> None:
        for name in needs(item):
            if name in waiting:
                raise InputError(
                    Message("{name} would be worked out from itself. Give the new step a name of its own.", name=name)
                )
            if name in steps and steps[name] not in ordered:
                place(steps[name], (*waiting, name))
        ordered[item] = None

    for item in sequence:
        place(item, (item.name,) if isinstance(item, Step) else ())
    return list(ordered)
