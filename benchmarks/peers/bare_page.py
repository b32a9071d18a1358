"""The least that Streamlit can do: one field, and a ready-made plot for each of its values."""

import os
import pickle
from pathlib import Path

import streamlit as st


@st.cache_resource
def figures():
    return pickle.loads(Path(os.environ["BARE_FIGURES"]).read_bytes())


st.set_page_config(layout="wide")
left, right = st.columns([1, 2.25], gap="medium")
case = figures()[st.query_params["case"]]
right.plotly_chart(case[left.text_input("Value", next(iter(case)))])
