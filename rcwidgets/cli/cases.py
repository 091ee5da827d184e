"""Commands for one case, and the ledger."""

from argparse import Namespace

from rcwidgets.api import catalogue
from rcwidgets.cli.arguments import (
    CASE,
    INPUTS,
    JSON,
    NAME,
    argument,
    chosen_case,
    command,
    output,
    print_json,
)
from rcwidgets.core.messages import Message, worded
from rcwidgets.display import report
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import UNIT_SYSTEMS


@command("list", "Name the calculators", JSON)
def list_calculators(given: Namespace) -> None:
    if given.json:
        return print_json(catalogue.calculators())
    rows = {
        name: (title, Message("workbook {number:02d}", number=topic.number))
        for name, (topic, title) in catalogue.shipped_titles().items()
    }
    rows |= {name: (own.title, Message("your own")) for name, own in catalogue.own_calculators().items()}
    for name, (title, home) in sorted(rows.items()):
        print(f"{name:28} {worded(title)} ({home})")


@command(
    "calc",
    "Print the steps of one case",
    NAME,
    INPUTS,
    CASE,
    argument("--units", "print in si (mm, MPa, kN) or kgf (cm, kgf/cm², tf)", choices=list(UNIT_SYSTEMS), default="si"),
    output("--sheet", "also write a calculation sheet: .html, .pdf or .docx", ".html", ".htm", ".pdf", ".docx"),
    argument("--title", "the sheet's title", default=""),
    output("--save-case", "also save the inputs", kind="rcwidgets-case"),
    JSON,
)
def calc(given: Namespace) -> None:
    calculator, inputs = chosen_case(given)
    result = Result.of(calculator, inputs, system=given.units)
    if given.sheet:
        from rcwidgets.tools.sheets.calculation import calculation_sheet

        calculation_sheet(result, calculator.draw(result), given.title).save(given.sheet)
    if given.save_case:
        calculator.save_case(given.save_case, **inputs)
    print_json(report.as_json(result)) if given.json else print(report.steps_text(result))


@command("verify", "Recompute the sources' printed results", argument("workbooks", "only these", nargs="*"), JSON)
def verify(given: Namespace) -> None:
    ledgers = {
        topic.notebook: topic.ledger() for topic in list(map(catalogue.topic, given.workbooks)) or catalogue.topics()
    }
    if given.json:
        return print_json([row for rows in ledgers.values() for row in rows])
    from rcwidgets.tools.ledger_view import LedgerView

    for notebook, rows in ledgers.items():
        view = LedgerView(rows)
        print(f"{notebook}. {view.tally}")
        for finding in view.findings:
            place, title, printed, recomputed, why = finding.cells
            print(
                Message(
                    "  {verdict}: {place}, {title}: printed {printed}, recomputed {recomputed}. {why}",
                    verdict=finding.verdict,
                    place=place,
                    title=title,
                    printed=printed,
                    recomputed=recomputed,
                    why=why,
                ).rstrip()
            )
    print(Message("In all. {tally}", tally=LedgerView([row for rows in ledgers.values() for row in rows]).tally))
