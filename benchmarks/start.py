"""From starting the server to a whole page, against a bare Streamlit page that is started the same way."""

import sys
import tempfile
import time
from pathlib import Path

from benchmarks.tab import Tab
from tests.browser.driver import GEOCORE, Server

_BARE = "import streamlit as st\nst.text_input('Value')\n"


def _seconds(folder: Path, command: list[object], page: str) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        with Server(folder, command, folder) as server:
            tab = Tab(server.port, page, "")
            times.append(time.perf_counter() - start)
            assert tab.widgets and not tab.errors
    return min(times)


def measure() -> dict[str, float]:
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "bare.py").write_text(_BARE)
        flags = ["--server.headless=true", "--server.address=127.0.0.1", "--browser.gatherUsageStats=false"]
        bare = _seconds(Path(name), [sys.executable, "-m", "streamlit", "run", "bare.py", *flags, "--server.port"], "")
        pages = {page: _seconds(Path(name), [*GEOCORE, "serve", "--port"], page) for page in ("", "bearing_capacity")}
    return {
        "bare_s": bare,
        "first_page_s": pages[""],
        "bearing_page_s": pages["bearing_capacity"],
        "ratio": pages[""] / bare,
    }
