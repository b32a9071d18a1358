"""Who is at this browser tab."""

import getpass
import hmac
from contextlib import suppress

import streamlit as st

from geocore.core.messages import msg
from geocore.project.access import User
from geocore.ui.drawing.markup import show_error, show_remarks, tag
from geocore.ui.server.language import say
from geocore.ui.server.launch import is_open
from geocore.ui.server.settings import Proxy, settings

SECRET_HEADER = "X-Geocore-Secret"
# Signing in ends on the first page, so the tab keeps its link meanwhile.
_KEEP_LINK = "<script>location.search && sessionStorage.setItem('geocore-link', location.href)</script>"
_FOLLOW_LINK = """<script>{
    const link = sessionStorage.getItem('geocore-link');
    sessionStorage.removeItem('geocore-link');
    if (link && !location.search) location.replace(link);
}</script>"""


def identify() -> User | None:
    """None for someone who has yet to sign in."""
    found = settings()
    if not found.has_sign_in:
        return User(name="" if is_open() else _account_name())
    key, name = _from_proxy(found.proxy) if found.proxy else _from_provider()
    key = key.strip().casefold()
    return User(key, name or key, key in map(str.casefold, found.admins)) if key else None


def _account_name() -> str:
    with suppress(KeyError, OSError, ImportError):
        return getpass.getuser()
    return ""


def _from_proxy(proxy: Proxy) -> tuple[str, str]:
    """An address proves nothing on a shared machine, so the proxy shows itself by a secret."""
    headers = st.context.headers
    if not hmac.compare_digest(headers.get(SECRET_HEADER, "").encode(), proxy.secret.encode()):
        return "", ""
    name = headers.get(proxy.user_header, "")
    with suppress(UnicodeError):
        name = name.encode("latin-1").decode()
    return name, name


def _from_provider() -> tuple[str, str]:
    claims = st.user.to_dict()
    if claims.get("is_logged_in") is not True:
        return "", ""
    if str(claims.get("email_verified")).casefold() == "false":
        key = claims.get("sub")
    else:
        key = claims.get("email") or claims.get("preferred_username") or claims.get("sub")
    return str(key or ""), str(claims.get("name") or "")


def sign_in_page() -> None:
    st.html(tag("div", msg("Sign in to geocore"), "gc-title"))
    if settings().proxy:
        show_error(
            msg("Open geocore at the office's own address for it. This request did not come through its sign-in.")
        )
        return
    show_remarks([msg("The projects on this server are for the office only.")], "gc-note")
    st.html(_KEEP_LINK, unsafe_allow_javascript=True)
    if st.button(say(msg("Sign in")), type="primary"):
        st.login()


def return_to_link() -> None:
    if settings().auth and not st.query_params:
        st.html(_FOLLOW_LINK, unsafe_allow_javascript=True)
