"""SVG elements with plain attributes: no style sheet and no id, so that any reader of SVG shows them alike."""

import html
import json
from dataclasses import dataclass
from functools import lru_cache

from rcwidgets.core.language import cached_by_language
from rcwidgets.plotting.colours import INK, PAPER, on_dark
from rcwidgets.plotting.lettering import ASCENT, FONT_SIZE, LINE, SUBSCRIPT, SUBSCRIPT_DROP, Label, runs_of
from rcwidgets.plotting.paths import fine, rectangle

_ANCHORS = {0: ' text-anchor="start"', 0.5: "", 1: ' text-anchor="end"'}


def data(name: str, value: object) -> str:
    """An attribute that holds JSON, for `picture.js`."""
    written = html.escape(json.dumps(value, ensure_ascii=False, separators=(",", ":")), quote=False)
    return f" data-{name}='" + written.replace("'", "&#39;") + "'"


@dataclass(frozen=True)
class Brush:
    """If it is `themed`, each colour has a partner that a browser takes on a dark page."""

    themed: bool

    def paint(self, fill: str = "none", stroke: str = "none") -> str:
        return _paint(self.themed, fill, stroke)

    def path(self, shape: str, fill: str = "none", stroke: str = "none", weight: float = 1.0, more: str = "") -> str:
        width = f' stroke-width="{fine(weight)}"' if stroke != "none" else ""
        return f'<path d="{shape}"{self.paint(fill, stroke)}{width}{more}/>' if shape else ""

    def labels(self, labels: list[Label]) -> str:
        halos = "".join(rectangle(label.box.shrunk(-1, 1)) for label in labels if label.halo)
        texts = "".join(self._text(label) for label in labels)
        return self.path(halos, PAPER, more=' opacity=".75"') + f"<g{self.paint(INK)}>{texts}</g>" * bool(texts)

    def _text(self, label: Label) -> str:
        words, (x, y) = label.words, label.box.at(0.5, 0.5)
        width, height = words.level_extent
        looks = _ANCHORS[words.lean] + (self.paint(label.colour) if label.colour != INK else "")
        looks += f' font-size="{fine(words.size)}"' * (words.size != FONT_SIZE) + ' font-weight="bold"' * words.bold
        if words.rotation:
            looks += f' transform="rotate({-words.rotation:.4g} {fine(x)} {fine(y)})"'
        start, base = fine(x + (words.lean - 0.5) * width), y - height / 2 + ASCENT * words.size
        return "".join(
            f'<text x="{start}" y="{fine(base + number * LINE * words.size)}"{looks}>{_spans(line, words.size)}</text>'
            for number, line in enumerate(words.lines)
        )


@lru_cache(512)
def _paint(themed: bool, fill: str, stroke: str) -> str:
    colours = [(name, colour) for name, colour in (("fill", fill), ("stroke", stroke)) if colour != "none"]
    plain = "".join(f' {name}="{colour}"' for name, colour in colours)
    both = ";".join(f"{name}:light-dark({colour},{on_dark(colour)})" for name, colour in colours)
    return f'{plain} style="{both}"' if themed and both else plain


@cached_by_language(2048)
def _spans(line: str, size: float) -> str:
    spans, drop, lowered = [], fine(SUBSCRIPT_DROP * size), False
    for text, low in runs_of(line):
        written = html.escape(text, quote=False)
        if low:
            written = f'<tspan dy="{drop}" font-size="{fine(SUBSCRIPT * size)}">{written}</tspan>'
        elif lowered:
            written = f'<tspan dy="{-drop}">{written}</tspan>'
        spans.append(written)
        lowered = low
    return "".join(spans)
