"""A picture that a notebook has saved, as HTML: one layout for a wide page and one for a phone."""

import base64
import html
import zlib
from collections.abc import Mapping
from typing import Any

SVG, PNG = "image/svg+xml", "image/png"
# An <img> has no page to take its colour scheme from, unless it says that it can do both.
OWN_SCHEME = "color-scheme:light dark;"
STYLE = (
    "<style>.rc-still>.rc-narrow{display:none}@media (max-width:640px){"
    ".rc-still>.rc-narrow{display:block}.rc-still>.rc-wide{display:none}}</style>"
)


def as_image(svg: str) -> str:
    return svg.replace(' style="', f' style="{OWN_SCHEME}', 1)


def packed(svg: str) -> str:
    """The layout for a phone is compressed, to keep the notebook small."""
    return base64.b64encode(zlib.compress(svg.encode(), 9)).decode()


def still_html(data: Mapping[str, Any], metadata: Mapping[str, Any]) -> str:
    """Empty if the output holds no picture. An image that is not ours is shown as it is."""
    if narrow := metadata.get(SVG, {}).get("narrow"):
        narrow = zlib.decompress(base64.b64decode(narrow)).decode()
        wide = "".join(data[SVG]).replace(OWN_SCHEME, "", 1)
        return (
            f'{STYLE}<div class="rc-still"><div class="rc-wide">{wide}</div><div class="rc-narrow">{narrow}</div></div>'
        )
    if PNG not in data:
        return ""
    about = metadata.get(PNG, {})
    width = f' width="{int(about["width"])}"' if "width" in about else ""
    return (
        f'<img src="data:{PNG};base64,{html.escape(data[PNG])}" alt="{html.escape(about.get("alt", ""))}"{width}'
        ' style="max-width:100%;display:block;margin:auto">'
    )
