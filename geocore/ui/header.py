"""The line at the top of every page."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from geocore.project import Calculation, Project
from geocore.ui import workspace
from geocore.ui.export_dialog import export_dialog
from geocore.ui.markup import tag


@contextmanager
def page_header(
    title: str, project: Project, calculation: Calculation | None = None, exportable: bool = True
) -> Iterator[None]:
    """What is drawn inside stands between the title and the project's name."""
    st.set_page_config(page_title=f"{title} · geocore")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("div", title, "gc-title"), width="content")
        yield
        if st.button("Export", disabled=not exportable, help="A report as PDF, Word or Excel."):
            export_dialog(calculation)
        state = (
            "Examples · an edit makes your own copy" if workspace.project_id() is None else f"{project.name} · saved"
        )
        st.html(tag("div", state, "gc-saved"))
