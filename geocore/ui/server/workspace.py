"""The project that this browser tab has open. The store holds it; the session and the URL hold its id."""

import secrets
import threading
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

import streamlit as st

from geocore.core.document import Document
from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.core.text import unique_name
from geocore.export.wording import usual_wording, wording_of
from geocore.project import Calculation, Project
from geocore.project.access import Role, SignInEndedError
from geocore.project.database import FILE_NAME, Database, StoreError, data_folder
from geocore.project.starting import examples
from geocore.project.store import ConflictError, Edit, Moment, Opened, Store
from geocore.ui.forms.bindings import apply_edits, forget_bindings, has_faults, unsaved
from geocore.ui.server import kept_edits
from geocore.ui.server.language import say, use_wording
from geocore.ui.server.launch import APP_FOLDER
from geocore.ui.server.sign_in import identify, is_signed_in, person_id

_databases = lru_cache(maxsize=4)(Database)
_MOST_NEWS = 20


@dataclass
class Tab:
    """It is one object, because each access to the session is a point at which Streamlit may stop the run."""

    project_id: str | None = None
    token: str = field(default_factory=lambda: secrets.token_hex(6))
    choices: dict[str, str] = field(default_factory=dict)
    computed: tuple[object, Document] | None = None
    """This is the last Document, with what it follows from."""
    shown: Opened | None = None
    """This is the project as this tab last read it. It stays on screen while the database cannot be read."""
    seen: Moment | None = None
    """A click or an edit was made with this moment in view: that of the last page that was drawn to its end."""
    outage: str = ""
    conflicts: list[tuple[str, Edit]] = field(default_factory=list)
    announcements: list[str] = field(default_factory=list)
    saving: threading.Lock = field(default_factory=threading.Lock)
    """A run that a click replaces may still be saving when the next one starts."""


def tab() -> Tab:
    if (found := st.session_state.get("tab")) is None:
        found = st.session_state["tab"] = Tab()
    assert isinstance(found, Tab)
    return found


def store() -> Store:
    database = _databases(data_folder() / FILE_NAME)
    return Store(database, identify(database), tab().token)


def page_file(name: str) -> Path:
    return APP_FOLDER / "pages" / f"{name}.py"


def project_id() -> str | None:
    """Returns None while the visitor only looks at the examples."""
    return tab().project_id


def project() -> Project:
    own = tab()
    if own.project_id is None:
        use_wording(usual_wording())
        return examples()
    try:
        opened, own.outage = store().open(own.project_id), ""
    except StoreError as error:
        if own.shown is None:
            raise
        opened, own.outage = own.shown, str(error)
    own.shown = opened
    use_wording(wording_of(opened.project))
    return opened.project


def reloaded() -> Project:
    """Reads the project for a dialog, which leaves the page behind it as it was drawn."""
    return examples() if (key := project_id()) is None else store().open(key).project


def page_drawn() -> None:
    own = tab()
    own.seen = own.shown.moment if own.shown else None


def news() -> list[str]:
    """Returns what others changed since the page in view was drawn, the latest first."""
    own = tab()
    if own.project_id is None or own.seen is None:
        return []
    if (now := store().open(own.project_id).moment) == own.seen:
        return []
    if now.restoration != own.seen.restoration:
        return [msg("The project has been restored from a backup.")]
    return [
        msg("Changed by {author}. {what}.", author=one.author or msg("someone else"), what=what)
        for one in store().history(own.project_id, own.seen.revision, _MOST_NEWS)
        for what in [*map(str, one.changes)] or [one.note or msg("Named this version “{version}”", version=one.version)]
        if one.tab != own.token
    ]


def has_news() -> bool:
    try:
        return bool(news())
    except InputError:
        return True


def is_proposal(calculation: Calculation) -> bool:
    """Says whether the page opened on this calculation before it is stored."""
    return (shown := tab().shown) is not None and all(one.id != calculation.id for one in shown.project.calculations)


