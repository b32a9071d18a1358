"""Who changed what and when, with undo, named versions and restoring."""

from dataclasses import replace

import streamlit as st

from geocore.core.messages import msg
from geocore.project.revisions import Revision
from geocore.project.store import VERSION
from geocore.ui.drawing.markup import errors_shown, tag
from geocore.ui.server import workspace
from geocore.ui.server.language import say, wording

_PAGE, _MOST_LINES = 15, 4


def history_dialog() -> None:
    st.dialog(say(msg("History")), width="large")(_history)()


def _history() -> None:
    key = workspace.project_id()
    assert key is not None
    with errors_shown():
        store = workspace.store()
        with (
            st.form("version", border=False, clear_on_submit=True),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            name = st.text_input(
                say(msg("Name the project as it is now")),
                placeholder=say(msg("Issued for permit")),
                max_chars=VERSION.longest,
            )
            if st.form_submit_button(say(msg("Name this version")), disabled=workspace.read_only()):
                with errors_shown():
                    store.name_version(key, name)
        named, most = st.toggle(say(msg("Named versions only"))), st.session_state.get("history_length", _PAGE)
        listed = store.history(key, most=most + 1, named=named)
        for revision in listed[:most]:
            _row(key, revision)
        if len(listed) > most:
            st.button(say(msg("Show older")), on_click=lambda: st.session_state.update(history_length=2 * most))


def _row(key: str, revision: Revision) -> None:
    store, number, locked = workspace.store(), revision.number, workspace.read_only()
    with st.container(horizontal=True, wrap=False, gap="xsmall", key=f"revision-{number}"):
        st.html(_described(revision))
        undo = revision.changes and st.button(
            say(msg("Undo")), f"undo-{number}", say(msg("This change alone.")), disabled=locked
        )
        restore = st.button(
            say(msg("Restore")),
            f"restore-{number}",
            say(msg("The whole project as it was after this.")),
            disabled=locked,
        )
        copy = st.button(
            say(msg("Open a copy")), f"copy-{number}", say(msg("That state as a new project, to read or export."))
        )
    with errors_shown():
        if undo:
            store.undo(key, number)
            workspace.announce(msg("Change {number} is undone.", number=number))
        elif restore:
            store.restore(key, number)
            workspace.announce(msg("The project is restored. History can undo that."))
        elif copy:
            state = store.state(key, number)
            name = ", ".join([state.name[:50], say(revision.version or msg("change {number}", number=number))])
            workspace.open_project(workspace.create(replace(state, name=name), store.sharing(key).private))
        else:
            return
        st.rerun()


def _described(revision: Revision) -> str:
    head = " · ".join(filter(None, [str(revision.number), wording().moment(revision.time), revision.author]))
    lines = [tag("div", str(line)) for line in (revision.note, *revision.changes) if line]
    if len(lines) > _MOST_LINES + 1:
        summary = tag("summary", msg("{count} more", count=len(lines) - _MOST_LINES))
        lines[_MOST_LINES:] = [f"<details>{summary}{''.join(lines[_MOST_LINES:])}</details>"]
    return tag("div", head, "gc-remark") + tag("b", revision.version) + "".join(lines)
