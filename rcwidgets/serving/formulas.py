"""Formulas that can be read at once: MathML, which the browser sets by itself, stands in until MathJax has loaded."""

import html
import re
from functools import lru_cache

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from rcwidgets.tools.sheets import pandoc

_MARKED = re.compile(r'(<span class="rc-formula" data-tex="([^"]*)">)[^<]*')
_BETWEEN = "<hr />"
KEPT_PAGES = 64


def marked(latex: str) -> str:
    """`latex` comes with its dollar signs. page.js hands it to MathJax."""
    return f'<span class="rc-formula" data-tex="{html.escape(latex)}">{html.escape(latex)}</span>'


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return marked(f"${body}$")

    def block_math(self, body: str) -> str:
        return marked(f"$${body}$$")


@lru_cache(4096)
def markdown_html(source: str) -> str:
    return MarkdownWithMath(renderer=_Renderer(escape=False)).render(source)


def with_mathml(markup: str) -> str:
    """A marked formula that Pandoc cannot read stays as it is."""
    mathml = _mathml(tuple(dict.fromkeys(match[2] for match in _MARKED.finditer(markup))))
    return _MARKED.sub(lambda match: match[1] + mathml[match[2]] if match[2] in mathml else match[0], markup)


@lru_cache(KEPT_PAGES)
def _mathml(formulas: tuple[str, ...]) -> dict[str, str]:
    # Pandoc wants no space inside the dollar signs.
    bodies = [" ".join(html.unescape(formula).strip("$").split()) for formula in formulas]
    text = "\n\n---\n\n".join(f"${body}$" for body in bodies)
    try:
        written = pandoc.convert(text, "--from=commonmark+tex_math_dollars", "--mathml", strict=False) if text else b""
    except (OSError, RuntimeError):
        return {}
    found = [re.search("<math .*</math>", part) for part in written.decode().split(_BETWEEN)]
    if len(found) != len(formulas):
        return {}
    return {
        formula: match[0].replace('display="inline"', _style(formula), 1)
        for formula, match in zip(formulas, found, strict=True)
        if match
    }


def _style(formula: str) -> str:
    if formula.startswith("$$"):
        return 'display="block"'
    return 'displaystyle="true"' if formula.startswith(r"$\displaystyle") else ""
