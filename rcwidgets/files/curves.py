"""A measured curve as a testing machine records it: loads and shortenings, either sign, and noise around zero."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Amount, Message
from rcwidgets.core.typed import read_value
from rcwidgets.files.tables import Column, Grid, Source
from rcwidgets.files.tables.header import likely_header, named_heading, with_unit_of
from rcwidgets.files.tables.matching import Matcher
from rcwidgets.files.tables.model import row_numbers, row_text
from rcwidgets.files.tables.reading import ReadTable, read_columns
from rcwidgets.files.tables.sources import grid_for
from rcwidgets.files.tables.words import converts

if TYPE_CHECKING:
    import pandas as pd

NOISE = 0.05  # of the greatest reading
CURVE_COLUMNS = [
    Column(
        "eps",
        "strain",
        aliases=("strain", "ε", "деформация", "compressive strain", "axial strain", "относительная деформация"),
        hints=("longitudinal strain", "engineering strain", "продольная деформация", "Dehnung", "Stauchung"),
    ),
    Column(
        "sigma",
        "stress",
        "MPa",
        aliases=("stress", "σ", "напряжение", "compressive stress", "axial stress"),
        hints=("engineering stress", "Spannung"),
    ),
]
# What a machine records in place of each, and the size that turns it into one.
RECORDED_COLUMNS = [
    Column(
        "shortening",
        "in place of the strain, with a length",
        "mm",
        aliases=("compressive extension", "compressive displacement", "deformation", "укорочение", "Δl", "delta_l"),
        hints=("extension", "displacement", "axial displacement", "stroke", "travel", "перемещение", "ход", "Weg"),
        required=False,
    ),
    Column(
        "load",
        "in place of the stress, with an area",
        "kN",
        aliases=("compressive load", "compressive force"),
        hints=("force", "axial force", "axial load", "standard force", "нагрузка", "сила", "усилие", "Kraft", "F", "P"),
        required=False,
    ),
]
_POSSIBLE = [replace(column, required=False) for column in (*CURVE_COLUMNS, *RECORDED_COLUMNS)]
_SIZES = {
    "area": ("mm²", r"area|площадь(?: [а-я]+){0,2}"),
    "length": ("mm", r"gau?ge length|база(?: [а-я]+)?|length|height|длина(?: образца)?|высота(?: образца)?"),
}


def read_curve(source: Source) -> "pd.DataFrame":
    """Strains or shortenings, and stresses or loads. `attrs` has the area and the length that a preamble gives."""
    grid = grid_for(source, _POSSIBLE)
    columns, named = [], dict(grid.named)
    header = likely_header(grid, Matcher(_POSSIBLE, grid.named))
    for direct, recorded in zip(CURVE_COLUMNS, RECORDED_COLUMNS, strict=True):
        # A column in mm is a shortening and one in kN is a load, even if the user calls it the strain or the stress.
        in_its_unit = with_unit_of(grid, replace(header, headings=[]), recorded)
        if _is_named(grid, direct) and not _is_named(grid, recorded):
            heading = named_heading(grid, header.row, direct)
            if converts(heading.unit, recorded) or (not heading.unit and heading.position in in_its_unit):
                named[recorded.name] = named[direct.name]
        by_machine = named.get(recorded.name, "-") != "-" or (
            not _has(grid, direct) and (_has(grid, recorded) or bool(with_unit_of(grid, header, recorded)))
        )
        columns.append(replace(recorded, required=True) if by_machine else direct)
        named.pop(direct.name if by_machine else recorded.name, None)
    read = read_columns(replace(grid, named=named), columns, blocks=True)
    _refuse_second_specimen(grid, read, columns[0].name)
    table = read.frame(columns)
    preamble = [row_text(row)[:200] for row in grid.rows[:200] if row.number < table.index[0]]
    table.attrs |= {name: _stated(preamble, *how) for name, how in _SIZES.items()}
    return table


def _refuse_second_specimen(grid: Grid, read: ReadTable, movement: str) -> None:
    """A machine's next block goes on where the last one ended. Another test starts again from zero."""
    sizes = np.abs(np.array(read.data[movement], dtype=float))
    for place in np.searchsorted(read.rows, read.block_starts):
        if 0 < place < len(sizes) and sizes[place] < 0.25 * sizes[place - 1] > NOISE * sizes.max():
            cause = Message("the readings start again under repeated headings. Keep one specimen in each file.")
            raise grid.error(read.rows[place], cause)


