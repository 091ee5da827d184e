"""Every panel's picture as SVG, beside Matplotlib drawing the same layout as PNG."""

import statistics
from functools import partial

from common import Row, best, report

import rcwidgets as rc
from rcwidgets.plotting.canvas import Canvas


def measure() -> list[Row]:
    pictures = [rc.calculator(name).figure() for name in rc.calculators()]
    ours = [1000 * best(partial(Canvas().svg, picture), 3) for picture in pictures]
    theirs = [1000 * best(picture.png, 1) for picture in pictures]
    svg = statistics.median(len(Canvas().svg(picture).encode()) for picture in pictures) / 1000
    png = statistics.median(len(picture.png()) for picture in pictures) / 1000
    quick, slow = statistics.median(ours), statistics.median(theirs)
    return [
        (
            "A panel's picture as SVG, median; Matplotlib's PNG",
            f"{quick:.1f} ms (slowest {max(ours):.0f})",
            f"{slow:.0f} ms",
            f"{slow / quick:.0f}× faster",
            "",
        ),
        ("Its size, median", f"{svg:.1f} kB", f"{png:.0f} kB", f"{png / svg:.0f}× smaller", ""),
    ]


if __name__ == "__main__":
    report(measure())
