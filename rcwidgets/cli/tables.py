"""Commands that read a table."""

import re
from argparse import Namespace
from collections.abc import Mapping
from typing import TYPE_CHECKING

from rcwidgets.api import catalogue
from rcwidgets.cli.arguments import CASE, INPUTS, JSON, NAME, argument, chosen_case, command, pairs, print_json
from rcwidgets.cli.output import OUT, PLOT, STEPS
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.messages import Message, worded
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
            raise InputError(Message("{name} is given twice.", name=name))
        if value:
            options[name] = value
    return options


def _save(findings: "Findings", given: Namespace) -> None:
    if not given.out:
        return
    target = user_path(given.out)
    existed = target.exists()
    findings.save(target)
    text = Message(
        "The table is saved as {path}, in place of the file that was there."
        if existed
        else "The table is saved as {path}."
    )
    findings.notices.append(("info", text.filled({"path": str(target)})))


def _print(findings: "Findings", given: Namespace, content: Mapping[str, object]) -> None:
    if not given.json:
        return print(findings)
    notes = [worded(text) for _, text in findings.notices]
    warnings = [worded(text) for tone, text in findings.notices if tone in ("warning", "bad")]
    print_json({**content, "notes": notes, "warnings": warnings})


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
    from rcwidgets.tools.combining.stations import in_brief
    from rcwidgets.topics.load_combinations.analyses import search

    findings = (search.every_station if given.all else search.on)(given.file, _options(given))
    _save(findings, given)
    if given.all:  # the whole table is too wide for a terminal
        findings.tables = {Message("The worst stations"): in_brief(findings.table).head(PRINTED_STATIONS)}
        if not given.out:
            findings.notices.append(
                ("info", Message("Add --out FILE.xlsx to save every station, with its forces and notes."))
            )
    _print(findings, given, findings.values)


@command(
    "cases",
    "Run one case for each row of a table",
    NAME,
    argument("file", "the table"),
    INPUTS,
    CASE,
    STEPS,
    argument(
        "--test",
        "set a step against the tests in a column, as V_c=V_test",
        action="append",
        default=[],
        metavar="STEP=COLUMN",
    ),
    SHEET,
    COLUMN,
    OUT,
    PLOT,
    JSON,
)
def cases(given: Namespace) -> None:
    from rcwidgets.files.tables import guided
    from rcwidgets.tools.progress import finished
    from rcwidgets.tools.studies.cases import stepwise_cases

    if len(given.test) > 1 or not all(re.fullmatch(r"[^=]+=.*\S.*", each) for each in given.test):
        raise InputError("Name one step and the column of its tests, as --test V_c=V_test.")
    if given.plot and not given.test:
        raise InputError("Only a comparison with tests has a picture. Add --test STEP=COLUMN, or leave --plot out.")
    options = _options(given)
    own = catalogue.calculator(given.name).inputs
    guides = {name: options.pop(name) for name in ("sheet", "columns") if name in options and name not in own}
    given.inputs = [f"{name}={value}" for name, value in options.items()]
    calculator, inputs = chosen_case(given)
    test = pairs(given.test) or None
    findings = finished(stepwise_cases(calculator, guided(given.file, **guides), given.steps, inputs, test=test))
    _save(findings, given)
    if given.plot and findings.picture:
        findings.picture.save(given.plot)
    tests = {"tests": findings["tests"]} if test else {}
    _print(findings, given, {"rows": next(iter(findings.records().values())), **tests} if given.json else {})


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
    findings = analysis.on(given.file, options)
    _save(findings, given)
    _print(findings, given, {"tables": findings.records()} if given.json else {})
