"""The headings of a grid: one for each declared column, with what the user said of them, and their units."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.messages import Listed, Message, as_message, sentences
from rcwidgets.files.tables.matching import EXACT, HINTED, OTHER_CASE, Header, Heading, Matcher
from rcwidgets.files.tables.model import (
    HEADER_WITHIN,
    Column,
    Grid,
    NamingError,
    Row,
    cell_at,
    cell_text,
    letter,
    listed,
    position_of,
    row_text,
)
from rcwidgets.files.tables.words import (
    NO_UNIT,
    bare,
    converts,
    folded,
    is_unit,
    like_a_number,
    likenesses,
    means_nothing,
    multiplier,
    readings,
)

_MOST_BARS = 40
_OF_FORCES = re.compile(r"(?i)\b(?:loads|forces|units|усилия|нагрузки|единицы)\b")


def naming_advice(name: str, heading: str = "") -> Message:
    """`heading` is that of the likeliest column, if there is one."""
    return Message(
        "Say which column it is: in a form under 'Sheet and columns', in Python as "
        'columns={{name}: {quoted}}, or on the command line as --column "{bare}={heading}".',
        name=f"'{name}'",
        quoted=f"'{heading}'" if heading else Message("'its heading'"),
        bare=name,
        heading=heading or Message("its heading"),
    )


def handle(header: Row, position: int) -> str:
    """How to name this column: by its heading, or by its letter if that is not unique or would confuse a shell."""
    text = cell_text(cell_at(header, position))
    safe = re.fullmatch(r"[^\"'`$!%;\\\n{}]{1,60}", text) and not means_nothing(text) and header.cells.count(text) == 1
    return text if safe else letter(position)


def stated_unit(heading: str, below: object = "", first: object = "") -> str:
    """The unit in a column's heading, in the cell below it, or in its first number; '' if there is none."""
    in_cell = re.sub(r"^[-+−–\d\s.,]+", "", cell_text(first))
    units = (*(unit for _, unit, _ in readings(" ".join(heading.split()))), bare(cell_text(below)), in_cell)
    return next((unit for unit in units if unit and is_unit(unit)), "")


def likely_header(grid: Grid, matcher: Matcher) -> Header:
    """The rows that name columns. If none does, the fullest row of words above the numbers, or no row at all."""
    header = matcher.best(grid.rows)
    if header.headings:
        return header
    top = grid.rows[:20]
    filled = [sum(cell != "" for cell in row.cells) for row in top]
    index = next(index for index, count in enumerate(filled) if count * 3 >= max(filled) * 2)
    if any(map(like_a_number, top[index].cells)):
        return Header(index, index - 1, Row(top[index].number, [""] * len(top[index].cells)), [])
    return Header(index, index, top[index], [])


def find_header(grid: Grid, columns: Sequence[Column], notes: list[str]) -> Header:
    """One heading for each declared column that the grid has. Doubtful readings are added to `notes`."""
    for name in grid.named.keys() - {column.name for column in columns}:
        raise unknown(Message("There is no column to name called {name}."), name, [column.name for column in columns])
    header = likely_header(grid, Matcher(columns, grid.named))
    row = header.row
    named = [
        named_heading(grid, row, column) for column in columns if not means_nothing(grid.named.get(column.name, "-"))
    ]
    taken = {heading.position for heading in named}
    found = [h for h in header.headings if h.column.name not in grid.named and h.position not in taken]
    if not found and not named:
        refusal = Message(
            "{table} has no row of headings that is recognised. Expected {columns}; row {row} has {cells}.",
            table=grid.name,
            columns=Listed(map(_described, columns)),
            row=row.number,
            cells=_cells_of(grid.rows[header.first]),
        )
        raise NamingError(sentences(refusal, *_advice(grid, header, columns[0])))
    found = without_weaker(found)
    found = sorted((h for h in found if not _is_another_quantity(grid, header, h, notes)), key=lambda h: h.position)
    _refuse_doubles(grid, row, [*found, *named])
    for heading in (*found, *named):
        if heading.likeness == HINTED or heading in named or _other_symbol(heading):
            label = quoted(heading.text) if cell_at(row, heading.position) else letter(heading.position)
            notes.append(Message("Column {label} was read as {name}.", label=label, name=heading.column.name))
    header = replace(header, headings=[_with_unit_above(grid, header, heading) for heading in (*found, *named)])
    if missing := [column for column in columns if column.required and column.name not in header.names]:
        names = Listed(map(_described, missing))
        cause = sentences(
            Message("there is no column {names}. The headings are {cells}.", names=names, cells=_cells_of(row)),
            *_advice(grid, header, missing[0]),
        )
        raise NamingError(grid.placed(row.number, cause), missing[0].name)
    return header


def _advice(grid: Grid, header: Header, missing: Column) -> list[Message]:
    fitting = with_unit_of(grid, header, missing)
    advice = naming_advice(missing.name, handle(header.row, fitting[0]) if len(fitting) == 1 else "")
    if len(grid.rows) <= HEADER_WITHIN or len(header.headings) > 1:
        return [advice]
    limit = Message(
        "Headings must be within the first {limit} rows that are not empty. "
        "If they are lower, delete the rows above them.",
        limit=HEADER_WITHIN,
    )
    return [limit, advice]


