"""The parts of a Word file around its text: styles, the page with its number, and the list of what the file holds."""

import io
import zipfile
from collections.abc import Mapping
from xml.sax.saxutils import escape

from rcwidgets.core.language import spoken
from rcwidgets.tools.sheets.document import END_MARGIN, LEFT_MARGIN, PAGE_HEIGHT, PAGE_WIDTH, RIGHT_MARGIN, TEXT_WIDTH

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:m="{_SCHEMAS}/officeDocument/2006/math" '
    f'xmlns:r="{_RELATION}" xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:pic="{_SCHEMAS}/drawingml/2006/picture" '
    f'xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing"'
)
_CENTRED = '<w:jc w:val="center"/>'
_RULED = '<w:pBdr><w:top w:val="single" w:sz="4" w:space="1" w:color="000000"/></w:pBdr>'


def twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def field(code: str) -> str:
    """A number that the word processor works out, such as that of a page."""
    return f'<w:fldSimple w:instr=" {code} "><w:r><w:t>–</w:t></w:r></w:fldSimple>'


def _spaced(before: int, after: int) -> str:
    return f'<w:spacing w:before="{20 * before}" w:after="{20 * after}"/>'


def _style(name: str, paragraph: str, points: float = 11, bold: bool = False) -> str:
    return (
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{paragraph}</w:pPr>'
        f'<w:rPr>{"<w:b/>" * bold}<w:sz w:val="{round(2 * points)}"/></w:rPr></w:style>'
    )


def _styles() -> str:
    font = '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>'
    dots = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(TEXT_WIDTH)}"/></w:tabs>'
    styles = [
        f'<w:docDefaults><w:rPrDefault><w:rPr>{font}<w:sz w:val="22"/><w:lang w:val="{spoken().code}"/></w:rPr>'
        f"</w:rPrDefault><w:pPrDefault><w:pPr>{_spaced(4, 4)}</w:pPr></w:pPrDefault></w:docDefaults>",
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>',
        _style("Title", _spaced(12, 12) + _CENTRED, 18, True),
        _style("Subtitle", _spaced(130, 0) + _CENTRED, 14),
        _style("Blank", _spaced(14, 0) + _CENTRED, 12),
        _style("Blank Label", _RULED + _spaced(0, 0) + _CENTRED, 9),
        _style("Contents Heading", "<w:keepNext/><w:pageBreakBefore/>" + _spaced(0, 8), 15, True),
        _style("Step", "<w:keepLines/>" + _spaced(7, 0)),
        _style("Formula", "<w:keepLines/>" + _spaced(2, 0) + '<w:ind w:left="340"/>'),
        _style("caption", "<w:keepLines/>" + _spaced(8, 4)),
        _style("Cell", _spaced(1, 1), 10),
        _style("Dense Cell", _spaced(1, 1), 8.5),
        _style("footer", _CENTRED, 10),
    ]
    for level, points in enumerate((15, 13, 11.5, 11)):
        kept = f'<w:keepNext/><w:keepLines/>{_spaced(14, 5)}<w:outlineLvl w:val="{level}"/>'
        styles.append(_style(f"heading {level + 1}", kept, points, True))
        styles.append(_style(f"toc {level + 1}", f'{dots}{_spaced(2, 0)}<w:ind w:left="{280 * level}"/>'))
    return "".join(styles)


def _section(has_title_page: bool) -> str:
    end, left, right = map(twips, (END_MARGIN, LEFT_MARGIN, RIGHT_MARGIN))
    return (
        '<w:sectPr><w:footerReference w:type="default" r:id="footer"/>'
        f'<w:pgSz w:w="{twips(PAGE_WIDTH)}" w:h="{twips(PAGE_HEIGHT)}"/>'
        f'<w:pgMar w:top="{end}" w:right="{right}" w:bottom="{end}" w:left="{left}" w:header="567" w:footer="567" '
        f'w:gutter="0"/>{"<w:titlePg/>" * has_title_page}</w:sectPr>'
    )


def _settings(has_contents: bool) -> str:
    """Only a word processor knows the pages, so it is asked to fill in the contents."""
    return (
        '<w:updateFields w:val="true"/>' * has_contents + '<w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
        '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/></m:mathPr>'
    )


def _relations(*entries: tuple[str, str, str]) -> str:
    listed = "".join(f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>' for name, kind, target in entries)
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def packed(title: str, body: str, media: Mapping[str, bytes], has_title_page: bool) -> bytes:
    """`media` holds the pictures by file name. The body refers to each by that name without its dot."""
    footer = f'<w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>{field("PAGE")}</w:p>'
    parts = {
        "document": ("document", f"<w:body>{body}{_section(has_title_page)}</w:body>"),
        "styles": ("styles", _styles()),
        "settings": ("settings", _settings(has_title_page)),
        "footer": ("ftr", footer),
    }
    kinds = {"rels": "application/vnd.openxmlformats-package.relationships+xml", "xml": "application/xml"}
    kinds |= {"png": "image/png", "svg": "image/svg+xml"}
    types = [f'<Default Extension="{extension}" ContentType="{kind}"/>' for extension, kind in kinds.items()]
    for name in parts:
        kind = f"officedocument.wordprocessingml.{name}{'.main' * (name == 'document')}"
        types.append(f'<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-{kind}+xml"/>')
    types.append(
        '<Override PartName="/docProps/core.xml" '
        'ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>'
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">{"".join(types)}</Types>',
        "_rels/.rels": _relations(
            ("document", f"{_RELATION}/officeDocument", "word/document.xml"),
            ("about", f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
        ),
        "docProps/core.xml": f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escape(title)}</dc:title></cp:coreProperties>',
        "word/_rels/document.xml.rels": _relations(
            *((name, f"{_RELATION}/{name}", f"{name}.xml") for name in parts if name != "document"),
            *((name.replace(".", ""), f"{_RELATION}/image", f"media/{name}") for name in media),
        ),
        **{f"word/{name}.xml": f"<w:{root} {_NAMESPACES}>{text}</w:{root}>" for name, (root, text) in parts.items()},
    }
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}')
        for name, content in media.items():
            archive.writestr(f"word/media/{name}", content)
    return written.getvalue()
