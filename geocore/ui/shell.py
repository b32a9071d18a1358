"""What runs before every page: pending edits are saved, the project is opened, the menu is drawn."""

from pathlib import Path

import streamlit as st

from geocore.core.errors import InputError
from geocore.ui import workspace
from geocore.ui.bindings import apply_edits
from geocore.ui.markup import show_error

PAGES = {
    "project": "Project",
    "ground": "Ground",
    "bearing_capacity": "Bearing capacity",
    "springs": "Springs",
    "vibrations": "Vibrations",
    "liquefaction": "Liquefaction",
    "dolphin": "Dolphin",
    "tension_piles": "Tension piles",
    "verification": "Verification",
}
_STYLE = f"<style>{Path(__file__).with_name('style.css').read_text(encoding='utf-8')}</style>"


def shell() -> None:
    # First of all, since the next click can cut this run short.
    workspace.follow_link()
    apply_edits()
    st.set_page_config(page_icon="📐", layout="wide")
    pages = [st.Page(workspace.page_file(name), title=title) for name, title in PAGES.items()]
    page = st.navigation(pages, position="top")
    st.html(_STYLE)
    workspace.write_link()
    try:
        page.run()
    except InputError as error:
        show_error(str(error))
        if st.button("Open the examples"):
            workspace.open_project(None)
            st.rerun()
    _redraw_after_a_restart()


@st.fragment(run_every="1h")
def _redraw_after_a_restart() -> None:
    """A browser that reconnects asks for a new run only if the page has a timed fragment.

    Without that run it keeps widgets that a restarted server does not know, and their first edit is lost.
    """
