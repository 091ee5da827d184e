"""A report: numbered chapters, figures and tables, and a summary. No step is worked out twice."""

from collections.abc import Iterator, Sequence
from itertools import count

from rcwidgets.core.case import Outcome
from rcwidgets.core.language import own_symbol
from rcwidgets.core.messages import Amount, Listed, Message, Unit, as_message
from rcwidgets.display.chapters import Alike, Chapter, Checks, Data, Drawn, Steps, Table
from rcwidgets.display.result import Result
from rcwidgets.display.working import place_and_label
from rcwidgets.parts.roles import group_of
from rcwidgets.tools.sheets.bearing import (
    CHECK_HEADINGS,
    VALUE_HEADINGS,
    VERDICTS,
    figure,
    remarks,
    severity,
    warnings,
)
from rcwidgets.tools.sheets.document import Block, Heading, Paragraph, Rows, TitlePage
from rcwidgets.tools.sheets.showing import Cell, Showing

TITLE_PAGE = TitlePage(
    above=(Message("University"), Message("Department")),
    kind=Message("Calculation report for the course project"),
    signed=(Message("Student, group"), Message("Supervisor"), Message("Mark, date, signature")),
    below=Message("City, year"),
)
DEEPEST_HEADING = 4
WORST_CHECKS = Message("The checks, each at its worst place")


