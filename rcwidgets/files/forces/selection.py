"""Choosing from a table of load cases one element's cases with their types."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message
from rcwidgets.files.forces.columns import FACTORS, TYPES
from rcwidgets.files.tables.model import listed
from rcwidgets.files.tables.words import folded, means_nothing

if TYPE_CHECKING:
    from pandas import DataFrame, Series


_SAID = {
    "element": {
        "several": Message("The table has several elements. Set element to one of: {there}."),
        "unclear": Message("The element {wanted} could be any of: {there}. Give it in full."),
        "none": Message("There is no element {wanted}. The table has: {there}."),
        "chosen": Message("The forces are those of element {wanted}."),
    },
    "section": {
        "several": Message("The table has several sections. Set section to one of: {there}."),
        "unclear": Message("The section {wanted} could be any of: {there}. Give it in full."),
        "none": Message("There is no section {wanted}. The table has: {there}."),
        "chosen": Message("The forces are those of section {wanted}."),
    },
}


def _said(name: str, what: str, wanted: str, there: Sequence[str] = ()) -> Message:
    return _SAID[name][what].filled({"wanted": quoted(wanted), "there": listed(there)})


def place_of(text: str) -> float | str:
    """Stations 1.5, 1,5 and 1.500 are one."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return folded(text)


def matching(there: Sequence[str], name: str, wanted: str) -> list[str]:
    """The spellings of the one element or section that is meant."""
    if not wanted:
        if len(there) > 1:
            raise InputError(_said(name, "several", wanted, there), name)
        return list(there)
    place = place_of(wanted)
    if name == "section" and isinstance(place, float):
        stations = {text: at for text in there if isinstance(at := place_of(text), float)}
        # A typed station is a rounded one, and programs round the same station differently too.
        slack = min(10.0 ** -len(wanted.replace(",", ".").partition(".")[2]), 0.05 * abs(place))
        near = [text for text, at in stations.items() if at == place]
        near = near or [text for text, at in stations.items() if abs(at - place) < max(slack, 1e-6) and at % 1]
        same = [
            text
            for text, at in stations.items()
            if near and math.isclose(at, stations[near[0]], rel_tol=1e-4, abs_tol=1e-6)
        ]
        candidates = same if set(near) <= set(same) else []
    else:
        candidates = [text for text in there if text == wanted] or [text for text in there if place_of(text) == place]
        near = [text for text in there if folded(text.rpartition("/")[2]) == folded(wanted)]
        candidates = candidates or (near if len(near) == 1 else [])
    if not candidates and near:
        raise InputError(_said(name, "unclear", wanted, near), name)
    if not candidates:
        raise InputError(_said(name, "none", wanted, there), name)
    return candidates


def _narrowed(table: "DataFrame", name: str, wanted: str) -> "DataFrame":
    if name not in table:
        table = table.copy()
        if wanted:
            _note(table, Message("The table has no column '{name}', so {name} was not used.", name=name))
        return table
    chosen = matching(list(table[name].unique()), name, wanted)
    table = table[table[name].isin(chosen)].copy()
    if name == "element" and "sheets" in table.attrs:
        table.attrs["name"], table.attrs["notes"] = table.attrs.pop("sheets")[chosen[0]]
    _note(table, _said(name, "chosen", chosen[0]))
    return table


def _note(table: "DataFrame", text: str) -> None:
    table.attrs["notes"] = [*table.attrs["notes"], text]


def _entries(text: str) -> list[str]:
    return list(filter(None, map(str.strip, text.split(";" if ";" in text else ","))))


def _rows_of(table: "DataFrame", name: str, option: str) -> "Series[bool]":
    there = table["case"].unique()
    meant = [case for case in there if case.casefold() == name.casefold()]
    meant = meant or [case for case in there if folded(case) == folded(name)]
    if not meant:
        raise InputError(
            Message(
                "{option}: there is no case {name}. The table has: {names}.",
                option=option,
                name=quoted(name),
                names=listed(there),
            ),
            option,
        )
    return table["case"].isin(meant)


