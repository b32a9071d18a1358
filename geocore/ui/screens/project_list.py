"""The left of the Project page: start a project, or find one on the server."""

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.project import Project
from geocore.project.file_format import from_bytes
from geocore.project.model import NAME
from geocore.project.store import Listed
from geocore.ui.drawing.markup import literal, show_error, show_heading, show_remarks
from geocore.ui.server import workspace
from geocore.ui.server.language import say, wording
from geocore.ui.server.settings import settings
from geocore.ui.server.sign_in import from_provider

_MOST_LISTED = 15


def project_list() -> None:
    _start()
    _upload()
    store = workspace.store()
    show_heading(msg("Projects on this server"))
    words = (
        st.text_input(
            say(msg("Search")), placeholder=say(msg("Search by name or author")), label_visibility="collapsed"
        )
        .casefold()
        .split()
    )
    found = [one for one in store.projects() if all(word in f"{one.name} {one.author}".casefold() for word in words)]
    present, deleted = ([one for one in found if one.deleted == wanted] for wanted in (False, True))
    for listed in present[:_MOST_LISTED]:
        if _entry(listed):
            _open(listed.id)
    if not present or present[_MOST_LISTED:]:
        show_remarks(
            [
                msg("And {count} older ones: search for them.", count=len(present) - _MOST_LISTED)
                if present
                else msg("None found.")
            ]
        )
    if workspace.project_id() is not None and st.button(say(msg("Open the examples"))):
        _open(None)
    if deleted:
        with st.expander(say(msg("Deleted ({count}): click one to bring it back", count=len(deleted)))):
            for listed in deleted[:_MOST_LISTED]:
                if _entry(listed):
                    store.set_deleted(listed.id, False)
                    _open(listed.id)
    if store.user.id:
        show_remarks([msg("Signed in as {id}.", id=store.own_label())])
        if (sign_in := from_provider()) and not sign_in.is_verified:
            advice = msg(
                "Your provider has not verified your address, so what is shared with that address stays closed to you. "
                "Tell the administrator, or have yourself invited as {subject}.",
                subject=sign_in.subject,
            )
            show_remarks([advice], "gc-warning")
        if settings().auth and st.button(say(msg("Sign out"))):
            st.logout()


def _entry(listed: Listed) -> bool:
    facts = [wording().moment(listed.changed), listed.author, msg("private") if listed.private else ""]
    with st.container(key=f"listed-{listed.id}"):
        is_open = listed.id == workspace.project_id() and not listed.deleted
        clicked = st.button(
            literal(msg("{name} (open)", name=listed.name) if is_open else listed.name),
            f"open-{listed.id}",
            type="tertiary",
            disabled=is_open,
        )
        show_remarks([joined(facts, " · ")])
    return clicked


def _open(project_id: str | None) -> None:
    workspace.open_project(project_id)
    st.rerun()


def _start() -> None:
    show_heading(msg("New project"))
    with st.form("new-project", border=False, clear_on_submit=True):
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            name = st.text_input(
                say(msg("Name of the new project")),
                placeholder=say(msg("Name")),
                label_visibility="collapsed",
                max_chars=NAME.longest,
            )
            created = st.form_submit_button(say(msg("Create")), type="primary")
        private = settings().has_sign_in and st.checkbox(say(msg("Private, until I share it")))
    if created:
        workspace.open_project(workspace.create(Project(name.strip() or say(msg("New project"))), private))
        st.switch_page(workspace.page_file("ground"))


def _upload() -> None:
    privacy = msg("It starts private.") if settings().has_sign_in else ""
    uploads = st.file_uploader(
        say(msg("Or upload a project")),
        accept_multiple_files=True,
        key=f"upload-{workspace.tab().token}",
        help=say(joined([msg("A .geocore file, or project.json with its CPT files."), privacy])),
    )
    if uploads:
        files = {upload.name: upload.getvalue() for upload in uploads}
        main = next(
            (name for name in files if name.casefold().endswith((".geocore", ".json", ".zip"))), uploads[0].name
        )
        try:
            _open(workspace.create(from_bytes(files[main], files.get), private=True))
        except InputError as error:
            show_error(joined([main, error], ": "))
