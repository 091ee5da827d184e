"""A document as one HTML file with MathML, and from that as DOCX with Word's own equations."""

import base64
import re
from collections.abc import Callable, Mapping
from html import escape

from rcwidgets.tools.sheets import pandoc
from rcwidgets.tools.sheets.document import Block, Document, Figure, Heading, Maths, Paragraph, Verbatim, runs

STYLE = """
body {font: 15px/1.45 Cambria, Georgia, serif; color: #111; max-width: 52em; margin: 2em auto; padding: 0 1em}
h1 {font-size: 1.6em; overflow-wrap: anywhere} h2 {font-size: 1.2em; border-bottom: 1px solid #bbb}
table {border-collapse: collapse} th, td {text-align: left; padding: 2px 14px 2px 0; border-bottom: 1px solid #ddd}
img {max-width: 100%} sub {line-height: 0} .new-page {break-before: page}
.step {break-inside: avoid} .step p {margin: .5em 0 0} .step .maths {margin: 0 0 0 1.2em}
math {display: inline-block; display: inline math; max-width: 100%; margin: 4px 0; math-style: normal;
  font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math}
.maths {overflow-x: auto}
"""


def _text(text: str) -> str:
    return "".join(f"<sub>{escape(run)}</sub>" if low else escape(run) for run, low in runs(text))


def _block(block: Block, mathml: Mapping[str, str]) -> str:
    if isinstance(block, Heading):
        opening = f'h{block.level} class="new-page"' if block.new_page else f"h{block.level}"
        return f"<{opening}>{_text(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return f"<p><b>{_text(block.text)}</b></p>" if block.strong else f"<p>{_text(block.text)}</p>"
    if isinstance(block, Maths):
        line = " ".join(mathml[stretch].removeprefix("<p>").removesuffix("</p>") for stretch in block.stretches)
        return f'<div class="step"><p>{_text(block.caption)}</p><p class="maths">{line}</p></div>'
    if isinstance(block, Figure):
        address = f"data:image/png;base64,{base64.b64encode(block.png).decode()}"
        return f'<p><img alt="{escape(block.description)}" src="{address}"></p>'
    head = "".join(f"<th>{_text(cell)}</th>" for cell in block.headings)
    body = "".join(f"<tr>{''.join(f'<td>{_text(cell)}</td>' for cell in row)}</tr>" for row in block.rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _for_word_processors(latex: str) -> str:
    """LibreOffice shows an error mark for a sign with nothing on one side, and sets units upright only as text."""
    nothing = "\\text{\u200b}"
    upright = re.sub(r"\\mathrm\{([A-Za-z]+)\}", r"\\text{\1}", latex)
    return nothing * latex.startswith("{}") + upright.removeprefix("{}") + nothing * latex.endswith(r"\quad")


def _body(document: Document, adapt: Callable[[str], str] = str) -> str:
    adapted = {formula: adapt(formula) for formula in document.formulas}
    written = pandoc.maths(list(adapted.values()), "--to=html", "--mathml")
    mathml = {formula: written[latex] for formula, latex in adapted.items()}
    return "\n".join(_block(block, mathml) for block in (Heading(Verbatim(document.title), 1), *document.blocks))


def html(document: Document) -> bytes:
    head = f'<meta charset="utf-8"><title>{_text(Verbatim(document.title))}</title><style>{STYLE}</style>'
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n{_body(document)}\n</body></html>\n'.encode()


def docx(document: Document) -> bytes:
    return pandoc.convert(_body(document, _for_word_processors), "--from=html", "--to=docx")
