"""The author's own page, with a mark and our remarks in the margin of each line."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from rcwidgets.core.messages import Message, sentences
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import TONES

# From the gravest mark down: its tone, and its word.
MARKS = {
    "wrong": ("bad", Message("wrong")),
    "unread": ("warning", Message("unread")),
    "unsure": ("warning", Message("unsure")),
    "carried": ("warning", Message("carried")),
    "ok": ("good", Message("ok")),
    "data": ("info", Message("data")),
}


@dataclass(frozen=True)
class MarkedLine:
    """`number` counts from 1, blank lines too. `verdict` is one of MARKS, or '' for a line with nothing to check."""

    number: int
    text: str
    verdict: str = ""
    remarks: tuple[str, ...] = ()

    @property
    def remark(self) -> Message:
        return sentences(*self.remarks)


@dataclass(frozen=True)
class Datum:
    """An input as the page gave it."""

    name: str
    shown: str
    line: int


def page_text(lines: Sequence[MarkedLine]) -> list[str]:
    width = max(len(str(word)) for _, word in MARKS.values()) + 1
    rows = []
    for line in lines:
        word = str(MARKS[line.verdict][1]) if line.verdict else ""
        rows.append(f"{word:{width}}{line.number:3}  {line.text}".rstrip())
        rows += [f"{'':{width + 5}}^ {remark}" for remark in line.remarks]
    return rows


def page_html(lines: Sequence[MarkedLine]) -> str:
    """The remarks stand beside their line, or under it on a narrow screen."""
    rows = "".join(map(_line_html, lines))
    # The classes keep a notebook's typesetter off any LaTeX that the author pasted.
    return rows and f'<div class="rc-marked-page tex2jax_ignore mathjax_ignore" style="margin:6px 0">{rows}</div>'


def _line_html(line: MarkedLine) -> str:
    tone, word = MARKS.get(line.verdict, ("", ""))
    sign, colour = TONES.get(tone, ("", "#888888"))
    tint = f"background:{colour}14;" if tone in ("bad", "warning") else ""
    text = html.escape(line.text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
    remark = (
        line.remark and f'<div style="flex:2 1 220px;min-width:0;font-style:italic">{prose_html(line.remark)}</div>'
    )
    return (
        f'<div style="display:flex;gap:8px;padding:2px 6px;line-height:1.4;{tint}'
        f'border-left:4px solid {colour if tone else "transparent"};border-bottom:1px solid #8882">'
        f'<span style="flex:0 0 1.6em;text-align:right;opacity:.7">{line.number}</span>'
        f'<span style="flex:0 0 5.2em;white-space:nowrap"><b style="color:{colour}">{sign}</b> {word}</span>'
        '<div style="flex:1;min-width:0;display:flex;flex-wrap:wrap;gap:0 14px">'
        f'<div style="flex:3 1 300px;min-width:0;white-space:pre-wrap;overflow-wrap:anywhere">{text}</div>'
        f"{remark}</div></div>"
    )
