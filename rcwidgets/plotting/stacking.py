"""On a phone, a picture's charts stand one under another.

The kernel does not know the width of the screen. So the page holds the image once for each chart, and a style sheet
shows either the first copy whole or each copy cut to its chart. A chart that is too wide for that is drawn again,
narrower; those images follow the copies.
"""

import hashlib
import html
from collections.abc import Collection, Mapping, Sequence

NARROW = "@media (max-width:640px)"
LEAST_SCALE = 0.6  # below this the labels cannot be read, so a wider chart that was not drawn again scrolls sideways
WIDEST_ON_A_PHONE, NARROW_CHART = 570, 440  # in pixels

Size = Sequence[float]  # the width and the height of a chart, in pixels


def stacking_style(charts: Sequence[Size], redrawn: Collection[int] = ()) -> tuple[str, str]:
    """The class for the element that holds the images, and its style sheet. `redrawn` has places among `charts`."""
    layout = repr([[list(size) for size in charts], list(redrawn)])
    name = f"rc-charts-{hashlib.sha256(layout.encode()).hexdigest()[:8]}"
    total = sum(width for width, _ in charts)
    start = 0.0
    rules = [f"div.{name} {{display:flex;flex-direction:column}}div.{name} > img:first-child {{display:none}}"]
    for place, (width, height) in enumerate(charts):
        if place in redrawn:
            child, cut = len(charts) + list(redrawn).index(place), f"max-width:{WIDEST_ON_A_PHONE}px"
        else:
            position = start / (total - width) if len(charts) > 1 else 0
            child = place
            cut = (
                f"max-width:{width:.0f}px;min-width:{LEAST_SCALE * width:.0f}px;aspect-ratio:{width:.1f}/{height};"
                f"object-fit:cover;object-position:{position:.2%} 0"
            )
        rules.append(f"div.{name} > img:nth-child({child + 1}) {{display:block;order:{place};width:100%;{cut}}}")
        start += width
    wide = (
        f"div.{name} {{display:block;overflow-x:auto}}"
        f"div.{name} > img {{display:none;flex:none;width:{total:.0f}px;max-width:100%;height:auto;margin:0 auto}}"
        f"div.{name} > img:first-child {{display:block}}"
    )
    return name, f"<style>{wide}{NARROW} {{{''.join(rules)}}}</style>"


def stacked_html(
    png_base64: str, description: str, width: int | None, charts: Sequence[Size], narrow: Mapping[str, str]
) -> str:
    """An image whose `charts` are not known stays whole. `narrow` has the image of each redrawn chart by its place."""

    def image(content: str, words: str = "", more: str = "") -> str:
        return f'<img src="data:image/png;base64,{html.escape(content)}" alt="{html.escape(words)}"{more}>'

    if not charts:
        size = f"width:{width:.0f}px;min-width:{LEAST_SCALE * width:.0f}px;" if width else ""
        style = f' style="{size}max-width:100%;display:block;margin:auto"'
        return f'<div style="overflow-x:auto">{image(png_base64, description, style)}</div>'
    name, style = stacking_style(charts, [int(place) for place in narrow])
    copies = image(png_base64, description) + image(png_base64) * (len(charts) - 1)
    redrawn = "".join(image(content, description * (place == "0")) for place, content in narrow.items())
    return f'{style}<div class="{name}">{copies}{redrawn}</div>'
