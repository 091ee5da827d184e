"""From the rows of one station to its load cases: design forces in N and mm, with every factor settled."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from rcwidgets.core.case import Case
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message, sentences
from rcwidgets.core.units import conversion
from rcwidgets.files.forces.envelopes import Record, variants_of
from rcwidgets.files.tables.header import naming_advice
from rcwidgets.files.tables.model import NamingError, listed
from rcwidgets.mechanics.combinations.rules import EUROCODE, VARIABLE, LoadCase, Variants

if TYPE_CHECKING:
    from pandas import DataFrame

# EN 1990:2002, Tables A1.2(B) and A1.3, recommended values.
PARTIAL_FACTORS = {"permanent": 1.35, "long": 1.5, "short": 1.5, "special": 1.0}
_PER_KN, _PER_KNM = conversion("kN", "N"), conversion("kN·m", "N·mm")


class Loads(NamedTuple):
    """The cases with the moment that bends the depth, and with the other moment if every row has one."""

    along: Variants
    across: Variants
    notes: list[str]
    warnings: list[str]


def records_of(table: "DataFrame") -> list[Record]:
    records: list[Record] = table.rename_axis("row").reset_index().to_dict("records")
    return records


def table_name(about: Mapping[str, object]) -> str:
    name = about.get("name")
    return name if isinstance(name, str) else Message("The table")


def loads_of(records: list[Record], about: Mapping[str, object], options: Case, crossed: bool = False) -> Loads:
    """`about` is the table's `attrs`. For `crossed`, see `variants_of`."""
    name, notes = table_name(about), list[str]()
    moments = ("M", "M_other") if options["moment"] == "M3/My" else ("M_other", "M")
    records = _acting(records, name, "type" in str(about["present"]), notes)
    two_moments = all(_given(record, "M_other") for record in records)
    if moments[0] == "M_other" and not two_moments:
        raise InputError("moment is M2/Mz, but the table has no such column, or it has empty cells.", "moment")
    eurocode, unfactored = options["rules"] == EUROCODE, options["forces"] == "unfactored"
    variants = variants_of(records, name, notes, crossed)
    along, across = (
        [[_case(row, moment, name, eurocode, unfactored) for row in rows] for rows in variants] if wanted else []
        for moment, wanted in zip(moments, (True, two_moments), strict=True)
    )
    warnings: list[str] = []
    if eurocode:
        _explain_eurocode(records, unfactored, notes, warnings)
    else:
        _explain_other_rules(records, notes)
    if names := _names(record for record in records if record["reversible"] == "yes"):
        notes.append(Message("Both signs were tried for {names}.", names=names))
    return Loads(along, across, list(dict.fromkeys(notes)), warnings)


def _given(record: Record, column: str) -> bool:
    return not math.isnan(float(record.get(column, math.nan)))


def _value(record: Record, column: str, default: float) -> float:
    return float(record[column]) if _given(record, column) else default


def _names(records: Iterable[Record]) -> str:
    names = dict.fromkeys(str(record["case"]) for record in records)
    return listed(names) if names else ""


def refusal(name: str, record: Record, column: str, cause: str) -> InputError:
    return InputError(
        Message(
            "{table}, row {row}, column '{column}': {cause}", table=name, row=record["row"], column=column, cause=cause
        )
    )


def _acting(records: list[Record], name: str, has_types: bool, notes: list[str]) -> list[Record]:
    """The rows that are not skipped, once their types and groups are seen to make sense."""
    if untyped := [record for record in records if not record["type"]]:
        cause = Message(
            "no type is given for {names}. Give each a type: in a form from its list, elsewhere as "
            "types='{first}:permanent; …'. 'skip' leaves a case out.",
            names=_names(untyped),
            first=untyped[0]["case"],
        )
        if has_types:
            raise refusal(name, untyped[0], "type", cause)
        cause = sentences(cause, Message("Or does a column hold the types?"), naming_advice("type"))
        raise NamingError(refusal(name, untyped[0], "type", cause).message)
    if skipped := _names(record for record in records if record["type"] == "skip"):
        notes.append(Message("Left out as asked: {skipped}.", skipped=skipped))
    records = [record for record in records if record["type"] != "skip"]
    if not records:
        raise InputError("Every load case is skipped.")
    cases: dict[object, Record] = {}
    for record in records:
        cases.setdefault(record["case"], record)
    for group, number in Counter(case["group"] for case in cases.values() if case["group"]).items():
        members = [case for case in cases.values() if case["group"] == group]
        if number > 1 and (fixed := [case for case in members if case["type"] == "permanent"]):
            cause = Message(
                "a permanent case always acts, so it cannot share the group {group} with others. For no "
                "group, leave the cell empty.",
                group=quoted(group),
            )
            raise refusal(name, fixed[0], "group", cause)
        if number > 1:
            notes.append(
                Message(
                    "At most one case of the group {group} acts: {names}.", group=quoted(group), names=_names(members)
                )
            )
    if sum(float(case["N"]) for case in cases.values() if case["type"] == "permanent") < 0:
        notes.append(
            Message("The permanent cases put the section in tension. If they should not, reverse the sign of N.")
        )
    return records


