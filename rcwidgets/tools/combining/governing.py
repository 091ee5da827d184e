"""From a table of load cases to the combinations that govern strength and cracking."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.messages import Listed, Message, Plural, sentences
from rcwidgets.display.result import Result
from rcwidgets.files.forces.loads import Loads, loads_of, records_of
from rcwidgets.mechanics.combinations.criteria import Cracks, Member
from rcwidgets.mechanics.combinations.rules import EUROCODE, VARIABLE, LoadCase
from rcwidgets.mechanics.combinations.search import Combination, Combinations
from rcwidgets.mechanics.combinations.two_planes import Check, worst_in_two_planes
from rcwidgets.parts.equal_faces import KN, KNM
from rcwidgets.tools.combining.cloud import draw_cloud
from rcwidgets.tools.combining.design import Design
from rcwidgets.tools.findings import Findings, Notice

if TYPE_CHECKING:
    from pandas import DataFrame

DRAWN = 1500
SHORTFALL_KEYS = ("Largest moment", "Extremes of N and M (1)", "Edge stresses (2)")  # users' programs read these
_LABELS = {
    "Every combination": Message("Every combination"),
    "Largest moment": Message("Largest moment"),
    "Extremes of N and M": Message("Extremes of N and M"),
    "Edge stresses": Message("Edge stresses"),
    "long-term": Message("long-term"),
    "quasi-permanent": Message("quasi-permanent"),
    "all loads": Message("all loads"),
}


def _too_much(design: Design, case: Result) -> Message:
    return Message("Not enough capacity: the limit is {limit}.", limit=design.amount("A_s", case.base("A_max")))


def _other_plane(loads: Loads, design: Design, A_s: float) -> tuple[float | None, Notice]:
    """The steel that the other moment needs by itself, in mm² on each of the other two faces, and a notice of it."""
    turned, first = design.member.turned, design.options["moment"]
    name = "M2/Mz" if first == "M3/My" else "M3/My"
    try:
        governing = design.most_steel(loads.across, turned)[1]
        case = design.of(turned, governing)
    except InputError as error:
        text = Message("The other moment, {name}, bends the side b, and cannot be designed for.", name=name)
        return None, ("bad", sentences(text, error.message))
    needed = case.base("A_s")
    values = {"name": name, "A_s_y": design.amount("A_s", needed), **design.forces(governing)}
    text = Message(
        "The other moment, {name}, bends the side b and needs A_s_y = {A_s_y} on each of the other two "
        "faces, under {combination} with N = {N} and M = {M}.",
        **values,
    )
    if needed > case.base("A_max"):
        return case["A_s"], ("bad", sentences(text, _too_much(design, case)))
    if needed > A_s:
        more = Message("That is more than the {A_s} for {moment}.", A_s=design.amount("A_s", A_s), moment=first)
        return case["A_s"], ("warning", sentences(text, more))
    if max(abs(load.M) for cases in loads.across for load in cases) < 1:
        text = Message("The other moment, {name}, is zero here; A_s_y = {A_s_y}.", **values)
    return case["A_s"], ("info", text)


def _both_planes(
    table: "DataFrame", design: Design, A_s: float, A_s_y: float | None
) -> tuple[dict[str, object], list[Notice]]:
    """The values and notices of the check with these areas, or with the given ones."""
    member, options = design.member, design.options
    A_s = options.base("A_s_given") or max(A_s, design.least_steel(member))
    A_s_y = options.base("A_s_y_given") or (0.0 if A_s_y is None else max(A_s_y, design.least_steel(member.turned)))
    try:
        loads = loads_of(records_of(table), table.attrs, options, crossed=True)
        (worst,) = worst_in_two_planes(member, [Check(loads.along, loads.across, design.rules, member, A_s, A_s_y)])
    except (InputError, ConvergenceError) as error:
        return {}, [("warning", sentences(Message("The two planes together are not checked."), error.message))]
    found, finite = worst.combination, math.isfinite(worst.utilisation)
    forces = {"N": found.N * KN, "M": found.M * KNM, "M_y": worst.M_y * KNM}
    values: dict[str, object] = {
        "utilisation": worst.utilisation if finite else None,
        "two_planes": {"cases": found.factors, **forces, "A_s": A_s, "A_s_y": A_s_y},
    }
    if worst.buckles:
        text = Message("{method}, with {steel} per face: the column buckles under {load}.")
    elif finite:
        text = Message("{method}, with {steel} per face: the utilisation is {used:.3f} under {load}.")
    else:
        text = Message("{method}, with {steel} per face: the section fails under {load}.")
    load = Message("{combination} (N = {N}, M = {M}, other moment {M_y})", M_y=design.amount("M", worst.M_y))
    text = text.filled(
        {
            "method": Message("Both planes at once") if loads.across else Message("By plane sections"),
            "steel": Listed((design.amount("A_s", area) for area in (A_s, A_s_y) if area), "and"),
            "used": worst.utilisation,
            "load": load.filled(design.forces(found)),
        }
    )
    notices: list[Notice] = [("good", text)]
    if round(worst.utilisation, 3) > 1:
        notices = [
            ("bad", sentences(text, Message("This steel is not enough: try more as A_s_given and A_s_y_given.")))
        ]
    if A_s + A_s_y > member.mu_max * member.b * member.h / 2:
        text = Message(
            "The steel of all faces together is over mu_max = {limit:g} of the section.", limit=member.mu_max
        )
        notices.append(("bad", text))
    how = Message(
        "The utilisation is the moment over what plane sections carry at the same N, with four bars to a face. An area "
        "that is not given is the one found, or the code minimum if that is larger."
    )
    return values, [*notices, ("info", how)]


def shortcuts(member: Member, combinations: Combinations) -> dict[str, Combination]:
    """The worst of the few combinations that each usual rule keeps. A tie goes in the rule's favour."""
    per_N, per_M, tie = 1 / (member.b * member.h), 6 / (member.b * member.h**2), 1e-9
    # With one strength of concrete for both groups, group B holds every combination and is enough.
    groups = (False, True) if member.gamma_b2 != 1 else (False,)

    def extremes(n: float, m: float) -> list[Combination]:
        nudged = [(n + tie * s * per_N, m) if m else (n, tie * s * per_M) for s in (1, -1)]
        return [combinations.extreme(*weights, lasting_only) for weights in nudged for lasting_only in groups]

    def of_their_sign(directions: Sequence[tuple[float, float]]) -> list[Combination]:
        return [found for n, m in directions for found in extremes(n, m) if n * found.N + m * found.M >= 0]

    def worst(kept: list[Combination]) -> Combination:
        forces = np.hstack([combination.forces for combination in kept])
        return kept[int(member.steel(forces, forces, np.array([c.brief for c in kept])).argmax())]

    moments = extremes(0, per_M) + extremes(0, -per_M)
    largest = max(abs(combination.M) for combination in moments)
    stresses = [(sign * per_N, side * per_M) for sign in (1, -1) for side in (1, -1, 0)]
    return {
        "Largest moment": worst([found for found in moments if abs(found.M) >= largest * (1 - tie)]),
        "Extremes of N and M": worst(moments + extremes(per_N, 0) + extremes(-per_N, 0)),
        "Edge stresses": worst(of_their_sign(stresses)),
    }


