"""The page of any topic: its inputs on the left, its Document on the right."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import streamlit as st

from geocore.core.document import Document
from geocore.core.errors import InputError
from geocore.project import Calculation, Project
from geocore.project.starting import with_first, with_new
from geocore.project.topics import TOPICS, Search
from geocore.ui import workspace
from geocore.ui.bindings import unsaved
from geocore.ui.document_view import show_document
from geocore.ui.form import Edit, Form, name_field, select
from geocore.ui.header import page_header
from geocore.ui.markup import errors_shown, literal, show_error, show_remarks

Change = Callable[[Callable[[Project], Project]], Project]
_FOUND = ", search result"


def calculation_page(topic: str) -> None:
    stored = workspace.project()
    project = with_first(stored, topic)
    calculations = project.of_topic(topic)
    default = next((c for c in calculations if not c.from_example), calculations[0])
    calculation = project.calculation(workspace.chosen(topic, "calculation", [c.id for c in calculations], default.id))

    def change(edit: Callable[[Project], Project]) -> Project:
        """What a page opens on is stored with its first edit, so that looking around adds nothing to a project."""

        def with_this(current: Project) -> Project:
            if project is stored or any(one.id == calculation.id for one in current.calculations):
                return current
            current = with_first(current, topic)
            if current.calculation(calculation.id).from_example != calculation.from_example:
                raise InputError("The project has ground of its own now, so this page has started anew on that.")
            return current

        return workspace.change(lambda current: edit(with_this(current)))

    def save(edit: Edit) -> None:
        change(lambda current: current.with_inputs(calculation.id, edit(current.calculation(calculation.id).inputs)))

    def set_inputs(values: dict[str, Any]) -> None:
        save(lambda inputs: inputs.replace(**values))

    def trial(values: dict[str, Any]) -> Document:
        return project.document(replace(calculation, inputs=calculation.inputs.replace(**values)))

    header = st.container()
    left, right = st.columns([1, 2.25], gap="medium")
    form, document = Form(calculation.id, save, project.names_of), None
    # The answer is sent before the form and the menu, so that the browser can draw it first.
    with right, errors_shown():
        try:
            with st.spinner("Calculating…", show_time=True):
                document = project.document(calculation)
        except InputError as refusal:
            form.error = refusal
        if (faults := form.faults(calculation.inputs)) or document is None:
            show_error(f"No result until this is mended. {' '.join(dict.fromkeys(faults)) or form.error}")
        else:
            _changed_results(calculation, document, change)
            show_document(document, calculation.id, trial, set_inputs)
    with left, st.container(key="inputs"), errors_shown():
        if search := TOPICS[topic].search:
            _search_button(search, project, calculation, change, disabled=bool(faults) or workspace.read_only())
        form.draw(calculation.inputs)
    with header, page_header(TOPICS[topic].title, project, calculation, not faults and document is not None):
        _calculation_menu(project, calculation, change)
    if document is not None and project is stored:
        _remember_results(project, calculation, document)


def _search_button(search: Search, project: Project, calculation: Calculation, change: Change, disabled: bool) -> None:
    """What it finds goes into a copy, so that the design that was typed is not lost."""
    if st.button(search.label, type="primary", disabled=disabled, help="Within the bounds at the bottom of this form."):
        bar = st.progress(0.0, "Searching…")
        try:
            found, sentence = search.run(
                calculation.inputs, project.ground, lambda share: bar.progress(share, "Searching…")
            )
        except InputError as error:
            bar.empty()
            show_error(str(error))
            return
        name = f"{calculation.name.partition(_FOUND)[0][:70]}{_FOUND}"
        added = change(lambda current: current.with_added(name, found)).calculations[-1]
        workspace.choose(calculation.topic, added.id)
        st.session_state["found"] = (added.inputs, f"{sentence} It stands in this new calculation.")
        st.rerun()
    inputs, sentence = st.session_state.get("found", (None, ""))
    if inputs == calculation.inputs:
        show_remarks([sentence], "gc-box gc-pass")


def _changed_results(calculation: Calculation, document: Document, change: Change) -> None:
    if changed := calculation.changed_results(document):
        show_remarks([" ".join(map(workspace.numerals(), changed))], "gc-box gc-fail")
        if st.button("Accept the new results"):
            change(lambda current: current.with_results(calculation.id, document, accept=True))
            st.rerun()


def _remember_results(project: Project, calculation: Calculation, document: Document) -> None:
    if (
        workspace.project_id() is None
        or workspace.read_only()
        or unsaved()
        or project.with_results(calculation.id, document) == project
    ):
        return

    def remember(current: Project) -> Project:
        return current.with_results(calculation.id, document) if current == project else current

    # The results follow from the inputs, which are saved. A store that refuses them loses nothing.
    with suppress(InputError):
        workspace.change(remember)


def _calculation_menu(project: Project, calculation: Calculation, change: Change) -> None:
    topic = calculation.topic

    def add(edit: Callable[[Project], Project]) -> None:
        workspace.choose(topic, change(edit).calculations[-1].id)
        st.rerun()

    def rename(name: str) -> None:
        change(lambda current: current.with_renamed(calculation.id, name))

    options = {other.id: other.name for other in project.of_topic(topic)}
    select(
        f"menu-{topic}",
        "Calculation",
        options,
        calculation.id,
        lambda new: workspace.choose(topic, new),
        show_label=False,
        width=280,
    )
    if workspace.read_only():
        return
    if workspace.is_proposal(calculation) and st.button("Add to project", type="primary"):
        change(lambda current: current)
        st.rerun()
    if st.button("New"):
        add(lambda current: with_new(current, topic))
    with st.popover("Rename, copy, delete", key=f"menu-of-{calculation.id}"), errors_shown():
        name_field(f"name-{calculation.id}", "Name of this calculation", calculation.name, rename)
        if st.button("Make a copy"):
            add(lambda current: current.with_added(calculation.name, calculation.inputs))
        if users := project.users_of(topic, calculation.name):
            show_remarks([f"Used by: {', '.join(user.name for user in users)}. They have no result without it."])
        if st.button(literal(f"Delete “{calculation.name}”")):
            change(lambda current: current.without(calculation.id))
            workspace.announce(f"“{calculation.name}” is deleted. History can undo that.")
            st.rerun()
