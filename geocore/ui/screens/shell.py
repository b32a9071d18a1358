"""What runs before every page: the user is identified, pending edits are saved, the menu is drawn."""

import streamlit as st

from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.ui.drawing.markup import literal, show_error
from geocore.ui.forms.bindings import faults_out_of_sight
from geocore.ui.server import workspace
from geocore.ui.server.language import say
from geocore.ui.server.sign_in import is_signed_in, return_to_link, sign_in_page
from geocore.ui.server.streamlit_internals.page_markup import add_script, add_style
from geocore.ui.server.streamlit_internals.script_runs import run_in_main_script
from geocore.ui.server.streamlit_internals.short_runs import withdraw_short_runs

PAGES = {
    "project": msg("Project"),
    "ground": msg("Ground"),
    "bearing_capacity": msg("Bearing capacity"),
    "springs": msg("Springs"),
    "vibrations": msg("Vibrations"),
    "liquefaction": msg("Liquefaction"),
    "dolphin": msg("Dolphin"),
    "tension_piles": msg("Tension piles"),
    "verification": msg("Verification"),
}
_NEWS_SHOWN_S, _FAULT_SHOWN_S = 6, 20


def shell() -> None:
    withdraw_short_runs()
    if not is_signed_in():
        remarks = workspace.keep_edits()
        st.set_page_config(say(msg("Sign in · geocore")), "📐")
        add_style()
        st.navigation(
            [st.Page(lambda: sign_in_page(remarks), title=name, url_path=name) for name in PAGES], position="hidden"
        ).run()
        return
    # First of all, since the next click can cut this run short.
    workspace.follow_link()
    workspace.save_edits()
    st.set_page_config(page_icon="📐", layout="wide")
    pages = [st.Page(workspace.page_file(name), title=say(title)) for name, title in PAGES.items()]
    page = st.navigation(pages, position="top")
    add_style()
    add_script()
    workspace.write_link()
    try:
        _draw(list(PAGES)[pages.index(page)])
        workspace.page_drawn()
        for fault in faults_out_of_sight():
            st.toast(literal(msg("Not saved. {fault}", fault=fault)), duration=_FAULT_SHOWN_S)
        while announcements := workspace.tab().announcements:
            st.toast(literal(announcements.pop(0)), duration=_NEWS_SHOWN_S)
    except InputError as error:
        show_error(str(error))
        with st.container(horizontal=True):
            st.button(say(msg("Try again")))
            if st.button(say(msg("To the list of projects"))):
                workspace.open_project(None)
                st.switch_page(pages[0])
    return_to_link()


def _draw(name: str) -> None:
    """Each page has its own place, which clears the last page."""
    places = {other: st.container() if other == name else st.empty() for other in PAGES}
    with places[name]:
        run_in_main_script(workspace.page_file(name))
