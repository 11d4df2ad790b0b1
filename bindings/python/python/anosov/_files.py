"""Reads the files that name a system or hold a table."""

import os
from pathlib import Path

from . import _core


def read(path: str | os.PathLike[str]) -> bytes:
    """Return a file's bytes. Reading stops just past the limit, where the crate refuses them."""
    parts: list[bytes] = []
    with Path(path).open("rb") as file:
        while len(parts) <= _core.MAX_FILE_BYTES >> 20 and (part := file.read(1 << 20)):
            parts.append(part)
    return b"".join(parts)
