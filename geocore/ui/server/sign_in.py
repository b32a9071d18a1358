"""Who is at this browser tab."""

import getpass
import hmac
import time
from contextlib import suppress
from typing import Any

import streamlit as st

from geocore.core.messages import msg
from geocore.project.access import NotAllowedError, SignInEndedError, User
from geocore.project.database import Database
from geocore.project.people import SignIn, recognised
from geocore.ui.drawing.markup import show_error, show_remarks, tag
from geocore.ui.server.language import say
from geocore.ui.server.launch import is_open
from geocore.ui.server.settings import settings

SECRET_HEADER = "X-Geocore-Secret"
# Signing in ends on the first page, so the tab keeps its link meanwhile.
_KEEP_LINK = "<script>location.search && sessionStorage.setItem('geocore-link', location.href)</script>"
_FOLLOW_LINK = """<script>{
    const link = sessionStorage.getItem('geocore-link');
    sessionStorage.removeItem('geocore-link');
    if (link && !location.search) location.replace(link);
}</script>"""
_RELOAD = "<script>location.reload()</script>"


def identify(database: Database) -> User:
    """Refuses someone who has yet to sign in, or whose sign-in has ended."""
    found = settings()
    if not found.has_sign_in:
        return User(name="" if is_open() else _account_name())
    if not is_signed_in():
        raise SignInEndedError if person_id() else NotAllowedError(msg("Sign in first."))
    admins = {admin.strip().casefold() for admin in found.admins}
    if sign_in := from_provider():
        return recognised(database, sign_in, admins)
    return User(person_id(), _from_proxy(), person_id() in admins)


def is_signed_in() -> bool:
    if not settings().has_sign_in:
        return True
    if not person_id():
        return False
    # A proxy is asked only when a tab connects, so there the time counts from the opening of the tab.
    since_s = sign_in.time_s if (sign_in := from_provider()) else st.session_state.setdefault("opened", time.time())
    return bool(time.time() - since_s < settings().sign_in_hours * 3600)


def person_id() -> str:
    """Returns who signed in at this tab, also if that has ended. It is empty if nobody did."""
    return sign_in.person if (sign_in := from_provider()) else _from_proxy().casefold()


def _account_name() -> str:
    with suppress(KeyError, OSError, ImportError):
        return getpass.getuser()
    return ""


def _from_proxy() -> str:
    """An address proves nothing on a shared machine, so the proxy shows itself by a secret."""
    if (proxy := settings().proxy) is None:
        return ""
    headers = st.context.headers
    if not hmac.compare_digest(headers.get(SECRET_HEADER, "").encode(), proxy.secret.encode()):
        return ""
    name = headers.get(proxy.user_header, "")
    with suppress(UnicodeError):
        name = name.encode("latin-1").decode()
    return name.strip()


def from_provider() -> SignIn | None:
    if (provider := settings().auth) is None:
        return None
    claims: dict[str, Any] = st.user.to_dict()
    if claims.get("is_logged_in") is not True or not (claims.get("iss") and claims.get("sub")):
        return None
    address = str(claims.get("email") or claims.get("preferred_username") or "").strip().casefold()
    # Entra ID has a claim of its own for this. Neither claim speaks of a user name.
    stated = str(claims.get("email_verified", claims.get("xms_edov"))).casefold()
    is_vouched_for = stated in ("true", "1") and bool(claims.get("email"))
    is_verified = bool(address) and (is_vouched_for or (provider.trust_addresses and stated not in ("false", "0")))
    name, time_s = str(claims.get("name") or ""), float(claims.get("iat") or 0)
    return SignIn(str(claims["iss"]), str(claims["sub"]), address, is_verified, name, time_s)


def sign_in_page(remarks: list[str]) -> None:
    st.html(tag("div", msg("Sign in to geocore"), "gc-title"))
    if settings().proxy and not person_id():
        show_error(
            msg("Open geocore at the office's own address for it. This request did not come through its sign-in.")
        )
        return
    why = str(SignInEndedError()) if person_id() else msg("The projects on this server are for the office only.")
    show_remarks([why, *remarks], "gc-note")
    if settings().auth:
        st.html(_KEEP_LINK, unsafe_allow_javascript=True)
    if st.button(say(msg("Sign in")), type="primary"):
        if settings().auth:
            st.login()
        else:
            st.html(_RELOAD, unsafe_allow_javascript=True)


def return_to_link() -> None:
    if settings().auth and not st.query_params:
        st.html(_FOLLOW_LINK, unsafe_allow_javascript=True)
