"""Dropping CPT files into the project."""

from dataclasses import replace

import streamlit as st

from geocore.core.messages import joined, msg
from geocore.ground.editing import ImportReport, with_file, with_files
from geocore.ground.readers import MAX_FILE_MB
from geocore.ground.site import chosen_profiles
from geocore.project import Project
from geocore.ui.drawing.markup import errors_shown, literal, show_error, show_remarks
from geocore.ui.server import workspace
from geocore.ui.server.language import say


def add_files(files: list[tuple[str, bytes]]) -> None:
    # Read first, so that the store is locked only while the parsed files are added.
    report = with_files(workspace.reloaded().ground, files)[1]
    if report.added:
        workspace.change(lambda current: replace(current, ground=with_files(current.ground, files)[0]))
        workspace.choose("ground", report.added[0])
    st.session_state["import_report"] = workspace.project_id(), report
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
    st.rerun()


def cpt_uploader() -> None:
    """It empties itself after each batch, and reports on that batch."""
    uploads = st.file_uploader(
        say(msg("Drop CPT files: GEF, XML, AGS4, CSV, Excel or a zip")),
        max_upload_size=MAX_FILE_MB,
        accept_multiple_files=True,
        key=f"cpt-files-{st.session_state.get('uploads', 0)}",
        disabled=workspace.read_only(),
    )
    if uploads:
        with st.spinner(say(msg("Reading the files…")), show_time=True), errors_shown():
            add_files([(upload.name, upload.getvalue()) for upload in uploads])
    owner, report = st.session_state.get("import_report", (None, None))
    if report is not None and owner == workspace.project_id():
        _show_report(report)


def _show_report(report: ImportReport) -> None:
    lines = [msg("CPTs added: {count}.", count=len(report.added))] if report.added else []
    if report.already_present:
        lines.append(msg("Already in the project: {names}.", names=joined(report.already_present, ", ")))
    show_remarks([joined(lines)], "gc-box gc-pass")
    for number, error in enumerate(report.refused):
        show_error(msg("{file_name} is refused. {cause}", file_name=error.file_name, cause=error.cause))
        name = error.file_name
        label = (
            msg("Check the units of {name}") if error.code == "out_of_range" else msg("Choose the columns of {name}")
        )
        if name in report.correctable and st.button(literal(label.format(name=name)), key=f"correct-{number}"):
            with errors_shown():
                _add_for_correction(name, report.correctable.pop(name))
                report.refused.remove(error)
                st.rerun()
    if report.refused and st.button(say(msg("Dismiss")), type="tertiary"):
        del st.session_state["import_report"]
        st.rerun()


def _add_for_correction(name: str, content: bytes) -> None:
    def add(current: Project) -> Project:
        return replace(current, ground=with_file(current.ground, name, content))

    before = workspace.project().ground.names
    ground = workspace.change(add).ground
    added = [one for one in ground.names if one not in before]
    workspace.choose("ground", next(iter(chosen_profiles(ground, added).unusable), added[0]))
