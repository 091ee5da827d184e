"""A lesson as an article of the site: saved outputs, live forms in the place of their stills, and the site's links."""

import base64
import html
import mimetypes
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from urllib.parse import quote, unquote, urlsplit

from nbformat import NotebookNode

from rcwidgets.core.messages import Message, sentences
from rcwidgets.display.report import notice_html
from rcwidgets.serving.contents import WIDGET_VIEW, is_progress_bar
from rcwidgets.serving.page import Cell, Other, article_html, cell_html, links_of, outputs_html
from rcwidgets.serving.site.lessons import START, Lesson
from rcwidgets.serving.site.program import is_still_form
from rcwidgets.serving.site.trial import Failure, Tried
from rcwidgets.ui.outcome import needs_installing

SAVED_ONLY = Message("This page shows only its saved result.")
_ANCHOR = re.compile(r"""<a\b([^>]*?)\bhref=(["'])(.*?)\2([^>]*)>(.*?)</a>""", re.DOTALL)
_IMAGE = re.compile(r"""(<img\b[^>]*?\bsrc=)(["'])(?!data:)(.*?)\2([^>]*>)""")


@dataclass(frozen=True)
class Addresses:
    """Where the pages are. In one file, all that follows the # names the page and the place in it."""

    names: Sequence[str]
    in_one_file: bool
    suffix: str = ""  # such as .ru, for the pages in another language than the site's first

    def of(self, name: str, anchor: str = "") -> str:
        if self.in_one_file:
            return f"#{quote(name)}{self.suffix}/{anchor}".removesuffix("/")
        page = "index" if name == START else quote(name)
        return f"{page}{self.suffix}.html#{anchor}".removesuffix("#")


def cells_of(lesson: Lesson, tried: Tried | None = None) -> list[Cell]:
    forms, failures = (tried.forms, tried.failures) if tried else ({}, {})
    cells = []
    for index, cell in enumerate(lesson.notebook.cells):
        outputs = [output for output in cell.get("outputs", []) if not is_progress_bar(output)]
        if str(index) in forms:
            markup = _with_forms(outputs, forms[str(index)])
        elif str(index) in failures:
            markup = _saved_only(outputs, failures[str(index)])
        elif any(WIDGET_VIEW in output.get("data", {}) or is_still_form(output) for output in outputs):
            markup = _saved_only(outputs, Failure("ipywidgets", ""))
        else:
            markup = cell_html(cell)
        cells.append((cell.cell_type, markup))
    return cells


def article_of(lesson: Lesson, cells: Sequence[Cell], addresses: Addresses, switch: Sequence[Other] = ()) -> str:
    links = links_of(f"{lesson.name}.ipynb", [f"{name}.ipynb" for name in addresses.names])
    markup = _ANCHOR.sub(lambda link: _link(link, lesson, addresses), article_html(cells, links, switch))
    return _IMAGE.sub(lambda image: _image(image, lesson), markup)


def _with_forms(outputs: list[NotebookNode], forms: list[str]) -> str:
    """A still is an output with a hint to run the notebook, and the picture before it that has the same text."""
    pieces: list[NotebookNode | None] = []
    for output in outputs:
        if is_still_form(output):
            if pieces and pieces[-1] and _text_of(pieces[-1]) == _text_of(output):
                pieces.pop()
            pieces.append(None)
        else:
            pieces.append(output)
    if pieces.count(None) != len(forms):
        return "".join(forms)
    waiting = iter(forms)
    return "".join(next(waiting) if piece is None else outputs_html([piece]) for piece in pieces)


def _text_of(output: NotebookNode) -> object:
    return output.get("data", {}).get("text/plain")


def _saved_only(outputs: list[NotebookNode], failure: Failure) -> str:
    """Of a widget, only a picture or a table is worth showing. A form that is just a button has no result."""
    shown = [
        output
        for output in outputs
        if WIDGET_VIEW not in output.get("data", {}) or output.data.keys() - {WIDGET_VIEW, "text/plain"}
    ]
    why = (
        needs_installing(failure.missing)
        if failure.missing
        else Message("This needs the installed version of rcwidgets.")
    )
    has_result = any("<table" in markup or "<svg" in markup or "<img" in markup for markup in [outputs_html(shown)])
    notice = notice_html("warning", sentences(why, SAVED_ONLY if has_result else ""))
    return f'<div class="rc-output rc-saved-only">{notice}</div>{outputs_html(shown)}'


def _link(link: re.Match[str], lesson: Lesson, addresses: Addresses) -> str:
    """A link to what is not published becomes plain text."""
    target = urlsplit(html.unescape(link[3]))
    if target.scheme or target.netloc or 'class="rc-language"' in link[1]:
        return link[0]
    path = PurePosixPath(unquote(target.path))
    if not target.path:
        address = addresses.of(lesson.name, target.fragment) if addresses.in_one_file else f"#{target.fragment}"
    elif path.suffix == ".ipynb" and path.stem in addresses.names:
        address = addresses.of(path.stem, target.fragment)
    else:
        return link[5]
    return f'<a{link[1]}href="{html.escape(address)}"{link[4]}>{link[5]}</a>'


def _image(image: re.Match[str], lesson: Lesson) -> str:
    """Pictures travel in the page. One on another host is only linked, so that the page asks nothing of that host."""
    source = html.unescape(image[3])
    if urlsplit(source).netloc:
        return f'<a href="{html.escape(source)}">{html.escape(source)}</a>'
    path = lesson.folder / unquote(source)
    kind = mimetypes.guess_type(path)[0] or ""
    if not (kind.startswith("image/") and path.is_file()):
        print(Message("{page}: there is no picture {file}, so it is left out.", page=lesson.name, file=source))
        return ""
    return f'{image[1]}"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"{image[4]}'
