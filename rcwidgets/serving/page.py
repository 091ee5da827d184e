"""A notebook as a page without code, made from its saved outputs."""

import html
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import jinja2
from nbconvert.filters import strip_ansi
from nbformat import NotebookNode

from rcwidgets.launch import START_PAGE
from rcwidgets.plotting.stills import still_html
from rcwidgets.serving.contents import Json
from rcwidgets.serving.formulas import markdown_html, marked, with_mathml

NOTHING = "<span></span>"
STOPPED = (
    '<div class="rc-status">This workbook stopped with an error. Below that place it shows its saved results, '
    "and the sliders and forms do not work. Reload the page to try again.</div>"
)


def page_html(notebook: NotebookNode, name: str, beside: Sequence[str], config: Json) -> str:
    """`beside` names the files in the notebook's folder, and `config` is what Voilà's script needs."""
    markdown = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", markdown, re.MULTILINE)
    page = _template().render(
        title=heading[1] if heading else name,
        cells=[(cell.cell_type, _cell_html(cell)) for cell in notebook.cells],
        links=_links(name, beside),
        config=config,
    )
    return with_mathml(page)


def output_html(output: NotebookNode) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return f'<div class="jp-RenderedHTMLCommon jp-RenderedHTML">{data["text/html"]}</div>'
    if "text/markdown" in data:
        return _with_maths(markdown_html(data["text/markdown"]))
    if "text/latex" in data:
        return _with_maths(marked(data["text/latex"]))
    if still := still_html(data, output.get("metadata", {})):
        return still
    text = data.get("text/plain") or (output.text if output.get("name") == "stdout" else "")
    return f"<pre>{html.escape(strip_ansi(text))}</pre>" if text else ""


def _cell_html(cell: NotebookNode) -> str:
    if cell.cell_type != "markdown":
        return "".join(map(output_html, cell.get("outputs", [])))
    source = cell.source
    for name, forms in cell.get("attachments", {}).items():
        for kind, content in forms.items():
            source = source.replace(f"(attachment:{name})", f"(data:{kind};base64,{content})")
    return _with_maths(markdown_html(source))


def _with_maths(markup: str) -> str:
    """Voilà's script typesets the formulas in elements of this class."""
    return f'<div class="jp-RenderedHTMLCommon jp-RenderedMarkdown jp-MarkdownOutput">{markup}</div>'


def _links(name: str, beside: Sequence[str]) -> list[tuple[str, str]]:
    links = [(START_PAGE, "← Start page")] if name != START_PAGE and START_PAGE in beside else []
    numbered = [other for other in beside if re.fullmatch(r"\d\d-.+\.ipynb", other)]
    if name in numbered and (later := [other for other in numbered if other > name]):
        number, _, words = min(later).removesuffix(".ipynb").partition("-")
        links.append((min(later), f"Next workbook: {number} {words.replace('-', ' ')} →"))
    return links


@cache
def _template() -> jinja2.Template:
    return jinja2.Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"), autoescape=True)
