"""Starting JupyterLab or Voilà on the workbooks."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from rcwidgets.core.errors import InputError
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


def copy_workbooks(folder: Path) -> list[str]:
    """Copy what is missing, and return the names that are there already with other content. Those are left alone."""
    kept = []
    try:
        (folder / "pictures").mkdir(parents=True, exist_ok=True)
        for shipped in sorted([*shipped_workbooks().glob("*.ipynb"), *shipped_workbooks().glob("pictures/*.png")]):
            copy = folder / shipped.relative_to(shipped_workbooks())
            if not os.path.lexists(copy):
                write_atomically(copy, shipped.read_bytes())
            elif shipped.suffix == ".ipynb" and (not copy.is_file() or copy.read_bytes() != shipped.read_bytes()):
                kept.append(shipped.name)
    except OSError as error:
        raise InputError(
            Message("The workbooks cannot be copied to {folder}: {why}.", folder=folder, why=error.strerror)
        ) from None
    return kept


def working_folder(folder: str | None) -> Path:
    if folder is None and in_checkout():
        return shipped_workbooks()
    chosen = user_path(folder or DEFAULT_FOLDER).resolve()
    if kept := copy_workbooks(chosen):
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
