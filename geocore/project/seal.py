"""A backup's checksum. It follows the last page of the SQLite file, and covers every byte before it."""

import hashlib
import sqlite3
from contextlib import closing
from pathlib import Path

# The header says that there is a checksum, and so does the end. So damage to one cannot pass for an older backup.
_HEADER_MARK, _HEADER_MARK_AT = b"geoB", 68
_END_MARK = b"geocore-sha256:"
_END_BYTES = len(_END_MARK) + hashlib.sha256().digest_size
_CHUNK_BYTES = 1 << 20


def seal(file: Path) -> None:
    with closing(sqlite3.connect(file)) as db:
        db.execute("PRAGMA journal_mode = DELETE")
        db.execute(f"PRAGMA application_id = {int.from_bytes(_HEADER_MARK)}")
    end = _end_for(file, file.stat().st_size)
    with file.open("ab") as content:
        content.write(end)


def remove_mark(db: sqlite3.Connection) -> None:
    """A copy that goes into use has no checksum any more."""
    db.execute("PRAGMA application_id = 0")


def is_broken(file: Path) -> bool:
    """A backup of release 0.2.0 has no seal that could be broken."""
    length = max(file.stat().st_size - _END_BYTES, 0)
    with file.open("rb") as content:
        content.seek(_HEADER_MARK_AT)
        is_marked = content.read(len(_HEADER_MARK)) == _HEADER_MARK
        content.seek(length)
        end = content.read()
    return (is_marked or end.startswith(_END_MARK)) and end != _end_for(file, length)


def _end_for(file: Path, length: int) -> bytes:
    checksum = hashlib.sha256()
    with file.open("rb") as content:
        for start in range(0, length, _CHUNK_BYTES):
            checksum.update(content.read(min(_CHUNK_BYTES, length - start)))
    return _END_MARK + checksum.digest()
