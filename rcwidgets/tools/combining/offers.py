"""What a form offers for a table of load cases: its elements, their sections, and the types of the cases."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files.forces.columns import TYPES
from rcwidgets.files.forces.selection import apply_types, matching
from rcwidgets.tools.analysis import Offer, OneOf, Sorted, Sorting

if TYPE_CHECKING:
    from pandas import DataFrame

MOST_OFFERED_CASES = 300


def offer_cases(table: "DataFrame", texts: Mapping[str, str]) -> dict[str, Offer]:
    """The elements, then the sections of the chosen one, then its cases if the table does not give their types."""
    offers: dict[str, Offer] = {}
    for name in ("element", "section"):
        if name in table:
            there = list(table[name].unique())
            offers[name] = OneOf(there, "")
            try:
                chosen = matching(there, name, texts[name])
            except InputError:
                return offers
            offers[name] = OneOf(there, chosen[0])
            table = table[table[name].isin(chosen)]
    cases = table.drop_duplicates("case").head(MOST_OFFERED_CASES).copy()
    if texts["types"] or (cases["type"] == "").any():
        for entry in texts["types"].split(";" if ";" in texts["types"] else ","):
            with suppress(InputError):  # running the analysis reports it
                apply_types(cases, entry + ";")
        rows = cases[["case", "type", "group", "gamma_f"]].itertuples(index=False)
        items = [
            Sorted(case, kind, group, f"{gamma_f:g}" if gamma_f > 0 else "") for case, kind, group, gamma_f in rows
        ]
        headings = (Message("Load case"), Message("Type"), Message("Group (only one acts)"), Message("Load factor"))
        offers["types"] = Sorting(headings, list(TYPES), items, _types_text)
    return offers


def _types_text(items: Sequence[Sorted]) -> str:
    plain = str.maketrans(":;", "  ")
    return "".join(
        f"{item.name}:{item.kind}:{item.group.translate(plain) or '-'}:{item.factor.translate(plain)};"
        for item in items
        if item.kind
    )
