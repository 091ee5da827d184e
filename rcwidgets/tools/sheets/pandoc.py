"""Pandoc, which ships inside the pypandoc-binary package."""

import subprocess
from collections.abc import Sequence


def convert(text: str, *options: str, strict: bool = True) -> bytes:
    """If `strict`, a warning is an error."""
    import pypandoc

    command = [pypandoc.get_pandoc_path(), "--wrap=none", "--output=-", *["--fail-if-warnings"] * strict, *options]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    if done.returncode:
        raise RuntimeError(f"Pandoc failed: {done.stderr.decode(errors='replace')}")
    return done.stdout


def maths(formulas: Sequence[str], *options: str) -> dict[str, str]:
    """Our own LaTeX formulas in another notation, all in one call."""
    if not formulas:
        return {}
    written = convert("\n\n".join(rf"\({formula}\)" for formula in formulas), "--from=latex", *options)
    return dict(zip(formulas, filter(None, written.decode().splitlines()), strict=True))
