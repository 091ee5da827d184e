"""A measured curve as a testing machine records it: loads and shortenings, either sign, and noise around zero."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from rcwidgets.declare import InputError, read_value
from rcwidgets.files.tables import Column, Grid, Source, read_table
from rcwidgets.files.tables.matching import Matcher
from rcwidgets.files.tables.model import row_numbers, row_text
from rcwidgets.files.tables.sources import grid_for

if TYPE_CHECKING:
    import pandas as pd

NOISE = 0.05  # of the greatest reading
COLUMNS = [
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
RECORDED = [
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
_POSSIBLE = [replace(column, required=False) for column in (*COLUMNS, *RECORDED)]
_SIZES = {
    "area": ("mm²", r"area|площадь(?: [а-я]+){0,2}"),
    "length": ("mm", r"gau?ge length|база(?: [а-я]+)?|length|height|длина(?: образца)?|высота(?: образца)?"),
}


def read_curve(source: Source) -> "pd.DataFrame":
    """Strains or shortenings, and stresses or loads. `attrs` has the area and the length that a preamble gives."""
    grid = grid_for(source, _POSSIBLE)
    columns, unused = [], []
    for direct, recorded in zip(COLUMNS, RECORDED, strict=True):
        by_machine = _is_named(grid, recorded) or (not _has(grid, direct) and _has(grid, recorded))
        columns.append(replace(recorded, required=True) if by_machine else direct)
        unused.append(direct.name if by_machine else recorded.name)
    table = read_table(replace(grid, named={k: v for k, v in grid.named.items() if k not in unused}), columns)
    preamble = [row_text(row)[:200] for row in grid.rows[:200] if row.number < table.index[0]]
    table.attrs |= {name: _stated(preamble, *how) for name, how in _SIZES.items()}
    return table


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
            notes.append(f"The option {name} was not used: the table's own strains or stresses were read.")
    curve = pd.DataFrame({"eps": eps, "sigma": sigma})
    noise = (eps < 0) | (sigma < 0) | ((eps == 0) & (sigma > 0) & (sigma < NOISE * sigma.max()))
    if noise.any():
        notes.append(f"Left out as noise around zero: {row_numbers(list(curve.index[noise]))}.")
    return curve[~noise]


def _positive(readings: "pd.Series[float]", notes: list[str]) -> "pd.Series[float]":
    if -readings.min() > readings.max():
        notes.append(f"Column '{readings.name}' records compression as negative, so its sign was reversed.")
        readings = 0.0 - readings
    for number in readings.index[readings < -NOISE * readings.max()][:1]:
        raise InputError(
            f"Row {number}, column '{readings.name}': the reading has the other sign than the rest, and is too large "
            "for noise. Keep only the part of the test that is in compression."
        )
    return readings


def _size(name: str, given: float, table: "pd.DataFrame", notes: list[str]) -> float:
    stated, unit = float(table.attrs.get(name, 0)), _SIZES[name][0]
    if not given and not stated:
        what = "loads" if name == "area" else "shortenings"
        raise InputError(f"The table has {what}, so give the specimen's {name} in {unit}, as the option {name}.", name)
    if given and stated and abs(given - stated) > 1e-9 * given:
        notes.append(f"The {name} is {given:g} {unit} as you gave it, not {stated:g} {unit} as the file states.")
    else:
        notes.append(f"The {name} is {given or stated:g} {unit}, as {'you gave it' if given else 'the file states'}.")
    return given or stated
