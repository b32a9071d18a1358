"""The form for what a project's reports show on their first page."""

from dataclasses import replace

import streamlit as st

from geocore.core.messages import msg
from geocore.project import Project
from geocore.project.title_block import MAX_LOGO_MB, as_logo
from geocore.ui.drawing.download import show_picture
from geocore.ui.drawing.markup import errors_shown, show_remarks
from geocore.ui.forms.form import Edit, Form
from geocore.ui.server import workspace
from geocore.ui.server.language import say


def title_block_form(project: Project, slot: str) -> list[str]:
    """Returns what could not be saved."""

    def save(edit: Edit) -> None:
        workspace.change(lambda current: replace(current, title_block=edit(current.title_block)))

    form = Form(f"title-block-{slot}", save)
    form.draw(project.title_block)
    return form.faults(project.title_block)


def logo_form(project: Project) -> None:
    def save(logo: bytes | None) -> None:
        workspace.change(lambda current: replace(current, logo=logo))
        st.rerun()

    with errors_shown():
        if project.logo is None:
            if upload := st.file_uploader(say(msg("Logo")), ["png", "jpg", "jpeg"], max_upload_size=MAX_LOGO_MB):
                save(as_logo(upload.getvalue()))
            return
        show_picture(project.logo, msg("The logo"))
        if st.button(say(msg("Remove the logo"))):
            save(None)
        if project.logo == workspace.store().office_logo():
            show_remarks([msg("This is the office's logo. New projects start with it.")])
        elif (not workspace.store().user.id or workspace.store().user.is_admin) and st.button(
            say(msg("Start new projects with this logo"))
        ):
            workspace.store().set_office_logo(project.logo)
            st.rerun()
