"""The report of one calculation or of the whole project, to download."""

import streamlit as st

from geocore.core.text import safe_file_name
from geocore.project import Calculation, Project

_ONE, _FULL = "This calculation", "Full: every tab"


@st.dialog("Report as PDF")
def export_dialog(project: Project, calculation: Calculation) -> None:
    """A dialog, since a download button on the page would hand out the value before the one just typed."""
    one = st.radio("Of", [_ONE, "The whole project"], horizontal=True) == _ONE
    full = st.radio("Version", [_FULL, "Summary"], horizontal=True) == _FULL
    if not st.button("Make the report"):
        return
    bar = st.progress(0.0, "Writing…")
    # Typst and matplotlib are slow to load, and most runs need neither.
    from geocore.export.pdf import pdf_report

    chosen = [calculation] if one else project.calculations
    content = pdf_report(project, chosen, full, lambda share: bar.progress(share, "Writing…"))
    bar.empty()
    name = safe_file_name(f"{project.name} - {calculation.name}" if one else project.name)
    st.download_button("Save the PDF", content, f"{name}.pdf", "application/pdf", on_click="ignore", type="primary")
