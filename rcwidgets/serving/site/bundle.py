"""The files of the browser's Python, trimmed and compiled, by the paths that they have there."""

import hashlib
import io
import re
import shutil
import subprocess
import tempfile
import zipfile
from collections.abc import Callable
from contextlib import suppress
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from rcwidgets.core.messages import Message
from rcwidgets.serving.site import bytecode
from rcwidgets.serving.site.runtime import CORE, PYTHON, WHEELS, Files, cache_folder, keep

PACKAGE = Path(__file__).parents[2]
STATIC = Path(__file__).with_name("static")
SITE_PACKAGES = f"/lib/python{PYTHON}/site-packages"
RUNTIME_MAGIC = b"+\x0e\r\n"
COMPILING_SECONDS = 900
_UNUSED_IN_STDLIB = re.compile(
    r"(_pyrepl|multiprocessing|unittest|xmlrpc|wsgiref|dbm)/|(pdb|doctest|imaplib|mailbox)\.py"
)
_UNUSED_IN_WHEELS = re.compile(
    r"(^|/)(tests|include|f2py|_examples|_pyinstaller|testing)/|\.(pyi|pxd|pyx|a|h|c|typed)$|/RECORD$"
)
_UNUSED_IN_PACKAGE = re.compile(
    r"(authoring|cli|workbooks)/|serving/(?!__init__|site/(__init__|session|links)\.py)|(.*/)?(__pycache__|static)/|.*\.pot?$|glossary"
)


def python_files(runtime: Files) -> list[Files]:
    """The runtime, the libraries and this package, in the order in which the browser needs them."""
    libraries: Files = {}
    for wheel in WHEELS:
        libraries |= _without(_UNUSED_IN_WHEELS.search, unzipped(runtime[wheel]))
    stdlib = _without(_UNUSED_IN_STDLIB.match, unzipped(runtime["python_stdlib.zip"]))
    archives = _compiled({"stdlib": _zipped(stdlib), "libraries": _zipped(libraries), "package": _package()}, runtime)
    core = {name: runtime[name] for name in CORE} | {"python_stdlib.zip": archives["stdlib"]}
    core["lock.json"] = (STATIC / "lock.json").read_bytes()
    return [core, _installed(archives["libraries"]), _installed(archives["package"])]


def importable(runtime: Files) -> list[str]:
    """The names that the wheels let a program import."""
    paths = (path for wheel in WHEELS for path in zipfile.ZipFile(io.BytesIO(runtime[wheel])).namelist())
    return sorted({re.split(r"[/.]", path)[0] for path in paths if ".dist-info/" not in path})


def unzipped(archive: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(archive)) as packed:
        return {name: packed.read(name) for name in packed.namelist() if not name.endswith("/")}


def _without(is_unused: Callable[[str], object], files: Files) -> Files:
    return {name: content for name, content in files.items() if not is_unused(name)}


def _package() -> bytes:
    paths = {path.relative_to(PACKAGE).as_posix(): path for path in sorted(PACKAGE.rglob("*")) if path.is_file()}
    used = {name: path for name, path in paths.items() if not _UNUSED_IN_PACKAGE.match(name)}
    return _zipped({f"rcwidgets/{name}": path.read_bytes() for name, path in used.items()})


def _installed(archive: bytes) -> Files:
    return {f"{SITE_PACKAGES}/{name}": content for name, content in unzipped(archive).items()}


def _zipped(files: Files) -> bytes:
    """Not compressed: the site compresses everything together, and the browser undoes that faster than Python."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        for name, content in files.items():
            packed.writestr(zipfile.ZipInfo(name), content)
    return archive.getvalue()


def _compiled(archives: Files, runtime: Files) -> Files:
    """Bytecode spares each reader's browser the compiling. It is kept in the cache for the next build."""
    folder, compiler = cache_folder() / "bytecode", Path(bytecode.__file__).read_bytes()
    places = {
        name: folder / f"{name}-{hashlib.sha256(compiler + it).hexdigest()[:20]}.zip" for name, it in archives.items()
    }
    done: Files = {}
    for name, place in places.items():
        with suppress(OSError, zipfile.BadZipFile):
            if zipfile.ZipFile(io.BytesIO(content := place.read_bytes())).testzip() is None:
                done[name] = content
    if due := {name: archive for name, archive in archives.items() if name not in done}:
        for name, content in _compile(due, runtime).items():
            for older in folder.glob(f"{name}-*.zip"):
                with suppress(OSError):
                    older.unlink()
            keep(places[name], content)
            done[name] = content
    return archives | done


def _compile(archives: Files, runtime: Files) -> Files:
    """Only the runtime's own version of Python can do it. Empty if none can be run here."""
    if MAGIC_NUMBER == RUNTIME_MAGIC:
        return {name: bytecode.compiled(archive) for name, archive in archives.items()}
    if node := shutil.which("node"):
        with tempfile.TemporaryDirectory() as scratch, suppress(OSError, subprocess.SubprocessError):
            for name, content in (archives | {name: runtime[name] for name in CORE}).items():
                Path(scratch, name).write_bytes(content)
            command = [node, str(STATIC / "compile.mjs"), scratch, *archives]
            subprocess.run(command, cwd=scratch, capture_output=True, timeout=COMPILING_SECONDS, check=True)
            return {name: Path(scratch, name).read_bytes() for name in archives}
    print(
        Message(
            "The site works, but it starts sooner if you build it with Python {version}, or with Node.js installed.",
            version=PYTHON,
        )
    )
    return {}
