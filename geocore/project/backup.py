"""Copying the whole database out, and back, also while the server runs."""

import hashlib
import secrets
import sqlite3
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path

from geocore.core.errors import InputError
from geocore.project.database import FILE_NAME, FORMAT, SQLITE_START, Database, StoreError, failures_explained
from geocore.project.seal import is_broken, remove_mark, seal


def back_up(folder: Path, file: Path) -> int:
    """Returns the number of projects. An earlier backup of that name is replaced only by a whole and sound one."""
    live = folder / FILE_NAME
    if not live.is_file():
        raise InputError(f"There is no database at {live}. Set GEOCORE_DATA as the server has it.")
    if not file.parent.is_dir():
        raise InputError(f"There is no folder {file.parent}.")
    if file.exists() and (file.samefile(live) or not _is_database(file)):
        raise InputError(f"{file} exists and is no backup. Choose another name.")
    with failures_explained(file), _copy_of(live, file.parent) as copy:
        count = _checked(copy, live)
        seal(copy)
        copy.replace(file)
    return count


def restore(folder: Path, file: Path) -> tuple[int, Path | None]:
    """Returns the number of projects, and where the database that was there has been put aside."""
    if not _is_database(file):
        raise InputError(f"{file} is not a geocore backup.")
    if is_broken(file):
        raise StoreError(f"{file} is damaged: its checksum does not match. Nothing was restored.")
    live, aside = folder / FILE_NAME, None
    folder.mkdir(parents=True, exist_ok=True)
    with failures_explained(file), _copy_of(file, folder) as copy:
        try:
            count = _checked(copy, file)
        except UnicodeDecodeError:
            # SQLite's complaint quotes the damaged bytes, so Python cannot even read that.
            raise StoreError(f"{file} is damaged.") from None
        with Database(copy).transaction(write=True) as db:
            remove_mark(db)
            db.execute("INSERT OR REPLACE INTO settings VALUES ('restoration', ?)", (secrets.token_hex(8),))
        if live.exists():
            aside = folder / f"before-restore-{datetime.now():%Y%m%d-%H%M%S-%f}.sqlite"
            _put_aside(live, aside)
        _copy(copy, live)
    live.chmod(0o600)
    return count, aside


def _put_aside(live: Path, aside: Path) -> None:
    try:
        _copy(live, aside)
        aside.chmod(0o600)
        seal(aside)
    except sqlite3.DatabaseError as error:
        if not error.sqlite_errorname.startswith(("SQLITE_NOTADB", "SQLITE_CORRUPT")):
            raise
        for ending in ("", "-wal", "-shm"):
            if (part := Path(f"{live}{ending}")).exists():
                part.replace(f"{aside}{ending}")


def _is_database(file: Path) -> bool:
    with file.open("rb") as content:
        return content.read(len(SQLITE_START)) == SQLITE_START


def _copy(source: Path, target: Path) -> None:
    """SQLite's own copy is of one moment, and takes the locks that a running server heeds."""
    with closing(sqlite3.connect(source)) as reading, closing(sqlite3.connect(target, timeout=60)) as writing:
        reading.backup(writing)


@contextmanager
def _copy_of(source: Path, beside: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(dir=beside, prefix=".geocore-") as folder:
        _copy(source, copy := Path(folder) / FILE_NAME)
        copy.chmod(0o600)
        yield copy


def _contents_are_whole(db: sqlite3.Connection) -> bool:
    """SQLite checks its own structure only."""
    try:
        for (state,) in db.execute("SELECT state FROM revisions"):
            zlib.decompress(state)
    except (zlib.error, TypeError):
        return False
    contents = db.execute("SELECT checksum, CAST(content AS BLOB) FROM contents")
    return all(hashlib.sha256(content or b"").hexdigest() == key for key, content in contents)


def _checked(copy: Path, source: Path) -> int:
    with closing(sqlite3.connect(copy)) as db:
        version = db.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT:
            raise StoreError(f"{source} has format {version}. It needs a newer geocore.")
        if version < 1 or not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'projects'").fetchone():
            raise InputError(f"{source} is not a geocore database.")
        if db.execute("PRAGMA integrity_check").fetchone()[0] != "ok" or (version > 1 and not _contents_are_whole(db)):
            raise StoreError(f"{source} is damaged.")
        db.execute("PRAGMA journal_mode = DELETE")
        count: int = db.execute("SELECT count(*) FROM projects").fetchone()[0]
    return count
