"""A single case written out as plain text, HTML, Markdown or JSON."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from rcwidgets.core.lines import Line
from rcwidgets.core.notation import prose_html, symbol_html

if TYPE_CHECKING:
    from rcwidgets.core.result import Result

# Signs as well as colours, for projectors and for readers who do not see the colours.
TONES = {
    "good": ("✓", "#1a7f37"),
    "bad": ("✗", "#cf222e"),
    "warning": ("⚠", "#bf6900"),
    "info": ("→", "#0072b2"),
}


def notice_html(tone: str, text: str) -> str:
    sign, colour = TONES[tone]
    style = f"border-left:4px solid {colour};background:{colour}14;padding:2px 8px;margin:3px 0;line-height:1.35"
    return f'<div style="{style}"><b style="color:{colour}">{sign}</b> {prose_html(text)}</div>'


def notices(result: Result) -> list[tuple[str, str]]:
    verdicts = [("good" if met else "bad", text) for met, text in result.verdicts]
    return verdicts + [("warning", text) for text in result.warnings]


def _notices_text(result: Result) -> list[str]:
    return [f"Warning: {text}" if tone == "warning" else text for tone, text in notices(result)]


def summary_text(result: Result) -> str:
    rows = [f"{step.name} = {result.shown(step.name)}  ({step.meaning})" for step in result.model.key_steps]
    return "\n".join([result.model.title, *rows, *_notices_text(result)])


def summary_html(result: Result, pinned: Result | None = None) -> str:
    """The key results as cards, each beside its value in the pinned case, and then the notices."""
    cards = []
    for step in result.model.key_steps:
        small = [step.meaning, result.branch(step.name) if not result.skipped(step.name) else ""]
        if pinned:
            now, before = result.value(step.name), pinned.value(step.name)
            change = f" (now {(now - before) / abs(before):+.1%})" if before and now - before == now - before else ""
            small.append(f"pinned: {pinned.shown(step.name)}{change}")
        sign = "–" if result.skipped(step.name) else "="
        value = f'<b class="rc-value">{prose_html(result.shown(step.name))}</b>'
        wrap = "normal" if result.skipped(step.name) else "nowrap"
        cards.append(
            '<div style="flex:1 1 min-content;padding:3px 8px;border:1px solid #8884;border-radius:5px">'
            f'<div style="font-size:1.1em;white-space:{wrap}">{symbol_html(step.symbol)} {sign} {value}</div>'
            f'<div style="font-size:.88em;opacity:.85">{"; ".join(map(prose_html, filter(None, small)))}</div></div>'
        )
    row = f'<div style="display:flex;flex-wrap:wrap;gap:5px;margin-bottom:4px;line-height:1.3">{"".join(cards)}</div>'
    said = notices(result)
    if pinned:
        moved = [name for name in result.inputs if result.inputs[name] != pinned.inputs[name]]
        changes = "; ".join(f"{name} from {pinned.shown(name)} to {result.shown(name)}" for name in moved)
        said.append(("info", f"Changed since pinning: {changes or 'nothing yet'}."))
    return row + "".join(notice_html(*notice) for notice in said)


def caption(line: Line) -> str:
    remarks = f" — {'; '.join(line.remarks)}" if line.remarks else ""
    return f"{line.step.meaning} {line.step.reference}".strip() + remarks


def line_html(line: Line) -> str:
    """For a page that typesets LaTeX."""
    maths = " ".join(rf"\(\displaystyle {stretch}\)" for stretch in line.latex)
    return (
        '<div style="padding:5px 0;border-top:1px solid #8883">'
        f'<div style="opacity:.85;line-height:1.35">{prose_html(caption(line))}</div>'
        f'<div style="overflow-x:auto;overflow-y:hidden;padding:4px 0 4px 14px;line-height:2.2">{maths}</div></div>'
    )


def steps_html(result: Result) -> str:
    return "".join(map(line_html, result.lines()))


def line_markdown(line: Line) -> str:
    words = re.sub(r"([*_\[\]`])", r"\\\1", prose_html(caption(line)))
    return f"{words}\n\n" + " ".join(rf"$\displaystyle {stretch}$" for stretch in line.latex)


def steps_markdown(result: Result) -> str:
    return "\n\n".join([*map(line_markdown, result.lines()), *(notice_html(*notice) for notice in notices(result))])


def steps_text(result: Result) -> str:
    model = result.model
    rows = [model.title, f"Source: {model.source.short}", "", "Inputs"]
    rows += [f"  {name} = {result.shown(name)}  ({declared.meaning})" for name, declared in model.inputs.items()]
    rows += ["", "Steps"]
    for line in result.lines():
        rows += [f"  {caption(line)}", f"    {line.text}"]
    return "\n".join([*rows, "", *_notices_text(result)]).rstrip()


def as_json(result: Result) -> dict[str, Any]:
    def entry(name: str) -> dict[str, Any]:
        unit = result.model.variable(name).unit_in(result.evaluation.system)
        if reason := result.skipped(name):
            return {"value": None, "unit": unit, "skipped": reason}
        branch = result.branch(name) if name in result.model.steps else ""
        return {"value": result.value(name, unit), "unit": unit} | ({"branch": branch} if branch else {})

    return {
        "inputs": {name: entry(name) for name in result.model.inputs},
        "results": {name: entry(name) for name in result.model.steps},
        "warnings": result.warnings,
        "verdicts": [{"met": met, "text": text} for met, text in result.verdicts],
    }
