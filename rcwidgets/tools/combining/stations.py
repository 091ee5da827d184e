"""Every element and station of an export, as one table with the worst first."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from rcwidgets.core.errors import ConvergenceError, InputError, quoted
from rcwidgets.core.messages import Message, Plural, sentences, verbatim
from rcwidgets.display.notation import labelled
from rcwidgets.files.forces.envelopes import Record
from rcwidgets.files.forces.loads import loads_of, records_of, refusal, table_name
from rcwidgets.files.forces.selection import matching, place_of, with_types
from rcwidgets.files.tables.model import listed
from rcwidgets.files.tables.words import folded
from rcwidgets.mechanics.combinations.criteria import Member
from rcwidgets.mechanics.combinations.rules import Variants
from rcwidgets.mechanics.combinations.search import Combination
from rcwidgets.mechanics.combinations.two_planes import Check, worst_in_two_planes
from rcwidgets.parts.equal_faces import KN, KNM
from rcwidgets.tools.combining.design import Design
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import progress

if TYPE_CHECKING:
    from pandas import DataFrame

_HELD = 200_000  # combinations that wait in memory for one search
_MOST_WAITING = 50
_MOST_NOTES = 20
OK, OVERLOADED, TOO_MUCH_STEEL, FAILED = "ok", "over 1", "too much steel", "failed"
_STATUS = {
    OK: Message("ok"),
    OVERLOADED: Message("over 1"),
    TOO_MUCH_STEEL: Message("too much steel"),
    FAILED: Message("failed"),
}
_COUNTED = {
    FAILED: Message("Not checked, or failing outright: {count:,} of them, {names}. The first: {note}"),
    TOO_MUCH_STEEL: Message("Too much steel: {count:,} of them, {names}."),
    OVERLOADED: Message("Over 1: {count:,} of them, {names}."),
}
# The columns of the table, with their units.
UNITS = {
    **{"element": "", "section": "", "status": "", "utilisation": "", "A_s": "mm²", "A_s_y": "mm²"},
    **{"combination": "", "N": "kN", "M": "kN·m", "M_y": "kN·m", "A_s_checked": "mm²", "A_s_y_checked": "mm²"},
    **{"combination for A_s": "", "combination for A_s_y": "", "sheet": "", "note": ""},
}
_GOVERNING = {"A_s": "combination for A_s", "A_s_y": "combination for A_s_y"}


@dataclass
class _Station:
    records: list[Record]
    about: Mapping[str, object]
    row: dict[str, object]
    remarks: list[str] = field(default_factory=list)

    def fail(self, error: InputError | ConvergenceError) -> None:
        self.row["status"] = FAILED
        self.remarks.insert(0, error.message)


def every_station(table: "DataFrame", texts: Mapping[str, str], single: Design) -> Findings:
    """A station that fails gets a row that says why."""
    chosen = single.options
    sheets = table.attrs.pop("sheets", {})
    table = _wanted(with_types(table, texts), texts)
    stations = _stations(table, sheets)
    design = _Designs(single)
    with progress(len(stations), "stations") as bar:
        for batch in design.batches(stations):
            design.check(batch)
            bar.update(len(batch))
    if not design.read:
        raise InputError(stations[0].remarks[0])
    notes = [*table.attrs["notes"], *(note for _, own in sheets.values() for note in own[1:]), *design.notes]
    notes = list(dict.fromkeys(notes))
    rows = sorted((station.row | {"note": sentences(*station.remarks)} for station in stations), key=_rank)
    notices = [*_summary(rows, single), *(("warning", text) for text in (*design.warnings, *chosen.warnings))]
    notices += [("info", note) for note in notes[:_MOST_NOTES]]
    if len(notes) > _MOST_NOTES:
        notices.append(("info", Message("There are more notes. Run one station to see all of its own.")))
    return Findings(None, notices, {Message("Every station, worst first"): _table(rows)}, {"stations": _plain(rows)})


def _wanted(table: "DataFrame", texts: Mapping[str, str]) -> "DataFrame":
    """`element` may list several, and * stands for any text."""
    for name in ("element", "section"):
        if name not in table:
            table[name] = ""
        elif texts[name]:
            there, kept = list(table[name].unique()), list[str]()
            for wanted in filter(None, map(str.strip, texts[name].split(";"))):
                pattern = wanted.casefold().replace("[", "[[]")
                fitting = [text for text in there if "*" in wanted and fnmatchcase(text.casefold(), pattern)]
                kept += fitting or matching(there, name, wanted)
            table = table[table[name].isin(kept)]
    return table


def _stations(table: "DataFrame", sheets: Mapping[str, tuple[str, list[str]]]) -> list[_Station]:
    grouped: dict[tuple[str, float | str], list[Record]] = defaultdict(list)
    cases: dict[str, dict[str, None]] = defaultdict(dict)
    for record in records_of(table):
        place = place_of(str(record["section"]))
        grouped[str(record["element"]), float(f"{place:.5g}") if isinstance(place, float) else place].append(record)
        if record["type"] not in ("", "skip"):
            cases[str(record["element"])][str(record["case"])] = None
    everywhere = {case: None for own in cases.values() for case in own}
    stations = []
    for (element, _), records in grouped.items():
        about = table.attrs | ({"name": sheets[element][0]} if element in sheets else {})
        row: dict[str, object] = {"element": element, "section": records[0]["section"]}
        if element in sheets:
            row["sheet"] = sheets[element][0]
        station = _Station(records, about, row)
        own = {folded(str(record["case"])) for record in records}
        if absent := [case for case in everywhere if folded(case) not in own]:
            station.remarks.append(Message("It has no row for {names}.", names=listed(absent)))
            row["lacks a case"] = True
        stations.append(station)
    return stations


class _Designs:
    """Designs each station in each plane, then checks a batch of them in both."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.options, self.member, self.rules = design.options, design.member, design.rules
        self.read = 0
        self.notes: dict[str, None] = {}
        self.warnings: dict[str, None] = {}

    def batches(self, stations: Sequence[_Station]) -> Iterator[list[tuple[_Station, Check | None]]]:
        batch: list[tuple[_Station, Check | None]] = []
        for station in stations:
            try:
                batch.append((station, self._design(station)))
            except (InputError, ConvergenceError) as error:
                station.fail(error)
                batch.append((station, None))
            if len(batch) >= _MOST_WAITING or sum(check.count for _, check in batch if check) > _HELD:
                yield batch
                batch = []
        yield batch

    def _design(self, station: _Station) -> Check:
        _require_forces(station)
        loads = loads_of(station.records, station.about, self.options)
        self.read += 1
        self.notes |= dict.fromkeys(loads.notes)
        self.warnings |= dict.fromkeys(loads.warnings)
        A_s = self._steel(station, "A_s", loads.along, self.member)
        A_s_y = self._steel(station, "A_s_y", loads.across, self.member.turned) if loads.across else 0.0
        A_s_y = A_s_y or self.options.base("A_s_y_given")
        if "step" in station.records[0] and loads.across:
            loads = loads_of(station.records, station.about, self.options, crossed=True)
        return Check(loads.along, loads.across, self.rules, self.member, A_s, A_s_y)

    def _steel(self, station: _Station, name: str, variants: Variants, member: Member) -> float:
        """Fills in what this plane needs, and returns the area to check."""
        _, governing, needed = self.design.most_steel(variants, member)
        if not math.isfinite(needed):
            needed = self.design.of(member, governing).base("A_s")  # which refuses, and says why
        checked = self.options.base(f"{name}_given") or max(needed, self.design.least_steel(member))
        station.row |= {name: max(needed, 0.0), f"{name}_checked": checked, _GOVERNING[name]: str(governing)}
        if needed > (limit := member.mu_max * member.b * member.h / 2):
            station.row["status"] = TOO_MUCH_STEEL
            station.remarks.append(Message("{name} is over the limit of {limit:.0f} mm².", name=name, limit=limit))
        return checked

    def check(self, batch: Sequence[tuple[_Station, Check | None]]) -> None:
        ready = [(station, check) for station, check in batch if check]
        try:
            found = worst_in_two_planes(self.member, [check for _, check in ready])
        except (InputError, ConvergenceError) as error:
            if len(ready) == 1:
                return ready[0][0].fail(error)
            for one in ready:
                self.check([one])
            return None
        for (station, check), worst in zip(ready, found, strict=True):
            station.row |= _governing(worst.combination) | {"M_y": worst.M_y * KNM if check.A_s_y else None}
            if math.isinf(worst.utilisation):
                buckles = InputError("With this steel the column buckles.")
                station.fail(buckles if worst.buckles else InputError("With this steel the column fails."))
                continue
            station.row["utilisation"] = worst.utilisation
            if check.A_s + check.A_s_y > self.member.mu_max * self.member.b * self.member.h / 2:
                station.row["status"] = TOO_MUCH_STEEL
                station.remarks.append(Message("The steel of all faces together is over mu_max."))
            station.row.setdefault("status", OK if round(worst.utilisation, 3) <= 1 else OVERLOADED)
        return None


