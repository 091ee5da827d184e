"""Reading load cases: our own layout, and the force tables of SAP2000, ETABS and SCAD converted to it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.messages import Listed, Message
from rcwidgets.files.forces.columns import COLUMNS, EXTRAS, FACTORS
from rcwidgets.files.tables import Column, Grid, Guided, Row, Source, read_table
from rcwidgets.files.tables.cells import DecimalMarks, NumberReader
from rcwidgets.files.tables.header import units_row
from rcwidgets.files.tables.matching import Header, Matcher
from rcwidgets.files.tables.model import MAX_CELLS, Score, cell_at, cell_text, row_text, too_many_cells
from rcwidgets.files.tables.sources import Book, named_columns
from rcwidgets.files.tables.words import like_a_number

if TYPE_CHECKING:
    import pandas as pd

OWN, CSI, SCAD = "own", "csi", "scad"
# The columns of each export, under the names that they get in our own layout.
EXPORTS: dict[str, dict[str, Column]] = {
    CSI: {
        "element": Column("Frame", kind="text", aliases=("Column", "Beam", "Brace", "Pier", "Spandrel")),
        # Frames have a Station and, in newer versions, a Location too. Piers have only the Location.
        "section": Column("Station", kind="text", hints=("Loc", "Location")),
        "case": Column("OutputCase", kind="text", aliases=("Load Case/Combo", "Load"), hints=("Load Case", "Case")),
        "N": Column("P", unit="kN"),
        "M": Column("M3", unit="kN·m"),
        "M_other": Column("M2", unit="kN·m", required=False),
        "story": Column("Story", kind="text", required=False),
        "step": Column("StepType", kind="text", required=False, blank=True),
        "number": Column("StepNum", kind="text", aliases=("Step Number",), required=False, blank=True),
        "analysis": Column("CaseType", kind="text", required=False, blank=True),
    },
    SCAD: {
        "element": Column("Элемент", kind="text", aliases=("№ элем", "№ элем.", "№ элемента", "Номер элемента")),
        "section": Column("Сечение", kind="text", aliases=("№ сечен", "№ сечен.", "№ сечения", "Номер сечения")),
        "case": Column(
            "Загружение", kind="text", aliases=("№ загруж", "№ загруж.", "№ загружения", "Номер загружения")
        ),
        "N": Column("N", unit="kN"),
        "M": Column("My", unit="kN·m"),
        "M_other": Column("Mz", unit="kN·m", required=False),
    },
}
LAYOUTS: dict[str, Mapping[str, Column]] = {OWN: {column.name: column for column in (*COLUMNS, *EXTRAS)}, **EXPORTS}
# A refusal calls a column what the export does, so the user may name it so too.
_OUR_NAMES = {column.name: name for layout in LAYOUTS.values() for name, column in layout.items()}


def read_cases(source: Source, lenient: bool = False) -> "pd.DataFrame":
    """A table in our own columns and signs, whichever layout the source has.

    With `lenient`, a force that is empty or no number is NaN, and the column `bad` has what its cell holds.
    """
    named = {_OUR_NAMES.get(name, name): heading for name, heading in named_columns(source).items()}
    for name in named.keys() - _OUR_NAMES.values():
        raise unknown(Message("There is no column to name called {name}."), name, LAYOUTS[OWN])
    if isinstance(source, Guided | Grid):
        source = replace(source, named=named)
    matchers = {name: Matcher(list(layout.values()), _renamed(named, name)) for name, layout in LAYOUTS.items()}

    def fit(rows: Sequence[Row]) -> Score:
        return max((matcher.fit(rows) for matcher in matchers.values()), key=lambda score: (score.complete, score))

    def layout_of(rows: Sequence[Row]) -> str:
        return max(LAYOUTS, key=lambda name: _likelihood(name, matchers[name].best(rows).names, named))

    book = Book(source, fit)
    sheets = book.ranked()
    # A model with no braces still gets their sheet, with only its headings.
    sheets = [sheet for sheet in sheets if any(like_a_number(c) for row in sheet.top for c in row.cells)] or sheets
    layout = layout_of(sheets[0].top)
    if layout == OWN:
        grid = book.best()
        columns = [replace(c, required=False) if c.name == "type" else c for c in LAYOUTS[OWN].values()]
        table = _read(grid, columns, matchers[OWN], lenient)
        table = table.drop(columns=[c.name for c in EXTRAS if c.name not in table.attrs["present"]])
        table.attrs["name"] = grid.name
        return table
    alike = [sheet for sheet in sheets[1:] if not sheet.hidden and matchers[layout].fit(sheet.top).complete]
    if not alike and sheets[0] is book.ranked()[0]:
        return _export(book.best(), layout, matchers[layout], lenient)
    parts = {}
    for sheet in (sheets[0], *alike):
        parts[sheet.title] = _export(book.grid(sheet), layout, matchers[layout], lenient)
        if sum(part.size for part in parts.values()) > MAX_CELLS:
            raise too_many_cells(book.name)
    return _joined(parts, book.name)


def _renamed(named: Mapping[str, str], layout: str) -> dict[str, str]:
    return {LAYOUTS[layout][name].name: heading for name, heading in named.items() if name in LAYOUTS[layout]}


def _likelihood(layout: str, found: set[str], named: Mapping[str, str]) -> tuple[float, bool]:
    """The share of the layout's required columns that are there. Ours needs a type to count as whole."""
    if named.keys() - LAYOUTS[layout].keys():
        return 0.0, False
    required = {column.name for column in LAYOUTS[layout].values() if column.required}
    if layout != OWN and len(required & found - {"N", "Загружение"}) < 2:
        return 0.0, False
    return len(required & {*found, *_renamed(named, layout)}) / len(required), layout == OWN and "type" in found