def with_unit_of(grid: Grid, header: Header, column: Column) -> list[int]:
    """The positions of the unclaimed columns whose stated unit would suit this one."""
    under = grid.rows[header.last + 1 : header.last + 2] or [Row(0, [])]
    free = set(range(min(len(header.row.cells), 200))) - {heading.position for heading in header.headings}
    units = {
        p: stated_unit(cell_text(cell_at(header.row, p)), cell_at(under[0], p), cell_at(under[0], p)) for p in free
    }
    return sorted(position for position, unit in units.items() if column.unit and converts(unit, column))


def _cells_of(row: Row) -> str:
    return listed(cell_text(cell) for cell in row.cells if cell != "") or Message("none")


def named_heading(grid: Grid, row: Row, column: Column) -> Heading:
    """The column that the user named by its heading or its letter, perhaps with a unit: 'Force [tf]', 'C [tf]'."""
    given = grid.named[column.name]
    texts = [" ".join(cell_text(cell).split()) for cell in row.cells]
    width = max(len(other.cells) for other in grid.rows[:200])
    for wanted, unit, _ in (reading for reading in readings(given) if not reading[2]):
        places = (
            [p for p, text in enumerate(texts) if text == wanted]
            or [p for p, text in enumerate(texts) if any(word == wanted for word, _, _ in readings(text))]
            or [p for p, text in enumerate(texts) if len(wanted) > 1 and folded(text) == folded(wanted)]
        )
        if not places and (match := re.fullmatch(r"(?:column )?([A-Z]{1,3})", wanted)):
            places = [position_of(match[1])] if position_of(match[1]) < width else []
        if not places:
            places = [p for p, text in enumerate(texts) if any(folded(r[0]) == folded(wanted) for r in readings(text))]
        if len(places) > 1:
            cause = Message(
                "columns {names} are headed {wanted}. Name one by its letter.",
                names=Listed(map(letter, places[:4]), "and"),
                wanted=quoted(wanted),
            )
            raise NamingError(grid.placed(row.number, cause), column.name)
        if places:
            text = cell_text(cell_at(row, places[0])) or letter(places[0])
            unit = unit or _unit_of(text, column)
            return Heading(places[0], text, column, unit if column.kind == "number" else "", wanted, EXACT)
    cause = Message(
        "there is no column {given} to read as {name}. The headings are {cells}.",
        given=quoted(given),
        name=column.name,
        cells=_cells_of(row),
    )
    raise NamingError(grid.placed(row.number, cause), column.name)


def _unit_of(text: str, column: Column) -> str:
    parted = readings(" ".join(text.split()))[1:]
    fitting = [unit for _, unit, _ in parted if converts(unit, column)]
    return next(iter(fitting or [unit for _, unit, loose in parted if not loose and " " not in unit]), "")


def _other_symbol(heading: Heading) -> bool:
    """n for N: a single letter in the other case, with no unit to confirm it."""
    return heading.likeness == OTHER_CASE and len(heading.word) == 1 and not converts(heading.unit, heading.column)


def without_weaker(found: Sequence[Heading]) -> list[Heading]:
    rivals: dict[str, list[Heading]] = {}
    for heading in found:
        rivals.setdefault(heading.column.name, []).append(heading)
    return [heading for same in rivals.values() for heading in _strongest(same)]


def _strongest(rivals: list[Heading]) -> list[Heading]:
    """Of the headings for one column, those that leave least doubt: 'n' beside 'N' is another column."""

    def doubt(heading: Heading) -> int:
        if heading.unit and heading.column.kind == "number" and not converts(heading.unit, heading.column):
            return 1 if heading.likeness < OTHER_CASE else 4
        return 3 if _other_symbol(heading) else 2 if heading.likeness == HINTED else 0

    least = min(map(doubt, rivals))
    kept = [heading for heading in rivals if doubt(heading) == least]
    if least == 2 and len(kept) > 1 and not kept[0].column.required:
        return []
    exact = {likenesses(heading.word)[OTHER_CASE] for heading in kept if heading.likeness < OTHER_CASE}
    return [h for h in kept if h.likeness < OTHER_CASE or likenesses(h.word)[OTHER_CASE] not in exact]


def _is_another_quantity(grid: Grid, header: Header, heading: Heading, notes: list[str]) -> bool:
    """Where N may be absent, an 'n' that holds counts is not N, and 'm, kg' is not M."""
    if heading.column.required or not _other_symbol(heading):
        return False
    texts = [cell_text(cell_at(row, heading.position)) for row in grid.rows[header.last + 1 : header.last + 200]]
    counts = heading.word == "n" and all(t.isdecimal() and float(t) <= _MOST_BARS for t in texts if like_a_number(t))
    if heading.unit or counts:
        name = heading.column.name
        notes.append(
            Message(
                "Column {text} was not taken for {name}. If it is {name}, head it so.",
                text=quoted(heading.text),
                name=name,
            )
        )
    return bool(heading.unit or counts)


