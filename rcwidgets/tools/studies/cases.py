"""A table of the user's cases."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import compress
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.evaluation import Evaluation
from rcwidgets.core.messages import Listed, Message, verbatim
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice, Step
from rcwidgets.display.notation import labelled
from rcwidgets.files.tables import Column, Guided, NamingError, Source, guided
from rcwidgets.files.tables.cells import DecimalMarks, NumberReader
from rcwidgets.files.tables.model import listed
from rcwidgets.files.tables.reading import ReadTable, Unread, read_columns
from rcwidgets.files.tables.words import readings
from rcwidgets.parts.roles import roles_of
from rcwidgets.parts.spelling import Spelling
from rcwidgets.plotting.picture import Axis
from rcwidgets.tools.analysis import GUIDES
from rcwidgets.tools.findings import Findings, Notice
from rcwidgets.tools.progress import Work
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies.against_tests import RATIO, Comparison, Factor, is_an_effect
from rcwidgets.tools.studies.flags import Flags
from rcwidgets.tools.studies.grid import IMPOSSIBLE, WARNED, chosen_inputs, in_chunks
from rcwidgets.tools.studies.loads import Signs, empty_loads, unread_loads

_OURS = ("row", "impossible", "warning")
_DIAMETER = ("Ø", "ø", "⌀", "∅", "Диаметр", "Diameter")


def case_columns(model: Model) -> list[Column]:
    meaning = _vocabulary(model)
    diameters = [name for name, declared in model.inputs.items() if "diameter" in roles_of(declared)]
    return [
        Column(
            name,
            declared.meaning,
            declared.unit,
            kind="text" if isinstance(declared, Choice) else "number",
            # Users also head a column with the meaning or the symbol that the panel shows.
            hints=[declared.meaning.partition(",")[0], declared.symbol, *_DIAMETER * (diameters == [name])],
            answers_to=partial(_answers_to, meaning, name),
            required=False,
            blank=True,
            parse=declared.read,
        )
        for name, declared in model.inputs.items()
    ]


def _vocabulary(model: Model) -> Callable[[str], str]:
    """From a heading without its unit to the input or step that the hand check would take it for, or ''."""
    spelling = Spelling(model)

    @cache
    def meaning(word: str) -> str:
        # Programs also write their headings all in capitals, or all in small letters: M_ED and m_ed.
        forms = (word, word.capitalize()) if len(word) > 2 else (word,)
        names = [found.name for form in forms for found in spelling.meanings(model.spelled(form))[:1]]
        # A table holds data, so m_ed is the moment, though a textbook's m_Ed is a step.
        return next((name for name in names if name == word or name in model.inputs), names[0] if names else "")

    return meaning


def _answers_to(meaning: Callable[[str], str], name: str, word: str) -> bool:
    return meaning(word) == name


def _unread_steps(model: Model, table: ReadTable, given: Collection[str]) -> list[Message]:
    """A column such as h_0 looks like an input, but is worked out from inputs that the user did not give."""
    meaning, warnings = _vocabulary(model), []
    for heading in (heading for heading, column in table.unread.items() if column.numeric):
        for name in {meaning(word) for word, _, _ in readings(heading)} & model.steps.keys():
            uses = dict.fromkeys(model.steps[name].uses)
            if not model.steps[name].key and uses.keys() <= model.inputs.keys() and not uses.keys() <= set(given):
                text = Message("Column {heading} was not used: {name} is worked out from {inputs}. Give those instead.")
                warnings.append(text.filled({"heading": quoted(heading), "name": name, "inputs": Listed(uses, "and")}))
    return warnings


def _cells(model: Model, table: ReadTable, given: Collection[str]) -> dict[str, Any]:
    """The inputs that the table gives. Bars such as 3Ø20 give their diameter and count too, as in a single case."""
    present = [name for name in table.present if name in model.inputs]
    cells = {name: np.array(table.data[name], str if model.inputs[name].is_word else float) for name in present}
    for area, name in (*model.diameter_of.items(), *model.count_of.items()):
        if area in cells and name not in cells and name not in given:
            brought = {cell: _brought(model, area, name, cell) for cell in set(table.cells[area])}
            if not np.isnan(list(brought.values())).all():
                cells[name] = np.array([brought[cell] for cell in table.cells[area]])
    return cells


def _brought(model: Model, area: str, name: str, cell: object) -> float:
    with suppress(InputError):
        if isinstance(cell, str) and not cell.replace(".", "").isdecimal():
            return float(chosen_inputs(model, {area: cell})[0].get(name, np.nan))
    return np.nan


def _filled(column: Any) -> Any:
    return column != "" if column.dtype.kind == "U" else ~np.isnan(column)


def _inputs(model: Model, cells: Mapping[str, Any], given: Mapping[str, object]) -> dict[str, Array]:
    """Every input for every row. Rows are read together if the same cells are empty in them."""
    filled = np.array([_filled(column) for column in cells.values()])
    if filled.all():
        return model.read({**given, **cells})
    patterns, which = np.unique(filled, axis=1, return_inverse=True)
    groups = np.split(np.argsort(which.ravel(), kind="stable"), np.cumsum(np.bincount(which.ravel()))[:-1])
    parts = [
        model.read({**given, **{name: cells[name][rows] for name in compress(cells, pattern)}})
        for pattern, rows in zip(patterns.T, groups, strict=True)
    ]
    names = [name for name in model.inputs if name in cells or any(name in part for part in parts)]
    for part in parts:
        # An input that follows a class in these rows and is given in others needs its value here too.
        if following := [name for name in names if name not in part]:
            values = Evaluation(model, dict(part), masked=True).run(following).values
            for declared in (model.numeric_inputs[name] for name in following):
                value = values[declared.name] / declared.factor
                # One that these rows do not have, such as the bars of a fourth span, has no value and needs none.
                absent = np.isnan(value) & bool(
                    declared.only_when or (declared.follows is not None and declared.follows.when)
                )
                part[declared.name] = np.where(absent, declared.default, value)
    back = np.argsort(np.concatenate(groups))
    return {
        name: np.concatenate(
            [np.broadcast_to(part[name], rows.shape) for part, rows in zip(parts, groups, strict=True)]
        )[back]
        for name in names
    }


def _own_columns(unread: Mapping[str, Unread], ours: Collection[str]) -> dict[str, Sequence[str]]:
    """The user's other columns. One that is named like a result of ours is marked, so that both are kept."""
    columns: dict[str, Sequence[str]] = {}
    for name, column in unread.items():
        heading = verbatim(name)
        clashes = any(word in ours for word, _, loose in readings(name) if not loose)
        while clashes or heading in columns or (heading != name and heading in unread):
            heading, clashes = Message("{heading} (yours)", heading=heading), False
        columns[heading] = column.texts
    return columns