def _is_named(grid: Grid, column: Column) -> bool:
    return grid.named.get(column.name, "-") != "-"


def _has(grid: Grid, column: Column) -> bool:
    if column.name in grid.named:
        return _is_named(grid, column)
    # The other columns help to tell the row of headings from a line of the preamble.
    return column.name in Matcher(_POSSIBLE, grid.named).best(grid.rows).names


def _stated(preamble: list[str], unit: str, words: str) -> float:
    """A size from a line such as 'Area,10000,mm^2' or 'Length [mm]: 200'; 0 unless a line gives it with its unit."""
    for word in words.split("|"):
        for line in preamble:
            match = re.search(
                rf"(?i)\b{word}\b(?: [A-Z]\w?\b)?[\s,:=]*[\[(]?([^\W\d][\w^²]*)?[\])]?[\s:=]*(\d.*)", line
            )
            if match and (match[1] or re.search(r"[^\W\d]", match[2])):
                with suppress(InputError):
                    return float(read_value(f"{match[2]} {match[1] or ''}", unit))
    return 0.0


def as_curve(table: "pd.DataFrame", area: float, length: float, notes: list[str]) -> "pd.DataFrame":
    """Strains and stresses, compression positive, without the noise below zero. A size of 0 is one not given."""
    import pandas as pd

    eps, sigma = (_positive(table[name], notes) for name in table.columns[:2])
    if "shortening" in table:
        eps = eps / _size("length", length, table, notes)
    if "load" in table:
        sigma = 1000 * sigma / _size("area", area, table, notes)
    for name, given, column in (("area", area, "load"), ("length", length, "shortening")):
        if given and column not in table:
            notes.append(
                Message("The option {name} was not used: the table's own strains or stresses were read.", name=name)
            )
    curve = pd.DataFrame({"eps": eps, "sigma": sigma})
    noise = (eps < 0) | (sigma < 0) | ((eps == 0) & (sigma > 0) & (sigma < NOISE * sigma.max()))
    if noise.any():
        notes.append(Message("Left out as noise around zero: {rows}.", rows=row_numbers(list(curve.index[noise]))))
    return curve[~noise]


def _positive(readings: "pd.Series[float]", notes: list[str]) -> "pd.Series[float]":
    if -readings.min() > readings.max():
        notes.append(
            Message("Column '{name}' records compression as negative, so its sign was reversed.", name=readings.name)
        )
        readings = 0.0 - readings
    for number in readings.index[readings < -NOISE * readings.max()][:1]:
        raise InputError(
            Message(
                "Row {number}, column '{name}': the reading has the other sign than the rest, and is too large "
                "for noise. Keep only the part of the test that is in compression.",
                number=number,
                name=readings.name,
            )
        )
    return readings


def _size(name: str, given: float, table: "pd.DataFrame", notes: list[str]) -> float:
    stated, unit = float(table.attrs.get(name, 0)), _SIZES[name][0]
    if not given and not stated:
        refusal = Message(
            "The table has loads, so give the specimen's area in mm², as the option area."
            if name == "area"
            else "The table has shortenings, so give the specimen's length in mm, as the option length."
        )
        raise InputError(refusal, name)
    if given and stated and abs(given - stated) > 1e-9 * given:
        note = Message("The {name} is {given} as you gave it, not {stated} as the file states.")
    else:
        note = Message(
            "The {name} is {given}, as you gave it." if given else "The {name} is {stated}, as the file states."
        )
    notes.append(note.filled({"name": name, "given": Amount(given, unit, 6), "stated": Amount(stated, unit, 6)}))
    return given or stated
