"""What holds for the app however it is started, above all who can reach it."""

import gc
import sys
from typing import Any
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from geocore.core.errors import InputError
from geocore.project.database import FILE_NAME, Database, data_folder
from geocore.ui.server.launch import is_open
from geocore.ui.server.settings import check_address, is_loopback, settings
from geocore.ui.server.streamlit_internals.network import allow_long_cookies, look_up_no_addresses
from geocore.ui.server.streamlit_internals.short_runs import allow_short_runs

_LOCAL_ONLY = "This geocore has no sign-in, so it answers on 127.0.0.1 only. Set up sign-in, or start it with --open."


def app_options() -> dict[str, Any]:
    try:
        check_address(st.get_option("server.address"), is_open())
        Database(data_folder() / FILE_NAME)
    except InputError as error:
        print(f"geocore: {error}", file=sys.stderr)
        sys.exit(2)
    allow_short_runs()
    allow_long_cookies()
    look_up_no_addresses()
    # The caches hold many small objects and no cycles. Python's usual rate of searching them stalls every user at once.
    gc.freeze()
    gc.set_threshold(20_000, 20, 100)
    provider, guarded = settings().auth, not (is_open() or settings().has_sign_in)
    secrets = {"auth": provider.model_dump(exclude={"trust_addresses"})} if provider else None
    return {"secrets": secrets, "middleware": [Middleware(_local_only)] * guarded}


def _local_only(app: ASGIApp) -> ASGIApp:
    """It holds also when another program serves the app, or a proxy or a foreign host name leads to it."""

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or _is_local(scope):
            await app(scope, receive, send)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            await PlainTextResponse(_LOCAL_ONLY, 403)(scope, receive, send)

    return guarded


def _is_local(scope: Scope) -> bool:
    try:
        named = urlsplit(f"//{Headers(scope=scope).get('host', '')}").hostname
    except ValueError:
        return False
    return is_loopback(named) and is_loopback((scope.get("server") or [""])[0])
