"""The server's projects, in one SQLite file."""

import os
import secrets
import sqlite3
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

from geocore.core.errors import InputError
from geocore.project.file_format import from_json, to_json
from geocore.project.model import Project

FORMAT = 1
_KEPT_IN_MEMORY = 32
_TABLES = (
    """CREATE TABLE projects (
        id TEXT PRIMARY KEY, name TEXT NOT NULL, revision INTEGER NOT NULL,
        changed TEXT NOT NULL, json TEXT NOT NULL)""",
    """CREATE TABLE files (
        project_id TEXT NOT NULL, name TEXT NOT NULL, content BLOB NOT NULL, PRIMARY KEY (project_id, name))""",
)


class StoreError(InputError):
    """The database cannot be used. Nothing was saved."""


class Listed(NamedTuple):
    id: str
    name: str
    changed: datetime


def data_folder() -> Path:
    return Path(os.environ.get("GEOCORE_DATA") or user_data_path("geocore", appauthor=False))


class Store:
    """Safe to share between threads, and to open from several processes."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "geocore.sqlite"
        self._recent: OrderedDict[str, tuple[int, Project]] = OrderedDict()
        self._lock = threading.Lock()
        with self._transaction(write=True) as db:
            version = db.execute("PRAGMA user_version").fetchone()[0]
            if version > FORMAT:
                raise StoreError(f"{self.path} has format {version}. It needs a newer geocore.")
            if version == 0:
                for statement in (*_TABLES, f"PRAGMA user_version = {FORMAT}"):
                    db.execute(statement)

    def projects(self) -> list[Listed]:
        """The last changed first."""
        with self._transaction() as db:
            rows = db.execute("SELECT id, name, changed FROM projects ORDER BY changed DESC").fetchall()
        return [Listed(project_id, name, datetime.fromisoformat(changed)) for project_id, name, changed in rows]

    def office_logo(self) -> bytes | None:
        with self._transaction() as db:
            row = db.execute("SELECT content FROM files WHERE project_id = '' AND name = 'logo'").fetchone()
        return row and row[0]

    def set_office_logo(self, logo: bytes) -> None:
        with self._transaction(write=True) as db:
            db.execute("INSERT OR REPLACE INTO files VALUES ('', 'logo', ?)", (logo,))

    def create(self, project: Project) -> str:
        project_id = secrets.token_hex(8)
        with self._transaction(write=True) as db:
            self._write(db, project_id, 1, project, Project(""))
        self._remember(project_id, 1, project)
        return project_id

    def load(self, project_id: str) -> Project | None:
        with self._transaction() as db:
            found = self._read(db, project_id)
        return None if found is None else found[1]

    def update(self, project_id: str, change: Callable[[Project], Project]) -> Project:
        """Apply a change to the project as it is now, so that what others saved meanwhile stands."""
        with self._transaction(write=True) as db:
            if (found := self._read(db, project_id)) is None:
                raise StoreError("This project is no longer on the server.")
            revision, old = found
            if (new := change(old).without_outdated_results(old)) == old:
                return old
            self._write(db, project_id, revision + 1, new, old)
        self._remember(project_id, revision + 1, new)
        return new

    @contextmanager
    def _transaction(self, write: bool = False) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=15, isolation_level=None)) as db:
                db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                yield db
                db.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise StoreError(f"The database {self.path} cannot be used, so nothing was saved: {error}.") from error

    def _read(self, db: sqlite3.Connection, project_id: str) -> tuple[int, Project] | None:
        row = db.execute("SELECT revision FROM projects WHERE id = ?", (project_id,)).fetchone()
        if row is None:
            return None
        if (recent := self._recent.get(project_id)) and recent[0] == row[0]:
            return recent
        text = db.execute("SELECT json FROM projects WHERE id = ?", (project_id,)).fetchone()[0]
        files = dict(db.execute("SELECT name, content FROM files WHERE project_id = ?", (project_id,)))
        return self._remember(project_id, row[0], from_json(text, files.get))

    def _remember(self, project_id: str, revision: int, project: Project) -> tuple[int, Project]:
        with self._lock:
            self._recent[project_id] = revision, project
            self._recent.move_to_end(project_id)
            if len(self._recent) > _KEPT_IN_MEMORY:
                self._recent.popitem(last=False)
        return revision, project

    @staticmethod
    def _write(db: sqlite3.Connection, project_id: str, revision: int, new: Project, old: Project) -> None:
        row = (project_id, new.name, revision, datetime.now(UTC).isoformat(), to_json(new, indent=None))
        db.execute("INSERT OR REPLACE INTO projects VALUES (?, ?, ?, ?, ?)", row)
        for name in old.ground.files.keys() - new.ground.files.keys():
            db.execute("DELETE FROM files WHERE project_id = ? AND name = ?", (project_id, name))
        for name, content in new.ground.files.items():
            if old.ground.files.get(name) != content:
                db.execute("INSERT OR REPLACE INTO files VALUES (?, ?, ?)", (project_id, name, content))
