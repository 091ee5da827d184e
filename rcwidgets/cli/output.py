"""Printing a study, and saving its table and picture."""

from argparse import Namespace
from typing import Any

from rcwidgets.cli.arguments import argument, output, print_json
from rcwidgets.files.tables.writing import TABLE_SUFFIXES
from rcwidgets.plotting.picture import Picture

STEPS = argument("--steps", "the results to keep (default: the key results)", nargs="+", default=[])
OUT = output("--out", "save the table, with its notes and inputs, as .csv or .xlsx", *TABLE_SUFFIXES)
PLOT = output("--plot", "save the picture as .png, .svg or .pdf", ".png", ".svg", ".pdf")


def deliver(study: Any, given: Namespace, picture: Picture | None = None, content: Any = None) -> None:
    """`content` is printed as JSON in place of the study."""
    if given.out:
        study.save(given.out)
    if picture and given.plot:
        picture.save(given.plot)
    print(study) if content is None else print_json(content)
