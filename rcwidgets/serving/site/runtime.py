"""The pinned Pyodide and wheels of a site: fetched once into the user's cache, and checked by their hashes."""

import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import urllib.request
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path, PurePosixPath

from platformdirs import user_cache_path

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.files.safe import scratch_beside, user_path

PYODIDE = "314.0.8"
PYTHON = "3.14"
PLATFORM = "pyemscripten_2026_0_wasm32"
RELEASE = f"https://github.com/pyodide/pyodide/releases/download/{PYODIDE}/pyodide-core-{PYODIDE}.tar.bz2"
CORE = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
# This NumPy is a release candidate: PyPI has no other for this platform.
WHEELS = {
    "charset_normalizer-3.5.3-cp314-cp314-pyemscripten_2026_0_wasm32.whl": (
        "2e7fbd98443f28a5ed8004f0b058edcc4720a3d344adf007c0b7f1adbff2f59f"
    ),
    "contourpy-1.4.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl": (
        "fa1b787362a3856e63dd2b89449f6c384d55ee1beb8f94f4bcc871b40f02462c"
    ),
    "et_xmlfile-2.0.0-py3-none-any.whl": "7a91720bc756843502c3b7504c77b8fe44217c85c537d85037f0f536151b2caa",
    "flexcache-0.3-py3-none-any.whl": "d43c9fea82336af6e0115e308d9d33a185390b8346a017564611f1466dcd2e32",
    "flexparser-0.4-py3-none-any.whl": "3738b456192dcb3e15620f324c447721023c0293f6af9955b481e91d00179846",
    "latex2mathml-3.81.1-py3-none-any.whl": "c337668441b71c819b6733905a8058ba9a9d767bae11a0c5fdacb3aff31361bd",
    "numpy-2.6.0rc1-cp314-cp314-pyemscripten_2026_0_wasm32.whl": (
        "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"
    ),
    "openpyxl-3.1.5-py2.py3-none-any.whl": "5282c12b107bffeef825f4617dc029afaf41d0ea60823bbb665ef3079dc79de2",
    "pint-0.25.3-py3-none-any.whl": "27eb25143bd5de9fcc4d5a4b484f16faf6b4615aa93ece6b3373a8c1a3c1b97d",
    "platformdirs-4.16.0-py3-none-any.whl": "b1e850499b77dd0c1d949a34c72f54efa964c59e66eb94bcc9ea05ceeb33dc18",
    "typing_extensions-4.16.0-py3-none-any.whl": "481caa481374e813c1b176ada14e97f1f67a4539ce9cfeb3f350d78d6370c2e8",
    "xlrd-2.0.2-py2.py3-none-any.whl": "ea762c3d29f4cca48d82df517b6d89fbce4db3107f9d78713e48cd321d5c9aa9",
}
FETCH_SECONDS = 600

Files = dict[str, bytes]


def cache_folder() -> Path:
    return user_path(os.environ.get("RCWIDGETS_CACHE") or user_cache_path("rcwidgets", appauthor=False))


def keep(path: Path, content: bytes) -> None:
    """In one step, because two builds may share the cache. One that cannot be written only costs time."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch = scratch_beside(path)
        scratch.write_bytes(content)
        scratch.replace(path)


def runtime(at_hand: str | None = None) -> Files:
    """All the pinned files by name. With a folder `at_hand`, nothing is fetched."""
    if at_hand is not None:
        return _from_folder(user_path(at_hand))
    folder = cache_folder() / f"pyodide-{PYODIDE}"
    cached = _genuine(_read(folder))
    fetched: Files = {}
    if not CORE.keys() <= cached.keys():
        print(Message("Fetching Pyodide {version}, once, into {folder}", version=PYODIDE, folder=str(folder)))
        fetched |= _from_npm() or _from_release()
    if wheels := [name for name in WHEELS if name not in cached]:
        print(Message("Fetching NumPy, Pint and the other wheels, once, into {folder}", folder=str(folder)))
        fetched |= _from_pypi(wheels)
    for name, content in _genuine(fetched).items():
        keep(folder / name, content)
    return _complete(fetched | cached, Message("The runtime could not be fetched. Is there a network?"))


def _from_folder(folder: Path) -> Files:
    if not folder.is_dir():
        raise InputError(Message("There is no folder {path}.", path=str(folder)))
    return _complete(_read(folder), Message("{folder} does not hold the whole runtime.", folder=str(folder)))


def _complete(files: Files, cause: Message) -> Files:
    if false := sorted(files.keys() - _genuine(files).keys()):
        cause = Message("Not the pinned file, by its hash, and so not used: {files}.", files=Listed(false))
    missing = [name for name in CORE | WHEELS if name not in files or name in false]
    if not missing:
        return files
    to_fetch = [RELEASE] if CORE.keys() & set(missing) else []
    if wheels := [name for name in missing if name in WHEELS]:
        to_fetch.append(" ".join(["python", *_pip_arguments(wheels)]))
    advice = Message(
        "Fetch the following into one folder, on any computer, and give that folder as --runtime DIR:\n  {list}",
        list="\n  ".join(to_fetch),
    )
    raise InputError(sentences(cause, advice))


def _genuine(files: Files) -> Files:
    pinned = CORE | WHEELS
    return {name: content for name, content in files.items() if hashlib.sha256(content).hexdigest() == pinned[name]}


def _read(folder: Path) -> Files:
    """Pyodide may be packed as it was fetched, or unpacked here or into a folder of its own."""
    pinned = CORE | WHEELS
    found: list[Files] = []
    for path in (*folder.glob("*"), *folder.glob("*/*"), *folder.glob("node_modules/pyodide/*")):
        with suppress(OSError):
            if path.name in pinned:
                found.append({path.name: path.read_bytes()})
            elif path.name.startswith("pyodide") and path.name.endswith((".tgz", ".tar.bz2")):
                found.append(_unpacked(path.read_bytes()))
    # Another version beside the right one does no harm.
    return {name: content for files in (*found, *map(_genuine, found)) for name, content in files.items()}


def _unpacked(archive: bytes) -> Files:
    files: Files = {}
    with suppress(tarfile.TarError, EOFError, OSError), tarfile.open(fileobj=io.BytesIO(archive)) as packed:
        for member in packed:
            if (name := PurePosixPath(member.name).name) in CORE and (file := packed.extractfile(member)):
                files[name] = file.read()
    return files


def _downloaded_by(command: list[str]) -> Files:
    with tempfile.TemporaryDirectory() as scratch:
        with suppress(OSError, subprocess.TimeoutExpired):
            subprocess.run(command, cwd=scratch, capture_output=True, timeout=FETCH_SECONDS, check=False)
        return _read(Path(scratch))


def _from_npm() -> Files:
    npm = shutil.which("npm")
    return _downloaded_by([npm, "pack", f"pyodide@{PYODIDE}", "--ignore-scripts", "--fetch-retries=0"]) if npm else {}


def _from_release() -> Files:
    try:
        with urllib.request.urlopen(RELEASE, timeout=60) as answer:
            return _unpacked(answer.read())
    except (OSError, HTTPException):
        return {}


def _from_pypi(wheels: list[str]) -> Files:
    return _downloaded_by([sys.executable, *_pip_arguments(wheels), "--retries=1"])


def _pip_arguments(wheels: list[str]) -> list[str]:
    pins = ["==".join(name.split("-")[:2]) for name in wheels]
    target = [f"--python-version={PYTHON}", f"--platform={PLATFORM}", "--only-binary=:all:"]
    return ["-m", "pip", "download", "--no-deps", *target, *pins]
