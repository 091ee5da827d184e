"""Commands that read a table."""

import json
from argparse import Namespace
from collections.abc import Mapping
from typing import TYPE_CHECKING

from rcwidgets.api import catalogue
from rcwidgets.cli.arguments import CASE, INPUTS, JSON, NAME, argument, chosen_case, command, pairs, print_json
from rcwidgets.cli.output import OUT, STEPS
from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import user_path

if TYPE_CHECKING:
    from rcwidgets.tools.findings import Findings

PRINTED_STATIONS = 10
SHEET = argument("--sheet", "the sheet of a workbook to read", metavar="NAME")
COLUMN = argument(
    "--column",
    "say which column is which, by its heading or letter, as N=Force or N=C; may be repeated",
    action="append",
    default=[],
    metavar="NAME=HEADING",
)


def _options(given: Namespace) -> dict[str, object]:
    options: dict[str, object] = dict(pairs(given.inputs))
    for name, value in (("sheet", given.sheet), ("columns", given.column)):
        if value and name in options:
            raise InputError(f"{name} is given twice.")
        if value:
            options[name] = value
    return options


def _check_target(given: Namespace) -> None:
    """Also called before a long run, so that a wrong name does not waste it."""
    if not given.out:
        return
    target, source = user_path(given.out), user_path(given.file)
    if target.exists() and source.exists() and target.samefile(source):
        raise InputError(f"--out would overwrite your table, {given.file}. Name another file.")
    if target.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"A table is saved as .csv or .xlsx, not as {quoted(target.suffix)}.")


def _save(findings: "Findings", given: Namespace) -> None:
    if not given.out:
        return
    _check_target(given)
    target = user_path(given.out)
    existed = target.exists()
    findings.save(target)
    findings.notices.append(
        ("info", f"The table is saved as {target}{', in place of the file that was there' * existed}.")
    )


def _print(findings: "Findings", given: Namespace, content: Mapping[str, object]) -> None:
    if not given.json:
        return print(findings)
    notes = [text for _, text in findings.notices]
    warnings = [text for tone, text in findings.notices if tone in ("warning", "bad")]
    print_json({**content, "notes": notes, "warnings": warnings})


def _rows(findings: "Findings") -> dict[str, object]:
    return {
        title: json.loads(table.to_json(orient="records", double_precision=15))
        for title, table in findings.tables.items()
    }


@command(
    "combine",
    "Find the governing load combination",
    argument("file", "a table of load cases"),
    INPUTS,
    SHEET,
    COLUMN,
    argument("--all", "do every element and station of an export, and list them worst first", action="store_true"),
    OUT,
    JSON,
)
def combine(given: Namespace) -> None:
    from rcwidgets.topics.load_combinations.analyses import search

    _check_target(given)
    findings = (search.every_station if given.all else search.on)(given.file, _options(given))
    _save(findings, given)
    if given.all:  # the whole table is too wide for a terminal
        brief = findings.table.filter(regex=r"^(element|section|status|utilisation|A_s(_y)? .*|combination)$")
        findings.tables = {"The worst stations": brief.head(PRINTED_STATIONS)}
        if not given.out:
            findings.notices.append(("info", "Add --out FILE.xlsx to save every station, with its forces and notes."))
    _print(findings, given, findings.values)


@command(
    "cases",
    "Run one case for each row of a table",
    NAME,
    argument("file", "the table"),
    INPUTS,
    CASE,
    STEPS,
    SHEET,
    COLUMN,
    OUT,
    JSON,
)
def cases(given: Namespace) -> None:
    from rcwidgets.files.tables import guided

    options = _options(given)
    own = catalogue.calculator(given.name).inputs
    guides = {name: options.pop(name) for name in ("sheet", "columns") if name in options and name not in own}
    given.inputs = [f"{name}={value}" for name, value in options.items()]
    calculator, inputs = chosen_case(given)
    findings = calculator.run_cases(guided(given.file, **guides), *given.steps, **inputs)
    _save(findings, given)
    _print(findings, given, {"rows": next(iter(_rows(findings).values()))} if given.json else {})


@command(
    "analyse",
    "Run a workbook's analysis, such as drop-tests or fit-laws, on your table",
    argument("name", "an analysis; a wrong name lists them"),
    argument("file", "the table"),
    INPUTS,
    SHEET,
    COLUMN,
    OUT,
    JSON,
)
def analyse(given: Namespace) -> None:
    names: list[str] = []
    for topic in catalogue.topics():
        analyses = topic.load().analyses
        if given.name in analyses:
            break
        names += analyses
    else:
        raise unknown(Message("There is no analysis {name}."), given.name, names)
    analysis, options = analyses[given.name], _options(given)
    findings = analysis.run(analysis.table(given.file, options), options)
    _save(findings, given)
    _print(findings, given, {"tables": _rows(findings)} if given.json else {})
