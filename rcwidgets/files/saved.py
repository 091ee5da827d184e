"""Versioned JSON files, and a calculator's inputs saved as one."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.case import Case
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.evaluation import evaluate
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.files.safe import read_bytes

LARGEST_FILE = 5_000_000
LARGEST_RECORD = 100_000_000  # of an assignment, which holds a whole class
# A handout is the data in a student's notebook.
VERSIONS = {"case": 1, "answers": 1, "assignment": 2, "handout": 1}
_NOT_OF_ITS_KIND = {
    "case": Message("{file} is not a saved case file."),
    "answers": Message("{file} is not a saved answers file."),
    "assignment": Message("{file} is not a saved assignment file."),
}


def dump(kind: str, content: Mapping[str, Any]) -> bytes:
    document = {"format": f"rcwidgets-{kind}", "version": VERSIONS[kind], **content}
    return (json.dumps(document, ensure_ascii=False, indent=1, allow_nan=False) + "\n").encode()


def parse(kind: str, content: bytes, name: str, fields: Mapping[str, type]) -> dict[str, Any]:
    """The file's content, once its format, its version and the types of `fields` are as they should be."""
    largest = LARGEST_RECORD if kind == "assignment" else LARGEST_FILE
    try:
        document = json.loads(content) if len(content) <= largest else None
    except (ValueError, RecursionError):
        raise InputError(
            Message("{file} is damaged or is a file of another kind: it is not valid JSON.", file=name)
        ) from None
    if not isinstance(document, dict) or document.get("format") != f"rcwidgets-{kind}":
        raise InputError(_NOT_OF_ITS_KIND[kind].filled({"file": name}))
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError(Message("{file} is damaged: it has no format version.", file=name))
    if version > VERSIONS[kind]:
        raise InputError(
            Message(
                "{file} was saved by a newer rcwidgets (format version {version}). Update rcwidgets to open it.",
                file=name,
                version=version,
            )
        )
    for key, expected in fields.items():
        if not isinstance(document.get(key), expected):
            raise InputError(
                Message("{file} is damaged: '{key}' is missing or is of the wrong kind.", file=name, key=key)
            )
    return document


def read_file(path: str | Path, largest: int = LARGEST_FILE) -> tuple[bytes, str]:
    return read_bytes(path, largest), Path(path).name


def case_bytes(result: Case) -> bytes:
    if result.shape:
        raise InputError("A saved case has one value for each input, not an array.")
    inputs = {}
    for name in result.listed_inputs:
        marks = {"follows": name not in result.inputs, "bars": result.bars(name)}
        entry = {"value": result.value(name), "unit": result.model.inputs[name].unit}
        if marks["follows"] and isinstance(entry["value"], float) and np.isnan(entry["value"]):
            continue  # this case does not have it, such as the bars of a span that is not there
        inputs[name] = entry | {key: mark for key, mark in marks.items() if mark}
    return dump("case", {"calculator": result.model.name, "inputs": inputs})


def read_case(model: Model, content: bytes, name: str) -> dict[str, Any]:
    """The saved inputs in their shown units. One that a later release added is absent, and takes its default."""
    document = parse("case", content, name, {"calculator": str, "inputs": dict})
    if document["calculator"] != model.name:
        raise InputError(
            Message(
                "{file} is a case of {other}, not of '{name}'.",
                file=name,
                other=quoted(document["calculator"]),
                name=model.name,
            )
        )
    try:
        inputs = {key: _saved_value(model, key, entry) for key, entry in document["inputs"].items()}
        following = [key for key, entry in document["inputs"].items() if entry.get("follows") is True]
        kept = {key: value for key, value in inputs.items() if key not in following}
        now = Case(evaluate(model, kept))
        # The saved number holds wherever a formula or a class's table has changed since.
        inputs = kept | {key: inputs[key] for key in following if not np.isclose(now.value(key), inputs[key], atol=0)}
        evaluate(model, inputs)
    except InputError as error:
        raise InputError(Message("{file} cannot be used: {error}", file=name, error=error.message)) from None
    return inputs


def _saved_value(model: Model, key: str, entry: Any) -> Any:
    declared, numeric = model.input_named(key), model.spelled(key) in model.numeric_inputs
    kinds = (int, float) if numeric else (str,)
    if not isinstance(entry, dict) or type(entry.get("value")) not in kinds or not isinstance(entry.get("unit"), str):
        raise InputError(Message("{name} lacks its value or its unit.", name=key))
    if numeric and isinstance(entry.get("bars"), str):
        return entry["bars"]
    value = declared.read(entry["value"])
    return float(value * units.conversion(entry["unit"], declared.unit)) if numeric else value
