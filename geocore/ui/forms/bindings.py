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
from geocore.core.messages import msg
from geocore.project.database import StoreError
from geocore.project.store import ConflictError

_NOT_SAVED_YET = msg("What you typed is not saved yet.")


@dataclass
class Binding:
    key: str
    seed: Any
    """The widget was created with this. It must not change while the key stays."""
    stored: Any
    context: Any
    read: Callable[[Any, Any], Any]
    """It turns the widget's state and its seed into the value to store."""
    write: Callable[[Any], None]
    handled: str | None = None
    fault: str = ""
    in_sight: bool = True
    unsaved: tuple[Any] | None = None
    """This is a value that the database could not take. It is offered again on every run, also when the widget is
    gone.
    """
    outage: str = ""
    """This is why the database could not take it."""

    is_refilled: bool = False

    def refill(self, seed: Any) -> None:
        """Saves an edit of a whole grid. If it cannot be saved, a new widget shows it, to be mended there."""
        self.key, self.seed, self.handled, self.is_refilled = f"wide-{secrets.token_hex(5)}", seed, None, True
        try:
            self.unsaved = (self.read({}, seed),)
        except InputError as error:
            self.unsaved, self.fault = None, str(error)

    def drawn(self) -> None:
        """Call right after drawing the widget: its first state is no edit."""
        self.is_refilled = False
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
    is_alive = binding is not None and (binding.key in st.session_state or (binding.is_refilled and binding.fault))
    if binding is None or (binding.stored, binding.context) != (stored, context) or not is_alive:
        fresh = Binding(f"{style}-{secrets.token_hex(5)}", seed, stored, context, read, write)
        if binding is not None and binding.unsaved:
            fresh.unsaved, fresh.fault, fresh.outage = binding.unsaved, binding.fault, binding.outage
        binding = _bindings()[slot] = fresh
    binding.read, binding.write, binding.in_sight = read, write, True
    return binding


def fault_in(slot: str, stored: Any) -> str:
    """Returns what is wrong with the last edit of this value, known before its widget is drawn."""
    binding = _bindings().get(slot)
    return binding.fault if binding is not None and binding.stored == stored else ""


def unsaved() -> str:
    """Returns why something that was typed is not saved yet, if anything."""
    cause = next((binding.outage for binding in _bindings().values() if binding.unsaved), "")
    return cause and msg(
        "{cause} What you typed is kept while this tab stays open, and is saved as soon as that is mended.", cause=cause
    )


def keys_in_use() -> set[str]:
    """Returns the keys of the fields in which a user types."""
    return {binding.key for binding in _bindings().values() if isinstance(binding.seed, str)}


def shows(slot: str, stored: Any) -> bool:
    """Says whether the widget of this slot, if it is drawn, holds this stored value."""
    binding = _bindings().get(slot)
    return binding is None or binding.key not in st.session_state or binding.stored == stored


def has_faults() -> bool:
    return any(binding.fault for binding in _bindings().values())


def faults_out_of_sight() -> list[str]:
    """Returns refused edits whose widget this run did not draw, so that their message would never be read. Each
    comes once.
    """
    gone = [slot for slot, one in _bindings().items() if one.fault and not (one.in_sight or one.unsaved)]
    return [_bindings().pop(slot).fault for slot in gone]


def apply_edits() -> None:
    outage = ""
    for slot, binding in list(_bindings().items()):
        binding.in_sight = False
        if binding.key in st.session_state:
            _take_edit(binding, st.session_state[binding.key])
        elif not (binding.unsaved or binding.fault):
            _bindings().pop(slot, None)
        if binding.unsaved:
            # After one refusal the others are not tried, since each could wait seconds for a lock.
            binding.outage = outage
            binding.fault = _NOT_SAVED_YET if outage else _save(binding, *binding.unsaved)
            outage = binding.outage


def _take_edit(binding: Binding, state: Any) -> None:
    if binding.handled not in (None, repr(state)):
        try:
            binding.unsaved = (binding.read(state, binding.seed),)
        except InputError as error:
            binding.unsaved, binding.fault = None, str(error)
        binding.handled = repr(state)


def _save(binding: Binding, value: Any) -> str:
    """Returns why it failed, if it did."""
    try:
        binding.write(value)
    except StoreError as error:
        binding.outage = str(error)
        return _NOT_SAVED_YET
    except ConflictError:
        # The notices hold the edit now. A new widget shows what is stored.
        binding.unsaved, binding.key = None, "no-widget"
        return ""
    except InputError as error:
        binding.unsaved = None
        return str(error)
    binding.stored, binding.unsaved = value, None
    return ""
