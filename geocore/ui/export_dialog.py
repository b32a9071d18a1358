"""The report of one calculation or of the whole project, to download."""

import streamlit as st

from geocore.core.text import safe_file_name
from geocore.export.formats import FORMATS
from geocore.export.worker import write_apart
from geocore.project import Calculation
from geocore.project.starting import with_first
from geocore.ui import workspace
from geocore.ui.download import download_button
from geocore.ui.markup import errors_shown, show_remarks
from geocore.ui.title_block import title_block_form

_ONE, _FULL = "This calculation", "Full: every tab"


@st.dialog("Export a report")
def export_dialog(calculation: Calculation | None) -> None:
    """A dialog, since a download button on the page would hand out the value before the one just typed."""
    with errors_shown():
        workspace.save_edits()
        project = workspace.reloaded()
        suffix = st.radio("As", list(FORMATS), format_func=lambda key: FORMATS[key].title, horizontal=True)
        one = calculation is not None and st.radio("Of", [_ONE, "The whole project"], horizontal=True) == _ONE
        full = suffix == "xlsx" or st.radio("Version", [_FULL, "Summary"], horizontal=True) == _FULL
        if suffix == "xlsx":
            show_remarks(["With live formulas: change a yellow cell, and the blue values follow."])
        with st.expander("Title block and decimal mark"):
            faults = title_block_form(project, "export")
        if not st.button("Make the report", disabled=bool(faults)):
            return
        if calculation is not None:
            project = with_first(project, calculation.topic)
        chosen = [project.calculation(calculation.id)] if one and calculation else project.calculations
        bar = st.progress(0.0, "Writing…")
        content = write_apart(suffix, project, chosen, full, lambda share: bar.progress(share, "Writing…"))
        bar.empty()
        name = safe_file_name(f"{project.name} - {chosen[0].name}" if one else project.name)
        download_button(f"Save the {FORMATS[suffix].title} file", content, f"{name}.{suffix}")
