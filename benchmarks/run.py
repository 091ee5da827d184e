"""Run the benchmarks and print the table of docs/benchmarks.md: `python benchmarks/run.py [NAME ...]`."""

import importlib
import os
import sys

from common import report

ALL = [
    "slider",
    "pictures",
    "app_mode",
    "static_site",
    "arrays",
    "code_arrays",
    "section_solver",
    "two_planes",
    "load_combinations",
    "members",
    "cracking_beam",
    "reliability",
    "studies",
    "hand_check",
    "pasted_pages",
    "classroom",
    "reports",
    "russian",
    "kernel_memory",
    "panels",
]

if __name__ == "__main__":
    os.environ["TQDM_DISABLE"] = "1"
    report([("What; its baseline", "Ours", "Baseline", "Ratio", "Target"), ("---",) * 5])
    for name in sys.argv[1:] or ALL:
        report(importlib.import_module(name).measure())
