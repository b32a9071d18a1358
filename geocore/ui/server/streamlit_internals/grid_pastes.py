"""Pastes into a grid, which grid_pastes.js sends as they are."""

import json
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


@dataclass(frozen=True)
class Paste:
    text: str
    row: int
    column: int
    order: list[str]
    """These are the columns as they are shown, since a user can move and hide them."""
    firsts: list[object]
    """These are the cells of the first column as they are shown, since a user can sort a grid with fixed rows."""


def grid_place(slot: str) -> DeltaGenerator:
    """It must hold both the grid and its receiver."""
    return st.container(key=f"grid-{slot}")


def receive_pastes(slot: str, label: str, take: Callable[[Paste], None]) -> None:
    """`take` is called before the next run starts."""
    key = f"paste-{slot}"

    def received() -> None:
        sent, st.session_state[key] = st.session_state[key], ""
        if sent:
            found = json.loads(sent)
            take(Paste(found["text"], found["row"], found["column"], found["order"], found["firsts"]))

    st.text_input(label, key=key, on_change=received, label_visibility="collapsed")
