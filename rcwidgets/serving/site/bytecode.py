"""Compiles the modules in a zip file. It imports nothing of ours, because Pyodide also runs it as a lone script."""

import io
import marshal
import warnings
import zipfile
from importlib.util import MAGIC_NUMBER

UNCHECKED = b"\x01" + bytes(11)  # the rest of the header of a .pyc file that has no source to be compared with


def compiled(archive: bytes) -> bytes:
    """The libraries lose their docstrings, which nobody reads in a page."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as sources, zipfile.ZipFile(result, "w") as target:
        for name in sources.namelist():
            content = sources.read(name)
            if name.endswith(".py"):
                with warnings.catch_warnings(action="ignore"):
                    code = compile(
                        content, name, "exec", dont_inherit=True, optimize=0 if name.startswith("rcwidgets/") else 2
                    )
                name, content = f"{name}c", MAGIC_NUMBER + UNCHECKED + marshal.dumps(code)
            target.writestr(zipfile.ZipInfo(name), content)
    return result.getvalue()
