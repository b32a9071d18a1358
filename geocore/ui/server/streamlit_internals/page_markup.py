"""The styles and the script that go by Streamlit's markup in the browser."""

from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_FIRST_GUESS_PIXELS = 400
_STYLE = f"<style>{Path(__file__).with_name('style.css').read_text(encoding='utf-8')}</style>"
_SCRIPTS = [Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("browser.js", "grid_pastes.js")]
_SCRIPT = f"<script>{''.join(_SCRIPTS)}</script>"


def add_style() -> None:
    st.html(_STYLE)


def add_script() -> None:
    with st.container(key="unseen"):
        st.html(_SCRIPT, unsafe_allow_javascript=True)


def fitted_to_window(key: str) -> DeltaGenerator:
    """Returns a place that takes the height which is left in the window, so that a plot shows whole without
    scrolling.
    """
    return st.container(height=_FIRST_GUESS_PIXELS, border=False, key=f"fit-{key}")
