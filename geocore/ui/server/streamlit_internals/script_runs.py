"""How a page's script is run, and when a part of it is enough."""

from collections.abc import Collection
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import Any

from streamlit.runtime.scriptrunner import get_script_run_ctx


def run_in_main_script(path: Path) -> None:
    """Runs a page as part of the main script, not by `page.run()`.

    With a menu click, the browser sends only the fields of the main script. On a busy server that click replaces
    the run of the edit before it, and the edit would be lost.
    """
    exec(_compiled(path), {"__name__": "__main__"})


@lru_cache(maxsize=16)
def _compiled(path: Path) -> CodeType:
    return compile(path.read_bytes(), path, "exec")


def page_asked_for() -> str:
    """Streamlit's own name for the page of this run. It is known in a callback already."""
    context = get_script_run_ctx()
    return "" if context is None else context.page_script_hash


def changed_only(keys: Collection[str]) -> bool:
    """In a callback: whether the browser reports no other change than in the widgets with these keys.

    A rerun of one fragment takes the place of the whole run, so it would swallow a click that came with the edit.
    """
    if (context := get_script_run_ctx()) is None:
        return False
    state: Any = context.session_state._state
    changed = [widget for widget in state._new_widget_state if state._widget_changed(widget)]
    return all(state._key_id_mapper.get_key_from_id(widget) in keys for widget in changed)


def is_partial_run() -> bool:
    """Whether only fragments run, and the rest of the page stays as it was drawn."""
    context = get_script_run_ctx()
    return bool(context and context.fragment_ids_this_run)
