"""Starting JupyterLab or Voilà on the workbooks."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from rcwidgets.api.lessons import translated_copy
from rcwidgets.core.errors import InputError
from rcwidgets.core.language import ENGLISH, codes, speaking, spoken
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import user_path, write_atomically

START_PAGE = "00-start-here.ipynb"
DEFAULT_FOLDER = "rcwidgets-workbooks"
CONTENTS = "rcwidgets.serving.contents.Contents"
_PACKAGE = Path(__file__).parent


def in_checkout() -> bool:
    return not (_PACKAGE / "workbooks").is_dir()


def shipped_workbooks() -> Path:
    return (_PACKAGE.parent if in_checkout() else _PACKAGE) / "workbooks"


def _copy_of(shipped: Path, language: str) -> bytes:
    if language == ENGLISH or shipped.suffix != ".ipynb":
        return shipped.read_bytes()
    with speaking(language):
        notebook = translated_copy(json.loads(shipped.read_bytes()), shipped.name)
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n"


def copy_workbooks(folder: Path, language: str = ENGLISH) -> list[str]:
    """Copy what is missing, or unchanged in another language. Return the names of changed ones, which are left."""
    kept = []
    try:
        (folder / "pictures").mkdir(parents=True, exist_ok=True)
        for shipped in sorted([*shipped_workbooks().glob("*.ipynb"), *shipped_workbooks().glob("pictures/*.png")]):
            copy = folder / shipped.relative_to(shipped_workbooks())
            wanted = _copy_of(shipped, language)
            if not os.path.lexists(copy):
                write_atomically(copy, wanted)
            elif shipped.suffix == ".ipynb" and (found := copy.is_file() and copy.read_bytes()) != wanted:
                if not copy.is_symlink() and any(found == _copy_of(shipped, code) for code in codes()):
                    write_atomically(copy, wanted)
                else:
                    kept.append(shipped.name)
    except OSError as error:
        raise InputError(
            Message("The workbooks cannot be copied to {folder}: {why}.", folder=folder, why=error.strerror)
        ) from None
    return kept


def working_folder(folder: str | None, translated: bool = True) -> Path:
    language = spoken().code if translated else ENGLISH
    if folder is None and in_checkout() and language == ENGLISH:
        return shipped_workbooks()
    chosen = user_path(folder or DEFAULT_FOLDER).resolve()
    if kept := copy_workbooks(chosen, language):
        print(
            Message(
                "Kept your own versions of {kept}. Rename one to get the shipped version beside it.",
                kept=", ".join(kept),
            )
        )
    return chosen


def lab_command(folder: Path, options: Sequence[str] = ()) -> list[str]:
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [
        *(sys.executable, "-m", "jupyterlab", "--ip=127.0.0.1", f"--ServerApp.root_dir={folder}"),
        f"--ServerApp.contents_manager_class={CONTENTS}",
        f"--LabApp.default_url=/lab/tree/{START_PAGE}",
        *(["--allow-root"] if as_root else []),
        *options,
    ]


def app_command(folder: Path, options: Sequence[str] = ()) -> list[str]:
    own_address = any(option.startswith("--Voila.ip") for option in options)
    address = [] if own_address else ["--Voila.ip=127.0.0.1"]
    # A slow page asks for its widgets one by one, and the usual limit would drop some of the answers.
    unhurried = "--ZMQChannelsWebsocketConnection.iopub_msg_rate_limit=100000"
    return [sys.executable, "-m", "rcwidgets.serving.app", str(folder), *address, unhurried, *options]


def serve(command: Sequence[str]) -> int:
    sys.stdout.flush()
    if os.name == "posix":
        # The server takes this process's place, so whatever stops one stops the other.
        os.execv(command[0], list(command))
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0