def role() -> Role:
    return Role.OWNER if (shown := tab().shown) is None else shown.role


def read_only() -> bool:
    return role() < Role.EDITOR


def save_edits() -> None:
    with tab().saving:
        if is_signed_in():
            _save_kept_edits()
        apply_edits()


def announce(sentence: str) -> None:
    """Shown at the end of the next whole run, since a rerun drops a toast that is not yet sent."""
    tab().announcements.append(sentence)


def change(edit: Edit) -> Project:
    """Save a change. One that comes after the sign-in has ended waits for the next."""
    own = tab()
    try:
        return _save(edit, own.seen, own.token)
    except SignInEndedError:
        kept_edits.keep(person_id(), own.project_id, kept_edits.KeptEdit(edit, own.seen, own.token))
        raise


def keep_edits() -> list[str]:
    """Sets aside what a tab without a sign-in still holds, and returns what to tell its user."""
    save_edits()
    own = tab()
    while own.conflicts:
        # As made on the first revision, the edit meets the same conflict again.
        kept_edits.keep(person_id(), own.project_id, kept_edits.KeptEdit(own.conflicts.pop(0)[1], Moment(1), own.token))
    write_link()
    if kept_edits.has_any(person_id(), own.project_id):
        return [msg("Your last edit is kept. It is saved when you have signed in and this project opens.")]
    return [msg("Your last edit was not saved.")] * has_faults()


def _save_kept_edits() -> None:
    own = tab()
    with kept_edits.taken(person_id(), own.project_id) as waiting:
        while waiting:
            try:
                _save(waiting[0].edit, waiting[0].seen, waiting[0].tab)
                own.announcements.append(msg("The edit that you made before signing in is saved."))
            except ConflictError:
                pass  # The notices offer the choice.
            except (StoreError, SignInEndedError):
                return
            except InputError as error:
                own.announcements.append(msg("Not saved. {fault}", fault=error))
            waiting.pop(0)


def _save(edit: Edit, seen: Moment | None, token: str) -> Project:
    """The first change to the examples makes the visitor's own copy."""
    own = tab()
    if own.project_id is None:
        if (edited := edit(examples())) == examples():
            return edited
        own.project_id = create(replace(examples(), name=say(msg("My project"))))
        write_link()
        announce(msg("The examples are now your own project. Every edit is saved."))
    try:
        return replace(store(), tab=token).update(own.project_id, edit, seen)
    except ConflictError as conflict:
        own.conflicts.append((str(conflict), edit))
        raise


def create(new: Project, private: bool = False) -> str:
    """Stores the project under a name of its own, and with the office's logo if it has none."""
    name = unique_name(new.name[:90], [listed.name for listed in store().projects() if not listed.deleted])
    return store().create(replace(new, name=name, logo=new.logo or store().office_logo()), private)


def open_project(new_id: str | None) -> None:
    if unsaved():
        raise InputError(msg("This project stays open, since something that you typed in it is not saved yet."))
    _start_on(new_id)
    st.query_params.clear()
    write_link()


def follow_link() -> None:
    linked = st.query_params.get("project")
    if linked and linked != project_id():
        _start_on(linked)


def _start_on(new_id: str | None) -> None:
    forget_bindings()
    st.session_state["tab"] = Tab(new_id)


def write_link() -> None:
    """The menu clears the query string, so the id is put back on every run."""
    if (current := project_id()) is not None and st.query_params.get("project") != current:
        st.query_params["project"] = current


def chosen(slot: str, parameter: str, options: list[str], default: str) -> str:
    """Returns what this tab has selected on a page. It starts from the URL, and is kept there."""
    choices = tab().choices
    if slot not in choices and parameter in st.query_params:
        choices[slot] = st.query_params[parameter]
    choice = choices[slot] if choices.get(slot) in options else default
    if st.query_params.get(parameter) != choice:
        st.query_params[parameter] = choice
    return choice


def choose(slot: str, choice: str) -> None:
    tab().choices[slot] = choice