def widest_cracks(cases: Sequence[LoadCase], rules: str, cracks: Cracks) -> dict[str, tuple[Combination, float]]:
    """Unfactored, and without special loads."""
    unfactored = [case._replace(N=case.N / case.gamma_f, M=case.M / case.gamma_f, lower=1, shown=1) for case in cases]
    if rules == EUROCODE:
        # EN 1990, (6.16b). What stays of a variable case is long-term, and it is left out where it would relieve.
        staying = [case for case in unfactored if case.type == "permanent"] + [
            case._replace(type="long", N=case.psi_2 * case.N, M=case.psi_2 * case.M, shown=case.psi_2)
            for case in unfactored
            if case.type in VARIABLE and case.psi_2
        ]
        return {"quasi-permanent": Combinations(staying, "unit").worst(cracks.width)}
    kinds = {"long-term": ("permanent", "long"), "all loads": ("permanent", "long", "short")}
    return {
        name: Combinations([case for case in unfactored if case.type in acting], rules).worst(cracks.width)
        for name, acting in kinds.items()
    }


def _strength_notices(design: Design, case: Result, governing: Combination, total: int) -> list[Notice]:
    member, A_s, least = design.member, case.base("A_s"), case.base("A_s_min")
    headline = Message(
        "Governing: {combination}. With N = {N} and M = {M} it needs A_s = {A_s} per face.",
        A_s=design.amount("A_s", A_s),
        **design.forces(governing),
    )
    how: list[str] = [
        Plural(
            "{n} combination under the rules {rules}, for {inputs}.",
            "{n:,} combinations under the rules {rules}, for {inputs}.",
            total,
            rules=design.rules,
            inputs=design.used_inputs,
        )
    ]
    if member.l_0 > 0 and governing.N > 0:
        text = Message("The long-term share is {k_l:.2f} and the moment magnifier {eta:.3f}.")
        how.append(text.filled({"k_l": case["k_l"], "eta": case["eta"]}))
    if member.gamma_b2 != 1:
        in_group_A = Message("It is in group A, so R_b is times {factor:g}.", factor=member.gamma_b2)
        how.append(Message("It is in group B.") if governing.brief else in_group_A)
    notices: list[Notice] = [("good", headline), ("info", sentences(*how))]
    if A_s < least:
        text = Message("The code minimum is larger: provide {least} per face.", least=design.amount("A_s", least))
        notices.append(("info", text))
    if A_s > case.base("A_max"):
        notices[0] = ("bad", sentences(headline, _too_much(design, case)))
    return notices + [("warning", text) for text in case.warnings if text not in design.options.warnings]


