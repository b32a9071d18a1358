"""Choosing, adding, renaming and deleting calculations, and starting a search for a new one."""

from collections.abc import Callable

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.project import Project
from geocore.project.starting import with_new
from geocore.project.topics import Search
from geocore.ui.drawing.markup import errors_shown, literal, show_error, show_remarks
from geocore.ui.forms.form import name_field, select
from geocore.ui.screens.open_calculation import OpenCalculation
from geocore.ui.server import workspace
from geocore.ui.server.language import say


def search_button(search: Search, opened: OpenCalculation, disabled: bool) -> None:
    """What it finds goes into a copy, so that the design that was typed is not lost."""
    calculation, searching = opened.calculation, say(msg("Searching…"))
    hint = say(msg("It searches within the bounds at the bottom of this form."))
    if st.button(say(search.label), type="primary", disabled=disabled or workspace.read_only(), help=hint):
        bar = st.progress(0.0, searching)
        try:
            found, sentence = search.run(
                calculation.inputs, opened.project.ground, lambda share: bar.progress(share, searching)
            )
        except InputError as error:
            bar.empty()
            show_error(str(error))
            return
        ending = ", " + say(msg("search result"))
        name = calculation.name.partition(ending)[0][:70] + ending
        added = opened.change(lambda current: current.with_added(name, found)).calculations[-1]
        workspace.choose(calculation.topic, added.id)
        st.session_state["found"] = added.inputs, joined([sentence, msg("It stands in this new calculation.")])
        st.rerun()
    inputs, sentence = st.session_state.get("found", (None, ""))
    if inputs == calculation.inputs:
        show_remarks([sentence], "gc-box gc-pass")


def calculation_menu(opened: OpenCalculation) -> None:
    project, calculation, topic = opened.project, opened.calculation, opened.calculation.topic

    def add(edit: Callable[[Project], Project]) -> None:
        workspace.choose(topic, opened.change(edit).calculations[-1].id)
        st.rerun()

    def rename(name: str) -> None:
        opened.change(lambda current: current.with_renamed(calculation.id, name))

    select(
        f"menu-{topic}",
        msg("Calculation"),
        {other.id: other.name for other in project.of_topic(topic)},
        calculation.id,
        lambda new: workspace.choose(topic, new),
        show_label=False,
        width=280,
    )
    if workspace.read_only():
        return
    if workspace.is_proposal(calculation) and st.button(say(msg("Add to project")), type="primary"):
        opened.change(lambda current: current)
        st.rerun()
    if st.button(say(msg("New"))):
        add(lambda current: with_new(current, topic))
    with st.popover(say(msg("Rename, copy, delete")), key=f"menu-of-{calculation.id}"), errors_shown():
        name_field(f"name-{calculation.id}", msg("Name of this calculation"), calculation.name, rename)
        if st.button(say(msg("Make a copy"))):
            add(lambda current: current.with_added(calculation.name, calculation.inputs))
        if users := [user.name for user in project.users_of(topic, calculation.name)]:
            show_remarks([msg("Used by: {names}. They have no result without it.", names=", ".join(users))])
        if st.button(literal(msg("Delete “{name}”", name=calculation.name))):
            opened.change(lambda current: current.without(calculation.id))
            workspace.announce(msg("“{name}” is deleted. History can undo that.", name=calculation.name))
            st.rerun()
