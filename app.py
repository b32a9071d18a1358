"""Starts geocore: `streamlit run app.py`."""

import streamlit as st

from geocore.ui.server.application import app_options
from geocore.ui.server.launch import SHELL_SCRIPT

# With pages/ beside the main script, Streamlit would skip that script on the first deep link after a restart.
app = st.App(SHELL_SCRIPT, **app_options())
