"""One test for each thing that leans on Streamlit's inner workings. After an upgrade, these say what broke."""

import re
import socket
from pathlib import Path

import streamlit
from streamlit.web.server.starlette import starlette_server

from geocore.ui.server import streamlit_internals
from geocore.ui.server.streamlit_internals.sockets import send_without_delay
from tests.shared_data import ROOT

FOLDER = Path(streamlit_internals.__file__).parent


def test_nothing_else_reaches_into_streamlit():
    inner = re.compile(r"streamlit\.(runtime|web\.server|proto)|data-testid|edited_rows")
    paths = [path for path in (ROOT / "geocore").rglob("*.py") if FOLDER.resolve() not in path.resolve().parents]
    assert [path.name for path in paths if inner.search(path.read_text("utf-8"))] == []


def test_the_listening_socket_sends_without_delay(monkeypatch):
    assert len(re.findall(r"\b_bind_socket\b", Path(starlette_server.__file__).read_text("utf-8"))) > 1
    monkeypatch.setattr(starlette_server, "_bind_socket", starlette_server._bind_socket)
    send_without_delay()
    with starlette_server._bind_socket("127.0.0.1", 0, 1) as listening:
        assert listening.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_every_element_that_the_styles_and_the_script_name_is_in_the_front_end():
    own = "".join((FOLDER / name).read_text("utf-8") for name in ("style.css", "browser.js"))
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    front_end = "".join(path.read_text("utf-8", errors="ignore") for path in scripts)
    names = set(re.findall(r'data-testid="?(\w+)', own))
    assert len(names) > 8 and [name for name in names if not re.search(rf"\b{name}\b", front_end)] == []
