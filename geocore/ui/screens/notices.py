"""What a tab must know besides its page: others' changes, edits that clash, and edits that are not saved."""

from contextlib import suppress

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg
from geocore.project.access import SignInEndedError
from geocore.project.database import StoreError
from geocore.ui.drawing.markup import show_error, show_remarks
from geocore.ui.forms.bindings import unsaved
from geocore.ui.server import workspace
from geocore.ui.server.language import say

_LOOK_EVERY_S = 5


def show_notices() -> None:
    own = workspace.tab()
    if trouble := unsaved() or own.outage:
        show_error(trouble)
    if own.conflicts:
        message, edit = own.conflicts[0]
        show_error(message)
        with st.container(horizontal=True, gap="xsmall"):
            keep, overwrite = st.button(say(msg("Keep theirs"))), st.button(say(msg("Use mine")))
        if keep or overwrite:
            own.conflicts.pop(0)
            if overwrite:
                workspace.change(edit)
            st.rerun()
    # News floats over the page, since it comes unasked and must move no field from under the user's hands.
    with st.container(key="news"):
        with suppress(StoreError):
            if news := workspace.news():
                show_remarks([_in_words(news)], "gc-box gc-news")
        st.session_state["drawing"] = True
        _watch()


@st.fragment(run_every=_LOOK_EVERY_S)
def _watch() -> None:
    """It does not redraw the page for another's change, which would take a field from under the user's hands.

    A timed fragment also makes a browser ask for a new run when it reconnects. Without that run it keeps widgets
    that a restarted server does not know, and their first edit is lost.
    """
    if st.session_state.pop("drawing", False):
        return
    try:
        news = workspace.news()
    except StoreError:
        return
    except SignInEndedError as ended:
        _offer(str(ended), msg("Sign in again"))
        return
    except InputError:
        st.rerun()
    if unsaved() or workspace.tab().outage:
        st.rerun()
    if news:
        _offer(msg("{news} This page does not show that yet.", news=_in_words(news)), msg("Show it"))


def _offer(sentence: str, button: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        show_remarks([sentence], "gc-box gc-news")
        if st.button(say(button)):
            st.rerun()


def _in_words(news: list[str]) -> str:
    further = msg("Further changes: {count}, see History.", count=len(news) - 1) if news[1:] else ""
    return joined([news[0], further])
