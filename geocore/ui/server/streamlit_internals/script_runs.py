"""How a page's script is run."""

from functools import lru_cache
from pathlib import Path
from types import CodeType


def run_in_main_script(path: Path) -> None:
    """Runs a page as part of the main script, not by `page.run()`.

    With a menu click, the browser sends only the fields of the main script. On a busy server that click replaces
    the run of the edit before it, and the edit would be lost.
    """
    exec(_compiled(path), {"__name__": "__main__"})


@lru_cache(maxsize=16)
def _compiled(path: Path) -> CodeType:
    return compile(path.read_bytes(), path, "exec")
