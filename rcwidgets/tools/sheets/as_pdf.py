"""A document as PDF through Typst. Text goes in as string literals, which Typst never reads as markup."""

import json
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from rcwidgets.core.language import spoken
from rcwidgets.tools.sheets import pandoc
from rcwidgets.tools.sheets.document import (
    CONTENTS,
    END_MARGIN,
    LEFT_MARGIN,
    MOST_UNBROKEN_ROWS,
    RIGHT_MARGIN,
    TEXT_WIDTH,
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

PAGE = f"""
#set page(paper: "a4", margin: (left: {LEFT_MARGIN}mm, right: {RIGHT_MARGIN}mm, y: {END_MARGIN}mm), numbering: "1")
#let room = {TEXT_WIDTH - 7}mm
"""
PREAMBLE = """
#set text(size: 10.5pt)
#set table(stroke: (x, y) => (bottom: 0.4pt + gray), inset: (x: 4pt, y: 4pt))
#show table: set text(size: 9.5pt, hyphenate: false)
#show heading: set block(above: 16pt, below: 9pt)
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
// A stretch that is wider than the page is shrunk, not cut off.
#let fit(body) = context {
  let width = measure(body).width
  if width > room { box(scale(room / width * 100%, reflow: true, box(width: width + 1pt, body))) } else { box(body) }
}
#let step(caption, ..rows) = block(breakable: false, above: 10pt, below: 10pt,
  caption + rows.pos().map(row => block(above: 6pt, inset: (left: 6mm), row)).join())
// In a sentence, a value stays on one line with its sign and its unit.
#let tied(words) = { show regex("= -?[0-9][0-9.,]*( [^ ]{1,6})?"): box; words }
#let blank(label, width) = block(width: width, above: 11mm, stroke: (top: 0.4pt), inset: (top: 3pt),
  align(center, text(size: 9pt, label)))
"""


def _literal(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _text(text: str, strong: bool = False) -> str:
    parts = [f"{'sub' if low else 'text'}({'typographic: false, ' * low}{_literal(run)})" for run, low in runs(text)]
    joined = " + ".join(parts) or "[]"
    return f"strong({joined})" if strong else joined


def _heading(block: Heading) -> str:
    number = f"numbering: (..) => {_literal(block.number)}" if block.number else "outlined: false"
    level = block.level - bool(block.number)  # a report's title is on a page of its own
    return "#pagebreak(weak: true)\n" * block.new_page + f"#heading(level: {level}, {number}, {_text(block.text)})"


def _maths(block: Maths, maths: Mapping[str, str]) -> str:
    rows = [" ".join(f"#fit($display({maths[stretch][1:-1]})$)" for stretch in row) for row in block.rows]
    caption = f"tied({_text(block.caption)})"
    if block.run_in:
        return f'#step({caption} + ": " + h(3pt) + [{rows[0]}])'
    if block.conclusion:
        conclusion = f"#box({_text(block.conclusion, block.strong)})"
        rows = [*rows[:-1], " #h(6mm, weak: true) ".join([*rows[-1:], conclusion])]
    return f"#step({', '.join([caption, *(f'[{row}]' for row in rows)])})"


def _table(block: Rows) -> str:
    def cell(text: str, strong: bool) -> str:
        return f"text(size: 8.5pt, {_text(text, strong)})" if block.is_dense else _text(text, strong)

    head = ", ".join(cell(text, True) for text in block.headings)
    cells = ", ".join(cell(text, place in block.strong) for place, row in enumerate(block.rows) for text in row)
    columns = "".join(f"{share:.3f}fr, " for share in block.shares)
    caption = f"block(sticky: true, below: 5pt, {_text(block.caption)}) + " * bool(block.caption)
    breakable = json.dumps(len(block.rows) > MOST_UNBROKEN_ROWS)
    table = f"table(columns: ({columns}), table.header({head}), {cells})"
    legend = f" + block(above: 5pt, text(size: 9pt, {_text(block.legend)}))" * bool(block.legend)
    return f"#block(breakable: {breakable}, {caption}{table}{legend})"


def _block(block: Block, maths: Mapping[str, str]) -> str:
    if isinstance(block, Heading):
        return _heading(block)
    if isinstance(block, Paragraph):
        return f"#block(sticky: {json.dumps(block.kept)}, par({_text(block.text, block.strong)}))"
    if isinstance(block, Figure):
        image = f'image(bytes({_literal(block.svg)}), format: "svg", width: 100%, alt: {_literal(block.description)})'
        caption = f" + block(above: 5pt, {_text(block.caption)})" * bool(block.caption)
        return f"#block(breakable: false, align(center, {image}{caption}))"
    return _maths(block, maths) if isinstance(block, Maths) else _table(block)


def _front(title: str, page: TitlePage) -> str:
    def blanks(labels: Iterable[str], side: str, width: int) -> str:
        return "".join(f"#align({side}, blank({_text(label)}, {width}%))\n" for label in labels)

    return f"""#page(numbering: none)[#v(8mm)
{blanks(page.above, "center", 85)}#v(2fr)
#align(center, text(size: 14pt, {_text(page.kind)}))
#align(center, text(size: 18pt, {_text(title, True)}))
#v(2fr)
{blanks(page.signed, "right", 55)}#v(2fr)
{blanks([page.below], "center", 45)}]
#outline(title: {_text(CONTENTS)})
#pagebreak()"""


@cache
def _fonts() -> dict[str, Any]:
    """The machine's fonts are looked through once, where Typst's version allows it."""
    import typst

    return {"font_paths": typst.Fonts()} if hasattr(typst, "Fonts") else {}


def pdf(document: Document) -> bytes:
    import typst

    # Typst keeps the spaces beside a text, which would part the slash of кН/м from its letters.
    written = pandoc.maths(document.formulas, "--to=typst")
    maths = {
        latex: own.replace(r" \/ upright(", r"\/upright(").replace(r'") \/', r'")\/') for latex, own in written.items()
    }
    title = document.heading.text
    source = [
        f"#set document(title: {_literal(plain(title))})\n#set text(lang: {_literal(spoken().code[:2])})",
        PAGE + PREAMBLE,
        _front(title, document.title_page) if document.title_page else "",
        *(_block(block, maths) for block in document.body),
    ]
    return bytes(typst.compile("\n\n".join(source).encode(), format="pdf", **_fonts()))
