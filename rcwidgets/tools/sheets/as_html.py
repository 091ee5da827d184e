"""A document as one HTML file, with its formulas as MathML and its pictures as SVG."""

from collections.abc import Callable
from html import escape

from rcwidgets.display.mathml import mathml
from rcwidgets.tools.sheets.document import Block, Document, Figure, Heading, Maths, Paragraph, runs

STYLE = """
body {font: 15px/1.45 Cambria, Georgia, serif; color: #111; background: #fff; max-width: 52em; margin: 2em auto;
  padding: 0 1em}
h1 {font-size: 1.6em; overflow-wrap: anywhere} h2 {font-size: 1.2em; border-bottom: 1px solid #bbb}
table {border-collapse: collapse} th, td {text-align: left; padding: 2px 14px 2px 0; border-bottom: 1px solid #ddd}
figure {margin: 1em 0} svg {max-width: 100%; height: auto} sub {line-height: 0} .new-page {break-before: page}
.step p {margin: .5em 0 0} .step .maths {margin: 0 0 0 1.2em; overflow-x: auto}
math {display: inline-block; display: inline math; max-width: 100%; margin: 4px 0; math-style: normal;
  font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math}
.step, figure, table, tr {break-inside: avoid} h1, h2 {break-after: avoid}
@page {size: A4; margin: 20mm; @bottom-center {content: counter(page) " / " counter(pages); font-size: 9pt}}
@media print {
  body {font-size: 10.5pt; max-width: none; margin: 0; padding: 0; print-color-adjust: exact}
  .step .maths {overflow: visible; font-size: 92%}
}
"""


def _text(text: str) -> str:
    return "".join(f"<sub>{escape(run)}</sub>" if low else escape(run) for run, low in runs(text))


def _block(block: Block, formula: Callable[[str], str], figure: Callable[[Figure], str]) -> str:
    if isinstance(block, Heading):
        opening = f'h{block.level} class="new-page"' if block.new_page else f"h{block.level}"
        return f"<{opening}>{_text(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return f"<p><b>{_text(block.text)}</b></p>" if block.strong else f"<p>{_text(block.text)}</p>"
    if isinstance(block, Maths):
        line = " ".join(map(formula, block.stretches))
        return f'<div class="step"><p>{_text(block.caption)}</p><p class="maths">{line}</p></div>'
    if isinstance(block, Figure):
        return figure(block)
    head = "".join(f"<th>{_text(cell)}</th>" for cell in block.headings)
    rows = "".join(f"<tr>{''.join(f'<td>{_text(cell)}</td>' for cell in row)}</tr>" for row in block.rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"


def body(document: Document, formula: Callable[[str], str], figure: Callable[[Figure], str]) -> str:
    """`formula` and `figure` give the markup for a stretch of LaTeX and for a picture."""
    return "\n".join(_block(block, formula, figure) for block in (document.heading, *document.blocks))


def html(document: Document) -> bytes:
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{_text(document.heading.text)}</title><style>{STYLE}</style>"
    )
    content = body(document, mathml, lambda figure: f"<figure>{figure.svg}</figure>")
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n{content}\n</body></html>\n'.encode()
