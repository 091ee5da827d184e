"""The check of pasted pages, on model-labelled pages that were written without sight of the checker.

    python benchmarks/pasted_pages.py [--misses] [SET ...]

`pages/` holds the set `fresh` (the default), which was run once after the checker was finished, and the sets on which
it was developed. Its README gives the format. Each page is checked with no other input. A page that is refused counts
as incomplete. The first wrong line is found if the checker names exactly the author's line.
"""

import json
import sys
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from common import Row, report

import rcwidgets as rc

PAGES = Path(__file__).with_name("pages")


class Scored(NamedTuple):
    page: dict
    conclusion: str
    line: int | None
    seconds: float
    said: str

    @property
    def is_hit(self) -> bool:
        return (self.conclusion, self.line) == (self.page["label"], self.page["first_wrong_line"])


def scored(page: dict) -> Scored:
    calculator = rc.calculator(page["calculator"])
    calculator.routes()
    start = time.process_time()
    try:
        checked = calculator.check(page["page"])
    except rc.InputError as error:
        return Scored(page, "incomplete", None, time.process_time() - start, str(error))
    return Scored(page, checked.conclusion, checked.first_wrong_line, time.process_time() - start, repr(checked))


def score(names: list[str]) -> list[Scored]:
    lines = [line for name in names for line in (PAGES / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()]
    return [scored(json.loads(line)) for line in lines if line.strip()]


def rows(results: list[Scored]) -> list[Row]:
    right = [result for result in results if result.page["label"] == "right"]
    wrong = [result for result in results if result.page["label"] == "wrong"]

    def row(what: str, hits: list[bool], target: str) -> Row:
        return (
            f"Pasted pages: {what}",
            f"{sum(hits)} of {len(hits)}",
            "",
            f"{100 * sum(hits) / len(hits):.0f} %",
            target,
        )

    slowest = max(results, key=lambda result: result.seconds)
    lines = len(slowest.page["page"].splitlines())
    return [
        row("a right page called wrong", [result.conclusion == "wrong" for result in right], "≤ 3 %"),
        row("a right page called right", [result.conclusion == "right" for result in right], "≥ 85 %"),
        row("a faulty page called right", [result.conclusion == "right" for result in wrong], "≤ 3 %"),
        row("the first wrong line found", [result.is_hit for result in wrong], "≥ 90 %"),
        (f"Pasted pages: the slowest, of {lines} lines", f"{slowest.seconds:.2f} s", "", "", "< 1 s"),
    ]


def measure() -> list[Row]:
    return rows(score(["fresh"]))


if __name__ == "__main__":
    results = score([name for name in sys.argv[1:] if not name.startswith("--")] or ["fresh"])
    for miss in (result for result in results if not result.is_hit and "--misses" in sys.argv):
        print(*(miss.page[key] for key in ("id", "calculator", "label", "first_wrong_line", "note")), sep=" | ")
        print(miss.said, end="\n\n")
    report(rows(results))
    for key in ("kind", "calculator", "language"):
        total = Counter(result.page[key] or "right" for result in results)
        hits = Counter(result.page[key] or "right" for result in results if result.is_hit)
        print(
            f"Judged as labelled, by {key}:", "; ".join(f"{name} {hits[name]}/{n}" for name, n in sorted(total.items()))
        )
