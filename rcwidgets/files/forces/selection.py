"""Choosing from a table of load cases one element's cases with their types."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.files.tables import Column
from rcwidgets.files.tables.model import listed
from rcwidgets.files.tables.words import folded, means_nothing
from rcwidgets.files.forces.columns import FACTORS, TYPES

if TYPE_CHECKING:
    from pandas import DataFrame, Series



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
            raise InputError(f"The table has several {name}s. Set {name} to one of: {listed(there)}.", name)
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
        raise InputError(f"The {name} {quoted(wanted)} could be any of: {listed(near)}. Give it in full.", name)
    if not candidates:
        raise InputError(f"There is no {name} {quoted(wanted)}. The table has: {listed(there)}.", name)
    return candidates


def _narrowed(table: "DataFrame", name: str, wanted: str) -> "DataFrame":
    if name not in table:
        table = table.copy()
        if wanted:
            _note(table, f"The table has no column '{name}', so {name} was not used.")
        return table
    chosen = matching(list(table[name].unique()), name, wanted)
    table = table[table[name].isin(chosen)].copy()
    if name == "element" and "sheets" in table.attrs:
        table.attrs["name"], table.attrs["notes"] = table.attrs.pop("sheets")[chosen[0]]
    _note(table, f"The forces are those of {name} {quoted(chosen[0])}.")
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
        raise InputError(f"{option}: there is no case {quoted(name)}. The table has: {listed(there)}.", option)
    return table["case"].isin(meant)


def _apply_factors(table: "DataFrame", option: str, text: str) -> None:
    most = FACTORS[option].at_most
    # One entry may have a decimal comma and no semicolon.
    for entry in _entries(text + ";" * (text.count(":") == 1)):
        name, _, typed = (part.strip() for part in entry.rpartition(":"))
        value = place_of(typed)
        if not (name and isinstance(value, float) and math.isfinite(value) and 0 <= value <= (most or math.inf)):
            allowed = f"from 0 to {most:g}" if most else "of 0 or more"
            raise InputError(f"{option}: write {quoted(entry)} as case:factor, with a factor {allowed}.", option)
        table.loc[_rows_of(table, name, option), option] = value


def apply_types(table: "DataFrame", text: str) -> None:
    words = {folded(word): kind for kind, others in TYPES.items() for word in (kind, *others)}
    before = table[["type", "group", "gamma_f"]].copy()
    seen = set()
    for entry in _entries(text):
        parts = [part.strip() for part in entry.split(":")]
        at = next((at for at in range(max(1, len(parts) - 3), len(parts)) if folded(parts[at]) in words), 0)
        if not at:
            form = "case:type, case:type:group or case:type:group:gamma_f"
            raise InputError(f"types: write {quoted(entry)} as {form}. The types are {', '.join(TYPES)}.", "types")
        name, (kind, group, factor) = ":".join(parts[:at]), (*parts[at:], "", "")[:3]
        rows = _rows_of(table, name, "types")
        if name.casefold() in seen:
            raise InputError(f"types: the case {quoted(name)} is given twice.", "types")
        seen.add(name.casefold())
        table.loc[rows, "type"] = words[folded(kind)]
        if group:
            table.loc[rows, "group"] = "" if means_nothing(group) else group
        if factor:
            gamma_f = place_of(factor)
            if not (isinstance(gamma_f, float) and 0 < gamma_f < math.inf):
                raise InputError(
                    f"types: gamma_f of {quoted(name)} is {quoted(factor)}; it must be above zero.", "types"
                )
            table.loc[rows, "gamma_f"] = gamma_f
    for column, empty in (("type", ""), ("group", ""), ("gamma_f", 1.0)):
        changed = before[column].notna() & (before[column] != empty) & (before[column] != table[column])
        if changed.any():
            _note(
                table, f"The option types replaces the table's {column} of {listed(table['case'][changed].unique())}."
            )


def _one_name_for_each_group(table: "DataFrame") -> None:
    """'Wind', 'wind' and 'wind ' are one group, and so are a Latin and a Cyrillic A. Group 0 is no group."""
    if (zero := table["group"] == "0").any():
        table.loc[zero, "group"] = ""
        _note(table, "Group 0 was read as no group. If those cases exclude each other, give the group another name.")
    first: dict[str, str] = {}
    spelled = {group: first.setdefault(folded(group), group) for group in table["group"].unique()}
    for group, name in spelled.items():
        if group.casefold() != name.casefold():
            _note(table, f"The groups {quoted(name)} and {quoted(group)} look alike, and were read as one.")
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