def _read(grid: Grid, columns: Sequence[Column], matcher: Matcher, lenient: bool) -> "pd.DataFrame":
    try:
        return read_table(grid, columns)
    except InputError:
        if not lenient:
            raise
    header = matcher.best(grid.rows)
    start = _first_data_row(grid, header)
    marks = DecimalMarks([], [], grid.separator)
    readers = {h.position: NumberReader(h.column, "", marks) for h in header.headings if h.column.unit}
    rows, bad = list(grid.rows[:start]), {}
    for row in grid.rows[start:]:
        spoilt = [place for place, read in readers.items() if _is_spoilt(cell_at(row, place), read)]
        # With no force that can be read it may be a remark, and the reader knows best what to do with those.
        if spoilt and any(like_a_number(cell_at(row, place)) for place in readers):
            bad[row.number] = cell_text(cell_at(row, spoilt[0]))
            row = Row(row.number, ["" if place in spoilt else cell for place, cell in enumerate(row.cells)])
        rows.append(row)
    table = read_table(replace(grid, rows=rows), [replace(c, blank=True) if c.unit else c for c in columns])
    table["bad"] = [bad.get(number, "") for number in table.index]
    return table


def _is_spoilt(cell: object, read: NumberReader) -> bool:
    """What 1.200 means is a question for the whole table, so it is left to the reader."""
    if cell in ("", None) or (isinstance(cell, str) and re.fullmatch(r"[-−+]?\d+(?:[.,]\d+)?", cell)):
        return False
    try:
        read(cell)
    except InputError:
        return True
    return False


def _first_data_row(grid: Grid, header: Header) -> int:
    under = header.last + 1
    return under + (under < len(grid.rows) and units_row(grid.rows[under], header.headings) is not None)


def _export(grid: Grid, layout: str, matcher: Matcher, lenient: bool) -> "pd.DataFrame":
    grid = _without_page_breaks(replace(grid, named=_renamed(grid.named, layout)), matcher)
    if layout == SCAD:
        grid = _with_scad_units(grid, matcher)
    # A report names an element and a section once, over all their rows.
    once = [LAYOUTS[layout][name].name for name in ("element", "section")]
    columns = [replace(column, blank=True) if column.name in once else column for column in LAYOUTS[layout].values()]
    export = _read(grid, columns, matcher, lenient)
    for name in once:
        if (empty := export[name] == "").iloc[0]:
            raise grid.error(export.index[0], Message("the cell is empty."), name)
        if empty.any():
            export[name] = export[name].mask(empty).ffill()
            export.attrs["notes"].append(
                Message("Empty cells in column '{name}' were read as the cell above.", name=name)
            )
    table = _converted(export, layout)
    table.attrs["name"] = grid.name
    return table


def _without_page_breaks(grid: Grid, matcher: Matcher) -> Grid:
    """A printed table repeats its title, headings and units on every page."""
    header = matcher.best(grid.rows)
    end = _first_data_row(grid, header)
    repeated = [row.cells for row in grid.rows[max(header.first - 5, 0) : end]]
    rows = [row for row in grid.rows[end:] if row.cells not in repeated]
    if grid.separator.startswith(" "):
        rows = [row for row in rows if not re.search(r"(?i)^table:|\bpage \d+(?: of \d+)?$", row_text(row))]
    return replace(grid, rows=[*grid.rows[:end], *rows])


