"""The Project page: the projects on the server, and the open one's contents, title block and sharing."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from geocore.core.document import Column, Table, columns_of
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.core.text import safe_file_name
from geocore.export.report import no_result
from geocore.project import Project
from geocore.project.access import Role
from geocore.project.file_format import to_zip
from geocore.project.topics import TOPICS
from geocore.ui.drawing.blocks import show_table
from geocore.ui.drawing.download import download_button
from geocore.ui.drawing.markup import errors_shown, show_remarks
from geocore.ui.forms.form import name_field
from geocore.ui.screens.header import page_header
from geocore.ui.screens.project_list import project_list
from geocore.ui.screens.sharing import sharing_form
from geocore.ui.screens.title_block import logo_form, title_block_form
from geocore.ui.server import workspace
from geocore.ui.server.language import say


def project_page() -> None:
    project, key = workspace.project(), workspace.project_id()
    with page_header(msg("Project"), project):
        pass
    left, right = st.columns([1, 2.25], gap="medium")
    with left, st.container(key="inputs"), errors_shown():
        project_list()
    with right, errors_shown():
        _this_project(project, key)
        contents, report, *sharing = st.tabs(
            [say(msg("Contents")), say(msg("Title block")), *[say(msg("Sharing"))] * bool(key)],
            key="project-tabs",
            on_change="rerun",
        )
        if contents.open:
            with contents, st.spinner(say(msg("Calculating…")), show_time=True):
                _contents(project)
        elif report.open:
            with report, st.container(width=560):
                title_block_form(project, "page")
                logo_form(project)
        elif key:
            with sharing[0]:
                sharing_form(key)


def _this_project(project: Project, key: str | None) -> None:
    def rename(name: str) -> None:
        workspace.change(lambda current: replace(current, name=name))

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        name_field("project-name", msg("Project name"), project.name, rename)
        if st.button(say(msg("Make a copy"))):
            private = key is not None and workspace.store().sharing(key).private
            workspace.open_project(
                workspace.create(replace(project, name=say(msg("Copy of {name}", name=project.name))), private)
            )
            st.rerun()
        # A plain button first: a download button would hand out the project as it was before the last edit.
        if st.button(say(msg("Download"))):
            st.dialog(say(msg("Download the project")))(_download)(project)
        if key and st.button(
            say(msg("Delete")), disabled=workspace.role() < Role.OWNER, help=say(msg("It can be brought back."))
        ):
            workspace.store().set_deleted(key, True)
            workspace.open_project(None)
            st.rerun()


def _download(project: Project) -> None:
    show_remarks([msg("One zip file, with project.json and the CPT files exactly as they were uploaded.")], "gc-note")
    for calculation in project.calculations:
        with suppress(InputError):
            project = project.with_results(calculation.id, project.document(calculation))
    download_button(msg("Save the file"), to_zip(project), f"{safe_file_name(project.name)}.geocore")


def _contents(project: Project) -> None:
    cpts = len(project.ground.cpt_names)
    if workspace.project_id() is None:
        show_remarks(
            [
                msg(
                    "These are the examples of the original Excel sheets, recomputed. Open any page above and change "
                    "a value: that makes your own copy. To work on your own CPTs, create a project and drop the files "
                    "in."
                )
            ],
            "gc-box gc-pass",
        )
    else:
        show_remarks(
            [msg("Every valid edit is saved on the server. The address in the browser opens this project again.")],
            "gc-box",
        )
    st.page_link(
        workspace.page_file("ground"),
        label=say(
            msg(
                "Ground: {cpts} CPTs, {count} layer tables. Add or view them →",
                cpts=cpts,
                count=len(project.ground.names) - cpts,
            )
        ),
    )
    rows = []
    for calculation in sorted(project.calculations, key=lambda c: (c.from_example, list(TOPICS).index(c.topic))):
        try:
            document = project.document(calculation)
            verdict = joined([document.verdict, *calculation.changed_results(document)])
        except InputError as error:
            verdict = no_result(error)
        rows.append((TOPICS[calculation.topic].title, calculation.name, verdict))
    if rows:
        show_table(
            Table(
                msg("Calculations"), columns_of([Column(msg("Page")), Column(msg("Name")), Column(msg("Answer"))], rows)
            ),
            "contents",
        )
