"""The left of the Project page: start a project, or find one on the server."""

import streamlit as st

from geocore.core.errors import InputError
from geocore.project import Project
from geocore.project.file_format import from_bytes
from geocore.project.model import NAME
from geocore.project.store import Listed
from geocore.ui import workspace
from geocore.ui.markup import literal, show_error, show_heading, show_remarks
from geocore.ui.settings import settings

_MOST_LISTED = 15


def project_list() -> None:
    _start()
    _upload()
    store = workspace.store()
    show_heading("Projects on this server")
    words = (
        st.text_input("Search", placeholder="Search by name or author", label_visibility="collapsed").casefold().split()
    )
    found = [one for one in store.projects() if all(word in f"{one.name} {one.author}".casefold() for word in words)]
    present, deleted = ([one for one in found if one.deleted == wanted] for wanted in (False, True))
    for listed in present[:_MOST_LISTED]:
        if _entry(listed):
            _open(listed.id)
    if not present or present[_MOST_LISTED:]:
        show_remarks([f"And {len(present) - _MOST_LISTED} older ones: search for them." if present else "None found."])
    if workspace.project_id() is not None and st.button("Open the examples"):
        _open(None)
    if deleted:
        with st.expander(f"Deleted ({len(deleted)}): click one to bring it back"):
            for listed in deleted[:_MOST_LISTED]:
                if _entry(listed):
                    store.set_deleted(listed.id, False)
                    _open(listed.id)
    if store.user.id:
        show_remarks([f"Signed in as {store.user.id}."])
        if settings().auth and st.button("Sign out"):
            st.logout()


def _entry(listed: Listed) -> bool:
    facts = [f"{listed.changed.astimezone():%Y-%m-%d %H:%M}", listed.author, "private" * listed.private]
    with st.container(key=f"listed-{listed.id}"):
        is_open = listed.id == workspace.project_id() and not listed.deleted
        clicked = st.button(
            literal(listed.name + " (open)" * is_open), f"open-{listed.id}", type="tertiary", disabled=is_open
        )
        show_remarks([" · ".join(filter(None, facts))])
    return clicked


def _open(project_id: str | None) -> None:
    workspace.open_project(project_id)
    st.rerun()


def _start() -> None:
    show_heading("New project")
    with st.form("new-project", border=False, clear_on_submit=True):
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            name = st.text_input(
                "Name of the new project", placeholder="Name", label_visibility="collapsed", max_chars=NAME.longest
            )
            created = st.form_submit_button("Create", type="primary")
        private = settings().has_sign_in and st.checkbox("Private, until I share it")
    if created:
        workspace.open_project(workspace.create(Project(name.strip() or "New project"), private))
        st.switch_page(workspace.page_file("ground"))


def _upload() -> None:
    uploads = st.file_uploader(
        "Or upload a project",
        accept_multiple_files=True,
        key=f"upload-{workspace.tab().token}",
        help="A .geocore file, or project.json with its CPT files." + " It starts private." * settings().has_sign_in,
    )
    if uploads:
        files = {upload.name: upload.getvalue() for upload in uploads}
        main = next(
            (name for name in files if name.casefold().endswith((".geocore", ".json", ".zip"))), uploads[0].name
        )
        try:
            _open(workspace.create(from_bytes(files[main], files.get), private=True))
        except InputError as error:
            show_error(f"{main}: {error}")
