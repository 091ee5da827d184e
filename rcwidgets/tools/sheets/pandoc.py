"""Pandoc, which ships inside the pypandoc-binary package."""

import importlib.util
import io
import os
import re
import subprocess
import zipfile
from collections.abc import Sequence
from pathlib import Path

from rcwidgets.core.errors import InputError


def program() -> Path:
    """The bundled one. Another on the machine may be newer, and write formulas that our Typst cannot read."""
    package = importlib.util.find_spec("pypandoc")
    name = "pandoc.exe" if os.name == "nt" else "pandoc"
    if package and package.origin and (bundled := Path(package.origin).with_name("files") / name).is_file():
        return bundled
    raise InputError("A PDF or Word sheet needs the package pypandoc-binary. Install it, or save the sheet as .html.")


def convert(text: str, *options: str, strict: bool = True) -> bytes:
    """If `strict`, a warning is an error."""
    command = [str(program()), "--wrap=none", "--output=-", *["--fail-if-warnings"] * strict, *options]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    if done.returncode:
        raise RuntimeError(f"Pandoc failed: {done.stderr.decode(errors='replace')}")
    return done.stdout


def maths(formulas: Sequence[str], *options: str) -> dict[str, str]:
    """Our own LaTeX formulas in another notation, all in one call."""
    if not formulas:
        return {}
    text = "\n\n".join(rf"\({formula}\)" for formula in formulas)
    # Pandoc would set a decimal comma as punctuation, with a space after it.
    written = convert(re.sub(r"(\d+)\{,\}(\d+)", r"\\text{\1,\2}", text), "--from=latex", *options)
    return dict(zip(formulas, filter(None, written.decode().splitlines()), strict=True))


def word_maths(formulas: Sequence[str]) -> dict[str, str]:
    """The same as Word's equations. Pandoc makes these best from its own MathML."""
    if not formulas:
        return {}
    page = "".join(maths(formulas, "--to=html", "--mathml").values())
    with zipfile.ZipFile(io.BytesIO(convert(page, "--from=html", "--to=docx"))) as archive:
        text = archive.read("word/document.xml").decode()
    return dict(zip(formulas, re.findall("<m:oMath>.*?</m:oMath>", text, re.DOTALL), strict=True))
