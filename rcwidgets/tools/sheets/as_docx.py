"""A document as DOCX, with Word's own equations, which Pandoc makes, and its pictures as vectors."""

import re
import struct
from collections.abc import Sequence
from xml.sax.saxutils import escape, quoteattr

from rcwidgets.display.latex import PAGE_WIDTH, width
from rcwidgets.tools.sheets import pandoc
from rcwidgets.tools.sheets.document import (
    CONTENTS,
    MOST_UNBROKEN_ROWS,
    TEXT_WIDTH,
    Block,
    Document,
    Figure,
    Heading,
    Maths,
    Paragraph,
    Rows,
    TitlePage,
    Verbatim,
    plain,
    runs,
)
from rcwidgets.tools.sheets.word_package import field, packed, twips

EMU_IN_A_MM = 36000
LINKED = r"\h"
KEPT = "<w:keepNext/>"
# Word shows the SVG of this extension, and older programs the PNG that it is attached to.
_PICTURE = (
    '<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr id="{number}" name="figure{number}" descr={description}/>'
    '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr>'
    '<pic:cNvPr id="{number}" name="figure{number}"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill>'
    '<a:blip r:embed="figure{number}png"><a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="figure{number}svg"/></a:ext>'
    "</a:extLst></a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm>"
    '<a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
    "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
)


def _for_word_processors(latex: str) -> str:
    """LibreOffice shows an error mark for a sign with nothing on one side, and sets units upright only as text."""

    def as_text(unit: re.Match[str]) -> str:
        return re.sub(r"(?<![\\A-Za-z])[A-Za-z]+", r"\\text{\g<0>}", unit[1])

    upright = re.sub(r"\\mathrm(\{(?:[^{}]|\{[^{}]*\})*\})", as_text, latex)
    upright = re.sub(r"\\(min|max)(?![a-z])", r"\\text{\1}", upright)
    return re.sub(r"^\{\}|\{\}$", "\\\\text{\u200b}", upright)


def _rows(block: Maths) -> list[str]:
    """LibreOffice cannot break an equation, so each line is made here."""
    rows: list[str] = []
    for first, *others in block.rows:
        rows.append(first)
        for stretch in others:
            joined = f"{rows[-1]} {stretch.removeprefix('{}')}"
            if block.run_in or width(joined) <= PAGE_WIDTH:
                rows[-1] = joined
            else:
                rows.append(stretch)
    return list(map(_for_word_processors, rows))


def _text(text: str, strong: bool = False) -> str:
    lowered = '<w:vertAlign w:val="subscript"/>'
    return "".join(
        f'<w:r><w:rPr>{"<w:b/>" * strong}{lowered * low}</w:rPr><w:t xml:space="preserve">{escape(run)}</w:t></w:r>'
        for run, low in runs(text)
    )


def _paragraph(style: str, content: str, look: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{look}</w:pPr>{content}</w:p>'


def _numbered(heading: Heading) -> str:
    return _text(Verbatim(f"{heading.number} ")) * bool(heading.number) + _text(heading.text)


def _bookmark(heading: Heading) -> str:
    return f"section_{heading.number.replace('.', '_')}"


def _table(block: Rows) -> str:
    widths = [twips(share * TEXT_WIDTH) for share in block.shares]
    last = len(block.rows) - 1
    short = len(block.rows) <= MOST_UNBROKEN_ROWS

    def row(cells: Sequence[str], strong: bool, kept: bool, look: str = "") -> str:
        style = "DenseCell" if block.is_dense else "Cell"
        written = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{size}" w:type="dxa"/></w:tcPr>'
            f"{_paragraph(style, _text(cell, strong), KEPT * kept)}</w:tc>"
            for cell, size in zip(cells, widths, strict=True)
        )
        return f"<w:tr><w:trPr><w:cantSplit/>{look}</w:trPr>{written}</w:tr>"

    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="AAAAAA"/>' for side in ("bottom", "insideH"))
    margins = "".join(f'<w:{side} w:w="60" w:type="dxa"/>' for side in ("left", "right"))
    look = f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblBorders>{rules}</w:tblBorders>'
    look += f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
    grid = "".join(f'<w:gridCol w:w="{size}"/>' for size in widths)
    rows = [row(block.headings, True, True, "<w:tblHeader/>")]
    rows += [
        row(cells, at in block.strong, short and (at < last or bool(block.legend)))
        for at, cells in enumerate(block.rows)
    ]
    caption = _paragraph("Caption", _text(block.caption), KEPT) if block.caption else ""
    # Two tables with nothing between them would become one.
    gap = _paragraph("DenseCell", "", '<w:spacing w:before="0" w:after="0" w:line="80" w:lineRule="exact"/>')
    gap = _paragraph("DenseCell", _text(block.legend)) if block.legend else gap
    return f"{caption}<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{gap}"


