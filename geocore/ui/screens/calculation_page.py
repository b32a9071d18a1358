"""The page of any topic: its inputs on the left, its Document on the right.

An edit in a field redraws the answer alone, unless something else on the page would then be out of date.
"""

from dataclasses import dataclass

import streamlit as st

from geocore.core.document import Document
from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.project.topics import TOPICS
from geocore.ui.drawing.document_view import show_document
from geocore.ui.drawing.markup import errors_shown, show_error, show_remarks
from geocore.ui.forms.bindings import has_faults, keys_in_use
from geocore.ui.forms.form import Form
from geocore.ui.screens.calculation_menu import calculation_menu, search_button
from geocore.ui.screens.header import page_header
from geocore.ui.screens.open_calculation import OpenCalculation
from geocore.ui.server import workspace
from geocore.ui.server.language import say
from geocore.ui.server.streamlit_internals.short_runs import is_short_run, offer_short_runs, this_fragment
from geocore.ui.server.turns import in_turn


@dataclass
class _Page:
    """The whole run and the later runs of its answer share this."""

    opened: OpenCalculation
    form: Form
    fragment: str = ""
    has_answer: bool = False
    surroundings: object = None
    """This is all that the form and the header showed when they were drawn. None means that they must be drawn
    again.
    """


def calculation_page(topic: str) -> None:
    opened = OpenCalculation.of(topic)
    page = _Page(opened, Form(opened.calculation.id, opened.save, opened.project.names_of))
    header = st.container()
    left, right = st.columns([1, 2.25], gap="medium")
    # The answer is sent before the form and the menu, so that the browser can draw it first.
    with right:
        _answer(page)
    with left, st.container(key="inputs"), errors_shown():
        if search := TOPICS[topic].search:
            search_button(search, opened, disabled=bool(page.form.faults(opened.calculation.inputs)))
        page.form.draw(opened.calculation.inputs)
    with header, page_header(TOPICS[topic].title, opened.project, opened.calculation, page.has_answer):
        calculation_menu(opened)
    page.surroundings = _surroundings(page)
    if page.surroundings is not None:
        offer_short_runs(page.fragment, keys_in_use())


def _surroundings(page: _Page) -> object:
    """Returns None if the page shows anything that passes, such as a fault or a colleague's news."""
    opened, tab = page.opened, workspace.tab()
    if not page.has_answer or has_faults() or tab.conflicts or tab.outage or workspace.has_news():
        return None
    # A search's sentence stands only as long as the inputs are the ones that it found.
    is_found = st.session_state.get("found", (None, ""))[0] == opened.calculation.inputs
    return (
        workspace.project_id(),
        workspace.role(),
        opened.is_stored,
        is_found,
        page.form.layout(opened.calculation.inputs),
    )


@st.fragment
def _answer(page: _Page) -> None:
    opened, form, is_short = page.opened, page.form, is_short_run()
    document = form.error = None
    page.fragment = this_fragment()
    with in_turn(), errors_shown():
        try:
            with st.spinner(say(msg("Calculating…")), show_time=True):
                if is_short:
                    opened.take_edits()
                document = opened.document()
        except InputError as refusal:
            form.error = refusal
        faults = form.faults(opened.calculation.inputs)
        page.has_answer = document is not None and not faults
        if is_short and _is_outdated(page):
            st.rerun()
        if faults or document is None:
            cause = joined(dict.fromkeys(faults)) or form.error
            show_error(msg("No result until this is mended. {cause}", cause=cause))
            return
        _changed_results(opened, document)
        show_document(document, opened.calculation.id, opened.trial, opened.set_inputs)
        opened.remember_results(document)
        if is_short:
            workspace.page_drawn()


def _is_outdated(page: _Page) -> bool:
    """Says whether the rest of the page needs a whole run."""
    if page.surroundings is not None and page.surroundings == _surroundings(page) and not workspace.tab().announcements:
        return False
    # A click within the answer, such as on a tab, has changed nothing around it.
    return page.opened.has_changed or has_faults()


def _changed_results(opened: OpenCalculation, document: Document) -> None:
    if changed := opened.calculation.changed_results(document):
        show_remarks([joined(changed)], "gc-box gc-fail")
        if st.button(say(msg("Accept the new results"))):
            opened.change(lambda current: current.with_results(opened.calculation.id, document, accept=True))
            st.rerun()