def _apply_factors(table: "DataFrame", option: str, text: str) -> None:
    most = FACTORS[option].at_most
    # One entry may have a decimal comma and no semicolon.
    for entry in _entries(text + ";" * (text.count(":") == 1)):
        name, _, typed = (part.strip() for part in entry.rpartition(":"))
        value = place_of(typed)
        if not (name and isinstance(value, float) and math.isfinite(value) and 0 <= value <= (most or math.inf)):
            refusal = Message(
                "{option}: write {entry} as case:factor, with a factor from 0 to {most:g}."
                if most
                else "{option}: write {entry} as case:factor, with a factor of 0 or more."
            )
            raise InputError(refusal.filled({"option": option, "entry": quoted(entry), "most": most}), option)
        table.loc[_rows_of(table, name, option), option] = value


def apply_types(table: "DataFrame", text: str) -> None:
    words = {folded(word): kind for kind, others in TYPES.items() for word in (kind, *others)}
    before = table[["type", "group", "gamma_f"]].copy()
    seen = set()
    for entry in _entries(text):
        parts = [part.strip() for part in entry.split(":")]
        at = next((at for at in range(max(1, len(parts) - 3), len(parts)) if folded(parts[at]) in words), 0)
        if not at:
            raise InputError(
                Message(
                    "types: write {entry} as case:type, case:type:group or case:type:group:gamma_f. The types "
                    "are {names}.",
                    entry=quoted(entry),
                    names=Listed(TYPES),
                ),
                "types",
            )
        name, (kind, group, factor) = ":".join(parts[:at]), (*parts[at:], "", "")[:3]
        rows = _rows_of(table, name, "types")
        if name.casefold() in seen:
            raise InputError(Message("types: the case {name} is given twice.", name=quoted(name)), "types")
        seen.add(name.casefold())
        table.loc[rows, "type"] = words[folded(kind)]
        if group:
            table.loc[rows, "group"] = "" if means_nothing(group) else group
        if factor:
            gamma_f = place_of(factor)
            if not (isinstance(gamma_f, float) and 0 < gamma_f < math.inf):
                raise InputError(
                    Message(
                        "types: gamma_f of {name} is {factor}; it must be above zero.",
                        name=quoted(name),
                        factor=quoted(factor),
                    ),
                    "types",
                )
            table.loc[rows, "gamma_f"] = gamma_f
    for column, empty in (("type", ""), ("group", ""), ("gamma_f", 1.0)):
        changed = before[column].notna() & (before[column] != empty) & (before[column] != table[column])
        if changed.any():
            _note(
                table,
                Message(
                    "The option types replaces the table's {column} of {names}.",
                    column=column,
                    names=listed(table["case"][changed].unique()),
                ),
            )


def _one_name_for_each_group(table: "DataFrame") -> None:
    """'Wind', 'wind' and 'wind ' are one group, and so are a Latin and a Cyrillic A. Group 0 is no group."""
    if (zero := table["group"] == "0").any():
        table.loc[zero, "group"] = ""
        _note(
            table,
            Message("Group 0 was read as no group. If those cases exclude each other, give the group another name."),
        )
    first: dict[str, str] = {}
    spelled = {group: first.setdefault(folded(group), group) for group in table["group"].unique()}
    for group, name in spelled.items():
        if group.casefold() != name.casefold():
            _note(
                table,
                Message(
                    "The groups {name} and {group} look alike, and were read as one.",
                    name=quoted(name),
                    group=quoted(group),
                ),
            )
    table["group"] = table["group"].map(spelled)


def with_types(table: "DataFrame", texts: Mapping[str, str]) -> "DataFrame":
    """A copy of the table, with what the text options say about its cases."""
    table = table.copy()
    apply_types(table, texts["types"])
    for option in FACTORS:
        _apply_factors(table, option, texts[option])
    for name in _entries(texts["reversible"]):
        table.loc[_rows_of(table, name, "reversible"), "reversible"] = "yes"
    _one_name_for_each_group(table)
    return table


def select_cases(table: "DataFrame", texts: Mapping[str, str]) -> "DataFrame":
    """The rows of one element and section, each with its type."""
    for name in ("element", "section"):
        table = _narrowed(table, name, texts[name])
    return with_types(table, texts)