def _sideways_notices(
    design: Design, combinations: Combinations, governing: Combination, provided: float
) -> list[Notice]:
    """Across the width only N acts, so the heaviest combination matters there even where it does not govern."""
    heaviest = combinations.extreme(1, 0)
    if heaviest == governing or design.member.l_0 == 0:
        return []
    case = design.of(design.member, heaviest)
    if case.skipped("A_s_w") or case["A_s_w"] <= 1.001 * provided:
        return []
    text = Message(
        "Under {combination}, bending or buckling across the width governs the column: it needs {A_s} per face, all in "
        "the corners, unless it is braced in that direction.",
        combination=heaviest,
        A_s=case.shown("A_s_w"),
    )
    return [("warning", text)]


def _cracking(
    design: Design, loads: Loads, provided: float
) -> tuple[Mapping[str, object], list[dict[str, object]], list[Notice]]:
    """The widest cracks as values, as the rows of a table, and as a warning if one is too wide."""
    options = design.options
    cracks = Cracks(design.member, provided, options.base("d"), options.base("R_b_ser"))
    each = [widest_cracks(cases, design.rules, cracks) for cases in loads.along]
    widest = {name: max((found[name] for found in each), key=lambda pair: pair[1]) for name in each[0]}
    limits = {"long-term": options["a_lim_l"], "quasi-permanent": options["a_lim_l"], "all loads": options["a_lim"]}
    rows = [
        {"Check": _LABELS[name], **design.cells(N=found.N, M=found.M), "Width [mm]": round(width, 3) + 0.0}
        | {"Limit [mm]": limits[name], "Combination": str(found) if width > 0 else Message("none stretches the bars")}
        for name, (found, width) in widest.items()
    ]
    over = [_LABELS[name] for name, (_, width) in widest.items() if width > limits[name]]
    warning = Message(
        "The crack width is over its limit ({checks}). It is an upper estimate: check that combination in full, "
        "or add steel.",
        checks=Listed(over, "and"),
    )
    values = {name: {"width": width, "cases": found.factors} for name, (found, width) in widest.items()}
    return values, rows, [("warning", warning)] if over else []


def governing_combinations(table: "DataFrame", design: Design) -> Findings:
    member, options = design.member, design.options
    loads = loads_of(records_of(table), table.attrs, options)
    table.attrs["notes"] = [*table.attrs["notes"], *loads.notes]
    combinations, governing, _ = design.most_steel(loads.along, member)
    case = design.of(member, governing)
    notices = _strength_notices(design, case, governing, combinations.count)
    notices += [("warning", text) for text in loads.warnings]
    notices += _sideways_notices(design, combinations, governing, case["A_use"])

    kept = {"Every combination": governing} | shortcuts(member, combinations)
    steel = {rule: design.of(member, combination).base("A_s") for rule, combination in kept.items()}
    A_s = case.base("A_s")
    shortfalls = {rule: round(1 - area / A_s, 9) + 0.0 if A_s > 0 else 0.0 for rule, area in steel.items()}
    strength = [
        {"Rule": _LABELS[rule], **design.cells(N=found.N, M=found.M, A_s=steel[rule])}
        | {"Short by [%]": round(100 * shortfalls[rule], 1), "Combination": str(found)}
        for rule, found in kept.items()
    ]
    provided = max(A_s, case.base("A_s_min"))
    cracks, cracking, too_wide = _cracking(design, loads, provided)
    notices += too_wide
    if "element" in table:
        text = Message("The forces were taken as {kind} values; the option forces changes that.")
        notices.append(("info", text.filled({"kind": options.shown("forces")})))

    values = {"A_s": case["A_s"], "N": case["N"], "M": case["M"], "cases": governing.factors}
    values |= {"combinations": combinations.count, "A_s_min": case["A_s_min"], "eta": case["eta"]}
    given = options["A_s_given"] or options["A_s_y_given"]
    if loads.across:
        values["A_s_y"], notice = _other_plane(loads, design, A_s)
        values |= {"utilisation": None, "two_planes": None}
        notices.insert(1, notice)
    elif "M_other" in table and table["M_other"].notna().any():
        text = Message("The other moment has empty cells, so bending in the other plane is not checked.")
        notices.insert(1, ("warning", text))
    if values.get("A_s_y") is not None or (given and not loads.across):
        checked, said = _both_planes(table, design, A_s, values.get("A_s_y"))
        values |= checked
        place = 2 if loads.across else 1
        notices[place:place] = said
    values |= {"shortfalls": dict(zip(SHORTFALL_KEYS, list(shortfalls.values())[1:], strict=True)), "cracks": cracks}
    cracks_title = Message(
        "Cracks, unfactored loads, upper estimate with {A_s} of Ø{d:g} bars per face",
        A_s=design.amount("A_s", provided),
        d=options["d"],
    )
    picture = draw_cloud(case, combinations.sample(DRAWN), combinations.count, kept, steel)
    return Findings(picture, notices, {Message("Strength, design loads"): strength, cracks_title: cracking}, values)
