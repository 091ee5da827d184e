"""Checking an exercise when it is added, so that a mistake shows then and not on the day of the assignment."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcwidgets.core.dimensions import check_condition
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.vetting import check_own, check_text, declaring, is_number
from rcwidgets.tools.classroom.exercises import NOT_YET_ADDED, Calculation, Design, Exercise, Prediction


def _pool(model: Model, name: str, given: object) -> tuple[float | str, ...]:
    """Plain numbers and words, which a student's notebook and the assignment's record can hold."""
    values: list[Any] = list(given) if isinstance(given, tuple | list | range | np.ndarray) else [given]
    values = [value.item() if isinstance(value, np.generic) else value for value in values]
    if not values or not all(isinstance(value, str) or is_number(value) for value in values):
        raise InputError(
            Message("give {name} one value or a list of values, as numbers or as text with a unit.", name=name)
        )
    if name in model.inputs:
        model.inputs[name].read(values)
    return tuple(values)


def vetted(exercise: Exercise, model: Model) -> Exercise:
    """The exercise as one of this calculator."""
    if not isinstance(exercise, Exercise):
        raise InputError('Write .exercise(Calculation(name="…", story="…", given={"d": [16, 20]}, ask=["A_s"])).')
    with declaring(Message("In the exercise {name}: {error}", name=quoted(exercise.name))):
        for text in ("name", "title", "story", "hint"):
            check_text(getattr(exercise, text), Message("{name} must be text in quotes.", name=text))
        if exercise.calculator not in (NOT_YET_ADDED, model):
            raise InputError(
                Message("it is written for {other}, not for {name}.", other=exercise.calculator.name, name=model.name)
            )
        if not isinstance(exercise.given, dict):
            raise InputError('write given={"d": [16, 20, 25], "N": 50}.')
        given = model.respelled(exercise.given)
        target = model.step_named(exercise.target).name if isinstance(exercise, Design) else None
        if target and target not in given:
            raise InputError(Message("`given` must hold the value that {target} is to reach.", target=target))
        pools = {
            name if name == target else model.input_named(name).name: _pool(model, name, pool)
            for name, pool in given.items()
        }
        exercise = replace(exercise, calculator=model, given=pools, title=exercise.title or model.title)
        if isinstance(exercise, Calculation) and isinstance(exercise.ask, str):
            exercise = replace(exercise, ask=exercise.ask.replace(",", " ").split())
        if not exercise.asked:
            raise InputError("`ask` must name at least one step.")
        if exercise.keep is not None:
            check_condition(exercise.keep)
            check_own(model, exercise.keep)
        if isinstance(exercise, Prediction):
            exercise.outcome(exercise.shown_numbers)
        else:
            solved = exercise.solved(exercise.shown_numbers)
            for variable in exercise.asked:
                solved[solved.step_named(variable.name).name if target is None else variable.name]
            exercise.numbers_for("a trial", "a student")
    return exercise
