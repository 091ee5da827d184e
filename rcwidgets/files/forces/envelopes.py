"""Load cases that have more than one row at a section: Max and Min, several steps, or a repeated station."""

import math
from itertools import product
from typing import TypeAlias

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.files.tables.model import listed

MOST_VARIANTS = 64
_FORCES = ("N", "M", "M_other")
Record: TypeAlias = dict[str, str | float]  # a row of the table, with its number under 'row'


def variants_of(records: list[Record], name: str, notes: list[str], crossed: bool = False) -> list[list[Record]]:
    """One row for each case in each variant. The variants are designed apart, and the worst governs.

    The rows of a temporary case exclude each other, as a group does. A permanent case always acts, so each of its
    rows makes a variant; so does each side of a repeated station. With `crossed`, the Max of one moment is also
    paired with the Min of the other, which matters only when both planes are checked at once.
    """
    variants: list[list[Record]] = []
    for side in _sides(records, name, notes):
        cases: dict[object, list[Record]] = {}
        for record in side:
            cases.setdefault(record["case"], []).append(record)
        rows = [_alternatives(steps, notes, crossed) for steps in cases.values()]
        choices = [[[one] for one in case] if case[0]["type"] == "permanent" else [case] for case in rows]
        if len(variants) + math.prod(map(len, choices)) > MOST_VARIANTS:
            raise InputError(
                Message(
                    "{name}: too many permanent cases have several rows. Add them up, or skip the envelopes.", name=name
                )
            )
        variants += [[record for case in chosen for record in case] for chosen in product(*choices)]
    return variants


def _sides(records: list[Record], name: str, notes: list[str]) -> list[list[Record]]:
    """An export lists a station twice where two of its pieces meet, and the forces may jump there."""
    repeats: dict[object, list[Record]] = {}
    for record in records:
        repeats.setdefault((record["case"], record.get("step", "")), []).append(record)
    twice = [rows for rows in repeats.values() if len(rows) > 1]
    if not twice:
        return [records]
    differing = [rows for rows in twice if not all(_same_forces(rows[0], row) for row in rows)]
    if "section" in records[0] and not differing:
        notes.append(Message("The station is listed more than once with the same forces, which were counted once."))
        return [[rows[0] for rows in repeats.values()]]
    if "section" in records[0] and len({len(rows) for rows in repeats.values()}) == 1:
        notes.append(
            Message("The station is listed more than once, with other forces on each side. The worst side governs.")
        )
        return [list(side) for side in zip(*repeats.values(), strict=True)]
    second = (differing or twice)[0][1]
    raise InputError(
        Message(
            "{name}, row {row}, column 'case': {case} is there twice. Give each row a name of its own, or "
            "skip it if it is an envelope.",
            name=name,
            row=second["row"],
            case=quoted(second["case"]),
        )
    )


def _same_forces(one: Record, other: Record) -> bool:
    pairs = [(float(one[name]), float(other[name])) for name in _FORCES if name in one]
    return all(math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-6) or math.isnan(a) for a, b in pairs)


def _alternatives(steps: list[Record], notes: list[str], crossed: bool) -> list[Record]:
    case = steps[0]["case"]
    words = [str(step.get("step", "")).casefold() for step in steps]
    if words == ["±"]:
        notes.append(
            Message(
                "{case} is a response spectrum, whose forces have no sign: both signs were tried.", case=quoted(case)
            )
        )
        steps = [steps[0], steps[0] | {name: -float(steps[0][name]) for name in _FORCES if name in steps[0]}]
    elif len(steps) == 1:
        if words[0] in ("max", "min"):
            notes.append(
                Message(
                    "{case} has only a {step} row, which was used with the signs it has.",
                    case=quoted(case),
                    step=steps[0]["step"],
                )
            )
        return steps
    if len(steps) == 2 and (words == ["±"] or set(words) <= {"max", "min", "±"}):
        steps = _pairings(steps[0], steps[1], crossed)
        notes.append(
            Message(
                "{case} has Max and Min values, which do not tell which N goes with which M. Every pairing of "
                "them was tried and the worst was taken, which is on the safe side.",
                case=quoted(case),
            )
        )
    else:
        notes.append(
            Message(
                "The rows of {case} exclude each other: {names}.",
                case=quoted(case),
                names=listed(step["step"] for step in steps),
            )
        )
        steps = [step | {"case": f"{case} ({step['step']})"} for step in steps]
    if steps[0]["type"] == "permanent":
        return steps
    return [step | {"group": step["group"] or f"({case})"} for step in steps]


def _pairings(one: Record, other: Record, crossed: bool) -> list[Record]:
    """The corners of the box that holds every (N, M) of the case. 'N max' is the most compression."""
    corners: dict[tuple[float, ...], Record] = {}
    for of_N, of_M, of_other in product((max, min), repeat=3):
        if of_other is not of_M and not crossed:
            continue
        ends = zip(_FORCES, (of_N, of_M, of_other), strict=True)
        forces = {name: end(float(one[name]), float(other[name])) for name, end in ends if name in one}
        label = Message("{case} (N {N}, M {M}, other M {other})" if crossed else "{case} (N {N}, M {M})")
        label = label.filled({"case": one["case"], "N": of_N.__name__, "M": of_M.__name__, "other": of_other.__name__})
        corners.setdefault(tuple(forces.values()), {**one, **forces, "case": label})
    return list(corners.values()) if len(corners) > 1 else [one]
