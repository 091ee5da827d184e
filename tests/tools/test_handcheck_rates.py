"""The typed hand check keeps its rates on a small, fixed part of the model-labelled set that it was developed on."""

import importlib
from pathlib import Path

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"


def test_the_rates_do_not_fall(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    for kind, every in (("wrong", 4), ("right", 10)):
        lines = (BENCHMARKS / f"slips/develop-{kind}.jsonl").read_text(encoding="utf-8").splitlines()
        (tmp_path / kind).write_text("\n".join(lines[::every]), encoding="utf-8")
    rows = importlib.import_module("hand_check").measure(tmp_path / "wrong", tmp_path / "right")
    counts = {what.removeprefix("Hand check: "): count for what, count, *_ in rows}

    def share(what):
        part, whole = counts[what].split(" of ")
        return int(part) / int(whole)

    assert counts["first wrong step found"] == "33 of 33"
    assert counts["false alarms on right work"] == "0 of 10"
    # What the released checker reaches on these records.
    assert share("cause among the hints") >= 28 / 33
    assert share("cause first") >= 26 / 33
    assert share("a hint for an arbitrary error") <= 0.10
