"""What runs before every page: the user is identified, pending edits are saved, the menu is drawn."""

from functools import lru_cache
from pathlib import Path
from types import CodeType

import streamlit as st

from geocore.core.errors import InputError
from geocore.ui import workspace
from geocore.ui.bindings import faults_out_of_sight
from geocore.ui.fitting import MEASURE_SCRIPT
from geocore.ui.markup import literal, show_error
from geocore.ui.sign_in import identify, return_to_link, sign_in_page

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
_NEWS_SHOWN_S, _FAULT_SHOWN_S = 6, 20
# Streamlit adds a step to the browser's history for every change of the query, so Back would seem to do nothing.
# A new page starts at its top.
_ONE_STEP_A_PAGE = """<script>
    history.pushState = function (state, title, url) {
        const isSamePage = new URL(url, location.href).pathname === location.pathname;
        History.prototype[isSamePage ? 'replaceState' : 'pushState'].call(this, state, title, url);
        if (!isSamePage) document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0);
    };
</script>"""


def shell() -> None:
    if identify() is None:
        st.set_page_config("Sign in · geocore", "📐")
        st.html(_STYLE)
        st.navigation([st.Page(sign_in_page, url_path=name) for name in PAGES], position="hidden").run()
        return
    # First of all, since the next click can cut this run short.
    workspace.follow_link()
    workspace.save_edits()
    st.set_page_config(page_icon="📐", layout="wide")
    pages = [st.Page(workspace.page_file(name), title=title) for name, title in PAGES.items()]
    page = st.navigation(pages, position="top")
    st.html(_STYLE)
    with st.container(key="unseen"):
        st.html(_ONE_STEP_A_PAGE + MEASURE_SCRIPT, unsafe_allow_javascript=True)
    workspace.write_link()
    try:
        _draw(list(PAGES)[pages.index(page)])
        workspace.page_drawn()
        for fault in faults_out_of_sight():
            st.toast(literal(f"Not saved. {fault}"), duration=_FAULT_SHOWN_S)
        while announcements := workspace.tab().announcements:
            st.toast(literal(announcements.pop(0)), duration=_NEWS_SHOWN_S)
    except InputError as error:
        show_error(str(error))
        with st.container(horizontal=True):
            st.button("Try again")
            if st.button("To the list of projects"):
                workspace.open_project(None)
                st.switch_page(pages[0])
    return_to_link()


def _draw(name: str) -> None:
    """As part of this script, not by `page.run()`.

    With a menu click, the browser sends only the fields of the main script. On a busy server that click replaces
    the run of the edit before it, and the edit would be lost. Each page has its own place, to clear the last.
    """
    places = {other: st.container() if other == name else st.empty() for other in PAGES}
    with places[name]:
        exec(_script(name), {"__name__": "__main__"})


@lru_cache(maxsize=len(PAGES))
def _script(name: str) -> CodeType:
    path = workspace.page_file(name)
    return compile(path.read_bytes(), path, "exec")
