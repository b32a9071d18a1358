"""The server's SQLite file: its tables, their upgrades, and transactions on it."""

import hashlib
import json
import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from platformdirs import user_data_path

from geocore.core.errors import InputError
from geocore.core.messages import msg

FILE_NAME = "geocore.sqlite"
SQLITE_START = b"SQLite format 3\x00"
_WAIT_S = 5
_CAUSES = {
    "BUSY": msg("another program has locked the database"),
    "LOCKED": msg("another program has locked the database"),
    "FULL": msg("the server's disk is full"),
    "IOERR": msg("the server's disk is full or failing"),
    "CORRUPT": msg("the database is damaged, and a backup must be restored"),
    "NOTADB": msg("the database is damaged, and a backup must be restored"),
    "READONLY": msg("the database may not be written to"),
    "CANTOPEN": msg("the database cannot be opened"),
}


class StoreError(InputError):
    """The database cannot be used. Nothing was saved."""


def data_folder() -> Path:
    return Path(os.environ.get("GEOCORE_DATA") or user_data_path("geocore", appauthor=False))


def _format_1(db: sqlite3.Connection) -> None:
    db.execute("CREATE TABLE projects (id TEXT PRIMARY KEY, name, revision, changed, json)")
    db.execute("CREATE TABLE files (project_id, name, content)")


def _format_2(db: sqlite3.Connection) -> None:
    """A project's state is that of its last revision. A file is kept once, under its checksum."""
    db.execute("ALTER TABLE projects RENAME TO old")
    for table in (
        """projects (id TEXT PRIMARY KEY, name TEXT NOT NULL, revision INTEGER NOT NULL, stamp TEXT NOT NULL,
            private INTEGER NOT NULL DEFAULT 0, deleted INTEGER NOT NULL DEFAULT 0)""",
        """revisions (project_id TEXT NOT NULL, revision INTEGER NOT NULL, time TEXT NOT NULL, author TEXT NOT NULL,
            tab TEXT NOT NULL, note TEXT NOT NULL, version TEXT NOT NULL, changes TEXT NOT NULL, files TEXT NOT NULL,
            state BLOB NOT NULL, PRIMARY KEY (project_id, revision))""",
        "members (project_id TEXT NOT NULL, user TEXT NOT NULL, role INTEGER NOT NULL, PRIMARY KEY (project_id, user))",
        "contents (checksum TEXT PRIMARY KEY, content BLOB NOT NULL)",
        "settings (name TEXT PRIMARY KEY, value BLOB NOT NULL)",
    ):
        db.execute(f"CREATE TABLE {table}")
    for key, name, changed, text in db.execute("SELECT id, name, changed, json FROM old").fetchall():
        files = {}
        for file, content in db.execute("SELECT name, content FROM files WHERE project_id = ?", (key,)).fetchall():
            files[file] = hashlib.sha256(content).hexdigest()
            db.execute("INSERT OR IGNORE INTO contents VALUES (?, ?)", (files[file], content))
        db.execute("INSERT INTO projects (id, name, revision, stamp) VALUES (?, ?, 1, ?)", (key, name, key))
        row = (key, changed, json.dumps(files), zlib.compress(text.encode()))
        db.execute("INSERT INTO revisions VALUES (?, 1, ?, '', '', 'The history starts here', '', '[]', ?, ?)", row)
    db.execute("DROP TABLE old")
    db.execute("DROP TABLE files")


def _format_3(db: sqlite3.Connection) -> None:
    """Members stay under their addresses, as invitations that each takes up at the next visit. See people.py.

    New states and history lines are in a form that an older geocore cannot read.
    """
    db.execute(
        """CREATE TABLE people (id TEXT PRIMARY KEY, issuer TEXT NOT NULL, subject TEXT NOT NULL,
        address TEXT NOT NULL, standing TEXT NOT NULL, signed_in REAL NOT NULL)"""
    )
    db.execute("CREATE TABLE admins (entry TEXT PRIMARY KEY, person TEXT NOT NULL)")
    db.execute("CREATE INDEX members_by_user ON members (user)")


_UPGRADES = (_format_1, _format_2, _format_3)
FORMAT = len(_UPGRADES)


class Database:
    """It is safe to share between threads, and to open from several processes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self.connection() as db:
            if self._format(db) == 0:
                path.chmod(0o600)
            # With a write-ahead log, a reader or a backup holds up no writer.
            db.execute("PRAGMA journal_mode = WAL")
            if self._format(db) < FORMAT:
                db.execute("BEGIN IMMEDIATE")
                for upgrade in _UPGRADES[self._format(db) :]:
                    upgrade(db)
                db.execute(f"PRAGMA user_version = {FORMAT}")
                db.execute("COMMIT")

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        with failures_explained(self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=_WAIT_S, isolation_level=None)) as db:
                yield db

    @contextmanager
    def transaction(self, write: bool = False) -> Iterator[sqlite3.Connection]:
        """When it ends without an error, what was written is on the disk."""
        with self.connection() as db:
            if write:
                db.execute("PRAGMA synchronous = FULL")
            db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            if self._format(db) != FORMAT:
                raise StoreError(
                    msg("The database was deleted or replaced while geocore ran ({path}). Restart it.", path=self.path)
                )
            yield db
            db.execute("COMMIT")

    def _format(self, db: sqlite3.Connection) -> int:
        found: int = db.execute("PRAGMA user_version").fetchone()[0]
        if found > FORMAT:
            raise StoreError(msg("{path} has format {found}. It needs a newer geocore.", path=self.path, found=found))
        return found


@contextmanager
def failures_explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, zlib.error, OSError) as error:
        code = "CORRUPT" if isinstance(error, zlib.error) else getattr(error, "sqlite_errorname", "")
        cause = _CAUSES.get(code.removeprefix("SQLITE_").partition("_")[0]) or getattr(error, "strerror", None) or error
        raise StoreError(msg("Not saved or read: {cause} ({path}).", cause=cause, path=path)) from error
