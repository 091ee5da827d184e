"""The files in a ZIP, as a learning system hands them out. They are read in memory, and never written to disk."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import too_large
from rcwidgets.files.saved import LARGEST_FILE
from rcwidgets.files.tables import Upload

LARGEST_ZIP = 100_000_000  # packed; and also all that is unpacked from it
MOST_FILES = 5000
_UNREADABLE = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError)
_SYSTEMS_OWN = ("__MACOSX", "Thumbs.db", "desktop.ini")
# Scans and reports are often the bulk of an archive. They are named, but not unpacked.
_NO_ANSWERS = (".pdf", ".jpg", ".jpeg", ".png", ".heic", ".doc", ".docx", ".dwg", ".mp4")


def is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def is_hidden(parts: Iterable[str]) -> bool:
    return any(part in _SYSTEMS_OWN or (part.startswith((".", "~$")) and part.strip(".")) for part in parts)


def zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in files:
            archive.writestr(name, file)
    return content.getvalue()


class Unpacked:
    """Each file is named by its way through the archive. One that cannot be read is among the `problems`."""

    def __init__(self, archive: Upload, largest_file: int = LARGEST_FILE, only: str = "") -> None:
        """`only` is the name of the files that are wanted, in any folder."""
        self._only = only
        self.problems: list[Message] = []
        self._name, self._largest_file = archive.name, largest_file
        self._count = self._size = 0
        if len(archive.content) > LARGEST_ZIP:
            raise too_large(archive.name, LARGEST_ZIP)
        self.files = list(self._files(archive, outermost=True))

    def _files(self, archive: Upload, outermost: bool = False) -> Iterator[Upload]:
        """A student's own ZIP within is opened too, but none within that."""
        try:
            opened = zipfile.ZipFile(io.BytesIO(archive.content))
        except _UNREADABLE:
            damaged = Message("{file} is damaged, or is not a ZIP file.", file=archive.name)
            if outermost:
                raise InputError(damaged) from None
            self.problems.append(damaged)
            return
        entries = [entry for entry in opened.infolist() if not entry.filename.endswith("/")]
        self._count += len(entries)
        if self._count > MOST_FILES:
            raise InputError(Message("{file} holds more than {most} files.", file=self._name, most=MOST_FILES))
        for entry in entries:
            path = PurePosixPath(entry.filename.replace("\\", "/"))
            # Brightspace adds a list of the files.
            if is_hidden(path.parts) or (outermost and entry.filename == "index.html"):
                continue
            if self._only not in ("", path.name):
                continue
            name = f"{archive.name}/{str(path).lstrip('/')}"
            if (content := self._content(opened, entry, name)) is None:
                continue
            if outermost and is_zip(name):
                yield from self._files(Upload(name, content))
            else:
                yield Upload(name, content)

    def _content(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> bytes | None:
        largest = LARGEST_ZIP if is_zip(name) else self._largest_file
        if name.lower().endswith(_NO_ANSWERS):
            return b""
        if entry.file_size > largest:
            self.problems.append(too_large(name, largest).message)
            return None
        self._size += entry.file_size
        if self._size > LARGEST_ZIP:
            refusal = Message("{file} unpacks to more than {size:g} MB.", file=self._name, size=LARGEST_ZIP / 1e6)
            raise InputError(refusal)
        # Only these two methods unpack no more than is asked for.
        if entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            try:
                with archive.open(entry) as file:
                    return file.read(entry.file_size + 1)
            except _UNREADABLE:
                pass
        refusal = Message("{file} cannot be unpacked: it is damaged, has a password or is packed in an unusual way.")
        self.problems.append(refusal.filled({"file": name}))
        return None
