"""The language and decimal mark of this browser tab."""

import threading

import streamlit as st

from geocore.export.wording import Wording, usual_wording

# A thread serves one tab, and asking the session for every cell of a table would be slow.
_thread = threading.local()


def wording() -> Wording:
    if (found := getattr(_thread, "wording", None)) is None:
        found = _thread.wording = st.session_state.get("wording") or usual_wording()
    assert isinstance(found, Wording)
    return found


def use_wording(chosen: Wording) -> None:
    if chosen != wording():
        st.session_state["wording"] = _thread.wording = chosen


def say(text: str) -> str:
    """Returns a text in this tab's words. The functions in `drawing.markup` do this themselves."""
    return wording()(text)