def _notes(model: Model, table: ReadTable, cells: Mapping[str, Any], given: Collection[str]) -> list[Notice]:
    notes = list(table.notes)
    if overridden := [name for name in given if name in cells]:
        text = Message("For {names}, the table's values are used in place of the one given apart.")
        notes.append(text.filled({"names": Listed(overridden)}))
    if gaps := [name for name, column in cells.items() if not _filled(column).all()]:
        text = Message("Empty cells of {names} count as not given. The table shows the values used.")
        notes.append(text.filled({"names": Listed(gaps)}))
    if table.unread:
        text = Message(
            "Not inputs of {calculator}, so copied and not used: {columns}. If one is an input, say which: "
            "'Sheet and columns' in a form, columns= in Python, or --column."
        )
        notes.append(text.filled({"calculator": model.name, "columns": listed(table.unread)}))
    return [("info", note) for note in notes]


def tested_column(step: Step) -> Column:
    """That of the measurements. The space in its name keeps it apart from every input."""
    return Column(f"tested {step.name}", step.meaning, step.unit, blank=True)


def _tested_step(model: Model, test: object) -> tuple[Step, str]:
    """The step, and the heading or the letter of its tests."""
    if not isinstance(test, Mapping) or len(test) != 1 or not all(str(each).strip() for each in test.values()):
        raise InputError('Name one step and the column of its tests, as test={"V_c": "V_test"}.', "test")
    ((name, heading),) = test.items()
    if model.spelled(name) not in model.steps and model.spelled(str(heading)) in model.steps:
        swapped = Message("Name the step first and the column of its tests second: {step}={column}.")
        raise InputError(swapped.filled({"step": str(heading), "column": str(name)}), "test")
    return model.step_named(name), " ".join(str(heading).split())


def _factors(model: Model, table: ReadTable, cells: Collection[str], inputs: Mapping[str, Any]) -> list[Factor]:
    """The table's inputs, and then its other numbers: a trend with one of those shows what the model leaves out."""
    factors = []
    for name in cells:
        declared = model.inputs[name]
        if isinstance(declared, Choice):
            options, places = np.unique(inputs[name], return_inverse=True)
            ticks = tuple(declared.labels[option] for option in options.tolist())
            factors.append(Factor(name, Axis.of(declared, ticks=ticks), places.astype(float)))
        else:
            factors.append(Factor(name, Axis.of(declared, zero=False), inputs[name]))
    for heading, column in table.unread.items():
        read = NumberReader(Column(heading), "", DecimalMarks([column.cells], [column.cells], ""))
        with suppress(InputError):
            values = np.array([np.nan if cell in ("", None) else read(cell) for cell in column.cells])
            # A column that only counts the rows is no property of the tests.
            if column.numeric and not (np.diff(values) == 1).all():
                factors.append(Factor(heading, Axis(verbatim(heading), zero=False), values))
    return factors


