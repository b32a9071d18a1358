"""Writing a report in a process of its own, at low priority, so that the server goes on answering others."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from pathlib import Path

from geocore.core.errors import InputError
from geocore.core.messages import msg
from geocore.export.formats import FORMATS
from geocore.export.report import Progress
from geocore.project import Calculation, Project

_places = threading.BoundedSemaphore(max((os.cpu_count() or 1) // 2, 2))


def write_apart(
    suffix: str, project: Project, calculations: Sequence[Calculation], full: bool, progress: Progress
) -> bytes:
    """An exception from `progress`, such as a page that is left, ends the process."""
    while not _places.acquire(timeout=0.5):
        progress(0)
    try:
        # Multiprocessing would run Streamlit's script again as its main module.
        # Not a message: this is the program of that process.
        start = f"import sys; sys.path.append({str(Path(__file__).parents[2])!r}); import {__name__} as w; w._main()"
        with subprocess.Popen([sys.executable, "-c", start], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            assert process.stdin and process.stdout
            try:
                pickle.dump((suffix, project, calculations, full), process.stdin)
                process.stdin.close()
                while not isinstance(message := pickle.load(process.stdout), bytes):
                    progress(message)
                return message
            except (EOFError, OSError, pickle.UnpicklingError):
                raise InputError(msg("The report could not be written. The server's log says why.")) from None
            finally:
                process.kill()
    finally:
        _places.release()


def _main() -> None:
    channel, sys.stdout = sys.stdout.buffer, sys.stderr

    def send(message: float | bytes) -> None:
        pickle.dump(message, channel)
        channel.flush()

    if sys.platform != "win32":
        os.nice(10)
    suffix, project, calculations, full = pickle.load(sys.stdin.buffer)
    send(FORMATS[suffix].write(project, calculations, full, send))
