"""The line at the top of every page."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from geocore.project import Calculation, Project
from geocore.ui import workspace
from geocore.ui.bindings import has_faults
from geocore.ui.export_dialog import export_dialog
from geocore.ui.history_dialog import history_dialog
from geocore.ui.markup import errors_shown, tag
from geocore.ui.notices import show_notices
from geocore.ui.server import is_open


@contextmanager
def page_header(
    title: str, project: Project, calculation: Calculation | None = None, exportable: bool = True
) -> Iterator[None]:
    """What is drawn inside stands between the title and the buttons that every page has.

    No button here has a tooltip, since that would cover the menu.
    """
    st.set_page_config(page_title=f"{title} · geocore")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html(tag("div", title, "gc-title"), width="content")
        with errors_shown():
            yield
        if st.button("History, undo", disabled=workspace.project_id() is None):
            history_dialog()
        if st.button("Export", disabled=not exportable):
            export_dialog(calculation)
        warning = tag("div", "Open server: anyone can read and change this", "gc-saved gc-open") * is_open()
        st.html(tag("div", _state(project, calculation), "gc-saved") + warning)
    with st.container(key="notices"), errors_shown():
        show_notices()


def _state(project: Project, calculation: Calculation | None) -> str:
    if has_faults() or workspace.tab().conflicts:
        return f"{project.name} · NOT saved"
    if workspace.project_id() is None:
        return "Examples · an edit makes your own copy"
    if workspace.read_only():
        return f"{project.name} · view only"
    if calculation is not None and workspace.is_proposal(calculation):
        return f"Not yet in {project.name} · an edit adds it"
    return f"{project.name} · saved"
