"""Widgets tied to stored values.

Edits are collected from the session at the start of each run, before any page draws. So an edit is saved even
if its widget is gone by then (a page switch, a section folded shut), and only the edited value is written.
A widget whose stored value changed from elsewhere gets a new key, because a keyed widget ignores a new `value=`.
"""

import secrets
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from geocore.core.errors import InputError
from geocore.project.store import StoreError


@dataclass
class Binding:
    key: str
    seed: Any
    """What the widget was created with. It must not change while the key stays."""
    stored: Any
    context: Any
    read: Callable[[Any, Any], Any]
    """From the widget's state and its seed to the value to store."""
    write: Callable[[Any], None]
    handled: str | None = None
    fault: str = ""

    def drawn(self) -> None:
        """Call right after drawing the widget: its first state is no edit."""
        if self.handled is None:
            self.handled = repr(st.session_state[self.key])


def _bindings() -> dict[str, Binding]:
    bindings: dict[str, Binding] = st.session_state.setdefault("bindings", {})
    return bindings


def forget_bindings() -> None:
    _bindings().clear()


def bind(
    slot: str,
    stored: Any,
    seed: Any,
    write: Callable[[Any], None],
    read: Callable[[Any, Any], Any] = lambda state, seed: state,
    context: Any = None,
    style: str = "wide",
) -> Binding:
    """`context` is whatever else the widget is built from, such as its options. `style` prefixes its CSS class."""
    binding = _bindings().get(slot)
    if binding is None or (binding.stored, binding.context) != (stored, context) or binding.key not in st.session_state:
        binding = _bindings()[slot] = Binding(f"{style}-{secrets.token_hex(5)}", seed, stored, context, read, write)
    binding.read, binding.write = read, write
    return binding


def fault_in(slot: str, stored: Any) -> str:
    """What is wrong with the last edit of this value, known before its widget is drawn."""
    binding = _bindings().get(slot)
    return binding.fault if binding is not None and binding.stored == stored else ""


def apply_edits() -> None:
    for slot, binding in list(_bindings().items()):
        if binding.key not in st.session_state:
            _bindings().pop(slot, None)
            continue
        state = st.session_state[binding.key]
        if binding.handled in (None, repr(state)):
            continue
        try:
            value = binding.read(state, binding.seed)
            binding.write(value)
            binding.stored, binding.fault = value, ""
        except StoreError as error:
            binding.fault = str(error)
            continue  # Tried again on the next run.
        except InputError as error:
            binding.fault = str(error)
        binding.handled = repr(state)
