"""A notebook as a page without code, made from its saved outputs."""

import html
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path

import jinja2
import nbformat
from nbconvert.filters import strip_ansi
from nbformat import NotebookNode

from rcwidgets.api.lessons import title_by_name, worded_lesson
from rcwidgets.core.language import ENGLISH, codes, language_called, spoken
from rcwidgets.core.messages import Message
from rcwidgets.launch import START_PAGE
from rcwidgets.plotting.stills import SVG, still_html
from rcwidgets.serving.contents import is_progress_bar
from rcwidgets.serving.formulas import formula_html, markdown_html
from rcwidgets.ui.scripts import form_styles, module_text

STATIC = Path(__file__).with_name("static")
STATUSES = {
    "starting": Message("Starting the sliders and forms…"),
    "stopped": Message(
        "This workbook stopped with an error. Below that place it shows its saved results, "
        "and the sliders and forms do not work. Reload the page to try again."
    ),
    "no-server": Message("No connection to Python. Start the server again, then reload this page."),
}


Cell = tuple[str, str]  # its type, and its HTML
Link = tuple[str, str]  # an address, and its words
Other = tuple[str, str, str]  # an address, and the name and the code of its language


def in_readers_language(notebook: NotebookNode, name: str) -> NotebookNode:
    return nbformat.from_dict(worded_lesson(notebook, name))


def switch_to(address_in: Callable[[str], str]) -> list[Other]:
    """The same page in each other language."""
    return [(address_in(code), language_called(code).name, code) for code in codes() if code != spoken().code]


def page_html(
    notebook: NotebookNode, name: str, beside: Sequence[str], host: Mapping[str, str], switch: Sequence[Other] = ()
) -> str:
    """App mode's page. `beside` names the files in the notebook's folder, and the script finds `host` in its data."""
    cells = [(cell.cell_type, cell_html(cell)) for cell in notebook.cells]
    article = article_html(cells, links_of(name, beside), switch)
    script = f'<script type="module">{module_text(STATIC / "app.js")}</script>'
    return framed(title_of(notebook, name), article, STATUSES, host, head=script)


def framed(title: str, article: str, statuses: Mapping[str, str], host: Mapping[str, str], **markup: str) -> str:
    """A host adds its own `markup` to the `head`, at the `top` of the body, and at its `tail`."""
    return _template("page.html").render(
        title=title,
        article=article,
        statuses={name: str(words) for name, words in statuses.items()},
        host=host,
        styles=_styles(),
        language=spoken().code,
        **markup,
    )


def article_html(cells: Sequence[Cell], links: Sequence[Link], switch: Sequence[Other] = ()) -> str:
    contents = headings_of(cells, "2")
    return _template("article.html").render(
        cells=cells,
        links=links,
        switch=switch,
        contents=contents if len(contents) > 2 else [],
        on_this_page=Message("On this page"),
    )


def headings_of(cells: Sequence[Cell], levels: str) -> list[tuple[str, str]]:
    """The anchor and the HTML of each heading whose level is among the digits of `levels`."""
    text = "".join(markup for kind, markup in cells if kind == "markdown")
    found = re.findall(rf'<h[{levels}] id="([^"]*)">(.*?)</h\d>', text)
    return [(html.unescape(anchor), re.sub(r"</?a\b[^>]*>", "", words)) for anchor, words in found]


def title_of(notebook: NotebookNode, name: str) -> str:
    markdown = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", markdown, re.MULTILINE)
    return heading[1] if heading else name


def outputs_html(outputs: Sequence[NotebookNode]) -> str:
    return "".join(_output_html(output) for output in outputs if not is_progress_bar(output))


def _output_html(output: NotebookNode) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        is_form = data["text/html"].startswith('<div class="rc" ')
        return data["text/html"] if is_form else f'<div class="rc-output">{data["text/html"]}</div>'
    if "text/markdown" in data:
        return _text(markdown_html(data["text/markdown"]))
    if "text/latex" in data:
        return _text(formula_html(data["text/latex"].strip().strip("$"), block=True))
    if still := still_html(data, output.get("metadata", {})):
        return still
    if SVG in data:
        return f'<div class="rc-output">{data[SVG]}</div>'
    if "image/jpeg" in data:
        return f'<img alt="" src="data:image/jpeg;base64,{html.escape(data["image/jpeg"])}">'
    text = data.get("text/plain") or (output.text if output.get("name") == "stdout" else "")
    text = text or "\n".join(output.get("traceback", []))
    return f"<pre>{html.escape(strip_ansi(text))}</pre>" if text else ""


def cell_html(cell: NotebookNode) -> str:
    if cell.cell_type != "markdown":
        return outputs_html(cell.get("outputs", []))
    source = cell.source
    for name, forms in cell.get("attachments", {}).items():
        for kind, content in forms.items():
            source = source.replace(f"(attachment:{name})", f"(data:{kind};base64,{content})")
    return _text(markdown_html(source), cell.get("metadata", {}).get("lang") == ENGLISH)


def _text(markup: str, in_english: bool = False) -> str:
    language = f' lang="{ENGLISH}"' * in_english
    return f'<div class="rc-text"{language}>{markup}</div>'


def links_of(name: str, beside: Sequence[str]) -> list[Link]:
    links: list[Link] = []
    if name != START_PAGE and START_PAGE in beside:
        links.append((START_PAGE, Message("← Start page")))
    numbered = [other for other in beside if re.fullmatch(r"\d\d-.+\.ipynb", other)]
    if name in numbered and (later := [other for other in numbered if other > name]):
        title = title_by_name(min(later))
        links.append((min(later), Message("Next workbook: {title} →", title=title)))
    return links


@cache
def _styles() -> str:
    return (STATIC / "page.css").read_text(encoding="utf-8") + form_styles()


@cache
def _template(name: str) -> jinja2.Template:
    return jinja2.Template(Path(__file__).with_name(name).read_text(encoding="utf-8"), autoescape=True)
