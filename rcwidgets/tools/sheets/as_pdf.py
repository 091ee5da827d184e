"""A document as PDF through Typst. Text goes in as string literals, which Typst never reads as markup."""

import json
from collections.abc import Mapping

from rcwidgets.tools.sheets import pandoc
from rcwidgets.tools.sheets.document import Block, Document, Figure, Heading, Maths, Paragraph, runs

MOST_UNBROKEN_ROWS = 10
PREAMBLE = """
#set page(paper: "a4", margin: 20mm, numbering: "1 / 1")
#set text(size: 10.5pt)
#set table(stroke: (x, y) => (bottom: 0.4pt + gray), inset: (x: 5pt, y: 4.5pt))
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
// A stretch that is wider than the page is shrunk, not cut off.
#let fit(body) = context {
  let width = measure(body).width
  if width > 160mm { box(scale(160mm / width * 100%, reflow: true, box(width: width + 1pt, body))) } else { box(body) }
}
#let step(caption, line) = block(breakable: false, above: 10pt, caption + block(above: 6pt, inset: (left: 6mm), line))
"""


def _literal(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _text(text: str) -> str:
    parts = [f"{'sub' if low else 'text'}({'typographic: false, ' * low}{_literal(run)})" for run, low in runs(text)]
    return " + ".join(parts) or "[]"


def _block(block: Block, maths: Mapping[str, str]) -> str:
    if isinstance(block, Heading):
        return "#pagebreak(weak: true)\n" * block.new_page + f"#heading(level: {block.level}, {_text(block.text)})"
    if isinstance(block, Paragraph):
        return f"#par(strong({_text(block.text)}))" if block.strong else f"#par({_text(block.text)})"
    if isinstance(block, Maths):
        line = " ".join(f"#fit($display({maths[stretch][1:-1]})$)" for stretch in block.stretches)
        return f"#step({_text(block.caption)}, [{line}])"
    if isinstance(block, Figure):
        return f'#image(bytes({_literal(block.svg)}), format: "svg", width: 100%, alt: {_literal(block.description)})'
    head = ", ".join(f"strong({_text(cell)})" for cell in block.headings)
    cells = ", ".join(_text(cell) for row in block.rows for cell in row)
    table = f"table(columns: {len(block.headings)}, table.header({head}), {cells})"
    return f"#{table}" if len(block.rows) > MOST_UNBROKEN_ROWS else f"#block(breakable: false, {table})"


def pdf(document: Document) -> bytes:
    import typst

    maths = pandoc.maths(document.formulas, "--to=typst")
    blocks = [_block(block, maths) for block in (document.heading, *document.blocks)]
    source = "\n\n".join([f"#set document(title: {_literal(runs(document.heading.text)[0][0])})", PREAMBLE, *blocks])
    return bytes(typst.compile(source.encode(), format="pdf"))
