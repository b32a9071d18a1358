"""The people whom a provider has signed in. They are known by issuer and subject, since an address can change hands.

A member or an admin is first named by an address. That is an invitation, which is tied to one person once and for all.
"""

import hashlib
import json
import sqlite3
from collections.abc import Collection
from dataclasses import dataclass

from geocore.core.messages import msg
from geocore.project.access import User
from geocore.project.database import Database

_VERIFIED, _UNVERIFIED, _PASSED_ON = "verified", "unverified", "passed_on"


@dataclass(frozen=True)
class SignIn:
    """This is what the provider said about someone."""

    issuer: str
    subject: str
    address: str
    """It is in lower case, and empty if the provider gave none."""
    is_verified: bool
    name: str
    time_s: float

    @property
    def person(self) -> str:
        # Addresses and account names are kept in lower case, so the capital sets this apart from all of them.
        return "P" + hashlib.sha256(json.dumps([self.issuer, self.subject]).encode()).hexdigest()[:32]


def recognised(database: Database, sign_in: SignIn, admins: Collection[str]) -> User:
    """Notes the person's present address, and gives them what was waiting for it. Mostly it only reads."""
    with database.transaction() as db:
        if _is_noted(db, sign_in) and not _has_claims(db, sign_in, admins):
            return _user(db, sign_in, admins)
    with database.transaction(write=True) as db:
        if not _is_noted(db, sign_in):
            _note(db, sign_in)
            gone = [row for row in db.execute("SELECT entry FROM admins") if row[0] not in admins]
            db.executemany("DELETE FROM admins WHERE entry = ?", gone)
        for name in _own_names(db, sign_in):
            _move_memberships(db, name, sign_in.person)
            if name in admins:
                db.execute("INSERT OR IGNORE INTO admins VALUES (?, ?)", (name, sign_in.person))
        return _user(db, sign_in, admins)


def holder_of(db: sqlite3.Connection, address: str) -> str | None:
    """Returns the person who last signed in with this address, verified."""
    row = db.execute("SELECT id FROM people WHERE address = ? AND standing = ?", (address, _VERIFIED)).fetchone()
    return str(row[0]) if row else None


def label_of(db: sqlite3.Connection, person: str) -> str | None:
    """Returns None for an invitation, and for a name that a proxy passes on."""
    if (row := db.execute("SELECT subject, address, standing FROM people WHERE id = ?", (person,)).fetchone()) is None:
        return None
    subject, address, standing = row
    if standing == _UNVERIFIED and address:
        return msg("{address} (not verified)", address=address)
    return msg("{address} (an earlier holder)", address=address) if standing == _PASSED_ON else str(address or subject)


def unlink(database: Database, address: str | None) -> int:
    """Makes the rights of whoever has or had this address, or of everyone, invitations again. Returns how many people.

    It is for people who come back under another issuer or subject.
    """
    with database.transaction(write=True) as db:
        rows = db.execute("SELECT id, subject, address, standing FROM people").fetchall()
        if address is None:
            # An address that has changed hands must not bring its earlier holder's projects along.
            chosen = [row for row in rows if row[3] != _PASSED_ON]
        else:
            chosen = [row for row in rows if row[2] == address and row[3] != _UNVERIFIED]
        for person, subject, held, standing in chosen:
            _move_memberships(db, person, subject.casefold() if standing == _UNVERIFIED else held)
            db.execute("DELETE FROM admins WHERE person = ?", (person,))
            db.execute("DELETE FROM people WHERE id = ?", (person,))
    return len(chosen)


def _is_noted(db: sqlite3.Connection, sign_in: SignIn) -> bool:
    """A tab with an earlier sign-in does not bring an earlier address back."""
    row = db.execute(
        "SELECT signed_in, address, standing != ? FROM people WHERE id = ?", (_UNVERIFIED, sign_in.person)
    ).fetchone()
    return bool(row) and (row[0] > sign_in.time_s or row == (sign_in.time_s, sign_in.address, sign_in.is_verified))


def _note(db: sqlite3.Connection, sign_in: SignIn) -> None:
    standing, held = _UNVERIFIED, (sign_in.address, _VERIFIED)
    if sign_in.is_verified:
        db.execute(
            "UPDATE people SET standing = ? WHERE address = ? AND standing = ? AND signed_in <= ?",
            (_PASSED_ON, *held, sign_in.time_s),
        )
        standing = _PASSED_ON if holder_of(db, sign_in.address) else _VERIFIED
    row = (sign_in.person, sign_in.issuer, sign_in.subject, sign_in.address, standing, sign_in.time_s)
    db.execute("INSERT OR REPLACE INTO people VALUES (?, ?, ?, ?, ?, ?)", row)


def _own_names(db: sqlite3.Connection, sign_in: SignIn) -> list[str]:
    """The subject counts too: release 0.2.0 knew people without a verified address by it."""
    subject = sign_in.subject.casefold()
    holds_address = sign_in.is_verified and holder_of(db, sign_in.address) == sign_in.person
    return [sign_in.address] * holds_address + [subject] * (subject != sign_in.address)


def _has_claims(db: sqlite3.Connection, sign_in: SignIn, admins: Collection[str]) -> bool:
    return any(
        db.execute("SELECT 1 FROM members WHERE user = ?", (name,)).fetchone()
        or (name in admins and not db.execute("SELECT 1 FROM admins WHERE entry = ?", (name,)).fetchone())
        for name in _own_names(db, sign_in)
    )


def _move_memberships(db: sqlite3.Connection, old: str, new: str) -> None:
    db.execute(
        """INSERT INTO members SELECT project_id, ?, role FROM members WHERE user = ?
        ON CONFLICT (project_id, user) DO UPDATE SET role = max(role, excluded.role)""",
        (new, old),
    )
    db.execute("DELETE FROM members WHERE user = ?", (old,))


def _user(db: sqlite3.Connection, sign_in: SignIn, admins: Collection[str]) -> User:
    entries = db.execute("SELECT entry FROM admins WHERE person = ?", (sign_in.person,)).fetchall()
    name = sign_in.name or sign_in.address or sign_in.subject
    return User(sign_in.person, name, any(entry in admins for (entry,) in entries))
