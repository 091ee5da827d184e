"""What kind of file some bytes are: a suffix such as '.xlsx', or the name of one of our saved formats."""

import io
import json
import re
import zipfile
from pathlib import Path
from typing import IO

_LOOKED_AT = 5_000_000
_OPENINGS = {
    ".png": rb"\x89PNG",
    ".jpg": rb"\xff\xd8\xff",
    ".pdf": rb"%PDF",
    ".xls": rb"\xd0\xcf\x11\xe0",
    ".html": rb"(?i)\s*<(?:!doctype html|html)",
    ".svg": rb"(?s)\s*(?:<[?!][^>]*>\s*)*<svg",
}
_PARTS = {"xl/workbook.xml": ".xlsx", "word/document.xml": ".docx"}
_SAVED = "rcwidgets-"


def written_kind(content: bytes, suffix: str) -> str:
    return _kind_of(io.BytesIO(content)) or suffix.lower()


def may_replace(existing: Path, kind: str) -> bool:
    """Where the content does not tell, as with text or a damaged file, the name does."""
    if not existing.stat().st_size:
        return True
    with open(existing, "rb") as file:
        found = _kind_of(file)
    if found:
        return found == _usual(kind)
    return _usual(existing.suffix.lower()) == (".json" if kind.startswith(_SAVED) else _usual(kind))


def _usual(suffix: str) -> str:
    return ".html" if suffix == ".htm" else suffix


def _kind_of(file: IO[bytes]) -> str:
    start = file.read(_LOOKED_AT).removeprefix(b"\xef\xbb\xbf")
    if start.startswith(b"PK\x03\x04"):
        try:
            parts = zipfile.ZipFile(file).namelist()
        except zipfile.BadZipFile:
            return ""
        return next((kind for part, kind in _PARTS.items() if part in parts), ".zip")
    if re.match(rb"\s*[\[{]", start):
        return _json_kind(start)
    return next((kind for kind, opening in _OPENINGS.items() if re.match(opening, start[:4096])), "")


def _json_kind(text: bytes) -> str:
    if re.match(rb'\s*\{\s*"cells"', text):
        return ".ipynb"
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        return ""
    if not isinstance(content, dict):
        return ".json"
    name = str(content.get("format", ""))
    return name if name.startswith(_SAVED) else ".ipynb" if "nbformat" in content else ".json"
