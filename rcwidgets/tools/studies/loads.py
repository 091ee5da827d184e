"""The loads in a table of cases: those that it seems to hold under another name, and those with a sign."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Mask
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.core.model import Model
from rcwidgets.core.names import AS_LATIN
from rcwidgets.core.units import dimension
from rcwidgets.core.variables import Input
from rcwidgets.files.tables.header import naming_advice
from rcwidgets.files.tables.model import listed
from rcwidgets.files.tables.reading import Unread
from rcwidgets.files.tables.words import readings
from rcwidgets.parts.roles import group_of, roles_of
from rcwidgets.tools.setting import Showing

# How a heading with no unit begins, if it is a load of this kind.
_LOOKS_LIKE = (
    ("kN·m", r"[MT](?:[_,' ].*|[A-Za-z\d+-]{0,4})|(?i:.*(?:moment|torque|момент).*)"),
    ("kN", r"[NVQPF](?:[_,' ].*|[A-Za-z\d+-]{0,4})|(?i:.*(?:force|shear|axial|load|kraft|сила|усили|нагрузк).*)"),
    ("kN/m", r"[gqpw](?:[_,' ].*|[A-Za-z\d]{0,2})|(?i:.*(?:load|udl|нагрузк).*)"),
)
_NO_LOAD = re.compile(
    r"(?i)(?:no|nr|num|name|mark|part|pos|test|type|time|floor|node|pier|year)\W*|.*\b(?:case|combo).*"
)
_SHEAR = re.compile(r"[VQ](?:_\w+)?")
_OF_ONE_PLANE = re.compile(r"_([xyz12])$")


def _is_of_kind(unit: str, other: str) -> bool:
    with suppress(InputError):
        return dimension(unit) == dimension(other)
    return False


def _could_be(load: Input, heading: str, column: Unread) -> bool:
    if column.unit:
        return _is_of_kind(column.unit, load.unit)
    word = readings(heading)[-1][0]
    patterns = (pattern for unit, pattern in _LOOKS_LIKE if _is_of_kind(unit, load.unit))
    spellings = (word, word.translate(AS_LATIN))
    return not _NO_LOAD.fullmatch(word) and any(re.fullmatch(p, text) for p in patterns for text in spellings)


def unread_loads(model: Model, given: Collection[str], unread: Mapping[str, Unread], system: str) -> dict[str, Message]:
    """A warning for each load that keeps its default while the table has numbers of its kind that were not read."""
    warnings = {}
    for name, load in model.numeric_inputs.items():
        # A long-term part follows its load. What follows a section's sizes, as a cracking moment does, is no load.
        loads = [load, *map(model.variable, load.follows.uses if load.follows is not None else ())]
        if name in given or not load.unit or any(group_of(each) != "loads" for each in loads):
            continue
        such = [heading for heading, column in unread.items() if column.numeric and _could_be(load, heading, column)]
        # Results that were saved with an earlier run are no reason to doubt a load that is zero or follows another.
        such = [
            heading
            for heading in such
            if (load.default and load.follows is None) or readings(heading)[-1][0] not in model.steps
        ]
        if such:
            text = Message(
                "The default {value} was used, because no column is known to be {name} ({meaning}). "
                "Not read: {columns}."
                if load.follows is None
                else "{name} ({meaning}) follows the other loads by default, because no column is known to be it. "
                "Not read: {columns}.",
                value=Showing(model, system).equation(name, load.default),
                name=name,
                meaning=load.label,
                columns=listed(such, 4),
            )
            warnings[name] = sentences(text, naming_advice(name, unread[such[0]].called if len(such) == 1 else ""))
    return warnings


def empty_loads(model: Model, names: Collection[str], system: str) -> dict[str, Message]:
    """Of these inputs with empty cells, a warning for each load whose default is neither zero nor set by others."""
    text = Message("The cell of {name} is empty, so the default {value} was used.")
    return {
        name: text.filled({"name": name, "value": Showing(model, system).equation(name, load.default)})
        for name, load in model.numeric_inputs.items()
        if name in names and load.default and load.follows is None and group_of(load) == "loads"
    }


class Signs:
    """Analysis programs give shears and moments with a sign, and most calculators take only their size.

    `cells` is changed where the sign does not matter. An axial force keeps its sign: tension is not compression.
    """

    def __init__(self, model: Model, cells: dict[str, Any], given: Mapping[str, Any]) -> None:
        self._model, self._cells = model, cells
        self._inputs = model.read(given) | {name: np.nan_to_num(cells[name]) for name in cells}
        self.notes: list[Message] = []
        self.refusals: list[tuple[Message, Mask]] = []
        for group in self._groups():
            leading = next((load for load in group if not load.allows(np.float64(-1))), None)
            if leading is not None and (negative := cells[leading.name] < 0).any():
                self._drop(leading, group, negative)

    def _groups(self) -> list[list[Input]]:
        """The moments of one plane change sign together, such as a moment and its long-term part."""
        groups: dict[tuple[str, str], list[Input]] = {}
        for name, load in self._model.numeric_inputs.items():
            if name in self._cells and group_of(load) == "loads":
                plane = match[1] if (match := _OF_ONE_PLANE.search(name)) else ""
                if _is_of_kind(load.unit, "kN·m"):
                    groups.setdefault(("moment", plane), []).append(load)
                elif _is_of_kind(load.unit, "kN") and _SHEAR.fullmatch(name):
                    groups.setdefault(("shear", plane), []).append(load)
                elif (self._cells[name] < 0).any() and not load.allows(np.float64(-1)):
                    text = Message(
                        "{name} is negative, and its sign matters. {calculator} takes it as a positive number: "
                        "“{meaning}”. If your program has the other sign for that, reverse the column's sign.",
                        name=name,
                        calculator=self._model.name,
                        meaning=load.label,
                    )
                    self.refusals.append((text, self._cells[name] < 0))
        return list(groups.values())

    def _drop(self, leading: Input, group: list[Input], negative: Mask) -> None:
        is_moment = _is_of_kind(leading.unit, "kN·m")
        one_sided = self._one_sided() if is_moment else {}
        for text, sections in one_sided.items():
            if (refused := negative & sections).any():
                self.refusals.append((text.filled({"name": leading.name}), refused))
                negative = negative & ~refused
        if not negative.any():
            return
        for load in group:
            self._cells[load.name] = np.where(negative, 0.0 - self._cells[load.name], self._cells[load.name])
        values = {"names": Listed((quoted(load.name) for load in group), "and"), "count": int(negative.sum())}
        text = Message("The sign of {names} was dropped where it is negative ({count} of the rows).", **values)
        faces = Message("There the tension bars are those of the other face: at the top of a beam.")
        self.notes.append(sentences(text, faces) if is_moment else text)

    def _one_sided(self) -> dict[Message, Mask]:
        """The rows whose section is not the same upside down, with what to do about each kind."""
        inputs, found = self._inputs, {}
        if "h_f" in inputs and "b_f" in inputs:
            flanged = Message(
                "{name} is negative, which puts the flange in tension, so its sign matters. Give its size, with "
                "h_f = 0, b_f = b, and the bars at the flange as the tension bars."
            )
            found[flanged] = (inputs["h_f"] > 0) & (inputs["b_f"] > inputs.get("b", 0))
        for name in {"A_sc", "A_s2"} & inputs.keys():
            if "bars" in roles_of(self._model.inputs[name]):
                unequal = Message(
                    "{name} is negative and the two faces have unequal bars, so its sign matters. Give its size, "
                    "with the bars that it stretches as A_s and the others as {other}.",
                    other=name,
                )
                found[unequal] = (inputs[name] > 0) & ~np.isclose(inputs[name], inputs.get("A_s", 0))
        return found
