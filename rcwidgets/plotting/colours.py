"""Colours on paper, their partners on a dark page, and the colour maps."""

import colorsys
import re
from functools import lru_cache

import numpy as np

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.plotting.chart import NAMED_COLOURS, SERIES_COLOURS

INK, PAPER, GRID = NAMED_COLOURS["ink"], "#ffffff", "#e6e6e6"
SHADES = 48  # the steps of a colour map

_ON_DARK = {
    PAPER: "#111111",
    INK: "#e6edf3",
    GRID: "#333333",
    NAMED_COLOURS["grey"]: "#9a9a9a",
    NAMED_COLOURS["concrete"]: "#3d3c39",
    NAMED_COLOURS["steel"]: "#b4c0cd",
    NAMED_COLOURS["compression"]: "#4db1ea",
    NAMED_COLOURS["tension"]: "#f58a3c",
    NAMED_COLOURS["limit"]: "#ff7078",
    SERIES_COLOURS[2]: "#2fc79b",
    SERIES_COLOURS[3]: "#d98cbd",
}
# Nine even samples of Matplotlib's maps of these names, so that drawing a panel does not need Matplotlib.
_MAPS = {
    "viridis": "440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725",
    "YlGnBu": "ffffd9 edf8b1 c6e9b4 7ecdbb 40b5c4 1d90c0 225da8 243392 081d58",
    "YlOrRd": "ffffcc ffeda0 fed976 feb24c fd8c3c fc4d2a e2191c bb0026 800026",
    "YlOrBr": "ffffe5 fff7bc fee390 fec34f fe9829 eb6f14 cb4b02 983404 662506",
    "Blues": "f7fbff deebf7 c6dbef 9dcae1 6aaed6 4191c6 2070b4 08509b 08306b",
    "Reds": "fff5f0 fee0d2 fcbba1 fc9272 fb694a ee3a2c ca181d a30f15 67000d",
    "Oranges": "fff5eb fee6ce fdd0a2 fdae6a fd8c3b f16813 d84801 a53603 7f2704",
    "Greys": "ffffff f0f0f0 d9d9d9 bdbdbd 959595 727272 515151 242424 000000",
    "RdBu": "67001f bb2a34 e58368 fbceb7 f6f7f7 c0dceb 68abd0 2870b1 053061",
    "coolwarm": "3b4cc0 6282ea 8db0fe b9d0f9 dddcdc f5c4ac f4987a dd5f4b b40426",
}


@lru_cache(256)
def on_paper(colour: str) -> str:
    """One of our names, or any colour that Matplotlib knows, as #rrggbb or 'none'."""
    colour = (NAMED_COLOURS | {"white": PAPER, "black": "#000000"}).get(colour, colour)
    if colour == "none" or re.fullmatch("#[0-9a-f]{6}", str(colour)):
        return colour
    if re.fullmatch("#[0-9a-fA-F]{3}|#[0-9a-fA-F]{6}", str(colour)):
        return "#" + "".join(digit * (2 if len(colour) == 4 else 1) for digit in colour[1:].lower())
    try:
        from matplotlib.colors import to_hex

        return to_hex(colour)
    except (ImportError, ValueError):
        said = Message("{colour} is not a known colour. Write it as '#0072b2'.", colour=quoted(colour))
        raise InputError(said) from None


@lru_cache(256)
def on_dark(colour: str) -> str:
    """The same hue, as far from a dark page as the colour is from a white one."""
    if colour in _ON_DARK:
        return _ON_DARK[colour]
    hue, light, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(colour[1:])))
    light, saturation = (1.07 - light, saturation / 2) if light > 0.68 else (max(0.92 - light, 0.55), 0.85 * saturation)
    return "#" + bytes(round(255 * part) for part in colorsys.hls_to_rgb(hue, light, saturation)).hex()


@lru_cache(32)
def shades(name: str) -> list[str]:
    """The colours of a map, from its low end."""
    middles = (np.arange(SHADES) + 0.5) / SHADES
    if name.removesuffix("_r") in _MAPS:
        stops = np.array([list(bytes.fromhex(stop)) for stop in _MAPS[name.removesuffix("_r")].split()])
        at = 1 - middles if name.endswith("_r") else middles
        rows = np.transpose([np.interp(at, np.linspace(0, 1, len(stops)), part) for part in stops.T])
    else:
        try:
            from matplotlib import colormaps

            rows = 255 * colormaps[name](middles)[:, :3]
        except (ImportError, KeyError):
            said = Message("{name} is not a known colour map. Try 'viridis'.", name=quoted(name))
            raise InputError(said) from None
    return ["#" + bytes(row).hex() for row in rows.round().astype(int).tolist()]