def _refuse_doubles(grid: Grid, row: Row, found: Sequence[Heading]) -> None:
    for place, heading in enumerate(found):
        name = heading.column.name
        for other in found[:place]:
            if other.position == heading.position:
                cause = Message(
                    "it could mean {one} or {other}. Write the name exactly.", one=other.column.name, other=name
                )
                raise grid.error(row.number, cause, heading.text)
            if other.column is heading.column:
                twice = Message(
                    "{name} is given twice, in columns {one} ({first}) and {other} ({second}).",
                    name=name,
                    one=letter(other.position),
                    first=quoted(other.text),
                    other=letter(heading.position),
                    second=quoted(heading.text),
                )
                cause = sentences(twice, naming_advice(name))
                raise NamingError(grid.placed(row.number, cause), name)


def _with_unit_above(grid: Grid, header: Header, heading: Heading) -> Heading:
    """'Forces, tf' over N and M gives both their unit."""
    column = heading.column
    if heading.unit or column.kind != "number" or not column.unit:
        return heading
    under = grid.rows[header.last + 1 : header.last + 2]
    if under and converts(bare(cell_text(cell_at(under[0], heading.position))), column):
        return heading
    upper = grid.rows[max(min(header.first, header.last - 1), 0) : max(header.last, 0)]
    texts = [_over(grid, row, heading) for row in upper]
    moment = column.unit.endswith("N·m")
    if moment or converts("kN", column):  # so does a title, 'Loads in tf'
        texts += [text for row in reversed(grid.rows[: header.first]) if _OF_FORCES.search(text := row_text(row)[:200])]
    for units in map(_closing_units, texts):
        for unit in (*units, *(f"{unit}·m" for unit in units if moment)):
            if converts(unit, column):
                return replace(heading, unit=unit)
    return heading


def _closing_units(text: str) -> list[str]:
    """What may be units at the end of 'Forces (tf, tf·m)'. 'Forces: N, M' ends in symbols, not in newtons."""
    _, *parts = re.split(r"\s*[,;:(\[]\s*| (?:in|в|and|и) ", text.rstrip(")]. "))
    return [] if {"N", "M", "М", "Q", "V"} & set(parts) else [part for part in parts if not part[:1].isdigit()]


def _over(grid: Grid, row: Row, heading: Heading) -> str:
    """The cell of an upper row that stands over this column. Text files have no merged cells, only gaps."""
    for span in grid.merged:
        if span.top == row.number and span.left <= heading.position <= span.right:
            return cell_text(cell_at(row, span.left))[:200]
    places = range(heading.position, 0, -1) if heading.position else [0]
    return next((cell_text(cell_at(row, place))[:200] for place in places if cell_at(row, place) != ""), "")


def _described(column: Column) -> str:
    name = quoted(column.name)
    return Message("{name} ({meaning})", name=name, meaning=as_message(column.meaning)) if column.meaning else name


def units_row(row: Row, headings: Sequence[Heading]) -> dict[int, str] | None:
    """The unit at each position, if this row holds units and not data."""
    texts = {h.position: bare(cell_text(row.cells[h.position])) for h in headings if h.position < len(row.cells)}
    numeric = [h for h in headings if h.column.kind == "number" and texts.get(h.position)]
    units = {h.position: texts[h.position] for h in numeric}
    if any(re.match(r"(?!1/)\W*\d", unit) for unit in units.values()):
        return None
    real = [h for h in numeric if units[h.position].lower() not in NO_UNIT]
    if any(converts(units[h.position], h.column) for h in real):
        return units
    if real:  # a unit of the wrong kind is still a unit, and is reported as one
        bracketed = all(cell_text(row.cells[h.position]) != units[h.position] for h in real)
        return units if bracketed or all(is_unit(units[h.position]) for h in real) else None
    # Dashes alone are units only where no other cell makes the row look like data.
    dashes = all(bare(cell_text(cell)).lower() in ("", *NO_UNIT) for cell in row.cells)
    return units if units and dashes else None


def column_unit(grid: Grid, header: Row, heading: Heading, below: str, below_number: int) -> str:
    """The unit of a number column, from its heading or the cell `below` it; '' if neither has one."""
    column, above = heading.column, heading.unit
    if below.lower() in NO_UNIT:
        below = ""
    remark = re.fullmatch(r"[^\W\d]{3,} ?\d+", above) or (below and "(" in heading.text)  # as in 'Strain (gauge 1)'
    if remark and not converts(above, column) and not is_unit(above):
        above = ""
    factors = set()
    for number, unit in ((header.number, above), (below_number, below)):
        try:
            factors |= {multiplier(unit, column)} if unit else set()
        except InputError as error:
            advice = Message("Give {name} in {unit}." if column.unit else "Give {name} without a unit.")
            cause = sentences(error.message, advice.filled({"name": column.name, "unit": column.unit}))
            raise grid.error(number, cause, heading.text, column.name) from error
    if len(factors) > 1:
        cause = Message(
            "the heading says {above} but the row under it says {below}.", above=quoted(above), below=quoted(below)
        )
        raise grid.error(header.number, cause, heading.text, column.name)
    return above or below
