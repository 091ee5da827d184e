"""The report of a floor in each format, from a fresh process, so that declaring the calculator is counted too."""

import tempfile
from pathlib import Path

from common import Row, in_fresh_process, report
from pypdf import PdfReader


def measure() -> list[Row]:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("sp63-floor", "ec2-floor"):
            paths = [Path(scratch, name + suffix) for suffix in (".pdf", ".docx", ".html")]
            pdf, word, html = (in_fresh_process(f"rc.calculator({name!r}).sheet({str(path)!r})")[0] for path in paths)
            what = f"The report of `{name}`, {len(PdfReader(paths[0]).pages)} pages: PDF; Word; HTML"
            rows.append((what, f"{pdf:.1f} s; {word:.1f} s; {html:.1f} s", "", "", "PDF under 10 s"))
    return rows


if __name__ == "__main__":
    report(measure())
