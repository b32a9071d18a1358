"""The server's projects, as one user may see and change them. Every way to a project leads through here."""

import secrets
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime

from geocore.core.errors import InputError
from geocore.core.fields import Text
from geocore.core.messages import joined, msg
from geocore.project import people, revisions
from geocore.project.access import NoSuchProjectError, NotAllowedError, Role, Sharing, User
from geocore.project.changes import Change, changes, undone
from geocore.project.database import Database
from geocore.project.model import Project
from geocore.project.revisions import Revision

VERSION = Text(msg("The version's name"), longest=80)
MEMBER = Text(msg("The member"), longest=200)
Edit = Callable[[Project], Project]


class ConflictError(InputError):
    """The edit would overwrite what someone else changed, unseen."""


@dataclass(frozen=True)
class Listed:
    id: str
    name: str
    changed: datetime
    author: str
    private: bool
    deleted: bool


@dataclass(frozen=True)
class Moment:
    """This is a place in a project's history."""

    revision: int
    restoration: str = ""
    """Changes when a backup is restored, since the revisions then count from an earlier number again."""


@dataclass(frozen=True)
class Opened:
    project: Project
    moment: Moment
    role: Role


@dataclass(frozen=True)
class Store:
    database: Database
    user: User
    tab: str = ""
    """This is the browser tab that the changes come from."""

    def projects(self) -> list[Listed]:
        """Lists the last changed first. A deleted one is listed for its owners only."""
        with self.database.transaction() as db:
            members = defaultdict[str, dict[str, Role]](dict)
            for key, user, role in db.execute("SELECT project_id, user, role FROM members"):
                members[key][user] = Role(role)
            rows = db.execute(
                """SELECT id, name, time, author, private, deleted FROM projects JOIN revisions
                ON (project_id, revisions.revision) = (id, projects.revision) ORDER BY time DESC"""
            ).fetchall()
        return [
            Listed(key, name, datetime.fromisoformat(time), author, bool(private), bool(deleted))
            for key, name, time, author, private, deleted in rows
            if (Sharing(private, members[key]).role_of(self.user) or 0) >= (Role.OWNER if deleted else Role.VIEWER)
        ]

    def create(self, project: Project, private: bool = False) -> str:
        key = secrets.token_hex(8)
        with self.database.transaction(write=True) as db:
            db.execute("INSERT INTO projects VALUES (?, '', 0, '', ?, 0)", (key, private and bool(self.user.id)))
            if self.user.id:
                db.execute("INSERT INTO members VALUES (?, ?, ?)", (key, self.user.id, Role.OWNER))
            self._add(db, key, project, [], msg("Created the project"))
        return key

    def open(self, key: str) -> Opened:
        with self._as(Role.VIEWER, key) as (db, role):
            project, number = revisions.current(db, key)
            return Opened(project, Moment(number, _restoration(db)), role)

    def update(self, key: str, edit: Edit, seen: Moment | None = None) -> Project:
        """Applies the edit to the project as it is now, so that what others saved meanwhile stands.

        It is refused where it would overwrite a change that others made after the moment `seen`.
        """
        with self._as(Role.EDITOR, key) as (db, _):
            return self._apply(db, key, edit, seen)

    def history(self, key: str, after: int = 0, most: int = -1, named: bool = False) -> list[Revision]:
        with self._as(Role.VIEWER, key) as (db, _):
            return revisions.revisions(db, key, after, most, named)

    def state(self, key: str, number: int) -> Project:
        with self._as(Role.VIEWER, key) as (db, _):
            return revisions.state(db, key, number)

    def undo(self, key: str, number: int) -> None:
        with self._as(Role.EDITOR, key) as (db, _):
            before, after = (revisions.state(db, key, one) for one in (number - 1, number))
            self._apply(
                db, key, lambda now: undone(before, after, now), note=msg("Undid change {number}", number=number)
            )

    def restore(self, key: str, number: int) -> None:
        """Restores as a new revision, so that it can be undone too."""
        with self._as(Role.EDITOR, key) as (db, _):
            earlier, now = revisions.state(db, key, number), revisions.current(db, key)[0]
            earlier = replace(earlier, used_ids=now.used_ids | {one.id for one in now.calculations})
            version = {one.number: one.version for one in revisions.revisions(db, key, named=True)}.get(number)
            note = (
                msg("Restored the version “{version}”", version=version)
                if version
                else msg("Restored the state after change {number}", number=number)
            )
            self._add(db, key, earlier, changes(now, earlier), note)

    def name_version(self, key: str, name: str) -> None:
        with self._as(Role.EDITOR, key) as (db, _):
            self._add(db, key, revisions.current(db, key)[0], [], version=VERSION.parse(name))

    def sharing(self, key: str) -> Sharing:
        with self._as(Role.VIEWER, key) as (db, _):
            return _sharing(db, key)

    def share(self, key: str, edit: Callable[[Sharing], Sharing]) -> None:
        with self._as(Role.OWNER, key) as (db, _):
            if not self.user.id:
                raise NotAllowedError(msg("Projects can have members only on a server with sign-in."))
            new = edit(old := _sharing(db, key))
            members = {one if one in old.members else self._invited(db, one): role for one, role in new.members.items()}
            if Role.OWNER not in old.members.values():
                members[self.user.id] = Role.OWNER
            if Role.OWNER not in members.values():
                raise InputError(msg("A project keeps at least one owner."))
            db.execute("UPDATE projects SET private = ? WHERE id = ?", (new.private, key))
            db.execute("DELETE FROM members WHERE project_id = ?", (key,))
            db.executemany("INSERT INTO members VALUES (?, ?, ?)", [(key, *member) for member in members.items()])
            if lines := _sharing(db, key).changes_since(old):
                self._add(db, key, revisions.current(db, key)[0], [], joined(lines, "; "))

    def set_deleted(self, key: str, deleted: bool) -> None:
        with self._as(Role.OWNER, key, even_deleted=True) as (db, _):
            db.execute("UPDATE projects SET deleted = ? WHERE id = ?", (deleted, key))
            note = msg("Deleted the project") if deleted else msg("Brought the project back")
            self._add(db, key, revisions.current(db, key)[0], [], note)

    def office_logo(self) -> bytes | None:
        with self.database.transaction() as db:
            return next((logo for (logo,) in db.execute("SELECT value FROM settings WHERE name = 'logo'")), None)

    def set_office_logo(self, logo: bytes) -> None:
        if self.user.id and not self.user.is_admin:
            raise NotAllowedError(msg("Only an administrator can set the office's logo."))
        with self.database.transaction(write=True) as db:
            db.execute("INSERT OR REPLACE INTO settings VALUES ('logo', ?)", (logo,))

    def own_label(self) -> str:
        with self.database.transaction() as db:
            return people.label_of(db, self.user.id) or self.user.id

    def _invited(self, db: sqlite3.Connection, typed: str) -> str:
        """An address that someone is known by means that person, whoever gets it later. A proxy has names only."""
        address = MEMBER.parse(typed).casefold()
        return (people.label_of(db, self.user.id) and people.holder_of(db, address)) or address

    @contextmanager
    def _as(self, needed: Role, key: str, even_deleted: bool = False) -> Iterator[tuple[sqlite3.Connection, Role]]:
        with self.database.transaction(write=needed > Role.VIEWER) as db:
            row = db.execute("SELECT deleted FROM projects WHERE id = ?", (key,)).fetchone()
            if row is None or (role := _sharing(db, key).role_of(self.user)) is None:
                raise NoSuchProjectError
            if row[0] and not even_deleted:
                raise NotAllowedError(
                    msg("This project has been deleted. An owner can bring it back on the Project page.")
                )
            if role < needed:
                raise NotAllowedError(
                    msg("Only an owner of this project can do that. You can work in a copy.")
                    if needed == Role.OWNER
                    else msg("Only an editor of this project can do that. You can work in a copy.")
                )
            yield db, role

    def _apply(
        self, db: sqlite3.Connection, key: str, edit: Edit, seen: Moment | None = None, note: str = ""
    ) -> Project:
        old = revisions.current(db, key)[0]
        new = edit(old).without_outdated_results(old)
        if not (made := changes(old, new)):
            if new != old:
                revisions.overwrite(db, key, new)
            return new
        if seen is not None and seen.restoration != _restoration(db):
            raise ConflictError(
                msg("The project has just been restored from a backup. Not saved: {made}.", made=made[0])
            )
        for other in () if seen is None else revisions.revisions(db, key, seen.revision):
            for theirs, mine in ((a, b) for a in other.changes for b in made if other.tab != self.tab and a.touches(b)):
                who = other.author or msg("Someone else")
                yours = mine.new if mine.what == theirs.what else mine
                raise ConflictError(
                    msg(
                        "{who} has just changed this. {theirs}. Yours, not saved: {yours}.",
                        who=who,
                        theirs=theirs,
                        yours=yours,
                    )
                )
        self._add(db, key, new, made, note)
        return new

    def _add(
        self, db: sqlite3.Connection, key: str, project: Project, made: list[Change], note: str = "", version: str = ""
    ) -> None:
        revisions.add(db, key, project, self.user.name, self.tab, made, note, version)


def _restoration(db: sqlite3.Connection) -> str:
    return next((value for (value,) in db.execute("SELECT value FROM settings WHERE name = 'restoration'")), "")


def _sharing(db: sqlite3.Connection, key: str) -> Sharing:
    private = db.execute("SELECT private FROM projects WHERE id = ?", (key,)).fetchone()[0]
    members = db.execute("SELECT user, role FROM members WHERE project_id = ?", (key,)).fetchall()
    labels = {user: label for user, _ in members if (label := people.label_of(db, user))}
    members.sort(key=lambda member: (-member[1], labels.get(member[0], member[0])))
    return Sharing(bool(private), {user: Role(role) for user, role in members}, labels)
