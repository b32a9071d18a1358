"""The project that this browser tab has open. The store holds it; the session and the URL hold only its id."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.text import unique_name
from geocore.export.numerals import Numerals, numerals_of
from geocore.project import Project
from geocore.project.starting import examples
from geocore.project.store import Store, data_folder
from geocore.ui.bindings import forget_bindings
from geocore.ui.server import APP_FOLDER

_stores = lru_cache(maxsize=4)(Store)


@dataclass
class _Tab:
    """One object, because each access to the session is a point at which Streamlit may stop the run."""

    project_id: str | None = None
    choices: dict[str, str] = field(default_factory=dict)
    numerals: Numerals = field(default_factory=Numerals)


def _tab() -> _Tab:
    tab: _Tab = st.session_state.setdefault("tab", _Tab())
    return tab


def store() -> Store:
    return _stores(data_folder())


def page_file(name: str) -> Path:
    return APP_FOLDER / "pages" / f"{name}.py"


def project_id() -> str | None:
    """None while the visitor only looks at the examples."""
    return _tab().project_id


def project() -> Project:
    if (current := project_id()) is None:
        return examples()
    if (found := store().load(current)) is None:
        raise InputError("The project in this link is not on this server.")
    _tab().numerals = numerals_of(found)
    return found


def numerals() -> Numerals:
    """Of the project as it was last loaded."""
    return _tab().numerals


def change(edit: Callable[[Project], Project]) -> Project:
    """Save a change. The first one to the examples makes the visitor's own copy."""
    tab = _tab()
    if tab.project_id is not None:
        return store().update(tab.project_id, edit)
    if (edited := edit(examples())) == examples():
        return edited
    if edited.name == examples().name:
        edited = replace(edited, name=free_name("My project"))
    tab.project_id = store().create(edited)
    write_link()
    st.toast("The examples are now your own project. It is saved as you type.")
    return edited


def free_name(name: str) -> str:
    return unique_name(name[:90], [listed.name for listed in store().projects()])


def open_project(new_id: str | None) -> None:
    forget_bindings()
    st.session_state["tab"] = _Tab(new_id)
    st.query_params.clear()
    write_link()


def follow_link() -> None:
    linked = st.query_params.get("project")
    if linked and linked != project_id():
        forget_bindings()
        st.session_state["tab"] = _Tab(linked)


def write_link() -> None:
    """The menu clears the query string, so the id is put back on every run."""
    if (current := project_id()) is not None and st.query_params.get("project") != current:
        st.query_params["project"] = current


def chosen(slot: str, parameter: str, options: list[str], default: str) -> str:
    """What this tab has selected on a page. It starts from the URL, and is kept there."""
    choices = _tab().choices
    if slot not in choices and parameter in st.query_params:
        choices[slot] = st.query_params[parameter]
    choice = choices[slot] if choices.get(slot) in options else default
    if st.query_params.get(parameter) != choice:
        st.query_params[parameter] = choice
    return choice


def choose(slot: str, choice: str) -> None:
    _tab().choices[slot] = choice
