"""The same work in Russian and in English, by turns, in CPU time."""

import tempfile
import time
from pathlib import Path

from common import Row, ms, report

import rcwidgets as rc
from rcwidgets.core.language import speaking

from user import User  # isort: skip (common puts it on the path)

NAMES = ("sp63-bending", "ec2-shear", "sp63-column", "crack-width")


def seconds(language, sheet):
    start = time.process_time()
    with speaking(language):
        for calculator in map(rc.calculator, NAMES):
            step = calculator.key_steps[-1].name
            User(calculator.panel())
            repr(calculator.check({step: 0.9 * calculator()[step]}))
            calculator.sheet(sheet)
    return time.process_time() - start


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        runs = [[seconds(code, Path(scratch, "sheet.html")) for code in ("ru", "en")] for _ in range(9)]
    russian, english = map(min, zip(*runs, strict=True))
    what = "Panel, hand check and sheet of four calculators in Russian; in English"
    return [(what, ms(russian), ms(english), f"{russian / english:.2f} of its time", "at most 1.1")]


if __name__ == "__main__":
    report(measure())
