"""A setting of the server's socket for which Streamlit has no option."""

import socket


def send_without_delay() -> None:
    """Without this, the last packet of a redraw waits 40 ms for an acknowledgement."""
    from streamlit.web.server.starlette import starlette_server

    bind = starlette_server._bind_socket

    def without_delay(address: str, port: int, backlog: int) -> socket.socket:
        listening = bind(address, port, backlog)
        listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listening

    starlette_server._bind_socket = without_delay
