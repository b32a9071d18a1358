"""What runs before every page: pending edits are saved, the project is opened, the menu is drawn."""

from pathlib import Path

import streamlit as st

from geocore.core.errors import InputError
from geocore.ui import workspace
from geocore.ui.bindings import apply_edits
from geocore.ui.markup import show_error
from geocore.ui.server import APP_FOLDER

PAGES = {
    "project": "Project",
    "ground": "Ground",
    "bearing_capacity": "Bearing capacity",
    "springs": "Springs",
    "vibrations": "Vibrations",
    "liquefaction": "Liquefaction",
    "verification": "Verification",
}
_STYLE = f"<style>{Path(__file__).with_name('style.css').read_text(encoding='utf-8')}</style>"


def shell() -> None:
    st.set_page_config(page_icon="📐", layout="wide")
    pages = [st.Page(APP_FOLDER / "pages" / f"{name}.py", title=title) for name, title in PAGES.items()]
    page = st.navigation(pages, position="top")
    st.html(_STYLE)
    try:
        workspace.follow_link()
        apply_edits()
        workspace.write_link()
        page.run()
    except InputError as error:
        show_error(str(error))
        if st.button("Open the examples"):
            workspace.open_project(None)
            st.rerun()
