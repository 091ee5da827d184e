"""A document as DOCX through Pandoc, with Word's own equations and its pictures as vectors."""

import base64
import io
import re
import zipfile
from collections.abc import Sequence
from html import escape

from rcwidgets.tools.sheets import as_html, pandoc
from rcwidgets.tools.sheets.document import Document, Figure

_PICTURE = re.compile(r'<a:blip (r:embed="[^"]+")\s*/>')
# Word shows the SVG of this extension, and older programs the PNG that it is attached to.
_WITH_SVG = (
    '<a:blip {png}><a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="svg{number}"/>'
    "</a:ext></a:extLst></a:blip>"
)
_RELATION = (
    '<Relationship Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/image" '
    'Id="svg{number}" Target="media/figure{number}.svg"/>'
)
_CONTENT_TYPE = '<Override PartName="/word/media/figure{number}.svg" ContentType="image/svg+xml"/>'


def _for_word_processors(latex: str) -> str:
    """LibreOffice shows an error mark for a sign with nothing on one side, and sets units upright only as text."""
    nothing = "\\text{\u200b}"
    upright = re.sub(r"\\mathrm\{([A-Za-z]+)\}", r"\\text{\1}", latex)
    return nothing * latex.startswith("{}") + upright.removeprefix("{}") + nothing * latex.endswith(r"\quad")


def _image(figure: Figure) -> str:
    address = f"data:image/png;base64,{base64.b64encode(figure.png()).decode()}"
    return f'<p><img alt="{escape(figure.description)}" src="{address}"></p>'


def docx(document: Document) -> bytes:
    adapted = {formula: _for_word_processors(formula) for formula in document.formulas}
    # Pandoc makes Word's equations best from its own MathML.
    written = pandoc.maths(list(adapted.values()), "--to=html", "--mathml")
    page = as_html.body(
        document, lambda latex: written[adapted[latex]].removeprefix("<p>").removesuffix("</p>"), _image
    )
    return _with_vectors(
        pandoc.convert(page, "--from=html", "--to=docx"),
        [block.svg for block in document.blocks if isinstance(block, Figure)],
    )


def _with_vectors(content: bytes, svgs: Sequence[str]) -> bytes:
    """Pandoc adds an SVG only with a program that it does not bundle."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def add(name: str, closing: str, entry: str) -> None:
        entries = "".join(entry.format(number=number) for number in range(len(svgs)))
        parts[name] = parts[name].replace(closing.encode(), (entries + closing).encode())

    numbers = iter(range(len(svgs)))
    text = parts["word/document.xml"].decode()
    parts["word/document.xml"] = _PICTURE.sub(lambda m: _WITH_SVG.format(png=m[1], number=next(numbers)), text).encode()
    add("word/_rels/document.xml.rels", "</Relationships>", _RELATION)
    add("[Content_Types].xml", "</Types>", _CONTENT_TYPE)
    parts |= {f"word/media/figure{number}.svg": svg.encode() for number, svg in enumerate(svgs)}
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return written.getvalue()
