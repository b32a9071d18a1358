"""A project's states in the database. Every change adds a revision, and none is ever removed."""

import json
import secrets
import sqlite3
import threading
import zlib
from collections import OrderedDict
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from geocore.core.errors import InputError
from geocore.core.messages import Message, from_stored, msg, to_stored
from geocore.ground.model import checksum
from geocore.project.changes import Change
from geocore.project.database import StoreError
from geocore.project.file_format import MAX_JSON_MB, from_json, to_json
from geocore.project.model import Project

_KEPT_IN_MEMORY = 32
_LOGO = "/logo"
"""No CPT file can have this name."""
_recent: OrderedDict[str, Project] = OrderedDict()
"""Projects are kept by their stamp, which every write renews. Only `current` reads it, after the store has checked
the user's role.
"""
_lock = threading.Lock()


@dataclass(frozen=True)
class Revision:
    number: int
    time: datetime
    author: str
    tab: str
    """Tells two browser tabs of one person apart."""
    note: str
    version: str
    """This is the name that this state was given, if any."""
    changes: list[Change]


def revisions(
    db: sqlite3.Connection, project_id: str, after: int = 0, most: int = -1, named: bool = False
) -> list[Revision]:
    """Lists the latest first."""
    rows = db.execute(
        """SELECT revision, time, author, tab, note, version, changes FROM revisions
        WHERE project_id = ? AND revision > ? AND (version != '' OR NOT ?) ORDER BY revision DESC LIMIT ?""",
        (project_id, after, named, most),
    )
    return [
        Revision(number, datetime.fromisoformat(time), author, tab, _note(note), version, _changes(listed))
        for number, time, author, tab, note, version, listed in rows
    ]


def _changes(text: str) -> list[Change]:
    return [Change(tuple(path), *map(from_stored, texts)) for path, *texts in json.loads(text)]


def _note(stored: str) -> str:
    """A database of format 2 holds finished English texts, which stay as they are."""
    return str(from_stored(json.loads(stored))) if stored.startswith('{"source"') else stored


def state(db: sqlite3.Connection, project_id: str, number: int) -> Project:
    query = "SELECT state, files FROM revisions WHERE project_id = ? AND revision = ?"
    if (row := db.execute(query, (project_id, number)).fetchone()) is None:
        raise InputError(msg("The project's history has no such state."))
    files = {}
    for name, key in json.loads(row[1]).items():
        found = db.execute("SELECT content FROM contents WHERE checksum = ?", (key,)).fetchone()
        if found is None or checksum(found[0]) != key:
            raise StoreError(
                msg("The database is damaged at the file {name}, and a backup must be restored.", name=name)
            )
        files[name] = found[0]
    return replace(from_json(zlib.decompress(row[0]).decode(), files.get), logo=files.get(_LOGO))


def current(db: sqlite3.Connection, project_id: str) -> tuple[Project, int]:
    number, stamp = db.execute("SELECT revision, stamp FROM projects WHERE id = ?", (project_id,)).fetchone()
    return _remember(stamp, _recent.get(stamp) or state(db, project_id, number)), number


def add(
    db: sqlite3.Connection,
    project_id: str,
    project: Project,
    author: str,
    tab: str,
    changes: list[Change],
    note: str = "",
    version: str = "",
) -> None:
    contents = dict(project.ground.files) | ({_LOGO: project.logo} if project.logo else {})
    for content in contents.values():
        if not db.execute("SELECT 1 FROM contents WHERE checksum = ?", (checksum(content),)).fetchone():
            db.execute("INSERT INTO contents VALUES (?, ?)", (checksum(content), content))
    db.execute("UPDATE projects SET revision = revision + 1, name = ? WHERE id = ?", (project.name, project_id))
    files = json.dumps({name: checksum(content) for name, content in contents.items()})
    listed = json.dumps([[path, *map(to_stored, texts)] for path, *texts in changes])
    note = json.dumps(to_stored(note)) if isinstance(note, Message) else note
    row = (datetime.now(UTC).isoformat(), author, tab, note, version, listed, files, project_id)
    db.execute("INSERT INTO revisions SELECT id, revision, ?, ?, ?, ?, ?, ?, ?, '' FROM projects WHERE id = ?", row)
    overwrite(db, project_id, project)


def overwrite(db: sqlite3.Connection, project_id: str, project: Project) -> None:
    """Overwrites the last revision's state. Stored results change it without a line in the history."""
    text = to_json(replace(project, logo=None), indent=None)
    if len(text) > MAX_JSON_MB * 2**20 // 3:
        raise InputError(msg("The project would be too large to save as a file. Split it over two projects."))
    db.execute(
        """UPDATE revisions SET state = ?
        WHERE (project_id, revision) = (SELECT id, revision FROM projects WHERE id = ?)""",
        (zlib.compress(text.encode(), 3), project_id),
    )
    old = db.execute("SELECT stamp FROM projects WHERE id = ?", (project_id,)).fetchone()[0]
    db.execute("UPDATE projects SET stamp = ? WHERE id = ?", (stamp := secrets.token_hex(8), project_id))
    _remember(stamp, project, instead_of=old)


def _remember(stamp: str, project: Project, instead_of: str = "") -> Project:
    with _lock:
        _recent.pop(instead_of, None)
        _recent[stamp] = project
        _recent.move_to_end(stamp)
        if len(_recent) > _KEPT_IN_MEMORY:
            _recent.popitem(last=False)
    return project
