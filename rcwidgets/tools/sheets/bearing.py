"""What bears on one case, as blocks: its data, its working, its results and its checks. The rest is left out."""

from collections.abc import Container, Iterable, Sequence

from rcwidgets.core.case import Outcome
from rcwidgets.core.messages import Listed, Message, as_message
from rcwidgets.core.variables import Input
from rcwidgets.display.chapters import Drawn
from rcwidgets.display.result import Result
from rcwidgets.display.working import Working, place_and_label
from rcwidgets.tools.sheets.document import Block, Figure, Maths, Paragraph, Rows, SymbolText

VALUE_HEADINGS = (Message("Quantity"), Message("Symbol"), Message("Value"))
CHECK_HEADINGS = (Message("Check"), Message("Condition"), Message("Utilisation"), Message("Result"))
VERDICTS = {True: Message("met"), False: Message("NOT MET")}


def written(workings: Iterable[Working]) -> list[Maths]:
    """A remark is not made twice running, and a line that two parts both work out is written once."""
    blocks: dict[object, Maths] = {}
    before: Sequence[str] = ()
    for working in workings:
        block = Maths(working.caption(before), working.rows, working.conclusion, working.fails, working.is_bare)
        blocks.setdefault((working.label, *map(tuple, block.rows), block.conclusion), block)
        before = working.remarks if working.is_bare and not working.line.branch else working.remarks[1:]
    return list(blocks.values())


def figure(picture: Drawn, system: str, caption: str = "") -> Figure:
    return Figure(picture.svg(system), lambda: picture.png(system, scale=2), repr(picture), caption)


def severity(outcome: Outcome) -> tuple[bool, bool, float]:
    return (
        not outcome.met,
        not outcome.utilisation and not outcome.met,
        round(outcome.share, 9) if outcome.utilisation else 0,
    )


def _advice(outcome: Outcome) -> str:
    places = place_and_label(outcome.check.label)[0]
    return Message("{part}: {text}", part=Listed(places), text=outcome.advice) if places else outcome.advice


def remarks(result: Result) -> list[Paragraph]:
    """But for one that is already the answer."""
    return [Paragraph(text, strong=tone == "bad") for tone, text in result.said_in_words if text != result.answer[1]]


def warnings(result: Result) -> list[Paragraph]:
    return [Paragraph(Message("Warning: {text}", text=as_message(text)), strong=True) for text in result.warnings]


class Bearing:
    def __init__(self, result: Result) -> None:
        self.result, self.model = result, result.model
        self.workings = {line.step.name: Working(line) for line in result.lines()}
        self._settled_by = {name: own for own, working in self.workings.items() for name in working.settles[1:]}

    @property
    def goals(self) -> list[str]:
        """The key results and the checks. Unless the calculator marks both, also each step that is an end in itself."""
        model = self.model
        goals = [step.name for step in model.key_steps] + [outcome.check.name for outcome in self.result.outcomes]
        if not model.checks or not any(step.key for step in model.steps.values()):
            used = {name for step in self.result.steps.values() for name in step.uses}
            goals += [name for name, step in model.steps.items() if name not in used and not step.within]
        return goals

    def leading_to(self, names: Iterable[str], known: Container[str] = ()) -> set[str]:
        """These names and all that a reader needs to follow them, short of what is `known`."""
        found, waiting = set(), list(names)
        while waiting:
            name = waiting.pop()
            if name in found or name not in self.result:
                continue
            found.add(name)
            if name in self._settled_by:
                needs = [self._settled_by[name]]
            elif name in self.workings:
                needs = self.workings[name].names
            else:  # a check that has no resistance, or an input that is given in place of its class's value
                step, declared = self.model.steps.get(name), self.model.inputs.get(name)
                needs = step.formula.names() if step is not None and self._fails(name) else []
                needs += [declared.set_by.name] if isinstance(declared, Input) and declared.set_by is not None else []
            waiting += [need for need in needs if need not in known]
        return found

    def _fails(self, name: str) -> bool:
        return any(outcome.check.name == name for outcome in self.result.outcomes)

    def in_order(self, names: Container[str]) -> list[Working]:
        """The lines of these names. One with a sentence comes after the steps that it quotes."""
        lines = [working for name, working in self.workings.items() if name in names and not working.is_datum]
        places = {working.step.name: place for place, working in enumerate(lines)}

        def place(working: Working) -> tuple[int, bool]:
            quoted = working.names if working.saying else []
            return max(places.get(name, 0) for name in (working.step.name, *quoted)), bool(working.saying)

        return sorted((working for working in lines if working.step.name not in self._settled_by), key=place)

    def data(self, names: Container[str], exact: bool = True) -> dict[str, tuple[str, str, str]]:
        """The rows of those of these inputs that have no line of their own. A part's are not `exact`."""
        rows: dict[str, tuple[str, str, str]] = {}
        bound = [name for name in self.result.inputs if name in self.model.steps]
        for name in (*self.result.listed_inputs, *bound):
            declared, working = self.model.variable(name), self.workings.get(name)
            if name not in names or self.result.skipped(name) or working and not working.is_datum:
                continue
            label = Listed(filter(None, [declared.label, working and working.step.reference]), between=" ")
            value = self.result.described(name) if exact or self.result.bars(name) else self.result.shown(name)
            rows[name] = (label, "" if declared.is_word else SymbolText(declared.symbol), value)
        return rows

    def checks(self, outcomes: Sequence[Outcome], caption: str = "") -> list[Block]:
        """The table, and what to do about those that fail."""
        rows = []
        for outcome in outcomes:
            working = self.workings.get(outcome.check.name)
            condition = working.condition if working else outcome.inequality
            rows.append([outcome.check.label, condition, outcome.utilisation or "–", VERDICTS[outcome.met]])
        failed = {place: outcome for place, outcome in enumerate(outcomes) if not outcome.met}
        advice = dict.fromkeys(_advice(outcome) for outcome in failed.values() if outcome.advice)
        return [Rows(CHECK_HEADINGS, rows, caption, failed), *(Paragraph(text, strong=True) for text in advice)]

    def results(self) -> list[tuple[str, str, str]]:
        """The key results, but for the checks, which have their own table."""
        checked = {outcome.check.name for outcome in self.result.outcomes}
        return [
            (step.label, SymbolText(step.symbol), self.result.shown(step.name))
            for step in self.model.key_steps
            if step.name in self.workings and step.name not in checked and not self.workings[step.name].is_nothing
        ]