def _case(record: Record, moment: str, name: str, eurocode: bool, unfactored: bool) -> LoadCase:
    kind = str(record["type"])
    gamma_f = _value(record, "gamma_f", PARTIAL_FACTORS[kind] if eurocode and unfactored else 1.0)
    least = gamma_f
    if kind == "permanent":
        least = _value(record, "gamma_f_min", min(gamma_f, 1.0) if eurocode else gamma_f)
    if least > gamma_f:
        cause = Message(
            "the lower factor {least:g} of {case} is above its gamma_f, {gamma_f:g}.",
            least=least,
            case=quoted(record["case"]),
            gamma_f=gamma_f,
        )
        raise refusal(name, record, "gamma_f_min", cause)
    factor = gamma_f if unfactored else 1.0
    return LoadCase(
        str(record["case"]),
        kind,
        str(record["group"]),
        gamma_f,
        N=float(record["N"]) * factor * _PER_KN,
        M=float(record[moment]) * factor * _PER_KNM,
        psi_0=_value(record, "psi_0", 1.0),
        psi_2=_value(record, "psi_2", float(kind == "long")),
        lower=least / gamma_f,
        reversible=record["reversible"] == "yes",
        shown=factor if eurocode else 1.0,
    )


def _lacking(records: list[Record], column: str, kinds: Iterable[str] = PARTIAL_FACTORS) -> str:
    return _names(record for record in records if str(record["type"]) in kinds and not _given(record, column))


def _explain_eurocode(records: list[Record], unfactored: bool, notes: list[str], warnings: list[str]) -> None:
    notes.append(
        Message(
            "Under en-1990 the factors shown multiply the table's forces. Only the combinations follow EN 1990: the "
            "section, its slenderness and its cracks follow SP 63.13330."
        )
    )
    if (names := _lacking(records, "gamma_f", ("permanent", *VARIABLE))) and unfactored:
        notes.append(
            Message(
                "No gamma_f is given for {names}: permanent cases take 1.35 or 1.0, and variable ones 1.5.", names=names
            )
        )
    elif names:
        warnings.append(
            Message(
                "The forces of {names} were taken as design values, and no gamma_f is given, so no partial factor "
                "was applied. If they are characteristic values, set forces=unfactored.",
                names=names,
            )
        )
    if _names(r for r in records if r["type"] == "permanent" and _given(r, "gamma_f") and not _given(r, "gamma_f_min")):
        notes.append(
            Message(
                "Each permanent case was also tried unfactored. gamma_f_min sets that lower factor."
                if unfactored
                else "Each permanent case was also tried unfactored, which is 1 / gamma_f times its design forces. "
                "gamma_f_min sets that lower factor."
            )
        )
    several = len({record["case"] for record in records if record["type"] in VARIABLE}) > 1
    if several and (names := _lacking(records, "psi_0", VARIABLE)):
        warnings.append(
            Message("No psi_0 is given for {names}, so 1 was taken, which is on the safe side.", names=names)
        )
    if names := _lacking(records, "psi_2", VARIABLE):
        notes.append(Message("No psi_2 is given for {names}: a long case takes 1 and a short one 0.", names=names))
    if names := _names(record for record in records if record["type"] == "special"):
        notes.append(
            Message(
                "With {names}, permanent cases are unfactored and variable ones take psi_2 (expression 6.11b).",
                names=names,
            )
        )


def _explain_other_rules(records: list[Record], notes: list[str]) -> None:
    if names := _lacking(records, "gamma_f"):
        none_has = not any(_given(record, "gamma_f") for record in records)
        note = Message(
            "No gamma_f is given, so 1 was taken." if none_has else "No gamma_f is given for {names}, so 1 was taken."
        )
        notes.append(note.filled({"names": names}))
    if names := _names(r for r in records if r["type"] == "permanent" and _given(r, "gamma_f_min")):
        notes.append(
            Message("The lower factor was tried too for {names}. It is shown as gamma_f_min / gamma_f.", names=names)
        )
