"""Two habits of Streamlit's server for which it has no option."""

import os
import sys

_LONGEST_HEADER = 32_768


def allow_long_cookies() -> None:
    """Streamlit keeps a provider's tokens in cookies, and its websocket refuses a header of more than 8 kB."""
    longest = int(os.environ.setdefault("WEBSOCKETS_MAX_LINE_LENGTH", str(_LONGEST_HEADER)))
    # A program that serves the app may have imported these already.
    for name in ("websockets.http11", "websockets.legacy.http"):
        if name in sys.modules:
            vars(sys.modules[name])["MAX_LINE_LENGTH"] = longest


def look_up_no_addresses() -> None:
    """Before it refuses a foreign Origin, Streamlit asks a service outside for this machine's public address.

    A list of allowed origins does not prevent that, since a foreign one is not on it.
    """
    from streamlit import net_util

    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
