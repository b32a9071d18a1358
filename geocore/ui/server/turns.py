"""Edits that arrive together are answered one after the other.

Python runs one thread at a time, and numpy hands over at nearly every operation. Side by side, the same edits
therefore take much longer in all.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_LONGEST_WAIT_S = 1.5
_turn = threading.Lock()


@contextmanager
def in_turn(longest_wait_s: float = _LONGEST_WAIT_S) -> Iterator[None]:
    """After the longest wait it goes ahead anyway, so that one large site cannot hold up the office."""
    has_turn = _turn.acquire(timeout=longest_wait_s)
    try:
        yield
    finally:
        if has_turn:
            _turn.release()