def _with_scad_units(grid: Grid, matcher: Matcher) -> Grid:
    """Move the units from the preamble into the headings."""
    header = matcher.best(grid.rows)
    preamble = "\n".join(map(row_text, grid.rows[: header.first]))

    def stated(label: str) -> str:
        match = re.search(rf"(?i){label} *: *([^\s;,]+)", preamble)
        return match[1] if match else ""

    force = stated(r"\b(?:силы|усилия|усилий)")
    length = stated("длины для силовых факторов")
    moment = stated(r"(?<!удельных )\bмомент(?:ы|ов)")
    under = grid.rows[header.last + 1 : header.last + 2]
    bare = [heading for heading in header.headings if heading.column.unit and not heading.unit]
    if not bare or (under and units_row(under[0], header.headings) is not None):
        return grid
    if not force:
        cause = Message("nothing gives its unit. Keep the preamble with 'Силы: Т', or write the unit in the heading.")
        raise grid.error(header.row.number, cause, bare[0].text)
    cells = [cell_at(header.row, position) for position in range(len(header.row.cells))]
    for heading in bare:
        unit = force if heading.column.name == "N" else moment or f"{force}·{length or 'м'}"
        cells[heading.position] = f"{heading.text} [{unit}]"
    notes = list(grid.notes)
    if not (length or moment):
        notes.append(Message("The preamble gives no unit of length for moments, so metres were taken."))
    return replace(grid, rows=[Row(header.row.number, cells), *grid.rows[header.last + 1 :]], notes=notes)


def _converted(export: "pd.DataFrame", layout: str) -> "pd.DataFrame":
    import pandas as pd

    theirs = {name: column.name for name, column in LAYOUTS[layout].items()}
    given = {name: export[heading] for name, heading in theirs.items() if heading in export.attrs["present"]}
    element = given["story"] + "/" + given["element"] if "story" in given else given["element"]
    table = pd.DataFrame({"element": element, "section": given["section"], "case": given["case"]})
    table = table.assign(type="", group="", gamma_f=math.nan, N=0.0 - given["N"], M=given["M"])
    if "M_other" in given:
        table["M_other"] = given["M_other"]
    if "bad" in export:
        table["bad"] = export["bad"]
    if layout == CSI:
        _add_steps(table, given)
    table = table.assign(**dict.fromkeys(FACTORS, math.nan), reversible="")
    program = Listed(["SAP2000", "ETABS"], "or") if layout == CSI else "SCAD"
    note = Message(
        "Read as a {program} table, with M from {M}. Its {N} is taken as positive in tension, so the sign "
        "of N was reversed. Check one row by hand.",
        program=program,
        M=theirs["M"],
        N=theirs["N"],
    )
    units = {column.name: column.unit for column in LAYOUTS[OWN].values()}
    table.attrs = {"units": units, "present": list(table.columns), "notes": [note, *export.attrs["notes"]]}
    return table


def _add_steps(table: "pd.DataFrame", given: Mapping[str, "pd.Series[str]"]) -> None:
    """Max, Min, a step's number, or ± for a response spectrum, whose forces have no sign."""
    if "step" in given:
        step = given["step"]
    else:  # older versions write 'Quake Max'
        parts = table["case"].str.extract(r"(?i)^(.+?)(?: (Max|Min))?$").fillna("")
        table["case"] = parts[0]
        step = parts[1]
    if "number" in given:
        step = step.mask(given["number"] != "", "step " + given["number"])
    if "analysis" in given:
        step = step.mask(given["analysis"].str.contains("RespSpec|Response Spectrum") & (step == "Max"), "±")
    if (step != "").any():
        table["step"] = step


def _joined(parts: Mapping[str, "pd.DataFrame"], name: str) -> "pd.DataFrame":
    """The sheets of one export as one table. An element comes from the first sheet that has it."""
    import pandas as pd

    seen: set[str] = set()
    kept = []
    sheets: dict[str, tuple[str, list[str]]] = {}
    for title, part in parts.items():
        elements = set(part["element"])
        notes = [Message("The element is on sheet '{title}'.", title=title), *part.attrs["notes"]]
        if others := [other for other in parts if other != title and elements & set(parts[other]["element"])]:
            notes.append(
                Message(
                    "Sheet '{others}' has some of the same elements. The option sheet names the one to read.",
                    others=others[0],
                )
            )
        sheets |= dict.fromkeys(elements - seen, (part.attrs["name"], notes))
        kept.append(part[~part["element"].isin(seen)])
        seen |= elements
    table = pd.concat(kept)
    table = table.fillna({"step": "", "bad": ""})
    if table.empty:
        raise InputError(Message("{name} is empty.", name=name))
    units = kept[0].attrs["units"]
    table.attrs = {"units": units, "present": list(table.columns), "notes": [], "name": name, "sheets": _Shared(sheets)}
    return table


class _Shared(dict[str, tuple[str, list[str]]]):
    """The name and the notes of each element's sheet. pandas would copy a plain dict at every operation."""

    def __deepcopy__(self, memo: object) -> "_Shared":
        return self
