"""Answering an edit in a field with a run of one fragment, although the field stands outside that fragment.

A callback could ask for that too, but only after a whole run has begun, for which the browser redraws every field.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import streamlit as st
from streamlit.runtime.app_session import AppSession, AppSessionState
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.scriptrunner_utils.script_run_context import ThreadState

_OFFER = "short_run"


@dataclass(frozen=True)
class _Offer:
    page: str
    fragment: str
    keys: Collection[str]


def this_fragment() -> str:
    """Returns Streamlit's own name for the fragment that calls this."""
    return ThreadState.get().fragment_id or ""


def offer_short_runs(fragment: str, keys: Collection[str]) -> None:
    """From now on, a change in the widgets with these keys, and in nothing else, runs this fragment alone."""
    context: Any = get_script_run_ctx()
    st.session_state[_OFFER] = _Offer(context.page_script_hash, fragment, keys)


def withdraw_short_runs() -> None:
    st.session_state[_OFFER] = None


def is_short_run() -> bool:
    """Says whether only fragments run, and the rest of the page stays as it was drawn."""
    context = get_script_run_ctx()
    return bool(context and context.fragment_ids_this_run)


def allow_short_runs() -> None:
    """Call it once, before the server takes its first request."""
    request_rerun = AppSession.request_rerun

    def shortened(self: AppSession, client_state: Any) -> None:
        if client_state is not None and not client_state.fragment_id:
            client_state.fragment_id = _fragment_for(self, client_state)
        request_rerun(self, client_state)

    AppSession.request_rerun = shortened  # type: ignore[method-assign]


def _fragment_for(session: Any, request: Any) -> str:
    """A click or a page that comes with the edit needs the whole run, and so does a run that is not over yet."""
    state = session.session_state
    if session._state != AppSessionState.APP_NOT_RUNNING or _OFFER not in state or (offer := state[_OFFER]) is None:
        return ""
    is_same_page = request.page_script_hash == offer.page and not request.is_history_navigation
    if not is_same_page or not session.has_fragment(offer.fragment):
        return ""
    known = {widget.id: widget for widget in state.get_widget_states()}
    changed = [one for one in request.widget_states.widgets if one.trigger_value or known.get(one.id, one) != one]
    # The id of a widget ends in its key.
    keys = {widget.id.split("-", 2)[-1] for widget in changed}
    return str(offer.fragment) if keys and keys <= set(offer.keys) else ""