def _governing(combination: Combination) -> dict[str, object]:
    return {"combination": str(combination), "N": combination.N * KN, "M": combination.M * KNM}


def _require_forces(station: _Station) -> None:
    acting = [record for record in station.records if record["type"] != "skip"]
    for name in ("N", "M", "M_other"):
        empty = [record for record in acting if math.isnan(float(record.get(name, math.nan)))]
        bad = [record for record in empty if record.get("bad")]
        if empty and (name != "M_other" or len(empty) < len(acting) or bad):
            cause = (
                Message("{bad} is not a number.", bad=quoted(bad[0]["bad"])) if bad else Message("the cell is empty.")
            )
            raise refusal(table_name(station.about), (bad or empty)[0], name, cause)


def _rank(row: Mapping[str, object]) -> float:
    value = row.get("utilisation")
    return -value if isinstance(value, float) else -math.inf


def _plain(rows: Sequence[Mapping[str, object]]) -> list[dict[str, object]]:
    return [{name: row.get(name) for name in UNITS} for row in rows]


def _table(rows: Sequence[Mapping[str, object]]) -> "DataFrame":
    import pandas as pd

    always = ("status", "utilisation", "A_s", "combination", "note")
    kept = [name for name in UNITS if name in always or any(row.get(name) not in (None, "") for row in rows)]
    table = pd.DataFrame([{**row, "status": _STATUS[str(row["status"])]} for row in rows], columns=kept)
    table = table.round({name: 1 if UNITS[name] == "mm²" else 3 for name in kept})
    table.attrs = {"units": {name: UNITS[name] for name in kept if UNITS[name]}}
    return table


