"""The Project page: create, open, rename, copy, download and upload."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from geocore.core.document import Column, Table, columns_of
from geocore.core.errors import InputError
from geocore.core.text import safe_file_name
from geocore.project import Project
from geocore.project.file_format import from_bytes, to_zip
from geocore.project.model import NAME
from geocore.project.topics import TOPICS
from geocore.ui import workspace
from geocore.ui.bindings import bind
from geocore.ui.blocks import show_table
from geocore.ui.header import page_header
from geocore.ui.markup import show_error, show_heading, show_remarks


def project_page() -> None:
    project = workspace.project()
    with page_header("Project", project):
        pass
    left, right = st.columns([1, 2.25], gap="medium")
    with left:
        _start()
        _this_project(project)
        _open()
    with right, st.spinner("Calculating…", show_time=True):
        _contents(project)


def _open_new(project: Project) -> None:
    workspace.open_project(workspace.store().create(replace(project, name=workspace.free_name(project.name))))


def _start() -> None:
    show_heading("New project")
    with (
        st.form("new-project", border=False, clear_on_submit=True),
        st.container(horizontal=True, wrap=False, gap="xsmall"),
    ):
        name = st.text_input(
            "Name of the new project", placeholder="Name", label_visibility="collapsed", max_chars=NAME.longest
        )
        created = st.form_submit_button("Create", type="primary")
    if created:
        _open_new(Project(name.strip() or "New project"))
        st.switch_page(workspace.page_file("ground"))


def _this_project(project: Project) -> None:
    def rename(name: str) -> None:
        workspace.change(lambda current: replace(current, name=name))

    show_heading("This project")
    name = bind("project-name", project.name, project.name, rename, lambda state, seed: NAME.parse(state))
    st.text_input("Project name", name.seed, key=name.key)
    name.drawn()
    if name.fault:
        show_error(name.fault)
    with st.container(horizontal=True, gap="xsmall"):
        if st.button("Make a copy"):
            _open_new(replace(project, name=f"Copy of {project.name}"))
            st.rerun()
        # A plain button first: a download button would hand out the project as it was before the last edit.
        if st.button("Download"):
            _download(project)


@st.dialog("Download the project")
def _download(project: Project) -> None:
    show_remarks(["One zip file, with project.json and the CPT files exactly as they were uploaded."], "gc-note")
    for calculation in project.calculations:
        with suppress(InputError):
            project = project.with_results(calculation.id, project.document(calculation))
    file_name = f"{safe_file_name(project.name)}.geocore"
    st.download_button(
        "Save the file", to_zip(project), file_name, "application/zip", on_click="ignore", type="primary"
    )


def _open() -> None:
    show_heading("Open another")
    labels = {"": "The examples"} if workspace.project_id() else {}
    for listed in workspace.store().projects():
        if listed.id != workspace.project_id():
            label = f"{listed.name} · {listed.changed.astimezone():%Y-%m-%d %H:%M}"
            labels[listed.id] = f"{label} · {listed.id[:4]}" if label in labels.values() else label
    key = f"{workspace.project_id()}-{st.session_state.get('opened', 0)}"
    picked = st.selectbox(
        "Projects on this server", list(labels), None, labels.__getitem__, key=f"open-{key}", placeholder="Choose one"
    )
    uploads = st.file_uploader(
        "Upload a project",
        accept_multiple_files=True,
        key=f"upload-{key}",
        help="A .geocore file, or project.json with its CPT files.",
    )
    if picked is not None:
        workspace.open_project(picked or None)
    elif uploads:
        files = {upload.name: upload.getvalue() for upload in uploads}
        main = next(
            (name for name in files if name.casefold().endswith((".geocore", ".json", ".zip"))), uploads[0].name
        )
        try:
            _open_new(from_bytes(files[main], files.get))
        except InputError as error:
            show_error(f"{main}: {error}")
            return
    else:
        return
    st.session_state["opened"] = st.session_state.get("opened", 0) + 1
    st.rerun()


def _contents(project: Project) -> None:
    cpts = len(project.ground.cpt_names)
    if workspace.project_id() is None:
        show_remarks(
            [
                "These are the examples of the original Excel sheets, recomputed. Open any page above and change a "
                "value: that makes your own copy. To work on your own CPTs, create a project and drop the files in."
            ],
            "gc-box gc-pass",
        )
    else:
        show_remarks(
            ["Every valid edit is saved on the server. The address in the browser opens this project again."], "gc-box"
        )
    st.page_link(
        workspace.page_file("ground"),
        label=f"Ground: {cpts} CPTs, {len(project.ground.names) - cpts} layer tables. Add or view them →",
    )
    rows = []
    for calculation in sorted(project.calculations, key=lambda c: (c.from_example, list(TOPICS).index(c.topic))):
        try:
            verdict = project.document(calculation).verdict
        except InputError as error:
            verdict = f"No result. {error}"
        rows.append((TOPICS[calculation.topic].title, calculation.name, verdict))
    if rows:
        show_table(
            Table("Calculations", columns_of([Column("Page"), Column("Name"), Column("Answer")], rows)), "contents"
        )
