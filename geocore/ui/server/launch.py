"""Where the app's scripts are, and starting the server on them."""

import os
import socket
import sys
from pathlib import Path

from geocore.core.errors import InputError
from geocore.project.database import FILE_NAME, Database, data_folder
from geocore.ui.server.settings import check_address
from geocore.ui.server.streamlit_internals.sockets import send_without_delay

_PACKAGE = Path(__file__).resolve().parents[2]
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
"""Holds app.py and pages/: inside the package when installed from a wheel, else the checkout."""
SHELL_SCRIPT = _PACKAGE / "ui" / "server" / "entry" / "geocore_shell.py"


def is_open() -> bool:
    """Streamlit hands its script the arguments after `--`."""
    return "--open" in sys.argv[1:]


def run_server(host: str, port: int, path: str, open_to_all: bool) -> None:
    check_address(host, open_to_all)
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        socket.create_server(address[:2], family=family).close()
    except (OSError, UnicodeError) as error:
        cause = os.strerror(number) if (number := getattr(error, "errno", None) or 0) > 0 else "unknown address"
        raise InputError(f"Cannot listen on {host}, port {port}: {cause}. Try --port or --host.") from error
    print(f"Projects are kept in {Database(data_folder() / FILE_NAME).path}", flush=True)

    from streamlit.web.cli import main

    send_without_delay()
    # Without a server address for the browser, Streamlit asks a service outside for this machine's public one.
    shown = socket.gethostname() if host in ("0.0.0.0", "::") else host
    flags = [f"--server.address={host}", f"--server.port={port}", f"--browser.serverAddress={shown}"]
    flags += [f"--server.baseUrlPath={path.strip('/')}", *["--", "--open"] * open_to_all]
    main(["run", str(APP_FOLDER / "app.py"), *flags], prog_name="geocore")
