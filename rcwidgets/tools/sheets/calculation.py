"""The calculation sheet of one case."""

from collections.abc import Iterable

from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.version import __version__
from rcwidgets.display import report
from rcwidgets.display.lines import Line
from rcwidgets.display.result import Result
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.sheets.document import Block, Figure, Heading, Maths, Paragraph, Rows, SymbolText
from rcwidgets.tools.sheets.formats import Sheet

HEADINGS = (Message("Quantity"), Message("Symbol"), Message("Value"))


def worked(lines: Iterable[Line]) -> list[Maths]:
    return [Maths(report.caption(line), line.latex) for line in lines]


def _checks(result: Result) -> list[Block]:
    words = {True: Message("met"), False: Message("NOT MET")}
    rows = [
        (outcome.check.meaning, outcome.inequality, outcome.utilisation or "–", words[outcome.met])
        for outcome in result.outcomes
    ]
    advice = [
        Paragraph(outcome.advice, strong=True) for outcome in result.outcomes if outcome.advice and not outcome.met
    ]
    headings = (Message("Check"), Message("Condition"), Message("Utilisation"), Message("Result"))
    return [Heading(Message("Checks")), Rows(headings, rows), *advice] if rows else []


def calculation_sheet(result: Result, picture: Picture, title: str = "") -> Sheet:
    model = result.model
    # With checks, the sheet is one to hand in, and it holds only what led to the results and the checks.
    wanted = result.leading_to([step.name for step in (*model.key_steps, *model.checks)]) if model.checks else None
    inputs = [
        (declared.meaning, "" if declared.is_word else SymbolText(declared.symbol), result.described(declared.name))
        for declared in map(model.inputs.__getitem__, result.listed_inputs)
        if wanted is None or declared.name in wanted
    ]
    shown = [step for step in model.key_steps if wanted is None or not result.skipped(step.name)]
    results = [(step.meaning, SymbolText(step.symbol), result.shown(step.name)) for step in shown]
    notices = [
        Paragraph(
            Message("Warning: {text}", text=as_message(text)) if tone == "warning" else text,
            strong=tone in ("bad", "warning"),
        )
        for tone, text in report.notices(result, with_checks=False)
    ]
    lines = [line for line in result.lines() if wanted is None or line.step.name in wanted]
    sources: list[Block] = [Heading(Message("Sources")), Paragraph(model.source.full)] if model.source.full else []
    about = Message("{title}, after {source}.") if model.source.short else Message("{title}.")
    closing = Message(
        "Made with rcwidgets {version}, calculator {name}. It is for learning and checking, not for signing off a "
        "design.",
        version=__version__,
        name=model.name,
    )
    return Sheet(
        title.strip() or as_message(model.title),
        [
            Paragraph(about.filled({"title": as_message(model.title), "source": as_message(model.source.short)})),
            Heading(Message("Inputs")),
            Rows(HEADINGS, inputs),
            Heading(Message("Results")),
            Rows(HEADINGS, results),
            *notices,
            *_checks(result),
            Figure(picture.svg(result.system), lambda: picture.png(result.system, scale=2), repr(picture)),
            Heading(Message("Steps")),
            *worked(line for line in lines if not line.is_class_value),
            *sources,
            Paragraph(closing),
        ],
    )