def _blanks(labels: Sequence[str], left: float, right: float, gap: float = 0) -> str:
    sides = f'<w:ind w:left="{twips(left)}" w:right="{twips(right)}"/>'
    return "".join(
        _paragraph("Blank", "", f'<w:spacing w:before="{twips(gap)}"/>' * bool(gap and not place) + sides)
        + _paragraph("BlankLabel", _text(label), sides)
        for place, label in enumerate(labels)
    )


def _front(document: Document, page: TitlePage) -> str:
    # Not Word's own table of contents: in that, LibreOffice would leave the pages blank.
    entries = [
        _paragraph(
            f"Toc{entry.level - 1}",
            f"{_numbered(entry)}<w:r><w:tab/></w:r>{field(f'PAGEREF {_bookmark(entry)} {LINKED}')}",
        )
        for entry in document.contents
    ]
    return "".join(
        [
            _blanks(page.above, 12, 12),
            _paragraph("Subtitle", _text(page.kind)),
            _paragraph("Title", _text(document.heading.text)),
            _blanks(page.signed, 75, 0, 50),
            _blanks([page.below], 45, 45, 50),
            _paragraph("ContentsHeading", _text(CONTENTS)),
            *entries,
        ]
    )


class _Writer:
    def __init__(self, document: Document) -> None:
        rows = (row for block in document.blocks if isinstance(block, Maths) for row in _rows(block))
        self.equations = pandoc.word_maths(list(dict.fromkeys(rows)))
        self.media: dict[str, bytes] = {}
        self._contents = document.contents

    def block(self, block: Block) -> str:
        if isinstance(block, Heading):
            return self._heading(block)
        if isinstance(block, Paragraph):
            return _paragraph("Normal", _text(block.text, block.strong), KEPT * block.kept)
        if isinstance(block, Figure):
            return self._figure(block)
        return self._maths(block) if isinstance(block, Maths) else _table(block)

    def _heading(self, block: Heading) -> str:
        content, new_page = _numbered(block), block.new_page
        if block.number:
            place = self._contents.index(block)
            start = f'<w:bookmarkStart w:id="{place}" w:name="{_bookmark(block)}"/>'
            content, new_page = f'{start}{content}<w:bookmarkEnd w:id="{place}"/>', new_page or not place
        return _paragraph(f"Heading{block.level - bool(block.number)}", content, "<w:pageBreakBefore/>" * new_page)

    def _maths(self, block: Maths) -> str:
        equations = [self.equations[row] for row in _rows(block)]
        if block.run_in:
            return _paragraph("Step", _text(block.caption) + _text(Verbatim(": ")) + equations[0])
        left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
        lines = [("Step", _text(block.caption))]
        lines += [("Formula", f"<m:oMathPara>{left}{equation}</m:oMathPara>") for equation in equations]
        lines += [("Formula", _text(block.conclusion, block.strong))] * bool(block.conclusion)
        return "".join(_paragraph(*line, KEPT * (place < len(lines))) for place, line in enumerate(lines, 1))

    def _figure(self, block: Figure) -> str:
        number, png = len(self.media) // 2 + 1, block.png()
        self.media |= {f"figure{number}.png": png, f"figure{number}.svg": block.svg.encode()}
        across, down = struct.unpack(">II", png[16:24])
        size = f'cx="{TEXT_WIDTH * EMU_IN_A_MM}" cy="{TEXT_WIDTH * EMU_IN_A_MM * down // across}"'
        picture = _PICTURE.format(size=size, number=number, description=quoteattr(plain(Verbatim(block.description))))
        caption = _paragraph("Caption", _text(block.caption), '<w:jc w:val="center"/>') if block.caption else ""
        return _paragraph("Normal", picture, KEPT * bool(caption)) + caption


def docx(document: Document) -> bytes:
    writer = _Writer(document)
    front = _front(document, document.title_page) if document.title_page else ""
    body = front + "".join(map(writer.block, document.body))
    return packed(plain(document.heading.text), body, writer.media, bool(front))
