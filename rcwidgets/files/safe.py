"""Reading and writing a user's files, with the operating system's refusals put in plain words."""

import contextlib
import os
import secrets
import stat
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Listed, Message
from rcwidgets.files.kinds import may_replace, written_kind


def too_large(name: str, limit: int) -> InputError:
    if limit >= 1e6:
        return InputError(Message("{name} is too large: the limit is {size:g} MB.", name=name, size=limit / 1e6))
    return InputError(Message("{name} is too large: the limit is {size} bytes.", name=name, size=limit))


def user_path(path: str | Path) -> Path:
    """A path as the user gave it, with `~` read as their home folder: Windows and quotes leave that to us."""
    return Path(os.path.expanduser(path))


def scratch_beside(path: Path) -> Path:
    """An unused name for work in progress. Not `tempfile`: only their owner can read its files and folders."""
    return path.parent / f".rcwidgets-{secrets.token_hex(8)}.tmp"


def read_bytes(path: str | Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with open(user_path(path), "rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = _cause(error, path, Message("there is no such file"))
        raise InputError(Message("Cannot read '{path}': {cause}.", path=str(path), cause=cause)) from error
    if len(content) > limit:
        raise too_large(f"'{path}'", limit)
    return content


def check_output(
    path: str | Path, suffixes: Sequence[str] = (), *, kind: str = "", reading: Iterable[object] = ()
) -> None:
    """Refuse now what could not be saved after the work. Nothing is written.

    The name must end in one of `suffixes`, if any are given. `kind` is the name of a saved format; otherwise the suffix
    tells the kind. Of the things that the work is `reading`, those that are paths must not be replaced.
    """
    suffix = Path(path).suffix.lower()
    for source in reading:
        if isinstance(source, str | Path) and same_file(path, source):
            refusal = Message("Saving would overwrite '{path}', which this work reads. Name another file.")
            raise InputError(refusal.filled({"path": str(source)}))
    if suffixes and suffix not in suffixes:
        refusal = Message("This is saved as {kinds}, and {path} does not end so.")
        raise InputError(refusal.filled({"kinds": Listed(suffixes, "or"), "path": quoted(Path(path).name)}))
    with _writing(path) as target:
        _refuse_to_replace(path, target, kind or suffix)
        if target.exists():
            open(target, "r+b").close()  # Windows refuses this while Excel has the file open
        _try_writing_beside(target)


def check_output_folder(path: str | Path) -> None:
    """The same for a folder that is to be filled, and made if it is not there."""
    try:
        nearest = Path(os.path.realpath(user_path(path)))
        while not nearest.exists():
            nearest = nearest.parent
        _try_writing_beside(nearest / "any")
    except (OSError, ValueError) as error:
        in_the_way = Message("a file has the name of a folder on the way to it")
        cause = in_the_way if isinstance(error, FileNotFoundError | NotADirectoryError) else _other_cause(error)
        raise InputError(Message("Cannot write '{path}': {cause}.", path=str(path), cause=cause)) from error


def same_file(one: str | Path, other: str | Path) -> bool:
    """Also by another name, through a link, or where the file is still to be made."""
    with contextlib.suppress(OSError, ValueError):
        first, second = (os.path.normcase(os.path.realpath(user_path(path))) for path in (one, other))
        return first == second or os.path.samefile(first, second)
    return False


def write_atomically(path: str | Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole. A file of another kind is kept."""
    temporary = None
    try:
        with _writing(path) as target:
            _refuse_to_replace(path, target, written_kind(content, Path(path).suffix))
            with open(scratch_beside(target), "xb") as file:
                temporary = file.name
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            with contextlib.suppress(OSError):  # a new file has no mode yet, and memory sticks have none at all
                os.chmod(temporary, stat.S_IMODE(target.stat().st_mode))
            os.replace(temporary, target)
            temporary = None
    finally:
        if temporary:
            with contextlib.suppress(OSError):
                os.unlink(temporary)


@contextlib.contextmanager
def _writing(path: str | Path) -> Iterator[Path]:
    try:
        yield Path(os.path.realpath(user_path(path)))  # write through a link, not over it
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = _cause(error, path, Message("its folder does not exist"))
        raise InputError(Message("Cannot write '{path}': {cause}.", path=str(path), cause=cause)) from error


def _refuse_to_replace(path: str | Path, target: Path, kind: str) -> None:
    try:
        target.stat()
    except FileNotFoundError:
        return
    if not (target.is_file() and os.access(target, os.W_OK)):
        raise PermissionError
    if not may_replace(target, kind):
        refusal = Message("'{path}' is a file of another kind, so it is not replaced. Name another file.")
        raise InputError(refusal.filled({"path": str(path)}))


def _try_writing_beside(target: Path) -> None:
    trial = scratch_beside(target)
    trial.touch(exist_ok=False)
    trial.unlink()


def _cause(error: Exception, path: str | Path, missing: Message) -> str:
    # Windows reports a folder as a matter of permission, so ask about that first.
    if os.path.isdir(user_path(path)):
        return Message("it is a folder, not a file")
    return missing if isinstance(error, FileNotFoundError | NotADirectoryError) else _other_cause(error)


def _other_cause(error: Exception) -> str:
    if isinstance(error, PermissionError):
        return Message("permission is denied. If it is open in Excel or another program, close it and try again")
    by_the_system: str = getattr(error, "strerror", None) or ""
    return by_the_system.lower() or Message("that is not a valid file name")
