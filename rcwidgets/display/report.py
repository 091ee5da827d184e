"""A single case written out as plain text, HTML, Markdown or JSON."""

from collections.abc import Callable
from typing import Any

from rcwidgets.core.case import Case, Outcome
from rcwidgets.core.expression import Cases, Is, Variable
from rcwidgets.core.messages import Listed, Message, as_message, worded
from rcwidgets.core.printing import ProsePrinter
from rcwidgets.display.lines import Line, lines_of
from rcwidgets.display.notation import prose_html, prose_markdown, symbol_html

# Signs as well as colours, for projectors and for readers who do not see the colours.
TONES = {
    "good": ("✓", "#1a7f37"),
    "bad": ("✗", "#cf222e"),
    "warning": ("⚠", "#bf6900"),
    "info": ("→", "#0072b2"),
}
MOST_CHECKS_SHOWN = 12
_PROPER_NAMES = {
    "Eurocode",
    "Poisson",
    "Young",
    "Euler",
    "Weibull",
    "Langmuir",
    "Bresler",
    "Student",
    "Szabó",
    "German",
}


def notice_html(tone: str, text: str) -> str:
    sign, colour = TONES[tone]
    style = f"border-left:4px solid {colour};background:{colour}14;padding:2px 8px;margin:3px 0;line-height:1.35"
    return f'<div style="{style}"><b style="color:{colour}">{sign}</b> {prose_html(text)}</div>'


def notices(result: Case, with_checks: bool = True) -> list[tuple[str, str]]:
    checks = [("good" if outcome.met else "bad", outcome.sentence) for outcome in result.outcomes if with_checks]
    return [*checks, *result.said_in_words, *(("warning", text) for text in result.warnings)]


def _notices_text(result: Case) -> list[str]:
    return [Message("Warning: {text}", text=text) if tone == "warning" else text for tone, text in notices(result)]


def summary_text(result: Case) -> str:
    rows = [f"{step.name} = {result.shown(step.name)}  ({step.label})" for step in result.model.key_steps]
    return "\n".join([worded(result.model.title), *rows, *_notices_text(result)])


def checks_html(result: Case) -> str:
    """One row for each check. Of a member's many checks, those that are met are summed up place by place."""
    outcomes = result.outcomes
    if len(outcomes) <= MOST_CHECKS_SHOWN:
        return _check_rows(outcomes)
    highest: dict[str, Outcome] = {}
    for outcome in sorted((outcome for outcome in outcomes if outcome.met), key=lambda outcome: -outcome.share):
        highest.setdefault(getattr(next(iter(outcome.check.within), None), "title", ""), outcome)
    nearest = [outcome for outcome in outcomes if any(outcome is each for each in highest.values())]
    title = Message(
        "{met} of {total} checks are met. The highest utilisation at each place",
        met=sum(outcome.met for outcome in outcomes),
        total=len(outcomes),
    )
    folded = f"<details><summary>{prose_html(title)}</summary>{_check_rows(nearest, numbers=False)}</details>"
    return _check_rows([outcome for outcome in outcomes if not outcome.met]) + folded


def _check_rows(outcomes: list[Outcome], numbers: bool = True) -> str:
    """Each has a bar that is full at a utilisation of 1."""
    rows = []
    for outcome in outcomes:
        compared = f": {prose_html(outcome.inequality)}" if numbers else ""
        sign, colour = TONES["good" if outcome.met else "bad"]
        full = 100 * min(max(outcome.share if outcome.utilisation else 1, 0), 1)
        bar = f"background:linear-gradient(to right,{colour}55 {full:.0f}%,#8882 {full:.0f}%);flex:0 0 116px"
        advice = f" <b>{prose_html(outcome.advice)}</b>" if not outcome.met and outcome.advice else ""
        used = (
            Message("utilisation {used}", used=outcome.utilisation) if outcome.utilisation else Message("no resistance")
        )
        rows.append(
            '<div style="display:flex;gap:8px;align-items:flex-start;margin:2px 0;line-height:1.4">'
            f'<b style="color:{colour};flex:0 0 12px">{sign}</b><span style="{bar};text-align:center">{used}</span>'
            f"<span>{prose_html(outcome.check.meaning)}{compared}.{advice}</span></div>"
        )
    return "".join(rows)