def _with_tests(found: Findings, comparison: Comparison, factors: list[Factor], impossible: Flags) -> None:
    reasons = comparison.reasons(impossible.codes > 0)
    counts = impossible.counts() | {text: int(rows.sum()) for text, rows in reasons}
    found.notices = [*comparison.notices(factors), *comparison.left_out(counts), *found.notices]
    found.picture = comparison.picture(factors)
    found.values["tests"] = comparison.summary
    found.add_tables(comparison.tables(factors))


def stepwise_cases(
    model: Model,
    source: Source,
    steps: Sequence[str],
    given: Mapping[str, object],
    system: str = "si",
    test: object = None,
) -> Work[Findings]:
    """One case per row. An input with no column, or an empty cell, takes the value in `given` or its default.

    `test` is {step: the heading or the letter of the column with its measurements}.
    """
    tested, heading = (None, "") if test is None else _tested_step(model, test)
    steps = list(
        dict.fromkeys(model.step_named(name).name for name in (*steps, *([tested.name] if tested is not None else ())))
    )
    steps = steps or [step.name for step in model.key_steps]
    guides = {name: given[name] for name in GUIDES if name in given and name not in model.inputs}
    apart, doubts = chosen_inputs(model, {name: value for name, value in given.items() if name not in guides})
    if any(map(np.ndim, apart.values())):
        raise InputError("Inputs that are not in the table take one value each.")
    source, wanted = guided(source, **guides), case_columns(model)
    if tested is not None:
        wanted.append(tested_column(tested))
        told = source if isinstance(source, Guided) else Guided(source)
        source = replace(told, named={**told.named, wanted[-1].name: heading})
    table = read_columns(source, wanted, blocks=True)
    cells = _cells(model, table, apart)
    if not cells:
        none = Message("No column of the table is an input of {name}. Its inputs are {inputs}.")
        raise NamingError(none.filled({"name": model.name, "inputs": Listed(model.inputs)}))
    signs = Signs(model, cells, apart)
    inputs = _inputs(model, cells, apart)
    setting = Setting(model, apart | {name: inputs[name] for name in cells}, steps, cells, system)
    values, impossible, cautions, _ = yield from in_chunks(model, inputs, [*steps, *setting.chosen_anew], system)

    for text, rows in signs.refusals:
        impossible.add(text, rows)
    gaps = {name: empty for name, column in cells.items() if name not in apart and (empty := ~_filled(column)).any()}
    unread = unread_loads(model, {*apart, *cells} - gaps.keys(), table.unread, system)
    for name, text in (empty_loads(model, gaps, system) | unread).items():
        cautions.add(text, gaps.get(name, np.asarray(True)))
    for text in _unread_steps(model, table, {*apart, *cells}):
        cautions.add(text, np.asarray(True))

    def shown(names: Sequence[str]) -> dict[str, Any]:
        return {setting.heading(name): setting.values(name, (inputs | values)[name]) for name in names}

    columns: dict[str, Any] = {Message("row"): table.rows, **_own_columns(table.unread, {*_OURS, *steps})}
    columns |= shown([*cells, *steps])
    if tested is not None:
        measured = np.array(table.data[wanted[-1].name], float)
        comparison = Comparison(tested, measured, values[tested.name], is_an_effect(model, tested))
        title = labelled(Message("{name} tested", name=tested.name), setting.unit(tested.name))
        columns |= {title: setting.values(tested.name, measured), RATIO: comparison.ratios}
    columns |= {Message("impossible"): impossible, Message("warning"): cautions}
    columns |= shown(setting.chosen_anew)
    notices = _notes(model, table, cells, apart) + [("info", note) for note in signs.notes]
    notices += [("bad", text) for text in impossible.sentences(IMPOSSIBLE) if tested is None]
    notices += [
        ("warning", text) for text in (*doubts, *cautions.sentences(WARNED, steps if tested is not None else ()))
    ]
    about = [*setting.about, Message("Table: {name}", name=table.name)]
    found = Findings(None, notices + setting.notices, {model.title: columns}, {n: values[n] for n in steps}, about)
    found.read_from = table.path
    if tested is not None:
        _with_tests(found, comparison, _factors(model, table, cells, inputs), impossible)
    return found
