"""The report of one calculation or of the whole project, to download."""

import streamlit as st

from geocore.core.messages import msg, msg_in
from geocore.core.text import safe_file_name
from geocore.export.formats import FORMATS
from geocore.export.worker import write_apart
from geocore.project import Calculation
from geocore.project.starting import with_first
from geocore.ui.drawing.download import download_button
from geocore.ui.drawing.markup import errors_shown, show_remarks
from geocore.ui.screens.title_block import title_block_form
from geocore.ui.server import workspace
from geocore.ui.server.language import say

_SCOPES = {True: msg("This calculation"), False: msg("The whole project")}
_VERSIONS = {True: msg("Full: every tab"), False: msg("Summary")}


def export_dialog(calculation: Calculation | None) -> None:
    """It is a dialog, since a download button on the page would hand out the value before the one just typed."""
    st.dialog(say(msg("Export a report")))(_export)(calculation)


def _either(label: str, options: dict[bool, str]) -> bool:
    return st.radio(say(label), list(options), format_func=lambda key: say(options[key]), horizontal=True)


def _export(calculation: Calculation | None) -> None:
    with errors_shown():
        workspace.save_edits()
        project = workspace.reloaded()
        suffix = st.radio(
            say(msg_in("file format", "As")), list(FORMATS), format_func=lambda key: FORMATS[key].title, horizontal=True
        )
        one = calculation is not None and _either(msg_in("what a report covers", "Of"), _SCOPES)
        full = suffix == "xlsx" or _either(msg("Version"), _VERSIONS)
        if suffix == "xlsx":
            show_remarks([msg("With live formulas: change a yellow cell, and the blue values follow.")])
        with st.expander(say(msg("Title block and decimal mark"))):
            faults = title_block_form(project, "export")
        if not st.button(say(msg("Make the report")), disabled=bool(faults)):
            return
        if calculation is not None:
            project = with_first(project, calculation.topic)
        chosen = [project.calculation(calculation.id)] if one and calculation else project.calculations
        bar = st.progress(0.0, say(msg("Writing…")))
        content = write_apart(suffix, project, chosen, full, lambda share: bar.progress(share, say(msg("Writing…"))))
        bar.empty()
        name = safe_file_name(f"{project.name} - {chosen[0].name}" if one else project.name)
        download_button(msg("Save the {title} file", title=FORMATS[suffix].title), content, f"{name}.{suffix}")