def summary_html(result: Case, pinned: Case | None = None) -> str:
    """The key results as cards, each beside its value in the pinned case, and then the notices."""
    cards = []
    for step in result.model.key_steps:
        small = [step.meaning, result.branch(step.name) if not result.skipped(step.name) else ""]
        if pinned:
            now, before = result.value(step.name), pinned.value(step.name)
            was = Message("pinned: {value}")
            if before and now - before == now - before:
                was = Message("pinned: {value} (now {change:+.1%})", change=(now - before) / abs(before))
            small.append(was.filled({"value": pinned.shown(step.name)}))
        sign = "–" if result.skipped(step.name) else "="
        value = f'<b class="rc-value">{prose_html(result.shown(step.name))}</b>'
        wrap = "normal" if result.skipped(step.name) else "nowrap"
        cards.append(
            '<div style="flex:1 1 min-content;padding:3px 8px;border:1px solid #8884;border-radius:5px">'
            f'<div style="font-size:1.1em;white-space:{wrap}">{symbol_html(step.symbol)} {sign} {value}</div>'
            f'<div style="font-size:.88em;opacity:.85">{"; ".join(map(prose_html, filter(None, small)))}</div></div>'
        )
    row = f'<div style="display:flex;flex-wrap:wrap;gap:5px;margin-bottom:4px;line-height:1.3">{"".join(cards)}</div>'
    said = notices(result, with_checks=False)
    if pinned:
        moved = [name for name in result.model.inputs if result.value(name) != pinned.value(name)]
        changes = [
            Message(
                "{name} from {old} to {new}",
                name=result.model.inputs[name].written,
                old=pinned.shown(name),
                new=result.shown(name),
            )
            for name in moved
        ]
        since = Message("Changed since pinning: {changes}.", changes=Listed(changes, between="; "))
        said.append(("info", since if moved else Message("Changed since pinning: nothing yet.")))
    return row + checks_html(result) + "".join(notice_html(*notice) for notice in said)


def in_a_sentence(meaning: str) -> str:
    """A label with a small first letter, unless it opens with an abbreviation, a symbol or a name."""
    meaning = worded(meaning)
    first, *rest = meaning.split() or [""]
    named = first in _PROPER_NAMES or first.removesuffix("'s") in _PROPER_NAMES or rest[:1] == ["and"]
    return meaning if named or not first[1:].islower() or "_" in first else meaning[0].lower() + meaning[1:]


def datum_html(variable: Variable, value: str, escape: Callable[[str], str] = prose_html) -> str:
    meaning = f"<span style='opacity:.8'>{escape(in_a_sentence(variable.meaning))}</span>"
    if variable.is_word:
        return f"{meaning}: <b>{escape(value)}</b>"
    wrap = "nowrap" if len(value) < 25 else "normal"  # a formula may be wider than a phone
    return f"{meaning} <b style='white-space:{wrap}'>{symbol_html(variable.symbol)} = {escape(value)}</b>"


def when_branch_applies(formula: Cases, place: int, alone: bool = False) -> str:
    label = as_message(formula.labels[place])
    deciding = formula.conditions[min(place, len(formula.conditions) - 1) :][:1]
    if not formula.gives_reason or all(isinstance(condition, Is) for condition in deciding):
        return f"({label})"
    if place == len(formula.conditions):
        return f"({label})" if alone else Message("otherwise ({branch})", branch=label)
    return Message("if {condition} ({branch})", condition=ProsePrinter()(formula.conditions[place]), branch=label)


def caption(line: Line) -> str:
    remarks = f" — {'; '.join(line.remarks)}" if line.remarks else ""
    return f"{line.step.label} {line.step.reference}".strip() + remarks


def line_html(line: Line) -> str:
    """For a page that typesets LaTeX."""
    maths = " ".join(rf"\(\displaystyle {stretch}\)" for stretch in line.latex)
    return (
        '<div style="padding:5px 0;border-top:1px solid #8883">'
        f'<div style="opacity:.85;line-height:1.35">{prose_html(caption(line))}</div>'
        f'<div style="overflow-x:auto;overflow-y:hidden;padding:4px 0 4px 14px;line-height:2.2">{maths}</div></div>'
    )


def steps_html(result: Case) -> str:
    return "".join(map(line_html, lines_of(result)))


def line_markdown(line: Line) -> str:
    words = prose_markdown(caption(line))
    return f"{words}\n\n" + " ".join(rf"$\displaystyle {stretch}$" for stretch in line.latex)


def steps_markdown(result: Case) -> str:
    return "\n\n".join([*map(line_markdown, lines_of(result)), *(notice_html(*notice) for notice in notices(result))])


def steps_text(result: Case) -> str:
    model = result.model
    rows = [
        worded(model.title),
        *([Message("Source: {source}", source=as_message(model.source.short))] if model.source.short else []),
        "",
        Message("Inputs"),
    ]
    rows += [f"  {name} = {result.described(name, 4)}  ({model.inputs[name].label})" for name in result.listed_inputs]
    rows += ["", Message("Steps")]
    for line in lines_of(result):
        rows += [f"  {caption(line)}", f"    {line.text}"]
    return "\n".join([*rows, "", *_notices_text(result)]).rstrip()


def as_json(result: Case) -> dict[str, Any]:
    governs = {line.step.name: line.governing_terms for line in lines_of(result)}

    def entry(name: str) -> dict[str, Any]:
        unit = result.unit(name)
        if reason := result.skipped(name):
            return {"value": None, "unit": unit, "skipped": reason}
        branch = result.branch(name) if name in result.model.steps else ""
        more = {"branch": branch, "governs": governs.get(name), "bars": result.bars(name)}
        more["follows"] = name in result.model.inputs and name not in result.inputs
        return {"value": result.value(name, unit), "unit": unit} | {key: said for key, said in more.items() if said}

    return {
        "inputs": {name: entry(name) for name in result.model.inputs},
        "results": {name: entry(name) for name in result.model.steps},
        "warnings": result.warnings,
        "verdicts": [{"met": met, "text": text} for met, text in result.verdicts],
    }
