"""Running a notebook cell again declares its names again. That replaces them, while twice in one run is a mistake."""

import inspect
import sys
from collections.abc import Sequence
from typing import TypeVar

from rcwidgets.core import units
from rcwidgets.core.declared import Declared, Requirement
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.variables import Choice, Input, Step

Named = TypeVar("Named", bound=Input | Choice | Step)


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


def replace_in(model: Declared, old: Input | Choice | Step, new: Named, work: list[Step]) -> Named:
    """Formulas that use the old variable go on with the new one, if it is of the same kind. If not, they go."""
    places = [i for i, item in enumerate(model.sequence) if isinstance(item, Step) and item.name == old.name]
    start = places[0] if places else len(model.sequence)
    sequence = in_working_order([*model.sequence[:start], *work, *model.sequence[start + 1 :]])
    alike = type(old) is type(new) and units.dimension(old.unit) == units.dimension(new.unit)
    if alike and getattr(old, "classes", None) == getattr(new, "classes", None) and _options(old) == _options(new):
        vars(old).update(vars(new))
        model.sequence = [old if item is new else item for item in sequence]  # type: ignore[misc]
        return old  # type: ignore[return-value]
    gone = {old.name}
    model.sequence = []
    for item in sequence:
        if gone.isdisjoint(needs(item)):
            model.sequence.append(item)
        elif isinstance(item, Step):
            gone.add(item.name)
    model.inputs = {name: item for name, item in model.inputs.items() if name not in gone}
    model.steps = {name: step for name, step in model.steps.items() if name not in gone}
    model.cautions = [caution for caution in model.cautions if gone.isdisjoint(caution.applies.names())]
    model.verdicts = [verdict for verdict in model.verdicts if gone.isdisjoint(verdict.holds.names())]
    model.headlines = [h for h in model.headlines if h.applies is None or gone.isdisjoint(h.applies.names())]
    model.presets = [preset for preset in model.presets if gone.isdisjoint(preset.values)]
    return new


def _options(variable: Variable) -> tuple[str, ...]:
    return variable.options if isinstance(variable, Choice) else ()