def in_brief(table: "DataFrame") -> "DataFrame":
    """The few columns of the findings' table that fit a terminal."""
    names = ("element", "section", "status", "utilisation", "A_s", "A_s_y", "combination")
    return table.filter([labelled(name, UNITS[name]) if UNITS[name] else name for name in names])


def _summary(rows: Sequence[Mapping[str, object]], design: Design) -> list[tuple[str, str]]:
    def named(row: Mapping[str, object]) -> str:
        if row["section"]:
            return Message("{element} at {section}", element=row["element"], section=row["section"])
        return verbatim(row["element"]) or Message("the section")

    counted = Plural(
        "{n} station under the rules {rules}, with {forces} forces.",
        "{n:,} stations under the rules {rules}, with {forces} forces.",
        len(rows),
        rules=design.rules,
        forces=design.options.shown("forces"),
    )
    one_size = Message("Every element, beam or column, was taken as a column with {inputs}.", inputs=design.used_inputs)
    notices: list[tuple[str, str]] = [("info", sentences(counted, one_size))]
    if checked := [row for row in rows if "utilisation" in row]:
        worst = checked[0]
        text = Message("The highest utilisation is {utilisation:.3f}: {station}, under {combination}.")
        notices.insert(0, ("good" if worst["status"] == OK else "bad", text.filled({**worst, "station": named(worst)})))
    for status, text in _COUNTED.items():
        if such := [row for row in rows if row["status"] == status]:
            names = listed(map(named, such), 3)
            notices.append(("bad", text.filled({"count": len(such), "names": names, "note": such[0]["note"]})))
    if lacking := sum("lacks a case" in row for row in rows):
        text = Message("{count:,} of them lack a load case that others have. See the column note.", count=lacking)
        notices.append(("warning", text))
    return notices
