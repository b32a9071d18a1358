"""Edits that came after a sign-in had ended. Signing in starts a new session, so they wait outside it."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from geocore.project.store import Edit, Moment


@dataclass(frozen=True)
class KeptEdit:
    edit: Edit
    seen: Moment | None
    tab: str


_waiting: dict[tuple[str, str | None], list[KeptEdit]] = {}
_lock = threading.Lock()


def keep(person: str, project_id: str | None, edit: KeptEdit) -> None:
    with _lock:
        _waiting.setdefault((person, project_id), []).append(edit)


def has_any(person: str, project_id: str | None) -> bool:
    return (person, project_id) in _waiting


@contextmanager
def taken(person: str, project_id: str | None) -> Iterator[list[KeptEdit]]:
    """What is still in the list at the end goes on waiting, also if the run is cut short."""
    with _lock:
        edits = _waiting.pop((person, project_id), [])
    try:
        yield edits
    finally:
        if edits:
            with _lock:
                _waiting.setdefault((person, project_id), [])[:0] = edits
