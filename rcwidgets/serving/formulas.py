"""A notebook's Markdown as HTML, with its formulas as MathML, which the browser sets by itself."""

import html
import re
from functools import lru_cache

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from rcwidgets.display.mathml import mathml

LONGEST_IN_A_LINE = 40  # letters of LaTeX; a longer formula may be wider than a phone


def formula_html(latex: str, block: bool = False) -> str:
    """`latex` comes without its dollar signs. A long one scrolls where it does not fit."""
    formula = mathml(latex, block)
    return f'<span class="rc-wide-formula">{formula}</span>' if block or len(latex) > LONGEST_IN_A_LINE else formula


class _Renderer(IPythonRenderer):
    def heading(self, text: str, level: int, **attributes: object) -> str:
        """With the anchor that Jupyter gives it. nbconvert's own way breaks a formula in a heading."""
        anchor = html.unescape(re.sub(r"<[^>]*>", "", text)).replace(" ", "-")
        return f'<h{level} id="{html.escape(anchor)}">{text}</h{level}>\n'

    def inline_math(self, body: str) -> str:
        return formula_html(body)

    def block_math(self, body: str) -> str:
        return formula_html(body, block=True)

    def latex_environment(self, name: str, body: str) -> str:
        return formula_html(rf"\begin{{{name}}}{body}\end{{{name}}}", block=True)


@lru_cache(4096)
def markdown_html(source: str) -> str:
    return MarkdownWithMath(renderer=_Renderer(escape=False)).render(source)
