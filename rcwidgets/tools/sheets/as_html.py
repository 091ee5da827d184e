"""A document as one HTML file, with its formulas as MathML and its pictures as SVG."""

from html import escape

from rcwidgets.core.language import spoken
from rcwidgets.display.mathml import mathml
from rcwidgets.tools.sheets.document import (
    CONTENTS,
    END_MARGIN,
    LEFT_MARGIN,
    RIGHT_MARGIN,
    Block,
    Document,
    Figure,
    Heading,
    Maths,
    Paragraph,
    Rows,
    TitlePage,
    plain,
    runs,
)

STYLE = """
body {font: 15px/1.45 Cambria, Georgia, serif; color: #111; background: #fff; max-width: 52em; margin: 2em auto;
  padding: 0 1em}
h1 {font-size: 1.6em; overflow-wrap: anywhere} h2 {font-size: 1.25em; border-bottom: 1px solid #bbb}
.table {overflow-x: auto; margin: 1em 0} table {border-collapse: collapse; width: 100%} .dense {font-size: .9em}
th, td {text-align: left; padding: 2px 12px 2px 0; border-bottom: 1px solid #ddd} caption {text-align: left}
.strong {font-weight: bold} figure {margin: 1em 0; text-align: center} svg {max-width: 100%; height: auto}
sub {line-height: 0} .conclusion {display: inline-block} .new-page {break-before: page}
.step {margin-top: .6em} .step p {margin: 0} .step p + p {margin-left: 1.2em} .maths {overflow-x: auto}
math {display: inline-block; display: inline math; max-width: 100%; margin: 4px 0; math-style: normal;
  font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math}
.step, figure, tr {break-inside: avoid} h1, h2, h3, h4, caption {break-after: avoid}
header {display: flex; flex-direction: column; justify-content: space-between; gap: 3em; text-align: center}
header p {margin: 1em auto; width: 80%; font-size: .85em} header .signed {width: 55%; margin-left: auto}
header span {display: block; min-height: 1.5em; border-bottom: 1px solid; font-size: 1.2em}
header, nav {break-after: page} nav p {margin: .2em 0} nav a {color: inherit; text-decoration: none}
@media print {
  body {font-size: 10.5pt; max-width: none; margin: 0; padding: 0; print-color-adjust: exact}
  .maths, .table {overflow: visible} .maths {font-size: 92%} header {height: 250mm}
}
"""
PAGE = (
    f"@page {{size: A4; margin: {END_MARGIN}mm {RIGHT_MARGIN}mm {END_MARGIN}mm {LEFT_MARGIN}mm;"
    " @bottom-center {content: counter(page); font-size: 9pt}}"
)
UNNUMBERED_TITLE_PAGE = "@page :first {@bottom-center {content: none}}"


def _text(text: str) -> str:
    return "".join(f"<sub>{escape(run)}</sub>" if low else escape(run) for run, low in runs(text))


def _paragraph(text: str, strong: bool = False) -> str:
    return f"<p><b>{_text(text)}</b></p>" if strong else f"<p>{_text(text)}</p>"


def _heading(block: Heading) -> str:
    opening = f"h{block.level}" + ' class="new-page"' * block.new_page + f' id="s{block.number}"' * bool(block.number)
    return f"<{opening}>{f'{block.number} {_text(block.text)}'.strip()}</h{block.level}>"


def _maths(block: Maths) -> str:
    rows = [" ".join(map(mathml, row)) for row in block.rows]
    if block.run_in:
        return f'<div class="step"><p>{_text(block.caption)}: {rows[0]}</p></div>'
    if block.conclusion:
        conclusion = f'<span class="conclusion{" strong" * block.strong}">{_text(block.conclusion)}</span>'
        rows = [*rows[:-1], "\u2003 ".join([*rows[-1:], conclusion])]
    lines = "".join(f'<p class="maths">{row}</p>' for row in rows)
    return f'<div class="step">{_paragraph(block.caption)}{lines}</div>'


def _table(block: Rows) -> str:
    caption = f"<caption>{_text(block.caption)}</caption>" if block.caption else ""
    head = "".join(f"<th>{_text(cell)}</th>" for cell in block.headings)
    rows = ""
    for place, row in enumerate(block.rows):
        rows += '<tr class="strong">' if place in block.strong else "<tr>"
        rows += "".join(f"<td>{_text(cell)}</td>" for cell in row) + "</tr>"
    table = f"<table>{caption}<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    legend = f"<small>{_text(block.legend)}</small>" if block.legend else ""
    return f'<div class="table{" dense" * block.is_dense}">{table}{legend}</div>'


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return _heading(block)
    if isinstance(block, Paragraph):
        return _paragraph(block.text, block.strong)
    if isinstance(block, Figure):
        caption = f"<figcaption>{_text(block.caption)}</figcaption>" if block.caption else ""
        return f"<figure>{block.svg}{caption}</figure>"
    return _maths(block) if isinstance(block, Maths) else _table(block)


def _blanks(*labels: str) -> str:
    return "".join(f"<p><span contenteditable></span>{_text(label)}</p>" for label in labels)


def _front(document: Document, page: TitlePage) -> str:
    entries = "".join(
        f'<p style="margin-left:{1.5 * (entry.level - 2)}em"><a href="#s{entry.number}">'
        f"{entry.number} {_text(entry.text)}</a></p>"
        for entry in document.contents
    )
    return (
        f"<header><div>{_blanks(*page.above)}</div><div><b>{_text(page.kind)}</b>{_heading(document.heading)}</div>"
        f'<div class="signed">{_blanks(*page.signed)}</div><div>{_blanks(page.below)}</div></header>'
        f"<nav><h2>{_text(CONTENTS)}</h2>{entries}</nav>"
    )


def html(document: Document) -> bytes:
    front = _front(document, document.title_page) if document.title_page else ""
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(plain(document.heading.text))}</title>"
        f"<style>{STYLE}{PAGE}{UNNUMBERED_TITLE_PAGE * bool(front)}</style>"
    )
    body = "\n".join([front, *map(_block, document.body)])
    return f'<!DOCTYPE html>\n<html lang="{spoken().code}"><head>{head}</head><body>{body}\n</body></html>\n'.encode()
