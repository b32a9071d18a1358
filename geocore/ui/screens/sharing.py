"""Who has access to the open project."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from geocore.core.messages import msg, msg_in
from geocore.project.access import Role, Sharing
from geocore.ui.drawing.markup import errors_shown, show_error, show_heading, show_remarks, tag
from geocore.ui.forms.form import select
from geocore.ui.server import workspace
from geocore.ui.server.language import say
from geocore.ui.server.settings import settings

_ROLES = {
    Role.VIEWER: msg("Viewer: reads and exports"),
    Role.EDITOR: msg("Editor: also changes"),
    Role.OWNER: msg("Owner: also shares and deletes"),
}
_ACCESS = {False: msg("The office: everyone who signs in is an editor"), True: msg("Private: its members only")}


def sharing_form(key: str) -> None:
    store = workspace.store()
    show_remarks(
        [msg("The address in the browser opens this project, page and calculation for a colleague.")], "gc-note"
    )
    if not store.user.id:
        show_remarks([msg("This server has no sign-in, so every project is open to whoever reaches it.")], "gc-note")
        return
    sharing, locked = store.sharing(key), workspace.role() < Role.OWNER

    def set_role(member: str, role: Role | None) -> None:
        def edit(now: Sharing) -> Sharing:
            members = {**now.members, member: role}
            return replace(now, members={one: its for one, its in members.items() if its is not None})

        workspace.store().share(key, edit)

    def set_private(private: bool) -> None:
        workspace.store().share(key, lambda now: replace(now, private=private))

    faults = [
        select("private", msg("Open to"), _ACCESS, sharing.private, set_private, width=420, disabled=locked).fault
    ]
    show_heading(msg("Members"))
    if not sharing.private and Role.VIEWER in sharing.members.values():
        show_remarks([msg("While the project is open to the office, a viewer can edit it too.")], "gc-warning")
    with errors_shown():
        for member, role in sharing.members.items():
            with st.container(horizontal=True, vertical_alignment="center"):
                is_invited = settings().auth and member not in sharing.labels
                label = msg("{address} (invited)", address=member) if is_invited else sharing.label(member)
                st.html(tag("div", label), width=300)
                write = partial(set_role, member)
                faults.append(
                    select(
                        f"role-{member}", msg("Role"), _ROLES, role, write, show_label=False, width=260, disabled=locked
                    ).fault
                )
                removed = st.button(say(msg("Remove")), f"remove-{member}", disabled=locked)
            if removed:
                set_role(member, None)
                st.rerun()
        if not locked:
            _add_member(set_role)
    for fault in filter(None, faults):
        show_error(fault)


def _add_member(set_role: Callable[[str, Role], None]) -> None:
    with (
        st.form("member", border=False, clear_on_submit=True),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        hint = msg("Their e-mail address") if settings().auth else msg("The name that they sign in with")
        member = st.text_input(say(msg("New member")), placeholder=say(hint), width=300)
        role = st.selectbox(
            say(msg_in("a member's role", "As")), list(_ROLES), 1, lambda role: say(_ROLES[role]), width=260
        )
        added = st.form_submit_button(say(msg("Add")))
    if added:
        set_role(member, role)
        st.rerun()
