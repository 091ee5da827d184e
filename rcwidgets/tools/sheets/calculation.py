"""The calculation sheet of one case, or its report where the calculator has chapters or parts."""

from collections.abc import Sequence

from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.version import __version__
from rcwidgets.display.chapters import Chapter, Drawn
from rcwidgets.display.result import Result
from rcwidgets.tools.sheets.bearing import VALUE_HEADINGS, Bearing, figure, remarks, warnings, written
from rcwidgets.tools.sheets.document import Block, Heading, Paragraph, Rows
from rcwidgets.tools.sheets.formats import Sheet
from rcwidgets.tools.sheets.outline import chapters_of_parts
from rcwidgets.tools.sheets.reporting import TITLE_PAGE, Report


def calculation_sheet(result: Result, picture: Drawn, title: str = "") -> Sheet:
    model = result.model
    titled = bool(title.strip())
    title = title.strip() or as_message(model.title)
    closing = Message(
        "Made with rcwidgets {version}, calculator {name}. It is for learning and checking, not for signing off a "
        "design.",
        version=__version__,
        name=model.name,
    )
    chapters: Sequence[Chapter] = getattr(model, "chapters", lambda _: ())(result) or chapters_of_parts(result, picture)
    if chapters:
        return Sheet(title, [*Report(result).blocks(chapters), Paragraph(closing)], TITLE_PAGE)
    return Sheet(title, [*_plain(result, picture, titled), Paragraph(closing)])


def _plain(result: Result, picture: Drawn, titled: bool) -> list[Block]:
    model, bearing = result.model, Bearing(result)
    wanted = bearing.leading_to(bearing.goals)
    about = Message("{title}, after {source}.") if model.source.short else Message("{title}.")
    if not titled:
        about = Message("After {source}.") if model.source.short else Message("")
    answer = result.answer[1]
    sections: dict[Message, Sequence[Block]] = {
        Message("Inputs"): [*_table(list(bearing.data(wanted).values())), figure(picture, result.system)],
        Message("Calculation"): written(bearing.in_order(wanted)),
        Message("Results"): _table(bearing.results()),
        Message("Checks"): bearing.checks(result.outcomes) if result.outcomes else [],
        Message("Conclusion"): [Paragraph(answer, strong=True), *remarks(result)],
        Message("Sources"): [Paragraph(model.source.full)] if model.source.full else [],
    }
    return [
        *[Paragraph(about.filled({"title": as_message(model.title), "source": as_message(model.source.short)}))]
        * bool(about),
        Paragraph(answer, strong=True),
        *warnings(result),
        *(block for heading, blocks in sections.items() if blocks for block in (Heading(heading), *blocks)),
    ]


def _table(rows: Sequence[Sequence[str]]) -> list[Block]:
    return [Rows(VALUE_HEADINGS, rows)] if rows else []
