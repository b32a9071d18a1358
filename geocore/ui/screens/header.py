"""The line at the top of every page."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from geocore.core.messages import msg
from geocore.project import Calculation, Project
from geocore.ui.drawing.markup import errors_shown, tag
from geocore.ui.forms.bindings import has_faults
from geocore.ui.screens.export_dialog import export_dialog
from geocore.ui.screens.history_dialog import history_dialog
from geocore.ui.screens.notices import show_notices
from geocore.ui.server import workspace
from geocore.ui.server.language import say
from geocore.ui.server.launch import is_open


@contextmanager
def page_header(
    title: str, project: Project, calculation: Calculation | None = None, exportable: bool = True
) -> Iterator[None]:
    """What is drawn inside stands between the title and the buttons that every page has.

    No button here has a tooltip, since that would cover the menu.
    """
    st.set_page_config(page_title=f"{say(title)} · geocore")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html(tag("div", title, "gc-title"), width="content")
        with errors_shown():
            yield
        if st.button(say(msg("History, undo")), disabled=workspace.project_id() is None):
            history_dialog()
        if st.button(say(msg("Export")), disabled=not exportable):
            export_dialog(calculation)
        warning = tag("div", msg("Open server: anyone can read and change this"), "gc-saved gc-open") * is_open()
        st.html(tag("div", _state(project, calculation), "gc-saved") + warning)
    with st.container(key="notices"), errors_shown():
        show_notices()


def _state(project: Project, calculation: Calculation | None) -> str:
    if has_faults() or workspace.tab().conflicts:
        return msg("{name} · NOT saved", name=project.name)
    if workspace.project_id() is None:
        return msg("Examples · an edit makes your own copy")
    if workspace.read_only():
        return msg("{name} · view only", name=project.name)
    if calculation is not None and workspace.is_proposal(calculation):
        return msg("Not yet in {name} · an edit adds it", name=project.name)
    return msg("{name} · saved", name=project.name)
