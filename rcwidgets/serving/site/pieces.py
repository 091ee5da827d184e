"""Data for the page, packed as scripts: a page that was opened from a disk may load those, and may fetch nothing."""

import base64
import gzip
import hashlib
import json

from rcwidgets.serving.site.runtime import Files

PIECE_BYTES = 750_000  # small enough for the bar to move on a slow line


class Pieces:
    """A piece is named after its content, so a browser never mixes an earlier build's with a later one's."""

    def __init__(self) -> None:
        self.scripts: dict[str, str] = {}

    def add(self, content: bytes) -> list[str]:
        """The names from which static/pieces.js puts the content together again."""
        packed, names = gzip.compress(content, 6, mtime=0), []
        for start in range(0, len(packed), PIECE_BYTES):
            piece = packed[start : start + PIECE_BYTES]
            names.append(name := hashlib.sha256(piece).hexdigest()[:16])
            self.scripts[name] = (
                f'(self.rcPieces??={{}})["{name}"]="{base64.b64encode(piece).decode()}";'
                'document.currentScript.remove();dispatchEvent(new Event("rc-piece"));'
            )
        return names

    def add_json(self, content: object) -> list[str]:
        return self.add(json.dumps(content, ensure_ascii=False).encode())

    def add_files(self, files: Files) -> list[str]:
        """A line with the paths and sizes, and then the contents. static/worker.js takes it apart."""
        listing = json.dumps([[path, len(content)] for path, content in files.items()])
        return self.add(b"".join([listing.encode(), b"\n", *files.values()]))
