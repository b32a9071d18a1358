"""How a CPT's file is read, on the Ground page: its columns and units, and the question where they make no sense."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.inputs import declared
from geocore.core.messages import joined, msg, plural
from geocore.ground import Cpt, Ground, ProfileInputs, tables
from geocore.ground.editing import absent_cpts, with_absent_cpts, with_guess, with_profile
from geocore.ground.model import open_doubts
from geocore.ground.readers.layout import NO_CORRECTIONS, Corrections
from geocore.ui.drawing.blocks import show_table
from geocore.ui.drawing.markup import errors_shown, show_heading, show_remarks
from geocore.ui.forms.form import Edit, Form
from geocore.ui.server import workspace
from geocore.ui.server.language import say

Save = Callable[[Edit], None]


def readable(ground: Ground, name: str) -> Cpt | None:
    with suppress(InputError):
        return ground.cpt(name)
    return None


def reading_form(ground: Ground, name: str, slot: str, save: Save) -> list[str]:
    """A format that states its units shows this form only once they are in doubt. It returns the form's faults."""
    inputs, layout, cpt = ground.profile_inputs(name), ground.layout(name), readable(ground, name)
    is_in_doubt = bool(cpt and cpt.doubts) or inputs.corrections != NO_CORRECTIONS
    faults = []
    if layout is not None or is_in_doubt:
        show_heading(msg("Columns and units"))
    if layout is not None:

        def save_layout(edit: Edit) -> None:
            def edited(stored: ProfileInputs) -> ProfileInputs:
                current = stored.layout if stored.layout and stored.layout.is_current else layout
                return stored.replace(layout=edit(current).replace(is_current=True))

            save(edited)

        columns = Form(f"{slot}-layout", save_layout)
        columns.draw(layout)
        faults = columns.faults(layout)
    if is_in_doubt:
        form = Form(f"{slot}-units", lambda edit: save(lambda one: one.replace(corrections=edit(one.corrections))))
        skipped = [field for field in declared(Corrections) if layout is not None and field != "confirmed"]
        form.draw(inputs.corrections, skip=(*skipped, *["confirmed"] * (not inputs.corrections.confirmed)))
        faults += form.faults(inputs.corrections)
    return faults


def show_question(ground: Ground, name: str, save: Save) -> bool:
    """It returns whether the readings raise a question."""
    cpt = readable(ground, name)
    if cpt is None or not (doubts := open_doubts(ground.profile_inputs(name), cpt)):
        return False
    said = [joined([doubt.text, doubt.suggestion]) for doubt in doubts]
    asked = msg("Is this file read right? Nothing is computed with {name} until you answer.", name=name)
    show_remarks([joined([asked, *said])], "gc-warning")
    answer = with_guess(ground, name) if any(doubt.guess for doubt in doubts) else None
    guessed = readable(with_profile(ground, answer, name), name) if answer else None
    show_table(tables.readings_compared(cpt, guessed), "doubt")
    with st.container(horizontal=True, gap="xsmall"), errors_shown():
        is_fixed = workspace.read_only()
        if answer and st.button(say(msg("Use the guess")), type="primary", disabled=is_fixed):
            save(lambda stored: stored.replace(layout=answer.layout, corrections=answer.corrections))
            st.rerun()
        is_possible = not any(doubt.is_impossible for doubt in doubts)
        if is_possible and st.button(say(msg("The readings are right as they are")), disabled=is_fixed):
            save(lambda stored: stored.replace(corrections=stored.corrections.replace(confirmed=True)))
            st.rerun()
    show_remarks([msg("Other units can be chosen on the left, under Columns and units.")])
    return True


def offer_absent_cpts(ground: Ground, inputs: ProfileInputs) -> None:
    if (file := inputs.file) not in ground.files or file is None or not (count := len(absent_cpts(ground, file))):
        return
    remark = plural(
        "{file} holds {count} more CPT, which is not in the project.",
        "{file} holds {count} more CPTs, which are not in the project.",
        count,
        file=file,
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"), errors_shown():
        show_remarks([remark])
        if st.button(say(msg("Add the rest")), disabled=workspace.read_only()):
            workspace.change(lambda current: replace(current, ground=with_absent_cpts(current.ground, file)))
            st.rerun()