class Report:
    def __init__(self, result: Result) -> None:
        self.result = result
        self._results: dict[Result, Showing] = {}
        self._figures, self._tables = count(1), count(1)
        self._materials: dict[object, float | str] = {}
        self._members: list[tuple[str, Outcome]] = []

    def blocks(self, chapters: Sequence[Chapter]) -> list[Block]:
        blocks: list[Block] = []
        numbers = count(1)
        for chapter in chapters:
            blocks += self._chapter(chapter, [], numbers, chapter.title)
        blocks += [Heading(Message("Summary"), number=str(next(numbers))), *self._summary()]
        if source := self.result.model.source.full:
            blocks += [Heading(Message("Sources"), number=str(next(numbers))), Paragraph(source)]
        return blocks

    def _of(self, result: Result) -> Showing:
        if result not in self._results:
            self._results[result] = Showing(result, result is self.result)
        return self._results[result]

    def _chapter(self, chapter: Chapter, above: list[int], numbers: Iterator[int], member: str) -> list[Block]:
        """An empty chapter takes no number."""
        if not self._has_content(chapter):
            return []
        number, within = [*above, next(numbers)], count(1)
        blocks: list[Block] = [
            Heading(chapter.title, min(len(number) + 1, DEEPEST_HEADING), number=".".join(map(str, number)))
        ]
        for item in chapter.content:
            blocks += (
                self._chapter(item, number, within, member) if isinstance(item, Chapter) else self._item(item, member)
            )
        return blocks

    def _has_content(self, item: object) -> bool:
        """Sentences alone are content only in a chapter that has nothing else."""
        if isinstance(item, Chapter):
            others = [part for part in item.content if not isinstance(part, str)]
            return any(map(self._has_content, others)) if others else any(item.content)
        if isinstance(item, Steps):
            seen = self._of(item.result)
            return any(name not in seen.shown for name in seen.asked(item.names))
        if isinstance(item, Alike):
            return any(self._of(item.result).variables(named) for named in item.places.values())
        return bool(
            item.result.outcomes if isinstance(item, Checks) else item.rows if isinstance(item, Table) else True
        )

    def _item(self, item: str | Drawn | Table | Data | Steps | Alike | Checks, member: str) -> list[Block]:
        if isinstance(item, str):
            return [Paragraph(item)] if item else []
        if not self._has_content(item):
            return []
        if isinstance(item, Table):
            rows = [[cell if isinstance(cell, str) else Amount(cell, "", 5) for cell in row] for row in item.rows]
            return [Rows(item.headings, rows, self._table(item.caption), [len(rows) - 1] * item.total)]
        if isinstance(item, Data):
            return self._data(item)
        if isinstance(item, Steps):
            return self._of(item.result).take(item.names)
        if isinstance(item, Checks):
            self._members.append((member, max(item.result.outcomes, key=severity)))
            return self._of(item.result).checks(_worst_of_each_kind(item.result.outcomes), self._table(WORST_CHECKS))
        return self._alike(item) if isinstance(item, Alike) else [self._figure(item)]

    def _table(self, caption: str) -> Message:
        return Message("Table {number} — {caption}", number=next(self._tables), caption=as_message(caption))

    def _figure(self, picture: Drawn) -> Block:
        caption = Message("Figure {number} — {caption}") if picture.description else Message("Figure {number}")
        caption = caption.filled({"number": next(self._figures), "caption": as_message(picture.description)})
        return figure(picture, self.result.system, caption)

    def _data(self, item: Data) -> list[Block]:
        seen = self._of(item.result)
        names = seen.wanted & {variable.name for variable in seen.variables(item.names)} if item.names else seen.wanted
        rows = []
        for name, row in seen.data(names - seen.listed, exact=item.result is self.result).items():
            declared = item.result.model.variable(name)
            # The members of one building share their materials, so each value is listed until it changes.
            key = (declared.symbol, declared.label.identity)
            if declared.is_word or group_of(declared) != "materials" or self._materials.get(key) != item.result[name]:
                rows.append(row)
            self._materials[key] = item.result[name]
        seen.listed |= names
        return [Rows(VALUE_HEADINGS, rows, self._table(item.caption))] if rows else []

    def _alike(self, item: Alike) -> list[Block]:
        seen = self._of(item.result)
        worst = {title: seen.worst(named) for title, named in item.places.items() if seen.variables(named)}

        def weight(title: str) -> tuple[object, ...]:
            outcome, cells = worst[title], seen.cells(item.places[title], item.largest).values()
            rated = severity(outcome) if outcome else (False, False, 0)
            return rated if rated[0] or not cells else (False, False, max(cell.size for cell in cells))

        governing = max(worst, key=weight)
        blocks: list[Block] = []
        if item.in_full:
            opening = Message("{place} is worked out in full. The others go the same way, and are in the table.")
            opening = opening if len(worst) > 1 else Message("{place}:")
            blocks.append(Paragraph(opening.filled({"place": as_message(governing)}), kept=True))
            blocks += [self._figure(item.drawings[governing])] if governing in item.drawings else []
            blocks += seen.take(item.places[governing])
        return blocks if len(worst) == 1 and item.in_full else [*blocks, *self._places(item, worst)]

    def _places(self, item: Alike, worst: dict[str, Outcome | None]) -> list[Block]:
        """The table of like places, and what its symbols mean."""
        cells = {title: self._of(item.result).cells(item.places[title], item.columns) for title in worst}
        self._of(item.result).tabled |= {cell.name for row in cells.values() for cell in row.values()}
        columns: dict[str, list[Cell]] = {
            name: found
            for name in item.columns.split()
            if (found := [row[name] for row in cells.values() if name in row])
        }
        headings = [
            Listed(filter(None, [own_symbol(first.symbol), Unit(first.unit)])) for first, *_ in columns.values()
        ]
        rows = [[title, *(row[name].value if name in row else "–" for name in columns)] for title, row in cells.items()]
        if any(worst.values()):
            headings += CHECK_HEADINGS[2:]  # type: ignore[arg-type]
            for row, outcome in zip(rows, worst.values(), strict=True):
                row += [outcome.utilisation or "–", VERDICTS[outcome.met]] if outcome else ["–", "–"]
        failed = [place for place, outcome in enumerate(worst.values()) if outcome and not outcome.met]
        meanings = [
            Message("{symbol}: {meaning}.", symbol=own_symbol(first.symbol), meaning=first.label)
            for first, *others in columns.values()
            if all(other.label == first.label for other in others)
        ]
        return [
            Rows([Message("Place"), *headings], rows, self._table(item.caption), failed, Listed(meanings, between=" "))
        ]

    def _summary(self) -> list[Block]:
        result, answer = self.result, self.result.answer[1]
        blocks: list[Block] = [Paragraph(answer, strong=True)]
        if len(self._members) > 1:
            headings = (Message("Member"), Message("Governing check"), *CHECK_HEADINGS[2:])
            rows = [(title, o.check.label, o.utilisation or "–", VERDICTS[o.met]) for title, o in self._members]
            failed = [place for place, (_, outcome) in enumerate(self._members) if not outcome.met]
            blocks.append(Rows(headings, rows, self._table(Message("The members")), failed))
        if not self._members:
            outcomes = _worst_of_each_kind(result.outcomes)
        else:
            outcomes = [outcome for outcome in result.outcomes if not outcome.met]
        if outcomes:
            caption = Message("The checks that fail") if self._members else WORST_CHECKS
            blocks += self._of(result).checks(outcomes, self._table(caption))
        if results := self._of(result).results():
            blocks.append(Rows(VALUE_HEADINGS, results, self._table(Message("Results"))))
        return [*blocks, *remarks(result), *warnings(result)]


def _worst_of_each_kind(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """And every one that fails."""
    kinds: dict[object, list[Outcome]] = {}
    for outcome in outcomes:
        kinds.setdefault(place_and_label(outcome.check.label)[1].identity, []).append(outcome)
    return [each for kind in kinds.values() for each in [o for o in kind if not o.met] or [max(kind, key=severity)]]
