"""The calculator's case that a page describes."""

import math
from collections.abc import Mapping
from dataclasses import replace

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import rounded
from rcwidgets.core.routes import Way
from rcwidgets.core.variables import Choice
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck.answers import one_case
from rcwidgets.tools.handcheck.margin import Datum
from rcwidgets.tools.handcheck.pasted.known import Known, Stated
from rcwidgets.tools.handcheck.pasted.marks import Marks
from rcwidgets.tools.handcheck.pasted.worlds import Worlds

_ROUNDED_DOWN = 0.998


def as_stated(model: Model, given: Mapping[str, object]) -> dict[str, Stated]:
    """Inputs that the user gave apart from the page."""
    stated = {}
    for name, value in given.items():
        declared = model.inputs[name]
        read = declared.read(value)
        if getattr(read, "ndim", 0):
            raise InputError("A hand calculation is one case: give each input one value.")
        base = str(read) if isinstance(declared, Choice) else float(read) * declared.factor
        stated[name] = Stated(base, unit=declared.unit, scale=declared.factor, is_datum=True)
    return stated


def data_of(known: Known) -> dict[str, Stated]:
    """The inputs that the page gives, or that follow from it by a declared route."""
    data = {}
    worlds = Worlds(known)
    for name, declared in known.model.inputs.items():
        stated = known.stated.get(name)
        way = None if stated or isinstance(declared, Choice) else known.way_to(name)
        if stated is not None and stated.line and stated.is_datum:
            data[name] = stated
        elif way is not None and way.formula is not known.own_formula(name) and math.isfinite(worlds.at(name)):
            line = max((known.stated[source].line for source in worlds.trace(Way(declared)).stated), default=0)
            data[name] = Stated(worlds.at(name), line, unit=declared.unit, scale=declared.factor)
    return data


def case_of(
    model: Model,
    given: Mapping[str, object],
    fixed: Mapping[str, object],
    data: dict[str, Stated],
    marks: Marks,
    system: str,
) -> tuple[Result, list[Datum]]:
    """A datum that makes the case impossible is left out, and its line says why."""
    data = dict(data)
    # Beside a default, a sound datum may look impossible.
    everyday = [name for name, each in model.numeric_inputs.items() if not each.rare and each.follows is None]
    is_whole = all(name in data or name in given or not model.inputs[name].default for name in everyday)
    nudged: dict[str, Stated] = {}
    errors: dict[str, InputError] = {}
    while True:
        taken = {name: _as_input(model, name, stated) for name, stated in data.items()}
        try:
            result = one_case(Result.of(model, model.changed(given, taken) | dict(fixed), system=system))
        except InputError as error:
            if not data:
                raise
            name = error.name if error.name in data else next(reversed(data))
            if name not in nudged and not isinstance(data[name].value, str):
                nudged[name] = data[name]  # it may be its limit, rounded up
                data[name] = replace(data[name], value=float(data[name].value) * _ROUNDED_DOWN)
                errors[name] = error
                continue
            line = data.pop(name).line
            if is_whole:
                marks.add(line, "unsure", errors.get(name, error).message)
        else:
            written = {name: nudged.get(name, stated) for name, stated in data.items()}
            return result, [Datum(name, _shown(model, name, stated), stated.line) for name, stated in written.items()]


def _as_input(model: Model, name: str, stated: Stated) -> object:
    if isinstance(stated.value, str):
        return stated.value
    return stated.bars or rounded(stated.value / model.inputs[name].factor, 10)


def _shown(model: Model, name: str, stated: Stated) -> str:
    declared = model.inputs[name]
    return declared.labels[str(stated.value)] if isinstance(declared, Choice) else stated.bars or stated.shown()


def _is_news(known: Known, datum: Datum) -> bool:
    """The number and the diameter of bars are plain from the bars themselves."""
    declared = known.model.inputs[datum.name]
    is_a_part = (
        declared.rare and getattr(declared, "follows", None) is not None and known.own_formula(datum.name) is None
    )
    return not is_a_part


def listed_data(known: Known, data: list[Datum]) -> Message:
    pairs = (Listed([known.called(datum.name), datum.shown], between=" = ") for datum in data if _is_news(known, datum))
    return Message("Inputs taken from your working: {inputs}.", inputs=Listed(pairs))
